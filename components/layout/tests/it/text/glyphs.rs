//! What a painter gets.

use kurbo::{Rect, Shape};
use swivel_layout::TextRun;

use super::load;

fn runs(body: &str) -> Vec<TextRun> {
    let mut document = load(body);
    let styled = document.styled().unwrap();
    let (mut pending, mut runs) = (vec![styled.fragments().unwrap().viewport()], Vec::new());
    while let Some(placed) = pending.pop() {
        runs.extend(placed.text_runs().map(|(_, run)| run));
        pending.extend(placed.children());
    }
    runs
}

/// The x of each glyph, run by run.
fn positions(body: &str) -> Vec<Vec<f64>> {
    runs(body)
        .iter()
        .map(|run| run.glyphs().map(|glyph| (glyph.position.x * 64.0).round() / 64.0).collect())
        .collect()
}

#[test]
fn glyphs_follow_spacing_justification_and_direction() {
    assert_eq!(
        positions("<div style='letter-spacing: 1px; word-spacing: 2px'>a b</div>"),
        [[0.0, 11.0, 24.0]]
    );
    assert_eq!(
        positions("<div style='width: 45px; text-align: justify'>a b cc</div>"),
        [&[0.0, 10.0, 35.0][..], &[0.0, 10.0]]
    );
    assert_eq!(positions("<div><bdo dir=rtl>ab c</bdo></div>"), [[30.0, 20.0, 10.0, 0.0]]);
    assert_eq!(positions("<div><b style='position: relative; left: 5px'>a</b></div>"), [[5.0]]);
}

#[test]
fn hyphens_ellipses_and_markers_are_runs_too() {
    assert_eq!(positions("<div style='width: 25px'>a&shy;bb</div>")[1], [10.0]);
    let clipped = "width: 35px; overflow: hidden; text-overflow: ellipsis";
    assert_eq!(
        positions(&format!("<div style='{clipped}'>aaaaa</div>")),
        [&[0.0, 10.0][..], &[20.0]]
    );
    assert_eq!(
        positions("<ol><li><div style='padding-left: 7px'>a</div></ol>"),
        [&[47.0][..], &[10.0, 20.0, 30.0]]
    );
}

#[test]
fn outlines_are_in_pixels_and_may_be_synthesized() {
    let glyph = |font: &str| {
        let run = runs(&format!("<div style='font: {font}'>X</div>")).remove(0);
        let glyph = run.glyphs().next().unwrap();
        let bounds = glyph.font.outline(glyph.id).bounding_box();
        (
            bounds.scale_from_origin(10.0).round().scale_from_origin(0.1).round(),
            glyph.font.bold_stroke(),
        )
    };
    // Ahem's X is the em square, a fifth of which lies below the baseline.
    assert_eq!(glyph("40px Ahem"), (Rect::new(0.0, -32.0, 40.0, 8.0), None));
    assert_eq!(glyph("italic bold 40px Ahem"), (Rect::new(-2.0, -32.0, 48.0, 8.0), Some(1.25)));
    assert_eq!(glyph("bold 40px Sans").1, None);
}

#[test]
fn the_length_of_svg_text_is_the_sum_of_its_advances() {
    let mut document = load(
        "<svg><text id=t dx='5 5'> ab <tspan id=s font-size=20>c</tspan></text><g id=g /></svg>",
    );
    let styled = document.styled().unwrap();
    let length = |id| styled.computed_text_length(styled.dom().element_by_id(id).unwrap());
    assert_eq!([length("t"), length("s"), length("g")], [Some(50.0), Some(20.0), None]);
}
