//! [Markers](https://svgwg.org/svg2-draft/painting.html#Markers).

use kurbo::{Affine, BezPath, PathEl, Point, Vec2};
use swivel_layout::SvgNode;
use swivel_style::ElementId;
use swivel_style::geometry::SvgViewport;
use swivel_values::specified::Angle;
use swivel_values::{Context, Matrix, Rect, Size, cssparser};

use super::{Mode, SvgStyle, clips_to_viewport, shape};
use crate::convert::to_matrix;
use crate::display_list::{DisplayList, Shape};
use crate::recorder::Recorder;

/// The width and height of a marker that states none.
const DEFAULT_SIZE: f64 = 3.0;

/// A point of a path, with the directions in which the path comes and goes.
struct Vertex {
    point: Point,
    incoming: Option<Vec2>,
    outgoing: Option<Vec2>,
}

impl<'a> Recorder<'a> {
    pub(super) fn paint_markers(&mut self, node: &SvgNode<'a>, outline: &Shape, style: &SvgStyle) {
        let urls = [&style.marker_start, &style.marker_mid, &style.marker_end];
        let takes_markers =
            matches!(self.dom.local_name(node.element()), "line" | "path" | "polygon" | "polyline");
        if !takes_markers || urls == [&None; 3] {
            return;
        }
        let vertices = vertices(&outline.path);
        let Some(last) = vertices.len().checked_sub(1) else { return };
        for (position, (url, range)) in
            urls.into_iter().zip([0..1, last.min(1)..last, last..last + 1]).enumerate()
        {
            let marker =
                url.as_ref().and_then(|url| self.referent(url, &["marker"], node.element().into()));
            let Some((marker, content)) =
                marker.and_then(|it| Some((it, self.marker_content(it, node, style)?)))
            else {
                continue;
            };
            let orient = self.attribute(marker, "orient").unwrap_or_default().trim_ascii();
            for vertex in &vertices[range] {
                let angle = match orient {
                    "auto-start-reverse" if position == 0 => vertex.angle() + std::f64::consts::PI,
                    "auto" | "auto-start-reverse" => vertex.angle(),
                    angle => degrees(angle).unwrap_or(0.0).to_radians(),
                };
                let place = Affine::translate(vertex.point.to_vec2()) * Affine::rotate(angle);
                self.list.append(&content, outline.matrix * to_matrix(place));
            }
        }
    }

    /// A marker with its reference point at the origin.
    fn marker_content(
        &mut self,
        marker: ElementId,
        node: &SvgNode<'a>,
        style: &SvgStyle,
    ) -> Option<DisplayList> {
        let basis = node.viewport_size();
        let length = |name, basis| self.svg_length(marker, name, basis);
        let size = Size::new(
            length("markerWidth", basis.width).unwrap_or(DEFAULT_SIZE),
            length("markerHeight", basis.height).unwrap_or(DEFAULT_SIZE),
        );
        let frame = Some(Rect::from_size(size)).filter(|frame| !frame.is_empty())?;
        let viewport = SvgViewport::new(
            frame,
            self.attribute(marker, "viewBox"),
            self.attribute(marker, "preserveAspectRatio"),
        );
        let reference = (
            length("refX", viewport.size().width).unwrap_or(0.0),
            length("refY", viewport.size().height).unwrap_or(0.0),
        );
        let reference = viewport.matrix().map_point(reference.into())?;
        let scale = match self.attribute(marker, "markerUnits") {
            Some("userSpaceOnUse") => 1.0,
            _ => shape::stroke_width(node, style),
        };
        let matrix = Matrix::scaling(scale, scale, 1.0)
            * Matrix::translation(-reference.x, -reference.y, 0.0);
        let (parent, clips) = (self.svg_node(marker), clips_to_viewport(self.style(marker)?));
        let own = SvgStyle { context: style.as_context(), ..self.svg_style(marker, None)? };
        self.record_resource(marker, |recorder| {
            if clips {
                recorder.list.push_clip(Shape::rect(frame, matrix));
            }
            recorder.paint_svg_children(&parent, matrix * viewport.matrix(), own, Mode::Paint);
            recorder.list.pop_to(0);
        })
    }
}

fn degrees(text: &str) -> Option<f64> {
    let with_unit =
        || Some(Angle::parse(&mut cssparser::Parser::new(text)).ok()?.compute(&Context::default()));
    text.parse().ok().or_else(with_unit)
}

/// <https://svgwg.org/svg2-draft/paths.html#PathDirectionality>
fn vertices(path: &BezPath) -> Vec<Vertex> {
    let (mut vertices, mut start) = (Vec::<Vertex>::new(), 0);
    for element in path {
        let points = match element {
            PathEl::MoveTo(point) => {
                start = vertices.len();
                vertices.push(Vertex { point, incoming: None, outgoing: None });
                continue;
            }
            PathEl::LineTo(end) => [end; 3],
            PathEl::QuadTo(control, end) => [control, control, end],
            PathEl::CurveTo(first, second, end) => [first, second, end],
            PathEl::ClosePath => [vertices.get(start).map_or(Point::ZERO, |first| first.point); 3],
        };
        let Some(previous) = vertices.last_mut() else { continue };
        let (from, point) = (previous.point, points[2]);
        previous.outgoing = points.into_iter().map(|to| to - from).find(|&step| step != Vec2::ZERO);
        let incoming = [points[1], points[0], from]
            .into_iter()
            .map(|from| point - from)
            .find(|&step| step != Vec2::ZERO);
        let (incoming, mut outgoing) = (incoming.or(previous.incoming), None);
        if element == PathEl::ClosePath {
            vertices[start].incoming = incoming;
            outgoing = vertices[start].outgoing;
        }
        vertices.push(Vertex { point, incoming, outgoing });
    }
    vertices
}

impl Vertex {
    /// Halfway between the two directions, in radians.
    fn angle(&self) -> f64 {
        match (self.incoming, self.outgoing) {
            (Some(incoming), Some(outgoing)) => {
                incoming.atan2() + incoming.cross(outgoing).atan2(incoming.dot(outgoing)) / 2.0
            }
            (incoming, outgoing) => incoming.or(outgoing).map_or(0.0, Vec2::atan2),
        }
    }
}
