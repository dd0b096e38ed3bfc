//! The language of typed laws: what it reads, and what it says of the rest.

use lawcheck::text::{SyntaxError, Theory};
use lawcheck::{Domain, equal, law};

fn parse(text: &str) -> Result<Theory, SyntaxError> {
    let mut theory = Theory::new();
    theory.add("test", text).map(|()| theory)
}

fn printed(text: &str) -> String {
    parse(text).unwrap().laws()[0].to_string()
}

#[test]
fn operators_bind_as_in_rust_and_group_to_the_left() {
    for (typed, read) in [
        ("x+y*z+1=x*y*z", "(x + y * z) + 1 = (x * y) * z"),
        ("x|y^z&x+y%-z=!!x", "x | (y ^ (z & (x + y % -z))) = !!x"),
        ("x-y-z/x*y=-(x−-y)", "(x - y) - (z / x) * y = -(x - -y)"),
        ("x ⊗ (y ⊕ z) ≠ ((0))", "x * (y + z) != 0"),
        (
            "\tleft-inverse : inv( x1 )*x1=1 # why",
            "left-inverse: inv(x1) * x1 = 1",
        ),
        (
            "x=y and y!=top⇒f(x,y,top)=x",
            "x = y and y != top => f(x, y, top) = x",
        ),
    ] {
        assert_eq!(printed(typed), read);
    }
}

#[test]
fn an_error_points_at_its_place_and_says_what_was_meant() {
    for (typed, column, advice) in [
        ("x * y == y * x", 7, "write `=`"),
        ("x y = y x", 3, "write `*` between them"),
        ("x^2 = x", 2, "`x * x`"),
        ("2 * x = x", 1, "`1 + 1`"),
        ("x^-1 * x = 1", 2, "`inv(x)`"),
        ("x = y && y = z => x = z", 7, "write `and`"),
        ("x = y & y = z => x = z", 11, "`and` between premises"),
        ("x = x // why", 7, "starts with `#`"),
        ("x - = y", 5, "expected a variable"),
        ("x' * x = 1", 2, "`inv(x)`"),
        ("x · y = x", 3, "write `*`"),
        ("x <= y", 3, "`x + y = y`"),
        ("x = y -> y = x", 7, "write `=>`"),
        ("x = y, y = z => x = z", 6, "write `and`"),
        ("x = y and y = z", 16, "`=>` and a conclusion"),
        ("x = y => y = x => x = x", 16, "one `=>`"),
        ("x = y or y = x", 7, "no `or`"),
        ("x = y = z", 7, "two sides"),
        ("x * (y * z = x", 5, "not closed"),
        ("x * y) = x", 6, "closes nothing"),
        ("x * = y", 5, "expected a variable"),
        ("x * y", 6, "expected `=`"),
        ("x * y = x(y)", 9, "`x * (…)`"),
        ("f(x) = f", 8, "cannot be a variable"),
        ("inv(x) = inv(x, x)", 10, "2 arguments here, and had 1"),
        ("top = top(x)", 7, "had no arguments"),
        ("f(x, x, x, x) = x", 1, "the limit is 3"),
        ("α = x", 1, "letters a to z"),
        ("# nothing", 1, "there is no law"),
        ("a+b+c+d+e+f+g+h+i = a", 17, "8 variables"),
    ] {
        let error = parse(typed).unwrap_err();
        assert_eq!((error.line, error.column), (1, column), "{error}");
        assert!(error.message.contains(advice), "{error}");
    }
    let error = parse("x = x\n\n\tx ? y\n").unwrap_err().to_string();
    assert!(error.starts_with("test, line 3, column 4: "), "{error}");
    assert!(error.ends_with("\n   x ? y\n     ^"), "{error}");
}

#[test]
fn a_law_past_a_limit_is_refused_in_a_few_lines() {
    let balanced = (0..7).fold("x".to_owned(), |term, _| format!("({term}*{term})"));
    for (typed, limit) in [
        (format!("{}x = x", "(".repeat(5_000)), "brackets nest"),
        (format!("{}x = x", "x * ".repeat(40)), "operations nest"),
        (format!("{}x = x", "-".repeat(5_000)), "operations nest"),
        (format!("{balanced} = x"), "limit of 200"),
        (
            format!("{}x = x", "x*".repeat(1_000_000)),
            "10000 characters",
        ),
        (format!("{} = x", "long".repeat(20)), "40 characters"),
        (
            (0..40).map(|n| format!("op{n}(x) = x\n")).collect(),
            "32 operations",
        ),
        ("x = x\n".repeat(600), "500 laws"),
    ] {
        let error = parse(&typed).unwrap_err().to_string();
        assert!(error.contains(limit) && error.len() < 400, "{error}");
    }
}

#[test]
fn a_text_with_an_error_adds_nothing() {
    let mut theory = parse("x = x").unwrap();
    assert!(theory.add("test", "f(x) = x\nx =").is_err());
    theory.add("test", "f(x, x) = x").unwrap();
    assert_eq!(theory.laws().len(), 2);
}

#[test]
fn no_text_makes_the_parser_panic_or_leaves_a_control_character_in_its_error() {
    let pieces = [
        "x", "y1", "f", "inv", "0", "1", "2", "and", "+", "*", "⊗", "(", ")", ",", "=", "!=", "=>",
        " ", ":", "#", "\n", "\r", "\t", "!", "-", "_", "é", "\u{1b}", "\u{FEFF}",
    ];
    let near_laws = Domain::of(pieces)
        .vec_of(..=14)
        .map(|pieces| pieces.concat());
    let texts = Domain::one_of([near_laws, Domain::arbitrary()]);
    law!("total", (text in texts) => match parse(text) {
        Ok(theory) => !theory.laws().is_empty(),
        Err(error) => !error.to_string().contains(|c: char| c.is_control() && c != '\n'),
    })
    .seed(0)
    .assert();
}

/// Texts of terms with every bracket written.
pub fn terms(leaves: &'static [&'static str], forms: &'static [&'static str]) -> Domain<String> {
    Domain::recursive(5, |terms: Domain<String>| {
        let nodes = Domain::from((Domain::of(forms.to_vec()), terms.clone(), terms));
        Domain::one_of([
            Domain::of(leaves.to_vec()).map(str::to_owned),
            nodes.map(|(form, a, b)| form.replace('A', &a).replace('B', &b)),
        ])
    })
}

#[test]
fn a_printed_law_parses_back() {
    let forms = &[
        "(A+B)",
        "(A ⊗ B)",
        "A-B",
        "A/B",
        "A & B",
        "A|B",
        "A ^ B",
        "-A",
        "(!A)",
        "inv(A)",
        "op(A, B, 1)",
    ];
    let terms = terms(&["x", "y2", "0", "1", "top"], forms);
    let relations = Domain::from((terms.clone(), Domain::of(["=", "≠"]), terms));
    let relations = relations.map(|(left, sign, right)| format!("{left}{sign}{right}"));
    let laws = Domain::from((
        Domain::of(["", "a.b-1:"]),
        relations.clone().vec_of(..=2),
        relations,
    ));
    let laws = laws.map(|(id, premises, conclusion)| match premises.join(" and ") {
        none if none.is_empty() => format!("{id}{conclusion}"),
        premises => format!("{id}{premises} => {conclusion}"),
    });
    law!("round-trip", (text in laws) => {
        equal(parse(&printed(text)).unwrap().laws(), parse(text).unwrap().laws())
    })
    .seed(0)
    .cases(2_000)
    .assert();
}
