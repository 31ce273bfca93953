//! Values with every length in px and every angle in degrees. Percentages are kept until the
//! reference box is known.

mod angle;
pub(crate) mod boxed_matrix;
pub(crate) mod function;
pub(crate) mod individual;
mod keywords;
pub(crate) mod length;
mod position;
mod transform;
pub(crate) mod value;

pub use crate::motion::computed::{OffsetPath, OffsetPosition, OffsetRotate};
pub use crate::motion::{CoordBox, Ray};
pub use crate::shape::computed::BasicShape;
pub use crate::shape::{FillRule, ellipse, rounded_rect};
pub(crate) use angle::Degrees;
pub use individual::{Rotate, Scale, Translate};
pub use keywords::{BackfaceVisibility, TransformBox, TransformStyle};
pub use length::LengthPercentage;
pub use position::{Position, TransformOrigin};
pub use transform::Transform;
