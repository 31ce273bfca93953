//! Documents of shadow trees and query containers, put together from pieces and then edited.
#![no_main]

use std::sync::LazyLock;

use swivel_document::{Document, Format, Options};

static OPTIONS: LazyLock<Options> = LazyLock::new(|| Options::new().without_system_fonts());

const PIECES: &[&str] = &[
    "<div>",
    "<div class=a>",
    "<span class=b slot=s>",
    "<x-y part=p exportparts=p>",
    "</div>",
    "</span>",
    "</x-y>",
    "text ",
    "<template shadowrootmode=open>",
    "</template>",
    "<slot>",
    "<slot name=s slot=s class=a>",
    "</slot>",
    "<table><td>",
    "<svg viewBox='0 0 9 9'><foreignObject width=50%>",
    "<style>:host { display: flex; rotate: 1deg } :host(.a) > * { scale: 2 !important }</style>",
    "<style>::slotted(.b) { position: fixed } ::part(p) { translate: 50% } :host { display: contents }</style>",
    "<style>.a { container: c / inline-size; width: 50% } .b { width: 120cqi }</style>",
    "<style>div { container-type: size; float: left; height: 40cqh; font-size: 9cqw }</style>",
    "<style>@container c (width > 200px) { .a, .b { width: 100px; --v: 1 } }</style>",
    "<style>@container (width < 300px) { * { display: none } ::before { content: 'x' } }</style>",
    "<style>@container style(--v: 1) { * { zoom: 2; --v: 2; translate: 1cqw } }</style>",
    "<style>@scope (.a) to (.b) { :scope > *, & :has(.b) { display: grid; padding: 5cqw } }</style>",
    "<style>@keyframes k { to { width: 300cqw } } .a { animation: k 1s } * { transition: 1s }</style>",
];
const MOST_PIECES: usize = 64;
const MOST_EDITS: usize = 8;

libfuzzer_sys::fuzz_target!(|input: (Vec<u8>, Vec<[u8; 3]>)| {
    let (pieces, edits) = input;
    let page: String = pieces.iter().take(MOST_PIECES).map(|&it| pick(PIECES, it)).collect();
    let Ok(mut document) = Document::parse(&page, Format::Html, &OPTIONS) else { return };
    let elements: Vec<_> =
        document.dom().shadow_including_elements(swivel_document::NodeId::DOCUMENT).collect();
    for (step, [action, first, second]) in edits.into_iter().take(MOST_EDITS).enumerate() {
        document.set_time(step as f64 / 4.0);
        let (element, other) = (pick(&elements, first), pick(&elements, second));
        match action % 5 {
            0 => document.remove(element),
            1 => _ = document.append(other, element),
            2 => document.set_attribute(element, "class", pick(&["a", "b", ""], second)),
            3 => document.set_attribute(element, pick(&["slot", "name"], second), "s"),
            _ => _ = document.attach_shadow(element),
        }
    }
    swivel_fuzz::check_document(&mut document);
});

fn pick<T: Copy>(choices: &[T], byte: u8) -> T {
    choices[usize::from(byte) % choices.len()]
}
