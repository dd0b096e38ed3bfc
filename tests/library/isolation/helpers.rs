//! Tests that start a helper process, such as a server, which each isolated child starts again.
//!
//! The helper is `cat`, reading a socket of the test. The test sees the socket close when the
//! helper has ended, and a helper that is still running ends with the test.

use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::{UnixListener, UnixStream};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{self, Command, Stdio};
use std::time::Duration;
use std::{env, fs, iter, thread};

use lawcheck::{Domain, Suite, Verdict, law};

use super::{Fault, hang};
use crate::result;

/// The id of the process that listens, if that is not the parent of the isolated children.
const LISTENER: &str = "LIBRARY_TEST_LISTENER";

/// The socket that the helpers of one test read.
struct Socket {
    folder: PathBuf,
    /// Only the test's first process listens.
    listener: Option<UnixListener>,
}

impl Socket {
    fn new(name: &str) -> Self {
        let owner = env::var(LISTENER).or(env::var("LAWCHECK_ISOLATED_BY"));
        let id = owner.clone().unwrap_or(process::id().to_string());
        // The path of a socket must be short, so the folder is not in the target directory.
        let folder = env::temp_dir().join(format!("lawcheck-{name}-{id}"));
        let listener = owner.is_err().then(|| {
            fs::create_dir(&folder).unwrap();
            UnixListener::bind(folder.join("socket")).unwrap()
        });
        Self { folder, listener }
    }

    /// A helper that inherits the standard output of this process.
    fn helper(&self) -> Command {
        let stream = UnixStream::connect(self.folder.join("socket")).unwrap();
        let mut command = Command::new("cat");
        command.stdin(OwnedFd::from(stream)).stderr(Stdio::null());
        command
    }

    /// The test's ends of the sockets of the helpers that have started since the last call.
    fn connections(&self) -> Vec<UnixStream> {
        let listener = self.listener.as_ref().unwrap();
        listener.set_nonblocking(true).unwrap();
        iter::from_fn(|| Some(listener.accept().ok()?.0)).collect()
    }
}

impl Drop for Socket {
    fn drop(&mut self) {
        if self.listener.is_some() {
            fs::remove_dir_all(&self.folder).unwrap();
        }
    }
}

/// Starts a helper, and never waits for it, as a test does whose `Drop` code an abort skips.
fn start(mut helper: Command) {
    drop(helper.spawn().unwrap());
}

#[track_caller]
fn assert_ends(mut helper: UnixStream) {
    helper.set_nonblocking(false).unwrap();
    // The timeout only keeps a failing test from hanging. Some systems refuse it on a closed socket.
    let _ = helper.set_read_timeout(Some(Duration::from_secs(60)));
    assert_eq!(helper.read(&mut [0]).ok(), Some(0), "the helper still runs");
}

fn on_one_case(body: Fault) -> Suite {
    law!("law", (_n in Domain::of([0])) => body()).timeout(Duration::from_secs(1))
}

#[test]
fn a_childs_helpers_end_however_it_ends_and_the_tests_own_goes_on() {
    let socket = Socket::new("ended");
    let mut own = (socket.listener.is_some()).then(|| {
        let helper = socket.helper().stdout(Stdio::piped()).spawn().unwrap();
        (helper, socket.connections().remove(0))
    });
    if own.is_none() {
        start(socket.helper());
    }
    let endings: [(Fault, Verdict); 3] = [
        (|| true, Verdict::Proved),
        (|| process::abort(), Verdict::Panicked),
        (hang, Verdict::Panicked),
    ];
    for (body, verdict) in endings {
        assert_eq!(result(on_one_case(body)).verdict, verdict);
        if own.is_some() {
            let helpers = socket.connections();
            assert!(!helpers.is_empty());
            helpers.into_iter().for_each(assert_ends);
        }
    }
    let (helper, mut stream) = own.take().unwrap();
    stream.write_all(b"still here").unwrap();
    drop(stream);
    assert_eq!(helper.wait_with_output().unwrap().stdout, b"still here");
}

#[test]
fn a_helper_that_leaves_the_process_group_is_not_waited_for() {
    let socket = Socket::new("detached");
    let mut helper = socket.helper();
    helper.process_group(0);
    start(helper);
    let found = result(on_one_case(|| process::abort()));
    assert_eq!(found.verdict, Verdict::Panicked);
}

#[test]
fn a_childs_helpers_end_when_the_test_is_killed() {
    let socket = Socket::new("orphaned");
    let Some(listener) = &socket.listener else {
        if env::var_os("LAWCHECK_ISOLATED_BY").is_some() {
            start(socket.helper());
        }
        return on_one_case(hang).timeout(Duration::from_secs(600)).assert();
    };
    let mut test = Command::new(env::current_exe().unwrap())
        .args([thread::current().name().unwrap(), "--exact"])
        .env(LISTENER, process::id().to_string())
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let (helper, _) = listener.accept().unwrap();
    test.kill().unwrap();
    test.wait().unwrap();
    assert_ends(helper);
}
