//! Laws on operands that share a history, such as a value and its edited clone.

use std::any::Any;
use std::fmt::{self, Debug};
use std::rc::Rc;

use itertools::Itertools;

use super::numbered;
use crate::engine::{Binding, Property, Values, Variables};
use crate::laws::families::sides::in_context;
use crate::{Domain, Outcome, Suite};

/// Values with a common history, for [`among`]. [`Domain::edited`] and
/// [`Domain::replicas`] make them.
#[derive(Clone)]
pub struct Related<T> {
    pub(super) members: Vec<T>,
    /// Formats the history. It is a closure because only a counterexample needs the text.
    pub(super) history: Rc<dyn Fn() -> Vec<Binding>>,
}

impl<T> AsRef<[T]> for Related<T> {
    fn as_ref(&self) -> &[T] {
        &self.members
    }
}

impl<T: Debug> Debug for Related<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.members.fmt(f)
    }
}

impl<T: Debug + 'static> Related<T> {
    pub(super) fn bindings(name: &str, related: &Self) -> Vec<Binding> {
        let members = related.members.iter().enumerate();
        let members =
            members.map(|(index, value)| Binding::new(&format!("{name}[{index}]"), value));
        (related.history)().into_iter().chain(members).collect()
    }
}

impl<T: Clone + Debug + 'static, E> Domain<T, E> {
    /// A value, and its clone after a sequence of `actions`. The two may share memory, which
    /// values that are built apart never do. [`among`](crate::laws::among) checks laws on them.
    pub fn edited<A: Debug + 'static, F>(
        self,
        actions: Domain<A, F>,
        apply: impl Fn(&mut T, &A) + 'static,
    ) -> Domain<Related<T>> {
        let shown = Values::clone(&actions);
        let pairs = self.zip(actions.vec()).map(move |(original, edits)| {
            let (mut edited, shown) = (original.clone(), shown.clone());
            edits.iter().for_each(|action| apply(&mut edited, action));
            Related {
                members: vec![original, edited],
                history: Rc::new(move || numbered(&shown, &edits)),
            }
        });
        pairs.shown_as(Related::bindings)
    }
}

/// The laws that `family` states on a domain of `T`, with all their variables of that type taken
/// from one group, in every arrangement. A group is a [`Related`], an array or a vector.
///
/// ```
/// use lawcheck::{Domain, laws};
///
/// let versions = Domain::<Vec<u8>>::arbitrary().edited(Domain::arbitrary(), |v, n| v.push(*n));
/// laws::among(versions, laws::ord).cases(500).assert();
/// ```
pub fn among<T: Clone + 'static, G: AsRef<[T]> + Debug + 'static, E>(
    groups: Domain<G, E>,
    family: impl FnOnce(Domain<T>) -> Suite,
) -> Suite {
    // The members of a group replace the law's variables of type `T`. A value inside another
    // variable, such as a term of a sum, is still drawn from this domain.
    let members = (groups.clone()).filter_map(|group| group.as_ref().last().cloned());
    family(members.without_results()).with_properties(&|law| {
        let mut variables = Variables::default();
        let group = variables.add("group", &groups);
        law.regrouped::<T>(variables, move |law, case, values| {
            let members = case
                .get(group)
                .as_ref()
                .iter()
                .map(|member| member as &dyn Any);
            arrangements(law, &members.collect_vec(), values)
        })
    })
}

/// Runs `law` on every assignment of `members` to the variables that are `None` in `values`.
fn arrangements(law: &Property, members: &[&dyn Any], values: &[Option<&dyn Any>]) -> Outcome {
    let gaps = values.iter().positions(Option::is_none).collect_vec();
    let mut values = values
        .iter()
        .map(|value| value.unwrap_or(&()))
        .collect_vec();
    let mut outcome = Outcome::Unmet;
    for number in 0..members.len().saturating_pow(gaps.len() as u32) {
        let picks = || {
            let weights = (0..gaps.len() as u32).rev();
            let picks = weights.map(|power| number / members.len().pow(power) % members.len());
            gaps.iter().copied().zip(picks)
        };
        picks().for_each(|(gap, pick)| values[gap] = members[pick]);
        let context = || {
            let names = law.variables().collect_vec();
            let mut picks = picks().map(|(gap, pick)| format!("{} = group[{pick}]", names[gap]));
            format!("with {}", picks.join(", "))
        };
        match in_context(|| law.at(&values), context) {
            Outcome::Holds => outcome = Outcome::Holds,
            Outcome::Unmet => {}
            broken => return broken,
        }
    }
    outcome
}
