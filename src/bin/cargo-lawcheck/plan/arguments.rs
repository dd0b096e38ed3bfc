//! Finds a domain and an expression for each argument of a call.

use itertools::Itertools;

use super::domains::{ArgumentDomain, Expression, LARGEST_SIZE, Mode, Variable};
use super::{Plan, unique};
use crate::api::{Api, Type};

/// The most items of a list of anything but numbers.
const LONGEST_LIST: usize = 8;
/// `Domain::any` needs serde, which knows arrays up to this length.
const LONGEST_ARRAY: usize = 32;

/// An integer is a size if one of these is a word of its name, or of its function's.
#[rustfmt::skip]
const WORDS_OF_SIZES: [&str; 22] = [
    "len", "length", "size", "capacity", "cap", "count", "additional", "width", "height", "depth", "index", "idx",
    "exp", "exponent", "pow", "power", "scale", "precision", "digits", "shift", "shl", "shr",
];

/// How long the references that a call is given must live.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lifetime {
    /// Until the call returns.
    Call,
    /// For ever, because the value that is built borrows from them.
    Static,
    /// As long as the iterator that the call returns.
    Iterator,
}

/// Collects the variables of one call.
pub(super) struct Arguments<'a> {
    api: &'a Api,
    plan: &'a Plan,
    /// The instance that is being built or checked.
    own: usize,
    function: &'a str,
    variables: Vec<Variable>,
}

impl<'a> Arguments<'a> {
    pub fn new(api: &'a Api, plan: &'a Plan, own: usize, function: &'a str) -> Self {
        Self {
            api,
            plan,
            own,
            function,
            variables: Vec::new(),
        }
    }

    pub fn into_expression(self, body: String) -> Expression {
        Expression {
            variables: self.variables,
            body,
        }
    }

    /// As [`add`](Self::add), for the receiver of a method, which needs no `&`.
    pub fn add_receiver(&mut self, of_type: &Type, lifetime: Lifetime) -> Option<String> {
        let argument = self.add("value", of_type, lifetime)?;
        let place = ["&mut ", "&*", "&"]
            .iter()
            .find_map(|borrow| argument.strip_prefix(borrow));
        Some(place.unwrap_or(&argument).to_owned())
    }

    /// The expression for an argument with this `name`, if we can make values of its type.
    pub fn add(&mut self, name: &str, of_type: &Type, lifetime: Lifetime) -> Option<String> {
        if let Some(variable) = self.add_variable(name, of_type, Mode::Owned) {
            return Some(variable);
        }
        match of_type {
            Type::Reference { is_mut, to } => self.add_reference(name, *is_mut, to, lifetime),
            Type::Tuple(fields) if fields.len() != 1 => {
                let fields: Option<Vec<_>> = fields
                    .iter()
                    .map(|field| self.add(name, field, lifetime))
                    .collect();
                Some(format!("({})", fields?.join(", ")))
            }
            _ => self.add_of_std(name, of_type, lifetime),
        }
    }

    fn add_reference(
        &mut self,
        name: &str,
        is_mut: bool,
        to: &Type,
        lifetime: Lifetime,
    ) -> Option<String> {
        if let Some("Path" | "OsStr") = to.std_name() {
            return Some(format!(
                "{}::new({})",
                self.api.rust(to),
                self.add_str(name)?
            ));
        }
        let (owned, is_slice) = match to {
            Type::Slice(item) => (item.clone().in_vec(), true),
            _ => (to.clone(), false),
        };
        // The value that is being built is used up by the step, so its result cannot borrow from it.
        let is_own = self.plan.position_of(to) == Some(self.own);
        let lifetime = if is_own && lifetime == Lifetime::Static {
            Lifetime::Call
        } else {
            lifetime
        };
        let mode = match (lifetime, is_mut) {
            (Lifetime::Iterator, true) => Mode::RefMut,
            (Lifetime::Iterator, false) => Mode::Ref,
            (Lifetime::Call, true) => Mode::Mut,
            _ => Mode::Owned,
        };
        let borrow = if is_mut { "&mut " } else { "&" };
        let Some(variable) = self.add_variable(name, &owned, mode) else {
            return Some(format!("{borrow}({})", self.add(name, to, lifetime)?));
        };
        let reborrow = if is_mut { "" } else { "&*" };
        Some(match lifetime {
            Lifetime::Static if is_slice => format!("{reborrow}{variable}.leak()"),
            Lifetime::Static => format!("{reborrow}Box::leak(Box::new({variable}))"),
            _ if is_slice && is_mut => format!("{variable}.as_mut_slice()"),
            _ if is_slice => format!("{variable}.as_slice()"),
            Lifetime::Call => format!("{borrow}{variable}"),
            Lifetime::Iterator => variable,
        })
    }

