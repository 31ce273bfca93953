//! Takes scroll positions from the host to the animations that follow them.

use super::Engine;
use super::store::Work;
use crate::animation::{Animation, AnimationId, AnimationStack, ScrollChange, TimelineState};

/// Where the scroll and view timelines stand, from
/// [`Geometry::scroll_timelines`](crate::geometry::Geometry::scroll_timelines).
#[derive(Clone, Debug)]
pub struct ScrollTimelines(pub(crate) Vec<(AnimationId, TimelineState)>);

impl Engine {
    /// Whether an animation has an `animation-timeline` other than `auto` at the last restyle.
    pub fn has_scroll_timelines(&self) -> bool {
        self.scroll_driven().next().is_some()
    }

    /// Moves the animations that follow a scroll position, and says whether any needs a restyle.
    /// Call it after layout and after scrolling. Until then, such animations have no effect.
    ///
    /// ```
    /// # use swivel_style::geometry::{Boxes, Geometry};
    /// # use swivel_style::{Engine, Tree};
    /// fn follow_scrolling(engine: &mut Engine, tree: &dyn Tree, boxes: &dyn Boxes) {
    ///     let timelines = Geometry::new(engine, tree, boxes).scroll_timelines(|_| None);
    ///     if engine.set_scroll_timelines(timelines) {
    ///         engine.restyle(tree);
    ///     }
    /// }
    /// ```
    pub fn set_scroll_timelines(&mut self, timelines: ScrollTimelines) -> bool {
        let mut has_changed = false;
        for (id, state) in timelines.0 {
            let stack = self.animations.stacks.get_mut(&id.target);
            let animation = stack.and_then(|stack| stack.iter_mut().find(|each| each.id() == id));
            let work = match animation.and_then(|animation| animation.set_scroll_state(state)) {
                Some(ScrollChange::Offset) => Work::SAMPLE,
                Some(ScrollChange::Ranges) => Work::CASCADE,
                None => continue,
            };
            self.store.mark(id.target.element(), work);
            has_changed = true;
        }
        has_changed
    }

    pub(crate) fn scroll_driven(&self) -> impl Iterator<Item = &Animation> {
        // Most documents never have one, and are spared the search.
        let stacks =
            self.animations.clock.has_met_scroll_timeline.then_some(&self.animations.stacks);
        let all =
            stacks.into_iter().flat_map(|stacks| stacks.values().flat_map(AnimationStack::iter));
        all.filter(|animation| !animation.follows_clock())
    }
}
