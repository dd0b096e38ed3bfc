//! Functors, applicatives, monads and choice, on types such as parsers, whose operations use up their
//! operands and keep their functions.
//!
//! Such a type may have no `Clone` and no `Debug`. So the laws are written on [`Recipe`]s, and each
//! operation is lifted to take and give those.

mod applicative;
mod choice;
mod functions;
mod functor;
mod monad;

use std::fmt::Debug;
use std::rc::Rc;

use crate::domains::Recipe;
use crate::engine::{Equality, Values};
use crate::{Domain, Outcome, Suite};
use applicative::Applicative;
use choice::Choice;
use functor::Functor;
use monad::Monad;

const SOURCE: &str = "category theory";

/// What the elements of a computation must be.
trait Element: Clone + PartialEq + Debug + 'static {}

impl<A: Clone + PartialEq + Debug + 'static> Element for A {}

type Compare<M> = dyn Fn(&Recipe<M>, &Recipe<M>) -> Outcome;

/// The values that every law draws from, and their equality.
struct Operands<M, A> {
    values: Domain<Recipe<M>>,
    /// The values for a place where their sizes multiply.
    small: Domain<Recipe<M>>,
    elements: Domain<A>,
    compare: Rc<Compare<M>>,
}

/// Some computations of type `M` that give elements of type `A`, and the operations that were named so
/// far. [`computations`] or [`computations_run_on`] makes this, and [`suite`](Self::suite) gives its laws.
#[must_use = "name some operations, such as `.monad(..)`, and then call `.suite()`"]
pub struct Computations<M, A> {
    operands: Operands<M, A>,
    functor: Option<Functor<M, A>>,
    applicative: Option<Applicative<M, A>>,
    monad: Option<Monad<M, A>>,
    choice: Option<Choice<M>>,
}

/// The laws of `map`, `zip`, `and_then` and `or` on some `values`, which give `elements` and are compared by
/// their domain's equality. The operations take their operands by value, and may keep their functions.
///
/// ```
/// use lawcheck::{Domain, laws};
///
/// let digits = Domain::range(0..10_u8);
/// laws::computations(digits.clone().option(), digits)
///     .functor(Option::map)
///     .monad(Some, Option::and_then)
///     .choice(|| None, Option::or)
///     .suite()
///     .must_hold("choice.left-catch")
///     .assert();
/// ```
pub fn computations<M: Debug + 'static, A: Clone + PartialEq + Debug + 'static, E: Equality<M>>(
    values: Domain<M, E>,
    elements: Domain<A>,
) -> Computations<M, A> {
    let recipes = values.recipes(Some(|value| format!("{value:?}")));
    Computations::new(&recipes, elements, move |left, right| {
        values.equal(&left.make(), &right.make())
    })
}

/// As [`computations`], for values that are equal if `run` gives the same for both on all `inputs`. It
/// uses the value up, and the type needs no `Debug`. [`Values::observed_on`] says how inputs are searched.
///
/// ```
/// use lawcheck::{Domain, laws};
/// use std::iter;
///
/// type Items = Box<dyn Iterator<Item = u8>>;
/// let digits = Domain::range(0..10_u8);
/// let iterators = digits.clone().vec().map(|v| Box::new(v.into_iter()) as Items);
/// laws::computations_run_on(iterators, digits, Domain::range(0..50), |items, &n| Vec::from_iter(items.take(n)))
///     .monad(|a| Box::new(iter::once(a)), |items, f| Box::new(items.flat_map(f)))
///     .suite()
///     .cases(500)
///     .assert();
/// ```
pub fn computations_run_on<
    M: 'static,
    A,
    I: Debug + 'static,
    R: PartialEq + Debug + 'static,
    E,
    F,
