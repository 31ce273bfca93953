//! Changes to a document. Each tells the style engine, and the next query restyles what it affects.

mod rules;

use swivel_style::{DeclarationBlock, ElementId, State, Stylesheet, Tree};

use super::Document;
use crate::{Error, NodeId, NodeKind};

impl Document {
    /// Frees the styles and boxes.
    pub(crate) fn into_dom(self) -> crate::Dom {
        self.dom
    }

    /// Makes an element that is not yet in the document.
    pub fn create_element(&mut self, namespace: &str, local_name: &str) -> ElementId {
        self.dom.create_element(namespace, local_name)
    }

    /// Makes a text node that is not yet in the document.
    pub fn create_text(&mut self, text: &str) -> NodeId {
        self.dom.create_text(text)
    }

    /// Copies a node, with all that it holds if `deep`. The copy is not yet in the document.
    pub fn clone_node(&mut self, node: impl Into<NodeId>, deep: bool) -> NodeId {
        self.dom.clone_node(node, deep)
    }

    /// Gives `host` an empty shadow root, as `attachShadow` does. It is filled like any other node.
    ///
    /// # Errors
    /// If the element has one already, or is of a kind that cannot have one.
    pub fn attach_shadow(&mut self, host: ElementId) -> Result<NodeId, Error> {
        let root = self.dom.attach_shadow(host)?;
        self.sheets.touch_host(&self.dom, host);
        Ok(root)
    }

    /// Replaces the `adoptedStyleSheets` of the shadow root of `host`, or else of the document. They
    /// come after its other sheets. Parse each once, with [`Document::registry`], for all who adopt it.
    pub fn set_adopted_sheets(
        &mut self,
        host: Option<ElementId>,
        sheets: impl IntoIterator<Item = Stylesheet>,
    ) {
        let sheets: Vec<_> = sheets.into_iter().collect();
        for diagnostic in sheets.iter().flat_map(Stylesheet::diagnostics) {
            self.report.diagnose(diagnostic, None);
        }
        self.sheets.adopt(&self.dom, host, sheets);
    }

    /// Parses markup as the content of `context` into a fragment that is not yet in the document.
    /// Unlike [`Document::set_inner_html`], it makes declarative shadow roots.
    ///
    /// # Errors
    /// If it exceeds a limit.
    pub fn parse_fragment(&mut self, markup: &str, context: ElementId) -> Result<NodeId, Error> {
        self.dom.parse_fragment_with_shadow_roots(markup, context)
    }

    /// Moves `child` to the end of `parent`.
    ///
    /// # Errors
    /// As [`Document::insert_before`].
    pub fn append(
        &mut self,
        parent: impl Into<NodeId>,
        child: impl Into<NodeId>,
    ) -> Result<(), Error> {
        self.insert_before(parent, child, None)
    }

    /// Moves `child` into `parent`, ahead of `before` or else to the end.
    ///
    /// # Errors
    /// If the result would not be a tree, or would exceed the depth limit. Nothing has changed then.
    pub fn insert_before(
        &mut self,
        parent: impl Into<NodeId>,
        child: impl Into<NodeId>,
        before: Option<NodeId>,
    ) -> Result<(), Error> {
        let (parent, child) = (parent.into(), child.into());
        self.dom.check_insertion(parent, child, before)?;
        let before = if before == Some(child) { self.dom.next_node(child) } else { before };
        for node in self.dom.inserted_by(child) {
            self.remove(node);
            self.attach(parent, node, before);
        }
        Ok(())
    }

    fn attach(&mut self, parent: NodeId, node: NodeId, before: Option<NodeId>) {
        self.dom.attach(parent, node, before);
        if !self.dom.is_connected(parent) {
            return;
        }
        match node.as_element() {
            Some(element) => {
                self.engine.inserted(&self.dom, element);
                self.subtree_moved(element);
            }
            None => self.text_changed(parent),
        }
    }

