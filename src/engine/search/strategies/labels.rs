//! The strategy that mutates the cases with new or rare [labels](crate::label).
//!
//! A label that counts how many digits match lets the search find a rare value one digit at a time:
//! a case with one more matching digit gets a new label, and so is the next to be mutated.

use crate::engine::dice::Dice;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Plan, Sampler};
use crate::engine::search::running::limits::Flow;
use crate::engine::search::state::Search;
use crate::engine::space::Space;

/// How many mutations of one case a round tries.
const MUTATIONS: usize = 8;

/// The share is large while new labels keep coming, and smaller once they have stopped. Labels that
/// the other strategies often meet only serve to count cases, and must not take the search over.
pub(super) fn share(search: &Search) -> u64 {
    let (labels, cases) = (&search.runner.labels, search.runner.counts.met);
    match labels.cases_before_newest() {
        None => 0,
        Some(_) if !labels.has_rare_label(cases) => 10,
        Some(before) if cases - before < search.cases / 4 => 400,
        Some(_) => 40,
    }
}

pub(super) fn round(search: &mut Search) -> Flow {
    let Some(case) = search.runner.labels.pick(&mut search.dice) else {
        return Flow::Continue(());
    };
    let mut sampler = Sampler::new(search.dice.bits(), Plan::Mutations);
    sampler.lend(&search.space, &case);
    search
        .runner
        .labels
        .begin_steering(search.runner.counts.met);
    let flow = (0..MUTATIONS).try_for_each(|_| {
        let mutant = match search.dice.percent(75) {
            true => with_other_symbol(&search.space, &case, &mut search.dice),
            false => None,
        };
        let mutant = mutant.and_then(|case| search.space.repaired(case));
        let mutate = || sampler.nested(|sampler| sampler.mutate(&search.space, &case));
        search.runner.try_case(&mutant.unwrap_or_else(mutate))
    });
    search.runner.labels.end_steering(search.runner.counts.met);
    flow
}

/// Changes one digit, byte or character of `value`. It may first append an item to a list, and change that.
/// The usual mutations favour corners and neighbours, whereas here any digit is as likely as another.
fn with_other_symbol(space: &Space, value: &Raw, dice: &mut Dice) -> Option<Raw> {
    match (value, space.count()) {
        (Raw::Int(_), Some(count @ ..=256)) => {
            Some(space.kind().nth(dice.below(count as usize) as u128))
        }
        (&Raw::Int(n), _) => space.fit(&Raw::Int(with_other_digit(n, dice)?)),
        (&Raw::Char(c), _) => {
            let mut classes = ['0'..='9', 'a'..='z', 'A'..='Z'].into_iter();
            let class = classes.find(|class| class.contains(&c) && dice.percent(50));
            let chars = Vec::from_iter(class.unwrap_or(' '..='~'));
            space.fit(&Raw::Char(*dice.pick(&chars)))
        }
        _ => {
            let length = value.parts().len();
            let successors = space.kind().successors(value).into_iter();
            let longer = successors.last().filter(|next| next.parts().len() > length);
            let (value, position) = match &longer {
                Some(longer) if length == 0 || dice.percent(50) => (longer, length),
                _ => (value, dice.below(length)),
            };
            let part = value.parts().get(position)?;
            let part = with_other_symbol(&space.part(value, position), part, dice)?;
            Some(value.replaced(&[position], part))
        }
    }
}

/// `n` with one other decimal or hexadecimal digit, which may be a new leading one.
fn with_other_digit(n: i128, dice: &mut Dice) -> Option<i128> {
    let base: i128 = *dice.pick(&[10, 10, 16]);
    let digits = n.checked_abs()?.checked_ilog(base).map_or(0, |log| log + 1);
    let unit = base.checked_pow(dice.below(digits as usize + 2) as u32)?;
    let change = dice.below(base as usize) as i128 - n.abs() / unit % base;
    let magnitude = n.abs().checked_add(change.checked_mul(unit)?)?;
    Some(if n < 0 { -magnitude } else { magnitude })
}
