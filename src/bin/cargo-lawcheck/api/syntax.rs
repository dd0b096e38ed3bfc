//! Reads the types, bounds and generics in rustdoc's JSON.

use std::collections::HashMap;

use serde_json::Value;

use super::paths::external_path;
use super::rustdoc::{item, list, tagged, text};
use super::{Bound, Generics, Origin, Parameter, Path, Substitution, Type};

/// How many aliases and defaults are expanded inside each other. A default may name its own type.
const MOST_EXPANSIONS: usize = 8;

/// What is needed to read a type at one place in the JSON.
#[derive(Clone, Copy)]
pub(super) struct TypeReader<'a> {
    pub json: &'a Value,
    pub public_paths: &'a HashMap<u64, String>,
    /// What `Self` stands for, inside an impl.
    pub own_type: Option<&'a Type>,
    pub expansions: usize,
}

impl TypeReader<'_> {
    pub fn read_type(self, json: &Value) -> Type {
        let inner = |json| Box::new(self.read_type(json));
        match tagged(json) {
            ("primitive", name) => Type::Primitive(text(name)),
            ("generic", name) if name == "Self" => self.own_type.cloned().unwrap_or(Type::Other),
            ("generic", name) => Type::Parameter(text(name)),
            ("resolved_path", path) => self.named_type(path),
            ("borrowed_ref", reference) => Type::Reference {
                is_mut: reference["is_mutable"] == true,
                to: inner(&reference["type"]),
            },
            ("slice", item) => Type::Slice(inner(item)),
            ("array", array) => {
                Type::Array(inner(&array["type"]), Box::new(constant(&array["len"])))
            }
            ("tuple", fields) => Type::Tuple(
                list(fields)
                    .iter()
                    .map(|field| self.read_type(field))
                    .collect(),
            ),
            ("qualified_path", path) => Type::Projection {
                base: inner(&path["self_type"]),
                name: text(&path["name"]),
            },
            ("impl_trait", bounds) => Type::Impl(self.bounds(bounds)),
            _ => Type::Other,
        }
    }

    /// A type with a path. An alias of the crate is expanded, and omitted arguments get their defaults.
    fn named_type(self, json: &Value) -> Type {
        let (kind, definition) = tagged(&item(self.json, &json["id"])["inner"]);
        let mut arguments = self.arguments(&json["args"]);
        if self.expansions == MOST_EXPANSIONS {
            return Type::Other;
        }
        let deeper = Self {
            expansions: self.expansions + 1,
            ..self
        };
        let parameters = list(&definition["generics"]["params"]).iter();
        let parameters = parameters.filter(|parameter| !is_lifetime(parameter));
        let mut substitution = Substitution::new();
        for (position, json) in parameters.enumerate() {
            if position == arguments.len() {
                let default = deeper.parameter(json).default.unwrap_or(Type::Other);
                arguments.push(default.substituted(&substitution));
            }
            substitution.insert(text(&json["name"]), arguments[position].clone());
        }
        match (kind, self.path(&json["id"])) {
            ("type_alias", _) => deeper
                .read_type(&definition["type"])
                .substituted(&substitution),
            (_, Some(path)) => Type::Named { path, arguments },
            (_, None) => Type::Private,
        }
    }

    /// The path of the item with this `id`, unless it is private.
    pub fn path(self, id: &Value) -> Option<Path> {
        let summary = &self.json["paths"][id.to_string()];
        if summary["crate_id"]
            .as_u64()
            .is_some_and(|number| number != 0)
        {
            return Some(external_path(list(&summary["path"])));
        }
        let text = self.public_paths.get(&id.as_u64()?)?.clone();
        Some(Path {
            text,
            origin: Origin::Local,
        })
    }

    fn arguments(self, json: &Value) -> Vec<Type> {
        let arguments = list(&json["angle_bracketed"]["args"]).iter();
        let arguments = arguments.filter_map(|argument| match tagged(argument) {
            ("type", of_type) => Some(self.read_type(of_type)),
            ("const", value) => Some(constant(&value["expr"])),
            _ => None,
        });
        arguments.collect()
    }

    /// A trait with its arguments. A private trait keeps the name that the source gives it.
    pub fn bound(self, json: &Value) -> Bound {
        let private = || Path {
            text: text(&json["path"]),
            origin: Origin::Foreign,
        };
        let constraints = list(&json["args"]["angle_bracketed"]["constraints"]).iter();
        let associated_types = constraints.map(|constraint| {
            let value = self.read_type(&constraint["binding"]["equality"]["type"]);
            (text(&constraint["name"]), value)
        });
        Bound {
            path: self.path(&json["id"]).unwrap_or_else(private),
            arguments: self.arguments(&json["args"]),
            associated_types: associated_types.collect(),
        }
    }

    /// The traits in a list of bounds, which may also have lifetimes and `?Sized`.
    fn bounds(self, json: &Value) -> Vec<Bound> {
        let traits = list(json).iter().map(|bound| &bound["trait_bound"]);
        let required = traits.filter(|bound| bound.is_object() && bound["modifier"] != "maybe");
        required.map(|bound| self.bound(&bound["trait"])).collect()
    }

    pub fn generics(self, json: &Value) -> Generics {
        let mut generics = Generics::default();
        let mut add_bounds = |bounded: Type, bounds: &Value| {
            let bounds = self.bounds(bounds).into_iter();
            generics
                .predicates
                .extend(bounds.map(|bound| (bounded.clone(), bound)));
        };
        // An argument of type `impl Trait` has a synthetic parameter, and its type has the bounds too.
        let is_written =
            |json: &&Value| !is_lifetime(json) && json["kind"]["type"]["is_synthetic"] != true;
        let parameters = Vec::from_iter(list(&json["params"]).iter().filter(is_written));
        for parameter in &parameters {
            add_bounds(
                Type::Parameter(text(&parameter["name"])),
                &parameter["kind"]["type"]["bounds"],
            );
        }
        for predicate in list(&json["where_predicates"]) {
            let predicate = &predicate["bound_predicate"];
            add_bounds(self.read_type(&predicate["type"]), &predicate["bounds"]);
        }
        generics.parameters = parameters.iter().map(|json| self.parameter(json)).collect();
        generics
    }

    fn parameter(self, json: &Value) -> Parameter {
        let (kind, details) = tagged(&json["kind"]);
        let default = Some(&details["default"]).filter(|default| !default.is_null());
        Parameter {
            name: text(&json["name"]),
            constant_type: (kind == "const").then(|| self.read_type(&details["type"])),
            default: default.map(|default| match kind {
                "const" => constant(default),
                _ => self.read_type(default),
            }),
        }
    }
}

pub(super) fn is_lifetime(parameter: &Value) -> bool {
    tagged(&parameter["kind"]).0 == "lifetime"
}

/// A constant argument, which rustdoc gives as source text.
fn constant(expression: &Value) -> Type {
    match text(expression) {
        name if name.starts_with(char::is_uppercase) => Type::Parameter(name),
        value => Type::Constant(value),
    }
}
