//! Parsing the SVG `transform` attribute.

use anyhow::Result;
use swivel_document::values::svg::TransformList;
use swivel_document::values::{Matrix, ParseError};

use crate::inputs::{self, Inputs};
use crate::matrices;
use crate::measure::{Contender, Rounds};
use crate::report::{Comparison::Faster, Report};

pub(crate) fn run(_: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    let attributes = &inputs::values::attributes();
    matrices::check("Attributes, against svgtypes", attributes, report, |text| {
        let svgtypes::Transform { a, b, c, d, e, f } = text.parse()?;
        Ok([to_matrix(text)?.to_3d(), Matrix::from_2d([a, b, c, d, e, f]).to_3d()])
    })?;
    let figures = rounds.race(vec![
        Contender::new("Swivel", attributes, |text| to_matrix(text)),
        Contender::new("svgtypes", attributes, |text| text.parse::<svgtypes::Transform>()),
    ])?;
    let work = "parse an SVG attribute to a matrix (`TransformList::parse`, `matrix`)";
    report.add(work, figures, Faster, Some(1.2));
    Ok(())
}

fn to_matrix(text: &str) -> Result<Matrix, ParseError> {
    TransformList::parse(text).map(|list| list.matrix())
}
