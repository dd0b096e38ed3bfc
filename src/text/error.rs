//! An error in a law, with its place.

use std::fmt;

use crate::report::printable;

/// How many characters are shown on each side of the place.
const CONTEXT: usize = 45;

/// What is wrong at a position of one line, in characters from 0.
pub(super) struct Mistake {
    pub at: usize,
    pub message: String,
}

impl Mistake {
    pub fn new(at: usize, message: impl Into<String>) -> Self {
        Self {
            at,
            message: message.into(),
        }
    }
}

/// Why a text is not a law. `Display` shows the line, with a mark under the place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The file or flag that the text came from.
    pub origin: String,
    /// The line, from 1.
    pub line: usize,
    /// The character of that line, from 1.
    pub column: usize,
    /// What is wrong, and often what to write.
    pub message: String,
    /// The text before and from the place.
    around: Box<[String; 2]>,
}

impl SyntaxError {
    pub(super) fn new(origin: &str, line: usize, text: &str, mistake: Mistake) -> Self {
        let Mistake { at, message } = mistake;
        let part = |from: usize, count: usize| {
            let chars = text.chars().skip(from).take(count);
            let part: String = chars.map(|c| if c == '\t' { ' ' } else { c }).collect();
            printable(&part).into_owned()
        };
        let dots = |is_cut: bool| if is_cut { "…" } else { "" };
        let start = at.saturating_sub(CONTEXT);
        let before = dots(start > 0).to_owned() + &part(start, at - start);
        let after = part(at, CONTEXT) + dots(text.chars().nth(at + CONTEXT).is_some());
        Self {
            origin: origin.to_owned(),
            line,
            column: at + 1,
            message,
            around: Box::new([before, after]),
        }
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (origin, message) = (printable(&self.origin), printable(&self.message));
        let [before, after] = &*self.around;
        writeln!(
            f,
            "{origin}, line {}, column {}: {message}",
            self.line, self.column
        )?;
        write!(
            f,
            "  {before}{after}\n  {}^",
            " ".repeat(before.chars().count())
        )
    }
}

impl std::error::Error for SyntaxError {}
