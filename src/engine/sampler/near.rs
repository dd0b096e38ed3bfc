//! Near copies: values that differ from another in one small way.

use super::Sampler;
use crate::engine::raw::Raw;
use crate::engine::scalar::chars;
use crate::engine::space::{Kind, List, Space};

impl Sampler {
    /// A value that differs little from `raw`.
    pub(crate) fn near(&mut self, space: &Space, raw: &Raw) -> Raw {
        match space.shape() {
            Kind::Ints(ints) => Raw::Int(ints.near(raw.int(), &mut self.dice)),
            Kind::Floats(floats) => Raw::Float(floats.near(raw.float(), &mut self.dice)),
            Kind::Chars => Raw::Char(chars::near(raw.char(), &mut self.dice)),
            Kind::Tuple(fields) if !fields.is_empty() => self.near_tuple(fields, raw),
            Kind::List(list) if !list.samples.is_empty() && self.dice.percent(75) => {
                self.edited_text(list, raw)
            }
            Kind::Dependent(_) => {
                let index = usize::from(self.dice.percent(70));
                let part = self.near(&space.part(raw, index), &raw.parts()[index]);
                space
                    .fit(&raw.replaced(&[index], part))
                    .unwrap_or_else(|| raw.clone())
            }
            Kind::List(list) if list.max > 0 => self.near_list(list, raw),
            Kind::Choice(branches) if self.dice.percent(85) => {
                // The same data under another constructor often means the same.
                let ((own, data), other) = (raw.taken(), self.dice.below(branches.len()));
                let (own, twin) = (&branches[own], &branches[other]);
                if !std::ptr::eq(own, twin)
                    && own.role == twin.role
                    && own.space.key() == twin.space.key()
                {
                    return Raw::branch(other, data.clone());
                }
                let inner = self.near(&space.part(raw, 0), raw.taken().1);
                raw.replaced(&[0], inner)
            }
            Kind::Foreign(generator) => match generator.near(raw.foreign(), &mut self.dice) {
                Some(copy) => Raw::Foreign(copy),
                None => self.fresh(space, None),
            },
            _ => self.fresh(space, space.recurses().then_some(1)),
        }
    }

    /// `raw` a little changed, or another value in its place.
    fn changed(&mut self, space: &Space, raw: &Raw) -> Raw {
        if self.dice.percent(70) {
            self.near(space, raw)
        } else {
            self.draw(space, space.recurses().then_some(0))
        }
    }

    fn near_tuple(&mut self, fields: &[Space], raw: &Raw) -> Raw {
        raw.with_changed_parts(|parts| self.change_fields(fields, parts))
    }

    fn change_fields(&mut self, fields: &[Space], parts: &mut [Raw]) {
        let (i, j) = (self.dice.below(parts.len()), self.dice.below(parts.len()));
        match self.dice.below(10) {
            0 if i != j && fields[i].key() == fields[j].key() => parts.swap(i, j),
            // The same ratio in other terms.
            1 if parts.iter().all(|part| matches!(part, Raw::Int(_))) => {
                let factor = *self.dice.pick(&[2, -1, 3, 10]);
                for (part, field) in parts.iter_mut().zip(fields) {
                    let scaled = part.int().saturating_mul(factor);
                    if matches!(field.kind(), Kind::Ints(ints) if ints.contains(scaled)) {
                        *part = Raw::Int(scaled);
                    }
                }
            }
            2 | 3 => {
                parts[i] = self.near(&fields[i], &parts[i]);
                parts[j] = self.near(&fields[j], &parts[j]);
            }
            _ => parts[i] = self.changed(&fields[i], &parts[i]),
        }
    }

    fn near_list(&mut self, list: &List, raw: &Raw) -> Raw {
        let mut items = Vec::with_capacity(raw.parts().len() + 1);
        items.extend_from_slice(raw.parts());
        let length = items.len();
        let (anywhere, other) = (self.dice.below(length), self.dice.below(length));
        // Faults gather at the ends.
        let at = *self
            .dice
            .pick(&[0, length.saturating_sub(1), anywhere, anywhere]);
        let leaf = list.item.recurses().then_some(0);
        self.nesting += 1;
        match if length == 0 { 0 } else { self.dice.below(18) } {
            0..=2 => items.push(self.draw(&list.item, leaf)),
            3 | 4 => items.insert(at, self.draw(&list.item, leaf)),
            5 => items.insert(at, items[at].clone()),
            6 | 7 => drop(items.remove(at)),
            8 => items.truncate(anywhere),
            9 => drop(items.drain(..=anywhere)),
            10 if length > 1 => items.swap(at, other),
            11 if length > 1 => items.reverse(),
            13 if length <= 16 && leaf.is_none() => {
                let copy = raw.parts().iter().cloned();
                if self.dice.percent(70) {
                    items.splice(at..at, copy);
                } else {
                    items.extend(copy.rev());
                }
            }
            12 if matches!(list.item.kind(), Kind::Chars) => {
                items
                    .iter_mut()
                    .for_each(|c| *c = Raw::Char(chars::other_case(c.char())));
            }
            14 if matches!(list.item.kind(), Kind::Chars) => {
                let at = *self.dice.pick(&[at, length]);
                items.splice(at..at, self.dice.pick(&chars::WORDS).chars().map(Raw::Char));
            }
            _ => items[at] = self.changed(&list.item, &items[at]),
        }
        self.nesting -= 1;
        if (list.min..=list.max).contains(&items.len()) {
            Raw::of_parts(items.into())
        } else {
            raw.clone()
        }
    }
}
