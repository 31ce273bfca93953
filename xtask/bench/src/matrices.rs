//! The check that both sides computed the same transforms.

use anyhow::{Context as _, Result, ensure};
use swivel_document::values::{ComputedValue, Context, Property, Size, SpecifiedValue};

use crate::report::Report;

/// What percentages refer to, on both sides.
pub(crate) const BOX: Size = Size::new(200.0, 100.0);
/// The peers calculate in `f32`, and serializations have six digits.
const TOLERANCE: f64 = 1e-3;

/// The arguments of `matrix3d()`.
pub(crate) type Entries = [f64; 16];

pub(crate) fn agree(ours: &Entries, theirs: &Entries) -> bool {
    ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() <= TOLERANCE * a.abs().max(1.0))
}

/// Fails unless both sides have the same matrix for every input.
pub(crate) fn check<I: std::fmt::Debug>(
    subject: &str,
    inputs: &[I],
    report: &mut Report,
    both_sides: impl Fn(&I) -> Result<[Entries; 2]>,
) -> Result<()> {
    for input in inputs {
        let [ours, theirs] = both_sides(input).with_context(|| format!("{subject}: {input:?}"))?;
        ensure!(
            agree(&ours, &theirs),
            "{subject}: {input:?} gives {ours:?} here and {theirs:?} there"
        );
    }
    report.note_check(format!("{subject}: all {} results agree.", inputs.len()));
    Ok(())
}

pub(crate) fn compute(transform: &str) -> Result<ComputedValue> {
    Ok(SpecifiedValue::parse_str(Property::Transform, transform)?.compute(&Context::default()))
}
