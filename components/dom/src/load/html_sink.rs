//! Lets html5ever build its tree straight in our arena.
//!
//! <https://html.spec.whatwg.org/#creating-and-inserting-nodes>

use std::borrow::Cow;
use std::cell::{Cell, OnceCell, RefCell};

use html5ever::interface::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::tendril::StrTendril;
use html5ever::{Attribute, ExpandedName, LocalName, Namespace, QualName, ns};
use rustc_hash::FxHashMap;
use swivel_style::ElementId;

use super::html_blocks;
use super::html_budget::Budget;
use crate::arena::{Lines, NameId};
use crate::{Dom, Error, NodeId, NodeKind, limits};

/// A node, with what the parser asks about it again and again.
#[derive(Clone)]
pub(super) struct Handle {
    node: NodeId,
    namespace: Namespace,
    local_name: LocalName,
    /// <https://html.spec.whatwg.org/#html-integration-point>
    is_integration_point: bool,
    is_block: bool,
}

impl From<NodeId> for Handle {
    fn from(node: NodeId) -> Self {
        let (namespace, local_name) = Default::default();
        Self { node, namespace, local_name, is_integration_point: false, is_block: false }
    }
}

pub(super) struct Sink<'a> {
    builder: RefCell<Builder<'a>>,
    /// What the parser takes for the document.
    top: NodeId,
    /// The lines of the token that is being processed. Only the nodes of a file get lines.
    pub(super) lines: Cell<Lines>,
    pub(super) allows_shadow_roots: bool,
    /// See [`html_blocks`].
    pub(super) is_opening_block: Cell<bool>,
    refusal: OnceCell<Error>,
    pub(super) budget: Budget,
}

struct Builder<'a> {
    dom: &'a mut Dom,
    names: FxHashMap<QualName, NameId>,
    attribute_names: Vec<NameId>,
    /// Each node's depth when it was attached. Error recovery may have moved an ancestor since.
    depths: Vec<usize>,
    /// Where the new elements start in the arena, and so in `depths`.
    first_element: usize,
    /// The whole text of nodes that could not grow in place, as later text follows theirs in the
    /// arena's buffer.
    outgrown: FxHashMap<NodeId, String>,
}

impl<'a> Sink<'a> {
    pub(super) fn new(dom: &'a mut Dom, top: NodeId, input_bytes: usize) -> Self {
        let (names, attribute_names, depths, outgrown) = Default::default();
        let first_element = dom.element_id_limit();
        Self {
            builder: Builder { dom, names, attribute_names, depths, first_element, outgrown }
                .into(),
            top,
            lines: Cell::new(Lines { tag: 1, content: 1 }),
            allows_shadow_roots: true,
            is_opening_block: Cell::new(false),
            refusal: OnceCell::new(),
            budget: Budget::new(input_bytes),
        }
    }

    /// Notes the line on which a token ends. It starts where the one before it ended.
    #[inline]
    pub(super) fn move_to_line(&self, line: u64) {
        self.lines.update(|last| Lines { tag: last.content, content: line as u32 });
    }

    pub(super) fn has_refused(&self) -> bool {
        self.refusal.get().is_some()
    }

    #[cold]
    fn refuse(&self, error: Error) {
        self.refusal.get_or_init(|| error.on_line(self.lines.get().tag));
    }

    #[inline]
    pub(super) fn check_steps(&self) {
        if !self.budget.has_steps() {
            self.refuse(limits::too_many_steps());
        }
    }

    fn insert(&self, parent: NodeId, child: NodeOrText<Handle>, before: Option<NodeId>) {
        let builder = &mut *self.builder.borrow_mut();
        let node = match child {
            NodeOrText::AppendText(text) => return builder.insert_text(parent, &text, before),
            NodeOrText::AppendNode(handle) => handle.node,
        };
        builder.dom.detach(node);
        builder.dom.attach(parent, node, before);
        // html5ever's time for a tag grows with the depth, so the limit has to act while it runs.
        if let Some(element) = node.as_element() {
            let mut depth = builder.depth_of(parent) + 1;
            if depth > limits::DEPTH {
                self.budget.charge_steps(depth);
                depth = builder.dom.depth(element);
            }
            builder.depths[element.index() - builder.first_element] = depth;
            if depth > limits::DEPTH {
                self.refuse(limits::too_deep());
            }
        }
    }
}

impl Builder<'_> {
    fn intern(&mut self, name: &QualName) -> NameId {
        if let Some(&id) = self.names.get(name) {
            return id;
        }
        let id = self.dom.intern(&name.ns, &name.local);
        self.names.insert(name.clone(), id);
        id
    }

    fn create_element(
        &mut self,
        name: &QualName,
        attributes: &[Attribute],
        at: Lines,
    ) -> ElementId {
        for attribute in attributes {
            let name = self.intern(&attribute.name);
            self.attribute_names.push(name);
        }
        let name = self.intern(name);
        let values = attributes.iter().map(|attribute| &*attribute.value);
        self.depths.push(0);
        self.dom.create_parsed_element(name, at, self.attribute_names.drain(..).zip(values))
    }

    fn depth_of(&self, node: NodeId) -> usize {
        let element = node.as_element().or_else(|| self.dom.fragment_host(node));
        element.map_or(0, |element| self.depths[element.index() - self.first_element])
    }

    /// <https://html.spec.whatwg.org/#insert-a-character>
    fn insert_text(&mut self, parent: NodeId, text: &str, before: Option<NodeId>) {
        let dom = &mut *self.dom;
        let previous = before.map_or_else(|| dom.last_node(parent), |next| dom.previous_node(next));
        let Some(node) = previous.filter(|&node| dom.kind(node) == NodeKind::Text) else {
            let node = dom.create_text(text);
            return dom.attach(parent, node, before);
        };
        if let Some(whole) = self.outgrown.get_mut(&node) {
            whole.push_str(text);
        } else if !dom.extend_text_in_place(node, text) {
            self.outgrown.insert(node, [dom.text(node).unwrap_or_default(), text].concat());
        }
    }
}

