//! Describes a tree, for the tests that compare two ways to load it.

use crate::{Dom, NodeId};

/// All that can be asked of a tree: ids, names, values, lines and sheets.
pub(super) fn dump(dom: &Dom) -> String {
    let mut lines = vec![format!("{:?} {}", dom.sheet_instructions(), dom.is_quirks_mode())];
    let mut tops = vec![NodeId::DOCUMENT];
    while let Some(top) = tops.pop() {
        for node in dom.subtree(top) {
            let (kind, parent) = (dom.kind(node), dom.parent_node(node));
            lines.push(format!("{node:?} {kind:?} in {parent:?}: {:?}", dom.text(node)));
            let Some(element) = node.as_element() else { continue };
            let name = (dom.namespace(element), dom.local_name(element));
            // Where text implies an element, its lines depend on how that text was cut into tokens.
            let may_be_implied = dom.is_html_document()
                && matches!(name.1, "html" | "head" | "body" | "a" | "b" | "font");
            let tag = (!may_be_implied).then(|| dom.line(element)..dom.content_line(element));
            lines.push(format!("{name:?} {tag:?}"));
            for attribute in dom.attributes(element) {
                let line =
                    tag.as_ref().map(|_| dom.attribute_line(element, attribute.name(), 1, 3));
                lines.push(format!("{attribute:?} {line:?}"));
            }
            tops.extend(dom.template_content(element));
        }
    }
    lines.join("\n")
}
