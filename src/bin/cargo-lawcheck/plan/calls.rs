//! Makes constructors, steps and checks of iterators from the crate's functions.

use itertools::{Itertools, chain};

use super::arguments::{Arguments, Lifetime};
use super::checks::is_iterator;
use super::{Call, Check, Expression, Kind, Plan, SKIPPED_BY_CONFIG, bounds};
use crate::api::{Api, Function, Impl, Input, Origin, Substitution, Syntax, Type};
use crate::config::Pattern;

/// The traits of `std`, apart from the operators, whose methods give or change a value.
const BUILDING_TRAITS: [&str; 6] = [
    "Default",
    "From",
    "TryFrom",
    "FromStr",
    "FromIterator",
    "Extend",
];

#[rustfmt::skip]
const OPERATORS: [(&str, &str); 12] = [
    ("Add", "+"), ("Sub", "-"), ("Mul", "*"), ("Div", "/"), ("Rem", "%"), ("Neg", "-"), ("Not", "!"),
    ("BitAnd", "&"), ("BitOr", "|"), ("BitXor", "^"), ("Shl", "<<"), ("Shr", ">>"),
];

/// Adds what each function of the `api` is good for, or else the reason why it is of no use.
pub(super) fn add_all(plan: &mut Plan, api: &Api, skip: &[Pattern]) {
    for signature in signatures(plan, api) {
        let name = signature.name.clone();
        let obstacle = match signature.function {
            _ if skip.iter().any(|pattern| pattern.matches(&name)) => {
                Err(SKIPPED_BY_CONFIG.to_owned())
            }
            Function {
                is_unsafe: true, ..
            } => Err("It is unsafe.".to_owned()),
            Function { is_async: true, .. } => Err("It is async.".to_owned()),
            _ => signature
                .with_types(api)
                .and_then(|typed| typed.add_to(plan, api)),
        };
        if let Err(reason) = obstacle {
            plan.note_obstacle(&name, &reason);
        }
    }
}

/// A function, with the values that one instance gives to its generic parameters.
struct Signature<'a> {
    /// The name in reports, such as `Ratio::new` or `Ratio::from<u8>`.
    name: String,
    function: &'a Function,
    /// The impl that has it, and the instance that this is for.
    owner: Option<(&'a Impl, usize)>,
    substitution: Substitution,
}

fn signatures<'a>(plan: &Plan, api: &'a Api) -> Vec<Signature<'a>> {
    let mut signatures = Vec::new();
    for (position, instance) in plan.instances.iter().enumerate() {
        let named = instance.of_type.referent();
        let is_useful = |item: &Impl| match &item.of_trait {
            Some(bound) if bound.path.origin != Origin::Local => {
                BUILDING_TRAITS.contains(&bound.path.name())
            }
            _ => item.for_type.path().is_some(),
        };
        let mut impls = Vec::from_iter(
            api.impls_for(named)
                .filter(|(item, _)| item.for_type.path().is_some() && is_useful(item)),
        );
        impls.extend(operator_impls(api, named));
        for (item, substitution) in impls {
            let trait_arguments = item.of_trait.iter().flat_map(|bound| &bound.arguments);
            let suffix = String::from_iter(
                trait_arguments.map(|argument| format!("<{}>", api.short_name(argument))),
            );
            signatures.extend(item.functions.iter().map(|function| Signature {
                name: match &*function.name {
                    "" => format!("{} {{ .. }}", instance.base_name),
                    name => format!("{}::{name}{suffix}", instance.base_name),
                },
                function,
                owner: Some((item, position)),
                substitution: substitution.clone(),
            }));
        }
    }
    for function in &api.free_functions {
        let output = function.output.wrapped_value().unwrap_or(&function.output);
        let is_generic_type = output.path().is_some() && !output.is_concrete();
        let of_instances = plan.instances.iter().filter(|_| is_generic_type);
        let of_instances = of_instances.filter_map(|instance| output.matched_to(&instance.of_type));
        for substitution in of_instances.pad_using(1, |_| Substitution::new()) {
            let name = function
                .name
                .split_once("::")
                .map_or(&*function.name, |(_, in_crate)| in_crate);
            signatures.push(Signature {
                name: name.to_owned(),
                function,
                owner: None,
                substitution,
            });
        }
    }
    signatures
}

/// One impl of each operator, since a number may have hundreds, and `contracts!` compares their forms.
/// An impl whose other operand is of the same type is preferred.
fn operator_impls<'a>(api: &'a Api, named: &Type) -> Vec<(&'a Impl, Substitution)> {
    let reference = named.clone().behind_reference();
    let impls = chain(api.impls_for(named), api.impls_for(&reference));
    let impls = impls
        .filter(|(item, _)| item.for_type.referent().path().is_some() && operator(item).is_some());
    let has_other_operand = |(item, _): &(&Impl, Substitution)| {
        let mut operands = item.of_trait.iter().flat_map(|bound| &bound.arguments);
        operands.any(|operand| operand.referent().path() != named.path())
    };
    let preferred = impls.sorted_by_key(has_other_operand);
    preferred
        .unique_by(|(item, _)| item.of_trait.as_ref().map(|bound| &bound.path))
        .collect()
}

