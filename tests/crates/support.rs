//! Writes a package, and runs `cargo lawcheck` in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

pub const SHOP: &str = include_str!("mocks/shop.rs");

/// A package in a fixed folder. All share one target folder, so that lawcheck is compiled once.
pub struct Package(pub PathBuf);

fn root() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("crates")
}

impl Package {
    /// A library with this `source`, whose manifest ends with these `tables`.
    pub fn new(name: &str, source: &str, tables: &str) -> Self {
        let package = Self(root().join(name));
        _ = fs::remove_dir_all(&package.0);
        package.write("Cargo.toml", &format!("[package]\nname = {name:?}\nversion = \"0.1.0\"\nedition = \"2021\"\n[workspace]\n{tables}"));
        package.write("src/lib.rs", source);
        // With our own versions, no new release of a dependency can change a test.
        package.write("Cargo.lock", include_str!("../../Cargo.lock"));
        package
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.0.join(path)).unwrap()
    }

    /// Runs a `program` in the package's folder, with `arguments` that are split at spaces.
    fn run(&self, program: &str, arguments: &str) -> Run {
        let mut command = Command::new(program);
        command
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", root().join("target"));
        command
            .env_remove("CLICOLOR_FORCE")
            .env("CARGO_PROFILE_DEV_DEBUG", "false");
        Run(command.args(arguments.split_whitespace()).output().unwrap())
    }

    pub fn lawcheck(&self, arguments: &str) -> Run {
        self.run(
            env!("CARGO_BIN_EXE_cargo-lawcheck"),
            &format!("lawcheck {arguments}"),
        )
    }

    pub fn cargo(&self, arguments: &str) -> Run {
        self.run(env!("CARGO"), arguments)
    }

    /// The programs that `cargo lawcheck` has built for this package.
    pub fn harnesses(&self) -> Vec<PathBuf> {
        let prefix = format!("check-{}-", self.0.file_name().unwrap().display());
        let entries = fs::read_dir(root().join("target/lawcheck/build/debug"))
            .unwrap()
            .map(Result::unwrap);
        let own = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(&prefix));
        own.map(|entry| entry.path())
            .filter(|path| path.extension().is_none())
            .collect()
    }
}

pub struct Run(Output);

impl Run {
    /// The standard output of a call that must end with this `status`.
    #[track_caller]
    pub fn exits(&self, status: i32) -> String {
        let stdout = String::from_utf8_lossy(&self.0.stdout).into_owned();
        assert_eq!(
            self.0.status.code(),
            Some(status),
            "{stdout}{}",
            self.stderr()
        );
        stdout
    }

    pub fn stderr(&self) -> String {
        String::from_utf8_lossy(&self.0.stderr).into_owned()
    }

    #[track_caller]
    pub fn report(&self, status: i32) -> Value {
        serde_json::from_str(&self.exits(status)).unwrap()
    }

    /// Asserts that the call was refused with a message that has this `cause`.
    #[track_caller]
    pub fn is_refused(&self, cause: &str) {
        assert_eq!(self.exits(2), "");
        assert!(self.stderr().contains(cause), "{}", self.stderr());
    }
}

/// The results of a `report` that do not hold.
pub fn failures(report: &Value) -> impl Iterator<Item = &Value> {
    let results = report["results"].as_array().unwrap().iter();
    results.filter(|result| result["verdict"] == "refuted" || result["verdict"] == "panicked")
}

/// Why the `report` has left out the item with this `name`.
#[track_caller]
pub fn reason<'a>(report: &'a Value, name: &str) -> &'a str {
    let skipped = report["skipped"].as_array().unwrap();
    let found = skipped.iter().find(|item| item["name"] == name);
    found.unwrap_or_else(|| panic!("{name} is not among {skipped:#?}"))["reason"]
        .as_str()
        .unwrap()
}
