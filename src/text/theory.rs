//! Several laws that share their operations.

use std::path::Path;

use super::error::{Mistake, SyntaxError};
use super::limits::{MAX_FILE_MB, MAX_LAWS};
use super::signature::{Operation, Signature};
use super::{Law, parse, tokens};
use crate::files::{FileError, read_text};

/// Laws in which each operation has one number of arguments.
///
/// ```
/// use lawcheck::text::Theory;
///
/// let mut theory = Theory::new();
/// theory.add("my laws", "unit: 1 ⊗ x = x\ninv(x) * x = 1")?;
/// assert_eq!(theory.laws()[0].to_string(), "unit: 1 * x = x");
///
/// let error = theory.add("more", "inv(x, y) = 1").unwrap_err();
/// assert_eq!(error.message, "`inv` has 2 arguments here, and had 1 argument before");
/// # Ok::<(), lawcheck::text::SyntaxError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Theory {
    laws: Vec<Law>,
    signature: Signature,
}

/// Why a file of laws cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadError {
    /// It cannot be read as text.
    File(FileError),
    /// A line is no law.
    Syntax(SyntaxError),
}

/// A law that has just been read.
pub(crate) struct LawInText<'a> {
    pub law: &'a Law,
    /// The number of its line, from 1.
    pub line: usize,
    /// The rest of that line after `#`.
    pub comment: &'a str,
}

/// What is wrong with a law that is well formed.
pub(crate) struct Objection {
    /// The variable or operation at which the error points.
    pub name: String,
    pub message: String,
}

impl Theory {
    /// The theory with no laws.
    pub fn new() -> Self {
        Self::default()
    }

    /// The theory with no laws that takes only `+`, `*`, `0` and `1`, as the audit does.
    pub fn for_audit() -> Self {
        Self {
            signature: Signature::for_audit(),
            ..Self::default()
        }
    }

    /// The theory with no laws that takes only these `operations`.
    pub(crate) fn of_operations(operations: Vec<Operation>) -> Self {
        Self {
            signature: Signature::fixed(operations),
            ..Self::default()
        }
    }

    /// The laws, in the order in which they were added.
    pub fn laws(&self) -> &[Law] {
        &self.laws
    }

    pub(crate) fn signature(&self) -> &Signature {
        &self.signature
    }

    /// Adds the laws of `text`, one a line. An error calls the text `origin`.
    ///
    /// # Errors
    ///
    /// If a line is no law, or there is none. Nothing is added then.
    pub fn add(&mut self, origin: &str, text: &str) -> Result<(), SyntaxError> {
        self.add_inspected(origin, text, |_| Ok(()))
    }

    /// [`add`](Self::add), in which `inspect` sees each law, and may object to it.
    pub(crate) fn add_inspected(
        &mut self,
        origin: &str,
        text: &str,
        mut inspect: impl FnMut(LawInText) -> Result<(), Objection>,
    ) -> Result<(), SyntaxError> {
        let mut larger = self.clone();
        for (line, number) in tokens::lines(text).zip(1..) {
            let added = larger.add_line(line, number, &mut inspect);
            added.map_err(|mistake| SyntaxError::new(origin, number, line, mistake))?;
        }
        if larger.laws.len() == self.laws.len() {
            let mistake = Mistake::new(0, "there is no law; write one such as `x * y = y * x`");
            return Err(SyntaxError::new(
                origin,
                1,
                tokens::lines(text).next().unwrap_or(""),
                mistake,
            ));
        }
        *self = larger;
        Ok(())
    }

    /// Adds the laws of a file in UTF-8 or UTF-16.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or as for [`add`](Self::add).
    pub fn add_file(&mut self, path: &Path) -> Result<(), ReadError> {
        let text = read_text(path, MAX_FILE_MB).map_err(ReadError::File)?;
        self.add(&path.to_string_lossy(), &text)
            .map_err(ReadError::Syntax)
    }

    /// Reads one law that is no part of the theory, though its operations become so.
    #[cfg(feature = "finite")]
    pub(crate) fn goal(&mut self, origin: &str, text: &str) -> Result<Law, SyntaxError> {
        let known = self.laws.len();
        self.add(origin, text)?;
        let mut added = self.laws.split_off(known);
        if added.len() > 1 {
            let has_law = |(line, _): &(&str, _)| !matches!(tokens::split(line), Ok(None));
            let (line, number) = tokens::lines(text)
                .zip(1..)
                .filter(has_law)
                .nth(1)
                .unwrap_or((text, 1));
            let mistake = Mistake::new(0, "this is a second law, and one is checked at a time");
            return Err(SyntaxError::new(origin, number, line, mistake));
        }
        Ok(added.remove(0))
    }

    fn add_line(
        &mut self,
        text: &str,
        number: usize,
        inspect: &mut impl FnMut(LawInText) -> Result<(), Objection>,
    ) -> Result<(), Mistake> {
        let Some(line) = tokens::split(text)? else {
            return Ok(());
        };
        if self.laws.len() == MAX_LAWS {
            return Err(Mistake::new(
                0,
                format!("this law is past the limit of {MAX_LAWS} laws"),
            ));
        }
        let law = parse::law(&line, &mut self.signature)?;
        let inspected = inspect(LawInText {
            law: &law,
            line: number,
            comment: text.split_once('#').map_or("", |(_, comment)| comment),
        });
        inspected.map_err(|Objection { name, message }| {
            Mistake::new(line.position_of(&name).unwrap_or(0), message)
        })?;
        self.laws.push(law);
        Ok(())
    }
}

impl std::fmt::Display for ReadError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::File(error) => error.fmt(f),
            Self::Syntax(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for ReadError {}
