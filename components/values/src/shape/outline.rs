//! The outline of a shape in a reference box. Each starts and runs as a motion path must.
//!
//! <https://drafts.fxtf.org/motion-1/#paths>

use std::f64::consts::SQRT_2;

use kurbo::{Affine, BezPath};

use super::command::{Anchor, Command, CommandName, Direction};
use super::computed::BasicShape;
use super::{RadialExtent, Radius, Shape};
use crate::computed::{Degrees, LengthPercentage};
use crate::path::Pen;
use crate::{Point, Rect, Size};

impl BasicShape {
    /// The outline, in the space that `reference_box` is given in.
    pub fn outline(&self, reference_box: Rect) -> BezPath {
        self.outline_around(reference_box, reference_box.center())
    }

    /// The outline, where a circle or an ellipse without a position has its centre at `center`.
    pub fn outline_around(&self, reference_box: Rect, center: Point) -> BezPath {
        let size = reference_box.size;
        let center = |position: &Option<_>| match position {
            Some(position) => point(position, size),
            None => center - reference_box.origin.to_vector(),
        };
        let outline = match &*self.0 {
            Shape::Inset([top, right, bottom, left], [horizontal, vertical]) => {
                let near = point(&[left.clone(), top.clone()], size);
                let far =
                    size.to_vector().to_point() - point(&[right.clone(), bottom.clone()], size);
                let rect = Rect::new(near, (far - near.to_vector()).to_size().max(Size::zero()));
                let radii = std::array::from_fn(|at| {
                    Size::new(horizontal[at].resolve(size.width), vertical[at].resolve(size.height))
                });
                rounded_rect(rect, radii)
            }
            Shape::Circle(radius, position) => {
                let center = center(position);
                let sides = [center.x, size.width - center.x, center.y, size.height - center.y];
                ellipse(center, Size::splat(radius.resolve(diagonal(size), &sides)))
            }
            Shape::Ellipse([horizontal, vertical], position) => {
                let center = center(position);
                let radii = Size::new(
                    horizontal.resolve(size.width, &[center.x, size.width - center.x]),
                    vertical.resolve(size.height, &[center.y, size.height - center.y]),
                );
                ellipse(center, radii)
            }
            Shape::Polygon { rounding, vertices, .. } => {
                let vertices = Vec::from_iter(vertices.iter().map(|vertex| point(vertex, size)));
                polygon(&vertices, rounding.resolve(0.0))
            }
            Shape::Path(_, data) => data.outline(),
            Shape::Commands { start, commands, .. } => {
                let mut pen = Pen::default();
                pen.move_to(point(start, size));
                commands.iter().for_each(|command| command.draw(&mut pen, size));
                pen.finish()
            }
        };
        Affine::translate(reference_box.origin.to_tuple()) * outline
    }
}

fn point([x, y]: &[LengthPercentage; 2], size: Size) -> Point {
    Point::new(x.resolve(size.width), y.resolve(size.height))
}

/// What a percentage refers to where it has no direction.
fn diagonal(size: Size) -> f64 {
    size.width.hypot(size.height) / SQRT_2
}

impl Radius<LengthPercentage> {
    /// `sides` has the offsets from the centre to the sides that count.
    fn resolve(&self, basis: f64, sides: &[f64]) -> f64 {
        let distances = sides.iter().map(|offset| offset.abs());
        match self {
            Self::Length(length) => length.resolve(basis).max(0.0),
            Self::Extent(RadialExtent::ClosestSide) => distances.fold(f64::INFINITY, f64::min),
            Self::Extent(RadialExtent::FarthestSide) => distances.fold(0.0, f64::max),
        }
    }
}

/// The outline of an ellipse, which runs clockwise from its rightmost point.
pub fn ellipse(center: Point, radii: Size) -> BezPath {
    let at = |x: f64, y: f64| Point::new(center.x + x * radii.width, center.y + y * radii.height);
    let mut pen = Pen::default();
    pen.move_to(at(1.0, 0.0));
    for (x, y) in [(0.0, 1.0), (-1.0, 0.0), (0.0, -1.0), (1.0, 0.0)] {
        pen.arc_to(radii, 0.0, false, true, at(x, y));
    }
    pen.close();
    pen.finish()
}

