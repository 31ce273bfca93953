//! Builds and runs the benchmark, which is a workspace of its own because it depends on Stylo.

mod args;

use std::env;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};
pub(crate) use args::Args;

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    for page in &args.pages {
        ensure!(page.is_file(), "there is no file {}", page.display());
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--release", "--manifest-path"]);
    cargo.arg(crate::workspace_root().join("xtask/bench/Cargo.toml"));
    if args.no_peers {
        cargo.arg("--no-default-features");
    }
    // What follows `xtask bench` is passed on as it is.
    let status =
        cargo.arg("--").args(env::args_os().skip(2)).status().context("cannot run cargo")?;
    ensure!(status.success(), "the benchmark did not finish");
    Ok(ExitCode::SUCCESS)
}
