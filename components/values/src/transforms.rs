//! The ten computed values of one element, and the matrices they make.

use std::convert::identity;
use std::sync::Arc;

use crate::computed::function::{Function, inverse_depth};
use crate::computed::{
    BackfaceVisibility, Position, Rotate, Scale, Transform, TransformBox, TransformOrigin,
    TransformStyle, Translate,
};
use crate::serialize::ToCss;
use crate::svg::PathPoint;
use crate::{ComputedValue, Matrix, Motion, Property, Rect, Size, Vector3};

/// The computed values of all ten properties on one element. `Default` has the initial values.
#[derive(Clone, Debug)]
pub struct Transforms {
    pub(crate) transform: Transform,
    transform_origin: TransformOrigin,
    transform_box: TransformBox,
    transform_style: TransformStyle,
    backface_visibility: BackfaceVisibility,
    rare: Option<Arc<RareValues>>,
}

/// The values that few elements set, kept apart so that the others stay small.
#[derive(Clone, Debug, PartialEq)]
struct RareValues {
    translate: Option<Translate>,
    rotate: Option<Rotate>,
    scale: Option<Scale>,
    perspective: Option<f64>,
    perspective_origin: Position,
    zoom: f64,
}

static INITIAL_RARE: RareValues = RareValues {
    translate: None,
    rotate: None,
    scale: None,
    perspective: None,
    perspective_origin: Position::CENTER,
    zoom: 1.0,
};

impl Default for Transforms {
    fn default() -> Self {
        Self {
            transform: Transform::NONE,
            transform_origin: TransformOrigin::CENTER,
            transform_box: TransformBox::default(),
            transform_style: TransformStyle::default(),
            backface_visibility: BackfaceVisibility::default(),
            rare: None,
        }
    }
}

impl PartialEq for Transforms {
    fn eq(&self, other: &Self) -> bool {
        self.transform == other.transform
            && self.transform_origin == other.transform_origin
            && self.transform_box == other.transform_box
            && self.transform_style == other.transform_style
            && self.backface_visibility == other.backface_visibility
            && (std::ptr::eq(self.rare(), other.rare()) || self.rare() == other.rare())
    }
}

impl Transforms {
    /// The value of a property.
    pub fn get(&self, property: Property) -> ComputedValue {
        use ComputedValue as Value;
        match property {
            Property::Transform => Value::Transform(self.transform.clone()),
            Property::TransformOrigin => Value::TransformOrigin(self.transform_origin.clone()),
            Property::TransformBox => Value::TransformBox(self.transform_box),
            Property::Translate => Value::Translate(self.translate().cloned()),
            Property::Rotate => Value::Rotate(self.rotate()),
            Property::Scale => Value::Scale(self.scale()),
            Property::Perspective => Value::Perspective(self.perspective()),
            Property::PerspectiveOrigin => {
                Value::PerspectiveOrigin(self.perspective_origin().clone())
            }
            Property::TransformStyle => Value::TransformStyle(self.transform_style),
            Property::BackfaceVisibility => Value::BackfaceVisibility(self.backface_visibility),
        }
    }

    /// Sets the property that `value` belongs to.
    pub fn set(&mut self, value: ComputedValue) {
        match value {
            ComputedValue::Transform(value) => self.transform = value,
            ComputedValue::TransformOrigin(value) => self.transform_origin = value,
            ComputedValue::TransformBox(value) => self.transform_box = value,
            ComputedValue::TransformStyle(value) => self.transform_style = value,
            ComputedValue::BackfaceVisibility(value) => self.backface_visibility = value,
            _ if self.rare.is_none() && value == self.get(value.property()) => {}
            ComputedValue::Translate(value) => self.rare_mut().translate = value,
            ComputedValue::Rotate(value) => self.rare_mut().rotate = value,
            ComputedValue::Scale(value) => self.rare_mut().scale = value,
            ComputedValue::Perspective(value) => self.rare_mut().perspective = value,
            ComputedValue::PerspectiveOrigin(value) => self.rare_mut().perspective_origin = value,
        }
    }

