//! Terms of any shape, with `fold`, `para` and `unfold`.
//!
//! Only the top few levels are walked by recursion, so a term may be as deep as memory allows.

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use smallvec::{SmallVec, smallvec};

use super::{Constructor, Field, Layer};

/// Room for the walk of a small term without allocating.
type Stack<T> = SmallVec<[T; 8]>;

/// How many levels are walked by recursion, which is quicker than keeping a stack.
const SHALLOW: u8 = 8;

/// A value of `μ(F a)`, with labels `A`. Clones share their nodes.
pub struct Term<A>(Rc<Node<A>>);

struct Node<A>(Layer<A, Term<A>>);

impl<A> Term<A> {
    /// The paper's `in`.
    pub fn new(layer: Layer<A, Self>) -> Self {
        Self(Rc::new(Node(layer)))
    }

    /// The paper's `out`: the top layer.
    pub fn out(&self) -> &Layer<A, Self> {
        &self.0.0
    }

    /// The first label of the top layer. Every term of a labelled variant has one.
    pub fn root(&self) -> Option<&A> {
        self.out().labels().next()
    }

    /// All labels, from left to right.
    pub fn contents(&self) -> impl Iterator<Item = &A> {
        let mut pending: Stack<_> = self.out().fields.iter().rev().collect();
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    Field::Label(a) => return Some(a),
                    Field::Child(child) => pending.extend(child.out().fields.iter().rev()),
                }
            }
        })
    }

    /// Grows a term from `seed`: `grow` gives the top layer, with a seed for each child.
    pub fn unfold<S>(seed: S, mut grow: impl FnMut(S) -> Layer<A, S>) -> Self {
        let mut open = |seed| {
            let layer = grow(seed);
            (Layer::bare(layer.constructor), layer.fields.into_iter())
        };
        let mut ancestors = Vec::new();
        let (mut built, mut rest) = open(seed);
        loop {
            match rest.next() {
                Some(Field::Label(a)) => built.fields.push(Field::Label(a)),
                Some(Field::Child(seed)) => {
                    ancestors.push((built, rest));
                    (built, rest) = open(seed);
                }
                None => {
                    let term = Self::new(built);
                    let Some(parent) = ancestors.pop() else {
                        return term;
                    };
                    (built, rest) = parent;
                    built.fields.push(Field::Child(term));
                }
            }
        }
    }
}

impl<A: Clone> Term<A> {
    /// Replaces each node, bottom up, by `f` of its labels and its children's results.
    pub fn fold<B>(&self, mut f: impl FnMut(Layer<A, B>) -> B) -> B {
        self.walk(SHALLOW, &mut |_, layer| f(layer))
    }

    /// A fold in which `f` sees each child itself beside its result.
    pub fn para<B>(&self, mut f: impl FnMut(Layer<A, (B, Self)>) -> B) -> B {
        self.walk(SHALLOW, &mut |term, layer| (f(layer), term.clone()))
            .0
    }

    /// `T g`: applies `g` to every label.
    pub fn map<B>(&self, mut g: impl FnMut(&A) -> B) -> Term<B> {
        self.fold(|layer| Term::new(layer.bimap(&mut g, Term::clone)))
    }

    // `dyn` keeps this to one copy for each pair of types.
    fn walk<B>(&self, levels: u8, f: &mut dyn FnMut(&Self, Layer<A, B>) -> B) -> B {
        let Some(below) = levels.checked_sub(1) else {
            return self.walk_deep(f);
        };
        let layer = self.out().map(|child| child.walk(below, f));
        f(self, layer)
    }

    fn walk_deep<B>(&self, f: &mut dyn FnMut(&Self, Layer<A, B>) -> B) -> B {
        let open = |term: &Self| Layer::bare(term.out().constructor);
        let mut ancestors = Stack::new();
        let (mut term, mut done) = (self, open(self));
        loop {
            match term.out().fields.get(done.fields.len()) {
                Some(Field::Label(a)) => done.fields.push(Field::Label(a.clone())),
                Some(Field::Child(child)) => {
                    ancestors.push((term, done));
                    (term, done) = (child, open(child));
                }
                None => {
                    let result = f(term, done);
                    let Some(parent) = ancestors.pop() else {
                        return result;
                    };
                    (term, done) = parent;
                    done.fields.push(Field::Child(result));
                }
            }
        }
    }
}

