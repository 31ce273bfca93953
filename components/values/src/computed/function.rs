//! One computed transform function.

use std::sync::Arc;

use super::{LengthPercentage, Rotate, Scale, Translate};
use crate::animation::Mix;
use crate::function_name::FunctionName;
use crate::serialize::{Css, ToCss, finite};
use crate::unit::Unit;
use crate::{Matrix, Point, Size};

/// A function in the form of its 3D primitive, with the [`FunctionName`] that it was written as.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Function {
    Translate(FunctionName, Translate),
    Scale(FunctionName, Scale),
    Rotate(FunctionName, Rotate),
    /// The three-value `rotate` of SVG attributes: degrees and a centre.
    RotateAbout(f64, Point),
    /// The angles along x and y, in degrees.
    Skew(FunctionName, [f64; 2]),
    Perspective(Option<f64>),
    Matrix([f32; 6]),
    Matrix3d(Arc<Matrix>),
    /// A sample, at some progress, between lists that interpolate as matrices.
    Mix(Arc<Mix>, f64),
}

/// The two serializations of a computed function.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Spelling {
    /// As it was written, without optional arguments that change nothing.
    Shortest,
    /// As its primitive with every argument, which is how the Typed OM reifies it.
    Primitive,
}

impl Function {
    pub(crate) fn from_matrix(matrix: &Matrix) -> Self {
        if matrix.is_2d() {
            Self::Matrix(matrix.to_2d().map(|value| finite(value) as f32))
        } else {
            Self::Matrix3d(Arc::new(*matrix))
        }
    }

    /// The CSS function that this is, if one alone can express it.
    pub(crate) fn kind(&self) -> Option<FunctionName> {
        match self {
            Self::Translate(kind, _)
            | Self::Scale(kind, _)
            | Self::Rotate(kind, _)
            | Self::Skew(kind, _) => Some(*kind),
            Self::RotateAbout(..) => None,
            Self::Perspective(_) => Some(FunctionName::Perspective),
            Self::Matrix(_) => Some(FunctionName::Matrix),
            Self::Matrix3d(_) => Some(FunctionName::Matrix3d),
            Self::Mix(mix, _) => mix.kind(),
        }
    }

    /// The function of the same kind that changes nothing.
    pub(crate) fn identity(&self) -> Self {
        match *self {
            Self::Translate(kind, _) => Self::Translate(kind, Translate::default()),
            Self::Scale(kind, _) => Self::Scale(kind, Scale::default()),
            Self::Rotate(kind, rotate) => Self::Rotate(kind, Rotate { degrees: 0.0, ..rotate }),
            Self::RotateAbout(_, center) => Self::RotateAbout(0.0, center),
            Self::Skew(kind, _) => Self::Skew(kind, [0.0; 2]),
            Self::Perspective(_) => Self::Perspective(None),
            _ if self.kind() == Some(FunctionName::Matrix3d) => {
                Self::Matrix3d(Arc::new(Matrix::IDENTITY))
            }
            _ => Self::from_matrix(&Matrix::IDENTITY),
        }
    }

    pub(crate) fn is_translation(&self) -> bool {
        matches!(self, Self::Translate(..))
    }

    pub(crate) fn depends_on_box(&self) -> bool {
        match self {
            Self::Translate(_, translate) => translate.has_percentage(),
            Self::Mix(mix, _) => mix.depends_on_box(),
            _ => false,
        }
    }

    /// Whether the function has no perspective, and moves in proportion with the box if at all.
    pub(crate) fn is_affine(&self) -> bool {
        match self {
            Self::Translate(_, translate) => translate.x.is_linear() && translate.y.is_linear(),
            Self::Perspective(depth) => depth.is_none(),
            Self::Matrix3d(matrix) => matrix.is_affine(),
            Self::Mix(mix, _) => mix.is_affine(),
            _ => true,
        }
    }

    /// Whether the function maps the plane onto itself, whatever the box. False if in doubt.
    pub(crate) fn is_invertible_2d(&self) -> bool {
        match self {
            Self::Translate(_, translate) => translate.z() == 0.0,
            Self::Scale(_, scale) => scale.is_invertible_2d(),
            Self::Rotate(_, rotate) => rotate.is_2d(),
            Self::RotateAbout(..) => true,
            _ => {
                let matrix = self.matrix(Size::splat(1.0));
                self.is_affine() && matrix.is_2d() && matrix.planar_determinant().is_some()
            }
        }
    }

