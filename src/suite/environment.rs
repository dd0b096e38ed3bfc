//! The settings of a search, from the code or else from the environment.

use std::fmt::Display;
use std::hash::{BuildHasher, RandomState};
use std::str::FromStr;
use std::sync::LazyLock;
use std::time::Duration;

use itertools::{Itertools, chain};

use crate::engine::Budget;
use crate::report::shell_word;
use crate::source;

const SEED: &str = "LAWCHECK_SEED";
const CASES: &str = "LAWCHECK_CASES";
const EFFORT: &str = "LAWCHECK_EFFORT";
const ONLY: &str = "LAWCHECK_ONLY";
const STRICT: &str = "LAWCHECK_STRICT";
const ISOLATE: &str = "LAWCHECK_ISOLATE";

/// The parts of a search's budget that the code or the environment has set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub seed: Option<u64>,
    pub cases: Option<u64>,
    /// Set only if `cases` is not.
    pub time: Option<Duration>,
    /// The factor for `cases` or `time`. Only the environment sets it.
    pub effort: Option<u32>,
    pub strict: bool,
    pub isolated: bool,
    pub continues_after_panics: bool,
    /// Set only if `isolated` is.
    pub timeout: Option<Duration>,
}

impl Settings {
    fn has_length(self) -> bool {
        self.cases.is_some() || self.time.is_some()
    }

    /// These settings, with those of `other` for what is unset.
    pub fn or(self, other: Self) -> Self {
        let length = if self.has_length() { self } else { other };
        Self {
            seed: self.seed.or(other.seed),
            cases: length.cases,
            time: length.time,
            effort: self.effort.or(other.effort),
            strict: self.strict || other.strict,
            isolated: self.isolated || other.isolated,
            continues_after_panics: self.continues_after_panics || other.continues_after_panics,
            timeout: self.timeout.or(other.timeout),
        }
    }

    /// These settings, with the `LAWCHECK_` variables for what is unset.
    ///
    /// # Panics
    ///
    /// If a variable that is needed has a bad value.
    #[track_caller]
    pub fn or_environment(self) -> Self {
        match self.or_variables() {
            Ok(settings) => settings,
            Err(message) => panic!("{message}"),
        }
    }

    fn or_variables(mut self) -> Result<Self, String> {
        if let (None, Some(text)) = (self.seed, read(SEED)) {
            self.seed = Some(parse_seed(text.trim())?);
        }
        if let (false, Some(text)) = (self.has_length(), read(CASES)) {
            self.cases = Some(parse_count(CASES, &text, u64::MAX)?);
        }
        if let Some(text) = read(EFFORT) {
            self.effort = Some(parse_count(EFFORT, &text, u32::MAX)?);
        }
        for (name, switch) in [(STRICT, &mut self.strict), (ISOLATE, &mut self.isolated)] {
            if let (false, Some(text)) = (*switch, read(name)) {
                *switch = match text.trim() {
                    "1" | "true" => true,
                    "0" | "false" => false,
                    other => return Err(format!("{name} is {other:?}, but must be 1 or 0")),
                };
            }
        }
        Ok(self)
    }

    /// The default budget, with what is set here.
    pub fn budget(self) -> Budget {
        let seed = self.seed.unwrap_or(Budget::default().seed);
        let mut budget = self
            .cases
            .map_or_else(Budget::default, |cases| Budget::new(seed, cases));
        let effort = self.effort.unwrap_or(1);
        budget.seed = seed;
        budget.cases = budget.cases.saturating_mul(effort.into());
        budget.exhaustive = budget.exhaustive.saturating_mul(effort.into());
        budget.time = self.time.map(|time| time.saturating_mul(effort));
        budget
    }

    /// The cases for each law, unless the budget is the default one or a time.
    pub fn cases_asked(self) -> Option<u64> {
        let is_raised = self.effort.is_some_and(|effort| effort > 1) && self.time.is_none();
        (self.cases.is_some() || is_raised).then(|| self.budget().cases)
    }
}

/// The law that `LAWCHECK_ONLY` names, if it is among the `ids` of a suite. Any other suite runs
/// in full, so that a misspelt id cannot make tests pass.
pub(crate) fn chosen_law<'a>(mut ids: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let chosen = read(ONLY)?;
    ids.find(|id| *id == chosen)
}

/// The start of a shell command that gives `law` alone the settings of this process.
pub(super) fn assignments(law: &str) -> String {
    let seed = match read(SEED) {
        Some(text) => parse_seed(text.trim()).map_or(text, |seed| seed.to_string()),
        None => Budget::default().seed.to_string(),
    };
    let others = [CASES, EFFORT, STRICT, ISOLATE, source::SOURCE_VARIABLE].into_iter();
    let others = others.filter_map(|name| Some((name, read(name)?)));
    chain!([(SEED, seed)], others, [(ONLY, law.to_owned())])
        .map(|(name, value)| format!("{name}={}", shell_word(&value)))
        .join(" ")
}

/// An empty variable counts as unset, because a script that passes on an unset one makes it empty.
fn read(name: &str) -> Option<String> {
    let text = std::env::var_os(name)?.to_string_lossy().into_owned();
    Some(text).filter(|text| !text.trim().is_empty())
}

fn parse_seed(text: &str) -> Result<u64, String> {
    // One seed for the process, so that one number replays a whole test run.
    static RANDOM: LazyLock<u64> = LazyLock::new(|| RandomState::new().hash_one(()) >> 32);
    if text == "random" {
        return Ok(*RANDOM);
    }
    text.parse().map_err(|_| {
        format!(
            "{SEED} is {text:?}, but must be `random` or a whole number from 0 to {}",
            u64::MAX
        )
    })
}

fn parse_count<N: FromStr + Display + PartialOrd + From<u8>>(
    name: &str,
    text: &str,
    most: N,
) -> Result<N, String> {
    let text = text.trim();
    let count = text.parse().ok().filter(|count| *count > N::from(0));
    count.ok_or_else(|| format!("{name} is {text:?}, but must be a whole number from 1 to {most}"))
}
