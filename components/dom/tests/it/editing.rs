//! Changing a tree, and walking it.

use swivel_dom::{Dom, Format, NodeId};
use swivel_style::ElementId;

#[test]
fn a_copy_keeps_its_values_when_the_original_changes() {
    let (mut dom, _) = Dom::parse("<g a='loaded' b=''>text</g>", Format::Xml).unwrap();
    let original = dom.root().unwrap();
    let first_node = |dom: &Dom, parent| dom.child_nodes(parent).next().unwrap();
    dom.set_attribute(original, "", "b", Some("set"));
    dom.set_text(first_node(&dom, original), "set");
    let copy = dom.clone_node(original, true).as_element().unwrap();
    dom.set_attribute(original, "", "b", None);
    dom.set_attribute(original, "", "a", Some("later"));
    dom.set_attribute(original, "", "c", Some("last"));
    dom.set_text(first_node(&dom, original), "later");
    let values = |element| Vec::from_iter(dom.attributes(element).map(|it| it.value()));
    assert_eq!(values(original), ["later", "last"]);
    assert_eq!(values(copy), ["loaded", "set"]);
    assert_eq!([original, copy].map(|it| dom.text_content(it)), ["later", "set"]);
}

#[test]
fn walks_over_elements_agree_with_those_over_nodes() {
    let shadow = |content| format!("<template shadowrootmode=open>{content}</template>");
    let inner = format!("a<div>{}<i></i></div><span>{}</span>b", shadow("<u></u>"), shadow("c"));
    let page = format!("<p>{}<b><!----><s></s></b> <br></p><hr>", shadow(&inner));
    let (dom, _) = Dom::parse(&page, Format::Html).unwrap();
    fn with_shadows(dom: &Dom, top: NodeId) -> Vec<ElementId> {
        let elements = dom.subtree(top).filter_map(NodeId::as_element);
        let shadow = |host| dom.shadow_root(host).into_iter().flat_map(|it| with_shadows(dom, it));
        elements.flat_map(|element| [element].into_iter().chain(shadow(element))).collect()
    }
    let all = with_shadows(&dom, NodeId::DOCUMENT);
    assert!(all.iter().map(|element| element.index()).eq(0..12));
    let roots = all.iter().filter_map(|&host| dom.shadow_root(host));
    for top in roots.chain(all.iter().flat_map(|&it| dom.subtree(it))) {
        assert!(dom.descendants(top).eq(dom.subtree(top).skip(1).filter_map(NodeId::as_element)));
        assert!(dom.shadow_including_elements(top).eq(with_shadows(&dom, top)));
    }
}
