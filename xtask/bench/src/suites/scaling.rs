//! How the time of `swivel computed --json` grows with the page.

use std::path::PathBuf;

use anyhow::Result;

use crate::command_line;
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
    let swivel = command_line::build()?;
    for (shape, generate) in PAGES {
        let mut pages = [generate(inputs, LARGE)?, generate(inputs, SMALL)?];
        let times = rounds.interleave(&mut pages, |page| {
            Ok(command_line::compute(&swivel, page, &[])?.processor)
        })?;
        let names = ["Swivel", "a tenth of them"];
        let figures =
            names.into_iter().zip(times).map(|(name, all)| Figure::seconds(name, median(all)));
        let work = format!("`swivel computed --json` with layout, 100,000 {shape}");
        report.add(work, figures, Within, Some(12.0));
    }
    Ok(())
}
