//! From two computed values and a progress to a matrix.

use std::hint::black_box;

use anyhow::Result;
use swivel_document::values::Interpolation;

use crate::inputs::{Inputs, values};
use crate::matrices::{BOX, compute};
use crate::measure::{Contender, Rounds};
#[cfg(feature = "peers")]
use crate::peers::{self, blitz, stylo};
use crate::report::{Comparison::Faster, Report};

const PROGRESS: f64 = 0.37;

pub(crate) fn run(_: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    sample("matching lists", &values::matching_pairs(), rounds, report)?;
    sample("mismatched lists", &values::mismatched_pairs(), rounds, report)
}

fn sample(kind: &str, texts: &[[String; 2]], rounds: Rounds, report: &mut Report) -> Result<()> {
    let ends = texts.iter().map(|[from, to]| Ok([compute(from)?, compute(to)?]));
    let ends = &ends.collect::<Result<Vec<_>>>()?;
    let prepared: &Vec<_> = &ends.iter().map(|[from, to]| Interpolation::new(from, to)).collect();
    #[cfg(feature = "peers")]
    peers::check_samples(kind, texts, PROGRESS, report)?;
    #[cfg(feature = "peers")]
    let stylo_ends = &texts.iter().map(blitz::compute).collect::<Result<Vec<_>>>()?;

    let matrix = |interpolation: &Interpolation| interpolation.matrix(black_box(PROGRESS), BOX);
    let mut figures = rounds.race(vec![
        Contender::new("Swivel", prepared, matrix),
        Contender::new("Swivel", ends, |[from, to]| matrix(&Interpolation::new(from, to))),
        #[cfg(feature = "peers")]
        Contender::new("Stylo", stylo_ends, |ends| stylo::sample(ends, black_box(PROGRESS))),
    ])?;
    let others = figures.split_off(2);
    let rows = [
        (format!("one animation sample to a matrix, {kind} (`Interpolation::matrix`)"), Some(4.0)),
        ("the first sample, with `Interpolation::new`".to_owned(), None),
    ];
    for ((work, target), ours) in rows.into_iter().zip(figures) {
        report.add(work, [ours].into_iter().chain(others.clone()), Faster, target);
    }
    Ok(())
}
