//! `offset-path` on CSS boxes and SVG elements.

use swivel_style::{Causes, EffectFlags};

use super::{assert_close, assert_table, html, svg};

/// A 40 × 20 box at (70, 37), in a block whose border box is 240 × 140 at (20, 10).
fn in_block(style: &str) -> String {
    format!(
        "<div style='margin: 10px 20px; border: 5px solid; padding: 15px; width: 200px; height: 100px; border-radius: 20%'>
           <div id=t style=\"margin: 7px 0 0 30px; width: 40px; height: 20px; {style}\"></div></div>
         <svg><rect id=square x=10 y=20 width=100 height=100 transform=scale(9) /></svg>"
    )
}

fn rect_with(style: &str) -> [f64; 4] {
    html(&in_block(style), |page| page.client_rect("t"))
}

#[test]
fn a_path_starts_at_the_corner_of_the_element() {
    assert_table(
        &[
            ("offset: 50px 50px", [70.0, 37.0, 40.0, 20.0]),
            ("offset: path('M0 0h100v100') content-box", [50.0, 27.0, 40.0, 20.0]),
            ("offset: path('M0 0h100v100') 75%", [160.0, 67.0, 20.0, 40.0]),
            ("offset: path('M0 0h100v100') 75% 0deg / 0 0", [170.0, 87.0, 40.0, 20.0]),
            (
                "offset: path('M0 0h100v100') 50px; scale: 2; transform-origin: 0 0",
                [170.0, 37.0, 80.0, 40.0],
            ),
            ("offset: url(#nothing) 50px", [50.0, 27.0, 40.0, 20.0]),
        ],
        rect_with,
    );
}

#[test]
fn closed_paths_and_basic_shapes_go_round() {
    assert_table(
        &[
            ("offset: path('M0 0h100') -30px", [50.0, 27.0, 40.0, 20.0]),
            ("offset: path('M0 0h100z') -30px", [80.0, 27.0, 40.0, 20.0]),
            ("offset: path('M0 0h100zM0 50v100') 400px", [60.0, 167.0, 20.0, 40.0]),
            ("offset: shape(from 0 0, hline by 100px) -30px", [70.0, 0.0, 40.0, 20.0]),
            ("offset: url(#square) 110%", [50.0, 20.0, 40.0, 20.0]),
        ],
        rect_with,
    );
}

#[test]
fn rays_and_shapes_lie_in_the_containing_block() {
    assert_table(
        &[
            ("offset: shape(from 0 0, hline by 5px)", [0.0, 0.0, 40.0, 20.0]),
            ("offset: content-box 0deg", [60.0, 20.0, 40.0, 20.0]),
            ("offset: ray(90deg) 100%", [190.0, 70.0, 40.0, 20.0]),
            ("offset: ray(90deg contain) 100%", [170.0, 70.0, 40.0, 20.0]),
            ("offset: auto ray(90deg sides) content-box 100%", [220.0, 27.0, 40.0, 20.0]),
            ("offset: 0 0 circle(10px) content-box", [40.0, 10.0, 20.0, 40.0]),
            ("offset: inset(80%)", [192.0, 112.0, 40.0, 20.0]),
            ("offset: ray(0deg at 0 0); position: absolute", [-10.0, -20.0, 20.0, 40.0]),
        ],
        rect_with,
    );
}

#[test]
fn svg_content_travels_in_its_user_space() {
    let ctm = |style: &str| {
        let shapes = "<circle id=ring cx=100 cy=100 r=50 />";
        svg(
            &format!("{shapes}<rect id=t x=30 y=20 width=40 height=20 style=\"{style}\" />"),
            |page| page.ctm("t"),
        )
    };
    assert_table(
        &[
            ("offset: path('M0 0h100') 50%", [1.0, 0.0, 0.0, 1.0, 50.0, 0.0]),
            (
                "offset: path('M0 0h100'); transform-box: fill-box",
                [1.0, 0.0, 0.0, 1.0, -30.0, -20.0],
            ),
            ("offset: path('M0 0h100') / 10% 10%", [1.0, 0.0, 0.0, 1.0, -40.0, -30.0]),
            ("offset: url(#ring) 25%", [-1.0, 0.0, 0.0, -1.0, 100.0, 150.0]),
            ("offset: ray(90deg) 100%", [1.0, 0.0, 0.0, 1.0, 350.0, 150.0]),
        ],
        ctm,
    );
}

#[test]
fn the_box_of_a_group_follows_its_children() {
    let markup = "<g id=t><rect width=20 height=10 style=\"offset: path('M50 0v100') 30px\" /></g>";
    assert_close(svg(markup, |page| page.client_rect("t")), [40.0, 30.0, 10.0, 20.0]);
}

#[test]
fn an_element_is_hit_where_its_path_puts_it() {
    html(&in_block("offset: path('M0 0v300') 100%"), |page| {
        assert_eq!([page.hits(70.0, 350.0), page.hits(90.0, 47.0)], ["t", ""]);
        assert!(page.effects("t").has(EffectFlags::TRANSFORMED | EffectFlags::CONTAINS_FIXED));
        assert_eq!(page.effects("t").stacking_causes(), Causes::OFFSET_PATH);
    });
}
