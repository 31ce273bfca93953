//! Finds and measures [scroll and view timelines](https://drafts.csswg.org/scroll-animations-1/).

use rustc_hash::FxHashMap;
use swivel_values::{Rect, Size};

use super::Geometry;
use super::boxes::clamp_point;
use crate::animation::{ScrollState, ScrollTimelines, Subject, TimelineState, nth};
use crate::properties::builtin;
use crate::properties::timeline::{AnimationTimeline, Axis, Inset, Scroller, TimelineName};
use crate::tree::{children, inclusive_ancestors};
use crate::{EffectFlags, ElementId, Longhand, Position, Target, Tree};

/// A scroll container; `None` is the viewport.
type Source = Option<ElementId>;

impl Geometry<'_> {
    /// Measures the timelines that animations follow, for
    /// [`Engine::set_scroll_timelines`](crate::Engine::set_scroll_timelines).
    ///
    /// `scroll_size` gives the `scrollWidth` and `scrollHeight` of a scroll container, or for `None`
    /// of the viewport. Where it has no answer, the
    /// [scrollable overflow](Self::scrollable_overflow) of the boxes counts, which leaves out text.
    pub fn scroll_timelines(
        &self,
        scroll_size: impl Fn(Option<ElementId>) -> Option<Size>,
    ) -> ScrollTimelines {
        let (sizes, scoped) = Default::default();
        let mut finder = Finder { geometry: self, scroll_size: &scroll_size, sizes, scoped };
        let animations = self.engine.scroll_driven();
        let states = animations.filter_map(|animation| {
            Some((animation.id(), finder.measure(animation.target(), animation.scroll_timeline()?)))
        });
        ScrollTimelines(states.collect())
    }
}

struct Finder<'a> {
    geometry: &'a Geometry<'a>,
    scroll_size: &'a dyn Fn(Source) -> Option<Size>,
    sizes: FxHashMap<Source, Option<Size>>,
    /// Who declares a name under an element whose `timeline-scope` has it.
    scoped: FxHashMap<(ElementId, &'a str), Option<(ElementId, AnimationTimeline)>>,
}

impl<'a> Finder<'a> {
    fn measure(&mut self, target: Target, timeline: &'a AnimationTimeline) -> TimelineState {
        let state = match timeline {
            AnimationTimeline::Named(name) => {
                let found = name.as_deref().and_then(|name| self.find(target.element(), name));
                let Some((owner, timeline)) = found else { return TimelineState::Missing };
                self.measure_anonymous(owner.into(), &timeline)
            }
            _ => self.measure_anonymous(target, timeline),
        };
        state.map_or(TimelineState::Inactive, TimelineState::Active)
    }

    fn measure_anonymous(
        &mut self,
        owner: Target,
        timeline: &AnimationTimeline,
    ) -> Option<ScrollState> {
        let is_root = self.geometry.parent(owner).is_none();
        match *timeline {
            AnimationTimeline::Scroll(scroller, axis) => {
                let source = match scroller {
                    Scroller::Nearest => self.nearest_scroller(owner).0,
                    Scroller::Own if !is_root => {
                        let is_own = owner.pseudo().is_none() && self.scrolls(owner.element());
                        Some(is_own.then_some(owner.element())?)
                    }
                    Scroller::Own | Scroller::Root => None,
                };
                self.state(source, axis, None)
            }
            AnimationTimeline::View(axis, ref inset) => match self.nearest_scroller(owner) {
                (_, false) => None,
                (source, true) => self.state(source, axis, Some((owner, inset))),
            },
            AnimationTimeline::Auto | AnimationTimeline::Named(_) => None,
        }
    }

    /// The [element that declares](https://drafts.csswg.org/scroll-animations-1/#timeline-scoping)
    /// the timeline `name` for `element`, and what it declares.
    fn find(
        &mut self,
        element: ElementId,
        name: &'a str,
    ) -> Option<(ElementId, AnimationTimeline)> {
        for ancestor in inclusive_ancestors(&self.geometry.tree, element) {
            if let Some(timeline) = self.declared(ancestor, name) {
                return Some((ancestor, timeline));
            }
            if self.is_scope(ancestor, name) {
                if !self.scoped.contains_key(&(ancestor, name)) {
                    self.scoped.insert((ancestor, name), self.last_below(ancestor, name));
                }
                return self.scoped[&(ancestor, name)].clone();
            }
        }
        None
    }

    /// The last declaration in tree order that no inner scope keeps to itself.
    fn last_below(&self, scope: ElementId, name: &str) -> Option<(ElementId, AnimationTimeline)> {
        let (mut pending, mut last) = (vec![scope], None);
        while let Some(element) = pending.pop() {
            if element == scope || !self.is_scope(element, name) {
                last = self.declared(element, name).map(|timeline| (element, timeline)).or(last);
                let first = pending.len();
                pending.extend(children(&self.geometry.tree, element));
                pending[first..].reverse();
            }
        }
        last
    }

    fn is_scope(&self, element: ElementId, name: &str) -> bool {
        let scope =
            self.geometry.engine.style(element).and_then(|it| it.get(builtin::TIMELINE_SCOPE));
        scope.is_some_and(|scope| {
            scope.as_ref().is_none_or(|names| names.iter().any(|it| **it == *name))
        })
    }

