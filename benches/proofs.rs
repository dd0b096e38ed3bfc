//! Times `check` on true laws, beside the prover E if `eprover` is installed:
//! `cargo bench --bench proofs -- FILE…`.
//!
//! A file is a table with tabs between its columns, and one of two headers. Under `theory`, `given`
//! and `law`, a row has a built-in theory, further hypotheses with `;` between them, and a true law.
//! Under `hypothesis`, `conclusion` and `implies`, the rows whose third column is `true` are used.
//! With no file, the laws are those that the tests prove.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use itertools::Itertools;
use lawcheck::Verdict;
use lawcheck::finite::{Check, Halt};
use lawcheck::laws::theories;
use lawcheck::text::{Law, Theory};

const LIMIT: Duration = Duration::from_secs(1);

struct Question {
    theory: Theory,
    law: String,
}

fn main() {
    let paths = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'));
    let mut tables = paths
        .map(|path| std::fs::read_to_string(path).expect("a table"))
        .collect_vec();
    if tables.is_empty() {
        tables.push(include_str!("../tests/prover/identities.tsv").to_owned());
    }
    if Command::new("eprover").arg("--version").output().is_err() {
        println!("E is not installed, so its column is empty and it is counted as proving none.");
    }
    for table in tables {
        println!("{:>12}{:>8}  law", "lawcheck ms", "E ms");
        let rows = questions(&table).map(|question| {
            let times = [by_lawcheck(&question), by_e(&question)];
            let [ours, theirs] =
                times.map(|time| time.map_or("-".to_owned(), |time| time.as_millis().to_string()));
            println!("{ours:>12}{theirs:>8}  {}", question.law);
            times
        });
        let rows = rows.collect_vec();
        let both = rows.iter().filter_map(|[ours, theirs]| ours.zip(*theirs));
        let (ours, theirs): (Vec<_>, Vec<_>) = both.unzip();
        println!(
            "Of {} laws, lawcheck proves {} and E {}, in {LIMIT:?} each. Those that both prove take {:.2?} and {:.2?}.\n",
            rows.len(),
            rows.iter().filter(|row| row[0].is_some()).count(),
            rows.iter().filter(|row| row[1].is_some()).count(),
            ours.iter().sum::<Duration>(),
            theirs.iter().sum::<Duration>(),
        );
    }
}

fn questions(table: &str) -> impl Iterator<Item = Question> {
    let rows = table.lines().filter(|line| !line.starts_with('#')).skip(1);
    rows.filter_map(|row| {
        let (name, given, law) = match row.split('\t').next_tuple()? {
            (_, _, "false") => return None,
            (hypothesis, conclusion, "true") => ("", hypothesis, conclusion),
            identity => identity,
        };
        let mut theory = match name {
            "" => Theory::new(),
            name => theories::named(name).expect("a built-in theory"),
        };
        for hypothesis in given.split_terminator(';') {
            theory.add("the table", hypothesis).expect("a law");
        }
        let law = law.to_owned();
        Some(Question { theory, law })
    })
}

/// The elapsed time of a proof, with the search for counter-models running beside the prover.
fn by_lawcheck(question: &Question) -> Option<Duration> {
    let start = Instant::now();
    let check = Check::new(question.theory.clone(), &question.law).expect("a law");
    let verdict = check.run(&Halt::default().after(LIMIT), |_, _| {}).verdict;
    assert_ne!(verdict, Verdict::Refuted, "{}", question.law);
    (verdict == Verdict::Proved).then(|| start.elapsed())
}

/// The elapsed time of E's proof, with the start of its process.
fn by_e(question: &Question) -> Option<Duration> {
    let mut goal = Theory::new();
    goal.add("the table", &question.law).expect("a law");
    let axioms = question
        .theory
        .laws()
        .iter()
        .map(|law| formula("axiom", law));
    let problem = axioms
        .chain([formula("conjecture", &goal.laws()[0])])
        .join("\n");
    let start = Instant::now();
    let mut e = Command::new("eprover")
        .args([
            "--auto",
            "--silent",
            &format!("--cpu-limit={}", LIMIT.as_secs()),
        ])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    let mut input = e.stdin.take().expect("the input is piped");
    input
        .write_all(problem.as_bytes())
        .expect("E reads the problem");
    drop(input);
    let output = e.wait_with_output().expect("E ends").stdout;
    let output = String::from_utf8_lossy(&output);
    assert!(
        output.contains("SZS status"),
        "E cannot read this:\n{problem}"
    );
    output.contains("Proof found").then(|| start.elapsed())
}

/// A law in TPTP, the language that E reads.
fn formula(role: &str, law: &Law) -> String {
    let text = law.to_string();
    let statement = text.rsplit(':').next().unwrap_or(&text);
    let relation = |text: &str| {
        let sign = if text.contains("!=") { " != " } else { " = " };
        text.split(sign).map(term).join(sign)
    };
    let conjunction = |text: &str| format!("({})", text.split(" and ").map(relation).join(" & "));
    let body = statement.split(" => ").map(conjunction).join(" => ");
    let words = body.split(|c: char| !c.is_alphanumeric());
    let variables = words.filter(|word| word.starts_with('V')).chain(["Unused"]);
    format!(
        "fof(law, {role}, ![{}]: ({body})).",
        variables.unique().join(", ")
    )
}

/// `text` is as a law prints it, with brackets around a sum in a sum and a product in a product.
fn term(text: &str) -> String {
    let text = text.trim();
    for (sign, name) in [('+', "plus"), ('*', "times")] {
        if let [left, right] = split_outside_brackets(text, sign)[..] {
            return format!("{name}({}, {})", term(left), term(right));
        }
    }
    match text.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some(("", inner)) => term(inner),
        Some((name, inner)) => {
            let mut arguments = split_outside_brackets(inner, ',').into_iter().map(term);
            format!("f_{name}({})", arguments.join(", "))
        }
        None if text.trim_end_matches(char::is_numeric).len() == 1 => format!("V{text}"),
        None => format!("c_{text}"),
    }
}

fn split_outside_brackets(text: &str, sign: char) -> Vec<&str> {
    let mut depth = 0;
    let is_place = |c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && c == sign
    };
    text.split(is_place).collect()
}
