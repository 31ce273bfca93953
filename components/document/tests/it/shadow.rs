//! Shadow trees and query containers, from markup to rectangles. The figures are Chromium's.

use swivel_document::style::{SelectorList, Stylesheet, namespace};
use swivel_document::values::{Property, Size};
use swivel_document::{Document, ElementId, Field, Format, NodeId, Options};

use crate::support::{by_id, html, resolved};

/// Looks into shadow trees too.
fn find(document: &Document, id: &str) -> ElementId {
    let dom = document.dom();
    dom.shadow_including_elements(NodeId::DOCUMENT)
        .find(|&it| dom.attribute(it, "id") == Some(id))
        .unwrap()
}

fn rect(document: &mut Document, id: &str) -> [f64; 4] {
    let element = find(document, id);
    let rect = document.styled().unwrap().geometry().client_rect(element).unwrap();
    [rect.min_x(), rect.min_y(), rect.width(), rect.height()]
}

fn scale(document: &mut Document, id: &str) -> String {
    resolved(document, find(document, id), Property::Scale)
}

#[test]
fn boxes_and_containing_blocks_follow_the_flat_tree() {
    let mut document = html(
        "<body style='margin: 0'><div><template shadowrootmode=CLOSED>
        <style>section { height: 30px } .moved { translate: 100px }</style>
        <section></section><section class=moved><slot name=s></slot></section></template>
        <p id=fixed slot=s style='position: fixed; inset: 0; margin: 0'></p><p id=unslotted></p></div>",
    );
    assert_eq!(rect(&mut document, "fixed"), [100.0, 30.0, 800.0, 30.0]);
    assert_eq!(scale(&mut document, "unslotted"), "");
    let all = SelectorList::parse("body *").unwrap().select(document.dom(), None);
    assert_eq!(all.len(), 3, "neither the template nor its content is in the document");
}

#[test]
fn a_template_stays_one_where_no_shadow_root_can_be() {
    let root = "<template shadowrootmode=open></template>";
    let document = html(&format!(
        "<ul>{root}</ul><div>{root}{root}</div><p><template shadowrootmode=x></template>"
    ));
    let dom = document.dom();
    let parents = SelectorList::parse(":has(> template)").unwrap().select(dom, None);
    assert_eq!(Vec::from_iter(parents.iter().map(|&it| dom.local_name(it))), ["ul", "div", "p"]);
    assert_eq!(dom.elements().filter(|&it| dom.shadow_root(it).is_some()).count(), 1);
}

#[test]
fn text_goes_to_the_default_slot_between_its_elements() {
    let document = &mut html(
        "<div id=h><template shadowrootmode=open><slot id=s>fallback</slot></template>a<b>b</b><i slot=x>c</i>d</div>",
    );
    let slot = find(document, "s");
    let styled = document.styled().unwrap();
    let (dom, flat) = (styled.dom(), styled.engine().flat_tree(styled.dom()));
    assert_eq!(
        String::from_iter(dom.flat_child_nodes(flat, slot).map(|it| dom.text_content(it))),
        "abd"
    );
}

#[test]
fn a_shadow_root_can_be_made_edited_and_moved() {
    let mut document = html("<div id=host></div><p id=other></p>");
    let [host, other] = ["host", "other"].map(|id| by_id(&document, id));
    assert_eq!(scale(&mut document, "host"), "none");
    let root = document.attach_shadow(host).unwrap();
    assert!(document.attach_shadow(host).is_err() && document.append(root, host).is_err());
    let style = document.create_element(namespace::HTML, "style");
    document.append(root, style).unwrap();
    document.set_text_content(style, ":host { scale: 2 }");
    assert_eq!(scale(&mut document, "host"), "2");
    document.append(other, host).unwrap();
    assert_eq!(scale(&mut document, "host"), "2");
    let adopted = Stylesheet::parse(":host { scale: 3 }", document.registry());
    document.set_adopted_sheets(Some(host), [adopted]);
    assert_eq!(scale(&mut document, "host"), "3");
}

