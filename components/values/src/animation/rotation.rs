//! Interpolating and adding rotations given by axis and angle.
//!
//! <https://drafts.csswg.org/css-transforms-2/#interpolation-of-transform-functions>

use super::lerp;
use super::quaternion::{Quaternion, Slerp};
use crate::computed::Rotate;
use crate::serialize::finite;
use crate::{Matrix, Vector3};

/// Unit axes that are nearer than this are the same axis.
const SAME_AXIS: f64 = 1e-6;

/// The way from one rotation to another, prepared for sampling.
#[derive(Clone, Debug)]
pub(super) enum RotationInterpolation {
    /// The angle changes about one axis, so whole turns count.
    About { axis: Vector3, degrees: [f64; 2] },
    /// The axis changes too.
    Spherical(Box<Slerp>),
}

impl RotationInterpolation {
    pub(super) fn new(from: Rotate, to: Rotate) -> Self {
        match common_axis(from, to) {
            Some((axis, degrees)) => Self::About { axis, degrees },
            None => {
                let [start, end] = [from, to].map(Quaternion::from_rotation);
                Self::Spherical(Box::new(Slerp::new(start, end)))
            }
        }
    }

    #[inline]
    pub(super) fn sample(&self, progress: f64) -> Rotate {
        match *self {
            Self::About { axis, degrees: [from, to] } => {
                Rotate { axis, degrees: finite(lerp(from, to, progress)) }
            }
            Self::Spherical(ref path) => path.sample(progress).to_rotation(),
        }
    }

    #[inline]
    pub(super) fn apply_to(&self, matrix: &mut Matrix, progress: f64) {
        match *self {
            Self::About { axis, degrees: [from, to] } => {
                matrix.rotate(axis, lerp(from, to, progress))
            }
            Self::Spherical(ref path) => matrix.multiply_linear(path.sample(progress).to_axes()),
        }
    }
}

/// The rotation by `second` and then `first`.
pub(super) fn add_rotations(first: Rotate, second: Rotate) -> Rotate {
    match common_axis(first, second) {
        Some((axis, [a, b])) => Rotate { axis, degrees: finite(a + b) },
        None => {
            let product = Quaternion::from_rotation(first) * Quaternion::from_rotation(second);
            // The round trip through the axes picks the equivalent rotation of at most half a turn.
            Quaternion::from_axes(product.to_axes()).to_rotation()
        }
    }
}

/// The unit axis that both rotations can be expressed about, with their angles. A rotation by
/// nothing takes the other's axis.
fn common_axis(a: Rotate, b: Rotate) -> Option<(Vector3, [f64; 2])> {
    let normalized = |rotate: Rotate| match rotate.axis.try_normalize() {
        Some(axis) => (axis, rotate.degrees),
        None => (Rotate::Z_AXIS, 0.0),
    };
    let ((a_axis, a_degrees), (b_axis, b_degrees)) = (normalized(a), normalized(b));
    let axis = match (a_degrees, b_degrees) {
        _ if (a_axis - b_axis).length() < SAME_AXIS => a_axis,
        (0.0, 0.0) => Rotate::Z_AXIS,
        (0.0, _) => b_axis,
        (_, 0.0) => a_axis,
        _ => return None,
    };
    Some((axis, [a_degrees, b_degrees]))
}
