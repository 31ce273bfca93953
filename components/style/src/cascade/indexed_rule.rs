//! An entry of the [rule index](super::RuleIndex).

use std::sync::Arc;

use selectors::context::QuirksMode;
use selectors::parser::AncestorHashes;

use super::Level;
use super::active::{Conditions, StyleRule};
use super::shadow_roots::SheetSet;
use crate::declaration::{Block, Declaration, Key};
use crate::properties::builtin;
use crate::selector::{Feature, Selector, sees_only_lineage, subject_of};
use crate::{ElementId, Pseudo, Registry};

/// One selector of a style rule.
#[derive(Debug)]
pub(crate) struct IndexedRule {
    pub(crate) selector: Selector,
    pub(crate) block: Arc<Block>,
    pub(crate) level: Level,
    pub(crate) conditions: Option<Arc<Conditions>>,
    /// The sheets that it is from.
    pub(crate) set: SheetSet,
    pub(super) pseudo: Option<Pseudo>,
    /// The tag of the only elements that have that pseudo-element.
    pub(super) originating: Option<Feature>,
    /// Where the selector goes on after its pseudo-element.
    pub(super) offset: usize,
    pub(super) ancestors: AncestorHashes,
    pub(super) sees_only_lineage: bool,
    /// Whether it alone is a reason to give its element or pseudo-element a style.
    pub(super) needs_style: bool,
}

impl IndexedRule {
    /// The proximity of a rule in no `@scope`.
    pub(super) const UNSCOPED: u32 = u32::MAX;

    /// `None` if it selects a pseudo-element that gets no style.
    pub(super) fn new(
        selector: &Selector,
        rule: &StyleRule,
        set: SheetSet,
        registry: &Registry,
    ) -> Option<Self> {
        let (pseudo, offset) = subject_of(selector)?;
        let is_scoped = rule.conditions.as_ref().is_some_and(|it| !it.scopes.is_empty());
        let is_generated = matches!(pseudo, Some(Pseudo::Before | Pseudo::After));
        Some(Self {
            selector: selector.clone(),
            block: match pseudo {
                Some(Pseudo::Marker) => Arc::new(marker_declarations(rule.block, registry)),
                _ => Arc::clone(rule.block),
            },
            level: rule.level,
            conditions: rule.conditions.clone(),
            set,
            pseudo,
            originating: pseudo.and_then(|it| registry.originating_element(it)).map(Feature::tag),
            offset,
            // Our hashes ignore case, so they hold in quirks mode too.
            ancestors: AncestorHashes::new(selector, QuirksMode::NoQuirks),
            sees_only_lineage: !is_scoped && sees_only_lineage(selector),
            needs_style: !is_generated || generates_box(rule.block),
        })
    }

    pub(super) fn identity(&self) -> (usize, usize, Level, SheetSet, Option<ElementId>) {
        let root = self.conditions.as_ref().and_then(|conditions| conditions.implicit_root);
        let selector = self.selector.thin_arc_heap_ptr().addr();
        (selector, Arc::as_ptr(&self.block).addr(), self.level, self.set, root)
    }
}

/// Resets such as `*::before { box-sizing: border-box }` match everywhere and generate nothing.
fn generates_box(block: &Block) -> bool {
    let generates =
        |id| id == builtin::HAS_CONTENT.id() || builtin::transform_property(id).is_some();
    let mut keys = block.declarations.iter().map(|declaration| &declaration.key);
    keys.any(|key| matches!(*key, Key::Longhand(id) if generates(id)))
}

/// A marker takes only what its text inherits, `content`, and animations.
///
/// <https://drafts.csswg.org/css-lists-3/#marker-properties>
fn marker_declarations(block: &Block, registry: &Registry) -> Block {
    let applies = |declaration: &&Declaration| {
        let Key::Longhand(id) = declaration.key else { return true };
        builtin::is_transform_or_animation(id) && builtin::transform_property(id).is_none()
            || registry.behavior(id).is_some_and(|behavior| {
                behavior.inherited || matches!(&*behavior.name, "content" | "unicode-bidi")
            })
    };
    let declarations = block.declarations.iter().filter(applies).cloned().collect();
    Block { declarations, source: Arc::clone(&block.source), ..*block }
}
