//! What an element is, whatever its style.

use crate::{ElementId, Tree, namespace};

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum ElementCategory {
    /// Anything that CSS lays out from its children.
    Ordinary,
    /// `::before` or `::after`.
    Generated,
    /// An image, a form control or the like.
    Replaced,
    Svg(SvgCategory),
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum SvgCategory {
    /// `svg`, which has a CSS box unless it is nested in SVG content.
    Viewport,
    /// A shape, image, `use` or container that is drawn where it stands.
    Graphic,
    Text,
    /// `tspan` or `textPath`.
    TextChild,
    ForeignObject,
    /// Transformable, but drawn only where something refers to it.
    Resource,
    /// Neither drawn nor transformable, such as `mask`, `stop` and `style`.
    Other,
}

impl ElementCategory {
    pub(crate) fn of(tree: &dyn Tree, element: ElementId) -> Self {
        if tree.namespace(element) == namespace::SVG {
            Self::Svg(SvgCategory::of(tree.local_name(element)))
        } else if tree.is_replaced(element) {
            Self::Replaced
        } else {
            Self::Ordinary
        }
    }
}

impl SvgCategory {
    pub(crate) fn of(local_name: &str) -> Self {
        match local_name {
            "svg" => Self::Viewport,
            "a" | "g" | "image" | "switch" | "use" => Self::Graphic,
            _ if is_shape(local_name) => Self::Graphic,
            "text" => Self::Text,
            "textPath" | "tspan" => Self::TextChild,
            "foreignObject" => Self::ForeignObject,
            "clipPath" | "defs" | "linearGradient" | "pattern" | "radialGradient" | "symbol" => {
                Self::Resource
            }
            _ => Self::Other,
        }
    }
}

/// <https://svgwg.org/svg2-draft/shapes.html#TermShapeElement>
pub(crate) fn is_shape(local_name: &str) -> bool {
    matches!(local_name, "circle" | "ellipse" | "line" | "path" | "polygon" | "polyline" | "rect")
}

/// The attribute that sets `transform` on the SVG element `local_name`.
///
/// <https://drafts.csswg.org/css-transforms-1/#svg-transform>
pub fn transform_attribute(local_name: &str) -> Option<&'static str> {
    match local_name {
        "pattern" => Some("patternTransform"),
        "linearGradient" | "radialGradient" => Some("gradientTransform"),
        _ => (SvgCategory::of(local_name) != SvgCategory::Other).then_some("transform"),
    }
}
