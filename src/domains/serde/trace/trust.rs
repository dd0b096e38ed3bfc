//! Decides whether the code that reads a part is known, which a proof needs.
//!
//! Experiments show what a type accepts, but never that it accepts nothing else. That follows only
//! from knowing its code: serde's own visitors, and derived ones, take just what they ask for.

use itertools::Itertools;

use super::super::wording::{Author, Wanted, meaning};
use super::{Complaint, Datum, Log, Method, Place, origins};

/// Whether the part at `place`, which made this `log` of the probe, is read by a known visitor.
pub(super) fn has_known_visitor(place: &Place, log: &Log) -> bool {
    if place.is_buffered() {
        return seems_known_in_buffer(place, log);
    }
    if log.has_unknown_newtype {
        return false;
    }
    let Some((method, author)) = log.method().zip(log.author()) else {
        // A type that reads no data has just one value.
        return true;
    };
    match (method, author) {
        (_, Author::Unknown | Author::Buffer) => false,
        // Ignored data cannot affect the value.
        (Method::Ignored, _) => true,
        // The type has swallowed an error, and its value may depend on what the error says.
        _ if log.is_accepted => false,
        // Of two variants with one name, only a format that gives positions reaches the second.
        (Method::Enum(names), _) => names.iter().all_unique(),
        (_, Author::Serde | Author::Derive | Author::TaggedBuffer) => true,
    }
}

/// What the visitor that met the probe says that it wants, if it was the only one.
fn claim(log: &Log) -> Option<Wanted> {
    match &log.complaints[..] {
        [Complaint::Probe(expected)] if !log.is_accepted => meaning(expected),
        _ => None,
    }
}

/// Whether a buffered part answers as serde's own or derived code would. A hand-written visitor
/// can do the same, so this saves a pass from being weak, but a proof needs [`is_identified`] too.
fn seems_known_in_buffer(place: &Place, log: &Log) -> bool {
    let buffer_checks_type = || origins::buffer_refuses(place, Datum::Char('a'));
    let refuses = |n: i128| !place.accepts(Datum::Int(n));
    match claim(log) {
        // The buffer passes on integers of every width.
        Some(Wanted::Plain(Method::Ints(low, high))) => {
            buffer_checks_type() && refuses(low - 1) && refuses(high + 1)
        }
        Some(Wanted::Plain(Method::Bool | Method::Unit) | Wanted::Tuples) => buffer_checks_type(),
        // `optional_fields` judges whether all the fields of a record are known.
        Some(Wanted::Records { .. } | Wanted::Enum) => true,
        _ => false,
    }
}

/// Whether a part's visitor is identified by something other than its `expecting` text: by its
/// type, or in a buffer by the places at which its errors are raised.
pub(super) fn is_identified(place: &Place, log: &Log) -> bool {
    !place.is_buffered() || claim(log).is_some_and(|wanted| origins::takes_only(place, wanted))
}
