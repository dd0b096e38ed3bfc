//! How large a law or a theory may be.

/// The most characters in a line, its comment aside, that are read at all.
pub(super) const MAX_LINE: usize = 10_000;

/// The most variables and operations written in a law, repeats included.
pub(super) const MAX_LENGTH: usize = 200;

/// The most operations, or brackets, that lie one inside another.
pub(super) const MAX_NESTING: usize = 32;

/// The most different variables in a law.
pub(crate) const MAX_VARIABLES: usize = 8;

/// The most arguments of an operation.
pub(crate) const MAX_ARGUMENTS: usize = 3;

/// The most characters in a name or an id.
pub(super) const MAX_NAME: usize = 40;

/// The most different operations and constants in a theory.
pub(crate) const MAX_OPERATIONS: usize = 32;

/// The most laws in a theory or a file.
pub(crate) const MAX_LAWS: usize = 500;

/// The most megabytes in a file of laws.
pub(super) const MAX_FILE_MB: u64 = 1;
