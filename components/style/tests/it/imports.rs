//! `@import` (CSS Cascade 5, section 2).

use swivel_style::{DiagnosticKind, SheetSource, Stylesheet};

use crate::host::Page;

fn import(css: &str) -> (String, Vec<DiagnosticKind>) {
    let load = |url: &str, _: Option<&str>| {
        let text = match url {
            "two" => "#t { scale: 2 }".to_owned(),
            "cycle" => "@import 'cycle'; #t { scale: 3 }".to_owned(),
            "missing" => return Err("no such file".to_owned()),
            endless => format!("@import '{endless}a'; @import '{endless}b';"),
        };
        Ok(SheetSource::new(text).url(url))
    };
    let mut page = Page::with_div("");
    let sheet = Stylesheet::parse_with_imports(css, page.engine.registry(), load);
    let mut kinds: Vec<_> = sheet.diagnostics().iter().map(|found| found.kind()).collect();
    kinds.dedup();
    page.engine.add_sheet(sheet);
    (page.computed("scale"), kinds)
}

#[test]
fn imported_rules_come_first_under_their_conditions() {
    let cases = [
        ("@import url(two); div { scale: 4 }", "2"),
        ("@import 'two'; #t { scale: 4 }", "4"),
        ("@charset 'utf-8'; @layer a; @import 'two';", "2"),
        ("@import 'two' layer(a); div { scale: 4 }", "4"),
        ("@import 'two' print;", "none"),
        ("@import 'two' supports(scale: 1) screen;", "2"),
        ("@import 'two' supports(scale: a);", "none"),
    ];
    for (css, expected) in cases {
        assert_eq!(import(css), (expected.to_owned(), vec![]), "{css}");
    }
}

#[test]
fn a_failed_import_costs_only_itself() {
    let cases = [
        ("@import 'missing'; @import 'two';", "2", DiagnosticKind::Import),
        ("@import 'cycle';", "3", DiagnosticKind::Import),
        ("div { scale: 4 } @import 'two';", "4", DiagnosticKind::Invalid),
        ("@import 'endless'; div { scale: 4 }", "4", DiagnosticKind::Limit),
    ];
    for (css, expected, kind) in cases {
        assert_eq!(import(css), (expected.to_owned(), vec![kind]), "{css}");
    }
}
