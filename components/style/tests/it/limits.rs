//! Hostile sheets end in a diagnostic, on the 2 MiB stack of a test thread.

use std::cell::Cell;
use std::fmt::Write;

use swivel_style::{Attribute, ElementId, SelectorList, Tree};

use crate::host::Page;

#[track_caller]
fn assert_limit(css: &str, limit: &str) {
    let mut page = Page::with_div(&format!("#t {{ scale: 2 }} {css}"));
    let found = page.diagnostics();
    assert!(found.iter().any(|message| message.contains(limit)), "{found:?}");
    assert_eq!(page.computed("scale"), "2");
}

/// Declares `--v1` to `--v{count}`, each with `copies` references to the one before.
fn chain(count: usize, copies: usize) -> String {
    (1..=count).fold(String::new(), |mut css, n| {
        _ = write!(css, "--v{n}: {};", format!("var(--v{})", n - 1).repeat(copies));
        css
    })
}

#[test]
fn exponential_substitution() {
    assert_limit(&format!("#t {{ --v0: 1px; {} translate: var(--v60) }}", chain(60, 2)), "2 MiB");
}

#[test]
fn a_long_chain_of_references_is_within_the_limits() {
    let css = format!("#t {{ --v0: 1px; {} translate: var(--v20000) }}", chain(20_000, 1));
    assert_eq!(Page::with_div(&css).computed("translate"), "1px");
}

#[test]
fn deep_nesting() {
    assert_limit(&format!("{} rotate: 1deg", "div {".repeat(10_000)), "64 levels");
    assert_limit(&format!("{} div {{ rotate: 1deg", "@media all {".repeat(10_000)), "64 levels");
    assert_limit(&format!("#t {{ rotate: {}", "calc(".repeat(10_000)), "64 levels");
    assert_limit(&format!("#t {{ rotate: {}", "var(--a,".repeat(10_000)), "nested");
}

#[test]
fn huge_selectors() {
    assert_limit(&format!("{}#t {{ scale: 3 }}", "* > ".repeat(10_000)), "limit");
    assert_limit(&format!("div {{ {} scale: 3", "& &, & > & {".repeat(60)), "limit");
}

#[test]
fn has_searches_a_deep_tree() {
    let mut page = Page::new("#t:has(.last) { scale: 2 }", "<div id='t'/>");
    let mut parent = page.element("t");
    for level in 1..4094 {
        page.insert(parent, 0, if level < 4093 { "<p/>" } else { "<p class='last'/>" });
        parent = page.dom.first_child(parent).unwrap();
    }
    assert_eq!(page.computed("scale"), "2");
}

#[test]
fn selectors_that_multiply_their_walks_up_the_tree() {
    let selector = (0..8).fold(":not(*)".to_owned(), |inner, _| format!(":is({inner} p)"));
    let css = format!("{selector} #t {{ scale: 3 }} #next:nth-last-child(5001) {{ scale: 2 }}");
    let mut page =
        Page::new(&css, &format!("<div id='top'/><b id='next'/>{}", "<b/>".repeat(5000)));
    let mut parent = page.element("top");
    for level in 0..=60 {
        page.insert(parent, 0, if level < 60 { "<p/>" } else { "<p id='t'/>" });
        parent = page.dom.first_child(parent).unwrap();
    }
    assert_eq!(page.diagnostics(), [""; 0]);
    assert_eq!(page.computed("scale"), "none");
    assert!(page.style("next").transforms().scale().is_some());
}

/// Counts the steps from sibling to sibling, which must grow no faster than the list.
#[test]
fn searches_among_siblings_take_linear_time() {
    struct Counting<'a>(&'a dyn Tree, Cell<usize>);
    #[rustfmt::skip]
    impl Tree for Counting<'_> {
        fn previous_sibling(&self, it: ElementId) -> Option<ElementId> { self.1.update(|n| n + 1); self.0.previous_sibling(it) }
        fn next_sibling(&self, it: ElementId) -> Option<ElementId> { self.1.update(|n| n + 1); self.0.next_sibling(it) }
        fn root(&self) -> Option<ElementId> { self.0.root() }
        fn parent(&self, it: ElementId) -> Option<ElementId> { self.0.parent(it) }
        fn first_child(&self, it: ElementId) -> Option<ElementId> { self.0.first_child(it) }
        fn local_name(&self, it: ElementId) -> &str { self.0.local_name(it) }
        fn namespace(&self, it: ElementId) -> &str { self.0.namespace(it) }
        fn attribute_at(&self, it: ElementId, index: usize) -> Option<Attribute<'_>> { self.0.attribute_at(it, index) }
        fn has_text(&self, it: ElementId) -> bool { self.0.has_text(it) }
    }
    const HALF: usize = 1500;
    let row = "<li><b/></li>".repeat(HALF);
    let page = Page::new("", &format!("<ul>{row}<li class='x'><i/></li>{row}</ul>"));
    for (selector, count) in [
        ("li:has(~ .x)", HALF),
        ("li:has(~ li i)", HALF),
        (":is(.x ~ li)", HALF),
        ("li:not(.x ~ *)", HALF + 1),
        (".x ~ li ~ li b", HALF - 1),
        ("ul:has(> .y) > li", 0),
        ("li:nth-last-child(n + 2 of .x ~ *)", HALF - 1),
        ("li:nth-of-type(even)", HALF),
    ] {
        let tree = Counting(&page.dom, Cell::new(0));
        assert_eq!(
            SelectorList::parse(selector).unwrap().select(&tree, None).len(),
            count,
            "{selector}"
        );
        assert!(tree.1.get() < 100 * HALF, "{selector} took {} steps", tree.1.get());
    }
}

#[test]
fn later_siblings_among_very_many() {
    let row = "<p><b/></p>".repeat(10_000);
    let body = format!("{row}<p class='mark'/>{row}<p><b id='t'/></p>");
    let mut page = Page::new(".mark ~ p { --n: 2 } .mark ~ p b { scale: var(--n) }", &body);
    assert_eq!(page.diagnostics(), [""; 0]);
    assert_eq!(page.computed("scale"), "2");
}

#[test]
fn a_chain_of_later_siblings_is_within_the_limits() {
    let row = "<p/>".repeat(200);
    let body = format!("<div>{row}<b/></div><div><h2/>{row}<b id='t'/></div>");
    let mut page = Page::new("h2 ~ p ~ p ~ p ~ p ~ b { scale: 2 }", &body);
    assert_eq!(page.computed("scale"), "2");
}
