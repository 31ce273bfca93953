//! Bounding boxes of SVG elements, and hits on them.

use super::{assert_table, numbers, svg};

/// The fill or stroke box of `#t`, in content that is stroked 10 wide.
fn reference_box(content: &str, keyword: &str) -> [f64; 4] {
    let content = format!(
        "<style>#t {{ transform-box: {keyword} }}</style><g stroke=red stroke-width=10>{content}</g>"
    );
    svg(&content, |page| numbers(page.geometry.reference_box(page.id("t")).unwrap()))
}

#[test]
fn shapes_have_tight_fill_boxes() {
    assert_table(
        &[
            (
                "<rect id=t x=10% y=1in width=2em height='calc(10% + 1px)' />",
                [40.0, 96.0, 32.0, 31.0],
            ),
            (
                "<rect id=t x=1 width=5 height=5 style='x: 20px; height: 50%' />",
                [20.0, 0.0, 5.0, 150.0],
            ),
            ("<circle id=t cx=5 cy=6 r=10% />", [-30.36, -29.36, 70.71, 70.71]),
            ("<circle id=t r='var(--r)' style='--r: 7px' />", [-7.0, -7.0, 14.0, 14.0]),
            ("<ellipse id=t cx=5 cy=6 rx=10 ry=-1 />", [-5.0, -4.0, 20.0, 20.0]),
            ("<line id=t x1=50 y1=10 x2=10 y2=40 />", [10.0, 10.0, 40.0, 30.0]),
            ("<polyline id=t points='10 10 20 30 50' />", [10.0, 10.0, 10.0, 20.0]),
            ("<path id=t d='M0 0 Q50 100 100 0 t100 0' />", [0.0, -50.0, 200.0, 100.0]),
            ("<path id=t d='M0 0 C0 40 40 40 40 0 s40 -80 40 0' />", [0.0, -46.19, 80.0, 76.19]),
            ("<path id=t d='M0 50 a1 1 0 0 1 100 0 z v20 h-5' />", [-5.0, 0.0, 105.0, 70.0]),
            ("<path id=t d='M10 10 z m20 70 h10 v10' />", [10.0, 10.0, 30.0, 80.0]),
            ("<path id=t d='M200 200 M10 10 L20 20 L50 x' />", [10.0, 10.0, 10.0, 10.0]),
            (
                "<path id=t d='M10 10 L5 5' style='d: path(\"M0 0 L30 40\")' />",
                [0.0, 0.0, 30.0, 40.0],
            ),
        ],
        |content| reference_box(content, "fill-box"),
    );
}

#[test]
fn stroke_boxes_follow_caps_and_joins() {
    assert_table(
        &[
            ("<line id=t x1=10 y1=10 x2=50 y2=40 />", [7.0, 6.0, 46.0, 38.0]),
            ("<line id=t x1=10 y1=10 x2=50 y2=40 stroke-linecap=square />", [3.0, 3.0, 54.0, 44.0]),
            ("<line id=t x1=10 y1=10 x2=50 y2=40 stroke-linecap=round />", [5.0, 5.0, 50.0, 40.0]),
            ("<polygon id=t points='10 10 50 20 10 30' />", [5.0, 3.6, 46.21, 32.81]),
            (
                "<polygon id=t points='10 10 50 20 10 30' stroke-linejoin=round />",
                [5.0, 5.0, 50.0, 30.0],
            ),
            ("<circle id=t r=10 stroke=none />", [-10.0, -10.0, 20.0, 20.0]),
            ("<circle id=t r=10 vector-effect=non-scaling-stroke />", [-10.0, -10.0, 20.0, 20.0]),
            ("<g id=t><circle r=10 transform='scale(2)' /></g>", [-30.0, -30.0, 60.0, 60.0]),
        ],
        |content| reference_box(content, "stroke-box"),
    );
}

#[test]
fn a_group_unites_the_children_that_are_drawn() {
    let alone = [10.0, 20.0, 30.0, 40.0];
    assert_table(
        &[
            (
                "<rect x=200 width=0 height=10 /><g transform='translate(200)' /><text x=300></text>",
                alone,
            ),
            (
                "<defs><circle r=99 /></defs><circle r=99 display=none /><circle r=99 systemLanguage=xx />",
                alone,
            ),
            ("<rect x=100 width=5 height=5 visibility=hidden />", [10.0, 0.0, 95.0, 60.0]),
            (
                "<rect width=5 height=5 style='transform-box: fill-box; translate: 1000% 0' />",
                [10.0, 0.0, 45.0, 60.0],
            ),
            (
                "<switch><circle r=99 requiredExtensions=xx /><rect width=5 height=5 /><circle r=99 /></switch>",
                [0.0, 0.0, 40.0, 60.0],
            ),
            (
                "<svg width=20 height=20 viewBox='0 0 1 1'><rect width=300% height=1 /></svg>",
                [0.0, 0.0, 60.0, 60.0],
            ),
        ],
        |content| {
            reference_box(
                &format!("<g id=t><rect x=10 y=20 width=30 height=40 />{content}</g>"),
                "fill-box",
            )
        },
    );
}

#[test]
fn enormous_numbers_take_no_time() {
    let path = "<path id=t d='M0 0 A1e300 1e-4 1e300 1 1 1e300 5 C1e308 0 -1e308 9 1 1 a1e300 1e300 0 1 1 1 0' stroke-width=1e30 />";
    assert!(reference_box(path, "stroke-box").iter().all(|number| number.is_finite()));
}

#[test]
fn a_shape_is_hit_where_it_is_painted() {
    let content =
        "<g id=group><circle id=ring cx=50 cy=50 r=40 fill=none stroke=red stroke-width=10 />
        <path id=frame d='M100 0h90v90h-90z m30 30h30v30h-30' fill-rule=evenodd />
        <rect id=pill y=100 width=100 height=50 rx=25 />
        <svg x=200 width=50 height=50><rect id=clipped width=99 height=99 /></svg></g>";
    svg(content, |page| {
        let inside = [(50.0, 8.0), (110.0, 45.0), (50.0, 102.0), (225.0, 25.0)];
        assert_eq!(inside.map(|(x, y)| page.hits(x, y)), ["ring", "frame", "pill", "clipped"]);
        let outside = [(50.0, 50.0), (145.0, 45.0), (2.0, 102.0), (275.0, 25.0)];
        assert_eq!(outside.map(|(x, y)| page.hits(x, y)), [""; 4]);
    });
}
