//! Records what a type's `Deserialize` asks for in an experiment, and which errors it raises.
//!
//! An untagged enum drops the errors of its variants, so each error is recorded when it is made.
//! Serde makes errors without access to the deserializer, which is why the log is thread-local.

use std::cell::{Cell, RefCell};
use std::fmt::{self, Debug, Display};
use std::panic::Location;

use itertools::Itertools;

use serde::de::{self, Expected, Unexpected};

use super::wording::{self, Author};
use crate::engine::panics::quietly;

pub(super) type Names = &'static [&'static str];
/// The call in the source that raised an error.
pub(super) type ErrorSite = &'static Location<'static>;

/// The method of the deserializer that a type called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Method {
    Unit,
    Bool,
    Ints(i128, i128),
    U128,
    Float { single: bool },
    Char,
    Text,
    Bytes,
    Option,
    Seq,
    Tuple(usize),
    Map,
    Struct(Names),
    Enum(Names),
    Identifier,
    Any,
    Ignored,
}

/// A call of the deserializer that met the probe.
#[derive(Clone, Debug)]
pub(super) struct Request {
    pub method: Method,
    /// The visitor's type. Unlike serde's names, it tells `Foo<u8>` from `Foo<String>`.
    pub visitor: &'static str,
    /// The visitor's `expecting` text.
    pub expected: String,
}

impl Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {:?}", self.visitor, self.expected, self.method)
    }
}

/// An error that was raised during an experiment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Complaint {
    /// A visitor with this `expecting` text rejected the probe.
    Probe(String),
    /// A visitor with this `expecting` text rejected the type of another datum.
    WrongType(String),
    TooShort(usize),
    /// A sequence went on after a visitor had taken this many items.
    TooLong(usize),
    UnknownVariant(Names),
    UnknownField(Names),
    Missing(&'static str),
    Duplicate(&'static str),
    /// The type asked for another kind of datum than it was given.
    Mismatch,
    Other(String),
}

impl Display for Complaint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Probe(expected) | Self::WrongType(expected) => write!(f, "expected {expected}"),
            Self::TooShort(length) => write!(f, "invalid length {length}"),
            Self::TooLong(taken) => write!(f, "more than {taken} items"),
            Self::UnknownVariant(names) | Self::UnknownField(names) => {
                write!(f, "expected one of {}", names.join(", "))
            }
            Self::Missing(name) => write!(f, "missing field `{name}`"),
            Self::Duplicate(name) => write!(f, "duplicate field `{name}`"),
            Self::Mismatch => f.write_str("expected another kind of value"),
            Self::Other(message) => f.write_str(message),
        }
    }
}

/// What happened to the watched part of a datum.
#[derive(Default)]
pub(super) struct Log {
    /// The type of the `DeserializeSeed` that read the datum.
    pub seed: Option<&'static str>,
    /// What was asked for at the probe.
    pub request: Option<Request>,
    pub complaints: Vec<Complaint>,
    /// Where the first complaint was raised.
    pub first_origin: Option<ErrorSite>,
    pub is_accepted: bool,
    /// The discriminant of the value that was read, if the datum is a value in a map.
    pub variant: Option<String>,
    pub has_panicked: bool,
    /// Whether the probe passed through a newtype with a hand-written visitor.
    pub has_unknown_newtype: bool,
    /// Whether the type called `is_human_readable`.
    pub depends_on_format: bool,
}

thread_local! {
    static IS_WATCHING: Cell<bool> = const { Cell::new(false) };
    static HAS_MISMATCHED: Cell<bool> = const { Cell::new(false) };
    static LOG: RefCell<Log> = RefCell::default();
}

/// What the log's complaints of one variant hold.
macro_rules! payloads {
    ($log:ident, $variant:ident) => {
        $log.complaints
            .iter()
            .filter_map(|complaint| match complaint {
                Complaint::$variant(payload) => Some(payload),
                _ => None,
            })
    };
}

impl Log {
    /// Runs one experiment. A panic while the watched datum is read becomes a complaint.
    pub fn of(read: impl FnOnce()) -> Self {
        // The search may have left a request here, by giving the probe to a type that recovers
        // from errors.
        LOG.take();
        let panic = quietly(read).err();
        let mut log = LOG.take();
        if let (true, Some(panic)) = (IS_WATCHING.replace(false), panic) {
            log.complaints
                .push(Complaint::Other(format!("it panicked: {panic}")));
            log.has_panicked = true;
        }
        log
    }

    pub fn method(&self) -> Option<Method> {
        self.request.as_ref().map(|request| request.method)
    }

    /// Who wrote the visitor that met the probe.
    pub fn author(&self) -> Option<Author> {
        let request = self.request.as_ref();
        request.map(|request| Author::of(request.visitor))
    }

