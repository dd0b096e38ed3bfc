//! A type under test, and the probes for its own traits.

use std::any::{TypeId, type_name};
use std::borrow::Borrow;
use std::cell::RefCell;
use std::fmt::Debug;
use std::hash::Hash;
use std::iter::{Product, Sum};
use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;

use num_traits::{One, Zero};

use super::folds::{Fold, Folder};
use super::forms::{Forms, Same};
use super::iterable::Owned;
use super::operators::{Operands, Operator};
use crate::engine::{Equality, Property, Values, Variables};
use crate::laws::families::comparison::ord_by_reference;
use crate::laws::families::iterators::by_value::{CloneErased, Copier, Copying, clone_erased};
use crate::laws::families::iterators::suite::{Borrower, consuming_iterator_laws};
use crate::laws::families::mixed_comparison::MIXED;
use crate::laws::families::sides::{Erased, typed};
use crate::laws::families::{keys, units};
use crate::type_names::short_name;
use crate::{Domain, Suite, for_all, laws};

/// A domain, and the contracts that were found for it so far.
pub struct Subject<T, E> {
    domain: Domain<T, E>,
    same: Option<Same>,
    sums: Vec<Folder>,
    products: Vec<Folder>,
    clone: Option<CloneErased>,
    is_iterator: bool,
    borrowed_as: RefCell<Vec<TypeId>>,
    found: RefCell<Vec<Suite>>,
}

impl<T: Debug + 'static, E> Subject<T, E> {
    pub(super) fn new(domain: Domain<T, E>) -> Self {
        Self {
            domain,
            same: None,
            sums: Vec::new(),
            products: Vec::new(),
            clone: None,
            is_iterator: false,
            // Every type borrows as itself, which needs no law.
            borrowed_as: RefCell::new(vec![TypeId::of::<T>()]),
            found: RefCell::default(),
        }
    }

    pub fn domain(&self) -> &Domain<T, E> {
        &self.domain
    }

    pub fn add(&self, suite: Option<Suite>) {
        self.found.borrow_mut().extend(suite);
    }

    fn with(self, family: fn(Domain<T, E>) -> Suite) -> Self {
        self.add(Some(family(self.domain.clone())));
        self
    }

    pub fn borrowing<Q: ?Sized>(&self) -> Borrowing<'_, Q, T, E> {
        Borrowing {
            subject: self,
            suite: None,
            borrowed: PhantomData,
        }
    }

    /// Adds the laws of `into_iter`, if `lend` lends an iterator. Those of a collection get a prefix,
    /// to tell them from the laws of its iterator by reference.
    pub fn add_by_value(&self, lend: impl Fn(Owned<T>, Borrower) + 'static) {
        let mut variables = Variables::default();
        variables.add("x", &self.domain);
        let copying = Copying {
            clone: self.clone,
            may_share: !self.domain.is_plain(),
        };
        let copier = Copier {
            variables: vec![copying],
            may_refuse: false,
        };
        let suite = consuming_iterator_laws(
            variables,
            copier,
            Box::new(move |copies, borrower| lend(Owned(copies, PhantomData), borrower)),
        );
        let prefix = if self.is_iterator { "" } else { "into-iter." };
        self.add(suite.map(|suite| suite.prefixed(prefix)));
    }

    pub fn unary<Op: Operator>(&self, _: Op) -> Operands<Op, T, (), T> {
        Operands::new(&self.same)
    }

    pub fn binary<Op: Operator, U, F>(&self, _: Op, _: &Subject<U, F>) -> Operands<Op, T, U, T> {
        Operands::new(&self.same)
    }

    pub fn add_unary(&self, operators: [Forms; 2]) {
        for forms in operators {
            self.add(forms.law(&|forms| for_all!((a in self.domain) => forms.agree(a, &()))));
        }
    }

    pub fn add_binary(&self, operators: [Forms; 10]) {
        let [add, _, mul, ..] = &operators;
        let folds = [
            Fold::sum(add, &self.sums),
            Fold::product(mul, &self.products),
        ];
        for forms in operators {
            self.add(forms.law(&|forms| on_pairs(&self.domain, &self.domain, forms)));
        }
        for fold in folds.into_iter().flatten() {
            self.add(Some(fold.law(&self.domain)));
        }
    }

    #[track_caller]
    pub fn add_mixed<U: Debug + 'static, F>(
        &self,
        other: &Subject<U, F>,
        [direct, with_target]: [Option<Suite>; 2],
        [forward, backward]: [[Forms; 10]; 2],
    ) {
        let (own, other) = (&self.domain, &other.domain);
        let [t, u] = [type_name::<T>(), type_name::<U>()].map(short_name);
        let mut suites = Vec::from_iter(direct);
        suites.extend(with_target.map(|suite| suite.prefixed("deref.")));
        for forms in forward {
            let suite = forms.law(&|forms| on_pairs(own, other, forms));
            suites.extend(suite.map(|suite| suite.named(&format!("{t} and {u}"))));
        }
        for forms in backward {
            let suite = forms.law(&|forms| on_pairs(other, own, forms));
            suites.extend(
                suite.map(|suite| suite.named(&format!("{u} and {t}")).prefixed("swapped.")),
            );
        }
        assert!(
            !suites.is_empty(),
            "`contracts!` finds no law between `{t}` and `{u}`: they have no `PartialEq`, \
             and no operator in two forms"
        );
        self.add(
            suites
                .into_iter()
                .reduce(Suite::and)
                .map(|suite| suite.prefixed(MIXED)),
        );
    }

    #[track_caller]
    pub fn suite(self) -> Suite {
        let suite = self.found.into_inner().into_iter().reduce(Suite::and);
        let Some(suite) = suite else {
            panic!(
                "`contracts!` finds no law for `{}`: derive `PartialEq`, or add `.equal_by(..)` to \
                 the domain. In a generic function, only the traits in its bounds are seen",
                short_name(type_name::<T>())
            );
        };
        suite
    }
}

