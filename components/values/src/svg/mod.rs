//! SVG attributes: path data, `viewBox`, and `transform` with its DOM objects.
//!
//! <https://drafts.csswg.org/css-transforms-1/#svg-transform>
//!
//! ```
//! use swivel_values::svg::{Transform, TransformList};
//!
//! let mut list = TransformList::parse("translate(10,20)scale(2)")?;
//! list.push(Transform::rotate(90.0, 5.0, 5.0));
//! assert_eq!(list.to_string(), "translate(10 20) scale(2 2) rotate(90 5 5)");
//! list.consolidate();
//! assert_eq!(list.to_string(), "matrix(0 2 -2 0 30 20)");
//! # Ok::<(), swivel_values::ParseError>(())
//! ```

mod list;
mod parse;
mod transform;
mod view_box;

pub use crate::path::{MeasuredPath, PathData, PathPoint};
pub use list::TransformList;
pub(crate) use parse::skip_separator;
pub use transform::{Transform, TransformKind};
pub use view_box::ViewBox;
