//! Computes and [interpolates](https://drafts.csswg.org/css-grid-2/#track-sizing) track lists.

use std::sync::Arc;

use swivel_values::computed::LengthPercentage;
use swivel_values::{Animate, Context};

use super::{GridTemplate, RepeatCount, TrackBreadth, TrackList, TrackListItem, TrackSize};
use crate::value::{Compute, SpecifiedLength};

impl<L> GridTemplate<L> {
    fn map<M>(&self, convert: &impl Fn(&TrackSize<L>) -> TrackSize<M>) -> GridTemplate<M> {
        let item = |item: &TrackListItem<L>| match item {
            TrackListItem::Size(size) => TrackListItem::Size(convert(size)),
            TrackListItem::Repeat(count, list) => TrackListItem::Repeat(*count, list.map(convert)),
        };
        match self {
            Self::None => GridTemplate::None,
            Self::Tracks(list) => GridTemplate::Tracks(Arc::new(list.map(item))),
            Self::Subgrid => GridTemplate::Subgrid,
        }
    }
}

impl<T> TrackList<T> {
    fn map<U>(&self, convert: impl Fn(&T) -> U) -> TrackList<U> {
        let items = self.items.iter().map(convert).collect();
        TrackList { items, line_names: self.line_names.clone() }
    }
}

impl<L> TrackSize<L> {
    fn map<M>(&self, convert: impl Fn(&L) -> M) -> TrackSize<M> {
        let breadth = |breadth: &TrackBreadth<L>| match breadth {
            TrackBreadth::Auto => TrackBreadth::Auto,
            TrackBreadth::MinContent => TrackBreadth::MinContent,
            TrackBreadth::MaxContent => TrackBreadth::MaxContent,
            TrackBreadth::LengthPercentage(length) => {
                TrackBreadth::LengthPercentage(convert(length))
            }
            // An easing that overshoots can make it negative.
            TrackBreadth::Flex(share) => TrackBreadth::Flex(share.max(0.0)),
        };
        match self {
            Self::Breadth(only) => TrackSize::Breadth(breadth(only)),
            Self::MinMax(min, max) => TrackSize::MinMax(breadth(min), breadth(max)),
            Self::FitContent(limit) => TrackSize::FitContent(convert(limit)),
        }
    }
}

impl GridTemplate {
    pub(super) fn clamped(&self) -> Self {
        self.map(&TrackSize::clamped)
    }
}

impl TrackSize {
    pub(super) fn clamped(&self) -> Self {
        self.map(LengthPercentage::non_negative)
    }
}

impl Compute for GridTemplate<SpecifiedLength> {
    type Computed = GridTemplate;

    fn compute(&self, context: &Context) -> GridTemplate {
        self.map(&|size| size.compute(context))
    }
}

impl Compute for TrackSize<SpecifiedLength> {
    type Computed = TrackSize;

    fn compute(&self, context: &Context) -> TrackSize {
        self.map(|length| length.compute(context))
    }
}

/// A part that does not interpolate flips halfway, and the others go on.
fn or_nearer<T: Animate + Clone>(from: &T, to: &T, progress: f64) -> T {
    from.interpolate(to, progress).unwrap_or_else(|| if progress < 0.5 { from } else { to }.clone())
}

impl Animate for GridTemplate {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        let (Self::Tracks(from), Self::Tracks(to)) = (self, to) else { return None };
        from.interpolate(to, progress).map(|list| Self::Tracks(Arc::new(list)))
    }
}

impl<T: Animate> Animate for TrackList<T> {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        let line_names = if progress < 0.5 { self } else { to }.line_names.clone();
        Some(Self { items: self.items.interpolate(&to.items, progress)?, line_names })
    }
}

impl Animate for TrackListItem {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        match (self, to) {
            (Self::Size(from), Self::Size(to)) => from.interpolate(to, progress).map(Self::Size),
            (Self::Repeat(count @ RepeatCount::Count(_), from), Self::Repeat(other, to))
                if count == other =>
            {
                Some(Self::Repeat(*count, from.interpolate(to, progress)?))
            }
            _ => None,
        }
    }
}

impl Animate for TrackSize {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        Some(match (self, to) {
            (Self::Breadth(from), Self::Breadth(to)) => {
                Self::Breadth(or_nearer(from, to, progress))
            }
            (Self::MinMax(min, max), Self::MinMax(to_min, to_max)) => {
                Self::MinMax(or_nearer(min, to_min, progress), or_nearer(max, to_max, progress))
            }
            (Self::FitContent(from), Self::FitContent(to)) => {
                Self::FitContent(or_nearer(from, to, progress))
            }
            _ => if progress < 0.5 { self } else { to }.clone(),
        })
    }
}

impl Animate for TrackBreadth {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        match (self, to) {
            (Self::LengthPercentage(from), Self::LengthPercentage(to)) => {
                from.interpolate(to, progress).map(Self::LengthPercentage)
            }
            (Self::Flex(from), Self::Flex(to)) => from.interpolate(to, progress).map(Self::Flex),
            _ => None,
        }
    }
}
