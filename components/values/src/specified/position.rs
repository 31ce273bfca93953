//! `<position>`, and the specified value of `transform-origin`.
//!
//! <https://drafts.csswg.org/css-values-4/#position>
//! <https://drafts.csswg.org/css-transforms-1/#transform-origin-property>

use cssparser::Parser;

use super::numeric::{Grammar, Numeric};
use crate::Context;
use crate::computed::{self, LengthPercentage};
use crate::error::{ParseError, Parsed};
use crate::keyword::keywords;
use crate::serialize::{Css, ToCss};
use crate::syntax::{next_location, optional, take_keyword};
use crate::unit::{HUNDRED, Unit};

keywords! {
    pub(crate) enum Side {
        Left = b"left",
        Right = b"right",
        Top = b"top",
        Bottom = b"bottom",
        Center = b"center",
    }
}

keywords! {
    /// The further keywords of `hline` and `vline` in `shape()`.
    pub(crate) enum AxisEnd {
        XStart = b"x-start",
        XEnd = b"x-end",
        YStart = b"y-start",
        YEnd = b"y-end",
    }
}

impl Side {
    fn is_horizontal(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }

    fn is_vertical(self) -> bool {
        matches!(self, Self::Top | Self::Bottom)
    }

    fn percentage(self) -> LengthPercentage {
        LengthPercentage::percent(match self {
            Self::Left | Self::Top => 0.0,
            Self::Center => HUNDRED / 2.0,
            Self::Right | Self::Bottom => HUNDRED,
        })
    }
}

/// A position along one axis.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Coordinate {
    Side(Side),
    AxisEnd(AxisEnd),
    Offset(Numeric),
    FromSide(Side, Numeric),
}

impl Default for Coordinate {
    fn default() -> Self {
        Self::Offset(Numeric::Literal(0.0, Unit::Px))
    }
}

impl Coordinate {
    /// Parses a length, or a keyword of the one axis.
    pub(crate) fn parse_along_axis(input: &mut Parser<'_>, is_horizontal: bool) -> Parsed<Self> {
        let start = next_location(input);
        let coordinate = match take_keyword(input) {
            Some(end) => Self::AxisEnd(end),
            None => Self::parse(input, &Grammar::LENGTH_PERCENTAGE)?,
        };
        let is_of_other_axis = if is_horizontal { Side::is_vertical } else { Side::is_horizontal };
        match coordinate.side().is_some_and(is_of_other_axis) {
            true => Err(ParseError::new("the keyword belongs to the other axis", start)),
            false => Ok(coordinate),
        }
    }

    /// The opposite of a plain length. A keyword stays as it is.
    pub(crate) fn negated(&self) -> Self {
        match self {
            Self::Offset(offset) => Self::Offset(offset.negated()),
            other => other.clone(),
        }
    }

    fn parse(input: &mut Parser<'_>, offset: &Grammar) -> Parsed<Self> {
        match take_keyword(input) {
            Some(side) => Ok(Self::Side(side)),
            None => offset.parse(input).map(Self::Offset),
        }
    }

    /// Takes an edge with an offset from it, such as `right 10px`.
    fn take_from_side(input: &mut Parser<'_>) -> Option<Self> {
        let side = take_keyword(input).filter(|&side| side != Side::Center)?;
        Some(Self::FromSide(side, Grammar::LENGTH_PERCENTAGE.parse(input).ok()?))
    }

    fn side(&self) -> Option<Side> {
        match *self {
            Self::Side(side) | Self::FromSide(side, _) => Some(side),
            Self::AxisEnd(AxisEnd::XStart) => Some(Side::Left),
            Self::AxisEnd(AxisEnd::XEnd) => Some(Side::Right),
            Self::AxisEnd(AxisEnd::YStart) => Some(Side::Top),
            Self::AxisEnd(AxisEnd::YEnd) => Some(Side::Bottom),
            Self::Offset(_) => None,
        }
    }

