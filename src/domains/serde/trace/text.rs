//! Finds the texts and characters that a check or a parser accepts.
//!
//! A random text seldom parses. So common notations are tried, and the words of the parser's own
//! errors. Each accepted text is then generalised to a pattern, in which its numbers and words
//! vary.

use itertools::Itertools;

use super::numbers::edge;

use super::{Datum, Form, Gap, Join, NO_NAME, Place, Trace};

/// A type that admits two fifths of these texts is searched on all texts. They were drawn at random
/// once, and must stay as they are: the outcome decides the type's space, in which users'
/// remembered cases are stored.
#[rustfmt::skip]
const ARBITRARY_TEXTS: [&str; 50] = [
    "B", "a", "<'=", "", "*?", ",", "l", "ßArP\n中@é", "Qk", "N=", "!wGcl", "ptm", "bH/\0mh",
    "\\m*a6UD中", "q", "qwo", "tK:ß?", "}!", "co", "dc", "e", "=gR", "N", "ji", "h", "u", "2L*2",
    "6|", "6)é\0n", "^eP", "中", "=8", "I)", "Z", "H\0l\nm", "bt", "pz", "a&*", "mßß;", "sS",
    "2S2Mé", "E", "jeq", "dYX", "7中6E\nHE", "6v", "\nHQ中~", "xsp", "\0')f>", "J7G",
];

const MOST_PATTERNS: usize = 16;
const MOST_SAMPLES: usize = 64;
/// This many accepted texts with no pattern are taken for a set of keywords. Fewer may be
/// exceptions to a rule that was not found.
const FEWEST_KEYWORDS: usize = 3;
/// A word that may be this long is taken to have no limit.
const LONGEST_WORD: usize = 70;

/// Characters are tried one by one up to here, which takes in the symbols and emoji.
const LAST_SCANNED: char = '\u{1FFFF}';

/// Numbers, versions, dates and times, addresses, names of resources, and codes.
const NOTATIONS: &str = "1 -1 1.5 -1.5 1.05 1e3 1/2 -1/2 1+2i 1% 0x1f #00ff00 true false \
    1.2.3 1.2.3-a 1.2.3-a.1 1.2.3+a 1.2.3-1+1 v1.2.3 ^1.2.3 ~1.2 >=1.2.3,<2.0.0 =1.2.3 1.* \
    2001-02-03 2001-02 04:05 04:05:06 04:05:06.007 2001-02-03T04:05:06 2001-02-03T04:05:06.007 \
    2001-02-03T04:05:06Z 2001-02-03T04:05:06.000000007Z 2001-02-03T04:05:06+01:30 \
    2001-02-03T04:05:06-01:30 2001-02-03T04:05:06+00:00[UTC] 2001-02-03␣04:05:06 03/02/2001 +01:30 \
    UTC PT1S P1DT2H3M4S 1s 1ms 1h␣2m 1KB Mon Tue Wed Thu Fri Sat Sun \
    Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec \
    1.2.3.4 1.2.3.4:5 1.2.3.0/24 ::1 1::2 1:2:3:4:5:6:7:8 ::ffff:1.2.3.4 [::1]:2 1::/64 \
    00:00:00:00:00:00 a.bc a@b.cd http://a.bc/ https://a:b@c.de:1/f/g?h=i#j file:///a/b /a/b a/b \
    00000000-0000-0000-0000-000000000000 AAAA AA== en-US USD +12025550100";

fn punctuation() -> impl Iterator<Item = char> {
    (' '..='~').filter(|c| !c.is_ascii_alphanumeric())
}

/// The printable ASCII characters, the simplest first.
fn printable() -> Vec<char> {
    let ranges = ['a'..='z', 'A'..='Z', '0'..='9'];
    ranges.into_iter().flatten().chain(punctuation()).collect()
}

