//! Interpolation of one pair of functions.
//!
//! <https://drafts.csswg.org/css-transforms-1/#interpolation-of-transform-functions>

use std::sync::Arc;

use super::list::{as_lists, match_lists};
use super::rotation::RotationInterpolation;
use super::{Mix, lerp, lerp_each};
use crate::computed::function::{Function, inverse_depth};
use crate::computed::length::LengthInterpolation;
use crate::computed::{LengthPercentage, Scale, Transform, Translate};
use crate::function_name::FunctionName;
use crate::serialize::finite;
use crate::{Matrix, Point, Size, Vector3};

/// The way between two offsets or positions, prepared for sampling.
#[derive(Clone, Debug)]
pub(super) struct TranslationInterpolation {
    x: LengthInterpolation,
    y: LengthInterpolation,
    z: [f64; 2],
}

impl TranslationInterpolation {
    pub(super) fn new(from: &Translate, to: &Translate) -> Self {
        let (x, y) =
            (LengthInterpolation::new(&from.x, &to.x), LengthInterpolation::new(&from.y, &to.y));
        Self { x, y, z: [from.z(), to.z()] }
    }

    /// Between two zeros in a function, the result has the unit of the end value, as
    /// web-platform-tests expect: `0%` to `0px` gives `0px`.
    fn between_arguments(from: &Translate, to: &Translate) -> Self {
        let path = |from: &LengthPercentage, to: &LengthPercentage| {
            LengthInterpolation::new(if from.is_zero() && to.is_zero() { to } else { from }, to)
        };
        Self { x: path(&from.x, &to.x), y: path(&from.y, &to.y), z: [from.z(), to.z()] }
    }

    #[inline]
    pub(super) fn sample(&self, progress: f64) -> Translate {
        let z = lerp(self.z[0], self.z[1], progress);
        Translate::new(self.x.sample(progress), self.y.sample(progress), z)
    }

    #[inline]
    pub(super) fn apply_to(&self, matrix: &mut Matrix, progress: f64, size: Size) {
        matrix.translate(Vector3::new(
            self.x.resolve(progress, size.width),
            self.y.resolve(progress, size.height),
            lerp(self.z[0], self.z[1], progress),
        ));
    }
}

/// The way from one function to another, prepared for sampling.
#[derive(Clone, Debug)]
pub(super) enum Pair {
    Translate(FunctionName, TranslationInterpolation),
    Scale(FunctionName, [[f64; 3]; 2]),
    Rotate(FunctionName, RotationInterpolation),
    /// Degrees and a centre at each end.
    RotateAbout([[f64; 3]; 2]),
    Skew(FunctionName, [[f64; 2]; 2]),
    /// The inverse depths, which is what interpolating the matrices comes to.
    Perspective([f64; 2]),
    Matrix(Arc<Mix>),
}

impl Pair {
    /// The pairs for two lists. `None` if a singular matrix makes the animation discrete.
    pub(super) fn for_lists(from: &Transform, to: &Transform) -> Option<Box<[Self]>> {
        let (matched, rest) = match_lists(from, to);
        let matched = matched.iter().map(|(kind, [from, to])| Self::new(*kind, from, to));
        matched.chain(rest.map(|rest| Mix::interpolating(rest).map(Self::Matrix))).collect()
    }

    fn new(kind: FunctionName, from: &Function, to: &Function) -> Option<Self> {
        use Function as F;
        Some(match (from, to) {
            (F::Translate(_, a), F::Translate(_, b)) => {
                Self::Translate(kind, TranslationInterpolation::between_arguments(a, b))
            }
            (F::Scale(_, a), F::Scale(_, b)) => Self::Scale(kind, [a.0, b.0]),
            (F::Rotate(_, a), F::Rotate(_, b)) => {
                Self::Rotate(kind, RotationInterpolation::new(*a, *b))
            }
            (F::RotateAbout(a, p), F::RotateAbout(b, q)) => {
                Self::RotateAbout([[*a, p.x, p.y], [*b, q.x, q.y]])
            }
            (F::Skew(_, a), F::Skew(_, b)) => Self::Skew(kind, [*a, *b]),
            (F::Perspective(a), F::Perspective(b)) => {
                Self::Perspective([*a, *b].map(inverse_depth))
            }
            _ => Self::Matrix(Mix::interpolating(as_lists([from, to]))?),
        })
    }

    #[inline]
    pub(super) fn sample(&self, progress: f64) -> Function {
        match self {
            Self::Translate(kind, path) => Function::Translate(*kind, path.sample(progress)),
            Self::Scale(kind, ends) => {
                Function::Scale(*kind, Scale(lerp_each(ends, progress).map(finite)))
            }
            Self::Rotate(kind, path) => Function::Rotate(*kind, path.sample(progress)),
            Self::RotateAbout(ends) => {
                let [degrees, x, y] = lerp_each(ends, progress).map(finite);
                Function::RotateAbout(degrees, Point::new(x, y))
            }
            Self::Skew(kind, ends) => Function::Skew(*kind, lerp_each(ends, progress).map(finite)),
            Self::Perspective([from, to]) => perspective(lerp(*from, *to, progress)),
            Self::Matrix(mix) => Function::Mix(mix.clone(), progress),
        }
    }

    /// Post-multiplies `matrix` by the sample, without building it.
    #[inline]
    pub(super) fn apply_to(&self, matrix: &mut Matrix, progress: f64, size: Size) {
        match self {
            Self::Translate(_, path) => path.apply_to(matrix, progress, size),
            Self::Scale(_, ends) => matrix.scale(lerp_each(ends, progress)),
            Self::Rotate(_, path) => path.apply_to(matrix, progress),
            Self::RotateAbout(_) => self.sample(progress).apply_to(matrix, size),
            Self::Skew(_, ends) => matrix.skew(lerp_each(ends, progress)),
            Self::Perspective([from, to]) => {
                matrix.perspective(lerp(*from, *to, progress).clamp(0.0, 1.0));
            }
            Self::Matrix(mix) => mix.apply_to(matrix, progress, size),
        }
    }
}

/// The `perspective()` with this inverse depth. Past infinite depth it stays `none`.
pub(super) fn perspective(inverse_depth: f64) -> Function {
    Function::Perspective((inverse_depth > 0.0).then(|| finite(inverse_depth.recip())))
}
