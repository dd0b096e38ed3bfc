//! The strategies that a user of proptest would write for the benchmark's types.

use proptest::prelude::{Arbitrary, BoxedStrategy, Just, Strategy, any, prop_oneof};

use crate::false_laws::types::*;

macro_rules! strategies {
    ($($name:ident $(<$parameter:ident>)? => $strategy:expr;)*) => {$(
        impl$(<$parameter: Arbitrary + 'static>)? Arbitrary for $name$(<$parameter>)? {
            type Parameters = ();
            type Strategy = BoxedStrategy<Self>;

            fn arbitrary_with((): ()) -> Self::Strategy {
                $strategy.boxed()
            }
        }
    )*};
}

strategies! {
    Shrinking<T> => any::<T>().prop_map(Self);
    Unshrinking<T> => any::<T>().prop_map(Self);
    Version => any::<(u32, u32, u32, Option<String>)>().prop_map_into();
    Fraction => any::<(i32, i32)>().prop_map_into();
    Point => any::<(f64, f64)>().prop_map_into();
    Account => any::<(String, u64, bool)>().prop_map_into();
    Register => any::<(String, u64, u16)>().prop_map_into();
    Span => any::<(u32, u32, bool)>().prop_map_into();
    Expr => prop_oneof![Just(Self::Variable), any::<i32>().prop_map(Self::Number)]
        .prop_recursive(6, 64, 2, |term| prop_oneof![
            (term.clone(), term.clone()).prop_map(|(a, b)| Self::Sum(a.into(), b.into())),
            (term.clone(), term).prop_map(|(a, b)| Self::Quotient(a.into(), b.into())),
        ]);
    Tree => Just(Self::Leaf).prop_recursive(7, 64, 2, |tree| {
        (tree.clone(), any::<u8>(), tree).prop_map(|(l, key, r)| Self::Node(l.into(), key, r.into()))
    });
}
