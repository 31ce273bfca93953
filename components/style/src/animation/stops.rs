//! The keyframes of one property, and [where a progress lies](https://drafts.csswg.org/web-animations-1/#the-effect-value-of-a-keyframe-animation-effect)
//! among them.

use swivel_values::{Composite, Easing};

use super::timing::Progress;

#[derive(Debug)]
pub(super) struct Stop<V> {
    pub(super) offset: f64,
    /// `None` stands for the underlying value.
    pub(super) value: Option<V>,
    pub(super) composite: Composite,
    /// Eases the way to the next stop.
    pub(super) easing: Easing,
}

impl<V> Stop<V> {
    pub(super) fn new(offset: f64, value: Option<V>, easing: Easing) -> Self {
        Self { offset, value, composite: Composite::Replace, easing }
    }

    pub(super) fn uses_underlying(&self) -> bool {
        self.value.is_none() || self.composite != Composite::Replace
    }
}

pub(super) enum Segment<'a, V> {
    /// Beyond an end with several stops, the outermost holds.
    Held(&'a Stop<V>),
    /// `number` counts the segments, and `fraction` is eased.
    Between { number: usize, from: &'a Stop<V>, to: &'a Stop<V>, fraction: f64 },
}

/// In order, from offset 0 to offset 1.
#[derive(Debug)]
pub(super) struct Stops<V>(Vec<Stop<V>>);

impl<V> Stops<V> {
    /// A missing first or last stop is the underlying value, which leaves with `implicit_easing`.
    pub(super) fn new(mut stops: Vec<Stop<V>>, implicit_easing: &Easing) -> Self {
        if stops.first().is_none_or(|stop| stop.offset > 0.0) {
            stops.insert(0, Stop::new(0.0, None, implicit_easing.clone()));
        }
        if stops.last().is_none_or(|stop| stop.offset < 1.0) {
            stops.push(Stop::new(1.0, None, Easing::LINEAR));
        }
        stops.shrink_to_fit();
        Self(stops)
    }

    pub(super) fn between(from: V, to: V) -> Self {
        Self(vec![
            Stop::new(0.0, Some(from), Easing::LINEAR),
            Stop::new(1.0, Some(to), Easing::LINEAR),
        ])
    }

    pub(super) fn segment(&self, progress: Progress) -> Segment<'_, V> {
        let inner = &self.0[1..self.0.len() - 1];
        let number = inner.partition_point(|stop| stop.offset <= progress.value);
        let (from, to) = (&self.0[number], &self.0[number + 1]);
        if from.offset == to.offset {
            return Segment::Held(if progress.value < from.offset { from } else { to });
        }
        let linear = (progress.value - from.offset) / (to.offset - from.offset);
        Segment::Between {
            number,
            from,
            to,
            fraction: from.easing.apply(linear, progress.is_before),
        }
    }
}
