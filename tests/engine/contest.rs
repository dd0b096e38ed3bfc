//! Reads the benchmark's false laws for lawcheck alone.

pub struct Contest {
    pub name: &'static str,
    pub suite: fn() -> lawcheck::Suite,
}

macro_rules! contest {
    ($name:literal, $variables:tt $(if $premise:expr)? => $claim:expr; by $family:expr) => {
        $crate::contest::Contest { name: $name, suite: || $family }
    };
    ($name:literal, ($($variable:ident: $type:ty),*) $(if $premise:expr)? => $claim:expr) => {
        contest!($name, () => (); by lawcheck::Suite::law("law", $name, lawcheck::for_all!(
            ($($variable in lawcheck::Domain::<$type>::arbitrary()),*) $(if $premise)? => $claim
        )))
    };
}
