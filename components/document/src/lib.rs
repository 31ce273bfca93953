//! The bundled host.

#![allow(dead_code, unused_imports)]

mod dom;
mod error;
pub mod limits;
mod load;

pub use dom::{Attribute, Dom, NodeId, NodeKind, namespace};
pub use error::{Error, ErrorKind, Warning};
pub use load::Format;

/// An element's position in its document's arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ElementId(u32);

impl ElementId {
    /// The element at this position.
    pub const fn new(index: u32) -> Self {
        Self(index)
    }

    /// The position.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}
