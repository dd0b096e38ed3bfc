//! Monads and applicatives as Rust programmers write them, each lawful and with a subtle fault.

use std::iter;

use expect_test::expect;
use lawcheck::{Domain, Suite, Verdict, built, laws};

use crate::snapshot::assert_snapshot;
use crate::{assert_found, panic_message, refuted, result};

fn digits() -> Domain<u8> {
    Domain::range(0..4)
}

/// Asserts that no law fails and no pass is weak, and gives the optional laws that are refuted.
#[track_caller]
fn refuted_optional_laws(suite: Suite) -> Vec<String> {
    let report = suite.cases(2_000).check();
    assert!(
        report.is_ok() && report.totals().weak + report.totals().inconclusive == 0,
        "{report}"
    );
    let refuted = report
        .results
        .into_iter()
        .filter(|r| r.verdict == Verdict::Refuted);
    refuted.map(|result| result.id).collect()
}

/// A parser gives its value and the new position, and says whether an alternative has failed.
type Parsed = Option<(u8, usize, bool)>;
type Parse = dyn Fn(&[char], usize) -> Parsed;

struct Parser(Box<Parse>);

impl Parser {
    fn pure(n: u8) -> Self {
        Self(Box::new(move |_, at| Some((n, at, false))))
    }

    fn letter(letter: char, n: u8) -> Self {
        Self(Box::new(move |text, at| {
            (text.get(at) == Some(&letter)).then_some((n, at + 1, false))
        }))
    }

    fn or(self, other: Self) -> Self {
        Self(Box::new(move |text, at| {
            self.0(text, at).or_else(|| other.0(text, at).map(|(n, at, _)| (n, at, true)))
        }))
    }

    /// With the fault, it forgets the consumed input, but only after a failed alternative.
    fn bind(self, next: Box<dyn Fn(u8) -> Self>, has_fault: bool) -> Self {
        Self(Box::new(move |text, start| {
            let (n, at, has_backtracked) = self.0(text, start)?;
            next(n).0(
                text,
                if has_fault && has_backtracked {
                    start
                } else {
                    at
                },
            )
        }))
    }
}

fn parsers(has_fault: bool) -> Suite {
    let letters = Domain::range('a'..='c');
    let parsers = built!(|parsers| {
        (letter in letters, n in digits()) => Parser::letter(letter, n),
        (p in parsers, q in parsers) => p.or(q),
    });
    laws::computations_run_on(parsers, digits(), letters.vec(), |p, text| {
        p.0(text, 0).map(|(n, at, _)| (n, at))
    })
    .monad(Parser::pure, move |p, next| p.bind(next, has_fault))
    .choice(|| Parser(Box::new(|_, _| None)), Parser::or)
    .suite()
}

