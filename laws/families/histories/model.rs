//! A system beside its model.

use std::fmt::Debug;

use super::numbered;
use super::run::{History, Perform, Task};
use crate::engine::{Binding, Property, Values};
use crate::laws::families::rows::family;
use crate::{Domain, Outcome, Suite, for_all};

/// Through any sequence of `actions`, a system acts as its model does.
///
/// `start` makes the two. `step` does one action to both and compares their answers; it gives
/// [`Outcome::Unmet`] to pass over an action that does not apply. `agree` compares their states,
/// at the start and after the steps. A failure shows the shrunk steps, and the one that fails.
/// [`machine`] also has a start that varies, and a bound on the steps.
///
/// ```
/// use lawcheck::{Domain, equal, laws};
/// use std::collections::{BTreeSet, HashSet};
///
/// laws::model(
///     Domain::<(u8, bool)>::arbitrary(),
///     || (HashSet::new(), BTreeSet::new()),
///     |set, model, &(n, adds)| match adds {
///         true => equal(set.insert(n), model.insert(n)),
///         false => equal(set.remove(&n), model.remove(&n)),
///     },
///     |set, model| equal(set.len(), model.len()),
/// )
/// .cases(500)
/// .assert();
/// ```
pub fn model<A: Debug + 'static, S, M, R: Into<Outcome>, Q: Into<Outcome>, E>(
    actions: Domain<A, E>,
    start: impl Fn() -> (S, M) + 'static,
    step: impl Fn(&mut S, &mut M, &A) -> R + 'static,
    agree: impl Fn(&S, &M) -> Q + 'static,
) -> Suite {
    let shown = Values::clone(&actions);
    let for_values = shown.clone();
    let histories = (actions.vec()).shown_as(move |_, steps| numbered(&for_values, steps));
    suite::<S>(for_all!((steps in histories) => {
        let history = History {
            length: steps.len(),
            action: &|index| &steps[index],
            bindings: &|name, index| shown.bindings(name, &steps[index]),
            start: &Vec::new,
        };
        history.run(&|| perform(start(), steps, &step, &agree))
    }))
}

/// [`model`], for a system whose start varies, or whose `histories` are bounded.
///
/// `start` makes the system and its model from one of the `starts`. To refer to an id that the system
/// returned earlier, give the action a [`Pick`](crate::Pick) field.
///
/// ```
/// use lawcheck::{Domain, Outcome, Pick, equal, laws};
/// use std::collections::BTreeSet;
///
/// #[derive(Debug, serde::Deserialize)]
/// enum Action { Add(u64), Remove(Pick) }
///
/// laws::machine(
///     Domain::range(0..100_usize),
///     Domain::<Action>::any().vec_of(..=40),
///     |capacity| (Vec::with_capacity(*capacity), BTreeSet::new()),
///     |list, model, action| match action {
///         Action::Add(n) if model.insert(*n) => {
///             list.push(*n);
///             Outcome::Holds
///         }
///         Action::Add(_) => Outcome::Unmet,
///         Action::Remove(pick) => {
///             let Some(&n) = pick.of(&*model) else { return Outcome::Unmet };
///             list.retain(|other| *other != n);
///             model.remove(&n).into()
///         }
///     },
///     |list, model| equal(list.len(), model.len()),
/// )
/// .cases(500)
/// .assert();
/// ```
pub fn machine<I, A, S, M, R, Q, E, F>(
    starts: Domain<I, E>,
    histories: Domain<Vec<A>, F>,
    start: impl Fn(&I) -> (S, M) + 'static,
    step: impl Fn(&mut S, &mut M, &A) -> R + 'static,
    agree: impl Fn(&S, &M) -> Q + 'static,
) -> Suite
where
    I: Debug + 'static,
    A: Debug + 'static,
    R: Into<Outcome>,
    Q: Into<Outcome>,
{
    let (make, shown) = (start, Values::clone(&starts));
    suite::<S>(for_all!((start in starts, steps in histories) => {
        let history = History {
            length: steps.len(),
            action: &|index| &steps[index],
            bindings: &|name, index| vec![Binding::new(name, &steps[index])],
            start: &|| shown.bindings("start", start),
        };
        history.run(&|| perform(make(start), steps, &step, &agree))
    }))
}

fn perform<'a, A, S: 'a, M: 'a, R: Into<Outcome>, Q: Into<Outcome>>(
    (mut system, mut model): (S, M),
    steps: &'a [A],
    step: &'a impl Fn(&mut S, &mut M, &A) -> R,
    agree: &'a impl Fn(&S, &M) -> Q,
) -> Perform<'a> {
    Box::new(move |task| match task {
        Task::Step(index) => step(&mut system, &mut model, &steps[index]).into(),
        Task::Compare => agree(&system, &model).into(),
    })
}

fn suite<S>(law: Property) -> Suite {
    let statement = "at each step, the system answers as its model does, and their states agree";
    family("model-based testing", [("model.agrees", statement, law)]).about::<S>()
}
