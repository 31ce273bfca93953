//! A document tree that [`swivel_style`] can style, and the loading of HTML and XML into it.
//!
//! ```
//! use swivel_dom::{Dom, Format};
//!
//! let (dom, _warnings) = Dom::parse("<p id=greeting>Hello", Format::Html)?;
//! let paragraph = dom.element_by_id("greeting").unwrap();
//! assert_eq!(dom.text_content(paragraph), "Hello");
//! # Ok::<(), swivel_dom::Error>(())
//! ```
//!
//! The files that a document refers to come through [`Resources`], from a [`ResourceLoader`].

mod arena;
mod error;
pub mod hints;
pub mod limits;
mod load;
pub mod read;
mod resources;

pub use arena::{Dom, Edge, FlatChildNodes, NodeId, NodeKind};
pub use error::{Error, ErrorKind, Warning};
pub use load::{ElementSpan, Format, SheetInstruction, XmlSource};
pub use resources::{FileLoader, Resource, ResourceLoader, Resources};
pub use url::Url;
