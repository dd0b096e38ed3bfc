//! A variable of a law: what the engine needs to know of its domain.

use std::any::{Any, type_name};
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::thread;

use super::Binding;
use super::advice::Adviser;
use super::raw::Raw;
use super::space::Space;

/// Builds a typed value from a raw one, unless a filter rejects it.
pub(crate) type Build<T> = Rc<dyn Fn(&Raw) -> Option<T>>;

/// Gives the lines that a counterexample shows for a variable's name and its value.
pub(crate) type Describe = dyn Fn(&str, &dyn Shown) -> Vec<Binding>;

/// A typed value that a counterexample can show.
pub(crate) trait Shown: Any + Debug {}

impl<T: Any + Debug> Shown for T {}

/// The part of a domain that does not depend on its type.
#[derive(Clone)]
pub(crate) struct Profile {
    pub space: Space,
    pub adviser: Adviser,
    /// Takes the place of `Debug` in a counterexample.
    pub describe: Option<Rc<Describe>>,
    /// Whether the values are data alone, and take about as much memory as their raw values.
    /// A user's `map` may give anything, such as a large buffer or an open file.
    pub is_plain_data: bool,
}

impl Profile {
    /// How a counterexample shows `value` as the variable `name`.
    pub fn bindings(&self, name: &str, value: &dyn Shown) -> Vec<Binding> {
        match &self.describe {
            Some(describe) => describe(name, value),
            None => vec![Binding::new(name, value)],
        }
    }
}

/// The same for clones of one domain, and different for any other domain that is alive.
pub(super) type DomainId = *const ();

#[derive(Clone)]
pub(crate) struct Variable {
    pub(super) name: &'static str,
    pub(super) type_name: &'static str,
    pub(super) profile: Rc<Profile>,
    pub(super) domain_id: DomainId,
    empty_store: Rc<dyn Store>,
}

impl Variable {
    pub fn new<T: Debug + 'static>(
        name: &'static str,
        profile: Rc<Profile>,
        build: Build<T>,
    ) -> Self {
        Self {
            name,
            type_name: type_name::<T>(),
            profile,
            domain_id: Rc::as_ptr(&build).cast(),
            empty_store: Rc::new(TypedStore {
                build,
                values: Vec::new(),
            }),
        }
    }

    pub(super) fn space(&self) -> &Space {
        &self.profile.space
    }

    pub(super) fn new_store(&self) -> Box<dyn Store> {
        self.empty_store.empty()
    }
}

/// A `Vec` of the typed values of one variable, with their type hidden.
pub(super) trait Store {
    /// An empty store for the same variable.
    fn empty(&self) -> Box<dyn Store>;

    /// Builds the value of `raw`, and gives its slot. `None` means that a filter rejected it.
    fn push(&mut self, raw: &Raw) -> Option<usize>;

    fn truncate(&mut self, length: usize);

    fn get(&self, slot: usize) -> &dyn Shown;

    /// The `Vec` itself.
    fn all(&self) -> &dyn Any;
}

struct TypedStore<T> {
    build: Build<T>,
    values: Vec<T>,
}

impl<T: Debug + 'static> Store for TypedStore<T> {
    fn empty(&self) -> Box<dyn Store> {
        let (build, values) = (Rc::clone(&self.build), Vec::new());
        Box::new(Self { build, values })
    }

    fn push(&mut self, raw: &Raw) -> Option<usize> {
        self.values.push((self.build)(raw)?);
        Some(self.values.len() - 1)
    }

    fn truncate(&mut self, length: usize) {
        self.values.truncate(length);
    }

    fn get(&self, slot: usize) -> &dyn Shown {
        &self.values[slot]
    }

    fn all(&self) -> &dyn Any {
        &self.values
    }
}

/// `Vec` would abort the process if the `Drop` of a second value panicked while the first unwinds.
impl<T> Drop for TypedStore<T> {
    fn drop(&mut self) {
        let mut first_panic = None;
        while let Some(value) = self.values.pop() {
            first_panic = first_panic.or(catch_unwind(AssertUnwindSafe(|| drop(value))).err());
        }
        if let Some(panic) = first_panic.filter(|_| !thread::panicking()) {
            resume_unwind(panic);
        }
    }
}
