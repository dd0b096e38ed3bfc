//! The values of literals, and of constant expressions such as `24 * 60 * 60` or `4 * KB - 1`.

use crate::engine::Literal;
use crate::rust_tokens::{Kind, Token, Tokens};

/// A literal with a longer spelling is a message or a document, and not a word that code compares its input with.
const MOST_BYTES: usize = 300;
/// How deeply brackets and signs may nest in an expression.
const DEEPEST: usize = 8;

/// Gives the value of the constant with a name.
pub(super) type Constants<'a> = &'a dyn Fn(&str) -> Option<Literal>;

/// The literals of a `text` and the values of its expressions, each with its position.
pub(super) fn literals_in(text: &str, constants: Constants) -> Vec<(Literal, usize)> {
    let tokens = Vec::from_iter(Tokens::new(text));
    let (mut found, mut evaluated_until) = (Vec::new(), 0);
    for (position, token) in tokens.iter().enumerate() {
        // The 0 in `self.0` is the name of a field.
        if text[..token.start].ends_with('.') && !text[..token.start].ends_with("..") {
            continue;
        }
        // A group in brackets is a constant of its own, even if what comes before it is no constant.
        if position >= evaluated_until || token.kind == Kind::Punct(b'(') {
            let mut parser = Parser {
                text,
                tokens: &tokens,
                position,
                constants,
                nesting: 0,
            };
            if let Some(value) = parser.expression(0) {
                found.push((value, token.start));
                evaluated_until = evaluated_until.max(parser.position);
            }
        }
        // The parts of an expression may matter as well, as 60 does beside `60 * 60`.
        found.extend(value_of(token, text).map(|value| (value, token.start)));
    }
    found.dedup_by(|(later, _), (earlier, _)| later == earlier);
    found
}

/// The value of the expression that is the whole of `text`.
pub(super) fn evaluate(text: &str, constants: Constants) -> Option<Literal> {
    let tokens = &Vec::from_iter(Tokens::new(text));
    let mut parser = Parser {
        text,
        tokens,
        position: 0,
        constants,
        nesting: 0,
    };
    parser
        .expression(0)
        .filter(|_| parser.position == tokens.len())
}

fn value_of(token: &Token, text: &str) -> Option<Literal> {
    if token.kind != Kind::Literal || token.end - token.start > MOST_BYTES {
        return None;
    }
    Some(
        match litrs::Literal::parse(text[token.start..token.end].replace("\r\n", "\n")).ok()? {
            litrs::Literal::Integer(n) => Literal::Int(n.value()?),
            litrs::Literal::Float(x) => {
                Literal::Float(x.number_part().replace('_', "").parse().ok()?)
            }
            litrs::Literal::Char(c) => Literal::Char(c.value()),
            litrs::Literal::Byte(byte) => Literal::Char(byte.value().into()),
            litrs::Literal::String(text) => Literal::Text(text.value().into()),
            litrs::Literal::ByteString(bytes) => Literal::Bytes(bytes.value().into()),
            litrs::Literal::CString(text) => Literal::Bytes(text.value().to_bytes().into()),
            _ => return None,
        },
    )
}

/// Reads as much of an expression as is constant. In `x + 2 * 30 + y`, starting at `2`, it reads `2 * 30`.
struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    position: usize,
    constants: Constants<'a>,
    nesting: usize,
}

