//! The convergence of a state-based CRDT.

use std::fmt::{Arguments, Debug};
use std::rc::Rc;

use super::numbered;
use super::replicas::{Event, REPLICAS, Replicated, histories};
use crate::laws::families::rows::family;
use crate::laws::families::sides::{alike, broken};
use crate::{Domain, Outcome, Suite, for_all};

/// Three replicas of one history converge: it does not matter in which order they are merged, or
/// how often, and merging an old state undoes nothing.
///
/// The first four arguments are those of [`Domain::replicas`]. States are compared by what
/// `read` gives, which is `Clone::clone` for the whole state.
///
/// ```
/// use lawcheck::{Domain, laws};
///
/// // A counter with a tally for each replica.
/// laws::convergence(
///     Domain::range(1..=9_u64),
///     |_| [0_u64; 3],
///     |tallies, replica, amount| tallies[replica] += amount,
///     |own, other| *own = std::array::from_fn(|i| own[i].max(other[i])),
///     |tallies| tallies.iter().sum::<u64>(),
/// )
/// .cases(500)
/// .assert();
/// ```
pub fn convergence<T: Clone + 'static, A: Debug + 'static, K: PartialEq + Debug, E>(
    actions: Domain<A, E>,
    start: impl Fn(usize) -> T + 'static,
    apply: impl Fn(&mut T, usize, &A) + 'static,
    merge: impl Fn(&mut T, &T) + 'static,
    read: impl Fn(&T) -> K + 'static,
) -> Suite {
    let crdt = Rc::new(Crdt {
        system: Replicated::new(start, apply, merge),
        agree: Box::new(move |(left, by), (right, other)| {
            let (left, right) = (read(left), read(right));
            if alike(&left, &right, K::eq) {
                return Outcome::Holds;
            }
            broken(
                format!("{left:?}, by {by}"),
                format!("{right:?}, by {other}"),
            )
        }),
    });
    let (events, histories) = histories(actions);
    let histories = histories.shown_as(move |_, steps| numbered(&events, steps));
    let law = |check: fn(&Crdt<T, A>, &[Event<A>]) -> Outcome| {
        let crdt = crdt.clone();
        for_all!((steps in histories) => check(&crdt, steps))
    };
    let rows = [
        (
            "convergence.order",
            "the order and grouping of merges do not matter",
            law(Crdt::in_any_order),
        ),
        (
            "convergence.repeat",
            "merging a state again changes nothing",
            law(Crdt::repeated),
        ),
        (
            "convergence.stale",
            "a replica's state wins over each of its earlier ones",
            law(Crdt::stale),
        ),
    ];
    family("state-based CRDTs", rows).about::<T>()
}

/// A state, with the expression that produced it.
type NamedState<'a, T> = (&'a T, Arguments<'a>);
type Agree<T> = dyn Fn(NamedState<T>, NamedState<T>) -> Outcome;

/// A history that shows a fault is rare, so each is tried with the replicas in every order.
const ORDERS: [[usize; REPLICAS]; 6] = [
    [0, 1, 2],
    [1, 0, 2],
    [0, 2, 1],
    [2, 0, 1],
    [1, 2, 0],
    [2, 1, 0],
];

struct Crdt<T, A> {
    system: Replicated<T, A>,
    agree: Box<Agree<T>>,
}

impl<T: Clone, A> Crdt<T, A> {
    fn merged(&self, own: &T, other: &T) -> T {
        let mut merged = own.clone();
        (self.system.merge)(&mut merged, other);
        merged
    }

    fn in_any_order(&self, history: &[Event<A>]) -> Outcome {
        let r = self.system.after(history);
        let pairs = ORDERS.map(|[i, j, _]| self.merged(&r[i], &r[j]));
        let all = self.merged(&pairs[0], &r[2]);
        let is_all =
            |state: NamedState<T>| (self.agree)(state, (&all, format_args!("(r0 ∘ r1) ∘ r2")));
        // Neighbours in `ORDERS` have their first two swapped.
        let swapped = (0..ORDERS.len()).step_by(2).map(|n| {
            let [i, j, _] = ORDERS[n];
            (self.agree)(
                (&pairs[n], format_args!("r{i} ∘ r{j}")),
                (&pairs[n + 1], format_args!("r{j} ∘ r{i}")),
            )
        });
        let regrouped = ORDERS.iter().zip(&pairs).map(|(&[i, j, k], pair)| {
            is_all((
                &self.merged(pair, &r[k]),
                format_args!("(r{i} ∘ r{j}) ∘ r{k}"),
            ))
            .and(|| {
                is_all((
                    &self.merged(&r[k], pair),
                    format_args!("r{k} ∘ (r{i} ∘ r{j})"),
                ))
            })
        });
        swapped.chain(regrouped).collect()
    }

    fn repeated(&self, history: &[Event<A>]) -> Outcome {
        let r = self.system.after(history);
        let own = r.iter().enumerate().map(|(i, state)| {
            (self.agree)(
                (&self.merged(state, state), format_args!("r{i} ∘ r{i}")),
                (state, format_args!("r{i}")),
            )
        });
        let others = ORDERS.iter().map(|&[i, j, _]| {
            let once = self.merged(&r[i], &r[j]);
            (self.agree)(
                (
                    &self.merged(&once, &r[j]),
                    format_args!("(r{i} ∘ r{j}) ∘ r{j}"),
                ),
                (&once, format_args!("r{i} ∘ r{j}")),
            )
        });
        own.chain(others).collect()
    }

    fn stale(&self, history: &[Event<A>]) -> Outcome {
        if history.is_empty() {
            return Outcome::Unmet;
        }
        let mut r = self.system.after(&[]);
        let mut earlier = Vec::new();
        for event in history {
            earlier.push((event.replica(), r[event.replica()].clone()));
            self.system.perform(&mut r, event);
        }
        let outcomes = (1..).zip(earlier).map(|(step, (i, old))| {
            (self.agree)(
                (
                    &self.merged(&r[i], &old),
                    format_args!("r{i} ∘ (r{i} before step {step})"),
                ),
                (&r[i], format_args!("r{i}")),
            )
        });
        outcomes.collect()
    }
}
