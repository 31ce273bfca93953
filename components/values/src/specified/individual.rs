//! The specified values of `translate`, `rotate` and `scale`, other than `none`.
//!
//! <https://drafts.csswg.org/css-transforms-2/#individual-transforms>

use cssparser::Parser;

use super::numeric::{Grammar, Numeric};
use crate::computed::individual::{Axis, principal_axis, write_rotation};
use crate::error::Parsed;
use crate::serialize::{Css, ToCss};
use crate::syntax::{optional, take_keyword};
use crate::unit::Unit;
use crate::{Context, Vector3, computed};

const ZERO_PX: Numeric = Numeric::Literal(0.0, Unit::Px);
const ONE: Numeric = Numeric::Literal(1.0, Unit::Number);

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Translate([Numeric; 3]);

impl Translate {
    pub(super) fn parse(input: &mut Parser<'_>) -> Parsed<Self> {
        let x = Grammar::LENGTH_PERCENTAGE.parse(input)?;
        let y = optional(input, |input| Grammar::LENGTH_PERCENTAGE.parse(input))?;
        let z = optional(input, |input| Grammar::LENGTH.parse(input))?;
        Ok(Self([x, y.unwrap_or(ZERO_PX), z.unwrap_or(ZERO_PX)]))
    }

    pub(super) fn compute(&self, context: &Context) -> computed::Translate {
        let [x, y, z] = &self.0;
        let [x, y] = [x, y].map(|offset| offset.compute_length_percentage(context));
        computed::Translate::new(x, y, z.compute(context))
    }
}

impl ToCss for Translate {
    fn to_css(&self, css: &mut Css) {
        let last = self.0.iter().rposition(|offset| !offset.is_zero_length()).unwrap_or(0);
        css.list(&self.0[..=last], " ");
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Scale([Numeric; 3]);

impl Scale {
    pub(super) fn parse(input: &mut Parser<'_>) -> Parsed<Self> {
        let factor = |input: &mut Parser<'_>| Grammar::NUMBER_OR_PERCENTAGE.parse(input);
        let x = factor(input)?;
        let y = optional(input, factor)?.unwrap_or_else(|| x.clone());
        let z = optional(input, factor)?.unwrap_or(ONE);
        Ok(Self([x, y, z]))
    }

    pub(super) fn compute(&self, context: &Context) -> computed::Scale {
        let [x, y, z] = self.0.each_ref().map(|factor| factor.compute(context));
        computed::Scale::new(x, y, z)
    }
}

impl ToCss for Scale {
    fn to_css(&self, css: &mut Css) {
        let [x, y, z] = &self.0;
        let count = if *z == ONE { 1 + usize::from(x != y) } else { 3 };
        css.list(&self.0[..count], " ");
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Rotate {
    axis: [Numeric; 3],
    angle: Numeric,
}

impl Rotate {
    /// Parses `<angle> | [ x | y | z | <number>{3} ] && <angle>`.
    pub(super) fn parse(input: &mut Parser<'_>) -> Parsed<Self> {
        let (axis, angle) = match input.try_parse(|input| Grammar::ANGLE.parse(input)) {
            Ok(angle) => {
                (optional(input, parse_axis)?.unwrap_or_else(|| components(Axis::Z)), angle)
            }
            // If it is no axis either, report the angle's error: that is the likelier mistake.
            Err(not_an_angle) => {
                (parse_axis(input).or(Err(not_an_angle))?, Grammar::ANGLE.parse(input)?)
            }
        };
        Ok(Self { axis, angle })
    }

    pub(super) fn compute(&self, context: &Context) -> computed::Rotate {
        let axis = self.axis.each_ref().map(|component| component.compute(context));
        computed::Rotate::new(axis, self.angle.compute(context))
    }
}

fn parse_axis(input: &mut Parser<'_>) -> Parsed<[Numeric; 3]> {
    if let Some(axis) = take_keyword(input) {
        return Ok(components(axis));
    }
    let mut number = || Grammar::NUMBER.parse(input);
    Ok([number()?, number()?, number()?])
}

fn components(axis: Axis) -> [Numeric; 3] {
    axis.vector().to_array().map(|component| Numeric::Literal(component, Unit::Number))
}

impl ToCss for Rotate {
    fn to_css(&self, css: &mut Css) {
        let principal = match self.axis.each_ref().map(Numeric::literal) {
            [Some(x), Some(y), Some(z)] => principal_axis(Vector3::new(x, y, z)),
            _ => None,
        };
        write_rotation(css, principal, &self.axis, [self.angle.clone(), self.angle.negated()]);
    }
}
