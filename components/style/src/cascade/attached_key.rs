//! Sums up an element's own declarations for [sharing](super::sharing), without parsing them.

use std::ops::Range;

use swivel_values::{Property, SpecifiedValue};

use super::Level;
use super::attached::{Role, for_each_text};
use crate::units::RareUnits;
use crate::{ElementId, Registry, Tree, scan};

// Markers in a key. These bytes never occur in UTF-8, so no attribute text can imitate them.
const END: u8 = 0xff;
const ANY_TRANSFORM: u8 = 0xfe;
const SEMICOLON: u8 = 0xfd;

/// A valid `transform` that a key leaves out.
pub(super) struct OwnTransform {
    pub(super) value: SpecifiedValue,
    pub(super) level: Level,
    /// Where its declaration begins in the attribute.
    pub(super) start: usize,
}

/// Appends the element's own declarations to `key`. Two elements get equal keys only if they
/// declare the same, except for the value of the `transform` that is returned.
pub(super) fn write_key(
    tree: &dyn Tree,
    element: ElementId,
    registry: &Registry,
    key: &mut Vec<u8>,
) -> Option<OwnTransform> {
    let mut own = None;
    for_each_text(tree, element, registry, |role, name, text| {
        key.extend_from_slice(name.as_bytes());
        key.push(END);
        match role {
            Role::Style if let Some(pieces) = scan::declarations(text) => {
                write_declarations(text, &pieces, registry, key, &mut own)
            }
            Role::Transform(Property::Transform)
                if own.is_none()
                    && let Ok(value) =
                        SpecifiedValue::parse_attribute(Property::Transform, text) =>
            {
                own = Some(OwnTransform { value, level: Level::ATTRIBUTES, start: 0 });
                key.push(ANY_TRANSFORM);
            }
            _ => key.extend_from_slice(text.as_bytes()),
        }
        key.push(END);
    });
    own
}

/// Leaves out the declarations of properties that are not cascaded.
fn write_declarations(
    text: &str,
    pieces: &[Range<usize>],
    registry: &Registry,
    key: &mut Vec<u8>,
    own: &mut Option<OwnTransform>,
) {
    for piece in pieces {
        let (start, declaration) = (piece.start, &text[piece.clone()]);
        // One that cannot be split is kept as it is.
        let (name, value) = scan::name_and_value(declaration).unwrap_or(("--", ""));
        if name == "transform"
            && own.is_none()
            && RareUnits::of(value) == RareUnits::default()
            && let Some(value) = registry.grammars.plain_transform(value)
        {
            *own = Some(OwnTransform { value, level: Level::STYLE_ATTRIBUTE, start });
            key.push(ANY_TRANSFORM);
        } else if name.starts_with("--") || registry.is_registered(name) {
            key.extend_from_slice(declaration.as_bytes());
            key.push(SEMICOLON);
        }
    }
}
