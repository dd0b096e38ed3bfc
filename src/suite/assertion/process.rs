//! The processes that have started this one, such as cargo and rustdoc. Only Linux shows them.

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;

/// A running process, as `/proc` describes it.
pub(super) struct Process {
    /// This is the pid and the start time, since pids are reused.
    pub id: String,
    /// The program, followed by its arguments.
    pub command: Vec<String>,
    pub working_folder: PathBuf,
    parent_pid: String,
}

/// The position of the parent's pid in `/proc/*/stat`, among the fields after the program's name.
const PARENT_FIELD: usize = 1;
/// The position of the time at which the process started, among the same fields.
const START_FIELD: usize = 19;

impl Process {
    /// The parent of this process, then its parent, and so on.
    pub fn ancestors() -> impl Iterator<Item = Self> {
        let own = (!cfg!(miri)).then(|| Self::read("self")).flatten();
        std::iter::successors(own, |process| Self::read(&process.parent_pid)).skip(1)
    }

    /// Whether the process runs a program of this `name`, from whatever folder.
    pub fn runs(&self, name: &str) -> bool {
        let program = self.command.first();
        program.is_some_and(|program| Path::new(program).ends_with(name))
    }

    /// The arguments that follow each occurrence of a `flag`.
    pub fn values_of(&self, flag: &str) -> impl Iterator<Item = &str> {
        let pairs = self.command.iter().tuple_windows();
        pairs.filter_map(move |(word, next)| (word == flag).then_some(next.as_str()))
    }

    fn read(pid: &str) -> Option<Self> {
        let folder = Path::new("/proc").join(pid);
        let read = |file| Some(String::from_utf8_lossy(&fs::read(folder.join(file)).ok()?).into());
        let (stat, command): (String, String) = (read("stat")?, read("cmdline")?);
        // The program's name is in brackets, and may have spaces and brackets of its own.
        let fields = stat.rsplit_once(") ")?.1.split(' ').collect_vec();
        Some(Self {
            id: format!("{pid}-{}", fields.get(START_FIELD)?),
            command: command.split_terminator('\0').map(str::to_owned).collect(),
            working_folder: fs::read_link(folder.join("cwd")).unwrap_or_default(),
            parent_pid: fields.get(PARENT_FIELD)?.to_string(),
        })
    }
}
