//! The checks of a type: each is one suite of laws, and runs in a process of its own.

use itertools::{Itertools, chain};

use super::arguments::{Arguments, Lifetime};
use super::{ArgumentDomain, Expression, Plan, bounds};
use crate::api::{Api, Impl, Substitution, Type};

pub struct Check {
    /// The instance whose values it is about.
    pub instance: usize,
    /// What the report calls the subject of its laws.
    pub subject: String,
    pub kind: Kind,
}

pub enum Kind {
    /// All that `contracts!` finds.
    Contracts,
    /// That `Display` neither fails nor panics.
    Display,
    DisplayRoundTrip,
    SerdeRoundTrip,
    /// The comparisons with another type, and the expression that gives its values.
    Between {
        other: Type,
        values: Expression,
    },
    /// The contracts of the iterator that a call returns.
    Iterator {
        function: String,
        call: Expression,
        iterator: Type,
    },
}

impl Check {
    /// The domains that its suite takes.
    pub fn leaves(&self) -> impl Iterator<Item = &ArgumentDomain> {
        let (own, expression) = match &self.kind {
            Kind::Iterator { call, .. } => (None, Some(call)),
            Kind::Between { values, .. } => (Some(&ArgumentDomain::Own), Some(values)),
            _ => (Some(&ArgumentDomain::Own), None),
        };
        chain(own, expression.into_iter().flat_map(Expression::leaves))
    }

    /// The function whose iterator it checks.
    pub fn function(&self) -> Option<&str> {
        match &self.kind {
            Kind::Iterator { function, .. } => Some(function),
            _ => None,
        }
    }

    /// The suite as Rust, where `values` is the domain of the instance.
    pub fn rust(&self, plan: &Plan) -> String {
        match &self.kind {
            Kind::Contracts => "lawcheck::contracts!(values)".to_owned(),
            Kind::Display => {
                let body = r#"std::fmt::write(&mut String::new(), format_args!("{a}")).is_ok()"#;
                format!(r#"lawcheck::law!("display.infallible", (a in values) => {body})"#)
            }
            Kind::DisplayRoundTrip => "lawcheck::laws::display_round_trip(values)".to_owned(),
            Kind::SerdeRoundTrip => "lawcheck::laws::serde_round_trip(values)".to_owned(),
            Kind::Between { values, .. } => {
                format!(
                    "lawcheck::contracts!(between: values, lawcheck::built!(|_| {{ {} }}))",
                    values.rust(plan)
                )
            }
            Kind::Iterator { call, .. } => {
                format!("lawcheck::iterator_contracts!({})", call.rust(plan))
            }
        }
    }
}

/// The impls of the trait with this `name` that seem to apply to a `concrete` type.
fn impls_of<'a>(
    api: &'a Api,
    concrete: &Type,
    name: &str,
) -> impl Iterator<Item = (&'a Impl, Substitution)> {
    let impls = api
        .impls_for(concrete)
        .filter(move |(item, _)| item.is_of(name));
    impls.filter(|(item, substitution)| {
        item.for_type.referent().path().is_some()
            && bounds::all_hold(api, &item.generics, substitution)
    })
}

pub fn is_iterator(api: &Api, named: &Type) -> bool {
    impls_of(api, named, "Iterator").next().is_some()
}

impl Plan {
    /// Adds the checks that follow from the traits of each instance.
    pub(super) fn add_checks_of_traits(&mut self, api: &Api) {
        for position in 0..self.instances.len() {
            match self.kinds_of_check(api, position) {
                Ok(checks) => self.checks.extend(checks),
                Err(reason) => {
                    self.note_obstacle(&self.instances[position].base_name.clone(), reason)
                }
            }
        }
    }

    fn kinds_of_check(&self, api: &Api, position: usize) -> Result<Vec<Check>, &'static str> {
        let instance = &self.instances[position];
        let named = instance.of_type.referent();
        let reference = named.clone().behind_reference();
        let has = |name| impls_of(api, named, name).next().is_some();
        let is_iterable =
            has("IntoIterator") || impls_of(api, &reference, "IntoIterator").next().is_some();
        let (has_equality, parses) = (has("PartialEq"), has("Display") && has("FromStr"));
        if !has_equality && !is_iterable && !parses {
            return Err(
                "It has no `PartialEq` and no `IntoIterator`, and so no contract of its own.",
            );
        }
        if !has("Debug") {
            return Err("It has no `Debug`, which a counterexample needs.");
        }
        let kinds = [
            (has_equality || is_iterable, Kind::Contracts),
            (has("Display"), Kind::Display),
            (has_equality && parses, Kind::DisplayRoundTrip),
            (
                has_equality && has("Serialize") && has("Deserialize"),
                Kind::SerdeRoundTrip,
            ),
        ];
        let own = kinds
            .into_iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, kind)| Check {
                instance: position,
                subject: instance.name.clone(),
                kind,
            });
        let between = self
            .compared_types(api, position)
            .into_iter()
            .filter_map(|other| {
                let mut arguments = Arguments::new(api, self, position, "");
                let body = arguments.add("other", &other, Lifetime::Static)?;
                Some(Check {
                    instance: position,
                    subject: format!("{} and {}", instance.name, api.short_name(&other)),
                    kind: Kind::Between {
                        values: arguments.into_expression(body),
                        other,
                    },
                })
            });
        Ok(chain(own, between).collect())
    }

    /// The other types that an instance has `==` with, each in the form that owns its values.
    fn compared_types(&self, api: &Api, position: usize) -> Vec<Type> {
        let named = self.instances[position].of_type.referent();
        let others = impls_of(api, named, "PartialEq").filter_map(|(item, mut substitution)| {
            let other = item.of_trait.as_ref()?.arguments.first();
            let other = other.filter(|other| !matches!(other.referent(), Type::Parameter(_)))?;
            bounds::complete(api, &item.generics, &mut substitution)
                .then(|| api.resolved(other, &substitution))
        });
        let owned = others
            .filter(|other| other.referent().path() != named.path())
            .map(|other| {
                let other = other.referent().clone();
                match (other.std_name(), &other) {
                    (Some("Path"), _) => Type::of_std("std::path::PathBuf", Vec::new()),
                    (Some("OsStr"), _) => Type::of_std("std::ffi::OsString", Vec::new()),
                    (Some("str"), _) | (_, Type::Slice(_)) => other.behind_reference(),
                    _ if api.definition(&other).is_some_and(|found| found.is_unsized) => {
                        other.behind_reference()
                    }
                    _ => other,
                }
            });
        // A macro may compare the type with arrays of every length, and one of those is enough.
        let kind = |other: &Type| (!matches!(other, Type::Array(..))).then(|| other.clone());
        owned
            .sorted_by_key(bounds::distance_from_usual_length)
            .unique_by(kind)
            .collect()
    }
}
