//! The macro that states a property.

/// Makes a [`Property`](crate::engine::Property) from variables, an optional
/// premise, and a body that gives an [`Outcome`](crate::Outcome) or a `bool`.
/// Each variable is a reference to a value of its domain, or a pattern for that reference.
/// A variable that is declared `mut` is an owned value.
///
/// ```
/// use lawcheck::engine::{Budget, Verdict, search};
/// use lawcheck::{Domain, equal, for_all};
///
/// let bytes = Domain::<u8>::arbitrary();
/// let division = for_all!((a in bytes, b in bytes) if *b != 0 => equal(a / b * b + a % b, *a));
/// assert_eq!(search(&division, Budget::default()).verdict, Verdict::Proved);
/// ```
#[macro_export]
macro_rules! for_all {
    (($($variables:tt)*) $(if $premise:expr)? => $body:expr $(,)?) => {
        $crate::__for_all!([] ($($variables)*) $(if $premise)? => $body)
    };
}

/// Takes the variables one at a time. Each becomes `(key, pattern, [its names], domain, access)`, where
/// `key` is a new identifier each time, by the hygiene of macros, and `access` is `borrowed` or `owned`.
/// The names are bound to a
/// placeholder while the later domains are made, so that a domain which uses one does not compile.
#[doc(hidden)]
#[macro_export]
macro_rules! __for_all {
    (@borrowed $picked:ident, $case:ident) => {
        $picked.at($case)
    };
    (@owned $picked:ident, $case:ident) => {{
        #[allow(unused_imports)]
        use $crate::engine::LacksClone as _;
        $picked.owned($case, $picked.clone_of_type())
    }};
    ([$($done:tt)*] (mut $name:ident in $domain:expr $(, $($more:tt)*)?) $($law:tt)*) => {
        $crate::__for_all!([$($done)* (key, mut $name, [$name], $domain, owned)] ($($($more)*)?) $($law)*)
    };
    ([$($done:tt)*] ($name:ident in $domain:expr $(, $($more:tt)*)?) $($law:tt)*) => {
        $crate::__for_all!([$($done)* (key, $name, [$name], $domain, borrowed)] ($($($more)*)?) $($law)*)
    };
    ([$($done:tt)*] (&$name:ident in $domain:expr $(, $($more:tt)*)?) $($law:tt)*) => {
        $crate::__for_all!([$($done)* (key, &$name, [$name], $domain, borrowed)] ($($($more)*)?) $($law)*)
    };
    ([$($done:tt)*] (($($name:ident),+) in $domain:expr $(, $($more:tt)*)?) $($law:tt)*) => {
        $crate::__for_all!([$($done)* (key, ($($name),+), [$($name)+], $domain, borrowed)] ($($($more)*)?) $($law)*)
    };
    ([$($done:tt)*] ($pattern:pat in $domain:expr $(, $($more:tt)*)?) $($law:tt)*) => {
        $crate::__for_all!([$($done)* (key, $pattern, [], $domain, borrowed)] ($($($more)*)?) $($law)*)
    };
    ([$(($key:ident, $pattern:pat, [$($name:ident)*], $domain:expr, $access:ident))*] () $(if $premise:expr)? => $body:expr) => {{
        #[allow(unused_imports)]
        use $crate::__given::AlreadyADomain as _;
        #[allow(unused_mut)]
        let mut variables = $crate::engine::Variables::default();
        $(
            let name = stringify!($pattern).trim_start_matches(['&', ' ']).trim_start_matches("mut ");
            let $key = variables.add(name, &$crate::__given::Given(&$domain).domain());
            $(
                #[allow(unused_variables, non_snake_case)]
                let $name = $crate::__given::use_flat_map_to_depend_on_this_variable;
            )*
        )*
        variables.check_all(::std::boxed::Box::new(move |cases| {
            $(let $key = cases.of($key);)*
            let _premised = cases.premised();
            let law = |_case: usize| -> $crate::Outcome {
                $(
                    #[allow(unused_mut)]
                    let $pattern = $crate::__for_all!(@$access $key, _case);
                )*
                $(
                    let met: bool = !_premised || $premise;
                    if !met {
                        $crate::engine::forgive_failed_comparisons();
                        return $crate::Outcome::Unmet;
                    }
                )?
                $crate::Outcome::from($body)
            };
            while let ::core::option::Option::Some(case) = cases.begin() {
                cases.finish(law(case));
            }
        }))
    }};
}
