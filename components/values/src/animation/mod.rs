//! Interpolation, addition and accumulation.
//!
//! <https://drafts.csswg.org/css-values-4/#combining-values>

mod animate;
mod composite;
mod decompose;
mod interpolation;
mod list;
mod matrix_interpolation;
mod mix;
mod pair;
mod quaternion;
mod rotation;

pub use animate::Animate;
pub use composite::Composite;
pub use interpolation::Interpolation;
pub(crate) use mix::Mix;

/// From here on, a discrete animation shows its end value.
pub(crate) const DISCRETE_FLIP: f64 = 0.5;

/// Exact at progress 0, and when both ends are the same.
#[inline]
pub(crate) fn lerp(from: f64, to: f64, progress: f64) -> f64 {
    if progress == 1.0 { to } else { from + (to - from) * progress }
}

#[inline]
fn lerp_each<const N: usize>([from, to]: &[[f64; N]; 2], progress: f64) -> [f64; N] {
    std::array::from_fn(|index| lerp(from[index], to[index], progress))
}

/// The end that a discrete animation shows.
#[inline]
fn nearer<T>([from, to]: &[T; 2], progress: f64) -> &T {
    if progress < DISCRETE_FLIP { from } else { to }
}

/// Accumulates numbers whose neutral value is 1, as scale factors are.
fn accumulate_factors<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    std::array::from_fn(|index| a[index] + b[index] - 1.0)
}
