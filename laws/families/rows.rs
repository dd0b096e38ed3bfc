//! Makes a family from rows of laws, which share its closures.

use std::rc::Rc;

use crate::Suite;
use crate::engine::Property;

/// A law's id, its statement, and its check.
pub(super) type Row = (&'static str, &'static str, Property);

/// The suite of these laws, which are stated in `source`.
pub(super) fn family(source: &str, rows: impl IntoIterator<Item = Row>) -> Suite {
    let rows = rows.into_iter();
    let laws = rows.map(|(id, statement, property)| Suite::law(id, statement, property));
    let suite = laws.reduce(Suite::and);
    suite.expect("a family has a law").stated_in(source)
}

/// Makes `f` cloneable, so that several laws can hold it.
pub(super) fn shared<T, R>(
    f: impl Fn(&T, &T) -> R + 'static,
) -> impl Fn(&T, &T) -> R + Clone + 'static {
    let f = Rc::new(f);
    move |a, b| f(a, b)
}

/// [`shared`], for a function of one argument.
pub(super) fn shared_unary<T, R>(
    f: impl Fn(&T) -> R + 'static,
) -> impl Fn(&T) -> R + Clone + 'static {
    let f = Rc::new(f);
    move |a| f(a)
}
