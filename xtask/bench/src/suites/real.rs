//! Published pages, beside Blitz and beside a browser.

use anyhow::Result;

use super::pages::Runs;
use crate::inputs::Inputs;
use crate::inputs::real::{self, RealPage};
use crate::load::Engine;
use crate::measure::{Rounds, geometric_mean, median};
use crate::report::Comparison::Faster;
use crate::report::{Figure, Report};
use crate::{chromium, command_line};

pub(crate) fn styles(inputs: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    beside_blitz(
        "load and style",
        [Engine::Swivel, Engine::Blitz],
        [Some(1.5), Some(2.5)],
        inputs,
        rounds,
        report,
    )
}

pub(crate) fn layout(inputs: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    let engines = [Engine::SwivelLayout, Engine::BlitzLayout];
    beside_blitz("load and lay out", engines, [None, Some(2.0)], inputs, rounds, report)
}

/// `targets` are for each page and for the mean.
fn beside_blitz(
    work: &str,
    engines: [Engine; 2],
    targets: [Option<f64>; 2],
    inputs: &Inputs,
    rounds: Rounds,
    report: &mut Report,
) -> Result<()> {
    let (pages, mut times) = (real::pages(inputs)?, Vec::new());
    for RealPage { name, path } in &pages {
        let runs = Runs::new(path, &engines, rounds)?;
        if engines[1] == Engine::Blitz {
            runs.compare_transforms(name, report);
        }
        times.push(runs.figures(&engines, |load| load.parse_seconds + load.style_seconds));
    }
    add_rows(work, &pages, &times, targets, report);
    Ok(())
}

/// Both sides are timed by the clock on the wall, since a browser works in several processes.
pub(crate) fn browser(inputs: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    let (pages, swivel) = (real::pages(inputs)?, command_line::build()?);
    let mut ours = Vec::new();
    let turn = || {
        let run = |page: &RealPage| command_line::compute(&swivel, &page.path, &["--select", "*"]);
        let times: Result<Vec<_>> = pages.iter().map(|page| Ok(run(page)?.elapsed)).collect();
        times.map(|times| ours.push(times))
    };
    let Some(theirs) = chromium::load_and_ask(&pages, inputs, rounds, turn)? else {
        report.note_check("Skipped beside a browser: there is no `chromium` on the PATH.".into());
        return Ok(());
    };
    let figures = |page: usize| {
        let sides = [("Swivel", &ours), ("an open Chromium", &theirs)];
        let figure = |(name, rounds): (_, &Vec<Vec<f64>>)| {
            Figure::seconds(name, median(rounds.iter().map(|times| times[page])))
        };
        sides.map(figure).to_vec()
    };
    let times: Vec<_> = (0..pages.len()).map(figures).collect();
    add_rows("`swivel computed --json --select '*'` on", &pages, &times, [None, Some(6.0)], report);
    Ok(())
}

fn add_rows(
    work: &str,
    pages: &[RealPage],
    times: &[Vec<Figure>],
    [each, mean]: [Option<f64>; 2],
    report: &mut Report,
) {
    for (page, figures) in pages.iter().zip(times) {
        report.add(format!("{work} {}", page.name), figures.clone(), Faster, each);
    }
    let means = times[0].iter().enumerate().map(|(side, figure)| {
        Figure::seconds(
            figure.name,
            geometric_mean(times.iter().map(|figures| figures[side].value)),
        )
    });
    report.add(format!("{work} all {} pages, geometric mean", pages.len()), means, Faster, mean);
}
