//! The arguments that each transform function takes.
//!
//! <https://drafts.csswg.org/css-transforms-1/#two-d-transform-functions>
//! <https://drafts.csswg.org/css-transforms-2/#three-d-transform-functions>

use super::numeric::Grammar;
use crate::function_name::FunctionName;

const NUMBER: &Grammar = &Grammar::NUMBER;
const FACTOR: &Grammar = &Grammar::NUMBER_OR_PERCENTAGE;
const OFFSET: &Grammar = &Grammar::LENGTH_PERCENTAGE;
const LENGTH: &Grammar = &Grammar::LENGTH;
const ANGLE: &Grammar = &Grammar::ANGLE_OR_ZERO;
pub(super) const DEPTH: &Grammar = &Grammar::LENGTH.non_negative();
/// Under their `-webkit-` names, properties take a number for the depth of a perspective.
pub(super) const WEBKIT_DEPTH: &Grammar = &DEPTH.or_number();

#[derive(Clone, Copy)]
pub(super) struct Signature {
    pub(super) parameters: &'static [&'static Grammar],
    /// How many arguments must be given.
    pub(super) required: usize,
}

impl Signature {
    pub(super) const WEBKIT_PERSPECTIVE: Self = Self { parameters: &[WEBKIT_DEPTH], required: 1 };

    #[inline]
    pub(super) fn of(kind: FunctionName) -> Self {
        use FunctionName::*;
        let parameters: &[&Grammar] = match kind {
            Matrix => &[NUMBER; 6],
            Matrix3d => &[NUMBER; 16],
            Translate => &[OFFSET; 2],
            TranslateX | TranslateY => &[OFFSET],
            TranslateZ => &[LENGTH],
            Translate3d => &[OFFSET, OFFSET, LENGTH],
            Scale => &[FACTOR; 2],
            ScaleX | ScaleY | ScaleZ => &[FACTOR],
            Scale3d => &[FACTOR; 3],
            Rotate | RotateX | RotateY | RotateZ | SkewX | SkewY => &[ANGLE],
            Rotate3d => &[NUMBER, NUMBER, NUMBER, ANGLE],
            Skew => &[ANGLE; 2],
            Perspective => &[DEPTH],
        };
        let required = if matches!(kind, Translate | Scale | Skew) { 1 } else { parameters.len() };
        Self { parameters, required }
    }
}
