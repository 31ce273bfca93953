//! Measures Swivel beside its peers. `cargo xtask bench` runs it; docs/performance.md has the method.

#[path = "../../src/bench/args.rs"]
mod args;
mod chromium;
mod command_line;
mod inputs;
mod load;
mod matrices;
mod measure;
#[cfg(feature = "peers")]
mod peers;
mod report;
mod suites;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::{Parser, Subcommand, ValueEnum};

use args::{Args, Group};
use inputs::Inputs;
use measure::Rounds;
use report::Report;

#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(flatten)]
    args: Args,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Load and style one page once, and print what that took as JSON. Run this under a profiler.
    Load { engine: load::Engine, page: PathBuf },
}

fn main() -> Result<()> {
    let Cli { args, command } = Cli::parse();
    if let Some(Command::Load { engine, page }) = command {
        println!("{}", serde_json::to_string(&load::here(engine, &page)?)?);
        return Ok(());
    }
    let report = run(&args)?;
    print!("{report}");
    args.json.map_or(Ok(()), |file| {
        fs::write(&file, serde_json::to_string_pretty(&report)? + "\n")
            .with_context(|| format!("cannot write {}", file.display()))
    })
}

fn run(args: &Args) -> Result<Report> {
    let (inputs, rounds) = (Inputs::new()?, Rounds(args.rounds.into()));
    let mut report = Report::default();
    for page in &args.pages {
        suites::pages::own(page, rounds, &mut report)?;
    }
    let is_whole_run = args.only.is_empty() && args.pages.is_empty();
    for group in if is_whole_run { Group::value_variants() } else { &args.only } {
        let suite = match group {
            Group::Values => suites::values::run,
            Group::Attribute => suites::attribute::run,
            Group::Animation => suites::animation::run,
            Group::Html => suites::pages::html,
            Group::Svg => suites::pages::svg,
            Group::Real => suites::real::styles,
            Group::Layout => suites::real::layout,
            Group::Browser => suites::real::browser,
            Group::Frame => suites::pages::frame,
            Group::Restyle => suites::restyle::run,
            Group::Scaling => suites::scaling::run,
        };
        suite(&inputs, rounds, &mut report)?;
    }
    Ok(report)
}

/// The folder of the main workspace.
fn project_root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}
