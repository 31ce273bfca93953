//! [CSS gradients](https://drafts.csswg.org/css-images-4/#gradients) as brushes.

use std::f64::consts::SQRT_2;
use std::rc::Rc;

use kurbo::{Affine, Circle, Point, Vec2};
use swivel_properties::color::{Color as CssColor, Rgba};
use swivel_properties::image::{self, EndingShape, GradientItem, RadialExtent};
use swivel_values::{Rect, Size};
use tiny_skia::{Color, SpreadMode};

use crate::display_list::{Brush, Gradient, GradientShape};
use crate::properties::to_skia_color;

/// A stretch between two stops that is not straight in sRGB is drawn in this many steps.
const STEPS: u8 = 16;
/// What a length of zero becomes where the specification asks for a very small one.
const TINY: f64 = 1e-3;

/// A gradient that fills a box of `size` at the origin. `None` for a shape that we do not know.
pub(super) fn brush(gradient: &image::Gradient, size: Size, current: Rgba) -> Option<Brush> {
    let area = Rect::from_size(size);
    let at = |position: &swivel_values::computed::Position| {
        Vec2::from(position.resolve(area).to_tuple())
    };
    // In the space that `matrix` starts from, the gradient line runs from 0 to 1.
    let along = |direction: Vec2| {
        let length = (size.width * direction.x).abs() + (size.height * direction.y).abs();
        let line = direction * length;
        let start = Vec2::from(area.center().to_tuple()) - line / 2.0;
        (Affine::new([line.x, line.y, -line.y, line.x, start.x, start.y]), length)
    };
    let (matrix, length) = match &gradient.shape {
        image::GradientShape::Linear(degrees) => {
            along(Vec2::from_angle((degrees - 90.0).to_radians()))
        }
        image::GradientShape::LinearTo([x, y]) => {
            along(Vec2::new(f64::from(*x) * size.height, f64::from(*y) * size.width).normalize())
        }
        image::GradientShape::Radial(shape, center) => {
            let radii = radii(shape, at(center), size)?;
            let (x, y) = (radii.x.max(TINY), radii.y.max(TINY));
            (Affine::translate(at(center)) * Affine::scale_non_uniform(x, y), x)
        }
        image::GradientShape::Conic(degrees, center) => {
            (Affine::translate(at(center)) * Affine::rotate((degrees - 90.0).to_radians()), 1.0)
        }
        _ => return None,
    };
    let mut stops = stops(gradient, length, current);
    let (first, &(last, last_color)) = (stops.first()?.0, stops.last()?);
    let (mut start, mut end) = (first, last);
    if !gradient.is_repeating {
        (start, end) = (first.min(0.0), last.max(1.0));
    } else if (end - start) * length < TINY {
        return Some(Brush::Solid(last_color));
    }
    let shape = match gradient.shape {
        image::GradientShape::Radial(..) => {
            if gradient.is_repeating {
                // A radius cannot be negative, so the stops move outwards by whole periods.
                let shift = (-start / (end - start)).ceil().max(0.0) * (end - start);
                (start, end) = (start + shift, end + shift);
                stops.iter_mut().for_each(|stop| stop.0 += shift);
            } else {
                cut_at_zero(&mut stops);
                start = 0.0;
            }
            GradientShape::Radial {
                start: Circle::new(Point::ZERO, start),
                end: Circle::new(Point::ZERO, end),
            }
        }
        image::GradientShape::Conic(..) => {
            let stops = one_turn(stops, gradient.is_repeating);
            let (shape, spread) = (GradientShape::Conic, SpreadMode::Pad);
            return Some(Brush::Gradient(Rc::new(Gradient { shape, stops, spread, matrix })));
        }
        _ => GradientShape::Linear { start: Point::new(start, 0.0), end: Point::new(end, 0.0) },
    };
    let stops = stops
        .into_iter()
        .map(|(offset, color)| (((offset - start) / (end - start)) as f32, color))
        .collect();
    let spread = if gradient.is_repeating { SpreadMode::Repeat } else { SpreadMode::Pad };
    Some(Brush::Gradient(Rc::new(Gradient { shape, stops, spread, matrix })))
}

/// <https://drafts.csswg.org/css-images-3/#radial-size>
fn radii(shape: &EndingShape, center: Vec2, size: Size) -> Option<Vec2> {
    use RadialExtent::{ClosestCorner, ClosestSide, FarthestSide};
    let sides = |extent: &RadialExtent| {
        let pick = if matches!(extent, ClosestCorner | ClosestSide) { f64::min } else { f64::max };
        Vec2::new(
            pick(center.x.abs(), (size.width - center.x).abs()),
            pick(center.y.abs(), (size.height - center.y).abs()),
        )
    };
    Some(match shape {
        EndingShape::Circle(radius) => Vec2::splat(radius.resolve(0.0)),
        EndingShape::Ellipse([x, y]) => Vec2::new(x.resolve(size.width), y.resolve(size.height)),
        EndingShape::CircleTo(extent @ ClosestSide) => {
            Vec2::splat(sides(extent).x.min(sides(extent).y))
        }
        EndingShape::CircleTo(extent @ FarthestSide) => {
            Vec2::splat(sides(extent).x.max(sides(extent).y))
        }
        EndingShape::CircleTo(corner) => Vec2::splat(sides(corner).hypot()),
        EndingShape::EllipseTo(extent @ (ClosestSide | FarthestSide)) => sides(extent),
        EndingShape::EllipseTo(corner) => sides(corner) * SQRT_2,
        _ => return None,
    })
}

