//! `Sum` and `Product`, against a fold by `+` and `*`.

use std::cell::LazyCell;
use std::rc::Rc;

use itertools::Itertools;

use super::forms::{Evaluated, Form, Forms, Same, answers_agree, shown};
use crate::engine::{Budget, Property, Verdict, attempt, search};
use crate::laws::families::sides::{Erased, broken};
use crate::{Domain, Outcome, Suite, for_all};

/// `sum` or `product`, on values or on references.
#[derive(Clone, Copy)]
pub(super) struct Folder {
    pub text: &'static str,
    pub apply: fn(&[&dyn Erased]) -> Box<dyn Erased>,
}

struct FoldTrait {
    id: &'static str,
    source: &'static str,
    symbol: &'static str,
    /// A longer list is truncated to this many terms.
    most_terms: usize,
}

/// A sum gets enough terms to test code that works in chunks.
const SUM: FoldTrait = FoldTrait {
    id: "sum.fold",
    source: "std::iter::Sum",
    symbol: "+",
    most_terms: 70,
};

/// A product gets few terms, because one of big numbers grows with each term.
const PRODUCT: FoldTrait = FoldTrait {
    id: "product.fold",
    source: "std::iter::Product",
    symbol: "*",
    most_terms: 9,
};

/// How many triples are tried, to see whether an operator rounds.
const TRIPLES: u64 = 2_000;

/// Whether an operator rounds, and so is not associative, as with floats. The search that decides
/// it runs on first use.
type Rounds = LazyCell<bool, Box<dyn FnOnce() -> bool>>;

pub(super) struct Fold {
    kind: FoldTrait,
    folders: Vec<Folder>,
    op: Form,
    same: Same,
}

impl Fold {
    pub fn sum(add: &Forms, folders: &[Folder]) -> Option<Self> {
        Self::new(SUM, add, folders)
    }

    pub fn product(mul: &Forms, folders: &[Folder]) -> Option<Self> {
        Self::new(PRODUCT, mul, folders)
    }

    fn new(kind: FoldTrait, forms: &Forms, folders: &[Folder]) -> Option<Self> {
        let (op, same) = forms.foldable().filter(|_| !folders.is_empty())?;
        Some(Self {
            kind,
            folders: folders.to_vec(),
            op,
            same,
        })
    }

    pub fn law<T: Erased, E>(self, domain: &Domain<T, E>) -> Suite {
        let fold = Rc::new(self);
        let (own, inner) = (fold.clone(), fold.clone());
        let rounds = rounds(for_all!((a in domain, b in domain, c in domain)
            => !inner.grouping_matters(&[a, b, c])));
        let property = for_all!((terms in domain.clone().vec())
            => own.agrees(&mut terms.iter().map(|term| term as _), &rounds));
        fold.suite(property).about::<T>()
    }

    fn suite(&self, property: Property) -> Suite {
        let FoldTrait {
            id, source, symbol, ..
        } = self.kind;
        let texts = self.folders.iter().map(|folder| folder.text).join(" = ");
        let statement = format!("{texts} = the fold by {symbol}, from its identity");
        Suite::law(id, statement, property)
            .stated_in(source)
            .advisory()
    }

    fn agrees(&self, terms: &mut dyn Iterator<Item = &dyn Erased>, rounds: &Rounds) -> Outcome {
        let terms = terms.take(self.kind.most_terms).collect_vec();
        let outcomes = self.folders.iter().map(|folder| match terms[..] {
            [] => Outcome::Holds,
            [only] => self.on_one(folder, only),
            _ => self.on_many(folder, &terms, rounds),
        });
        outcomes.collect()
    }

    /// Checks that folding one term gives the term, and that combining the empty fold with the term
    /// does too.
    fn on_one(&self, folder: &Folder, term: &dyn Erased) -> Outcome {
        // A type whose values have a size or a unit may have no identity, and may panic.
        let empty = attempt(|| (folder.apply)(&[])).ok();
        let joined = empty
            .as_deref()
            .and_then(|empty| self.apply(empty, term).ok());
        // Even a true identity can make a NaN: in complex numbers, 1 × ∞ has a part 0 × ∞.
        let has_identity = empty.is_none_or(|empty| !self.is_nan(&*empty));
        if self.is_nan(term) || has_identity && joined.as_deref().is_some_and(|x| self.is_nan(x)) {
            return Outcome::Holds;
        }
        let by_join = format!("[].{} {} the term", folder.text, self.kind.symbol);
        let answers = [(attempt(|| (folder.apply)(&[term])), folder.text)];
        let mut answers = answers
            .into_iter()
            .chain(joined.map(|x| (Ok(x), &*by_join)));
        let is_term = |answer: &Evaluated| answer.as_deref().is_ok_and(|x| (self.same)(x, term));
        match answers.find(|(answer, _)| !is_term(answer)) {
            Some((answer, by)) => broken(shown(&answer, by), format!("{term:?}")),
            None => Outcome::Holds,
        }
    }

