//! Equality by observation: two values are equal if they give the same results.

use std::cell::OnceCell;
use std::fmt::Debug;
use std::rc::Rc;

use super::equality::ChosenEquality;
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
    /// [`same`](Domain::same) may stand in a premise, so it also compares the values on about a hundred
    /// fixed inputs. Outside a law, those are all that it has.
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
            difference: Box::new(move |a, b| of_case.difference(typed(a), typed(b))),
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

impl<T, I: Debug + 'static, R: PartialEq + Debug> Observer<T, I, R> {
    fn are_same(&self, a: &T, b: &T) -> bool {
        let differ_now = (self.input.current()).is_some_and(|input| {
            let input = typed(&*input);
            (self.observe)(a, input) != (self.observe)(b, input)
        });
        !differ_now && self.difference_on_sample(a, b).is_none()
    }

    fn difference(&self, a: &T, b: &T) -> Option<[String; 2]> {
        let Some(input) = self.input.current() else {
            return self.difference_on_sample(a, b);
        };
        let [left, right] = [a, b].map(|value| (self.observe)(value, typed(&*input)));
        context::report_result(&left);
        (left != right).then(|| [format!("{left:?}"), format!("{right:?}")])
    }

    fn difference_on_sample(&self, a: &T, b: &T) -> Option<[String; 2]> {
        let space = self.inputs.outline.space();
        let sample = self.sample.get_or_init(|| space.varied_values(0).collect());
        let mut inputs = sample.iter().filter_map(|raw| (self.inputs.build)(raw));
        let difference = inputs.find_map(|input| {
            let [left, right] = [a, b].map(|value| (self.observe)(value, &input));
            (left != right).then(|| {
                [
                    format!("{left:?}, on the input {input:?}"),
                    format!("{right:?}"),
                ]
            })
        });
        if difference.is_none() && space.count() != Some(sample.len() as u128) {
            context::observe(|seen| seen.has_compared_on_sample = true);
        }
        difference
    }
}

impl<T: 'static, E> Domain<T, E> {
    /// The same values. A law on them also gets the inputs on which the `other` values are observed.
    pub(crate) fn observing_as<U>(mut self, other: &Values<U>) -> Self {
        let inputs = other.outline.observed_inputs.iter().cloned();
        self.values.outline.observed_inputs.extend(inputs);
        self
    }
}
