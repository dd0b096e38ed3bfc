//! The domains of a call's variables, and their Rust. The harness and the emitted tests share this.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::Plan;

/// The greatest size, index or count, and the most items of a list of numbers. It is above 64, since
/// a bit set keeps that many in a word.
pub(super) const LARGEST_SIZE: usize = 70;

/// The domain of a variable.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum ArgumentDomain {
    /// All values of the type that is written so.
    Any(String),
    /// The small numbers of the integer type with this name.
    Sizes(String),
    /// Strings that are like the samples.
    Texts,
    /// The same strings, as `&'static str`.
    Strs,
    /// Vectors that have the bytes of such a string, or any bytes.
    Bytes,
    /// The values of the instance that is being built or checked.
    Own,
    /// The values that the constructors of another instance give.
    Basic(usize),
    /// Vectors of at most this many items.
    List(Box<ArgumentDomain>, usize),
    Optional(Box<ArgumentDomain>),
    Pair(Box<[ArgumentDomain; 2]>),
}

/// How a variable is bound.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Owned,
    Mut,
    Ref,
    RefMut,
}

#[derive(Clone, PartialEq)]
pub struct Variable {
    pub name: String,
    pub mode: Mode,
    pub domain: ArgumentDomain,
}

/// Some Rust with variables, such as a line of `built!`.
#[derive(Clone, PartialEq)]
pub struct Expression {
    pub variables: Vec<Variable>,
    pub body: String,
}

impl ArgumentDomain {
    /// The domains inside this one that have no parts.
    fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::List(inner, _) | Self::Optional(inner) => inner.leaves(),
            Self::Pair(pair) => pair.iter().flat_map(Self::leaves).collect(),
            _ => vec![self],
        }
    }

    /// The domain as Rust. It may be a variable that [`bindings`] defines.
    fn rust(&self, plan: &Plan) -> String {
        match self {
            Self::Any(name) => format!("Domain::<{name}>::any()"),
            Self::Sizes(name) => format!("Domain::range(0..={LARGEST_SIZE}_{name})"),
            Self::Texts => "texts".to_owned(),
            Self::Strs => "strs".to_owned(),
            Self::Bytes => "bytes".to_owned(),
            Self::Own => "values".to_owned(),
            Self::Basic(instance) => format!("{}_basics", plan.instances[*instance].identifier),
            Self::List(item, most) => format!("{}.vec_of(..={most})", item.owned_rust(plan)),
            Self::Optional(inner) => format!("{}.option()", inner.owned_rust(plan)),
            Self::Pair(pair) => format!(
                "{}.zip({})",
                pair[0].owned_rust(plan),
                pair[1].owned_rust(plan)
            ),
        }
    }

    fn owned_rust(&self, plan: &Plan) -> String {
        match self {
            Self::Texts | Self::Strs | Self::Bytes | Self::Own | Self::Basic(_) => {
                self.rust(plan) + ".clone()"
            }
            _ => self.rust(plan),
        }
    }
}

impl Expression {
    pub fn leaves(&self) -> impl Iterator<Item = &ArgumentDomain> {
        self.variables
            .iter()
            .flat_map(|variable| variable.domain.leaves())
    }

    /// The other instances whose values it takes.
    pub fn basics(&self) -> impl Iterator<Item = usize> {
        self.leaves().filter_map(|leaf| match leaf {
            ArgumentDomain::Basic(instance) => Some(*instance),
            _ => None,
        })
    }

    /// Such as `(n in Domain::<u8>::any()) => Id::new(n)`.
    pub fn rust(&self, plan: &Plan) -> String {
        let variables = self
            .variables
            .iter()
            .map(|Variable { name, mode, domain }| {
                let keywords = match mode {
                    Mode::Owned => "",
                    Mode::Mut => "mut ",
                    Mode::Ref => "ref ",
                    Mode::RefMut => "ref mut ",
                };
                format!("{keywords}{name} in {}", domain.rust(plan))
            });
        format!("({}) => {}", variables.format(", "), self.body)
    }
}

/// The `let` statements that these `leaves` need, apart from `values`. `texts` is the Rust for the
/// domain of texts, and `basic` gives that for the basic domain of an instance.
pub fn bindings<'a>(
    plan: &Plan,
    leaves: impl Iterator<Item = &'a ArgumentDomain>,
    texts: &str,
    basic: impl Fn(usize) -> String,
) -> Vec<String> {
    let leaves = BTreeSet::from_iter(leaves);
    let definitions = leaves.into_iter().filter_map(|leaf| {
        let value = match leaf {
            ArgumentDomain::Texts => texts.to_owned(),
            // A leaked string can go to any parameter, and a counterexample shows it as a literal.
            ArgumentDomain::Strs => format!("{texts}.map(|text| &*text.leak())"),
            ArgumentDomain::Bytes => format!(
                "Domain::one_of([{texts}.map(String::into_bytes), Domain::<u8>::any().vec_of(..={LARGEST_SIZE})])"
            ),
            ArgumentDomain::Basic(instance) => basic(*instance),
            _ => return None,
        };
        Some(format!("let {} = {value};", leaf.rust(plan)))
    });
    definitions.collect()
}
