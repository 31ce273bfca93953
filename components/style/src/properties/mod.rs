//! Properties: the registry, and the grammars of the built-in ones that are not transforms.

pub(crate) mod animation;
mod boxes;
pub(crate) mod builtin;
mod definition;
pub(crate) mod font;
mod painting;
mod registry;

pub use boxes::{Display, Float, Overflow, Position};
pub(crate) use definition::Value;
pub use definition::{Definition, Expansion, Longhand, LonghandId, PropertyValue};
pub use font::Font;
pub(crate) use painting::Containment;
pub(crate) use registry::Grammar;
pub use registry::Registry;
