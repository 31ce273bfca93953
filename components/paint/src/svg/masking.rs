//! The [`clipPath`](https://drafts.fxtf.org/css-masking-1/#svg-clipping-paths) and
//! [`mask`](https://drafts.fxtf.org/css-masking-1/#svg-masks) elements.

use std::rc::Rc;

use swivel_style::ElementId;
use swivel_values::{Matrix, Rect, euclid};
use tiny_skia::MaskType;

use super::Mode;
use crate::convert::{to_matrix, unit_square_to};
use crate::display_list::{DisplayList, Group, Shape};
use crate::effects::Subject;
use crate::recorder::Recorder;

/// A mask or a filter reaches this share of the bounding box beyond it, unless it says otherwise.
const DEFAULT_MARGIN: f64 = 0.1;

impl<'a> Recorder<'a> {
    pub(crate) fn svg_clip_path(
        &mut self,
        element: ElementId,
        subject: &Subject<'a>,
    ) -> Option<DisplayList> {
        let own = Subject { style: self.style(element)?, ..*subject };
        let (parent, style) = (self.svg_node(element), self.svg_style(element, None)?);
        self.record_resource(element, |recorder| {
            if let Some(matrix) = recorder.geometry.resource_ctm(element, subject.target.element())
            {
                recorder.push_clip_path(&own);
                recorder.paint_svg_children(
                    &parent,
                    subject.matrix * matrix,
                    style,
                    Mode::Silhouette,
                );
                recorder.list.pop();
            }
        })
    }

    /// Opens a group with the subject's clip path, and none of its other effects.
    pub(super) fn push_clip_path(&mut self, subject: &Subject<'a>) {
        let mask =
            self.clip_path(subject).map(|list| (Rc::new(list), MaskType::Alpha, Matrix::IDENTITY));
        self.list.push_group(Group { masks: Vec::from_iter(mask), ..Group::default() });
    }

    pub(crate) fn svg_mask(
        &mut self,
        element: ElementId,
        subject: &Subject<'a>,
    ) -> Option<DisplayList> {
        let region = self.effect_region(element, "maskUnits", subject);
        let content = match self.attribute(element, "maskContentUnits") {
            Some("objectBoundingBox") => to_matrix(unit_square_to(subject.object_box())),
            _ => Matrix::IDENTITY,
        };
        let (parent, style) = (self.svg_node(element), self.svg_style(element, None)?);
        self.record_resource(element, |recorder| {
            recorder.list.push_clip(Shape::rect(region, subject.matrix));
            recorder.paint_svg_children(&parent, subject.matrix * content, style, Mode::Paint);
            recorder.list.pop();
        })
    }

    /// The rectangle of a mask or a filter, whose attribute `units` says what it is measured in.
    pub(super) fn effect_region(
        &self,
        element: ElementId,
        units: &str,
        subject: &Subject<'a>,
    ) -> Rect {
        let (frame, unit) = match self.attribute(element, units) {
            Some("userSpaceOnUse") => {
                (Matrix::IDENTITY, self.geometry.viewport_size(subject.target.element()))
            }
            _ => (to_matrix(unit_square_to(subject.object_box())), euclid::size2(1.0, 1.0)),
        };
        let length = |name, basis: f64, share: f64| {
            self.svg_length(element, name, basis).unwrap_or(basis * share)
        };
        let (start, extent) = (-DEFAULT_MARGIN, 1.0 + 2.0 * DEFAULT_MARGIN);
        let region = euclid::rect(
            length("x", unit.width, start),
            length("y", unit.height, start),
            length("width", unit.width, extent).max(0.0),
            length("height", unit.height, extent).max(0.0),
        );
        frame.map_rect(region).unwrap_or_default()
    }
}
