//! The one representation behind numbers, lengths, percentages, angles and times.
//!
//! <https://drafts.csswg.org/css-values-4/#numeric-types>

use std::sync::Arc;

use cssparser::Parser;

use crate::error::{ParseError, Parsed};
use crate::math::{Math, Percentages, Range, take_math};
use crate::serialize::{Css, ToCss, finite};
use crate::syntax::take_literal;
use crate::unit::{HUNDRED, Unit};
use crate::{Context, computed};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Numeric {
    Literal(f64, Unit),
    Math(Arc<Math>),
}

/// Which plain numbers may stand for a dimension.
#[derive(Clone, Copy, PartialEq)]
enum Unitless {
    Never,
    Zero,
    Any,
}

/// The numeric values that are valid in one place.
#[derive(Clone, Copy)]
pub(crate) struct Grammar {
    unit: Unit,
    percentages: Percentages,
    unitless: Unitless,
    range: Range,
    expectation: &'static str,
}

impl Grammar {
    pub(crate) const NUMBER: Self = Self::new(Unit::Number, "expected a number");
    pub(crate) const INTEGER: Self =
        Self { range: Range::Integer, ..Self::new(Unit::Number, "expected an integer") };
    pub(crate) const NUMBER_OR_PERCENTAGE: Self = Self {
        percentages: Percentages::OfOne,
        ..Self::new(Unit::Number, "expected a number or a percentage")
    };
    pub(crate) const PERCENTAGE: Self = Self {
        percentages: Percentages::OfOne,
        ..Self::new(Unit::Percent, "expected a percentage")
    };
    pub(crate) const LENGTH: Self =
        Self { unitless: Unitless::Zero, ..Self::new(Unit::Px, "expected a length, such as 10px") };
    pub(crate) const LENGTH_PERCENTAGE: Self = Self {
        percentages: Percentages::OfLength,
        expectation: "expected a length or a percentage, such as 10px or 50%",
        ..Self::LENGTH
    };
    pub(crate) const ANGLE: Self = Self::new(Unit::Deg, "expected an angle, such as 45deg");
    pub(crate) const ANGLE_OR_ZERO: Self = Self { unitless: Unitless::Zero, ..Self::ANGLE };
    pub(crate) const TIME: Self = Self::new(Unit::S, "expected a time, such as 1s");

    const fn new(unit: Unit, expectation: &'static str) -> Self {
        let (percentages, unitless) = (Percentages::Invalid, Unitless::Never);
        Self { unit, percentages, unitless, range: Range::All, expectation }
    }

    pub(crate) const fn non_negative(self) -> Self {
        Self { range: Range::NonNegative, ..self }
    }

    /// Also accepts a unitless number, read in the canonical unit, as SVG attributes do.
    pub(crate) const fn or_number(self) -> Self {
        Self { unitless: Unitless::Any, ..self }
    }

    /// Checks a literal, and otherwise says what is wrong with it.
    #[inline(always)]
    pub(crate) fn accept(&self, value: f64, unit: Unit) -> Result<Numeric, &'static str> {
        let literal = match (unit, self.percentages, self.unitless) {
            _ if unit.canonical() == self.unit => Numeric::Literal(value, unit),
            (Unit::Percent, Percentages::OfLength, _) => Numeric::Literal(value, unit),
            (Unit::Percent, Percentages::OfOne, _) => Numeric::Literal(value / HUNDRED, self.unit),
            (Unit::Number, _, Unitless::Any) => Numeric::Literal(value, self.unit),
            (Unit::Number, _, Unitless::Zero) if value == 0.0 => Numeric::Literal(0.0, self.unit),
            _ => return Err(self.expectation),
        };
        if self.range == Range::NonNegative && value < 0.0 {
            return Err("a negative value is not allowed here");
        }
        Ok(literal)
    }

    #[inline]
    pub(crate) fn parse(&self, input: &mut Parser<'_>) -> Parsed<Numeric> {
        input.skip_whitespace();
        let start = input.state();
        let numeric = match take_literal(input) {
            Some(_)
                if self.range == Range::Integer
                    && !is_integer(input.slice_from(start.position())) =>
            {
                Err(self.expectation)
            }
            Some((value, unit)) => self.accept(value, unit),
            None => self.parse_math(input)?.ok_or(self.expectation),
        };
        numeric.map_err(|message| ParseError::new(message, start.source_location()))
    }

    fn parse_math(&self, input: &mut Parser<'_>) -> Parsed<Option<Numeric>> {
        Ok(match take_math(input, self.percentages)? {
            Some((root, Some(unit))) if unit == self.unit || unit == Unit::Percent => {
                Some(Numeric::Math(Arc::new(Math { root, range: self.range })))
            }
            _ => None,
        })
    }
}

/// `1.0` and `1e0` are numbers, but not integers.
fn is_integer(source: &str) -> bool {
    source.bytes().all(|byte| matches!(byte, b'+' | b'-' | b'0'..=b'9'))
}

impl Numeric {
    /// The number as it was written, unless it is calculated.
    pub(crate) fn literal(&self) -> Option<f64> {
        match *self {
            Self::Literal(value, _) => Some(value),
            Self::Math(_) => None,
        }
    }

    pub(crate) fn is_zero_length(&self) -> bool {
        matches!(*self, Self::Literal(0.0, unit) if unit != Unit::Percent)
    }

    pub(crate) fn negated(&self) -> Self {
        match self {
            Self::Literal(value, unit) => Self::Literal(-value, *unit),
            Self::Math(math) => {
                Self::Math(Arc::new(Math { root: math.root.scaled(-1.0), ..**math }))
            }
        }
    }

    /// The finite value in the canonical unit.
    #[inline]
    pub(crate) fn compute(&self, context: &Context) -> f64 {
        match self {
            Self::Literal(value, unit) => finite(unit.compute(*value, context)),
            Self::Math(math) => {
                math.range.clamp(math.root.evaluate(&|value, unit| unit.compute(value, context)))
            }
        }
    }

    #[inline]
    pub(crate) fn compute_length_percentage(
        &self,
        context: &Context,
    ) -> computed::LengthPercentage {
        match self {
            Self::Literal(value, Unit::Percent) => computed::LengthPercentage::percent(*value),
            Self::Math(math) if math.root.has_percentage() => {
                computed::LengthPercentage::from_math(math.root.compute(context), math.range)
            }
            _ => computed::LengthPercentage::px(self.compute(context)),
        }
    }
}

/// `0deg`, which is how a shape tells an angle that it need not write.
impl Default for Numeric {
    fn default() -> Self {
        Self::Literal(0.0, Unit::Deg)
    }
}

impl ToCss for Numeric {
    #[inline]
    fn to_css(&self, css: &mut Css) {
        match self {
            Self::Literal(value, unit) => css.dimension(*value, *unit),
            Self::Math(math) => css.value(&math.root),
        };
    }
}
