//! `CSSStyleDeclaration` (CSSOM, section 6.6).

use swivel_style::{DeclarationBlock, Registry};

use crate::host::Page;

fn block(text: &str) -> DeclarationBlock {
    DeclarationBlock::parse(text, &Registry::new())
}

#[test]
fn css_text_is_canonical() {
    let cases = [
        ("TRANSFORM:translate( 1PX,0 )", "transform: translate(1px, 0px);"),
        ("scale: 2; rotate: 1px; translate: 0", "scale: 2; translate: 0px;"),
        ("scale: 2; rotate: none; scale: 3", "rotate: none; scale: 3;"),
        ("scale: 2 !important; scale: 3", "scale: 2 !important;"),
        ("-webkit-transform-origin: top left", "transform-origin: left top;"),
        ("scale: INHERIT; --Name:  a  b ", "scale: inherit; --Name: a  b;"),
        ("rotate: calc(var(--a)*2)", "rotate: calc(var(--a)*2);"),
        ("bogus: 1; scale", ""),
    ];
    for (text, expected) in cases {
        assert_eq!(block(text).css_text(), expected, "{text}");
    }
}

#[test]
fn get_set_and_remove() {
    let registry = Registry::new();
    let mut style = block("scale: 2; rotate: 1turn");
    style.set("Scale", "3 3", true, &registry).unwrap();
    assert_eq!((style.get("scale"), style.is_important("scale")), (Some("3"), true));
    assert_eq!(style.names().collect::<Vec<_>>(), ["scale", "rotate"]);
    assert_eq!(style.remove("rotate").as_deref(), Some("1turn"));
    assert_eq!((style.remove("rotate"), style.get("rotate")), (None, None));
    style.set("scale", "", false, &registry).unwrap();
    assert_eq!(style.css_text(), "");
}

#[test]
fn an_invalid_value_changes_nothing() {
    let mut style = block("scale: 2");
    for value in ["red", "3 !important", "3; rotate: 1deg", "var(--a); rotate: 1deg"] {
        assert!(style.set("scale", value, false, &Registry::new()).is_err(), "{value}");
    }
    assert_eq!(style, block("scale: 2"));
}

#[test]
fn an_unclosed_value_does_not_swallow_the_next() {
    let registry = Registry::new();
    for open in ["f(1, [2", "'text", "a /* note"] {
        let mut style = DeclarationBlock::default();
        style.set("--open", open, false, &registry).unwrap();
        style.set("scale", "2", false, &registry).unwrap();
        let mut page = Page::with_div("");
        page.set("t", "style", &style.source_text());
        assert_eq!(page.computed("scale"), "2", "{open}");
    }
}
