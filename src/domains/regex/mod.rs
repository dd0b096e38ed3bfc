//! The strings that match a regular expression.
//!
//! Each construct of the pattern becomes the domain that does the same: a sequence becomes a tuple,
//! `|` a choice, and a repetition a vector. So the search and the shrinker work inside the pattern,
//! and every value that they come to matches it.

mod class;

use std::rc::Rc;

use regex_syntax::hir::{self, Hir, HirKind, Look};

use super::{Domain, Extent};
use crate::engine::advice::{Advice, Adviser};
use crate::engine::raw::Raw;
use crate::engine::space::Space;
use class::Class;

/// The limit on the product of the minimum counts of nested repetitions, which is 200 for
/// `(a{10}){20}`.
const MOST_COPIES: u64 = 10_000;

impl Domain<String> {
    /// The strings that match the `pattern` from start to end, in the syntax of the `regex` crate.
    ///
    /// ```
    /// use lawcheck::{Domain, law};
    ///
    /// let tags = Domain::<String>::matching("v[0-9]{1,3}");
    /// let report = law!("small", (tag in tags) => tag.len() < 4).check();
    /// assert!(report.to_string().contains(r#""v000""#));
    /// ```
    ///
    /// A law on the domain is `inconclusive`, with a note that gives the cause, if the pattern is
    /// invalid or unsupported. Word boundaries such as `\b` are unsupported, and so are anchors
    /// other than a leading `^` and a trailing `$`. The minimum counts of nested repetitions may
    /// multiply to at most 10,000, so `a{10001}` is refused.
    pub fn matching(pattern: &str) -> Self {
        let hir = regex_syntax::parse(pattern).map_err(|error| why_invalid(&error));
        match hir.and_then(|hir| strings(&hir, Context::WHOLE)) {
            Ok(strings) => {
                let (space, build) = (strings.outline.space().clone(), strings.values.build);
                let show = Rc::clone(&build);
                let space = space.shown_by(Box::new(move |raw| Some(format!("{:?}", show(raw)?))));
                Self::new(space, Extent::Bounded, move |raw| build(raw))
            }
            Err(why) => {
                let advice = Advice::Inconclusive(format!("The pattern {pattern:?} {why}."));
                Self::of([]).advised(Adviser::own(move || vec![advice.clone()]))
            }
        }
    }
}

/// Where a part stands in the pattern.
#[derive(Clone, Copy)]
struct Context {
    /// Whether nothing can come before the part, so that `^` holds there.
    is_first: bool,
    /// Whether nothing can come after it, so that `$` holds there.
    is_last: bool,
    /// The product of the minimum counts of the repetitions around the part.
    copies: u64,
}

impl Context {
    const WHOLE: Self = Self {
        is_first: true,
        is_last: true,
        copies: 1,
    };
}

/// The strings that match a part, or else the rest of the sentence "The pattern …".
fn strings(part: &Hir, context: Context) -> Result<Domain<String>, String> {
    Ok(match part.kind() {
        HirKind::Empty => Domain::of([String::new()]),
        HirKind::Literal(hir::Literal(bytes)) => {
            // The parser refuses a pattern that could match anything but UTF-8.
            Domain::of([String::from_utf8_lossy(bytes).into_owned()])
        }
        HirKind::Class(class) => {
            let space = Space::new(Class::new(&ranges(class)));
            Domain::new(space, Extent::Bounded, |raw: &Raw| Some(raw.char().into()))
        }
        HirKind::Look(look) => anchor(*look, context)?,
        HirKind::Capture(capture) => strings(&capture.sub, context)?,
        HirKind::Repetition(repetition) => repeated(repetition, context)?,
        HirKind::Alternation(branches) => {
            let branches = branches.iter().map(|branch| strings(branch, context));
            Domain::one_of(branches.collect::<Result<Vec<_>, _>>()?)
        }
        HirKind::Concat(parts) => sequence(parts, context)?,
    })
}

fn ranges(class: &hir::Class) -> Vec<(char, char)> {
    match class {
        hir::Class::Unicode(class) => class.iter().map(|r| (r.start(), r.end())).collect(),
        hir::Class::Bytes(class) => class
            .iter()
            .map(|r| (r.start().into(), r.end().into()))
            .collect(),
    }
}

fn anchor(look: Look, context: Context) -> Result<Domain<String>, String> {
    let holds = match look {
        Look::Start | Look::StartLF | Look::StartCRLF => context.is_first,
        Look::End | Look::EndLF | Look::EndCRLF => context.is_last,
        _ => return Err("has a word boundary, which is not supported; leave it out, and use `.filter(..)` if you need it".to_owned()),
    };
    match holds {
        true => Ok(Domain::of([String::new()])),
        false => {
            Err("has an anchor that is not at its start or end, which is not supported".to_owned())
        }
    }
}

fn sequence(parts: &[Hir], context: Context) -> Result<Domain<String>, String> {
    let are_empty = |parts: &[Hir]| {
        parts
            .iter()
            .all(|part| part.properties().maximum_len() == Some(0))
    };
    let domains = parts.iter().enumerate().map(|(position, part)| {
        let context = Context {
            is_first: context.is_first && are_empty(&parts[..position]),
            is_last: context.is_last && are_empty(&parts[position + 1..]),
            ..context
        };
        strings(part, context)
    });
    let domains = domains.collect::<Result<Vec<_>, _>>()?;
    Ok(Domain::each(domains).map(|pieces| pieces.concat()))
}

fn repeated(repetition: &hir::Repetition, context: Context) -> Result<Domain<String>, String> {
    let copies = context.copies * u64::from(repetition.min.max(1));
    if copies > MOST_COPIES {
        return Err(format!(
            "repeats a part more than {MOST_COPIES} times, which is the limit"
        ));
    }
    let is_single = repetition.max == Some(1);
    let context = Context {
        is_first: context.is_first && is_single,
        is_last: context.is_last && is_single,
        copies,
    };
    let (item, min) = (strings(&repetition.sub, context)?, repetition.min as usize);
    let lists = match repetition.max {
        Some(max) => item.vec_of(min..=max as usize),
        None => item.vec_of(min..),
    };
    Ok(lists.map(|pieces| pieces.concat()))
}

/// The parser's own text takes several lines, and a note has one.
fn why_invalid(error: &regex_syntax::Error) -> String {
    let (cause, span) = match error {
        regex_syntax::Error::Parse(error) => (error.kind().to_string(), error.span()),
        regex_syntax::Error::Translate(error) => (error.kind().to_string(), error.span()),
        other => return format!("is invalid: {other}"),
    };
    format!("is invalid at column {}: {cause}", span.start.column)
}
