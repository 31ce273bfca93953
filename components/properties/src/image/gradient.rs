//! Parses [gradients](https://drafts.csswg.org/css-images-4/#gradients).

use cssparser::Parser;
use swivel_values::Context;
use swivel_values::specified::{Angle, Length, Number};

use super::{EndingShape, Gradient, GradientItem, GradientShape, RadialExtent, SpecifiedGradient};
use crate::color::{Color, interpolation_method};
use crate::position::SpecifiedPosition;
use crate::syntax::{Parse, Parsed, any_order, choose, eat, eat_comma, fail, fill};
use crate::value::{Keyword, SpecifiedLength};

type Shape = GradientShape<SpecifiedLength, SpecifiedPosition>;

/// Parses the arguments of the function `name`, which is in lower case.
pub(super) fn parse(name: &str, input: &mut Parser) -> Parsed<SpecifiedGradient> {
    let plain_name = name.strip_prefix("repeating-");
    let center = SpecifiedPosition::CENTER;
    let (geometry, default, position): (Parse<Shape>, _, Parse<_>) =
        match plain_name.unwrap_or(name) {
            "linear-gradient" => (linear, Shape::LinearTo([0, 1]), SpecifiedLength::parse),
            "radial-gradient" => {
                let shape = EndingShape::EllipseTo(RadialExtent::FarthestCorner);
                (radial, Shape::Radial(shape, center), SpecifiedLength::parse)
            }
            "conic-gradient" => (conic, Shape::Conic(0.0, center), share_of_turn),
            _ => return fail(input),
        };
    let method = |input: &mut Parser| {
        let start = input.position();
        interpolation_method(input)
            .map(|_| input.slice_from(start).trim_ascii().to_ascii_lowercase().into())
    };
    let (mut shape, mut interpolation) = (None, None);
    let prelude = any_order(input, |input| {
        fill(&mut shape, input, geometry) || fill(&mut interpolation, input, method)
    });
    if prelude.is_ok() {
        input.expect_comma()?;
    }
    let (shape, is_repeating) = (shape.unwrap_or(default), plain_name.is_some());
    Ok(Gradient { shape, items: items(input, position)?, is_repeating, interpolation })
}

/// Stops, with at most one hint between two of them.
fn items(
    input: &mut Parser,
    position: Parse<SpecifiedLength>,
) -> Parsed<Vec<GradientItem<SpecifiedLength>>> {
    let mut items = Vec::new();
    loop {
        let color = Color::parse(input)?;
        items.push(GradientItem::Stop(color.clone(), input.try_parse(position).ok()));
        items.extend(
            input.try_parse(position).map(|second| GradientItem::Stop(color, Some(second))),
        );
        if !eat_comma(input) {
            return Ok(items);
        }
        if let Ok(hint) = input.try_parse(position) {
            items.push(GradientItem::Hint(hint));
            input.expect_comma()?;
        }
    }
}

/// `<angle> | <zero>`, in degrees.
fn angle(input: &mut Parser) -> Parsed<f64> {
    match input.try_parse(Parser::expect_number) {
        Ok(0.0) => Ok(0.0),
        Ok(_) => fail(input),
        Err(_) => Ok(Angle::parse(input)?.compute(&Context::default())),
    }
}

fn share_of_turn(input: &mut Parser) -> Parsed<SpecifiedLength> {
    let share = match input.try_parse(angle) {
        Ok(degrees) => degrees / 360.0,
        Err(_) if input.try_parse(Number::parse).is_ok() => return fail(input),
        Err(_) => Number::parse_or_percentage(input)?.compute(&Context::default()),
    };
    Ok(SpecifiedLength::percent(share * 100.0))
}

/// `<angle> | to <side-or-corner>`
fn linear(input: &mut Parser) -> Parsed<Shape> {
    if !eat(input, "to") {
        return angle(input).map(Shape::Linear);
    }
    let (mut x, mut y) = (None, None);
    any_order(input, |input| {
        fill(&mut x, input, |input| choose(input, &[("left", -1), ("right", 1)]))
            || fill(&mut y, input, |input| choose(input, &[("top", -1), ("bottom", 1)]))
    })?;
    Ok(Shape::LinearTo([x, y].map(Option::unwrap_or_default)))
}

fn at_position(input: &mut Parser) -> Parsed<Option<SpecifiedPosition>> {
    eat(input, "at").then(|| SpecifiedPosition::parse(input)).transpose()
}

/// `[ <radial-shape> || <radial-size> ]? [ at <position> ]?`
fn radial(input: &mut Parser) -> Parsed<Shape> {
    let size = |input: &mut Parser| {
        let radius = SpecifiedLength::parse_non_negative;
        let start = input.state();
        let is_length = Length::parse(input).is_ok();
        input.reset(&start);
        RadialExtent::parse(input).map(EndingShape::EllipseTo).or_else(|_| {
            match (radius(input)?, input.try_parse(radius)) {
                (horizontal, Ok(vertical)) => Ok(EndingShape::Ellipse([horizontal, vertical])),
                (radius, Err(_)) if is_length => Ok(EndingShape::Circle(radius)),
                _ => fail(input),
            }
        })
    };
    let (mut is_circle, mut extent) = (None, None);
    let has_shape = any_order(input, |input| {
        fill(&mut is_circle, input, |input| choose(input, &[("circle", true), ("ellipse", false)]))
            || fill(&mut extent, input, size)
    });
    let shape =
        match (is_circle, extent.unwrap_or(EndingShape::EllipseTo(RadialExtent::FarthestCorner))) {
            (Some(true), EndingShape::EllipseTo(extent)) => EndingShape::CircleTo(extent),
            (Some(true), EndingShape::Ellipse(_)) | (Some(false), EndingShape::Circle(_)) => {
                return fail(input);
            }
            (_, shape) => shape,
        };
    match at_position(input)? {
        Some(center) => Ok(Shape::Radial(shape, center)),
        None => has_shape.map(|()| Shape::Radial(shape, SpecifiedPosition::CENTER)),
    }
}

/// `[ from <angle> ]? [ at <position> ]?`
fn conic(input: &mut Parser) -> Parsed<Shape> {
    match (eat(input, "from").then(|| angle(input)).transpose()?, at_position(input)?) {
        (None, None) => fail(input),
        (from, center) => {
            Ok(Shape::Conic(from.unwrap_or(0.0), center.unwrap_or(SpecifiedPosition::CENTER)))
        }
    }
}
