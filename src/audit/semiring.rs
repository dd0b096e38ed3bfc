//! A value on the semiring axis.

use std::sync::{Arc, LazyLock, OnceLock};

use super::Structure;
use crate::algebra::Axiom;
use crate::engine::{Budget, Finding, search};

/// The most elements of a user's structure whose axioms are always decided in full.
const DECIDED_IN_FULL: u128 = 256;

/// A structure with a name, and what is known of its properties.
pub struct NamedSemiring {
    name: String,
    description: &'static str,
    build: Box<dyn Fn() -> Structure + Send + Sync>,
    /// The properties that a built-in structure lacks. A user's are found by search.
    lacks: Option<&'static [Axiom]>,
    flags: Option<String>,
    pub(super) breaks_ties: bool,
    findings: [OnceLock<Finding>; Axiom::ALL.len()],
}

impl NamedSemiring {
    /// A user's structure. It is expected to obey the axioms of a semiring, and
    /// the properties that it is found to have set what is expected of other laws.
    pub fn new(name: &str, build: impl Fn() -> Structure + Send + Sync + 'static) -> Self {
        Self {
            name: name.to_owned(),
            description: "",
            build: Box::new(build),
            lacks: None,
            flags: None,
            breaks_ties: false,
            findings: Default::default(),
        }
    }

    pub(super) fn known(
        name: &str,
        description: &'static str,
        lacks: &'static [Axiom],
        build: fn() -> Structure,
    ) -> Self {
        Self {
            description,
            lacks: Some(lacks),
            ..Self::new(name, build).selected_by(format!("--semiring {name}"))
        }
    }

    /// For a structure whose ⊕ shows its nature only on a tie. A tie between two
    /// prunings takes several labels to conspire, so it gets more cases.
    pub(super) fn breaking_ties(mut self) -> Self {
        self.breaks_ties = true;
        self
    }

    /// The seventeen structures of the audit.
    pub fn builtin() -> &'static [Arc<Self>] {
        static ALL: LazyLock<Vec<Arc<NamedSemiring>>> = LazyLock::new(|| {
            super::builtin::semirings()
                .into_iter()
                .map(Arc::new)
                .collect()
        });
        &ALL
    }

    /// Sets the flags of `lawcheck audit` that select it, quoted for a shell.
    /// Without them, a failure is replayed by a line of Rust.
    #[must_use]
    pub fn selected_by(mut self, flags: String) -> Self {
        self.flags = Some(flags);
        self
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The carrier and the operations of a built-in structure, in a line.
    pub fn description(&self) -> &str {
        self.description
    }

    /// The structure itself.
    pub fn structure(&self) -> Structure {
        (self.build)()
    }

    /// Whether it has this property: as declared for a built-in structure, and
    /// as found for a user's.
    pub fn has(&self, axiom: Axiom) -> bool {
        match self.lacks {
            Some(lacks) => !lacks.contains(&axiom),
            None => self.finding(axiom).verdict.holds(),
        }
    }

    pub(super) fn is_builtin(&self) -> bool {
        self.lacks.is_some()
    }

    pub(super) fn flags(&self) -> Option<&str> {
        self.flags.as_deref()
    }

    /// Whether its axioms are decided in full, whatever the budget.
    pub(super) fn is_decided_in_full(&self, structure: &Structure) -> bool {
        !self.is_builtin()
            && structure
                .values()
                .count()
                .is_some_and(|n| n <= DECIDED_IN_FULL)
    }

    /// What a search for this property finds. It has its own seed and budget,
    /// so that expectations and explanations are the same in every run.
    pub(super) fn finding(&self, axiom: Axiom) -> &Finding {
        self.findings[axiom as usize].get_or_init(|| {
            let (structure, mut budget) = (self.structure(), Budget::default());
            if self.is_decided_in_full(&structure) {
                budget.exhaustive = u64::MAX;
            }
            search(&structure.axiom(axiom), budget)
        })
    }
}
