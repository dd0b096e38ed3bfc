//! Types, and matching them against each other.

use std::collections::BTreeMap;

/// The values of some generic parameters, by name.
pub type Substitution = BTreeMap<String, Type>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Primitive(String),
    Named {
        path: Path,
        arguments: Vec<Type>,
    },
    /// A generic parameter, for a type or for a constant.
    Parameter(String),
    /// The value of a constant parameter.
    Constant(String),
    Reference {
        is_mut: bool,
        to: Box<Type>,
    },
    Slice(Box<Type>),
    /// The type of the items, and the length.
    Array(Box<Type>, Box<Type>),
    Tuple(Vec<Type>),
    /// An associated type, such as `A::Item`.
    Projection {
        base: Box<Type>,
        name: String,
    },
    Impl(Vec<Bound>),
    /// A type of the crate that has no public path.
    Private,
    /// A type that we make no values of, such as a pointer or a trait object.
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Path {
    /// What a user writes, for an item of the crate or a common one of `std`.
    pub text: String,
    pub origin: Origin,
}

/// The crate that defines an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    Local,
    Std,
    Foreign,
}

/// A trait with its arguments, such as `IntoIterator<Item = u8>`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bound {
    pub path: Path,
    pub arguments: Vec<Type>,
    pub associated_types: Vec<(String, Type)>,
}

impl Path {
    /// The last segment.
    pub fn name(&self) -> &str {
        self.text.rsplit("::").next().unwrap_or_default()
    }
}

impl Type {
    pub const UNIT: Self = Self::Tuple(Vec::new());

    pub fn primitive(name: &str) -> Self {
        Self::Primitive(name.to_owned())
    }

    /// The type of `std` that a user writes as this `text`.
    pub fn of_std(text: &str, arguments: Vec<Self>) -> Self {
        let (text, origin) = (text.to_owned(), Origin::Std);
        Self::Named {
            path: Path { text, origin },
            arguments,
        }
    }

    pub fn string() -> Self {
        Self::of_std("String", Vec::new())
    }

    pub fn in_vec(self) -> Self {
        Self::of_std("Vec", vec![self])
    }

    pub fn behind_reference(self) -> Self {
        Self::Reference {
            is_mut: false,
            to: Box::new(self),
        }
    }

    /// The type itself, or what it refers to.
    pub fn referent(&self) -> &Self {
        match self {
            Self::Reference { to, .. } => to.referent(),
            _ => self,
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Named { path, .. } => Some(path),
            _ => None,
        }
    }

    pub fn arguments(&self) -> &[Self] {
        match self {
            Self::Named { arguments, .. } => arguments,
            _ => &[],
        }
    }

    /// The name of a primitive type or of a type of `std`.
    pub fn std_name(&self) -> Option<&str> {
        match self {
            Self::Primitive(name) => Some(name),
            Self::Named { path, .. } if path.origin == Origin::Std => Some(path.name()),
            _ => None,
        }
    }

    pub fn is_integer(&self) -> bool {
        matches!(self, Self::Primitive(name) if name.starts_with(['i', 'u']))
    }

    pub fn is_float(&self) -> bool {
        matches!(self.std_name(), Some("f32" | "f64"))
    }

    /// The value inside an `Option` or a `Result`. An alias such as `io::Result` counts too.
    pub fn wrapped_value(&self) -> Option<&Self> {
        let path = self.path().filter(|path| path.origin != Origin::Local)?;
        self.arguments()
            .first()
            .filter(|_| matches!(path.name(), "Option" | "Result"))
    }

    /// The types right inside this one.
    fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Named {
                arguments: parts, ..
            }
            | Self::Tuple(parts) => parts.iter().collect(),
            Self::Reference { to: part, .. }
            | Self::Slice(part)
            | Self::Projection { base: part, .. } => vec![part],
            Self::Array(item, length) => vec![item, length],
            _ => Vec::new(),
        }
    }

    /// Whether the `test` holds of this type, or of one at any depth inside it.
    pub fn any_part(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any_part(test))
    }

    /// Whether the type has no parameter left.
    pub fn is_concrete(&self) -> bool {
        !self.any_part(&|part| matches!(part, Self::Parameter(_) | Self::Projection { .. }))
    }

    /// Applies `rewrite` to each type inside this one, and then to the result.
    pub fn rewritten(&self, rewrite: &dyn Fn(Self) -> Self) -> Self {
        let one = |part: &Self| Box::new(part.rewritten(rewrite));
        let all = |parts: &[Self]| parts.iter().map(|part| part.rewritten(rewrite)).collect();
        rewrite(match self {
            Self::Named { path, arguments } => Self::Named {
                path: path.clone(),
                arguments: all(arguments),
            },
            Self::Reference { is_mut, to } => Self::Reference {
                is_mut: *is_mut,
                to: one(to),
            },
            Self::Slice(item) => Self::Slice(one(item)),
            Self::Array(item, length) => Self::Array(one(item), one(length)),
            Self::Tuple(fields) => Self::Tuple(all(fields)),
            Self::Projection { base, name } => Self::Projection {
                base: one(base),
                name: name.clone(),
            },
            Self::Impl(bounds) => Self::Impl(
                bounds
                    .iter()
                    .map(|bound| bound.mapped(&|part| part.rewritten(rewrite)))
                    .collect(),
            ),
            _ => self.clone(),
        })
    }

    pub fn substituted(&self, substitution: &Substitution) -> Self {
        self.rewritten(&|part| match &part {
            Self::Parameter(name) => substitution.get(name).cloned().unwrap_or(part),
            _ => part,
        })
    }

    /// The values of this type's parameters that make it the `concrete` type, if there are any.
    pub fn matched_to(&self, concrete: &Self) -> Option<Substitution> {
        let mut substitution = Substitution::new();
        self.bind(concrete, &mut substitution)
            .then_some(substitution)
    }

    fn bind(&self, concrete: &Self, substitution: &mut Substitution) -> bool {
        let has_same_head = match (self, concrete) {
            (Self::Parameter(name), _) => {
                return substitution
                    .entry(name.clone())
                    .or_insert_with(|| concrete.clone())
                    == concrete;
            }
            (Self::Named { path, .. }, Self::Named { path: other, .. }) => path == other,
            (Self::Reference { is_mut, .. }, Self::Reference { is_mut: other, .. }) => {
                is_mut == other
            }
            (Self::Slice(_), Self::Slice(_))
            | (Self::Array(..), Self::Array(..))
            | (Self::Tuple(_), Self::Tuple(_)) => true,
            _ => return self == concrete,
        };
        let (parts, others) = (self.parts(), concrete.parts());
        has_same_head
            && parts.len() == others.len()
            && parts
                .iter()
                .zip(others)
                .all(|(part, other)| part.bind(other, substitution))
    }
}

impl Bound {
    /// The same trait, with `change` applied to its arguments and associated types.
    pub fn mapped(&self, change: &dyn Fn(&Type) -> Type) -> Self {
        let associated_types = self.associated_types.iter();
        Self {
            path: self.path.clone(),
            arguments: self.arguments.iter().map(change).collect(),
            associated_types: associated_types
                .map(|(name, value)| (name.clone(), change(value)))
                .collect(),
        }
    }
}
