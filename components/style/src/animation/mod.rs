//! CSS animations, transitions and the host's own keyframe effects, on the host's clock.
//!
//! All three are an [`Animation`]: a playhead, a [`Timing`] that turns its time into a progress,
//! and tracks of keyframes that turn the progress into values.

mod css;
mod effect;
mod frames;
mod player;
mod stack;
mod stops;
mod timing;
mod track;
mod transition;
mod variable;

pub use effect::{Keyframe, KeyframeEffect};
pub use player::{Animation, AnimationId, AnimationKind};
pub(crate) use stack::{AnimationStack, Clock, StyleChange};
pub use timing::{Direction, Fill, Timing};

use crate::{ComputedStyle, Longhand, PropertyValue};

/// The item at `position` in a list-valued longhand, whose list repeats as needed.
fn nth<S, T: PropertyValue + Clone>(
    style: &ComputedStyle,
    longhand: Longhand<S, Vec<T>>,
    position: usize,
) -> Option<T> {
    let list = style.get(longhand)?;
    list.get(position.checked_rem(list.len())?).cloned()
}
