//! Models, the values that histories reach, operands that belong together, and CRDTs.

use std::cell::RefCell;
use std::collections::{BTreeSet, VecDeque};
use std::rc::Rc;

use expect_test::expect;
use lawcheck::{Domain, Outcome, Suite, Verdict, equal, law, laws};

use crate::snapshot::assert_snapshot;
use crate::{refuted, result, witness};

#[derive(Clone, Copy, Debug)]
enum Action {
    Push(u8),
    Pop,
}

fn actions() -> Domain<Action> {
    Domain::one_of([
        Domain::arbitrary().map(Action::Push),
        Domain::of([Action::Pop]),
    ])
}

/// A queue beside a model. `push` and `pop` are those of the system.
fn queue(push: fn(&mut Vec<u8>, u8), pop: fn(&mut Vec<u8>) -> u8) -> Suite {
    laws::model(
        actions(),
        || (Vec::new(), VecDeque::new()),
        move |queue, model, action| match *action {
            Action::Push(n) => {
                push(queue, n);
                model.push_back(n);
                Outcome::Holds
            }
            Action::Pop if model.is_empty() => Outcome::Unmet,
            Action::Pop => equal(Some(pop(queue)), model.pop_front()),
        },
        |queue, model| equal(queue.len(), model.len()),
    )
}

#[test]
fn a_system_that_acts_as_its_model_passes() {
    queue(Vec::push, |queue| queue.remove(0))
        .cases(1_000)
        .assert();
}

