//! The keyframes of one property, and their value at a progress (Web Animations 5.3.4).

use swivel_values::{Composite, ComputedValue, Easing, Interpolation, Property, Transforms};

use super::timing::Progress;

#[derive(Clone, Debug)]
pub(super) struct Stop {
    pub(super) offset: f64,
    /// `None` stands for the underlying value.
    pub(super) value: Option<ComputedValue>,
    pub(super) composite: Composite,
    /// Eases the way to the next stop.
    pub(super) easing: Easing,
}

impl Stop {
    pub(super) fn new(offset: f64, value: Option<ComputedValue>, easing: Easing) -> Self {
        Self { offset, value, composite: Composite::Replace, easing }
    }

    fn uses_underlying(&self) -> bool {
        self.value.is_none() || self.composite != Composite::Replace
    }

    fn over(&self, underlying: &ComputedValue) -> ComputedValue {
        self.value
            .as_ref()
            .map_or_else(|| underlying.clone(), |value| underlying.composite(value, self.composite))
    }
}

/// The interpolation between two stops, kept from frame to frame.
#[derive(Debug)]
struct Prepared {
    first_stop: usize,
    /// The value it was prepared over, if it depends on one.
    underlying: Option<ComputedValue>,
    interpolation: Interpolation,
}

#[derive(Debug)]
pub(super) struct Track {
    pub(super) property: Property,
    /// In order, from offset 0 to offset 1.
    stops: Vec<Stop>,
    prepared: Option<Prepared>,
}

impl Track {
    /// A missing first or last stop is the underlying value, which leaves with `implicit_easing`.
    pub(super) fn new(property: Property, mut stops: Vec<Stop>, implicit_easing: &Easing) -> Self {
        stops.sort_by(|a, b| a.offset.total_cmp(&b.offset));
        if stops.first().is_none_or(|stop| stop.offset > 0.0) {
            stops.insert(0, Stop::new(0.0, None, implicit_easing.clone()));
        }
        if stops.last().is_none_or(|stop| stop.offset < 1.0) {
            stops.push(Stop::new(1.0, None, Easing::LINEAR));
        }
        Self { property, stops, prepared: None }
    }

    /// Replaces the property's underlying value in `transforms` by its animated one.
    pub(super) fn apply(&mut self, progress: Progress, transforms: &mut Transforms) {
        let last = self.stops.len() - 1;
        let first_stop = self.stops[1..last].partition_point(|stop| stop.offset <= progress.value);
        let (from, to) = (&self.stops[first_stop], &self.stops[first_stop + 1]);
        // Beyond an end with several stops, the outermost holds.
        if from.offset == to.offset {
            let stop = if progress.value < from.offset { from } else { to };
            transforms.set(stop.over(&transforms.get(self.property)));
            return;
        }
        let underlying =
            (from.uses_underlying() || to.uses_underlying()).then(|| transforms.get(self.property));
        self.prepared.take_if(|prepared| {
            prepared.first_stop != first_stop || prepared.underlying != underlying
        });
        let prepared = self.prepared.get_or_insert_with(|| {
            let below = transforms.get(self.property);
            Prepared {
                first_stop,
                underlying,
                interpolation: Interpolation::new(&from.over(&below), &to.over(&below)),
            }
        });
        let fraction = (progress.value - from.offset) / (to.offset - from.offset);
        prepared
            .interpolation
            .sample_into(from.easing.apply(fraction, progress.is_before), transforms);
    }
}
