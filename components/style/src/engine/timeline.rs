//! Keeps the SMIL timeline in step with the tree.

use swivel_values::computed::Transform;
use swivel_values::{Property, SpecifiedValue, Transforms};

use super::store::Work;
use super::{Engine, Stale};
use crate::smil::Timeline;
use crate::tree::subtree;
use crate::{Diagnostic, ElementId, Tree, transform_attribute};

impl Engine {
    /// An SVG element's [transform attribute](transform_attribute) as SMIL animations have it at the
    /// last restyle, which is what `animVal` shows. CSS has no part in it.
    ///
    /// `None` if the element has no such animation.
    pub fn animated_transform_attribute(
        &self,
        tree: &dyn Tree,
        element: ElementId,
    ) -> Option<Transform> {
        let timeline =
            Some(&self.animations.timeline).filter(|timeline| timeline.is_target(element))?;
        let context = self.style(element)?.context(self.device.viewport());
        let text = tree.attribute(element, transform_attribute(tree.local_name(element))?);
        let mut transforms = Transforms::default();
        if let Ok(value) =
            SpecifiedValue::parse_attribute(Property::Transform, text.unwrap_or_default())
        {
            transforms.set(value.compute(&context));
        }
        timeline.apply(element, self.time()?, None, &context, &mut transforms);
        Some(transforms.transform().clone())
    }

    /// `element` changed. `affects_ids` says whether a reference may now lead elsewhere.
    pub(super) fn timeline_may_change(
        &mut self,
        tree: &dyn Tree,
        element: ElementId,
        affects_ids: bool,
    ) {
        if self.time().is_some()
            && (affects_ids && self.animations.timeline.depends_on_ids()
                || Timeline::is_animation_element(tree, element))
        {
            self.stale |= Stale::TIMELINE;
        }
    }

    /// `top` comes or goes, with its descendants.
    pub(super) fn timeline_may_change_below(&mut self, tree: &dyn Tree, top: ElementId) {
        if self.time().is_some() && !self.stale.contains(Stale::TIMELINE) {
            for element in subtree(tree, top) {
                self.timeline_may_change(tree, element, tree.attribute(element, "id").is_some());
            }
        }
    }

    pub(super) fn refresh_timeline(&mut self, tree: &dyn Tree, diagnostics: &mut Vec<Diagnostic>) {
        if !self.stale.contains(Stale::TIMELINE) {
            return;
        }
        self.stale -= Stale::TIMELINE;
        let old = std::mem::replace(&mut self.animations.timeline, Timeline::build(tree));
        diagnostics.extend(self.animations.timeline.diagnostics_since(&old));
        for target in old.targets().chain(self.animations.timeline.targets()) {
            // One that has no style is gone, or is yet to be styled whole.
            if self.store.styled(target.into()).is_some() {
                self.store.mark(target, Work::SAMPLE);
            }
        }
    }
}
