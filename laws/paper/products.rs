//! The prunings of a term and their products, which the lines of a calculation ask for again and again.

use std::cell::RefCell;
use std::rc::Rc;

use super::context::Many;
use super::{Context, Element};
use crate::algebra::{Collection, Field, Pruned, Term};

/// How many terms are kept, which is enough for all subterms of most cases.
const KEPT: usize = 24;

/// A result, and the work that it took. Each use is charged that, so a budget goes as far as ever.
struct Worked<R>(R, u64);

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

/// The terms of the case at hand that were pruned.
pub(super) type Kept<M> = RefCell<Vec<Rc<Prunings<M>>>>;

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
    /// Lets go of the last case.
    pub fn forget_prunings(&self) {
        self.kept().borrow_mut().clear();
    }

    /// `prune`
    #[inline(never)]
    pub fn prunings(&self, t: &Term<Element>) -> Rc<Prunings<M>> {
        let mut kept = self.kept().borrow_mut();
        if let Some(known) = kept.iter().find(|known| is_copy(&known.term, t)) {
            self.meter().charge(known.all.1 as usize);
            return Rc::clone(known);
        }
        let new = Rc::new(Prunings {
            term: t.clone(),
            all: self.worked(|| self.prune(t)),
            products: RefCell::new(None),
        });
        if kept.len() < KEPT {
            kept.push(Rc::clone(&new));
        }
        new
    }

    /// `M (fold g)`
    #[inline(never)]
    pub fn folded(&self, b: &Element, prunings: &Prunings<M>) -> Many<M> {
        let mut kept = prunings.products.borrow_mut();
        if let Some((_, known)) = kept.as_ref().filter(|(old, _)| old.is_clone_of(b)) {
            self.meter().charge(known.1 as usize);
            return known.0.clone();
        }
        let new = self.worked(|| self.map(&prunings.all.0, |pruning| self.fold_g(b, pruning)));
        kept.insert((b.clone(), new)).1.0.clone()
    }

    /// `M (fold g) · prune`, which builds every pruning.
    pub fn products(&self, b: &Element, t: &Term<Element>) -> Many<M> {
        self.folded(b, &self.prunings(t))
    }

    fn worked<R>(&self, work: impl FnOnce() -> R) -> Worked<R> {
        let before = self.meter().work.get();
        Worked(work(), self.meter().work.get() - before)
    }
}
