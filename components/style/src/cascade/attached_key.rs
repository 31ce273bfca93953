//! Sums up an element's own declarations for [sharing](super::sharing), without parsing them.

use cssparser::Parser;
use swivel_values::{Property, SpecifiedValue};

use super::Level;
use super::attached::{Role, for_each_text};
use crate::declaration::may_use_viewport;
use crate::font_metrics::may_use_font_metrics;
use crate::{ElementId, Registry, Tree};

// Markers in a key. These bytes never occur in UTF-8, so no attribute text can imitate them.
const END: u8 = 0xff;
const ANY_TRANSFORM: u8 = 0xfe;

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
            Role::Style if is_flat(text) => write_declarations(text, registry, key, &mut own),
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

/// Whether every semicolon in `text` ends a declaration. In a string, a comment, a URL, an escape
/// or a block it does not, and an at-rule can end without one.
fn is_flat(text: &str) -> bool {
    let (mut depth, mut previous) = (0_usize, 0);
    for byte in text.bytes() {
        let previous = std::mem::replace(&mut previous, byte);
        match byte {
            b'"' | b'\'' | b'\\' | b'[' | b'{' | b'@' => return false,
            b'*' if previous == b'/' => return false,
            b'(' if previous.eq_ignore_ascii_case(&b'l') => return false,
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            b';' if depth > 0 => return false,
            _ => {}
        }
    }
    true
}

/// Leaves out the declarations of properties that are not cascaded.
fn write_declarations(
    text: &str,
    registry: &Registry,
    key: &mut Vec<u8>,
    own: &mut Option<OwnTransform>,
) {
    let mut end = 0;
    for piece in text.split(';') {
        let declaration = piece.trim_ascii_start();
        let start = end + piece.len() - declaration.len();
        end += piece.len() + 1;
        let Some((name, value)) = declaration.split_once(':') else { continue };
        let name = name.trim_ascii_end();
        let grammars = registry.grammars(name).len();
        if grammars == 0 && !name.starts_with("--") {
            continue;
        }
        // A host that has registered the name too reads the declaration for itself.
        if (name, grammars) == ("transform", 1)
            && own.is_none()
            && !may_use_viewport(value)
            && !may_use_font_metrics(value)
            && !registry.vetoes(name, &mut Parser::new(value))
            && let Ok(value) = SpecifiedValue::parse_str(Property::Transform, value)
        {
            *own = Some(OwnTransform { value, level: Level::STYLE_ATTRIBUTE, start });
            key.push(ANY_TRANSFORM);
        } else {
            key.extend_from_slice(declaration.as_bytes());
        }
        key.push(b';');
    }
}