/// The symbol of the operator that the `item` implements, such as `+` or `+=`.
fn operator(item: &Impl) -> Option<String> {
    OPERATORS
        .iter()
        .find_map(|(name, symbol)| match item.is_of(name) {
            true => Some((*symbol).to_owned()),
            false => item
                .is_of(&format!("{name}Assign"))
                .then(|| format!("{symbol}=")),
        })
}

impl<'a> Signature<'a> {
    /// Chooses the remaining generic parameters.
    fn with_types(mut self, api: &Api) -> Result<Typed<'a>, String> {
        let mut generics = self.function.generics.clone();
        if let Some((item, _)) = self.owner {
            generics
                .parameters
                .extend(item.generics.parameters.iter().cloned());
            generics
                .predicates
                .extend(item.generics.predicates.iter().cloned());
        }
        if !bounds::complete(api, &generics, &mut self.substitution) {
            return Err(
                "No types were found that meet its bounds. It may need a closure.".to_owned(),
            );
        }
        let concrete = |of_type: &Type| api.resolved(of_type, &self.substitution);
        let inputs = self.function.inputs.iter().map(|input| Input {
            of_type: concrete(&input.of_type).rewritten(&as_argument),
            ..input.clone()
        });
        let (inputs, mut output, mut unwraps) =
            (inputs.collect(), concrete(&self.function.output), 0);
        while let Some(inner) = output.wrapped_value() {
            (output, unwraps) = (inner.clone(), unwraps + 1);
        }
        Ok(Typed {
            signature: self,
            inputs,
            output,
            unwraps,
        })
    }
}

/// The type of the values that are passed for a `part` of an input.
fn as_argument(part: Type) -> Type {
    match &part {
        Type::Impl(bounds) => bounds.iter().find_map(bounds::suggested_by).unwrap_or(part),
        // An `&S` where `S: AsRef<str>` takes a `&str` as it is.
        Type::Reference { to, .. } if **to == Type::primitive("str").behind_reference() => {
            (**to).clone()
        }
        _ => part,
    }
}

/// A function whose types are all known.
struct Typed<'a> {
    signature: Signature<'a>,
    inputs: Vec<Input>,
    /// The result, without any `Option` or `Result` around it.
    output: Type,
    /// How many of those are around it.
    unwraps: usize,
}

