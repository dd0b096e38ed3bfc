//! The audit catches a wrong semiring, a wrong `join` and a wrong `prune`.

use lawcheck::algebra::monads::List;
use lawcheck::algebra::{Collection, Functor, Monad, Pruned, Term, Value, prune};
use lawcheck::audit::{Audit, Structure};
use lawcheck::{Domain, Verdict};

type Operation = fn(&i128, &i128) -> i128;

/// The audit of small integers with this zero, sum and product.
pub fn numbers(zero: i128, add: Operation, mul: Operation) -> Audit {
    Audit::of_semiring("numbers", move || {
        Structure::new(Domain::range(-200..=200), zero, 1, add, mul)
    })
}

fn assert_refutes(audit: &Audit, law: &str) {
    let report = audit.clone().law(law).unwrap().seed(0).check();
    assert!(
        report
            .results
            .iter()
            .any(|result| result.verdict == Verdict::Refuted),
        "{law} held"
    );
}

#[test]
fn a_wrong_semiring_is_caught() {
    let audit = numbers(0, |a, b| a + b, |a, b| if *a == 3 { a + b } else { a * b });
    for law in [
        "semiring.left-distributive",
        "distributivity.rectangle",
        "list.horner",
    ] {
        assert_refutes(&audit, law);
    }
    assert!(!audit.laws(|claim| claim.axiom.is_some()).check().is_ok());
}

/// Lists, whose `join` loses its third part if `BAD_JOIN`, and whose `prune`
/// otherwise loses the second pruning of a term that has more than three.
struct Faulty<const BAD_JOIN: bool>;

impl<const BAD_JOIN: bool> Functor for Faulty<BAD_JOIN> {
    type Of<T: Value> = Vec<T>;

    fn map<A: Value, B: Value>(x: &Vec<A>, f: impl FnMut(&A) -> B) -> Vec<B> {
        List::map(x, f)
    }
}

impl<const BAD_JOIN: bool> Monad for Faulty<BAD_JOIN> {
    fn unit<T: Value>(a: T) -> Vec<T> {
        vec![a]
    }

    fn join<T: Value>(mut xx: Vec<Vec<T>>) -> Vec<T> {
        if BAD_JOIN && xx.len() > 2 {
            xx.remove(2);
        }
        List::join(xx)
    }
}

impl<const BAD_JOIN: bool> Collection for Faulty<BAD_JOIN> {
    fn empty<T: Value>() -> Vec<T> {
        Vec::new()
    }

    fn union<T: Value>(x: Vec<T>, y: Vec<T>) -> Vec<T> {
        List::union(x, y)
    }

    fn elements<T: Value>(x: &Vec<T>) -> impl DoubleEndedIterator<Item = &T> {
        x.iter()
    }

    fn prune<A: Value>(term: &Term<A>) -> Vec<Pruned<A>> {
        let mut prunings = prune::<List, A>(term);
        if !BAD_JOIN && prunings.len() > 3 {
            prunings.remove(1);
        }
        prunings
    }
}

#[test]
fn a_wrong_join_is_caught() {
    let audit = Audit::of_monad::<Faulty<true>>("faulty");
    for law in [
        "monad.right-identity",
        "collection.join-union",
        "algebra.join",
    ] {
        assert_refutes(&audit, law);
    }
}

#[test]
fn a_wrong_prune_is_caught() {
    let audit = Audit::of_monad::<Faulty<false>>("faulty");
    assert_refutes(&audit, "prune.recursive");
    assert_refutes(
        &audit.clone().semirings(["max-plus"]).unwrap(),
        "horner.generic",
    );
    audit.laws(|claim| claim.id.starts_with("monad.")).assert();
}
