//! Confines the current thread, so that the code under test can only compute and print.

use std::error::Error;

/// From now on, the kernel kills the process if this thread makes any system call that is not
/// listed here. So no file or socket can be opened, and no process or thread can be started.
#[cfg(target_os = "linux")]
pub(super) fn enter() -> Result<(), Box<dyn Error>> {
    use std::collections::BTreeMap;
    use std::{env, process};

    use rlimit::Resource;
    use seccompiler::{
        SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition, SeccompFilter, SeccompRule,
    };

    const MOST_BYTES_OF_MEMORY: u64 = 1 << 30;

    // An unprivileged process cannot raise a limit that is lower already.
    let memory = Resource::AS.get()?.1.min(MOST_BYTES_OF_MEMORY);
    Resource::AS.set(memory, memory)?;
    // A core dump would be a file.
    Resource::CORE.set(0, 0)?;

    #[rustfmt::skip]
    let harmless = [
        libc::SYS_brk, libc::SYS_mmap, libc::SYS_munmap, libc::SYS_mremap, libc::SYS_mprotect, libc::SYS_madvise,
        libc::SYS_futex, libc::SYS_sched_yield, libc::SYS_sched_getaffinity,
        libc::SYS_getrandom, libc::SYS_clock_gettime, libc::SYS_gettimeofday, libc::SYS_getpid, libc::SYS_gettid,
        libc::SYS_sigaltstack, libc::SYS_rt_sigaction, libc::SYS_rt_sigprocmask, libc::SYS_rt_sigreturn,
        libc::SYS_restart_syscall, libc::SYS_exit, libc::SYS_exit_group,
    ];
    let first_argument_is = |value: u32| {
        let condition =
            SeccompCondition::new(0, SeccompCmpArgLen::Dword, SeccompCmpOp::Eq, value.into())?;
        SeccompRule::new(vec![condition])
    };
    let to_standard_streams = vec![first_argument_is(1)?, first_argument_is(2)?];
    let mut allowed = BTreeMap::from(harmless.map(|call| (call, Vec::new())));
    allowed.insert(libc::SYS_write, to_standard_streams.clone());
    allowed.insert(libc::SYS_writev, to_standard_streams);
    // An abort sends a signal to the process itself.
    allowed.insert(libc::SYS_tgkill, vec![first_argument_is(process::id())?]);

    let architecture = env::consts::ARCH.try_into()?;
    let filter = SeccompFilter::new(
        allowed,
        SeccompAction::KillProcess,
        SeccompAction::Allow,
        architecture,
    )?;
    let program: seccompiler::BpfProgram = filter.try_into()?;
    Ok(seccompiler::apply_filter(&program)?)
}

#[cfg(not(target_os = "linux"))]
pub(super) fn enter() -> Result<(), Box<dyn Error>> {
    Err("it needs Linux".into())
}
