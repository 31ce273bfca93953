//! The bounds beyond which input is refused with [`ErrorKind::Limit`](crate::ErrorKind::Limit).
//!
//! A host that makes or passes on input may need the two that are here. There are more, on
//! attributes, namespaces, entities, `use`, `@import` and `var()`, and each error names its own.

pub use swivel_dom::limits::{DEPTH, INPUT_BYTES};
