//! What a type's `Deserialize` asks for and complains of.
//!
//! An untagged enum drops the errors of its variants, so each is noted as it is made.

use std::cell::{Cell, RefCell};
use std::fmt::{self, Debug, Display};

use itertools::Itertools;

use serde_core::de::{self, Expected, Unexpected};

use super::wording::{self, Author};
use crate::engine::panics::quietly;

pub(super) type Names = &'static [&'static str];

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

/// An [`Method`], and who made it.
#[derive(Clone, Debug)]
pub(super) struct Request {
    pub method: Method,
    /// The visitor's type. Unlike serde's names, it tells `Foo<u8>` from `Foo<String>`.
    pub visitor: &'static str,
    pub expected: String,
}

impl Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {:?}", self.visitor, self.expected, self.method)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Complaint {
    /// The probe was refused by a visitor that expected this.
    Probe(String),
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
    /// The type of the seed that read it.
    pub seed: Option<&'static str>,
    /// What was asked for at the probe.
    pub request: Option<Request>,
    pub complaints: Vec<Complaint>,
    pub is_accepted: bool,
    /// The variant that it was read as, where that can be seen.
    pub variant: Option<String>,
    pub has_panicked: bool,
    /// Whether a newtype around it has a visitor that was written by hand.
    pub has_unknown_newtype: bool,
    /// Whether its `Deserialize` called `is_human_readable`.
    pub depends_on_format: bool,
    /// Whether a character was refused before any visitor saw it. A visitor that has no use for
    /// characters would have refused it as a string.
    pub has_refused_char: bool,
}

thread_local! {
    static IS_WATCHING: Cell<bool> = const { Cell::new(false) };
    static HAS_MISMATCHED: Cell<bool> = const { Cell::new(false) };
    static LOG: RefCell<Log> = RefCell::default();
}

impl Log {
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
        let lists = self
            .complaints
            .iter()
            .filter_map(|complaint| match complaint {
                Complaint::UnknownVariant(names) => Some(*names),
                _ => None,
            });
        lists.flatten().copied().unique().collect_vec()
    }

    /// What those visitors expected that refused the probe, sorted.
    pub fn expected(&self) -> Vec<String> {
        let mut texts = Vec::new();
        for complaint in &self.complaints {
            if let Complaint::Probe(text) = complaint {
                texts.push(text.clone());
            }
        }
        texts.sort();
        texts.dedup();
        texts
    }

    /// Whether anything looked at the probe.
    pub fn is_probed(&self) -> bool {
        self.complaints
            .iter()
            .any(|c| matches!(c, Complaint::Probe(_)))
    }

    /// The fields that were given twice.
    pub fn duplicates(&self) -> impl Iterator<Item = &'static str> {
        self.complaints
            .iter()
            .filter_map(|complaint| match complaint {
                Complaint::Duplicate(name) => Some(*name),
                _ => None,
            })
    }

    /// The fields that were missed, once for each complaint.
    pub fn missing(&self) -> impl Iterator<Item = &'static str> {
        self.complaints
            .iter()
            .filter_map(|complaint| match complaint {
                Complaint::Missing(name) => Some(*name),
                _ => None,
            })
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

/// The error of the deserializer. Its cause is in the [`Log`], if one is kept.
#[derive(Debug)]
pub(super) struct Rejection;

impl Rejection {
    pub fn because(complaint: impl FnOnce() -> Complaint) -> Self {
        if IS_WATCHING.get() {
            let complaint = complaint();
            LOG.with_borrow_mut(|log| log.complaints.push(complaint));
        }
        Self
    }

    pub fn mismatch() -> Self {
        HAS_MISMATCHED.set(true);
        Self::because(|| Complaint::Mismatch)
    }

    fn saying(message: &dyn Display) -> Self {
        Self::because(|| Complaint::Other(message.to_string()))
    }
}

impl Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value was rejected")
    }
}

impl std::error::Error for Rejection {}

impl de::Error for Rejection {
    fn custom<T: Display>(message: T) -> Self {
        Self::saying(&message)
    }

    fn invalid_type(given: Unexpected, expected: &dyn Expected) -> Self {
        if IS_WATCHING.get() && matches!(given, Unexpected::Char(_)) {
            LOG.with_borrow_mut(|log| log.has_refused_char = true);
        }
        Self::because(|| match given {
            // Nothing but the probe is given as a newtype.
            Unexpected::NewtypeStruct => Complaint::Probe(expected.to_string()),
            _ => Complaint::WrongType(expected.to_string()),
        })
    }

    fn invalid_value(_: Unexpected, expected: &dyn Expected) -> Self {
        Self::saying(&format_args!("expected {expected}"))
    }

    fn invalid_length(length: usize, expected: &dyn Expected) -> Self {
        Self::because(|| {
            let taken = wording::items_taken(&expected.to_string());
            taken.map_or(Complaint::TooShort(length), Complaint::TooLong)
        })
    }

    fn unknown_variant(_: &str, names: Names) -> Self {
        Self::because(|| Complaint::UnknownVariant(names))
    }

    fn unknown_field(_: &str, names: Names) -> Self {
        Self::because(|| Complaint::UnknownField(names))
    }

    fn missing_field(name: &'static str) -> Self {
        Self::because(|| Complaint::Missing(name))
    }

    fn duplicate_field(name: &'static str) -> Self {
        Self::because(|| Complaint::Duplicate(name))
    }
}
