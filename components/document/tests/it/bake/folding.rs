//! What one element folds to, and what it cannot.

use swivel_document::{Baker, Document, ErrorKind, Format, Options};

use super::{bake_file, baked, stays};

#[test]
fn the_box_the_origin_and_the_individual_properties_fold() {
    baked(r#"<rect x="10" y="20" width="40" height="20" style="transform-box: fill-box; transform-origin: center; fill: red; rotate: .25turn"/>"#)
        .is(r#"<rect x="10" y="20" width="40" height="20" style="fill: red;" transform="matrix(0 1 -1 0 60 0)"/>"#);
    baked(r#"<rect width="9" height="9" transform='scale(2)' transform-origin="25% 10" style="translate: 1in 2em" />"#)
        .is(r#"<rect width="9" height="9" transform='matrix(2 0 0 2 46 22)' />"#);
}

#[test]
fn plain_attributes_keep_their_text() {
    stays(
        &[],
        r#"<g transform=" translate(10,20) rotate(33.3 5 5)"><rect width="9" height="9" transform="scale(2)"/></g>"#,
    );
    stays(&[], r#"<g display="none"><rect width="9" height="9" transform="rotate(10)"/></g>"#);
}

#[test]
fn what_is_overridden_or_invalid_goes_too() {
    baked(r#"<rect width="9" height="9" transform="scale(2)" style="transform: none"/>"#)
        .is(r#"<rect width="9" height="9"/>"#);
    // Some renderers would apply it.
    baked(
        r#"<rect width="9" height="9" style="-moz-transform: scale(3); transform: rotate(15)"/>"#,
    )
    .is_despite(&["in the style attribute"], r#"<rect width="9" height="9"/>"#);
}

#[test]
fn depth_is_dropped_unless_it_can_show() {
    baked(r#"<rect width="9" height="9" style="transform: translate3d(20px, 2px, 3px) rotateY(60deg)"/>"#)
        .is(r#"<rect width="9" height="9" transform="matrix(0.5 0 0 1 20 2)"/>"#);
    stays(
        &["rect is left alone: it is seen in perspective"],
        r#"<rect width="9" height="9" style="transform: perspective(50px) rotateY(30deg)"/>"#,
    );
    stays(
        &["3D scene"],
        r#"<g style="perspective: 50px"><rect width="9" height="9" style="rotate: y 30deg"/></g>"#,
    );
    stays(
        &["3D scene"],
        r#"<rect x="-20" width="9" height="9" style="rotate: y 180deg; backface-visibility: hidden"/>"#,
    );
}

#[test]
fn a_nested_svg_is_the_view_box_of_its_content() {
    baked(r#"<svg width="40" height="40" viewBox="0 0 8 8" style="translate: 50%"><rect width="4" height="4" style="translate: 50%"/></svg>"#)
        .is(r#"<svg width="40" height="40" viewBox="0 0 8 8" transform="matrix(1 0 0 1 100 0)"><rect width="4" height="4" transform="matrix(1 0 0 1 4 0)"/></svg>"#);
}

#[test]
fn the_root_gets_an_origin_of_zero() {
    let root = |attributes| format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {attributes}/>"#);
    assert_eq!(
        bake_file(&root(r#"width="200" height="100" transform="scale(.5)""#), None).text,
        root(
            r#"width="200" height="100" transform="matrix(0.5 0 0 0.5 50 25)" transform-origin="0 0""#
        )
    );
    let fluid = root(r#"viewBox="0 0 9 9" style="scale: .5""#);
    let outcome = bake_file(&fluid, None);
    assert_eq!(outcome.text, fluid);
    assert!(outcome.warnings[0].contains("size of the window"));
}

#[test]
fn what_rests_on_the_window_or_on_fonts_stays() {
    stays(&["size of the window"], r#"<rect width="9" height="9" style="translate: 10vw"/>"#);
    stays(&["size of text"], r#"<rect width="9" height="9" style="translate: 10ch"/>"#);
    stays(
        &["size of text"],
        r#"<g style="transform-box: fill-box; scale: 2"><text y="20">Hi</text></g>"#,
    );
    baked(r#"<text y="20" style="transform-box: fill-box; translate: 5px">Hi</text>"#)
        .is(r#"<text y="20" transform="matrix(1 0 0 1 5 0)">Hi</text>"#);
}

#[test]
fn what_has_no_sure_box_or_a_css_box_stays() {
    stays(
        &["a box"],
        r#"<g style="transform-box: stroke-box; scale: 2"><rect width="9" height="9" stroke="red" vector-effect="non-scaling-stroke"/></g>"#,
    );
    stays(
        &["not displayed"],
        r#"<g display="none"><rect width="9" height="9" style="transform-box: fill-box; scale: 2"/></g>"#,
    );
    stays(
        &["laid out by CSS"],
        r#"<foreignObject width="50" height="50"><p xmlns="http://www.w3.org/1999/xhtml" style="translate: 5px">Hi</p></foreignObject>"#,
    );
    stays(
        &["motion path"],
        r#"<rect width="9" height="9" style="offset-path: path('M9 9 50 50'); scale: 2"/>"#,
    );
}

#[test]
fn a_script_is_warned_of() {
    baked(r#"<g onclick="" style="scale: 2"/>"#).is_despite(
        &["script, which is not run"],
        r#"<g onclick="" transform="matrix(2 0 0 2 0 0)"/>"#,
    );
}

#[test]
fn html_is_refused_but_its_svg_elements_fold() {
    let page = "<!DOCTYPE html><style>p, rect { scale: 2 }</style><p><svg><rect id=r /></svg>";
    let error = Baker::default().bake(page.as_bytes(), "page.html").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Malformed);

    let mut document = Document::parse(page, Format::Html, &Options::new()).unwrap();
    let styled = document.styled().unwrap();
    let (folder, rect) = (styled.folder(), styled.dom().element_by_id("r").unwrap());
    let attribute = folder.fold(rect).unwrap().unwrap();
    assert_eq!((attribute.name(), &*attribute.value()), ("transform", "matrix(2 0 0 2 0 0)"));
    let folded: Vec<_> = styled.dom().ancestors(rect).map(|it| folder.fold(it)).collect();
    assert!(matches!(folded[..2], [Ok(None), Err(_)]));
}

#[test]
fn dependencies_pass_through_fonts_variables_viewports_and_boxes() {
    for content in [
        r#"<g font-size="5vw"><g font-size="50%"><rect style="translate: 1em"/></g></g>"#,
        r#"<g style="--x: 1vh"><rect style="translate: var(--x)"/></g>"#,
        r#"<svg width="10vw" height="9"><rect style="translate: 50%"/></svg>"#,
        r#"<g style="transform-box: fill-box; scale: 2"><line x1="1vw" x2="50" y2="9"/></g>"#,
    ] {
        stays(&["size of the window"], content);
    }
    baked(r#"<g font-size="5vw"><rect font-size="8" style="translate: 1em"/></g>"#)
        .is(r#"<g font-size="5vw"><rect font-size="8" transform="matrix(1 0 0 1 8 0)"/></g>"#);
    baked(r#"<svg width="10vw" height="8"><rect style="translate: 0 50%"/></svg>"#)
        .is(r#"<svg width="10vw" height="8"><rect transform="matrix(1 0 0 1 0 4)"/></svg>"#);
    baked(r#"<rect style="translate: 1vw; translate: 1px; transform-origin: 1vw 0"/>"#)
        .is(r#"<rect transform="matrix(1 0 0 1 1 0)"/>"#);
}
