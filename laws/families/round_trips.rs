//! Round trips: a value comes back from its encoded form.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::rows::family;
use super::sides::{agree, broken, in_context};
use crate::engine::{Equality, context};
use crate::erased_result::{StaticResult, printable};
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
        match printable(encode.erase(&encoded)) {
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
