//! Loading and styling whole pages.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, ensure};
use swivel_document::{Document, Options};

use crate::inputs::Inputs;
use crate::inputs::pages::{self, ANIMATED_ELEMENTS, LARGE};
use crate::load::Engine::{
    self, Blitz, Rcdom, Roxmltree, Swivel, SwivelBesideItself, SwivelParallel, SwivelTransforms,
};
use crate::load::{self, Load};
use crate::matrices::agree;
use crate::measure::{Rounds, median};
use crate::report::Comparison::{Faster, Within};
use crate::report::{Figure, Report};

pub(crate) fn html(inputs: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    let name = "100,000 varied elements";
    let targets = [Some(6.0), Some(12.0), Some(1.4), None];
    let agrees = in_full(&pages::wide(inputs, LARGE)?, name, targets, rounds, report)?;
    ensure!(agrees, "{name} have other transforms in Stylo");
    Ok(())
}

pub(crate) fn svg(inputs: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    let targets = [None, None, None, Some(2.0)];
    in_full(&pages::svg(inputs, LARGE)?, "100,000 SVG shapes", targets, rounds, report).map(drop)
}

pub(crate) fn own(page: &Path, rounds: Rounds, report: &mut Report) -> Result<()> {
    in_full(page, &page.display().to_string(), [None; 4], rounds, report).map(drop)
}

pub(crate) fn frame(inputs: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    let engines = [Engine::SwivelFrame, Engine::BlitzFrame];
    let (runs, name) = (Runs::new(&pages::animated(inputs)?, &engines, rounds)?, "the last frame");
    ensure!(runs.compare_transforms(name, report), "{name} has other transforms in Stylo");
    let work = format!("a frame of {},000 animated elements", ANIMATED_ELEMENTS / 1000);
    report.add(work, runs.figures(&engines, |load| load.style_seconds), Faster, Some(5.0));
    Ok(())
}

/// The targets are in the order of the rows. Tells whether Stylo has the same transforms.
fn in_full(
    page: &Path,
    name: &str,
    targets: [Option<f64>; 4],
    rounds: Rounds,
    report: &mut Report,
) -> Result<bool> {
    // Blitz leaves SVG to another library.
    let is_html = Document::open(page, &Options::without_layout())?.dom().is_html_document();
    let peers: &[_] = if is_html { &[Rcdom, Blitz] } else { &[Roxmltree] };
    let ours = [Swivel, SwivelParallel, SwivelBesideItself, SwivelTransforms];
    let runs = Runs::new(page, &[&ours, peers].concat(), rounds)?;
    let style = |engines: &[_]| runs.figures(engines, |load| load.style_seconds);
    report.add(format!("style {name}"), style(&[Swivel, Blitz]), Faster, targets[0]);
    report.add("the same, transforms only", style(&[SwivelTransforms, Blitz]), Faster, targets[1]);
    let elapsed = runs.figures(&[SwivelParallel, Swivel], |load| load.elapsed_style_seconds);
    report.add("the same on two threads, by the clock", elapsed, Faster, targets[2]);
    // Two virtual processors may be the halves of one core.
    let pair = runs.figures(&[Swivel, SwivelBesideItself], |load| load.elapsed_style_seconds);
    report.note_check(format!(
        "Two processes that each style {name} get through {:.2}× as much as one. Two threads cannot gain more than that here.",
        2.0 * pair[0].value / pair[1].value
    ));
    let sides = [&[Swivel], peers].concat();
    let total = runs.figures(&sides, |load| load.parse_seconds + load.style_seconds);
    report.add(format!("load and style {name}"), total, Within, targets[3]);
    report.add(
        "peak memory for that",
        sides.iter().filter_map(|&it| runs.memory(it)),
        Within,
        None,
    );
    Ok(runs.compare_transforms(name, report))
}

/// Each engine's loads of a page, ours first.
pub(super) struct Runs(Vec<(Engine, Vec<Load>)>);

impl Runs {
    pub(super) fn new(page: &Path, engines: &[Engine], rounds: Rounds) -> Result<Self> {
        let mut engines: Vec<_> = engines
            .iter()
            .copied()
            .filter(|it| cfg!(feature = "peers") || !it.is_blitz())
            .collect();
        let loads =
            rounds.interleave(&mut engines, |engine| load::in_new_process(*engine, page))?;
        Ok(Self(engines.into_iter().zip(loads).collect()))
    }

    fn of(&self, engine: Engine) -> Option<&[Load]> {
        self.0.iter().find(|(own, _)| *own == engine).map(|(_, loads)| loads.as_slice())
    }

    /// The `seconds` of those of `engines` that ran, in the round in which the ratio of the first two
    /// is the median. A machine's speed changes more between rounds than within one.
    pub(super) fn figures(&self, engines: &[Engine], seconds: fn(&Load) -> f64) -> Vec<Figure> {
        let sides: Vec<_> = engines.iter().filter_map(|&it| Some((it, self.of(it)?))).collect();
        let time = |side: usize, round: usize| Some(seconds(&sides.get(side)?.1[round]));
        let ratio = |round| time(0, round).unwrap_or(0.0) / time(1, round).unwrap_or(1.0);
        let mut rounds = Vec::from_iter(0..self.0[0].1.len());
        rounds.sort_by(|&a, &b| ratio(a).total_cmp(&ratio(b)));
        let round = rounds[rounds.len() / 2];
        sides.iter().map(|(it, loads)| Figure::seconds(it.name(), seconds(&loads[round]))).collect()
    }

    fn memory(&self, engine: Engine) -> Option<Figure> {
        let peaks: Option<Vec<_>> = self.of(engine)?.iter().map(|load| load.peak_bytes).collect();
        Some(Figure::bytes(engine.name(), median(peaks?)))
    }

    /// Notes how many of Stylo's transforms are ours too, and tells whether none differs or is missing.
    pub(super) fn compare_transforms(&self, name: &str, report: &mut Report) -> bool {
        let Some((_, blitz)) = self.0.iter().find(|(engine, _)| engine.is_blitz()) else {
            return true;
        };
        let ours: BTreeMap<_, _> = self.0[0].1[0].transforms.iter().copied().collect();
        let theirs = &blitz[0].transforms;
        let is_shared =
            |(index, matrix): &&_| ours.get(index).is_some_and(|own| agree(own, matrix));
        let shared = theirs.iter().filter(is_shared).count();
        let (ours, theirs) = (ours.len(), theirs.len());
        report.note_check(format!(
            "Transformed elements in {name}: {ours} here, {theirs} in Stylo, {shared} with the same matrix."
        ));
        shared == ours && shared == theirs
    }
}
