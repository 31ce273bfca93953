//! The fragment tree, and what CSSOM View reads from it. The figures are Chromium's.

use swivel_values::Size;

use super::{by_id, load, numbers};

const HEAD: &str = "<!doctype html><style>body { margin: 0; font-size: 0; line-height: 0 }
    i { display: inline-block; width: 30px; height: 10px }</style>";

#[test]
fn an_inline_box_has_a_fragment_on_each_line() {
    let mut document = load(&format!(
        "{HEAD}<div style='width: 70px; translate: 100px'><span id=it style='border: 2px solid'>\
         <i></i><br><i></i><i></i><br><i></i></span></div>"
    ));
    let span = by_id(&document, "it");
    let styled = document.styled().unwrap();
    let fragments = styled.fragments().unwrap().get(span).unwrap().fragments();
    let borders = fragments.map(|part| [part.border().left, part.border().right]);
    assert_eq!(Vec::from_iter(borders), [[2.0, 0.0], [0.0, 0.0], [0.0, 2.0]]);
    let rects = styled.view().client_rects(span).into_iter().map(numbers);
    let expected = [[100.0, 8.0, 32.0, 4.0], [100.0, 18.0, 60.0, 4.0], [100.0, 28.0, 32.0, 4.0]];
    assert_eq!(Vec::from_iter(rects), expected);
}

#[test]
fn the_fragment_of_a_table_leaves_out_its_caption() {
    let mut document = load(&format!(
        "{HEAD}<table id=it cellspacing=0 cellpadding=0><caption><i></i><tr><td><i></i>"
    ));
    let table = by_id(&document, "it");
    let styled = document.styled().unwrap();
    let placed = styled.fragments().unwrap().get(table).unwrap();
    assert_eq!(numbers(placed.css_box().border_box()), [0.0, 0.0, 30.0, 20.0]);
    let fragments = placed.fragments().map(|part| numbers(part.border_box()));
    assert_eq!(Vec::from_iter(fragments), [[0.0, 10.0, 30.0, 10.0]]);
    assert_eq!(placed.children().count(), 2);
}

#[test]
fn scroll_sizes_take_in_lines_margins_padding_and_transforms() {
    for (style, content, [width, height]) in [
        ("", "", [60.0, 60.0]),
        ("", "<p style='height: 100px; margin: 0 0 7px'></p>", [60.0, 117.0]),
        ("white-space: nowrap", "<i></i><i></i><i></i>", [100.0, 60.0]),
        ("white-space: nowrap; direction: rtl", "<i></i><i></i><i></i>", [100.0, 60.0]),
        ("", "<i style='translate: 200px -200px; height: 300px'></i>", [235.0, 310.0]),
    ] {
        let mut document = load(&format!(
            "{HEAD}<div id=it style='overflow: auto; width: 50px; height: 50px; padding: 5px; {style}'>{content}</div>"
        ));
        let scroller = by_id(&document, "it");
        let styled = document.styled().unwrap();
        let size = styled.view().scroll_size(Some(scroller));
        assert_eq!(size, Size::new(width, height), "{style} {content}");
    }
}
