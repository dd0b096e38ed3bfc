//! Reads a polynomial, and multiplies it out.
//!
//! ```text
//! sum     = product { "+" product }
//! product = power { "*" power }
//! power   = atom [ "^" number ]
//! atom    = "a" | "x" | number | "(" sum ")" | "[" sum "]"
//! ```

use itertools::iproduct;

use super::{Shape, ShapeError, Slot, Variant};
use crate::names::UnknownName;

type Sum = Vec<Variant>;

/// The text with spaces around `+` only, and its summands.
pub(super) fn polynomial(text: &str) -> Result<(String, Sum), ShapeError> {
    let length = text.chars().take(Shape::MAX_LENGTH + 1).count();
    within(length, Shape::MAX_LENGTH, "characters")?;
    let word = text.trim();
    let is_word = word
        .chars()
        .all(|c| c.is_alphanumeric() || "-_ ".contains(c));
    if is_word && word.contains(|c: char| c.is_alphabetic() && !"ax".contains(c)) && length > 1 {
        let names = Shape::NAMED.map(|(name, _)| name);
        return Err(ShapeError::Unknown(UnknownName::new("shape", word, names)));
    }
    let mut parser = Parser {
        chars: text.chars().collect(),
        at: 0,
    };
    let sum = parser.sum(0)?;
    if parser.peek().is_some() {
        return Err(parser.expected("`+`, `*` or the end"));
    }
    let name: String = text.split_whitespace().collect();
    Ok((name.replace('+', " + "), sum))
}

fn within(count: usize, limit: usize, what: &'static str) -> Result<(), ShapeError> {
    if count > limit {
        return Err(ShapeError::TooLarge { what, limit });
    }
    Ok(())
}

fn few_enough(summands: usize) -> Result<(), ShapeError> {
    within(
        summands,
        Shape::MAX_VARIANTS,
        "summands when multiplied out",
    )
}

fn multiply(left: &Sum, right: &Sum) -> Result<Sum, ShapeError> {
    few_enough(left.len() * right.len())?;
    iproduct!(left, right)
        .map(|(u, v)| concatenate(u, v))
        .collect()
}

fn concatenate(u: &Variant, v: &Variant) -> Result<Variant, ShapeError> {
    let lists = [u, v].iter().filter(|w| !w.repeated.is_empty()).count();
    within(lists, 1, "list in a summand")?;
    let mut product = u.clone();
    if u.repeated.is_empty() {
        product.before.extend(&v.before);
        product.repeated.clone_from(&v.repeated);
        product.after.clone_from(&v.after);
    } else {
        product.after.extend(&v.before);
    }
    within(
        product.before.len() + product.repeated.len() + product.after.len(),
        Shape::MAX_FIELDS,
        "fields in a summand",
    )?;
    within(
        product.children(1),
        Shape::MAX_CHILDREN,
        "children in a summand",
    )?;
    Ok(product)
}

struct Parser {
    chars: Vec<char>,
    at: usize,
}

impl Parser {
    fn peek(&mut self) -> Option<char> {
        let rest = &self.chars[self.at..];
        self.at += rest.iter().take_while(|c| c.is_whitespace()).count();
        self.chars.get(self.at).copied()
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        self.at += usize::from(found);
        found
    }

    fn expected(&self, expected: &'static str) -> ShapeError {
        ShapeError::Malformed {
            text: self.chars.iter().collect(),
            position: self.at + 1,
            expected,
        }
    }

    fn sum(&mut self, depth: usize) -> Result<Sum, ShapeError> {
        within(depth, Shape::MAX_NESTING, "levels of nesting")?;
        let mut sum = self.product(depth)?;
        while self.eat('+') {
            sum.extend(self.product(depth)?);
            few_enough(sum.len())?;
        }
        Ok(sum)
    }

    fn product(&mut self, depth: usize) -> Result<Sum, ShapeError> {
        let mut product = self.power(depth)?;
        while self.eat('*') {
            product = multiply(&product, &self.power(depth)?)?;
        }
        Ok(product)
    }

    fn power(&mut self, depth: usize) -> Result<Sum, ShapeError> {
        let base = self.atom(depth)?;
        if !self.eat('^') {
            return Ok(base);
        }
        let exponent = self.number().ok_or_else(|| self.expected("a number"))?;
        within(exponent, Shape::MAX_FIELDS, "as an exponent")?;
        (0..exponent).try_fold(vec![Variant::default()], |power, _| multiply(&power, &base))
    }

    fn number(&mut self) -> Option<usize> {
        self.peek();
        let mut number = None;
        while let Some(digit) = self.chars.get(self.at).and_then(|c| c.to_digit(10)) {
            let tens = number.unwrap_or(0_usize).saturating_mul(10);
            number = Some(tens.saturating_add(digit as usize));
            self.at += 1;
        }
        number
    }

    fn atom(&mut self, depth: usize) -> Result<Sum, ShapeError> {
        for (letter, slot) in [('a', Slot::Label), ('x', Slot::Child)] {
            if self.eat(letter) {
                let before = vec![slot];
                return Ok(vec![Variant {
                    before,
                    ..Variant::default()
                }]);
            }
        }
        if let Some(count) = self.number() {
            few_enough(count)?;
            return Ok(vec![Variant::default(); count]);
        }
        if self.eat('(') {
            let sum = self.sum(depth + 1)?;
            return self
                .eat(')')
                .then_some(sum)
                .ok_or_else(|| self.expected("`)`"));
        }
        if self.eat('[') {
            return self.list(depth + 1);
        }
        Err(self.expected("`a`, `x`, a number, `(` or `[`"))
    }

    /// The rest of a list, after its `[`.
    fn list(&mut self, depth: usize) -> Result<Sum, ShapeError> {
        let start = self.at;
        let element = self.sum(depth)?;
        if !self.eat(']') {
            return Err(self.expected("`]`"));
        }
        match element.as_slice() {
            [only] if only.repeated.is_empty() && !only.before.is_empty() => Ok(vec![Variant {
                repeated: only.before.clone(),
                ..Variant::default()
            }]),
            _ => {
                self.at = start;
                Err(self.expected("a product of `a` and `x`, as in `[x]` or `[a*x]`,"))
            }
        }
    }
}