    fn declared(&self, element: ElementId, name: &str) -> Option<AnimationTimeline> {
        let style = self.geometry.engine.style(element)?;
        let position = |names: Longhand<Vec<TimelineName>>| {
            style.get(names)?.iter().rposition(|own| own.as_deref() == Some(name))
        };
        if let Some(position) = position(builtin::SCROLL_TIMELINE_NAME) {
            let axis = nth(style, builtin::SCROLL_TIMELINE_AXIS, position).unwrap_or_default();
            return Some(AnimationTimeline::Scroll(Scroller::Own, axis));
        }
        let position = position(builtin::VIEW_TIMELINE_NAME)?;
        Some(AnimationTimeline::View(
            nth(style, builtin::VIEW_TIMELINE_AXIS, position).unwrap_or_default(),
            nth(style, builtin::VIEW_TIMELINE_INSET, position).unwrap_or_default(),
        ))
    }

    fn scrolls(&self, element: ElementId) -> bool {
        let geometry = self.geometry;
        geometry.has(element, EffectFlags::CSS_BOX)
            && geometry
                .engine
                .style(element)
                .is_some_and(|style| style.overflow_x().is_scrollable())
            && geometry.clip_rect(element).is_some()
    }

    /// The nearest scroll container, and whether the target moves when that is scrolled, which a
    /// fixed box does not.
    fn nearest_scroller(&self, mut target: Target) -> (Source, bool) {
        while let Some(block) = self.geometry.containing_block(target) {
            if self.scrolls(block) {
                return (Some(block), true);
            }
            target = block.into();
        }
        let style = self.geometry.engine.style(target);
        (None, style.is_some_and(|style| style.position() != Position::Fixed))
    }

    fn state(
        &mut self,
        source: Source,
        axis: Axis,
        view: Option<(Target, &Inset)>,
    ) -> Option<ScrollState> {
        let geometry = self.geometry;
        let port = match source {
            Some(element) => geometry.boxes.css_box(element.into())?.padding_box(),
            None => Rect::from_size(geometry.engine.device().viewport()),
        };
        let direction = self.direction(source.or(geometry.tree.root())?, axis);
        let size = (*self.sizes.entry(source).or_insert_with(|| {
            (self.scroll_size)(source).or_else(|| Some(geometry.scrollable_overflow(source)?.size))
        }))?;
        let [port_start, port_end] = direction.span(port);
        let length = port_end - port_start;
        let max_offset = direction.pick(size.to_array()) - length;
        let offset =
            direction.pick(clamp_point(geometry.boxes.scroll_offset(source)).to_array()).abs();
        let subject = match view {
            Some((subject, inset)) => {
                let [start, end] = direction.span(self.subject_box(subject)?);
                let inset =
                    inset.each_ref().map(|side| side.as_ref().map_or(0.0, |it| it.resolve(length)));
                let (enters, leaves) = (start - port_end + inset[1], end - port_start - inset[0]);
                Some(Subject { enters, leaves, size: end - start })
            }
            None => None,
        };
        (max_offset > 0.0).then_some(ScrollState { offset, max_offset, subject })
    }

    /// Transforms do not count, or the animation would move its own timeline.
    fn subject_box(&self, subject: Target) -> Option<Rect> {
        let geometry = self.geometry;
        if geometry.has(subject, EffectFlags::CSS_BOX) {
            return Some(geometry.boxes.css_box(subject)?.border_box());
        }
        let mut ancestors = inclusive_ancestors(&geometry.tree, subject.element());
        let outer = ancestors.find(|&element| geometry.has(element, EffectFlags::CSS_BOX))?;
        let to_outer = geometry.box_ctm(outer).inverse()? * geometry.ctm(geometry.parent(subject)?);
        let rect = to_outer.map_rect(geometry.fill_box(subject.element())?)?;
        Some(rect.translate(geometry.origin(outer.into())))
    }

    /// Follows `writing-mode` and `direction`, if the host has registered them.
    fn direction(&self, scroller: ElementId, axis: Axis) -> Direction {
        let engine = self.geometry.engine;
        let value = |name| engine.registry().computed_value(engine.style(scroller)?, name);
        let mode = value("writing-mode").unwrap_or_default();
        let is_vertical_text = mode.starts_with("vertical") || mode.starts_with("sideways");
        let is_vertical = match axis {
            Axis::Block => !is_vertical_text,
            Axis::Inline => is_vertical_text,
            Axis::X | Axis::Y => axis == Axis::Y,
        };
        let is_reversed = if is_vertical == is_vertical_text {
            (value("direction").as_deref() == Some("rtl")) != (mode == "sideways-lr")
        } else {
            mode.ends_with("-rl")
        };
        Direction { is_vertical, is_reversed }
    }
}

/// The way in which a timeline's scroll offset grows.
#[derive(Clone, Copy)]
struct Direction {
    is_vertical: bool,
    is_reversed: bool,
}

impl Direction {
    fn pick(self, pair: [f64; 2]) -> f64 {
        pair[usize::from(self.is_vertical)]
    }

    /// Where a rectangle starts and ends.
    fn span(self, rect: Rect) -> [f64; 2] {
        let [min, max] = [rect.min(), rect.max()].map(|corner| self.pick(corner.to_array()));
        if self.is_reversed { [-max, -min] } else { [min, max] }
    }
}
