//! Round trips: a value comes back from its encoded form.

use std::any::Any;
use std::fmt::{Debug, Display};
use std::str::FromStr;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::rows::family;
use super::sides::{agree, broken, in_context};
use crate::engine::{Equality, context};
use crate::{Domain, Outcome, Suite, for_all};

/// `decode(encode(a)) = a`
///
/// A failure shows the encoded form if that is text, a number, a vector of numbers or a JSON
/// value. [`try_round_trip`] shows any form.
pub fn round_trip<T: Debug + 'static, U, E: Equality<T>>(
    domain: Domain<T, E>,
    encode: impl Fn(&T) -> U + 'static,
    decode: impl Fn(&U) -> T + 'static,
) -> Suite {
    let law = for_all!((a in domain) => {
        let encoded = encode(a);
        let check = || domain.equal(&decode(&encoded), a);
        match encode.printable(&encoded) {
            Some(form) => decoding(form, check),
            None => check(),
        }
    });
    family(
        "algebra",
        [("function.round-trip", "decode(encode(a)) = a", law)],
    )
}

/// `decode(encode(a)) = Ok(a)`, for a decoder that can fail. Two NaNs agree.
///
/// ```
/// use lawcheck::{Domain, laws};
///
/// let hex = |n: &u32| format!("{n:x}");
/// laws::try_round_trip(Domain::arbitrary(), hex, |text| u32::from_str_radix(text, 16)).assert();
/// ```
pub fn try_round_trip<T: Debug + 'static, U: Debug, X: Debug, E: Equality<T>>(
    domain: Domain<T, E>,
    encode: impl Fn(&T) -> U + 'static,
    decode: impl Fn(&U) -> Result<T, X> + 'static,
) -> Suite {
    let law = for_all!((a in domain) => {
        let encoded = encode(a);
        decoding(&encoded, || returns(&domain, decode(&encoded), a))
    });
    family(
        "algebra",
        [("function.round-trip", "decode(encode(a)) = Ok(a)", law)],
    )
}

/// `FromStr` reads back what `Display` writes. Two NaNs agree.
pub fn display_round_trip<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: Display + FromStr<Err: Debug> + Debug + 'static,
{
    let law = for_all!((a in domain) => {
        let text = a.to_string();
        decoding(&text, || returns(&domain, text.parse(), a))
    });
    family(
        "std::str::FromStr",
        [("display.round-trip", "a.to_string().parse() = Ok(a)", law)],
    )
    .advisory()
}

/// `Deserialize` reads back what `Serialize` writes, as JSON.
///
/// JSON has no NaN, no infinity, no `Some(None)` and no compound keys, so values with those fail.
/// A float that serde_json reads back one step off is forgiven.
/// For another format, give its two functions to [`try_round_trip`].
pub fn serde_round_trip<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: Serialize + DeserializeOwned + Debug + 'static,
{
    let law = for_all!((a in domain) => match serde_json::to_string(a) {
        Err(error) => broken(format!("Err({error:?}), in serializing"), format!("{a:?}")),
        Ok(json) => decoding(&format_args!("{json}"), || {
            let outcome = returns(&domain, serde_json::from_str(&json), a);
            if outcome.holds() {
                return outcome;
            }
            // serde_json may read a float one step off, which is no fault of the type.
            match (serde_json::to_value(a), json.parse::<Value>()) {
                (Ok(exact), Ok(read)) if is_rounded(&exact, &read) => {
                    context::forgive_failed_comparisons();
                    let exact = returns(&domain, serde_json::from_value(exact), a);
                    if exact.holds() { exact } else { outcome }
                }
                _ => outcome,
            }
        }),
    });
    family(
        "serde::Deserialize",
        [("serde.round-trip", "from_json(to_json(a)) = Ok(a)", law)],
    )
    .advisory()
}

/// Whether any float in `exact` has a different value in `read`.
fn is_rounded(exact: &Value, read: &Value) -> bool {
    match (exact, read) {
        (Value::Number(x), Value::Number(y)) => x.is_f64() && x != y,
        (Value::Array(xs), Value::Array(ys)) => xs.iter().zip(ys).any(|(x, y)| is_rounded(x, y)),
        (Value::Object(xs), Value::Object(ys)) => {
            (xs.iter()).any(|(key, x)| ys.get(key).is_some_and(|y| is_rounded(x, y)))
        }
        _ => false,
    }
}

pub(super) fn returns<T: Debug + 'static, E: Equality<T>>(
    domain: &Domain<T, E>,
    decoded: Result<T, impl Debug>,
    original: &T,
) -> Outcome {
    match decoded {
        Ok(value) => agree(domain, &value, original),
        Err(error) => broken(format!("Err({error:?})"), format!("{original:?}")),
    }
}

fn decoding(encoded: &dyn Debug, check: impl FnOnce() -> Outcome) -> Outcome {
    in_context(check, || format!("decoding {encoded:?}"))
}

/// [`round_trip`] asks neither `Debug` nor `'static` of the encoded form. As an associated
/// type of a `'static` function it is `'static` all the same, so its type can be looked up.
trait Encoder<T: 'static>: 'static {
    type Encoded;

    fn printable<'a>(&self, encoded: &'a Self::Encoded) -> Option<&'a dyn Debug> {
        printable(encoded)
    }
}

impl<T: 'static, U, F: Fn(&T) -> U + 'static> Encoder<T> for F {
    type Encoded = U;
}

fn printable(encoded: &dyn Any) -> Option<&dyn Debug> {
    macro_rules! look_up {
        ($($form:ty),*) => {$(
            if let Some(form) = encoded.downcast_ref::<$form>() {
                return Some(form);
            }
            if let Some(forms) = encoded.downcast_ref::<Vec<$form>>() {
                return Some(forms);
            }
        )*};
    }
    look_up!(
        u8,
        String,
        &str,
        Box<str>,
        Box<[u8]>,
        Value,
        char,
        bool,
        f32,
        f64
    );
    look_up!(u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
    None
}
