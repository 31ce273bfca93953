//! Moving about the tree. Nothing here recurses.

use std::iter::successors;

use swivel_style::ElementId;

use super::node::Slot;
use super::{Dom, NodeId};

/// A step of a depth-first walk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// Before a node's children.
    Enter(NodeId),
    /// After them.
    Leave(NodeId),
}

impl Dom {
    /// The root element.
    pub fn root(&self) -> Option<ElementId> {
        self.first_child(NodeId::DOCUMENT)
    }

    /// The parent node.
    #[inline]
    pub fn parent_node(&self, node: impl Into<NodeId>) -> Option<NodeId> {
        self.links(node).parent
    }

    /// The node before this one under the same parent.
    #[inline]
    pub fn previous_node(&self, node: impl Into<NodeId>) -> Option<NodeId> {
        self.links(node).previous
    }

    /// The node after this one under the same parent.
    #[inline]
    pub fn next_node(&self, node: impl Into<NodeId>) -> Option<NodeId> {
        self.links(node).next
    }

    /// The child nodes, text and comments included.
    #[inline]
    pub fn child_nodes(&self, node: impl Into<NodeId>) -> impl Iterator<Item = NodeId> {
        successors(self.links(node).first_child, |&child| self.next_node(child))
    }

    pub(crate) fn last_node(&self, parent: NodeId) -> Option<NodeId> {
        self.links(parent).last_child
    }

    /// How many elements there are from this one up to the root, out of template content too.
    pub(crate) fn depth(&self, element: ElementId) -> usize {
        let above = |&element: &ElementId| {
            let parent = self.parent_node(element)?;
            parent.as_element().or_else(|| self.fragment_host(parent))
        };
        successors(Some(element), above).count()
    }

    /// The parent, if it is an element.
    #[inline]
    pub fn parent(&self, node: impl Into<NodeId>) -> Option<ElementId> {
        self.parent_node(node)?.as_element()
    }

    /// The first child that is an element.
    #[inline]
    pub fn first_child(&self, node: impl Into<NodeId>) -> Option<ElementId> {
        self.element_forwards(self.links(node).first_child)
    }

    /// The last child that is an element.
    #[inline]
    pub fn last_child(&self, node: impl Into<NodeId>) -> Option<ElementId> {
        self.element_backwards(self.links(node).last_child)
    }

    /// The nearest element before this node under the same parent.
    #[inline]
    pub fn previous_sibling(&self, node: impl Into<NodeId>) -> Option<ElementId> {
        self.element_backwards(self.previous_node(node))
    }

    /// The nearest element after this node under the same parent.
    #[inline]
    pub fn next_sibling(&self, node: impl Into<NodeId>) -> Option<ElementId> {
        self.element_forwards(self.next_node(node))
    }

    /// The children that are elements.
    #[inline]
    pub fn children(&self, node: impl Into<NodeId>) -> impl Iterator<Item = ElementId> {
        self.child_nodes(node).filter_map(NodeId::as_element)
    }

    /// The elements around a node, nearest first.
    pub fn ancestors(&self, node: impl Into<NodeId>) -> impl Iterator<Item = ElementId> {
        successors(self.parent(node), |&element| self.parent(element))
    }

    /// The elements inside a node, in document order.
    pub fn descendants(&self, node: impl Into<NodeId>) -> impl Iterator<Item = ElementId> {
        let top = node.into();
        successors(self.first_child(top), move |&element| self.following(element, top))
    }

    /// The element after this one in document order, inside `top`.
    #[inline]
    pub(super) fn following(&self, element: ElementId, top: NodeId) -> Option<ElementId> {
        self.first_child(element).or_else(|| {
            let around = successors(Some(element), |&inner| self.parent(inner));
            around.take_while(|&it| top != it.into()).find_map(|it| self.next_sibling(it))
        })
    }

    /// Every element in the document, in the order of `querySelectorAll("*")`.
    pub fn elements(&self) -> impl Iterator<Item = ElementId> {
        self.descendants(NodeId::DOCUMENT)
    }

    /// Whether `node` is `ancestor` or lies inside it.
    pub fn contains(&self, ancestor: impl Into<NodeId>, node: impl Into<NodeId>) -> bool {
        let ancestor = ancestor.into();
        successors(Some(node.into()), |&node| self.parent_node(node)).any(|node| node == ancestor)
    }

    /// Whether a node is in the document, or in a shadow tree whose host is.
    pub fn is_connected(&self, node: impl Into<NodeId>) -> bool {
        self.shadow_including_ancestors(node.into()).last() == Some(NodeId::DOCUMENT)
    }

    /// A node and all the nodes inside it, in document order.
    pub fn subtree(&self, top: impl Into<NodeId>) -> impl Iterator<Item = NodeId> {
        self.traverse(top).filter_map(|edge| match edge {
            Edge::Enter(node) => Some(node),
            Edge::Leave(_) => None,
        })
    }

    /// Enters and leaves a node and all the nodes inside it, in document order.
    pub fn traverse(&self, top: impl Into<NodeId>) -> impl Iterator<Item = Edge> {
        let top = top.into();
        successors(Some(Edge::Enter(top)), move |&edge| match edge {
            Edge::Enter(node) => {
                Some(self.links(node).first_child.map_or(Edge::Leave(node), Edge::Enter))
            }
            Edge::Leave(node) if node == top => None,
            Edge::Leave(node) => {
                let links = self.links(node);
                links.next.map(Edge::Enter).or(links.parent.map(Edge::Leave))
            }
        })
    }

    #[inline]
    fn element_forwards(&self, mut from: Option<NodeId>) -> Option<ElementId> {
        while let Slot::Other(index) = from?.slot() {
            from = self.others[index].links.next;
        }
        from?.as_element()
    }

    #[inline]
    fn element_backwards(&self, from: Option<NodeId>) -> Option<ElementId> {
        successors(from, |&node| self.previous_node(node)).find_map(NodeId::as_element)
    }
}