>(
    values: Domain<M, E>,
    elements: Domain<A>,
    inputs: Domain<I, F>,
    run: impl Fn(M, &I) -> R + 'static,
) -> Computations<M, A>
where
    A: Clone + PartialEq + Debug + 'static,
{
    let recipes =
        (values.recipes(None)).observed_on(inputs, move |recipe, input| run(recipe.make(), input));
    Computations::new(&recipes.clone(), elements, move |left, right| {
        recipes.equal(left, right)
    })
}

impl<M: 'static, A: Clone + PartialEq + Debug + 'static> Computations<M, A> {
    fn new(
        recipes: &Values<Recipe<M>>,
        elements: Domain<A>,
        compare: impl Fn(&Recipe<M>, &Recipe<M>) -> Outcome + 'static,
    ) -> Self {
        Self {
            operands: Operands {
                values: recipes.to_domain(),
                small: recipes.to_domain().only_small(),
                // A law on elements alone compares computations too, so it needs their `input`.
                elements: elements.with_inputs_of(recipes),
                compare: Rc::new(compare),
            },
            functor: None,
            applicative: None,
            monad: None,
            choice: None,
        }
    }

    /// Names `map`, which must keep identities and compositions.
    pub fn functor(mut self, map: impl Fn(M, Box<dyn Fn(A) -> A>) -> M + 'static) -> Self {
        self.functor = Some(Functor::new(map));
        self
    }

    /// Names `pure`, which gives an element and has no effect, and `zip`, which runs two computations in
    /// order and joins their elements with a function.
    pub fn applicative(
        mut self,
        pure: impl Fn(A) -> M + 'static,
        zip: impl Fn(M, M, Box<dyn Fn(A, A) -> A>) -> M + 'static,
    ) -> Self {
        self.applicative = Some(Applicative::new(pure, zip));
        self
    }

    /// Names `pure` and `bind`, which Rust calls `and_then` or `flat_map`. Any `map` and `zip` must
    /// then agree with those that these two define.
    pub fn monad(
        mut self,
        pure: impl Fn(A) -> M + 'static,
        bind: impl Fn(M, Box<dyn Fn(A) -> M>) -> M + 'static,
    ) -> Self {
        self.monad = Some(Monad::new(pure, bind));
        self
    }

    /// Names `zero`, which fails or gives nothing, and `or`. They must be a monoid. The further laws of
    /// choice are optional: the report says which hold, and [`Suite::must_hold`] pins one.
    pub fn choice(
        mut self,
        zero: impl Fn() -> M + 'static,
        or: impl Fn(M, M) -> M + 'static,
    ) -> Self {
        self.choice = Some(Choice::new(zero, or));
        self
    }

    /// The laws of the operations that were named, and the laws between them.
    ///
    /// # Panics
    ///
    /// If no operation was named.
    #[track_caller]
    pub fn suite(self) -> Suite {
        let operands = &self.operands;
        let (functor, applicative) = (self.functor.as_ref(), self.applicative.as_ref());
        let (monad, choice) = (self.monad.as_ref(), self.choice.as_ref());
        let suites = [
            functor.map(|functor| functor.laws(operands)),
            applicative.map(|applicative| applicative.laws(operands)),
            applicative
                .zip(functor)
                .map(|(own, functor)| own.laws_with_map(functor, operands)),
            monad.map(|monad| monad.laws(operands)),
            monad
                .zip(functor)
                .map(|(own, functor)| own.laws_with_map(functor, operands)),
            monad
                .zip(applicative)
                .map(|(own, applicative)| own.laws_with_zip(applicative, operands)),
            choice.map(|choice| choice.laws(operands)),
            choice
                .zip(functor)
                .map(|(own, functor)| own.laws_with_map(functor, operands)),
            choice
                .zip(monad)
                .map(|(own, monad)| own.laws_with_bind(monad, operands)),
        ];
        let all = suites.into_iter().flatten().reduce(Suite::and);
        all.expect("name an operation, such as `.monad(..)`, before `.suite()`")
            .about::<M>()
    }
}
