//! Properties: the registry, and the grammars of the built-in ones that are not transforms.

pub(crate) mod animation;
#[allow(dead_code)]
mod animation_type;
mod boxes;
pub(crate) mod builtin;
mod definition;
pub(crate) mod font;
mod painting;
mod registry;

pub(crate) use animation_type::AnimationType;
pub use boxes::{Display, Float, Overflow, Position};
pub(crate) use definition::Value;
pub use definition::{Definition, Expansion, Longhand, LonghandId, PropertyValue};
pub use font::Font;
pub(crate) use painting::Containment;
pub(crate) use registry::Grammar;
pub use registry::Registry;
