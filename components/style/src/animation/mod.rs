//! CSS animations, transitions and the host's own keyframe effects, on the host's clock.
//!
//! All three are an [`Animation`]: a playhead, a [`Timing`] that turns its time into a progress,
//! and for each property a track of keyframes that turns the progress into a value.

mod css;
mod effect;
mod event;
mod frames;
mod playback;
mod player;
mod sample;
mod scroll;
mod stack;
mod stops;
mod timing;
mod track;
mod transition;
mod value;

pub use effect::{Keyframe, KeyframeEffect};
pub use event::{AnimationEvent, EventType};
pub(crate) use frames::declared_in;
pub use player::{Animation, AnimationId, AnimationKind};
pub(crate) use sample::{Priority, Sample};
pub(crate) use scroll::{ScrollChange, ScrollState, Subject, TimelineState};
pub(crate) use stack::{AnimationStack, Clock};
pub use timing::{ComputedTiming, Direction, Fill, Timing};
pub(crate) use transition::StyleChange;
pub use value::AnimatedValue;
pub(crate) use value::{AnimatedProperty, AnimationValue, StyleContext};

pub use crate::engine::ScrollTimelines;
use crate::{ComputedStyle, Longhand, PropertyValue};

/// The item at `position` in a list-valued longhand, whose list repeats as needed.
pub(crate) fn nth<S, T: PropertyValue + Clone>(
    style: &ComputedStyle,
    longhand: Longhand<S, Vec<T>>,
    position: usize,
) -> Option<T> {
    let list = style.get(longhand)?;
    list.get(position.checked_rem(list.len())?).cloned()
}
