//! Parsing and computing a `<basic-shape>`.

use std::sync::Arc;

use cssparser::Parser;

use super::serialize::write_rounding;
use super::{CornerRadii, FillRule, RadialExtent, Radius, Shape, computed, parse_command};
use crate::Context;
use crate::computed::{Degrees, LengthPercentage};
use crate::error::{ParseError, Parsed};
use crate::keyword::keywords;
use crate::serialize::{Css, ToCss, display_as_css};
use crate::specified::numeric::{Grammar, Numeric};
use crate::specified::position::{Coordinate, Position};
use crate::svg::PathData;
use crate::syntax::{
    block, eat_comma, eat_ident, eat_slash, error_here, expect_comma, next_location, take_function,
    take_keyword,
};
use crate::unit::HUNDRED;

keywords! {
    enum ShapeName {
        Inset = b"inset",
        Rect = b"rect",
        Xywh = b"xywh",
        Circle = b"circle",
        Ellipse = b"ellipse",
        Polygon = b"polygon",
        Path = b"path",
        Shape = b"shape",
    }
}

/// A `<basic-shape>`: `inset()`, `rect()`, `xywh()`, `circle()`, `ellipse()`, `polygon()`,
/// `path()` or `shape()`.
///
/// ```
/// use swivel_values::cssparser::Parser;
/// use swivel_values::kurbo::Shape;
/// use swivel_values::specified::BasicShape;
/// use swivel_values::{Context, Rect, Size};
///
/// let shape = BasicShape::parse(&mut Parser::new("xywh(1em 0 50% 100%)"))?;
/// let shape = shape.compute(&Context::default());
/// assert_eq!(shape.to_string(), "inset(0px calc(50% - 16px) 0% 16px)");
/// assert_eq!(shape.outline(Rect::from_size(Size::new(20.0, 3.0))).area(), 30.0);
/// # Ok::<(), swivel_values::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct BasicShape(Arc<Function>);

#[derive(Debug, PartialEq)]
enum Function {
    Shape(Shape<Coordinate, Numeric>),
    /// `None` is `auto`.
    Rect([Option<Coordinate>; 4], CornerRadii<Coordinate>),
    Xywh([Coordinate; 4], CornerRadii<Coordinate>),
}

impl BasicShape {
    /// Parses one of the functions.
    pub fn parse(input: &mut Parser<'_>) -> Result<Self, ParseError> {
        Self::parse_with(input, take_keyword)
    }

    /// Parses a shape that is only travelled along, where `path()` and `shape()` have no fill rule.
    pub(crate) fn parse_unfilled(input: &mut Parser<'_>) -> Parsed<Self> {
        Self::parse_with(input, |_| None)
    }

    fn parse_with(
        input: &mut Parser<'_>,
        take_rule: fn(&mut Parser<'_>) -> Option<FillRule>,
    ) -> Parsed<Self> {
        let name = take_function(input)
            .ok_or_else(|| error_here(input, "expected a shape, such as circle() or path()"))?;
        let arguments = |input: &mut Parser<'_>| {
            Ok(Function::Shape(match name {
                ShapeName::Rect => {
                    let mut edge = || match eat_ident(input, "auto") {
                        true => Ok(None),
                        false => length(input).map(Some),
                    };
                    return Ok(Function::Rect(
                        [edge()?, edge()?, edge()?, edge()?],
                        corners(input)?,
                    ));
                }
                ShapeName::Xywh => {
                    let ([x, y], width, height) = (pair(input)?, extent(input)?, extent(input)?);
                    return Ok(Function::Xywh([x, y, width, height], corners(input)?));
                }
                ShapeName::Inset => Shape::Inset(sides(input, length)?, corners(input)?),
                ShapeName::Circle => {
                    let radius = input.try_parse(radius).unwrap_or(CLOSEST_SIDE);
                    Shape::Circle(radius, center(input)?)
                }
                ShapeName::Ellipse => {
                    let radii = match input.try_parse(radius) {
                        Ok(horizontal) => [horizontal, radius(input)?],
                        Err(_) => [CLOSEST_SIDE; 2],
                    };
                    Shape::Ellipse(radii, center(input)?)
                }
                ShapeName::Polygon => polygon(input)?,
                ShapeName::Path => path(take_rule(input), input)?,
                ShapeName::Shape => commands(take_rule(input).unwrap_or_default(), input)?,
            }))
        };
        Ok(Self(Arc::new(block(input, arguments)?)))
    }

    /// Makes lengths absolute. `rect()` and `xywh()` become `inset()`.
    ///
    /// <https://drafts.csswg.org/css-shapes-1/#basic-shape-computed-values>
    pub fn compute(&self, context: &Context) -> computed::BasicShape {
        let length = |length: &Coordinate| length.compute(context);
        let from_far_side = |lengths: &[&Coordinate]| {
            let less = |rest: LengthPercentage, part: &&Coordinate| {
                rest.plus(&part.negated().compute(context))
            };
            lengths.iter().fold(LengthPercentage::percent(HUNDRED), less)
        };
        let inset = |insets, radii: &CornerRadii<Coordinate>| {
            Shape::Inset(insets, radii.each_ref().map(|radii| radii.each_ref().map(length)))
        };
        computed::BasicShape::new(match &*self.0 {
            Function::Shape(shape) => {
                shape.map(length, length, |angle| Degrees(angle.compute(context)))
            }
            Function::Rect([top, right, bottom, left], radii) => {
                let auto = || LengthPercentage::percent(0.0);
                let near = |edge: &Option<_>| edge.as_ref().map_or_else(auto, length);
                let far =
                    |edge: &Option<_>| edge.as_ref().map_or_else(auto, |at| from_far_side(&[at]));
                inset([near(top), far(right), far(bottom), near(left)], radii)
            }
            Function::Xywh([x, y, width, height], radii) => {
                let [right, bottom] = [[x, width], [y, height]].map(|parts| from_far_side(&parts));
                inset([length(y), right, bottom, length(x)], radii)
            }
        })
    }
}

