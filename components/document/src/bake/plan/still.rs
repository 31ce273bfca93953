//! The part of the plan that takes every animation out of a still.

use swivel_dom::XmlSource;

use super::Plan;
use crate::bake::css::Owner;
use crate::bake::property::PropertyGroup;
use crate::bake::snapshot::Snapshot;
use crate::bake::still::Still;

impl Plan {
    /// `is_editable` says for each block whether its text can be changed.
    pub(super) fn stop_animations(
        &mut self,
        (snapshot, still): (&Snapshot<'_>, &Still),
        source: &XmlSource<'_>,
        is_editable: &[bool],
    ) {
        use PropertyGroup::{Animation, Transition};
        let analysis = snapshot.analysis;
        let (dom, css) = (snapshot.dom, &analysis.css);
        for (block, _) in css.blocks.iter().zip(is_editable).filter(|&(_, &can)| can) {
            let timing =
                block.declarations.iter().filter(|it| matches!(it.group, Animation | Transition));
            let whole_rule = block.keyframes.as_ref().map(|(_, span)| span.clone());
            self.cut(block.owner, timing.map(|it| it.source.span()).chain(whole_rule));
        }
        for element in dom.elements() {
            let blocks = analysis.blocks.of(element);
            let has_keyframes = blocks.iter().any(|it| css.blocks[it.block].keyframes.is_some());
            for found in blocks.iter().filter(|it| has_keyframes && !is_editable[it.block]) {
                if css.declarations([found]).any(|it| it.group == Animation) {
                    self.overrides_of(element, css.blocks[found.block].owner).has_animation = true;
                }
            }
        }
        for (&element, frozen) in &still.values {
            let inline = css.inline(element);
            let is_replaced =
                |name: &str| frozen.declarations.iter().any(|(own, _)| **own == *name);
            let replaced = css.declarations(&inline).filter(|it| is_replaced(it.source.name()));
            self.cut(Owner::StyleAttribute(element), replaced.map(|it| it.source.span()));
        }
        let animations = analysis.smil.animations.iter().map(|it| it.element);
        for element in animations.clone().filter(|&it| source.element(it).is_some()) {
            self.removed_elements.extend(std::iter::once(element).chain(dom.descendants(element)));
        }
        let unwritable = animations.chain(still.values.keys().copied());
        self.warnings.extend(
            unwritable.filter(|&it| source.element(it).is_none()).map(|element| {
                snapshot.warning(element, "cannot be frozen: it stands in an entity")
            }),
        );
    }
}
