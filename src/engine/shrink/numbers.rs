//! The move that changes several numbers in step.

use itertools::Itertools;

use super::shrinker::{Shrinker, Site};
use super::together::{MOST_PAIRED, peers};
use crate::engine::kinds::chars;
use crate::engine::raw::Raw;

/// Makes a number simpler, and moves others to keep a difference, a sum or a ratio.
pub(super) fn shift(shrinker: &mut Shrinker) -> bool {
    let mut anchors = 0;
    shrinker.at_each_site(|shrinker, index| {
        let site = shrinker.sites[index].clone();
        let targets = targets(&site);
        if targets.is_empty() || anchors == MOST_PAIRED || site.in_long_list {
            return false;
        }
        let peers = peers(shrinker, &site);
        let close = peers
            .iter()
            .filter(|peer| are_close(&peer.value, &site.value));
        let close = close.cloned().collect_vec();
        let mut groups = vec![&close[..], &peers];
        groups.extend(peers.chunks(1).take(8));
        for group in groups.into_iter().filter(|group| !group.is_empty()) {
            for link in Link::ALL {
                if targets
                    .iter()
                    .any(|target| attempt(shrinker, &site, target, link, group))
                {
                    return true;
                }
            }
        }
        anchors += 1;
        false
    })
}

/// The simpler values of a number or character.
fn targets(site: &Site) -> Vec<Raw> {
    if !site.space.facts().is_number && !matches!(site.value, Raw::Char(_)) {
        return Vec::new();
    }
    let all = site.space.kind().simpler(&site.value).collect_vec();
    if !matches!(site.value, Raw::Float(_)) {
        return all;
    }
    // A float has hundreds of simpler ones, and each is tried with every group.
    let stride = all.len().div_ceil(MOST_PAIRED);
    let kept = (0..all.len()).filter(|&i| i < 8 || (i - 8) % stride == 0);
    kept.map(|i| all[i].clone()).collect_vec()
}

/// Tries `site` at `target`, with each of the `group` following it.
fn attempt(shrinker: &mut Shrinker, site: &Site, target: &Raw, link: Link, group: &[Site]) -> bool {
    let mut edits = Vec::new();
    // The leftmost change decides whether the case gets simpler. Most candidates do not, and
    // seeing that early saves building them.
    let mut is_settled = shrinker.space.facts().depends;
    for peer in group {
        let Some(moved) = link.follow(&site.value, target, peer) else {
            return false;
        };
        if !is_settled && peer.path < site.path && moved != peer.value {
            if moved.simplicity(&peer.value).is_gt() {
                return false;
            }
            is_settled = true;
        }
        edits.push((peer, moved));
    }
    edits.push((site, target.clone()));
    shrinker.attempt(shrinker.edited(edits))
}

fn are_close(a: &Raw, b: &Raw) -> bool {
    match (a, b) {
        (Raw::Int(m), Raw::Int(n)) => m.abs_diff(*n) <= 64,
        (Raw::Float(x), Raw::Float(y)) => (x - y).abs() <= 1e-3 * x.abs().max(1e3),
        (Raw::Char(c), Raw::Char(d)) => c == d || chars::other_case(*c) == *d,
        _ => false,
    }
}

/// What stays the same between two numbers while both move.
#[derive(Clone, Copy)]
enum Link {
    Difference,
    Sum,
    Ratio,
}

impl Link {
    const ALL: [Self; 3] = [Self::Difference, Self::Sum, Self::Ratio];

    /// Where `peer` goes when another number goes from `old` to `new`.
    fn follow(self, old: &Raw, new: &Raw, peer: &Site) -> Option<Raw> {
        let moved = match (old, new, &peer.value) {
            (Raw::Int(old), Raw::Int(new), Raw::Int(n)) => {
                Raw::Int(self.follow_int(*old, *new, *n)?)
            }
            (Raw::Char(old), Raw::Char(new), Raw::Char(c)) => {
                Raw::Char(self.follow_char(*old, *new, *c)?)
            }
            (Raw::Float(old), Raw::Float(new), Raw::Float(x)) => {
                return peer
                    .space
                    .kind()
                    .nearest(&Raw::Float(self.follow_float(*old, *new, *x)));
            }
            _ => return None,
        };
        peer.space.contains(&moved).then_some(moved)
    }

    fn follow_int(self, old: i128, new: i128, n: i128) -> Option<i128> {
        match self {
            Self::Difference => n.checked_add(new.checked_sub(old)?),
            Self::Sum => n.checked_sub(new.checked_sub(old)?),
            Self::Ratio => n.checked_mul(new)?.checked_div(old),
        }
    }

    fn follow_float(self, old: f64, new: f64, x: f64) -> f64 {
        match self {
            Self::Difference => x - old + new,
            Self::Sum => x + old - new,
            Self::Ratio => x / old * new,
        }
    }

    fn follow_char(self, old: char, new: char, c: char) -> Option<char> {
        match self {
            Self::Difference => {
                chars::from_code(chars::code(c) - chars::code(old) + chars::code(new))
            }
            Self::Sum => None,
            // For letters, `Ratio` keeps them equal, or equal but for their case.
            Self::Ratio if c == old => Some(new),
            Self::Ratio => Some(chars::other_case(new)),
        }
    }
}
