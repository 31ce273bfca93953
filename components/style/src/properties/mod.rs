//! Properties: the registry, and the grammars of the built-in ones that are not transforms.

pub(crate) mod animation;
#[allow(dead_code)]
mod animation_type;
mod at_rule;
mod boxes;
pub(crate) mod builtin;
mod by_name;
mod context;
mod definition;
pub(crate) mod font;
mod painting;
mod registry;
mod shorthand;

pub(crate) use animation_type::AnimationType;
pub use at_rule::AtRule;
pub use boxes::{Display, Float, Overflow, Position};
pub use context::{ComputeContext, ParseContext};
pub use definition::{Definition, Longhand, LonghandId, PropertyValue};
pub(crate) use definition::{Stage, Value};
pub use font::Font;
pub(crate) use painting::Containment;
pub(crate) use registry::Grammar;
pub use registry::Registry;
pub use shorthand::Expansion;
