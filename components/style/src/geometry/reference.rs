//! Reference boxes, and the matrix and resolved values that depend on them.
//!
//! <https://drafts.csswg.org/css-transforms-1/#transform-box>

use swivel_values::computed::TransformBox;
use swivel_values::{Matrix, Property, Rect, Step};

use super::Geometry;
use super::boxes::clamp_rect;
use crate::effects::Surroundings;
use crate::{Causes, ComputedStyle, Display, EffectFlags, ElementId, Target};

impl Geometry<'_> {
    /// The box that `transform-box` selects, in the space in which the target's matrix applies.
    /// `None` if the target has no box.
    pub fn reference_box(&self, target: impl Into<Target>) -> Option<Rect> {
        let target = target.into();
        self.own_box(target, self.engine.style(target)?.transforms().transform_box())
    }

    fn own_box(&self, target: Target, which: TransformBox) -> Option<Rect> {
        let effects = self.engine.effects(target);
        if effects.has(EffectFlags::SVG_CONTENT) {
            return self
                .has_svg_box(target.element())
                .then(|| self.svg_reference_box(target.element(), which));
        }
        if !effects.has(EffectFlags::CSS_BOX) {
            return None;
        }
        if effects.display() == Display::Inline && !effects.has(EffectFlags::REPLACED) {
            return Some(Rect::zero());
        }
        let css_box = self.boxes.css_box(target)?.local();
        let is_table = matches!(effects.display(), Display::Table | Display::InlineTable);
        Some(match which {
            TransformBox::ContentBox | TransformBox::FillBox if !is_table => css_box.content_box(),
            _ => css_box.border_box(),
        })
    }

    /// The target's transformation matrix, origin and motion included. It is the identity unless
    /// the target is transformable.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#ctm>
    pub fn matrix(&self, target: impl Into<Target>) -> Matrix {
        let target = target.into();
        self.matrix_with_boxes(target, |which| self.own_box(target, which))
    }

    /// The factors of [`matrix`](Self::matrix), from left to right.
    pub fn steps(&self, target: impl Into<Target>) -> Vec<Step> {
        let target = target.into();
        let Some(style) = self.transformed_style(target) else { return Vec::new() };
        let reference_box = self.reference_box(target).unwrap_or_default();
        let motion = self.motion(target, style, reference_box, |which| self.own_box(target, which));
        style.transforms().steps_with(reference_box, &motion)
    }

    /// What `getComputedStyle` gives for one of the transform properties. `None` if the target
    /// has no style, and empty if it is not in the flat tree.
    ///
    /// <https://drafts.csswg.org/cssom/#resolved-values>
    pub fn resolved(&self, target: impl Into<Target>, property: Property) -> Option<String> {
        let target = target.into();
        let transforms = self.engine.style(target)?.transforms();
        if !self.has(target, EffectFlags::RENDERED) && !self.tree.contains(target.element()) {
            return Some(String::new());
        }
        let needs_box = transforms.resolves_against_box(property);
        let reference_box = needs_box.then(|| self.reference_box(target)).flatten();
        Some(transforms.resolved(property, reference_box.map(|rect| rect.size)))
    }

    /// The [`matrix`](Self::matrix) that the target has if `own_box` gives its boxes, as for a copy
    /// that a `use` element draws. It is called only for the boxes that the matrix depends on.
    pub fn matrix_with_boxes(
        &self,
        target: impl Into<Target>,
        mut own_box: impl FnMut(TransformBox) -> Option<Rect>,
    ) -> Matrix {
        let target = target.into();
        let Some(style) = self.transformed_style(target) else { return Matrix::IDENTITY };
        let transforms = style.transforms();
        let needs_box = transforms.depends_on_box() || style.causes.contains(Causes::OFFSET_PATH);
        let reference_box = needs_box.then(|| own_box(transforms.transform_box()));
        let reference_box = reference_box.flatten().unwrap_or_default();
        if !style.has_motion() {
            return transforms.matrix(reference_box);
        }
        transforms.matrix_with(reference_box, &self.motion(target, style, reference_box, own_box))
    }

    fn transformed_style(&self, target: Target) -> Option<&ComputedStyle> {
        let effects = self.engine.effects(target);
        let applies =
            effects.has(EffectFlags::TRANSFORMED) && effects.display() != Display::Contents;
        self.engine.style(target).filter(|_| applies).map(|style| &**style)
    }

    /// Whether browsers lay the element out, which they do for some that cannot be transformed.
    fn has_svg_box(&self, element: ElementId) -> bool {
        let effects = self.engine.effects(element);
        let is_laid_out =
            effects.flags().intersects(EffectFlags::TRANSFORMABLE | EffectFlags::RENDERED)
                || matches!(self.svg_name(element), Some("filter" | "marker" | "mask"));
        is_laid_out
            && effects.display() != Display::Contents
            && !effects.for_children.contains(Surroundings::IN_DISPLAY_NONE)
    }

    fn svg_reference_box(&self, element: ElementId, which: TransformBox) -> Rect {
        let bounds = match which {
            TransformBox::ContentBox | TransformBox::FillBox => self.boxes.fill_box(element, self),
            TransformBox::BorderBox | TransformBox::StrokeBox => {
                self.boxes.stroke_box(element, self)
            }
            // Browsers do not move the box to the origin of the viewBox, though the specification does.
            _ => return Rect::from_size(self.viewport_size(element)),
        };
        let bounds = clamp_rect(bounds.unwrap_or_default());
        if self.svg_name(element) == Some("use") && bounds != Rect::zero() {
            // `x` and `y` move the content after the reference box is measured.
            return bounds
                .translate(-self.position(element, self.viewport_size(element)).to_vector());
        }
        bounds
    }

    pub(super) fn fill_box(&self, element: ElementId) -> Option<Rect> {
        self.boxes.fill_box(element, self).map(clamp_rect)
    }
}
