//! An element's transform properties as one attribute.

use std::cell::OnceCell;
use std::fmt;

use swivel_style::geometry::Geometry;
use swivel_style::{EffectFlags, transform_attribute};
use swivel_values::computed::{BackfaceVisibility, TransformBox, TransformStyle};
use swivel_values::{Matrix, Rect, Transforms, svg};

use super::Obstacle;
use super::referrers::Referrers;
use crate::{ElementId, Styled};

/// Below this, a number is what rounding left of a zero.
const NOISE: f64 = 1e-11;

/// The attribute that has the effect of all of an element's transform properties and its motion,
/// once those are gone and `transform-origin` is `0 0`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TransformAttribute {
    name: &'static str,
    matrix: [f64; 6],
}

impl TransformAttribute {
    /// `transform`, `gradientTransform` or `patternTransform`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The transform, which is always 2D.
    pub fn matrix(&self) -> Matrix {
        Matrix::from_2d(self.matrix)
    }

    /// The attribute's value, such as `matrix(1 0 0 1 5 0)`.
    pub fn value(&self) -> String {
        svg::Transform::from_matrix(self.matrix()).to_string()
    }
}

/// What [`Folder::fold`] gives.
pub(super) type Folding = Result<Option<TransformAttribute>, Obstacle>;

/// Folds the transforms of a document as it stands, from [`Styled::folder`].
pub struct Folder<'a> {
    styled: &'a Styled<'a>,
    geometry: Geometry<'a>,
    referrers: OnceCell<Referrers>,
    includes_motion: bool,
}

impl<'a> Folder<'a> {
    pub(crate) fn new(styled: &'a Styled<'a>) -> Self {
        Self {
            styled,
            geometry: styled.geometry(),
            referrers: OnceCell::new(),
            includes_motion: true,
        }
    }

    /// Motion that stays in a file must not be folded in as well.
    pub(super) fn including_motion(self, includes_motion: bool) -> Self {
        Self { includes_motion, ..self }
    }

    /// The attribute for an element where it stands, or `None` if it is not transformed. A paint
    /// server without one takes that of its `href` template.
    ///
    /// # Errors
    /// If no attribute can express the transform: it has perspective, it is that of a CSS box other
    /// than a root `svg`, or it depends on the box of what refers to a paint server or clip path.
    pub fn fold(&self, element: ElementId) -> Result<Option<TransformAttribute>, Obstacle> {
        let (dom, effects) = (self.styled.dom(), self.styled.engine().effects(element));
        let style = self.styled.engine().style(element);
        let has_motion = self.includes_motion && style.is_some_and(|style| style.has_motion());
        let transforms = self.transforms(element).filter(|it| has_motion || it.is_transformed());
        let Some(transforms) = transforms.filter(|_| effects.has(EffectFlags::TRANSFORMED)) else {
            return Ok(None);
        };
        let is_root_svg = dom.is_svg(element) && dom.parent(element).is_none();
        let name = transform_attribute(dom.local_name(element))
            .filter(|_| is_root_svg || effects.has(EffectFlags::SVG_CONTENT))
            .ok_or(Obstacle::CSS_BOX)?;

        let matrix = match transforms.transform_box() {
            _ if !transforms.depends_on_box() => transforms.matrix(Rect::zero()),
            TransformBox::ViewBox if !is_root_svg => {
                transforms.matrix(Rect::from_size(self.geometry.viewport_size(element)))
            }
            _ if name == "gradientTransform" => self.gradient_matrix(element, transforms)?,
            // Chromium takes the box of their content, Firefox none, and the specification the referrer's.
            _ if matches!(dom.local_name(element), "clipPath" | "pattern") => {
                return Err(Obstacle::DISPUTED_BOX);
            }
            _ => transforms
                .matrix(self.geometry.reference_box(element).ok_or(Obstacle::UNDISPLAYED)?),
        };
        let matrix = if has_motion { self.geometry.matrix(element) } else { matrix };
        Ok(Some(TransformAttribute { name, matrix: self.flatten(element, matrix)?.to_2d() }))
    }

    fn transforms(&self, element: ElementId) -> Option<&'a Transforms> {
        Some(self.styled.engine().style(element)?.transforms())
    }

    /// Browsers give a gradient an empty box. The specification gives it that of each referrer,
    /// so there must be no difference among those.
    fn gradient_matrix(
        &self,
        gradient: ElementId,
        transforms: &Transforms,
    ) -> Result<Matrix, Obstacle> {
        let referrers = self.referrers.get_or_init(|| Referrers::find(self.styled));
        let boxes = referrers
            .of(gradient)
            .iter()
            .map(|&it| self.styled.boxes().fill_box(it, &self.geometry));
        let mut matrices = boxes.map(|bounds| transforms.matrix(bounds.unwrap_or_default()));
        let is_shared =
            matrices.next().is_some_and(|first| matrices.any(|it| !is_close(first, it)));
        if is_shared { Err(Obstacle::SHARED) } else { Ok(transforms.matrix(Rect::zero())) }
    }

    /// Drops the depth of a matrix, if that cannot show.
    fn flatten(&self, element: ElementId, matrix: Matrix) -> Result<Matrix, Obstacle> {
        let [_, _, _, m14, _, _, _, m24, .., m44] = matrix.to_3d();
        if [m14, m24, m44 - 1.0].iter().any(|number| number.abs() > NOISE) {
            return Err(Obstacle::PERSPECTIVE);
        }
        let denoised = matrix.to_2d().map(|number| if number.abs() > NOISE { number } else { 0.0 });
        let flat = Matrix::from_2d(denoised);
        let parent = self.styled.dom().parent(element).and_then(|parent| self.transforms(parent));
        let own = self.transforms(element);
        let shows_depth = || {
            parent.is_some_and(|parent| parent.perspective().is_some())
                || parent
                    .into_iter()
                    .chain(own)
                    .any(|it| it.transform_style() != TransformStyle::Flat)
                || own.is_some_and(|own| own.backface_visibility() == BackfaceVisibility::Hidden)
                || matrix.inverse().is_none() && flat.inverse().is_some()
        };
        if !matrix.is_2d() && shows_depth() { Err(Obstacle::DEPTH) } else { Ok(flat) }
    }
}

impl fmt::Debug for Folder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Folder").finish_non_exhaustive()
    }
}

/// Whether the 2D parts are equal but for the rounding of the single precision that browsers use.
pub(super) fn is_close(a: Matrix, b: Matrix) -> bool {
    const ROUNDING: f64 = 1e-6;
    let parts_agree = |a: &[f64], b: &[f64]| {
        let largest = a.iter().fold(0.0, |largest, number| number.abs().max(largest));
        a.iter().zip(b).all(|(a, b)| (a - b).abs() <= ROUNDING * largest + NOISE)
    };
    let (a, b) = (a.to_2d(), b.to_2d());
    parts_agree(&a[..4], &b[..4]) && parts_agree(&a[4..], &b[4..])
}

pub(super) fn is_same(a: Folding, b: Folding) -> bool {
    match (a, b) {
        (Ok(Some(a)), Ok(Some(b))) => is_close(a.matrix(), b.matrix()),
        _ => a == b,
    }
}
