//! The values of CSS Transforms: parsing, serialization, matrices and interpolation.
//!
//! Text parses to a [`SpecifiedValue`], which computes in a [`Context`] to a [`ComputedValue`].
//! An element's ten computed values make its [`Transforms`], and those give a [`Matrix`] once the
//! reference box is known. Nothing here knows of documents or selectors.
//!
//! ```
//! use swivel_values::{Context, Property, Size, SpecifiedValue, Transforms};
//!
//! let specified = SpecifiedValue::parse_str(Property::Transform, "translate(50%, 2EM) scale(200%)")?;
//! assert_eq!(specified.to_string(), "translate(50%, 2em) scale(2)");
//!
//! let computed = specified.compute(&Context::default());
//! assert_eq!(computed.to_string(), "translate(50%, 32px) scale(2)");
//!
//! let mut transforms = Transforms::default();
//! transforms.set(computed);
//! let resolved = transforms.resolved(Property::Transform, Some(Size::new(200.0, 100.0)));
//! assert_eq!(resolved, "matrix(2, 0, 0, 2, 100, 32)");
//! # Ok::<(), swivel_values::ParseError>(())
//! ```

mod animation;
pub mod computed;
mod context;
mod easing;
mod error;
mod function_name;
mod keyword;
mod math;
mod matrix;
mod motion;
mod path;
mod property;
mod scanner;
mod serialize;
mod shape;
pub mod specified;
mod steps;
pub mod svg;
mod syntax;
mod transforms;
mod unit;

pub use {cssparser, euclid, kurbo};

pub use animation::{Animate, Composite, Interpolation};
pub use computed::value::ComputedValue;
pub use context::{Context, FontMetrics};
pub use easing::Easing;
pub use error::ParseError;
pub use matrix::Matrix;
pub use motion::Motion;
pub use property::Property;
pub use specified::value::SpecifiedValue;
pub use steps::Step;
pub use transforms::Transforms;

/// A point in CSS pixels.
pub type Point = euclid::default::Point2D<f64>;
/// A size in CSS pixels.
pub type Size = euclid::default::Size2D<f64>;
/// A rectangle in CSS pixels.
pub type Rect = euclid::default::Rect<f64>;

type Vector3 = euclid::default::Vector3D<f64>;
