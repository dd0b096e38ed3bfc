//! The macro that states a property.

/// Makes a [`Property`](crate::engine::Property) from variables, an optional
/// premise, and a body that gives an [`Outcome`](crate::Outcome) or a `bool`.
/// Each variable is a reference to a value of its domain.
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
    (($($name:ident in $domain:expr),* $(,)?) $(if $premise:expr)? => $body:expr $(,)?) => {{
        #[allow(unused_mut)]
        let mut variables = $crate::engine::Variables::default();
        $(let $name = variables.add(stringify!($name), &$domain);)*
        let property = variables.check_all(::std::boxed::Box::new(move |cases| {
            $(let $name = cases.of($name);)*
            let _premised = cases.premised();
            // An outcome that is dropped would let a false law pass.
            #[deny(unused_must_use)]
            let law = |_case: usize| -> $crate::Outcome {
                $(let $name = $name.at(_case);)*
                $(
                    let met: bool = !_premised || $premise;
                    if !met {
                        return $crate::Outcome::Unmet;
                    }
                )?
                $crate::Outcome::from($body)
            };
            while let ::core::option::Option::Some(case) = cases.begin() {
                cases.finish(law(case));
            }
        }));
        property.written_as(stringify!($body))
    }};
}