/// The texts that are tried on every type.
fn common_guesses() -> Vec<String> {
    let notations = NOTATIONS.split_whitespace();
    let mut guesses = notations.map(|text| text.replace('␣', " ")).collect_vec();
    for n in 0..=LONGEST_WORD {
        guesses.extend(["a", "A", "1"].map(|letter| letter.repeat(n)));
    }
    guesses.extend(["a1", "A1", "1a", "Aa"].map(str::to_owned));
    for mark in punctuation() {
        for shape in "_ _a _1 a_ 1_ a_a a_1 A_1 1_1 1_1_1 a_a_a".split(' ') {
            guesses.push(shape.replace('_', &mark.to_string()));
        }
    }
    guesses
}

/// Texts made of the words in the complaints about `rejected`.
fn prompted_guesses(place: &Place, rejected: &[String]) -> Vec<String> {
    let logs = rejected
        .iter()
        .map(|text| place.observe(Datum::text(text.clone())));
    let complaints = logs
        .flat_map(|log| log.complaints)
        .map(|complaint| complaint.to_string());
    // A complaint that quotes its input comes in many versions.
    let text = complaints.unique().take(MOST_SAMPLES).join(" ");
    let mut words = Vec::new();
    for word in text.split([' ', ',', '"', '\'', '`', '(', ')', '|']) {
        if !word.is_empty() {
            words.extend([word, word.trim_end_matches(['.', ':', ';'])]);
        }
    }
    let affixes = [
        ("", ""),
        ("", "1"),
        ("", "a"),
        ("1", ""),
        ("a", ""),
        ("1", "1"),
        ("a", "a"),
    ];
    let with_affixes = |word| affixes.map(|(before, after)| format!("{before}{word}{after}"));
    words.into_iter().unique().flat_map(with_affixes).collect()
}

/// Splits a text into runs of digits, runs of letters, and single other characters.
fn runs(text: &str) -> Vec<&str> {
    let mut runs = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let is_alike = |c: char| {
            c.is_ascii_digit() && first.is_ascii_digit()
                || c.is_alphabetic() && first.is_alphabetic()
        };
        let length = rest.find(|c| !is_alike(c)).unwrap_or(rest.len());
        let (run, after) = rest.split_at(length.max(first.len_utf8()));
        runs.push(run);
        rest = after;
    }
    runs
}

/// The class of each run. Texts with the same outline would give the same pattern.
fn outline(text: &str) -> String {
    let class = |run: &str| match run.chars().next() {
        Some('0') if run.len() > 1 => '0',
        Some('0'..='9') => '1',
        Some('a'..='z') => 'a',
        Some('A'..='Z') => 'A',
        other => other.unwrap_or_default(),
    };
    runs(text).into_iter().map(class).collect()
}

/// The numbers that may replace the digits `run`. `fits` tests a replacement within the whole text.
fn digits(run: &str, fits: &dyn Fn(&str) -> bool) -> Option<Form> {
    let width = if run.starts_with('0') { run.len() } else { 0 };
    let admits = |n: i128| fits(&format!("{n:0width$}"));
    let own = run.parse::<u64>().ok()?.into();
    let end = |limit| {
        if admits(limit) {
            limit
        } else {
            edge(own, limit, &admits)
        }
    };
    let (low, high) = (end(0), end(u64::MAX.into()));
    (low < high).then_some(Form::Digits { low, high, width })
}

/// The words that may replace `run`. `fits` tests a replacement within the whole text.
fn word(run: &str, fits: &dyn Fn(&str) -> bool) -> Option<Form> {
    let filler = run.get(..1)?;
    let mut lengths = (0..=LONGEST_WORD).filter(|&n| fits(&filler.repeat(n)));
    let min = lengths.next()?;
    let max = lengths.last().unwrap_or(min);
    let length = 4.clamp(min, max);
    // The ends of a word often have rules of their own.
    let ends = if length > 2 { filler } else { "" };
    let inner = length - 2 * ends.len();
    let candidates = printable().into_iter().chain(['é', 'ß', '中']);
    let alphabet =
        candidates.filter(|c| fits(&format!("{ends}{}{ends}", c.to_string().repeat(inner))));
    let alphabet = alphabet.collect_vec();
    let max = if max == LONGEST_WORD { usize::MAX } else { max };
    (alphabet.len() > 1 && max > 0).then_some(Form::Word(alphabet, min..=max))
}