    /// The names that complaints of an unknown variant list.
    pub fn variants(&self) -> Vec<&'static str> {
        let lists = payloads!(self, UnknownVariant);
        lists.copied().flatten().copied().unique().collect()
    }

    /// The names that complaints of an unknown field list.
    pub fn fields(&self) -> Vec<&'static str> {
        payloads!(self, UnknownField)
            .copied()
            .flatten()
            .copied()
            .collect()
    }

    /// The `expecting` texts of the visitors that rejected the probe, sorted.
    pub fn expected(&self) -> Vec<String> {
        payloads!(self, Probe).sorted().dedup().cloned().collect()
    }

    /// Whether any visitor met the probe and rejected it.
    pub fn is_probed(&self) -> bool {
        payloads!(self, Probe).next().is_some()
    }

    /// The fields that were given twice.
    pub fn duplicates(&self) -> impl Iterator<Item = &'static str> {
        payloads!(self, Duplicate).copied()
    }

    /// The fields that were missing, once for each complaint.
    pub fn missing(&self) -> impl Iterator<Item = &'static str> {
        payloads!(self, Missing).copied()
    }
}

pub(super) fn begin(seed: Option<&'static str>) {
    LOG.set(Log {
        seed,
        ..Log::default()
    });
    IS_WATCHING.set(true);
}

pub(super) fn end(is_accepted: bool) {
    IS_WATCHING.set(false);
    LOG.with_borrow_mut(|log| log.is_accepted = is_accepted);
}

/// Notes the `visitor` of a newtype that the probe passes through.
pub(super) fn note_newtype(visitor: &'static str) {
    let is_unknown = Author::of(visitor) == Author::Unknown;
    LOG.with_borrow_mut(|log| log.has_unknown_newtype |= is_unknown);
}

/// Notes a call of `is_human_readable`.
pub(super) fn note_format_query() {
    if IS_WATCHING.get() {
        LOG.with_borrow_mut(|log| log.depends_on_format = true);
    }
}

pub(super) fn read_as(variant: &dyn Debug) {
    let variant = format!("{variant:?}");
    LOG.with_borrow_mut(|log| log.variant = Some(variant));
}

pub(super) fn request(method: Method, visitor: &'static str, expected: &dyn Expected) {
    let expected = expected.to_string();
    LOG.with_borrow_mut(|log| {
        log.request.get_or_insert(Request {
            method,
            visitor,
            expected,
        });
    });
}

/// Whether a type has asked for another kind of datum than it got, since the last call.
pub(super) fn take_mismatch() -> bool {
    HAS_MISMATCHED.take()
}

/// The deserializer's error. It is empty so that rejection is cheap during the search. In an
/// experiment its cause goes to the [`Log`].
#[derive(Debug)]
pub(super) struct Rejection;

impl Rejection {
    #[track_caller]
    pub fn because(complaint: impl FnOnce() -> Complaint) -> Self {
        if IS_WATCHING.get() {
            let (complaint, origin) = (complaint(), Location::caller());
            LOG.with_borrow_mut(|log| {
                log.complaints.push(complaint);
                log.first_origin.get_or_insert(origin);
            });
        }
        Self
    }

    pub fn mismatch() -> Self {
        HAS_MISMATCHED.set(true);
        Self::because(|| Complaint::Mismatch)
    }
}

impl Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value was rejected")
    }
}

impl std::error::Error for Rejection {}

impl de::Error for Rejection {
    #[track_caller]
    fn custom<T: Display>(message: T) -> Self {
        Self::because(|| Complaint::Other(message.to_string()))
    }

    #[track_caller]
    fn invalid_type(given: Unexpected, expected: &dyn Expected) -> Self {
        Self::because(|| match given {
            // Nothing but the probe is given as a newtype.
            Unexpected::NewtypeStruct => Complaint::Probe(expected.to_string()),
            _ => Complaint::WrongType(expected.to_string()),
        })
    }

    #[track_caller]
    fn invalid_value(_: Unexpected, expected: &dyn Expected) -> Self {
        Self::custom(format_args!("expected {expected}"))
    }

    #[track_caller]
    fn invalid_length(length: usize, expected: &dyn Expected) -> Self {
        Self::because(|| {
            let taken = wording::items_taken(&expected.to_string());
            taken.map_or(Complaint::TooShort(length), Complaint::TooLong)
        })
    }

    #[track_caller]
    fn unknown_variant(_: &str, names: Names) -> Self {
        Self::because(|| Complaint::UnknownVariant(names))
    }

    #[track_caller]
    fn unknown_field(_: &str, names: Names) -> Self {
        Self::because(|| Complaint::UnknownField(names))
    }

    #[track_caller]
    fn missing_field(name: &'static str) -> Self {
        Self::because(|| Complaint::Missing(name))
    }

    #[track_caller]
    fn duplicate_field(name: &'static str) -> Self {
        Self::because(|| Complaint::Duplicate(name))
    }
}