    pub(crate) fn compute(&self, context: &Context) -> LengthPercentage {
        match self {
            Self::Side(_) | Self::AxisEnd(_) => {
                self.side().map(Side::percentage).unwrap_or_default()
            }
            Self::FromSide(side @ (Side::Right | Side::Bottom), offset) => {
                side.percentage().plus(&offset.negated().compute_length_percentage(context))
            }
            Self::Offset(offset) | Self::FromSide(_, offset) => {
                offset.compute_length_percentage(context)
            }
        }
    }
}

impl ToCss for Coordinate {
    fn to_css(&self, css: &mut Css) {
        match self {
            Self::Side(side) => css.keyword(*side),
            Self::AxisEnd(end) => css.keyword(*end),
            Self::Offset(offset) => css.value(offset),
            Self::FromSide(side, offset) => css.keyword(*side).text(" ").value(offset),
        };
    }
}

/// A `<position>`, horizontal coordinate first.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Position(pub(crate) [Coordinate; 2]);

impl Position {
    /// Parses the forms with one, two or four values.
    pub(crate) fn parse(input: &mut Parser<'_>) -> Parsed<Self> {
        let four_values = input.try_parse(|input| {
            let first = Coordinate::take_from_side(input).ok_or(())?;
            Self::in_order(first, Coordinate::take_from_side(input).ok_or(())?).ok_or(())
        });
        four_values.or_else(|()| Self::parse_short(input, &Grammar::LENGTH_PERCENTAGE))
    }

    /// Parses the forms with one or two values.
    fn parse_short(input: &mut Parser<'_>, offset: &Grammar) -> Parsed<Self> {
        let start = next_location(input);
        let first = Coordinate::parse(input, offset)?;
        let second = input.try_parse(|input| Coordinate::parse(input, offset)).ok();
        Self::in_order(first, second.unwrap_or(Coordinate::Side(Side::Center))).ok_or_else(|| {
            ParseError::new("expected a horizontal position, then a vertical one", start)
        })
    }

    /// Only two coordinates that both have a keyword may come in either order.
    fn in_order(first: Coordinate, second: Coordinate) -> Option<Self> {
        let fits = |x: &Coordinate, y: &Coordinate| {
            !x.side().is_some_and(Side::is_vertical) && !y.side().is_some_and(Side::is_horizontal)
        };
        if fits(&first, &second) {
            return Some(Self([first, second]));
        }
        let may_swap = first.side().is_some() && second.side().is_some();
        (may_swap && fits(&second, &first)).then_some(Self([second, first]))
    }

    pub(crate) fn compute(&self, context: &Context) -> computed::Position {
        let [x, y] = self.0.each_ref().map(|coordinate| coordinate.compute(context));
        computed::Position::new(x, y)
    }
}

impl ToCss for Position {
    fn to_css(&self, css: &mut Css) {
        css.list(&self.0, " ");
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct TransformOrigin {
    position: Position,
    z: Option<Numeric>,
}

impl TransformOrigin {
    pub(super) fn parse(input: &mut Parser<'_>) -> Parsed<Self> {
        Self::parse_with(input, Grammar::LENGTH_PERCENTAGE, Grammar::LENGTH)
    }

    pub(super) fn parse_attribute(input: &mut Parser<'_>) -> Parsed<Self> {
        Self::parse_with(input, Grammar::LENGTH_PERCENTAGE.or_number(), Grammar::LENGTH.or_number())
    }

    fn parse_with(input: &mut Parser<'_>, offset: Grammar, depth: Grammar) -> Parsed<Self> {
        let position = Position::parse_short(input, &offset)?;
        Ok(Self { position, z: optional(input, |input| depth.parse(input))? })
    }

    pub(super) fn compute(&self, context: &Context) -> computed::TransformOrigin {
        let z = self.z.as_ref().map_or(0.0, |z| z.compute(context));
        computed::TransformOrigin::new(self.position.compute(context), z)
    }
}

impl ToCss for TransformOrigin {
    fn to_css(&self, css: &mut Css) {
        css.value(&self.position);
        if let Some(z) = &self.z {
            css.text(" ").value(z);
        }
    }
}
