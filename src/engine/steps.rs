//! What a law that runs a history tells its search: which steps ran, and how to show them.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt::{self, Debug, Write};

use super::Binding;

/// More names than this suggest data and not variants, so no counts are reported then.
const MOST_VARIANTS: usize = 200;

thread_local! {
    static TALLY: RefCell<Tally> = RefCell::default();
    /// The steps of the case that is being evaluated for a report, while one is.
    static TRANSCRIPT: RefCell<Option<Vec<Binding>>> = RefCell::default();
}

/// How many steps of one variant a law was given, and how many of them it did not pass over.
#[derive(Clone, Copy, Default)]
pub(super) struct Count {
    pub offered: u64,
    pub ran: u64,
}

/// The steps of one search, by the name of their variant. Actions whose `Debug` text does not
/// start with a capital are counted under an empty name.
#[derive(Default)]
pub(super) struct Tally {
    counts: BTreeMap<String, Count>,
    /// The name that was read last. It is kept so that a step needs no allocation.
    name: Name,
}

impl Tally {
    /// Runs `search`, and gives the steps that its law reported.
    pub fn during<T>(search: impl FnOnce() -> T) -> (T, Self) {
        // A search inside a law must not write into the counterexample of that law.
        let (outer, transcript) = (TALLY.take(), TRANSCRIPT.take());
        let result = search();
        TRANSCRIPT.set(transcript);
        (result, TALLY.replace(outer))
    }

    pub fn variants(&self) -> impl Iterator<Item = (&str, Count)> {
        let named = self.counts.iter().filter(|(name, _)| !name.is_empty());
        let named = named.filter(|_| self.counts.len() <= MOST_VARIANTS);
        named.map(|(name, count)| (name.as_str(), *count))
    }
}

/// Takes the word at the start of a text, and then ends the formatting with an error.
#[derive(Default)]
struct Name(String);

impl Write for Name {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_');
        self.0.push_str(&text[..end.unwrap_or(text.len())]);
        end.map_or(Ok(()), |_| Err(fmt::Error))
    }
}

/// Reports a step with this `action`, which `has_run` or was passed over.
pub(crate) fn report(action: &dyn Debug, has_run: bool) {
    TALLY.with_borrow_mut(|Tally { counts, name }| {
        name.0.clear();
        let _ = write!(name, "{action:?}");
        let is_variant = name.0.starts_with(char::is_uppercase) && counts.len() <= MOST_VARIANTS;
        let name = if is_variant { &name.0 } else { "" };
        let count = match counts.get_mut(name) {
            Some(count) => count,
            None => counts.entry(name.to_owned()).or_default(),
        };
        count.offered += 1;
        count.ran += u64::from(has_run);
    });
}

pub(super) fn any_reported() -> bool {
    TALLY.with_borrow(|tally| !tally.counts.is_empty())
}

/// Evaluates a counterexample once more, and gives the lines that its law wants shown for it.
pub(super) fn transcribed<T>(evaluate: impl FnOnce() -> T) -> (T, Vec<Binding>) {
    let outer = TRANSCRIPT.replace(Some(Vec::new()));
    let result = evaluate();
    (result, TRANSCRIPT.replace(outer).unwrap_or_default())
}

/// Whether the current case is being evaluated for a report.
pub(crate) fn is_transcribed() -> bool {
    TRANSCRIPT.with_borrow(Option::is_some)
}

/// Gives the lines that the report shows in place of the variables of the current case.
pub(crate) fn show(lines: Vec<Binding>) {
    TRANSCRIPT.with_borrow_mut(|transcript| {
        if let Some(transcript) = transcript {
            *transcript = lines;
        }
    });
}
