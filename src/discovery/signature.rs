//! The domains and the named operations that a user gives.

use std::fmt::{self, Debug};
use std::panic::Location;
use std::rc::Rc;

use super::explorer::Bounds;
use super::operation::{Erased, Operation};
use super::searcher::Searcher;
use super::sort::Sort;
use super::vocabulary::Vocabulary;
use super::{Discovery, run, suite};
use crate::engine::panics::quietly;
use crate::engine::{Budget, Equality};
use crate::suite::environment::Settings;
use crate::text::{self, MAX_OPERATIONS};
use crate::{Domain, Suite};

/// The most terms that a run looks at.
const MOST_TERMS: usize = 200_000;

/// Some operations with names, and a domain for each type that they take or give.
///
/// [`discover`](Self::discover) finds the equations that the operations obey, and
/// [`laws`](Self::laws) turns such a list into a regression test.
///
/// ```
/// use lawcheck::{Domain, Signature};
///
/// let bytes = Signature::new()
///     .domain(Domain::<u8>::arbitrary())
///     .op("0", || 0_u8)
///     .op("max", |a: &u8, b: &u8| *a.max(b));
///
/// let found = bytes.discover();
/// assert!(found.laws().any(|law| law == "max(x, 0) = x"));
/// bytes.laws(&found.to_string()).assert();
/// ```
#[derive(Clone)]
#[must_use = "a signature does nothing until `.discover()` or `.laws(..)` is called"]
pub struct Signature {
    sorts: Vec<Rc<dyn Sort>>,
    operations: Vec<(text::Operation, Erased)>,
    bounds: Bounds,
    settings: Settings,
    /// Where the user's code makes the signature. The literals near it are tried first.
    place: &'static Location<'static>,
}

impl Signature {
    /// The [`size`](Self::size) of a new signature.
    pub const DEFAULT_SIZE: usize = 7;

    /// The greatest [`size`](Self::size).
    pub const MAX_SIZE: usize = 15;

    /// The signature with no domain and no operation.
    #[track_caller]
    pub fn new() -> Self {
        Self {
            sorts: Vec::new(),
            operations: Vec::new(),
            bounds: Bounds {
                size: Self::DEFAULT_SIZE,
                terms: MOST_TERMS,
            },
            settings: Settings::default(),
            place: Location::caller(),
        }
    }