/// The offsets of the stops and hints, as shares of the gradient line's `length`.
///
/// <https://drafts.csswg.org/css-images-4/#color-stop-fixup>
fn offsets(items: &[GradientItem], length: f64) -> Vec<f64> {
    let (mut offsets, mut furthest) = (Vec::<f64>::with_capacity(items.len()), f64::NEG_INFINITY);
    for (index, item) in items.iter().enumerate() {
        let offset = match item {
            GradientItem::Stop(_, Some(offset)) | GradientItem::Hint(offset) => {
                offset.resolve(length) / length
            }
            _ if index == 0 => 0.0,
            _ if index + 1 == items.len() => 1.0,
            _ => continue,
        };
        let (from, to, gaps) = (furthest, furthest.max(offset), index + 1 - offsets.len());
        offsets.extend((1..gaps).map(|gap| from + (to - from) * gap as f64 / gaps as f64));
        offsets.push(to);
        furthest = to;
    }
    offsets
}

/// Stops between which the colour is straight in sRGB without premultiplication, as tiny-skia has it.
fn stops(gradient: &image::Gradient, length: f64, current: Rgba) -> Vec<(f64, Color)> {
    let mut stops = Vec::new();
    let (mut previous, mut hint) = (None::<(f64, &CssColor)>, None::<f64>);
    for (item, offset) in gradient.items.iter().zip(offsets(&gradient.items, length)) {
        let GradientItem::Stop(color, _) = item else {
            hint = Some(offset);
            continue;
        };
        let own = color.resolve(current);
        if let Some((start, from)) =
            previous.replace((offset, color)).filter(|&(start, _)| start < offset)
        {
            let color_at = gradient.colors_between(from, color, current);
            let power = hint.map_or(1.0, |hint| {
                0.5_f64.ln() / ((hint - start) / (offset - start)).min(1.0 - TINY).ln()
            });
            let sample = |share: f64| color_at(share.powf(power) as f32);
            let from = from.resolve(current);
            if !is_halfway(sample(0.5), from, own) {
                // A transparent stop has no hue of its own, so the colour is sampled just inside
                // it.
                let step = |step| {
                    let share = f64::from(step) / f64::from(STEPS);
                    let color = Rgba {
                        alpha: sample(share).alpha,
                        ..sample(share.clamp(TINY, 1.0 - TINY))
                    };
                    (start + (offset - start) * share, to_skia_color(color))
                };
                stops.extend((0..=STEPS).map(step));
            }
        }
        stops.push((offset, to_skia_color(own)));
        hint = None;
    }
    stops
}

fn is_halfway(color: Rgba, from: Rgba, to: Rgba) -> bool {
    let [color, from, to] = [color, from, to].map(|it| [it.red, it.green, it.blue, it.alpha]);
    (0..4).all(|at| (color[at] - from[at].midpoint(to[at])).abs() < 1.0 / 512.0)
}

/// The stops from 0 to 1, with their repetitions written out. tiny-skia misplaces any other range
/// of a conic gradient.
fn one_turn(mut stops: Vec<(f64, Color)>, is_repeating: bool) -> Vec<(f32, Color)> {
    /// The last colour fills what this many stops leave of the turn.
    const MOST_STOPS: usize = 1 << 14;
    if let (true, [(first, _), .., (last, _)]) = (is_repeating, &*stops) {
        let period = last - first;
        let shift = -(first / period).ceil() * period;
        let rounds =
            (0..=(1.0 / period).ceil() as u32).map(|round| shift + f64::from(round) * period);
        let repeated = rounds
            .flat_map(|shift| stops.iter().map(move |&(offset, color)| (offset + shift, color)));
        stops = repeated.take(MOST_STOPS).collect();
    }
    // Cuts at 0 and mirrors, twice: that cuts at 1 too, and restores the order.
    for _ in 0..2 {
        cut_at_zero(&mut stops);
        stops = stops.into_iter().rev().map(|(offset, color)| (1.0 - offset, color)).collect();
    }
    stops.into_iter().map(|(offset, color)| (offset as f32, color)).collect()
}

/// Replaces the stops before 0 by one at 0.
fn cut_at_zero(stops: &mut Vec<(f64, Color)>) {
    let Some(last) = stops.iter().rposition(|&(offset, _)| offset < 0.0) else { return };
    let (start, from) = stops[last];
    let (end, to) = stops.get(last + 1).copied().unwrap_or((0.0, from));
    let mix = |part: fn(&Color) -> f32| {
        part(&from) + (part(&to) - part(&from)) * (start / (start - end)) as f32
    };
    let color =
        Color::from_rgba(mix(Color::red), mix(Color::green), mix(Color::blue), mix(Color::alpha));
    stops.splice(..=last, [(0.0, color.unwrap_or(to))]);
}
