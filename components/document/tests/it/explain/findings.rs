//! The first finding answers the author's question.

use swivel_document::Document;
use swivel_document::explain::Severity;

use super::{explain, texts};
use crate::support::{html, svg};

#[track_caller]
fn assert_answer(document: Document, code: &str, evidence: &[&str]) {
    let findings = explain(document).findings;
    assert_eq!(
        (findings[0].code, &*texts(&findings[0].evidence)),
        (code, evidence),
        "{findings:#?}"
    );
}

fn at(seconds: f64, mut document: Document) -> Document {
    document.set_time(seconds);
    document
}

/// A fixed element in one with this style.
fn fixed_in(style: &str) -> Document {
    html(&format!(
        "<style>@keyframes slide {{ from {{ translate: 9px }} }}</style>
         <main style='{style}'><div><p id=t style='position: fixed'>"
    ))
}

#[test]
fn why_is_my_fixed_header_not_fixed() {
    for cause in
        ["transform: scale(1)", "will-change: transform", "filter: blur(1px)", "contain: paint"]
    {
        assert_answer(fixed_in(cause), "fixed-captured", &[cause]);
    }
    assert_answer(fixed_in("opacity: 0.5"), "fixed", &["position: fixed"]);
    let page = "<p id=t style='position: fixed; position: static'>";
    assert_answer(html(page), "fixed-overridden", &["position: fixed", "position: static"]);
}

#[test]
fn an_ancestors_animation_captures_while_it_runs_or_fills() {
    let (filling, ending) = ("animation: slide 1s both", "animation: slide 1s");
    assert_answer(fixed_in(filling), "fixed-captured-by-animation", &[filling]);
    assert_answer(at(5.0, fixed_in(filling)), "fixed-captured", &[filling]);
    assert_answer(at(5.0, fixed_in(ending)), "fixed", &["position: fixed"]);
}

#[test]
fn every_capturing_ancestor_is_named() {
    let page =
        "<main style='scale: 1'><div style='perspective: 9px'><p id=t style='position: fixed'>";
    let findings = explain(html(page)).findings;
    let evidence = findings.iter().flat_map(|finding| &finding.evidence);
    assert_eq!(texts(evidence), ["perspective: 9px", "scale: 1"]);
}

fn square(attributes: &str) -> Document {
    svg(&format!("<rect id='t' x='40' y='40' width='20' height='20' {attributes}/>"))
}

#[test]
fn why_does_my_svg_spin_around_the_wrong_point() {
    let default = "transform-origin: 0 0";
    assert_answer(square("transform='rotate(45)'"), "svg-origin", &[default]);
    let centred = square("style='rotate: 45deg; transform-origin: center'");
    assert_answer(centred, "svg-origin", &["transform-origin: center"]);
    let boxed = square("style='rotate: 45deg; transform-box: fill-box'");
    assert_answer(boxed, "svg-origin", &[default, "transform-box: fill-box"]);
    let animated = square(
        "style='animation: a 1s'><style>@keyframes a { to { rotate: 1turn } }</style></rect><g",
    );
    assert_answer(animated, "svg-origin", &[default]);
}

#[test]
fn an_svg_animation_needs_a_centre_of_its_own() {
    let spinning = |to| {
        let animation = format!(
            "<animateTransform attributeName='transform' type='rotate' by='{to}' dur='1s'/>"
        );
        explain(svg(&format!("<circle id='t' cx='50' cy='50' r='9'>{animation}</circle>"))).findings
            [0]
        .code
    };
    assert_eq!([spinning("360"), spinning("360 50 50")], ["svg-origin", "animation-not-sampled"]);
}

#[test]
fn an_svg_that_spins_in_place_gets_no_warning() {
    for attributes in [
        "transform='rotate(45 50 50)'",
        "transform='translate(50 50) scale(2) translate(-50 -50)'",
        "transform='translate(5 5)'",
        "style='rotate: 45deg; transform-box: fill-box; transform-origin: center'",
    ] {
        let findings = explain(square(attributes)).findings;
        assert!(findings.iter().all(|each| each.severity == Severity::Note), "{findings:#?}");
    }
}

