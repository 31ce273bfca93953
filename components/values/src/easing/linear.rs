//! `linear()`
//!
//! <https://drafts.csswg.org/css-easing-2/#the-linear-easing-function>

use std::sync::Arc;

use cssparser::Parser;

use crate::Context;
use crate::animation::lerp;
use crate::error::Parsed;
use crate::serialize::{Css, ToCss};
use crate::specified::numeric::Grammar;
use crate::syntax::{eat_comma, error_here};
use crate::unit::{HUNDRED, Unit};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct ControlPoint {
    input: f64,
    output: f64,
}

/// Two or more control points whose inputs never decrease.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Polyline(Arc<[ControlPoint]>);

/// An output with its input, if that was given.
type Stop = (Option<f64>, f64);

impl Polyline {
    pub(super) fn parse(input: &mut Parser<'_>) -> Parsed<Self> {
        let mut stops = Vec::new();
        parse_stop(input, &mut stops)?;
        if !eat_comma(input) {
            return Err(error_here(input, "linear() needs at least two stops"));
        }
        loop {
            parse_stop(input, &mut stops)?;
            if !eat_comma(input) {
                return Ok(Self::from_stops(&stops));
            }
        }
    }

    /// Fills in the missing inputs, evenly spaced between their neighbours.
    fn from_stops(stops: &[Stop]) -> Self {
        let mut points: Vec<ControlPoint> = Vec::with_capacity(stops.len());
        for (index, &(input, _)) in stops.iter().enumerate() {
            let end = (index == 0).then_some(0.0).or((index + 1 == stops.len()).then_some(1.0));
            let Some(input) = input.or(end) else { continue };
            let previous = points.last().map_or(input, |point| point.input);
            let run = &stops[points.len()..=index];
            points.extend(run.iter().zip(1_u32..).map(|(&(_, output), place)| ControlPoint {
                input: lerp(previous, input.max(previous), f64::from(place) / run.len() as f64),
                output,
            }));
        }
        Self(points.into())
    }

    pub(super) fn points(&self) -> &[ControlPoint] {
        &self.0
    }

    pub(super) fn apply(&self, progress: f64, before_flag: bool) -> f64 {
        let points = self.points();
        if before_flag && progress == points[0].input {
            return points[0].output;
        }
        let next =
            points.partition_point(|point| point.input <= progress).clamp(1, points.len() - 1);
        let (start, end) = (points[next - 1], points[next]);
        if start.input == end.input {
            return if progress < start.input { start.output } else { end.output };
        }
        lerp(start.output, end.output, (progress - start.input) / (end.input - start.input))
    }
}

/// Parses `<number> && <percentage>{0,2}`.
fn parse_stop(input: &mut Parser<'_>, stops: &mut Vec<Stop>) -> Parsed<()> {
    let context = &Context::default();
    let percentages = |input: &mut Parser<'_>| {
        [(); 2].map(|()| {
            let percentage = input.try_parse(|input| Grammar::PERCENTAGE.parse(input));
            percentage.ok().map(|percentage| percentage.compute(context))
        })
    };
    let leading = percentages(input);
    let output = Grammar::NUMBER.parse(input)?.compute(context);
    let [first, second] = if leading[0].is_some() { leading } else { percentages(input) };
    stops.push((first, output));
    stops.extend(second.map(|second| (Some(second), output)));
    Ok(())
}

impl ToCss for ControlPoint {
    fn to_css(&self, css: &mut Css) {
        css.number(self.output).text(" ").dimension(self.input * HUNDRED, Unit::Percent);
    }
}
