//! The audit catches a wrong semiring, a wrong `join` and a wrong `prune`.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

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
struct Faulty;

/// A switch, because each further monad would compile every law once more.
static BAD_JOIN: AtomicBool = AtomicBool::new(false);

impl Functor for Faulty {
    type Of<T: Value> = Vec<T>;

    fn map<A: Value, B: Value>(x: &Vec<A>, f: impl FnMut(&A) -> B) -> Vec<B> {
        List::map(x, f)
    }
}

impl Monad for Faulty {
    fn unit<T: Value>(a: T) -> Vec<T> {
        vec![a]
    }

    fn join<T: Value>(mut xx: Vec<Vec<T>>) -> Vec<T> {
        if BAD_JOIN.load(Relaxed) && xx.len() > 2 {
            xx.remove(2);
        }
        List::join(xx)
    }
}

impl Collection for Faulty {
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
        if !BAD_JOIN.load(Relaxed) && prunings.len() > 3 {
            prunings.remove(1);
        }
        prunings
    }
}

#[test]
fn a_wrong_prune_and_a_wrong_join_are_each_caught() {
    let audit = Audit::of_monad::<Faulty>("faulty");
    let on_scores = audit.clone().semirings(["max-plus"]).unwrap();
    assert_refutes(&audit, "prune.recursive");
    assert_refutes(&on_scores, "horner.generic");
    audit
        .clone()
        .laws(|claim| claim.id.starts_with("monad."))
        .assert();

    BAD_JOIN.store(true, Relaxed);
    assert_refutes(&audit, "monad.right-identity");
    assert_refutes(&audit, "collection.join-union");
    assert_refutes(&on_scores, "algebra.join");
}
