//! The animation of one property.

use swivel_values::Interpolation;

use super::stops::{Segment, Stop, Stops};
use super::timing::Progress;
use super::{AnimatedProperty, AnimationValue, Priority, Sample};
use crate::declaration::Key;

/// The interpolation of one segment of a transform property. Matching lists and decomposing matrices
/// is costly, so it is kept from frame to frame.
#[derive(Debug)]
struct Prepared {
    segment: usize,
    /// The value it was prepared over, if it depends on one.
    underlying: Option<AnimationValue>,
    interpolation: Interpolation,
}

#[derive(Debug)]
pub(super) struct Track {
    pub(super) key: Key,
    pub(super) priority: Priority,
    stops: Stops<AnimationValue>,
    prepared: Option<Prepared>,
}

impl Track {
    pub(super) fn new(key: Key, priority: Priority, stops: Stops<AnimationValue>) -> Self {
        Self { key, priority, stops, prepared: None }
    }

    /// Puts the property's animated value in place of its underlying one.
    pub(super) fn apply(&mut self, progress: Progress, sample: &mut Sample) {
        let Some(property) = sample.context.property(&self.key) else { return };
        let below = || sample.underlying(&self.key, property);
        let segment = self.stops.segment(progress);
        if let AnimatedProperty::Transform(_) = property
            && let Segment::Between { number, from, to, fraction } = segment
        {
            let underlying = (from.uses_underlying() || to.uses_underlying()).then(below);
            self.prepared.take_if(|kept| kept.segment != number || kept.underlying != underlying);
            if self.prepared.is_none()
                && let [AnimationValue::Transform(from), AnimationValue::Transform(to)] =
                    [from, to].map(|stop| over(property, stop, below))
            {
                let interpolation = Interpolation::new(&from, &to);
                self.prepared = Some(Prepared { segment: number, underlying, interpolation });
            }
            if let Some(prepared) = &self.prepared {
                prepared.interpolation.sample_into(fraction, sample.transforms);
            }
        } else {
            let value = value_in(&segment, property, below);
            sample.set(&self.key, value);
        }
    }

    /// The [effect value](https://drafts.csswg.org/web-animations-1/#the-effect-value-of-a-keyframe-animation-effect).
    pub(super) fn value_at(
        &self,
        progress: Progress,
        property: AnimatedProperty,
        underlying: &AnimationValue,
    ) -> AnimationValue {
        value_in(&self.stops.segment(progress), property, || underlying.clone())
    }
}

fn value_in(
    segment: &Segment<AnimationValue>,
    property: AnimatedProperty,
    underlying: impl Fn() -> AnimationValue + Copy,
) -> AnimationValue {
    match *segment {
        Segment::Held(stop) => over(property, stop, underlying),
        Segment::Between { from, to, fraction, .. } => {
            let [from, to] = [from, to].map(|stop| over(property, stop, underlying));
            property.interpolate_or_flip(&from, &to, fraction)
        }
    }
}

fn over(
    property: AnimatedProperty,
    stop: &Stop<AnimationValue>,
    underlying: impl Fn() -> AnimationValue,
) -> AnimationValue {
    match &stop.value {
        Some(value) if !stop.uses_underlying() => value.clone(),
        Some(value) => property.composite(&underlying(), value, stop.composite),
        None => underlying(),
    }
}
