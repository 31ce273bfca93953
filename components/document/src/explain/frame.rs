//! The boxes and the origin that a transform works with.

use swivel_style::{EffectFlags, ElementId, Target};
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
    /// Which box that is, after `transform-box` is mapped to what the element has.
    ///
    /// <https://drafts.csswg.org/css-transforms-1/#transform-box>
    pub reference: TransformBox,
    /// Where `transform-origin` lies.
    pub origin: Point,
    /// How far the origin is in front of the element.
    pub origin_depth: f64,
    /// The point of the element that it is rotated, scaled or skewed around, if it is. That is the
    /// origin unless the transform list shifts it, as `rotate(45 50 50)` does.
    pub pivot: Option<Point>,
    /// For an element that its parent puts in a 3D space: from these coordinates to the viewport,
    /// without its own matrix. That matrix must have an inverse.
    pub to_viewport: Option<Matrix>,
}

impl Explainer<'_> {
    pub(super) fn frame(&self, target: Target, steps: &[Step]) -> Option<Frame> {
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
        let parent = self.ancestors(target).find(|&each| self.has(each, EffectFlags::RENDERED));
        let is_in_depth = parent.is_some_and(|parent| self.gives_depth(parent));
        let undone = self.geometry.matrix(target).inverse().filter(|_| is_in_depth);
        Some(Frame {
            bounds,
            reference_box,
            reference,
            origin: origin.position().resolve(reference_box),
            origin_depth: origin.z(),
            pivot: pivot(steps),
            to_viewport: undone.map(|undone| self.geometry.box_ctm(target) * undone),
        })
    }

    /// Whether an element's children stand in a 3D space, and not in its plane.
    pub(super) fn gives_depth(&self, element: ElementId) -> bool {
        self.has(element, EffectFlags::PERSPECTIVE) || self.has(element, EffectFlags::PRESERVES_3D)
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

/// The point that the first rotation, scale or skew to act on the element leaves in place.
/// A motion path has no part in it.
fn pivot(steps: &[Step]) -> Option<Point> {
    let mut shift = Matrix::IDENTITY;
    let own = steps.iter().filter(|step| step.source() == step.property().name());
    for matrix in own.rev().map(Step::matrix) {
        if matrix.to_2d()[..4] != [1.0, 0.0, 0.0, 1.0] {
            return shift.unmap_point(fixed_point(matrix)?);
        }
        shift = matrix * shift;
    }
    None
}

fn fixed_point(matrix: Matrix) -> Option<Point> {
    /// A reflection has no single fixed point, but rounding in `matrix()` can make it seem to. A
    /// relative determinant below this counts as zero.
    const ROUNDING: f64 = 1e-5;
    let [a, b, c, d, e, f] = matrix.to_2d();
    if [e, f] == [0.0; 2] {
        return Some(Point::zero());
    }
    let [a, d] = [a - 1.0, d - 1.0];
    let is_single = (a * d - b * c).abs() > ROUNDING * (a * a + b * b + c * c + d * d);
    Matrix::from_2d([a, b, c, d, e, f]).unmap_point(Point::zero()).filter(|_| is_single)
}
