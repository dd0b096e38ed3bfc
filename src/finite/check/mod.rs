//! Checks a law under hypotheses: by normal forms, by rewriting, or by a smallest counter-model.

mod answer;
mod axioms;
mod normal;
mod schedule;
mod warnings;

use std::panic::resume_unwind;
use std::thread;

use itertools::Itertools;

pub use self::answer::Checked;
use self::answer::Ending;
use self::normal::Decision;
use super::limits::{MAX_CHECK_ORDER, OrderError};
use super::search::Problem;
use super::{Halt, Interpretation};
use crate::engine::{Binding, Counterexample, Verdict};
use crate::prover::{Calculation, Prover, replay};
use crate::text::{Law, SyntaxError, Term, Theory};

/// The prover's work where no time limit would end it. This takes a few seconds.
const WORK_WITH_NO_DEADLINE: u64 = 150_000_000;
/// The prover's work on a law that normal forms have proved. It is small, because the calculation
/// then only illustrates.
const WORK_TO_ILLUSTRATE: u64 = 5_000_000;

/// Asks whether a law follows from some hypotheses.
///
/// ```
/// use lawcheck::Verdict;
/// use lawcheck::finite::{Check, Halt};
/// use lawcheck::laws::theories;
///
/// let check = Check::new(theories::named("group")?, "x * y = y * x")?;
/// let answer = check.run(&Halt::default(), |_, _| {});
/// assert_eq!(answer.verdict, Verdict::Refuted);
/// assert_eq!(answer.model.map(|group| group.order()), Some(6));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Check {
    theory: Theory,
    law: Law,
    order: usize,
}

impl Check {
    /// The question whether the `law` in this text holds in every model of `theory`.
    ///
    /// # Errors
    ///
    /// If the text is not one law, or uses an operation in another way than the theory does.
    pub fn new(mut theory: Theory, law: &str) -> Result<Self, SyntaxError> {
        Ok(Self {
            law: theory.goal("the law", law)?,
            theory,
            order: MAX_CHECK_ORDER,
        })
    }

    /// Sets the most elements of a counter-model, which is otherwise the limit of 16.
    ///
    /// # Errors
    ///
    /// If that is 0 or past the limit.
    pub fn up_to(self, order: usize) -> Result<Self, OrderError> {
        OrderError::check(order, MAX_CHECK_ORDER)?;
        Ok(Self { order, ..self })
    }

    /// Answers the question, as far as it can before `halt`. If that has no time limit, the search
    /// for a proof ends after a fixed amount of work.
    ///
    /// `progress` is told the order up to which there is no counter-model, and that
    /// of the smallest one so far.
    pub fn run(&self, halt: &Halt, progress: impl Fn(usize, Option<usize>)) -> Checked {
        let mut answer = Checked {
            law: self.law.to_string(),
            verdict: Verdict::Passed,
            searched: 0,
            model: None,
            counterexample: None,
            ended: Ending::Done,
            proof: None,
            calculation: None,
            exceeds_prover: !self.law.conclusion.is_equation
                || !self.theory.laws().iter().all(Law::is_plain_equation),
            unconstrained: self.unconstrained(),
            warnings: warnings::on_slips(&self.theory, &self.law),
        };
        // This search goes first, because the others may use up all the time.
        let collapse = warnings::on_collapse(&self.theory, self.order, halt);
        self.settle(&mut answer, halt, &progress);
        // A counter-model is a model of the hypotheses too.
        let has_larger_model = answer.model.as_ref().is_some_and(|model| model.order() > 1);
        answer
            .warnings
            .extend(collapse.filter(|_| !has_larger_model));
        answer
    }

    /// Gives `answer` its verdict, and what that rests on.
    fn settle(&self, answer: &mut Checked, halt: &Halt, progress: &dyn Fn(usize, Option<usize>)) {
        match normal::decide(&self.theory, &self.law, halt) {
            Decision::Follows(why) => {
                let calculation = self.calculate(WORK_TO_ILLUSTRATE, halt);
                answer.prove(why, calculation);
            }
            // The normal forms are a counter-model, though no finite one.
            Decision::Differs(sides) => {
                let own = |name| Binding::new(name, &format_args!("{name}"));
                answer.refute(self.law.variables().into_iter().map(own).collect(), sides);
                self.search_models(answer, halt, progress);
            }
            Decision::Unknown => self.race(answer, halt, progress),
        }
    }

