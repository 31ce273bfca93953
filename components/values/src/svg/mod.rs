//! The SVG `transform` attribute and its DOM objects (section 7).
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

pub use list::TransformList;
pub use transform::{Transform, TransformKind};
pub use view_box::ViewBox;
