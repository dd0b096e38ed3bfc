//! The settings of a search, from the code or else from the environment.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;
use std::time::Duration;

use crate::engine::Budget;

const SEED: &str = "LAWCHECK_SEED";
const CASES: &str = "LAWCHECK_CASES";
const STRICT: &str = "LAWCHECK_STRICT";
const ISOLATE: &str = "LAWCHECK_ISOLATE";

/// The parts of a search's budget that the code or the environment has set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub seed: Option<u64>,
    pub cases: Option<u64>,
    /// Set only if `cases` is not.
    pub time: Option<Duration>,
    pub strict: bool,
    pub isolated: bool,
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
            strict: self.strict || other.strict,
            isolated: self.isolated || other.isolated,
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
        let read = |name| std::env::var_os(name).map(|text| text.to_string_lossy().into_owned());
        match self.or_variables(read) {
            Ok(settings) => settings,
            Err(message) => panic!("{message}"),
        }
    }

    fn or_variables(
        mut self,
        read: impl Fn(&'static str) -> Option<String>,
    ) -> Result<Self, String> {
        // An empty variable counts as unset, because a script that passes on an unset one makes it
        // empty.
        let read = |name| read(name).filter(|text| !text.trim().is_empty());
        if let (None, Some(text)) = (self.seed, read(SEED)) {
            self.seed = Some(parse_seed(text.trim())?);
        }
        if let (false, Some(text)) = (self.has_length(), read(CASES)) {
            self.cases = Some(parse_cases(text.trim())?);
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
        let mut budget = Budget::default();
        budget.seed = self.seed.unwrap_or(budget.seed);
        budget.time = self.time;
        self.cases
            .map_or(budget, |cases| Budget::new(budget.seed, cases))
    }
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

fn parse_cases(text: &str) -> Result<u64, String> {
    let cases = text.parse().ok().filter(|&cases| cases > 0);
    cases.ok_or_else(|| {
        format!(
            "{CASES} is {text:?}, but must be a whole number from 1 to {}",
            u64::MAX
        )
    })
}
