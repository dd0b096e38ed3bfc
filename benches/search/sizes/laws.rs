//! False laws that need a long list at some place in a value. The tests share them.

use std::collections::BTreeMap;

use itertools::Itertools;
use lawcheck::{Domain, Outcome, Suite, equal, label, law, laws};
use serde::Deserialize;
use serde_json::Value;

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Rose(pub u8, pub Vec<Rose>);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Deserialize)]
pub enum Expr {
    Number(i32),
    Name(String),
    Negation(Box<Expr>),
    Sum(Box<Expr>, Box<Expr>),
    Call(String, Vec<Expr>),
}

impl Expr {
    fn children(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) | Self::Name(_) => Vec::new(),
            Self::Negation(a) => vec![a],
            Self::Sum(a, b) => vec![a, b],
            Self::Call(_, arguments) => arguments.iter().collect(),
        }
    }

    /// The most different arguments of a call in this expression.
    fn widest_call(&self) -> usize {
        let children = self.children();
        let own = children.iter().unique().count();
        let inner = children.iter().map(|child| child.widest_call());
        inner.fold(own, usize::max)
    }
}

#[derive(Clone, Debug, Deserialize)]
pub struct Config {
    pub _name: String,
    pub sections: Vec<(String, Option<Section>)>,
}

type Section = BTreeMap<u16, Vec<String>>;

#[derive(Clone, Debug, Deserialize)]
pub enum Action {
    Peek,
    Push(u8),
    Pop,
    Clear,
}

pub fn fifth_and_sixth_are_equal(tree: &Rose) -> bool {
    tree.1.len() < 6 || tree.1[4] == tree.1[5]
}

pub fn grandchildren_are_narrow(tree: &Rose) -> bool {
    let mut grandchildren = tree.1.iter().flat_map(|child| &child.1);
    grandchildren.all(|grandchild| grandchild.1.len() < 50)
}

pub fn inner_calls_are_narrow(expr: &Expr) -> bool {
    expr.children().iter().all(|child| child.widest_call() < 12)
}

pub fn nested_objects_are_narrow(value: &Value) -> bool {
    let children = match value {
        Value::Array(items) => items.iter().collect(),
        Value::Object(entries) => entries.values().collect(),
        _ => Vec::new(),
    };
    let is_narrow = |child: &Value| child.as_object().is_none_or(|entries| entries.len() < 20);
    (children.into_iter()).all(|child| is_narrow(child) && nested_objects_are_narrow(child))
}

pub fn later_rows_are_narrow(table: &[Vec<u32>]) -> bool {
    let is_narrow = |row: &Vec<u32>| row.iter().unique().count() < 40;
    table.iter().any(Vec::is_empty) || table.iter().skip(2).all(is_narrow)
}

pub fn values_are_short(config: &Config) -> bool {
    let maps = config.sections.iter().flat_map(|(_, map)| map);
    let mut values = maps.flat_map(BTreeMap::values).flatten();
    values.all(|value| value.chars().count() < 100)
}

pub fn length_fits_16_bits(length: usize) -> bool {
    usize::from(length as u16) == length
}

/// One step on a stack that loses the top item once it is 3,000 deep, and on its model.
pub fn step(stack: &mut Vec<u8>, model: &mut Vec<u8>, action: &Action) -> Outcome {
    match action {
        Action::Peek => return equal(stack.last(), model.last()),
        Action::Push(item) => [stack, model].into_iter().for_each(|v| v.push(*item)),
        Action::Pop => return equal(stack.pop().filter(|_| stack.len() < 2_999), model.pop()),
        Action::Clear => [stack, model].into_iter().for_each(Vec::clear),
    }
    Outcome::Holds
}

/// How many of the first five characters are those of a number that the source does not spell out.
pub fn matching_digits(text: &str) -> usize {
    let secret = std::hint::black_box(271_u32).pow(2).to_string();
    let pairs = text.chars().zip(secret.chars());
    pairs.take_while(|(given, wanted)| given == wanted).count()
}

/// A false law, as a user of lawcheck would write it.
pub struct SizeLaw {
    pub name: &'static str,
    pub suite: fn() -> Suite,
}

#[rustfmt::skip]
pub const LAWS: [SizeLaw; 10] = [
    SizeLaw {
        name: "a rose tree's fifth and sixth children differ",
        suite: || law!("wide", (t in Domain::<Rose>::any()) => fifth_and_sixth_are_equal(t)),
    },
    SizeLaw {
        name: "50 children, two levels below the root",
        suite: || law!("wide", (t in Domain::<Rose>::any()) => grandchildren_are_narrow(t)),
    },
    SizeLaw {
        name: "12 different arguments in a call below the root",
        suite: || law!("call", (e in Domain::<Expr>::any()) => inner_calls_are_narrow(e)),
    },
    SizeLaw {
        name: "20 keys in a nested JSON object",
        suite: || law!("keys", (v in Domain::<Value>::any()) => nested_objects_are_narrow(v)),
    },
    SizeLaw {
        name: "40 different items in a later row, and no empty row",
        suite: || law!("rows", (t in Domain::<Vec<Vec<u32>>>::any()) => later_rows_are_narrow(t)),
    },
    SizeLaw {
        name: "100 characters, inside three collections",
        suite: || law!("text", (c in Domain::<Config>::any()) => values_are_short(c)),
    },
    SizeLaw {
        name: "a length of 65,536",
        suite: || law!("length", (v in Domain::<Vec<u8>>::any()) => length_fits_16_bits(v.len())),
    },
    SizeLaw {
        name: "a stack 3,000 deep",
        suite: || laws::model(Domain::<Action>::any(), || (Vec::new(), Vec::new()), step, |_, _| true),
    },
    SizeLaw {
        name: "five exact digits",
        suite: || law!("digits", (s in Domain::<String>::any()) => matching_digits(s) < 5),
    },
    SizeLaw {
        name: "five exact digits, with a label of how many match",
        suite: || law!("digits", (s in Domain::<String>::any()) => {
            label(matching_digits(s));
            matching_digits(s) < 5
        }),
    },
];
