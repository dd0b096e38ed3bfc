//! `laws::machine`, `Pick`, and the count of the steps that ran.

use std::cell::Cell;
use std::fmt::Debug;
use std::rc::Rc;

use expect_test::expect;
use lawcheck::{Domain, Outcome, Pick, Suite, Verdict, equal, law, laws};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::memory::fresh;
use crate::snapshot::assert_snapshot;
use crate::{assert_has, result};

#[derive(Clone, Debug, Deserialize)]
enum Action {
    Open,
    Write(Pick, String),
    Copy { from: Pick, to: Pick },
    Close(Pick),
}

/// Is given the open ids, and those that a step has picked.
type Check = fn(&[u32], &Action, &[u32]) -> bool;

/// A server whose ids count up from 7001, and which takes as many clients as it starts with.
fn server(histories: Domain<Vec<Action>>, check: Check) -> Suite {
    laws::machine(
        Domain::range(1..=8_usize),
        histories,
        |limit| ((*limit, 7_000), Vec::new()),
        move |(limit, last_id), open, action| {
            // The copies lie at other addresses than the action's own picks.
            let picks = match action.clone() {
                Action::Open if open.len() == *limit => return Outcome::Unmet,
                Action::Open => {
                    *last_id += 1;
                    open.push(*last_id);
                    return Outcome::Holds;
                }
                Action::Write(pick, _) | Action::Close(pick) => vec![pick.of(&*open)],
                Action::Copy { from, to } => vec![from.of(&*open), to.of(open.iter().rev())],
            };
            let Some(ids) = picks
                .into_iter()
                .map(|id| id.copied())
                .collect::<Option<Vec<_>>>()
            else {
                return Outcome::Unmet;
            };
            let holds = check(open, action, &ids);
            open.retain(|id| !matches!(action, Action::Close(_)) || *id != ids[0]);
            holds.into()
        },
        |(limit, _), open| open.len() <= *limit,
    )
}

fn short() -> Domain<Vec<Action>> {
    Domain::<Action>::any().vec_of(..=40)
}

/// The lines of the counterexample.
#[track_caller]
fn lines(suite: Suite) -> Vec<String> {
    let bindings = result(suite)
        .counterexample
        .expect("the law fails")
        .bindings;
    bindings
        .iter()
        .map(|b| format!("{} = {}", b.name, b.value))
        .collect()
}

const SECOND_CANNOT_WRITE: Check = |open, action, ids| {
    !matches!(action, Action::Write(_, text) if !text.is_empty()) || ids[0] == open[0]
};

