//! Perspective, 3D rendering contexts and back faces.

use swivel_values::Point;
use swivel_values::euclid::rect;

use super::{assert_close, assert_table, html, numbers};

const SQUARES: &str = "<style>div { width: 200px; height: 200px; position: absolute }</style>";

fn squares<T>(body: &str, check: impl FnOnce(&super::Page) -> T) -> T {
    html(&format!("{SQUARES}{body}"), check)
}

#[test]
fn only_a_parent_that_preserves_3d_shares_its_depth() {
    let width = |parent: &str| {
        let body = format!(
            "<div style='rotate: y -45deg; {parent}<div id=t style='rotate: y 45deg'></div></div>"
        );
        [squares(&body, |page| page.client_rect("t")[2])]
    };
    assert_table(
        &[
            ("transform-style: preserve-3d'>", [200.0]),
            ("transform-style: preserve-3d'><div style='display: contents'>", [200.0]),
            ("'>", [100.0]),
            ("transform-style: preserve-3d'><div>", [100.0]),
            ("transform-style: preserve-3d; opacity: 0.5'>", [100.0]),
            ("transform-style: preserve-3d; overflow: hidden'>", [100.0]),
        ],
        width,
    );
}

#[test]
fn perspective_reaches_children_but_not_grandchildren() {
    let body = "<div style='perspective: 200px; perspective-origin: 0 100%'>
        <div id=child style='translate: 0 0 100px'></div>
        <div><div id=grandchild style='translate: 0 0 100px'></div></div></div>";
    squares(body, |page| {
        assert_close(page.client_rect("child"), [0.0, -200.0, 400.0, 400.0]);
        assert_close(page.client_rect("grandchild"), [0.0, 0.0, 200.0, 200.0]);
    });
}

#[test]
fn client_rects_leave_out_what_is_behind_the_viewer() {
    let body = "<div style='perspective: 50px'>
        <div id=behind style='translate: 0 0 60px'></div><div id=crossing style='rotate: y 60deg'></div></div>";
    squares(body, |page| {
        assert_close(page.client_rect("behind"), [0.0; 4]);
        let [x, y, width, height] = page.client_rect("crossing");
        // The far edge is 50 px right of the centre and 86.6 px away; the near one has no end.
        assert_close([x + width], [100.0 + 50.0 * 50.0 / 136.603]);
        assert!(x < -1e4 && y < -1e4 && height > 2e4, "{x} {y} {height}");
    });
}

#[test]
fn points_and_rectangles_map_both_ways() {
    let body =
        "<div style='perspective: 200px'><div id=near style='translate: 0 0 100px'></div></div>
        <div id=a style='rotate: 45deg'><div id=b style='left: 10px'></div></div>
        <div id=edge style='rotate: y 90deg'></div>";
    squares(body, |page| {
        let [near, a, b, edge] = ["near", "a", "b", "edge"].map(|id| Some(page.id(id).into()));
        let point = |x, y, from, to| {
            page.geometry.map_point(Point::new(x, y), from, to).map(Point::to_array)
        };
        assert_close(point(150.0, 50.0, near, None).unwrap(), [200.0, 0.0]);
        assert_close(point(200.0, 0.0, None, near).unwrap(), [150.0, 50.0]);
        assert_eq!(point(100.0, 100.0, None, edge), None);
        let bounds = |from, to| {
            numbers(page.geometry.map_rect(rect(0.0, 0.0, 20.0, 20.0), from, to).unwrap())
        };
        assert_close(bounds(None, near), [50.0, 50.0, 10.0, 10.0]);
        assert_close(bounds(b, a), [10.0, 0.0, 20.0, 20.0]);
    });
}

#[test]
fn a_flipped_card_shows_its_back_only_in_a_3d_context() {
    let card = |style: &str| {
        let body = format!(
            "<style>#front, #back {{ backface-visibility: hidden }}</style>
            <div style='rotate: y 180deg; transform-style: {style}'>
            <div id=front><div id=label></div></div><div id=back style='rotate: y 180deg'></div></div>"
        );
        squares(&body, |page| {
            (page.hits(100.0, 100.0), page.geometry.is_back_facing(page.id("front")))
        })
    };
    assert_eq!(card("preserve-3d"), ("back".into(), true));
    assert_eq!(card("flat"), ("label front".into(), false));
}

#[test]
fn a_mirror_image_is_no_back_face() {
    assert!(squares("<div id=t style='scale: -1 1; backface-visibility: hidden'></div>", |page| {
        page.is_displayed("t")
    }));
}

#[test]
fn a_singular_depth_hides_content_too() {
    assert!(
        !squares("<div style='scale: 1 1 0'><div id=t></div></div>", |page| page.is_displayed("t"))
    );
}

#[test]
fn depth_outranks_z_index_within_a_context() {
    let scene = |style: &str| {
        let body = format!(
            "<div id=root style='transform-style: {style}'>
            <div id=near style='translate: 0 0 9px'></div>
            <div id=far style='translate: 0 0 -9px; z-index: 5'><div id=flattened style='translate: 0 0 99px'></div></div>
            <div id=level></div></div>"
        );
        squares(&body, |page| page.paint_order())
    };
    assert_eq!(scene("preserve-3d"), "far flattened root level near");
    assert_eq!(scene("flat"), "root near level far flattened");
}

#[test]
fn crossing_planes_are_hit_by_their_depth_at_the_point() {
    let body = "<div style='transform-style: preserve-3d'>
        <div id=a style='rotate: y 30deg'></div><div id=b style='rotate: y -30deg'></div></div>";
    squares(body, |page| {
        assert_eq!([page.hits(50.0, 100.0), page.hits(150.0, 100.0)], ["a b", "b a"])
    });
}

#[test]
fn a_flat_element_ends_a_rendering_context() {
    let body = "<style>.deep { transform-style: preserve-3d }</style>
        <div id=outer class=deep><div id=middle class=deep><div id=leaf><div id=outside></div>
        <div id=inner class=deep></div></div></div></div>";
    squares(body, |page| {
        let context = |id| page.ids(page.geometry.rendering_context(page.id(id)));
        assert_eq!(
            ["outer", "middle", "leaf", "outside", "inner"].map(context),
            ["outer", "outer", "outer", "", "inner"]
        );
    });
}