    /// An expression that makes a type of `std` from simpler values.
    fn add_of_std(&mut self, name: &str, of_type: &Type, lifetime: Lifetime) -> Option<String> {
        let (path, whole) = (&of_type.path()?.text, self.api.rust_in_expression(of_type));
        Some(match (of_type.std_name()?, of_type.arguments()) {
            ("RangeFull", _) => "..".to_owned(),
            ("PhantomData", _) => path.clone(),
            ("RandomState", _) => format!("{path}::new()"),
            ("Range", [end]) => format!(
                "{}..{}",
                self.add("start", end, lifetime)?,
                self.add("end", end, lifetime)?
            ),
            ("RangeInclusive", [end]) => format!(
                "{}..={}",
                self.add("start", end, lifetime)?,
                self.add("end", end, lifetime)?
            ),
            ("RangeFrom", [end]) => format!("{}..", self.add("start", end, lifetime)?),
            ("RangeTo", [end]) => format!("..{}", self.add("end", end, lifetime)?),
            ("Option", [inner]) => format!("Some({})", self.add(name, inner, lifetime)?),
            ("PathBuf" | "OsString", _) => format!("{whole}::from({})", self.add_str(name)?),
            ("Box" | "Rc" | "Arc" | "Cow", [inner]) if inner.std_name() == Some("str") => {
                format!("{whole}::from({})", self.add_str(name)?)
            }
            ("Box" | "Rc" | "Arc" | "Cow", [Type::Slice(item)]) => {
                format!("{whole}::from({})", self.add_list(name, item)?)
            }
            ("Box" | "Rc" | "Arc", [inner]) => {
                format!("{path}::new({})", self.add(name, inner, lifetime)?)
            }
            ("BTreeSet" | "HashSet" | "VecDeque", [item]) => {
                format!("{whole}::from_iter({})", self.add_list(name, item)?)
            }
            ("BTreeMap" | "HashMap", entry @ [_, _]) => {
                format!(
                    "{whole}::from_iter({})",
                    self.add_list(name, &Type::Tuple(entry.to_vec()))?
                )
            }
            (own_name, arguments) => {
                let suffix = Type::primitive(&own_name.strip_prefix("NonZero")?.to_lowercase());
                format!(
                    "std::num::NonZero::new({}).unwrap()",
                    self.add(name, arguments.first().unwrap_or(&suffix), lifetime)?
                )
            }
        })
    }

    fn add_str(&mut self, name: &str) -> Option<String> {
        self.add_variable(
            name,
            &Type::primitive("str").behind_reference(),
            Mode::Owned,
        )
    }

    fn add_list(&mut self, name: &str, item: &Type) -> Option<String> {
        self.add_variable(name, &item.clone().in_vec(), Mode::Owned)
    }

    /// Adds a variable, and gives its name, if there is a domain of exactly this type.
    fn add_variable(&mut self, name: &str, of_type: &Type, mode: Mode) -> Option<String> {
        let mut words = [name, self.function]
            .into_iter()
            .flat_map(|name| name.split('_'));
        let is_size = words.any(|word| WORDS_OF_SIZES.contains(&word));
        let domain = self.domain(of_type, is_size)?;
        // rustdoc gives a pattern in the place of a name, and a field of a tuple has a number.
        let is_plain = name.starts_with(|c: char| c.is_ascii_lowercase())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let name = if is_plain && !RESERVED.contains(&name) {
            name
        } else {
            "x"
        };
        let name = unique(name, |taken| {
            self.variables
                .iter()
                .map(|variable| &*variable.name)
                .contains(&taken)
        });
        self.variables.push(Variable {
            name: name.clone(),
            mode,
            domain,
        });
        Some(name)
    }

    fn domain(&self, of_type: &Type, is_size: bool) -> Option<ArgumentDomain> {
        if let Some(instance) = self.plan.position_of(of_type) {
            return Some(if instance == self.own {
                ArgumentDomain::Own
            } else {
                ArgumentDomain::Basic(instance)
            });
        }
        let inner = |part: &Type| self.domain(part, is_size).map(Box::new);
        let any = || ArgumentDomain::Any(self.api.rust(of_type));
        Some(match (of_type, of_type.std_name(), of_type.arguments()) {
            (Type::Reference { is_mut: false, to }, ..) if to.std_name() == Some("str") => {
                ArgumentDomain::Strs
            }
            (Type::Tuple(fields), ..) if fields.len() == 2 => {
                ArgumentDomain::Pair(Box::new([*inner(&fields[0])?, *inner(&fields[1])?]))
            }
            (Type::Array(item, length), ..) if is_scalar(item) && is_short(length) => any(),
            (_, Some(name), _) if of_type.is_integer() && (is_size || name == "usize") => {
                ArgumentDomain::Sizes(name.to_owned())
            }
            _ if is_scalar(of_type) => any(),
            (_, Some("Duration" | "IpAddr" | "Ipv4Addr" | "Ipv6Addr" | "SocketAddr"), _) => any(),
            (_, Some("String"), _) => ArgumentDomain::Texts,
            (_, Some("Vec"), [item]) if item.std_name() == Some("u8") => ArgumentDomain::Bytes,
            (_, Some("Vec"), [item]) => ArgumentDomain::List(
                inner(item)?,
                if is_scalar(item) {
                    LARGEST_SIZE
                } else {
                    LONGEST_LIST
                },
            ),
            (_, Some("Option"), [value]) => ArgumentDomain::Optional(inner(value)?),
            _ => return None,
        })
    }
}

/// The names that a variable cannot have. An iterator's laws have a variable `script` of their own.
const RESERVED: [&str; 2] = ["self", "script"];

fn is_scalar(of_type: &Type) -> bool {
    of_type.is_integer()
        || of_type.is_float()
        || matches!(of_type.std_name(), Some("bool" | "char"))
}

fn is_short(length: &Type) -> bool {
    matches!(length, Type::Constant(digits) if digits.parse().is_ok_and(|length: usize| (1..=LONGEST_ARRAY).contains(&length)))
}
