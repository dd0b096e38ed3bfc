//! The macros that probe a type.

/// The [`Suite`](crate::Suite) of every contract that the traits of a domain's type imply:
/// comparison, hashing, cloning, borrowing, iteration, the forms of each operator, `Sum`,
/// `Product`, `Zero` and `One`. [`ids`](crate::Suite::ids) lists what it found.
///
/// ```
/// use lawcheck::{Domain, contracts};
///
/// #[derive(Clone, Debug, PartialEq, Eq, Hash)]
/// struct Id(u32);
///
/// let suite = contracts!(Domain::arbitrary().map(Id));
/// assert!(suite.ids().any(|id| id == "hash.eq"));
/// suite.assert();
/// ```
///
/// Each further domain adds the comparisons and operators between its type and the first:
///
/// ```
/// # use lawcheck::{Domain, contracts};
/// let times = Domain::<u32>::arbitrary().map(|ms| std::time::Duration::from_millis(ms.into()));
/// contracts!(times, Domain::<u32>::arbitrary()).only("mixed.mul.forms").assert();
/// ```
///
/// `contracts!(between: first, second)` has only those laws, and not the contracts of the first type.
///
/// No trait promises that the forms of an operator agree, that `Sum` and `Product` are folds, or
/// that both ends of an iterator give the same items. Leave such a law out with
/// [`without`](crate::Suite::without) if a type differs on purpose.
///
/// In a generic function it sees only the traits that the bounds name.
///
/// # Panics
///
/// If the type has no trait with a contract, or a further domain adds no law.
#[macro_export]
macro_rules! contracts {
    (between: $domain:expr, $other:expr $(,)?) => {{
        #[allow(unused_imports)]
        use $crate::laws::contracts::Lacks as _;
        let subject = $crate::__probe!(subject $domain).with_equality();
        $crate::__probe!(mixed subject, $other);
        subject.suite()
    }};
    ($domain:expr $(, $other:expr)* $(,)?) => {{
        #[allow(unused_imports)]
        use $crate::laws::contracts::Lacks as _;
        let subject = $crate::__probe!(subject $domain)
            .with_equality()
            .with_partial_eq()
            .with_eq()
            .with_partial_ord()
            .with_ord()
            .with_min_and_max()
            .with_hash()
            .with_clone()
            .with_copy()
            .noting_clone()
            .noting_iterator()
            .with_is_zero()
            .with_is_one()
            .with_sum()
            .with_sum_of_borrowed()
            .with_product()
            .with_product_of_borrowed();
        $crate::__probe!(borrowed_as subject:
            str, ::std::path::Path, ::std::ffi::OsStr, ::std::ffi::CStr, ::std::string::String);
        // The first probe that fits fixes the type of a domain such as `0..9`. `i32` comes first, so
        // that `0..9` becomes a range of `i32`, as in plain Rust.
        $crate::__probe!(borrowed_as_items subject:
            i32, u8, u16, u32, u64, u128, usize, i8, i16, i64, i128, isize, bool, char);
        $crate::__probe!(borrowed_as subject: [::std::string::String]);
        $crate::__probe!(borrowing subject, subject.borrowing::<$crate::laws::contracts::Pointee>().its_target());
        subject.add($crate::__probe!(iterator subject.domain(),
            value => $crate::laws::contracts::Iterable(value).iterated_by_reference()));
        subject.add_by_value(|copies, borrower| $crate::__probe!(lend copies.iterated_by_value(), borrower));
        subject.add_unary([$crate::__probe!(unary subject, Neg), $crate::__probe!(unary subject, Not)]);
        subject.add_binary($crate::__probe!(binary subject, subject));
        $($crate::__probe!(mixed subject, $other);)*
        subject.suite()
    }};
}

/// The [`Suite`](crate::Suite) of every iterator family that fits what `iter` makes of a
/// `&T`. A closure needs no types, and its iterator may borrow.
///
/// ```
/// use lawcheck::{Domain, iterator_contracts};
///
/// let suite = iterator_contracts!(Domain::<Vec<u8>>::arbitrary(), |bytes| bytes.chunks(3));
/// assert!(suite.ids().any(|id| id == "exact-size.len"));
/// suite.cases(500).assert();
/// ```
///
/// For a method that has arguments, or that changes or uses up its value, write the call with its
/// variables. As in a pattern, `ref` gives a `&T` and `ref mut` gives a `&mut T`. A case in which the
/// call itself panics is discarded.
///
/// ```
/// use lawcheck::{Domain, iterator_contracts};
///
/// let lists = Domain::<Vec<u8>>::any();
/// iterator_contracts!((ref mut list in lists, n in 0..9_usize) => list.drain(n..)).cases(500).assert();
/// ```
#[macro_export]
macro_rules! iterator_contracts {
    (($($variables:tt)*) => $call:expr $(,)?) => {
        $crate::__returned_iterator!($call, [] $($variables)*)
    };
    ($domain:expr, $iter:expr $(,)?) => {{
        #[allow(unused_imports)]
        use $crate::laws::contracts::Lacks as _;
        $crate::__probe!(iterator &$domain, value => $crate::laws::contracts::Source::new(value, $iter))
            .expect("a source lends itself")
    }};
}

