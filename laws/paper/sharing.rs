//! The prunings of a term, their products, and whatever else the lines of a calculation share.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::context::Many;
use super::inputs::TermCase;
use super::{Context, Element, Scope};
use crate::algebra::{Collection, Constructor, Field, Pruned, Term};

/// How many terms are kept, which is enough for all subterms of most cases.
const KEPT: usize = 24;

/// A result, and the work that it took. Each use is charged that, so a budget goes as far as ever.
struct Worked<R>(R, u64);

impl<R> Worked<R> {
    fn by(scope: &Scope, work: impl FnOnce() -> R) -> Self {
        let before = scope.meter().work.get();
        Self(work(), scope.meter().work.get() - before)
    }

    fn reused(&self, scope: &Scope) -> &R {
        scope.meter().charge(self.1 as usize);
        &self.0
    }
}

/// The prunings of one term.
pub(super) struct Prunings<M: Collection> {
    term: Term<Element>,
    all: Worked<M::Of<Pruned<Element>>>,
    /// The latest `b`, and the products with it.
    products: RefCell<Option<(Element, Worked<Many<M>>)>>,
}

impl<M: Collection> Prunings<M> {
    pub fn all(&self) -> M::Of<Pruned<Element>> {
        self.all.0.clone()
    }
}

/// What was worked out on the case at hand.
pub(super) struct Kept<M: Collection> {
    prunings: RefCell<Vec<Rc<Prunings<M>>>>,
    folds: RefCell<Folds>,
    results: RefCell<Vec<Shared>>,
}

/// What a function gave on a case.
struct Shared {
    function: TypeId,
    case: TermCase,
    result: Worked<Rc<dyn Any>>,
}

impl<M: Collection> Default for Kept<M> {
    fn default() -> Self {
        Self {
            prunings: RefCell::default(),
            folds: RefCell::default(),
            results: RefCell::default(),
        }
    }
}

/// `fold g` of the parts that prunings share.
#[derive(Default)]
struct Folds {
    b: Option<Element>,
    /// By the address of a part, which is its own while the part is held here.
    by_address: FxHashMap<usize, (Term<Element>, Worked<Element>)>,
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
        scope.f(b, node.out().map(|part| self.of_part(scope, b, part)))
    }

    fn of_part(&mut self, scope: &Scope, b: &Element, part: &Term<Element>) -> Element {
        if part.out().fields().is_empty() {
            return self.of_node(scope, b, part);
        }
        let address = std::ptr::from_ref(part.out()).addr();
        if let Some((_, known)) = self.by_address.get(&address) {
            return known.reused(scope).clone();
        }
        let new = Worked::by(scope, || self.of_node(scope, b, part));
        let value = new.0.clone();
        self.by_address.insert(address, (part.clone(), new));
        value
    }
}

/// Whether both have the very same labels. Equal ones, such as 0.0 and −0.0, may yet act apart.
fn is_copy(s: &Term<Element>, t: &Term<Element>) -> bool {
    let (s, t) = (s.out(), t.out());
    let same = |pair: (&Field<Element, _>, &Field<Element, _>)| match pair {
        (Field::Label(a), Field::Label(b)) => a.is_clone_of(b),
        (Field::Child(s), Field::Child(t)) => is_copy(s, t),
        _ => false,
    };
    std::ptr::eq(s, t)
        || (s.constructor(), s.fields().len()) == (t.constructor(), t.fields().len())
            && s.fields().iter().zip(t.fields()).all(same)
}

impl<M: Collection> Context<M> {
    /// Frees what was kept. A result is only ever reused for the very same input.
    pub fn forget_case(&self) {
        self.kept().results.borrow_mut().clear();
        self.kept().prunings.borrow_mut().clear();
        self.kept().folds.borrow_mut().by_address.clear();
    }

    /// What `part` of a line comes to on `case`.
    pub fn shared<R: 'static, F>(&self, part: F, case: &TermCase) -> Rc<R>
    where
        F: Fn(&Self, &TermCase) -> R + 'static,
    {
        let result = self.result(TypeId::of::<F>(), case, &|| Rc::new(part(self, case)));
        result
            .downcast()
            .expect("a function has one type of result")
    }

    fn result(
        &self,
        function: TypeId,
        case: &TermCase,
        work: &dyn Fn() -> Rc<dyn Any>,
    ) -> Rc<dyn Any> {
        let results = &self.kept().results;
        let is_same = |old: &&Shared| {
            old.function == function
                && old.case.0.is_clone_of(&case.0)
                && is_copy(&old.case.1, &case.1)
        };
        if let Some(known) = results.borrow().iter().find(is_same) {
            return Rc::clone(known.result.reused(self));
        }
        let (case, result) = (case.clone(), Worked::by(self, work));
        let value = Rc::clone(&result.0);
        results.borrow_mut().push(Shared {
            function,
            case,
            result,
        });
        value
    }

    /// `fold g`
    pub fn fold_g(&self, b: &Element, pruning: &Pruned<Element>) -> Element {
        self.kept().folds.borrow_mut().of(self, b, pruning)
    }

    /// `prune`
    pub fn prunings(&self, t: &Term<Element>) -> Rc<Prunings<M>> {
        let mut kept = self.kept().prunings.borrow_mut();
        if let Some(known) = kept.iter().find(|known| is_copy(&known.term, t)) {
            known.all.reused(self);
            return Rc::clone(known);
        }
        let new = Rc::new(Prunings {
            term: t.clone(),
            all: Worked::by(self, || self.prune(t)),
            products: RefCell::new(None),
        });
        if kept.len() < KEPT {
            kept.push(Rc::clone(&new));
        }
        new
    }

    /// `M (fold g)`
    pub fn folded(&self, b: &Element, prunings: &Prunings<M>) -> Many<M> {
        let mut kept = prunings.products.borrow_mut();
        if let Some((_, known)) = kept.as_ref().filter(|(old, _)| old.is_clone_of(b)) {
            return known.reused(self).clone();
        }
        let new = Worked::by(self, || {
            self.map(&prunings.all.0, |pruning| self.fold_g(b, pruning))
        });
        kept.insert((b.clone(), new)).1.0.clone()
    }

    /// `M (fold g) · prune`, which builds every pruning.
    pub fn products(&self, b: &Element, t: &Term<Element>) -> Many<M> {
        self.folded(b, &self.prunings(t))
    }
}
