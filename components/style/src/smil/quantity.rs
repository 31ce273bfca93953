//! The arithmetic that an animation function needs of its values.

/// Where two values do not combine, a sum is the second, and an interpolation flips halfway.
pub(super) trait Quantity {
    fn plus(&self, other: &Self) -> Self;

    /// The sum of `count` of these. That of none is the neutral element for addition.
    fn times(&self, count: f64) -> Self;

    fn towards(&self, other: &Self, fraction: f64) -> Self;
}
