//! Writes CSS values as presentation attributes.
//!
//! <https://svgwg.org/svg2-draft/styling.html#PresentationAttributes>

use crate::{Dom, ElementId};

/// The presentation attributes that SVG 1.1 has too, so that old renderers know them.
const ON_ANY_ELEMENT: &str = "clip-path clip-rule color color-interpolation \
    color-interpolation-filters direction display dominant-baseline fill fill-opacity fill-rule \
    filter flood-color flood-opacity font-family font-size font-stretch font-style font-weight \
    letter-spacing lighting-color marker-end marker-mid marker-start mask opacity overflow \
    shape-rendering stop-color stop-opacity stroke stroke-dasharray stroke-dashoffset \
    stroke-linecap stroke-linejoin stroke-miterlimit stroke-opacity stroke-width text-anchor \
    visibility word-spacing";

/// The text of the attribute that sets the property `name` to `value`, if there is one.
pub(super) fn attribute_value(
    dom: &Dom,
    element: ElementId,
    name: &str,
    value: &str,
) -> Option<String> {
    let is_geometry = matches!(
        (dom.local_name(element), name),
        ("circle", "cx" | "cy" | "r")
            | ("ellipse", "cx" | "cy" | "rx" | "ry")
            | ("rect", "rx" | "ry")
            | ("foreignObject" | "image" | "rect" | "use", "x" | "y" | "width" | "height")
            | ("path", "d")
    );
    let has_attribute = is_geometry || ON_ANY_ELEMENT.split(' ').any(|known| known == name);
    if !has_attribute || !dom.is_svg(element) {
        return None;
    }
    Some(match name {
        "d" if value == "none" => String::new(),
        "d" => value.strip_prefix("path(\"")?.strip_suffix("\")")?.to_owned(),
        "font-family" => value.to_owned(),
        // Inside a function, a length needs its unit.
        _ if value.contains('(') && !value.starts_with("url(") => value.to_owned(),
        _ => value.split(' ').map(plain_word).collect::<Vec<_>>().join(" "),
    })
}

/// A length without its `px`, and a simple URL without its quotes.
fn plain_word(word: &str) -> String {
    let (word, comma) = word.strip_suffix(',').map_or((word, ""), |word| (word, ","));
    let id = word.strip_prefix("url(\"#").and_then(|rest| rest.strip_suffix("\")"));
    match (word.strip_suffix("px"), id) {
        (Some(number), _) if number.parse::<f64>().is_ok() => format!("{number}{comma}"),
        (_, Some(id)) if !id.contains(['\\', '\'', '(', ')']) => format!("url(#{id}){comma}"),
        _ => format!("{word}{comma}"),
    }
}

/// Whether a declaration of `declared` may set the longhand `name`.
pub(super) fn may_set(declared: &str, name: &str) -> bool {
    let is_shorthand = !matches!(declared, "color" | "fill" | "stroke" | "transform");
    declared == name
        || declared == "all"
        || is_shorthand && name.strip_prefix(declared).is_some_and(|rest| rest.starts_with('-'))
}
