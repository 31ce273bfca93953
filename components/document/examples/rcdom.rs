//! Styles a tree that a program already holds as an `RcDom`, and finds its nodes again.

use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::{Handle, NodeData, RcDom};
use swivel_document::values::Property;
use swivel_document::{Document, Dom, Error, Options};

const PAGE: &str = "<!DOCTYPE html>
    <style>.card { width: 200px; transform: translateX(50%) }</style>
    <main><article class=card></article></main>";

/// The transformed nodes of `tree`, each with what `getComputedStyle` gives.
fn transforms(tree: &RcDom) -> Result<Vec<(Handle, String)>, Error> {
    let (dom, originals) = Dom::from_rcdom(tree)?;
    let mut document = Document::from_dom(dom, &Options::new())?;
    let styled = document.styled()?;
    let geometry = styled.geometry();
    let transformed = styled.dom().elements().filter_map(|element| {
        let transform = geometry.resolved(element, Property::Transform)?;
        (transform != "none").then(|| (originals[element.index()].clone(), transform))
    });
    Ok(transformed.collect())
}

fn report() -> Result<String, Error> {
    let tree = html5ever::parse_document(RcDom::default(), Default::default()).one(PAGE);
    let lines = transforms(&tree)?.into_iter().filter_map(|(node, transform)| match &node.data {
        NodeData::Element { name, .. } => Some(format!("{}: {transform}\n", name.local)),
        _ => None,
    });
    Ok(lines.collect())
}

fn main() -> Result<(), Error> {
    print!("{}", report()?);
    Ok(())
}

#[test]
fn the_card_is_found_again() {
    assert_eq!(report().unwrap(), "article: matrix(1, 0, 0, 1, 100, 0)\n");
}
