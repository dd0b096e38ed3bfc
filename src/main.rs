//! The `lawcheck` command.

mod cli;

// With the system's allocator, a fifth of an audit goes to allocating.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::run()
}
