//! Reads a stored value in a space that may have been edited since.

use std::collections::HashSet;

use super::Stored;
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// How far from its stored position a branch or a listed value is looked for.
const FARTHEST_MOVE: usize = 256;

pub(crate) struct Reader<'s> {
    renumbering: &'s mut Renumbering,
    /// The stored parts that do not fit the space with this key. Trying them again in each branch
    /// of each level of a term would take exponential time.
    misfits: HashSet<(*const Stored, u64)>,
}

impl Stored {
    /// The value of `space` that has all these numbers and characters, if there is one.
    pub fn read(&self, space: &Space) -> Option<Raw> {
        self.read_renumbered(space, &mut Renumbering::default())
    }

    /// [`read`](Self::read), with the branches that `renumbering` gives, or else the next that fit.
    pub(super) fn read_renumbered(
        &self,
        space: &Space,
        renumbering: &mut Renumbering,
    ) -> Option<Raw> {
        let misfits = HashSet::new();
        Reader {
            renumbering,
            misfits,
        }
        .read(space, self)
    }
}

impl Reader<'_> {
    pub fn read(&mut self, space: &Space, stored: &Stored) -> Option<Raw> {
        let attempt = (std::ptr::from_ref(stored), space.key());
        if space.is_empty() || self.misfits.contains(&attempt) {
            return None;
        }
        // A choice, or a list of one item, may since have been taken from around the value.
        let value = space
            .kind()
            .read(stored, space, self)
            .or_else(|| match stored {
                Stored::Branch(_, inner) => self.read(space, inner),
                Stored::Parts(parts) if parts.len() == 1 => self.read(space, &parts[0]),
                _ => None,
            });
        if value.is_none() {
            self.misfits.insert(attempt);
        }
        value
    }

    /// The position to try first for the `stored` one, among the `count` that `space` has now.
    pub fn position_now(&mut self, space: &Space, stored: Option<usize>, count: usize) -> usize {
        self.renumbering.first(space, stored, count)
    }
}

/// How the positions in a stored value are read, in a space that may have been edited since.
#[derive(Clone, Default)]
pub(super) struct Renumbering(Vec<Position>);

/// A stored position among the branches or listed values of one space, wherever it occurs.
#[derive(Clone)]
struct Position {
    space: Space,
    /// `None` if the space had no branches when the value was stored.
    stored: Option<usize>,
    /// The position that is tried first in its place.
    now: usize,
    /// How many positions the space has.
    count: usize,
}

impl Renumbering {
    /// How many different positions the readings so far have met.
    pub fn positions(&self) -> usize {
        self.0.len()
    }

    /// The renumberings that differ from this one only at the `index`-th position that was met.
    pub fn alternatives_at(&self, index: usize) -> Vec<Self> {
        let Position { now, count, .. } = self.0[index];
        // An edit seldom moves a position far, and a long list has too many to try all.
        let nearby = now.saturating_sub(FARTHEST_MOVE)..count.min(now + FARTHEST_MOVE);
        let others = nearby.filter(|&other| other != now).map(|other| {
            let mut changed = self.clone();
            changed.0[index].now = other;
            changed
        });
        others.collect()
    }

    fn first(&mut self, space: &Space, stored: Option<usize>, count: usize) -> usize {
        let is_same = |known: &&Position| known.space.is_clone_of(space) && known.stored == stored;
        if let Some(known) = self.0.iter().find(is_same) {
            return known.now;
        }
        let (space, now) = (space.clone(), stored.unwrap_or(0).min(count - 1));
        self.0.push(Position {
            space,
            stored,
            now,
            count,
        });
        now
    }
}
