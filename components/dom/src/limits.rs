//! The bounds beyond which input is refused with [`ErrorKind::Limit`].
//!
//! A host that makes or passes on input may need the two that are here. There are more, on
//! attributes, namespaces, entities, `use`, `@import` and `var()`, and each error names its own.

use crate::{Error, ErrorKind};

const MIB: usize = 1 << 20;

/// The most bytes of a document, or of all its sheets together, after decompression.
pub const INPUT_BYTES: usize = 256 * MIB;

/// The deepest nesting of elements. The root element has depth 1.
pub const DEPTH: usize = 4096;

/// The most attributes on one element.
pub(crate) const ATTRIBUTES: usize = 4096;

/// How many times the size of its input the tree of an HTML document may be, as tags that were left
/// open are opened again in every later paragraph.
pub(crate) const HTML_GROWTH: usize = 64;

/// How many steps the HTML parser may search the tags that were left open, for each byte so far.
pub(crate) const HTML_STEPS: usize = 256;

/// The most different long names of elements and attributes in an HTML document.
pub(crate) const HTML_NAMES: usize = 1 << 16;

/// The most namespace prefixes in a document. An element that declares one copies all in scope.
pub(crate) const PREFIXES: usize = 1024;

/// The most bytes of a namespace's URL, which every name in it repeats.
pub(crate) const NAMESPACE_BYTES: usize = 1024;

/// The most entities that a DTD declares.
pub(crate) const ENTITIES: usize = 4096;

/// The most bytes that entity references add to any document.
pub(crate) const ENTITY_BYTES: usize = 4 * MIB;

/// How many times its own size they may add on top of that.
pub(crate) const ENTITY_GROWTH: usize = 8;

pub(crate) fn exceeded(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Limit, message)
}

/// The error for more than [`INPUT_BYTES`].
pub fn too_large() -> Error {
    exceeded(format!("the input exceeds the size limit of {} MiB", INPUT_BYTES / MIB))
}

pub(crate) fn too_deep() -> Error {
    exceeded(format!("elements are nested beyond the depth limit of {DEPTH}"))
}

pub(crate) fn too_many_attributes() -> Error {
    exceeded(format!("an element exceeds the limit of {ATTRIBUTES} attributes"))
}

pub(crate) fn too_many_reopened_tags() -> Error {
    exceeded(format!("copies of unclosed tags exceed the limit of {HTML_GROWTH} times the input"))
}

pub(crate) fn too_many_option_copies() -> Error {
    exceeded(format!("copies of selected options exceed the limit of {HTML_GROWTH} times the tree"))
}

pub(crate) fn too_many_steps() -> Error {
    exceeded(format!("unclosed tags exceed the limit of {HTML_STEPS} parser steps for each byte"))
}

pub(crate) fn too_many_names() -> Error {
    exceeded(format!("the document exceeds the limit of {HTML_NAMES} element and attribute names"))
}

pub(crate) fn too_many_prefixes() -> Error {
    exceeded(format!("the document exceeds the limit of {PREFIXES} namespace prefixes"))
}

pub(crate) fn too_long_namespace() -> Error {
    exceeded(format!("a namespace URL exceeds the limit of {NAMESPACE_BYTES} bytes"))
}

pub(crate) fn too_many_entities() -> Error {
    exceeded(format!("the DTD exceeds the limit of {ENTITIES} entities"))
}

pub(crate) fn too_much_entity_text() -> Error {
    exceeded(format!(
        "entities exceed the expansion limit of {} MiB plus {ENTITY_GROWTH} times the input",
        ENTITY_BYTES / MIB
    ))
}
