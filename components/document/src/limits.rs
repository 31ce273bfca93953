//! The bounds beyond which input is refused with [`ErrorKind::Limit`].

use crate::{Error, ErrorKind};

const MIB: usize = 1 << 20;

/// The most bytes of a document, or of all its sheets together, after decompression.
pub const INPUT_BYTES: usize = 256 * MIB;

/// The deepest nesting of elements. The root element has depth 1.
pub const DEPTH: usize = 4096;

/// The most attributes on one element.
pub const ATTRIBUTES: usize = 4096;

/// The most entities that a DTD declares.
pub const ENTITIES: usize = 4096;

/// The most bytes that entity references add to a document.
pub const ENTITY_BYTES: usize = 64 * MIB;

/// The most bytes of sheets that are linked or imported for a second time or more.
pub const REPEATED_SHEET_BYTES: usize = 32 * MIB;

/// The most copies of elements that all `use` elements make together.
pub const USE_COPIES: usize = 1 << 22;

pub(crate) fn exceeded(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Limit, message)
}

pub(crate) fn too_large() -> Error {
    exceeded(format!("the input exceeds the size limit of {} MiB", INPUT_BYTES / MIB))
}

pub(crate) fn too_deep() -> Error {
    exceeded(format!("elements are nested beyond the depth limit of {DEPTH}"))
}

pub(crate) fn too_many_attributes() -> Error {
    exceeded(format!("an element exceeds the limit of {ATTRIBUTES} attributes"))
}

pub(crate) fn too_many_entities() -> Error {
    exceeded(format!("the DTD exceeds the limit of {ENTITIES} entities"))
}

pub(crate) fn too_much_entity_text() -> Error {
    exceeded(format!("entities exceed the expansion limit of {} MiB", ENTITY_BYTES / MIB))
}

pub(crate) fn too_many_repeats() -> Error {
    exceeded(format!(
        "sheets that are loaded again and again exceed the limit of {} MiB",
        REPEATED_SHEET_BYTES / MIB
    ))
}
