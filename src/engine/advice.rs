//! What a domain knows about its own shortfalls.

use std::collections::HashSet;
use std::rc::Rc;

/// Why finding nothing in a domain says less than it seems to. Each text ends with a remedy.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Advice {
    /// The type may have values that the domain lacks. So there is no proof, and a pass is weak
    /// if the search ran out of values.
    Incomplete(String),
    /// Nothing suggests that the domain lacks values, but nothing rules that out. So a proof becomes
    /// a plain pass with this note.
    Unconfirmed(String),
    /// The search is weak. A pass gets this note, but a proof needs none.
    Weak(String),
    /// A part of the type is not searched, so there is neither pass nor proof.
    Inconclusive(String),
    /// The domain gives no values, for this reason, so there must be no search.
    Unusable(String),
    /// Something that a reader should know, whatever the verdict.
    Remark(String),
}

/// Gives the advice on a domain. It is asked again after the search, which may have added to it.
#[derive(Clone, Default)]
pub(crate) struct Adviser(Option<Rc<Origin>>);

enum Origin {
    /// The domain has advice of its own.
    Own(Box<dyn Fn() -> Vec<Advice>>),
    /// The domain is made of others, and has their advice.
    Parts(Box<dyn Fn() -> Vec<Adviser>>),
}

impl Adviser {
    pub fn own(advise: impl Fn() -> Vec<Advice> + 'static) -> Self {
        Self(Some(Rc::new(Origin::Own(Box::new(advise)))))
    }

    /// The adviser of a domain whose parts are made during the search.
    pub fn of_later_parts(parts: impl Fn() -> Vec<Self> + 'static) -> Self {
        Self(Some(Rc::new(Origin::Parts(Box::new(parts)))))
    }

    /// The adviser of a domain that is made of these parts.
    pub fn of_parts<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let parts = Vec::from_iter(parts.into_iter().filter(|part| part.0.is_some()).cloned());
        match &parts[..] {
            [] => Self::default(),
            [only] => only.clone(),
            _ => Self::of_later_parts(move || parts.clone()),
        }
    }

    /// All the advice. The levels of a recursive domain share their parts, so each part is asked
    /// just once, or this would take exponential time.
    pub fn advice(&self) -> Vec<Advice> {
        let (mut advice, mut asked) = (Vec::new(), HashSet::new());
        let mut pending = vec![self.clone()];
        while let Some(Self(origin)) = pending.pop() {
            match origin
                .filter(|origin| asked.insert(Rc::as_ptr(origin)))
                .as_deref()
            {
                Some(Origin::Own(advise)) => advice.extend(advise()),
                Some(Origin::Parts(parts)) => pending.extend(parts().into_iter().rev()),
                None => {}
            }
        }
        advice
    }
}
