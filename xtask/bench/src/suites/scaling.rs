//! How the time of `swivel computed --json` grows with the page.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

use crate::inputs::Inputs;
use crate::inputs::pages::{self, LARGE, SMALL};
use crate::measure::{Rounds, median};
use crate::report::{Comparison::Within, Figure, Report};

type Generator = fn(&Inputs, usize) -> Result<PathBuf>;

const PAGES: [(&str, Generator); 3] = [
    ("elements side by side", pages::wide),
    ("elements nested 1,000 deep", pages::deep),
    ("SVG shapes", pages::svg),
];

pub(crate) fn run(inputs: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    let swivel = build_command_line()?;
    for (shape, generate) in PAGES {
        let mut pages = [generate(inputs, LARGE)?, generate(inputs, SMALL)?];
        let times = rounds.interleave(&mut pages, |page| seconds_to_compute(&swivel, page))?;
        let names = ["Swivel", "a tenth of them"];
        let figures =
            names.into_iter().zip(times).map(|(name, all)| Figure::seconds(name, median(all)));
        let work = format!("`swivel computed --json` with layout, 100,000 {shape}");
        report.add(work, figures, Within, Some(12.0));
    }
    Ok(())
}

fn build_command_line() -> Result<PathBuf> {
    let root = crate::project_root();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--package", "swivel-cli", "--target-dir", "target"]);
    ensure!(cargo.current_dir(&root).status()?.success(), "cannot build the command line");
    Ok(root.join(format!("target/release/swivel{}", env::consts::EXE_SUFFIX)))
}

fn seconds_to_compute(swivel: &Path, page: &Path) -> Result<f64> {
    let mut command = Command::new(swivel);
    command.args(["computed", "--json"]).arg(page).stdout(Stdio::null());
    let usage = command.spawn().context("cannot run swivel")?.wait4()?;
    ensure!(usage.status.success(), "swivel failed on {}", page.display());
    Ok((usage.rusage.utime + usage.rusage.stime).as_secs_f64())
}
