//! Animations whose time is [a scroll position](https://drafts.csswg.org/scroll-animations-1/).
//!
//! Such an animation's timing is scaled to end at 1, and its time is the share of its
//! `animation-range` that has been scrolled.

use super::{Animation, nth};
use crate::ComputedStyle;
use crate::properties::builtin;
use crate::properties::timeline::{AnimationTimeline, RangeEdge, RangeName};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TimelineState {
    /// It is `none`, or no element declares its name. The animation stands at time 0.
    Missing,
    /// There is nothing to scroll, or it has not been measured. The animation has no effect.
    Inactive,
    Active(ScrollState),
}

/// What layout says of an active timeline. All lengths are scroll offsets along its axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ScrollState {
    pub(crate) offset: f64,
    pub(crate) max_offset: f64,
    pub(crate) subject: Option<Subject>,
}

/// The box that a view timeline follows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Subject {
    /// The offset at which it begins to come into view.
    pub(crate) enters: f64,
    /// The offset at which it has gone out of view.
    pub(crate) leaves: f64,
    pub(crate) size: f64,
}

impl ScrollState {
    /// <https://drafts.csswg.org/scroll-animations-1/#view-timelines-ranges>
    fn range(&self, name: Option<RangeName>) -> [f64; 2] {
        let Some(Subject { enters, leaves, size }) = self.subject else {
            return [0.0, self.max_offset];
        };
        let (has_entered, starts_leaving) = (enters + size, leaves - size);
        let contain = [has_entered.min(starts_leaving), has_entered.max(starts_leaving)];
        match name.unwrap_or(RangeName::Cover) {
            RangeName::Cover => [enters, leaves],
            RangeName::Contain => contain,
            RangeName::Entry => [enters, contain[0]],
            RangeName::Exit => [contain[1], leaves],
            RangeName::EntryCrossing => [enters, has_entered],
            RangeName::ExitCrossing => [starts_leaving, leaves],
            RangeName::Scroll => [0.0, self.max_offset],
        }
    }
}

/// The timeline of an animation that does not follow the clock.
#[derive(Debug)]
pub(super) struct ScrollTimeline {
    timeline: AnimationTimeline,
    range: [RangeEdge; 2],
    state: TimelineState,
}

impl ScrollTimeline {
    /// That of the animation at `position` in `animation-name`, which had `old` so far.
    pub(super) fn of(
        style: &ComputedStyle,
        position: usize,
        old: Option<Box<Self>>,
    ) -> Option<Box<Self>> {
        let timeline = nth(style, builtin::ANIMATION_TIMELINE, position)
            .filter(|timeline| *timeline != AnimationTimeline::Auto)?;
        let range = [builtin::ANIMATION_RANGE_START, builtin::ANIMATION_RANGE_END]
            .map(|edge| nth(style, edge, position).unwrap_or(RangeEdge::NORMAL));
        let state = old
            .filter(|old| old.timeline == timeline)
            .map_or(TimelineState::Inactive, |old| old.state);
        Some(Box::new(Self { timeline, range, state }))
    }

    pub(super) fn exists(&self) -> bool {
        self.state != TimelineState::Missing
    }

    pub(super) fn is_inactive(&self) -> bool {
        self.state == TimelineState::Inactive
    }

    fn active(&self) -> Option<&ScrollState> {
        if let TimelineState::Active(state) = &self.state { Some(state) } else { None }
    }

    /// How far `offset` is through the animation's range.
    fn progress_at(&self, state: &ScrollState, offset: f64) -> f64 {
        let [start, end] = [0, 1].map(|side| {
            let RangeEdge { range, offset } = &self.range[side];
            let ends @ [start, end] = state.range(*range);
            offset.as_ref().map_or(ends[side], |offset| start + offset.resolve(end - start))
        });
        match offset - start {
            scrolled if end > start => scrolled / (end - start),
            ..0.0 => -1.0,
            _ => 1.0,
        }
    }

    /// `None` unless it is active.
    pub(super) fn progress(&self) -> Option<f64> {
        self.active().map(|state| self.progress_at(state, state.offset))
    }

    /// Whether it can be scrolled no further. An animation that ends there
    /// [stays active](https://drafts.csswg.org/web-animations-2/#at-progress-timeline-boundary).
    pub(super) fn is_at_limit(&self) -> bool {
        self.active().is_some_and(|state| state.offset >= state.max_offset)
    }

    /// The offset of a keyframe such as `entry 50%`, which only a view timeline has.
    pub(super) fn keyframe_offset(&self, name: RangeName, fraction: f64) -> Option<f64> {
        let state = self.active().filter(|state| state.subject.is_some())?;
        let [start, end] = state.range(Some(name));
        Some(self.progress_at(state, start + (end - start) * fraction))
    }
}

/// What a new [`TimelineState`] has changed.
pub(crate) enum ScrollChange {
    Offset,
    /// Keyframes may lie elsewhere.
    Ranges,
}

impl Animation {
    /// Whether its time comes from the clock, and not from a scroll or view timeline. If not, its
    /// times are shares of its `animation-range`, from 0 to 1.
    pub fn follows_clock(&self) -> bool {
        self.scroll.is_none()
    }

    pub(crate) fn scroll_timeline(&self) -> Option<&AnimationTimeline> {
        self.scroll.as_ref().map(|scroll| &scroll.timeline)
    }

    pub(crate) fn set_scroll_state(&mut self, new: TimelineState) -> Option<ScrollChange> {
        let old = std::mem::replace(&mut self.scroll.as_mut()?.state, new);
        let unscrolled = |state| match state {
            TimelineState::Active(state) => {
                TimelineState::Active(ScrollState { offset: 0.0, ..state })
            }
            _ => state,
        };
        if unscrolled(old) != unscrolled(new) {
            Some(ScrollChange::Ranges)
        } else {
            (old != new).then_some(ScrollChange::Offset)
        }
    }
}