    /// Takes a node out of its parent. It can be inserted again.
    pub fn remove(&mut self, node: impl Into<NodeId>) {
        let node = node.into();
        let parent = self.dom.parent_node(node).filter(|&parent| self.dom.is_connected(parent));
        if let (Some(element), Some(_)) = (node.as_element(), parent) {
            self.engine.removing(&self.dom, element);
            self.subtree_moved(element);
        }
        self.dom.detach(node);
        if let (None, Some(parent)) = (node.as_element(), parent) {
            self.text_changed(parent);
        }
    }

    /// Replaces the data of a text or comment node, or all the children of an element or fragment.
    pub fn set_text_content(&mut self, node: impl Into<NodeId>, text: &str) {
        let node = node.into();
        match self.dom.kind(node) {
            NodeKind::Element | NodeKind::Fragment => {
                self.remove_children(node);
                if !text.is_empty() {
                    let text = self.create_text(text);
                    self.attach(node, text, None);
                }
            }
            NodeKind::Text | NodeKind::Comment => {
                self.dom.set_text(node, text);
                if let Some(parent) =
                    self.dom.parent_node(node).filter(|_| self.dom.is_connected(node))
                {
                    self.text_changed(parent);
                }
            }
            _ => {}
        }
    }

    /// Replaces an element's content with parsed HTML.
    ///
    /// # Errors
    /// If the result would exceed a limit. Nothing has changed then.
    pub fn set_inner_html(&mut self, element: ElementId, markup: &str) -> Result<(), Error> {
        let fragment = self.dom.parse_fragment(markup, element)?;
        let holder = self.dom.content_holder(element);
        self.dom.check_insertion(holder, fragment, None)?;
        self.remove_children(holder);
        self.append(holder, fragment)
    }

    fn remove_children(&mut self, parent: NodeId) {
        for child in self.dom.child_nodes(parent).collect::<Vec<_>>() {
            self.remove(child);
        }
    }

    /// Sets an attribute that has no namespace.
    pub fn set_attribute(&mut self, element: ElementId, name: &str, value: &str) {
        self.set_attribute_ns(element, "", name, Some(value));
    }

    /// Removes an attribute that has no namespace.
    pub fn remove_attribute(&mut self, element: ElementId, name: &str) {
        self.set_attribute_ns(element, "", name, None);
    }

    /// Sets an attribute in a namespace, or removes it if `value` is `None`.
    pub fn set_attribute_ns(
        &mut self,
        element: ElementId,
        namespace: &str,
        name: &str,
        value: Option<&str>,
    ) {
        let old = self.dom.attribute_ns(element, namespace, name);
        if old == value {
            return;
        }
        let old = old.map(str::to_owned);
        self.dom.set_attribute(element, namespace, name, value);
        if self.dom.is_connected(element) {
            self.engine.attribute_changed(&self.dom, element, name, old.as_deref());
            self.attribute_changed(element, name);
        }
    }

    /// The declarations of an element's `style` attribute.
    pub fn inline_style(&self, element: ElementId) -> DeclarationBlock {
        DeclarationBlock::parse(
            self.dom.attribute(element, "style").unwrap_or_default(),
            self.engine.registry(),
        )
    }

    /// Stores declarations as an element's `style` attribute.
    pub fn set_inline_style(&mut self, element: ElementId, block: &DeclarationBlock) {
        self.set_attribute(element, "style", &block.source_text());
    }

    /// Gives one element states such as [`State::HOVER`], besides those that its markup implies.
    /// They replace any that were forced before.
    pub fn force_state(&mut self, element: ElementId, state: State) {
        self.override_state(element, state, State::empty());
    }

    /// Like [`Document::force_state`], and takes the `absent` states away, as when the user clears
    /// a checkbox that has the `checked` attribute.
    pub fn override_state(&mut self, element: ElementId, present: State, absent: State) {
        let old = self.dom.state(element);
        self.dom.override_state(element, present, absent);
        let changed = old ^ self.dom.state(element);
        if !changed.is_empty() && self.dom.is_connected(element) {
            self.engine.state_changed(&self.dom, element, changed);
        }
    }
}
