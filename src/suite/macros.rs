//! A user's own law.

/// The [`Suite`](crate::Suite) of one law: an id, variables with their domains,
/// an optional premise, and a body that gives an [`Outcome`](crate::Outcome) or
/// a `bool`. Each variable is a reference.
///
/// ```
/// use lawcheck::{Domain, equal, law};
///
/// let ints = Domain::<u32>::arbitrary();
/// law!("division", (a in ints, b in ints) if *b != 0 => equal(a / b * b + a % b, *a)).assert();
/// ```
///
/// The report quotes the code, unless a statement follows the id:
///
/// ```
/// # use lawcheck::{Domain, law};
/// law!("abs": "|a| ≥ 0", (a in Domain::<i8>::arbitrary()) => a.wrapping_abs() >= 0)
///     .known_failure("abs")
///     .assert();
/// ```
#[macro_export]
macro_rules! law {
    ($id:literal : $statement:expr, $($law:tt)+) => {
        $crate::Suite::law($id, $statement, $crate::for_all!($($law)+))
    };
    ($id:expr, ($($variables:tt)*) $(if $premise:expr)? => $body:expr $(,)?) => {
        $crate::Suite::law(
            $id,
            concat!($(stringify!($premise), " ⇒ ",)? stringify!($body)),
            $crate::for_all!(($($variables)*) $(if $premise)? => $body),
        )
    };
}
