//! What browsers evaluate and we do not is reported wherever it would decide a value.

use swivel_style::{DiagnosticKind, Registry};

use crate::host::Page;

fn unsupported(css: &str) -> Vec<String> {
    let mut page = Page::with_div(css);
    let restyle = page.restyle();
    let all = page.sheets[0].diagnostics().iter().chain(restyle.diagnostics());
    all.filter(|it| it.kind() == DiagnosticKind::Unsupported)
        .map(|it| it.message().to_owned())
        .collect()
}

#[test]
fn a_function_that_is_not_evaluated_is_reported_once() {
    for (css, function) in [
        ("div { rotate: attr(data-a deg) }", "attr"),
        ("div { translate: calc(1px * (2 + attr(n type(<number>)))) }", "attr"),
        ("div { font: if(media(print): 1px a; else: 2px a) }", "if"),
        ("div { --a: 1; scale: if(style(--a: 1): var(--a)) }", "if"),
        ("div { --a: attr(n px); translate: var(--a, 1px) }", "attr"),
        ("div { --a: attr(n); font-family: var(--a) }", "attr"),
        ("div { order: sibling-index() }", "sibling-index"),
        ("div { scale: --double(2) }", "--double"),
        ("@supports (scale: if(else: 1)) { div { scale: if(else: 1) } }", "if"),
        ("@keyframes k { to { overflow: if(else: clip) } }", "if"),
    ] {
        let messages = unsupported(css);
        assert!(
            messages[0].ends_with(&format!(": {function}() is not supported")),
            "{css}: {messages:?}"
        );
        assert!(messages.len() <= 1 + usize::from(css.contains("var(")), "{messages:?}");
    }
}

#[test]
fn it_is_not_reported_where_it_changes_nothing() {
    for css in [
        "p { scale: if(else: 2) }",
        "div { scale: if(else: 2); scale: 3 }",
        "div { --unused: if(else: 2) }",
        "div::before { content: attr(title) }",
    ] {
        assert_eq!(unsupported(css), [""; 0], "{css}");
    }
}

#[test]
fn the_fallback_of_the_author_applies() {
    assert_eq!(Page::with_div("div { scale: 3; scale: if(else: 2) }").computed("scale"), "3");
}

#[test]
fn a_host_can_veto_a_value() {
    let css = "div { display: flex; display: grid } @supports (display: grid) { div { order: 1 } }";
    let is_grid = |name: &str, value: &str| name == "display" && value.eq_ignore_ascii_case("grid");
    let (mut everywhere, mut in_conditions) = (Registry::new(), Registry::new());
    everywhere.veto_with(is_grid);
    in_conditions.veto_supports_with(is_grid);
    for (registry, display) in [(everywhere, "flex"), (in_conditions, "grid")] {
        assert!(!registry.supports("DISPLAY", "Grid") && registry.supports("display", "flex"));
        let mut page = Page::with_registry(registry, css, "<div id='t'/>");
        let style = page.style("t").clone();
        assert_eq!(page.engine.registry().computed_value(&style, "display").unwrap(), display);
        assert_eq!(style.order(), 0);
    }
}

#[test]
fn constraints_that_are_not_checked_are_reported_where_a_selector_asks() {
    let count = |css, attributes: &str| {
        let mut page = Page::new(css, &format!("<input {attributes}/>"));
        page.restyle()
            .diagnostics()
            .iter()
            .filter(|it| it.kind() == DiagnosticKind::Unsupported)
            .count()
    };
    for attributes in
        ["type='email' value='a'", "pattern='b' value='a'", "type='number' max='1' value='2'"]
    {
        assert_eq!(count(":invalid { scale: 2 }", attributes), 1, "{attributes}");
        assert_eq!(count(":required { scale: 2 }", attributes), 0, "{attributes}");
    }
    assert_eq!(count(":in-range { scale: 2 }", "type='number' min='1'"), 1);
    assert_eq!(count(":invalid { scale: 2 }", "type='email' required=''"), 0);
}

/// <https://drafts.css-houdini.org/css-properties-values-api/#dependency-cycles>
#[test]
fn a_registered_length_in_em_is_in_a_cycle_with_the_font_size_only() {
    let page = |declarations| {
        let rule = "@property --l { syntax: '<length>'; inherits: false; initial-value: 5px }";
        Page::with_div(&format!("{rule} div {{ translate: var(--l); {declarations} }}"))
    };
    let mut cyclic = page("--l: 2em; font-size: var(--l)");
    assert_eq!((cyclic.style("t").font().size(), &*cyclic.computed("translate")), (16.0, "5px"));
    assert_eq!(page("--l: 2rem; font-size: var(--l)").style("t").font().size(), 32.0);
    let mut spaced = page("--l: 2em; font-size: 10px; line-height: var(--l)");
    assert_eq!(
        (spaced.style("t").font().line_height(), &*spaced.computed("translate")),
        (Some(20.0), "20px")
    );
}

#[test]
fn a_registered_property_takes_only_its_own_type() {
    for (syntax, initial, wrong) in [
        ("color", "red", "bogus"),
        ("image", "url(a)", "red"),
        ("url", "url(a)", "'b'"),
        ("resolution", "1x", "1px"),
    ] {
        let rule = format!(
            "@property --p {{ syntax: '<{syntax}>'; inherits: false; initial-value: {initial} }}"
        );
        let mut page = Page::with_div(&format!("{rule} div {{ --p: {wrong} }}"));
        assert_eq!(page.style("t").custom_property("--p"), Some(initial));
    }
}

#[test]
fn logical_viewport_units_follow_the_writing_mode() {
    assert_eq!(Page::with_div("div { translate: 1vi 1vb }").computed("translate"), "8px 6px");
    let css = "body { writing-mode: vertical-rl } div { translate: 1vi 1cqb }";
    assert_eq!(Page::with_div(css).computed("translate"), "6px 8px");
}
