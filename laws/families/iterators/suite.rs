//! The laws that an iterator's traits imply, and which of them a failure belongs to.

use std::any::Any;
use std::fmt::Debug;
use std::rc::Rc;

use super::by_value::{Copier, Copies};
use super::checks;
use super::cursor::{Cursor, Traits};
use super::script::{Call, End, Method, Script};
use crate::engine::{Case, Property, Variables, attempt, context};
use crate::laws::families::rows::family;
use crate::laws::families::sides::{Erased, typed};
use crate::{Domain, Outcome, Suite};

pub(crate) type Borrower<'a> = &'a mut dyn FnMut(&mut dyn Cursor);
type Lend = dyn Fn(Option<&dyn Erased>, Borrower);
type LendCopies = dyn Fn(Option<&Copies>, Borrower);
type Check = fn(&mut dyn Cursor, &Script, End) -> Outcome;

/// The laws of the iterator that `lend` makes of a value, if it lends one.
pub fn iterator_laws<T: Debug + 'static, E>(
    domain: &Domain<T, E>,
    lend: impl Fn(Option<&T>, Borrower) + 'static,
) -> Option<Suite> {
    let mut variables = Variables::default();
    variables.add("x", domain);
    let lend =
        Box::new(move |x: Option<&dyn Erased>, borrower: Borrower| lend(x.map(typed), borrower));
    let subject = Subject {
        variables,
        access: Access::Borrowed(|x| x.downcast_ref::<T>().map(|x| x as _)),
        lend: Rc::from(lend as Box<Lend>),
    };
    subject.laws()
}

/// The laws of the iterator that `lend` makes by using up copies of the `variables`, if it lends one.
pub(crate) fn consuming_iterator_laws(
    variables: Variables,
    copier: Copier,
    lend: Box<LendCopies>,
) -> Option<Suite> {
    let subject = Subject {
        variables,
        access: Access::Consumed(copier),
        lend: Rc::new(move |copies: Option<&dyn Erased>, borrower: Borrower| {
            lend(copies.map(typed), borrower)
        }),
    };
    subject.laws()
}

#[derive(Clone)]
struct Subject {
    variables: Variables,
    access: Access,
    lend: Rc<Lend>,
}

/// What a [`Lend`] is given.
#[derive(Clone)]
enum Access {
    /// It gets the value, which this function finds behind an `Any`.
    Borrowed(fn(&dyn Any) -> Option<&dyn Erased>),
    /// It gets [`Copies`] of the values.
    Consumed(Copier),
}

/// The part of a script that a law runs, and what it checks there.
#[derive(Clone, Copy)]
enum Law {
    /// The calls, moved to the front.
    Jumps,
    /// The calls, as single steps.
    Turns,
    MixedJumps,
    /// Looks at the iterator after the calls, moved to the front.
    Forward(Check),
    /// Looks at it after calls on both ends.
    Mixed(Check),
    /// As `Mixed`, for a check that is a `Forward` law too.
    AlsoMixed(Check),
}

impl Subject {
    fn laws(&self) -> Option<Suite> {
        let mut traits: Option<Traits> = None;
        (self.lend)(None, &mut |cursor| traits = Some(cursor.traits()));
        let (traits, scripts) = (traits?, Script::all());
        let row = |id, statement, law| (id, statement, self.scripted(law, &scripts));
        let anywhere = if traits.double_ended {
            Law::Mixed
        } else {
            Law::Forward
        };
        #[rustfmt::skip]
        let mut suite = family("std::iter::Iterator", [
            row("iterator.size-hint", "size_hint bounds the number of items left", Law::Forward(checks::size_hint)),
            row("iterator.nth", "nth(n), and a search that stops there, act as n + 1 calls of next", Law::Jumps),
            row("iterator.fold", "what uses up the iterator sees the items of next", Law::Forward(checks::folds)),
        ]);
        if traits.exact_size {
            #[rustfmt::skip]
            let own = family("std::iter::ExactSizeIterator", [
                row("exact-size.size-hint", "the upper bound of size_hint = Some(the lower)", anywhere(checks::exact_hint)),
                row("exact-size.len", "len = the number of items left", anywhere(checks::len)),
            ]);
            suite = suite.and(own);
        }
        if traits.double_ended {
            let subject = self.clone();
            let reverse =
                (self.variables.clone()).check(move |case| subject.on(case, &checks::reverses));
            #[rustfmt::skip]
            let same_items = family("std::iter::DoubleEndedIterator", [
                ("double-ended.reverse", "next_back gives the items of next in reverse", reverse),
                row("double-ended.turns", "taking from the ends by turns gives each item once", Law::Turns),
            ]);
            #[rustfmt::skip]
            let own = family("std::iter::DoubleEndedIterator", [
                row("double-ended.size-hint", "after calls on both ends, size_hint bounds the number of items left", Law::AlsoMixed(checks::size_hint)),
                row("double-ended.nth-back", "among calls on both ends, a jump acts as single steps", Law::MixedJumps),
                row("double-ended.rfold", "after calls on both ends, what uses up the iterator sees the items left", Law::AlsoMixed(checks::folds)),
            ]);
            // The closure of a `map` may keep a counter, and then the two ends give different items.
            suite = suite.and(same_items.advisory()).and(own);
        }
        if traits.rposition {
            let statement = "rposition stops where next_back would, and counts from the front";
            let own = row(
                "double-ended.rposition",
                statement,
                Law::Mixed(checks::rposition),
            );
            suite = suite.and(family("std::iter::Iterator", [own]));
        }
        if traits.fused {
            let own = row(
                "fused.ended",
                "after a None, next = None",
                anywhere(checks::stays_ended),
            );
            suite = suite.and(family("std::iter::FusedIterator", [own]));
        }
        Some(suite)
    }

