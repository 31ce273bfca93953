//! `cubic-bezier()`
//!
//! <https://drafts.csswg.org/css-easing-2/#cubic-bezier-easing-functions>

use cssparser::Parser;

use crate::Context;
use crate::error::{ParseError, Parsed};
use crate::specified::numeric::Grammar;
use crate::syntax::{expect_comma, next_location};

/// How near the curve's x must come to the input.
const PRECISION: f64 = 1e-12;
/// Enough for bisection alone to reach that precision.
const MAX_ITERATIONS: usize = 48;

/// The control points `x1, y1, x2, y2` of a curve from (0, 0) to (1, 1).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct CubicBezier(pub(super) [f64; 4]);

impl CubicBezier {
    pub(super) fn parse(input: &mut Parser<'_>) -> Parsed<Self> {
        let [x1, y1] = parse_point(input)?;
        expect_comma(input)?;
        let [x2, y2] = parse_point(input)?;
        Ok(Self([x1, y1, x2, y2]))
    }

    pub(super) fn apply(&self, progress: f64) -> f64 {
        let [x1, y1, x2, y2] = self.0;
        if progress <= 0.0 {
            progress * tangent_slope([[x1, y1], [x2, y2]])
        } else if progress >= 1.0 {
            1.0 + (progress - 1.0) * tangent_slope([[1.0 - x2, 1.0 - y2], [1.0 - x1, 1.0 - y1]])
        } else {
            coordinate(y1, y2, self.parameter_at(progress)).0
        }
    }

    /// Solves for x by Newton's method, and bisects where a step would leave the bracket.
    fn parameter_at(&self, x: f64) -> f64 {
        let [x1, _, x2, _] = self.0;
        let (mut low, mut t, mut high) = (0.0, x, 1.0);
        for _ in 0..MAX_ITERATIONS {
            let (value, slope) = coordinate(x1, x2, t);
            if (value - x).abs() < PRECISION {
                break;
            }
            (low, high) = if value < x { (t, high) } else { (low, t) };
            let next = t - (value - x) / slope;
            t = if low < next && next < high { next } else { f64::midpoint(low, high) };
        }
        t
    }
}

fn parse_point(input: &mut Parser<'_>) -> Parsed<[f64; 2]> {
    let start = next_location(input);
    let context = &Context::default();
    let x = Grammar::NUMBER.parse(input)?.compute(context);
    if !(0.0..=1.0).contains(&x) {
        return Err(ParseError::new("the x of a control point lies between 0 and 1", start));
    }
    expect_comma(input)?;
    Ok([x, Grammar::NUMBER.parse(input)?.compute(context)])
}

/// One coordinate of the curve at parameter `t`, and its derivative.
fn coordinate(first: f64, second: f64, t: f64) -> (f64, f64) {
    let linear = 3.0 * first;
    let square = 3.0 * (second - first) - linear;
    let cube = 1.0 - linear - square;
    (((cube * t + square) * t + linear) * t, (3.0 * cube * t + 2.0 * square) * t + linear)
}

/// The slope that continues the curve past an end: towards the nearest control point that is not
/// straight above that end. The points are given as offsets from it.
fn tangent_slope(control_points: [[f64; 2]; 2]) -> f64 {
    control_points.into_iter().find(|&[x, _]| x > 0.0).map_or(0.0, |[x, y]| y / x)
}
