//! The macro that lists the calls.

/// The [`Domain`](crate::Domain) of the values that some calls can build. A counterexample shows
/// those calls as Rust.
///
/// ```
/// use lawcheck::{Domain, built, law};
/// use std::time::Duration;
///
/// let millis = Domain::<u64>::any();
/// let times = built!(|times| {
///     (ms in millis) => Duration::from_millis(ms),
///     (a in times, b in times) => a.checked_sub(b),
///     (mut time in times, n in 1..=9_u32) => { time /= n; time },
/// });
/// let report = law!("whole", (time in times) => time.subsec_nanos() % 1_000 == 0).check();
/// assert!(report.to_string().contains("Duration::from_millis(1_u64); time /= 3_u32;"));
/// ```
///
/// The name between the bars stands for the domain itself. A call that takes a value of that domain
/// is a *step*, and the others are *constructors*. Each variable is an owned value. A call that panics,
/// or gives `None` or `Err`, gives no value. Earlier calls count as simpler.
///
/// The first call must be a constructor that fixes the type, unless you write the type, as in
/// `|times: Duration|`. Up to 100 steps follow the nested calls of a value. To change that number, write
/// `built!(steps = 5, |times| { .. })`.
#[macro_export]
macro_rules! built {
    (steps = $steps:expr, |$own:tt: $type:ty| { $($variables:tt => $body:expr),+ $(,)? }) => {
        $crate::__built::domain::<$type>($steps, stringify!($type), &|$own, calls| {
            $($crate::__call!(calls, known, $variables => $body);)+
        })
    };
    (steps = $steps:expr, |$own:tt| { $first:tt => $first_body:expr $(, $variables:tt => $body:expr)* $(,)? }) => {
        $crate::__built::domain($steps, "", &|$own, calls| {
            $crate::__call!(calls, unknown, $first => $first_body);
            $($crate::__call!(calls, known, $variables => $body);)*
        })
    };
    (|$($rest:tt)*) => {
        $crate::built!(steps = $crate::__built::DEFAULT_STEPS, |$($rest)*)
    };
}

/// Adds one call, where the domain's type is `known` or still `unknown`. It takes the variables one at
/// a time. Each becomes `(key, [mut], name, domain)`, where `key` is a new identifier each time, by the
/// hygiene of macros.
#[doc(hidden)]
#[macro_export]
macro_rules! __call {
    ($calls:ident, $type:ident, ($($variables:tt)*) => $body:expr) => {
        $crate::__call!(@next ($calls, $type, stringify!(($($variables)*) => $body), $body) [] $($variables)*)
    };
    (@next $call:tt [$($done:tt)*] mut $name:ident in $domain:expr $(, $($more:tt)*)?) => {
        $crate::__call!(@next $call [$($done)* (key, [mut], $name, $domain)] $($($more)*)?)
    };
    (@next $call:tt [$($done:tt)*] $name:ident in $domain:expr $(, $($more:tt)*)?) => {
        $crate::__call!(@next $call [$($done)* (key, [], $name, $domain)] $($($more)*)?)
    };
    (
        @next ($calls:ident, $type:ident, $whole:expr, $body:expr)
        [$(($key:ident, [$($mut:tt)?], $name:ident, $domain:expr))*]
    ) => {{
        #[allow(unused_imports)]
        use $crate::__built::probes::{DropError as _, Keep as _, KeepOwnType as _, Unwrap as _};
        #[allow(unused_imports)]
        use $crate::__built::probes::{WriteAsDebug as _, WriteExactly as _, WriteNothing as _};
        #[allow(unused_imports)]
        use $crate::__given::AlreadyADomain as _;
        $(
            let $key = $crate::__built::Variable::over(&$crate::__given::Given(&$domain).domain());
            $calls.declare(stringify!($name), concat!($(stringify!($mut))?), &$key, (&&&$key).writer());
        )*
        let _value_type = $calls.value_type();
        $calls.define($whole, stringify!($body), move |_arguments| {
            $(let $($mut)? $name = $key.take(_arguments)?;)*
            #[allow(clippy::redundant_closure_call)]
            let returned = $crate::__built::probes::Returned::new((|| $body)());
            ::core::option::Option::Some((&&&$crate::__call!(@$type returned, _value_type)).value())
        });
    }};
    (@known $returned:ident, $value_type:ident) => {
        $crate::__built::probes::WithTargetType($returned, $value_type).infer_type()
    };
    (@unknown $returned:ident, $value_type:ident) => {
        $returned
    };
}
