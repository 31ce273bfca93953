//! Sorts properties by how they can bear on a transform.

use swivel_values::Property;

const VENDOR_PREFIXES: [&str; 4] = ["-webkit-", "-moz-", "-ms-", "-o-"];

/// How a property, or the SVG attribute of its name, bears on transforms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum PropertyGroup {
    /// It is folded into the attribute.
    Transform(Property),
    /// `all`, which resets those too.
    All,
    /// `animation` or one of its longhands.
    Animation,
    /// `transition` or one of its longhands.
    Transition,
    /// `offset` or `offset-path`.
    MotionPath,
    Custom,
    /// It changes what `em` and the like stand for.
    Font,
    /// It changes the stroke boxes of the element and its descendants.
    Stroke,
    /// It changes the element's box, or its viewport.
    Geometry,
    /// It changes what the element adds to the box of its parent.
    Placement,
    /// It can name a paint server.
    Paint,
    Other,
}

impl PropertyGroup {
    pub(super) fn of(name: &str) -> Self {
        match unprefixed(name) {
            name @ ("transform" | "transform-origin" | "transform-box" | "translate" | "rotate"
            | "scale") => Property::from_name(name).map_or(Self::Other, Self::Transform),
            "all" => Self::All,
            name if name.starts_with("animation") => Self::Animation,
            name if name.starts_with("transition") => Self::Transition,
            "offset" | "offset-path" => Self::MotionPath,
            name if name.starts_with("--") => Self::Custom,
            "font" | "font-size" => Self::Font,
            "stroke" | "stroke-width" | "stroke-linecap" | "stroke-linejoin"
            | "stroke-miterlimit" | "vector-effect" => Self::Stroke,
            "cx" | "cy" | "d" | "height" | "href" | "xlink:href" | "points" | "r" | "rx" | "ry"
            | "viewBox" | "width" | "x" | "x1" | "x2" | "y" | "y1" | "y2" => Self::Geometry,
            "display" | "preserveAspectRatio" => Self::Placement,
            "fill" => Self::Paint,
            _ => Self::Other,
        }
    }

    pub(super) fn is_transform(self) -> bool {
        matches!(self, Self::Transform(_))
    }
}

pub(super) fn unprefixed(name: &str) -> &str {
    VENDOR_PREFIXES.iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(name)
}
