//! Square matrices over any semiring.

use std::array::from_fn;
use std::fmt;

use crate::algebra::Semiring;

/// An `N`×`N` matrix, as its rows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Matrix<T, const N: usize = 2>(pub [[T; N]; N]);

impl<T: fmt::Debug, const N: usize> fmt::Debug for Matrix<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T, const N: usize> Matrix<T, N> {
    fn tabulate(entry: impl Fn(usize, usize) -> T) -> Self {
        Self(from_fn(|row| from_fn(|column| entry(row, column))))
    }
}

/// `N`×`N` matrices over the semiring `S`, with matrix sum and product.
#[derive(Clone, Copy, Debug, Default)]
pub struct Matrices<S, const N: usize = 2>(pub S);

impl<S: Semiring, const N: usize> Semiring for Matrices<S, N> {
    type Value = Matrix<S::Value, N>;

    fn zero(&self) -> Self::Value {
        Matrix::tabulate(|_, _| self.0.zero())
    }

    fn one(&self) -> Self::Value {
        Matrix::tabulate(|i, j| if i == j { self.0.one() } else { self.0.zero() })
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        Matrix::tabulate(|i, j| self.0.add(&a.0[i][j], &b.0[i][j]))
    }

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        Matrix::tabulate(|i, j| {
            let term = |k: usize| self.0.mul(&a.0[i][k], &b.0[k][j]);
            (1..N).fold(term(0), |sum, k| self.0.add(&sum, &term(k)))
        })
    }
}
