//! The checks behind the iterator families.
//!
//! The calls of a script are held against a deque. What only looks at the rest, or uses it
//! up, is held against single steps through a twin that had the same calls.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use itertools::Itertools;

use super::cursor::{Cursor, Item, Selector, Visitor};
use super::deque::{Plan, limit_for_finding_end, walk};
use super::script::{Call, End, Method, Script};
use crate::Outcome;
use crate::engine::{attempt, context};
use crate::laws::families::sides::broken;

const TOO_LONG: &str = "their iterators did not end within the items that are looked at";

fn ends(cursor: &dyn Cursor) -> &'static [End] {
    match cursor.traits().double_ended {
        true => &[End::Front, End::Back],
        false => &[End::Front],
    }
}

/// The equation between the items that `by` gave, and those that single steps give.
fn same_items(
    cursor: &dyn Cursor,
    given: &[Item],
    expected: &[Item],
    by: &dyn Fn() -> String,
) -> Outcome {
    let mut pairs = given.iter().zip(expected);
    if given.len() == expected.len() && pairs.all(|(a, b)| cursor.alike(*a, *b)) {
        return Outcome::Holds;
    }
    let shown = |items: &[Item]| items.iter().map(|item| cursor.shown(*item)).collect_vec();
    differ(
        format!("{:?}", shown(given)),
        &by(),
        format!("{:?}", shown(expected)),
    )
}

fn same_item(
    cursor: &dyn Cursor,
    given: Option<Item>,
    expected: Option<Item>,
    by: &dyn Fn() -> String,
) -> Outcome {
    let shown = |item: Option<Item>| format!("{:?}", item.map(|item| cursor.shown(item)));
    match (given, expected) {
        (None, None) => Outcome::Holds,
        (Some(a), Some(b)) if cursor.alike(a, b) => Outcome::Holds,
        _ => differ(shown(given), &by(), shown(expected)),
    }
}

fn differ(given: String, by: &str, expected: String) -> Outcome {
    broken(
        format!("{given}, by {by}"),
        format!("{expected}, step by step"),
    )
}

fn step_after(end: End) -> String {
    format!("{:?} after the script", Call::new(end, Method::Next, 0))
}

/// Each call gives the item that the deque does, and leaves what the deque has left.
pub(super) fn calls(cursor: &mut dyn Cursor, script: &Script, home: End) -> Outcome {
    let plan = Plan::new(cursor, script);
    let back = (home == End::Back).then(|| {
        cursor.restart();
        walk(cursor, End::Back, plan.horizon)
    });
    let items = |end| match end {
        End::Front => &plan.front[..],
        End::Back => back.as_deref().unwrap_or_default(),
    };
    cursor.restart();
    for (number, step) in (1..).zip(&plan.steps) {
        let place = (!step.runs_out()).then(|| step.start + step.n);
        let expected = place.and_then(|place| items(step.end).get(place).copied());
        let by = || format!("call {number}, {:?}", step.call());
        let outcome = match step.take(cursor, step.method) {
            Ok(given) => same_item(cursor, given, expected, &by),
            Err(answer) => broken(
                format!("{answer}, by {}", by()),
                "what it stopped at".to_owned(),
            ),
        };
        if !outcome.holds() {
            return outcome;
        }
    }
    let mut outcome = Outcome::Holds;
    for end in [End::Front, End::Back].into_iter().take(home as usize + 1) {
        outcome = outcome.and(|| {
            if plan.runs_out() {
                return nothing_left(cursor, &plan, end);
            }
            if end == End::Back {
                plan.replay(cursor);
            }
            // One step more than there are items shows that the ends do not cross.
            let most = plan.in_sight() + usize::from(plan.left().is_some());
            let given = walk(cursor, end, most);
            let expected = items(end)
                .iter()
                .skip(plan.taken(end))
                .take(plan.in_sight());
            let by = || format!("each {}", step_after(end));
            same_items(cursor, &given, &expected.copied().collect_vec(), &by)
        });
    }
    outcome
}

/// A jump that runs out leaves nothing, unless the iterator also resumes after single steps.
fn nothing_left(cursor: &mut dyn Cursor, plan: &Plan, end: End) -> Outcome {
    let stays_ended = attempt(|| {
        cursor.restart();
        for step in &plan.steps {
            _ = step.take(cursor, Method::Next);
        }
        cursor.next(end).is_none()
    });
    if stays_ended != Ok(true) {
        return Outcome::Holds;
    }
    plan.replay(cursor);
    let given = cursor.next(end);
    same_item(cursor, given, None, &|| step_after(end))
}

