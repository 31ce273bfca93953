//! What animations act on, and what overrides them.

use super::Scene;

#[test]
fn targets() {
    let cases = [
        ("<rect id='t'/><move href='#t' dur='4s'/>", "25"),
        ("<rect id='t'/><move xlink:href='#t' dur='4s'/>", "25"),
        ("<rect id='t'><move href='#root' dur='4s'/></rect>", "none"),
        ("<g><move dur='4s'/><rect id='t' style='transform: inherit'/></g>", "25"),
        ("<mask id='t'><move dur='4s'/></mask>", "none"),
        ("<rect id='t'><move dur='4s' systemLanguage='xx'/></rect>", "none"),
        (
            "<pattern id='t' patternTransform='scale(2)'>
            <animateTransform attributeName='patternTransform' by='100' dur='4s'/></pattern>",
            "50",
        ),
    ];
    for (markup, expected) in cases {
        assert_eq!(Scene::new(markup).shifts_at(&[1.0]), expected, "{markup}");
    }
}

#[test]
fn levels() {
    let cases = [
        // Chromium's answer, and that of section 7.1; Firefox lets the animation win.
        ("translate(7px)", "", "7"),
        ("revert-layer", "", "25"),
        ("translate(7px)", "attributeType='CSS'", "25"),
        ("translate(7px) !important", "attributeType='CSS'", "7"),
    ];
    for (value, attribute_type, expected) in cases {
        let mut scene = Scene::rect(
            &format!("style='transform: {value}'"),
            &format!("<move dur='4s' {attribute_type}/>"),
        );
        assert_eq!(scene.shifts_at(&[1.0]), expected, "{value} {attribute_type}");
    }
}

#[test]
fn css_animations_lie_on_top() {
    let sheet = "<style>@keyframes k { to { transform: translate(425px) } } #t { animation: k 4s linear }</style>";
    assert_eq!(
        Scene::rect("", &format!("{sheet}<at values='25'/>")).shifts_at(&[0.0, 1.0]),
        "25 125"
    );
}

#[test]
fn anim_val_keeps_the_svg_functions_and_leaves_css_out() {
    let mut scene = Scene::rect(
        "transform='skewX(3) matrix(1 0 0 1 2 3)' style='transform: scale(7)'",
        "<at type='rotate' from='0 5 6' to='40 5 6' dur='4s' additive='sum'/>",
    );
    let watched = scene.element("t");
    let lists = [1.0, 5.0].map(|time| {
        scene.document.set_time(time);
        scene.document.transform_list(watched).unwrap().anim_val().unwrap().to_string()
    });
    assert_eq!(
        lists,
        ["skewX(3) matrix(1 0 0 1 2 3) rotate(10 5 6)", "skewX(3) matrix(1 0 0 1 2 3)"]
    );
}
