//! Styles, sheets and boxes follow changes to the tree.

use swivel_document::style::{Device, State};
use swivel_document::values::Property::{Scale, Transform};
use swivel_document::values::Size;
use swivel_document::{ErrorKind, NodeId, limits, namespace};

use crate::support::{by_id, html, resolved};

#[test]
fn a_style_element_counts_where_and_while_it_is_in_the_document() {
    let mut document = html("<style id=first>p { scale: 2 }</style><p id=p>");
    let [first, p] = ["first", "p"].map(|id| by_id(&document, id));
    let head = document.dom().parent(first).unwrap();
    let second = document.create_element(namespace::HTML, "style");
    document.set_text_content(second, "p { scale: 3 }");
    assert_eq!(resolved(&mut document, p, Scale), "2");
    document.append(head, second).unwrap();
    assert_eq!(resolved(&mut document, p, Scale), "3");
    document.insert_before(head, second, Some(first.into())).unwrap();
    assert_eq!(resolved(&mut document, p, Scale), "2");
    let text = document.dom().child_nodes(first).next().unwrap();
    document.set_text_content(text, "p { scale: 4 }");
    assert_eq!(resolved(&mut document, p, Scale), "4");
    document.set_attribute(first, "media", "print");
    assert_eq!(resolved(&mut document, p, Scale), "3");
    document.remove(head);
    assert_eq!(resolved(&mut document, p, Scale), "none");
}

#[test]
fn attributes_text_and_states_reach_selectors() {
    let mut document = html(
        "<style>p:empty { scale: 2 } p.a { scale: 3 } p:hover { scale: 4 }</style><p id=p></p>",
    );
    let p = by_id(&document, "p");
    assert_eq!(resolved(&mut document, p, Scale), "2");
    document.set_text_content(p, "text");
    assert_eq!(resolved(&mut document, p, Scale), "none");
    document.set_attribute(p, "class", "a");
    assert_eq!(resolved(&mut document, p, Scale), "3");
    document.force_state(p, State::HOVER);
    assert_eq!(resolved(&mut document, p, Scale), "4");
    document.force_state(p, State::empty());
    document.remove_attribute(p, "class");
    assert_eq!(resolved(&mut document, p, Scale), "none");
}

#[test]
fn boxes_follow_styles_the_tree_and_the_viewport() {
    let mut document =
        html("<body style='margin: 0'><div id=d style='transform: translate(50%, 100%)'></div>");
    let div = by_id(&document, "d");
    assert_eq!(resolved(&mut document, div, Transform), "matrix(1, 0, 0, 1, 400, 0)");
    document.set_device(Device::new(Size::new(100.0, 100.0)));
    assert_eq!(resolved(&mut document, div, Transform), "matrix(1, 0, 0, 1, 50, 0)");
    document.set_inner_html(div, "<div style='height: 7px'></div>").unwrap();
    assert_eq!(resolved(&mut document, div, Transform), "matrix(1, 0, 0, 1, 50, 7)");
    let mut block = document.inline_style(div);
    block.set("width", "20px", false, document.registry()).unwrap();
    document.set_inline_style(div, &block);
    assert_eq!(resolved(&mut document, div, Transform), "matrix(1, 0, 0, 1, 10, 7)");
    document.set_box(div, Size::new(2.0, 3.0), None);
    assert_eq!(resolved(&mut document, div, Transform), "matrix(1, 0, 0, 1, 1, 3)");
}

#[test]
fn a_transition_starts_when_its_change_was_made() {
    let mut document = html(
        "<style>p { scale: 1; transition: scale 4s linear } .big { scale: 5 }</style><p id=p>",
    );
    let p = by_id(&document, "p");
    document.set_time(10.0);
    document.set_attribute(p, "class", "big");
    document.set_time(11.0);
    assert_eq!(resolved(&mut document, p, Scale), "2");
}

#[test]
fn fragments_are_parsed_in_their_context() {
    let mut document = html("<table><tr id=row></tr></table><svg id=image></svg>");
    let [row, image] = ["row", "image"].map(|id| by_id(&document, id));
    document.set_inner_html(row, "<td>a<td>b").unwrap();
    document.set_inner_html(image, "<lineargradient gradienttransform='scale(2)'/>").unwrap();
    let dom = document.dom();
    assert_eq!((dom.children(row).count(), dom.text_content(row)), (2, "ab".into()));
    let gradient = dom.first_child(image).unwrap();
    assert_eq!(
        (dom.local_name(gradient), dom.attribute(gradient, "gradientTransform")),
        ("linearGradient", Some("scale(2)"))
    );
}

#[test]
fn a_template_is_cloned_into_independent_elements() {
    let mut document =
        html("<body id=body><template id=t><p id=p style='scale: 2'><b>a</b>b</p></template>");
    assert_eq!(document.dom().element_by_id("p"), None);
    let template = document.clone_node(by_id(&document, "t"), true).as_element().unwrap();
    let content = document.dom().template_content(template).unwrap();
    let copy = document.clone_node(content, true);
    document.append(by_id(&document, "body"), copy).unwrap();
    let p = by_id(&document, "p");
    assert_eq!(resolved(&mut document, p, Scale), "2");
    document.set_text_content(p, "");
    assert_eq!(document.dom().text_content(content), "ab");
}

#[test]
fn what_would_not_be_a_tree_is_refused_and_changes_nothing() {
    let mut document = html("<div id=a><div id=b></div></div>");
    let [a, b] = ["a", "b"].map(|id| NodeId::from(by_id(&document, id)));
    let text = document.create_text("text");
    let before: Vec<_> = document.dom().elements().collect();
    for (parent, child, next) in [
        (b, a, None),
        (a, a, None),
        (text, b, None),
        (a, b, Some(text)),
        (NodeId::DOCUMENT, b, None),
        (NodeId::DOCUMENT, text, None),
    ] {
        assert_eq!(
            document.insert_before(parent, child, next).unwrap_err().kind(),
            ErrorKind::Hierarchy
        );
    }
    let too_deep =
        document.set_inner_html(a.as_element().unwrap(), &"<span>".repeat(limits::DEPTH - 2));
    assert_eq!(too_deep.unwrap_err().kind(), ErrorKind::Limit);
    document.insert_before(a, b, Some(b)).unwrap();
    assert!(document.dom().elements().eq(before));
}

#[test]
fn attributes_keep_their_order_and_leave_their_neighbours_alone() {
    let mut document = html("<p id=first a=1 b=2></p><p id=second c=3></p>");
    let [first, second] = ["first", "second"].map(|id| by_id(&document, id));
    let copy = document.clone_node(first, false).as_element().unwrap();
    document.remove_attribute(first, "a");
    for (name, value) in [("d", "4"), ("e", "5"), ("b", "6"), ("a", "7")] {
        document.set_attribute(first, name, value);
    }
    let listed = |element| {
        let attributes = document.dom().attributes(element);
        attributes.map(|it| format!("{}={} ", it.name(), it.value())).collect::<String>()
    };
    assert_eq!(listed(first), "id=first b=6 d=4 e=5 a=7 ");
    assert_eq!(listed(second), "id=second c=3 ");
    assert_eq!(listed(copy), "id=first a=1 b=2 ");
}
