//! Carries a value of one space into another.

use super::{Kind, Space, own_branches, some_places};
use crate::engine::raw::Raw;

impl Space {
    /// Whether `raw`, a value of any space, is one of this.
    pub fn admits(&self, raw: &Raw) -> bool {
        let fits = match (self.shape(), raw) {
            (Kind::Ints(ints), Raw::Int(n)) => ints.contains(*n),
            (Kind::Listed(count), Raw::Int(n)) => (0..*count as i128).contains(n),
            (Kind::Floats(floats), Raw::Float(x)) => {
                floats.admit(*x).is_some_and(|y| y.to_bits() == x.to_bits())
            }
            (Kind::Chars, Raw::Char(_)) => true,
            (Kind::Foreign(generator), Raw::Foreign(value)) => generator.key == value.source(),
            (Kind::Tuple(fields), Raw::Parts(parts, ..)) => fields.len() == parts.len(),
            (Kind::Dependent(_), Raw::Parts(parts, ..)) => parts.len() == 2,
            (Kind::List(list), Raw::Parts(items, ..)) => {
                (list.min..=list.max).contains(&items.len())
            }
            (Kind::Choice(branches), Raw::Branch(index, ..)) => *index < branches.len(),
            _ => false,
        };
        fits && self.parts(raw).all(|(space, part)| space.admits(part))
    }

    /// The value of this space that has the most of `raw`, a value of any space.
    /// `None` only if this space has no simplest value.
    pub fn fit(&self, raw: &Raw) -> Option<Raw> {
        let parts = match raw {
            Raw::Parts(parts, ..) => &parts[..],
            _ => &[],
        };
        let at = |space: &Self, index: usize| match parts.get(index) {
            Some(part) => space.fit(part),
            None => space.simplest(),
        };
        match (self.shape(), raw) {
            _ if !self.inhabited() => None,
            (Kind::Ints(ints), Raw::Int(n)) => Some(Raw::Int((*n).clamp(ints.low, ints.high))),
            (Kind::Listed(count), Raw::Int(n)) => Some(Raw::Int((*n).clamp(0, *count as i128 - 1))),
            (Kind::Tuple(fields), Raw::Parts(..)) => {
                Raw::from_all(fields.len(), &mut |i| at(&fields[i], i))
            }
            (Kind::List(list), Raw::Parts(..)) => {
                Raw::from_all(parts.len().clamp(list.min, list.max), &mut |i| {
                    at(&list.item, i)
                })
            }
            (Kind::Dependent(pair), Raw::Parts(..)) => {
                let first = at(&pair.first, 0)?;
                let second = at(&(pair.second)(&first), 1)?;
                Some(Raw::from_parts([first, second]))
            }
            (Kind::Choice(branches), Raw::Branch(index, inner, ..)) => {
                let fitted = branches
                    .get(*index)
                    .and_then(|branch| branch.space.fit(inner));
                fitted
                    .map(|inner| Raw::branch(*index, inner))
                    .or_else(|| self.simplest())
            }
            (Kind::Choice(branches), _) => own_branches(branches)
                .find(|(_, space)| space.admits(raw))
                .map(|(index, _)| Raw::branch(index, raw.clone()))
                .or_else(|| self.simplest()),
            _ if self.admits(raw) => Some(raw.clone()),
            _ => self.simplest(),
        }
    }

    /// `raw` after an edit, with each dependent part put back in its space.
    pub fn mended(&self, raw: Raw) -> Option<Raw> {
        if self.depends() {
            self.fit(&raw)
        } else {
            Some(raw)
        }
    }

    /// The ways to [`fit`](Self::fit) `raw`. One with too many parts may lose any run of
    /// them, or keep any.
    pub fn fittings(&self, raw: &Raw) -> Vec<Raw> {
        let parts = raw.parts();
        let room = match (self.shape(), raw) {
            (Kind::List(list), Raw::Parts(..)) => list.max.min(parts.len()),
            (Kind::Tuple(fields), Raw::Parts(..)) => fields.len().min(parts.len()),
            _ => parts.len(),
        };
        let excess = parts.len() - room;
        let places = move |count| some_places(parts.len(), 1..=if excess > 0 { count } else { 0 });
        let mut all = Vec::from_iter(self.fit(raw));
        for start in places(excess) {
            all.extend(self.fit(&Raw::of_parts(parts[start..start + room].into())));
        }
        for start in places(room.saturating_sub(1)) {
            let rest = [&parts[..start], &parts[start + excess..]].concat();
            all.extend(self.fit(&Raw::from_parts(rest)));
        }
        all
    }
}
