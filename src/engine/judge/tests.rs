//! Each row changes one fact in the evidence of a clean search, and gives the verdict that follows.

use std::panic::Location;

use super::*;
use crate::engine::evidence::ShrunkFailure;
use crate::engine::evidence::UndrawnVariant;

const PROVED: (Verdict, bool) = (Verdict::Proved, false);
const PASSED: (Verdict, bool) = (Verdict::Passed, false);
const WEAK: (Verdict, bool) = (Verdict::Passed, true);
const INCONCLUSIVE: (Verdict, bool) = (Verdict::Inconclusive, false);
const REFUTED: (Verdict, bool) = (Verdict::Refuted, false);

/// A change, the verdicts after an enumeration and after sampling, and words of the first note.
type Row = (fn(&mut Evidence), [(Verdict, bool); 2], &'static str);

#[rustfmt::skip]
const TABLE: &[Row] = &[
    (|_| {}, [PROVED, PASSED], ""),
    (|e| e.failure = Some(ShrunkFailure::default()), [REFUTED, REFUTED], ""),
    (|e| e.coverage = Coverage::Enumeration { is_complete: false }, [PASSED, PASSED], ""),
    (|e| e.cases.reused = 1, [PASSED, PASSED], ""),
    (|e| e.cases.failed_by_reuse = 1, [PROVED, PASSED], "held on fresh ones"),
    (|e| e.cases.excused.add(1, &"overflow"), [PASSED, PASSED], "overflow"),
    (|e| (e.cases.met, e.cases.unmet) = (0, 10_000), [INCONCLUSIVE, INCONCLUSIVE], "Only 0 of"),
    (|e| (e.cases.met, e.cases.unmet) = (90, 10_000), [PROVED, INCONCLUSIVE], ""),
    (|e| (e.cases.met, e.cases.unmet) = (900, 10_000), [PROVED, WEAK], ""),
    (|e| e.variables[0].rejected = 2_000_000, [PROVED, INCONCLUSIVE], ""),
    (|e| e.variables[0].usual_drawn = 100, [PROVED, WEAK], ""),
    (|e| advise(e, Advice::Incomplete), [WEAK, PASSED], "advice"),
    (|e| advise(e, Advice::Unconfirmed), [PASSED, PASSED], "advice"),
    (|e| advise(e, Advice::Weak), [PROVED, WEAK], ""),
    (|e| advise(e, Advice::Inconclusive), [INCONCLUSIVE, INCONCLUSIVE], "advice"),
    (|e| advise(e, Advice::Remark), [PROVED, PASSED], "advice"),
    (|e| e.observations.ignored_failure = Some(Location::caller()), [PASSED, PASSED], "tests.rs"),
    (|e| e.observations.ends_in_statement = true, [PROVED, PASSED], "only panics"),
    (|e| e.observations.unchecked.add(1, &"why"), [WEAK, PASSED], "1 were not checked"),
    (|e| e.observations.unchecked.add(9_500, &"why"), [WEAK, WEAK], "9500 were not checked"),
    (|e| e.observations.undefined = 90_000, [PROVED, PASSED], ""),
    (|e| e.always_equal = Some([0, 0]), [PROVED, PASSED], ""),
    (|e| (e.observations.undefined, e.always_equal) = (90_000, Some([0, 0])), [WEAK, WEAK], "a = a"),
    (|e| e.cuts.undone = Some(Undone::LongLists), [WEAK, WEAK], "time ran out"),
    (|e| e.cuts.lists = Some(ListsCut::StoppedGrowingAt(513)), [PROVED, PASSED], "513 items"),
    (|e| e.cuts.lists = Some(ListsCut::TooLarge(1 << 30)), [PROVED, PASSED], "memory"),
    (|e| e.variables[0].never_drawn.push(UndrawnVariant { name: "`Unit`".to_owned(), has_data: false }), [PROVED, PASSED], ""),
    (|e| e.variables[0].never_drawn.push(UndrawnVariant { name: "`Data`".to_owned(), has_data: true }), [PROVED, WEAK], ""),
    (|e| require(e, 0), [WEAK, WEAK], "held in 0 of"),
    (|e| require(e, 9), [PROVED, WEAK], ""),
    (|e| require(e, 10), [PROVED, PASSED], ""),
    (|e| e.cuts.lost_cases.push("a = 7".to_owned()), [WEAK, WEAK], "a = 7"),
    (|e| e.doubts.push("A doubt.".to_owned()), [INCONCLUSIVE, INCONCLUSIVE], "A doubt."),
];

fn advise(evidence: &mut Evidence, advice: fn(String) -> Advice) {
    evidence.variables[0].advice = vec![advice("Some advice.".to_owned())];
}

fn require(evidence: &mut Evidence, count: u64) {
    evidence.labels.required.insert("label".to_owned());
    evidence.labels.counts.insert("label".to_owned(), count);
}

/// A search of 10,000 cases of one variable, in which nothing went wrong.
fn clean(coverage: Coverage) -> Evidence {
    let variable = VariableRecord {
        name: "a",
        accepted: 10_000,
        variety: MANY_VALUES,
        variety_met: FEW_VALUES + 1,
        ..VariableRecord::default()
    };
    let mut evidence = Evidence::default();
    (evidence.coverage, evidence.variables) = (coverage, vec![variable]);
    evidence.cases.met = 10_000;
    evidence
}

#[test]
fn each_fact_gives_the_verdict_in_its_row() {
    let enumeration = Coverage::Enumeration { is_complete: true };
    let sampling = Coverage::Sampling {
        budget: 10_000,
        used: 10_000,
        is_cut_short: false,
    };
    for (row, (change, verdicts, words)) in TABLE.iter().enumerate() {
        let findings = [enumeration, sampling].map(|coverage| {
            let mut evidence = clean(coverage);
            change(&mut evidence);
            judge(&evidence)
        });
        let note = findings[0].note.clone().unwrap_or_default();
        assert_eq!(
            findings.map(|f| (f.verdict, f.weak)),
            *verdicts,
            "row {row}"
        );
        assert!(note.contains(words), "row {row}: {note}");
        assert_eq!(note.is_empty(), words.is_empty(), "row {row}: {note}");
    }
}
