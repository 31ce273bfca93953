//! Animation of the properties that are no transforms, the host's own among them.

use swivel_style::animation::{Keyframe, KeyframeEffect, Timing};
use swivel_style::values::{computed, specified};
use swivel_style::{Damage, Definition, Registry};

use crate::host::Page;

/// `gap` interpolates and is inherited; `mood` does not say how it animates.
fn page(css: &str) -> Page {
    let mut registry = Registry::new();
    registry.add(
        Definition::new("gap", specified::LengthPercentage::parse_non_negative)
            .inherited()
            .computed_by(specified::LengthPercentage::compute)
            .initial(computed::LengthPercentage::ZERO)
            .animated()
            .clamped_by(computed::LengthPercentage::non_negative)
            .serialized_by(ToString::to_string),
    );
    registry.add(Definition::text("mood").initial("calm".into()).serialized_by(String::clone));
    let mut page = Page::with_registry(registry, css, "<div id='p'><div id='t'/></div>");
    page.engine.set_time(0.0);
    page.restyle();
    page
}

fn values(page: &mut Page, property: &str, times: &[f64]) -> String {
    page.restyle();
    let registry = page.engine.registry().clone();
    let value = |&time: &f64| {
        page.engine.set_time(time);
        registry.computed_value(page.style("t"), property).unwrap()
    };
    times.iter().map(value).collect::<Vec<_>>().join("; ")
}

#[test]
fn keyframes_follow_the_type_of_their_property() {
    let cases = [
        ("opacity", "from { opacity: 0 }", "", "0; 0.25; 0.75"),
        ("opacity", "from { opacity: 0 }", "opacity: 0.5 !important", "0.5; 0.5; 0.5"),
        ("visibility", "from { visibility: hidden }", "", "hidden; visible; visible"),
        ("display", "to { display: none }", "", "block; block; block"),
        ("z-index", "from { z-index: 0 } to { z-index: 2 }", "", "0; 1; 2"),
        ("z-index", "to { z-index: 2 }", "", "auto; auto; 2"),
        ("font-size", "to { font-size: 2em }", "", "16px; 20px; 28px"),
        ("line-height", "to { line-height: 3 }", "line-height: 1", "1; 1.5; 2.5"),
        ("gap", "to { gap: 40% }", "gap: 4px", "calc(0% + 4px); calc(10% + 3px); calc(30% + 1px)"),
        ("gap", "to { gap: 8px }", "gap: 4px; animation-composition: add", "4px; 6px; 10px"),
        ("gap", "to { gap: 8px }", "animation-timing-function: linear(-1, 1)", "0px; 0px; 4px"),
        ("mood", "to { mood: wild }", "", "calm; calm; wild"),
        ("translate", "to { font-size: 32px }", "translate: 1em", "16px; 20px; 28px"),
        ("gap", "0%, to { gap: 1em } to { font-size: 32px }", "", "16px; 20px; 28px"),
    ];
    for (property, keyframes, style, expected) in cases {
        let css =
            format!("@keyframes k {{ {keyframes} }} #t {{ animation: k 4s linear; {style} }}");
        assert_eq!(values(&mut page(&css), property, &[0.0, 1.0, 3.0]), expected, "{css}");
    }
}

#[test]
fn descendants_inherit_animated_values_and_get_their_damage() {
    let mut page = page("@keyframes k { to { gap: 8px } } #p { animation: k 4s linear }");
    page.engine.set_time(1.0);
    let changes = page.restyle().changes().to_vec();
    assert_eq!(changes, ["p", "t"].map(|id| (page.element(id).into(), Damage::LAYOUT)));
    assert_eq!(values(&mut page, "gap", &[1.0, 4.0]), "2px; 0px");
}

#[test]
fn a_fade_is_painted_and_not_laid_out() {
    let mut page = page("");
    let keyframes = ["0", "1"].map(|opacity| Keyframe::new().value("opacity", opacity));
    page.engine.animate(page.element("t"), &KeyframeEffect::new(keyframes, Timing::new(4.0)));
    page.restyle();
    page.engine.set_time(1.0);
    let restyle = page.restyle();
    assert_eq!((restyle.damage(), restyle.restyled()), (Damage::PAINT, 0));
    assert_eq!(page.style("t").opacity(), 0.25);
}

#[test]
fn any_property_transitions() {
    let cases = [
        ("opacity", "4s linear", "opacity: 0", "0.75; 0.25"),
        ("opacity", "gap 4s linear", "opacity: 0", "0; 0"),
        ("visibility", "4s linear", "visibility: hidden", "visible; visible"),
        ("font-size", "font 4s linear", "font-size: 32px", "20px; 28px"),
        ("mood", "4s linear", "mood: wild", "wild; wild"),
        ("mood", "4s linear allow-discrete", "mood: wild", "calm; wild"),
        ("display", "4s linear", "display: none", "none; none"),
        ("display", "2s linear allow-discrete", "display: none", "block; none"),
        (
            "opacity",
            "opacity 4s linear, display 2s allow-discrete",
            "opacity: 0; display: none",
            "0.75; 0",
        ),
        ("--x", "--x 4s linear", "--x: 8px", "2px; 6px"),
        ("translate", "--x 4s linear", "--x: 8px; translate: var(--x)", "2px; 6px"),
    ];
    for (property, transition, style, expected) in cases {
        let mut page = page(&format!(
            "@property --x {{ syntax: '<length>'; inherits: false; initial-value: 0px }}
            #t {{ transition: {transition} }}"
        ));
        page.set("t", "style", style);
        assert_eq!(values(&mut page, property, &[1.0, 3.0]), expected, "{transition}: {style}");
    }
}

#[test]
fn the_frames_of_an_inherited_value_start_no_transitions() {
    let mut page = page(
        "@keyframes k { to { gap: 8px } } #p { animation: k 4s linear } #t { transition: 9s }",
    );
    assert_eq!(values(&mut page, "gap", &[1.0, 2.0, 3.0]), "2px; 4px; 6px");
}

/// <https://drafts.csswg.org/css-transitions-1/#after-change-style>
#[test]
fn an_inherited_change_starts_the_childs_own_transition_at_once() {
    let mut page = page("#p { transition: 4s linear } #t { transition: 8s linear }");
    page.set("p", "style", "gap: 8px");
    assert_eq!(values(&mut page, "gap", &[1.0, 2.0, 6.0, 8.0]), "1px; 2px; 6px; 8px");
}

#[test]
fn a_starting_style_is_where_a_new_element_comes_from() {
    for starting in
        ["@starting-style { #t { opacity: 0 } }", "#t { @starting-style { opacity: 0 } }"]
    {
        let mut page = page(&format!("#t {{ transition: 4s linear }} {starting}"));
        assert_eq!(values(&mut page, "opacity", &[0.0, 1.0, 4.0]), "0; 0.25; 1");
        page.set("t", "style", "display: none");
        page.restyle();
        page.set("t", "style", "");
        assert_eq!(values(&mut page, "opacity", &[6.0]), "0.5");
    }
}

#[test]
fn a_starting_style_cascades_with_the_other_rules() {
    let css = "@starting-style { #t { opacity: 0 } } #t { transition: 4s; opacity: 0.5 }";
    assert_eq!(values(&mut page(css), "opacity", &[0.0]), "0.5");
}
