//! `steps()`
//!
//! <https://drafts.csswg.org/css-easing-2/#step-easing-functions>

use cssparser::Parser;

use crate::Context;
use crate::error::{ParseError, Parsed};
use crate::keyword::keywords;
use crate::serialize::{Css, ToCss};
use crate::specified::numeric::Grammar;
use crate::syntax::{eat_comma, error_here, next_location, take_keyword};

keywords! {
    pub(super) enum StepPosition {
        JumpStart = b"jump-start",
        JumpEnd = b"jump-end",
        JumpNone = b"jump-none",
        JumpBoth = b"jump-both",
        Start = b"start",
        End = b"end",
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Steps {
    count: u32,
    position: StepPosition,
}

impl Steps {
    pub(super) const fn single(position: StepPosition) -> Self {
        Self { count: 1, position }
    }

    pub(super) fn parse(input: &mut Parser<'_>) -> Parsed<Self> {
        let start = next_location(input);
        let count = Grammar::INTEGER.parse(input)?;
        let position = match eat_comma(input).then(|| take_keyword(input)) {
            None | Some(Some(StepPosition::JumpEnd)) => StepPosition::End,
            Some(Some(position)) => position,
            Some(None) => return Err(error_here(input, "expected a step position")),
        };
        let least = if position == StepPosition::JumpNone { 2.0 } else { 1.0 };
        let count = count.literal().unwrap_or_else(|| count.compute(&Context::default()).max(1.0));
        if count < least {
            return Err(ParseError::new("too few steps", start));
        }
        Ok(Self { count: count as u32, position })
    }

    pub(super) fn apply(&self, progress: f64, before_flag: bool) -> f64 {
        use StepPosition::*;
        let count = f64::from(self.count);
        let (first_step, jumps) = match self.position {
            JumpStart | Start => (1.0, count),
            JumpEnd | End => (0.0, count),
            JumpNone => (0.0, count - 1.0),
            JumpBoth => (1.0, count + 1.0),
        };
        let scaled = progress * count;
        let mut step = scaled.floor() + first_step;
        if before_flag && scaled.fract() == 0.0 {
            step -= 1.0;
        }
        if progress >= 0.0 {
            step = step.max(0.0);
        }
        if progress <= 1.0 {
            step = step.min(jumps);
        }
        step / jumps
    }
}

/// Writes the arguments.
impl ToCss for Steps {
    fn to_css(&self, css: &mut Css) {
        css.text(&self.count.to_string());
        if self.position != StepPosition::End {
            css.text(", ").keyword(self.position);
        }
    }
}