/// The binary operators, from the loosest to the tightest.
const OPERATORS: [&[&str]; 6] = [
    &["|"],
    &["^"],
    &["&"],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

impl<'a> Parser<'a> {
    /// Passes over the `marks`, if they come next.
    fn eat(&mut self, marks: &str) -> bool {
        let next = self.tokens.get(self.position);
        let is_next = next.is_some_and(|token| {
            matches!(token.kind, Kind::Punct(_)) && self.text[token.start..].starts_with(marks)
        });
        self.position += if is_next { marks.len() } else { 0 };
        is_next
    }

    fn name(&mut self) -> Option<&'a str> {
        let token = self
            .tokens
            .get(self.position)
            .filter(|token| token.kind == Kind::Name)?;
        self.position += 1;
        Some(&self.text[token.start..token.end])
    }

    /// Runs `parse`, and goes back to where it began if it fails.
    fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.position;
        let parsed = parse(self);
        if parsed.is_none() {
            self.position = start;
        }
        parsed
    }

    /// An expression whose operators are all of this `level` or tighter.
    fn expression(&mut self, level: usize) -> Option<Literal> {
        let mut left = self.operand()?;
        while let Some(result) = self.attempt(|parser| parser.operation(&left, level)) {
            left = result;
        }
        Some(left)
    }

    fn operation(&mut self, left: &Literal, least_level: usize) -> Option<Literal> {
        self.tokens.get(self.position)?;
        let (level, operator) = (least_level..OPERATORS.len()).find_map(|level| {
            Some((
                level,
                *OPERATORS[level]
                    .iter()
                    .find(|operator| self.eat(operator))?,
            ))
        })?;
        match (left, self.expression(level + 1)?) {
            (&Literal::Int(a), Literal::Int(b)) => on_integers(a, operator, b).map(Literal::Int),
            (&Literal::Float(a), Literal::Float(b)) => {
                on_floats(a, operator, b).map(Literal::Float)
            }
            _ => None,
        }
    }

    fn operand(&mut self) -> Option<Literal> {
        if self.nesting == DEEPEST {
            return None;
        }
        self.nesting += 1;
        let value = self.atom().map(|atom| self.with_suffixes(atom));
        self.nesting -= 1;
        value
    }

    fn with_suffixes(&mut self, mut value: Literal) -> Literal {
        while let Some(result) = self.attempt(|parser| parser.suffix(&value)) {
            value = result;
        }
        value
    }

    fn atom(&mut self) -> Option<Literal> {
        let token = self.tokens.get(self.position)?;
        if token.kind == Kind::Name {
            return self.path();
        }
        self.position += 1;
        match token.kind {
            Kind::Punct(b'(') => self.expression(0).filter(|_| self.eat(")")),
            Kind::Punct(b'-') => match self.operand()? {
                Literal::Int(n) => n.checked_neg().map(Literal::Int),
                Literal::Float(x) => Some(Literal::Float(-x)),
                _ => None,
            },
            _ => value_of(token, self.text),
        }
    }

    /// A constant such as `LIMIT`, `Self::LIMIT` or `u16::MAX`.
    fn path(&mut self) -> Option<Literal> {
        let (mut owner, mut name) = ("", self.name()?);
        while self.eat("::") {
            (owner, name) = (name, self.name()?);
        }
        integer_min_or_max(owner, name)
            .map(Literal::Int)
            .or_else(|| (self.constants)(name))
    }

    /// A cast, which is taken to keep the value, or a call of `pow`.
    fn suffix(&mut self, value: &Literal) -> Option<Literal> {
        if !self.eat(".") {
            self.name().filter(|name| *name == "as")?;
            return self.name().map(|_| value.clone());
        }
        self.name().filter(|name| *name == "pow")?;
        match (value, self.atom()?) {
            (Literal::Int(base), Literal::Int(n)) => {
                base.checked_pow(n.try_into().ok()?).map(Literal::Int)
            }
            _ => None,
        }
    }
}

fn integer_min_or_max(integer: &str, name: &str) -> Option<i128> {
    let (sign, bits) = integer.split_at_checked(1)?;
    let bits = match bits {
        "size" => usize::BITS,
        digits => digits.parse().ok().filter(|bits| (8..=64).contains(bits))?,
    };
    match (sign, name) {
        ("u", "MAX") => Some((1 << bits) - 1),
        ("i", "MAX") => Some((1 << (bits - 1)) - 1),
        ("i", "MIN") => Some(-1 << (bits - 1)),
        _ => None,
    }
}

fn on_integers(a: i128, operator: &str, b: i128) -> Option<i128> {
    match operator {
        "|" => Some(a | b),
        "^" => Some(a ^ b),
        "&" => Some(a & b),
        "<<" => a.checked_mul(2_i128.checked_pow(b.try_into().ok()?)?),
        ">>" => a.checked_shr(b.try_into().ok()?),
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" => a.checked_div(b),
        _ => a.checked_rem(b),
    }
}

