//! Counts the steps of a state machine by the enum variants in their actions.
//!
//! An action may be of any type, from any domain, so its variants are known only by the names in
//! its `Debug` text. The counts can make a pass weak, and never make one stronger.

use std::collections::BTreeMap;
use std::fmt::{Debug, Write};

use crate::debug_text::tokens;
use crate::engine::context;
use crate::engine::evidence::{MOST_VARIANTS, StepCount};

/// Reports a step with this `action`, which `has_run` or was skipped. `text` is only a buffer,
/// so that a step needs no allocation.
pub(super) fn report_step(action: &dyn Debug, has_run: bool, text: &mut String) {
    text.clear();
    let _ = write!(text, "{action:?}");
    context::observe(|seen| {
        let steps = seen.steps.get_or_insert_default();
        for (start, token) in tokens(text) {
            // A float that is not a number prints like a variant.
            if token.starts_with(char::is_uppercase) && token != "NaN" {
                let counts = match start {
                    0 => &mut steps.outer,
                    _ => &mut steps.inner,
                };
                count(counts, token, has_run);
            }
        }
    });
}

fn count(counts: &mut BTreeMap<String, StepCount>, name: &str, has_run: bool) {
    let (offered, ran) = (1, u64::from(has_run));
    if let Some(count) = counts.get_mut(name) {
        (count.offered, count.ran) = (count.offered + offered, count.ran + ran);
    } else if counts.len() <= MOST_VARIANTS {
        counts.insert(name.to_owned(), StepCount { offered, ran });
    }
}
