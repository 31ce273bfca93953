//! CSS Transforms as a style component, over a tree that the host owns.
//!
//! Implement [`Tree`], give an [`Engine`] some [`Stylesheet`]s, and call [`Engine::restyle`]. Each
//! element then has a [`ComputedStyle`] and [`Effects`]. The host's own properties join the same
//! cascade through the [`Registry`], and the crate `swivel-properties` has the standard ones ready.
//!
//! ```
//! use swivel_style::values::{Rect, Size};
//! use swivel_style::{Attribute, EffectFlags, ElementId, Engine, Stylesheet, Tree, namespace};
//!
//! /// A document of one `div` with a class.
//! struct Div(&'static str);
//!
//! impl Tree for Div {
//!     fn root(&self) -> Option<ElementId> { Some(ElementId::new(0)) }
//!     fn parent(&self, _: ElementId) -> Option<ElementId> { None }
//!     fn first_child(&self, _: ElementId) -> Option<ElementId> { None }
//!     fn previous_sibling(&self, _: ElementId) -> Option<ElementId> { None }
//!     fn next_sibling(&self, _: ElementId) -> Option<ElementId> { None }
//!     fn local_name(&self, _: ElementId) -> &str { "div" }
//!     fn namespace(&self, _: ElementId) -> &str { namespace::HTML }
//!     fn has_text(&self, _: ElementId) -> bool { false }
//!     fn attribute_at(&self, _: ElementId, index: usize) -> Option<Attribute<'_>> {
//!         (index == 0).then(|| Attribute::new("class", self.0))
//!     }
//! }
//!
//! let mut engine = Engine::default();
//! engine.add_sheet(Stylesheet::parse(".card { translate: 50% 1em }", engine.registry()));
//! engine.restyle(&Div("card"));
//!
//! let card = ElementId::new(0);
//! let transforms = engine.style(card).unwrap().transforms();
//! let matrix = transforms.matrix(Rect::from_size(Size::new(200.0, 100.0)));
//! assert_eq!(matrix.to_string(), "matrix(1, 0, 0, 1, 100, 16)");
//! assert!(engine.effects(card).has(EffectFlags::STACKING_CONTEXT));
//! ```
//!
//! With the boxes of the host's layout, [`geometry::Geometry`] gives matrices to the screen, the paint
//! order and hit testing. The example `engine` is a whole engine in one file.

pub mod animation;
mod cascade;
mod computed;
mod declaration;
mod device;
mod diagnostic;
mod effects;
mod engine;
mod flat_tree;
mod font_metrics;
pub mod geometry;
mod name_filter;
mod properties;
pub mod provenance;
mod scan;
mod selector;
mod sheet;
mod smil;
mod state;
mod syntax;
mod tree;
mod units;

pub use computed::ComputedStyle;
pub use declaration::DeclarationBlock;
pub use device::Device;
pub use diagnostic::{Diagnostic, DiagnosticKind};
pub use effects::{Causes, EffectFlags, Effects, transform_attribute};
pub use engine::{
    Animator, Damage, Engine, Fate, Influence, Restyle, TracedAnimation, TracedDeclaration,
    TracedMotion,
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
