//! The properties that resvg paints with. We cascade them, so that it never sees a style sheet.

use swivel_style::{ComputedStyle, Definition, Longhand, Registry};

const SVG_PROPERTIES: &str = "clip-path clip-rule color display fill fill-opacity fill-rule filter \
    marker-end marker-mid marker-start mask opacity overflow paint-order shape-rendering \
    stop-color stop-opacity stroke stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin \
    stroke-miterlimit stroke-opacity stroke-width visibility";

/// The first two give a box its colour, and the rest paint it in ways that we do not.
const BOX_PROPERTIES: &str =
    "background-color background background-image border border-style outline";
const COLOR_PROPERTIES: usize = 2;

type Registered = Vec<(&'static str, Longhand<String>)>;

pub(super) struct Paints {
    svg: Registered,
    boxes: Registered,
}

impl Paints {
    pub(super) fn register(registry: &mut Registry) -> Self {
        let mut register = |names: &'static str| {
            let add = |name| (name, registry.add(Definition::text(name)));
            names.split(' ').map(add).collect()
        };
        Self { svg: register(SVG_PROPERTIES), boxes: register(BOX_PROPERTIES) }
    }

    /// What CSS declares for an SVG element, as a style attribute.
    pub(super) fn declarations(&self, style: &ComputedStyle) -> String {
        let declarations =
            declared(&self.svg, style).map(|(name, value)| format!("{name}:{value};"));
        declarations.collect()
    }

    pub(super) fn background<'a>(&'a self, style: &'a ComputedStyle) -> Option<&'a str> {
        let first = declared(&self.boxes[..COLOR_PROPERTIES], style).next();
        first.map(|(_, value)| value)
    }

    /// Whether a box has a border, an outline or a background image.
    pub(super) fn is_decorated(&self, style: &ComputedStyle) -> bool {
        declared(&self.boxes[COLOR_PROPERTIES..], style).next().is_some()
    }
}

fn declared<'a>(
    properties: &'a [(&'static str, Longhand<String>)],
    style: &'a ComputedStyle,
) -> impl Iterator<Item = (&'static str, &'a str)> {
    let value =
        |&(name, longhand): &(_, Longhand<String>)| Some((name, style.get(longhand)?.as_str()));
    properties.iter().filter_map(value)
}