impl<A> Clone for Term<A> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<A> Drop for Node<A> {
    fn drop(&mut self) {
        // Most nodes are leaves or share their children, and so leave no orphan.
        if self
            .0
            .children()
            .all(|child| Rc::strong_count(&child.0) > self.0.fields.len())
        {
            return;
        }
        // Each orphan loses its fields before it is dropped, so drops never nest.
        let mut orphans = Stack::new();
        let mut detach = std::mem::take(&mut self.0.fields);
        loop {
            while let Some(field) = detach.pop() {
                if let Field::Child(Term(node)) = field {
                    orphans.extend(Rc::into_inner(node));
                }
            }
            let Some(mut orphan) = orphans.pop() else {
                return;
            };
            detach = std::mem::take(&mut orphan.0.fields);
        }
    }
}

impl<A> Term<A> {
    /// The first difference in a left-to-right walk of both terms.
    fn compare(&self, other: &Self, levels: u8, labels: &impl Fn(&A, &A) -> Ordering) -> Ordering {
        let Some(below) = levels.checked_sub(1) else {
            return self.compare_deep(other, labels);
        };
        if Rc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        let mut order = self.head().cmp(&other.head());
        let mut pairs = self.out().fields().iter().zip(other.out().fields());
        while let Some(pair) = pairs.next().filter(|_| order.is_eq()) {
            order = match pair {
                (Field::Child(s), Field::Child(t)) => s.compare(t, below, labels),
                (a, b) => compare_labels(a, b, labels),
            };
        }
        order
    }

    fn compare_deep(&self, other: &Self, labels: &impl Fn(&A, &A) -> Ordering) -> Ordering {
        let mut pending = Stack::new();
        let mut next = Some((self, other));
        loop {
            if let Some((s, t)) = next.take().filter(|(s, t)| !Rc::ptr_eq(&s.0, &t.0)) {
                if s.head() != t.head() {
                    return s.head().cmp(&t.head());
                }
                pending.extend(s.out().fields.iter().zip(t.out().fields()).rev());
            }
            match pending.pop() {
                None => return Ordering::Equal,
                Some((Field::Child(s), Field::Child(t))) => next = Some((s, t)),
                Some((a, b)) => match compare_labels(a, b, labels) {
                    Ordering::Equal => {}
                    unequal => return unequal,
                },
            }
        }
    }

    fn head(&self) -> (Constructor, usize) {
        (self.out().constructor, self.out().fields.len())
    }
}

/// Compares two fields, of which at least one is a label. A label comes before a child.
fn compare_labels<A, X>(
    a: &Field<A, X>,
    b: &Field<A, X>,
    labels: &impl Fn(&A, &A) -> Ordering,
) -> Ordering {
    match (a, b) {
        (Field::Label(a), Field::Label(b)) => labels(a, b),
        (Field::Label(_), Field::Child(_)) => Ordering::Less,
        (Field::Child(_), _) => Ordering::Greater,
    }
}

impl<A: PartialEq> PartialEq for Term<A> {
    fn eq(&self, other: &Self) -> bool {
        self.compare(other, SHALLOW, &|a, b| (a == b).cmp(&true))
            .is_eq()
    }
}

impl<A: Eq> Eq for Term<A> {}

impl<A: Ord> PartialOrd for Term<A> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<A: Ord> Ord for Term<A> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare(other, SHALLOW, &A::cmp)
    }
}

impl<A: fmt::Debug> fmt::Debug for Term<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.out().constructor.fmt(f)?;
        let mut open: Stack<_> = smallvec![(self.out().fields(), 0)];
        while let Some((fields, written)) = open.pop() {
            let Some(field) = fields.get(written) else {
                f.write_str(if written == 0 { "" } else { ")" })?;
                continue;
            };
            f.write_str(if written == 0 { "(" } else { ", " })?;
            open.push((fields, written + 1));
            match field {
                Field::Label(a) => a.fmt(f)?,
                Field::Child(child) => {
                    child.out().constructor.fmt(f)?;
                    open.push((child.out().fields(), 0));
                }
            }
        }
        Ok(())
    }
}
