//! Each structure's operations, on values worked out by hand.

use lawcheck::algebra::Semiring;
use lawcheck::algebra::semirings::*;

/// `zero`, `one`, `a ⊕ b` and `a ⊗ b`, as text.
fn table<S: Semiring<Value: std::fmt::Debug>>(s: &S, a: &S::Value, b: &S::Value) -> String {
    format!(
        "{:?} | {:?} | {:?} | {:?}",
        s.zero(),
        s.one(),
        s.add(a, b),
        s.mul(a, b)
    )
}

#[test]
fn numbers() {
    let big = Integer::from(u64::MAX);
    assert_eq!(
        table(&SumProduct, &big, &big),
        "0 | 1 | 36893488147419103230 | 340282366920938463426481119284349108225"
    );
    assert_eq!(table(&Modular::<6>, &4, &5), "0 | 1 | 3 | 2");
    assert_eq!(
        table(&NatMaxPlus, &2_u8.into(), &3_u8.into()),
        "0 | 0 | 3 | 5"
    );
    assert_eq!(
        table(&Floats, &Float(0.5), &Float(3.0)),
        "0.0 | 1.0 | 3.5 | 1.5"
    );
    assert_eq!(table(&Saturating, &-100, &-100), "0 | 1 | -128 | 127");
}

#[test]
fn tropical() {
    assert_eq!(
        table(&MaxPlus::<i64>::new(), &2.into(), &3.into()),
        "-∞ | 0 | 3 | 5"
    );
    assert_eq!(
        table(&MinPlus::<i64>::new(), &2.into(), &3.into()),
        "+∞ | 0 | 2 | 5"
    );
    let finite = |n| OrBottom::Finite(OrTop::Finite(n));
    assert_eq!(
        table(&MaxMin::<i64>::new(), &finite(2), &finite(3)),
        "-∞ | +∞ | 3 | 2"
    );
}

#[test]
#[should_panic(expected = "overflows")]
fn a_score_never_wraps() {
    MaxPlus::<i64>::new().mul(&i64::MAX.into(), &1.into());
}

#[test]
fn sets_and_matrices() {
    assert_eq!(
        table(&Boolean, &true, &false),
        "false | true | true | false"
    );
    let (low, high) = (Subset([true, true, false]), Subset([false, true, true]));
    assert_eq!(
        table(&Powerset, &low, &high),
        "{} | {0, 1, 2} | {0, 1, 2} | {1}"
    );
    let (a, b) = (Matrix([[1, 2], [3, 4]]), Matrix([[5, 6], [7, 8]]));
    assert_eq!(
        table(&Matrices(Modular::<100>), &a, &b),
        "[[0, 0], [0, 0]] | [[1, 0], [0, 1]] | [[6, 8], [10, 12]] | [[19, 22], [43, 50]]"
    );
    let words = |words: [&str; 2]| words.into_iter().map(Word::from).collect();
    assert_eq!(
        table(&Language, &words(["", "a"]), &words(["a", "b"])),
        r#"{} | {""} | {"", "a", "b"} | {"a", "aa", "ab", "b"}"#
    );
}

#[test]
fn ties() {
    let (a, b) = (
        Scored::Some(1.into(), "b".into()),
        Scored::Some(1.into(), "ab".into()),
    );
    assert_eq!(
        table(&LexBest, &a, &b),
        r#"zero | (0, "") | (1, "ab") | (2, "bab")"#
    );
    assert_eq!(
        [ShortlexBest.add(&b, &a), FirstBest.add(&b, &a)],
        [a.clone(), b]
    );
    let better = Scored::Some(2.into(), "bbb".into());
    assert_eq!(FirstBest.add(&a, &better), better);
}

#[test]
fn a_frontier_is_the_undominated_points() {
    fn property(points: Vec<(u8, u8)>) -> bool {
        let points: Vec<_> = points
            .iter()
            .map(|p| (Integer::from(p.0 % 5), Integer::from(p.1 % 5)))
            .collect();
        let beaten = |p: &&(_, _)| points.iter().any(|q| q != *p && q.0 >= p.0 && q.1 >= p.1);
        let kept: std::collections::BTreeSet<_> = points.iter().filter(|p| !beaten(p)).collect();
        Frontier::from_iter(points.clone()).points().iter().eq(kept)
    }
    crate::seeded(property as fn(_) -> _);
}
