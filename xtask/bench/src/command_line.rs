//! Runs the `swivel` command as a user would.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// In seconds.
pub(crate) struct Times {
    pub(crate) processor: f64,
    pub(crate) elapsed: f64,
}

pub(crate) fn build() -> Result<PathBuf> {
    let root = crate::project_root();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--package", "swivel-cli", "--target-dir", "target"]);
    ensure!(cargo.current_dir(&root).status()?.success(), "cannot build the command line");
    Ok(root.join(format!("target/release/swivel{}", env::consts::EXE_SUFFIX)))
}

/// The whole process of `swivel computed --json`.
pub(crate) fn compute(swivel: &Path, page: &Path, options: &[&str]) -> Result<Times> {
    let mut command = Command::new(swivel);
    command.args(["computed", "--json"]).args(options).arg(page);
    let start = Instant::now();
    let child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    let usage = child.context("cannot run swivel")?.wait4()?;
    let elapsed = start.elapsed().as_secs_f64();
    ensure!(usage.status.success(), "swivel failed on {}", page.display());
    Ok(Times { processor: (usage.rusage.utime + usage.rusage.stime).as_secs_f64(), elapsed })
}
