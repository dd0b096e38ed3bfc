//! Finds the numbers that a check accepts. A space of only those numbers wastes no test cases, and
//! has the ends of the valid range as its corners.

use itertools::Itertools;

use super::{Datum, Form, Gap, Place, Trace};

/// A type with up to this many values is tried in full, so no valid value is lost.
const MOST_SCANNED: u128 = 1 << 16;
/// No budget covers a range that is wider than this, so it cannot lead to a false proof.
const NEVER_EXHAUSTED: u128 = 1 << 40;
/// If fewer than one in this many numbers are valid, the valid ones are listed.
const SPARSE: usize = 8;

/// Bisects for the last admitted number between `inside`, which is admitted, and `outside`, which
/// is not.
pub(super) fn edge(mut inside: i128, mut outside: i128, admits: &dyn Fn(i128) -> bool) -> i128 {
    while inside.abs_diff(outside) > 1 {
        let middle = inside.midpoint(outside);
        if admits(middle) {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    inside
}

/// The range of the admitted numbers, if they are adjacent among the sorted `samples`.
fn range(samples: &[i128], admits: &dyn Fn(i128) -> bool) -> Option<(i128, i128)> {
    let admitted = samples.iter().positions(|&n| admits(n)).collect_vec();
    let (&first, &last) = (admitted.first()?, admitted.last()?);
    let end = |index: usize, beyond: Option<&i128>| {
        beyond.map_or(samples[index], |&outside| {
            edge(samples[index], outside, admits)
        })
    };
    // One hole is allowed, since many types exclude only zero.
    (last - first <= admitted.len()).then(|| {
        (
            end(first, samples[..first].last()),
            end(last, samples.get(last + 1)),
        )
    })
}

/// The numbers in the errors that these data cause. An error often states the valid range.
fn mentioned(place: &Place, data: Vec<Datum>) -> Vec<i128> {
    let mut complaints = data
        .into_iter()
        .flat_map(|datum| place.observe(datum).complaints);
    let text = complaints.join(" ");
    let words = text.split(|c: char| !c.is_ascii_digit() && c != '-');
    words.filter_map(|word| word.parse().ok()).collect_vec()
}

/// The numbers that limits tend to be: powers of two, and a digit followed by zeros.
fn round_numbers() -> Vec<i128> {
    let decimal = (0..38).cartesian_product(1..10);
    let decimal = decimal.map(|(zeros, digit)| digit * 10_i128.pow(zeros));
    (0..127).map(|bits| 1 << bits).chain(decimal).collect()
}

fn listed(numbers: impl IntoIterator<Item = i128>) -> Form {
    let by_size = numbers
        .into_iter()
        .sorted_by_key(|n| (n.unsigned_abs(), *n < 0));
    Form::Listed(by_size.map(Datum::Int).collect_vec())
}

/// A form with every admitted number of a type that is narrow enough to try in full.
fn scanned(low: i128, high: i128, admits: &dyn Fn(i128) -> bool) -> Option<Form> {
    let first = (low..=high).find(|&n| admits(n))?;
    let last = (first..=high).rfind(|&n| admits(n))?;
    // The stride is odd, so as not to meet only the multiples of a power of two.
    let spread = (first..=last).step_by(((last - first) as usize / 200) | 1);
    Some(
        match spread.clone().filter(|&n| admits(n)).count() * SPARSE < spread.count() {
            true => listed((first..=last).filter(|&n| admits(n))),
            false => Form::Ints(first, last),
        },
    )
}

impl Trace {
    pub(super) fn integers(&mut self, place: &Place, low: i128, high: i128) -> Form {
        self.settle();
        let (all, admits) = (Form::Ints(low, high), |n| place.admits(Datum::Int(n)));
        let within = |n: &i128| (low..=high).contains(n);
        let few = [low, high, high / 3, -1, 0, 1, 2, 3, 7, 100]
            .into_iter()
            .filter(within);
        if few.clone().all(admits) {
            return all;
        } else if low.abs_diff(high) < MOST_SCANNED {
            return scanned(low, high, &admits).unwrap_or(all);
        }
        let named = mentioned(place, few.map(Datum::Int).collect_vec());
        let mut samples = (-130..=1_100).chain([low, high]).collect_vec();
        let negated = round_numbers().into_iter().map(|n| -n).collect_vec();
        for n in [round_numbers(), negated, named.clone()].concat() {
            samples.extend([n.saturating_sub(1), n, n.saturating_add(1)]);
        }
        samples.retain(within);
        let samples = samples.into_iter().sorted().dedup().collect_vec();
        let admitted = samples.iter().copied().filter(|&n| admits(n)).collect_vec();
        if let Some((first, last)) = range(&samples, &admits).filter(|(first, last)| first < last) {
            self.current().may_lack_values = first.abs_diff(last) < NEVER_EXHAUSTED;
            return Form::Ints(first, last);
        } else if admitted.is_empty() || admitted.len() * SPARSE >= samples.len() {
            return all;
        } else if admitted.iter().all(|n| named.contains(n)) {
            self.current().may_lack_values = true;
            return listed(admitted);
        }
        let why = format!(
            "it takes few numbers, of which {} were found",
            admitted.len()
        );
        self.fall_short(Gap::Partial(why));
        listed(admitted)
    }

    pub(super) fn floats(&mut self, place: &Place, single: bool) -> Form {
        self.settle();
        if place.admits(Datum::Float(f64::NAN)) {
            return Form::Floats {
                single,
                bounds: None,
            };
        }
        // Positive floats are ordered as their bits are, so a range of floats is found as one of
        // integers.
        let rank = |x: f64| {
            if single {
                (x as f32).to_bits().into()
            } else {
                i128::from(x.to_bits())
            }
        };
        let float = |n: i128| {
            let bits = n.unsigned_abs() as u64;
            let size = if single {
                f32::from_bits(bits as u32).into()
            } else {
                f64::from_bits(bits)
            };
            if n < 0 { -size } else { size }
        };
        let named = mentioned(place, vec![Datum::Float(f64::MAX), Datum::Float(f64::MIN)]);
        let round = round_numbers().into_iter().take_while(|n| *n < 1 << 64);
        let mut ranks = Vec::new();
        // The reciprocal of zero adds the infinities.
        for n in round.chain(named).chain(0..400) {
            let x = n.unsigned_abs() as f64;
            ranks.extend([rank(x), -rank(x), rank(1.0 / x), -rank(1.0 / x)]);
        }
        let ranks = ranks.into_iter().sorted().dedup().collect_vec();
        let ends = range(&ranks, &|n| place.admits(Datum::Float(float(n))));
        let ends = ends.filter(|(first, last)| first < last);
        Form::Floats {
            single,
            bounds: ends.map(|(first, last)| (float(first), float(last))),
        }
    }
}
