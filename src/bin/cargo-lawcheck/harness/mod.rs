//! The harness: a package in our own folder that depends on the crate, and has its calls and checks.

mod manifests;
mod source;

use std::fs;
use std::hash::{BuildHasher, Hash};
use std::path::{Path, PathBuf};

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::cargo::{self, Build, Package, write_if_changed};
use crate::common::Error;
use crate::config::Pattern;
use crate::plan::{Culprit, LeftOut, Plan, Scope};
use source::Program;

/// The harness's only source file.
const MAIN: &str = "harness.rs";

pub struct Harness<'a> {
    package: &'a Package,
    folder: PathBuf,
}

/// A harness that compiles.
pub struct Compiled {
    pub executable: PathBuf,
    /// What it has.
    pub scope: Scope,
    /// What did not compile.
    pub left_out: LeftOut,
}

/// What did not compile the last time, so that a second run compiles nothing.
#[derive(Serialize, Deserialize)]
struct Rejected {
    /// A hash of all that the compiler's answer depends on.
    inputs: u64,
    left_out: Vec<(Culprit, String)>,
}

fn fingerprint(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

impl<'a> Harness<'a> {
    /// Writes all but the calls. Each choice of features and `types` has a folder of its own.
    pub fn prepare(package: &'a Package, types: &[Pattern]) -> Result<Self, Error> {
        let patterns = Vec::from_iter(types.iter().map(|pattern| &pattern.text));
        let choice = fingerprint((&package.id, package.dependency.to_string(), patterns)) >> 32;
        let name = format!("{}-{choice:08x}", package.name);
        let folder = package.work_folder.join(&name);
        manifests::write_all(package, &name, &folder)?;
        if !folder.join(MAIN).exists() {
            write_if_changed(&folder.join(MAIN), "fn main() {}\n")?;
        }
        cargo::copy_lock(&package.lock, &folder)?;
        Ok(Self { package, folder })
    }

    fn cargo(&self, subcommand: &str, target_folder: &Path) -> std::process::Command {
        let mut command = cargo::command(subcommand);
        command
            .arg("--manifest-path")
            .arg(self.folder.join("Cargo.toml"));
        command.arg("--target-dir").arg(target_folder);
        command
    }

    /// rustdoc's JSON for the crate.
    pub fn document(&self) -> Result<String, Error> {
        let Package {
            id,
            name,
            dependency,
            work_folder,
            ..
        } = self.package;
        let variant = fingerprint((id, dependency.to_string())) >> 32;
        // `RUSTC_BOOTSTRAP` makes some build scripts run again, so the docs share no folder with the
        // harness. And two versions or choices of features would write the same file, so they share none either.
        let mut command = self.cargo(
            "rustdoc",
            &work_folder
                .join("docs")
                .join(format!("{name}-{variant:08x}")),
        );
        command
            .args([
                "--lib",
                "-p",
                id,
                "-Zunstable-options",
                "--output-format=json",
            ])
            .env("RUSTC_BOOTSTRAP", "1");
        // The user's flags for rustdoc may deny warnings, or show private and hidden items.
        command.env("CARGO_ENCODED_RUSTDOCFLAGS", "--cap-lints=allow");
        let build = Build::run(command)?;
        let files = build
            .messages
            .iter()
            .filter_map(|message| message["filenames"][0].as_str());
        let file = files
            .rev()
            .find(|file| file.ends_with(".json"))
            .filter(|_| build.is_success);
        let file = file.ok_or_else(|| build.failure(&format!("{name} does not build")))?;
        Ok(fs::read_to_string(file).map_err(|error| format!("cannot read {file}: {error}"))?)
    }

    /// Compiles the `plan`, without the parts that the compiler rejects. `json` is what it was made from.
    pub fn compile(&self, plan: &Plan, json: &str) -> Result<Compiled, Error> {
        let whole = Program::new(plan, &Scope::new(plan, &LeftOut::new()));
        let (inputs, record) = (
            fingerprint((&whole.text, json, fs::read(&self.package.lock).ok())),
            self.folder.join("rejected.json"),
        );
        let earlier = fs::read(&record)
            .ok()
            .and_then(|json| serde_json::from_slice::<Rejected>(&json).ok());
        let earlier = earlier.filter(|earlier| earlier.inputs == inputs);
        let mut left_out =
            LeftOut::from_iter(earlier.into_iter().flat_map(|earlier| earlier.left_out));
        loop {
            let scope = Scope::new(plan, &left_out);
            let program = Program::new(plan, &scope);
            write_if_changed(&self.folder.join(MAIN), &program.text)?;
            let build = Build::run(self.cargo("build", &self.package.work_folder.join("build")))?;
            let executable = build
                .messages
                .iter()
                .rev()
                .find_map(|message| message["executable"].as_str());
            if let Some(executable) = executable.filter(|_| build.is_success) {
                let rejected = Rejected {
                    inputs,
                    left_out: Vec::from_iter(left_out.clone()),
                };
                write_if_changed(&record, &serde_json::to_string(&rejected)?)?;
                return Ok(Compiled {
                    executable: executable.into(),
                    scope,
                    left_out,
                });
            }
            let rejected = rejected_parts(&build, &program);
            if rejected.is_empty() {
                return Err(build.failure(&format!(
                    "{} or its harness does not build",
                    self.package.name
                )));
            }
            left_out.extend(rejected);
        }
    }
}

/// The parts of the `program` at which the errors of a `build` point.
fn rejected_parts(build: &Build, program: &Program) -> LeftOut {
    let (mut rejected, mut reason) = (LeftOut::new(), None);
    // An error in generic code may point into the crate. A note that follows it then says where it is used.
    for diagnostic in build.messages.iter().map(|message| &message["message"]) {
        match diagnostic["level"].as_str() {
            Some("error") => {
                reason = diagnostic["message"]
                    .as_str()
                    .and_then(|text| text.lines().next())
            }
            Some("note") => {}
            _ => continue,
        }
        let spans = diagnostic["spans"].as_array().into_iter().flatten();
        let primary = spans.filter(|span| span["is_primary"] == true);
        let culprit = primary
            .filter_map(line_in_harness)
            .find_map(|line| program.culprit_at(line));
        if let Some((culprit, reason)) = culprit.zip(reason) {
            rejected
                .entry(culprit.clone())
                .or_insert_with(|| format!("Our use of it does not compile: {reason}."));
        }
    }
    rejected
}

/// The line of the harness that a `span` is in, or from which its macro was called.
fn line_in_harness(span: &Value) -> Option<usize> {
    match span["file_name"].as_str()? {
        MAIN => span["line_start"].as_u64()?.try_into().ok(),
        _ => line_in_harness(&span["expansion"]["span"]),
    }
}
