//! Guesses which types meet which bounds.
//!
//! rustdoc shows only the impls of the crate itself. A wrong guess does no harm, since the compiler
//! has the last word on every call.

use crate::api::{Api, Bound, Generics, Origin, Parameter, Substitution, Type};

/// How many impls are followed, each of which has the next as a bound. Past that, a bound is taken to hold.
const MOST_NESTED_IMPLS: usize = 4;
/// The value of a constant parameter, such as the capacity of an array.
const CONSTANT: usize = 4;

/// The types that are tried for a parameter, the best first.
pub(super) fn usual_types() -> Vec<Type> {
    vec![
        Type::primitive("i32"),
        Type::primitive("u8"),
        Type::string(),
        Type::primitive("f64"),
    ]
}

/// The values that are tried for a `parameter`, the best first.
pub(super) fn usual_values(parameter: &Parameter) -> Vec<Type> {
    match parameter.constant_type.as_ref().and_then(Type::std_name) {
        None => usual_types(),
        Some("bool") => vec![Type::Constant("true".to_owned())],
        Some("char") => vec![Type::Constant("'a'".to_owned())],
        Some(_) => vec![Type::Constant(CONSTANT.to_string())],
    }
}

/// Whether the bounds of the `generics` seem to hold. One on a parameter that has no value yet does.
pub(super) fn all_hold(api: &Api, generics: &Generics, substitution: &Substitution) -> bool {
    all_hold_within(api, generics, substitution, MOST_NESTED_IMPLS)
}

fn all_hold_within(
    api: &Api,
    generics: &Generics,
    substitution: &Substitution,
    depth: usize,
) -> bool {
    generics.predicates.iter().all(|(bounded, bound)| {
        let bounded = api.resolved(bounded, substitution);
        let bound = bound.mapped(&|part| api.resolved(part, substitution));
        !bounded.is_concrete() || holds(api, &bounded, &bound, depth)
    })
}

fn holds(api: &Api, concrete: &Type, bound: &Bound, depth: usize) -> bool {
    let name = bound.path.name();
    let has_impl = |of_type: &Type| {
        api.impls_for(of_type).any(|(item, substitution)| {
            item.of_trait
                .as_ref()
                .is_some_and(|own| own.path == bound.path)
                && (depth == 0 || all_hold_within(api, &item.generics, &substitution, depth - 1))
        })
    };
    match bound.path.origin {
        Origin::Local => has_impl(concrete),
        _ if matches!(
            name,
            "Send" | "Sync" | "Sized" | "Unpin" | "Any" | "Equivalent" | "Comparable"
        ) =>
        {
            true
        }
        _ if matches!(name, "Borrow" | "Into" | "From")
            && bound.arguments.first() == Some(concrete) =>
        {
            true
        }
        _ if api.definition(concrete.referent()).is_some() => {
            has_impl(concrete) || has_impl(concrete.referent())
        }
        Origin::Std => holds_of_std_type(concrete, bound),
        Origin::Foreign => foreign_trait_holds(concrete, name),
    }
}

fn is_unsigned(concrete: &Type) -> bool {
    concrete.is_integer()
        && concrete
            .std_name()
            .is_some_and(|name| name.starts_with('u'))
}

fn holds_of_std_type(concrete: &Type, bound: &Bound) -> bool {
    let is_number = concrete.is_integer() || concrete.is_float();
    let is_text = matches!(concrete.referent().std_name(), Some("String" | "str"));
    let name = bound.path.name();
    match name.strip_suffix("Assign").unwrap_or(name) {
        "Eq" | "Ord" | "Hash" => !concrete.any_part(&Type::is_float),
        "Copy" => {
            !concrete.any_part(&|part| matches!(part.std_name(), Some("String" | "Vec" | "Box")))
        }
        "Add" | "Sub" | "Mul" | "Div" | "Rem" | "Sum" | "Product" => is_number,
        "FromStr" => !matches!(concrete, Type::Reference { .. }),
        "Neg" => is_number && !is_unsigned(concrete),
        "BitAnd" | "BitOr" | "BitXor" | "Shl" | "Shr" | "Not" => concrete.is_integer(),
        "AsRef" | "Deref" | "Borrow" => {
            !is_number || bound.arguments.iter().any(|target| !target.is_concrete())
        }
        "Into" => bound
            .arguments
            .first()
            .is_some_and(|target| is_text != (target.is_integer() || target.is_float())),
        "BuildHasher" => {
            matches!(concrete, Type::Private | Type::Other) || concrete.path().is_some() && !is_text
        }
        "IntoIterator" | "FromIterator" | "Extend" => !is_number && !is_text,
        "Iterator"
        | "DoubleEndedIterator"
        | "ExactSizeIterator"
        | "Fn"
        | "FnMut"
        | "FnOnce"
        | "Future"
        | "Hasher"
        | "Read"
        | "BufRead"
        | "Write"
        | "Error"
        | "RangeBounds" => false,
        _ => true,
    }
}

