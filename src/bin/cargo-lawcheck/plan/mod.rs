//! Plans the calls that build each type's values, and the checks that run on those values.

mod arguments;
mod bounds;
mod calls;
mod checks;
mod domains;
mod instances;
mod samples;
mod scope;
mod written_type;

use std::collections::BTreeMap;

use heck::ToSnakeCase;
use itertools::Itertools;

use crate::api::{Api, Place, Type};
use crate::cargo::Package;
use crate::config::Pattern;
use crate::runner::protocol::Samples;
pub use checks::{Check, Kind, is_iterator};
pub use domains::{ArgumentDomain, Expression, Mode, bindings};
pub use scope::{Culprit, LeftOut, Scope};

pub const SKIPPED_BY_CONFIG: &str = "[package.metadata.lawcheck] skips it.";

/// Everything that could run. An id is a position in one of these lists.
pub struct Plan {
    pub instances: Vec<Instance>,
    /// The calls of each instance are in the order in which they count as simpler.
    pub calls: Vec<Call>,
    pub checks: Vec<Check>,
    /// Why a type or a function cannot be used, by its name. Another instance may still use it.
    pub obstacles: BTreeMap<String, String>,
    types: Vec<Pattern>,
}

/// A type of the crate, with a value for each generic parameter.
pub struct Instance {
    /// The type of its values. That is a reference if the type has no size.
    pub of_type: Type,
    /// Such as `Ratio<i32>`.
    pub name: String,
    /// Such as `Ratio`.
    pub base_name: String,
    /// The type with whole paths.
    pub rust: String,
    /// A unique name for generated code, such as `ratio_i32`.
    pub identifier: String,
    pub place: Place,
    pub samples: Samples,
}

/// A constructor or a step, as `built!` has them.
pub struct Call {
    /// The instance whose values it gives.
    pub instance: usize,
    /// The name of its function, such as `Ratio::new`.
    pub function: String,
    pub expression: Expression,
    /// Whether it sets public fields, and so may break an invariant that only the docs state.
    pub sets_fields: bool,
}

impl Call {
    /// Whether this call seems to be among those that the Rust of a counterexample's `value` has.
    pub fn is_named_in(&self, value: &str) -> bool {
        let body = self.expression.body.trim_start_matches("{ ");
        let head = body.split_inclusive(['(', '{', '=']).next().unwrap_or(body);
        // A call that starts with a variable, as `text.parse()` does, is printed with a value in its place.
        value.contains(head.split_once('.').map_or(head, |(_, method)| method))
    }

    pub fn is_constructor(&self) -> bool {
        !self
            .expression
            .leaves()
            .any(|leaf| *leaf == ArgumentDomain::Own)
    }
}

impl Plan {
    /// The plan for the `api` of a `package`. If any `types` are given, only those are checked.
    pub fn new(api: &Api, package: &Package, types: &[Pattern]) -> Result<Self, String> {
        let mut plan = Self {
            instances: Vec::new(),
            calls: Vec::new(),
            checks: Vec::new(),
            obstacles: BTreeMap::new(),
            types: types.to_vec(),
        };
        plan.add_instances(api, package)?;
        plan.add_checks_of_traits(api);
        calls::add_all(&mut plan, api, &package.config.skip);
        plan.calls.sort_by_key(|call| {
            let takes_built_values = call.expression.basics().next().is_some();
            let is_new = call.function.ends_with("::new");
            let arity = call.expression.variables.len();
            (
                !call.is_constructor(),
                call.sets_fields,
                takes_built_values,
                !is_new,
                arity,
            )
        });
        plan.checks.sort_by_key(|check| check.instance);
        for path in &api.foreign_exports {
            plan.note_obstacle(path, "Another crate defines it. Check that crate with -p.");
        }
        Ok(plan)
    }

    fn add_instances(&mut self, api: &Api, package: &Package) -> Result<(), String> {
        let config = &package.config;
        let given: Vec<Type> = config
            .instances
            .iter()
            .map(|text| written_type::parse(text, api))
            .try_collect()?;
        let texts = samples::Texts::read(&package.folder);
        for definition in api.definitions.values() {
            let base_name = api.short_path(&definition.path);
            if config
                .skip
                .iter()
                .any(|pattern| pattern.matches(&definition.path.text))
            {
                self.note_obstacle(base_name, SKIPPED_BY_CONFIG);
                continue;
            }
            let mut types = Vec::from_iter(
                given
                    .iter()
                    .filter(|given| given.path() == Some(&definition.path))
                    .cloned(),
            );
            if types.is_empty() {
                types = instances::choose(api, definition);
            }
            if types.is_empty() {
                self.note_obstacle(base_name, "No type arguments were found that meet its bounds. Name some under `instances`.");
            }
            let given = config.samples.get(base_name).map_or(&[][..], Vec::as_slice);
            let samples = texts.samples_for(api, definition, given);
            for named in types {
                let of_type = if definition.is_unsized {
                    named.behind_reference()
                } else {
                    named
                };
                let name = api.short_name(&of_type);
                self.instances.push(Instance {
                    identifier: unique(&name.to_snake_case(), |taken| {
                        self.instances.iter().any(|other| other.identifier == taken)
                    }),
                    name,
                    base_name: base_name.to_owned(),
                    rust: api.rust(&of_type),
                    of_type,
                    place: definition.place.clone(),
                    samples: samples.clone(),
                });
            }
        }
        Ok(())
    }

    /// Whether `--type` asks for the type with this `name`.
    pub fn is_selected(&self, name: &str) -> bool {
        self.types.is_empty() || self.types.iter().any(|pattern| pattern.matches(name))
    }

    fn position_of(&self, of_type: &Type) -> Option<usize> {
        self.instances
            .iter()
            .position(|instance| instance.of_type == *of_type)
    }

    /// Keeps the first reason for each name.
    fn note_obstacle(&mut self, name: &str, reason: &str) {
        self.obstacles
            .entry(name.to_owned())
            .or_insert_with(|| reason.to_owned());
    }
}

/// The `name`, with a number after it if it `is_taken`.
pub fn unique(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{name}_{number}"));
    let mut names = std::iter::once(name.to_owned()).chain(numbered);
    names
        .find(|name| !is_taken(name))
        .expect("the numbers never end")
}
