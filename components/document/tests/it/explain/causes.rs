//! Findings whose cause lies in another element, rule or state.

use swivel_document::explain::Finding;

use super::{explain, texts};
use crate::support::html;

fn finding(page: &str, code: &str) -> Option<Finding> {
    explain(html(page)).findings.into_iter().find(|each| each.code == code)
}

#[track_caller]
fn assert_says(finding: &Finding, parts: &[&str]) {
    let text = format!("{} {}", finding.message, finding.advice.as_deref().unwrap_or_default());
    parts.iter().for_each(|part| assert!(text.contains(part), "{part:?} is not in {text:?}"));
}

#[test]
fn a_trapped_z_index_has_its_context_its_cause_and_its_cover() {
    let page = |next: &str| {
        format!(
            "<style>div {{ height: 40px }} .card {{ opacity: .9 }}
             #t {{ position: absolute; z-index: 50; top: 0; width: 50px; height: 99px }}</style>
             <div class=card><div style='scale: 1'><p id=t></div></div><div style='{next}'></div>"
        )
    };
    let trapped =
        finding(&page("position: relative; z-index: 3; background: red"), "z-index-trapped")
            .unwrap();
    assert_says(
        &trapped,
        &["ancestor div.card (line 3)", "opacity", "so div (line 3) covers", "z-index: 4"],
    );
    assert_eq!(texts(&trapped.evidence), ["opacity: .9", "z-index: 50"]);
    let related = trapped.related.iter().map(|each| (each.relation, &*each.subject.label));
    assert!(related.eq([("confines", "div.card"), ("covers", "div")]));
    for harmless in [
        "background: red",
        "position: relative",
        "position: relative; background: red; left: 200px",
        "position: relative; background: red; z-index: 51",
    ] {
        assert!(finding(&page(harmless), "z-index-trapped").is_none(), "{harmless}");
        assert!(finding(&page(harmless), "z-index-confined").is_some(), "{harmless}");
    }
}

#[test]
fn a_z_index_needs_a_position() {
    assert!(finding("<p id=t style='z-index: 2; scale: 2'>", "z-index-ignored").is_some());
    assert!(
        finding("<div style='display: flex'><p id=t style='z-index: 2'>", "z-index-ignored")
            .is_none()
    );
}

#[test]
fn the_ancestor_that_flattens_a_face_is_named() {
    let page = |card: &str, face: &str| {
        format!(
            "<main style='rotate: y 170deg; {card}'>
             <p id=t style='height: 9px; backface-visibility: hidden; {face}'>"
        )
    };
    let (back, clipped) = ("rotate: y 180deg", "transform-style: preserve-3d; overflow: hidden");
    let hidden = finding(&page(clipped, back), "backface-hidden").unwrap();
    assert_says(&hidden, &["main (line 1) flattens it", "overflow undoes"]);
    assert_eq!(texts(&hidden.evidence).last(), Some(&"overflow: hidden"));
    assert_says(&finding(&page("", back), "backface-hidden").unwrap(), &["lacks preserve-3d"]);
    assert_says(&finding(&page(clipped, ""), "backface-shown").unwrap(), &["main (line 1)"]);
    let proper = finding(&page("transform-style: preserve-3d", ""), "backface-hidden").unwrap();
    assert_eq!(proper.advice, None);
}

#[test]
fn an_animation_that_wipes_out_the_centring_is_warned_of() {
    let warning = |style: &str, keyframe: &str| {
        let page = format!(
            "<style>@keyframes a {{ to {{ transform: {keyframe} }} }}</style>
             <p id=t style='animation: a 1s; {style}'>"
        );
        finding(&page, "animation-drops-translate")
    };
    let centred = "transform: translate(-50%, -50%)";
    let found = warning(centred, "scale(2)").unwrap();
    assert_eq!(texts(&found.evidence), [centred, "transform: scale(2)", "animation: a 1s"]);
    assert_says(&found, &["translate property"]);
    assert!(warning("--x: -50%; transform: translateX(var(--x))", "translateY(100%)").is_some());
    assert!(warning(centred, "translate(-50%, -60%) scale(2)").is_none());
    assert!(warning("translate: -50% -50%", "scale(2)").is_none());
    assert!(warning(&format!("{centred}; animation-composition: add"), "scale(2)").is_none());
    let hovered =
        format!("<style>p {{ {centred} }} p:hover {{ transform: scale(2) }}</style><p id=t>");
    assert!(finding(&hovered, "state-drops-translate").is_some());
}

#[test]
fn rules_for_other_states_and_devices_are_mentioned() {
    let page = "<style>a:hover b { rotate: 9deg } b:not(:focus) { scale: 2 } i:hover b { scale: 3 }
        @media print { b { translate: 1px } }</style><a><b id=t>";
    let findings = explain(html(page)).findings;
    assert_eq!(findings[0].code, "not-transformable");
    let others = findings.iter().filter(|each| each.code.starts_with("other-"));
    let others: Vec<_> = others.map(|each| (each.code, &*each.evidence[0].text)).collect();
    assert_eq!(others, [("other-state", "rotate: 9deg"), ("other-condition", "translate: 1px")]);
}

#[test]
fn labels_tell_siblings_apart() {
    let mut document = html(
        "<ul><li class='face front'><li class='face back'><li class=face><li><li><li class=x></ul>",
    );
    let styled = document.styled().unwrap();
    let (dom, explainer) = (styled.dom(), styled.explainer());
    let items = dom.elements().filter(|&each| dom.local_name(each) == "li");
    let labels: Vec<_> = items.map(|each| explainer.explain(each).unwrap().subject.label).collect();
    let expected = [
        "li.face.front",
        "li.face.back",
        "li.face:nth-child(3)",
        "li:nth-child(4)",
        "li:nth-child(5)",
        "li.x",
    ];
    assert_eq!(labels, expected);
}
