//! Deep and absurd documents.

use super::{client_rect, load, numbers};

/// With `html`, `body` and the innermost box, as deep as a document may be.
const LEVELS: usize = 4093;
const SMALL_STACK: usize = 2 << 20;

/// The size of a 10 × 10 box inside boxes that all have `style`.
fn innermost_size(style: &'static str) -> [f64; 2] {
    let lay_out = move || {
        let mut document = load(&format!(
            "<!doctype html><style>span {{ display: block; {style} }}</style>{}
            <b id=it style='display: block; flex: none; width: 10px; height: 10px'></b>",
            "<span>".repeat(LEVELS),
        ));
        let [.., width, height] = client_rect(&mut document, "it");
        [width, height]
    };
    std::thread::Builder::new().stack_size(SMALL_STACK).spawn(lay_out).unwrap().join().unwrap()
}

/// Each of these would also never end if a box were laid out twice for each time its parent is.
#[test]
fn the_deepest_document_fits_a_small_stack() {
    for style in [
        "",
        "display: inline",
        "display: inline-block; padding: 1px",
        "display: flex; align-items: baseline",
        "display: flex; flex-direction: column; padding: 1%",
        "display: grid",
        "display: table-cell",
        "float: left",
        "position: fixed",
    ] {
        assert_eq!(innermost_size(style), [10.0, 10.0], "{style}");
    }
}

#[test]
fn absurd_values_give_finite_boxes() {
    const DISPLAYS: [&str; 6] = ["block", "flex", "grid", "table", "inline", "inline-block"];
    const STYLES: [&str; 7] = [
        "width: 1e30px; height: calc(infinity * 1px); padding: 1e30%",
        "margin: calc(-infinity * 1px); width: calc(NaN * 1%); border: 1e30px solid",
        "flex: 1e30 1e30 1e30px; gap: 1e30px; aspect-ratio: 1e-30; float: left",
        "grid-template-columns: repeat(99999, 1e30fr); grid-column: -99999 / span 99999",
        "grid-template-columns: repeat(auto-fill, 0px); grid-row: missing 30000",
        "font-size: 1e30px; line-height: 1e30; letter-spacing: -1e30px; text-indent: 1e30%",
        "position: sticky; inset: 1e30% -1e30px; border-spacing: 1e30px; vertical-align: 1e30%",
    ];
    for (display, style) in DISPLAYS.iter().flat_map(|display| STYLES.map(|style| (display, style)))
    {
        let mut document = load(&format!(
            "<style>div {{ display: {display}; {style} }}</style><div>a <div>b<img src=c></div><div></div></div>"
        ));
        let styled = document.styled().unwrap();
        let geometry = styled.geometry();
        for element in
            styled.dom().elements().filter(|&element| styled.dom().local_name(element) == "div")
        {
            let rect = numbers(geometry.client_rect(element).unwrap());
            assert!(rect.iter().all(|number| number.is_finite()), "{display}; {style}: {rect:?}");
        }
    }
}
