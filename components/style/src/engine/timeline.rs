//! Keeps the SMIL timeline in step with the tree.

use std::sync::Arc;

use swivel_values::computed::Transform;
use swivel_values::{Property, SpecifiedValue, Transforms};

use super::store::Work;
use super::{Engine, Stale};
use crate::smil::{Request, Sandwich, Timeline};
use crate::{ComputedStyle, Diagnostic, ElementId, Tree, transform_attribute};

impl Engine {
    /// An SVG element's [transform attribute](transform_attribute) as SMIL animations have it at the
    /// last restyle, which is what `animVal` shows. CSS has no part in it.
    ///
    /// `None` if the element has no SVG animation.
    pub fn animated_transform_attribute(
        &self,
        tree: &dyn Tree,
        element: ElementId,
    ) -> Option<Transform> {
        let animations = self.animations.timeline.of_target(element);
        animations.first()?;
        let context = self.style(element)?.context(self.device.viewport());
        let text = tree.attribute(element, transform_attribute(tree.local_name(element))?);
        let mut transforms = Transforms::default();
        if let Ok(value) =
            SpecifiedValue::parse_attribute(Property::Transform, text.unwrap_or_default())
        {
            transforms.set(value.compute(&context));
        }
        Sandwich::at(animations, self.time()?).apply_transforms(None, &context, &mut transforms);
        Some(transforms.transform().clone())
    }

    /// Has the SVG animation element `element` begin `offset` seconds from now, as
    /// `beginElementAt()` does. A clock that was not set is set to 0.
    pub fn begin_element(&mut self, element: ElementId, offset: f64) {
        self.request(element, Request::Begin, offset);
    }

    /// Has it end, as `endElementAt()` does.
    pub fn end_element(&mut self, element: ElementId, offset: f64) {
        self.request(element, Request::End, offset);
    }

    fn request(&mut self, element: ElementId, request: fn(f64) -> Request, offset: f64) {
        let now = self.animations.clock.now();
        self.set_time(now);
        self.animations.requests.entry(element).or_default().push(request(now + offset));
        self.stale |= Stale::TIMELINE;
    }

    pub(super) fn build_timeline(&self, tree: &dyn Tree) -> Timeline {
        let initial = ComputedStyle::inheriting(Arc::clone(&self.index.initial));
        Timeline::build(
            self.flat_tree(tree),
            &self.style_context(&initial),
            &self.animations.requests,
        )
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

    /// Notes that `top` and its descendants are being inserted or removed.
    pub(super) fn timeline_may_change_below(&mut self, tree: &dyn Tree, top: ElementId) {
        if self.time().is_some() && !self.stale.contains(Stale::TIMELINE) {
            for element in self.shadow_including_subtree(tree, top) {
                self.timeline_may_change(tree, element, tree.attribute(element, "id").is_some());
            }
        }
    }

    /// Builds the timeline anew if the tree has changed, and notes its events up to now.
    pub(super) fn refresh_timeline(&mut self, tree: &dyn Tree, diagnostics: &mut Vec<Diagnostic>) {
        let Some(now) = self.time() else { return };
        let old = self.stale.contains(Stale::TIMELINE).then(|| self.replace_timeline(tree));
        let animations = &mut self.animations;
        let before = animations.timeline_reported.replace(now);
        let is_seek = std::mem::take(&mut animations.is_seeking);
        if old.is_some() || before != Some(now) {
            animations.timeline.report(
                old.as_ref(),
                before,
                now,
                is_seek,
                &mut animations.clock.events,
            );
        }
        diagnostics.extend(old.iter().flat_map(|old| animations.timeline.diagnostics_since(old)));
    }

    /// Builds a new timeline, and returns the old one.
    fn replace_timeline(&mut self, tree: &dyn Tree) -> Timeline {
        self.stale -= Stale::TIMELINE;
        let has_none = Timeline::tags().all(|tag| self.features.lacks_tag(tag));
        let new = if has_none { Timeline::default() } else { self.build_timeline(tree) };
        new.references().for_each(|name| self.want(name.clone()));
        for target in self.animations.timeline.targets().chain(new.targets()) {
            // One that has no style is gone, or is yet to be styled whole.
            if self.store.styled(target.into()).is_some() {
                self.store.mark(target, Work::CASCADE);
            }
        }
        std::mem::replace(&mut self.animations.timeline, new)
    }
}
