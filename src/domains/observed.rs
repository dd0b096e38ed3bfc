//! Equality by observation: two values are equal if they give the same results.

use std::any::Any;
use std::cell::OnceCell;
use std::fmt::Debug;
use std::rc::Rc;

use super::equality::{ChosenEquality, Inputs};
use super::{Chosen, Domain, Values, typed};
use crate::engine::context;
use crate::engine::observed_input::ObservedInput;
use crate::engine::raw::Raw;

impl<T: 'static> Values<T> {
    /// Takes two values for equal when `observe` gives the same for both. A failure shows both results.
    pub fn observed_by<R: PartialEq + Debug>(
        &self,
        observe: impl Fn(&T) -> R + 'static,
    ) -> Domain<T, Chosen> {
        let observe = Rc::new(observe);
        let shown = Rc::clone(&observe);
        self.compared_by(
            move |a, b| observe(a) == observe(b),
            move |value| format!(", with the key {:?}", shown(value)),
        )
    }

    /// Takes two values for equal when `observe` gives the same for both on all `inputs`. That is the
    /// equality of parsers, of closures, and of anything else that can only be run.
    ///
    /// ```
    /// use lawcheck::{Domain, laws};
    ///
    /// // A pair stands for the function that multiplies by its first number and adds its second.
    /// let lines = Domain::<(u8, u8)>::any()
    ///     .observed_on(Domain::<u8>::any(), |&(m, c), x| m.wrapping_mul(*x).wrapping_add(c));
    /// let then = |f: &(u8, u8), g: &(u8, u8)| (f.0.wrapping_mul(g.0), g.0.wrapping_mul(f.1).wrapping_add(g.1));
    /// laws::monoid(lines, (1, 0), then).assert();
    /// ```
    ///
    /// A law on this domain gets a further variable, `input`, which is searched and shrunk like the
    /// others. A failure shows it, and the two results as its sides. A pass is weak if nearly every
    /// observation had the same result.
    ///
    /// [`equal`](Domain::equal) compares on the `input` of the case only. So use [`same`](Domain::same) in
    /// a premise or under `!`, since that also tries about a hundred fixed inputs.
    pub fn observed_on<I: Debug + 'static, R: PartialEq + Debug + 'static, E>(
        &self,
        inputs: Domain<I, E>,
        observe: impl Fn(&T, &I) -> R + 'static,
    ) -> Domain<T, Chosen> {
        let input = Rc::new(ObservedInput::new(inputs.to_variable("input")));
        let mut values = self.clone();
        values.outline.observed_inputs.push(Rc::clone(&input));
        let observer = Rc::new(Observer {
            input,
            inputs: inputs.values,
            sample: OnceCell::new(),
            observe: Box::new(observe),
        });
        let of_case = Rc::clone(&observer);
        values.with_equality(ChosenEquality {
            same: Box::new(move |a, b| observer.are_same(typed(a), typed(b))),
            difference: Box::new(move |a, b, inputs| {
                of_case.difference(typed(a), typed(b), inputs)
            }),
        })
    }
}

type Observe<T, I, R> = dyn Fn(&T, &I) -> R;

struct Observer<T, I, R> {
    input: Rc<ObservedInput>,
    inputs: Values<I>,
    /// The fixed inputs. They are drawn only if they are needed.
    sample: OnceCell<Vec<Raw>>,
    observe: Box<Observe<T, I, R>>,
}

impl<T, I: Debug + 'static, R: PartialEq + Debug + 'static> Observer<T, I, R> {
    fn are_same(&self, a: &T, b: &T) -> bool {
        let of_case = self.input.current();
        let differs = |input: &dyn Any| self.differing_results(a, b, typed(input)).is_some();
        !of_case.as_deref().is_some_and(differs) && self.difference_on_sample(a, b).is_none()
    }

    fn difference(&self, a: &T, b: &T, inputs: Inputs) -> Option<[String; 2]> {
        let Some(input) = self.input.current() else {
            return self.difference_on_sample(a, b);
        };
        match (self.differing_results(a, b, typed(&*input)), inputs) {
            (Some(results), _) => Some(results.map(|result| format!("{result:?}"))),
            (None, Inputs::OfCase) => None,
            (None, Inputs::AlsoFixed) => self.difference_on_sample(a, b),
        }
    }

    /// The results of both values on the `input`, unless they agree.
    fn differing_results(&self, a: &T, b: &T, input: &I) -> Option<[R; 2]> {
        let [left, right] = [a, b].map(|value| (self.observe)(value, input));
        context::report_result(&left);
        (!results_agree(&left, &right)).then_some([left, right])
    }

    fn difference_on_sample(&self, a: &T, b: &T) -> Option<[String; 2]> {
        let space = self.inputs.outline.space();
        let sample = self.sample.get_or_init(|| space.varied_values(0).collect());
        let mut has_compared = false;
        for input in sample.iter().filter_map(|raw| (self.inputs.build)(raw)) {
            let [left, right] = [a, b].map(|value| (self.observe)(value, &input));
            // Without an input of the case, these are all the observations that a pass rests on.
            if !self.input.is_set() {
                context::report_result(&left);
            }
            if !results_agree(&left, &right) {
                return Some([
                    format!("{left:?}, on the input {input:?}"),
                    format!("{right:?}"),
                ]);
            }
            has_compared = true;
        }
        context::observe(|seen| {
            seen.has_compared_on_sample |= space.count() != Some(sample.len() as u128);
            if !has_compared {
                seen.unchecked.add(1, &NO_INPUT);
            }
        });
        None
    }
}

const NO_INPUT: &str = "a filter rejected every fixed input on which their values are compared";
const HAS_NAN: &str = "both results had a NaN inside, which hides their other parts from `==`; wrap floats in `approx`";

/// Whether two results are equal, where two NaNs agree. Larger results that both have a NaN inside
/// cannot be compared, so their case counts as unchecked.
#[expect(clippy::eq_op, reason = "a NaN is known by being unequal to itself")]
pub(crate) fn results_agree<R: PartialEq + 'static>(left: &R, right: &R) -> bool {
    if left == right {
        return true;
    }
    let both_have_nan = left != left && right != right;
    let any: &dyn Any = left;
    if both_have_nan && !any.is::<f32>() && !any.is::<f64>() {
        context::observe(|seen| seen.unchecked.add(1, &HAS_NAN));
    }
    both_have_nan
}

impl<T: 'static, E> Domain<T, E> {
    /// The same values. A law on them also gets the inputs on which the `other` values are observed.
    pub(crate) fn with_inputs_of<U>(mut self, other: &Values<U>) -> Self {
        let inputs = other.outline.observed_inputs.iter().cloned();
        self.values.outline.observed_inputs.extend(inputs);
        self
    }
}
