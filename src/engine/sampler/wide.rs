//! Wide values: one list, string or term in them is large, and the rest stays small.
//!
//! In the other plans an inner list has only a few items, since sizes would otherwise multiply from
//! level to level. Here a value has one total size, which each kind hands to one of its parts until
//! a list spends it on items. So a list at any depth is sometimes long, and the value stays affordable.

use rustc_hash::FxHashSet;

use super::Sampler;
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, Space};

/// Every plan reaches this length, so a list with such a bound is never made wide.
pub(crate) const NARROW: usize = 3;
/// The most attempts to draw an item that differs from the earlier ones.
const REDRAWS: usize = 8;

/// The one long list in a wide value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Width {
    /// Its length. Each level of a term on the way to the list takes one off that.
    pub size: usize,
    pub items: Items,
    /// Whether to prefer subterms, when choosing where the long list goes.
    pub goes_deep: bool,
}

/// What the items of a wide list are like.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Items {
    /// They are random, and differ from each other.
    Distinct,
    /// They ascend, so that they differ in each of their fields.
    Numbered,
    /// They often repeat or resemble each other.
    Related,
    /// They are copies of one corner, which is what makes carries and counts overflow.
    OneCorner,
}

impl Width {
    /// How likely a list of up to `most` items is to get the size, relative to the other candidates.
    pub fn weight_of_list(self, most: usize) -> usize {
        match most {
            ..=NARROW => 0,
            _ if most < self.size => 1,
            _ => 4,
        }
    }

    /// How likely a part of this `space` is to get the size, relative to the other candidates.
    pub fn weight_of_part(self, space: &Space) -> usize {
        match space.recurses() {
            _ if space.is_empty() => 0,
            true if self.goes_deep => 40,
            true => 4,
            false => self.weight_of_list(space.facts().longest_list_anywhere),
        }
    }
}

impl Sampler {
    /// A value that spends the `width` in one place, or a small one if it has no such place.
    pub fn wide(&mut self, space: &Space, width: Width) -> Raw {
        let has_room = width.size > 0 && width.weight_of_part(space) > 0;
        let wide = has_room.then(|| space.kind().draw_wide(self, width));
        wide.flatten().unwrap_or_else(|| self.small_part(space))
    }

    /// A value of a `kind` with parts, one of which is [wide](Self::wide).
    pub fn with_wide_part<K: Kind + ?Sized>(&mut self, kind: &K, width: Width) -> Option<Raw> {
        let skeletons = kind.skeletons();
        let positions = |skeleton| (0..Raw::parts(skeleton).len()).map(move |at| (skeleton, at));
        let places = Vec::from_iter(skeletons.iter().flat_map(positions));
        let weight =
            |place: usize| width.weight_of_part(&kind.part(places[place].0, places[place].1));
        let (skeleton, chosen) = places[self.dice.weighted(places.len(), weight)?];
        let parts = (0..skeleton.parts().len()).map(|position| {
            let space = kind.part(skeleton, position);
            // Some faults need two long lists, as those of a product of big numbers do.
            match position == chosen || !space.recurses() && self.dice.percent(10) {
                true => self.wide(&space, width),
                false => self.draw_part(&space, None),
            }
        });
        Some(skeleton.with_parts(parts.collect()))
    }

    /// A list of so many small items.
    pub fn wide_list(&mut self, item: &Space, length: usize, items: Items) -> Option<Raw> {
        let mut seen = FxHashSet::default();
        let has_enough = item.count().is_none_or(|count| count >= length as u128);
        let mut draw = |number| match items {
            Items::Numbered => item.kind().numbered(number),
            Items::Distinct if has_enough => {
                // A type may have few different leaves, so a subterm grows with each repeat.
                let fuel = |redraws| item.recurses().then_some(redraws);
                let mut draws = (0..REDRAWS).map(|redraws| self.draw_part(item, fuel(redraws)));
                let new = draws.find(|new| seen.insert(new.fingerprint()));
                new.or_else(|| item.kind().numbered(number))
            }
            _ => Some(self.small_part(item)),
        };
        (0..length).map(&mut draw).collect()
    }
}
