//! The changes that keep a copy in step with a DOM.

use std::collections::HashMap;

use napi::Result;
use napi_derive::napi;
use swivel_document::NodeId;
use swivel_style::{SheetSource, State, Stylesheet};

use crate::document::Document;
use crate::error::{bad_argument, exception};
use crate::handles::Handle;

#[napi]
impl Document {
    /// `attributes` has a namespace, a name and a value for each.
    #[napi(catch_unwind)]
    pub fn create_element(
        &mut self,
        parent: Option<Handle>,
        namespace: String,
        local_name: String,
        attributes: Vec<String>,
    ) -> Result<Handle> {
        let element = self.inner.create_element(&namespace, &local_name);
        for [namespace, name, value] in attributes.as_chunks().0 {
            self.inner.set_attribute_ns(element, namespace, name, Some(value));
        }
        self.created(element.into(), parent)
    }

    #[napi(catch_unwind)]
    pub fn create_text(&mut self, parent: Option<Handle>, text: String) -> Result<Handle> {
        let node = self.inner.create_text(&text);
        self.created(node, parent)
    }

    #[napi(catch_unwind)]
    pub fn attach_shadow(&mut self, host: Handle) -> Result<Handle> {
        let root = self.inner.attach_shadow(self.element(host)?).map_err(exception)?;
        Ok(self.handles.of(root))
    }

    #[napi(catch_unwind)]
    pub fn insert(&mut self, parent: Handle, child: Handle, before: Option<Handle>) -> Result<()> {
        let before = before.map(|before| self.node(before)).transpose()?;
        self.inner.insert_before(self.node(parent)?, self.node(child)?, before).map_err(exception)
    }

    /// Gives the handles of all that left the document.
    #[napi(catch_unwind)]
    pub fn remove(&mut self, node: Handle) -> Result<Vec<Handle>> {
        let node = self.node(node)?;
        self.inner.remove(node);
        let (dom, mut pending, mut gone) = (self.inner.dom(), vec![node], Vec::new());
        while let Some(top) = pending.pop() {
            for node in dom.subtree(top) {
                pending.extend(node.as_element().and_then(|host| dom.shadow_root(host)));
                gone.push(self.handles.of(node));
            }
        }
        Ok(gone)
    }

    #[napi(catch_unwind)]
    pub fn set_text(&mut self, node: Handle, text: String) -> Result<()> {
        self.inner.set_text_content(self.node(node)?, &text);
        Ok(())
    }

    #[napi(catch_unwind)]
    pub fn set_attribute(
        &mut self,
        element: Handle,
        namespace: String,
        name: String,
        value: Option<String>,
    ) -> Result<()> {
        self.inner.set_attribute_ns(self.element(element)?, &namespace, &name, value.as_deref());
        Ok(())
    }

    #[napi(catch_unwind)]
    pub fn set_states(&mut self, element: Handle, states: HashMap<String, bool>) -> Result<()> {
        let (mut present, mut absent) = (State::empty(), State::empty());
        for (name, is_present) in states {
            let state = State::from_pseudo_class(&name)
                .ok_or_else(|| bad_argument(format!("{name:?} is not a state such as hover")))?;
            if is_present { &mut present } else { &mut absent }.insert(state);
        }
        self.inner.override_state(self.element(element)?, present, absent);
        Ok(())
    }

    /// Gives the shadow tree of `host`, or else the document, its `adoptedStyleSheets`.
    #[napi(catch_unwind)]
    pub fn adopt_sheets(&mut self, host: Option<Handle>, texts: Vec<String>) -> Result<()> {
        let host = host.map(|host| self.element(host)).transpose()?;
        let parse = |text| Stylesheet::parse(SheetSource::new(text), self.inner.registry());
        let sheets: Vec<_> = texts.into_iter().map(parse).collect();
        self.inner.set_adopted_sheets(host, sheets);
        Ok(())
    }

    /// Inserts a rule into a `style` element's sheet or, without `text`, deletes one. Tells whether
    /// it did, which it does not if the sheet has another number of rules than the DOM counts.
    #[napi(catch_unwind)]
    pub fn splice_rule(
        &mut self,
        owner: Handle,
        rule_count: u32,
        index: u32,
        text: Option<String>,
    ) -> Result<bool> {
        /// Keeps the place of a rule that the DOM took and a browser would refuse.
        const PLACEHOLDER: &str = "@media not all {}";
        let (owner, index, document) = (self.element(owner)?, index as usize, &mut self.inner);
        if document.rules(owner).is_none_or(|rules| rules.len() != rule_count as usize) {
            return Ok(false);
        }
        Ok(match text {
            Some(text) => [&text, PLACEHOLDER]
                .iter()
                .any(|text| document.insert_rule(owner, index, text).is_ok()),
            None => document.delete_rule(owner, index).is_ok(),
        })
    }

    /// Makes a `link` element load `text` for its URL.
    #[napi(catch_unwind)]
    pub fn serve_sheet(&mut self, link: Handle, url: String, text: String) -> Result<()> {
        self.served.insert(url, text);
        // A link loads again when it is inserted again.
        let (link, dom) = (self.node(link)?, self.inner.dom());
        let Some(parent) = dom.parent_node(link) else { return Ok(()) };
        self.inner.insert_before(parent, link, dom.next_node(link)).map_err(exception)
    }
}

impl Document {
    fn node(&self, handle: Handle) -> Result<NodeId> {
        self.handles.node(handle, self.inner.dom())
    }

    fn created(&mut self, node: NodeId, parent: Option<Handle>) -> Result<Handle> {
        let handle = self.handles.of(node);
        parent.map_or(Ok(()), |parent| self.insert(parent, handle, None)).map(|()| handle)
    }
}