    /// Gives the values of `T`, and the equality by which they are compared.
    ///
    /// # Panics
    ///
    /// If `T` has a domain already.
    #[track_caller]
    pub fn domain<T: Debug + 'static, E: Equality<T>>(mut self, domain: Domain<T, E>) -> Self {
        let new = domain.of_type();
        assert!(
            self.sorts.iter().all(|sort| sort.of_type().id != new.id),
            "the signature has two domains for `{}`; join them with `Domain::one_of`, or wrap \
             one in a type of its own",
            new.name()
        );
        self.sorts.push(Rc::new(domain));
        self
    }

    /// Adds an operation, which takes up to three references and returns a value.
    ///
    /// The `name` is a word such as `insert`, or one of the operators `+ - * / % & | ^ !`, or `0` or
    /// `1` for a constant. `-` may name both a negation and a subtraction.
    ///
    /// # Panics
    ///
    /// If a law could not be written with this name, if the name is taken, or if the signature has
    /// 32 operations already.
    #[track_caller]
    pub fn op<Types>(self, name: &str, operation: impl Operation<Types>) -> Self {
        or_panic(self.try_op(name, operation))
    }

    /// [`op`](Self::op), for a name that comes from a file.
    pub(crate) fn try_op<Types>(
        mut self,
        name: &str,
        operation: impl Operation<Types>,
    ) -> Result<Self, String> {
        let erased = operation.erased();
        let named = text::Operation::new(name, erased.arguments.len())?;
        if self
            .operations
            .iter()
            .any(|(known, _)| known.name == named.name)
        {
            return Err(format!(
                "the signature has two operations called `{name}`; give one of them another name"
            ));
        }
        if self.operations.len() == MAX_OPERATIONS {
            return Err(format!(
                "`{name}` is past the limit of {MAX_OPERATIONS} operations"
            ));
        }
        self.operations.push((named, erased));
        Ok(self)
    }

    /// Sets the most symbols in each side of a law. `(x + y) + z` has five.
    ///
    /// # Panics
    ///
    /// Unless `size` is from 1 to [`MAX_SIZE`](Self::MAX_SIZE).
    #[track_caller]
    pub fn size(mut self, size: usize) -> Self {
        assert!(
            (1..=Self::MAX_SIZE).contains(&size),
            "the size is {size}, but must be from 1 to {}",
            Self::MAX_SIZE
        );
        self.bounds = Bounds {
            size,
            terms: MOST_TERMS,
        };
        self
    }

    /// Sets the seed, as [`Suite::seed`] does.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = Some(seed);
        self
    }

    /// Sets the number of cases for each law, as [`Suite::cases`] does.
    pub fn cases(mut self, cases: u64) -> Self {
        self.settings.cases = Some(cases);
        self
    }

    /// Finds the equations that the operations obey, and those that they nearly obey.
    ///
    /// # Panics
    ///
    /// If there is no operation, if a type has no domain, if a domain gives no value, or if a domain
    /// or its equality panics. A panic of an operation is part of the result.
    #[track_caller]
    #[must_use = "print the discovery, or save its text as a `.laws` file"]
    pub fn discover(&self) -> Discovery {
        let budget = self.settings.or_environment().budget();
        let searcher = Searcher::new(or_panic(self.vocabulary()), budget);
        or_panic(self.discover_with(searcher.with_literals_near(self.place)))
    }

    /// [`discover`](Self::discover) for the command line, which reads neither the `LAWCHECK_`
    /// variables nor any source.
    #[doc(hidden)]
    pub fn discover_within(&self, budget: Budget) -> Result<Discovery, String> {
        self.discover_with(Searcher::new(self.vocabulary()?, budget))
    }

    fn discover_with(&self, searcher: Searcher) -> Result<Discovery, String> {
        if searcher.budget().cases == 0 {
            return Err("`.cases(0)` asks for no case, so no law can be checked".to_owned());
        }
        quietly(|| run::discover(searcher, self.bounds))
            .map_err(|panic| format!("a domain or its equality panicked: {panic}"))?
    }

    /// The suite of the laws in `text`, one a line, as [`discover`](Self::discover) prints them.
    ///
    /// A panic fails a law, unless the comment on its line says `where both sides return`.
    ///
    /// # Panics
    ///
    /// If a type has no domain, or if `text` has no law. Also if a line is not a law about these
    /// operations; the message then shows that line.
    #[track_caller]
    pub fn laws(&self, text: &str) -> Suite {
        let mut suite = or_panic(suite::of_text(&or_panic(self.vocabulary()), text));
        if let Some(seed) = self.settings.seed {
            suite = suite.seed(seed);
        }
        if let Some(cases) = self.settings.cases {
            suite = suite.cases(cases);
        }
        suite.near(self.place)
    }

    pub(super) fn within(self, bounds: Bounds) -> Self {
        Self { bounds, ..self }
    }

    pub(super) fn has_operations(&self) -> bool {
        !self.operations.is_empty()
    }

    fn vocabulary(&self) -> Result<Rc<Vocabulary>, String> {
        Vocabulary::new(&self.sorts, &self.operations).map(Rc::new)
    }
}

/// A mistake in a signature is one in the code of a test, and so fails that test.
#[track_caller]
fn or_panic<T>(result: Result<T, impl fmt::Display>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

impl Default for Signature {
    #[track_caller]
    fn default() -> Self {
        Self::new()
    }
}

impl Debug for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.operations.iter().map(|(named, _)| &named.name);
        f.write_str("Signature ")?;
        f.debug_list().entries(names).finish()
    }
}
