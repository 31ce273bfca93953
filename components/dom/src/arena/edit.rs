//! Building and changing the tree. Whoever styles it must tell the engine of each change.

use swivel_style::{ElementId, State};

use super::attributes::StoredAttribute;
use super::node::{ElementNode, Links, OtherNode, Slot};
use super::{Dom, Edge, Lines, NameId, NodeId, NodeKind, Text};
use crate::{Error, ErrorKind, limits};

impl Dom {
    pub(crate) fn intern(&mut self, namespace: &str, local: &str) -> NameId {
        self.names.intern(namespace, local)
    }

    /// Makes an element that has no parent yet.
    pub fn create_element(&mut self, namespace: &str, local_name: &str) -> ElementId {
        let name = self.intern(namespace, local_name);
        self.create_parsed_element(name, Lines::default(), [])
    }

    /// Makes a text node that has no parent yet.
    pub fn create_text(&mut self, text: &str) -> NodeId {
        self.create_other(NodeKind::Text, text)
    }

    /// Makes a comment that has no parent yet.
    pub fn create_comment(&mut self, text: &str) -> NodeId {
        self.create_other(NodeKind::Comment, text)
    }

    /// Makes an empty fragment.
    pub fn create_fragment(&mut self) -> NodeId {
        self.create_other(NodeKind::Fragment, "")
    }

    /// The attributes' names must differ.
    pub(crate) fn create_parsed_element<'a>(
        &mut self,
        name: NameId,
        lines: Lines,
        attributes: impl IntoIterator<Item = (NameId, &'a str)>,
    ) -> ElementId {
        let stored = |(name, value)| StoredAttribute { name, value: self.texts.add_pooled(value) };
        let attributes = self.attributes.add(attributes.into_iter().map(stored));
        self.push_element(ElementNode { links: Links::default(), name, lines, attributes })
    }

    /// The same, with values that are stored already.
    #[inline]
    pub(crate) fn create_element_with(
        &mut self,
        name: NameId,
        lines: Lines,
        attributes: impl Iterator<Item = (NameId, Text)>,
    ) -> ElementId {
        let stored = |(name, value)| StoredAttribute { name, value };
        let attributes = self.attributes.add(attributes.map(stored));
        self.push_element(ElementNode { links: Links::default(), name, lines, attributes })
    }

    /// Makes a node of any kind but an element.
    pub(super) fn create_other(&mut self, kind: NodeKind, text: &str) -> NodeId {
        let text = self.texts.add_pooled(text);
        self.create_other_with(kind, text)
    }

    #[inline]
    pub(crate) fn create_other_with(&mut self, kind: NodeKind, text: Text) -> NodeId {
        self.others.push(OtherNode { links: Links::default(), kind, text });
        NodeId::from_slot(Slot::Other(self.others.len() - 1))
    }

    /// Stores a value that is no part of the shared buffer.
    pub(crate) fn store_text(&mut self, text: String) -> Text {
        self.texts.add_owned(text.into())
    }

    /// Sets the buffer that [`Text::pooled`] points into. Nothing may have been stored there yet.
    pub(crate) fn set_text_pool(&mut self, pool: String) {
        self.texts.pool = pool;
    }

    fn push_element(&mut self, element: ElementNode) -> ElementId {
        let id = ElementId::new(self.elements.len() as u32);
        self.elements.push(element);
        if self.is_html(id) && self.local_name(id) == "template" {
            let content = self.create_fragment();
            self.templates.insert(id, content);
            self.fragment_hosts.insert(content, id);
        }
        id
    }

    /// Checks that `child` may go into `parent` ahead of `before`.
    ///
    /// # Errors
    /// If <https://dom.spec.whatwg.org/#concept-node-ensure-pre-insertion-validity> or
    /// [`limits::DEPTH`] forbids it.
    pub fn check_insertion(
        &self,
        parent: NodeId,
        child: NodeId,
        before: Option<NodeId>,
    ) -> Result<(), Error> {
        let fault = if self.text(parent).is_some() {
            "text and comments cannot have children"
        } else if child == NodeId::DOCUMENT
            || self.shadow_including_ancestors(parent).any(|it| it == child)
        {
            "a node cannot be inserted into itself"
        } else if before.is_some_and(|before| self.parent_node(before) != Some(parent)) {
            "the node to insert before is not a child of the parent"
        } else if parent == NodeId::DOCUMENT && !self.fits_in_document(child) {
            "a document holds one element and no text"
        } else {
            let depth =
                self.shadow_including_ancestors(parent).filter_map(NodeId::as_element).count();
            return if depth + self.height(child) > limits::DEPTH {
                Err(limits::too_deep())
            } else {
                Ok(())
            };
        };
        Err(Error::new(ErrorKind::Hierarchy, fault))
    }

    fn fits_in_document(&self, child: NodeId) -> bool {
        let nodes = self.inserted_by(child);
        let roots = self.root().filter(|&root| child != root.into()).into_iter();
        roots.chain(nodes.iter().filter_map(|node| node.as_element())).count() <= 1
            && nodes.iter().all(|&node| self.kind(node) != NodeKind::Text)
    }

    /// The nodes that inserting `node` inserts: a fragment gives up its children.
    pub fn inserted_by(&self, node: NodeId) -> Vec<NodeId> {
        match self.kind(node) {
            NodeKind::Fragment => self.child_nodes(node).collect(),
            _ => vec![node],
        }
    }

