//! The boxes and the origin that a transform works with.

use swivel_style::{Display, EffectFlags, Target};
use swivel_values::computed::TransformBox;
use swivel_values::{Matrix, Point, Rect, Step};

use super::Explainer;

/// An element before its transform. A CSS box's coordinates start at the top left of its border
/// box, and an SVG element's are its user space.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Frame {
    /// The element's own extent: its border box, or an SVG element's bounding box.
    pub bounds: Rect,
    /// The box that percentages and `transform-origin` refer to.
    pub reference_box: Rect,
    /// Which box that is, after `transform-box` is mapped to what the element has (section 6).
    pub reference: TransformBox,
    /// Where `transform-origin` lies.
    pub origin: Point,
    /// How far the origin is in front of the element.
    pub origin_depth: f64,
    /// From these coordinates to the viewport, if the element had no transform. It has the
    /// ancestors' perspective. `None` if the element's own matrix has no inverse.
    pub to_viewport: Option<Matrix>,
}

impl Explainer<'_> {
    pub(super) fn frame(&self, target: Target) -> Option<Frame> {
        if !self.has(target, EffectFlags::TRANSFORMABLE) {
            return None;
        }
        let transforms = self.engine.style(target)?.transforms();
        let reference_box = self.geometry.reference_box(target)?;
        let bounds = self.bounds(target)?;
        let origin = transforms.transform_origin();
        let is_svg = self.has(target, EffectFlags::SVG_CONTENT);
        let reference = match transforms.transform_box() {
            TransformBox::ContentBox if is_svg => TransformBox::FillBox,
            TransformBox::BorderBox if is_svg => TransformBox::StrokeBox,
            declared if is_svg => declared,
            TransformBox::ContentBox => TransformBox::ContentBox,
            _ if reference_box == bounds => TransformBox::BorderBox,
            _ => TransformBox::ContentBox,
        };
        let undone = self.geometry.matrix(target).inverse();
        Some(Frame {
            bounds,
            reference_box,
            reference,
            origin: origin.position().resolve(reference_box),
            origin_depth: origin.z(),
            to_viewport: undone.map(|undone| self.geometry.box_ctm(target) * undone),
        })
    }

    pub(super) fn steps(&self, target: Target) -> Vec<Step> {
        let applies = self.has(target, EffectFlags::TRANSFORMED)
            && self.engine.effects(target).display() != Display::Contents;
        let Some(style) = self.engine.style(target).filter(|_| applies) else { return Vec::new() };
        style.transforms().steps(self.geometry.reference_box(target).unwrap_or_default())
    }

    fn bounds(&self, target: Target) -> Option<Rect> {
        let (boxes, element) = (self.styled.boxes(), target.element());
        if self.has(target, EffectFlags::CSS_BOX) {
            Some(Rect::from_size(boxes.css_box(target)?.border_box().size))
        } else if self.dom.local_name(element) == "svg" {
            // Its bounding box is in its children's space, and its transform works outside that.
            let outer = self.geometry.viewport_size(element);
            Some(self.geometry.svg_viewport(element, outer, None).rect())
        } else {
            boxes.fill_box(element, &self.geometry)
        }
    }
}
