//! Running cargo, and the package that is to be checked.

mod graph;
mod metadata;
mod package;

use std::env;
use std::ffi::OsString;
use std::fs;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use lawcheck::files::{FileError, write_whole};
use serde_json::Value;

use crate::common::{Error, terminal};
pub use package::{Package, Selection};

/// A command of the cargo that has started this program. It runs in the user's folder, so that their
/// configuration of cargo applies.
pub fn command(subcommand: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| OsString::from("cargo")));
    command.arg(subcommand);
    command
}

/// What a build has printed.
pub struct Build {
    pub is_success: bool,
    /// Cargo's JSON messages, with the compiler's diagnostics among them.
    pub messages: Vec<Value>,
    /// Cargo's own output.
    log: String,
}

impl Build {
    /// Runs a `command` that builds, and shows its progress.
    pub fn run(mut command: Command) -> Result<Self, Error> {
        let (output, writer) = io::pipe()?;
        command
            .args(["--message-format=json", "--color=never"])
            .stdin(Stdio::null());
        let spawned = command.stdout(writer.try_clone()?).stderr(writer).spawn();
        // The command holds the pipe open, so the output would never end.
        drop(command);
        let mut cargo = spawned.map_err(cannot_run)?;
        let progress = terminal::counter("crates compiled");
        let (mut messages, mut log) = (Vec::new(), String::new());
        for line in BufReader::new(output).split(b'\n') {
            let line = line?;
            match serde_json::from_slice::<Value>(&line) {
                Ok(message) => {
                    progress.inc(u64::from(message["reason"] == "compiler-artifact"));
                    messages.push(message);
                }
                Err(_) => log += &(String::from_utf8_lossy(&line) + "\n"),
            }
        }
        Ok(Self {
            is_success: cargo.wait()?.success(),
            messages,
            log,
        })
    }

    /// The compiler's errors.
    pub fn errors(&self) -> impl Iterator<Item = &Value> {
        let diagnostics = self.messages.iter().map(|message| &message["message"]);
        diagnostics.filter(|diagnostic| diagnostic["level"] == "error")
    }

    /// The error for a build that has failed, which starts with this `summary`.
    pub fn failure(&self, summary: &str) -> Error {
        let errors =
            String::from_iter(self.errors().filter_map(|error| error["rendered"].as_str()));
        format!("{summary}:\n{errors}{}", self.log).into()
    }
}

fn cannot_run(error: io::Error) -> String {
    format!("cannot run cargo: {error}")
}

/// Writes a file of our own folder, unless it has that text already. Cargo goes by the time of a file,
/// and would compile it again.
pub fn write_if_changed(path: &Path, text: &str) -> Result<(), FileError> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)
        .map_err(|error| FileError::new(folder, format!("cannot make it: {error}")))?;
    write_whole(path, text)
}

/// Makes the package in `folder` start from the versions in the `lock` file, if there is one. Cargo
/// then adds to the copy, which is kept until the original changes.
pub fn copy_lock(lock: &Path, folder: &Path) -> Result<(), FileError> {
    let text = fs::read_to_string(lock).unwrap_or_default();
    let original = folder.join("original.lock");
    if !text.is_empty() && fs::read_to_string(&original).ok().as_ref() != Some(&text) {
        write_if_changed(&folder.join("Cargo.lock"), &text)?;
        write_if_changed(&original, &text)?;
    }
    Ok(())
}
