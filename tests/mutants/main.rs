//! A quick pass over the laws that stops at the first unmet expectation. It is
//! the only test binary that `cargo mutants` runs; see `.cargo/mutants.toml`.

use lawcheck::algebra::monads::List;
use lawcheck::algebra::semirings::{Float, Frontier, Integer, Modular, Word};
use lawcheck::algebra::{Pruned, Semiring, Shape, Term, prune};
use lawcheck::audit::{Audit, Cell, Claim, catalogue};
use lawcheck::report::Expectation;
use lawcheck::{Domain, equal, law, laws};

/// The cases of a cell that is expected to hold. One expected to fail gets its default.
const CASES: u64 = 40;

/// Laws on a semiring and another axis run on all semirings only with lists.
fn is_sampled(cell: &Cell) -> bool {
    let [semiring, monad, shape] = cell.axes();
    let on_lists = [monad, shape]
        .iter()
        .all(|axis| axis.is_none_or(|name| name == "list"));
    let is_step = cell.claim().id.contains(".step-");
    semiring.is_none_or(|name| name == "sum-product") || on_lists && !is_step
}

#[test]
fn a_sample_of_the_laws_meets_its_expectations() {
    let (full, quick) = (Audit::new().seed(0), Audit::new().seed(0).cases(CASES));
    let mut cells: Vec<_> = full
        .cells()
        .into_iter()
        .filter(is_sampled)
        .enumerate()
        .collect();
    let has_cell = |law: &Claim| cells.iter().any(|(_, cell)| cell.claim().id == law.id);
    assert!(catalogue().iter().all(has_cell));
    // Taking every hundredth cell first reaches all laws soon.
    cells.sort_by_key(|(position, _)| position % 100);
    for (_, cell) in cells {
        let result = match cell.expectation().0 {
            Expectation::Holds if cell.claim().axiom.is_none() => quick.run(&cell),
            Expectation::Holds => full.clone().cases(10 * CASES).run(&cell),
            Expectation::Fails => full.run(&cell),
            // A property that a structure is declared to lack must be refuted.
            Expectation::Open if cell.claim().axiom.is_some() => {
                let result = full.run(&cell);
                assert!(result.verdict.fails(), "{}", cell.id());
                // On a free semiring, the first cases are different symbols.
                assert!(
                    result.cases <= 2 || !cell.id().contains("/free"),
                    "{result}"
                );
                continue;
            }
            Expectation::Open => continue,
        };
        assert!(result.is_ok(), "{result}");
    }
}

/// A term whose items are deeper than comparison goes by recursion.
#[allow(clippy::ptr_arg)]
fn below_many_zeros(items: &Vec<u8>) -> Term<u8> {
    Term::list([&[0; 20], &items[..]].concat())
}

/// The pruning of a list that cuts nothing off.
fn whole_pruning(items: Vec<u8>) -> Pruned<u8> {
    prune::<List, u8>(&Term::list(items)).pop().unwrap()
}

/// Bags and sets rest on these orders, and the audit on these accessors.
#[test]
fn the_algebras_own_types_obey_their_laws() {
    let words = Domain::<String>::arbitrary().map(|text| Word::from(text.as_str()));
    let points = Domain::<Vec<(i8, i8)>>::arbitrary();
    let frontiers = points.map(|p| {
        p.into_iter()
            .map(|(x, y)| (Integer::from(x), y.into()))
            .collect()
    });
    let fields = Domain::of(["a", "x", "a*x"]);
    let trivial = Modular::<1>;
    let (add, mul) = (
        move |a: &u32, b: &u32| trivial.add(a, b),
        move |a: &u32, b: &u32| trivial.mul(a, b),
    );
    laws::ord(Domain::<Vec<u8>>::arbitrary().map(Term::list))
        .and(laws::order_embedding(Domain::arbitrary(), below_many_zeros))
        .and(laws::ord(
            Domain::<u8>::arbitrary().vec_of(..=4).map(whole_pruning),
        ))
        .and(
            law!("shape.finite", (before in fields, item in fields, after in fields) => equal(
                format!("{before}*[{item}]*{after}").parse::<Shape>().is_ok(),
                !before.contains('x') && !after.contains('x'),
            )),
        )
        .and(laws::ord(Domain::<f64>::arbitrary().map(Float)))
        .and(law!("word.empty", (w in words) => equal(w.is_empty(), w.then(w) == *w)))
        .and(laws::round_trip(
            frontiers,
            |f: &Frontier| f.points().to_vec(),
            |p| p.iter().cloned().collect(),
        ))
        .and(laws::semiring(
            Domain::of([trivial.zero(), trivial.one()]),
            trivial.zero(),
            trivial.one(),
            add,
            mul,
        ))
        .cases(300)
        .assert();
}

/// The size of a polynomial is what a product of them is charged, and so sets how far symbols go.
#[test]
fn larger_polynomials_end_the_symbols_sooner() {
    let audit = Audit::new().law("mss.generic").unwrap().cases(1);
    let audit = audit.semirings(["free"]).unwrap().monads(["list"]).unwrap();
    let sizes = audit.seed(0).check().results.into_iter();
    let sizes = Vec::from_iter(sizes.map(|result| result.general.and_then(|general| general.size)));
    assert_eq!(sizes, [6, 6, 4, 5, 4, 3].map(Some));
}