/// The items that single steps from `end` give after the plan, and whether those are all.
/// `None` if the iterator has ended and does not stay so: it then promises nothing.
fn rest(cursor: &mut dyn Cursor, plan: &Plan, end: End) -> Option<(Vec<Item>, bool)> {
    plan.replay(cursor);
    if plan.runs_out() {
        let stays_ended = attempt(|| cursor.next(end).is_none()) == Ok(true);
        return stays_ended.then(|| (Vec::new(), true));
    }
    let most = plan.in_sight() + 1;
    let items = walk(cursor, end, most);
    let are_all = items.len() < most;
    Some((items, are_all))
}

/// A claim on the number of items left, which is at least `.0`, and no more if `.1`.
/// An `Err` is what the iterator says instead.
type Measure = fn(&dyn Cursor, (usize, bool)) -> Result<(), String>;

/// `measure` is right after the script, and after each further step.
fn measured(cursor: &mut dyn Cursor, script: &Script, end: End, measure: Measure) -> Outcome {
    let plan = Plan::new(cursor, script);
    let Some((items, are_all)) = rest(cursor, &plan, end) else {
        return Outcome::Holds;
    };
    plan.replay(cursor);
    for taken in 0..=items.len() {
        let left = items.len() - taken;
        if let Err(said) = measure(cursor, (left, are_all)) {
            let steps = taken
                .checked_sub(1)
                .map(|n| Call::new(end, Method::Next, n));
            let steps = steps.map_or_else(String::new, |steps| format!(" and {steps:?}"));
            let more = if are_all { "" } else { " or more" };
            return broken(
                format!("{said}, after the script{steps}"),
                format!("{left}{more} left"),
            );
        }
        if left > 0 {
            cursor.next(end);
        }
    }
    Outcome::Holds
}

fn bounds((lower, upper): (usize, Option<usize>), (left, is_exact): (usize, bool)) -> bool {
    (lower <= left || !is_exact) && upper.is_none_or(|upper| upper >= left.max(lower))
}

pub(super) fn size_hint(cursor: &mut dyn Cursor, script: &Script, home: End) -> Outcome {
    measured(cursor, script, home, |cursor, left| {
        match cursor.size_hint() {
            hint if bounds(hint, left) => Ok(()),
            hint => Err(format!("{hint:?}")),
        }
    })
}

pub(super) fn exact_hint(cursor: &mut dyn Cursor, script: &Script, home: End) -> Outcome {
    measured(cursor, script, home, |cursor, _| match cursor.size_hint() {
        (lower, upper) if upper == Some(lower) => Ok(()),
        hint => Err(format!("{hint:?}")),
    })
}

pub(super) fn len(cursor: &mut dyn Cursor, script: &Script, home: End) -> Outcome {
    measured(cursor, script, home, |cursor, left| match cursor.len() {
        len if bounds((len, Some(len)), left) => Ok(()),
        len => Err(len.to_string()),
    })
}

/// `rposition` stops at the item that steps from the back come to, and leaves the items before it.
pub(super) fn rposition(cursor: &mut dyn Cursor, script: &Script, home: End) -> Outcome {
    if home == End::Front {
        return Outcome::Holds;
    }
    let plan = Plan::new(cursor, script);
    let Some((items, true)) = rest(cursor, &plan, End::Back) else {
        return Outcome::Holds;
    };
    let length = items.len();
    let distances = [0, length / 2, length.saturating_sub(1), length]
        .into_iter()
        .dedup();
    let outcomes = distances.map(|n| {
        plan.replay(cursor);
        // The position is worked out from `len`, which has a law of its own.
        if attempt(|| cursor.len()) != Ok(length) {
            return Outcome::Holds;
        }
        let by = || format!("rposition(stop at item {n}) after the script");
        let ((position, item), expected) = (cursor.rposition(n), length.checked_sub(n + 1));
        if position != expected {
            return differ(format!("{position:?}"), &by(), format!("{expected:?}"));
        }
        same_item(cursor, item, items.get(n).copied(), &by).and(|| {
            let next = (n < length).then(|| cursor.next(End::Back)).flatten();
            same_item(cursor, next, items.get(n + 1).copied(), &|| {
                format!("next_back() after {}", by())
            })
        })
    });
    outcomes.collect()
}

