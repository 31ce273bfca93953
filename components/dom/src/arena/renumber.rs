//! Numbers the elements of a freshly parsed document in document order.
//!
//! The HTML parser makes elements in source order, and its error recovery then moves or drops some.

use swivel_style::ElementId;

use super::node::Links;
use super::{Dom, NodeId};
use crate::{Error, limits};

impl Dom {
    /// No id may have left the parser yet.
    pub(crate) fn renumber(&mut self) -> Result<(), Error> {
        let order = self.elements_with_template_content()?;
        if order.iter().map(|element| element.index()).eq(0..self.elements.len()) {
            return Ok(());
        }
        let mut new_ids = vec![None; self.elements.len()];
        for (index, element) in (0..).zip(&order) {
            new_ids[element.index()] = Some(ElementId::new(index));
        }
        let new_id = |old: ElementId| new_ids[old.index()];
        self.elements = order.iter().map(|old| self.elements[old.index()].clone()).collect();
        let element_links = self.elements.iter_mut().map(|element| &mut element.links);
        for links in element_links.chain(self.others.iter_mut().map(|other| &mut other.links)) {
            let Links { parent, previous, next, first_child, last_child } = links;
            for link in [parent, previous, next, first_child, last_child] {
                if let Some(old) = link.and_then(NodeId::as_element) {
                    *link = new_id(old).map(NodeId::from);
                }
            }
        }
        let hosts = self.fragment_hosts.iter();
        self.fragment_hosts = hosts.filter_map(|(&it, &old)| Some((it, new_id(old)?))).collect();
        let roots = self.shadow_roots.iter();
        self.shadow_roots = roots.filter_map(|(&old, &it)| Some((new_id(old)?, it))).collect();
        let templates = self.templates.iter();
        self.templates = templates.filter_map(|(&old, &it)| Some((new_id(old)?, it))).collect();
        Ok(())
    }

    /// The elements in document order, with template content and shadow trees after their hosts.
    fn elements_with_template_content(&self) -> Result<Vec<ElementId>, Error> {
        let mut order = Vec::with_capacity(self.elements.len());
        let mut pending = Vec::from_iter(self.root().map(|root| (root, 1)));
        while let Some((element, depth)) = pending.pop() {
            if depth > limits::DEPTH {
                return Err(limits::too_deep().on_line(self.line(element)));
            }
            order.push(element);
            let fragment = self.template_content(element).or_else(|| self.shadow_root(element));
            pending.extend(self.next_sibling(element).map(|next| (next, depth)));
            pending.extend(self.first_child(element).map(|child| (child, depth + 1)));
            pending.extend(fragment.and_then(|it| self.first_child(it)).map(|it| (it, depth + 1)));
        }
        Ok(order)
    }
}
