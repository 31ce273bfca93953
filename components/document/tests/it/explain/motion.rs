//! Motion paths are among the steps and the findings.

use swivel_document::Document;

use super::{explain, texts};
use crate::support::{html, svg};

#[track_caller]
fn assert_finds(document: Document, code: &str, evidence: &[&str]) {
    let findings = explain(document).findings;
    let found = findings.iter().find(|finding| finding.code == code);
    assert_eq!(texts(&found.unwrap_or_else(|| panic!("{findings:#?}")).evidence), evidence);
    assert!(findings.iter().all(|finding| finding.code != "no-transform"), "{findings:#?}");
}

#[test]
fn the_offset_is_a_step_of_the_matrix() {
    let style = "width: 40px; height: 20px; offset: path('M0 0v100') 30px";
    let explanation = explain(html(&format!("<p id=t style=\"{style}\">")));
    let steps = Vec::from_iter(explanation.steps.iter().map(|step| (step.source(), step.text())));
    assert_eq!(steps[1..3], [("offset", "translate(-20px, 20px)"), ("offset", "rotate(90deg)")]);
    assert_eq!(explanation.matrix.to_2d(), [0.0, 1.0, -1.0, 0.0, 10.0, 10.0]);
}

#[test]
fn why_is_it_not_on_its_path() {
    for (style, code, evidence) in [
        ("offset: ray(9deg) 5px", "offset-path", "offset: ray(9deg) 5px"),
        ("offset-distance: 5px", "no-offset-path", "offset-distance: 5px"),
        ("offset-path: url(#t)", "offset-path-missing", "offset-path: url(#t)"),
        ("offset-path: ray(9)", "invalid", "offset-path: ray(9)"),
        ("offset-path: ray(9deg); display: inline", "not-transformable", "offset-path: ray(9deg)"),
    ] {
        let evidence = [evidence, "display: inline"];
        let count = 1 + usize::from(code == "not-transformable");
        assert_finds(html(&format!("<p id=t style='{style}'>")), code, &evidence[..count]);
    }
}

#[test]
fn an_animate_motion_is_named_with_or_without_a_time() {
    let document =
        || svg("<rect id='t' width='9' height='9'><animateMotion dur='2s' to='8,0'/></rect>");
    assert_finds(document(), "animate-motion", &["<animateMotion dur=\"2s\" to=\"8,0\">"]);
    let mut playing = document();
    playing.set_time(1.0);
    let explanation = explain(playing);
    assert_eq!(
        (explanation.steps[0].source(), &*explanation.functions()),
        ("animateMotion", "translate(4px)")
    );
}
