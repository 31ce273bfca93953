//! An `RcDom` that notes each element's line and depth while html5ever builds it.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use html5ever::interface::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::tendril::StrTendril;
use html5ever::{Attribute, ExpandedName, QualName};
use markup5ever_rcdom::{Handle, NodeData, RcDom};

use super::html_budget::Budget;
use super::html_notes::{LineNotes, OpenPath, parent_of};
use crate::dom::Lines;
use crate::{Error, limits};

pub(super) struct Sink {
    pub(super) dom: RcDom,
    /// The lines of the token that is being processed.
    pub(super) lines: Cell<Lines>,
    refusal: RefCell<Option<Error>>,
    pub(super) notes: RefCell<LineNotes>,
    open: RefCell<OpenPath>,
    budget: Budget,
}

impl Sink {
    pub(super) fn new(input_bytes: usize) -> Self {
        Self {
            dom: RcDom::default(),
            lines: Cell::new(Lines { tag: 1, content: 1 }),
            refusal: RefCell::default(),
            notes: RefCell::default(),
            open: RefCell::default(),
            budget: Budget::new(input_bytes),
        }
    }

    pub(super) fn has_refused(&self) -> bool {
        self.refusal.borrow().is_some()
    }

    fn refuse(&self, error: Error) {
        self.refusal.borrow_mut().get_or_insert(error.on_line(self.lines.get().tag));
    }

    /// html5ever's time for a tag grows with the depth, so the limit has to act while it runs.
    fn note_depth(&self, parent: &Handle, child: &NodeOrText<Handle>) {
        let NodeOrText::AppendNode(child) = child else {
            return;
        };
        if !matches!(child.data, NodeData::Element { .. }) {
            return;
        }
        let (depth, steps) = self.open.borrow_mut().attach(child, parent);
        self.charge_steps(steps);
        if depth > limits::DEPTH {
            self.refuse(limits::too_deep());
        }
    }

    #[inline]
    fn charge_steps(&self, steps: usize) {
        if let Err(error) = self.budget.charge_steps(steps) {
            self.refuse(error);
        }
    }
}

/// A node's parent and its position there. The parser works at the end of a list of children, and
/// `RcDom`'s own search from the front would take quadratic time.
fn locate(node: &Handle) -> Option<(Handle, usize)> {
    let parent = parent_of(node)?;
    let position = parent.children.borrow().iter().rposition(|child| Rc::ptr_eq(child, node))?;
    Some((parent, position))
}

impl TreeSink for Sink {
    type Handle = Handle;
    type Output = Result<Self, Error>;
    type ElemName<'a> = ExpandedName<'a>;

    fn finish(self) -> Self::Output {
        self.refusal.take().map_or(Ok(self), Err)
    }

    fn parse_error(&self, _: Cow<'static, str>) {}

    fn get_document(&self) -> Handle {
        self.dom.get_document()
    }

    fn elem_name<'a>(&'a self, target: &'a Handle) -> ExpandedName<'a> {
        self.dom.elem_name(target)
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
        let element = self.dom.create_element(name, attributes, flags);
        self.notes.borrow_mut().push(&element, self.lines.get());
        element
    }

    fn create_comment(&self, text: StrTendril) -> Handle {
        self.dom.create_comment(text)
    }

    fn create_pi(&self, target: StrTendril, data: StrTendril) -> Handle {
        self.dom.create_pi(target, data)
    }

    fn append(&self, parent: &Handle, child: NodeOrText<Handle>) {
        self.note_depth(parent, &child);
        self.dom.append(parent, child);
    }

    fn append_before_sibling(&self, sibling: &Handle, child: NodeOrText<Handle>) {
        if let NodeOrText::AppendNode(node) = &child {
            self.remove_from_parent(node);
        }
        let Some((parent, position)) = locate(sibling) else {
            return;
        };
        let later = parent.children.borrow_mut().split_off(position);
        self.append(&parent, child);
        parent.children.borrow_mut().extend(later);
    }

    fn append_based_on_parent_node(
        &self,
        element: &Handle,
        previous: &Handle,
        child: NodeOrText<Handle>,
    ) {
        match parent_of(element) {
            Some(_) => self.append_before_sibling(element, child),
            None => self.append(previous, child),
        }
    }

    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {}

    fn get_template_contents(&self, target: &Handle) -> Handle {
        let contents = self.dom.get_template_contents(target);
        self.open.borrow_mut().add_template(target, &contents);
        contents
    }

    fn same_node(&self, a: &Handle, b: &Handle) -> bool {
        self.charge_steps(1);
        Rc::ptr_eq(a, b)
    }

    fn set_quirks_mode(&self, mode: QuirksMode) {
        self.dom.set_quirks_mode(mode);
    }

    fn add_attrs_if_missing(&self, target: &Handle, attributes: Vec<Attribute>) {
        let NodeData::Element { attrs, .. } = &target.data else {
            return;
        };
        // `RcDom` would hash all the old names for every repeated `<body>`.
        let mut present = attrs.borrow_mut();
        for attribute in attributes {
            if present.iter().all(|old| old.name != attribute.name) {
                present.push(attribute);
            }
        }
        if present.len() > limits::ATTRIBUTES {
            self.refuse(limits::too_many_attributes());
        }
    }

    fn remove_from_parent(&self, target: &Handle) {
        if let Some((parent, position)) = locate(target) {
            parent.children.borrow_mut().remove(position);
            target.parent.set(None);
            self.open.borrow_mut().forget();
        }
    }

    fn reparent_children(&self, node: &Handle, new_parent: &Handle) {
        self.dom.reparent_children(node, new_parent);
        self.open.borrow_mut().forget();
    }

    fn is_mathml_annotation_xml_integration_point(&self, handle: &Handle) -> bool {
        self.dom.is_mathml_annotation_xml_integration_point(handle)
    }

    fn allow_declarative_shadow_roots(&self, _: &Handle) -> bool {
        false
    }
}