#[test]
fn a_parser_of_boxed_closures() {
    assert_eq!(
        refuted_optional_laws(parsers(false)),
        ["choice.commutative", "choice.left-distributive"]
    );
    assert_found(parsers(true), "monad.right-identity");
    assert_snapshot(
        &result(parsers(true).only("monad.right-identity")).to_string(),
        expect![[r#"
            refuted  monad.right-identity on Parser   (expected to hold)
              bind(x, pure) = x
              x     = Parser::letter('a', 0_u8).or(Parser::letter('b', 0_u8))
              input = ['b']
              left  = Some((0, 0))
              right = Some((0, 1))
              replay: suite.only("monad.right-identity").seed(0).assert();
        "#]],
    );
    assert_snapshot(
        &result(parsers(false).only("choice.left-distributive")).to_string(),
        expect![[r#"
            refuted  choice.left-distributive on Parser   (an optional law)
              bind(or(x, y), f) = or(bind(x, f), bind(y, f))
              x     = Parser::letter('a', 0_u8)
              y     = Parser::letter('a', 1_u8)
              f     = {0 ↦ Parser::letter('b', 0_u8), _ ↦ Parser::letter('a', 0_u8)}
              input = ['a', 'a']
              left  = None
              right = Some((0, 2))
              If the other laws hold, this means that a later failure does not try the next alternative.
              replay: suite.only("choice.left-distributive").seed(0).assert();
        "#]],
    );
}

type State = Box<dyn FnOnce(u64) -> (u64, u64)>;

/// With the fault, a state that has wrapped round to zero is taken for one that was not set.
fn states(has_fault: bool) -> Suite {
    let numbers = Domain::<u64>::any();
    let states = built!(|_: State| {
        (n in numbers) => Box::new(move |s: u64| (s, s.wrapping_add(n))) as State,
        (n in numbers) => Box::new(move |s| (s, n)) as State,
    });
    let passed_on = move |old, new| if has_fault && new == 0 { old } else { new };
    laws::computations_run_on(states, numbers.clone(), numbers, |m, &s| m(s))
        .monad(
            |a| Box::new(move |s| (a, s)),
            move |m, f| {
                Box::new(move |s| {
                    let (a, t) = m(s);
                    f(a)(passed_on(s, t))
                })
            },
        )
        .suite()
}

#[test]
fn a_state_monad_on_u64() {
    assert!(refuted_optional_laws(states(false)).is_empty());
    assert_found(states(true), "monad.right-identity");
}

type Writer = (u8, Vec<char>);

/// With the fault, the second log's first entry is dropped if it equals the first log's last.
fn writers(has_fault: bool) -> Suite {
    let join = move |first: Vec<char>, second: Vec<char>| {
        let repeats = has_fault && first.len() > 1 && first.last() == second.first();
        [&first[..], &second[usize::from(repeats)..]].concat()
    };
    laws::computations(digits().zip(Domain::<char>::any().vec()), digits())
        .functor(|(a, log): Writer, f| (f(a), log))
        .monad(
            |a| (a, Vec::new()),
            move |(a, log), f| {
                let (b, more) = f(a);
                (b, join(log, more))
            },
        )
        .suite()
}

#[test]
fn a_writer() {
    assert!(refuted_optional_laws(writers(false)).is_empty());
    assert_found(writers(true), "monad.associative");
}

type Validation = Result<u8, Vec<u8>>;

/// With the fault, the shorter list of errors is appended to the longer.
fn zip_validations(
    x: Validation,
    y: Validation,
    f: Box<dyn Fn(u8, u8) -> u8>,
    has_fault: bool,
) -> Validation {
    match (x, y) {
        (Ok(a), Ok(b)) => Ok(f(a, b)),
        (Err(first), Err(second)) if has_fault && second.len() > first.len() => {
            Err([second, first].concat())
        }
        (Err(first), Err(second)) => Err([first, second].concat()),
        (Err(errors), _) | (_, Err(errors)) => Err(errors),
    }
}

fn validations(has_fault: bool) -> laws::Computations<Validation, u8> {
    laws::computations(
        Domain::one_of([digits().map(Ok), digits().vec_of(1..).map(Err)]),
        digits(),
    )
    .functor(Result::map)
    .applicative(Ok, move |x, y, f| zip_validations(x, y, f, has_fault))
}

#[test]
fn a_validation_is_an_applicative_but_disagrees_with_and_then() {
    assert!(refuted_optional_laws(validations(false).suite()).is_empty());
    assert_found(validations(true).suite(), "applicative.associative");
    let with_bind = validations(false).monad(Ok, Result::and_then).suite();
    assert_eq!(refuted(with_bind.cases(500)), ["monad.zip"]);
}

type Items = Box<dyn Iterator<Item = u8>>;

/// With the fault, `flat_map` ends at the first part that is empty.
fn iterators(has_fault: bool) -> Suite {
    let iterators = digits()
        .vec()
        .map(|items| Box::new(items.into_iter()) as Items);
    let goes_on = move |part: &mut iter::Peekable<Items>| !has_fault || part.peek().is_some();
    laws::computations_run_on(iterators, digits(), Domain::range(0..50), |items, &n| {
        Vec::from_iter(items.take(n))
    })
    .functor(|items, f| Box::new(items.map(f)))
    .monad(
        |a| Box::new(iter::once(a)),
        move |items, f| {
            Box::new(
                items
                    .map(move |a| f(a).peekable())
                    .map_while(move |mut part| goes_on(&mut part).then_some(part))
                    .flatten(),
            )
        },
    )
    .choice(|| Box::new(iter::empty()), |x, y| Box::new(x.chain(y)))
    .suite()
}

#[test]
fn a_boxed_iterator() {
    let refuted = [
        "choice.commutative",
        "choice.idempotent",
        "choice.left-catch",
    ];
    assert_eq!(refuted_optional_laws(iterators(false)), refuted);
    assert_found(iterators(true), "monad.associative");
    assert_snapshot(
        &result(iterators(true).only("monad.associative")).to_string(),
        expect![[r#"
            refuted  monad.associative on Box<dyn Iterator<Item = u8>>   (expected to hold)
              bind(bind(x, f), g) = bind(x, |a| bind(f(a), g))
              x     = [0, 0]
              f     = {_ ↦ [0, 1]}
              g     = {0 ↦ [0], _ ↦ []}
              input = 2
              left  = [0]
              right = [0, 0]
              replay: suite.only("monad.associative").seed(0).assert();
        "#]],
    );
}

/// Lists, whose operation with this name has a fault.
fn lists(faulty: &'static str) -> Suite {
    let spoilt = move |name: &str, mut list: Vec<u8>| {
        if name == faulty {
            list.push(list.len() as u8);
        }
        list
    };
    let pairs = |x: Vec<u8>, y: Vec<u8>| itertools::iproduct!(x, y);
    laws::computations(digits().vec_of(..5), digits())
        .functor(move |x, f| spoilt("map", x.into_iter().map(f).collect()))
        .applicative(
            |a| vec![a],
            move |x, y, f| spoilt("zip", pairs(x, y).map(|(a, b)| f(a, b)).collect()),
        )
        .monad(
            |a| vec![a],
            move |x, f| spoilt("bind", x.into_iter().flat_map(f).collect()),
        )
        .choice(Vec::new, move |x, y| spoilt("or", [x, y].concat()))
        .suite()
        .cases(300)
}

#[test]
fn each_law_can_fail() {
    crate::assert_teeth(lists(""), ["map", "zip", "bind", "or"].map(lists));
}

#[test]
fn an_optional_law_fails_a_test_only_if_it_must_hold() {
    assert!(lists("").check().is_ok());
    assert!(!lists("").must_hold("choice.left-catch").check().is_ok());
    assert!(
        !lists("")
            .known_failure("choice.left-distributive")
            .check()
            .is_ok()
    );
    let nothing = || laws::computations(digits().option(), digits()).suite();
    assert!(panic_message(nothing).contains("name an operation"));
}

/// For each state, the value and the next state.
type StateTable = Vec<(u8, usize)>;

#[test]
fn laws_monad_accepts_a_domain_with_no_small_values() {
    for states in [7, 20] {
        let tables = digits()
            .zip(Domain::range(0..states))
            .vec_of(states..=states);
        let pure = move |&a: &u8| Vec::from_iter((0..states).map(|state| (a, state)));
        let bind = |m: &StateTable, f: &dyn Fn(&u8) -> StateTable| {
            m.iter().map(|(a, next)| f(a)[*next]).collect()
        };
        assert!(refuted_optional_laws(laws::monad(tables, digits(), pure, bind)).is_empty());
    }
}