impl TreeSink for Sink<'_> {
    type Handle = Handle;
    type Output = Result<(), Error>;
    type ElemName<'a>
        = ExpandedName<'a>
    where
        Self: 'a;

    fn finish(self) -> Self::Output {
        let Builder { dom, outgrown, .. } = self.builder.into_inner();
        outgrown.into_iter().for_each(|(node, text)| dom.set_text(node, &text));
        self.refusal.into_inner().map_or(Ok(()), Err)
    }

    fn parse_error(&self, _: Cow<'static, str>) {}

    fn get_document(&self) -> Handle {
        self.top.into()
    }

    /// The parser asks this of each open tag that it looks at.
    #[inline]
    fn elem_name<'a>(&'a self, target: &'a Handle) -> ExpandedName<'a> {
        self.budget.charge_steps(1);
        let is_disguised = target.is_block && self.is_opening_block.get();
        let local = if is_disguised { &html_blocks::DISGUISE } else { &target.local_name };
        ExpandedName { ns: &target.namespace, local }
    }

    fn create_element(
        &self,
        name: QualName,
        attributes: Vec<Attribute>,
        flags: ElementFlags,
    ) -> Handle {
        if let Err(error) = self.budget.charge_element(&name, &attributes) {
            self.refuse(error);
        }
        let lines = if self.top == NodeId::DOCUMENT { self.lines.get() } else { Lines::default() };
        Handle {
            node: self.builder.borrow_mut().create_element(&name, &attributes, lines).into(),
            is_block: name.ns == ns!(html) && html_blocks::is_block(&name.local),
            namespace: name.ns,
            local_name: name.local,
            is_integration_point: flags.mathml_annotation_xml_integration_point,
        }
    }

    fn create_comment(&self, text: StrTendril) -> Handle {
        self.builder.borrow_mut().dom.create_comment(&text).into()
    }

    /// The arena has no processing instructions, and a comment affects styles as little.
    fn create_pi(&self, _: StrTendril, data: StrTendril) -> Handle {
        self.create_comment(data)
    }

    fn append(&self, parent: &Handle, child: NodeOrText<Handle>) {
        self.insert(parent.node, child, None);
    }

    fn append_before_sibling(&self, sibling: &Handle, child: NodeOrText<Handle>) {
        let parent = self.builder.borrow().dom.parent_node(sibling.node);
        if let Some(parent) = parent {
            self.insert(parent, child, Some(sibling.node));
        }
    }

    fn append_based_on_parent_node(
        &self,
        element: &Handle,
        previous: &Handle,
        child: NodeOrText<Handle>,
    ) {
        let parent = self.builder.borrow().dom.parent_node(element.node);
        self.insert(parent.unwrap_or(previous.node), child, parent.and(Some(element.node)));
    }

    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {}

    fn get_template_contents(&self, target: &Handle) -> Handle {
        let dom = &self.builder.borrow().dom;
        target.node.as_element().map_or(target.node, |element| dom.content_holder(element)).into()
    }

    #[inline]
    fn same_node(&self, a: &Handle, b: &Handle) -> bool {
        self.budget.charge_steps(1);
        a.node == b.node
    }

    fn set_quirks_mode(&self, mode: QuirksMode) {
        let dom = &mut self.builder.borrow_mut().dom;
        dom.set_quirks_mode(mode == QuirksMode::Quirks);
        dom.is_limited_quirks_mode = mode == QuirksMode::LimitedQuirks;
    }

    fn add_attrs_if_missing(&self, target: &Handle, attributes: Vec<Attribute>) {
        let Some(element) = target.node.as_element() else { return };
        let dom = &mut self.builder.borrow_mut().dom;
        for Attribute { name, value } in attributes {
            if dom.attribute_ns(element, &name.ns, &name.local).is_none() {
                dom.set_attribute(element, &name.ns, &name.local, Some(&value));
            }
            self.budget.charge_steps(dom.attribute_count(element));
            if dom.attribute_count(element) > limits::ATTRIBUTES {
                return self.refuse(limits::too_many_attributes());
            }
        }
    }

    fn remove_from_parent(&self, target: &Handle) {
        self.builder.borrow_mut().dom.detach(target.node);
    }

    fn reparent_children(&self, node: &Handle, new_parent: &Handle) {
        let dom = &mut self.builder.borrow_mut().dom;
        self.budget.charge_steps(dom.move_children(node.node, new_parent.node));
    }

    fn is_mathml_annotation_xml_integration_point(&self, handle: &Handle) -> bool {
        handle.is_integration_point
    }

    fn allow_declarative_shadow_roots(&self, _: &Handle) -> bool {
        self.allows_shadow_roots
    }

    /// <https://html.spec.whatwg.org/#parsing-main-inhead:attr-template-shadowrootmode>
    fn attach_declarative_shadow(&self, host: &Handle, template: &Handle, _: &[Attribute]) -> bool {
        let dom = &mut self.builder.borrow_mut().dom;
        // The context of a fragment has no parent here, and only stands in for the real one.
        let host = host.node.as_element().filter(|&host| dom.parent_node(host).is_some());
        host.zip(template.node.as_element())
            .is_some_and(|(host, it)| dom.attach_declarative_shadow(host, it))
    }
}