#[test]
fn a_failure_shows_the_start_and_what_each_pick_chose() {
    let suite = server(short(), SECOND_CANNOT_WRITE);
    let expected = [
        "start = 2",
        "step 1 = Open",
        "step 2 = Open",
        r#"step 3 = Write(7002, "a")"#,
    ];
    assert_eq!(lines(suite.clone()), expected);
    assert_eq!(lines(suite.clone().isolated()), expected);
    assert_snapshot(
        &result(suite).to_string(),
        expect![[r#"
        refuted  model.agrees on (usize, u32)   (expected to hold)
          at each step, the system answers as its model does, and their states agree
          start  = 2
          step 1 = Open
          step 2 = Open
          step 3 = Write(7002, "a")
          left   = false, at step 3: Write(7002, "a")
          right  = true
          replay: suite.only("model.agrees").seed(0).assert();
    "#]],
    );
}

#[test]
fn two_equal_picks_of_one_step_each_show_their_own_item() {
    let suite = server(short(), |_, _, ids| ids.len() < 2 || ids[0] >= ids[1]);
    assert_eq!(lines(suite)[3], "step 3 = Copy { from: 7001, to: 7002 }");
}

#[test]
fn a_panic_shows_the_picks_of_its_step() {
    let suite = server(short(), |_, action, _| {
        !matches!(action, Action::Close(_)) || panic!("jammed")
    });
    assert_eq!(
        lines(suite.clone()),
        ["start = 1", "step 1 = Open", "step 2 = Close(7001)"]
    );
    assert_snapshot(
        &result(suite).to_string(),
        expect![[r#"
        panicked  model.agrees on (usize, u32)   (expected to hold)
          at each step, the system answers as its model does, and their states agree
          start  = 1   (or any other value tried)
          step 1 = Open
          step 2 = Close(7001)
          panic: jammed, at step 2: Close(7001) (at tests/library/machines.rs:LINE)
          replay: suite.only("model.agrees").seed(0).assert();
    "#]],
    );
}

#[test]
fn steps_that_were_passed_over_are_not_shown() {
    // No history is short enough to do without such steps.
    let suite = server(Domain::<Action>::any().vec_of(20..=20), |_, _, _| false);
    assert_eq!(
        lines(suite),
        ["start = 1", "step 1 = Open", "step 2 = Close(7001)"]
    );
}

#[test]
fn deleting_a_step_moves_the_later_picks_with_it() {
    // It takes the two newest clients, and at least two others.
    let check: Check = |open, _, ids| open.len() < 4 || ids != &open[open.len() - 2..];
    for seed in 0..10 {
        let lines = lines(server(short(), check).seed(seed));
        assert_eq!(lines.len(), 6, "{lines:?}");
        assert_eq!(lines[5], "step 5 = Copy { from: 7003, to: 7004 }");
    }
}

#[test]
fn a_remembered_history_is_recalled_after_the_system_was_mended() {
    let path = fresh("machine");
    let faulty = server(short(), SECOND_CANNOT_WRITE).remember(&path);
    assert_eq!(lines(faulty.clone()), lines(faulty.cases(1)));
    let mended = result(server(short(), |_, _, _| true).remember(&path).cases(500));
    assert_eq!((mended.verdict, mended.note), (Verdict::Passed, None));
}

#[test]
fn the_result_counts_the_steps_that_ran_by_variant() {
    let closes = Rc::new(Cell::new(0));
    let counter = Rc::clone(&closes);
    let suite = laws::model(
        Domain::<Action>::any(),
        || (0, 0),
        move |_, _, action| match action {
            Action::Close(_) if counter.replace(counter.get() + 1) % 2 == 1 => Outcome::Unmet,
            _ => Outcome::Holds,
        },
        |a, b| a == b,
    );
    let json: Value = serde_json::from_str(&suite.cases(300).strict().check().to_json()).unwrap();
    let result = &json["results"][0];
    assert_eq!(result["verdict"], "passed");
    assert_eq!(
        Vec::from_iter(result["actions"].as_object().unwrap().keys()),
        ["Close", "Copy", "Open", "Write"]
    );
    assert_eq!(result["actions"]["Close"], u64::div_ceil(closes.get(), 2));
}

#[test]
fn a_variant_that_never_or_hardly_runs_makes_a_weak_pass() {
    #[derive(Debug, Deserialize)]
    enum Op {
        Open,
        Read(u64),
    }
    // The first id is never drawn, and the second is a corner that now and then is.
    for (id, count) in [
        (0x5EED_0001_u64, "`Read` ran in 0 of"),
        (1 << 53, "`Read` ran"),
    ] {
        let suite = laws::model(
            Domain::<Op>::any(),
            || (None, ()),
            move |open, (), op| match op {
                Op::Open => equal(*open.insert(id), id),
                Op::Read(asked) if Some(*asked) == *open => Outcome::Holds,
                Op::Read(_) => Outcome::Unmet,
            },
            |_, ()| true,
        );
        let suite = suite.cases(2_000);
        assert_has(
            &result(suite.clone()).note.unwrap(),
            &["A weak pass.", count, "Pick"],
        );
        assert_eq!(
            result(suite.strict().isolated()).verdict,
            Verdict::Inconclusive
        );
    }
}

#[test]
fn a_variant_that_never_runs_is_found_inside_any_action() {
    #[derive(Clone, Copy, Debug, Deserialize)]
    enum Op {
        Open,
        Read,
    }
    #[derive(Debug, Deserialize)]
    struct Command {
        _user: String,
        op: Op,
    }
    #[derive(Debug, Deserialize)]
    enum Event {
        Tick,
        Request(Op),
    }
    fn check<A: Debug + DeserializeOwned + 'static>(op: fn(&A) -> Op) {
        let machine = |of_read: Outcome| {
            let step = move |_: &mut (), _: &mut (), action: &A| match op(action) {
                Op::Open => Outcome::Holds,
                Op::Read => of_read.clone(),
            };
            result(laws::model(Domain::any(), || ((), ()), step, |_, _| true).cases(500))
        };
        let note = machine(Outcome::Unmet).note.unwrap();
        assert_has(&note, &["A weak pass.", "`Unmet`: `Read` ran in 0 of"]);
        assert_eq!(machine(Outcome::Holds).note, None);
    }
    check::<(bool, Op)>(|action| action.1);
    check::<Command>(|action| action.op);
    check::<Event>(|action| match action {
        Event::Tick => Op::Open,
        Event::Request(op) => *op,
    });
}

#[test]
fn states_that_are_compared_only_at_the_start_make_a_weak_pass() {
    let machine = |is_compared: fn(u32) -> bool| {
        let step = |steps: &mut u32, _: &mut (), runs: &bool| {
            *steps += u32::from(*runs);
            if *runs {
                Outcome::Holds
            } else {
                Outcome::Unmet
            }
        };
        let agree = move |steps: &u32, _: &()| match is_compared(*steps) {
            true => Outcome::Holds,
            false => Outcome::Unmet,
        };
        result(laws::model(Domain::any(), || (0, ()), step, agree).cases(500))
    };
    for is_compared in [|steps| steps == 0, |steps| steps % 1_000 == 0] {
        let note = machine(is_compared).note.unwrap();
        assert_has(&note, &["A weak pass.", "`agree` gave `Unmet`"]);
    }
    assert!(!machine(|steps| steps % 2 == 0).weak);
}

#[test]
fn long_histories_are_about_as_common_as_short_ones() {
    let (all, long) = (Rc::new(Cell::new(0)), Rc::new(Cell::new(0)));
    let (starts, twentieths) = (Rc::clone(&all), Rc::clone(&long));
    let start = move || (starts.replace(starts.get() + 1), 0);
    let step = move |_: &mut u32, steps: &mut u32, _: &Action| {
        *steps += 1;
        twentieths.set(twentieths.get() + u32::from(*steps == 20));
        true
    };
    laws::model(Domain::any(), start, step, |_, _| true).assert();
    assert!(
        (40..=70).contains(&(100 * long.get() / all.get())),
        "{long:?} of {all:?}"
    );
}

#[test]
fn a_step_that_was_passed_over_is_shown_if_the_failure_needs_it() {
    let step = |is_spoiled: &mut bool, (): &mut (), action: &Action| match action {
        Action::Open => (!*is_spoiled).into(),
        _ => {
            *is_spoiled |= matches!(action, Action::Close(_));
            Outcome::Unmet
        }
    };
    let suite = laws::model(Domain::any(), || (false, ()), step, |_, ()| true);
    assert_eq!(
        lines(suite),
        ["passed over = Close(Pick(0))", "step 1 = Open"]
    );
}

#[test]
fn a_machine_inside_a_law_leaves_the_counterexample_of_that_law_alone() {
    let suite = law!("outer", (n in Domain::range(0..9)) => {
        let n = *n;
        let inner = laws::model(Domain::<Action>::any(), || (0, 0), move |_, _, _| n < 5, |a, b| a == b);
        inner.cases(5).check().is_ok()
    });
    assert_eq!(lines(suite), ["n = 5"]);
}

#[test]
fn a_pick_reads_only_as_far_as_it_must_and_chooses_as_from_a_list() {
    law!("lazy", (pick in Pick::domain(), &length in 0..50_u64) => {
        let listed = pick.of(Vec::from_iter(0..length));
        assert_eq!(pick.of(0..length), listed);
        assert_eq!(pick.of((0..length).filter(|_| true)), listed);
        assert_eq!(pick.of(0..u64::MAX), pick.of(0..));
    })
    .assert();
}
