//! The numbers by which JavaScript names nodes.

use rustc_hash::FxHashMap;
use swivel_document::{Dom, ElementId, NodeId};

use crate::error::bad_argument;

/// An element's id, or a negative number for any other node.
pub(crate) type Handle = i32;

const DOCUMENT: Handle = -1;

/// The nodes that are no elements.
#[derive(Default)]
pub(crate) struct Handles {
    nodes: Vec<NodeId>,
    by_node: FxHashMap<NodeId, Handle>,
}

impl Handles {
    pub(crate) fn of(&mut self, node: NodeId) -> Handle {
        let add = || {
            self.nodes.push(node);
            DOCUMENT - self.nodes.len() as Handle
        };
        node.as_element().map_or_else(|| *self.by_node.entry(node).or_insert_with(add), of_element)
    }

    pub(crate) fn node(&self, handle: Handle, dom: &Dom) -> napi::Result<NodeId> {
        match handle {
            0.. => element(handle, dom).map(NodeId::from),
            DOCUMENT => Ok(NodeId::DOCUMENT),
            _ => self.nodes.get((DOCUMENT - 1 - handle) as usize).copied().ok_or_else(unknown),
        }
    }
}

pub(crate) fn of_element(element: ElementId) -> Handle {
    element.index() as Handle
}

pub(crate) fn element(handle: Handle, dom: &Dom) -> napi::Result<ElementId> {
    let index = u32::try_from(handle).ok().filter(|&it| (it as usize) < dom.element_id_limit());
    index.map(ElementId::new).ok_or_else(unknown)
}

fn unknown() -> napi::Error {
    bad_argument("the document has no such node")
}
