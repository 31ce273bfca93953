//! The shortcut for elements without hints.

use std::collections::BTreeSet;

use swivel_style::namespace;

use super::{collect, presentational_hints};
use crate::Dom;

/// Every quoted word of the code is tried as an element and as an attribute, so that a new hint
/// cannot be missed.
#[test]
fn the_shortcut_loses_no_hint() {
    let code = [include_str!("mod.rs"), include_str!("colors.rs"), include_str!("table.rs")];
    let is_name = |word: &&str| word.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let words: BTreeSet<_> = code.iter().flat_map(|it| it.split('"')).filter(is_name).collect();
    let mut dom = Dom::new(true);
    for name in &words {
        let elements = [namespace::HTML, namespace::SVG].map(|url| dom.create_element(url, name));
        dom.set_attribute(elements[0], "", "type", Some("image"));
        let values = [&["0", "2", "left", "top", "box", "all"][..], &["2", "var(--a)"]];
        for (element, values) in elements.into_iter().zip(values) {
            for attribute in words.iter().filter(|&&word| word != "type") {
                for value in values {
                    dom.set_attribute(element, "", attribute, Some(value));
                    let hints = presentational_hints(&dom, element);
                    assert_eq!(hints, collect(&dom, element), "<{name} {attribute}={value}>");
                }
                dom.set_attribute(element, "", attribute, None);
            }
        }
    }
}
