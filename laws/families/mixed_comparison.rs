//! `PartialEq` and `PartialOrd` between two types.
//!
//! The values of both are wrapped in one type, whose operators call theirs. The
//! contracts between the two are then the usual contracts of that type.

use std::any::type_name;
use std::cmp::Ordering;
use std::fmt::{self, Debug};
use std::ops::Deref;
use std::rc::Rc;

use super::sides::{Erased, typed};
use super::{partial_eq, partial_ord};
use crate::engine::context;
use crate::type_names::short_name;
use crate::{Domain, Suite};

/// What the id of a law between two types starts with.
pub(super) const MIXED: &str = "mixed.";

/// The laws of [`partial_eq`] on the values of two types together: `a == b` agrees with
/// `b == a` and with `!=`, and is transitive through either type.
pub fn partial_eq_between<A, B, E, F>(left: Domain<A, E>, right: Domain<B, F>) -> Suite
where
    A: PartialEq + PartialEq<B> + Debug + 'static,
    B: PartialEq + PartialEq<A> + Debug + 'static,
{
    let mut table = Comparisons::default();
    table.add_forward_eq::<A, B, Itself>();
    table.add_backward_eq::<A, B, Itself>();
    table.suite(left, right).prefixed(MIXED)
}

/// The laws of [`partial_ord`] on the values of two types together: `a < b` just when `b > a`,
/// each operator agrees with `partial_cmp`, and `<` is transitive through either type.
///
/// ```
/// use lawcheck::{Domain, laws};
/// use std::net::{IpAddr, Ipv4Addr};
///
/// let addresses = Domain::<Ipv4Addr>::arbitrary();
/// laws::partial_ord_between(addresses.clone().map(IpAddr::V4), addresses).cases(500).assert();
/// ```
pub fn partial_ord_between<A, B, E, F>(left: Domain<A, E>, right: Domain<B, F>) -> Suite
where
    A: PartialOrd + PartialOrd<B> + Debug + 'static,
    B: PartialOrd + PartialOrd<A> + Debug + 'static,
{
    let mut table = Comparisons::default();
    table.add_forward_ord::<A, B, Itself>();
    table.add_backward_ord::<A, B, Itself>();
    table.suite(left, right).prefixed(MIXED)
}

/// A borrowed view of a `T`, whose type may be unsized.
pub trait View<T>: 'static {
    /// The type of the view.
    type Seen: ?Sized + 'static;

    /// Borrows the view from `value`.
    fn see(value: &T) -> &Self::Seen;
}

/// Sees a value as it is.
pub struct Itself;

impl<T: 'static> View<T> for Itself {
    type Seen = T;

    fn see(value: &T) -> &T {
        value
    }
}

/// Sees what a value dereferences to: a `String` as a `str`.
pub struct Pointee;

impl<T: Deref + 'static> View<T> for Pointee {
    type Seen = T::Target;

    fn see(value: &T) -> &T::Target {
        value
    }
}

#[derive(Clone, Copy)]
enum Operator {
    Eq,
    Ne,
    Lt,
    Gt,
    Le,
    Ge,
}

type Test = fn(&dyn Erased, Operator, &dyn Erased) -> bool;
type Compare = fn(&dyn Erased, &dyn Erased) -> Option<Ordering>;

fn test_eq<A: 'static, V, B: 'static, W>(a: &dyn Erased, op: Operator, b: &dyn Erased) -> bool
where
    V: View<A, Seen: PartialEq<W::Seen>>,
    W: View<B>,
{
    let (a, b) = (V::see(typed(a)), W::see(typed(b)));
    match op {
        Operator::Ne => PartialEq::ne(a, b),
        _ => PartialEq::eq(a, b),
    }
}

fn order<A: 'static, V, B: 'static, W>() -> (Test, Compare)
where
    V: View<A, Seen: PartialOrd<W::Seen>>,
    W: View<B>,
{
    let test: Test = |left, op, right| {
        let (a, b) = (V::see(typed(left)), W::see(typed(right)));
        match op {
            Operator::Eq | Operator::Ne => test_eq::<A, V, B, W>(left, op, right),
            Operator::Lt => PartialOrd::lt(a, b),
            Operator::Gt => PartialOrd::gt(a, b),
            Operator::Le => PartialOrd::le(a, b),
            Operator::Ge => PartialOrd::ge(a, b),
        }
    };
    (test, |a, b| V::see(typed(a)).partial_cmp(W::see(typed(b))))
}

const LEFT: usize = 0;
const RIGHT: usize = 1;

/// The comparisons that two types have, by the side of each operand.
#[derive(Default)]
pub(super) struct Comparisons {
    equalities: [[Option<Test>; 2]; 2],
    orders: [[Option<(Test, Compare)>; 2]; 2],
    names: [String; 2],
}