    /// Post-multiplies `matrix` by this function.
    #[inline]
    pub(crate) fn apply_to(&self, matrix: &mut Matrix, size: Size) {
        match self {
            Self::Translate(_, translate) => translate.apply_to(matrix, size),
            Self::Scale(_, scale) => matrix.scale(scale.0),
            Self::Rotate(_, rotate) => rotate.apply_to(matrix),
            Self::RotateAbout(degrees, center) => matrix.rotate_about(*center, *degrees),
            Self::Skew(_, angles) => matrix.skew(*angles),
            Self::Perspective(depth) => matrix.perspective(inverse_depth(*depth)),
            Self::Matrix(values) => matrix.multiply_2d(values.map(f64::from)),
            Self::Matrix3d(other) => *matrix = *matrix * **other,
            Self::Mix(mix, progress) => mix.apply_to(matrix, *progress, size),
        }
    }

    pub(crate) fn matrix(&self, size: Size) -> Matrix {
        let mut matrix = Matrix::IDENTITY;
        self.apply_to(&mut matrix, size);
        matrix
    }

    pub(crate) fn write(&self, css: &mut Css, spelling: Spelling) {
        let spell = |kind: FunctionName| {
            if spelling == Spelling::Primitive { kind.primitive() } else { kind }
        };
        let written =
            |kind, significant: usize| written_arguments(spell(kind), significant, spelling);
        match *self {
            Self::Translate(kind, ref translate) => {
                let written = written(kind, translate.significant_count());
                css.function(spell(kind), &translate.offsets()[written])
            }
            Self::Scale(kind, scale) => {
                css.function(spell(kind), &scale.0[written(kind, scale.significant_count())])
            }
            Self::Rotate(kind, Rotate { axis, degrees }) => {
                let [x, y, z] = axis.to_array().map(|component| (component, Unit::Number));
                let first = if spell(kind) == FunctionName::Rotate3d { 0 } else { 3 };
                css.function(spell(kind), &[x, y, z, (degrees, Unit::Deg)][first..])
            }
            Self::RotateAbout(degrees, center) => {
                let offsets = |by: Point| [by.x, by.y].map(LengthPercentage::px);
                css.function(FunctionName::Translate, offsets(center)).text(" ");
                css.function(FunctionName::Rotate, [(degrees, Unit::Deg)]).text(" ");
                css.function(FunctionName::Translate, offsets(-center))
            }
            Self::Skew(kind, angles) => {
                let count = 1 + usize::from(angles[1] != 0.0);
                let written = written_arguments(kind, count, Spelling::Shortest);
                css.function(kind, angles[written].iter().map(|&angle| (angle, Unit::Deg)))
            }
            Self::Perspective(depth) => {
                css.function(FunctionName::Perspective, [depth.map(|px| (px, Unit::Px))])
            }
            Self::Matrix(values) => css.function(FunctionName::Matrix, values.map(f64::from)),
            Self::Matrix3d(ref matrix) => css.function(FunctionName::Matrix3d, matrix.to_3d()),
            Self::Mix(ref mix, progress) => mix.write(css, progress),
        };
    }
}

impl ToCss for Function {
    fn to_css(&self, css: &mut Css) {
        self.write(css, Spelling::Shortest);
    }
}

/// Which of the x, y and z arguments a function of this kind is written with.
fn written_arguments(
    kind: FunctionName,
    significant: usize,
    spelling: Spelling,
) -> std::ops::Range<usize> {
    use FunctionName::*;
    match kind {
        TranslateX | ScaleX | SkewX => 0..1,
        TranslateY | ScaleY | SkewY => 1..2,
        TranslateZ | ScaleZ => 2..3,
        Translate3d | Scale3d => 0..3,
        _ if spelling == Spelling::Primitive => 0..2,
        _ => 0..significant,
    }
}

/// The strength of a perspective. A depth below 1px acts as 1px.
///
/// <https://drafts.csswg.org/css-transforms-2/#funcdef-perspective>
#[inline]
pub(crate) fn inverse_depth(depth: Option<f64>) -> f64 {
    depth.map_or(0.0, |depth| depth.max(1.0).recip())
}
