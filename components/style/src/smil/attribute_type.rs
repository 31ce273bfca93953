//! Which attributes of SVG and of its filters can be animated, and as what.

/// How the values of an attribute are read and combined.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum AttributeType {
    Number,
    Integer,
    /// Two numbers, or one that stands for both, as in `stdDeviation`.
    NumberPair,
    IntegerPair,
    Numbers,
    Points,
    ViewBox,
    /// A number or a percentage, as a gradient stop's `offset` is.
    Fraction,
    /// An angle or a keyword, as a marker's `orient` is.
    Angle,
    Length,
    Lengths,
    Path,
    /// Anything else, which animates discretely.
    Text,
}

use AttributeType as T;

const ATTRIBUTES: &[(AttributeType, &str)] = &[
    (
        T::Length,
        "x y width height cx cy r rx ry x1 y1 x2 y2 fx fy fr refX refY markerWidth markerHeight \
         startOffset textLength dx dy",
    ),
    (T::Path, "d"),
    (T::Points, "points"),
    (T::ViewBox, "viewBox"),
    (T::Fraction, "offset"),
    (T::Angle, "orient"),
    (
        T::Number,
        "pathLength amplitude azimuth bias diffuseConstant divisor elevation exponent intercept \
         k1 k2 k3 k4 limitingConeAngle pointsAtX pointsAtY pointsAtZ scale seed slope \
         specularConstant specularExponent surfaceScale z",
    ),
    (T::Integer, "numOctaves targetX targetY"),
    (T::NumberPair, "stdDeviation baseFrequency radius kernelUnitLength"),
    (T::IntegerPair, "order"),
    (T::Numbers, "rotate values tableValues kernelMatrix"),
    (
        T::Text,
        "href class preserveAspectRatio clipPathUnits filterUnits gradientUnits markerUnits \
         maskContentUnits maskUnits patternContentUnits patternUnits primitiveUnits spreadMethod \
         lengthAdjust method side spacing target in in2 result mode operator type edgeMode \
         preserveAlpha stitchTiles xChannelSelector yChannelSelector",
    ),
];

/// <https://svgwg.org/svg2-draft/styling.html#PresentationAttributes>
const PRESENTATION_ATTRIBUTES: &str = "alignment-baseline baseline-shift clip clip-rule color \
    color-interpolation color-interpolation-filters color-rendering cursor direction \
    dominant-baseline fill fill-opacity fill-rule flood-color flood-opacity font-size-adjust \
    font-stretch font-style font-variant font-weight image-rendering letter-spacing lighting-color \
    marker-end marker-mid marker-start mask-type paint-order shape-rendering stop-color \
    stop-opacity stroke stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin \
    stroke-miterlimit stroke-opacity stroke-width text-anchor text-decoration text-overflow \
    text-rendering unicode-bidi vector-effect white-space word-spacing writing-mode";

fn find(names: &'static str, name: &str) -> Option<&'static str> {
    names.split(' ').find(|&known| known == name)
}

/// `name`, if it is that of a presentation attribute which a host may register.
pub(super) fn presentation_attribute(name: &str) -> Option<&'static str> {
    find(PRESENTATION_ATTRIBUTES, name)
}

/// <https://svgwg.org/svg2-draft/geometry.html>
pub(super) fn is_geometry_property(name: &str) -> bool {
    find("x y width height cx cy r rx ry d", name).is_some()
}

impl AttributeType {
    /// The attribute `name` on an element with the local name `tag`, if it can be animated.
    pub(super) fn of(tag: &str, name: &str) -> Option<(&'static str, Self)> {
        let name = if name == "xlink:href" { "href" } else { name };
        let (name, usual) =
            ATTRIBUTES.iter().find_map(|&(usual, names)| Some((find(names, name)?, usual)))?;
        let own = match (tag, name) {
            ("text" | "tspan", "x" | "y" | "dx" | "dy") => Self::Lengths,
            (_, "dx" | "dy") | ("fePointLight" | "feSpotLight", "x" | "y") => Self::Number,
            _ => usual,
        };
        Some((name, own))
    }

    pub(super) fn expected(self) -> &'static str {
        match self {
            Self::Number | Self::Integer => "a number",
            Self::NumberPair | Self::IntegerPair => "one or two numbers",
            Self::Numbers => "numbers",
            Self::Points => "pairs of numbers",
            Self::ViewBox => "four numbers",
            Self::Fraction => "a number or a percentage",
            Self::Angle => "an angle or `auto`",
            Self::Length => "a length",
            Self::Lengths => "lengths",
            Self::Path => "path data",
            Self::Text => "text",
        }
    }

    /// What an attribute of this type counts as while it is absent.
    pub(super) fn initial(self, tag: &str, name: &str) -> &'static str {
        let is_primitive = tag.starts_with("fe") && self == Self::Length;
        match (tag, name) {
            ("svg" | "symbol", "width" | "height") | ("linearGradient", "x2") => "100%",
            (_, "width" | "height") if is_primitive => "100%",
            ("radialGradient", "cx" | "cy" | "r" | "fx" | "fy") => "50%",
            ("filter" | "mask", "x" | "y") => "-10%",
            ("filter" | "mask", "width" | "height") => "120%",
            (_, "markerWidth" | "markerHeight" | "order") => "3",
            ("feDropShadow", "dx" | "dy" | "stdDeviation") => "2",
            (_, "amplitude" | "exponent" | "slope" | "surfaceScale" | "numOctaves") => "1",
            (_, "diffuseConstant" | "specularConstant" | "specularExponent") => "1",
            _ => match self {
                Self::Numbers | Self::Points | Self::Lengths | Self::Path | Self::Text => "",
                Self::ViewBox => "0 0 0 0",
                _ => "0",
            },
        }
    }
}
