//! The signature of a type's own operators, for [`signature!`](crate::signature).
//!
//! The probes work as those of [`contracts`](crate::laws::contracts) do, and that module's probes
//! find the operators. Nothing here is for direct use.

use std::any::{Any, type_name};
use std::fmt::Debug;
use std::marker::PhantomData;

use num_traits::{One, Zero};

use super::Signature;
use super::explorer::Bounds;
use crate::Domain;
use crate::engine::Equality;
use crate::laws::contracts::Forms;
use crate::type_names::short_name;

/// These keep an unoptimised test to seconds. Size 5 is that of associativity, and a type with all of a
/// number's operators then has too many terms, most of whose laws nobody wants to read.
const QUICK: Bounds = Bounds {
    size: 5,
    terms: 2_000,
};

/// The [`Discovery`](crate::Discovery) of the laws that the operators of a domain's type obey.
/// It is short for `signature!(domain).discover()`; see [`signature!`](crate::signature).
///
/// ```
/// use lawcheck::{Domain, discover};
///
/// let found = discover!(Domain::<bool>::arbitrary());
/// assert!(found.laws().any(|law| law == "!!x = x"));
/// ```
#[macro_export]
macro_rules! discover {
    ($domain:expr $(,)?) => {
        $crate::signature!($domain).discover()
    };
}

/// The [`Signature`](crate::Signature) of a domain's type. Until its [`size`](crate::Signature::size) is
/// set, discovery ends after size 5 or at 2,000 terms.
///
/// It has each of `+ - * / % & | ^` and the prefix `-` and `!` that takes and gives the type, by
/// value or by reference. Its constants are `0` and `1` from num-traits' `Zero` and `One`, and
/// `default` from `Default`.
///
/// ```
/// use lawcheck::{Domain, signature};
/// use std::collections::BTreeSet;
///
/// let sets = signature!(Domain::<BTreeSet<u8>>::arbitrary());
/// sets.laws("x - x = default").assert();
/// ```
///
/// In a generic function it sees only the traits that the bounds name.
///
/// # Panics
///
/// If the type has none of those operators.
#[macro_export]
macro_rules! signature {
    ($domain:expr $(,)?) => {{
        #[allow(unused_imports)]
        use $crate::{__operators::LacksConstant as _, laws::contracts::Lacks as _};
        let subject = $crate::__probe!(subject $domain).with_equality();
        let unary = [$crate::__probe!(unary subject, Neg), $crate::__probe!(unary subject, Not)];
        $crate::__operators::Operators::new(subject.domain(), $crate::__probe!(binary subject, subject), unary)
            .with_zero()
            .with_one()
            .with_default()
            .signature()
    }};
}

/// The operations of `T` that were found so far.
pub struct Operators<T>(Signature, PhantomData<T>);

impl<T: Debug + 'static> Operators<T> {
    #[track_caller]
    pub fn new<E: Equality<T>>(
        domain: &Domain<T, E>,
        binary: [Forms; 10],
        unary: [Forms; 2],
    ) -> Self {
        let mut signature = Signature::new().domain(domain.clone()).within(QUICK);
        let unboxed =
            |result: Box<dyn Any>| *result.downcast::<T>().expect("the operator gives a `T`");
        for (symbol, apply) in binary.iter().filter_map(Forms::closed) {
            // The language of laws has no shifts.
            if crate::text::operators::is_infix(symbol) {
                signature = signature.op(symbol, move |a: &T, b: &T| unboxed(apply(a, b)));
            }
        }
        for (symbol, apply) in unary.iter().filter_map(Forms::closed) {
            signature = signature.op(symbol, move |a: &T| unboxed(apply(a, &())));
        }
        assert!(
            signature.has_operations(),
            "`{}` has no operator that takes and gives that type; name its operations with \
             `Signature::new().domain(..).op(..)`. In a generic function, only the traits in its \
             bounds are seen",
            short_name(type_name::<T>())
        );
        Self(signature, PhantomData)
    }

    pub fn signature(self) -> Signature {
        self.0
    }

    fn with_constant(self, name: &str, value: fn() -> T) -> Self {
        Self(self.0.op(name, value), PhantomData)
    }
}

impl<T: Zero + Debug + 'static> Operators<T> {
    pub fn with_zero(self) -> Self {
        self.with_constant("0", T::zero)
    }
}

impl<T: One + Debug + 'static> Operators<T> {
    pub fn with_one(self) -> Self {
        self.with_constant("1", T::one)
    }
}

impl<T: Default + Debug + 'static> Operators<T> {
    pub fn with_default(self) -> Self {
        self.with_constant("default", T::default)
    }
}

/// What each probe does on a type that lacks its trait.
pub trait LacksConstant: Sized {
    fn with_zero(self) -> Self {
        self
    }

    fn with_one(self) -> Self {
        self
    }

    fn with_default(self) -> Self {
        self
    }
}

impl<T> LacksConstant for Operators<T> {}