    /// The deepest nesting of elements in a subtree.
    fn height(&self, top: NodeId) -> usize {
        let (mut depth, mut deepest) = (0, 0);
        for edge in self.traverse(top) {
            match edge {
                Edge::Enter(node) => depth += usize::from(node.as_element().is_some()),
                Edge::Leave(node) => depth -= usize::from(node.as_element().is_some()),
            }
            deepest = deepest.max(depth);
        }
        deepest
    }

    /// Links a node that has no parent into `parent`, ahead of `before` or at the end.
    ///
    /// Nothing is checked: [`Dom::check_insertion`] must allow it, or walks may never end.
    #[inline]
    pub fn attach(&mut self, parent: NodeId, child: NodeId, before: Option<NodeId>) {
        let previous = match before {
            Some(next) => self.links_mut(next).previous.replace(child),
            None => self.links_mut(parent).last_child.replace(child),
        };
        match previous {
            Some(previous) => self.links_mut(previous).next = Some(child),
            None => self.links_mut(parent).first_child = Some(child),
        }
        let links = self.links_mut(child);
        (links.parent, links.previous, links.next) = (Some(parent), previous, before);
    }

    /// Takes a node, with everything in it, out of its parent.
    pub fn detach(&mut self, node: NodeId) {
        let links = self.links_mut(node);
        let (previous, next) = (links.previous.take(), links.next.take());
        let Some(parent) = links.parent.take() else {
            return;
        };
        match previous {
            Some(previous) => self.links_mut(previous).next = next,
            None => self.links_mut(parent).first_child = next,
        }
        match next {
            Some(next) => self.links_mut(next).previous = previous,
            None => self.links_mut(parent).last_child = previous,
        }
    }

    /// Moves all children to the end of another node, and tells how many they were.
    pub(crate) fn move_children(&mut self, from: NodeId, to: NodeId) -> usize {
        let mut moved = 0;
        while let Some(child) = self.links(from).first_child {
            self.detach(child);
            self.attach(to, child, None);
            moved += 1;
        }
        moved
    }

    /// Puts an HTML document into quirks mode, or takes it out. Do it before styling.
    pub fn set_quirks_mode(&mut self, is_quirks_mode: bool) {
        self.quirks = is_quirks_mode;
    }

    /// Adds states to those that an element's markup implies, and takes others away. This replaces
    /// any earlier override.
    pub fn override_state(&mut self, element: ElementId, present: State, absent: State) {
        self.forced_states.insert(element, (present, absent));
    }

    /// Sets an attribute, or removes it when `value` is `None`.
    pub fn set_attribute(
        &mut self,
        element: ElementId,
        namespace: &str,
        name: &str,
        value: Option<&str>,
    ) {
        let position = self.attribute_position(element, namespace, name);
        let span = &mut self.elements[element.index()].attributes;
        match (position, value) {
            (Some(position), Some(value)) => {
                self.texts.replace(&mut self.attributes.get_mut(*span)[position].value, value);
            }
            (Some(position), None) => self.attributes.remove(span, position, &mut self.texts),
            (None, Some(value)) => {
                let name = self.names.intern(namespace, name);
                let value = self.texts.add_owned(value.into());
                self.attributes.push(span, StoredAttribute { name, value });
            }
            (None, None) => {}
        }
    }

    /// Replaces the data of a text or comment node.
    pub fn set_text(&mut self, node: NodeId, text: &str) {
        if let Slot::Other(index) = node.slot() {
            self.texts.replace(&mut self.others[index].text, text);
        }
    }

    /// Adds to a node's text if that is the last in the shared buffer, and tells whether it was.
    pub(crate) fn extend_text_in_place(&mut self, node: NodeId, more: &str) -> bool {
        let Slot::Other(index) = node.slot() else { return false };
        self.texts.extend_in_place(&mut self.others[index].text, more)
    }

    /// A copy of a node, with no parent, and with copies of all it holds if `deep`.
    pub fn clone_node(&mut self, node: impl Into<NodeId>, deep: bool) -> NodeId {
        let node = node.into();
        let top = self.clone_one(node);
        let mut pending = if deep { vec![(node, top)] } else { Vec::new() };
        pending.extend(self.clone_shadow_root(node, top));
        while let Some((original, parent)) = pending.pop() {
            let content = |node: NodeId| self.template_content(node.as_element()?);
            pending.extend(content(original).zip(content(parent)));
            let mut next = self.links(original).first_child;
            while let Some(child) = next {
                let copy = self.clone_one(child);
                self.attach(parent, copy, None);
                pending.push((child, copy));
                pending.extend(self.clone_shadow_root(child, copy));
                next = self.next_node(child);
            }
        }
        top
    }

    /// Gives `copy` an empty shadow root if `original` has a clonable one, and returns the two roots.
    fn clone_shadow_root(&mut self, original: NodeId, copy: NodeId) -> Option<(NodeId, NodeId)> {
        let root =
            self.shadow_roots.get(&original.as_element()?).filter(|root| root.is_clonable)?.node;
        Some((root, self.add_shadow_root(copy.as_element()?, true).ok()?))
    }

    fn clone_one(&mut self, node: NodeId) -> NodeId {
        let links = Links::default();
        match node.slot() {
            _ if node == NodeId::DOCUMENT => self.create_fragment(),
            Slot::Element(index) => {
                let attributes =
                    self.attributes.copy(self.elements[index].attributes, &mut self.texts);
                self.push_element(ElementNode { links, attributes, ..self.elements[index] }).into()
            }
            Slot::Other(index) => {
                let text = self.texts.copy(self.others[index].text);
                self.create_other_with(self.others[index].kind, text)
            }
        }
    }
}
