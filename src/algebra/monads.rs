//! The list, bag, set and maybe monads, and the constant functor.

use std::fmt;
use std::marker::PhantomData;

use itertools::Itertools;

use super::{Collection, Functor, Idiom, Monad, Value};

/// The list monad, on `Vec`. Order and repeats both count.
#[derive(Clone, Copy, Debug)]
pub struct List;

/// The bag monad, on [`BagOf`]. Repeats count, and order does not.
#[derive(Clone, Copy, Debug)]
pub struct Bag;

/// The set monad, on [`SetOf`]. Neither order nor repeats count.
#[derive(Clone, Copy, Debug)]
pub struct Set;

/// A finite bag, in ascending order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BagOf<T>(Vec<T>);

/// A finite set, in ascending order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SetOf<T>(Vec<T>);

/// A stable merge sort. `slice::sort` may panic on an order that is not total, such as inclusion
/// on a user's carrier, and the audit would report that as a panic in the user's code.
fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    if items.is_sorted_by(|a, b| a.cmp(b).is_le()) {
        return items;
    }
    let back = items.split_off(items.len() / 2);
    let (front, back) = (sorted(items).into_iter(), sorted(back));
    front.merge_by(back, |a, b| a.cmp(b).is_le()).collect()
}

/// With `dyn`, this is compiled once for each pair of types, not for each closure.
fn mapped<A, B>(items: &[A], f: &mut dyn FnMut(&A) -> B) -> Vec<B> {
    items.iter().map(f).collect()
}

impl<T: Ord> From<Vec<T>> for BagOf<T> {
    fn from(items: Vec<T>) -> Self {
        Self(sorted(items))
    }
}

impl<T: Ord> From<Vec<T>> for SetOf<T> {
    fn from(items: Vec<T>) -> Self {
        let mut items = sorted(items);
        items.dedup();
        Self(items)
    }
}

macro_rules! sorted_collection {
    ($name:ident, $text:literal) => {
        impl<T> $name<T> {
            /// The elements, in ascending order.
            pub fn as_slice(&self) -> &[T] {
                &self.0
            }
        }

        impl<T> From<$name<T>> for Vec<T> {
            fn from(x: $name<T>) -> Self {
                x.0
            }
        }

        impl<T: Ord> FromIterator<T> for $name<T> {
            fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
                Vec::from_iter(items).into()
            }
        }

        impl<T: fmt::Debug> fmt::Debug for $name<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, $text, self.0.iter().format(", "))
            }
        }
    };
}

sorted_collection!(BagOf, "⟨{:?}⟩");
sorted_collection!(SetOf, "{{{:?}}}");

/// The three collections differ only in how they normalise a vector.
macro_rules! collection_monad {
    ($monad:ident, $container:ident) => {
        impl Functor for $monad {
            type Of<T: Value> = $container<T>;

            fn map<A: Value, B: Value>(
                x: &$container<A>,
                mut f: impl FnMut(&A) -> B,
            ) -> $container<B> {
                mapped(x.as_slice(), &mut f).into()
            }
        }

        impl Monad for $monad {
            fn unit<T: Value>(a: T) -> $container<T> {
                vec![a].into()
            }

            fn join<T: Value>(xx: $container<$container<T>>) -> $container<T> {
                let mut parts = Vec::from(xx).into_iter().map(Vec::from);
                let mut all = parts.next().unwrap_or_default();
                parts.for_each(|mut part| all.append(&mut part));
                all.into()
            }
        }

        impl Collection for $monad {
            fn empty<T: Value>() -> $container<T> {
                Vec::new().into()
            }

            fn union<T: Value>(x: $container<T>, y: $container<T>) -> $container<T> {
                let mut all = Vec::from(x);
                all.append(&mut Vec::from(y));
                all.into()
            }

            fn elements<T: Value>(x: &$container<T>) -> impl DoubleEndedIterator<Item = &T> {
                x.as_slice().iter()
            }
        }
    };
}

collection_monad!(List, Vec);
collection_monad!(Bag, BagOf);
collection_monad!(Set, SetOf);

/// The maybe monad, on `Option`. With the first `Some` as its union it is
/// nearly a collection, but `join` does not distribute over that union.
#[derive(Clone, Copy, Debug)]
pub struct Maybe;

impl Functor for Maybe {
    type Of<T: Value> = Option<T>;

    fn map<A: Value, B: Value>(x: &Option<A>, f: impl FnMut(&A) -> B) -> Option<B> {
        x.as_ref().map(f)
    }
}

impl Monad for Maybe {
    fn unit<T: Value>(a: T) -> Option<T> {
        Some(a)
    }

    fn join<T: Value>(xx: Option<Option<T>>) -> Option<T> {
        xx.flatten()
    }
}

impl Collection for Maybe {
    fn empty<T: Value>() -> Option<T> {
        None
    }

    fn union<T: Value>(x: Option<T>, y: Option<T>) -> Option<T> {
        x.or(y)
    }

    fn elements<T: Value>(x: &Option<T>) -> impl DoubleEndedIterator<Item = &T> {
        x.iter()
    }
}

/// The constant idiom: whatever the element type, it holds a list of `C`s,
/// and application appends.
#[derive(Clone, Copy, Debug)]
pub struct Const<C>(PhantomData<C>);

impl<C: Value> Functor for Const<C> {
    type Of<T: Value> = Vec<C>;

    fn map<A: Value, B: Value>(x: &Vec<C>, _: impl FnMut(&A) -> B) -> Vec<C> {
        x.clone()
    }
}

impl<C: Value> Idiom for Const<C> {
    fn pure<T: Value>(_: T) -> Vec<C> {
        Vec::new()
    }

    fn lift2<A: Value, B: Value, R: Value>(
        x: &Vec<C>,
        y: &Vec<C>,
        _: impl FnMut(&A, &B) -> R,
    ) -> Vec<C> {
        [x.as_slice(), y].concat()
    }
}

/// The constant functor's attempt at being a monad. `return` forgets its
/// argument, so `join · return = id` fails.
#[derive(Clone, Copy, Debug)]
pub struct ConstAsMonad<C>(PhantomData<C>);

impl<C: Value> Functor for ConstAsMonad<C> {
    type Of<T: Value> = Vec<C>;

    fn map<A: Value, B: Value>(x: &Vec<C>, f: impl FnMut(&A) -> B) -> Vec<C> {
        Const::<C>::map(x, f)
    }
}

impl<C: Value> Monad for ConstAsMonad<C> {
    fn unit<T: Value>(a: T) -> Vec<C> {
        Const::<C>::pure(a)
    }

    fn join<T: Value>(xx: Vec<C>) -> Vec<C> {
        xx
    }
}
