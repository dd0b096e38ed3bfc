//! A discovery as the text of a `.laws` file. Everything but the laws is a comment.

use std::fmt;

use itertools::Itertools;

use super::{Detail, Discovery, MissingResult, NearLaw, TheoryObeyed, Undecided, VariablesOfType};
use crate::discovery::property::WHERE_BOTH_RETURN;
use crate::engine::{Counterexample, Verdict};
use crate::report::{counted, printable, shorten};

/// Writes one line of comment. A user's values and messages cannot break out of it.
fn comment(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    writeln!(f, "# {}", shorten(text, 0))
}

/// The bindings on one line, as in `x = 1, y = 2`.
fn values(counterexample: &Counterexample) -> String {
    let bindings = counterexample.bindings.iter().map(|binding| {
        let source = binding
            .source
            .as_ref()
            .map(|source| format!(" (from {})", shorten(source, 0)));
        format!(
            "{} = {}{}",
            binding.name,
            shorten(&binding.value, 0),
            source.unwrap_or_default()
        )
    });
    bindings.format(", ").to_string()
}

impl fmt::Display for Discovery {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_head(f)?;
        self.write_laws(f)?;
        if !self.near_sought {
            writeln!(
                f,
                "\n# No near laws were looked for, since a domain has too few small values."
            )?;
        }
        if !self.near.is_empty() {
            writeln!(
                f,
                "\n# These near laws hold on small values, but not on all."
            )?;
            self.near
                .iter()
                .try_for_each(|near| write!(f, "#\n{near}"))?;
        }
        for calls in [&self.panics, &self.undefined] {
            if !calls.is_empty() {
                write!(f, "\n{}", calls.iter().format(""))?;
            }
        }
        if !self.undecided.is_empty() {
            writeln!(f, "\n# The search could not decide these equations.")?;
            for Undecided { law, note } in &self.undecided {
                writeln!(f, "#\n# {law}")?;
                comment(f, &format!("  {note}"))?;
            }
        }
        Ok(())
    }
}

impl Discovery {
    fn write_head(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = |is_counted: fn(&Detail) -> bool| {
            self.details.iter().filter(|law| is_counted(law)).count()
        };
        let verdicts = [
            (
                count(|law| law.verdict == Verdict::Proved),
                "proved on every case",
            ),
            (
                count(|law| law.verdict == Verdict::Passed && !law.weak),
                "passed the search",
            ),
            (count(|law| law.weak), "passed weakly"),
        ];
        let verdicts = verdicts.iter().filter(|(count, _)| *count > 0);
        let verdicts = verdicts
            .map(|(count, verdict)| format!("{count} {verdict}"))
            .join(", ");
        let laws = counted(self.laws.len(), "law");
        let sizes = match self.stopped {
            None => format!(" up to size {}", self.size),
            Some(_) => String::new(),
        };
        let colon = if verdicts.is_empty() { "" } else { ": " };
        writeln!(f, "# {laws}{sizes}{colon}{verdicts} (seed {}).", self.seed)?;
        self.stopped.iter().try_for_each(|why| comment(f, why))?;
        for VariablesOfType { type_name, names } in &self.variables {
            comment(f, &format!("{}: {type_name}", names.join(", ")))?;
        }
        self.theories
            .iter()
            .try_for_each(|theory| writeln!(f, "# {theory}"))
    }

    fn write_laws(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let remarks = self.details.iter().map(|law| {
            let marks = [
                law.name.as_deref(),
                law.partial.then_some(WHERE_BOTH_RETURN),
                law.weak.then_some("a weak pass"),
            ];
            marks.into_iter().flatten().join(", ")
        });
        let width = self.laws.iter().map(String::len).max().unwrap_or(0);
        if !self.laws.is_empty() {
            writeln!(f)?;
        }
        for (law, remark) in self.laws.iter().zip(remarks) {
            match remark.as_str() {
                "" => writeln!(f, "{law}")?,
                remark => writeln!(f, "{law:width$}  # {remark}")?,
            }
        }
        // A cause in the domain, such as a foreign type, gives each law the same note.
        let notes = self
            .details
            .iter()
            .filter_map(|law| law.note.as_ref())
            .unique()
            .collect_vec();
        if !notes.is_empty() {
            writeln!(f)?;
        }
        notes.into_iter().try_for_each(|note| comment(f, note))
    }
}

impl fmt::Display for TheoryObeyed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names = self
            .operations
            .iter()
            .map(|name| format!("`{name}`"))
            .collect_vec();
        let last = names.pop().unwrap_or_default();
        match names.as_slice() {
            [] => write!(f, "{last} forms")?,
            others => write!(f, "{} and {last} form", others.join(", "))?,
        }
        let article = if self.theory.starts_with(['a', 'e', 'i', 'o', 'u']) {
            "an"
        } else {
            "a"
        };
        let theory = self.theory.replace('-', " ").replace("boolean", "Boolean");
        let proviso = if self.partial {
            ", where the operations return"
        } else {
            ""
        };
        write!(f, " {article} {theory}{proviso}.")
    }
}

impl fmt::Display for NearLaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Counterexample {
            left, right, flaky, ..
        } = &self.counterexample;
        writeln!(f, "# {}", self.law)?;
        let name = self.name.as_deref().unwrap_or("holds");
        let sometimes = if *flaky { "sometimes " } else { "" };
        writeln!(
            f,
            "#   {name}, except {sometimes}at {}",
            printable(&values(&self.counterexample))
        )?;
        comment(f, &format!("  left  = {left}"))?;
        comment(f, &format!("  right = {right}"))?;
        if left == right {
            comment(
                f,
                "  These print alike but are not equal. Filter the domain, or use `.equal_by(..)`.",
            )?;
        }
        Ok(())
    }
}

impl fmt::Display for MissingResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (term, panic) = (&self.term, &self.counterexample.panic);
        let fails = if panic.is_some() {
            "panics"
        } else {
            "gives `None`"
        };
        let place = match values(&self.counterexample).as_str() {
            "" => String::new(),
            values => format!(" at {}", printable(values)),
        };
        match panic {
            Some(message) => {
                writeln!(f, "# {term} {fails}{place}:")?;
                comment(f, &format!("  {message}"))?;
            }
            None => writeln!(f, "# {term} {fails}{place}.")?,
        }
        if self.left_out {
            writeln!(
                f,
                "#   It {fails} on most small values, so no law has it. Give its arguments narrower domains."
            )?;
        }
        Ok(())
    }
}
