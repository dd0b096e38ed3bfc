//! Ends a child together with the processes that it has started, such as a test's server.
//!
//! On Unix the child runs in a process group of its own, which its helpers inherit. `std` cannot
//! signal a group, so the group's leader is a shell that kills the group once its input closes.
//! Only the parent holds that input. So the group also ends when the parent dies, as it does on
//! Ctrl-C, which a terminal sends to the parent's group alone.

use std::process::{Child, Command};

/// A process group, all of whose members are killed when this is dropped.
pub(super) struct ProcessGroup {
    leader: Child,
}

impl ProcessGroup {
    /// Makes `command` start in a new group. On a system with no shell it stays in the parent's.
    #[cfg(unix)]
    pub fn around(command: &mut Command) -> Option<Self> {
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;

        // A member that uses the terminal would stop the whole group, and the child's watchdog too.
        let script = "trap 'kill -s KILL 0' TTIN TTOU; read line; kill -s KILL 0";
        let leader = Command::new("/bin/sh")
            .args(["-c", script])
            .process_group(0)
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .ok()?;
        command.process_group(leader.id().cast_signed());
        Some(Self { leader })
    }

    #[cfg(not(unix))]
    pub fn around(_: &mut Command) -> Option<Self> {
        None
    }
}

impl Drop for ProcessGroup {
    fn drop(&mut self) {
        // Waiting closes the leader's input first.
        let _ = self.leader.wait();
    }
}
