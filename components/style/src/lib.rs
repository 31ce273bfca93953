//! CSS Transforms as a style component, over a tree that the host owns.
//!
//! Implement [`Tree`], give an [`Engine`] some [`Stylesheet`]s, and call [`Engine::restyle`]. Each
//! element then has a [`ComputedStyle`] and [`Effects`]. The host's own properties join the same
//! cascade through the [`Registry`].

pub mod animation;
mod cascade;
mod computed;
mod declaration;
mod device;
mod diagnostic;
mod effects;
mod engine;
mod flat_tree;
pub mod geometry;
mod properties;
pub mod provenance;
mod selector;
mod sheet;
mod smil;
mod state;
mod syntax;
mod tree;

pub use computed::ComputedStyle;
pub use declaration::DeclarationBlock;
pub use device::Device;
pub use diagnostic::{Diagnostic, DiagnosticKind};
pub use effects::{Causes, EffectFlags, Effects, transform_attribute};
pub use engine::{
    Animator, ContainerSize, Damage, Engine, Fate, Influence, Restyle, TracedAnimation,
    TracedDeclaration,
};
pub use flat_tree::FlatTree;
pub use properties::{
    AtRule, ComputeContext, ContainerType, Definition, Display, Expansion, Float, Font, Longhand,
    LonghandId, Overflow, ParseContext, Position, PropertyValue, Registry,
};
pub use selector::SelectorList;
pub use sheet::{Origin, RuleError, RuleList, SheetSource, Stylesheet};
pub use state::State;
pub use swivel_values as values;
pub use tree::{Attribute, ElementId, Pseudo, PseudoName, Target, Tree, namespace};
