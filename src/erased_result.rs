//! Looks up the type of a user's function's result, where the signature asks for no bounds on it.

use std::any::Any;
use std::fmt::Debug;

use serde_json::Value;

/// Lets a closure's result be cast to `&dyn Any`, without a `U: 'static` bound in a public signature.
/// That works because an associated type of a `'static` function is `'static` too.
pub(crate) trait StaticResult<T: 'static>: 'static {
    type Result;

    fn erase<'a>(&self, result: &'a Self::Result) -> &'a dyn Any {
        result
    }
}

impl<T: 'static, U, F: Fn(&T) -> U + 'static> StaticResult<T> for F {
    type Result = U;
}

/// The `value` as something to print, if it is of a common type: a number, a string or a JSON value,
/// or a `Vec`, an `Option` or a pair of one such type.
pub(crate) fn printable(value: &dyn Any) -> Option<&dyn Debug> {
    fn as_a<T: Debug + 'static>(value: &dyn Any) -> Option<&dyn Debug> {
        Some(value.downcast_ref::<T>()?)
    }
    fn made_of<T: Debug + 'static>(value: &dyn Any) -> Option<&dyn Debug> {
        let forms = [as_a::<T>, as_a::<Vec<T>>, as_a::<Option<T>>, as_a::<(T, T)>];
        forms.iter().find_map(|form| form(value))
    }
    #[rustfmt::skip]
    let types = [
        made_of::<u8>, made_of::<u16>, made_of::<u32>, made_of::<u64>, made_of::<u128>, made_of::<usize>,
        made_of::<i8>, made_of::<i16>, made_of::<i32>, made_of::<i64>, made_of::<i128>, made_of::<isize>,
        made_of::<f32>, made_of::<f64>, made_of::<bool>, made_of::<char>,
        made_of::<String>, made_of::<&str>, made_of::<Box<str>>, made_of::<Box<[u8]>>, made_of::<Value>,
    ];
    types.iter().find_map(|look_up| look_up(value))
}
