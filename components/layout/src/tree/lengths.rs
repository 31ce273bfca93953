//! Our lengths and tracks as taffy's.

use std::cell::RefCell;

use swivel_properties::box_model::Size;
use swivel_properties::grid::{GridTemplate, RepeatCount, TrackBreadth, TrackListItem, TrackSize};
use swivel_values::computed;
use taffy::{
    CalcHandle, Dimension, ExpandedLengthPercentage, GridTemplateComponent, GridTemplateRepetition,
    LengthPercentage, LengthPercentageAuto, MaxTrackSizingFunction, RepetitionCount,
    TrackSizingFunction,
};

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

    pub(super) fn length(&self, length: &computed::LengthPercentage) -> LengthPercentage {
        if !length.has_percentage() {
            return LengthPercentage::length(snap(length.resolve(0.0)));
        }
        self.0.borrow_mut().push(length.clone());
        LengthPercentage::calc(CalcHandle::from_bits((self.count() as u64) << TAG_BITS))
    }

    /// `None` is `auto`.
    pub(super) fn length_or_auto(
        &self,
        length: Option<&computed::LengthPercentage>,
    ) -> LengthPercentageAuto {
        length.map_or(LengthPercentageAuto::auto(), |length| self.length(length).into())
    }

    pub(super) fn dimension(&self, size: &Size) -> Dimension {
        match size {
            Size::MinContent => Dimension::min_content(),
            Size::MaxContent => Dimension::max_content(),
            Size::FitContent => Dimension::fit_content(),
            Size::Stretch => Dimension::stretch(),
            Size::Content => Dimension::content(),
            _ => self.length_or_auto(size.length()).into(),
        }
    }

    fn breadth(&self, breadth: &TrackBreadth) -> MaxTrackSizingFunction {
        match breadth {
            TrackBreadth::Auto => MaxTrackSizingFunction::auto(),
            TrackBreadth::MinContent => MaxTrackSizingFunction::min_content(),
            TrackBreadth::MaxContent => MaxTrackSizingFunction::max_content(),
            TrackBreadth::Flex(share) => MaxTrackSizingFunction::fr(*share as f32),
            TrackBreadth::LengthPercentage(length) => self.length(length).into(),
        }
    }

    fn fit_content(&self, limit: &computed::LengthPercentage) -> MaxTrackSizingFunction {
        match self.length(limit).expand() {
            ExpandedLengthPercentage::Calc(handle) => {
                MaxTrackSizingFunction::fit_content_calc(handle)
            }
            ExpandedLengthPercentage::Length(pixels) => {
                MaxTrackSizingFunction::fit_content_px(pixels)
            }
            ExpandedLengthPercentage::Percent(share) => {
                MaxTrackSizingFunction::fit_content_percent(share)
            }
        }
    }

    pub(super) fn tracks(&self, tracks: &[TrackSize]) -> Vec<TrackSizingFunction> {
        tracks.iter().map(|track| self.track(track)).collect()
    }

    fn track(&self, track: &TrackSize) -> TrackSizingFunction {
        let (min, max) = match track {
            TrackSize::Breadth(breadth) => (self.breadth(breadth), self.breadth(breadth)),
            TrackSize::MinMax(min, max) => (self.breadth(min), self.breadth(max)),
            TrackSize::FitContent(limit) => {
                (MaxTrackSizingFunction::auto(), self.fit_content(limit))
            }
        };
        TrackSizingFunction { min: min.into(), max }
    }

    /// The tracks of a template, and the names of the lines around them.
    pub(super) fn template(
        &self,
        template: &GridTemplate,
    ) -> (Vec<GridTemplateComponent<String>>, Vec<Vec<String>>) {
        let GridTemplate::Tracks(list) = template else { return Default::default() };
        let components = list.items.iter().map(|item| match item {
            TrackListItem::Size(track) => GridTemplateComponent::Single(self.track(track)),
            TrackListItem::Repeat(count, repeated) => {
                GridTemplateComponent::Repeat(GridTemplateRepetition {
                    count: match *count {
                        RepeatCount::Count(count) => RepetitionCount::Count(count),
                        RepeatCount::AutoFill => RepetitionCount::AutoFill,
                        RepeatCount::AutoFit => RepetitionCount::AutoFit,
                    },
                    tracks: self.tracks(&repeated.items),
                    line_names: repeated.line_names.clone(),
                })
            }
        });
        (components.collect(), list.line_names.clone())
    }
}
