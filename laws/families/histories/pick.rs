//! An action's choice among things, such as ids, that exist only once earlier actions have run.

use std::cell::RefCell;
use std::fmt::{self, Debug};
use std::ptr;

use serde::{Deserialize, Deserializer};

use crate::Domain;

thread_local! {
    /// What the picks of the current step have chosen, while its history is run for a report.
    static CHOSEN: RefCell<Option<Vec<Chosen>>> = const { RefCell::new(None) };
}

struct Chosen {
    pick: Pick,
    /// Tells two equal picks of one action apart, unless the step has copied them.
    address: *const Pick,
    text: String,
    /// Copies of equal picks print their items in the order chosen, so each is marked once printed.
    is_shown: bool,
}

/// A field of an action that chooses one of the things that the system has handed out, such as an
/// open connection. A counterexample of [`machine`](crate::laws::machine) shows what it chose.
///
/// ```
/// use lawcheck::{Pick, law};
///
/// law!("member", (pick in Pick::domain()) => pick.of([7, 8]).is_some_and(|n| n > 6)).assert();
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pick(u32);

impl Pick {
    /// All picks, for actions that are built by hand. [`Domain::any`] finds them in a type too.
    pub fn domain() -> Domain<Self> {
        Domain::<u32>::arbitrary().map(Self)
    }

    /// One of the `items`, or `None` if there are none. It shrinks towards the first.
    ///
    /// The items must come in the same order in each run, which those of a `HashMap` do not.
    /// They are collected only if the iterator does not know its length, so a range may be of any size.
    pub fn of<I: IntoIterator<Item: Debug>>(&self, items: I) -> Option<I::Item> {
        let item = nth_cyclic(items.into_iter(), self.0 as usize)?;
        if CHOSEN.with_borrow(Option::is_some) {
            let chosen = Chosen {
                pick: *self,
                address: self,
                text: format!("{item:?}"),
                is_shown: false,
            };
            CHOSEN.with_borrow_mut(|all| all.get_or_insert_default().push(chosen));
        }
        Some(item)
    }
}

/// The item at `index`, where counting starts again after the last one.
fn nth_cyclic<I: Iterator>(mut items: I, index: usize) -> Option<I::Item> {
    match items.size_hint() {
        (least, _) if index < least => items.nth(index),
        (least, Some(most)) if least == most => items.nth(index.checked_rem(least)?),
        _ => {
            let mut first = Vec::from_iter(items.take(index.saturating_add(1)));
            Some(first.swap_remove(index.checked_rem(first.len())?))
        }
    }
}

/// While this lives, each pick prints as the item that it has chosen.
pub(super) struct Recording(());

impl Recording {
    pub fn start() -> Self {
        CHOSEN.set(Some(Vec::new()));
        Self(())
    }

    /// Clears the marks of what was printed, so that the action prints the same text again.
    pub fn rewind(&self) {
        CHOSEN.with_borrow_mut(|all| {
            all.iter_mut()
                .flatten()
                .for_each(|chosen| chosen.is_shown = false)
        });
    }
}

impl Drop for Recording {
    fn drop(&mut self) {
        CHOSEN.set(None);
    }
}

impl Debug for Pick {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = CHOSEN.with_borrow_mut(|all| {
            let equal = all.iter_mut().flatten().filter(|chosen| {
                chosen.pick == *self && (ptr::eq(chosen.address, self) || !chosen.is_shown)
            });
            let chosen = equal.min_by_key(|chosen| !ptr::eq(chosen.address, self))?;
            chosen.is_shown = true;
            Some(chosen.text.clone())
        });
        match text {
            Some(text) => f.write_str(&text),
            None => f.debug_tuple("Pick").field(&self.0).finish(),
        }
    }
}

impl<'de> Deserialize<'de> for Pick {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        u32::deserialize(from).map(Self)
    }
}
