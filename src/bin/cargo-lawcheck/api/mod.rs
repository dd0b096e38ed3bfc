//! A crate's public API, as far as calling it needs.

mod paths;
mod rustdoc;
mod syntax;
mod types;

use std::collections::BTreeMap;

use itertools::{Itertools, chain};

pub use rustdoc::read;
pub use types::{Bound, Origin, Path, Substitution, Type};

/// What rustdoc shows of a crate. Hidden items are not among it.
pub struct Api {
    /// The public structs and enums, by the path that a user writes.
    pub definitions: BTreeMap<String, Definition>,
    /// The crate's impls. Variants and public fields are listed as functions of one more impl.
    pub impls: Vec<Impl>,
    /// The functions and constants of modules.
    pub free_functions: Vec<Function>,
    /// The types that aliases without parameters stand for.
    pub aliased: Vec<Type>,
    /// The paths of the types that the crate only exports again from another crate.
    pub foreign_exports: Vec<String>,
}

/// A struct or an enum.
pub struct Definition {
    pub path: Path,
    pub generics: Generics,
    pub lifetimes: usize,
    /// Whether values exist only behind references, as with `str`.
    pub is_unsized: bool,
    pub docs: String,
    pub place: Place,
}

/// A line of the crate's source.
#[derive(Clone, Default)]
pub struct Place {
    /// The file, from the package's folder if it is in there.
    pub file: String,
    pub line: u32,
}

#[derive(Clone, Default)]
pub struct Generics {
    /// The parameters for types and constants. Lifetimes are left out everywhere.
    pub parameters: Vec<Parameter>,
    /// The bounds, whether they stand on a parameter or in a `where` clause.
    pub predicates: Vec<(Type, Bound)>,
}

#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    /// The type of a constant parameter.
    pub constant_type: Option<Type>,
    pub default: Option<Type>,
}

pub struct Impl {
    pub generics: Generics,
    pub of_trait: Option<Bound>,
    pub for_type: Type,
    pub functions: Vec<Function>,
    pub associated_types: Vec<(String, Type)>,
    pub is_derived: bool,
    pub place: Place,
}

/// A function, or anything else that gives a value: a constant, a variant or a struct literal.
#[derive(Clone)]
pub struct Function {
    /// The name in its impl, or else the whole path. A struct literal has an empty name.
    pub name: String,
    pub syntax: Syntax,
    pub generics: Generics,
    pub inputs: Vec<Input>,
    pub output: Type,
    pub is_unsafe: bool,
    pub is_async: bool,
    /// Whether it sets public fields of a struct, which no constructor then checks.
    pub sets_fields: bool,
    pub docs: String,
}

/// How a [`Function`] is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    /// `name(a, b)`
    Call,
    /// `NAME`
    Constant,
    /// `Name { x: a, y: b }`
    Braces,
    /// `value.name = a`
    Assignment,
}

#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub of_type: Type,
    /// Whether it is a `&'static` reference.
    pub is_static: bool,
}

impl Impl {
    /// Whether this implements the trait of another crate that has this `name`.
    pub fn is_of(&self, name: &str) -> bool {
        let path = self.of_trait.as_ref().map(|bound| &bound.path);
        path.is_some_and(|path| path.origin != Origin::Local && path.name() == name)
    }
}

impl Api {
    /// The definition of a `named` type, if it is one of the crate's.
    pub fn definition(&self, named: &Type) -> Option<&Definition> {
        self.definitions.get(&named.path()?.text)
    }

