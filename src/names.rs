//! The error for a name that is not known, with the nearest one that is.

use std::fmt;

/// A name that is not among the known ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    /// What was asked for, such as `semiring`.
    pub kind: &'static str,
    /// The name as it was given.
    pub given: String,
    /// The known name that is spelt most like it, if any name is known.
    pub nearest: Option<String>,
}

impl UnknownName {
    /// Describes `given`, which is none of the `known` names of this `kind`.
    #[doc(hidden)]
    pub fn new<S: AsRef<str>>(
        kind: &'static str,
        given: &str,
        known: impl IntoIterator<Item = S>,
    ) -> Self {
        // Edit distance is quadratic, and the start of a long name says enough.
        let start = given.chars().take(200).collect::<String>().to_lowercase();
        let likeness = |name: &S| {
            let name = name.as_ref().to_lowercase();
            let contained = start.len() > 2 && name.contains(&start);
            strsim::normalized_damerau_levenshtein(&start, &name) + f64::from(contained) / 2.0
        };
        let nearest = known
            .into_iter()
            .map(|name| (likeness(&name), name))
            .min_by(|a, b| b.0.total_cmp(&a.0))
            .map(|(_, name)| name.as_ref().to_owned());
        Self {
            kind,
            given: given.to_owned(),
            nearest,
        }
    }
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unknown {} {:?}", self.kind, self.given)?;
        match &self.nearest {
            Some(nearest) => write!(f, "; the nearest is {nearest:?}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for UnknownName {}
