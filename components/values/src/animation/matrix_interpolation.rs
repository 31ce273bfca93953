//! Interpolation of two matrices.
//!
//! <https://drafts.csswg.org/css-transforms-1/#matrix-interpolation>

use super::decompose::{NO_PERSPECTIVE, Planar, Spatial};
use super::quaternion::Slerp;
use super::{lerp, lerp_each};
use crate::Matrix;

const HALF_TURN: f64 = 180.0;

/// The way from one matrix to another, with both already decomposed.
#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "a box would allocate when sampling against a box")]
pub(super) enum MatrixInterpolation {
    Planar([Planar; 2]),
    Spatial([Spatial; 2], Slerp),
}

impl MatrixInterpolation {
    /// `None` if either matrix is singular.
    pub(super) fn new(from: &Matrix, to: &Matrix) -> Option<Self> {
        if from.is_2d() && to.is_2d() {
            let (from, mut to) = (Planar::new(from)?, Planar::new(to)?);
            let turn = to.degrees - from.degrees;
            if turn.abs() > HALF_TURN {
                to.degrees -= (2.0 * HALF_TURN).copysign(turn);
            }
            return Some(Self::Planar([from, to]));
        }
        let (from, to) = (Spatial::new(from)?, Spatial::new(to)?);
        Some(Self::Spatial([from, to], Slerp::new(from.rotation, to.rotation)))
    }

    pub(super) fn is_affine(&self) -> bool {
        match self {
            Self::Planar(_) => true,
            Self::Spatial(ends, _) => ends.iter().all(|end| end.perspective == NO_PERSPECTIVE),
        }
    }

    /// Post-multiplies `matrix` by the sample at `progress`.
    #[inline]
    pub(super) fn apply_to(&self, matrix: &mut Matrix, progress: f64) {
        match self {
            Self::Planar([from, to]) => {
                let sample = Planar {
                    translation: lerp_each(&[from.translation, to.translation], progress),
                    degrees: lerp(from.degrees, to.degrees, progress),
                    skew: lerp(from.skew, to.skew, progress),
                    scale: lerp_each(&[from.scale, to.scale], progress),
                };
                matrix.multiply_2d(sample.recompose());
            }
            Self::Spatial([from, to], rotation) => {
                let sample = Spatial {
                    perspective: lerp_each(&[from.perspective, to.perspective], progress),
                    translation: lerp_each(&[from.translation, to.translation], progress),
                    rotation: rotation.sample(progress),
                    skew: lerp_each(&[from.skew, to.skew], progress),
                    scale: lerp_each(&[from.scale, to.scale], progress),
                };
                sample.apply_to(matrix);
            }
        }
    }
}

/// `None` if either matrix is singular.
pub(super) fn accumulate_matrices(underlying: &Matrix, value: &Matrix) -> Option<Matrix> {
    let mut matrix = Matrix::IDENTITY;
    Spatial::new(underlying)?.accumulate(&Spatial::new(value)?).apply_to(&mut matrix);
    Some(matrix.finite())
}
