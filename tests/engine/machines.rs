//! Histories reach deep states, and shrink to the shortest.

// The strategies for proptest are the benchmark's.
#[allow(dead_code)]
#[path = "../../benches/search/machines/machine.rs"]
mod machine;
#[path = "../../benches/search/machines/planted.rs"]
mod planted;
#[path = "../../benches/search/machines/queue.rs"]
mod queue;

use std::collections::BTreeSet;

use lawcheck::engine::{Budget, search};
use lawcheck::{Domain, Verdict, for_all, laws};

use crate::{SEEDS, drawn};
use machine::{Machine, steps_to_fail};
use planted::ListAction;

#[track_caller]
fn assert_shrinks_to_steps<M: Machine>(shortest: usize) {
    for seed in SEEDS {
        let steps = steps_to_fail::<M>(0, seed);
        let is_short = steps.is_some_and(|steps| (shortest..=shortest + 2).contains(&steps));
        assert!(is_short, "seed {seed}: {steps:?}");
    }
}

#[test]
fn a_stack_gets_deep_among_pops_and_clears() {
    assert_shrinks_to_steps::<planted::Stack>(130);
}

#[test]
fn a_ring_buffer_wraps_twice() {
    assert_shrinks_to_steps::<planted::Ring>(49);
}

#[test]
fn a_wide_key_that_is_there_is_removed() {
    assert_shrinks_to_steps::<planted::WideKeys>(31);
}

#[test]
fn many_clients_are_open_at_once() {
    assert_shrinks_to_steps::<planted::Server>(13);
}

#[test]
fn a_history_that_needs_other_keys_to_get_shorter_finds_them() {
    assert_shrinks_to_steps::<queue::Queue<255>>(10);
    assert_shrinks_to_steps::<queue::Queue<15>>(10);
}

/// A stack's depth, its greatest since it was cleared, and whether pops have emptied it from 20.
#[derive(Clone, Debug, Default)]
struct Depths {
    now: usize,
    greatest: usize,
    was_drained: bool,
}

impl Depths {
    fn apply(&mut self, action: &ListAction) {
        match action {
            ListAction::Push(_) => self.now += 1,
            ListAction::Pop => self.now = self.now.saturating_sub(1),
            ListAction::Peek => {}
            ListAction::Clear => (self.now, self.greatest) = (0, 0),
        }
        self.greatest = self.greatest.max(self.now);
        self.was_drained |= self.now == 0 && self.greatest >= 20;
    }
}

#[test]
fn any_list_of_choices_builds_up_under_some_weights_and_goes_on_under_others() {
    let reached = Domain::reached(Domain::any(), Depths::default, Depths::apply);
    let edited = Domain::of([Depths::default()]).edited(Domain::any(), Depths::apply);
    let properties = [
        for_all!((a in reached) => !a.was_drained),
        // Two variables get fewer histories each, so this asks only for a pop from a deep stack.
        for_all!((a in reached, b in reached) => a.now < 40 || a.now == a.greatest || b.now == 0),
        for_all!((pair in edited) => !pair.as_ref()[1].was_drained),
    ];
    for (number, property) in properties.iter().enumerate() {
        for seed in SEEDS {
            let mut budget = Budget::default();
            (budget.seed, budget.shrinks) = (seed, 0);
            assert_eq!(
                search(property, budget).verdict,
                Verdict::Refuted,
                "{number} on {seed}"
            );
        }
    }
}

#[test]
fn replicas_get_far_apart_before_they_merge() {
    // A merge loses an item once the other replica has added 12 in a row, with no `None` between.
    let suite = laws::convergence(
        Domain::<Option<u64>>::any(),
        |_| (BTreeSet::new(), 0),
        |(items, streak), _, action| {
            *streak = action.map_or(0, |item| *streak + usize::from(items.insert(item)));
        },
        |own, other| {
            own.0
                .extend(other.0.iter().skip(usize::from(other.1 >= 12)))
        },
        |state| state.0.clone(),
    );
    for seed in SEEDS {
        assert!(
            !suite
                .clone()
                .only("convergence.order")
                .seed(seed)
                .check()
                .is_ok()
        );
    }
}

#[test]
fn a_term_may_be_made_of_few_of_its_constructors() {
    // Each term is its size, and a bit for each constructor that it has.
    let terms = Domain::recursive(12, |term: Domain<(usize, u32)>| {
        let pairs = term.clone().zip(term);
        let node = |kind: u32| {
            pairs
                .clone()
                .map(move |(a, b)| (1 + a.0 + b.0, a.1 | b.1 | 1 << kind))
        };
        Domain::one_of([Domain::of([(0, 0)])].into_iter().chain((0..6).map(node)))
    });
    let terms = drawn(&terms, Budget::default());
    assert!(
        terms
            .iter()
            .any(|(size, kinds)| *size >= 40 && kinds.count_ones() <= 2)
    );
}
