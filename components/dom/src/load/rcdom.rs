//! Copies a tree that a program has already parsed with `markup5ever_rcdom`.

use html5ever::interface::QuirksMode;
use markup5ever_rcdom::{Handle, NodeData, RcDom};

use crate::{Dom, Error, NodeId, limits};

impl Dom {
    /// A copy of an HTML tree, and the original of each element by its
    /// [`index`](swivel_style::ElementId::index). Later changes to either do not reach the other.
    ///
    /// # Errors
    /// If it is nested beyond [`limits::DEPTH`].
    pub fn from_rcdom(tree: &RcDom) -> Result<(Self, Vec<Handle>), Error> {
        let (mut dom, mut originals) = (Self::new(true), Vec::new());
        dom.set_quirks_mode(tree.quirks_mode.get() == QuirksMode::Quirks);
        dom.is_limited_quirks_mode = tree.quirks_mode.get() == QuirksMode::LimitedQuirks;
        let mut open = vec![(NodeId::DOCUMENT, children(&tree.document))];
        while let Some((parent, pending)) = open.last_mut() {
            let Some(node) = pending.next() else {
                open.pop();
                continue;
            };
            let Some(copy) = dom.copy_of(&node.data) else { continue };
            dom.attach(*parent, copy, None);
            if let Some(element) = copy.as_element() {
                if open.len() > limits::DEPTH {
                    return Err(limits::too_deep());
                }
                open.push((dom.content_holder(element), children(&node)));
                originals.push(node);
            }
        }
        Ok((dom, originals))
    }

    fn copy_of(&mut self, node: &NodeData) -> Option<NodeId> {
        match node {
            NodeData::Text { contents } => Some(self.create_text(&contents.borrow())),
            NodeData::Comment { contents } => Some(self.create_comment(contents)),
            NodeData::Element { name, attrs, .. } => {
                let attributes = attrs.borrow();
                let attributes: Vec<_> = (attributes.iter())
                    .map(|it| (self.intern(&it.name.ns, &it.name.local), &*it.value))
                    .collect();
                let name = self.intern(&name.ns, &name.local);
                Some(self.create_parsed_element(name, Default::default(), attributes).into())
            }
            _ => None,
        }
    }
}

/// A node's children, or those of its content if it is a template.
fn children(node: &Handle) -> std::vec::IntoIter<Handle> {
    let content = match &node.data {
        NodeData::Element { template_contents, .. } => template_contents.borrow().clone(),
        _ => None,
    };
    content.as_ref().unwrap_or(node).children.borrow().clone().into_iter()
}
