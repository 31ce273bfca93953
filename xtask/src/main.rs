//! Project tasks, run as `cargo xtask TASK`.

mod bench;
mod npm;
mod wpt;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

/// Project tasks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run web-platform-tests and compare the results with the expectations
    Wpt(wpt::Args),
    /// Measure speed and memory beside Stylo and other peers, and print a Markdown table
    Bench(bench::Args),
    /// Build the npm package swivel-css, and print the path of its tarball
    Npm(npm::Args),
    /// Run one test in this process and print its outcome as JSON
    #[command(name = wpt::WORKER_TASK, hide = true)]
    WptFile(wpt::WorkerArgs),
}

/// The exit status when a task could not run at all; 1 says that it ran and found a fault.
const COULD_NOT_RUN: u8 = 2;

fn workspace_root() -> &'static Path {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    package.parent().unwrap_or(package)
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Wpt(args) => wpt::run(&args),
        Task::WptFile(args) => wpt::run_worker(&args),
        Task::Bench(args) => bench::run(&args),
        Task::Npm(args) => npm::run(&args),
    };
    result.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(COULD_NOT_RUN)
    })
}