impl Typed<'_> {
    fn add_to(&self, plan: &mut Plan, api: &Api) -> Result<(), String> {
        let (name, function) = (&self.signature.name, self.signature.function);
        let call = |instance, expression| Call {
            instance,
            function: name.clone(),
            expression,
            sets_fields: function.sets_fields,
        };
        let mut is_used = false;
        let gives_iterator = self.gives_iterator(api);

        if let Some(instance) = plan.position_of(&self.output) {
            let lifetime = if api.borrows(&self.output) {
                Lifetime::Static
            } else {
                Lifetime::Call
            };
            let (mut expression, _) = self.expression(plan, api, instance, lifetime)?;
            // `built!` takes a value out of one `Option` or `Result` itself.
            expression.body += &".unwrap()".repeat(self.unwraps.saturating_sub(1));
            plan.calls.push(call(instance, expression));
            is_used = true;
        }
        if let Some(instance) = self.changed_instance(plan, api) {
            let (mut expression, receiver) =
                self.expression(plan, api, instance, Lifetime::Call)?;
            expression.body = format!("{{ {}; {receiver} }}", expression.body);
            plan.calls.push(call(instance, expression));
            is_used = true;
        }
        let mut instances = self
            .inputs
            .iter()
            .filter_map(|input| instance_behind(plan, &input.of_type));
        let owner = self
            .signature
            .owner
            .map(|(_, instance)| instance)
            .or_else(|| instances.next());
        if let Some(instance) = owner
            .or(plan.position_of(&self.output))
            .filter(|_| gives_iterator)
        {
            let (mut expression, _) = self.expression(plan, api, instance, Lifetime::Iterator)?;
            expression.body += &".unwrap()".repeat(self.unwraps);
            let kind = Kind::Iterator {
                function: name.clone(),
                call: expression,
                iterator: self.output.clone(),
            };
            let subject = match self.signature.owner {
                Some(_) => format!("{}::{}()", plan.instances[instance].name, function.name),
                None => format!("{name}()"),
            };
            plan.checks.push(Check {
                instance,
                subject,
                kind,
            });
            is_used = true;
        }
        match is_used {
            true => Ok(()),
            false => Err("It neither gives nor changes a value of the crate's types, and gives no iterator of the crate's.".to_owned()),
        }
    }

    /// An iterator of `std` needs no check. One whose type is private is known only by the function's name.
    fn gives_iterator(&self, api: &Api) -> bool {
        let is_conversion = self
            .signature
            .owner
            .is_some_and(|(item, _)| item.is_of("Default") || item.is_of("From"));
        !is_conversion
            && match &self.output {
                Type::Impl(bounds) => bounds.iter().any(|bound| {
                    bound.path.name().ends_with("Iterator") && bound.path.name() != "IntoIterator"
                }),
                Type::Private => self.signature.function.name.contains("iter"),
                named => is_iterator(api, named),
            }
    }

    /// The instance that the function takes first, by `&mut`. A method that only lends a part of it,
    /// as `get_mut` and `entry` do, is taken to change nothing.
    fn changed_instance(&self, plan: &Plan, api: &Api) -> Option<usize> {
        let receiver @ Type::Reference { is_mut: true, to } = &self.inputs.first()?.of_type else {
            return None;
        };
        let lends = |part: &Type| match part {
            Type::Reference { is_mut, .. } => *is_mut && part != receiver,
            _ => api
                .definition(part)
                .is_some_and(|found| found.lifetimes > 0),
        };
        let name = &self.signature.function.name;
        let removes_items = name.contains("drain") || name.contains("splice");
        plan.position_of(to)
            .filter(|_| removes_items || !self.output.any_part(&lends))
    }

    /// The call as part of the domain of an `instance`, and the name of its first variable.
    fn expression(
        &self,
        plan: &Plan,
        api: &Api,
        instance: usize,
        lifetime: Lifetime,
    ) -> Result<(Expression, String), String> {
        let mut arguments = Arguments::new(api, plan, instance, &self.signature.function.name);
        let written = self.inputs.iter().enumerate().map(|(position, input)| {
            let lifetime = if input.is_static {
                Lifetime::Static
            } else {
                lifetime
            };
            let argument = match self.signature.function.syntax {
                _ if position == 0 && self.has_receiver() => {
                    arguments.add_receiver(&input.of_type, lifetime)
                }
                // With a name of its own, a variable can be printed in its place.
                Syntax::Braces => arguments.add(
                    &format!("the_{}", input.name.trim_start_matches("r#")),
                    &input.of_type,
                    lifetime,
                ),
                _ if input.name == "self" => arguments.add("value", &input.of_type, lifetime),
                _ => arguments.add(&input.name, &input.of_type, lifetime),
            };
            argument.ok_or_else(|| {
                format!(
                    "No values of `{}` can be made for an argument.",
                    api.short_name(&input.of_type)
                )
            })
        });
        let written: Vec<String> = written.try_collect()?;
        let expression = arguments.into_expression(self.body(plan, api, &written));
        let first = expression
            .variables
            .first()
            .map(|variable| variable.name.clone());
        Ok((expression, first.unwrap_or_default()))
    }

    /// Whether the first argument stands before a `.` or an assignment.
    fn has_receiver(&self) -> bool {
        let is_method = self.inputs.first().is_some_and(|input| {
            input.name == "self"
                && input
                    .of_type
                    .referent()
                    .path()
                    .is_some_and(|path| path.origin == Origin::Local)
        });
        self.signature
            .owner
            .is_some_and(|(item, _)| match operator(item) {
                Some(symbol) => symbol.ends_with('='),
                None => is_method && (item.of_trait.is_none() || item.is_of("Extend")),
            })
    }

    fn body(&self, plan: &Plan, api: &Api, arguments: &[String]) -> String {
        let Signature {
            function,
            owner,
            substitution,
            ..
        } = &self.signature;
        let name = &function.name;
        let path = match *owner {
            None => name.clone(),
            Some((item, instance)) => {
                let named = plan.instances[instance].of_type.referent();
                let own = api.rust_in_expression(named);
                match (&item.of_trait, operator(item), arguments) {
                    (_, Some(symbol), [operand]) => return format!("{symbol}{operand}"),
                    (_, Some(symbol), [left, right]) => return format!("{left} {symbol} {right}"),
                    (_, _, [text]) if item.is_of("FromStr") => {
                        return format!("{text}.parse::<{}>()", api.rust(named));
                    }
                    (_, _, [receiver, value]) if function.syntax == Syntax::Assignment => {
                        return format!("{receiver}.{name} = {value}");
                    }
                    (_, _, [receiver, others @ ..]) if self.has_receiver() => {
                        return format!("{receiver}.{name}({})", others.join(", "));
                    }
                    (Some(bound), ..) if bound.path.origin == Origin::Local => {
                        let arguments = bound
                            .arguments
                            .iter()
                            .map(|argument| api.resolved(argument, substitution));
                        let as_type = Type::Named {
                            path: bound.path.clone(),
                            arguments: arguments.collect(),
                        };
                        format!("<{} as {}>::{name}", api.rust(named), api.rust(&as_type))
                    }
                    _ if name.is_empty() => own,
                    _ => format!("{own}::{name}"),
                }
            }
        };
        match function.syntax {
            Syntax::Constant => path,
            Syntax::Call | Syntax::Assignment => format!("{path}({})", arguments.join(", ")),
            Syntax::Braces => {
                let fields = self
                    .inputs
                    .iter()
                    .zip(arguments)
                    .map(|(field, value)| format!("{}: {value}", field.name));
                format!("{path} {{ {} }}", fields.format(", "))
            }
        }
    }
}

/// The instance that a value of this type is, or refers to.
fn instance_behind(plan: &Plan, of_type: &Type) -> Option<usize> {
    plan.position_of(of_type)
        .or_else(|| plan.position_of(of_type.referent()))
}
