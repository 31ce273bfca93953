//! The examples of the specification.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use swivel_document::Styled;
use swivel_style::geometry::{Boxes, CssBox, Geometry};
use swivel_style::{ElementId, Target};
use swivel_values::Point;

use super::{Page, assert_close, html, numbers, parse, svg};

fn matrix(page: &Page, id: &str) -> [f64; 6] {
    page.geometry.matrix(page.id(id)).to_2d()
}

#[test]
fn example_1_multiplies_the_functions_from_left_to_right() {
    let body = "<div id=t style='transform-origin: 0 0; transform: translate(-10px, -20px) scale(2) rotate(45deg)'></div>";
    assert_close(
        html(body, |page| matrix(page, "t")),
        [SQRT_2, SQRT_2, -SQRT_2, SQRT_2, -10.0, -20.0],
    );
}

#[test]
fn example_2_multiplies_the_matrices_of_the_ancestors() {
    let content = "<g transform='translate(-10, 20)'><g transform='scale(2)'>
        <rect id=t width=200 height=200 transform='rotate(45)' /></g></g>";
    assert_close(
        svg(content, |page| page.ctm("t")),
        [SQRT_2, SQRT_2, -SQRT_2, SQRT_2, -10.0, 20.0],
    );
}

#[test]
fn example_3_moves_the_box_and_nothing_else() {
    let body =
        "<div id=t style='width: 30px; height: 40px; transform: translate(100px, 100px)'></div>
        <div id=next style='height: 5px'></div>";
    html(body, |page| {
        assert_close(page.client_rect("t"), [100.0, 100.0, 30.0, 40.0]);
        assert_close(page.client_rect("next"), [0.0, 40.0, 800.0, 5.0]);
    });
}

#[test]
fn example_4_turns_about_the_origin() {
    let body = "<div id=t style='height: 100px; width: 100px; transform-origin: 50px 50px; transform: rotate(45deg)'></div>";
    let cos = FRAC_1_SQRT_2;
    assert_close(
        html(body, |page| matrix(page, "t")),
        [cos, cos, -cos, cos, 50.0, 50.0 - 50.0 * SQRT_2],
    );
}

#[test]
fn example_5_equals_its_nested_form() {
    let body =
        "<style>div { height: 100px; width: 100px } body > div { position: absolute }</style>
        <div id=list style='transform: translate(80px, 80px) scale(1.5, 1.5) rotate(45deg)'></div>
        <div style='transform: translate(80px, 80px)'><div style='transform: scale(1.5, 1.5)'>
        <div id=nested style='transform: rotate(45deg)'></div></div></div>";
    let cos = 1.5 * FRAC_1_SQRT_2;
    let expected = [cos, cos, -cos, cos, 130.0, 130.0 - 75.0 * SQRT_2];
    html(body, |page| {
        assert_close(page.ctm("list"), expected);
        assert_close(page.ctm("nested"), expected);
    });
}

/// Scrolls `#container`.
struct Scrolled<'a> {
    styled: &'a Styled<'a>,
    by: Point,
}

impl Boxes for Scrolled<'_> {
    fn css_box(&self, target: Target) -> Option<CssBox> {
        self.styled.boxes().css_box(target)
    }

    fn scroll_offset(&self, scroller: Option<ElementId>) -> Point {
        let is_container = scroller == self.styled.dom().element_by_id("container");
        if is_container { self.by } else { Point::zero() }
    }
}

#[test]
fn example_6_makes_a_fixed_child_of_a_transformed_scroller_act_as_an_absolute_one() {
    let child = |container: &str, position: &str, scrolled: f64| {
        let mut document = parse(&format!(
            "<style>
              #container {{ width: 300px; height: 200px; border: 5px dashed black; padding: 5px; overflow: scroll }}
              #bloat {{ height: 1000px }}
              #child {{ right: 0; bottom: 0; width: 10%; height: 10%; background: green }}
            </style>
            <div id=container style='{container}'><div id=bloat></div><div id=child style='position: {position}'></div></div>"
        ))
        .unwrap();
        let styled = document.styled().unwrap();
        let host = Scrolled { styled: &styled, by: Point::new(0.0, scrolled) };
        let geometry = Geometry::new(styled.engine(), styled.dom(), &host);
        numbers(geometry.client_rect(styled.dom().element_by_id("child").unwrap()).unwrap())
    };
    for scrolled in [0.0, 150.0] {
        // A tenth of the 310 × 210 padding box, whose top left corner is at 10 5.
        let in_the_corner = [289.0, 194.0 - scrolled, 31.0, 21.0];
        assert_close(child("transform: translateX(5px)", "fixed", scrolled), in_the_corner);
        let positioned = "position: relative; z-index: 0; left: 5px";
        assert_close(child(positioned, "absolute", scrolled), in_the_corner);
        assert_close(child("", "fixed", scrolled), [720.0, 540.0, 80.0, 60.0]);
    }
}

#[test]
fn example_7_prefers_the_property_to_the_attribute() {
    let content = "<style>.container { transform: translate(100px, 100px) }</style>
        <g class=container transform='translate(200 200)'><rect id=t width=100 height=100 /></g>";
    assert_close(svg(content, |page| page.client_rect("t")), [100.0; 4]);
}

#[test]
fn example_8_turns_a_pattern_about_the_centre_of_the_rectangle() {
    let page = |svg_size: u32, declaration: &str| {
        format!(
            "<svg width={svg_size} height={svg_size}>
            <style>pattern {{ transform: rotate(45deg); transform-origin: 50% 50%; {declaration} }}</style>
            <defs><pattern id=pattern><rect width=100 height=100 /></pattern></defs>
            <rect id=t width=200 height=200 fill='url(#pattern)' /></svg>"
        )
    };
    let measure = |page: &Page| {
        page.geometry.resource_matrix(page.id("pattern"), page.id("t")).unwrap().to_2d()
    };
    let cos = FRAC_1_SQRT_2;
    let about = |centre: f64| [cos, cos, -cos, cos, centre, centre - centre * SQRT_2];
    assert_close(html(&page(200, ""), measure), about(100.0));
    assert_close(html(&page(500, "transform-box: fill-box"), measure), about(100.0));
    // Unlike the text, browsers take the viewport by default.
    assert_close(html(&page(500, ""), measure), about(250.0));
}

#[test]
fn example_11_equals_its_nested_form() {
    let body =
        "<div id=list style='transform: translate(-10px, -20px) scale(2) rotate(45deg)'></div>
        <div style='transform: translate(-10px, -20px)'><div style='transform: scale(2)'>
        <div id=nested style='transform: rotate(45deg)'></div></div></div>";
    // The boxes are 800 × 0, so each turns about 400 0.
    let expected =
        [SQRT_2, SQRT_2, -SQRT_2, SQRT_2, 390.0 - 400.0 * SQRT_2, -20.0 - 400.0 * SQRT_2];
    html(body, |page| {
        assert_close(page.ctm("list"), expected);
        assert_close(page.ctm("nested"), expected);
    });
}

#[test]
fn example_12_displays_nothing_under_a_singular_matrix() {
    let body = "<div id=box style='transform: scale(0)'><p id=inside>Not visible</p></div><p id=after>Visible</p>";
    html(body, |page| {
        assert_eq!(
            ["box", "inside", "after"].map(|id| page.is_displayed(id)),
            [false, false, true]
        );
        assert_eq!(page.paint_order(), "after");
    });
}