fn on_floats(a: f64, operator: &str, b: f64) -> Option<f64> {
    let result = match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        _ => return None,
    };
    result.is_finite().then_some(result)
}

#[cfg(test)]
mod tests {
    use super::*;
    use Literal::{Bytes, Char, Float, Int, Text};

    fn values(text: &str) -> Vec<Literal> {
        let constants = |name: &str| (name == "KB").then_some(Int(1024));
        literals_in(text, &constants)
            .into_iter()
            .map(|(value, _)| value)
            .collect()
    }

    #[test]
    fn every_spelling_has_its_value() {
        for (text, value) in [
            ("86_400u32", Int(86_400)),
            ("0xFF_e", Int(0xFFE)),
            ("0o17", Int(15)),
            ("0b1010_i8", Int(10)),
            ("1.", Float(1.0)),
            ("2.5e-3_f32", Float(2.5e-3)),
            ("1E+9", Float(1e9)),
            (r"'\''", Char('\'')),
            (r"'\u{1F600}'", Char('😀')),
            ("'é'", Char('é')),
            ("'\"'", Char('"')),
            (r"b'\xFF'", Char('\u{FF}')),
            (r#""a\"\\""#, Text("a\"\\".into())),
            ("\"a\\\r\n   b\r\n\"", Text("ab\n".into())),
            (r###"r##"a"#\"##"###, Text("a\"#\\".into())),
            (r#"b"\x89PNG""#, Bytes(b"\x89PNG"[..].into())),
            (r#"br"\n""#, Bytes(br"\n"[..].into())),
            (r#"c"hi""#, Bytes(b"hi"[..].into())),
            ("/* 1 /* 2 */ \" */ r#type<'a, 'static> 7 // 8", Int(7)),
        ] {
            assert_eq!(values(text), [value], "{text}");
        }
        assert_eq!(values("3..4.max(5)"), [Int(3), Int(4), Int(5)]);
    }

    #[test]
    fn a_constant_expression_comes_before_its_parts() {
        assert_eq!(values("x + 2 * 30 + y"), [Int(60), Int(2), Int(30)]);
        for (text, value) in [
            ("24 * 60 * 60", 86_400),
            ("f((1 << 12) - 1)", 4_095),
            ("1 + 2 * 3 << 1 | 1", 15),
            ("100 - 10 - 1", 89),
            ("4 * units::KB as u64", 4_096),
            ("u16::MAX as u32 + 1", 65_536),
            ("isize::MAX / 3", isize::MAX as i128 / 3),
            ("3 * 10_u64.pow(9)", 3_000_000_000),
            ("2_u8.pow(3).pow(2)", 64),
            ("-(40)", -40),
            ("7 / 0", 7),
            ("1 << 200", 1),
        ] {
            assert_eq!(values(text)[0], Int(value), "{text}");
        }
    }

    #[test]
    fn a_constant_is_not_hidden_by_what_comes_before_it() {
        assert_eq!(values("self.0 % (7 * 24 * 61)")[0], Int(10_248));
        assert_eq!(values("pair.1 + 60 * 60")[0], Int(3_600));
        assert!(values("x * 2 % (7 * 24)").contains(&Int(168)));
    }

    #[test]
    fn no_text_makes_it_panic() {
        let pieces = [
            "r", "b", "#", "\"", "'", "\\", "1", ".", "e", "-", "(", ")", "/", "*", "é", "<<",
            "::", " ",
        ];
        let mut dice = crate::engine::dice::Dice::new(0);
        let mut with_literals = 0;
        for _ in 0..20_000 {
            let text = String::from_iter((0..dice.below(9)).map(|_| *dice.pick(&pieces)));
            with_literals += usize::from(!values(&text).is_empty());
        }
        assert!(with_literals > 1_000);
        assert_eq!(
            values(&format!("{}5", "(-".repeat(5_000))).last(),
            Some(&Int(5))
        );
    }
}
