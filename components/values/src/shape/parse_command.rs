//! The grammar of the commands of `shape()`.
//!
//! <https://drafts.csswg.org/css-shapes-1/#typedef-shape-command>

use cssparser::Parser;

use super::command::{Anchor, ArcParameters, Command, CommandName, Direction};
use super::specified::{length, pair};
use crate::error::Parsed;
use crate::specified::numeric::{Grammar, Numeric};
use crate::specified::position::{Coordinate, Position};
use crate::syntax::{eat_ident, eat_slash, error_here, take_keyword};

pub(super) fn parse(input: &mut Parser<'_>) -> Parsed<Command<Coordinate, Numeric>> {
    let name = take_keyword(input).ok_or_else(|| {
        error_here(input, "expected move, line, hline, vline, curve, smooth, arc or close")
    })?;
    let direction = match name {
        CommandName::Close => Direction::To,
        _ => take_keyword(input).ok_or_else(|| error_here(input, "expected `to` or `by`"))?,
    };
    let end = match (name, direction) {
        (CommandName::Close, _) => Vec::new(),
        (CommandName::Hline | CommandName::Vline, Direction::By) => vec![length(input)?],
        (CommandName::Hline | CommandName::Vline, Direction::To) => {
            vec![Coordinate::parse_along_axis(input, name == CommandName::Hline)?]
        }
        (_, Direction::By) => pair(input)?.into(),
        (_, Direction::To) => Position::parse(input)?.0.into(),
    };
    let mut controls = Vec::new();
    if matches!(name, CommandName::Curve | CommandName::Smooth) && eat_ident(input, "with") {
        controls.push(control_point(input, direction)?);
        if name == CommandName::Curve && eat_slash(input) {
            controls.push(control_point(input, direction)?);
        }
    } else if name == CommandName::Curve {
        return Err(error_here(input, "expected `with` and a control point"));
    }
    let arc = (name == CommandName::Arc).then(|| arc(input).map(Box::new)).transpose()?;
    Ok(Command { name, direction, end, controls, arc })
}

fn control_point(
    input: &mut Parser<'_>,
    direction: Direction,
) -> Parsed<([Coordinate; 2], Anchor)> {
    let point = if direction == Direction::To { Position::parse(input)?.0 } else { pair(input)? };
    let has_keyword = point.iter().any(|coordinate| !matches!(coordinate, Coordinate::Offset(_)));
    if has_keyword || !eat_ident(input, "from") {
        return Ok((point, direction.default_anchor()));
    }
    let anchor = take_keyword(input);
    Ok((point, anchor.ok_or_else(|| error_here(input, "expected start, end or origin"))?))
}

fn arc(input: &mut Parser<'_>) -> Parsed<ArcParameters<Coordinate, Numeric>> {
    let either = |input: &mut Parser<'_>, yes, no| {
        if eat_ident(input, yes) { Some(true) } else { eat_ident(input, no).then_some(false) }
    };
    let (mut radii, mut is_clockwise, mut is_large, mut rotation) = (None, None, None, None);
    loop {
        if radii.is_none() && eat_ident(input, "of") {
            radii = Some((length(input)?, input.try_parse(length).ok()));
        } else if rotation.is_none() && eat_ident(input, "rotate") {
            rotation = Some(Grammar::ANGLE.parse(input)?);
        } else if is_clockwise.is_none()
            && let Some(sweep) = either(input, "cw", "ccw")
        {
            is_clockwise = Some(sweep);
        } else if is_large.is_none()
            && let Some(size) = either(input, "large", "small")
        {
            is_large = Some(size);
        } else {
            break;
        }
    }
    let (radius, vertical_radius) =
        radii.ok_or_else(|| error_here(input, "expected `of` and the radius of the arc"))?;
    let rotation = rotation.filter(|angle| angle.literal() != Some(0.0));
    Ok(ArcParameters {
        radius,
        vertical_radius,
        is_clockwise: is_clockwise.unwrap_or(false),
        is_large: is_large.unwrap_or(false),
        rotation: rotation.unwrap_or_default(),
    })
}
