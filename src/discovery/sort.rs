//! A *sort* is a type that the operations take or give. Here its domain has that type erased.

use std::any::{Any, TypeId, type_name};
use std::fmt::Debug;
use std::rc::Rc;

use crate::Domain;
use crate::engine::raw::Raw;
use crate::engine::space::Space;
use crate::engine::{Equality, Variables};
use crate::type_names::short_name;

/// The position of a sort in its [`Vocabulary`](super::vocabulary::Vocabulary).
pub(super) type SortId = usize;

/// A value of some sort.
pub(super) type Value = Rc<dyn Any>;

/// A Rust type.
#[derive(Clone, Copy)]
pub struct Type {
    pub(super) id: TypeId,
    full_name: &'static str,
}

impl Type {
    pub(super) fn of<T: 'static>() -> Self {
        Self {
            id: TypeId::of::<T>(),
            full_name: type_name::<T>(),
        }
    }

    pub(super) fn name(self) -> String {
        short_name(self.full_name)
    }
}

/// A domain. Each method that takes values must be given those of this sort.
pub(super) trait Sort {
    fn of_type(&self) -> Type;

    fn space(&self) -> &Space;

    /// Whether the domain stands for all values of its type.
    fn is_whole(&self) -> bool;

    /// The value of `raw`, unless a filter rejects it.
    fn build(&self, raw: &Raw) -> Option<Value>;

    /// The domain's equality.
    fn same(&self, a: &dyn Any, b: &dyn Any) -> bool;

    fn debug<'a>(&self, value: &'a dyn Any) -> &'a dyn Debug;

    /// Adds a variable over the domain to a property in the making.
    fn add_variable(&self, name: &'static str, variables: &mut Variables);
}

impl dyn Sort {
    /// Whether the values are the same, or neither is the same as itself, as two NaNs are.
    /// Unlike the domain's equality, this can divide any values into classes.
    pub fn alike(&self, a: &dyn Any, b: &dyn Any) -> bool {
        self.same(a, b) || !self.same(a, a) && !self.same(b, b)
    }
}

impl<T: Debug + 'static, E: Equality<T>> Sort for Domain<T, E> {
    fn of_type(&self) -> Type {
        Type::of::<T>()
    }

    fn space(&self) -> &Space {
        (**self).space()
    }

    fn is_whole(&self) -> bool {
        (**self).is_whole()
    }

    fn build(&self, raw: &Raw) -> Option<Value> {
        Some(Rc::new((**self).build(raw)?))
    }

    fn same(&self, a: &dyn Any, b: &dyn Any) -> bool {
        Domain::same(self, typed(a), typed(b))
    }

    fn debug<'a>(&self, value: &'a dyn Any) -> &'a dyn Debug {
        typed::<T>(value)
    }

    fn add_variable(&self, name: &'static str, variables: &mut Variables) {
        variables.add(name, self);
    }
}

pub(super) fn typed<T: 'static>(value: &dyn Any) -> &T {
    value.downcast_ref().expect("every term is well sorted")
}
