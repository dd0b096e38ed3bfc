//! Hides an iterator's type, so that the checks are compiled once.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::iter::FusedIterator;

use super::script::{End, Method};
use crate::laws::families::sides::alike;

/// An item that a [`Cursor`] has given, and keeps.
#[derive(Clone, Copy)]
pub struct Item(usize);

/// Which traits an iterator has, besides `Iterator`.
#[derive(Clone, Copy)]
pub struct Traits {
    pub double_ended: bool,
    pub exact_size: bool,
    pub fused: bool,
    /// Whether it is known to be both double-ended and of exact size.
    pub rposition: bool,
    pub ordered_items: bool,
}

/// A method that hands all items to a closure.
#[derive(Clone, Copy, PartialEq)]
pub enum Visitor {
    Fold,
    ForEach,
    Rfold,
}

/// A method that uses up an iterator, and gives one of its items.
#[derive(Clone, Copy)]
pub enum Selector {
    Last,
    Min,
    Max,
}

/// An iterator that can be started again. A method that needs a trait is called only if
/// [`traits`](Self::traits) has it, and one that uses the iterator up is followed by `restart`.
pub trait Cursor {
    fn traits(&self) -> Traits;

    fn restart(&mut self);

    fn next(&mut self, end: End) -> Option<Item>;

    /// The item that `method` stops at, after it has passed `n`. An `Err` is what a search
    /// returned, if that does not fit whether it stopped.
    fn jump(&mut self, end: End, method: Method, n: usize) -> Result<Option<Item>, String>;

    /// What `rposition` returns if it is to stop after it has passed `n` items, and the item that it stops at.
    fn rposition(&mut self, n: usize) -> (Option<usize>, Option<Item>);

    fn size_hint(&self) -> (usize, Option<usize>);

    fn len(&self) -> usize;

    fn count(&mut self) -> usize;

    fn visit(&mut self, visitor: Visitor, each: &mut dyn FnMut(Item));

    fn select(&mut self, selector: Selector) -> Option<Item>;

    fn compare(&self, a: Item, b: Item) -> Ordering;

    fn alike(&self, a: Item, b: Item) -> bool;

    fn shown(&self, item: Item) -> &dyn Debug;
}

/// An iterator whose items can be compared and shown.
pub trait Checkable: Iterator<Item: PartialEq + Debug> {}

impl<I: Iterator<Item: PartialEq + Debug>> Checkable for I {}

type Each<'a, I> = &'a mut dyn FnMut(<I as Iterator>::Item);

type Rposition<I> = fn(&mut I, &mut dyn FnMut(<I as Iterator>::Item) -> bool) -> Option<usize>;

struct Back<I: Iterator> {
    jump: fn(&mut I, Method, usize) -> Option<I::Item>,
    rfold: fn(I, Each<I>),
}

struct Order<I: Iterator> {
    min: fn(I) -> Option<I::Item>,
    max: fn(I) -> Option<I::Item>,
    compare: fn(&I::Item, &I::Item) -> Ordering,
}

/// The [`Cursor`] of an iterator of type `I`. Each `with_` method tells it of one more trait.
pub struct Source<'a, I: Iterator> {
    fresh: Box<dyn Fn() -> I + 'a>,
    iter: Option<I>,
    items: Vec<I::Item>,
    back: Option<Back<I>>,
    len: Option<fn(&I) -> usize>,
    rposition: Option<Rposition<I>>,
    order: Option<Order<I>>,
    fused: bool,
}

const TOLD: &str = "the checks keep to the traits and the state of a cursor";

impl<'a, I: Checkable> Source<'a, I> {
    /// The iterators that `iter` makes of `value`. With no value, only its traits can be asked.
    pub fn new<T>(value: Option<&'a T>, iter: impl Fn(&'a T) -> I + 'a) -> Self {
        Self {
            fresh: Box::new(move || iter(value.expect(TOLD))),
            iter: None,
            items: Vec::new(),
            back: None,
            len: None,
            rposition: None,
            order: None,
            fused: false,
        }
    }

    /// Lets a check use it.
    pub fn lend(mut self, borrower: &mut dyn FnMut(&mut dyn Cursor)) {
        borrower(&mut self);
    }

    fn keep(&mut self, item: Option<I::Item>) -> Option<Item> {
        self.items.push(item?);
        Some(Item(self.items.len() - 1))
    }
}

impl<I: DoubleEndedIterator> Source<'_, I> {
    /// Checks may call its back too.
    pub fn with_back(mut self) -> Self {
        self.back = Some(Back {
            jump: |iter, method, n| match method {
                Method::Next => iter.next_back(),
                Method::Nth => iter.nth_back(n),
                _ => iter.rfind(is_number(n)),
            },
            rfold: |iter, each| iter.rfold((), |(), item| each(item)),
        });
        self
    }
}

impl<I: ExactSizeIterator> Source<'_, I> {
    /// Checks may ask its `len`.
    pub fn with_len(mut self) -> Self {
        self.len = Some(I::len);
        self
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> Source<'_, I> {
    /// Checks may call its `rposition`.
    pub fn with_rposition(mut self) -> Self {
        self.rposition = Some(|iter, stops| iter.rposition(stops));
        self
    }
}

