//! What a law comes to on one case.

use std::fmt::Debug;

use super::context;

/// What a law comes to on one case.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "only the outcome that a law returns is checked; \
    join several with `equal(a, b).and(|| equal(c, d))`, or `.collect()` those of a loop"]
pub enum Outcome {
    /// The law holds here.
    Holds,
    /// The case does not meet the premise, and does not count.
    Unmet,
    /// The law fails here; these are its left and right side.
    Broken(Box<[String; 2]>),
}

impl Outcome {
    /// `Holds` if `agree`, and otherwise `Broken` with these two sides.
    #[inline]
    #[track_caller]
    pub fn sides(agree: bool, left: &dyn Debug, right: &dyn Debug) -> Self {
        if agree {
            Self::Holds
        } else {
            Self::broken(left, right)
        }
    }

    #[cold]
    #[track_caller]
    fn broken(left: &dyn Debug, right: &dyn Debug) -> Self {
        context::report_failed_comparison();
        Self::Broken(Box::new([format!("{left:?}"), format!("{right:?}")]))
    }

    /// Whether the law holds here.
    pub fn holds(&self) -> bool {
        matches!(self, Self::Holds)
    }

    /// This outcome if it does not hold, and otherwise the next.
    pub fn and(self, next: impl FnOnce() -> Self) -> Self {
        match self {
            Self::Holds => next(),
            other => other,
        }
    }
}

/// The outcome of the equation `left = right`, by `==`.
#[track_caller]
pub fn equal<T: PartialEq + Debug>(left: T, right: T) -> Outcome {
    Outcome::sides(left == right, &left, &right)
}

/// A condition is the equation `condition = true`.
impl From<bool> for Outcome {
    #[inline]
    #[track_caller]
    fn from(condition: bool) -> Self {
        equal(condition, true)
    }
}

/// An error is the failure of the equation `result = Ok(_)`.
impl<T: Into<Outcome>, E: Debug> From<Result<T, E>> for Outcome {
    #[track_caller]
    fn from(result: Result<T, E>) -> Self {
        match result {
            Ok(value) => value.into(),
            Err(error) => Self::broken(&Err::<(), _>(error), &format_args!("Ok(_)")),
        }
    }
}

/// The first outcome that does not hold, if any.
impl FromIterator<Outcome> for Outcome {
    fn from_iter<I: IntoIterator<Item = Self>>(outcomes: I) -> Self {
        let mut outcomes = outcomes.into_iter();
        outcomes
            .find(|outcome| !outcome.holds())
            .unwrap_or(Self::Holds)
    }
}
