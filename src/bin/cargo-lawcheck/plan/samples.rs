//! Takes sample texts for each type from the crate's docs, tests and source.

use std::cmp::Reverse;
use std::fs;
use std::path::{Path, PathBuf};

use itertools::{Itertools, chain};
use litrs::Literal;

use crate::api::{Api, Definition};
use crate::runner::protocol::Samples;
use crate::rust_tokens::{Kind, Tokens};

/// With more samples, two texts would seldom be edits of the same one.
const MOST_SAMPLES: usize = 24;
/// A longer literal is a message or a whole document.
const LONGEST_SAMPLE: usize = 80;
/// Every type gets these too, for functions that take any text.
const PLAIN_SAMPLES: [&str; 3] = ["a", "Ab é", "123"];
const PLAIN_CHARACTERS: [char; 3] = ['a', 'A', '0'];
/// How many other characters the short texts have.
const MOST_OWN_CHARACTERS: usize = 9;
/// A literal that follows one of these is a message.
const BEFORE_MESSAGES: [&str; 4] = ["expect(", "expect_err(", "panic!(", "unreachable!("];

/// The Rust files of a package.
pub(super) struct Texts {
    files: Vec<File>,
}

struct File {
    /// The path from the package's folder.
    path: PathBuf,
    text: String,
    /// Each string literal, with the text of its line.
    literals: Vec<(String, String)>,
}

impl Texts {
    /// A file that cannot be read gives no samples, which is no error.
    pub fn read(package: &Path) -> Self {
        let (mut files, mut pending) = (
            Vec::new(),
            Vec::from(["examples", "src", "tests"].map(PathBuf::from)),
        );
        while let Some(path) = pending.pop() {
            let whole = package.join(&path);
            if whole.is_dir() && !whole.is_symlink() {
                let names = fs::read_dir(whole)
                    .into_iter()
                    .flatten()
                    .flatten()
                    .map(|entry| entry.file_name());
                pending.extend(names.sorted().rev().map(|name| path.join(name)));
            } else if whole.is_file() && path.extension().is_some_and(|end| end == "rs") {
                let text = fs::read_to_string(whole).unwrap_or_default();
                // The tests that `--emit` has written have our own samples, and would change the next run.
                if !text.starts_with(crate::emit::FIRST_WORDS) {
                    files.push(File {
                        path,
                        literals: literals(&text),
                        text,
                    });
                }
            }
        }
        Self { files }
    }

    /// The literals that are nearest to a type: those in its docs, on lines that name it, and in its files.
    /// The user has `given` some too.
    pub fn samples_for(&self, api: &Api, definition: &Definition, given: &[String]) -> Samples {
        let name = definition.path.name();
        let impls = api
            .impls
            .iter()
            .filter(|item| item.for_type.path() == Some(&definition.path));
        let docs = chain(
            [&definition.docs],
            impls
                .flat_map(|item| &item.functions)
                .map(|function| &function.docs),
        );
        let in_docs = docs
            .flat_map(|docs| docs.split("```").skip(1).step_by(2))
            .flat_map(literals)
            .collect_vec();
        let own_file = self
            .files
            .iter()
            .filter(|file| Path::new(&definition.place.file).ends_with(&file.path));
        let in_own_file = own_file
            .clone()
            .flat_map(|file| characters(&file.text))
            .collect_vec();
        let files = chain(
            own_file,
            self.files.iter().filter(|file| file.text.contains(name)),
        );
        let all = chain(&in_docs, files.flat_map(|file| &file.literals));
        let usable = all.filter(|(text, _)| {
            text.chars().count() <= LONGEST_SAMPLE && !text.contains("{}") && !text.contains("{:")
        });
        // Most literals with several spaces are messages.
        let ranked = usable
            .sorted_by_key(|(text, line)| (!line.contains(name), text.matches(' ').count() > 1));
        let best = ranked
            .map(|(text, _)| text.as_str())
            .unique()
            .take(MOST_SAMPLES);
        let texts = chain!(given.iter().map(String::as_str), PLAIN_SAMPLES, best);
        let texts = texts.unique().map(str::to_owned).collect_vec();
        let own_characters = chain(in_own_file, texts.iter().flat_map(|text| text.chars()))
            .filter(|character| !character.is_ascii_alphanumeric());
        let alphabet = chain(
            PLAIN_CHARACTERS,
            own_characters.unique().take(MOST_OWN_CHARACTERS),
        )
        .collect();
        Samples { texts, alphabet }
    }
}

/// The string literals in some `code`, each with its line. Attributes and messages are left out.
fn literals(code: &str) -> Vec<(String, String)> {
    let tokens = Tokens::new(code).filter(|token| token.kind == Kind::Literal);
    let found = tokens.filter_map(|token| {
        let text = match Literal::parse(&code[token.start..token.end]).ok()? {
            Literal::String(text) => text.value().to_owned(),
            Literal::ByteString(bytes) => String::from_utf8(bytes.value().to_vec()).ok()?,
            _ => return None,
        };
        let before = code[..token.start].rsplit('\n').next().unwrap_or_default();
        let after = code[token.end..].lines().next().unwrap_or_default();
        let is_attribute =
            before.trim_start().starts_with("#[") || before.trim_start().starts_with("#![");
        let is_message = BEFORE_MESSAGES.iter().any(|call| before.ends_with(call));
        (!is_attribute && !is_message).then(|| (text, format!("{before}{after}")))
    });
    found.collect()
}

/// The characters and bytes that some `code` spells out, the most frequent first.
fn characters(code: &str) -> impl Iterator<Item = char> {
    let tokens = Tokens::new(code).filter(|token| token.kind == Kind::Literal);
    let found =
        tokens.filter_map(
            |token| match Literal::parse(&code[token.start..token.end]).ok()? {
                Literal::Char(literal) => Some(literal.value()),
                Literal::Byte(literal) => Some(char::from(literal.value())),
                _ => None,
            },
        );
    let counts = found.counts().into_iter();
    counts
        .sorted_by_key(|&(character, count)| (Reverse(count), character))
        .map(|(character, _)| character)
}
