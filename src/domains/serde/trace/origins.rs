//! Identifies the code that reads from serde's buffer, by where in the source its errors are raised.
//!
//! The buffer hides the types of visitors, and any visitor can describe itself in serde's words.
//! But an error also has an origin, which is the call that made it, and the compiler supplies that:
//!
//! - A kind of data that the buffer itself refuses never reaches the visitor, whatever its value.
//! - Only serde's visitors for the types of `std` raise errors in the file that defines them.
//! - All the code of one derive has the position of its `#[derive(..)]`. So its different errors
//!   have one origin, whereas each error of a hand-written visitor has its own.

use std::sync::LazyLock;

use itertools::Itertools;

use super::super::log::ErrorSite;
use super::super::wording::Wanted;
use super::{Complaint, Datum, Descent, Method, NO_NAME, Place, Target};

/// Two of serde's source files. Their paths are learned from errors that are known to arise there.
struct SerdeFiles {
    buffer: &'static str,
    visitors: &'static str,
}

/// This is `None` in a build that leaves out source locations, where nothing can be identified.
static SERDE_FILES: LazyLock<Option<SerdeFiles>> = LazyLock::new(|| {
    #[derive(Debug, serde::Deserialize)]
    #[serde(untagged)]
    enum Buffered {
        Byte(#[allow(dead_code)] u8),
    }
    let place = Place::root(Target::of::<Buffered>());
    let file = |datum| Some(place.observe(datum).first_origin?.file());
    let (buffer, visitors) = (file(Datum::Unit)?, file(Datum::Int(256))?);
    (buffer != visitors).then_some(SerdeFiles { buffer, visitors })
});

/// The origin of the error that `datum` causes, if there is just one, and `is_expected` holds of it.
fn origin(place: &Place, datum: Datum, is_expected: fn(&Complaint) -> bool) -> Option<ErrorSite> {
    let log = place.observe(datum);
    let is_alone = matches!(&log.complaints[..], [only] if is_expected(only));
    log.first_origin.filter(|_| is_alone && !log.is_accepted)
}

fn is_serdes_visitor(origin: ErrorSite) -> bool {
    (SERDE_FILES.as_ref()).is_some_and(|files| origin.file() == files.visitors)
}

/// Whether two different errors were both raised by serde's own visitors, or both by one derive.
fn have_known_author(first: Option<ErrorSite>, second: Option<ErrorSite>) -> bool {
    first.zip(second).is_some_and(|(first, second)| {
        SERDE_FILES.is_some() && first == second
            || [first, second].into_iter().all(is_serdes_visitor)
    })
}

/// Whether the buffer refuses `datum` at `place`, so that no visitor sees it.
pub(super) fn buffer_refuses(place: &Place, datum: Datum) -> bool {
    let origin = origin(place, datum, |c| matches!(c, Complaint::WrongType(_)));
    let found = origin.zip(SERDE_FILES.as_ref());
    found.is_some_and(|(origin, files)| origin.file() == files.buffer)
}

/// Whether the code at a buffered place provably accepts only the `wanted` kind of data. Of a
/// record this says only that it gets maps and sequences; [`is_derived_record`] judges the rest.
pub(super) fn takes_only(place: &Place, wanted: Wanted) -> bool {
    let (flag, number, text) = (Datum::Bool(false), Datum::Int(1), Datum::text(NO_NAME));
    let (list, map) = (Datum::Seq(Vec::new()), Datum::Map(Vec::new()));
    let others = [Datum::Float(0.5), Datum::Char('a'), Datum::Bytes(vec![255])];
    let kinds = [&flag, &number, &text, &list, &map]
        .into_iter()
        .chain(&others);
    // A unit is not among the kinds, since the buffer reads it as `None` for any `Option`.
    let passed = kinds.filter(|&datum| !buffer_refuses(place, datum.clone()));
    let passed = passed.collect_vec();
    let serde_rejects = |datum| {
        let is_about_value = |c: &_| matches!(c, Complaint::Other(_) | Complaint::TooShort(_));
        origin(place, datum, is_about_value).is_some_and(is_serdes_visitor)
    };
    match wanted {
        Wanted::Plain(Method::Bool) => passed == [&flag],
        // The buffer reads an empty map as a unit.
        Wanted::Plain(Method::Unit) => passed == [&map] && place.accepts(Datum::Unit),
        // The buffer passes on integers of every width, so the range is up to the visitor.
        Wanted::Plain(Method::Ints(low, high)) => {
            passed == [&number]
                && [low - 1, high + 1]
                    .map(Datum::Int)
                    .into_iter()
                    .all(serde_rejects)
        }
        // A tuple struct has only one error of its own, so nothing shows that it is derived.
        Wanted::Tuples => passed == [&list] && serde_rejects(list.clone()),
        Wanted::Records { .. } => passed == [&list, &map],
        Wanted::Enum => {
            passed == [&text, &map] && lists_all_variants(&place.inside(Descent::Key, ""))
        }
        _ => false,
    }
}

/// Whether the name of a variant is read at `place` by known code, whose error lists all the names.
pub(super) fn lists_all_variants(place: &Place) -> bool {
    let is_listing = |c: &_| matches!(c, Complaint::UnknownVariant(_));
    // Known code takes the index of a variant too. It must refuse the index after the last name,
    // or else two variants share a name.
    let past_last = place.observe(Datum::text(NO_NAME)).variants().len();
    have_known_author(
        origin(place, Datum::text(NO_NAME), is_listing),
        origin(place, Datum::Int(past_last as i128), |c| {
            matches!(c, Complaint::Other(_))
        }),
    )
}

/// Whether one derive reads the record with these `tags` both as a map and as a sequence. `fields`
/// has a valid entry for each of the record's other fields.
pub(super) fn is_derived_record(
    place: &Place,
    tags: &[(Datum, Datum)],
    fields: &[(Datum, Datum)],
) -> bool {
    if fields.is_empty() {
        // A unit variant looks at no key and no value.
        let junk = Datum::Map([tags, &[(Datum::Probe, Datum::Probe)]].concat());
        return place.observe(junk).complaints.is_empty();
    }
    let twice = Datum::Map([tags, fields, fields].concat());
    let too_short = Datum::Seq(tags.iter().map(|(_, tag)| tag.clone()).collect());
    have_known_author(
        origin(place, twice, |c| matches!(c, Complaint::Duplicate(_))),
        origin(place, too_short, |c| matches!(c, Complaint::TooShort(_))),
    )
}
