//! Our lengths and tracks as taffy's.

use std::cell::RefCell;

use swivel_values::{Context, computed};
use taffy::{
    CalcHandle, Dimension, ExpandedLengthPercentage, GridTemplateComponent, GridTemplateRepetition,
    LengthPercentage, LengthPercentageAuto, MaxTrackSizingFunction, TrackSizingFunction,
};

use crate::properties::{Breadth, Component, Extent, Sizing, Track, TrackList};
use crate::snap;

/// Taffy keeps a tag in the low bits of a handle.
const TAG_BITS: u32 = 3;

/// The lengths that have a percentage. Taffy sees each as a `calc()`, so that we snap its result.
#[derive(Debug, Default)]
pub(crate) struct Percentages(RefCell<Vec<computed::LengthPercentage>>);

impl Percentages {
    pub(crate) fn resolve(&self, handle: CalcHandle, basis: f32) -> f32 {
        snap(self.0.borrow()[(handle.to_bits() >> TAG_BITS) as usize - 1].resolve(basis.into()))
    }

    /// The fraction that a length stands for, if it is a percentage and nothing else.
    pub(crate) fn plain_fraction(&self, size: Dimension) -> Option<f32> {
        let taffy::ExpandedDimension::Calc(handle) = size.expand() else { return None };
        let length = &self.0.borrow()[(handle.to_bits() >> TAG_BITS) as usize - 1];
        (length.resolve(0.0) == 0.0).then(|| length.resolve(1.0) as f32)
    }

    pub(super) fn count(&self) -> usize {
        self.0.borrow().len()
    }

    fn convert(&self, length: &computed::LengthPercentage) -> LengthPercentage {
        if !length.has_percentage() {
            return LengthPercentage::length(snap(length.resolve(0.0)));
        }
        self.0.borrow_mut().push(length.clone());
        LengthPercentage::calc(CalcHandle::from_bits((self.count() as u64) << TAG_BITS))
    }

    /// Anything but a length is zero.
    pub(super) fn length(&self, extent: Option<&Extent>) -> LengthPercentage {
        match extent {
            Some(Extent::Length(length)) => self.convert(length),
            _ => LengthPercentage::length(0.0),
        }
    }

    /// Anything but a length is `auto`.
    pub(super) fn length_or_auto(&self, extent: Option<&Extent>) -> LengthPercentageAuto {
        match extent {
            Some(Extent::Length(length)) => self.convert(length).into(),
            _ => LengthPercentageAuto::auto(),
        }
    }

    pub(super) fn dimension(&self, extent: Option<&Extent>) -> Dimension {
        match extent {
            Some(Extent::Sized(Sizing::MinContent)) => Dimension::min_content(),
            Some(Extent::Sized(Sizing::MaxContent)) => Dimension::max_content(),
            Some(Extent::Sized(Sizing::FitContent)) => Dimension::fit_content(),
            Some(Extent::Sized(Sizing::Stretch)) => Dimension::stretch(),
            Some(Extent::Sized(Sizing::Content)) => Dimension::content(),
            _ => self.length_or_auto(extent).into(),
        }
    }

    fn breadth(&self, breadth: &Breadth, context: &Context) -> MaxTrackSizingFunction {
        match breadth {
            Breadth::Auto => MaxTrackSizingFunction::auto(),
            Breadth::MinContent => MaxTrackSizingFunction::min_content(),
            Breadth::MaxContent => MaxTrackSizingFunction::max_content(),
            Breadth::Fraction(share) => MaxTrackSizingFunction::fr(*share),
            Breadth::Length(length) => self.convert(&length.compute(context)).into(),
            Breadth::FitContent(limit) => match self.convert(&limit.compute(context)).expand() {
                ExpandedLengthPercentage::Calc(handle) => {
                    MaxTrackSizingFunction::fit_content_calc(handle)
                }
                ExpandedLengthPercentage::Length(pixels) => {
                    MaxTrackSizingFunction::fit_content_px(pixels)
                }
                ExpandedLengthPercentage::Percent(share) => {
                    MaxTrackSizingFunction::fit_content_percent(share)
                }
            },
        }
    }

    pub(super) fn tracks(&self, tracks: &[Track], context: &Context) -> Vec<TrackSizingFunction> {
        tracks.iter().map(|track| self.track(track, context)).collect()
    }

    fn track(&self, track: &Track, context: &Context) -> TrackSizingFunction {
        TrackSizingFunction {
            min: self.breadth(&track.min, context).into(),
            max: self.breadth(&track.max, context),
        }
    }

    /// The tracks of a template, and the names of the lines around them.
    pub(super) fn template(
        &self,
        list: Option<&TrackList>,
        context: &Context,
    ) -> (Vec<GridTemplateComponent<String>>, Vec<Vec<String>>) {
        let Some(list) = list else { return Default::default() };
        let components = list.tracks.iter().map(|component| match component {
            Component::Single(track) => GridTemplateComponent::Single(self.track(track, context)),
            Component::Repeat(count, repeated) => {
                GridTemplateComponent::Repeat(GridTemplateRepetition {
                    count: *count,
                    tracks: self.tracks(&repeated.tracks, context),
                    line_names: repeated.names.clone(),
                })
            }
        });
        (components.collect(), list.names.clone())
    }
}
