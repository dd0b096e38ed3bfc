//! Moods: how the values of one space are drawn in one round.

use crate::engine::dice::Dice;
use crate::engine::raw::Raw;
use crate::engine::space::Style;

/// How many earlier values of one space a round keeps.
const MEMORY: usize = 12;

pub(super) const STYLES: [Style; 6] = [
    Style::Sparse,
    Style::Tiny,
    Style::Small,
    Style::Corner,
    Style::Scaled,
    Style::Uniform,
];

/// What a round is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::engine) enum Theme {
    /// Values that repeat and resemble one another.
    Related,
    /// Short lists over a few items, so that many share a prefix or tie.
    Crowded,
    /// Values drawn apart, from the whole range.
    Independent,
    /// Lists of about this length, at this depth of nesting.
    Large { depth: usize, length: usize },
}

pub(super) struct Mood {
    /// `None` for a new style with each value.
    pub style: Option<Style>,
    /// The longest that a list is, as a rule.
    pub length: usize,
    /// After this many values, only those are used.
    pub variety: usize,
    /// The chance, in percent, to go back to an earlier value.
    pub recall: usize,
    /// Random bits that choose what the values of the round have in common.
    pub anchor: u64,
    /// Whether the anchor keeps characters to one alphabet, foreign values to
    /// one group, and lists in order.
    pub anchored: bool,
    /// Whether numbers may be copies of those of other types.
    pub borrows: bool,
    pub earlier: Vec<Raw>,
}

impl Mood {
    pub fn new(theme: Theme, dice: &mut Dice) -> Self {
        let anchor = dice.bits();
        let mut mood = Self {
            style: STYLES.get(dice.below(STYLES.len() + 2)).copied(),
            length: *dice.pick(&[1, 2, 2, 3, 3, 4, 4, 6, 8, 8, 12, 20, 40]),
            variety: *dice.pick(&[usize::MAX, usize::MAX, usize::MAX, 2, 3, 4]),
            recall: *dice.pick(&[0, 15, 30, 50]),
            anchor,
            anchored: theme != Theme::Independent && dice.percent(40),
            borrows: theme != Theme::Independent && anchor >> 62 == 0,
            earlier: Vec::new(),
        };
        match theme {
            Theme::Related => {}
            Theme::Crowded => {
                mood.style = *dice.pick(&[Some(Style::Sparse), Some(Style::Sparse), None]);
                (mood.length, mood.variety) = (dice.between(3, 5), dice.between(4, 8));
                mood.anchored &= mood.style.is_none();
            }
            Theme::Independent => {
                mood.style = *dice.pick(&[Some(Style::Uniform), Some(Style::Scaled), None]);
                (mood.variety, mood.recall) = (usize::MAX, 0);
            }
            // A long run of one extreme value is what makes carries and counts overflow.
            Theme::Large { .. } if dice.percent(40) => {
                (mood.style, mood.variety) = (Some(Style::Corner), 1);
            }
            Theme::Large { .. } if dice.percent(60) => {
                (mood.style, mood.variety, mood.recall) = (Some(Style::Uniform), usize::MAX, 0);
            }
            Theme::Large { .. } => {}
        }
        mood
    }

    /// Keeps a value for later ones to go back to, if there is room.
    #[inline(always)]
    pub fn remember(&mut self, raw: impl FnOnce() -> Raw) {
        if self.earlier.len() < MEMORY {
            self.earlier.push(raw());
        }
    }
}