#[test]
fn a_wrong_answer_shows_the_steps_and_the_one_that_fails() {
    let text = result(queue(Vec::push, |queue| queue.swap_remove(0))).to_string();
    assert_snapshot(
        &text,
        expect![[r#"
        refuted  model.agrees on Vec<u8>   (expected to hold)
          at each step, the system answers as its model does, and their states agree
          step 1 = Push(0)
          step 2 = Push(0)
          step 3 = Push(1)
          step 4 = Pop
          step 5 = Pop
          left   = Some(1), at step 5: Pop
          right  = Some(0)
          replay: suite.only("model.agrees").seed(0).assert();
    "#]],
    );
}

#[test]
fn a_wrong_state_is_found_after_its_step() {
    let push = |queue: &mut Vec<u8>, n| queue.extend((queue.len() < 2).then_some(n));
    let text = result(queue(push, |queue| queue.remove(0))).to_string();
    assert_snapshot(
        &text,
        expect![[r#"
        refuted  model.agrees on Vec<u8>   (expected to hold)
          at each step, the system answers as its model does, and their states agree
          step 1 = Push(0)
          step 2 = Push(0)
          step 3 = Push(0)
          left   = 2, after step 3: Push(0)
          right  = 3
          replay: suite.only("model.agrees").seed(0).assert();
    "#]],
    );
}

#[test]
fn a_panic_names_its_step_and_keeps_its_place() {
    let found = result(queue(Vec::push, |_| panic!("jammed")));
    assert_eq!(found.verdict, Verdict::Panicked);
    assert_snapshot(
        &found.to_string(),
        expect![[r#"
        panicked  model.agrees on Vec<u8>   (expected to hold)
          at each step, the system answers as its model does, and their states agree
          step 1 = Push(0)
          step 2 = Pop
          panic: jammed, at step 2: Pop (at tests/library/histories.rs:LINE)
          replay: suite.only("model.agrees").seed(0).assert();
    "#]],
    );
}

#[test]
fn a_model_that_takes_no_step_does_not_pass() {
    let suite = laws::model(
        actions(),
        || (0, 0),
        |_, _, _| Outcome::Unmet,
        |a, b| a == b,
    );
    assert_eq!(result(suite.cases(200)).verdict, Verdict::Inconclusive);
}

#[test]
fn a_history_reaches_states_that_no_constructor_makes() {
    let queues = Domain::reached(actions(), VecDeque::new, |queue, action| match *action {
        Action::Push(n) => queue.push_back(n),
        Action::Pop => _ = queue.pop_front(),
    });
    let contiguous = law!("contiguous", (queue in queues) => queue.as_slices().1.is_empty());
    assert_eq!(result(contiguous).verdict, Verdict::Refuted);
}

/// Its `==` takes shared memory for equal contents, though a clone may have grown.
#[derive(Clone, Debug, Eq)]
struct Prefix(Rc<RefCell<Vec<u8>>>, usize);

impl Prefix {
    fn items(&self) -> Vec<u8> {
        self.0.borrow()[..self.1].to_vec()
    }
}

impl PartialEq for Prefix {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.items() == other.items()
    }
}

#[test]
fn a_value_meets_its_edited_clone() {
    let prefixes = Domain::<Vec<u8>>::arbitrary().map(|items| {
        let length = items.len();
        Prefix(Rc::new(items.into()), length)
    });
    let family = |d| laws::observational_eq(d, Prefix::items).cases(500);
    family(prefixes.clone()).assert();

    let pairs = prefixes.edited(Domain::<u8>::arbitrary(), |prefix, n| {
        prefix.0.borrow_mut().push(*n);
        prefix.1 += 1;
    });
    let text = laws::among(pairs, family).check().to_string();
    assert_snapshot(
        &text,
        expect![[r#"
        refuted  observation.equal-look-alike on Prefix   (expected to hold)
          a == b ⇒ observe(a) = observe(b)
          step 1   = 0
          group[0] = Prefix(RefCell { value: [0] }, 0)
          group[1] = Prefix(RefCell { value: [0] }, 1)
          left     = [], with a = group[0], b = group[1]
          right    = [0]
          replay: suite.only("observation.equal-look-alike").seed(0).cases(500).assert();

        2 cells: 1 passed, 1 refuted; 1 unexpected (seed 0, budget 500)
    "#]],
    );
}

#[test]
fn variables_of_other_types_stay_their_own() {
    let pairs = Domain::<u8>::arbitrary().map(|n| [n / 2, n / 2 + 1]);
    let near = |d: Domain<u8>, most: u16| {
        law!("near", (a in d, slack in Domain::range(0..=most), b in d)
            => u16::from(a.abs_diff(*b)) + slack <= 3)
    };
    laws::among(pairs.clone(), |d| near(d, 2)).assert();
    assert_eq!(witness(laws::among(pairs, |d| near(d, 3))), ["[0, 1]", "3"]);
}

type Tallies = [u32; 3];

fn greater(own: &mut Tallies, other: &Tallies) {
    *own = std::array::from_fn(|i| own[i].max(other[i]));
}

fn counter(apply: fn(&mut u32), merge: fn(&mut Tallies, &Tallies)) -> Suite {
    let apply = move |tallies: &mut Tallies, replica: usize, _: &()| apply(&mut tallies[replica]);
    laws::convergence(Domain::of([()]), |_| [0; 3], apply, merge, Clone::clone).cases(1_000)
}

#[test]
fn each_law_of_convergence_can_fail() {
    let [up, toggle]: [fn(&mut u32); 2] = [|n| *n += 1, |n| *n ^= 1];
    counter(up, greater).assert();
    assert_eq!(refuted(counter(up, |_, _| {})), ["convergence.order"]);
    assert_eq!(refuted(counter(toggle, greater)), ["convergence.stale"]);
    let add = |own: &mut Tallies, other: &Tallies| {
        *own = std::array::from_fn(|i| own[i].wrapping_add(other[i]));
    };
    assert_eq!(
        refuted(counter(up, add)),
        ["convergence.repeat", "convergence.stale"]
    );
    let text = result(counter(up, |_, _| {}).only("convergence.order")).to_string();
    assert_snapshot(
        &text,
        expect![[r#"
        refuted  convergence.order on [u32; 3]   (expected to hold)
          the order and grouping of merges do not matter
          step 1 = r0 does ()
          left   = [1, 0, 0], by r0 ∘ r1
          right  = [0, 0, 0], by r1 ∘ r0
          replay: suite.only("convergence.order").seed(0).cases(1000).assert();
    "#]],
    );
}

#[test]
fn a_merge_that_commutes_must_associate_too() {
    // Each of three values beats the next.
    let beat = |own: &mut u8, other: &u8| {
        *own = if (*own + 1) % 3 == *other {
            *other
        } else {
            *own
        }
    };
    let suite = laws::convergence(Domain::of([()]), |r| r as u8, |_, _, _| {}, beat, u8::clone);
    assert_snapshot(
        &result(suite.only("convergence.order")).to_string(),
        expect![[r#"
            refuted  convergence.order on u8   (expected to hold)
              the order and grouping of merges do not matter
              steps = []
              left  = 1, by (r0 ∘ r2) ∘ r1
              right = 2, by (r0 ∘ r1) ∘ r2
              replay: suite.only("convergence.order").seed(0).assert();
        "#]],
    );
}

#[test]
fn replicas_of_one_history_share_no_actor() {
    // A register whose writes are ordered by time and then by actor.
    type Register = ((u8, usize), u8);
    let merge =
        |own: &mut Register, other: &Register| *own = if other.0 > own.0 { *other } else { *own };
    let family = |d| laws::semilattice(d, laws::in_place(merge)).cases(1_000);
    let apart = Domain::<(u8, usize)>::arbitrary().zip(Domain::arbitrary());
    assert_eq!(refuted(family(apart)), ["semigroup.commutative"]);

    let write = |own: &mut Register, actor, value: &u8| *own = ((own.0.0 + 1, actor), *value);
    let replicas = Domain::replicas(Domain::arbitrary(), |_| ((0, 0), 0), write, merge);
    laws::among(replicas, family).assert();
}

#[test]
fn an_operation_in_place_leaves_the_operands_alone() {
    let sets = Domain::<BTreeSet<u8>>::arbitrary();
    let minus = laws::in_place(|a: &mut BTreeSet<u8>, b| a.retain(|n| !b.contains(n)));
    assert_eq!(witness(laws::commutative(sets, minus)), ["{}", "{0}"]);
}
