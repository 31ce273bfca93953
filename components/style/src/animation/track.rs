//! The animation of one transform property.

use swivel_values::{ComputedValue, Interpolation, Property, Transforms};

use super::stops::{Segment, Stop, Stops};
use super::timing::Progress;

/// The interpolation of one segment, kept from frame to frame.
#[derive(Debug)]
struct Prepared {
    segment: usize,
    /// The value it was prepared over, if it depends on one.
    underlying: Option<ComputedValue>,
    interpolation: Interpolation,
}

#[derive(Debug)]
pub(super) struct Track {
    pub(super) property: Property,
    stops: Stops<ComputedValue>,
    prepared: Option<Prepared>,
}

impl Track {
    pub(super) fn new(property: Property, stops: Stops<ComputedValue>) -> Self {
        Self { property, stops, prepared: None }
    }

    /// Replaces the property's underlying value in `transforms` by its animated one.
    pub(super) fn apply(&mut self, progress: Progress, transforms: &mut Transforms) {
        let below = || transforms.get(self.property);
        match self.stops.segment(progress) {
            Segment::Held(stop) => transforms.set(over(stop, below())),
            Segment::Between { number, from, to, fraction } => {
                let underlying = (from.uses_underlying() || to.uses_underlying()).then(below);
                self.prepared.take_if(|prepared| {
                    prepared.segment != number || prepared.underlying != underlying
                });
                let prepared = self.prepared.get_or_insert_with(|| {
                    let interpolation =
                        Interpolation::new(&over(from, below()), &over(to, below()));
                    Prepared { segment: number, underlying, interpolation }
                });
                prepared.interpolation.sample_into(fraction, transforms);
            }
        }
    }
}

fn over(stop: &Stop<ComputedValue>, underlying: ComputedValue) -> ComputedValue {
    match &stop.value {
        Some(value) => underlying.composite(value, stop.composite),
        None => underlying,
    }
}
