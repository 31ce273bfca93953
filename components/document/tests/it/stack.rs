//! Whatever is nested as deeply as the limits allow fits a stack of 2 MiB.

use std::{fs, thread};

use swivel_document::values::{Point, Property};
use swivel_document::{Document, Format, Options, limits};

use crate::support::{by_id, html, resolved, svg};

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

fn nest(open: &str, inner: &str, close: &str, levels: usize) -> String {
    format!("{}{inner}{}", open.repeat(levels), close.repeat(levels))
}

#[test]
fn the_deepest_documents() {
    let levels = limits::DEPTH - 2;
    let page = format!(
        "<body style='margin: 0'>{}",
        "<section style='translate: 1px; height: 9px'>".repeat(levels)
    );
    let image = format!(
        "{}<rect width='9' height='9'/>{}",
        "<g transform='translate(1)'>".repeat(levels),
        "</g>".repeat(levels)
    );
    // Moving documents to another thread also shows that they are `Send`.
    let documents = [html(&page), svg(&image)];
    on_a_small_stack(move || {
        for mut document in documents {
            let (root, deepest) =
                (document.dom().root().unwrap(), document.dom().elements().last().unwrap());
            document.clone_node(root, true);
            let styled = document.styled().unwrap();
            assert!(styled.summarizer().summarize(root).is_some());
            let ctm = styled.summarizer().summarize(deepest).unwrap().ctm();
            assert_eq!(ctm.map_point(Point::zero()), Some(Point::new(levels as f64, 0.0)));
        }
    });
}

#[test]
fn documents_around_the_depth_at_which_layout_gets_a_thread() {
    on_a_small_stack(|| {
        for levels in 1..40 {
            // Each cell gets an anonymous table and row.
            let mut document = html(&"<span style='display: table-cell'>a".repeat(levels));
            assert!(document.styled().unwrap().fragments().is_some());
        }
    });
}

#[test]
fn the_deepest_selectors_on_the_deepest_document() {
    let chain = |length| "span ".repeat(length);
    let rules = [
        "body:has(#t) { scale: 2 }".to_owned(),
        format!("body:has({} #t) {{ scale: 2 }}", chain(120)),
        format!("{} {{ scale: 2 }}", nest(":is(", &format!("body:has({})", chain(60)), ")", 60)),
        format!("body {{ {} }}", nest("&:not(a) {", "&:has(#t) { scale: 2 }", "}", 60)),
    ];
    on_a_small_stack(move || {
        for rule in rules {
            let spans = "<span>".repeat(limits::DEPTH - 3);
            let page = format!("<style>{rule}</style><body id=b>{spans}<i id=t>");
            let mut document =
                Document::parse(&page, Format::Html, &Options::without_layout()).unwrap();
            let (body, leaf) = (by_id(&document, "b"), by_id(&document, "t"));
            assert_eq!(resolved(&mut document, body, Property::Scale), "2", "{rule}");
            document.remove(leaf);
            let expected = if rule.contains("#t") { "none" } else { "2" };
            assert_eq!(resolved(&mut document, body, Property::Scale), expected, "{rule}");
        }
    });
}

#[test]
fn the_deepest_values_in_the_deepest_rules_of_the_deepest_import() {
    let chain: String = (0..5000).map(|n| format!("--v{}: var(--v{n});", n + 1)).collect();
    let two = |levels| nest("min(9, 1 * ", "2", ")", levels);
    let fallbacks = nest("var(--no, ", "var(--v5000)", ")", 60);
    let sheet = format!("#t {{ --v0: {}; {chain} scale: {fallbacks} }}", two(60))
        + &nest("@media all {", &format!("#t {{ translate: calc({} * 1px) }}", two(10)), "}", 60);
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    write("page.html", "<link rel=stylesheet href=0.css><p id=t>");
    (0..32)
        .for_each(|n| write(&format!("{n}.css"), &format!("@import '{}.css' layer all;", n + 1)));
    write("32.css", &sheet);
    on_a_small_stack(move || {
        let mut document =
            Document::open(folder.path().join("page.html"), &Options::new()).unwrap();
        let element = by_id(&document, "t");
        assert_eq!(resolved(&mut document, element, Property::Scale), "2");
        assert_eq!(resolved(&mut document, element, Property::Translate), "2px");
    });
}
