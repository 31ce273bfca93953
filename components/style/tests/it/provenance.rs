//! Source spans, "may match" and dependencies.

use swivel_style::provenance::{Dependencies, SourceDeclaration};
use swivel_style::{Engine, SheetSource, State, Stylesheet};

use crate::host::Page;

#[test]
fn every_declaration_has_its_span_and_its_conditions() {
    let css = "a { COLOR: red ; b:hover { scale: ? } @media print { top: 0 } --x: {a} }
        @layer l { @supports not (scale: 1) { i { left: 0 } } }
        @-moz-keyframes k { to { rotate: 1deg; top: 1px } }";
    let mut engine = Engine::default();
    engine.add_sheet(Stylesheet::parse(css, engine.registry()));
    let rules = engine.source_rules();
    let listed: Vec<_> = (rules.list().iter())
        .map(|rule| {
            let texts: Vec<_> = rule.declarations().iter().map(|it| &css[it.span()]).collect();
            (texts.join("|"), rule.conditions().collect::<Vec<_>>())
        })
        .collect();
    let expected = [
        ("COLOR: red ;|--x: {a}", vec![]),
        ("scale: ?", vec![]),
        ("top: 0", vec![("media", "print")]),
        ("left: 0", vec![("supports", "not (scale: 1)")]),
        ("rotate: 1deg;|top: 1px", vec![]),
    ];
    assert_eq!(listed, expected.map(|(text, conditions)| (text.to_owned(), conditions)));
    let (name, span) = rules.list()[4].keyframes().unwrap();
    assert_eq!((name, &css[span]), ("k", "@-moz-keyframes k { to { rotate: 1deg; top: 1px } }"));
    assert_eq!(rules.list()[0].declarations()[0].name(), "color");
    assert_eq!(rules.list()[3].declarations()[0].line(), 2);
}

#[test]
fn an_imported_rule_has_the_media_of_all_that_lead_to_it() {
    let mut engine = Engine::default();
    let source = SheetSource::new("@import 'b' (width > 0); a { top: 0 }").media("screen");
    let load = |_: &str, _: Option<&str>| Ok(SheetSource::new("b { top: 1px }").url("b"));
    engine.add_sheet(Stylesheet::parse_with_imports(source, engine.registry(), load));
    let rules = engine.source_rules();
    let [own, imported] = rules.list() else { panic!("{rules:?}") };
    assert_eq!((own.sheet(), own.conditions().count()), (Some(0), 1));
    assert_eq!((imported.sheet(), imported.url()), (None, Some("b")));
    assert!(imported.conditions().eq([("media", "screen"), ("media", "(width > 0)")]));
}

#[test]
fn a_value_has_words() {
    let list = SourceDeclaration::parse_list("fill: url(#a) var(--b, '\\63'); nonsense; top:0");
    assert_eq!(list.len(), 2);
    assert_eq!(list[0].words(), ["#a", "--b", "c"].map(Box::from));
}

#[test]
fn a_selector_matches_in_every_state_in_some_or_in_none() {
    let cases = [
        ("div > p", Some(true)),
        (":is(p, :hover)", Some(true)),
        ("p:not(.other:hover)", Some(true)),
        ("p::before, p", Some(true)),
        ("div:hover p", Some(false)),
        ("p:not(:focus)", Some(false)),
        ("p:not(:not(:focus))", Some(false)),
        ("div:has(:checked) p", Some(false)),
        ("p:nth-child(1 of :hover)", Some(false)),
        ("p::after", Some(false)),
        ("section:hover p", None),
        ("p:not(p, :hover)", None),
    ];
    for (selector, expected) in cases {
        let css = format!("{selector} {{ color: red }}");
        let page = Page::new(&css, "<div><i/><p id='t'/></div>");
        let rules = page.engine.source_rules();
        let found = rules.may_match(&page.dom)(page.element("t"));
        assert_eq!(found.first().map(|it| it.is_certain()), expected, "{selector}");
        if selector == "div:hover p" {
            assert_eq!((found[0].states(), &*found[0].selector()), (State::HOVER, selector));
        }
    }
}

#[test]
fn a_value_depends_on_what_its_winning_declaration_does() {
    let variable = Dependencies::CUSTOM_PROPERTY;
    let registered = "@property --r { syntax: '<length>'; inherits: true; initial-value: 0px }
        div { --r: 1rem } p { translate: var(--r) }";
    let cases = [
        ("p { translate: 1vw; translate: 1px }", "translate", Dependencies::empty()),
        ("p { translate: 1ex }", "translate", Dependencies::FONT | Dependencies::FONT_METRICS),
        (
            "div { --a: 1dvh } p { translate: var(--a) }",
            "translate",
            variable | Dependencies::VIEWPORT,
        ),
        (registered, "translate", variable | Dependencies::ROOT_FONT),
        ("p { rotate: 1rad }", "rotate", Dependencies::empty()),
        ("p { rotate: inherit }", "rotate", Dependencies::PARENT),
        ("", "rotate", Dependencies::empty()),
        ("", "font-size", Dependencies::PARENT),
    ];
    for (css, property, expected) in cases {
        let mut page = Page::new(css, "<div><p id='t'/></div>");
        page.restyle();
        let found = page.engine.dependencies(&page.dom, page.element("t"), property);
        assert_eq!(found, expected, "{css}");
    }
}