impl Comparisons {
    pub fn add_forward_eq<A, B: 'static, V: View<B, Seen: PartialEq>>(&mut self)
    where
        A: PartialEq + PartialEq<V::Seen> + 'static,
    {
        self.add_own_eq::<A, B, V>();
        self.equalities[LEFT][RIGHT] = Some(test_eq::<A, Itself, B, V>);
    }

    pub fn add_backward_eq<A: PartialEq + 'static, B: 'static, V>(&mut self)
    where
        V: View<B, Seen: PartialEq + PartialEq<A>>,
    {
        self.add_own_eq::<A, B, V>();
        self.equalities[RIGHT][LEFT] = Some(test_eq::<B, V, A, Itself>);
    }

    pub fn add_forward_ord<A, B: 'static, V: View<B, Seen: PartialOrd>>(&mut self)
    where
        A: PartialOrd + PartialOrd<V::Seen> + 'static,
    {
        self.add_forward_eq::<A, B, V>();
        self.add_own_ord::<A, B, V>();
        self.orders[LEFT][RIGHT] = Some(order::<A, Itself, B, V>());
    }

    pub fn add_backward_ord<A: PartialOrd + 'static, B: 'static, V>(&mut self)
    where
        V: View<B, Seen: PartialOrd + PartialOrd<A>>,
    {
        self.add_backward_eq::<A, B, V>();
        self.add_own_ord::<A, B, V>();
        self.orders[RIGHT][LEFT] = Some(order::<B, V, A, Itself>());
    }

    fn add_own_eq<A: PartialEq + 'static, B: 'static, V: View<B, Seen: PartialEq>>(&mut self) {
        self.equalities[LEFT][LEFT] = Some(test_eq::<A, Itself, A, Itself>);
        self.equalities[RIGHT][RIGHT] = Some(test_eq::<B, V, B, V>);
        self.names = [type_name::<A>(), type_name::<V::Seen>()].map(short_name);
    }

    fn add_own_ord<A: PartialOrd + 'static, B: 'static, V: View<B, Seen: PartialOrd>>(&mut self) {
        self.orders[LEFT][LEFT] = Some(order::<A, Itself, A, Itself>());
        self.orders[RIGHT][RIGHT] = Some(order::<B, V, B, V>());
    }

    pub fn is_empty(&self) -> bool {
        self.equalities[LEFT][LEFT].is_none()
    }

    pub fn suite(
        self,
        left: Domain<impl Erased, impl Sized>,
        right: Domain<impl Erased, impl Sized>,
    ) -> Suite {
        self.on([
            left.wrapped(|a| Box::new(a) as _),
            right.wrapped(|b| Box::new(b) as _),
        ])
    }

    fn on(self, domains: [Domain<Box<dyn Erased>>; 2]) -> Suite {
        let table = Rc::new(self);
        let either = Domain::one_of(domains.into_iter().enumerate().map(|(side, domain)| {
            let table = table.clone();
            domain.wrapped(move |value| Either {
                value,
                side,
                table: table.clone(),
            })
        }));
        let suite = match table.orders[LEFT][LEFT] {
            Some(_) => partial_ord(either),
            None => partial_eq(either),
        };
        suite.named(&table.names.join(" and "))
    }
}

/// A value of either type.
struct Either {
    value: Box<dyn Erased>,
    side: usize,
    table: Rc<Comparisons>,
}

impl Either {
    fn test(&self, op: Operator, other: &Self) -> bool {
        let test = match op {
            Operator::Eq | Operator::Ne => self.table.equalities[self.side][other.side],
            _ => self.table.orders[self.side][other.side].map(|(test, _)| test),
        };
        match test {
            Some(test) => test(&*self.value, op, &*other.value),
            None => missing_direction(),
        }
    }
}

/// The answer of a comparison that the types lack. `std` promises nothing of a case that needs
/// one, so the case does not count.
fn missing_direction<T: Default>() -> T {
    context::discard_case();
    T::default()
}

impl Debug for Either {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {}", self.value, self.table.names[self.side])
    }
}

impl PartialEq for Either {
    fn eq(&self, other: &Self) -> bool {
        self.test(Operator::Eq, other)
    }

    #[allow(clippy::partialeq_ne_impl)]
    fn ne(&self, other: &Self) -> bool {
        self.test(Operator::Ne, other)
    }
}

impl PartialOrd for Either {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match self.table.orders[self.side][other.side] {
            Some((_, compare)) => compare(&*self.value, &*other.value),
            None => missing_direction(),
        }
    }

    fn lt(&self, other: &Self) -> bool {
        self.test(Operator::Lt, other)
    }

    fn gt(&self, other: &Self) -> bool {
        self.test(Operator::Gt, other)
    }

    fn le(&self, other: &Self) -> bool {
        self.test(Operator::Le, other)
    }

    fn ge(&self, other: &Self) -> bool {
        self.test(Operator::Ge, other)
    }
}