impl<I: FusedIterator> Source<'_, I> {
    /// It must stay ended.
    pub fn with_fuse(mut self) -> Self {
        self.fused = true;
        self
    }
}

impl<I: Iterator<Item: Ord>> Source<'_, I> {
    /// Checks may ask its `min` and `max`.
    pub fn with_ordered_items(mut self) -> Self {
        self.order = Some(Order {
            min: I::min,
            max: I::max,
            compare: Ord::cmp,
        });
        self
    }
}

/// A predicate that holds for the item with `n` before it.
fn is_number<T>(n: usize) -> impl FnMut(&T) -> bool {
    let mut passed = 0..;
    move |_| passed.next() == Some(n)
}

impl<I: Checkable> Cursor for Source<'_, I> {
    fn traits(&self) -> Traits {
        Traits {
            double_ended: self.back.is_some(),
            exact_size: self.len.is_some(),
            fused: self.fused,
            rposition: self.rposition.is_some(),
            ordered_items: self.order.is_some(),
        }
    }

    fn restart(&mut self) {
        // The old iterator may hold a lock that the new one needs.
        self.iter = None;
        self.iter = Some((self.fresh)());
    }

    fn next(&mut self, end: End) -> Option<Item> {
        let iter = self.iter.as_mut().expect(TOLD);
        let item = match end {
            End::Front => iter.next(),
            End::Back => (self.back.as_ref().expect(TOLD).jump)(iter, Method::Next, 0),
        };
        self.keep(item)
    }

    fn jump(&mut self, end: End, method: Method, n: usize) -> Result<Option<Item>, String> {
        let iter = self.iter.as_mut().expect(TOLD);
        let (mut is_wanted, mut found) = (is_number(n), None);
        let mut stops = |item| is_wanted(&item) && found.replace(item).is_none();
        let (item, says_found) = match (end, method) {
            (End::Back, _) => (
                (self.back.as_ref().expect(TOLD).jump)(iter, method, n),
                None,
            ),
            (_, Method::Next | Method::Nth) => (iter.nth(n), None),
            (_, Method::Find) => (iter.find(is_number(n)), None),
            (_, Method::FindMap) => (
                None,
                Some(iter.find_map(|x| stops(x).then_some(())).is_some()),
            ),
            (_, Method::Any) => (None, Some(iter.any(stops))),
            (_, Method::All) => (None, Some(!iter.all(|item| !stops(item)))),
            (_, Method::Position) => match iter.position(stops) {
                Some(position) if position != n => return Err(format!("Some({position})")),
                position => (None, Some(position.is_some())),
            },
        };
        match says_found {
            Some(true) if found.is_none() => Err("a match where there was none".to_owned()),
            Some(false) if found.is_some() => Err("no match where there was one".to_owned()),
            _ => Ok(self.keep(item.or(found))),
        }
    }

    fn rposition(&mut self, n: usize) -> (Option<usize>, Option<Item>) {
        let (mut is_wanted, mut found) = (is_number(n), None);
        let mut stops = |item| is_wanted(&item) && found.replace(item).is_none();
        let position = self.rposition.expect(TOLD)(self.iter.as_mut().expect(TOLD), &mut stops);
        (position, self.keep(found))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.iter.as_ref().expect(TOLD).size_hint()
    }

    fn len(&self) -> usize {
        self.len.expect(TOLD)(self.iter.as_ref().expect(TOLD))
    }

    fn count(&mut self) -> usize {
        self.iter.take().expect(TOLD).count()
    }

    fn visit(&mut self, visitor: Visitor, each: &mut dyn FnMut(Item)) {
        let (iter, items) = (self.iter.take().expect(TOLD), &mut self.items);
        let keep: Each<I> = &mut |item| {
            items.push(item);
            each(Item(items.len() - 1));
        };
        match visitor {
            Visitor::Fold => iter.fold((), |(), item| keep(item)),
            Visitor::ForEach => iter.for_each(keep),
            Visitor::Rfold => (self.back.as_ref().expect(TOLD).rfold)(iter, keep),
        }
    }

    fn select(&mut self, selector: Selector) -> Option<Item> {
        let iter = self.iter.take().expect(TOLD);
        let item = match selector {
            Selector::Last => iter.last(),
            Selector::Min => (self.order.as_ref().expect(TOLD).min)(iter),
            Selector::Max => (self.order.as_ref().expect(TOLD).max)(iter),
        };
        self.keep(item)
    }

    fn compare(&self, a: Item, b: Item) -> Ordering {
        (self.order.as_ref().expect(TOLD).compare)(&self.items[a.0], &self.items[b.0])
    }

    fn alike(&self, a: Item, b: Item) -> bool {
        alike(&self.items[a.0], &self.items[b.0], PartialEq::eq)
    }

    fn shown(&self, item: Item) -> &dyn Debug {
        &self.items[item.0]
    }
}
