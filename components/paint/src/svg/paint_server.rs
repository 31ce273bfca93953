//! [Gradients and patterns](https://svgwg.org/svg2-draft/pservers.html). Geometry gives their matrices.

use std::rc::Rc;

use kurbo::{Circle, Point};
use swivel_layout::SvgNode;
use swivel_properties::color::{Color as CssColor, Rgba};
use swivel_properties::svg::Paint;
use swivel_style::ElementId;
use swivel_style::geometry::svg_length;
use swivel_values::Size;
use tiny_skia::{Color, SpreadMode};

use super::{Mode, SvgStyle, shape};
use crate::convert::to_affine;
use crate::display_list::{Brush, Gradient, GradientShape};
use crate::properties::to_skia_color;
use crate::recorder::Recorder;

impl<'a> Recorder<'a> {
    pub(super) fn svg_brush(
        &mut self,
        node: &SvgNode<'a>,
        style: &SvgStyle,
        paint: &Paint,
        opacity: f64,
    ) -> Option<Brush> {
        let solid = |color: &CssColor| {
            Brush::Solid(faded(color.resolve(style.color.resolve(Rgba::BLACK)), opacity))
        };
        match style.resolved(paint) {
            Paint::Color(color) => Some(solid(color)),
            Paint::Server(url, fallback) => {
                let server = self.referent(
                    url,
                    &["linearGradient", "radialGradient", "pattern"],
                    node.element().into(),
                );
                let brush = server.and_then(|server| match self.dom.local_name(server) {
                    "pattern" => self.pattern(server, node, opacity),
                    _ => self.gradient(server, node, opacity),
                });
                brush.or_else(|| fallback.as_ref().map(solid))
            }
            _ => None,
        }
    }

    /// A length attribute, if it is valid. Percentages refer to `basis`.
    pub(super) fn svg_length(&self, element: ElementId, name: &str, basis: f64) -> Option<f64> {
        let context = self.style(element)?.context(self.viewport().size);
        svg_length(self.attribute(element, name)?, &context, basis)
    }

    fn gradient(&self, server: ElementId, node: &SvgNode<'a>, opacity: f64) -> Option<Brush> {
        let matrix = self.geometry.resource_ctm(server, node.element())?;
        matrix.inverse()?;
        let templates = || self.geometry.templates(server);
        let keyword = |name| templates().find_map(|element| self.attribute(element, name));
        let (basis, diagonal) = match keyword("gradientUnits") {
            Some("userSpaceOnUse") => (node.viewport_size(), shape::diagonal(node)),
            _ => (Size::splat(1.0), 1.0),
        };
        let length =
            |name, basis| templates().find_map(|element| self.svg_length(element, name, basis));
        let point = |[x, y]: [&'static str; 2], default: Point| {
            Point::new(
                length(x, basis.width).unwrap_or(default.x),
                length(y, basis.height).unwrap_or(default.y),
            )
        };
        let stops =
            templates().map(|element| self.stops(element, opacity)).find(|stops| !stops.is_empty());
        let Some(stops) = stops else { return Some(Brush::Solid(Color::TRANSPARENT)) };
        let (shape, is_degenerate) = if self.dom.local_name(server) == "linearGradient" {
            let (start, end) = (
                point(["x1", "y1"], Point::ZERO),
                point(["x2", "y2"], Point::new(basis.width, 0.0)),
            );
            (GradientShape::Linear { start, end }, start == end)
        } else {
            let center = point(["cx", "cy"], Point::new(basis.width / 2.0, basis.height / 2.0));
            let end = Circle::new(center, length("r", diagonal).unwrap_or(diagonal / 2.0));
            let start =
                Circle::new(point(["fx", "fy"], center), length("fr", diagonal).unwrap_or(0.0));
            (GradientShape::Radial { start, end }, end.radius <= 0.0)
        };
        if is_degenerate {
            return Some(Brush::Solid(stops.last()?.1));
        }
        let spread = match keyword("spreadMethod") {
            Some("reflect") => SpreadMode::Reflect,
            Some("repeat") => SpreadMode::Repeat,
            _ => SpreadMode::Pad,
        };
        Some(Brush::Gradient(Rc::new(Gradient { shape, stops, spread, matrix: to_affine(matrix) })))
    }

    /// <https://svgwg.org/svg2-draft/pservers.html#StopNotes>
    fn stops(&self, gradient: ElementId, opacity: f64) -> Vec<(f32, Color)> {
        let (keys, mut furthest) = (self.keys, 0.0_f64);
        let stops =
            self.dom.children(gradient).filter(|&child| self.dom.local_name(child) == "stop");
        let read = |stop| {
            let style = self.style(stop)?;
            furthest = self.svg_length(stop, "offset", 1.0).unwrap_or(0.0).clamp(furthest, 1.0);
            let color = keys.svg.stop_color.get(style).resolve(keys.colors.current(style));
            Some((furthest as f32, faded(color, keys.svg.stop_opacity.get(style) * opacity)))
        };
        stops.filter_map(read).collect()
    }

    fn pattern(&mut self, server: ElementId, node: &SvgNode<'a>, opacity: f64) -> Option<Brush> {
        let geometry = self.geometry;
        let matrix = geometry.resource_matrix(server, node.element())?;
        let to_tile = matrix.inverse()? * geometry.resource_ctm(server, node.element())?;
        let tile = geometry.pattern_tile(server, node.element()).filter(|tile| !tile.is_empty())?;
        let source = geometry
            .templates(server)
            .find(|&element| self.dom.children(element).next().is_some())?;
        let (parent, style) = (self.svg_node(source), self.svg_style(source, None)?);
        let content = self.record_resource(server, |recorder| {
            recorder.paint_svg_children(&parent, to_tile, style, Mode::Paint)
        })?;
        Some(Brush::Tiles {
            content: Rc::new(content),
            tile,
            matrix: to_affine(matrix),
            opacity: opacity as f32,
        })
    }
}

fn faded(color: Rgba, opacity: f64) -> Color {
    to_skia_color(Rgba { alpha: color.alpha * opacity as f32, ..color })
}
