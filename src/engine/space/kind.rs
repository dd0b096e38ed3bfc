//! The trait that each kind of space implements.

use std::any::Any;
use std::borrow::Cow;

use super::{Dimensions, Facts, Space};
use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Sampler, Width};
use crate::engine::shrink::{Move, Stage};
use crate::engine::stored::{Reader, Stored};

/// Values that are made only as they are asked for.
pub(crate) type Candidates<'a> = Box<dyn Iterator<Item = Raw> + 'a>;

/// One value of a [sweep](Kind::sweep), followed by any values that it should be compared with.
pub(crate) type Swept = Vec<Raw>;

/// A set of raw values, with the ways to list, draw and shrink them.
///
/// The values are made of the variants of [`Raw`], and [`Raw::simplicity`] decides which of two is
/// simpler. The first five methods are required. A finite kind needs [`nth`](Self::nth) too, and a kind
/// with parts needs [`part`](Self::part) and [`read`](Self::read). The rest make a kind easier to search.
///
/// Every value that a method gives must be in the set,
/// and [`conformance`](super::conformance) tests that. Unless a method says otherwise, the values
/// that it is given are in the set too, and the set is not empty.
pub(crate) trait Kind: Any {
    /// What is known of the set as a whole. This is asked once, and of an empty set too.
    fn facts(&self) -> Facts;

    /// Whether `value`, which may be of any kind, is in the set.
    fn contains(&self, value: &Raw) -> bool;

    /// The value that shrinking aims for.
    fn simplest(&self) -> Option<Raw>;

    /// A random value. The round's `bias` for this space is a hint, which may be ignored.
    /// A kind with parts draws each of them with [`Sampler::draw_part`].
    fn draw(&self, sampler: &mut Sampler, bias: Bias, fuel: Fuel) -> Raw;

    /// Values to try in place of `value` while shrinking, with the biggest steps first.
    /// The shrinker visits the parts by itself, and skips any candidate that is not simpler.
    fn simpler<'a>(&'a self, value: &'a Raw) -> Candidates<'a>;

    /// A value that spends the `width` in one place, and is small elsewhere. The default hands the
    /// width to one part, so only a kind that has a length of its own needs this.
    fn draw_wide(&self, sampler: &mut Sampler, width: Width) -> Option<Raw> {
        sampler.with_wide_part(self, width)
    }

    /// The value at `index`, where simple ones come first. A kind with a count must have this.
    fn nth(&self, _index: u128) -> Raw {
        unreachable!("only a finite space is enumerated")
    }

    /// The values that are one step less simple than `value`, apart from changes within its parts.
    /// A search starts with those that these steps reach from the simplest value.
    fn successors(&self, _value: &Raw) -> Vec<Raw> {
        Vec::new()
    }

    /// About `limit` values at which code tends to go wrong. The simplest value should come first.
    /// The next two are combined most often, so a range of integers puts its two ends there.
    fn corners(&self, _limit: usize) -> Vec<Raw> {
        Vec::from_iter(self.simplest())
    }

    /// Up to `limit` values that each deserve one case, in which all else is as simple as can be.
    /// A kind that has any must set [`Facts::has_sweep`].
    fn sweep(&self, _limit: usize) -> Vec<Swept> {
        Vec::new()
    }

    /// A few texts in this kind's syntax that contain `word`, a literal from the source.
    fn texts_with(&self, _word: &str) -> Vec<Raw> {
        Vec::new()
    }

    /// Values that ascend with `number`, and start again when they run out. Long lists of
    /// distinct items are made of these.
    fn numbered(&self, _number: usize) -> Option<Raw> {
        self.simplest()
    }

    /// A value that differs from `value` in one small way. `None` asks for a new value instead.
    fn mutate(&self, _value: &Raw, _sampler: &mut Sampler) -> Option<Raw> {
        None
    }

    /// The member that keeps the most of `value`, which may be of any kind.
    /// `None` means that nothing of it can be kept.
    fn nearest(&self, value: &Raw) -> Option<Raw> {
        self.contains(value).then(|| value.clone())
    }

    /// The space of `value.parts()[index]`. A kind whose values have parts must have this.
    fn part(&self, _value: &Raw, _index: usize) -> Cow<'_, Space> {
        unreachable!("a value with parts has a space for each")
    }

    /// One minimal value of each shape, such as each variant, through which every part can be reached.
    fn skeletons(&self) -> Vec<Raw> {
        Vec::from_iter(self.simplest())
    }

    /// How large a user would call `value`. This is asked only if [`Facts::has_sizes`] is set.
    fn dimensions(&self, value: &Raw) -> Dimensions {
        let parts = value.parts().iter().enumerate();
        let parts = parts.map(|(index, part)| self.part(value, index).dimensions(part));
        parts.fold(Dimensions::default(), Dimensions::combined)
    }

    /// The space that has the same values, if this kind only changes how they are drawn.
    /// [`Space::as_kind`] looks through to it. The other methods are not forwarded by themselves.
    fn wrapped(&self) -> Option<&Space> {
        None
    }

    /// Shrink moves that apply to a whole case, once it holds a value of this kind.
    fn moves(&self, _stage: Stage) -> &'static [Move] {
        &[]
    }

    /// The text of `value`, for a counterexample whose typed value does not show it.
    /// `parts` is the text of its parts, with commas between them.
    fn show(&self, value: &Raw, parts: String) -> String {
        match value {
            Raw::Int(n) => n.to_string(),
            Raw::Float(x) => format!("{x:?}"),
            Raw::Char(c) => format!("{c:?}"),
            Raw::Opaque(opaque) => opaque.text().to_owned(),
            Raw::Parts(_) | Raw::Branch(_) => format!("({parts})"),
        }
    }

    /// Reads a remembered value, unless it is no longer in the set. `space` is the space of this kind.
    /// A kind whose values have parts reads those with the `reader`.
    fn read(&self, stored: &Stored, _space: &Space, _reader: &mut Reader) -> Option<Raw> {
        stored.as_scalar().filter(|value| self.contains(value))
    }
}