    /// Sets the element's [effective zoom](https://drafts.csswg.org/css-viewport/#zoom-property). The
    /// values stay as they are. Reference boxes and matrices are in zoomed pixels.
    #[inline]
    pub fn set_zoom(&mut self, zoom: f64) {
        if zoom != self.rare().zoom && zoom.is_normal() {
            self.rare_mut().zoom = zoom;
        }
    }

    pub(crate) fn zoom(&self) -> f64 {
        self.rare().zoom
    }

    /// Makes a matrix without the zoom, and moves it into the zoomed space.
    #[cold]
    fn zoomed(&self, reference_box: Rect, make: impl FnOnce(&Self, Rect) -> Matrix) -> Matrix {
        let (zoom, mut unzoomed) = (self.rare().zoom, self.clone());
        unzoomed.set_zoom(1.0);
        let mut matrix = Matrix::IDENTITY;
        matrix.scale([zoom; 3]);
        matrix = matrix * make(&unzoomed, reference_box / zoom);
        matrix.scale([zoom.recip(); 3]);
        matrix.finite()
    }

    fn rare(&self) -> &RareValues {
        self.rare.as_deref().unwrap_or(&INITIAL_RARE)
    }

    fn rare_mut(&mut self) -> &mut RareValues {
        Arc::make_mut(self.rare.get_or_insert_with(|| Arc::new(INITIAL_RARE.clone())))
    }

    /// The value of `transform`.
    pub fn transform(&self) -> &Transform {
        &self.transform
    }

    /// The value of `transform-origin`.
    pub fn transform_origin(&self) -> &TransformOrigin {
        &self.transform_origin
    }

    /// The value of `transform-box`.
    pub fn transform_box(&self) -> TransformBox {
        self.transform_box
    }

    /// The value of `translate`, unless it is `none`.
    pub fn translate(&self) -> Option<&Translate> {
        self.rare().translate.as_ref()
    }

    /// The value of `rotate`, unless it is `none`.
    pub fn rotate(&self) -> Option<Rotate> {
        self.rare().rotate
    }

    /// The value of `scale`, unless it is `none`.
    pub fn scale(&self) -> Option<Scale> {
        self.rare().scale
    }

    /// The value of `perspective` in px, unless it is `none`.
    pub fn perspective(&self) -> Option<f64> {
        self.rare().perspective
    }

    /// The value of `perspective-origin`.
    pub fn perspective_origin(&self) -> &Position {
        &self.rare().perspective_origin
    }

    /// The value of `transform-style`.
    pub fn transform_style(&self) -> TransformStyle {
        self.transform_style
    }

    /// The value of `backface-visibility`.
    pub fn backface_visibility(&self) -> BackfaceVisibility {
        self.backface_visibility
    }

    /// Whether a property's value is the keyword `none`.
    pub fn is_none(&self, property: Property) -> bool {
        match property {
            Property::Transform => self.transform.is_none(),
            Property::Translate => self.translate().is_none(),
            Property::Rotate => self.rotate().is_none(),
            Property::Scale => self.scale().is_none(),
            Property::Perspective => self.perspective().is_none(),
            _ => false,
        }
    }

    /// Whether any of `transform`, `translate`, `rotate` and `scale` is other than `none`.
    pub fn is_transformed(&self) -> bool {
        let factors = [Property::Transform, Property::Translate, Property::Rotate, Property::Scale];
        !factors.into_iter().all(|property| self.is_none(property))
    }

    /// Whether [`matrix`](Self::matrix) can change with the size or position of the reference box.
    /// Only translations by lengths cannot, since the origin makes no difference to them.
    pub fn depends_on_box(&self) -> bool {
        self.rotate().is_some()
            || self.scale().is_some()
            || self.translate().is_some_and(Translate::has_percentage)
            || !self.transform.functions().iter().all(Function::is_translation)
            || self.transform.depends_on_box()
    }

    /// Whether [`matrix`](Self::matrix) is sure to be 2D and to have an inverse, whatever the box.
    /// Such a matrix can neither hide an element nor turn its back to the viewer.
    pub fn is_invertible_2d(&self) -> bool {
        self.translate().is_none_or(|translate| translate.z() == 0.0)
            && self.rotate().is_none_or(|rotate| rotate.is_2d())
            && self.scale().is_none_or(|scale| scale.is_invertible_2d())
            && self.transform.functions().iter().all(Function::is_invertible_2d)
    }

