//! The law that all forms of an operator agree.

use std::rc::Rc;

use itertools::Itertools;

use crate::engine::{Property, attempt};
use crate::laws::families::sides::{Erased, alike, broken};
use crate::{Outcome, Suite};

pub(super) type Same = Rc<dyn Fn(&dyn Erased, &dyn Erased) -> bool>;

type ApplyForm = fn(&dyn Erased, &dyn Erased) -> Box<dyn Erased>;

/// A result, or the message of a panic.
pub(super) type Evaluated = Result<Box<dyn Erased>, String>;

/// Two panics agree, and so do two NaNs.
pub(super) fn answers_agree(same: &Same, a: &Evaluated, b: &Evaluated) -> bool {
    match (a, b) {
        (Ok(a), Ok(b)) => alike::<dyn Erased>(&**a, &**b, |a, b| same(a, b)),
        (a, b) => a.is_err() && b.is_err(),
    }
}

pub(super) fn shown(answer: &Evaluated, by: &str) -> String {
    match answer {
        Ok(value) => format!("{value:?}, by {by}"),
        Err(panic) => format!("a panic, by {by}: {panic}"),
    }
}

/// The names of an operator.
#[derive(Clone, Copy)]
pub struct Spelling {
    pub name: &'static str,
    pub source: &'static str,
    pub symbol: &'static str,
    pub is_unary: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Form {
    /// The form as it is written, with `∘` in place of the operator.
    pub text: &'static str,
    pub apply: ApplyForm,
}

/// The forms that a type has of one operator.
pub struct Forms {
    spelling: Spelling,
    forms: Vec<Form>,
    /// The equality of the results, if they have one.
    same: Option<Same>,
    /// Whether a result has the type of the left operand.
    is_closed: bool,
}

impl Forms {
    pub(super) fn new(spelling: Spelling, same: &Option<Same>) -> Self {
        Self {
            spelling,
            forms: Vec::new(),
            same: same.clone(),
            is_closed: true,
        }
    }

    pub(super) fn push(&mut self, form: Form) {
        self.forms.push(form);
    }

    pub(super) fn give_another_type(&mut self, same: Same) {
        (self.same, self.is_closed) = (Some(same), false);
    }

    /// The symbol and a form of the operator, if its result has the type of its left operand.
    #[cfg(feature = "discover")]
    pub(crate) fn closed(&self) -> Option<(&'static str, ApplyForm)> {
        let form = self.forms.first().filter(|_| self.is_closed)?;
        Some((self.spelling.symbol, form.apply))
    }

    /// A form to fold with, and the equality of its results.
    pub(super) fn foldable(&self) -> Option<(Form, Same)> {
        let form = self.forms.first().filter(|_| self.is_closed);
        form.copied().zip(self.same.clone())
    }

    /// The law, if there are two forms whose results can be compared.
    pub(super) fn law(self, property: &dyn Fn(Self) -> Property) -> Option<Suite> {
        if self.forms.len() < 2 || self.same.is_none() {
            return None;
        }
        let Spelling { name, source, .. } = self.spelling;
        let texts = self.forms.iter().map(|form| self.text(form));
        let statement = format!("these agree: {}", texts.format(", "));
        let law = Suite::law(format!("{name}.forms"), statement, property(self));
        Some(law.stated_in(source).advisory())
    }

    pub(super) fn agree(&self, a: &dyn Erased, b: &dyn Erased) -> Outcome {
        let (Some(same), [first, others @ ..]) = (&self.same, &self.forms[..]) else {
            unreachable!("a law has forms, and an equality");
        };
        let answer = |form: &Form| attempt(|| (form.apply)(a, b));
        let expected = answer(first);
        for form in others {
            let given = answer(form);
            if !answers_agree(same, &given, &expected) {
                return broken(
                    shown(&given, &self.text(form)),
                    shown(&expected, &self.text(first)),
                );
            }
        }
        Outcome::Holds
    }

    fn text(&self, form: &Form) -> String {
        let symbol = self.spelling.symbol;
        match form.text.split_once(' ') {
            Some((operand, _)) if self.spelling.is_unary => format!("{symbol}{operand}"),
            _ => form.text.replace('∘', symbol),
        }
    }
}
