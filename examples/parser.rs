//! A parser of boxed closures, with its laws as a functor, an applicative, a monad and a choice.
//!
//! `cargo run --example parser`

use lawcheck::{Domain, Suite, built, laws};

/// A parser gives a value, and the rest of the text.
type Parsed<'a, T> = Option<(T, &'a str)>;
type Run<T> = dyn Fn(&str) -> Parsed<T>;

struct Parser<T>(Box<Run<T>>);

impl<T: Clone + 'static> Parser<T> {
    fn new(run: impl Fn(&str) -> Parsed<T> + 'static) -> Self {
        Self(Box::new(run))
    }

    fn pure(value: T) -> Self {
        Self::new(move |text| Some((value.clone(), text)))
    }

    fn fail() -> Self {
        Self::new(|_| None)
    }

    fn letter(letter: char, value: T) -> Self {
        Self::new(move |text| Some((value.clone(), text.strip_prefix(letter)?)))
    }

    fn or(self, other: Self) -> Self {
        Self::new(move |text| self.0(text).or_else(|| other.0(text)))
    }

    fn map(self, f: impl Fn(T) -> T + 'static) -> Self {
        Self::new(move |text| self.0(text).map(|(value, rest)| (f(value), rest)))
    }

    fn zip(self, other: Self, f: impl Fn(T, T) -> T + 'static) -> Self {
        Self::new(move |text| {
            let (first, rest) = self.0(text)?;
            let (second, rest) = other.0(rest)?;
            Some((f(first, second), rest))
        })
    }

    fn and_then(self, next: impl Fn(T) -> Self + 'static) -> Self {
        Self::new(move |text| {
            let (value, rest) = self.0(text)?;
            next(value).0(rest)
        })
    }

    /// If the next parser fails, this tries it again from the start, and so forgets what was consumed.
    fn and_then_with_retry(self, next: impl Fn(T) -> Self + 'static) -> Self {
        Self::new(move |text| {
            let (value, rest) = self.0(text)?;
            let next = next(value);
            next.0(rest).or_else(|| next.0(text))
        })
    }
}

type Next = Box<dyn Fn(u8) -> Parser<u8>>;

fn parser_laws(bind: fn(Parser<u8>, Next) -> Parser<u8>) -> Suite {
    let (letters, digits) = (Domain::range('a'..='c'), Domain::range(0..4_u8));
    let parsers = built!(|parsers| {
        (letter in letters, n in digits) => Parser::letter(letter, n),
        (n in digits) => Parser::pure(n),
        (p in parsers, q in parsers) => p.or(q),
        (p in parsers, q in parsers) => p.zip(q, u8::max),
        (p in parsers, letter in letters) => p.and_then(Box::new(move |n| Parser::letter(letter, n))),
    });
    let texts = letters.vec().map(String::from_iter);
    let run =
        |parser: Parser<u8>, text: &String| parser.0(text).map(|(n, rest)| (n, rest.to_owned()));
    laws::computations_run_on(parsers, digits, texts, run)
        .functor(Parser::map)
        .applicative(Parser::pure, Parser::zip)
        .monad(Parser::pure, bind)
        .choice(Parser::fail, Parser::or)
        .suite()
}

fn main() {
    let report = parser_laws(Parser::and_then_with_retry)
        .cases(2_000)
        .check();
    println!("With a retry in `and_then`:\n");
    report
        .unexpected()
        .for_each(|failure| println!("{failure}"));
    assert!(!report.is_ok());

    println!("Without it:\n");
    let lawful = parser_laws(Parser::and_then).must_hold("choice.left-catch");
    lawful.cases(2_000).strict().assert();
}

#[test]
fn runs() {
    main();
}
