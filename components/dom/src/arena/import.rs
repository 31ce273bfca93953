//! Copies what a `use` element draws from another document into a shadow tree of its own.
//!
//! <https://svgwg.org/svg2-draft/struct.html#UseShadowTree>
//!
//! There it inherits from the `use` element, and the rules and ids of the two documents stay apart.
//! The tree is a `defs` with the copies, so that they are drawn only through the `use` element, and
//! a `slot` for that element's own children.

use swivel_style::{ElementId, namespace};

use super::shadow::ShadowRoot;
use super::{Dom, NodeId, NodeKind};

impl Dom {
    /// Makes copies of `elements` of `source` the shadow tree of the `use` element `user`, in place
    /// of any earlier ones. The first is what it draws, and the others are what that refers to.
    ///
    /// A style engine must be told of `user` as if it were removed before and inserted after.
    pub fn set_use_shadow_tree(&mut self, user: ElementId, source: &Self, elements: &[ElementId]) {
        let (root, defs) = (self.create_fragment(), self.create_element(namespace::SVG, "defs"));
        let slot = self.create_element(namespace::HTML, "slot");
        self.attach(root, defs.into(), None);
        self.attach(root, slot.into(), None);
        let mut pending = Vec::from_iter(elements.iter().rev().map(|&it| (it.into(), defs.into())));
        while let Some((original, parent)) = pending.pop() {
            let Some(copy) = self.import_one(source, original) else { continue };
            self.attach(parent, copy, None);
            let first = pending.len();
            pending.extend(source.child_nodes(original).map(|child| (child, copy)));
            pending[first..].reverse();
        }
        self.remove_use_shadow_tree(user);
        self.shadow_roots.insert(user, ShadowRoot { node: root, is_clonable: false });
        self.fragment_hosts.insert(root, user);
    }

    /// Undoes [`set_use_shadow_tree`](Self::set_use_shadow_tree).
    pub fn remove_use_shadow_tree(&mut self, user: ElementId) {
        if let Some(root) = self.is_svg(user).then(|| self.shadow_roots.remove(&user)).flatten() {
            self.fragment_hosts.remove(&root.node);
        }
    }

    /// The copy that a `use` element draws of an element of another document.
    pub fn imported_use_target(&self, user: ElementId) -> Option<ElementId> {
        self.first_child(self.first_child(self.shadow_root(user).filter(|_| self.is_svg(user))?)?)
    }

    fn import_one(&mut self, source: &Self, node: NodeId) -> Option<NodeId> {
        let Some(element) = node.as_element() else {
            let text = source.text(node).filter(|_| source.kind(node) == NodeKind::Text)?;
            return Some(self.create_text(text));
        };
        let copy = self.create_element(source.namespace(element), source.local_name(element));
        for attribute in source.attributes(element) {
            self.set_attribute(
                copy,
                attribute.namespace(),
                attribute.name(),
                Some(attribute.value()),
            );
        }
        Some(copy.into())
    }
}
