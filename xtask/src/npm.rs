//! Builds the npm package in `components/node` for this platform, and packs it.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Build without optimization, which is quicker to do and slower to run
    #[arg(long)]
    debug: bool,
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let package = crate::workspace_root().join("components/node");
    let npm = |arguments: &[&str]| output(Command::new(NPM).args(arguments).current_dir(&package));
    let platform =
        output(Command::new("node").args(["-p", "`${process.platform}-${process.arch}`"]))?;
    if !package.join("node_modules/typescript").exists() {
        npm(&["ci", "--ignore-scripts", "--no-audit", "--no-fund"])?;
    }
    let dist = package.join("dist");
    if dist.exists() {
        fs::remove_dir_all(&dist)?;
    }
    npm(&["run", "build"])?;
    let target = target_folder()?;
    let addon = build_addon(args, &target)?;
    fs::copy(addon, dist.join(format!("swivel.{}.node", platform.trim())))?;
    let tarball = pack(&package, &target.join("npm"))?;
    println!("{}", tarball.display());
    Ok(ExitCode::SUCCESS)
}

fn cargo() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(crate::workspace_root());
    command
}

fn target_folder() -> Result<PathBuf> {
    let metadata = output(cargo().args(["metadata", "--no-deps", "--format-version", "1"]))?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    Ok(metadata["target_directory"].as_str().context("cargo names no target folder")?.into())
}

fn build_addon(args: &Args, target: &Path) -> Result<PathBuf> {
    let (profile, folder) = if args.debug { ("dev", "debug") } else { ("release", "release") };
    output(cargo().args(["build", "--package", "swivel-node", "--profile", profile]))?;
    Ok(target.join(folder).join(format!("{DLL_PREFIX}swivel_node{DLL_SUFFIX}")))
}

/// npm leaves symbolic links out, which the licences are, so the package is packed from a copy.
fn pack(package: &Path, destination: &Path) -> Result<PathBuf> {
    let staging = tempfile::tempdir()?;
    for name in ["package.json", "README.md", "LICENSE-APACHE", "LICENSE-MIT", "dist"] {
        for entry in walkdir::WalkDir::new(package.join(name)).follow_links(true) {
            let entry = entry?;
            let copy = staging.path().join(entry.path().strip_prefix(package)?);
            if entry.file_type().is_dir() {
                fs::create_dir(copy)?;
            } else {
                fs::copy(entry.path(), copy)?;
            }
        }
    }
    fs::create_dir_all(destination)?;
    let mut npm = Command::new(NPM);
    npm.args(["pack", "--loglevel", "warn", "--pack-destination"]).arg(destination);
    Ok(destination.join(output(npm.current_dir(&staging))?.trim()))
}

/// What a command prints, if it succeeds. Its progress and errors go to the terminal.
fn output(command: &mut Command) -> Result<String> {
    let name = command.get_program().display().to_string();
    let done =
        command.stderr(Stdio::inherit()).output().with_context(|| format!("cannot run {name}"))?;
    let printed = String::from_utf8_lossy(&done.stdout).into_owned();
    ensure!(done.status.success(), "{name} failed\n{printed}");
    Ok(printed)
}
