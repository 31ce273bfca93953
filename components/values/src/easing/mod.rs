//! Easing functions.
//!
//! <https://drafts.csswg.org/css-easing-2/#easing-functions>

mod bezier;
mod linear;
mod steps;

use cssparser::Parser;

use self::bezier::CubicBezier;
use self::linear::Polyline;
use self::steps::{StepPosition, Steps};
use crate::ParseError;
use crate::keyword::keywords;
use crate::serialize::{Css, ToCss, display_as_css, finite};
use crate::syntax::{block, entirely, error_here, take_function, take_keyword};

keywords! {
    enum Preset {
        Linear = b"linear",
        Ease = b"ease",
        EaseIn = b"ease-in",
        EaseOut = b"ease-out",
        EaseInOut = b"ease-in-out",
        StepStart = b"step-start",
        StepEnd = b"step-end",
    }
}

keywords! {
    enum Name {
        Linear = b"linear",
        CubicBezier = b"cubic-bezier",
        Steps = b"steps",
    }
}

/// An `<easing-function>`, which maps the progress of time to the progress of a value.
///
/// Math functions in its arguments are evaluated when it is parsed, with the default
/// [`Context`](crate::Context).
///
/// ```
/// use swivel_values::Easing;
///
/// let easing: Easing = "steps(4, jump-end)".parse()?;
/// assert_eq!(easing.apply(0.6, false), 0.5);
/// assert_eq!(easing.to_string(), "steps(4)");
/// # Ok::<(), swivel_values::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Easing(Curve);

#[derive(Clone, Debug, PartialEq)]
enum Curve {
    Identity,
    /// With the keyword that it was written as, if any.
    Bezier(CubicBezier, Option<Preset>),
    Steps(Steps),
    Polyline(Polyline),
}

impl Easing {
    /// `linear`
    pub const LINEAR: Self = Self::preset(Preset::Linear);
    /// `ease`
    pub const EASE: Self = Self::preset(Preset::Ease);

    const fn preset(preset: Preset) -> Self {
        let control_points = match preset {
            Preset::Linear => return Self(Curve::Identity),
            Preset::StepStart => return Self(Curve::Steps(Steps::single(StepPosition::Start))),
            Preset::StepEnd => return Self(Curve::Steps(Steps::single(StepPosition::End))),
            Preset::Ease => [0.25, 0.1, 0.25, 1.0],
            Preset::EaseIn => [0.42, 0.0, 1.0, 1.0],
            Preset::EaseOut => [0.0, 0.0, 0.58, 1.0],
            Preset::EaseInOut => [0.42, 0.0, 0.58, 1.0],
        };
        Self(Curve::Bezier(CubicBezier(control_points), Some(preset)))
    }

    /// `cubic-bezier(x1, y1, x2, y2)`, with `x1` and `x2` clamped to between 0 and 1.
    pub fn cubic_bezier(x1: f64, y1: f64, x2: f64, y2: f64) -> Self {
        let [x1, y1, x2, y2] = [x1, y1, x2, y2].map(finite);
        Self(Curve::Bezier(CubicBezier([x1.clamp(0.0, 1.0), y1, x2.clamp(0.0, 1.0), y2]), None))
    }

    /// Parses a keyword, `linear()`, `cubic-bezier()` or `steps()`.
    pub fn parse(input: &mut Parser<'_>) -> Result<Self, ParseError> {
        if let Some(preset) = take_keyword(input) {
            return Ok(Self::preset(preset));
        }
        let name = take_function(input);
        let name = name.ok_or_else(|| error_here(input, "expected an easing function"))?;
        block(input, |input| match name {
            Name::Linear => Polyline::parse(input).map(Curve::Polyline),
            Name::CubicBezier => CubicBezier::parse(input).map(|curve| Curve::Bezier(curve, None)),
            Name::Steps => Steps::parse(input).map(Curve::Steps),
        })
        .map(Self)
    }

    /// The output for an input `progress`, which may lie outside 0 to 1. `before_flag` is set while
    /// an animation waits to start, and keeps a step at that very progress from being taken.
    pub fn apply(&self, progress: f64, before_flag: bool) -> f64 {
        let progress = finite(progress);
        finite(match &self.0 {
            Curve::Identity => progress,
            Curve::Bezier(curve, _) => curve.apply(progress),
            Curve::Steps(steps) => steps.apply(progress, before_flag),
            Curve::Polyline(polyline) => polyline.apply(progress, before_flag),
        })
    }
}

impl std::str::FromStr for Easing {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        entirely(text, Self::parse)
    }
}

impl ToCss for Easing {
    fn to_css(&self, css: &mut Css) {
        match &self.0 {
            Curve::Identity => css.keyword(Preset::Linear),
            Curve::Bezier(_, Some(preset)) => css.keyword(*preset),
            Curve::Bezier(curve, None) => css.function(Name::CubicBezier, curve.0),
            Curve::Steps(steps) => css.function(Name::Steps, [steps]),
            Curve::Polyline(polyline) => css.function(Name::Linear, polyline.points()),
        };
    }
}

display_as_css!(Easing);
