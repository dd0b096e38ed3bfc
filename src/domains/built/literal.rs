//! Writes the values of `std`'s types as Rust that gives the same values.

use std::any::{Any, type_name};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::fmt::Debug;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::ops::{Range, RangeInclusive};
use std::time::Duration;

use itertools::Itertools;

use super::rust::{Rust, listed};
use crate::type_names::short_name;

/// A type whose values can be written exactly.
pub trait Literal {
    /// An expression that has this value and this type.
    fn to_rust(&self) -> Rust;
}

fn name_of<T: ?Sized>() -> String {
    short_name(type_name::<T>())
}

/// A number with its `suffix`, such as `_u8`. That is optional for the types that the compiler assumes.
fn number(digits: String, suffix: &'static str) -> Rust {
    match suffix {
        "_i32" | "_f64" => Rust {
            default_suffix: suffix,
            ..Rust::new(digits)
        },
        _ => Rust::new(digits + suffix),
    }
}

macro_rules! literals {
    ($($($type:ty),+ => |$value:ident| $rust:expr;)*) => {
        $($(
            impl Literal for $type {
                fn to_rust(&self) -> Rust {
                    let $value = self;
                    $rust
                }
            }
        )+)*
    };
}

literals! {
    bool, char, (), &str => |value| Rust::new(format!("{value:?}"));
    String => |text| Rust::new(format!("String::from({text:?})"));
    Box<str> => |text| Rust::new(format!("Box::<str>::from({text:?})"));
    Duration => |time| Rust::new(format!("std::time::Duration::new({}, {})", time.as_secs(), time.subsec_nanos()));
    IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr => |address| {
        Rust::new(format!("\"{address}\".parse::<std::net::{}>().unwrap()", name_of::<Self>()))
    };
}

macro_rules! numbers {
    (integers: $($integer:ident)*; floats: $($float:ident)*) => {
        literals! {
            $($integer => |n| number(n.to_string(), concat!("_", stringify!($integer)));)*
            $($float => |x| {
                let constant = |name: &str| Rust::new(format!("{}::{name}", stringify!($float)));
                match *x {
                    $float::INFINITY => constant("INFINITY"),
                    $float::NEG_INFINITY => constant("NEG_INFINITY"),
                    _ if x.to_bits() == $float::NAN.to_bits() => constant("NAN"),
                    _ if x.is_nan() => constant(&format!("from_bits({:#x})", x.to_bits())),
                    _ => number(format!("{x:?}"), concat!("_", stringify!($float))),
                }
            };)*
        }

        /// A number, a character or a text as Rust, for a caller who does not know the type.
        pub(super) fn scalar_to_rust(value: &dyn Any) -> Option<Rust> {
            fn written<T: Literal + 'static>(value: &dyn Any) -> Option<Rust> {
                value.downcast_ref().map(T::to_rust)
            }
            let writers = [$(written::<$integer>,)* $(written::<$float>,)* written::<bool>, written::<char>, written::<String>, written::<&str>];
            writers.iter().find_map(|write| write(value))
        }
    };
}

numbers!(integers: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize; floats: f32 f64);

impl<T: Literal> Literal for Vec<T> {
    fn to_rust(&self) -> Rust {
        Rust::vector(self.iter().map(T::to_rust).collect(), &name_of::<T>())
    }
}

impl<T: Literal, const N: usize> Literal for [T; N] {
    fn to_rust(&self) -> Rust {
        Rust::new(format!("[{}]", listed(self.iter().map(T::to_rust))))
    }
}

impl<T: Literal> Literal for Option<T> {
    fn to_rust(&self) -> Rust {
        Rust::option(self.as_ref().map(T::to_rust), &name_of::<T>())
    }
}

impl<T: Literal> Literal for Box<T> {
    fn to_rust(&self) -> Rust {
        Rust::new(format!("Box::new({})", T::to_rust(self).typed()))
    }
}

impl<T: Literal> Literal for Range<T> {
    fn to_rust(&self) -> Rust {
        let [start, end] = [&self.start, &self.end].map(|bound| bound.to_rust().as_operand());
        Rust::new(format!("{start}..{end}"))
    }
}

impl<T: Literal> Literal for RangeInclusive<T> {
    fn to_rust(&self) -> Rust {
        let [start, end] = [self.start(), self.end()].map(|bound| bound.to_rust().as_operand());
        Rust::new(format!("{start}..={end}"))
    }
}

/// A collection of `std::collections` with this `name`, such as `BTreeSet<u8>`.
fn collection(name: &str, items: impl Iterator<Item = Rust>) -> Rust {
    let path = name.replacen('<', "::<", 1);
    Rust::new(format!(
        "std::collections::{path}::from([{}])",
        items.format(", ")
    ))
}

macro_rules! collections {
    (of_items: $($collection:ident)*; of_entries: $($map:ident)*) => {
        $(
            impl<T: Literal> Literal for $collection<T> {
                fn to_rust(&self) -> Rust {
                    collection(&name_of::<Self>(), self.iter().map(T::to_rust))
                }
            }
        )*
        $(
            impl<K: Literal, V: Literal> Literal for $map<K, V> {
                fn to_rust(&self) -> Rust {
                    let entry = |(key, value): (&K, &V)| Rust::tuple(vec![key.to_rust(), value.to_rust()]);
                    collection(&name_of::<Self>(), self.iter().map(entry))
                }
            }
        )*
    };
}

collections!(of_items: VecDeque BTreeSet HashSet; of_entries: BTreeMap HashMap);

macro_rules! tuples {
    ($(($($field:ident $index:tt),+))*) => {$(
        impl<$($field: Literal),+> Literal for ($($field,)+) {
            fn to_rust(&self) -> Rust {
                Rust::tuple(vec![$(self.$index.to_rust()),+])
            }
        }
    )*};
}

tuples! {
    (A 0)
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
}

/// The `Debug` text of a `value`, which is Rust for a plain struct. A derived `Debug` leaves out the
/// name of an enum, so that is put before a variant.
pub(super) fn guess_from_debug(value: &dyn Debug, type_name: &str) -> Rust {
    let (text, type_name) = (format!("{value:?}"), short_name(type_name));
    let first_word = |text: &str| {
        String::from_iter(
            text.chars()
                .take_while(|c| c.is_alphanumeric() || *c == '_'),
        )
    };
    let (own_name, shown_name) = (first_word(&type_name), first_word(&text));
    match shown_name.starts_with(char::is_uppercase) && shown_name != own_name {
        true => Rust::new(format!("{own_name}::{text}")),
        false => Rust::new(text),
    }
}
