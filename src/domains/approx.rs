//! A float that compares with a tolerance.

use std::fmt;

/// A float whose `==` allows a small difference. [`approx`] makes one.
#[derive(Clone, Copy)]
pub struct Approx {
    value: f64,
    tolerance: f64,
}

/// The `value`, as something that equals another when they differ by at most `tolerance` times the
/// greatest of 1 and their magnitudes. NaN equals NaN, and an infinity equals only itself.
///
/// Use it wherever results are compared by `==`, also inside a tuple, an option or a vector.
///
/// ```
/// use lawcheck::{approx, equal, law};
///
/// law!("square", (x in 0.0..1e6_f64) => equal(approx(x.sqrt().powi(2), 1e-9), approx(*x, 1e-9))).assert();
/// ```
pub fn approx(value: impl Into<f64>, tolerance: f64) -> Approx {
    let value = value.into();
    Approx { value, tolerance }
}

/// If the tolerances differ, the smaller one counts.
impl PartialEq for Approx {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (self.value, other.value);
        if a.is_finite() && b.is_finite() {
            (a - b).abs() <= self.tolerance.min(other.tolerance) * a.abs().max(b.abs()).max(1.0)
        } else {
            a == b || a.is_nan() && b.is_nan()
        }
    }
}

impl fmt::Debug for Approx {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}
