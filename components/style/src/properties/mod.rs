//! Properties: the registry, and the grammars of the built-in ones that are not transforms.

pub(crate) mod animation;
mod animation_text;
mod animation_type;
mod at_rule;
mod boxes;
pub(crate) mod builtin;
mod builtin_values;
mod by_name;
mod container;
mod context;
mod definition;
pub(crate) mod font;
mod grammars;
pub(crate) mod offset;
mod painting;
mod registry;
mod shorthand;
pub(crate) mod timeline;
mod zoom;

pub(crate) use animation_type::AnimationType;
pub use at_rule::AtRule;
pub use boxes::{Display, Float, Overflow, Position};
pub use container::ContainerType;
pub(crate) use container::container_name;
pub use context::{ComputeContext, ParseContext};
pub(crate) use definition::{Behavior, Stage, Value};
pub use definition::{Definition, Longhand, LonghandId, PropertyValue};
pub use font::Font;
pub(crate) use grammars::{Form, Grammar, Grammars};
pub(crate) use painting::is_image;
pub(crate) use painting::{Containment, Visibility};
pub use registry::Registry;
pub use shorthand::Expansion;
pub(crate) use zoom::{ZOOM_RANGE, Zoom};
