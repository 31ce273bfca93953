//! Reference boxes, and the matrix and resolved values that depend on them.
//!
//! <https://drafts.csswg.org/css-transforms-1/#transform-box>

use swivel_values::computed::TransformBox;
use swivel_values::{Matrix, Property, Rect};

use super::Geometry;
use super::boxes::clamp_rect;
use crate::effects::Surroundings;
use crate::{Display, EffectFlags, ElementId, Target};

impl Geometry<'_> {
    /// The box that `transform-box` selects, in the space in which the target's matrix applies.
    /// `None` if the target has no box.
    pub fn reference_box(&self, target: impl Into<Target>) -> Option<Rect> {
        let target = target.into();
        let which = self.engine.style(target)?.transforms().transform_box();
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

    /// The target's transformation matrix, origin included. It is the identity unless
    /// the target is transformable.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#ctm>
    pub fn matrix(&self, target: impl Into<Target>) -> Matrix {
        let target = target.into();
        self.matrix_in(target, || self.reference_box(target))
    }

    /// What `getComputedStyle` gives for one of the transform properties. `None` if the target
    /// has no style.
    ///
    /// <https://drafts.csswg.org/cssom/#resolved-values>
    pub fn resolved(&self, target: impl Into<Target>, property: Property) -> Option<String> {
        let target = target.into();
        let transforms = self.engine.style(target)?.transforms();
        let needs_box = transforms.resolves_against_box(property);
        let reference_box = needs_box.then(|| self.reference_box(target)).flatten();
        Some(transforms.resolved(property, reference_box.map(|rect| rect.size)))
    }

    pub(super) fn matrix_in(
        &self,
        target: Target,
        reference_box: impl FnOnce() -> Option<Rect>,
    ) -> Matrix {
        let effects = self.engine.effects(target);
        let applies =
            effects.has(EffectFlags::TRANSFORMED) && effects.display() != Display::Contents;
        let Some(style) = self.engine.style(target).filter(|_| applies) else {
            return Matrix::IDENTITY;
        };
        let transforms = style.transforms();
        let reference_box = transforms.depends_on_box().then(reference_box).flatten();
        transforms.matrix(reference_box.unwrap_or_default())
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
