//! The `ironloop` command.

mod cli;

/// The passes make and drop millions of small values, on which the system's allocator spends as long as they do.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::main()
}
