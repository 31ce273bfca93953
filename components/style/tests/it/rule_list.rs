//! Listing, inserting and deleting rules: <https://drafts.csswg.org/cssom/#css-rules>.

use swivel_style::{Registry, RuleError, RuleList, SheetSource, Stylesheet};

use crate::host::Page;

fn list(css: &str) -> RuleList {
    RuleList::new(&Stylesheet::parse(css, &Registry::new()), &Registry::new())
}

#[test]
fn only_valid_rules_are_listed() {
    let css =
        "@charset 'x'; @layer a; @import 'a'; <!-- /* c */ a { color: red } a:bogus {} @import 'b';
               @bogus {} @supports (x: y) { b {} } @font-face {} @media; c { scale: 2";
    let expected = [
        "@layer a;",
        "@import 'a';",
        "a { color: red }",
        "@supports (x: y) { b {} }",
        "@font-face {}",
        "c { scale: 2}",
    ];
    assert_eq!(list(css).iter().collect::<Vec<_>>(), expected);
}

#[test]
fn an_edit_styles_only_what_its_rule_may_match() {
    for padding in [0, 10_000] {
        let css =
            format!("{}p {{ order: 1 }} div {{ order: 2 }} .t {{ order: 3 }}", " ".repeat(padding));
        let mut page = Page::new(&css, "<div id='t' class='t'/><p/><p/><div/>");
        let registry = page.engine.registry().clone();
        let mut rules = RuleList::new(&page.sheets[0], &registry);
        page.restyle();

        rules.insert(3, ".t { order: 4", &registry).unwrap();
        page.engine.set_sheets([rules.sheet()]);
        assert_eq!((page.restyle().restyled(), page.style("t").order()), (1, 4));

        rules.insert(4, ".t { z-index: 1 }", &registry).unwrap();
        let mut rules = RuleList::new(&rules.sheet(), &registry);
        assert_eq!(rules.get(3), Some(".t { order: 4}"));
        rules.delete(3).unwrap();
        page.engine.set_sheets([rules.sheet()]);
        assert_eq!((page.restyle().restyled(), page.style("t").order()), (1, 3));
    }
}

#[test]
fn an_edited_sheet_keeps_its_media_and_namespaces() {
    for (media, order) in [("screen", 1), ("print", 0)] {
        let mut page = Page::new("", "<svg id='t'/>");
        let source = SheetSource::new("@namespace s 'http://www.w3.org/2000/svg';").media(media);
        let mut rules = RuleList::new(
            &Stylesheet::parse(source, page.engine.registry()),
            page.engine.registry(),
        );
        rules.insert(1, "s|svg { order: 1; scale: x }", page.engine.registry()).unwrap();
        assert_eq!(rules.sheet().diagnostics().len(), 1);
        page.engine.set_sheets([rules.sheet()]);
        assert_eq!(page.style("t").order(), order);
    }
}

#[test]
fn a_refused_edit_changes_nothing() {
    let mut rules = list("@import 'a'; @namespace 'n'; a {}");
    for (index, text, error) in [
        (4, "b {}", RuleError::IndexSize),
        (3, "", RuleError::Syntax),
        (3, "b {} c {}", RuleError::Syntax),
        (3, "s|b {}", RuleError::Syntax),
        (3, "@media all;", RuleError::Syntax),
        (1, "b {}", RuleError::HierarchyRequest),
        (3, "@import 'b';", RuleError::HierarchyRequest),
        (0, "@namespace 'm';", RuleError::HierarchyRequest),
        (1, "@namespace 'm';", RuleError::InvalidState),
    ] {
        assert_eq!(rules.insert(index, text, &Registry::new()), Err(error), "{text}");
    }
    assert_eq!(
        (rules.delete(3), rules.delete(1)),
        (Err(RuleError::IndexSize), Err(RuleError::InvalidState))
    );
    assert_eq!(rules.len(), 3);
}
