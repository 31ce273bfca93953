//! `:lang()` and `:dir()`, which an element takes from its ancestors and their hosts.

use super::Matcher;
use crate::syntax::lookup;
use crate::tree::{attribute_in, shadow_including_ancestors};
use crate::{ElementId, Tree, namespace};

/// What an element's own markup says of its direction.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Dir {
    Ltr,
    Rtl,
    Auto,
}

/// <https://html.spec.whatwg.org/multipage/dom.html#the-directionality>
fn declared_direction(tree: &dyn Tree, element: ElementId) -> Option<Dir> {
    const KEYWORDS: &[(&str, Dir)] = &[("ltr", Dir::Ltr), ("rtl", Dir::Rtl), ("auto", Dir::Auto)];
    if tree.namespace(element) != namespace::HTML {
        return None;
    }
    let is_telephone =
        || tree.attribute(element, "type").is_some_and(|kind| kind.eq_ignore_ascii_case("tel"));
    tree.attribute(element, "dir").and_then(|dir| lookup(dir, KEYWORDS)).or_else(|| {
        match tree.local_name(element) {
            "bdi" => Some(Dir::Auto),
            "input" if is_telephone() => Some(Dir::Ltr),
            _ => None,
        }
    })
}

/// Whether the text in `element` decides its direction.
pub(crate) fn has_auto_direction(tree: &dyn Tree, element: ElementId) -> bool {
    declared_direction(tree, element) == Some(Dir::Auto)
}

impl Matcher<'_> {
    /// <https://drafts.csswg.org/selectors-4/#the-lang-pseudo>
    pub(super) fn has_language(&self, element: ElementId, range: &str) -> bool {
        let tree = self.tree;
        let declared = |element| {
            attribute_in(tree, element, namespace::XML, "lang")
                .or_else(|| tree.attribute(element, "lang"))
        };
        let language =
            shadow_including_ancestors(tree, element).find_map(declared).unwrap_or_default();
        let mut subtags = language.split('-');
        !language.is_empty()
            && range.split('-').all(|wanted| {
                subtags
                    .next()
                    .is_some_and(|subtag| wanted == "*" || subtag.eq_ignore_ascii_case(wanted))
            })
    }

    /// <https://drafts.csswg.org/selectors-4/#the-dir-pseudo>
    pub(super) fn is_right_to_left(&mut self, element: ElementId) -> bool {
        let tree = self.tree;
        let declared = shadow_including_ancestors(tree, element)
            .find_map(|ancestor| Some((ancestor, declared_direction(tree, ancestor)?)));
        match declared {
            Some((owner, Dir::Auto)) => {
                *self.auto_directions.entry(owner).or_insert_with(|| tree.has_rtl_content(owner))
            }
            Some((_, direction)) => direction == Dir::Rtl,
            None => false,
        }
    }
}
