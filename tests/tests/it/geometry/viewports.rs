//! Reference boxes, and the viewports of SVG.

use super::{assert_close, assert_table, html, numbers, svg};

#[test]
fn a_css_box_maps_the_svg_keywords_to_its_own_boxes() {
    let reference = |keyword: &str| {
        let body = format!(
            "<div id=t style='width: 80px; height: 40px; padding: 3px; border: 2px solid; transform-box: {keyword}'></div>"
        );
        html(&body, |page| numbers(page.geometry.reference_box(page.id("t")).unwrap()))
    };
    let (content, border) = ([5.0, 5.0, 80.0, 40.0], [0.0, 0.0, 90.0, 50.0]);
    assert_table(
        &[
            ("content-box", content),
            ("fill-box", content),
            ("border-box", border),
            ("stroke-box", border),
            ("view-box", border),
        ],
        reference,
    );
}

#[test]
fn an_svg_shape_maps_the_css_keywords_to_its_own_boxes() {
    let reference = |keyword: &str| {
        let content = format!(
            "<rect id=t x=10 y=20 width=30 height=40 stroke=red stroke-width=4 style='transform-box: {keyword}' />"
        );
        svg(&content, |page| numbers(page.geometry.reference_box(page.id("t")).unwrap()))
    };
    let (fill, stroke) = ([10.0, 20.0, 30.0, 40.0], [8.0, 18.0, 34.0, 44.0]);
    assert_table(
        &[
            ("content-box", fill),
            ("fill-box", fill),
            ("border-box", stroke),
            ("stroke-box", stroke),
            ("view-box", [0.0, 0.0, 400.0, 300.0]),
        ],
        reference,
    );
}

#[test]
fn a_view_box_is_fitted_as_preserve_aspect_ratio_says() {
    let ctm = |attributes: &str| {
        svg(&format!("<svg x=5 y=7 width=200 height=100 {attributes}><g id=t /></svg>"), |page| {
            page.ctm("t")
        })
    };
    assert_table(
        &[
            ("", [1.0, 0.0, 0.0, 1.0, 5.0, 7.0]),
            ("viewBox='10,10 50 50'", [2.0, 0.0, 0.0, 2.0, 35.0, -13.0]),
            ("viewBox='0 0 50 50' preserveAspectRatio=none", [4.0, 0.0, 0.0, 2.0, 5.0, 7.0]),
            ("viewBox='0 0 50 50' preserveAspectRatio=xMaxYMin", [2.0, 0.0, 0.0, 2.0, 105.0, 7.0]),
            (
                "viewBox='0 0 50 50' preserveAspectRatio='xMinYMax slice'",
                [4.0, 0.0, 0.0, 4.0, 5.0, -93.0],
            ),
            ("viewBox='0 0 50 50' preserveAspectRatio=xminymin", [2.0, 0.0, 0.0, 2.0, 55.0, 7.0]),
            ("viewBox='0 0 -5 50'", [1.0, 0.0, 0.0, 1.0, 5.0, 7.0]),
            ("viewBox='0 0 50'", [1.0, 0.0, 0.0, 1.0, 5.0, 7.0]),
            ("viewBox='0 0 50 50' transform='scale(3)'", [6.0, 0.0, 0.0, 6.0, 165.0, 21.0]),
        ],
        ctm,
    );
}

#[test]
fn the_view_box_gives_its_size_but_not_its_origin() {
    let content = "<svg x=5 y=7 width=100 height=100 viewBox='10 10 50 50'>
        <g id=t style='transform: scale(2); transform-origin: 50% 50%' /></svg>";
    assert_close(svg(content, |page| page.ctm("t")), [4.0, 0.0, 0.0, 4.0, -65.0, -63.0]);
}

#[test]
fn get_ctm_ends_at_the_nearest_viewport() {
    let body = "<svg width=200 height=200 viewBox='0 0 100 100' style='display: block; padding: 9px; translate: 50px'>
        <g transform='translate(1 2)'><svg x=10><g id=t transform='scale(3)' /></svg></g></svg>";
    html(body, |page| {
        assert_close(page.geometry.svg_ctm(page.id("t")).to_2d(), [3.0, 0.0, 0.0, 3.0, 10.0, 0.0]);
        assert_close(page.ctm("t"), [6.0, 0.0, 0.0, 6.0, 81.0, 13.0]);
    });
}

#[test]
fn a_foreign_object_places_css_boxes() {
    let content = "<foreignObject x=10 y=20 width=100 height=50 transform='scale(2)'>
        <div id=t style='margin-left: 5px; height: 80px'></div></foreignObject>";
    svg(content, |page| {
        assert_close(page.client_rect("t"), [30.0, 40.0, 190.0, 160.0]);
        assert_eq!([page.hits(50.0, 130.0), page.hits(50.0, 150.0)], ["t", ""]);
    });
}

#[test]
fn svg_content_is_flattened_at_every_level() {
    let content = "<g style='transform-style: preserve-3d; rotate: y 30deg'><g id=t style='rotate: y -30deg' /></g>";
    assert_close(svg(content, |page| page.ctm("t")), [0.75, 0.0, 0.0, 1.0, 0.0, 0.0]);
}
