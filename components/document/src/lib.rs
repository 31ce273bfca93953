//! Loads HTML and SVG files, and gives the transforms that a browser would compute for them.
//!
//! ```
//! use swivel_document::{Document, Format, Options};
//! use swivel_document::values::Property;
//!
//! let page = "<!DOCTYPE html><div id=card style='width: 200px; transform: translateX(50%)'>";
//! let mut document = Document::parse(page, Format::Html, &Options::new())?;
//! let card = document.dom().element_by_id("card").unwrap();
//!
//! let resolved = document.styled()?.geometry().resolved(card, Property::Transform);
//! assert_eq!(resolved.as_deref(), Some("matrix(1, 0, 0, 1, 100, 0)"));
//!
//! document.set_attribute(card, "style", "rotate: 0.25turn");
//! let resolved = document.styled()?.geometry().resolved(card, Property::Rotate);
//! assert_eq!(resolved.as_deref(), Some("90deg"));
//! # Ok::<(), swivel_document::Error>(())
//! ```
//!
//! This is the bundled host of [`swivel_style`], and uses nothing but its public API.

mod bake;
mod document;
pub mod explain;
mod fonts;
pub mod limits;
mod report;
mod sheets;
mod supports;
mod view;

pub use bake::{Baked, Baker, Folder, Obstacle, TransformAttribute};
#[cfg(feature = "paint")]
pub use document::Rendering;
pub use document::{AnimatedTransformList, Document, Field, Options, Styled, Summarizer, Summary};
pub use swivel_dom::{
    Dom, Error, ErrorKind, FileLoader, Format, NodeId, NodeKind, Resource, ResourceLoader,
    Resources, Url, Warning,
};
pub use swivel_layout::{self as layout, Reason};
#[cfg(feature = "paint")]
pub use swivel_paint as paint;
pub use swivel_style::{self as style, ElementId, namespace};
pub use swivel_values as values;
pub use view::{BoxEdge, ScrollAlignment, View};
