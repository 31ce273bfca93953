//! Each feature that is not laid out marks what it can change, by name, and nothing else.

use swivel_document::Reason;

use super::{by_id, load};

/// The unsupported features that the rectangle of the element with the id `it` rests on.
fn features(body: &str) -> Vec<&'static str> {
    let mut document = load(&format!(
        "<!doctype html><style>body {{ font-size: 0 }} i {{ display: block; width: 9px; height: 9px }}</style>{body}"
    ));
    let element = by_id(&document, "it");
    let summary = document.styled().unwrap().summarizer().summarize(element).unwrap();
    let names = summary.reasons().into_iter().filter_map(|(reason, _)| match reason {
        Reason::Unsupported(name) => Some(*name),
        _ => None,
    });
    names.collect()
}

#[test]
fn each_is_named() {
    for (feature, body) in [
        (
            "anchor positioning",
            "<i id=it style='position: absolute; top: calc(anchor(--a bottom) + 1px)'>",
        ),
        ("anchor positioning", "<i id=it style='position: fixed; position-area: top'>"),
        ("anchor positioning", "<i id=it style='position: fixed; width: anchor-size(--a width)'>"),
        ("anchor positioning", "<i id=it style='position: fixed; justify-self: anchor-center'>"),
        ("appearance: base-select", "<select id=it style='appearance: base-select'></select>"),
        (
            "::details-content",
            "<style>::details-content { padding: 9px }</style><details open><i id=it>",
        ),
        ("an image in content", "<p id=it style='content: url(a.png)'>"),
        (
            "box-decoration-break",
            "<span id=it style='box-decoration-break: clone; padding: 1px'></span>",
        ),
        ("flex-wrap: balance", "<div style='display: flex; flex-wrap: balance'><i id=it>"),
        ("scrollbar-gutter", "<div style='overflow: auto; scrollbar-gutter: stable'><i id=it>"),
        ("text-emphasis", "<p id=it style='text-emphasis: dot'>a"),
        ("justified ideographs", "<p style='text-align: justify'>漢字<b id=it>字"),
        ("wrapping at preserved white space", "<p style='white-space: pre-wrap'>a\t<b id=it>b"),
        ("wrapping at an empty inline box", "<p>a <u style='padding: 1px'></u> <b id=it>b"),
        (
            "an inline box in clamped lines",
            "<p style='display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 1'><b id=it>a",
        ),
        (
            "line-relative alignment in a shifted inline box",
            "<p><sup><b id=it style='vertical-align: top'>a",
        ),
        ("an offset box in an inline box", "<p><a id=it><b style='position: relative; top: 2px'>a"),
        ("calc-size()", "<i id=it style='height: calc-size(auto, size * 2)'>"),
        ("columns", "<div style='columns: 2'><i></i><i id=it>"),
        ("columns", "<div style='column-width: 9em'><i></i></div><i id=it>"),
        ("contain-intrinsic-size", "<p id=it style='contain: size; contain-intrinsic-size: 9px'>"),
        ("content-visibility: auto", "<div id=it style='content-visibility: auto'><i>"),
        ("field-sizing", "<input id=it style='field-sizing: content'>"),
        ("image-orientation", "<canvas id=it style='image-orientation: none'>"),
        ("last baseline", "<div style='display: flex; align-items: last baseline'><i id=it>"),
        ("margin-trim", "<div style='margin-trim: block'><i id=it>"),
        ("MathML", "<math id=it><mi>x</mi></math>"),
        ("marquee", "<marquee><i id=it></i></marquee>"),
        ("min-width: fit-content", "<p id=it style='min-width: fit-content; font-size: 9px'>a b"),
        ("object-view-box", "<canvas id=it style='object-view-box: inset(9px)'>"),
        ("ruby", "<p id=it style='font-size: 9px'><ruby>a<rt>b</ruby>"),
        (
            "shape-outside",
            "<i style='float: left; shape-outside: circle()'></i><i id=it style='display: inline-block'>",
        ),
        ("subgrid", "<div style='display: grid; grid-template-columns: subgrid'><i></i><i id=it>"),
        ("text-box-trim", "<div id=it style='text-box: trim-both'><i>"),
        ("vertical writing", "<div style='writing-mode: vertical-rl'><i id=it>"),
        (
            "visibility: collapse",
            "<table><tr style='visibility: collapse'><td><i></i></table><i id=it>",
        ),
        ("a legend in a flex or grid fieldset", "<fieldset id=it style='display: flex'><legend>"),
        (
            "::file-selector-button",
            "<style>::file-selector-button { padding: 0 }</style><input id=it type=file>",
        ),
        ("display: -webkit-box", "<div id=it style='display: -webkit-box'><i>"),
        ("stretch as a minimum or maximum", "<i id=it style='min-width: stretch'>"),
        ("the fields of a date or time input", "<input id=it type=date>"),
        ("the size of a video file", "<video id=it src=a.mp4>"),
        (
            "the line height of a native button",
            "<input id=it type=submit style='line-height: 40px'>",
        ),
    ] {
        assert_eq!(features(body), [feature], "{body}");
    }
}

#[test]
fn none_is_named_where_it_can_change_nothing() {
    for body in [
        "<i id=it></i><div style='columns: 2'><i></i></div>",
        "<div id=it style='columns: 2; height: 9px'><i></i></div>",
        "<div style='columns: 2; columns: auto'><i id=it>",
        "<div id=it style='display: -webkit-box; display: flex'><i>",
        "<div style='columns: 2; display: flex'><i id=it>",
        "<i id=it style='position-area: top; contain-intrinsic-size: 9px'>",
        "<i style='position: absolute; top: anchor(--a top)'></i><i id=it>",
        "<i style='float: left; shape-outside: circle()'></i><i id=it>",
        "<i id=it style='writing-mode: vertical-lr'></i>",
        "<video id=it src=a.mp4 width=9 height=9 style='display: block'>",
    ] {
        assert_eq!(features(body), [""; 0], "{body}");
    }
}
