//! A place inside a type, such as one field of one variant, at which experiments offer data.

use std::any::type_name;
use std::fmt::Debug;

use itertools::Itertools;

use super::DeserializeOwned;
use super::datum::Datum;
use super::log::{Complaint, Log, Method};
use super::reader::Reader;
use crate::type_names::short_name;

/// The type that is traced.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub name: &'static str,
    pub read: fn(Reader) -> Option<Box<dyn Debug>>,
    /// The answer that the type gets from `is_human_readable`.
    pub is_readable: bool,
}

impl Target {
    /// The type `T`, as a binary format reads it.
    pub fn of<T: DeserializeOwned + Debug + 'static>() -> Self {
        Self {
            name: type_name::<T>(),
            read: |reader| Some(Box::new(T::deserialize(reader).ok()?)),
            is_readable: false,
        }
    }

    pub fn value(self, datum: &Datum) -> Option<Box<dyn Debug>> {
        let reader = Reader::new(datum, self.is_readable, Some(self.name));
        let value = (self.read)(reader);
        reader.leave(value.is_some());
        value
    }
}

/// The way from a datum to one directly inside it. It holds only the siblings that come earlier,
/// since an experiment is over once the inner datum has been read.
#[derive(Clone, Debug)]
pub(super) enum Descent {
    Some,
    /// The item that follows these items.
    Item(Vec<Datum>),
    Key,
    /// The value of a key, after these entries.
    Value(Vec<(Datum, Datum)>, Datum),
    Variant(&'static str),
}

impl Descent {
    /// Wraps `inner` in its outer datum. If `is_followed`, the probe comes right after `inner`.
    fn around(&self, inner: Datum, is_followed: bool) -> Datum {
        let probe = is_followed.then_some(Datum::Probe);
        match self {
            Self::Some => Datum::Some(inner.into()),
            Self::Item(before) => Datum::Seq(
                before
                    .iter()
                    .cloned()
                    .chain([inner])
                    .chain(probe)
                    .collect_vec(),
            ),
            Self::Key => Datum::entry(inner, probe.unwrap_or(Datum::Unit)),
            Self::Value(before, key) => {
                let values = [inner].into_iter().chain(probe);
                let own = values.map(|value| (key.clone(), value));
                Datum::Map(before.iter().cloned().chain(own).collect_vec())
            }
            Self::Variant(name) => Datum::entry(Datum::text(*name), inner),
        }
    }
}

#[derive(Clone)]
pub(super) struct Place {
    pub target: Target,
    /// The place as a user would name it, such as `Order.lines[].price`.
    pub path: String,
    descents: Vec<Descent>,
    /// How many of the descents our deserializer sees. Serde copies what lies deeper to its buffer,
    /// and reads it from there with a deserializer of its own.
    visible: usize,
}

impl Place {
    pub fn root(target: Target) -> Self {
        Self {
            target,
            path: short_name(target.name),
            descents: Vec::new(),
            visible: 0,
        }
    }

    /// The place one level further in, whose path ends in `label`.
    pub fn inside(&self, descent: Descent, label: &str) -> Self {
        let mut inner = self.clone();
        inner.path += label;
        inner.descents.push(descent);
        if !self.is_buffered() {
            inner.visible += 1;
            // Only a buffer accepts the probe without a complaint.
            let log = inner.observe(Datum::Probe);
            let is_copied =
                log.method() == Some(Method::Any) && log.is_accepted && !log.is_probed();
            inner.visible -= usize::from(is_copied);
        }
        inner
    }

    pub fn is_buffered(&self) -> bool {
        self.visible < self.descents.len()
    }

    pub fn depth_in_buffer(&self) -> usize {
        self.descents.len() - self.visible
    }

    pub fn last_descent(&self) -> Option<&Descent> {
        self.descents.last()
    }

    /// Puts `datum` here and runs the type's `Deserialize`. In a buffer the log is about the whole
    /// buffered value.
    pub fn observe(&self, datum: Datum) -> Log {
        self.run(datum, None)
    }

    /// Like [`observe`](Self::observe), but `is_accepted` is about `datum` itself, even in a
    /// buffer.
    pub fn offer(&self, datum: Datum) -> Log {
        // In a buffer, a datum was accepted if the type went on to what follows it.
        let has_room =
            |&i: &usize| !matches!(self.descents[i], Descent::Some | Descent::Variant(_));
        let followed = (self.visible..self.descents.len()).rfind(has_room);
        let mut log = self.run(datum, followed);
        if let Some(index) = followed {
            log.is_accepted = log.is_probed()
                || match &self.descents[index] {
                    Descent::Item(before) => {
                        (log.complaints).contains(&Complaint::TooLong(before.len() + 1))
                    }
                    _ => log.duplicates().next().is_some(),
                };
        }
        log
    }

    pub fn accepts(&self, datum: Datum) -> bool {
        self.offer(datum).is_accepted
    }

    /// Whether the search should try `datum`. That includes data on which the type panics, since
    /// the search is to report the panic.
    pub fn admits(&self, datum: Datum) -> bool {
        let log = self.offer(datum);
        log.is_accepted || log.has_panicked
    }

    /// `followed` is the index of the descent at which the probe follows the way to `datum`.
    fn run(&self, mut datum: Datum, followed: Option<usize>) -> Log {
        for (index, descent) in self.descents.iter().enumerate().rev() {
            if index + 1 == self.visible {
                datum = Datum::Watched(datum.into());
            }
            datum = descent.around(datum, followed == Some(index));
        }
        if self.visible == 0 {
            datum = Datum::Watched(datum.into());
        }
        Log::of(|| drop(self.target.value(&datum)))
    }
}
