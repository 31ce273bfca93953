//! HTML through the bundled loader and its shortcuts, against html5ever alone.
#![no_main]

use html5ever::tendril::TendrilSink;
use html5ever::tokenizer::TokenizerOpts;
use html5ever::{ParseOpts, parse_document};
use markup5ever_rcdom::RcDom;
use swivel_dom::{Dom, Format, NodeId, NodeKind};

/// The elements with their depths and attributes, and the texts between them.
fn outline(dom: &Dom) -> Vec<String> {
    let describe = |node: NodeId| match node.as_element() {
        Some(element) => {
            let depth = std::iter::successors(Some(node), |&it| dom.parent_node(it)).count();
            let (name, attributes) = (dom.local_name(element), dom.attributes(element));
            Some(format!(
                "{depth} {} {name} {:?}",
                dom.namespace(element),
                Vec::from_iter(attributes)
            ))
        }
        // A parse error after `<pre>` makes html5ever keep a line feed that the standard drops.
        None => (dom.text(node).map(|text| text.trim_start_matches('\n').to_owned()))
            .filter(|text| !text.is_empty() && dom.kind(node) == NodeKind::Text),
    };
    dom.subtree(NodeId::DOCUMENT).filter_map(describe).collect()
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    // The loader does more with these than html5ever's own tree does.
    let lower_case = text.to_ascii_lowercase();
    if lower_case.contains("shadowroot") || lower_case.contains("selectedcontent") {
        return;
    }
    let text = format!(" {text}");
    let Ok((ours, _)) = Dom::parse(&text, Format::Html) else { return };
    let tokenizer = TokenizerOpts { discard_bom: false, ..TokenizerOpts::default() };
    let options = ParseOpts { tokenizer, ..ParseOpts::default() };
    let theirs = parse_document(RcDom::default(), options).one(text);
    let Ok((theirs, _)) = Dom::from_rcdom(&theirs) else { return };
    assert_eq!(outline(&ours), outline(&theirs));
});
