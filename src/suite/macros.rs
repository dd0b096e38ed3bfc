//! A user's own law.

/// The [`Suite`](crate::Suite) of one law: an id, variables with their domains,
/// an optional premise, and a body that gives an [`Outcome`](crate::Outcome), a `bool` or `()`.
/// Each variable is a reference, unless it is declared `mut`. Then it is an owned value.
///
/// ```
/// use lawcheck::{Domain, equal, law};
///
/// let ints = Domain::<u32>::arbitrary();
/// law!("division", (a in ints, b in ints) if *b != 0 => equal(a / b * b + a % b, *a)).assert();
/// ```
///
/// A range stands for its domain, and a variable may be a pattern. A body of assertions holds if
/// it returns, and one that fails gives the verdict `panicked`:
///
/// ```
/// # use lawcheck::{Domain, law};
/// let pairs = Domain::<(u8, u8)>::arbitrary();
/// law!("bounds", (n in 1..20_usize, (a, b) in pairs) => {
///     assert!(*n < 20, "n is {n}");
///     assert_eq!(a.max(b), b.max(a));
/// })
/// .assert();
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
///
/// Only the outcome that the body returns is checked, so the compiler warns if one is dropped. Join
/// several with [`Outcome::and`](crate::Outcome::and).
///
/// The body may use `?` on a `Result`. An `Err` refutes the law:
///
/// ```
/// # use lawcheck::{Domain, equal, law};
/// law!("parse", (n in Domain::<i64>::arbitrary()) => equal(n.to_string().parse::<i64>()?, *n)).assert();
/// ```
#[macro_export]
macro_rules! law {
    ($id:literal : $statement:expr, ($($variables:tt)*) $(if $premise:expr)? => $body:expr $(,)?) => {
        $crate::law!(@stated $id, $statement, ($($variables)*) $(if $premise)? => $body)
    };
    (@stated $id:expr, $statement:expr, $variables:tt $(if $premise:expr)? => $body:expr) => {
        $crate::Suite::law(
            $id,
            $statement,
            $crate::for_all!($variables $(if $premise)? => {
                #[allow(unused_imports)]
                use $crate::__body::{ConcludeFallback as _, FinishByStoring as _, FinishPlainly as _, FinishRefused as _};
                $crate::__body::run::<{ $crate::__body::may_raise(stringify!($body)) }, _>(|#[allow(unused_mut)] mut end| {
                    #[allow(clippy::diverging_sub_expression, clippy::unit_arg)]
                    let outcome = $crate::__body::Last($body).conclude();
                    end.finish(outcome)
                })
            }),
        )
    };
    ($id:expr, ($($variables:tt)*) $(if $premise:expr)? => $body:expr $(,)?) => {
        $crate::law!(
            @stated $id,
            $crate::__body::on_one_line(concat!($(stringify!($premise), " ⇒ ",)? stringify!($body))),
            ($($variables)*) $(if $premise)? => $body
        )
    };
}
