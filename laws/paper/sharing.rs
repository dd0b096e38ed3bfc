//! A cache of the prunings, folds and subexpressions that the lines of a calculation share.
//!
//! An entry is reused only for an identical input, and each use is charged the work of computing
//! it. So the cache saves time, and changes neither a result nor how far a budget goes.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::scope::{Many, TermCase};
use super::{Element, Scope};
use crate::algebra::{Collection, Constructor, Field, Pruned, Term};

/// How many terms have their prunings cached. This covers all subterms of most cases.
const CACHED_TERMS: usize = 24;

/// A cached value, and the work that it took to compute.
struct Metered<R> {
    value: R,
    work: u64,
}

impl<R> Metered<R> {
    fn compute(scope: &Scope, compute: impl FnOnce() -> R) -> Self {
        let before = scope.meter().work.get();
        let value = compute();
        let work = scope.meter().work.get() - before;
        Self { value, work }
    }

    fn reuse(&self, scope: &Scope) -> &R {
        scope.meter().charge(self.work as usize);
        &self.value
    }
}

/// The prunings of one term.
pub(super) struct Prunings<M: Collection> {
    term: Term<Element>,
    all: Metered<M::Of<Pruned<Element>>>,
    /// The latest `b`, and the product of each pruning with that `b`.
    products: RefCell<Option<(Element, Metered<Many<M>>)>>,
}

impl<M: Collection> Prunings<M> {
    pub fn all(&self) -> M::Of<Pruned<Element>> {
        self.all.value.clone()
    }
}

/// What a closure returned on a case.
struct CachedCall {
    closure: TypeId,
    case: TermCase,
    result: Metered<Rc<dyn Any>>,
}

/// What has been computed on the current case.
pub(super) struct Cache<M: Collection> {
    prunings: RefCell<Vec<Rc<Prunings<M>>>>,
    folds: RefCell<Folds>,
    calls: RefCell<Vec<CachedCall>>,
}

impl<M: Collection> Default for Cache<M> {
    fn default() -> Self {
        Self {
            prunings: RefCell::default(),
            folds: RefCell::default(),
            calls: RefCell::default(),
        }
    }
}

impl<M: Collection> Cache<M> {
    /// Frees the entries of the last case.
    pub fn clear(&self) {
        self.calls.borrow_mut().clear();
        self.prunings.borrow_mut().clear();
        self.folds.borrow_mut().by_address.clear();
    }

    /// The result of `closure` on `case`.
    pub fn call<C: AsRef<Scope>, R: 'static, F>(
        &self,
        closure: F,
        context: &C,
        case: &TermCase,
    ) -> Rc<R>
    where
        F: Fn(&C, &TermCase) -> R + 'static,
    {
        // The key is the closure's type, so two closures that differed only in their captures
        // would get each other's results.
        const { assert!(size_of::<F>() == 0, "a shared closure must capture nothing") };
        let compute = || Rc::new(closure(context, case)) as Rc<dyn Any>;
        let result = self.call_erased(context.as_ref(), TypeId::of::<F>(), case, &compute);
        result.downcast().expect("a closure has one type of result")
    }

    fn call_erased(
        &self,
        scope: &Scope,
        closure: TypeId,
        case: &TermCase,
        compute: &dyn Fn() -> Rc<dyn Any>,
    ) -> Rc<dyn Any> {
        let is_same = |old: &&CachedCall| {
            old.closure == closure
                && old.case.0.is_clone_of(&case.0)
                && is_identical(&old.case.1, &case.1)
        };
        if let Some(known) = self.calls.borrow().iter().find(is_same) {
            return Rc::clone(known.result.reuse(scope));
        }
        let (case, result) = (case.clone(), Metered::compute(scope, compute));
        let value = Rc::clone(&result.value);
        self.calls.borrow_mut().push(CachedCall {
            closure,
            case,
            result,
        });
        value
    }

    /// The prunings of `t`, which `prune` builds unless they are cached.
    pub fn prunings(
        &self,
        scope: &Scope,
        t: &Term<Element>,
        prune: impl FnOnce() -> M::Of<Pruned<Element>>,
    ) -> Rc<Prunings<M>> {
        let mut cached = self.prunings.borrow_mut();
        if let Some(known) = cached.iter().find(|known| is_identical(&known.term, t)) {
            known.all.reuse(scope);
            return Rc::clone(known);
        }
        let new = Rc::new(Prunings {
            term: t.clone(),
            all: Metered::compute(scope, prune),
            products: RefCell::new(None),
        });
        if cached.len() < CACHED_TERMS {
            cached.push(Rc::clone(&new));
        }
        new
    }

    /// `fold g`
    pub fn fold(&self, scope: &Scope, b: &Element, pruning: &Pruned<Element>) -> Element {
        self.folds.borrow_mut().of(scope, b, pruning)
    }

    /// `M (fold g)`
    pub fn products(&self, scope: &Scope, b: &Element, prunings: &Prunings<M>) -> Many<M> {
        let mut cached = prunings.products.borrow_mut();
        if let Some((_, known)) = cached.as_ref().filter(|(old, _)| old.is_clone_of(b)) {
            return known.reuse(scope).clone();
        }
        let new = Metered::compute(scope, || {
            M::map(&prunings.all.value, |pruning| self.fold(scope, b, pruning))
        });
        cached.insert((b.clone(), new)).1.value.clone()
    }
}

/// `fold g` of the subterms that prunings share.
#[derive(Default)]
struct Folds {
    b: Option<Element>,
    /// Each entry holds its subterm, so that no other term can get the same address.
    by_address: FxHashMap<usize, (Term<Element>, Metered<Element>)>,
}

impl Folds {
    fn of(&mut self, scope: &Scope, b: &Element, pruning: &Pruned<Element>) -> Element {
        if !self.b.as_ref().is_some_and(|old| old.is_clone_of(b)) {
            self.by_address.clear();
            self.b = Some(b.clone());
        }
        self.of_node(scope, b, pruning.as_term())
    }

    fn of_node(&mut self, scope: &Scope, b: &Element, node: &Term<Element>) -> Element {
        if node.out().constructor() == Constructor::PRUNED {
            return b.clone();
        }
        scope.f(b, node.out().map(|child| self.of_child(scope, b, child)))
    }

    fn of_child(&mut self, scope: &Scope, b: &Element, child: &Term<Element>) -> Element {
        if child.out().fields().is_empty() {
            return self.of_node(scope, b, child);
        }
        let address = std::ptr::from_ref(child.out()).addr();
        if let Some((_, known)) = self.by_address.get(&address) {
            return known.reuse(scope).clone();
        }
        let new = Metered::compute(scope, || self.of_node(scope, b, child));
        let value = new.value.clone();
        self.by_address.insert(address, (child.clone(), new));
        value
    }
}

/// Whether the terms have one form, and labels that are clones of each other. Labels that are
/// merely equal, such as 0.0 and −0.0, may give different results.
fn is_identical(s: &Term<Element>, t: &Term<Element>) -> bool {
    let (s, t) = (s.out(), t.out());
    let same = |pair: (&Field<Element, _>, &Field<Element, _>)| match pair {
        (Field::Label(a), Field::Label(b)) => a.is_clone_of(b),
        (Field::Child(s), Field::Child(t)) => is_identical(s, t),
        _ => false,
    };
    std::ptr::eq(s, t)
        || (s.constructor(), s.fields().len()) == (t.constructor(), t.fields().len())
            && s.fields().iter().zip(t.fields()).all(same)
}
