//! The CSS properties that SVG geometry depends on.

use swivel_properties::box_model::Size;
use swivel_properties::color::Colors;
use swivel_properties::svg::{FillRule, Paint, SvgGeometry, SvgShapes, TextAnchor, VectorEffect};
use swivel_style::{ComputedStyle, ElementId, Registry};
use swivel_values::computed::LengthPercentage;
use swivel_values::svg::PathData;

use super::inherited::{Bits, Inherited, StrokeWidth, Typeface};
use crate::Properties;

/// The keys to the properties. A painter shares the public ones.
#[derive(Clone, Copy, Debug)]
pub struct SvgProperties {
    /// Fills and strokes.
    pub shapes: SvgShapes,
    /// `x`, `r`, `d` and their kin.
    pub geometry: SvgGeometry,
    pub(super) layout: Properties,
}

impl SvgProperties {
    /// Adds the properties to a registry that has those of `layout`, and perhaps `colors`.
    pub fn register(registry: &mut Registry, layout: &Properties, colors: Option<Colors>) -> Self {
        let shapes = SvgShapes::register(registry, colors);
        Self { shapes, geometry: SvgGeometry::register(registry), layout: *layout }
    }

    /// What CSS says of the geometry property `name`, if anything: a length, or `None` for `auto`.
    pub(super) fn dimension<'a>(
        &self,
        style: &'a ComputedStyle,
        name: &str,
    ) -> Option<Option<&'a LengthPercentage>> {
        let SvgGeometry { x, y, cx, cy, r, rx, ry, .. } = self.geometry;
        match name {
            "x" => x.declared(style).map(Some),
            "y" => y.declared(style).map(Some),
            "cx" => cx.declared(style).map(Some),
            "cy" => cy.declared(style).map(Some),
            "r" => r.declared(style).map(Some),
            "rx" => rx.declared(style).map(Option::as_ref),
            "ry" => ry.declared(style).map(Option::as_ref),
            "width" => self.layout.boxes.width.declared(style).map(Size::length),
            "height" => self.layout.boxes.height.declared(style).map(Size::length),
            _ => None,
        }
    }

    /// What CSS says of `d`, if anything: a path, or `None` for `none`.
    pub(super) fn path_data<'a>(&self, style: &'a ComputedStyle) -> Option<Option<&'a PathData>> {
        self.geometry.d.declared(style).map(Option::as_ref)
    }

    pub(super) fn has_unscaled_stroke(&self, style: &ComputedStyle) -> bool {
        self.shapes.vector_effect.get(style) == VectorEffect::NonScalingStroke
    }

    pub(super) fn inherited(&self, element: ElementId, style: &ComputedStyle) -> Inherited {
        let keys = self.shapes;
        Inherited {
            font_size: Bits::new(style.font().size()),
            typeface: Typeface::new(element, style, self.layout.fonts.face),
            is_visible: style.is_visible(),
            has_fill: keys.fill.declared(style).map(|paint| *paint != Paint::None),
            is_even_odd: keys.fill_rule.declared(style).map(|&rule| rule == FillRule::EvenOdd),
            has_stroke: keys.stroke.declared(style).map(|paint| *paint != Paint::None),
            stroke_width: keys.stroke_width.declared(style).map(StrokeWidth::new),
            cap: keys.stroke_linecap.declared(style).copied(),
            join: keys.stroke_linejoin.declared(style).copied(),
            miter_limit: keys.stroke_miterlimit.declared(style).map(|&limit| Bits::new(limit)),
            anchor: keys.text_anchor.declared(style).map(|anchor| {
                Bits::new(match anchor {
                    TextAnchor::Middle => 0.5,
                    TextAnchor::End => 1.0,
                    _ => 0.0,
                })
            }),
        }
    }
}
