//! Patterns, gradients and clip paths. Each case is where both browsers paint a mark.

use super::{assert_table, html, mapped};

/// Where `mark` in the resource `#r` lands on a 400 × 200 rectangle at 100 50 of an 800 × 600 `svg`.
fn place(resource: &str, mark: [f64; 4]) -> [f64; 4] {
    let body = format!(
        "<svg width=800 height=600>{resource}<rect id=t x=100 y=50 width=400 height=200 /></svg>"
    );
    html(&body, |page| {
        mapped(page.geometry.resource_ctm(page.id("r"), page.id("t")).unwrap(), mark)
    })
}

#[test]
fn a_gradient_is_transformed_inside_its_bounding_box_and_a_clip_path_outside() {
    assert_table(
        &[
            ("<radialGradient id=r />", [260.0, 130.0, 80.0, 40.0]),
            ("<radialGradient id=r gradientTransform='scale(0.5)' />", [180.0, 90.0, 40.0, 20.0]),
            ("<radialGradient id=r style='translate: 0.01% 0.01%' />", [292.0, 142.0, 80.0, 40.0]),
            (
                "<radialGradient id=r style='translate: 10%; transform-box: fill-box' />",
                [260.0, 130.0, 80.0, 40.0],
            ),
            (
                "<clipPath id=r clipPathUnits=objectBoundingBox transform='scale(0.5)' />",
                [130.0, 65.0, 40.0, 20.0],
            ),
            (
                "<clipPath id=r clipPathUnits=objectBoundingBox style='translate: 10% 10%' />",
                [340.0, 190.0, 80.0, 40.0],
            ),
        ],
        |resource| place(resource, [0.4, 0.4, 0.2, 0.2]),
    );
}

#[test]
fn a_pattern_is_placed_by_its_tile() {
    assert_table(
        &[
            ("<pattern id=r x=0.05 width=10 height=10 />", [220.0, 100.0, 40.0, 40.0]),
            (
                "<pattern id=r x=5% width=10 height=10 patternTransform='scale(0.5)' />",
                [110.0, 50.0, 20.0, 20.0],
            ),
            (
                "<pattern id=r patternUnits=userSpaceOnUse x=10% width=900 height=900 />",
                [180.0, 50.0, 40.0, 40.0],
            ),
            ("<pattern id=r width=1 height=1 viewBox='0 0 400 400' />", [250.0, 75.0, 20.0, 20.0]),
        ],
        |resource| place(resource, [100.0, 50.0, 40.0, 40.0]),
    );
}

#[test]
fn a_template_lends_its_transform_with_its_origin() {
    let place = |attributes: &str| {
        let (template, own) = attributes.split_once('|').unwrap();
        let resources = format!(
            "<radialGradient id=q gradientUnits=userSpaceOnUse {template} /><radialGradient id=r href=#q {own} />"
        );
        place(&resources, [220.0, 110.0, 40.0, 40.0])
    };
    assert_table(
        &[
            (
                "gradientTransform='translate(30)' | style='transform: none'",
                [250.0, 110.0, 40.0, 40.0],
            ),
            (
                "gradientTransform='scale(.9)' transform-origin='240 130' |",
                [222.0, 112.0, 36.0, 36.0],
            ),
            (
                "gradientTransform='scale(.9)' | transform-origin='240 130'",
                [198.0, 99.0, 36.0, 36.0],
            ),
            ("href=#r |", [220.0, 110.0, 40.0, 40.0]),
        ],
        place,
    );
}
