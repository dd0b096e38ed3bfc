//! Domains that depend on a value of another.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Domain, Extent, Outline, Values};
use crate::domains::identity;
use crate::engine::advice::Adviser;
use crate::engine::dice::mix;
use crate::engine::kinds::dependent::Dependent;
use crate::engine::panics::catch;
use crate::engine::raw::Raw;
use crate::engine::space::Space;
use crate::engine::variable::Maker;

/// How many second domains are kept, so that each is seldom made twice.
const KEPT: usize = 32;

type Make<U> = dyn Fn(&Raw) -> Option<Values<U>>;

/// The second domain for each first value. `None` if a filter rejects that, or the domain is empty.
struct Seconds<U> {
    /// The id of the dependent space. The ids of the spaces in the second domains derive from it.
    id: u64,
    make: Box<Make<U>>,
    /// The most recent domains, by the fingerprint of their first value. The latest is last.
    kept: RefCell<Vec<(u64, Option<Values<U>>)>>,
}

impl<U> Seconds<U> {
    /// The outer `None` is a cache miss. The inner one means that `first` has no second domain.
    fn kept(&self, first: &Raw) -> Option<Option<Values<U>>> {
        let (kept, wanted) = (self.kept.borrow(), first.fingerprint());
        let found = kept.iter().rfind(|(fingerprint, _)| *fingerprint == wanted);
        found.map(|(_, values)| values.clone())
    }

    fn get(&self, first: &Raw) -> Option<Values<U>> {
        self.kept(first).unwrap_or_else(|| {
            let origin = mix(self.id, first.fingerprint());
            let values = identity::derived_from(origin, || (self.make)(first));
            let values = values.filter(|values| values.outline.space().simplest().is_some());
            let mut kept = self.kept.borrow_mut();
            if kept.len() == KEPT {
                kept.remove(0);
            }
            kept.push((first.fingerprint(), values.clone()));
            values
        })
    }
}

impl<T: 'static, E> Domain<T, E> {
    /// The values of the domain that `f` gives for a value of this one. Both values shrink.
    ///
    /// ```
    /// use lawcheck::{Domain, law};
    ///
    /// let vectors = Domain::<u8>::arbitrary().vec_of(1..);
    /// let indexed = vectors.flat_map(|v| Domain::range(0..v.len()).map(move |i| (v.clone(), i)));
    /// let report = law!("small", (pair in indexed) => pair.0[pair.1] < 9).check();
    /// assert!(report.to_string().contains("([9], 0)"));
    /// ```
    pub fn flat_map<U: 'static, F>(self, f: impl Fn(T) -> Domain<U, F> + 'static) -> Domain<U> {
        let Values { outline, build } = self.values;
        let make = move |first: &Raw| Some(f(build(first)?).values);
        dependent(&outline, Box::new(make))
    }
}

fn dependent<U: 'static>(firsts: &Outline, make: Box<Make<U>>) -> Domain<U> {
    let (id, kept) = (identity::fresh(), RefCell::default());
    let seconds = Rc::new(Seconds { id, make, kept });
    let for_advice = Rc::clone(&seconds);
    let of_seconds = Adviser::of_later_parts(move || {
        let kept = for_advice.kept.borrow();
        let domains = kept.iter().flat_map(|(_, values)| values);
        domains
            .map(|values| values.outline.profile.adviser.clone())
            .collect()
    });
    let (for_spaces, nothing) = (Rc::clone(&seconds), Space::tuple([]));
    let second = Box::new(move |first: &Raw| {
        // After a panic, building the value panics again, and then it is reported.
        let made = || catch(|| for_spaces.get(first)).ok()?;
        let values = for_spaces.kept(first).unwrap_or_else(made);
        values.map_or_else(|| nothing.clone(), |values| values.outline.space().clone())
    });
    let first = firsts.space().clone();
    let space = Space::new(Dependent { id, first, second });
    Domain::from_outline(
        Outline::new(space, Extent::Bounded).made_by(Maker::TheUser),
        move |raw| {
            let (values, second) = (seconds.get(&raw.parts()[0])?, &raw.parts()[1]);
            // An `f` that gives another domain each time must not get a value of the wrong form.
            let fits = values.outline.space().contains(second);
            fits.then(|| (values.build)(second))?
        },
    )
    .advised(Adviser::of_parts([&firsts.profile.adviser, &of_seconds]))
}