#[test]
fn why_does_my_transform_do_nothing() {
    let cases: [(&str, &str, &[&str]); 10] = [
        ("<b id=t style='scale: 2'>", "not-transformable", &["scale: 2"]),
        (
            "<p id=t style='scale: 2; display: contents'>",
            "not-transformable",
            &["scale: 2", "display: contents"],
        ),
        ("<p id=t style='transform: rotate(45)'>", "invalid", &["transform: rotate(45)"]),
        ("<p id=t style='scale: 2; scale: none'>", "overridden", &["scale: none", "scale: 2"]),
        ("<p id=t style='scale: var(--a)'>", "unresolved-var", &["scale: var(--a)"]),
        (
            "<p id=t style='--a: 9; rotate: var(--a)'>",
            "unresolved-var",
            &["rotate: var(--a)", "--a: 9"],
        ),
        ("<p id=t transform='scale(2)'>", "ignored-attribute", &["transform=\"scale(2)\""]),
        (
            "<div style='display: none'><p id=t style='scale: 2'>",
            "not-rendered",
            &["display: none"],
        ),
        ("<div style='scale: 0'><p id=t style='scale: 2'>", "singular", &["scale: 0"]),
        ("<p id=t>", "no-transform", &[]),
    ];
    for (page, code, evidence) in cases {
        assert_answer(html(page), code, evidence);
    }
    let cited = ["transform=\"scale(2)\""];
    assert_answer(
        svg("<text><tspan id='t' transform='scale(2)'/></text>"),
        "not-transformable",
        &cited,
    );
    assert_answer(svg("<pattern id='t' transform='scale(2)'/>"), "ignored-attribute", &cited);
}

#[test]
fn an_animation_on_top_is_named_with_a_time_and_without() {
    let page = |priority| {
        html(&format!(
            "<style>@keyframes a {{ from, to {{ translate: 5px }} }}</style>
             <p id=t style='animation: a 1s; translate: 9px{priority}'>"
        ))
    };
    let evidence = ["animation: a 1s", "translate: 9px"];
    assert_answer(page(""), "animation-not-sampled", &evidence);
    assert_answer(at(0.5, page("")), "animated", &evidence);
    assert_answer(at(2.0, page("")), "animation-idle", &evidence);
    let evidence = ["animation: a 1s", "translate: 9px!important"];
    assert_answer(at(0.5, page("!important")), "animation-overridden", &evidence);
}

#[test]
fn css_overrides_an_svg_animation_of_the_attribute() {
    let content = "<g id='t' style='transform: none'><animateTransform attributeName='transform' by='9' dur='1s'/></g>";
    let evidence = ["<animateTransform by=\"9\" dur=\"1s\">", "transform: none"];
    assert_answer(at(0.5, svg(content)), "animation-overridden", &evidence);
}

#[test]
fn why_is_my_3d_flat_or_gone() {
    const KEEP: &str = "transform-style: preserve-3d";
    const STAGE: &str = "perspective: 100px";
    let page = |parent: &str, own: &str| {
        html(&format!(
            "<main style='{STAGE}'><div style='{parent}'><p id=t style='height: 9px; {own}'>"
        ))
    };
    let turn = "rotate: y 30deg";
    for cause in ["overflow: hidden", "opacity: 0.5", "contain: paint"] {
        assert_answer(page(&format!("{KEEP}; {cause}"), turn), "flattened", &[KEEP, cause]);
    }
    assert_answer(page("", turn), "flat-ancestor", &[STAGE]);
    assert_answer(page(KEEP, turn), "transformed", &[turn]);
    assert_answer(page(KEEP, "translate: 0 0 200px"), "behind-viewer", &["translate: 0 0 200px"]);
    let hidden = ["rotate: y 180deg", "backface-visibility: hidden"];
    assert_answer(page(KEEP, &hidden.join(";")), "backface-hidden", &hidden);
    assert_answer(html(&format!("<p id=t style='{STAGE}; {turn}'>")), "no-perspective", &[STAGE]);
    assert_answer(html("<p id=t style='rotate: y 90deg'>"), "edge-on", &["rotate: y 90deg"]);
}