const CLOSEST_SIDE: Radius<Coordinate> = Radius::Extent(RadialExtent::ClosestSide);

pub(super) fn length(input: &mut Parser<'_>) -> Parsed<Coordinate> {
    Grammar::LENGTH_PERCENTAGE.parse(input).map(Coordinate::Offset)
}

pub(super) fn pair(input: &mut Parser<'_>) -> Parsed<[Coordinate; 2]> {
    Ok([length(input)?, length(input)?])
}

fn extent(input: &mut Parser<'_>) -> Parsed<Coordinate> {
    Grammar::LENGTH_PERCENTAGE.non_negative().parse(input).map(Coordinate::Offset)
}

fn radius(input: &mut Parser<'_>) -> Parsed<Radius<Coordinate>> {
    match take_keyword(input) {
        Some(keyword) => Ok(Radius::Extent(keyword)),
        None => extent(input).map(Radius::Length),
    }
}

fn center(input: &mut Parser<'_>) -> Parsed<Option<[Coordinate; 2]>> {
    eat_ident(input, "at").then(|| Ok(Position::parse(input)?.0)).transpose()
}

/// One to four values, filled in as those of `margin` are.
fn sides(
    input: &mut Parser<'_>,
    parse: fn(&mut Parser<'_>) -> Parsed<Coordinate>,
) -> Parsed<[Coordinate; 4]> {
    let top = parse(input)?;
    let mut next_or = |other: &Coordinate| input.try_parse(parse).unwrap_or_else(|_| other.clone());
    let right = next_or(&top);
    let (bottom, left) = (next_or(&top), next_or(&right));
    Ok([top, right, bottom, left])
}

/// `[ round <'border-radius'> ]?`
fn corners(input: &mut Parser<'_>) -> Parsed<CornerRadii<Coordinate>> {
    if !eat_ident(input, "round") {
        return Ok(CornerRadii::default());
    }
    let horizontal = sides(input, extent)?;
    let vertical = if eat_slash(input) { sides(input, extent)? } else { horizontal.clone() };
    Ok([horizontal, vertical])
}

fn polygon(input: &mut Parser<'_>) -> Parsed<Shape<Coordinate, Numeric>> {
    let rule = take_keyword(input);
    let rounding = eat_ident(input, "round").then(|| Grammar::LENGTH.non_negative().parse(input));
    let rounding = rounding.transpose()?.map(Coordinate::Offset);
    if rule.is_some() || rounding.is_some() {
        expect_comma(input)?;
    }
    let mut vertices = vec![pair(input)?];
    while eat_comma(input) {
        vertices.push(pair(input)?);
    }
    let (rule, rounding) = (rule.unwrap_or_default(), rounding.unwrap_or_default());
    Ok(Shape::Polygon { rule, rounding, vertices })
}

fn path(rule: Option<FillRule>, input: &mut Parser<'_>) -> Parsed<Shape<Coordinate, Numeric>> {
    if rule.is_some() {
        expect_comma(input)?;
    }
    let start = next_location(input);
    let error = |message: &str| ParseError::new(message.to_owned(), start);
    let text = input.expect_string().map_err(|_| error("expected path data in quotes"))?;
    match PathData::parse(text).map_err(|cause| error(cause.message()))? {
        data if data.is_empty() => Err(error("the path is empty")),
        data => Ok(Shape::Path(rule.unwrap_or_default(), data)),
    }
}

fn commands(rule: FillRule, input: &mut Parser<'_>) -> Parsed<Shape<Coordinate, Numeric>> {
    if !eat_ident(input, "from") {
        return Err(error_here(input, "expected `from` and a starting point"));
    }
    let start = Position::parse(input)?.0;
    expect_comma(input)?;
    let mut commands = vec![parse_command::parse(input)?];
    while eat_comma(input) {
        commands.push(parse_command::parse(input)?);
    }
    Ok(Shape::Commands { rule, start, commands })
}

impl ToCss for BasicShape {
    fn to_css(&self, css: &mut Css) {
        let radii = match &*self.0 {
            Function::Shape(shape) => return shape.to_css(css),
            Function::Rect(edges, radii) => {
                for (index, edge) in edges.iter().enumerate() {
                    css.text(if index == 0 { "rect(" } else { " " });
                    match edge {
                        Some(edge) => css.value(edge),
                        None => css.text("auto"),
                    };
                }
                radii
            }
            Function::Xywh(lengths, radii) => {
                css.text("xywh(").list(lengths, " ");
                radii
            }
        };
        write_rounding(css, radii);
        css.text(")");
    }
}

display_as_css!(BasicShape);
