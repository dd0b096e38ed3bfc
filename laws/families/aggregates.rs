//! Aggregates, such as sketches and statistics, that are built from parts and merged.
//!
//! The main law is that of a monad algebra: reducing some parts and then their results is reducing
//! all the items. The optional laws say whether the items are taken as a list, a bag or a set.

use std::fmt::{self, Debug};
use std::rc::Rc;

use itertools::chain;

use super::rows::family;
use crate::domains::observed::results_agree;
use crate::engine::{Binding, context};
use crate::suite::Meanings;
use crate::{Domain, Outcome, Suite, for_all};

const SOURCE: &str = "monad algebras";
/// The most levels of [`Parts`], counting the leaves.
const DEPTH: usize = 8;

/// However some `items` are cut into parts, empty ones too, and however the merges of those parts are
/// grouped, `read` gives what it does after all the items were pushed. Two NaNs agree.
///
/// ```
/// use lawcheck::{Domain, Verdict, laws};
///
/// let add = |sum: &mut i64, n: &i32| *sum += i64::from(*n);
/// let report = laws::aggregate(Domain::any(), || 0, add, |sum, other| *sum += other, |sum| *sum).check();
/// assert!(report.is_ok());
/// assert_eq!(report.get("aggregate.repeats").unwrap().verdict, Verdict::Refuted);
/// ```
///
/// The laws `aggregate.order` and `aggregate.repeats` are optional. They say whether the order of the
/// items matters, and whether repeats do, and they fail no test unless [`Suite::must_hold`] names them.
///
/// For a result that is rounded, let `read` return [`approx`](crate::approx) of it.
pub fn aggregate<A: Clone + Debug + 'static, S: 'static, R: PartialEq + Debug + 'static, E>(
    items: Domain<A, E>,
    new: impl Fn() -> S + 'static,
    push: impl Fn(&mut S, &A) + 'static,
    merge: impl Fn(&mut S, S) + 'static,
    read: impl Fn(&S) -> R + 'static,
) -> Suite {
    let aggregate = Rc::new(Aggregate {
        new: Box::new(new),
        push: Box::new(push),
        merge: Box::new(merge),
        read: Box::new(read),
    });
    let lists = items.vec();

    let own = Rc::clone(&aggregate);
    let merges = for_all!((parts in Parts::all(&lists)) => {
        own.compare(&own.of_parts(parts), &own.of_items(parts.items()))
    });
    let own = Rc::clone(&aggregate);
    let order = for_all!((before in lists, xs in lists, ys in lists, after in lists) => {
        own.compare(&own.of_items(chain!(before, xs, ys, after)), &own.of_items(chain!(before, ys, xs, after)))
    });
    let own = aggregate;
    let repeats = for_all!((before in lists, xs in lists, after in lists) => {
        own.compare(&own.of_items(chain!(before, xs, xs, after)), &own.of_items(chain!(before, xs, after)))
    });

    let merges = (
        "aggregate.merge",
        "merging the parts = pushing all their items in order",
        merges,
    );
    let order = (
        "aggregate.order",
        "pushing before, xs, ys, after = pushing before, ys, xs, after",
        order,
    );
    let repeats = (
        "aggregate.repeats",
        "pushing before, xs, xs, after = pushing before, xs, after",
        repeats,
    );
    family(SOURCE, [merges])
        .and(family(SOURCE, [order]).optional(Meanings {
            if_holds: "The order of the items did not matter. If `aggregate.merge` holds, parts may be merged in any order.",
            if_refuted: "The result depends on the order of the items, so parts must be merged in order.",
        }))
        .and(family(SOURCE, [repeats]).optional(Meanings {
            if_holds: "Repeats did not count, so a part may be delivered twice in a row.",
            if_refuted: "The result counts repeats, so each item must be pushed exactly once.",
        }))
        .about::<S>()
}

type Push<S, A> = dyn Fn(&mut S, &A);
type Merge<S> = dyn Fn(&mut S, S);

struct Aggregate<S, A, R> {
    new: Box<dyn Fn() -> S>,
    push: Box<Push<S, A>>,
    merge: Box<Merge<S>>,
    read: Box<dyn Fn(&S) -> R>,
}

impl<S, A, R: PartialEq + Debug + 'static> Aggregate<S, A, R> {
    fn pushed<'a>(&self, mut state: S, items: impl IntoIterator<Item = &'a A>) -> S
    where
        A: 'a,
    {
        items
            .into_iter()
            .for_each(|item| (self.push)(&mut state, item));
        state
    }

    fn of_items<'a>(&self, items: impl IntoIterator<Item = &'a A>) -> S
    where
        A: 'a,
    {
        self.pushed((self.new)(), items)
    }

    fn of_parts(&self, parts: &Parts<A>) -> S {
        match parts {
            Parts::Pushed(items) => self.of_items(items),
            Parts::Merged(halves, later) => {
                let mut state = self.of_parts(&halves.0);
                (self.merge)(&mut state, self.of_parts(&halves.1));
                self.pushed(state, later)
            }
        }
    }

    fn compare(&self, left: &S, right: &S) -> Outcome {
        let (left, right) = ((self.read)(left), (self.read)(right));
        context::report_result(&left);
        Outcome::sides(results_agree(&left, &right), &left, &right)
    }
}

/// Some items that are cut into parts, with the grouping of the merges.
enum Parts<A> {
    Pushed(Vec<A>),
    /// The items of the vector are pushed after the merge.
    Merged(Box<(Self, Self)>, Vec<A>),
}

impl<A: Debug + 'static> Parts<A> {
    fn all(lists: &Domain<Vec<A>>) -> Domain<Self> {
        let all = Domain::recursive(DEPTH, |parts| {
            let merged = Domain::from((parts.clone(), parts, lists.clone()));
            Domain::one_of([
                lists.clone().map(Self::Pushed),
                merged.map(|(left, right, later)| Self::Merged(Box::new((left, right)), later)),
            ])
        });
        all.shown_as(|name, parts| vec![Binding::new(name, parts)])
    }

    /// All the items, from left to right.
    fn items(&self) -> Vec<&A> {
        match self {
            Self::Pushed(items) => items.iter().collect(),
            Self::Merged(halves, later) => {
                chain!(halves.0.items(), halves.1.items(), later).collect()
            }
        }
    }
}

/// Such as `merge([1], merge([], [2]) then [3])`.
impl<A: Debug> Debug for Parts<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pushed(items) => write!(f, "{items:?}"),
            Self::Merged(halves, later) if later.is_empty() => write!(f, "merge{halves:?}"),
            Self::Merged(halves, later) => write!(f, "merge{halves:?} then {later:?}"),
        }
    }
}
