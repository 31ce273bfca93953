//! Selectors 4.

use swivel_style::{Pseudo, SelectorList, State, Target, Tree};

use crate::host::Page;

const BODY: &str = "
    <ul id='list' lang='en-GB'><li id='a' class='x y'/><li id='b' data-k='One two'>text</li><li id='c' class='x'><a id='link' href=''/></li></ul>
    <fieldset id='set' disabled=''><input id='box' type='checkbox' checked=''/></fieldset>
    <svg id='image'><a id='anchor'/><clipPath id='clip'/></svg>";

/// The ids of the elements that a sheet gives a scale, parents first.
fn scaled(page: &mut Page) -> String {
    page.restyle();
    let is_scaled =
        |&element: &_| page.engine.style(element).unwrap().transforms().scale().is_some();
    let elements = page.dom.elements().into_iter().filter(is_scaled);
    elements.filter_map(|element| page.dom.attribute(element, "id")).collect::<Vec<_>>().join(" ")
}

#[test]
fn rules_match_what_their_selectors_say() {
    let cases = [
        (".x", "a c"),
        (".X, #A", ""),
        ("LI.y", "a"),
        ("clipPath", "clip"),
        ("ul a", "link"),
        ("ul > a", ""),
        ("#a + li", "b"),
        ("#a ~ li", "b c"),
        ("[data-k~=two]", "b"),
        ("[data-k^=one]", ""),
        ("[DATA-K^=one i]", "b"),
        ("li:not(.x, #list)", "b"),
        (":is(:bogus, #b)", "b"),
        (":not(:bogus)", ""),
        ("[id]:has(> .x a)", "list"),
        ("li:has(+ .x)", "b"),
        ("li:nth-child(2 of .x)", "c"),
        ("li:nth-last-of-type(odd)", "a c"),
        ("li:empty", "a"),
        ("li:lang(en)", "a b c"),
        (":any-link", "link"),
        ("input:checked:disabled", "box"),
        (":hover, :focus-within", ""),
        ("li::first-line, #b", "b"),
        ("li::-webkit-anything, #b", "b"),
    ];
    for (selector, expected) in cases {
        assert_eq!(
            scaled(&mut Page::new(&format!("{selector} {{ scale: 2 }}"), BODY)),
            expected,
            "{selector}"
        );
    }
}

#[test]
fn namespaces() {
    let cases = [
        ("@namespace s url(http://www.w3.org/2000/svg); s|a", "anchor"),
        ("@namespace 'http://www.w3.org/1999/xhtml'; a", "link"),
        ("*|a", "anchor link"),
        ("s|a, #b", ""),
        ("b {} @namespace s url(http://www.w3.org/2000/svg); s|a", ""),
    ];
    for (start, expected) in cases {
        assert_eq!(
            scaled(&mut Page::new(&format!("{start} {{ scale: 2 }}"), BODY)),
            expected,
            "{start}"
        );
    }
}

#[test]
fn states_come_from_the_host() {
    let mut page = Page::new("li:hover > a, li:focus { scale: 2 }", BODY);
    page.toggle_state(page.element("c"), State::HOVER);
    assert_eq!(scaled(&mut page), "link");
}

#[test]
fn pseudo_elements_have_styles_of_their_own() {
    let css =
        "#t { font-size: 5px } #t:before { content: ''; translate: 2em } *::after { color: red }";
    let mut page = Page::with_div(css);
    assert_eq!(page.computed("translate"), "none");
    let style = |pseudo| page.engine.style(Target::new(page.element("t"), Some(pseudo)));
    let before = style(Pseudo::Before).unwrap().transforms();
    assert_eq!(before.translate().unwrap().to_string(), "10px");
    assert!(style(Pseudo::After).is_none());
}

#[test]
fn queries() {
    let page = Page::new("", BODY);
    let [list, a, c] = ["list", "a", "c"].map(|id| page.element(id));
    let selectors = SelectorList::parse(":scope > .x").unwrap();
    assert_eq!(selectors.select(&page.dom, Some(list)), [a, c]);
    assert_eq!(selectors.select(&page.dom, None), []);
    assert!(SelectorList::parse("ul .y").unwrap().matches(&page.dom, a));
    assert!(SelectorList::parse("ul >").is_err());
}

/// Asked about one element at a time, the matcher has nothing to remember from the others.
#[test]
fn remembered_searches_change_no_match() {
    let child = |n: usize| format!("<p class='c{} d{}'><b><i/></b><i/></p>", n % 23, n % 3);
    let row: String = (1..60).map(child).collect();
    let page = Page::new("", &format!("<div>{row}</div><div class='c0'>{row}</div>"));
    for selector in [
        ".c0 ~ p",
        ".c0 ~ .d1 i",
        ".c0 ~ .d1 > i",
        ".c0 ~ .d1 + p b > i",
        ".c12 ~ .c0 ~ .c11 ~ p",
        ".c0 .c20 ~ :not(.d0) b ~ i",
        ".c0 ~ p * i",
        "p:has(~ .c22.d0 > i)",
        ":has(.c9 ~ .c8 b) > :nth-child(3n of .d1)",
    ] {
        let list = SelectorList::parse(selector).unwrap();
        let plain = list.select(&page.dom, None);
        let mut alone = SelectorList::parse("*").unwrap().select(&page.dom, None);
        alone.retain(|&element| list.matches(&page.dom, element));
        assert!(!plain.is_empty(), "{selector}");
        assert_eq!(plain, alone, "{selector}");
    }
}

/// <https://html.spec.whatwg.org/multipage/dom.html#the-directionality>
#[test]
fn direction() {
    let cases = [
        ("<p dir='rtl'><b id='t' dir=''/></p>", true),
        ("<p dir='RTL'><b id='t' dir='sideways'/></p>", true),
        ("<p dir='rtl'><b id='t' dir='auto'/></p>", false),
        ("<p dir='auto'>text<b id='t'/></p>", true),
        ("<p dir='rtl'><bdi id='t'/></p>", false),
        ("<p dir='rtl'><input id='t' type='tel'/></p>", false),
        ("<svg dir='rtl' id='t'/>", false),
    ];
    for (body, is_rtl) in cases {
        let mut page = Page::new(":dir(rtl) { scale: 2 } :dir(ltr) { scale: 3 }", body);
        assert_eq!(page.computed("scale"), if is_rtl { "2" } else { "3" }, "{body}");
    }
}

#[test]
fn selectors_for_other_browsers_are_dropped_without_a_warning() {
    for (selector, warnings) in [
        ("::-moz-range-thumb", 0),
        (":-ms-fullscreen", 0),
        (":not(:-moz-any(a))", 0),
        ("::befor", 1),
    ] {
        let mut page = Page::with_div(&format!("#t, {selector} {{ scale: 2 }}"));
        assert_eq!(page.diagnostics().len(), warnings, "{selector}");
        assert_eq!(page.computed("scale"), "none");
    }
}
