//! Three evenly spaced numbers, at every scale.
//!
//! Whatever tolerance a comparison has, at one scale each number is within it
//! of the next, and the first is not within it of the last.

use std::ops::ControlFlow;

use super::limits::Stop;
use super::pool::Batch;
use super::runner::Runner;
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, Space, own_branches};

type Ladder = [Raw; 3];

/// Tries up to `most` ladders, up and down, on three variables of one space.
pub(super) fn try_all(runner: &mut Runner, most: usize) -> ControlFlow<Stop> {
    for ladder in ladders(runner.space(0), most) {
        let batch = Batch::of(ladder);
        (0..3).try_for_each(|variable| runner.load(variable, &batch))?;
        // A filter may have taken a rung.
        if (0..3).all(|variable| runner.pool_size(variable) == 3) {
            let mut ways = [[0, 1, 2], [2, 1, 0]].into_iter();
            runner.try_rows(2, 1, |picks| {
                ways.next().map(|way| picks.copy_from_slice(&way)).is_some()
            })?;
        }
    }
    ControlFlow::Continue(())
}

/// Up to `most` ladders from the simplest value, each in one of its numbers.
fn ladders(space: &Space, most: usize) -> Vec<Ladder> {
    let Some(simplest) = space.simplest().filter(|_| !space.recurses()) else {
        return Vec::new();
    };
    let mut all = Vec::new();
    let mut add_inner = |part: &Space, wrap: &dyn Fn(Raw) -> Raw| {
        if all.len() < most {
            for [a, b, c] in ladders(part, most) {
                all.push([wrap(a), wrap(b), wrap(c)]);
            }
        }
    };
    match space.kind() {
        Kind::Ints(ints) => {
            let up = if simplest.int() < ints.high { 1 } else { -1 };
            for power in 0..126 {
                all.extend(ladder(&|n| {
                    let rung = simplest.int().checked_add((up * i128::from(n)) << power)?;
                    ints.contains(rung).then_some(Raw::Int(rung))
                }));
            }
        }
        Kind::Floats(floats) => {
            let up = simplest.float().signum();
            for power in 0..128 {
                // From 2⁻⁸⁰ to 2⁴⁷.
                let step = (1_u128 << power) as f64 / (1_u128 << 80) as f64;
                let rung = |n| floats.admit(simplest.float() + up * f64::from(n) * step);
                all.extend(ladder(&|n| rung(n).map(Raw::Float)));
            }
        }
        Kind::Tuple(fields) => {
            for (i, field) in fields.iter().enumerate() {
                add_inner(field, &|raw| simplest.replaced(&[i], raw));
            }
        }
        Kind::Choice(branches) => {
            for (i, branch) in own_branches(branches) {
                add_inner(branch, &|raw| Raw::branch(i, raw));
            }
        }
        Kind::List(list) if list.max > 0 => {
            add_inner(&list.item, &|raw| {
                Raw::from_parts(vec![raw; list.min.max(1)])
            });
        }
        _ => {}
    }
    all.truncate(most);
    all
}

/// The three rungs, if there are three different ones.
fn ladder(rung: &dyn Fn(u8) -> Option<Raw>) -> Option<Ladder> {
    let rungs = [rung(0)?, rung(1)?, rung(2)?];
    (rungs[0] != rungs[1] && rungs[1] != rungs[2]).then_some(rungs)
}