    fn scripted(&self, law: Law, scripts: &Domain<Script>) -> Property {
        let (mut variables, subject) = (self.variables.clone(), self.clone());
        let position = match &self.access {
            Access::Borrowed(_) => 1,
            Access::Consumed(copier) => copier.variables.len(),
        };
        variables.add(
            "script",
            &scripts.clone().map(move |script| law.part_of(&script)),
        );
        variables.check(move |case| {
            let values = case.values();
            let check = |script: &Script| subject.on(case, &|cursor| law.judge(cursor, script));
            match values
                .get(position)
                .and_then(|script| script.downcast_ref())
            {
                Some(script) => check(script),
                None => check(&law.part_of(&script_of_numbers(values))),
            }
        })
    }

    fn on(&self, case: Case, check: &dyn Fn(&mut dyn Cursor) -> Outcome) -> Outcome {
        let erase = match &self.access {
            Access::Borrowed(erase) => erase,
            Access::Consumed(copier) => {
                return copier.check_on_copies(
                    case,
                    &|copies, borrower| (self.lend)(Some(copies), borrower),
                    check,
                );
            }
        };
        let x = case.values().first().and_then(|x| erase(*x));
        let x = x.expect("the law needs a value of its domain as its value number 1");
        let mut outcome = Outcome::Unmet;
        (self.lend)(Some(x), &mut |cursor| outcome = check(cursor));
        outcome
    }
}

/// [`Suite::at`] is given no script, but perhaps a number of steps and then the length of a jump.
fn script_of_numbers(values: &[&dyn Any]) -> Script {
    let number = |place: usize| values.get(place)?.downcast_ref::<usize>().copied();
    let steps = number(1).and_then(|steps| steps.checked_sub(1));
    let steps = steps.map(|n| Call::new(End::Back, Method::Next, n));
    let jump = number(2).map(|n| Call::new(End::Back, Method::Nth, n));
    Script(steps.into_iter().chain(jump).collect())
}

impl Law {
    fn part_of(self, script: &Script) -> Script {
        match self {
            Self::Jumps | Self::Forward(_) => script.forward(),
            Self::Turns => script.stepwise(),
            Self::MixedJumps | Self::Mixed(_) | Self::AlsoMixed(_) => script.clone(),
        }
    }

    /// One fault should refute one law. So a failure does not count where a simpler law, which
    /// this one rests on, fails too. All laws draw the same cases, so that one is refuted by it.
    fn judge(self, cursor: &mut dyn Cursor, script: &Script) -> Outcome {
        match attempt(|| self.check(cursor, script)) {
            Ok(outcome @ (Outcome::Holds | Outcome::Unmet)) => outcome,
            _ if self.rests_on_a_fault(cursor, script) => {
                context::forgive_failed_comparisons();
                Outcome::Unmet
            }
            Ok(broken) => broken,
            Err(_) => self.check(cursor, script),
        }
    }

    fn rests_on_a_fault(self, cursor: &mut dyn Cursor, script: &Script) -> bool {
        // What goes wrong at the back alone is a fault of its own, though the front has it too.
        let needs_front = script.touches(End::Front)
            || matches!(self, Self::AlsoMixed(check) if passes(|| check(cursor, script, End::Back)));
        let mut fails = |law: Self| !passes(|| law.check(cursor, &law.part_of(script)));
        match self {
            Self::Jumps | Self::Turns => false,
            Self::MixedJumps => fails(Self::Turns) || needs_front && fails(Self::Jumps),
            Self::Forward(_) => script.jumps() && fails(Self::Jumps),
            Self::Mixed(_) => fails(Self::MixedJumps),
            Self::AlsoMixed(check) => {
                fails(Self::MixedJumps) || needs_front && fails(Self::Forward(check))
            }
        }
    }

    fn check(self, cursor: &mut dyn Cursor, script: &Script) -> Outcome {
        match self {
            Self::Jumps => checks::calls(cursor, script, End::Front),
            Self::Turns | Self::MixedJumps => checks::calls(cursor, script, End::Back),
            Self::Forward(check) => check(cursor, script, End::Front),
            Self::Mixed(check) | Self::AlsoMixed(check) => {
                check(cursor, script, End::Back).and(|| check(cursor, script, End::Front))
            }
        }
    }
}

fn passes(check: impl FnOnce() -> Outcome) -> bool {
    matches!(attempt(check), Ok(Outcome::Holds | Outcome::Unmet))
}
