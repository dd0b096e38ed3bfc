//! A variable of a law: what the engine needs to know of its domain.

use std::any::{Any, type_name};
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::thread;

use super::Binding;
use super::advice::Adviser;
use super::observed_input::ObservedInput;
use super::raw::Raw;
use super::space::Space;

/// Builds a typed value from a raw one, unless a filter rejects it.
pub(crate) type Build<T> = Rc<dyn Fn(&Raw) -> Option<T>>;

/// Gives the lines that a counterexample shows for a variable's name and its value.
pub(crate) type Describe = dyn Fn(&str, &dyn Shown) -> Vec<Binding>;

/// Writes the Rust that builds the value of a raw one, if that can be done.
pub(crate) type WriteRust = dyn Fn(&Raw) -> Option<String>;

/// Builds one value of a variable anew at each call, for a law that uses the value up.
pub(crate) type Rebuild = Rc<dyn Fn() -> Box<dyn Any>>;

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
    pub maker: Maker,
}

/// Whose code builds the values of a domain. A domain with parts has the greatest of their makers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Maker {
    /// Our own code builds them, of numbers, texts and the containers of `std`.
    Lawcheck,
    /// The type's own `Deserialize` or `Arbitrary` builds them, and may add any fields.
    TheType,
    /// The user lists them or maps to them, so they may look nothing like their raw values.
    TheUser,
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
    /// Whether the type is known to have no interior mutability. A law gets only shared references,
    /// so it cannot change a plain value, and a used one is as good as a fresh one. It also has no
    /// user-defined `Drop`, so a pool drops it without catching panics.
    pub(super) is_plain: bool,
    /// If the values are built by calls, a counterexample shows those in place of the `Debug` text.
    pub to_rust: Option<Rc<WriteRust>>,
    /// The inputs on which the equalities in the domain observe its values.
    pub observed_inputs: Vec<Rc<ObservedInput>>,
    empty_store: Rc<dyn Store>,
}

impl Variable {
    pub fn new<T: Debug + 'static>(
        name: &'static str,
        profile: Rc<Profile>,
        build: Build<T>,
        is_plain: bool,
    ) -> Self {
        Self {
            name,
            type_name: type_name::<T>(),
            profile,
            is_plain,
            domain_id: Rc::as_ptr(&build).cast(),
            to_rust: None,
            observed_inputs: Vec::new(),
            empty_store: Rc::new(TypedStore::new(build)),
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

    /// Builds the value of `raw` and appends it. This gives `false` if a filter rejects the value.
    fn push(&mut self, raw: &Raw) -> bool;

    /// Builds the value at `position` again. This gives `false` if a filter rejects it this time.
    fn refresh(&mut self, position: usize) -> bool;

    fn pop(&mut self);

    /// Drops all values at once. It is only for plain ones, because a second panic in a `Drop` would abort.
    fn clear(&mut self);

    fn get(&self, position: usize) -> &dyn Shown;

    fn rebuild(&self, position: usize) -> Rebuild;

    /// The `Vec` itself.
    fn all(&self) -> &dyn Any;
}

struct TypedStore<T> {
    build: Build<T>,
    values: Vec<T>,
    /// What each value was built from.
    raws: Vec<Raw>,
}

impl<T> TypedStore<T> {
    fn new(build: Build<T>) -> Self {
        Self {
            build,
            values: Vec::new(),
            raws: Vec::new(),
        }
    }
}

impl<T: Debug + 'static> Store for TypedStore<T> {
    fn empty(&self) -> Box<dyn Store> {
        Box::new(Self::new(Rc::clone(&self.build)))
    }

    fn push(&mut self, raw: &Raw) -> bool {
        let Some(value) = (self.build)(raw) else {
            return false;
        };
        self.values.push(value);
        self.raws.push(raw.clone());
        true
    }

    fn refresh(&mut self, position: usize) -> bool {
        let value = (self.build)(&self.raws[position]);
        value.map(|value| self.values[position] = value).is_some()
    }

    fn pop(&mut self) {
        self.raws.pop();
        self.values.pop();
    }

    fn clear(&mut self) {
        self.raws.clear();
        self.values.clear();
    }

    fn rebuild(&self, position: usize) -> Rebuild {
        let (build, raw) = (Rc::clone(&self.build), self.raws[position].clone());
        Rc::new(move || {
            Box::new(build(&raw).expect("the domain has rejected a value that it gave before"))
        })
    }

    fn get(&self, position: usize) -> &dyn Shown {
        &self.values[position]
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