/// The first `most` items that `visitor` hands over.
fn visited(cursor: &mut dyn Cursor, visitor: Visitor, most: usize) -> Vec<Item> {
    struct Enough;
    let mut items = Vec::new();
    // Unwinding is the only way out of an endless fold.
    let mut each = |item| {
        items.push(item);
        if items.len() == most && cfg!(panic = "unwind") {
            resume_unwind(Box::new(Enough));
        }
    };
    match catch_unwind(AssertUnwindSafe(|| cursor.visit(visitor, &mut each))) {
        Err(panic) if !panic.is::<Enough>() => resume_unwind(panic),
        _ => items,
    }
}

/// The methods that use up the iterator from `home` see the items of single steps.
pub(super) fn folds(cursor: &mut dyn Cursor, script: &Script, home: End) -> Outcome {
    let plan = Plan::new(cursor, script);
    let Some((items, are_all)) = rest(cursor, &plan, home) else {
        return Outcome::Holds;
    };
    if !are_all && !cfg!(panic = "unwind") {
        return Outcome::Unmet;
    }
    let visitors: &[_] = match home {
        End::Front => &[(Visitor::Fold, "fold"), (Visitor::ForEach, "for_each")],
        End::Back => &[(Visitor::Rfold, "rfold")],
    };
    let folds = visitors.iter().map(|&(visitor, name)| {
        plan.replay(cursor);
        let given = visited(cursor, visitor, items.len() + usize::from(are_all));
        same_items(cursor, &given, &items, &|| name.to_owned())
    });
    folds.collect::<Outcome>().and(|| match home {
        End::Front if are_all => summaries(cursor, &plan, &items),
        _ => Outcome::Holds,
    })
}

/// `count`, `last`, `min` and `max` after the plan, when `items` are left.
fn summaries(cursor: &mut dyn Cursor, plan: &Plan, items: &[Item]) -> Outcome {
    plan.replay(cursor);
    let count = cursor.count();
    if count != items.len() {
        return differ(count.to_string(), "count", items.len().to_string());
    }
    let items = items.iter().copied();
    let mut selections = vec![(Selector::Last, "last", items.clone().next_back())];
    if cursor.traits().ordered_items {
        let compare = |a: &Item, b: &Item| cursor.compare(*a, *b);
        selections.push((Selector::Min, "min", items.clone().min_by(compare)));
        selections.push((Selector::Max, "max", items.max_by(compare)));
    }
    let outcomes = selections.into_iter().map(|(selector, name, expected)| {
        plan.replay(cursor);
        let given = cursor.select(selector);
        same_item(cursor, given, expected, &|| name.to_owned())
    });
    outcomes.collect()
}

pub(super) fn reverses(cursor: &mut dyn Cursor) -> Outcome {
    cursor.restart();
    let most = limit_for_finding_end(cursor);
    let mut front = walk(cursor, End::Front, most);
    cursor.restart();
    let back = walk(cursor, End::Back, most);
    match front.len() {
        length if length < most => {
            front.reverse();
            same_items(cursor, &back, &front, &|| "next_back".to_owned())
        }
        _ if back.len() == most => {
            context::observe(|seen| seen.unchecked.add(1, &TOO_LONG));
            Outcome::Holds
        }
        _ => differ(
            format!("{} items", back.len()),
            "next_back",
            format!("{most} or more"),
        ),
    }
}

/// After the script and the first `None`, single steps give only `None`, as do the
/// script's calls once more.
pub(super) fn stays_ended(cursor: &mut dyn Cursor, script: &Script, home: End) -> Outcome {
    let plan = Plan::new(cursor, script);
    plan.replay(cursor);
    let most = limit_for_finding_end(cursor);
    if !plan.runs_out() && walk(cursor, home, most).len() == most {
        // A double-ended case is checked from both ends, and must be counted only once.
        if home == End::Front {
            context::observe(|seen| seen.unchecked.add(1, &TOO_LONG));
        }
        return Outcome::Holds;
    }
    let steps = ends(cursor).iter().cycle().take(16);
    let steps = steps.map(|&end| Call::new(end, Method::Next, 0));
    for call in steps {
        let given = cursor.next(call.end);
        if given.is_some() {
            return same_item(cursor, given, None, &|| format!("{call:?} after a None"));
        }
    }
    let outcomes = plan.steps.iter().map(|step| {
        let given = step.take(cursor, step.method).unwrap_or_default();
        same_item(cursor, given, None, &|| {
            format!("{:?} after a None", step.call())
        })
    });
    outcomes.collect()
}
