//! Loading.

use swivel_document::values::{Property, Size};
use swivel_document::{Document, ErrorKind, Field, Format, Options};

use crate::support::{by_id, html, svg};

fn outline(document: &Document) -> String {
    let dom = document.dom();
    let entry = |element| format!("{}{}", dom.local_name(element), dom.ancestors(element).count());
    dom.elements().map(entry).collect::<Vec<_>>().join(" ")
}

/// The examples of the HTML Standard, sections 13.2.10.2 and 13.2.10.3.
#[test]
fn misnested_html_gets_the_standard_tree() {
    assert_eq!(outline(&html("<b>1<p>2</b>3</p>")), "html0 head1 body1 b2 p2 b3");
    let fostered = html("<table><b><tr><td>aaa</td></tr>bbb</table>ccc");
    assert_eq!(outline(&fostered), "html0 head1 body1 b2 b2 table2 tbody3 tr4 td5 b2");
    assert_eq!(fostered.dom().text_content(fostered.dom().root().unwrap()), "bbbaaaccc");
}

#[test]
fn an_element_knows_the_line_where_its_tag_starts() {
    let markup = "\n<g id='a'\n/><!--\n--><g id='b'>&amp;\r\n</g><g\nid='c'/>";
    for document in [svg(markup), html(&format!("<svg>{markup}"))] {
        assert_eq!(["a", "b", "c"].map(|id| document.dom().line(by_id(&document, id))), [2, 4, 5]);
    }
}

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

/// The `div` is put ahead of the table (HTML, section 13.2.6.1).
#[test]
fn elements_that_error_recovery_moves_keep_their_lines() {
    let document = html("<table id=a>\n<tr id=b></tr>\n<div id=c></div>\n</table>\n<p id=d>");
    let dom = document.dom();
    let ids = dom.elements().filter_map(|it| Some((dom.attribute(it, "id")?, dom.line(it))));
    assert_eq!(Vec::from_iter(ids), [("c", 3), ("a", 1), ("b", 2), ("d", 5)]);
}
