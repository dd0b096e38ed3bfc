//! Offers a part random data of its form, to find examples and to see how many it rejects.

use std::collections::HashSet;

use super::generator::Generator;
use super::{Complaint, Datum, Gap, Log, PartId, Trace};
use crate::engine::sampler::Plan;

const MOST_EXAMPLES: usize = 16;
/// A part's examples hold those of its inner parts, so without this limit they would keep growing.
const LARGEST_EXAMPLE: usize = 80;
/// How many of the smallest data are tried as a part's first example, before random ones.
const SMALLEST_TRIED: usize = 24;

/// How a part responded to distinct data whose own parts were valid.
#[derive(Default)]
pub(in super::super) struct Tally {
    pub tried: usize,
    /// A panic counts as acceptance, since the search must see such a datum to report it.
    pub accepted: usize,
    /// The last complaint about the first datum that was rejected.
    pub reason: Option<String>,
    /// Whether the part asked for a kind of datum that its form does not have.
    pub is_inconsistent: bool,
    /// Whether a visitor said that a datum had the wrong type.
    has_type_error: bool,
}

impl Tally {
    /// Whether so little was accepted that the part is as good as never searched.
    pub fn is_hopeless(&self) -> bool {
        self.accepted < MOST_EXAMPLES && self.acceptance_rate() < 0.01
    }

    pub fn acceptance_rate(&self) -> f64 {
        match self.tried {
            0 => 1.0,
            tried => self.accepted as f64 / tried as f64,
        }
    }

    /// The more a part rejects, the more draws it takes to measure that and to find examples.
    fn draws_needed(&self) -> usize {
        match self.accepted {
            all if all == self.tried => 40,
            ..MOST_EXAMPLES => 5_000,
            _ => 300,
        }
    }

    fn add(&mut self, log: &Log) {
        self.tried += 1;
        if log.is_accepted || log.has_panicked {
            self.accepted += 1;
            return;
        }
        for complaint in &log.complaints {
            self.is_inconsistent |= *complaint == Complaint::Mismatch;
            self.has_type_error |= matches!(complaint, Complaint::WrongType(_));
        }
        if self.reason.is_none() {
            self.reason = log.complaints.last().map(Complaint::to_string);
        }
    }
}

impl Trace {
    /// Renews the tally and the examples of a part whose form has just been worked out.
    pub(super) fn survey(&mut self, id: PartId) {
        let part = &self.parts[id];
        let generator = Generator::new(self.with_examples(&part.form));
        // Later experiments build on the first example, so chance picks it only as a last resort.
        let is_accepted = |datum: &Datum| part.place.accepts(datum.clone());
        let first = (self.example(id))
            .or_else(|| generator.ordinary(1).find(is_accepted))
            .or_else(|| generator.ordinary(SMALLEST_TRIED).find(is_accepted));
        let mut examples = Vec::from_iter(first);
        let (mut tally, mut seen) = (Tally::default(), HashSet::new());
        let (simplest, random) = (generator.space.simplest(), generator.draws(Plan::Related));
        for (draws, raw) in simplest.into_iter().chain(random).enumerate() {
            let has_tried_all = generator.space.count() == Some(tally.tried as u128);
            if has_tried_all || draws >= tally.draws_needed() {
                break;
            }
            if !seen.insert(raw.fingerprint()) {
                continue;
            }
            let datum = generator.datum(&raw);
            let log = part.place.offer(datum.clone());
            tally.add(&log);
            let has_room = examples.is_empty()
                || examples.len() < MOST_EXAMPLES && datum.size() <= LARGEST_EXAMPLE;
            if log.is_accepted && has_room && !examples.contains(&datum) {
                examples.push(datum);
            }
        }
        let part = &mut self.parts[id];
        // Each inner part accepts its examples, so a type error means that the form mixes the
        // fields of different variants.
        if tally.has_type_error && !part.form.parts().is_empty() {
            let why = "its variants could not be told apart";
            part.gap.get_or_insert(Gap::Partial(why.to_owned()));
            part.may_lack_values = true;
        }
        (part.tally, part.examples) = (tally, examples);
    }
}
