//! The cells that a reader of the paper looks for first: the lessons of §8.

use super::{CellResult, Report};
use crate::engine::Verdict;

/// A lesson, with the cells that it speaks of.
pub(super) struct Lesson {
    pub title: &'static str,
    pub text: &'static str,
    fails: &'static [&'static str],
    holds: &'static [&'static str],
}

const LESSONS: [Lesson; 4] = [
    Lesson {
        title: "Addition fails on sets and works on bags",
        text: "A set keeps one copy of two equal results, so a sum over it loses a term. \
               A bag keeps both, and Horner's rule is restored.",
        fails: &[
            "algebra.union/sum-product/set",
            "horner.generic/sum-product/set/list",
        ],
        holds: &[
            "algebra.union/sum-product/bag",
            "horner.generic/sum-product/bag/list",
        ],
    },
    Lesson {
        title: "“The first solution” needs lists",
        text: "When a tie goes to the earlier result, the order of results matters. \
               Bags and sets do not record it.",
        fails: &[
            "algebra.union/first-best/bag",
            "algebra.union/first-best/set",
        ],
        holds: &[
            "algebra.union/first-best/list",
            "horner.generic/first-best/list/list",
        ],
    },
    Lesson {
        title: "Lexical ties break distributivity",
        text: "Adding one suffix to two words can swap their lexical order. \
               Comparing lengths first prevents that.",
        fails: &["distributivity.right/lex-best/list"],
        holds: &["distributivity.right/shortlex-best/list"],
    },
    Lesson {
        title: "All maxima work on every monad",
        text: "Keeping every result that no other beats needs no tie-break, \
               and cares for neither order nor repeats.",
        fails: &[],
        holds: &[
            "horner.generic/pareto/list/list",
            "horner.generic/pareto/bag/list",
            "horner.generic/pareto/set/list",
        ],
    },
];

/// A lesson that this run bears out.
pub(super) struct Chapter<'a> {
    pub lesson: &'static Lesson,
    pub fails: Vec<&'a CellResult>,
    pub holds: Vec<&'a CellResult>,
}

impl Report {
    /// The lessons whose cells all ran and had the verdicts that the lesson describes.
    pub(super) fn story(&self) -> Vec<Chapter<'_>> {
        let found = |ids: &[&str], agrees: fn(Verdict) -> bool| -> Option<Vec<_>> {
            ids.iter()
                .map(|id| self.get(id).filter(|result| agrees(result.verdict)))
                .collect()
        };
        let told = |lesson: &'static Lesson| {
            Some(Chapter {
                lesson,
                fails: found(lesson.fails, |verdict| verdict == Verdict::Refuted)?,
                holds: found(lesson.holds, Verdict::holds)?,
            })
        };
        LESSONS.iter().filter_map(told).collect()
    }
}
