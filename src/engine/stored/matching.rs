//! Finds a remembered case again after its domain was edited.
//!
//! A case's source names variants and listed values by their positions, and an edit may shift
//! those. Its `Debug` text, which is stored too, survives the edit. So other positions are tried,
//! one at a time, and each is kept if it brings the text closer to the stored one.

use itertools::Itertools;

use super::Stored;
use super::reader::Renumbering;
use crate::debug_text::{DISTANCES, is_address, words};
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// The most nodes that are built to find one case, which keeps a lost case from costing much time.
const MOST_NODES: usize = 500_000;

/// A hash table of two items prints in one order this often in a row only once in 2³⁰ runs.
const REBUILDS: usize = 30;

/// What a remembered case is now.
pub(crate) enum Match {
    /// This value prints as the case did.
    Same(Raw),
    /// The source still reads as this value, but that prints differently.
    Changed(Raw),
}

/// The value of `space` that a stored `line` stands for. `show` gives the text of a value, and
/// `text_then` is what it gave when the line was stored.
pub(crate) fn find(
    space: &Space,
    line: &str,
    text_then: &str,
    show: &dyn Fn(&Raw) -> String,
) -> Option<Match> {
    let source = Stored::parse(line)?;
    let plain = source.read(space)?;
    let wanted = words(text_then);
    let mut nodes = 0;
    let mut same_but_for_chance = None;
    for distance in DISTANCES {
        let (mut best, mut closest) = (Renumbering::default(), usize::MAX);
        let (mut candidates, mut next_position) = (vec![Renumbering::default()], 0);
        while let Some(mut candidate) = candidates.pop().filter(|_| nodes < MOST_NODES) {
            if let Some(case) = source.read_renumbered(space, &mut candidate) {
                nodes += case.nodes();
                let text = show(&case);
                let given = words(&text);
                if given == wanted {
                    return Some(Match::Same(case));
                } else if same_but_for_chance.is_none()
                    && differs_by_chance(&given, &wanted, || show(&case) != text)
                {
                    same_but_for_chance = Some(case);
                }
                let gap = distance(&given, &wanted);
                if gap < closest {
                    (closest, best) = (gap, candidate);
                }
            }
            while candidates.is_empty() && next_position < best.positions() {
                candidates = best.alternatives_at(next_position);
                next_position += 1;
            }
        }
    }
    Some(same_but_for_chance.map_or(Match::Changed(plain), Match::Same))
}

/// Whether two texts differ only as those of one value may: in addresses, or in the order of a
/// hash table. `prints_differently` builds the value again, and says whether its text has changed.
fn differs_by_chance(
    given: &[&str],
    wanted: &[&str],
    prints_differently: impl Fn() -> bool,
) -> bool {
    let [given, wanted] =
        [given, wanted].map(|words| words.iter().filter(|word| !is_address(word)));
    given.clone().eq(wanted.clone())
        || given.sorted().eq(wanted.sorted()) && (0..REBUILDS).any(|_| prints_differently())
}
