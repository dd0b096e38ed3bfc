//! The move that changes several numbers in step.

use super::alone::simpler;
use super::shrinker::{Shrinker, Site};
use super::together::{MOST_PAIRED, peers};
use crate::engine::raw::Raw;
use crate::engine::scalar::chars;
use crate::engine::space::Kind;
use crate::lean::Lean;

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
        let close = peers.iter().filter(|peer| are_close(&peer.raw, &site.raw));
        let close = close.cloned().gather();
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
    if !matches!(
        site.space.kind(),
        Kind::Ints(_) | Kind::Floats(_) | Kind::Chars
    ) {
        return Vec::new();
    }
    let all = simpler(&site.space, &site.raw).gather();
    if !matches!(site.raw, Raw::Float(_)) {
        return all;
    }
    // A float has hundreds of simpler ones, and each is tried with every group.
    let stride = all.len().div_ceil(MOST_PAIRED);
    let kept = (0..all.len()).filter(|&i| i < 8 || (i - 8) % stride == 0);
    kept.map(|i| all[i].clone()).gather()
}

/// Tries `site` at `target`, with each of the `group` following it.
fn attempt(shrinker: &mut Shrinker, site: &Site, target: &Raw, link: Link, group: &[Site]) -> bool {
    let mut edits = Vec::new();
    // The leftmost change decides whether the case is simpler, and most are not.
    let mut is_settled = shrinker.space.depends();
    for peer in group {
        let Some(moved) = link.follow(&site.raw, target, peer) else {
            return false;
        };
        if !is_settled && peer.path < site.path && moved != peer.raw {
            if moved.simplicity(&peer.raw).is_gt() {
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
        match peer.space.kind() {
            Kind::Ints(range) => {
                let moved = self.follow_int(old.int(), new.int(), peer.raw.int())?;
                range.contains(moved).then_some(Raw::Int(moved))
            }
            Kind::Floats(floats) => {
                let (old, new, x) = (old.float(), new.float(), peer.raw.float());
                floats
                    .admit(match self {
                        Self::Difference => x - old + new,
                        Self::Sum => x + old - new,
                        Self::Ratio => x / old * new,
                    })
                    .map(Raw::Float)
            }
            _ => {
                let [old, new, c] = [old, new, &peer.raw].map(Raw::char);
                match self {
                    Self::Difference => {
                        let [old, new, c] = [old, new, c].map(|c| i128::from(u32::from(c)));
                        chars::from_code(c - old + new).map(Raw::Char)
                    }
                    // For letters, what a ratio stands for is their case.
                    Self::Ratio => Some(Raw::Char(if c == old {
                        new
                    } else {
                        chars::other_case(new)
                    })),
                    Self::Sum => None,
                }
            }
        }
    }

    fn follow_int(self, old: i128, new: i128, n: i128) -> Option<i128> {
        match self {
            Self::Difference => n.checked_add(new.checked_sub(old)?),
            Self::Sum => n.checked_sub(new.checked_sub(old)?),
            Self::Ratio => n.checked_mul(new)?.checked_div(old),
        }
    }
}
