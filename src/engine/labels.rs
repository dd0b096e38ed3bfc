//! Labels, by which a law says what kind of case it has.

use std::collections::BTreeSet;
use std::fmt::Display;

use super::context;

/// The labels of one case.
#[derive(Default)]
pub(crate) struct CaseLabels {
    pub applied: BTreeSet<String>,
    /// The labels of the calls of [`cover`], whether their conditions held or not.
    pub required: BTreeSet<String>,
}

/// Gives the current case of a law a label. The report counts the cases that had each label, and
/// the search mutates those whose label is new or rare.
///
/// ```
/// use lawcheck::{Domain, label, law};
///
/// let report = law!("sorts", (v in Domain::<Vec<u8>>::any()) => {
///     label(if v.is_sorted() { "sorted" } else { "unsorted" });
///     v.iter().min() <= v.iter().max()
/// })
/// .check();
/// assert!(report.results[0].labels["unsorted"] > 1_000);
/// ```
///
/// It may be called anywhere on the thread that runs the law, also in the code under test. Outside
/// a law it does nothing.
pub fn label(label: impl Display) {
    add(&label, |labels, text| {
        labels.applied.insert(text);
    });
}

/// Gives the current case a [`label`] if the `condition` holds. The pass is weak if the condition
/// never held, or held in under a thousandth of the random cases. A call that is never reached
/// asks for nothing.
///
/// ```
/// use lawcheck::{Domain, cover, law};
///
/// let report = law!("finds", (v in Domain::<Vec<u64>>::any(), key in Domain::<u64>::any()) => {
///     cover("the key is present", v.contains(key));
///     v.contains(key) == v.iter().any(|item| item == key)
/// })
/// .check();
/// assert!(!report.results[0].weak);
/// ```
pub fn cover(label: impl Display, condition: bool) {
    add(&label, |labels, text| {
        labels.applied.extend(condition.then(|| text.clone()));
        labels.required.insert(text);
    });
}

fn add(label: &dyn Display, add_text: impl FnOnce(&mut CaseLabels, String)) {
    if context::takes_labels() {
        let text = label.to_string();
        context::add_labels(|labels| add_text(labels, text));
    }
}