    /// The impls whose head fits the type, each with the values that this gives its parameters.
    pub fn impls_for<'a>(
        &'a self,
        concrete: &Type,
    ) -> impl Iterator<Item = (&'a Impl, Substitution)> {
        let impls = self.impls.iter();
        impls.filter_map(|item| Some((item, item.for_type.matched_to(concrete)?)))
    }

    /// Whether a value of the type holds a reference.
    pub fn borrows(&self, of_type: &Type) -> bool {
        of_type.any_part(&|part| {
            matches!(part, Type::Reference { .. })
                || self
                    .definition(part)
                    .is_some_and(|found| found.lifetimes > 0)
        })
    }

    /// The type with the `substitution` applied, and with its associated types looked up.
    pub fn resolved(&self, of_type: &Type, substitution: &Substitution) -> Type {
        let looked_up = |part: Type| self.projected(&part).unwrap_or(part);
        of_type.substituted(substitution).rewritten(&looked_up)
    }

    /// The type that a `projection` such as `<[u8; 4]>::Item` stands for, if an impl says so.
    fn projected(&self, projection: &Type) -> Option<Type> {
        let Type::Projection { base, name } = projection else {
            return None;
        };
        // A blanket impl fits every type, but its bounds may not.
        let is_blanket = |(item, _): &(&Impl, _)| matches!(item.for_type, Type::Parameter(_));
        self.impls_for(base)
            .sorted_by_key(is_blanket)
            .find_map(|(item, substitution)| {
                let (_, found) = item.associated_types.iter().find(|(own, _)| own == name)?;
                Some(found.substituted(&substitution))
            })
    }

    /// The type as Rust, with whole paths.
    pub fn rust(&self, of_type: &Type) -> String {
        self.written(of_type, Style::Whole)
    }

    /// The type as it stands before `::new()` in an expression.
    pub fn rust_in_expression(&self, of_type: &Type) -> String {
        self.rust(of_type).replacen('<', "::<", 1)
    }

    /// The type as a report names it.
    pub fn short_name(&self, of_type: &Type) -> String {
        self.written(of_type, Style::Short)
    }

    /// The name of a type without its arguments. It has a path only if another type has that name too.
    pub fn short_path<'a>(&self, path: &'a Path) -> &'a str {
        let namesakes = self
            .definitions
            .values()
            .filter(|other| other.path.name() == path.name());
        match path.text.split_once("::") {
            Some((_, in_crate)) if path.origin == Origin::Local && namesakes.count() > 1 => {
                in_crate
            }
            _ => path.name(),
        }
    }

    fn written(&self, of_type: &Type, style: Style) -> String {
        let write = |part: &Type| self.written(part, style);
        match of_type {
            Type::Primitive(text) | Type::Parameter(text) | Type::Constant(text) => text.clone(),
            Type::Named { path, arguments } => {
                let (name, lifetimes) = match style {
                    Style::Short => (self.short_path(path), 0),
                    Style::Whole if of_type.std_name() == Some("Cow") => (&*path.text, 1),
                    Style::Whole => (
                        &*path.text,
                        self.definition(of_type).map_or(0, |found| found.lifetimes),
                    ),
                };
                let needed = &arguments[..arguments.len() - self.trailing_defaults(of_type)];
                let statics = std::iter::repeat_n("'static".to_owned(), lifetimes);
                match chain(statics, needed.iter().map(write)).join(", ") {
                    list if list.is_empty() => name.to_owned(),
                    list => format!("{name}<{list}>"),
                }
            }
            Type::Reference { is_mut, to } => {
                let lifetime = if style == Style::Whole {
                    "'static "
                } else {
                    ""
                };
                let mutability = if *is_mut { "mut " } else { "" };
                format!("&{lifetime}{mutability}{}", write(to))
            }
            Type::Slice(item) => format!("[{}]", write(item)),
            Type::Array(item, length) => format!("[{}; {}]", write(item), write(length)),
            Type::Tuple(fields) if fields.len() == 1 => format!("({},)", write(&fields[0])),
            Type::Tuple(fields) => format!("({})", fields.iter().map(write).format(", ")),
            Type::Projection { base, name } => format!("{}::{name}", write(base)),
            Type::Impl(bounds) => format!(
                "impl {}",
                bounds.iter().map(|bound| bound.path.name()).format(" + ")
            ),
            Type::Private | Type::Other => "_".to_owned(),
        }
    }

    /// How many of the last arguments of a `named` type are the defaults. They are not written, since
    /// a default such as a hasher may have no path that the user's crate can name.
    pub fn trailing_defaults(&self, named: &Type) -> usize {
        let parameters = self
            .definition(named)
            .map_or(&[][..], |found| &found.generics.parameters);
        let pairs = parameters.iter().zip(named.arguments()).rev();
        pairs
            .take_while(|(parameter, argument)| parameter.default.as_ref() == Some(argument))
            .count()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Whole,
    Short,
}

#[cfg(test)]
mod tests;
