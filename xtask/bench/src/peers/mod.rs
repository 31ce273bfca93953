//! The peers that are slow to build, and the checks that they compute what we do.

pub(crate) mod blitz;
pub(crate) mod lightning;
pub(crate) mod stylo;

use anyhow::{Context, Result};
use swivel_document::values::{Interpolation, Property, SpecifiedValue, Transforms};

use crate::matrices::{self, BOX, Entries, compute};
use crate::report::Report;

/// Checks that what each side parses and writes means the same as what we do.
pub(crate) fn check_values(
    values: &[String],
    stylo: &stylo::ValueParser,
    report: &mut Report,
) -> Result<()> {
    let meanings = |text: &str, theirs: Option<String>| {
        let ours = SpecifiedValue::parse_str(Property::Transform, text)?.to_string();
        Ok([meaning(&ours)?, meaning(&theirs.context("the peer refuses it")?)?])
    };
    matrices::check("Values, against Stylo", values, report, |text| {
        meanings(text, stylo.reserialize(text))
    })?;
    matrices::check("Values, against lightningcss", values, report, |text| {
        meanings(text, lightning::reserialize(text))
    })
}

pub(crate) fn check_samples(
    kind: &str,
    pairs: &[[String; 2]],
    progress: f64,
    report: &mut Report,
) -> Result<()> {
    matrices::check(&format!("Samples of {kind}, against Stylo"), pairs, report, |pair| {
        let ours = Interpolation::new(&compute(&pair[0])?, &compute(&pair[1])?);
        let theirs = stylo::sample(&blitz::compute(pair)?, progress).context("Stylo has none")?;
        Ok([ours.matrix(progress, BOX).to_3d(), stylo::entries(&theirs)])
    })
}

fn meaning(transform: &str) -> Result<Entries> {
    let mut transforms = Transforms::default();
    transforms.set(compute(transform)?);
    Ok(transforms.transform().matrix(BOX).to_3d())
}