fn on_pairs<T: Erased, U: Erased>(left: &Values<T>, right: &Values<U>, forms: Forms) -> Property {
    for_all!((a in left, b in right) => forms.agree(a, b))
}

impl<T: Debug + 'static, E: Equality<T>> Subject<T, E> {
    pub fn with_equality(mut self) -> Self {
        let domain = self.domain.clone();
        self.same = Some(Rc::new(move |a, b| domain.same(typed(a), typed(b))));
        self
    }
}

macro_rules! family_probes {
    ($($probe:ident [$($bounds:tt)*] $family:expr;)*) => {$(
        impl<T: $($bounds)* + Debug + 'static, E> Subject<T, E> {
            pub fn $probe(self) -> Self {
                self.with($family)
            }
        }
    )*};
}

// A suite runs a contract once, however many families bring it.
family_probes! {
    with_partial_eq [PartialEq] laws::partial_eq;
    with_eq [Eq] laws::eq;
    with_partial_ord [PartialOrd] laws::partial_ord;
    with_ord [Ord] ord_by_reference;
    with_min_and_max [Ord + Clone] laws::ord;
    with_hash [Hash + Eq] laws::hash;
    with_copy [Copy] keys::copy;
}

impl<T: Zero + Debug + 'static, E: Equality<T>> Subject<T, E> {
    pub fn with_is_zero(self) -> Self {
        self.with(units::is_zero)
    }
}

impl<T: One + Debug + 'static, E: Equality<T>> Subject<T, E> {
    pub fn with_is_one(self) -> Self {
        self.add(units::is_one(self.domain.clone()));
        self
    }
}

impl<T: Clone + 'static, E> Subject<T, E> {
    pub fn noting_clone(mut self) -> Self {
        self.clone = Some(clone_erased::<T>);
        self
    }
}

impl<T: Iterator, E> Subject<T, E> {
    pub fn noting_iterator(mut self) -> Self {
        self.is_iterator = true;
        self
    }
}

impl<T: Clone + Debug + 'static, E: Equality<T>> Subject<T, E> {
    pub fn with_clone(self) -> Self {
        self.with(laws::clone)
    }
}

macro_rules! fold_probes {
    ($($owned:ident $borrowed:ident $list:ident $trait:ident $method:ident;)*) => {$(
        impl<T: $trait + Clone + Debug + 'static, E> Subject<T, E> {
            pub fn $owned(mut self) -> Self {
                self.$list.push(Folder {
                    text: concat!("into_iter().", stringify!($method), "()"),
                    apply: |terms| Box::new(T::$method(terms.iter().map(|a| typed::<T>(*a).clone()))),
                });
                self
            }
        }

        impl<T: for<'a> $trait<&'a T> + Debug + 'static, E> Subject<T, E> {
            pub fn $borrowed(mut self) -> Self {
                self.$list.push(Folder {
                    text: concat!("iter().", stringify!($method), "()"),
                    apply: |terms| Box::new(T::$method(terms.iter().map(|a| typed::<T>(*a)))),
                });
                self
            }
        }
    )*};
}

fold_probes! {
    with_sum with_sum_of_borrowed sums Sum sum;
    with_product with_product_of_borrowed products Product product;
}

/// The probes for `T: Borrow<Q>`.
pub struct Borrowing<'a, Q: ?Sized, T, E> {
    subject: &'a Subject<T, E>,
    suite: Option<Suite>,
    borrowed: PhantomData<Q>,
}

impl<'a, Q, T: Deref + Debug + 'static, E> Borrowing<'a, Q, T, E> {
    pub fn its_target(self) -> Borrowing<'a, T::Target, T, E> {
        self.subject.borrowing()
    }
}

impl<Q: ?Sized + 'static, T, E> Borrowing<'_, Q, T, E> {
    fn with(mut self, family: fn(Domain<T, E>) -> Suite, id: &str) -> Self {
        let law = family(self.subject.domain.clone()).only(id);
        self.suite = self.suite.into_iter().chain([law]).reduce(Suite::and);
        self
    }

    /// The laws that were found, unless `Q` was probed before under another name.
    pub fn suite(self) -> Option<Suite> {
        let mut probed = self.subject.borrowed_as.borrow_mut();
        let is_new = !probed.contains(&TypeId::of::<Q>());
        probed.push(TypeId::of::<Q>());
        self.suite.filter(|_| is_new)
    }
}

macro_rules! borrow_probes {
    ($($probe:ident [$($bounds:tt)*] $family:ident $id:literal;)*) => {$(
        impl<Q, T, E> Borrowing<'_, Q, T, E>
        where
            Q: $($bounds)* + ?Sized + 'static,
            T: $($bounds)* + Borrow<Q> + Debug + 'static,
        {
            pub fn $probe(self) -> Self {
                self.with(|domain| laws::$family::<Q>(domain), $id)
            }
        }
    )*};
}

borrow_probes! {
    with_borrow_eq [Eq] borrow_eq "borrow.eq";
    with_borrow_hash [Hash + Eq] borrow_hash "borrow.hash";
    with_borrow_ord [Ord] borrow_ord "borrow.ord";
}
