//! The whole audit on a user's own semiring or monad.

use std::rc::Rc;

use lawcheck::algebra::Semiring;
use lawcheck::algebra::monads::Bag;
use lawcheck::algebra::semirings::{LexBest, Scored};
use lawcheck::audit::{Audit, Structure};
use lawcheck::report::Expectation;
use lawcheck::{Domain, Verdict};

#[test]
fn float_weights_pass_within_a_tolerance() {
    let viterbi = || {
        Structure::new(
            Domain::range(0.0..=1.0).within(1e-9),
            0.0,
            1.0,
            |a: &f64, b| a.max(*b),
            |a, b| a * b,
        )
    };
    let report = Audit::of_semiring("viterbi", viterbi)
        .seed(0)
        .cases(60)
        .check();
    assert!(report.is_ok(), "{report}");
    let horner = report.get("horner.generic/viterbi/set/tree").unwrap();
    assert_eq!(
        (horner.verdict, horner.expected),
        (Verdict::Passed, Expectation::Holds)
    );
}

#[test]
fn the_properties_found_set_the_expectations() {
    // `Rc` shows that values need not be `Send`.
    let counts = || {
        let values = Domain::<u64>::arbitrary().map(Rc::new);
        Structure::new(
            values,
            0.into(),
            1.into(),
            |a, b| a.wrapping_add(**b).into(),
            |a, b| a.wrapping_mul(**b).into(),
        )
    };
    let report = Audit::of_semiring("counts", counts)
        .law("algebra.union")
        .unwrap()
        .seed(4)
        .check();
    let [list, _, set] = report.results.as_slice() else {
        panic!("one result a monad")
    };
    assert_eq!(
        (list.verdict, list.expected),
        (Verdict::Passed, Expectation::Holds)
    );
    assert_eq!(
        (set.verdict, set.expected),
        (Verdict::Refuted, Expectation::Open)
    );
    assert_eq!(
        set.replay.as_deref(),
        Some(
            r#"audit.law("algebra.union")?.semirings(["counts"])?.monads(["set"])?.seed(4).assert()"#
        )
    );
}

#[test]
fn an_own_monad_gets_the_verdicts_of_its_built_in_twin() {
    let verdicts = |audit: Audit| {
        let audit = audit.laws(|claim| !claim.axes.shape);
        let report = audit
            .semirings(["first-best", "sum-product"])
            .unwrap()
            .seed(0)
            .cases(100)
            .check();
        report
            .results
            .into_iter()
            .map(|r| (r.law, r.verdict, r.expected == Expectation::Holds))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        verdicts(Audit::of_monad::<Bag>("mine")),
        verdicts(Audit::new().monads(["bag"]).unwrap())
    );
}

#[test]
fn a_panic_in_an_operation_is_a_verdict() {
    let audit = crate::wrong::numbers(0, |a, b| a + b, |a, b| a * b * (a / a));
    let report = audit.law("list.horner").unwrap().check();
    assert_eq!(report.results[0].verdict, Verdict::Panicked);
    assert_eq!(
        report.results[0].counterexample.as_ref().unwrap().bindings[0].value,
        "[0]"
    );
}

#[test]
fn no_cases_is_no_pass() {
    assert!(
        !Audit::new()
            .law("algebra.return")
            .unwrap()
            .cases(0)
            .check()
            .is_ok()
    );
}

#[test]
fn an_own_copy_of_a_structure_gets_the_verdicts_of_the_built_in_one() {
    // A plainer domain than the built-in one, in which ties are rarer.
    let mine = Audit::of_semiring("mine", || {
        let words = Domain::of(['a', 'b']).vec_of(..=3).map(String::from_iter);
        let pairs = Domain::range(-2..=2).zip(words);
        let values = pairs.map(|(score, word)| Scored::Some(score.into(), word.as_str().into()));
        let (add, mul) = (
            |a: &_, b: &_| LexBest.add(a, b),
            |a: &_, b: &_| LexBest.mul(a, b),
        );
        Structure::new(
            values.with([Scored::None]),
            LexBest.zero(),
            LexBest.one(),
            add,
            mul,
        )
    });
    let verdicts = |audit: Audit| {
        let results = audit.check().results.into_iter();
        Vec::from_iter(results.map(|r| (r.law, r.monad, r.shape, r.verdict)))
    };
    let builtin = verdicts(Audit::new().semirings(["lex-best"]).unwrap().seed(0));
    assert!(builtin.iter().filter(|cell| cell.3.fails()).count() > 100);
    for seed in 0..10 {
        let own = verdicts(mine.clone().seed(seed));
        assert_eq!(own.len(), builtin.len());
        assert_eq!(
            own.iter().zip(&builtin).find(|(a, b)| a != b),
            None,
            "seed {seed}"
        );
    }
}

/// A score whose order tells no two apart.
#[derive(Clone, Debug)]
struct Unordered(i64);

impl PartialEq for Unordered {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl PartialOrd for Unordered {
    fn partial_cmp(&self, _: &Self) -> Option<std::cmp::Ordering> {
        Some(std::cmp::Ordering::Equal)
    }
}

#[test]
fn lines_share_no_result_between_terms_that_are_only_equal() {
    let scores = || {
        let values = Domain::range(0..1_000).map(Unordered);
        Structure::new(
            values.equal_by_key(|a| a.0),
            Unordered(0),
            Unordered(1_000),
            |a, b| Unordered(a.0.max(b.0)),
            |a, b| Unordered(a.0.min(b.0)),
        )
    };
    let audit = Audit::of_semiring("scores", scores).exercises(&[12, 13]);
    let report = audit.monads(["list"]).unwrap().seed(0).check();
    assert!(report.get("ex13.step-5/scores/list/tree").is_some());
    assert!(report.results.iter().all(|r| r.verdict.holds()), "{report}");
}

#[test]
fn a_filter_on_the_labels_leaves_whole_layers_of_the_shape() {
    let shape: lawcheck::algebra::Shape = "1 + a*[x*a]*x".parse().unwrap();
    let even = Domain::<u8>::arbitrary().filter(|a| a % 2 == 0);
    let layers = lawcheck::laws::paper::layers(&shape, &even, &Domain::<bool>::arbitrary());
    lawcheck::law!("fits", (s in layers) => shape.has(s) && s.labels().all(|a| a % 2 == 0))
        .assert();
    let widest = lawcheck::law!("narrow", (s in layers) => s.fields().len() < 8).check();
    assert_eq!(widest.results[0].verdict, Verdict::Refuted);
}

#[test]
fn axioms_on_shared_cases_get_what_each_would_alone() {
    use lawcheck::engine::{Budget, search};
    for id in [
        "semiring.mul-identity/pareto",
        "semiring.right-distributive/max-plus",
        "semiring.left-distributive/lex-best",
    ] {
        let alone = search(&crate::cell(id).property(), Budget::default());
        let shared = crate::run(id);
        assert_eq!(
            (shared.verdict, shared.cases, shared.effort),
            (alone.verdict, alone.cases, Some(alone.effort)),
            "{id}"
        );
    }
}
