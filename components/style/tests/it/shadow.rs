//! Shadow trees. In this host's markup, a `shadow` child is its parent's shadow root, with the sheet
//! in its `css` attribute.
//!
//! <https://drafts.csswg.org/css-scoping-1/>, <https://drafts.csswg.org/css-shadow-parts-1/>

use std::sync::Arc;

use swivel_style::{EffectFlags, Fate, SelectorList, Tree};

use crate::host::Page;

/// Each case has the document's sheet, the shadow tree's, and the `scale` of the element `t`.
#[track_caller]
fn assert_scales(body: &str, cases: &[(&str, &str, &str)]) {
    for (outer, inner, expected) in cases {
        let mut page = Page::new(outer, &body.replace("CSS", inner));
        assert_eq!(page.computed("scale"), *expected, "{outer} | {inner}");
    }
}

#[test]
fn rules_stay_in_their_tree() {
    assert_scales(
        "<div class='a'><shadow css='CSS'><b/><p id='t'/></shadow></div>",
        &[
            ("p { scale: 2 }", "", "none"),
            ("", "b + p:last-child { scale: 2 }", "2"),
            ("", "div p, .a > p, * > p, :root p { scale: 2 }", "none"),
            ("", ":host > p { scale: 2 }", "2"),
            ("", ":host(.a) p { scale: 2 } :host(.b) p { scale: 3 }", "2"),
            ("", "body :host p { scale: 2 }", "none"),
            ("div { --n: 4 }", "p { scale: var(--n) }", "4"),
        ],
    );
}

#[test]
fn the_host_is_featureless_and_the_outer_tree_wins() {
    assert_scales(
        "<div id='t' class='a'><shadow css='CSS'><p/></shadow><b/></div>",
        &[
            ("", ":host { scale: 2 }", "2"),
            ("", "*, div, .a, :host.a, :not(.b), :host:first-child { scale: 2 }", "none"),
            ("", ":is(:host, p) { scale: 2 }", "2"),
            ("", ":host:has(p) { scale: 2 } :host:has(b) { scale: 3 }", "2"),
            ("* { scale: 3 }", ":host(#t) { scale: 2 }", "3"),
            ("#t { scale: 3 !important }", ":host { scale: 2 !important }", "2"),
            ("#t { scale: revert-layer }", ":host { scale: 2 }", "2"),
            ("#t { scale: revert }", ":host { scale: 2 }", "none"),
        ],
    );
}

#[test]
fn slotted_elements_inherit_from_their_slot() {
    let inner = "<i><shadow css='::slotted(p) { scale: 7 }'><slot/></shadow><slot name='s'/></i>";
    assert_scales(
        &format!("<div><shadow css='CSS'>{inner}</shadow><p id='t' slot='s'/></div>"),
        &[
            ("", "", "7"),
            ("", "::slotted(*) { scale: 2 }", "2"),
            ("", "i > [name=s]::slotted(p) { scale: 2 } [name=z]::slotted(p) { scale: 3 }", "2"),
            ("", "@scope (:host) { ::slotted(p) { scale: 2 } }", "2"),
            ("", "@scope (i) { ::slotted(p) { scale: 2 } }", "7"),
            ("p { scale: 3 }", "::slotted(#t) { scale: 2 }", "3"),
            ("p { scale: var(--n) }", "slot { --n: 5 }", "5"),
        ],
    );
}

#[test]
fn parts_are_seen_by_the_names_they_are_exported_under() {
    let inner = "<shadow><p id='t' part='a b' style='scale: 9'/></shadow>";
    assert_scales(
        &format!("<div><shadow css='CSS'><i exportparts='a: x, b:, c'>{inner}</i></shadow></div>"),
        &[
            ("", "i::part(b a) { scale: 2 }", "2"),
            ("", "::part(a c) { scale: 2 }", "9"),
            ("::part(a), ::part(b), i::part(x) { scale: 3 }", "", "9"),
            ("::part(x) { scale: 3 }", "i::part(a) { scale: 2 }", "3"),
            ("::part(x) { scale: 3 !important }", "::part(a) { scale: 2 !important }", "2"),
            ("", ":host::part(x) { scale: 4 }", "4"),
        ],
    );
}

#[test]
fn what_no_slot_shows_is_not_rendered() {
    let body =
        "<div id='h'><shadow><slot name='s'><b id='fallback'/></slot></shadow><p id='t'/></div>";
    let mut page = Page::new("", body);
    let shown = |page: &mut Page| {
        page.restyle();
        ["t", "fallback"].map(|id| {
            let is_rendered = page.engine.effects(page.element(id)).has(EffectFlags::RENDERED);
            assert_eq!(page.engine.flat_tree(&page.dom).contains(page.element(id)), is_rendered);
            is_rendered
        })
    };
    assert_eq!(shown(&mut page), [false, true]);
    page.set("t", "slot", "s");
    assert_eq!(shown(&mut page), [true, false]);
    let flat = page.engine.flat_tree(&page.dom);
    assert_eq!(flat.parent(page.element("t")), flat.first_child(page.element("h")));
}

#[test]
fn instances_of_a_component_share_their_styles() {
    let instance =
        |id| format!("<div><shadow css='p {{ scale: 2 }}'><p id='{id}'/></shadow></div>");
    let mut page = Page::new("", &(instance("a") + &instance("b")));
    page.restyle();
    let [a, b] = ["a", "b"].map(|id| page.engine.style(page.element(id)).unwrap());
    assert!(Arc::ptr_eq(a, b));
}

#[test]
fn queries_and_traces() {
    let body = "<div id='t'><shadow css=':host { scale: 2 }'><p id='p'/></shadow></div>";
    let mut page = Page::new("* { scale: 3 }", body);
    page.restyle();
    let (host, list) = (page.element("t"), SelectorList::parse(":host > p").unwrap());
    assert_eq!(list.select(&page.dom, None), []);
    assert_eq!(list.select_in_shadow_tree(&page.dom, host), [page.element("p")]);
    let trace = page.engine.trace(&page.dom, host, "scale");
    assert_eq!(
        Vec::from_iter(trace.iter().map(|it| it.fate())),
        [&Fate::Won, &Fate::LostToContext]
    );
}
