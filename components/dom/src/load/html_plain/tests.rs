//! Whatever a shortcut accepts, html5ever must read alike.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::{build, declared_encoding, with_line_feeds};
use crate::Dom;
use crate::load::dump::dump;
use crate::load::html::{parse_from_tokens, parse_with_html5ever};
use crate::load::lines::WrappedTags;

const PIECES: &str = "<!DOCTYPE html>|<!doctype html PUBLIC 'a>|<?xml?>|<![endif]>|<![CDATA[|]]>|<p>\
    |</P >|<b>|</b>|<DIV|<a|<br|</i|<table>|<td>|</table>|<pre>|<svg>|</svg>|<template>|</template>\
    |<select>|<frameset>|<plaintext>|<style>a</style>|<title>&lt;<b></TITLE\n>|<textarea>\n\
    |</textarea>|<script>|</script>|</scripts>|<noscript>|</noscript>|<!--a-->|<!--|-->|--!>|-| x=y>\
    | X='>\n'>| x x=1 y = \"2\"z/>| viewbox=a/b>| x='?a&copy=1&amp;&b'>| x=&lt>| x=|=|'|\"|/|>|>|<\
    |</| |\n|\r\n|\r|\t|text|é|&amp;|&NotEqualTilde;|&notit;|&x;|&|& |&#65;|&#x1F600;|&#10;|&#128;\
    |&#|&#xD800;|&#9999999999;|;|\u{feff}";

/// At least one element of each kind, in groups whose members have rules about each other.
const ELEMENTS: [&str; 6] = [
    "p p div section h1 h2 pre form hr button span b a dialog address table td",
    "li li dd dt ul dl div p section button span form select td",
    "table table caption colgroup col tbody thead tr tr td th p a li form button select script",
    "select select option option optgroup p input hr li div b a table td textarea",
    "svg svg G path title desc a style linearGradient foreignObject span p font script",
    "html head body body title meta link style noscript iframe br img template select div p",
];
const ATTRIBUTES: [&str; 8] = [
    "",
    "",
    "",
    "/",
    " X=1 x='2' viewbox=\"&lt;\"",
    "\nclass='a\nb'",
    " xlink:href=a xmlns=b xmlns:xlink xml:space",
    " xml:lang=en",
];
const TEXTS: [&str; 8] = [" ", "\n", "\r\n x", "a < b", "&#10;", "&NewLine;", "<!--c-->", "&amp;"];

/// Trees in which some tags are left out.
fn markup(elements: &'static str) -> impl Strategy<Value = String> {
    select(&TEXTS[..]).prop_map(String::from).prop_recursive(6, 24, 3, move |content| {
        let name = select(Vec::from_iter(elements.split(' ')));
        (name, select(&ATTRIBUTES[..]), vec(content, 0..4), 0..16).prop_map(
            |(name, attributes, content, omission)| match (omission, content.concat()) {
                (0, content) => format!("{content}</{name}>"),
                (1..5, content) => format!("<{name}{attributes}>{content}"),
                (_, content) => format!("<{name}{attributes}>{content}</{name}>"),
            },
        )
    })
}

fn page() -> impl Strategy<Value = String> {
    let start = select(&["", "<!DOCTYPE html>", "<body>", "<!doctype html><body>"][..]);
    (start, select(&ELEMENTS[..]).prop_flat_map(|elements| vec(markup(elements), 1..3)))
        .prop_map(|(start, trees)| start.to_owned() + &trees.concat())
}

fn built(text: &str) -> Option<Dom> {
    let text = with_line_feeds(text.into());
    Some(build(&text, Dom::new(true))?.finish(text.into_owned()))
}

fn check(text: &str) {
    let mut expected = parse_with_html5ever(text).unwrap();
    if let Some(dom) = parse_from_tokens(&with_line_feeds(text.into())) {
        assert_eq!(dump(&dom.unwrap()), dump(&expected));
    }
    if let Some(dom) = built(text) {
        expected.origin.wrapped_tags = WrappedTags::find(text, expected.wrapped_tag_lines());
        assert_eq!(dump(&dom), dump(&expected));
    }
}

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn broken_tokens_give_the_tree_that_html5ever_does(pieces in vec(select(Vec::from_iter(PIECES.split('|'))), 0..12)) {
        check(&pieces.concat());
    }

    #[test]
    fn tags_that_are_left_out_give_the_tree_that_html5ever_does(text in page()) {
        check(&text);
    }
}

#[test]
fn an_ordinary_page_is_built_directly() {
    let page = "<!DOCTYPE html>\r\n<title>A &amp; B</title><script>a < b</script><!-- c -->\
        <p><a href='?a=1&b=2' hidden>R&D &#169; 1 < 2</a><br/><ul><li>a<li><div><span><p>b</ul></i>\
        <table><td>a<td>b<tr><th>c</table><select><option>a<option>b</select>\
        <svg viewBox='0 0 1 1'><title>a</title><path/></svg></body>\n</html>\n";
    assert!(built(page).is_some());
    check(page);
}

#[test]
fn misnested_tags_still_take_the_shortcut_through_the_tokenizer() {
    assert!(built("<b><p></b>").is_none());
    assert!(parse_from_tokens("<b><p></b>").is_some());
    assert!(parse_from_tokens("<script><!--<script></script>").is_none());
}

#[test]
fn only_a_meta_element_declares_the_encoding() {
    let head = "<!--<meta charset=gbk>--><title><meta charset=big5></title>\
        <link charset=euc-kr><META CHARSET=koi8-r>";
    assert_eq!(declared_encoding(head), Some(encoding_rs::KOI8_R));
    let in_body = format!("<p>{head}");
    assert_eq!(crate::load::html::declared_encoding(in_body.as_bytes()), Some(encoding_rs::KOI8_R));
}