#[test]
fn keyframes_and_ids_belong_to_their_tree() {
    let component = |n: u32| {
        format!(
            "<div id=h{n}><template shadowrootmode=open><style>@keyframes k {{ to {{ scale: {n} }} }}
            b {{ animation: k 1s both }}</style><b id=b{n}></b><svg><g class=g id=g /><animateTransform href=#g
            attributeName=transform type=scale to={n} dur=1s fill=freeze /></svg></template></div>"
        )
    };
    let mut document = html(&format!(
        "<style>div {{ animation: k 1s both }}</style>{}{}",
        component(2),
        component(3)
    ));
    document.set_time(5.0);
    assert_eq!(["b2", "b3", "h2"].map(|id| scale(&mut document, id)), ["2", "3", "none"]);
    let group = SelectorList::parse(".g")
        .unwrap()
        .select_in_shadow_tree(document.dom(), find(&document, "h3"))[0];
    assert_eq!(resolved(&mut document, group, Property::Transform), "matrix(3, 0, 0, 3, 0, 0)");
}

#[test]
fn slots_cannot_nest_deeper_than_the_limit() {
    let level = format!(
        "<p-p><template shadowrootmode=open>{}<slot></slot></template>",
        "<div>".repeat(99)
    );
    let error = html(&level.repeat(50)).styled().unwrap_err();
    assert_eq!(error.kind(), swivel_document::ErrorKind::Limit);
}

#[test]
fn an_implicit_scope_starts_at_the_parent_of_its_sheet() {
    let mut document =
        html("<div><style>@scope { p { scale: 2 } }</style><p id=in></p></div><p id=out></p>");
    assert_eq!(["in", "out"].map(|id| scale(&mut document, id)), ["2", "none"]);
}

const CONTAINERS: &str = "<!DOCTYPE html><body style='margin: 0'><style>
    div { container-type: inline-size; width: 50cqw }
    @container (width < 150px) { p { scale: 2 } }</style>
    <div id=outer><div><div><p id=t style='margin: 0; height: 10cqi'>";

#[test]
fn nested_containers_settle() {
    let mut document = Document::parse(CONTAINERS, Format::Html, &Options::new()).unwrap();
    assert_eq!(rect(&mut document, "t"), [-50.0, -5.0, 200.0, 20.0]);
    document.set_attribute(by_id(&document, "outer"), "style", "width: 600px");
    assert_eq!(rect(&mut document, "t"), [0.0, 0.0, 150.0, 15.0]);
    document.set_box(by_id(&document, "outer"), Size::new(40.0, 1.0), None);
    assert_eq!(scale(&mut document, "t"), "2");
}

#[test]
fn a_query_on_a_doubtful_size_is_approximate() {
    let mut document =
        Document::parse(CONTAINERS, Format::Html, &Options::without_layout()).unwrap();
    let element = by_id(&document, "t");
    let styled = document.styled().unwrap();
    let summary = styled.summarizer().summarize(element).unwrap();
    assert!(summary.approximate().contains(&Field::Resolved(Property::Scale)));
}

#[test]
fn a_sheet_added_to_the_engine_stays() {
    let mut document = html("<p id=t>");
    let sheet = Stylesheet::parse("p { scale: 2 }", document.registry());
    document.engine_mut().add_sheet(sheet);
    let element = by_id(&document, "t");
    document.set_inner_html(element, "<style>p { scale: 3; rotate: 1deg }</style>").unwrap();
    assert_eq!(scale(&mut document, "t"), "2");
    assert_eq!(resolved(&mut document, element, Property::Rotate), "1deg");
}

#[test]
fn the_first_strong_character_decides_an_auto_direction() {
    let cases = [
        ("1 \u{5d0} a", true),
        ("a \u{5d0}", false),
        ("<b dir=ltr>a</b><style>a{}</style><i dir=x>\u{627}</i>", true),
        ("<bdi>\u{5d0}</bdi>", false),
    ];
    let mut document = html("<style>:dir(rtl) { scale: 2 }</style><body dir=rtl><p id=t dir=auto>");
    for (content, is_rtl) in cases {
        document.set_inner_html(by_id(&document, "t"), content).unwrap();
        assert_eq!(scale(&mut document, "t") == "2", is_rtl, "{content}");
    }
}