/// The texts that are like the accepted `sample`, if there are others.
fn pattern(place: &Place, sample: &str) -> Option<Form> {
    let runs = runs(sample);
    let pieces = runs.iter().enumerate().map(|(index, run)| {
        let fits = |new: &str| {
            let text = [&runs[..index], &[new], &runs[index + 1..]]
                .concat()
                .concat();
            place.admits(Datum::text(text))
        };
        let own = Form::just(Datum::text((*run).to_owned()));
        let is_digits = run.starts_with(|c: char| c.is_ascii_digit());
        match is_digits && !fits(&"a".repeat(run.len())) {
            true => digits(run, &fits).unwrap_or(own),
            false if !run.starts_with(char::is_alphanumeric) => own,
            // A real word, such as a URL's scheme, may mean something to the parser.
            false => match word(run, &fits) {
                Some(word) if !run.chars().all_equal() => Form::OneOf(vec![own, word]),
                word => word.unwrap_or(own),
            },
        }
    });
    let pieces = pieces.collect_vec();
    let varies = pieces.iter().any(|piece| piece.constant().is_none());
    varies.then_some(Form::product(Join::Text, pieces))
}

impl Trace {
    /// All characters, unless a check accepts so few that they can be listed.
    pub(super) fn characters(&mut self, place: &Place) -> Form {
        self.settle();
        let admits = |c: &char| place.admits(Datum::Char(*c));
        let controls = ('\0'..='\x7F').filter(char::is_ascii_control);
        let ascii = printable()
            .into_iter()
            .chain(controls)
            .filter(admits)
            .collect_vec();
        let spread = ('\u{80}'..=char::MAX).step_by(499).filter(admits);
        if ascii.len() > MOST_SAMPLES || spread.take(2).count() == 2 {
            return Form::Char;
        }
        let others = ('\u{80}'..=LAST_SCANNED).filter(admits);
        let admitted = ascii
            .into_iter()
            .chain(others)
            .map(Datum::Char)
            .collect_vec();
        if admitted.is_empty() {
            return Form::Char;
        }
        self.current().may_lack_values = true;
        Form::Listed(admitted)
    }

    pub(super) fn text(&mut self, place: &Place) -> Form {
        self.settle();
        let admitted = ARBITRARY_TEXTS
            .into_iter()
            .filter(|&text| place.admits(Datum::text(text)));
        if admitted.count() * 5 >= ARBITRARY_TEXTS.len() * 2 {
            return Form::Text;
        }
        let names = place.observe(Datum::text(NO_NAME)).variants();
        if !names.is_empty() && !place.is_buffered() {
            self.current().may_lack_values = true;
            return Form::Listed(names.into_iter().map(Datum::text).collect_vec());
        }
        let mut guesses = common_guesses();
        guesses.extend(prompted_guesses(place, &guesses));
        let accepted = guesses
            .into_iter()
            .unique()
            .filter(|text| place.accepts(Datum::text(text.clone())));
        let mut accepted = accepted.collect_vec();
        if accepted.is_empty() {
            return Form::Text;
        }
        self.fall_short(Gap::GuessedText);
        let models = accepted
            .iter()
            .unique_by(|text| outline(text))
            .take(MOST_PATTERNS);
        let mut forms = models
            .sorted_by_key(|text| text.len())
            .filter_map(|text| pattern(place, text))
            .collect_vec();
        accepted.truncate(MOST_SAMPLES);
        accepted.sort_by_key(String::len);
        let are_keywords = forms.is_empty() && accepted.len() >= FEWEST_KEYWORDS;
        let samples = Form::Listed(accepted.into_iter().map(Datum::text).collect_vec());
        if are_keywords {
            return samples;
        }
        // A sample with any ending, or any text at all, may hold what no pattern has.
        let longer = Form::product(Join::Text, vec![samples.clone(), Form::Text]);
        forms.insert(0, samples);
        forms.push(Form::OneOf(vec![longer, Form::Text]));
        Form::OneOf(forms)
    }
}
