//! The laws of a `.laws` file, as a suite.

use std::rc::Rc;

use itertools::Itertools;

use super::inference::Inference;
use super::property::{self, WHERE_BOTH_RETURN};
use super::term::{Equation, OnPanic};
use super::vocabulary::Vocabulary;
use crate::engine::forgive_failed_comparisons;
use crate::files::decode;
use crate::text::{self, LawInText, Objection, Theory};
use crate::{Outcome, Suite};

/// What an error calls the text.
const ORIGIN: &str = "the laws";

pub(super) fn of_text(vocabulary: &Rc<Vocabulary>, text: &str) -> Result<Suite, String> {
    // With `include_str!`, the text has whatever line ends its file has.
    let text = decode(text.as_bytes())?;
    let operations = vocabulary
        .operations
        .iter()
        .map(|operation| text::Operation {
            name: operation.name.clone(),
            arity: operation.arguments.len(),
        });
    let mut suites = Vec::new();
    let read = Theory::of_operations(operations.collect()).add_inspected(ORIGIN, &text, |law| {
        suites.push(of_law(vocabulary, law)?);
        Ok(())
    });
    read.map_err(|error| error.to_string())?;
    let all = suites.into_iter().reduce(Suite::and);
    Ok(all.expect("a text with no law is an error"))
}

/// How many letters may be wrong in words that are taken for a misspelt mark.
const MOST_TYPOS: usize = 2;

/// Whether the `comment` says [`WHERE_BOTH_RETURN`]. Only its letters count, since editors and web
/// pages change spaces and add invisible characters. A misspelt mark is an error.
fn has_mark(comment: &str) -> Result<bool, Objection> {
    let letters = |text: &str| {
        text.to_lowercase()
            .chars()
            .filter(|c| c.is_alphabetic())
            .collect_vec()
    };
    let (mark, comment) = (letters(WHERE_BOTH_RETURN), letters(comment));
    let starts = 0..comment.len();
    let stretches = starts.map(|start| {
        comment[start..]
            .iter()
            .take(mark.len())
            .copied()
            .collect_vec()
    });
    match stretches
        .map(|stretch| strsim::generic_levenshtein(&stretch, &mark))
        .min()
    {
        Some(0) => Ok(true),
        Some(1..=MOST_TYPOS) => Err(Objection {
            name: String::new(),
            message: format!(
                "the comment nearly says `{WHERE_BOTH_RETURN}`; write just those words if a case that panics is to be skipped, or else reword it"
            ),
        }),
        _ => Ok(false),
    }
}

fn of_law(
    vocabulary: &Rc<Vocabulary>,
    LawInText { law, line, comment }: LawInText,
) -> Result<Suite, Objection> {
    let operation_named = |name: &str| {
        let found = vocabulary.operation_named(name);
        found.expect("the parser takes only the signature's operations")
    };
    let mut inference = Inference::new(vocabulary, &operation_named);
    // In `x = y => f(x) = f(y)`, only the conclusion gives the sort of the premise.
    for relation in law.relations() {
        if inference.sort_of_sides(relation).is_some() {
            inference.equation(relation)?;
        }
    }
    let mut read = |relation| Ok((inference.equation(relation)?, relation.is_equation));
    let premises: Vec<_> = law.premises.iter().map(&mut read).try_collect()?;
    let conclusion = read(&law.conclusion)?;
    let subject = vocabulary.sort_name(vocabulary.sort_of(&conclusion.0.left));

    let text = law.statement();
    let (statement, on_panic) = if has_mark(comment)? {
        (format!("{text}, {WHERE_BOTH_RETURN}"), OnPanic::Catch)
    } else {
        (text.clone(), OnPanic::Unwind)
    };
    let property = property::for_all(
        vocabulary,
        &inference.variables,
        move |vocabulary, values| {
            let outcome = |(sides, is_equation): &(Equation, bool)| {
                let outcome = property::outcome(vocabulary, sides, *is_equation, values, on_panic);
                outcome.unwrap_or(Outcome::Unmet)
            };
            if premises.iter().all(|premise| outcome(premise).holds()) {
                outcome(&conclusion)
            } else {
                forgive_failed_comparisons();
                Outcome::Unmet
            }
        },
    );
    let suite = Suite::law(law.id().unwrap_or(&text), statement, property);
    Ok(suite
        .named(&subject)
        .stated_in(&format!("{ORIGIN}, line {line}")))
}
