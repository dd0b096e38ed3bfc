//! A value on the semiring axis.

use std::sync::{Arc, LazyLock, OnceLock};

use super::Structure;
use super::ingredients::Witnesses;
use crate::algebra::Axiom::{self, *};
use crate::engine::{Budget, Finding, Property, search};
use crate::laws::paper::Element;
use crate::suite::environment::Settings;

/// The most elements of a structure whose axioms are always decided in full.
const DECIDED_IN_FULL: u128 = 256;

/// Groups of axioms that are searched together. The axioms of a group have the same number of
/// variables, so each would get the same cases on its own, and they usually all hold.
const ALIKE: [&[Axiom]; 2] = [
    &[
        AddAssociative,
        MulAssociative,
        LeftDistributive,
        RightDistributive,
    ],
    &[AddIdentity, MulIdentity, ZeroAnnihilates],
];

/// A structure with a name, and what is known of its properties.
pub struct NamedSemiring {
    name: String,
    description: &'static str,
    build: Box<dyn Fn() -> Structure + Send + Sync>,
    /// The properties that a built-in structure lacks. A user's are found by search.
    lacks: Option<&'static [Axiom]>,
    flags: Option<String>,
    findings: [OnceLock<Finding>; Axiom::ALL.len()],
    /// For each group of [`ALIKE`], the finding of all its axioms, if they hold.
    joint_findings: [OnceLock<Option<Finding>>; ALIKE.len()],
    pub(super) witnesses: Witnesses,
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
            findings: Default::default(),
            joint_findings: Default::default(),
            witnesses: Witnesses::default(),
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
            ..Self::new(name, move || build().plain()).selected_by(format!("--semiring {name}"))
        }
    }

    /// The built-in structures of the audit.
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
    #[doc(hidden)]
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

    /// Its `+`, `*`, `0` and `1`, for `lawcheck discover`.
    #[cfg(feature = "discover")]
    #[doc(hidden)]
    pub fn signature(&self) -> crate::Signature {
        use crate::algebra::Semiring;

        let structure = self.structure();
        let (sum, product, zero, one) = (
            structure.clone(),
            structure.clone(),
            structure.zero(),
            structure.one(),
        );
        let values = structure
            .values()
            .equal_by(move |a, b| structure.same(a, b));
        crate::Signature::new()
            .domain(values)
            .op("+", move |a: &Element, b: &Element| sum.add(a, b))
            .op("*", move |a: &Element, b: &Element| product.mul(a, b))
            .op("0", move || zero.clone())
            .op("1", move || one.clone())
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

    /// The finding of a search for this property. The search has a fixed seed and budget, so that
    /// expectations and explanations are the same in every run.
    pub(super) fn finding(&self, axiom: Axiom) -> &Finding {
        self.findings[axiom as usize].get_or_init(|| {
            let (structure, mut budget) = (self.structure(), Budget::default());
            if is_decided_in_full(&structure) {
                budget.exhaustive = u64::MAX;
            } else if let Some(finding) = self.joint_finding(&structure, axiom) {
                return finding.clone();
            }
            search(&structure.axiom(axiom), budget)
        })
    }

    /// The finding of one search for all axioms in the group of `axiom`, if they all hold.
    fn joint_finding(&self, structure: &Structure, axiom: Axiom) -> Option<&Finding> {
        let group = ALIKE.iter().position(|alike| alike.contains(&axiom))?;
        let search_all = || {
            let laws = ALIKE[group].iter().map(|&axiom| structure.axiom(axiom));
            let budget = Budget {
                shrinks: 0,
                ..Budget::default()
            };
            let finding = search(&laws.reduce(Property::and)?, budget);
            // A note may be about the time of the joint search, and so not apply to one axiom.
            (finding.verdict.holds() && finding.note.is_none()).then_some(finding)
        };
        self.joint_findings[group].get_or_init(search_all).as_ref()
    }

    /// What a search for this property finds with this seed and budget.
    pub(super) fn search(&self, axiom: Axiom, seed: u64, cases: Option<u64>) -> Finding {
        let (structure, seed) = (self.structure(), Some(seed));
        match (Settings {
            seed,
            cases,
            ..Settings::default()
        })
        .budget()
        {
            budget if budget != Budget::default() && !is_decided_in_full(&structure) => {
                search(&structure.axiom(axiom), budget)
            }
            _ => self.finding(axiom).clone(),
        }
    }

    /// The values of the counterexample to `axiom`, in this copy of the structure.
    pub(super) fn witnesses(&self, structure: &Structure, axiom: Axiom) -> Vec<Element> {
        let mut values = structure.values();
        if is_decided_in_full(structure) {
            // The counterexample is known already, so the search is limited to its values and need
            // not go through millions of triples again.
            let found = self.finding(axiom).counterexample.iter();
            let texts: Vec<_> = found
                .flat_map(|c| &c.bindings)
                .map(|b| b.value.clone())
                .collect();
            values = values.filter(move |a| texts.contains(&format!("{a:?}")));
        }
        self.witnesses.to((axiom, None), structure, values)
    }
}

/// Whether the structure is small enough for its axioms to be tried on every case, whatever the
/// budget.
fn is_decided_in_full(structure: &Structure) -> bool {
    let count = structure.values().count();
    count.is_some_and(|n| n <= DECIDED_IN_FULL)
}
