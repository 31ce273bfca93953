//! Whatever the plain reader accepts, roxmltree must read alike.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::load::xml;
use crate::{Dom, NodeId, limits};

/// All that can be asked of a tree: ids, names, values, lines and sheets.
fn dump(dom: &Dom) -> String {
    let mut lines = vec![format!("{:?}", dom.sheet_instructions())];
    let mut tops = vec![NodeId::DOCUMENT];
    while let Some(top) = tops.pop() {
        for node in dom.subtree(top) {
            let (kind, parent) = (dom.kind(node), dom.parent_node(node));
            lines.push(format!("{node:?} {kind:?} in {parent:?}: {:?}", dom.text(node)));
            let Some(element) = node.as_element() else { continue };
            let name = (dom.namespace(element), dom.local_name(element));
            lines.push(format!("{name:?} {}-{}", dom.line(element), dom.content_line(element)));
            lines.extend(
                dom.attributes(element)
                    .map(|it| format!("{it:?} {}", dom.attribute_line(element, it.name(), 1, 3))),
            );
            tops.extend(dom.template_content(element));
        }
    }
    lines.join("\n")
}

/// Tells whether the plain reader accepts `text`, having checked its answer.
fn is_plain(text: &str) -> bool {
    let Some(draft) = super::parse(text) else { return false };
    let mut warnings = Vec::new();
    let expected = xml::parse_any(text, &mut warnings).unwrap_or_else(|it| panic!("{text}: {it}"));
    assert_eq!(dump(&draft.finish(text.to_owned())), dump(&expected), "{text:?}");
    assert!(warnings.is_empty(), "{text:?}");
    true
}

/// Up to `most` of the `|`-separated `pieces`.
fn some_of(pieces: &'static str, most: usize) -> impl Strategy<Value = String> {
    let piece = select(Vec::from_iter(pieces.split('|')));
    prop::collection::vec(piece, 0..=most).prop_map(|pieces| pieces.concat())
}

fn attributes() -> impl Strategy<Value = String> {
    const NAMES: &[&str] = &["a", "b-c.1", "_d", "p:a", "q:e", "xml:lang"];
    const VALUE: &str =
        "1|M0 0h20v2z|é😀|\u{fffd}| |\t|\n|\r\n|\r|>|]]>|&amp;|&lt;|&#10;|&#xD;|&quot;";
    const DECLARATION: &str = "|||| xmlns='u'| xmlns=''| xmlns:p='w'| xmlns:r=\"u\"\
                               | xmlns='http://www.w3.org/1999/xhtml'";
    let space = || some_of(" |\t|\n|\r\n|\r|||", 1);
    let attribute = (space(), space(), space(), select(&["\"", "'"][..]), some_of(VALUE, 4));
    let attributes = prop::collection::btree_map(select(NAMES), attribute, 0..4);
    (attributes, some_of(DECLARATION, 1), space()).prop_map(|(attributes, declaration, end)| {
        let written = attributes.into_iter().map(|(name, (a, b, c, quote, value))| {
            format!(" {a}{name}{b}={c}{quote}{value}{quote}")
        });
        written.chain([declaration, end]).collect()
    })
}

fn well_formed() -> impl Strategy<Value = String> {
    const TEXT: &str = "x|some longer text|é| |\t|\n|\r\n|]|]] >|'\"|&gt;|&apos;|&#13;|&#x1F600;\
                        |<![CDATA[]]>|<![CDATA[<a>&b;\r\n]]]>|<!---->|<!-- <a> -\r\n\r& -->";
    const PROLOG: &str = "<?xml version=\"1.0\"?>|\n<?xml\nversion='1.0' encoding='utf-8'?>\r\n\
                          |<!DOCTYPE svg PUBLIC '-//W3C//DTD SVG 1.1//EN' 'a>b'>";
    const MISC: &str = "\n|\r|<!-- &nbsp;\n-->|<?xml-stylesheet href='a.css' media='print'?>";
    let content = some_of(TEXT, 4).prop_recursive(4, 24, 4, |inner| {
        let name = select(&["g", "p:g", "q:h", "template"][..]);
        let element = (name, attributes(), prop::option::of(inner), some_of(" |\n", 1));
        let element = element.prop_map(|(name, attributes, content, space)| match content {
            Some(content) => format!("<{name}{attributes}>{content}</{name}{space}>"),
            None => format!("<{name}{attributes}/>"),
        });
        prop::collection::vec((element, some_of(TEXT, 2)), 0..4)
            .prop_map(|parts| parts.into_iter().map(|(element, text)| element + &text).collect())
    });
    let root = "<svg xmlns='http://www.w3.org/2000/svg' xmlns:p='u' xmlns:q='v'>";
    (some_of(PROLOG, 1), some_of(MISC, 2), content, some_of("\n|\r|<!--z-->", 2)).prop_map(
        move |(prolog, misc, content, epilog)| {
            format!("{prolog}{misc}{root}{content}</svg>{epilog}")
        },
    )
}

const DAMAGE: &str = "<|>|/|=|'|\"|&|;|:|-|--|]]>|!|?|#|+|1|é|\0|\u{c}|\r|\u{fffe}|\u{ffff}|\u{feff}\
    |<g>|</g>|<g/>|<xml:g/>|<xmlns:g/>|<z:g/>|<?pi?>|<?xml ?>|<!-->|<!DOCTYPE a>|<![CDATA[\
    |&nbsp;|&#0;|&#xD800;|&#xFFFF;|&#+65;|&#X41;|&#;| a='1'| q:a='1' xmlns:q='u'| xmlns='u'\
    | p:xmlns='u'| xmlnsx='u'| xmlns:xml='u'| xmlns:xmlns='u'| xmlns:p=''| xmlns:p='&amp;'\
    | xmlns:r='http://www.w3.org/XML/1998/namespace'| xmlns='http://www.w3.org/2000/xmlns/'\
    |xlink:href|<?xml-stylesheet href='b.css'?>| [<!ENTITY amp 'x'>]";

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn plain_documents_get_the_tree_of_roxmltree(text in well_formed()) {
        prop_assert!(is_plain(&text));
    }

    #[test]
    fn damaged_documents_get_it_too_or_are_left_to_roxmltree(
        text in well_formed(),
        edits in prop::collection::vec((any::<Index>(), 0..3_usize, some_of(DAMAGE, 1)), 40),
    ) {
        for (place, length, damage) in edits {
            let (start, mut text) = (place.index(text.len() + 1), text.clone());
            let range = text.floor_char_boundary(start)..text.floor_char_boundary(start + length);
            text.replace_range(range, &damage);
            is_plain(&text);
        }
    }
}

#[test]
fn what_passes_a_limit_is_left_to_roxmltree() {
    let nested = |depth| "<g>".repeat(depth - 1) + "<g/>" + &"</g>".repeat(depth - 1);
    assert!(is_plain(&nested(limits::DEPTH)));
    let numbered = |count, piece: fn(usize) -> String| (0..=count).map(piece).collect::<String>();
    for text in [
        nested(limits::DEPTH + 1),
        format!("<g{}/>", numbered(limits::ATTRIBUTES, |n| format!(" a{n}=''"))),
        format!("<g>{}</g>", numbered(limits::PREFIXES, |n| format!("<g xmlns:p{n}='u'/>"))),
        format!("<g>{}</g>", numbered(1 << 16, |n| format!("<g xmlns='{n}'/>"))),
        format!("<g xmlns='{}'/>", "u".repeat(limits::NAMESPACE_BYTES + 1)),
    ] {
        assert!(super::parse(&text).is_none());
    }
}
