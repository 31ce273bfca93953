//! The direction that an element with `dir="auto"` takes from its text.

use swivel_style::ElementId;
use unicode_bidi::{BidiClass, bidi_class};

use super::{Dom, NodeId, NodeKind};

impl Dom {
    /// <https://html.spec.whatwg.org/multipage/dom.html#auto-directionality>
    pub(super) fn starts_right_to_left(&self, element: ElementId) -> Option<bool> {
        match self.local_name(element) {
            "input" => return first_strong(self.attribute(element, "value")?),
            "textarea" => return first_strong(&self.child_text(element)),
            _ => {}
        }
        // The next node to look at on each level.
        let mut pending = vec![self.links(element).first_child];
        while let Some(next) = pending.pop() {
            let Some(node) = next else { continue };
            pending.push(self.next_node(node));
            match node.as_element() {
                Some(inner) if self.has_own_direction(inner) => {}
                Some(inner) => pending.push(self.links(inner).first_child),
                None => {
                    if let found @ Some(_) = self.direction_of_text(node) {
                        return found;
                    }
                }
            }
        }
        None
    }

    fn direction_of_text(&self, node: NodeId) -> Option<bool> {
        first_strong(self.text(node).filter(|_| self.kind(node) == NodeKind::Text)?)
    }

    /// Whether the text in `element` has no say in the direction around it.
    fn has_own_direction(&self, element: ElementId) -> bool {
        let is_keyword =
            |dir: &str| ["ltr", "rtl", "auto"].iter().any(|it| dir.eq_ignore_ascii_case(it));
        self.is_html(element)
            && (matches!(self.local_name(element), "bdi" | "script" | "style" | "textarea")
                || self.attribute(element, "dir").is_some_and(is_keyword))
    }
}

/// Whether the first character with a strong direction is right-to-left.
fn first_strong(text: &str) -> Option<bool> {
    text.chars().find_map(|character| match bidi_class(character) {
        BidiClass::L => Some(false),
        BidiClass::R | BidiClass::AL => Some(true),
        _ => None,
    })
}
