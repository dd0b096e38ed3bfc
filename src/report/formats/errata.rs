//! The paper's errata in words, for the page and the Markdown of an audit.

use serde::Serialize;

use crate::Verdict;
use crate::report::{CellResult, Report};

/// A claim that is false as the paper prints it.
#[derive(Serialize)]
pub(super) struct Erratum {
    /// The id of the law as it is printed.
    law: &'static str,
    /// The id of the law that takes its place.
    pub corrected: &'static str,
    pub title: &'static str,
    pub wrong: &'static str,
    pub right: &'static str,
}

/// The errata, in the order of the paper's exercises.
static ERRATA: [Erratum; 5] = [
    Erratum {
        law: "erratum.ex3-fold-is-mss",
        corrected: "list.mss-linear",
        title: "Exercise 3: the fold finds only the best prefix",
        wrong: "One fold is said to give the maximum segment sum. \
                It misses every segment that starts after the first element.",
        right: "Scan the list with that fold, and take the greatest of the results.",
    },
    Erratum {
        law: "erratum.ex8-rectangle",
        corrected: "distributivity.sum-max",
        title: "Exercise 8: the rectangle fails on an empty collection",
        wrong: "Adding n is said to commute with taking the maximum, where the maximum of nothing \
                is 0. On an empty collection, one order gives 0 and the other gives n.",
        right: "They commute on nonempty collections, or if the maximum of nothing is −∞. \
                Horner's rule is unharmed, since every term has a pruning.",
    },
    Erratum {
        law: "erratum.ex8-delta-nil",
        corrected: "traversal.delta-nil",
        title: "Exercise 8: distributing a nil gives one result",
        wrong: "The answer has δ₂ turn a nil into the empty collection.",
        right: "A nil has no children to choose among, so there is one result: the nil itself.",
    },
    Erratum {
        law: "erratum.ex17-right-distributivity",
        corrected: "distributivity.right",
        title: "Exercise 17: distributing from the left is not enough",
        wrong: "The laws for (a ⊗) and for (⊗ b) are both said to follow if ⊗ distributes from \
                the left. The second does not.",
        right: "The law for (⊗ b) needs a ⊗ that distributes from the right.",
    },
    Erratum {
        law: "erratum.ex17-empty",
        corrected: "distributivity.left",
        title: "Exercise 17: the empty collection needs a zero",
        wrong: "The exercise assumes only distributivity, which says nothing of the empty \
                collection.",
        right: "Assume also that zero annihilates, a ⊗ zero = zero, as the paper's answer does.",
    },
];

impl Report {
    /// The errata whose laws this run refutes, each with one refuted cell. A cell with a `because` is
    /// preferred, since it is on the structure that the erratum names.
    pub(super) fn errata(&self) -> Vec<(&'static Erratum, &CellResult)> {
        let with_cell = |erratum: &'static Erratum| {
            let refuted = (self.results.iter())
                .filter(|result| result.law == erratum.law && result.verdict == Verdict::Refuted);
            let cell = refuted.min_by_key(|result| result.because.is_none())?;
            Some((erratum, cell))
        };
        ERRATA.iter().filter_map(with_cell).collect()
    }
}
