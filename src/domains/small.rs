//! The small values of a domain, for a law whose work grows with the product of several sizes.

use std::cell::OnceCell;
use std::rc::Rc;

use super::Domain;
use crate::engine::context;
use crate::engine::raw::Raw;

/// A value counts as small if it is no larger than this, whatever the other values are like.
const ALWAYS_SMALL: usize = 6;
/// How many random values show what is small in their domain.
const MEASURED_VALUES: usize = 40;

impl<T: 'static, E> Domain<T, E> {
    /// The values that are small for this domain, by the number of their parts.
    pub(crate) fn only_small(mut self) -> Self {
        let (space, build) = (self.outline.space().clone(), Rc::clone(&self.build));
        let limit = OnceCell::new();
        self.values.build = Rc::new(move |raw: &Raw| {
            let sizes = || {
                space
                    .random_values(0)
                    .take(MEASURED_VALUES)
                    .map(|raw| space.measure(&raw))
                    .collect()
            };
            let limit = *limit.get_or_init(|| limit_for_small(sizes()));
            is_within(space.measure(raw), limit).then(|| build(raw))?
        });
        self
    }

    /// The values that are small for this domain, by this `size`.
    pub(crate) fn only_small_by(self, size: impl Fn(&T) -> usize + 'static) -> Self {
        let (all, limit) = (self.values.clone(), OnceCell::new());
        self.filter(move |value| {
            let sizes = || {
                let raws = all.outline.space().random_values(0).take(MEASURED_VALUES);
                raws.filter_map(|raw| (all.build)(&raw))
                    .map(|value| size(&value))
                    .collect()
            };
            is_within(size(value), *limit.get_or_init(|| limit_for_small(sizes())))
        })
    }
}

/// Whether the `size` is small. If it is not, the law can no longer be proved.
fn is_within(size: usize, limit: usize) -> bool {
    if size > limit {
        context::observe(|seen| seen.has_left_out_large_values = true);
    }
    size <= limit
}

/// The greatest size that counts as small. It lets half of these typical `sizes` through, so that a
/// domain of large values is not left empty.
fn limit_for_small(mut sizes: Vec<usize>) -> usize {
    sizes.sort_unstable();
    sizes
        .get(sizes.len() / 2)
        .map_or(ALWAYS_SMALL, |&median| median.max(ALWAYS_SMALL))
}
