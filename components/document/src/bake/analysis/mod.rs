//! Finds out what each element folds to, or why it must stay as it is.

mod dependencies;
mod dynamic;
mod instances;
mod matching;
mod uses;

use rustc_hash::FxHashSet;
use swivel_layout::Uses;

use super::css::{Css, Declaration};
use super::property::PropertyGroup;
use super::smil::Smil;
use super::{Baker, Obstacle};
use crate::{Document, ElementId, Error};
use dynamic::DynamicStyles;
pub(super) use instances::InstanceTree;
pub(super) use matching::MatchedBlocks;
use uses::Expansion;

/// What is known of a file whatever the time.
pub(super) struct Analysis {
    pub(super) css: Css,
    pub(super) smil: Smil,
    /// The rules that may match each element where it stands.
    pub(super) rules_in_place: MatchedBlocks,
    /// The rules of all its instances, its style attribute, and the `@keyframes` that these name.
    pub(super) blocks: MatchedBlocks,
    /// The pairs of elements of which one inherits a transform property from the other.
    pub(super) inheritance: Vec<(ElementId, ElementId)>,
    pub(super) has_time: bool,
    pub(super) is_still: bool,
    pub(super) has_fixed_viewport: bool,
    dynamic: DynamicStyles,
}

impl Analysis {
    /// Also gives the document back, with the copies that its `use` elements draw.
    pub(super) fn new(
        mut document: Document,
        is_in_entity: &dyn Fn(ElementId) -> bool,
        baker: &Baker,
    ) -> Result<(Self, InstanceTree), Error> {
        let has_time = baker.time.is_some() || baker.is_still;
        let mut css = Css::new(&document.styled()?, has_time);
        let (dom, smil) = (document.dom(), Smil::find(document.dom()));
        if baker.is_still {
            css.ignore_states();
        }
        let rules_in_place = MatchedBlocks::in_place(dom, &css);

        let uses = Uses::new(dom);
        let users: Vec<_> =
            dom.elements().filter_map(|it| Some((it, uses.target(it, false)?))).collect();
        let mut blocks = rules_in_place.clone();
        for target in users.iter().map(|&(_, target)| target).collect::<FxHashSet<_>>() {
            blocks.add_shadow_tree(dom, &css, target);
        }
        let expansion = Expansion::choose(dom, &users, (&css, &blocks, &smil));
        let tree = InstanceTree::new(document, expansion, &uses, &smil, baker.is_still)?;
        blocks.add_copies(&css, &tree);
        blocks.add_inline_and_keyframes(&css);

        let mut analysis = Self {
            css,
            smil,
            rules_in_place,
            blocks,
            inheritance: Vec::new(),
            has_time,
            is_still: baker.is_still,
            has_fixed_viewport: baker.has_fixed_viewport,
            dynamic: DynamicStyles::default(),
        };
        analysis.dynamic = DynamicStyles::find(&analysis, tree.original_dom(), is_in_entity);
        analysis.inheritance = tree.with_parents(&analysis.dynamic.inheriting);
        Ok((analysis, tree))
    }

    /// Every declaration that can apply to an element.
    pub(super) fn declarations(&self, element: ElementId) -> impl Iterator<Item = &Declaration> {
        self.css.declarations(self.blocks.of(element))
    }

    /// Whether the properties of a group are folded into the attribute.
    pub(super) fn folds(&self, group: PropertyGroup) -> bool {
        group.is_transform() || self.is_still && group == PropertyGroup::MotionPath
    }

    /// The elements that a state, a condition or an animation can move.
    pub(super) fn moving_elements(&self) -> impl Iterator<Item = (ElementId, Obstacle)> {
        self.dynamic.obstacles.iter().map(|(&element, &obstacle)| (element, obstacle))
    }

    /// The elements whose transform at the tree's time depends on something that is not settled.
    pub(super) fn dependent_elements(
        &self,
        tree: &InstanceTree,
        window_varies: bool,
    ) -> Vec<(ElementId, Obstacle)> {
        dependencies::obstacles(self, tree, &self.dynamic.changes, window_varies)
    }
}
