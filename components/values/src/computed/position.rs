//! The computed values of `transform-origin` and `perspective-origin`.
//!
//! <https://drafts.csswg.org/css-transforms-1/#transform-origin-property>
//! <https://drafts.csswg.org/css-transforms-2/#perspective-origin-property>

use super::LengthPercentage;
use crate::serialize::{Css, ToCss, display_as_css, finite};
use crate::unit::Unit;
use crate::{Point, Rect, Size};

/// A point given by its offsets from the top left corner of a box, as `perspective-origin` is.
#[derive(Clone, Debug, PartialEq)]
pub struct Position {
    pub(crate) x: LengthPercentage,
    pub(crate) y: LengthPercentage,
}

impl Position {
    pub(crate) const CENTER: Self = Self::new(LengthPercentage::HALF, LengthPercentage::HALF);

    /// The position with these offsets.
    pub const fn new(x: LengthPercentage, y: LengthPercentage) -> Self {
        Self { x, y }
    }

    /// The horizontal offset.
    pub fn x(&self) -> &LengthPercentage {
        &self.x
    }

    /// The vertical offset.
    pub fn y(&self) -> &LengthPercentage {
        &self.y
    }

    /// The point, in the space that `reference_box` is given in.
    pub fn resolve(&self, reference_box: Rect) -> Point {
        let Rect { origin, size } = reference_box;
        Point::new(origin.x + self.x.resolve(size.width), origin.y + self.y.resolve(size.height))
    }

    pub(crate) fn has_percentage(&self) -> bool {
        self.x.has_percentage() || self.y.has_percentage()
    }

    pub(crate) fn in_px(&self, size: Size, round: fn(f64) -> f64) -> Self {
        let Point { x, y, .. } = self.resolve(Rect::from_size(size));
        Self::new(LengthPercentage::px(round(x)), LengthPercentage::px(round(y)))
    }
}

impl ToCss for Position {
    fn to_css(&self, css: &mut Css) {
        css.list([&self.x, &self.y], " ");
    }
}

/// The value of `transform-origin`: the point that the transform turns and scales about.
#[derive(Clone, Debug, PartialEq)]
pub struct TransformOrigin {
    pub(crate) position: Position,
    z: f32,
}

impl TransformOrigin {
    pub(crate) const CENTER: Self = Self { position: Position::CENTER, z: 0.0 };

    /// The origin at `position`, `z` px in front of the element.
    pub fn new(position: Position, z: f64) -> Self {
        Self { position, z: finite(z) as f32 }
    }

    /// Where the origin is in the reference box.
    pub fn position(&self) -> &Position {
        &self.position
    }

    /// How far the origin is in front of the element, in px.
    pub fn z(&self) -> f64 {
        self.z.into()
    }
}

impl ToCss for TransformOrigin {
    fn to_css(&self, css: &mut Css) {
        css.value(&self.position);
        if self.z != 0.0 {
            css.text(" ").dimension(self.z, Unit::Px);
        }
    }
}

display_as_css!(Position, TransformOrigin);