    /// Looks for a proof and for a counter-model at once. There cannot be both, so the verdict
    /// does not depend on which search is quicker.
    fn race(&self, answer: &mut Checked, halt: &Halt, progress: &dyn Fn(usize, Option<usize>)) {
        let (prover_halt, models_halt) = (halt.cancellable(), halt.cancellable());
        let most_work = if halt.has_deadline() {
            u64::MAX
        } else {
            WORK_WITH_NO_DEADLINE
        };
        let calculation = thread::scope(|scope| {
            let prover = scope.spawn(|| {
                let calculation = self.calculate(most_work, &prover_halt);
                calculation.inspect(|_| models_halt.cancel())
            });
            self.search_models(answer, &models_halt, &|searched, found| {
                if found.is_some() {
                    prover_halt.cancel();
                }
                progress(searched, found);
            });
            prover.join().unwrap_or_else(|panic| resume_unwind(panic))
        });
        if calculation.is_some() {
            answer.prove("It follows by this calculation.".to_owned(), calculation);
        }
    }

    /// A proof by rewriting that has been replayed, if one is found with this much work.
    fn calculate(&self, most_work: u64, halt: &Halt) -> Option<Calculation> {
        let mut prover = Prover::new();
        self.theory.laws().iter().for_each(|law| prover.assume(law));
        let found = prover.prove(&self.law, &|work| work < most_work && !halt.is_due());
        found.inspect(|calculation| {
            let replayed = replay(calculation, self.theory.laws(), &self.law);
            replayed.expect("the prover gives only proofs");
        })
    }

    /// Looks for a smallest counter-model, and tells `answer` how far that got.
    fn search_models(
        &self,
        answer: &mut Checked,
        halt: &Halt,
        progress: &dyn Fn(usize, Option<usize>),
    ) {
        let operations = self.theory.signature().operations();
        let problem = Problem::new(operations.clone(), self.theory.laws()).refuting(&self.law);
        let standing = schedule::smallest(&problem, self.order, halt, &|standing| {
            progress(
                standing.searched,
                standing.model.as_ref().map(|(order, _)| *order),
            );
        });
        answer.searched = standing.searched;
        let last = standing
            .model
            .as_ref()
            .map_or(self.order, |(order, _)| order - 1);
        answer.ended = match () {
            () if standing.searched == last => Ending::Done,
            () if halt.is_interrupted() => Ending::Interrupt,
            () if problem.fits(standing.searched + 1) => Ending::Timeout,
            () => Ending::Memory,
        };
        if let Some((order, mut tables)) = standing.model {
            let values = tables.split_off(operations.len()).concat();
            let model = Interpretation::new(order, &operations, tables);
            self.confirm(model, &values, answer);
        }
    }

    /// Evaluates every law in the model once more, and makes it the answer.
    fn confirm(&self, model: Interpretation, values: &[u8], answer: &mut Checked) {
        let variables = self.law.variables().into_iter();
        let values = variables.zip(values.iter().copied()).collect_vec();
        let is_model = self.theory.laws().iter().all(|law| model.obeys(law));
        let sides = model.fails(&self.law, &values).filter(|_| is_model);
        let sides = sides.expect("the search gives only counter-models");
        let bindings = values.iter().map(|(name, value)| Binding::new(name, value));
        answer.refute(bindings.collect(), sides.map(|side| side.to_string()));
        answer.model = Some(model);
    }

    /// The named operations of the law of which no hypothesis speaks, if there are hypotheses.
    fn unconstrained(&self) -> Vec<String> {
        let names = |law: &'_ Law| {
            let names = law.parts().filter_map(|term| match term {
                Term::Apply(name, _) => Some(name.clone()),
                Term::Variable(_) => None,
            });
            names.unique().collect_vec()
        };
        let given = self.theory.laws().iter().flat_map(names).collect_vec();
        let mut own = names(&self.law);
        own.retain(|name| !given.is_empty() && !given.contains(name));
        own
    }
}

impl Checked {
    fn prove(&mut self, why: String, calculation: Option<Calculation>) {
        (self.verdict, self.proof, self.calculation) = (Verdict::Proved, Some(why), calculation);
        // How far the search for models had got depends on the machine.
        (self.searched, self.ended) = (0, Ending::Done);
    }

    fn refute(&mut self, bindings: Vec<Binding>, [left, right]: [String; 2]) {
        self.verdict = Verdict::Refuted;
        self.counterexample = Some(Counterexample {
            bindings,
            left,
            right,
            ..Counterexample::default()
        });
    }
}
