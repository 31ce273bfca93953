//! [Filling and stroking](https://svgwg.org/svg2-draft/painting.html).

use std::f64::consts::SQRT_2;

use kurbo::Shape as _;
use swivel_layout::SvgNode;
use swivel_properties::rendering::ShapeRendering;
use swivel_properties::svg::{FillRule, LineCap, LineJoin, PaintLayer, VectorEffect};
use tiny_skia::{Color, Stroke, StrokeDash};

use super::{Mode, SvgStyle};
use crate::convert::{magnification, stroke_outline, to_affine};
use crate::display_list::Shape;
use crate::recorder::Recorder;

impl<'a> Recorder<'a> {
    /// Paints the outline of a shape or of glyphs.
    pub(crate) fn paint_svg_shape(
        &mut self,
        node: &SvgNode<'a>,
        outline: Shape,
        style: &SvgStyle,
        mode: Mode,
    ) {
        let is_antialiased =
            !matches!(style.rendering, ShapeRendering::CrispEdges | ShapeRendering::OptimizeSpeed);
        let outline = Shape { is_antialiased, ..outline };
        let filled_by = |rule| {
            if rule == FillRule::EvenOdd { outline.clone().even_odd() } else { outline.clone() }
        };
        if mode == Mode::Silhouette {
            return self.list.fill_color(filled_by(style.clip_rule), Color::BLACK);
        }
        for layer in style.paint_order {
            match layer {
                PaintLayer::Fill => {
                    if let Some(brush) =
                        self.svg_brush(node, style, &style.fill, style.fill_opacity)
                    {
                        self.list.fill(filled_by(style.fill_rule), brush);
                    }
                }
                PaintLayer::Stroke => {
                    if let Some(brush) =
                        self.svg_brush(node, style, &style.stroke, style.stroke_opacity)
                        && let Some(area) = self.stroke_area(node, &outline, style)
                    {
                        self.list.fill(area, brush);
                    }
                }
                _ => self.paint_markers(node, &outline, style),
            }
        }
    }

    fn stroke_area(
        &mut self,
        node: &SvgNode<'a>,
        outline: &Shape,
        style: &SvgStyle,
    ) -> Option<Shape> {
        let stroke = self.stroke(node, outline, style)?;
        let effect = self.keys.shapes.vector_effect.get(self.style(node.element())?);
        let area = if effect == VectorEffect::NonScalingStroke {
            // https://svgwg.org/svg2-draft/coords.html#VectorEffects
            let to_host = self.to_outermost_svg(node, outline)?;
            to_host.inverse()
                * stroke_outline(&(to_host * &*outline.path), &stroke, self.grid.scale)
        } else {
            let [x, y] = magnification(outline.matrix, outline.local_bounds());
            stroke_outline(&outline.path, &stroke, x.max(y) * self.grid.scale)
        };
        /// An entry of the display list takes about as much memory as this many segments.
        const SEGMENTS_PER_ENTRY: usize = 8;
        if stroke.dash.is_some() {
            self.spend(area.elements().len() / SEGMENTS_PER_ENTRY);
        }
        Some(Shape { path: area.into(), ..outline.clone() })
    }

    /// Maps a shape to the box of the outermost `svg` around it, whose CSS transforms do scale strokes.
    fn to_outermost_svg(&self, node: &SvgNode<'a>, outline: &Shape) -> Option<kurbo::Affine> {
        let host = self
            .dom
            .ancestors(node.element())
            .find(|&ancestor| !self.is_svg_content(ancestor.into()))?;
        Some(to_affine(self.geometry.box_ctm(host).flatten().inverse()? * outline.matrix))
    }

    fn stroke(&self, node: &SvgNode<'a>, outline: &Shape, style: &SvgStyle) -> Option<Stroke> {
        let width = Some(stroke_width(node, style)).filter(|&width| width > 0.0)?;
        // https://svgwg.org/svg2-draft/paths.html#PathLengthAttribute
        let stated = self.number(node.element(), "pathLength").filter(|&length| length > 0.0);
        let accuracy = outline.path.control_box().size().max_side() * 1e-6;
        let unit = stated
            .filter(|_| !style.dashes.is_empty())
            .map_or(1.0, |length| outline.path.perimeter(accuracy) / length);
        let along = |length: &swivel_values::computed::LengthPercentage| {
            (length.resolve(diagonal(node)) * unit) as f32
        };
        // An odd number of lengths is repeated.
        let dashes =
            Vec::from_iter(style.dashes.iter().map(along)).repeat(1 + style.dashes.len() % 2);
        Some(Stroke {
            width: width as f32,
            miter_limit: style.miter_limit as f32,
            line_cap: match style.line_cap {
                LineCap::Round => tiny_skia::LineCap::Round,
                LineCap::Square => tiny_skia::LineCap::Square,
                _ => tiny_skia::LineCap::Butt,
            },
            line_join: match style.line_join {
                LineJoin::Round => tiny_skia::LineJoin::Round,
                LineJoin::Bevel => tiny_skia::LineJoin::Bevel,
                _ => tiny_skia::LineJoin::Miter,
            },
            dash: StrokeDash::new(dashes, along(&style.dash_offset)),
        })
    }

    pub(super) fn number(&self, element: swivel_style::ElementId, name: &str) -> Option<f64> {
        self.attribute(element, name)?
            .trim_ascii()
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite())
    }
}

pub(super) fn stroke_width(node: &SvgNode<'_>, style: &SvgStyle) -> f64 {
    style.stroke_width.resolve(diagonal(node))
}

/// What a percentage refers to that is neither horizontal nor vertical.
pub(super) fn diagonal(node: &SvgNode<'_>) -> f64 {
    node.viewport_size().to_vector().length() / SQRT_2
}
