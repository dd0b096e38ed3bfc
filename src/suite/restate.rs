//! Adapts the laws of one family for use in another.

use super::Suite;
use crate::engine::Property;

impl Suite {
    /// These laws, with ids that tell them from the same laws on other operands.
    pub(crate) fn prefixed(self, prefix: &str) -> Self {
        self.each(|law| law.id.insert_str(0, prefix))
    }

    /// These laws, each checked by what `change` makes of its property.
    pub(crate) fn with_properties(self, change: &dyn Fn(&Property) -> Property) -> Self {
        self.each(|law| (law.property, law.closed) = (change(&law.property), false))
    }
}
