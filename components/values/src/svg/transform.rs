//! One function of an SVG transform list.
//!
//! <https://svgwg.org/svg2-draft/coords.html#InterfaceSVGTransform>

use std::fmt;

use crate::computed::function::Function;
use crate::computed::{LengthPercentage, Rotate, Scale, Translate};
use crate::function_name::FunctionName;
use crate::keyword::{Keyword, keywords};
use crate::serialize::finite;
use crate::{Matrix, Point, Size, Vector3};

keywords! {
    /// The function that a [`Transform`] is.
    pub enum TransformKind {
        /// `matrix(a b c d e f)`
        Matrix = b"matrix",
        /// `translate(x y)`
        Translate = b"translate",
        /// `scale(x y)`
        Scale = b"scale",
        /// `rotate(angle x y)`
        Rotate = b"rotate",
        /// `skewX(angle)`
        SkewX = b"skewX",
        /// `skewY(angle)`
        SkewY = b"skewY",
    }
}

/// One function of the attribute: an `SVGTransform`. `Display` gives attribute text that parses
/// back to the same numbers, and `Default` is the identity matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    pub(super) kind: TransformKind,
    /// The arguments with their defaults filled in, then zeros.
    pub(super) values: [f32; 6],
}

impl Transform {
    fn new(kind: TransformKind, arguments: &[f64]) -> Self {
        let argument = |index| arguments.get(index).map_or(0.0, |&value| finite(value) as f32);
        Self { kind, values: std::array::from_fn(argument) }
    }

    /// `matrix(…)` with the 2D part of `matrix`.
    pub fn from_matrix(matrix: Matrix) -> Self {
        Self::new(TransformKind::Matrix, &matrix.to_2d())
    }

    /// `translate(x y)`
    pub fn translate(x: f64, y: f64) -> Self {
        Self::new(TransformKind::Translate, &[x, y])
    }

    /// `scale(x y)`
    pub fn scale(x: f64, y: f64) -> Self {
        Self::new(TransformKind::Scale, &[x, y])
    }

    /// `rotate(degrees x y)`, about the point `(x, y)`.
    pub fn rotate(degrees: f64, x: f64, y: f64) -> Self {
        Self::new(TransformKind::Rotate, &[degrees, x, y])
    }

    /// `skewX(degrees)`
    pub fn skew_x(degrees: f64) -> Self {
        Self::new(TransformKind::SkewX, &[degrees])
    }

    /// `skewY(degrees)`
    pub fn skew_y(degrees: f64) -> Self {
        Self::new(TransformKind::SkewY, &[degrees])
    }

    /// Which function this is.
    pub fn kind(&self) -> TransformKind {
        self.kind
    }

    /// The angle of a rotation or skew in degrees, and 0 for the other kinds.
    pub fn angle(&self) -> f64 {
        use TransformKind::{Rotate, SkewX, SkewY};
        if matches!(self.kind, Rotate | SkewX | SkewY) { self.values[0].into() } else { 0.0 }
    }

    /// The centre of a rotation, and zero for the other kinds.
    pub fn center(&self) -> Point {
        match (self.kind, self.values) {
            (TransformKind::Rotate, [_, x, y, ..]) => Point::new(x.into(), y.into()),
            _ => Point::zero(),
        }
    }

    /// The function's matrix.
    pub fn matrix(&self) -> Matrix {
        let mut matrix = Matrix::IDENTITY;
        self.apply_to(&mut matrix);
        matrix
    }

    /// Post-multiplies `matrix` by this function.
    #[inline]
    pub(super) fn apply_to(&self, matrix: &mut Matrix) {
        let values @ [first, second, ..] = self.values.map(f64::from);
        match self.kind {
            TransformKind::Matrix => matrix.multiply_2d(values),
            TransformKind::Translate => matrix.translate(Vector3::new(first, second, 0.0)),
            TransformKind::Scale => matrix.scale([first, second, 1.0]),
            TransformKind::Rotate => matrix.rotate_about(self.center(), first),
            TransformKind::SkewX => matrix.skew([first, 0.0]),
            TransformKind::SkewY => matrix.skew([0.0, first]),
        }
    }

    /// The CSS function that this maps to.
    ///
    /// <https://drafts.csswg.org/css-transforms-1/#svg-transform-functions>
    #[inline]
    pub(super) fn to_function(self) -> Function {
        let [first, second, ..] = self.values.map(f64::from);
        match self.kind {
            TransformKind::Matrix => Function::Matrix(self.values),
            TransformKind::Translate => {
                let [x, y] = [first, second].map(LengthPercentage::px);
                Function::Translate(FunctionName::Translate, Translate::new(x, y, 0.0))
            }
            TransformKind::Scale => {
                Function::Scale(FunctionName::Scale, Scale([first, second, 1.0]))
            }
            TransformKind::Rotate if self.center() == Point::zero() => Function::Rotate(
                FunctionName::Rotate,
                Rotate { degrees: first, ..Rotate::default() },
            ),
            TransformKind::Rotate => Function::RotateAbout(first, self.center()),
            TransformKind::SkewX => Function::Skew(FunctionName::SkewX, [first, 0.0]),
            TransformKind::SkewY => Function::Skew(FunctionName::SkewY, [0.0, first]),
        }
    }

    /// The closest attribute function: a matrix where no other kind fits.
    pub(super) fn from_function(function: &Function, size: Size) -> Self {
        match *function {
            Function::Translate(_, ref by) => {
                Self::translate(by.x.resolve(size.width), by.y.resolve(size.height))
            }
            Function::Scale(_, Scale([x, y, _])) => Self::scale(x, y),
            Function::Rotate(_, Rotate { axis, degrees }) if axis == Rotate::Z_AXIS => {
                Self::rotate(degrees, 0.0, 0.0)
            }
            Function::RotateAbout(degrees, center) => Self::rotate(degrees, center.x, center.y),
            Function::Skew(FunctionName::SkewY, [_, degrees]) => Self::skew_y(degrees),
            Function::Skew(_, [degrees, 0.0]) => Self::skew_x(degrees),
            _ => Self::from_matrix(function.matrix(size)),
        }
    }
}

impl Default for Transform {
    fn default() -> Self {
        Self::from_matrix(Matrix::IDENTITY)
    }
}

impl fmt::Display for Transform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = match self.kind {
            TransformKind::Matrix => 6,
            TransformKind::Rotate if self.center() != Point::zero() => 3,
            TransformKind::Translate | TransformKind::Scale => 2,
            _ => 1,
        };
        f.write_str(self.kind.css_name())?;
        for (index, value) in self.values[..count].iter().enumerate() {
            // Adding zero drops the sign of a negative zero.
            write!(f, "{}{}", if index == 0 { '(' } else { ' ' }, value + 0.0)?;
        }
        f.write_str(")")
    }
}
