//! Values as an author wrote them: units, keywords and math functions are kept.
//!
//! Each type parses from a [`cssparser::Parser`], displays as the CSSOM serializes it, and
//! computes in a [`Context`](crate::Context). Hosts can build their own properties from them.

mod individual;
pub(crate) mod numeric;
pub(crate) mod position;
mod quantity;
mod signature;
mod simple_list;
mod transform;
pub(crate) mod value;

pub use crate::motion::specified::{OffsetPath, OffsetPosition, OffsetRotate};
pub use crate::shape::specified::BasicShape;
pub use quantity::{Angle, Length, LengthPercentage, Number, Time};
