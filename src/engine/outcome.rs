//! What a law comes to on one case.

use std::fmt::Debug;
use std::mem;

use super::caveats;

/// What a law comes to on one case.
#[derive(Clone, Debug, Eq)]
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
    pub fn sides(agree: bool, left: &dyn Debug, right: &dyn Debug) -> Self {
        if agree {
            Self::Holds
        } else {
            Self::broken(left, right)
        }
    }

    #[cold]
    fn broken(left: &dyn Debug, right: &dyn Debug) -> Self {
        caveats::report_failure();
        Self::Broken(Box::new([format!("{left:?}"), format!("{right:?}")]))
    }

    /// Whether the law holds here.
    pub fn holds(&self) -> bool {
        *self == Self::Holds
    }

    /// This outcome if it does not hold, and otherwise the next.
    pub fn and(self, next: impl FnOnce() -> Self) -> Self {
        match self {
            Self::Holds => next(),
            other => other,
        }
    }
}

/// Compares as a derived `==` would. It also records that a failure was inspected, so that the
/// search does not report that failure as dropped.
impl PartialEq for Outcome {
    fn eq(&self, other: &Self) -> bool {
        for side in [self, other] {
            if let Self::Broken(_) = side {
                caveats::report_inspected_failure();
            }
        }
        match (self, other) {
            (Self::Broken(a), Self::Broken(b)) => a == b,
            _ => mem::discriminant(self) == mem::discriminant(other),
        }
    }
}

/// The outcome of the equation `left = right`, by `==`.
pub fn equal<T: PartialEq + Debug>(left: T, right: T) -> Outcome {
    Outcome::sides(left == right, &left, &right)
}

/// A condition is the equation `condition = true`.
impl From<bool> for Outcome {
    #[inline]
    fn from(condition: bool) -> Self {
        equal(condition, true)
    }
}

/// An error is the failure of the equation `result = Ok(_)`.
impl<T: Into<Outcome>, E: Debug> From<Result<T, E>> for Outcome {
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
        // This passes a failure on, and so must not count as inspecting it, as `holds` would.
        outcomes
            .find(|outcome| !matches!(outcome, Self::Holds))
            .unwrap_or(Self::Holds)
    }
}
