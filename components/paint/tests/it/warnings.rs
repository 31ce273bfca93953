//! What is not drawn is named.

use crate::render;

fn messages(body: &str) -> Vec<String> {
    render(body).warnings().iter().map(|warning| warning.message().to_owned()).collect()
}

#[track_caller]
pub(crate) fn assert_warns(body: &str, expected: &str) {
    let messages = messages(body);
    assert!(messages.iter().any(|message| message.contains(expected)), "{body}: {messages:?}");
}

#[test]
fn each_omission_is_named() {
    let styled = |style: &str| format!("<div style='height: 50px; {style}'></div>");
    let svg = |content: &str| format!("<svg>{content}</svg>");
    for (body, expected) in [
        (styled("border: solid; border-image: url(quarters.png) 5"), "border-image"),
        (styled("background-blend-mode: multiply"), "background-blend-mode"),
        (styled("color-scheme: dark"), "color-scheme"),
        (
            styled("background: -webkit-gradient(linear, 0 0, 0 100%, from(red), to(blue))"),
            "-webkit-gradient()",
        ),
        (styled("background: url(gone.png)"), "gone.png, since"),
        (styled("background: url(cells.css)"), "cells.css, since it is no image"),
        (styled("background: url(../main.rs)"), "outside the root folder"),
        (styled("clip-path: url(arrow.svg#a)"), "a clipPath in another file"),
        (styled("writing-mode: vertical-rl") + &styled(""), "the unsupported feature"),
        ("<style>p::first-line { color: red }</style><p>a".into(), "::first-line"),
        (
            svg(
                "<style>@font-face { font-family: a; src: url(sans.ttf) }</style><text font-family=a>鼓",
            ),
            "that no font has",
        ),
        ("<video></video>".into(), "the content of <video>"),
        ("<input type=date>".into(), "<input type=date>"),
        ("<iframe src=gone.html></iframe>".into(), "gone.html, since"),
        ("text".into(), "text, since there is no font"),
        (
            svg("<filter id=f><feTurbulence/></filter><rect width=9 height=9 filter='url(#f)' />"),
            "feTurbulence",
        ),
        (svg("<image href=gone.png width=9 height=9 />"), "broken or on the network"),
    ] {
        assert_warns(&body, expected);
    }
}

#[test]
fn a_warning_comes_once_with_its_first_line() {
    let rendering =
        render("<style>p { height: 9px; border-image: url(a) 1 }</style>\n<p></p>\n<p></p>");
    let lines = Vec::from_iter(rendering.warnings().iter().map(|warning| warning.line()));
    assert_eq!(lines, [Some(2)]);
}

#[test]
fn what_paints_nothing_needs_no_warning() {
    let body = "<p style='border-image: none; color-scheme: light dark'></p><video hidden></video>
        <p style='visibility: hidden; height: 9px; background: url(gone.png)'></p>";
    assert_eq!(messages(body), [""; 0]);
}

#[test]
fn a_damaged_image_is_a_warning() {
    // The head of a PNG of 1 × 1 pixel, and nothing more.
    let head = "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJ";
    assert_warns(&format!("<img src='{head}'>"), "since it is damaged");
}