    /// Whether [`resolved`](Self::resolved) needs the box to answer for this property. If not, a
    /// host can skip layout.
    pub fn resolves_against_box(&self, property: Property) -> bool {
        match property {
            Property::Transform => self.transform.depends_on_box(),
            Property::TransformOrigin => self.transform_origin.position.has_percentage(),
            Property::PerspectiveOrigin => self.perspective_origin().has_percentage(),
            _ => false,
        }
    }

    /// The transformation matrix: `translate`, `rotate`, `scale` and `transform` about the origin. It works in the space that `reference_box` is given in.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#ctm>
    pub fn matrix(&self, reference_box: Rect) -> Matrix {
        if !self.is_transformed() {
            return Matrix::IDENTITY;
        }
        self.matrix_with(reference_box, &Motion::default())
    }

    /// The [`matrix`](Self::matrix) of an element that also moves along a path.
    #[inline]
    pub fn matrix_with(&self, reference_box: Rect, motion: &Motion) -> Matrix {
        if self.rare().zoom != 1.0 {
            let motion = motion.unzoomed(self.rare().zoom);
            return self.zoomed(reference_box, |plain, rect| plain.matrix_with(rect, &motion));
        }
        let mut matrix = motion.animate_motion.map_or(Matrix::IDENTITY, PathPoint::matrix);
        let origin = self.origin(reference_box);
        matrix.translate(origin);
        if let Some(translate) = self.translate() {
            translate.apply_to(&mut matrix, reference_box.size);
        }
        if let Some(rotate) = self.rotate() {
            rotate.apply_to(&mut matrix);
        }
        if let Some(scale) = self.scale() {
            matrix.scale(scale.factors());
        }
        motion.apply_offset(&mut matrix, origin);
        self.transform.apply_to(&mut matrix, reference_box.size);
        matrix.translate(-origin);
        matrix.finite()
    }

    pub(crate) fn origin(&self, reference_box: Rect) -> Vector3 {
        let origin = &self.transform_origin;
        origin.position.resolve(reference_box).to_vector().extend(origin.z())
    }

    /// The perspective matrix that the element's children get, unless `perspective` is `none`.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#perspective-matrix-computation>
    pub fn perspective_matrix(&self, reference_box: Rect) -> Option<Matrix> {
        let depth = self.perspective()?;
        if self.rare().zoom != 1.0 {
            let make =
                |plain: &Self, rect| plain.perspective_matrix(rect).unwrap_or(Matrix::IDENTITY);
            return Some(self.zoomed(reference_box, make));
        }
        let origin = self.perspective_origin().resolve(reference_box).to_vector().to_3d();
        let mut matrix = Matrix::IDENTITY;
        matrix.translate(origin);
        matrix.perspective(inverse_depth(Some(depth)));
        matrix.translate(-origin);
        Some(matrix.finite())
    }

    /// What `getComputedStyle` gives for a property: one matrix for `transform`, and px for the two
    /// origins. For an element without a box, percentages stay in the origins and are 0 in the matrix.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#serialization-of-the-computed-value>
    pub fn resolved(&self, property: Property, reference_box: Option<Size>) -> String {
        let reference_box = reference_box.map(|size| size / self.rare().zoom);
        match (property, reference_box) {
            (Property::Transform, _) if !self.transform.is_none() => {
                self.transform.matrix(reference_box.unwrap_or_default()).to_css_string()
            }
            (Property::TransformOrigin, Some(size)) => {
                let origin = &self.transform_origin;
                TransformOrigin::new(origin.position.in_px(size, identity), origin.z())
                    .to_css_string()
            }
            (Property::PerspectiveOrigin, _)
                if reference_box.is_some() || !self.resolves_against_box(property) =>
            {
                let size = reference_box.unwrap_or_default();
                self.perspective_origin().in_px(size, to_layout_units).to_css_string()
            }
            _ => self.get(property).to_css_string(),
        }
    }
}

/// Browsers report `perspective-origin` as layout stores it, which in Chromium is in 64ths of a px.
fn to_layout_units(px: f64) -> f64 {
    const PER_PX: f32 = 64.0;
    f64::from((px as f32 * PER_PX).trunc() / PER_PX)
}
