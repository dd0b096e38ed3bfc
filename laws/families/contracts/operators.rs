//! The probes for the forms of an operator: `a + b`, `&a + &b`, `a += b` and so on.

use std::any::TypeId;
use std::marker::PhantomData;
use std::ops;
use std::rc::Rc;

use super::forms::{Form, Forms, Same, Spelling};
use crate::laws::families::sides::{Erased, typed};

/// An operator as a type, so that one probe serves for all.
pub trait Operator {
    const SPELLING: Spelling;
}

/// Implemented where the operator exists on these operands. A unary operator has `()` on its right.
pub trait Apply<L, R> {
    type Output;

    fn apply(left: L, right: R) -> Self::Output;
}

/// Implemented where the assigning form of the operator exists on these operands.
pub trait Assign<L, R> {
    fn assign(left: &mut L, right: R);
}

macro_rules! operator {
    ($operator:ident $name:ident $symbol:literal $is_unary:literal) => {
        pub struct $operator;

        impl Operator for $operator {
            const SPELLING: Spelling = Spelling {
                name: stringify!($name),
                source: concat!("std::ops::", stringify!($operator)),
                symbol: $symbol,
                is_unary: $is_unary,
            };
        }
    };
}

macro_rules! binary {
    ($($operator:ident $method:ident $symbol:literal $assign:ident $assign_method:ident;)*) => {$(
        operator!($operator $method $symbol false);

        impl<L: ops::$operator<R>, R> Apply<L, R> for $operator {
            type Output = L::Output;

            fn apply(left: L, right: R) -> L::Output {
                left.$method(right)
            }
        }

        impl<L: ops::$assign<R>, R> Assign<L, R> for $operator {
            fn assign(left: &mut L, right: R) {
                L::$assign_method(left, right);
            }
        }
    )*};
}

macro_rules! unary {
    ($($operator:ident $method:ident $symbol:literal;)*) => {$(
        operator!($operator $method $symbol true);

        impl<L: ops::$operator> Apply<L, ()> for $operator {
            type Output = L::Output;

            fn apply(operand: L, (): ()) -> L::Output {
                operand.$method()
            }
        }
    )*};
}

binary! {
    Add add "+" AddAssign add_assign;
    Sub sub "-" SubAssign sub_assign;
    Mul mul "*" MulAssign mul_assign;
    Div div "/" DivAssign div_assign;
    Rem rem "%" RemAssign rem_assign;
    BitAnd bitand "&" BitAndAssign bitand_assign;
    BitOr bitor "|" BitOrAssign bitor_assign;
    BitXor bitxor "^" BitXorAssign bitxor_assign;
    Shl shl "<<" ShlAssign shl_assign;
    Shr shr ">>" ShrAssign shr_assign;
}

unary! {
    Neg neg "-";
    Not not "!";
}

/// The forms of `Op` on a `T` and a `U` that give an `O`.
pub struct Operands<Op, T, U, O> {
    forms: Forms,
    types: PhantomData<(Op, T, U, O)>,
}

impl<Op: Operator, T, U, O> Operands<Op, T, U, O> {
    pub(super) fn new(same: &Option<Same>) -> Self {
        Self {
            forms: Forms::new(Op::SPELLING, same),
            types: PhantomData,
        }
    }

    pub fn forms(self) -> Forms {
        self.forms
    }
}

impl<Op, T: 'static, U> Operands<Op, T, U, T>
where
    Op: Apply<T, U, Output: PartialEq + 'static>,
{
    /// Looks for the forms that give what `a ∘ b` does, which need not be a `T`.
    pub fn with_output(mut self) -> Operands<Op, T, U, Op::Output> {
        if TypeId::of::<Op::Output>() != TypeId::of::<T>() {
            let same = |a: &dyn Erased, b: &dyn Erased| typed::<Op::Output>(a) == typed(b);
            self.forms.give_another_type(Rc::new(same));
        }
        Operands {
            forms: self.forms,
            types: PhantomData,
        }
    }
}

macro_rules! form_probes {
    ($($probe:ident $text:literal -> $output:ident [$($generics:tt)*] [$($bounds:tt)*]
        |$a:ident, $b:ident| $body:expr;)*) => {$(
        impl<Op, T: 'static, U: 'static, $($generics)*> Operands<Op, T, U, $output>
        where
            $output: Erased,
            $($bounds)*
        {
            pub fn $probe(mut self) -> Self {
                self.forms.push(Form {
                    text: $text,
                    apply: |$a, $b| {
                        let ($a, $b) = (typed::<T>($a), typed::<U>($b));
                        Box::new($body)
                    },
                });
                self
            }
        }
    )*};
}

form_probes! {
    with_owned "a ∘ b" -> O [O] [T: Clone, U: Clone, Op: Apply<T, U, Output = O>]
        |a, b| Op::apply(a.clone(), b.clone());
    with_right_borrowed "a ∘ &b" -> O [O] [T: Clone, Op: for<'a> Apply<T, &'a U, Output = O>]
        |a, b| Op::apply(a.clone(), b);
    with_left_borrowed "&a ∘ b" -> O [O] [U: Clone, Op: for<'a> Apply<&'a T, U, Output = O>]
        |a, b| Op::apply(a, b.clone());
    with_borrowed "&a ∘ &b" -> O [O] [Op: for<'a> Apply<&'a T, &'a U, Output = O>]
        |a, b| Op::apply(a, b);
    with_assigned "a ∘= b" -> T [] [T: Clone, U: Clone, Op: Assign<T, U>]
        |a, b| assigned::<Op, T, U>(a, b.clone());
    with_assigned_borrowed "a ∘= &b" -> T [] [T: Clone, Op: for<'a> Assign<T, &'a U>]
        |a, b| assigned::<Op, T, &U>(a, b);
}

fn assigned<Op: Assign<T, R>, T: Clone, R>(left: &T, right: R) -> T {
    let mut result = left.clone();
    Op::assign(&mut result, right);
    result
}