/// Takes the variables of a call one at a time. Each becomes `(key, way, name, domain)`, where `key`
/// is a new identifier each time, by the hygiene of macros.
#[doc(hidden)]
#[macro_export]
macro_rules! __returned_iterator {
    ($call:expr, [$($done:tt)*] ref mut $name:ident in $domain:expr $(, $($more:tt)*)?) => {
        $crate::__returned_iterator!($call, [$($done)* (key, by_mut, $name, $domain)] $($($more)*)?)
    };
    ($call:expr, [$($done:tt)*] ref $name:ident in $domain:expr $(, $($more:tt)*)?) => {
        $crate::__returned_iterator!($call, [$($done)* (key, by_ref, $name, $domain)] $($($more)*)?)
    };
    ($call:expr, [$($done:tt)*] $name:ident in $domain:expr $(, $($more:tt)*)?) => {
        $crate::__returned_iterator!($call, [$($done)* (key, by_value, $name, $domain)] $($($more)*)?)
    };
    ($call:expr, [$(($key:ident, $way:ident, $name:ident, $domain:expr))*]) => {{
        #[allow(unused_imports)]
        use $crate::{__given::AlreadyADomain as _, laws::contracts::Lacks as _};
        #[allow(unused_imports)]
        use $crate::__built::probes::{WriteAsDebug as _, WriteExactly as _};
        #[allow(unused_mut)]
        let mut arguments = $crate::laws::contracts::Arguments::default();
        $(
            let variable = $crate::__built::Variable::over(&$crate::__given::Given(&$domain).domain());
            let values = variable.shown_as_rust((&&&variable).writer());
            let $key = arguments.add(stringify!($name), $crate::laws::contracts::Argument::over(&values).noting_clone());
        )*
        arguments.laws(move |copies, borrower| {
            $(let $key = $key.$way(copies);)*
            let source = $crate::laws::contracts::Source::new(copies, |_| {
                $(let $name = $key.get();)*
                $call
            });
            $crate::__probe!(lend source, borrower);
        })
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __probe {
    (subject $domain:expr) => {{
        #[allow(unused_imports)]
        use $crate::laws::contracts::LacksDebug as _;
        let candidate = $crate::laws::contracts::Candidate::new(&$domain);
        #[deny(unused_must_use)]
        candidate.require_debug();
        candidate.subject()
    }};
    (mixed $subject:ident, $domain:expr) => {
        let other = $crate::__probe!(subject $domain).with_equality();
        $subject.add_mixed(
            &other,
            [$crate::__probe!(between $subject, other, Itself), $crate::__probe!(between $subject, other, Pointee)],
            [$crate::__probe!(binary $subject, other), $crate::__probe!(binary other, $subject)],
        );
    };
    (borrowing $subject:ident, $borrowing:expr) => {
        $subject.add($borrowing.with_borrow_eq().with_borrow_hash().with_borrow_ord().suite())
    };
    (borrowed_as $subject:ident: $($type:ty),*) => {
        $($crate::__probe!(borrowing $subject, $subject.borrowing::<$type>());)*
    };
    (borrowed_as_items $subject:ident: $($item:ty),*) => {
        $crate::__probe!(borrowed_as $subject: $([$item], $item),*)
    };
    (lend $source:expr, $borrower:ident) => {
        $source.with_back().with_len().with_rposition().with_fuse().with_ordered_items().lend($borrower)
    };
    (iterator $domain:expr, $value:ident => $source:expr) => {
        $crate::laws::contracts::iterator_laws($domain, move |$value, borrower| {
            $crate::__probe!(lend $source, borrower)
        })
    };
    (unary $subject:ident, $operator:ident) => {
        $subject.unary($crate::laws::contracts::$operator)
            .with_output()
            .with_owned()
            .with_left_borrowed()
            .forms()
    };
    (binary $left:ident, $right:ident) => {
        $crate::__probe!(each $left, $right, Add Sub Mul Div Rem BitAnd BitOr BitXor Shl Shr)
    };
    (each $left:ident, $right:ident, $($operator:ident)*) => {
        [$(
            $left.binary($crate::laws::contracts::$operator, &$right)
                .with_output()
                .with_owned()
                .with_right_borrowed()
                .with_left_borrowed()
                .with_borrowed()
                .with_assigned()
                .with_assigned_borrowed()
                .forms()
        ),*]
    };
    (between $left:ident, $right:ident, $view:ident) => {
        $crate::laws::contracts::Between::new(&$left, &$right, $crate::laws::contracts::$view)
            .with_forward_eq()
            .with_backward_eq()
            .with_forward_ord()
            .with_backward_ord()
            .suite()
    };
}