/// The outline of a rectangle whose corners have these radii, clockwise from the top left. It runs
/// clockwise from the left end of the top edge.
///
/// Radii that [overlap](https://drafts.csswg.org/css-backgrounds-3/#corner-overlap) are scaled down.
pub fn rounded_rect(rect: Rect, radii: [Size; 4]) -> BezPath {
    let radii = radii.map(|radii| if radii.is_empty() { Size::zero() } else { radii });
    let [a, b, c, d] = radii;
    let room = [
        rect.width() / (a.width + b.width).max(d.width + c.width),
        rect.height() / (a.height + d.height).max(b.height + c.height),
    ];
    let scale = room.into_iter().fold(1.0, f64::min);
    let [a, b, c, d] = radii.map(|radii| radii * scale);
    let (min, max) = (rect.min(), rect.max());
    let mut pen = Pen::default();
    pen.move_to(Point::new(min.x + a.width, min.y));
    for (radii, from, to) in [
        (b, (max.x - b.width, min.y), (max.x, min.y + b.height)),
        (c, (max.x, max.y - c.height), (max.x - c.width, max.y)),
        (d, (min.x + d.width, max.y), (min.x, max.y - d.height)),
        (a, (min.x, min.y + a.height), (min.x + a.width, min.y)),
    ] {
        pen.line_to(from.into());
        pen.arc_to(radii, 0.0, false, true, to.into());
    }
    pen.close();
    pen.finish()
}

/// <https://drafts.csswg.org/css-shapes-1/#funcdef-basic-shape-polygon>
fn polygon(vertices: &[Point], radius: f64) -> BezPath {
    let mut pen = Pen::default();
    for (index, &vertex) in vertices.iter().enumerate() {
        let [back, ahead] =
            [vertices.len() - 1, 1].map(|step| vertices[(index + step) % vertices.len()] - vertex);
        // The arc touches both edges at `cut` from the vertex, and takes at most half of either.
        let slope = (back.cross(ahead).abs().atan2(back.dot(ahead)) / 2.0).tan();
        let cut = (radius / slope).min(back.length() / 2.0).min(ahead.length() / 2.0);
        let is_rounded = radius > 0.0 && cut > 0.0 && back.cross(ahead) != 0.0;
        let entry = if is_rounded { vertex + back.with_length(cut) } else { vertex };
        if index == 0 {
            pen.move_to(entry)
        } else {
            pen.line_to(entry)
        }
        if is_rounded {
            let (radii, exit) = (Size::splat(cut * slope), vertex + ahead.with_length(cut));
            pen.arc_to(radii, 0.0, false, back.cross(ahead) < 0.0, exit);
        }
    }
    pen.close();
    pen.finish()
}

impl Command<LengthPercentage, Degrees> {
    fn draw(&self, pen: &mut Pen, size: Size) {
        let start = pen.current();
        let base = if self.direction == Direction::By { start } else { Point::zero() };
        let end = match (self.name, &self.end[..]) {
            (CommandName::Hline, [x]) => Point::new(base.x + x.resolve(size.width), start.y),
            (_, [y]) => Point::new(start.x, base.y + y.resolve(size.height)),
            (_, [x, y]) => base + Size::new(x.resolve(size.width), y.resolve(size.height)),
            _ => return pen.close(),
        };
        let mut controls = self.controls.iter().map(|(offset, anchor)| {
            let from = match anchor {
                Anchor::Start => start,
                Anchor::End => end,
                Anchor::Origin => Point::zero(),
            };
            from + point(offset, size).to_vector()
        });
        match (self.name, controls.next(), controls.next(), &self.arc) {
            (CommandName::Move, ..) => pen.move_to(end),
            (CommandName::Curve, first, Some(second), _) => pen.cubic_to(first, second, end),
            (CommandName::Smooth, Some(second), ..) => pen.cubic_to(None, second, end),
            (CommandName::Curve | CommandName::Smooth, first, ..) => pen.quadratic_to(first, end),
            (.., Some(arc)) => {
                let radii = match &arc.vertical_radius {
                    Some(ry) => Size::new(arc.radius.resolve(size.width), ry.resolve(size.height)),
                    None => Size::splat(arc.radius.resolve(diagonal(size))),
                };
                pen.arc_to(radii, arc.rotation.0, arc.is_large, arc.is_clockwise, end);
            }
            _ => pen.line_to(end),
        }
    }
}
