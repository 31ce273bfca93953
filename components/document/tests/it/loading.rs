//! Loading.

use swivel_document::values::{Property, Size};
use swivel_document::{Document, ErrorKind, Field, Format, Options};

use crate::support::by_id;

#[test]
fn an_error_has_its_kind_and_place() {
    let error =
        Document::from_reader(&b"<a>\n <b c></a>"[..], "in.xml", &Options::new()).unwrap_err();
    assert_eq!(
        (error.kind(), error.line(), error.column()),
        (ErrorKind::Malformed, Some(2), Some(6))
    );
    assert!(error.to_string().starts_with("in.xml:2:6: "));
}

#[test]
fn without_layout_only_measured_sizes_are_exact() {
    let page = "<div id=d style='width: 10px; transform: translateX(50%)'>";
    let mut document = Document::parse(page, Format::Html, &Options::without_layout()).unwrap();
    let div = by_id(&document, "d");
    let summarize =
        |document: &mut Document| document.styled().unwrap().summarizer().summarize(div).unwrap();
    assert!(summarize(&mut document).approximate().contains(&Field::Resolved(Property::Transform)));
    document.set_box(div, Size::new(40.0, 40.0), None);
    let summary = summarize(&mut document);
    assert_eq!(summary.resolved(Property::Transform), "matrix(1, 0, 0, 1, 20, 0)");
    assert_eq!(summary.approximate(), [Field::Ctm, Field::ClientRect]);
}
