//! Shadow roots. Each is a fragment that its host knows of, and no child of it.
//!
//! <https://dom.spec.whatwg.org/#interface-shadowroot>

use std::iter::successors;

use swivel_style::{ElementId, FlatTree};

use super::{Dom, NodeId, NodeKind};
use crate::{Error, ErrorKind};

#[derive(Clone, Copy, Debug)]
pub(super) struct ShadowRoot {
    pub(super) node: NodeId,
    /// Whether a copy of the host gets a copy of it.
    pub(super) is_clonable: bool,
}

impl Dom {
    /// Gives `host` an empty shadow root, as `attachShadow` does. Open and closed ones style alike,
    /// so there is no mode.
    ///
    /// # Errors
    /// If the element has one already, or is of a kind that cannot have one.
    pub fn attach_shadow(&mut self, host: ElementId) -> Result<NodeId, Error> {
        self.add_shadow_root(host, false)
    }

    /// <https://dom.spec.whatwg.org/#concept-attach-a-shadow-root>
    pub(crate) fn add_shadow_root(
        &mut self,
        host: ElementId,
        is_clonable: bool,
    ) -> Result<NodeId, Error> {
        let refuse = |reason| {
            Err(Error::new(ErrorKind::Hierarchy, format!("`{}` {reason}", self.label(host))))
        };
        if !self.is_html(host) || !is_valid_host_name(self.local_name(host)) {
            return refuse("cannot have a shadow root");
        }
        if self.shadow_root(host).is_some() {
            return refuse("has a shadow root already");
        }
        let node = self.create_fragment();
        self.shadow_roots.insert(host, ShadowRoot { node, is_clonable });
        self.fragment_hosts.insert(node, host);
        Ok(node)
    }

    /// Has the parser put what stands in `template` into a new shadow root of `host`.
    pub(crate) fn attach_declarative_shadow(
        &mut self,
        host: ElementId,
        template: ElementId,
    ) -> bool {
        let is_clonable = self.attribute(template, "shadowrootclonable").is_some();
        self.add_shadow_root(host, is_clonable)
            .map(|root| self.templates.insert(template, root))
            .is_ok()
    }

    /// Whether any element has a shadow root, in the document or not.
    pub fn has_shadow_roots(&self) -> bool {
        !self.shadow_roots.is_empty()
    }

    /// The fragment that holds an element's shadow tree.
    #[inline]
    pub fn shadow_root(&self, host: ElementId) -> Option<NodeId> {
        self.shadow_roots.get(&host).map(|root| root.node)
    }

    /// The element whose shadow root `node` is.
    pub fn host(&self, node: NodeId) -> Option<ElementId> {
        self.fragment_host(node).filter(|&host| self.shadow_root(host) == Some(node))
    }

    /// The host of the shadow tree that a node is in.
    pub fn containing_host(&self, node: impl Into<NodeId>) -> Option<ElementId> {
        let top = self
            .has_shadow_roots()
            .then(|| successors(Some(node.into()), |&it| self.parent_node(it)));
        self.host(top?.last()?)
    }

    /// `node` and the nodes around it, out of shadow roots too.
    pub(super) fn shadow_including_ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        successors(Some(node), |&it| {
            self.parent_node(it).or_else(|| self.host(it).map(NodeId::from))
        })
    }

    /// The elements of a subtree and of all its shadow trees. Each shadow tree comes between its host
    /// and the host's children.
    pub fn shadow_including_elements(
        &self,
        top: impl Into<NodeId>,
    ) -> impl Iterator<Item = ElementId> {
        let top = top.into();
        let mut next = top.as_element().or_else(|| self.first_child(top)).map(|first| (first, top));
        // Where to go on in the trees around the present one.
        let mut suspended = Vec::new();
        std::iter::from_fn(move || {
            let (element, top) = next.or_else(|| suspended.pop())?;
            next = self.following(element, top).map(|following| (following, top));
            if let Some(root) = self.shadow_root(element) {
                suspended.extend(next);
                next = self.first_child(root).map(|first| (first, root));
            }
            Some(element)
        })
    }

    /// The nodes that are rendered in an element: those of its shadow root, those assigned to it as a
    /// slot, or else its own.
    pub fn flat_child_nodes<'a>(
        &'a self,
        flat: FlatTree<'a>,
        element: ElementId,
    ) -> FlatChildNodes<'a> {
        let mut nodes = FlatChildNodes { dom: self, assigned: &[], takes_text: false, next: None };
        match flat.assigned_elements(element) {
            None => {
                nodes.next =
                    self.links(self.shadow_root(element).unwrap_or(element.into())).first_child
            }
            Some(assigned) => {
                nodes.assigned = assigned;
                if flat.takes_text(element) {
                    nodes.takes_text = true;
                    nodes.next =
                        self.containing_host(element).and_then(|host| self.links(host).first_child);
                }
            }
        }
        nodes
    }

    /// The deepest nesting of elements in the flat tree. Slots can make it more than in any one tree.
    pub fn flat_depth(&self, flat: FlatTree<'_>) -> usize {
        let mut open = Vec::from_iter(self.root().map(|root| self.flat_child_nodes(flat, root)));
        let mut deepest = open.len();
        while let Some(children) = open.last_mut() {
            match children.find_map(NodeId::as_element) {
                Some(child) => open.push(self.flat_child_nodes(flat, child)),
                None => drop(open.pop()),
            }
            deepest = deepest.max(open.len());
        }
        deepest
    }
}

/// From [`Dom::flat_child_nodes`].
#[derive(Clone, Debug)]
pub struct FlatChildNodes<'a> {
    dom: &'a Dom,
    /// The elements of a slot that are yet to come.
    assigned: &'a [ElementId],
    /// Whether `next` goes over the children of a slot's host, to find the text between those.
    takes_text: bool,
    next: Option<NodeId>,
}

impl Iterator for FlatChildNodes<'_> {
    type Item = NodeId;

    fn next(&mut self) -> Option<NodeId> {
        while let Some(node) = self.next {
            self.next = self.dom.next_node(node);
            if !self.takes_text || self.dom.kind(node) == NodeKind::Text {
                return Some(node);
            }
            if self.assigned.first().is_some_and(|&element| node == element.into()) {
                break;
            }
        }
        self.assigned.split_off_first().map(|&element| element.into())
    }
}

/// <https://dom.spec.whatwg.org/#valid-shadow-host-name>
fn is_valid_host_name(name: &str) -> bool {
    const BUILT_IN: &str =
        "article aside blockquote body div footer h1 h2 h3 h4 h5 h6 header main nav p section span";
    const RESERVED: &str = "annotation-xml color-profile font-face font-face-format font-face-name font-face-src font-face-uri missing-glyph";
    let is_among = |names: &str| names.split(' ').any(|known| known == name);
    let is_custom = name.starts_with(|c: char| c.is_ascii_lowercase()) && name.contains('-');
    is_among(BUILT_IN) || is_custom && !is_among(RESERVED)
}
