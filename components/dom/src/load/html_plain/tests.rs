//! Whatever the shortcut accepts, html5ever must read alike.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::load::dump::dump;
use crate::load::html::{parse_plainly, parse_with_html5ever};

const PIECES: &str = "<!DOCTYPE html>|<!doctype html PUBLIC 'a>|<?xml?>|<![endif]>|<![CDATA[|]]>|<p>\
    |</P >|<b>|</b>|<DIV|<a|<br|</i|<table>|<td>|</table>|<pre>|<svg>|</svg>|<template>|</template>\
    |<select>|<frameset>|<plaintext>|<style>a</style>|<title>&lt;<b></TITLE\n>|<textarea>\n\
    |</textarea>|<script>|</script>|</scripts>|<noscript>|</noscript>|<!--a-->|<!--|-->|--!>|-| x=y>\
    | X='>\n'>| x x=1 y = \"2\"z/>| viewbox=a/b>| x='?a&copy=1&amp;&b'>| x=&lt>| x=|=|'|\"|/|>|>|<\
    |</| |\n|\r\n|\r|\t|text|é|&amp;|&NotEqualTilde;|&notit;|&x;|&|& |&#65;|&#x1F600;|&#10;|&#128;\
    |&#|&#xD800;|&#9999999999;|;|\u{feff}";

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_shortcut_gives_the_tree_that_html5ever_does(pieces in vec(select(Vec::from_iter(PIECES.split('|'))), 0..12)) {
        let text = pieces.concat();
        if let Some(dom) = parse_plainly(&text) {
            prop_assert_eq!(dump(&dom.unwrap()), dump(&parse_with_html5ever(&text).unwrap()));
        }
    }
}

#[test]
fn an_ordinary_page_takes_the_shortcut() {
    let page = "<!DOCTYPE html>\r\n<title>A &amp; B</title><script>a < b</script><!-- c -->\
        <a href='?a=1&b=2' hidden>R&D &#169; 1 < 2</a><br/>";
    assert!(parse_plainly(page).is_some());
    assert!(parse_plainly("<script><!--<script></script>").is_none());
}
