//! Three evenly spaced numbers, at every scale.
//!
//! Whatever tolerance a comparison has, at one scale each number is within it
//! of the next, and the first is not within it of the last.

use std::ops::ControlFlow;

use crate::engine::kinds::floats::power_of_two;
use crate::engine::raw::Raw;
use crate::engine::search::running::limits::Flow;
use crate::engine::search::running::runner::Runner;
use crate::engine::space::Space;

type Ladder = [Raw; 3];

/// Tries up to `most` ladders, upwards and downwards, on three variables of one space.
/// Each ladder is in one number of a value that is otherwise as simple as can be.
pub(crate) fn try_all(runner: &mut Runner, most: usize) -> Flow {
    let slots = runner.space(0).slots();
    let numbers = slots.iter().filter(|slot| slot.space.facts().is_number);
    let in_place = numbers.flat_map(|slot| {
        let ladders = ladders(&slot.space).into_iter();
        ladders
            .map(|ladder| Vec::from_iter(ladder.into_iter().filter_map(|rung| slot.filled(rung))))
    });
    for ladder in in_place.take(most) {
        (0..3).try_for_each(|variable| runner.load(variable, &ladder))?;
        // A filter may have taken a rung.
        if runner.pool_sizes() == [3; 3] {
            runner.try_given_tuples(2, [[0, 1, 2], [2, 1, 0]])?;
        }
    }
    ControlFlow::Continue(())
}

/// The ladders that start at the simplest of some `numbers`, with a power of two as their step.
fn ladders(numbers: &Space) -> Vec<Ladder> {
    let ladder = |rung: &dyn Fn(i8) -> Option<Raw>| {
        let towards = |sign: i8| {
            let rungs = [rung(0)?, rung(sign)?, rung(2 * sign)?];
            (rungs[0] != rungs[1] && rungs[1] != rungs[2]).then_some(rungs)
        };
        towards(1).or_else(|| towards(-1))
    };
    match numbers.simplest() {
        Some(Raw::Int(start)) => Vec::from_iter((0..126).filter_map(|power| {
            ladder(&|n| {
                let rung = Raw::Int(start.checked_add(i128::from(n) << power)?);
                numbers.contains(&rung).then_some(rung)
            })
        })),
        Some(Raw::Float(start)) => Vec::from_iter((-80..48).filter_map(|power| {
            ladder(&|n| {
                numbers
                    .kind()
                    .nearest(&Raw::Float(start + f64::from(n) * power_of_two(power)))
            })
        })),
        _ => Vec::new(),
    }
}
