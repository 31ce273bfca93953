//! No text, style or font file makes layout panic or hang.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use swivel_document::{Options, Resource, Url};

use super::{font_file, load, load_with, measure};

const PARTS: &[&str] = &[
    "a",
    "fi",
    " ",
    "\n",
    "\t",
    "-",
    "&shy;",
    "&nbsp;",
    "\u{200b}",
    "\u{200d}",
    "\u{301}",
    "\u{202e}",
    "\u{2067}",
    "\u{2029}",
    "שלום",
    "مرحبا",
    "中",
    "😀",
    "ß",
    "ภาษา",
    "<br>",
    "<wbr>",
    "<u></u>",
    "<p>",
    "</p>",
    "<li>",
    "</span>",
    "<bdi>",
    "<div style='text-wrap: pretty'>",
    "<style>p::first-letter { float: left } li::first-letter { scale: 2 }</style>",
    "<q>",
    "<u style='float: left'></u>",
    "<u style='position: absolute'></u>",
    "<svg><text x='1 2' rotate=9 textLength=5>",
    "<tspan dy=1>",
    "</svg>",
    "<span style='white-space: pre-wrap; tab-size: 0'>",
    "<span style='white-space: break-spaces; line-break: anywhere'>",
    "<span dir=rtl style='padding: 1px; vertical-align: top'>",
    "<span style='font: small-caps 0 Sans'>",
    "<span style='overflow-wrap: anywhere; letter-spacing: -1e9px'>",
    "<span style='font-size: 1e9px; text-transform: capitalize'>",
    "<div style='text-wrap: balance; text-align: justify; text-indent: 1e30px'>",
    "<div style='overflow: hidden; text-overflow: ellipsis; display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 1'>",
];

proptest! {
    #![proptest_config(Config { cases: 128, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_inline_content_has_a_finite_size(parts in prop::collection::vec(select(PARTS), 0..24), width in 0..60) {
        let mut document = load(&format!("<div id=t style='width: {width}px'>{}", parts.concat()));
        prop_assert!(measure(&mut document).0.height().is_finite());
        let styled = document.styled().unwrap();
        let geometry = styled.geometry();
        for rect in styled.dom().elements().filter_map(|element| geometry.client_rect(element)) {
            prop_assert!(rect.is_finite());
        }
    }

    #[test]
    fn a_damaged_font_gives_a_finite_size(
        name in select(&["ahem.ttf", "ahem.woff", "ahem.woff2", "variable.ttf"][..]),
        changes in prop::collection::vec(any::<(Index, u8)>(), 1..8),
    ) {
        let mut bytes = font_file(name).unwrap();
        // The headers and the small tables come first.
        let head = bytes.len().min(1200);
        changes.iter().for_each(|(at, byte)| bytes[at.index(head)] = *byte);
        let options = Options::new().without_system_fonts().loader(move |_: &Url| Ok(Resource::new(bytes.clone())));
        let body = "<div id=t><b>A À</b> a<svg><text>A</text></svg></div>";
        prop_assert!(measure(&mut load_with(body, &options)).0.is_finite());
    }
}

#[test]
fn a_long_word_and_many_open_boxes_are_laid_out() {
    let word = format!(
        "<div id=t style='width: 100px; overflow-wrap: anywhere'>{}</div>",
        "a".repeat(50_000)
    );
    assert_eq!(measure(&mut load(&word)).0.height(), 50_000.0);
    let nested = format!("<div id=t style='width: 0'>{}</div>", "<span>a ".repeat(400));
    assert_eq!(measure(&mut load(&nested)).0.height(), 4000.0);
}
