//! `use` elements: their copies, cycles and limit.

use swivel_document::ErrorKind;

use super::{assert_close, assert_table, parse, svg};

const RECT: &str = "<rect x=10 y=20 width=30 height=40 />";

/// The client rectangle of `#t`. `RECT` in the content stands for a rectangle.
fn client_rect(content: &str) -> [f64; 4] {
    svg(&content.replace("RECT", RECT), |page| page.client_rect("t"))
}

/// Groups that each use the one before ten times, 1 px apart.
fn pyramid(levels: usize) -> String {
    let group = |level: usize| {
        let uses: String = (0..10).map(|x| format!("<use href=#g{} x={x} />", level - 1)).collect();
        format!("<g id=g{level}>{uses}</g>")
    };
    format!(
        "<defs><g id=g0>{RECT}</g>{}</defs><use id=t href=#g{levels} />",
        (1..=levels).map(group).collect::<String>()
    )
}

#[test]
fn a_copy_takes_its_place_viewport_and_inherited_values_from_the_use() {
    assert_table(
        &[
            (
                "<defs><g id=r>RECT</g></defs><use id=t xlink:href=#r x=5 y=7 />",
                [15.0, 27.0, 30.0, 40.0],
            ),
            ("<g display=none><g id=r>RECT</g></g><use id=t href=#r />", [10.0, 20.0, 30.0, 40.0]),
            (
                "<defs><rect id=r width=50% height=50% /></defs><svg width=100 height=80><use id=t href=#r /></svg>",
                [0.0, 0.0, 50.0, 40.0],
            ),
            (
                "<defs><rect id=r width=2em height=10 /></defs><use id=t href=#r font-size=50 />",
                [0.0, 0.0, 100.0, 10.0],
            ),
            (
                "<symbol id=r viewBox='0 0 50 50' x=3 y=4 transform='scale(2)'>RECT</symbol><use id=t href=#r x=5 y=7 width=100 height=200 />",
                [51.0, 195.0, 120.0, 160.0],
            ),
            (
                "<defs><g id=r>RECT</g></defs><use id=t href=#r x=5 y=7 style='transform-box: fill-box; transform-origin: 100% 100%; scale: 2' />",
                [-10.0, -6.0, 60.0, 80.0],
            ),
            (
                "<defs><rect id=r width=20 height=10 /></defs><use id=t href=#r stroke=red stroke-width=10 style='transform-box: stroke-box; translate: 100%' />",
                [30.0, 0.0, 20.0, 10.0],
            ),
        ],
        client_rect,
    );
}

#[test]
fn a_use_is_hit_through_its_copy() {
    let content = "<symbol id=r viewBox='0 0 2 2'><circle cx=1 cy=1 r=1 /></symbol><use id=t href=#r x=100 width=50 height=50 />";
    svg(content, |page| {
        assert_eq!(
            [page.hits(125.0, 25.0), page.hits(102.0, 2.0), page.hits(1.0, 1.0)],
            ["t", "", ""]
        )
    });
}

#[test]
fn cycles_are_cut_with_a_warning() {
    let mutual = "<g id=a>RECT<use href=#b x=100 /></g>
        <g id=b><rect width=5 height=5 /><use id=t href=#a y=100 /></g>";
    assert_table(
        &[
            ("<g id=t>RECT<use href=#t x=100 /></g>", [10.0, 20.0, 30.0, 40.0]),
            (mutual, [10.0, 120.0, 30.0, 40.0]),
        ],
        client_rect,
    );
    let warnings = |content| parse(&format!("<svg>{content}</svg>")).unwrap().warnings().len();
    assert_eq!(
        [mutual, "<use id=a href=#a /><use href=#a />", "<g id=a /><use href=#a /><use href=#a />"]
            .map(warnings),
        [2, 1, 0]
    );
}

#[test]
fn expansion_is_measured_below_the_limit_and_refused_above() {
    assert_close(client_rect(&pyramid(5)), [10.0, 20.0, 75.0, 40.0]);
    let error = parse(&format!("<svg>{}</svg>", pyramid(30))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.message().contains("`use`"), "{error}");
}

#[test]
fn deep_nesting_and_long_chains_need_no_stack() {
    let nested = "<g style='transform-box: fill-box; translate: 0 2.5%'>".repeat(4000);
    assert_close(client_rect(&format!("<g id=t>{nested}RECT")), [10.0, 4020.0, 30.0, 40.0]);
    let chain: String =
        (1..=2000).map(|link| format!("<use id=u{link} href=#u{} x=1 />", link - 1)).collect();
    assert_close(
        client_rect(&format!("<defs><g id=u0>RECT</g>{chain}</defs><use id=t href=#u2000 />")),
        [2010.0, 20.0, 30.0, 40.0],
    );
}
