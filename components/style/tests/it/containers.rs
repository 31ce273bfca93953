//! <https://drafts.csswg.org/css-conditional-5/#container-queries>

use swivel_style::{Pseudo, Target};

use crate::host::Page;

const BODY: &str = "
    <div id='outer' style='container: card / size; --mode: on; --n: 3' size='400 100'>
    <div id='inner' style='container-type: inline-size; font-size: 10px; --mode: off' size='200 50'>
    <p id='t'/></div></div>";

#[test]
fn a_query_asks_the_nearest_container_that_can_answer() {
    let cases = [
        ("(width = 200px)", true),
        ("(inline-size > 20em)", false),
        ("(min-width: 20em)", true),
        ("(height: 100px)", true),
        ("(width = 400px) and (height)", true),
        ("(orientation: landscape) and (aspect-ratio: 4/1)", true),
        ("card (300px < width <= 400px)", true),
        ("card", true),
        ("other (width)", false),
        ("other not (width)", false),
        ("other (width), (width)", true),
        ("(width) or (unknown)", false),
        ("(width = 50cqw)", true),
        ("(calc(10px + 10em) < width)", true),
        ("(width = 200.01px)", true),
        ("(width = 200.02px)", false),
        ("(width > calc(var(--n) * 60px))", true),
        ("style(--mode: off)", true),
        ("card style(--mode: on)", true),
        ("style((--mode) and (not (--unset)))", true),
        ("style(--n: inherit) and style(--unset: initial)", true),
        ("style(2 < --n <= 3)", true),
        ("style(--n > 1px)", false),
        ("not style(display: block)", false),
    ];
    for (query, holds) in cases {
        let mut page = Page::new(&format!("@container {query} {{ p {{ scale: 2 }} }}"), BODY);
        assert_eq!(page.computed("scale") == "2", holds, "{query}");
    }
}

#[test]
fn each_unit_finds_its_own_container() {
    let css = "p { translate: 10cqw 10cqh 10cqmax } div { translate: 10cqi } #inner::after { translate: 10cqi }";
    let mut page = Page::new(css, BODY);
    assert_eq!(page.computed("translate"), "20px 10px 20px");
    let targets = [("outer", None), ("inner", None), ("inner", Some(Pseudo::After))];
    let lengths = targets.map(|(id, pseudo)| {
        let style = page.engine.style(Target::new(page.element(id), pseudo)).unwrap();
        style.transforms().translate().unwrap().to_string()
    });
    assert_eq!(lengths, ["80px", "40px", "20px"]);
}

#[test]
fn in_vertical_writing_the_inline_size_is_the_height() {
    let css = "#inner { writing-mode: vertical-rl } @container (inline-size = 50px) { p { translate: 100cqi 100cqb } }";
    assert_eq!(Page::new(css, BODY).computed("translate"), "50px 400px");
}

#[test]
fn only_a_later_change_of_size_starts_a_transition() {
    let css =
        "p { transition: scale 2s linear; scale: 1 } @container (width < 300px) { p { scale: 3 } }";
    let mut page = Page::new(css, BODY);
    assert_eq!(page.sampled("scale", &[1.0]), ["3"]);
    page.set("inner", "size", "350 50");
    assert_eq!(page.sampled("scale", &[2.0]), ["2"]);
}

#[test]
fn a_container_without_a_box_has_no_size() {
    let css = "#inner { display: contents } @container (width >= 0) { p { scale: 2 } } p { translate: 1cqw }";
    let mut page = Page::new(css, BODY);
    assert_eq!([page.computed("scale"), page.computed("translate")], ["none", "4px"]);
}
