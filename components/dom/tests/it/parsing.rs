//! From markup to a tree.

use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::RcDom;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use swivel_dom::{Dom, ErrorKind, Format, NodeId};

fn html(markup: &str) -> Dom {
    Dom::parse(&format!("<!DOCTYPE html>{markup}"), Format::Html).unwrap().0
}

/// Each element's name and depth.
fn outline(dom: &Dom) -> String {
    let entry = |element| format!("{}{}", dom.local_name(element), dom.ancestors(element).count());
    dom.elements().map(entry).collect::<Vec<_>>().join(" ")
}

/// Everything in a node, with the elements' numbers and the content of templates.
fn dump(dom: &Dom, node: NodeId) -> String {
    let Some(element) = node.as_element() else {
        return format!("{:?}{:?}", dom.kind(node), dom.text(node));
    };
    let attributes: Vec<_> = dom.attributes(element).collect();
    let content: String =
        dom.child_nodes(dom.content_holder(element)).map(|it| dump(dom, it)).collect();
    format!("<{element:?} {} {attributes:?}>{content}</>", dom.local_name(element))
}

/// <https://html.spec.whatwg.org/#misnested-tags:-b-p-/b-/p> and the example after it.
#[test]
fn misnested_html_gets_the_standard_tree() {
    assert_eq!(outline(&html("<b>1<p>2</b>3</p>")), "html0 head1 body1 b2 p2 b3");
    let fostered = html("<table><b><tr><td>aaa</td></tr>bbb</table>ccc");
    assert_eq!(outline(&fostered), "html0 head1 body1 b2 b2 table2 tbody3 tr4 td5 b2");
    assert_eq!(fostered.text_content(fostered.root().unwrap()), "bbbaaaccc");
}

#[test]
fn an_element_knows_the_line_where_its_tag_starts() {
    let markup = "<svg>\n<g id='a'\n/><!--\n--><g id='b'>&amp;\r\n</g><g\nid='c'/></svg>";
    for format in [Format::Html, Format::Xml] {
        let (dom, _) = Dom::parse(markup, format).unwrap();
        let [a, b, c] = ["a", "b", "c"].map(|id| dom.element_by_id(id).unwrap());
        assert_eq!([a, b, c].map(|element| dom.line(element)), [2, 4, 5]);
        assert_eq!(dom.attribute_line(c, "id", 1, 1), 6);
    }
}

/// The `div` is put ahead of the table: <https://html.spec.whatwg.org/#foster-parent>.
#[test]
fn elements_that_error_recovery_moves_keep_their_lines() {
    let dom = html("<table id=a>\n<tr id=b></tr>\n<div id=c></div>\n</table>\n<p id=d>");
    let ids = dom.elements().filter_map(|it| Some((dom.attribute(it, "id")?, dom.line(it))));
    assert_eq!(Vec::from_iter(ids), [("c", 3), ("a", 1), ("b", 2), ("d", 5)]);
}

/// The expected elements are Chromium's.
#[test]
fn selectedcontent_holds_a_copy_of_the_chosen_option() {
    let two = "<option><b></b><option selected><i></i><u></u>";
    for (attributes, options, copied) in [
        ("", two, "i u"),
        ("", "<option disabled><b></b><option><i></i>", "i"),
        ("", "<optgroup disabled><option><b></b></optgroup><option><i></i>", "i"),
        ("", "", "s"),
        ("multiple", two, "s"),
        ("size=3", "<option><b></b>", "s"),
    ] {
        let button = "<button><selectedcontent id=t><s></s></selectedcontent></button>";
        let dom = html(&format!("<select {attributes}>{button}{options}</select>"));
        let children = dom.children(dom.element_by_id("t").unwrap());
        assert_eq!(Vec::from_iter(children.map(|it| dom.local_name(it))).join(" "), copied);
        assert!(dom.elements().map(|it| it.index()).eq(0..dom.element_id_limit()));
    }
}

#[test]
fn copies_of_an_option_are_limited() {
    let holders = "<selectedcontent></selectedcontent>".repeat(1000);
    let page = format!("<select><button>{holders}</button><option>{}", "<b></b>".repeat(1000));
    assert_eq!(Dom::parse(&page, Format::Html).unwrap_err().kind(), ErrorKind::Limit);
}

const PIECES: &[&str] = &[
    "<b>",
    "</b>",
    "<a id=x>",
    "</a>",
    "<p>",
    "</p>",
    "<table>",
    "</table>",
    "<tr>",
    "<td>",
    "x",
    "&amp;",
    " ",
    "\n",
    "\n  ",
    "\r\n\t ",
    "<pre>",
    "<colgroup>",
    "<textarea>",
    "</body>",
    "<!--c-->",
    "<template>",
    "</template>",
    "<svg>",
    "<body class=c>",
    "<frameset>",
    "<div>",
    "</div>",
    "<section>",
    "<ul><li>",
    "<button>",
    "</button>",
    "<marquee>",
    "</marquee>",
    "<select>",
    "<foreignObject>",
    "<math><annotation-xml encoding=text/html>",
];

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(3000)
    })]

    #[test]
    fn the_arena_gets_the_same_tree_as_an_rcdom(
        pieces in prop::collection::vec(prop::sample::select(PIECES), 0..24),
    ) {
        let page = pieces.concat();
        let reference = html5ever::parse_document(RcDom::default(), Default::default()).one(&*page);
        let (direct, copied) = (Dom::parse(&page, Format::Html)?.0, Dom::from_rcdom(&reference)?.0);
        let whole = |dom: &Dom| dump(dom, dom.root().unwrap().into());
        prop_assert_eq!(whole(&direct), whole(&copied));
    }
}
