//! The forms of tuples, lists and bytes.

use itertools::Itertools;

use super::generator::Generator;
use super::{Complaint, Datum, Descent, Form, Gap, Join, Lengths, Names, PartId, Place, Trace};
use crate::engine::sampler::Plan;

/// More items than any tuple or array that serde knows has.
const MANY: usize = 40;
/// Lengths are tried up to this one, when the shortest are rejected.
const LONGEST_TRIED: usize = 130;
/// Random lists of each length are tried too, for a check that looks at the items. This many have
/// small or repeated items, and as many again have unrelated ones.
const RANDOM_LISTS: usize = 3;
/// The most tuples that one untagged enum is taken to have.
const MOST_TUPLES: usize = 256;

pub(super) fn item(place: &Place, before: &[Datum], label: &str) -> Place {
    place.inside(Descent::Item(before.to_vec()), label)
}

/// Identifies the code that reads the item after `before`, by its seed and its `expecting` texts.
/// It is `None` if no further item is read.
fn reader_after(place: &Place, before: &[Datum]) -> Option<(Option<&'static str>, Vec<String>)> {
    let next = item(place, before, "");
    let log = next.observe(Datum::Probe);
    let seed = log.seed.filter(|_| !next.is_buffered());
    (log.is_probed() || seed.is_some()).then(|| (seed, log.expected()))
}

/// Whether a tuple reads an item after `before`. A list would read an item much further on in the
/// same way.
fn has_tuple_past(place: &Place, before: &[Datum]) -> bool {
    let next = reader_after(place, before);
    let far = before
        .last()
        .and_then(|last| reader_after(place, &[before, &vec![last.clone(); MANY]].concat()));
    next.is_some() && next != far && before.len() < MANY
}

/// The lengths that are worth searching at `place`. Only a type that rejects all short lists gets
/// bounds, since the search would seldom meet one of its valid lengths by chance.
fn lengths(place: &Place, form: impl Fn(Lengths) -> Form) -> Lengths {
    let is_admitted = |&length: &usize| {
        let lists = Generator::new(form(length..=length));
        let draws =
            [Plan::Related, Plan::Independent].map(|plan| lists.draws(plan).take(RANDOM_LISTS));
        let random = draws.into_iter().flatten().map(|raw| lists.datum(&raw));
        let mut candidates = lists.ordinary(1).chain(random);
        candidates.any(|list| place.admits(list))
    };
    let mut admitted = (0..=LONGEST_TRIED).filter(is_admitted);
    match admitted.next() {
        None | Some(..=2) => 0..=usize::MAX,
        Some(min) => match admitted.last().unwrap_or(min) {
            max if max > min.max(LONGEST_TRIED * 3 / 4) => min..=usize::MAX,
            max => min..=max,
        },
    }
}

impl Trace {
    pub(super) fn bytes(&mut self, place: &Place) -> Form {
        self.settle();
        Form::Bytes(lengths(place, Form::Bytes))
    }

    pub(super) fn tuple(&mut self, place: &Place, length: usize, names: Names) -> Form {
        let (mut ids, mut before) = (Vec::<PartId>::new(), Vec::new());
        while ids.len() < length && reader_after(place, &before).is_some() {
            let index = ids.len();
            if index == MANY && ids.iter().all(|id| *id == ids[0]) {
                ids.resize(length, ids[0]);
                break;
            }
            let label = names
                .get(index)
                .map_or_else(|| format!(".{index}"), |n| format!(".{n}"));
            let id = self.part(item(place, &before, &label));
            ids.push(id);
            match self.example(id) {
                Some(example) => before.push(example),
                None if ids.len() == length => {}
                None => {
                    let known = ids.into_iter().map(Form::Part);
                    return Form::product(Join::Seq, known.chain([self.unreached()]).collect_vec());
                }
            }
        }
        Form::product(Join::Seq, ids.into_iter().map(Form::Part).collect_vec())
    }

    /// The form of a type that calls `deserialize_seq`: a list, or a tuple that does not state its
    /// length.
    pub(super) fn sequence(&mut self, place: &Place) -> Form {
        let first = self.part(item(place, &[], "[]"));
        let is_list = self.example(first).is_none_or(|example| {
            let run = vec![example; MANY];
            // A set may reject the repeated items, but then it accepts a short list.
            let takes_few = (0..2).any(|n| place.accepts(Datum::Seq(run[..n].to_vec())));
            reader_after(place, &[]) == reader_after(place, &run[..1])
                && (takes_few || reader_after(place, &run).is_some())
        });
        match is_list {
            true => self.list(place, Form::Part(first)),
            false => self.open_tuple(place),
        }
    }

    /// A tuple with no stated length, whose last items may be optional.
    fn open_tuple(&mut self, place: &Place) -> Form {
        let whole = self.tuple(place, MANY, &[]);
        if whole.parts().len() == MANY {
            self.fall_short(Gap::Partial(format!("only {MANY} of its items are tried")));
        }
        self.with_shorter_tuples(place, whole)
    }

    fn list(&self, place: &Place, item: Form) -> Form {
        let valid = Box::new(self.with_examples(&item));
        let lengths = lengths(place, |lengths| Form::List(valid.clone(), lengths));
        Form::List(item.into(), lengths)
    }

    /// The lists that the variants of an untagged enum take.
    pub(super) fn lists(&mut self, place: &Place) -> Form {
        let first = self.part(item(place, &[], "[]"));
        let goes_on = |_: &mut Self, example: &Datum| {
            reader_after(place, &vec![example.clone(); MANY]).map(|reader| reader.1)
        };
        let groups = self.groups(first, goes_on);
        let is_whole = groups.iter().all(|group| group.2.is_none());
        let items = groups.into_iter().filter(|group| group.2.is_some());
        match is_whole {
            true => self.list(place, Form::Part(first)),
            false => Form::one_of(items.map(|(item, ..)| self.list(place, item)).collect_vec()),
        }
    }

    /// The tuples that the variants of an untagged enum take.
    pub(super) fn tuples(&mut self, place: &Place) -> Form {
        let (mut found, mut drafts) = (Vec::new(), vec![(Vec::new(), Vec::new())]);
        while let Some((mut forms, before)) = drafts.pop() {
            if found.len() > MOST_TUPLES {
                return self.unknown("it has too many forms");
            }
            let log = place.offer(Datum::Seq(before.clone()));
            let is_too_short = log.complaints.contains(&Complaint::TooShort(before.len()));
            let may_go_on = match is_too_short {
                true => reader_after(place, &before).is_some(),
                // A variant that takes these items hides the longer ones that come after it.
                false => has_tuple_past(place, &before),
            };
            if log.is_accepted || !is_too_short || !may_go_on {
                found.push(Form::product(Join::Seq, forms.clone()));
            }
            if !may_go_on {
                continue;
            }
            let id = self.part(item(place, &before, &format!(".{}", before.len())));
            let with = |example: &Datum| [&before[..], std::slice::from_ref(example)].concat();
            let groups = self.groups(id, |_, example| {
                let longer = with(example);
                (
                    super::self_described::signature(&item(place, &longer, "")),
                    place.accepts(Datum::Seq(longer)),
                )
            });
            for (form, example, _) in groups.iter().rev() {
                drafts.push((
                    [&forms[..], std::slice::from_ref(form)].concat(),
                    with(example),
                ));
            }
            if groups.is_empty() {
                forms.extend([Form::Part(id), self.unreached()]);
                found.push(Form::product(Join::Seq, forms));
            }
        }
        Form::one_of(found)
    }
}
