//! What the arena stores for each node.

use std::num::NonZeroU32;

use swivel_style::ElementId;

use super::attributes::Span;
use super::name::NameId;
use super::text::Text;

/// Any node of a [`Dom`](super::Dom): an element, text, a comment or the document itself.
///
/// An [`ElementId`] converts into one, and the methods that take a node take either.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(NonZeroU32);

/// Elements have an arena of their own, so that their ids are dense.
pub(super) enum Slot {
    Element(usize),
    Other(usize),
}

impl NodeId {
    /// The document node, the parent of the root element.
    pub const DOCUMENT: Self = Self::from_slot(Slot::Other(0));

    #[inline]
    pub(super) const fn from_slot(slot: Slot) -> Self {
        let bits = match slot {
            Slot::Element(index) => 2 * index + 1,
            Slot::Other(index) => 2 * index,
        };
        Self(NonZeroU32::MIN.saturating_add(bits as u32))
    }

    #[inline]
    pub(super) fn slot(self) -> Slot {
        let bits = self.0.get() as usize - 1;
        if bits % 2 == 1 { Slot::Element(bits / 2) } else { Slot::Other(bits / 2) }
    }

    /// The element that this node is, if it is one.
    #[inline]
    pub fn as_element(self) -> Option<ElementId> {
        match self.slot() {
            Slot::Element(index) => Some(ElementId::new(index as u32)),
            Slot::Other(_) => None,
        }
    }
}

impl From<ElementId> for NodeId {
    #[inline]
    fn from(element: ElementId) -> Self {
        Self::from_slot(Slot::Element(element.index()))
    }
}

/// The kinds of node. Document types are not kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeKind {
    /// [`NodeId::DOCUMENT`].
    Document,
    /// A holder of nodes outside the document. Inserting it inserts its children.
    Fragment,
    /// An element.
    Element,
    /// Text, CDATA sections included.
    Text,
    /// A comment.
    Comment,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Links {
    pub(super) parent: Option<NodeId>,
    pub(super) previous: Option<NodeId>,
    pub(super) next: Option<NodeId>,
    pub(super) first_child: Option<NodeId>,
    pub(super) last_child: Option<NodeId>,
}

/// Where an element stands in its file. Both lines are 0 for an element made after loading.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lines {
    /// The line of the start tag's `<`.
    pub(crate) tag: u32,
    /// The line of the start tag's `>`, where the content begins.
    pub(crate) content: u32,
}

#[derive(Clone, Debug)]
pub(super) struct ElementNode {
    pub(super) links: Links,
    pub(super) name: NameId,
    pub(super) lines: Lines,
    pub(super) attributes: Span,
}

#[derive(Clone, Debug)]
pub(super) struct OtherNode {
    pub(super) links: Links,
    pub(super) kind: NodeKind,
    pub(super) text: Text,
}
