//! Standard output and standard error: colour, progress, and pipes that close.

use std::io::{self, Write};

use clap::builder::styling::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use lawcheck::report::printable;

use super::Error;

const GOOD: Style = AnsiColor::Green.on_default();
const BAD: Style = AnsiColor::Red.on_default().bold();
const UNSURE: Style = AnsiColor::Yellow.on_default();

/// The words that are coloured when a line starts with them.
const LEADING_WORDS: [(&str, Style); 6] = [
    ("proved", GOOD),
    ("passed", GOOD),
    ("refuted", BAD),
    ("panicked", BAD),
    ("inconclusive", UNSURE),
    ("error:", BAD),
];

/// Writes `text` to standard output as it is.
pub fn print(text: &str) -> Result<(), Error> {
    send(io::stdout().lock(), text)
}

/// Writes `text` to standard output, with its verdicts coloured if that is a terminal.
pub fn print_coloured(text: &str) -> Result<(), Error> {
    send(anstream::stdout().lock(), &coloured(text))
}

/// Writes `text` to standard error.
pub fn inform(text: &str) {
    // There is nowhere left to say that standard error has failed.
    let _ = send(anstream::stderr().lock(), &coloured(text));
}

/// A bar on standard error, drawn only if that is a terminal, and cleared when it is dropped.
pub fn progress_bar(length: usize, unit: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} {msg}, {eta} left");
    ProgressBar::new(length as u64)
        .with_style(style.expect("the template is well formed"))
        .with_message(unit)
        .with_finish(ProgressFinish::AndClear)
}

/// As [`progress_bar`], for work whose length is not known beforehand.
pub fn counter(unit: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {pos} {prefix} in {elapsed}  {wide_msg}");
    ProgressBar::no_length()
        .with_style(style.expect("the template is well formed"))
        .with_prefix(unit)
        .with_finish(ProgressFinish::AndClear)
}

fn send(mut stream: impl Write, text: &str) -> Result<(), Error> {
    match stream
        .write_all(text.as_bytes())
        .and_then(|()| stream.flush())
    {
        // A reader that has seen enough, such as `head`, is no error.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

fn coloured(text: &str) -> String {
    let paint = |line: &str| {
        let mut line = printable(line).replace('✗', &format!("{BAD}✗{BAD:#}"));
        let first = line.split(' ').next();
        if let Some((word, style)) = LEADING_WORDS.iter().find(|(word, _)| first == Some(word)) {
            line.replace_range(..word.len(), &format!("{style}{word}{style:#}"));
        }
        line + "\n"
    };
    text.lines().map(paint).collect()
}
