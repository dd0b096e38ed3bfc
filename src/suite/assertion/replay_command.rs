//! The shell command that builds and runs the current program again.

use std::sync::LazyLock;

use itertools::Itertools;

use super::manifest::Manifest;
use super::program::{Kind, Program};
use crate::files::file_name;
use crate::report::shell_word;

pub(super) struct ReplayCommand {
    /// The flags that choose the program among the package's targets, such as `--test orders`.
    /// There are none if they are unknown.
    pub target_flags: Vec<String>,
    /// All words of the command, up to the program's own arguments.
    words: Vec<String>,
    /// The word that must come before those arguments, if any must.
    separator: Option<&'static str>,
    /// What could not be worked out, such as `features`.
    unknown: Vec<&'static str>,
}

impl ReplayCommand {
    pub fn current() -> &'static Self {
        static CURRENT: LazyLock<ReplayCommand> =
            LazyLock::new(|| ReplayCommand::of(Program::current()));
        &CURRENT
    }

    /// The command with these `arguments` for the program. If it may be incomplete, it ends in a
    /// comment that says what to add.
    pub fn with_arguments(&self, arguments: &[String]) -> String {
        let separator = self.separator.filter(|_| !arguments.is_empty());
        let words = (self.words.iter().map(String::as_str))
            .chain(separator)
            .chain(arguments.iter().map(String::as_str));
        let command = words.map(shell_word).join(" ");
        match self.unknown.join(" and ").as_str() {
            "" => command,
            unknown => format!("{command}  # may be incomplete: add the {unknown} of your run"),
        }
    }

    fn of(program: &Program) -> Self {
        match &program.package {
            Some(package) => Self::through_cargo(program, package),
            None => Self {
                target_flags: Vec::new(),
                words: vec![program.path.display().to_string()],
                separator: None,
                unknown: Vec::new(),
            },
        }
    }

    fn through_cargo(program: &Program, package: &str) -> Self {
        let manifest = Manifest::current();
        let targets = manifest.map_or_else(Vec::new, |manifest| program.targets(manifest));
        let (subcommand, target_flags) = match program.kind {
            Kind::Tests => ("test", targets.iter().flat_map(|t| t.flags()).collect()),
            Kind::Doctest => ("test", owned(&["--doc"])),
            Kind::Example => ("run", owned(&["--example", &program.stem])),
            Kind::Binary => ("run", owned(&["--bin", &program.stem])),
        };
        let (mut words, mut unknown) = (owned(&["cargo", subcommand]), Vec::new());
        words.extend_from_slice(&target_flags);

        match manifest.and_then(|manifest| feature_flags(program, manifest)) {
            Some(flags) => words.extend(flags),
            None => {
                words.extend(turning_on(
                    targets.iter().flat_map(|t| &t.required_features),
                ));
                unknown.push("features");
            }
        }
        // The profile matters to a replay, since it decides whether an overflow panics.
        match program.profile_folder().as_deref().map(file_name) {
            Some("debug") => {}
            Some("release") => words.extend(owned(&["--release"])),
            Some(profile) => words.extend(owned(&["--profile", profile])),
            None => unknown.push("profile"),
        }
        if manifest.is_none_or(|manifest| manifest.has_siblings) {
            words.extend(owned(&["-p", package]));
        }
        Self {
            target_flags,
            words,
            separator: Some("--"),
            unknown,
        }
    }
}

/// The flags that give the features of the running `program`, if those are known.
fn feature_flags(program: &Program, manifest: &Manifest) -> Option<Vec<String>> {
    let enabled = program.features(&manifest.package)?;
    let (default, named): (Vec<_>, Vec<_>) = enabled.iter().partition(|f| *f == "default");
    let mut flags = Vec::new();
    if manifest.package.features.contains_key("default") && default.is_empty() {
        flags.push("--no-default-features".to_owned());
    }
    flags.extend(turning_on(named));
    Some(flags)
}

/// The flags that turn these `features` on.
fn turning_on<'a>(features: impl IntoIterator<Item = &'a String>) -> Vec<String> {
    match features.into_iter().join(",").as_str() {
        "" => Vec::new(),
        list => owned(&["--features", list]),
    }
}

fn owned(words: &[&str]) -> Vec<String> {
    words.iter().map(|&word| word.to_owned()).collect()
}

#[test]
fn in_an_unknown_layout_a_command_keeps_its_target_and_says_what_it_lacks() {
    let path = "/nowhere/paper-0123456789abcdef".into();
    let command = ReplayCommand::of(&Program::new(path, Some("lawcheck".to_owned())));
    assert_eq!(
        command.with_arguments(&owned(&["--exact", "a::b"])),
        "cargo test --test paper --features audit -- --exact a::b  \
         # may be incomplete: add the features and profile of your run"
    );
}
