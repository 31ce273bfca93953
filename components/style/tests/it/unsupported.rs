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