/// Most such traits are those of serde and of num-traits, which this goes by.
fn foreign_trait_holds(concrete: &Type, name: &str) -> bool {
    match name {
        "Float" | "FloatCore" | "FloatConst" | "Real" => concrete.is_float(),
        "Integer" | "PrimInt" => concrete.is_integer(),
        "Unsigned" => is_unsigned(concrete),
        "Signed" => concrete.is_float() || concrete.is_integer() && !is_unsigned(concrete),
        "Serialize" | "Deserialize" | "DeserializeOwned" => true,
        _ => concrete.std_name() != Some("String"),
    }
}

/// The type that a bound of a function asks for by its form, as `IntoIterator<Item = u8>` asks for a `Vec<u8>`.
pub(super) fn suggested_by(bound: &Bound) -> Option<Type> {
    let argument = bound.arguments.first().cloned();
    match bound.path.name() {
        "IntoIterator" => Some(
            bound
                .associated_types
                .iter()
                .find(|(name, _)| name == "Item")?
                .1
                .clone()
                .in_vec(),
        ),
        "RangeBounds" => Some(Type::of_std("std::ops::Range", vec![argument?])),
        "AsRef" | "Borrow" => Some(match argument? {
            Type::Slice(item) => item.in_vec(),
            text if matches!(text.std_name(), Some("str" | "Path" | "OsStr")) => {
                Type::primitive("str").behind_reference()
            }
            other => other,
        }),
        "Into" | "TryInto" | "Equivalent" | "Comparable" => argument,
        "ToString" | "Display" => Some(Type::string()),
        _ => None,
    }
}

/// Gives a value to each parameter of the `generics` that the `substitution` lacks. The result says
/// whether their bounds then hold.
pub(super) fn complete(api: &Api, generics: &Generics, substitution: &mut Substitution) -> bool {
    let mut open = Vec::from_iter(
        generics
            .parameters
            .iter()
            .filter(|parameter| !substitution.contains_key(&parameter.name)),
    );
    while !open.is_empty() {
        // One parameter may stand in the bound of another, so those with a clear value come first.
        let mut suggestions = open.iter().enumerate().filter_map(|(position, parameter)| {
            Some((
                position,
                suggested_for(api, parameter, generics, substitution)?,
            ))
        });
        let fitting = |(position, parameter): (usize, &&Parameter)| {
            let fits = |value: &Type| {
                let mut tried = substitution.clone();
                tried.insert(parameter.name.clone(), value.clone());
                all_hold(api, generics, &tried)
            };
            Some((position, usual_values(parameter).into_iter().find(fits)?))
        };
        let Some((position, value)) = suggestions
            .next()
            .or_else(|| open.iter().enumerate().find_map(fitting))
        else {
            return false;
        };
        substitution.insert(open.remove(position).name.clone(), value);
    }
    // A suggested type meets its own bound, which `holds` may not know.
    let mut others = generics.clone();
    others.predicates.retain(|(bounded, bound)| {
        let bound = bound.mapped(&|part| api.resolved(part, substitution));
        suggested_by(&bound) != Some(api.resolved(bounded, substitution))
    });
    all_hold(api, &others, substitution)
}

fn suggested_for(
    api: &Api,
    parameter: &Parameter,
    generics: &Generics,
    substitution: &Substitution,
) -> Option<Type> {
    let own = Type::Parameter(parameter.name.clone());
    let mut suggestions =
        generics
            .predicates
            .iter()
            .filter_map(|(bounded, bound)| match bound.path.name() {
                _ if *bounded == own => {
                    suggested_by(&bound.mapped(&|part| api.resolved(part, substitution)))
                }
                // The key of a map is looked up by a `Q`, where `K: Borrow<Q>`.
                "Borrow" | "From" | "TryFrom" | "PartialEq"
                    if bound.arguments.first() == Some(&own) =>
                {
                    Some(api.resolved(bounded, substitution))
                }
                _ => None,
            });
    suggestions.find(Type::is_concrete)
}

/// A trait may be implemented for arrays of each length, of which the empty one comes first.
pub(super) fn distance_from_usual_length(implementor: &Type) -> usize {
    match implementor {
        Type::Array(_, length) => match &**length {
            Type::Constant(digits) => digits
                .parse()
                .map_or(usize::MAX, |length: usize| length.abs_diff(CONSTANT)),
            _ => usize::MAX,
        },
        _ => 0,
    }
}
