//! One `#[test]` for each law of a family.

/// Makes a module with one `#[test]` for each law of a family of [`laws`](crate::laws).
///
/// ```
/// use lawcheck::{Domain, law, law_tests};
///
/// // The tests `words::ord_transitive`, `words::eq_reflexive`, and so on.
/// law_tests!(words: ord(Domain::<String>::arbitrary()));
/// law_tests!(bits: num::boolean_algebra(Domain::<u8>::arbitrary()).cases(500));
///
/// // With `=`, any suite is one test.
/// law_tests!(doubling = law!("even", (n in Domain::range(0..99)) => n * 2 % 2 == 0));
/// ```
///
/// `.seed`, `.cases`, `.named` and `.known_failure` may follow a family. A
/// method that changes which laws there are needs the form with `=`:
///
/// ```compile_fail
/// # use lawcheck::{Domain, law_tests, laws};
/// law_tests!(both: ord(Domain::of([1])).and(laws::hash(Domain::of([1]))));
/// ```
#[macro_export]
macro_rules! law_tests {
    ($name:ident = $suite:expr $(,)?) => {
        #[test]
        fn $name() {
            $crate::Suite::assert(&$suite);
        }
    };
    ($name:ident : num :: $family:ident $($call:tt)+) => {
        $crate::__family_tests!($name [num ::] $family $($call)+);
    };
    ($name:ident : $family:ident $($call:tt)+) => {
        $crate::__family_tests!($name [] $family $($call)+);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __family_tests {
    ($name:ident [$($module:tt)*] $family:ident $(::<$($types:ty),+>)? ($($arguments:tt)*)
        $(.$method:ident($($setting:tt)*))* $(,)?) => {
        $($crate::__family_tests!(@keeps_the_laws $method);)*

        #[cfg(test)]
        mod $name {
            #[allow(unused_imports)]
            use super::*;

            fn __suite() -> $crate::Suite {
                $crate::laws::$($module)*$family$(::<$($types),+>)?($($arguments)*)
                    $(.$method($($setting)*))*
            }

            $crate::__laws_of!([$crate::__family_tests] $family);
            $crate::__family_tests!(@units [$($module)*] $family);
        }
    };
    (@units [] $family:ident) => {};
    (@units $module:tt lattice) => {};
    (@units $module:tt distributive_lattice) => {};
    (@units $module:tt boolean_algebra) => {};
    (@units $module:tt $family:ident) => {
        #[test]
        fn is_zero_and_is_one() {
            __suite().assert_units();
        }
    };
    (@law all) => {
        #[test]
        fn holds() {
            __suite().assert();
        }
    };
    (@law $law:ident) => {
        #[test]
        fn $law() {
            __suite().only_test(stringify!($law)).assert();
        }
    };
    (@keeps_the_laws seed) => {};
    (@keeps_the_laws cases) => {};
    (@keeps_the_laws named) => {};
    (@keeps_the_laws known_failure) => {};
    (@keeps_the_laws $method:ident) => {
        compile_error!(concat!(
            "`.", stringify!($method), "` cannot follow a family in `law_tests!`; ",
            "write `law_tests!(name = suite)` to make any suite one test"
        ));
    };
}

/// Calls `$then!(@law name)` for each law of a family: those of its parents,
/// then its own. A test needs its name at compile time, so the names are listed
/// here too. A family that is not listed is one test.
#[doc(hidden)]
#[macro_export]
macro_rules! __laws_of {
    (@call [$($then:tt)+] $law:ident) => { $($then)+!(@law $law); };
    ($then:tt partial_eq) => { $crate::__laws_of!($then :
        partial_eq_symmetric partial_eq_transitive partial_eq_ne); };
    ($then:tt eq) => { $crate::__laws_of!($then partial_eq: eq_reflexive); };
    ($then:tt partial_ord) => { $crate::__laws_of!($then partial_eq:
        partial_ord_eq partial_ord_lt partial_ord_gt partial_ord_le partial_ord_ge
        partial_ord_dual partial_ord_transitive); };
    ($then:tt ord) => { $crate::__laws_of!($then partial_ord:
        eq_reflexive ord_partial_cmp ord_eq ord_transitive ord_min ord_max ord_clamp); };
    ($then:tt total_order) => { $crate::__laws_of!($then :
        total_order_reflexive total_order_antisymmetric total_order_transitive); };
    ($then:tt hash) => { $crate::__laws_of!($then eq: hash_eq); };
    ($then:tt borrow_hash) => { $crate::__laws_of!($then : borrow_eq borrow_hash); };
    ($then:tt borrow_ord) => { $crate::__laws_of!($then : borrow_eq borrow_ord); };
    ($then:tt borrow) => { $crate::__laws_of!($then borrow_hash: borrow_ord); };
    ($then:tt clone) => { $crate::__laws_of!($then : clone_equal clone_clone_from); };
    ($then:tt iterator) => { $crate::__laws_of!($then :
        iterator_size_hint iterator_nth iterator_fold); };
    ($then:tt exact_size_iterator) => { $crate::__laws_of!($then iterator:
        exact_size_size_hint exact_size_len); };
    ($then:tt double_ended_iterator) => { $crate::__laws_of!($then iterator:
        double_ended_reverse double_ended_turns double_ended_size_hint double_ended_nth_back
        double_ended_rfold); };
    ($then:tt fused_iterator) => { $crate::__laws_of!($then iterator: fused_ended); };
    ($then:tt preorder) => { $crate::__laws_of!($then : relation_reflexive relation_transitive); };
    ($then:tt equivalence) => { $crate::__laws_of!($then preorder: relation_symmetric); };
    ($then:tt partial_order) => { $crate::__laws_of!($then preorder: relation_antisymmetric); };
    ($then:tt semigroup) => { $crate::__laws_of!($then : semigroup_associative); };
    ($then:tt commutative_semigroup) => { $crate::__laws_of!($then semigroup:
        semigroup_commutative); };
    ($then:tt semilattice) => { $crate::__laws_of!($then commutative_semigroup:
        semigroup_idempotent); };
    ($then:tt bounded_semilattice) => { $crate::__laws_of!($then semilattice: monoid_identity); };
    ($then:tt monoid) => { $crate::__laws_of!($then semigroup: monoid_identity); };
    ($then:tt commutative_monoid) => { $crate::__laws_of!($then monoid: semigroup_commutative); };
    ($then:tt group) => { $crate::__laws_of!($then monoid: group_inverse); };
    ($then:tt commutative_group) => { $crate::__laws_of!($then group: semigroup_commutative); };
    ($then:tt additive_monoid) => { $crate::__laws_of!($then commutative_monoid:); };
    ($then:tt additive_group) => { $crate::__laws_of!($then commutative_group:); };
    ($then:tt multiplicative_monoid) => { $crate::__laws_of!($then monoid:); };
    ($then:tt lattice) => { $crate::__laws_of!($then :
        lattice_join_associative lattice_join_commutative lattice_join_idempotent
        lattice_meet_associative lattice_meet_commutative lattice_meet_idempotent
        lattice_absorption); };
    ($then:tt bounded_lattice) => { $crate::__laws_of!($then lattice:
        lattice_bottom lattice_top); };
    ($then:tt distributive_lattice) => { $crate::__laws_of!($then lattice: lattice_distributive); };
    ($then:tt boolean_algebra) => { $crate::__laws_of!($then bounded_lattice:
        lattice_distributive boolean_complement); };
    ($then:tt distributive) => { $crate::__laws_of!($then :
        semiring_left_distributive semiring_right_distributive); };
    ($then:tt semiring) => { $crate::__laws_of!($then distributive:
        semiring_add_associative semiring_add_commutative semiring_add_identity
        semiring_mul_associative semiring_mul_identity semiring_zero_annihilates); };
    ($then:tt commutative_semiring) => { $crate::__laws_of!($then semiring:
        semiring_mul_commutative); };
    ($then:tt idempotent_semiring) => { $crate::__laws_of!($then semiring:
        semiring_add_idempotent); };
    ($then:tt kleene_algebra) => { $crate::__laws_of!($then idempotent_semiring:
        kleene_left_unfold kleene_right_unfold kleene_left_induction kleene_right_induction); };
    ($then:tt ring) => { $crate::__laws_of!($then semiring: ring_negative); };
    ($then:tt commutative_ring) => { $crate::__laws_of!($then ring: semiring_mul_commutative); };
    ($then:tt field) => { $crate::__laws_of!($then commutative_ring:
        field_reciprocal field_nontrivial); };
    ($then:tt monoid_homomorphism) => { $crate::__laws_of!($then :
        function_homomorphism function_unit); };
    ($then:tt functor) => { $crate::__laws_of!($then : functor_identity functor_composition); };
    ($then:tt monad) => { $crate::__laws_of!($then :
        monad_left_identity monad_right_identity monad_associative); };
    ($then:tt idiom) => { $crate::__laws_of!($then functor:
        idiom_identity idiom_composition idiom_homomorphism idiom_interchange idiom_map); };
    ($then:tt collection_monad) => { $crate::__laws_of!($then functor monad:
        collection_union_associative collection_union_identity collection_join_empty
        collection_join_union collection_right_zero collection_elements); };
    ($then:tt monad_algebra) => { $crate::__laws_of!($then : algebra_return algebra_join); };
    ($then:tt traversal) => { $crate::__laws_of!($then functor:
        traversal_pure traversal_once_each traversal_idiom_morphism traversal_composition); };
    ($then:tt $other:ident) => { $crate::__laws_of!($then : all); };
    ($then:tt $($parent:ident)* : $($law:ident)*) => {
        $($crate::__laws_of!($then $parent);)*
        $($crate::__laws_of!(@call $then $law);)*
    };
}