    /// The traits promise no grouping and no precision. So where those matter, a sum of more
    /// than two terms may differ from the fold.
    fn on_many(&self, folder: &Folder, terms: &[&dyn Erased], rounds: &Rounds) -> Outcome {
        let Some([given, expected]) = self.difference(folder, terms) else {
            return Outcome::Holds;
        };
        let may_differ = terms.len() > 2
            && match (&given, &expected) {
                (_, Err(_)) => true,
                (Err(_), _) => self.a_suffix_panics(terms),
                _ => **rounds || self.grouping_matters(terms),
            };
        if may_differ {
            return self.on_two_of(folder, terms);
        }
        self.broken(folder, [given, expected], "")
    }

    /// Checks the fold with all terms but two replaced by the identity. Then nothing is rounded
    /// twice, and a term that is lost or misplaced still shows.
    fn on_two_of(&self, folder: &Folder, terms: &[&dyn Erased]) -> Outcome {
        let Ok(identity) = attempt(|| (folder.apply)(&[])) else {
            return Outcome::Unmet;
        };
        let places = terms
            .iter()
            .positions(|term| !(self.same)(*term, &*identity));
        let places = places.collect_vec();
        let Some(last) = places.len().checked_sub(1) else {
            return Outcome::Unmet;
        };
        let outcomes = [[0, last], [last / 2, last.div_ceil(2)]].map(|kept| {
            let [i, j] = kept.map(|index| places[index]);
            let mut sparse = vec![&*identity; terms.len()];
            (sparse[i], sparse[j]) = (terms[i], terms[j]);
            match self.difference(folder, &sparse) {
                Some(answers @ [_, Ok(_)]) => {
                    let how = format!(" on terms {i} and {j}, with the identity for the others");
                    self.broken(folder, answers, &how)
                }
                _ => Outcome::Holds,
            }
        });
        outcomes.into_iter().collect()
    }

    /// The results of `folder` and of a left fold, if they disagree.
    fn difference(&self, folder: &Folder, terms: &[&dyn Erased]) -> Option<[Evaluated; 2]> {
        let given = attempt(|| (folder.apply)(terms));
        let expected = self.folded(terms[0], &terms[1..]);
        let identity_made_nan = || {
            let from_empty =
                || attempt(|| (folder.apply)(&[])).and_then(|x| self.folded(&*x, terms));
            given.as_deref().is_ok_and(|given| self.is_nan(given))
                && answers_agree(&self.same, &given, &from_empty())
        };
        let agree = answers_agree(&self.same, &given, &expected) || identity_made_nan();
        (!agree).then_some([given, expected])
    }

    fn broken(&self, folder: &Folder, [given, expected]: [Evaluated; 2], how: &str) -> Outcome {
        let by_fold = format!("the fold by {}", self.kind.symbol);
        broken(shown(&given, folder.text) + how, shown(&expected, &by_fold))
    }

    /// Whether grouping the terms to the left and to the right gives two different values.
    fn grouping_matters(&self, terms: &[&dyn Erased]) -> bool {
        let [before @ .., a, b] = terms else {
            return false;
        };
        let op = self.op.apply;
        let right = attempt(|| (before.iter()).rfold(op(*a, *b), |sum, term| op(*term, &*sum)));
        let left = self.folded(terms[0], &terms[1..]);
        left.is_ok() && right.is_ok() && !answers_agree(&self.same, &left, &right)
    }

    /// Whether folding some suffix of the terms panics. If so, a grouping other than the left
    /// fold's may overflow.
    fn a_suffix_panics(&self, terms: &[&dyn Erased]) -> bool {
        (1..terms.len() - 1).any(|start| self.folded(terms[start], &terms[start + 1..]).is_err())
    }

    /// Folds `first` and `rest` from the left. `rest` must not be empty.
    fn folded(&self, first: &dyn Erased, rest: &[&dyn Erased]) -> Evaluated {
        let op = self.op.apply;
        attempt(|| (rest[1..].iter()).fold(op(first, rest[0]), |sum, term| op(&*sum, *term)))
    }

    fn apply(&self, a: &dyn Erased, b: &dyn Erased) -> Evaluated {
        self.folded(a, &[b])
    }

    fn is_nan(&self, value: &dyn Erased) -> bool {
        !(self.same)(value, value)
    }
}

/// The search has a seed of its own, so the answer is the same in every run.
fn rounds(associative: Property) -> Rounds {
    LazyCell::new(Box::new(move || {
        let mut budget = Budget::new(0, TRIPLES);
        budget.shrinks = 0;
        search(&associative, budget).verdict == Verdict::Refuted
    }))
}
