//! Draws a page whose picture is one `svg` element: our matrices, and resvg's pixels.

use anyhow::{Context, Result};
use resvg::tiny_skia::{Color, FilterQuality, PixmapPaint, Transform};
use resvg::usvg;
use swivel_document::{Document, ElementId, Styled};
use swivel_style::Registry;

use super::paint::Paints;
use super::{Picture, Unsupported, markup};
use crate::wpt::VIEWPORT;
use crate::wpt::binding::Window;
use crate::wpt::page::{Location, Page};

/// The HTML that may stand around the picture. Its text tells a person what to look for, and is the
/// same in the test and its reference, so it is left out.
const PLAIN_HTML: &str =
    "a article b body br div em h1 h2 head html link meta p script section span strong style title";

/// There are no fonts, image decoders or CSS boxes in the rasterizer.
const UNDRAWABLE_SVG: &str = "foreignObject image text";

const NOT_ONE_SVG: Unsupported = Unsupported("does not draw with one svg element alone");

/// resvg blurs each pixel of a transformed pattern into its neighbours, which browsers do not.
/// Drawing this many times larger and keeping the middle of each pixel leaves the blur out.
const ZOOM: u32 = 3;

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|listed| listed == name)
}

pub(in crate::wpt) fn draw_svg(location: Location) -> Result<Result<Picture, Unsupported>> {
    let mut registry = Registry::new();
    let paints = Paints::register(&mut registry);
    let mut page = location.load_with(registry)?;
    page.document.set_time(0.0);
    // Scripts of pages that cannot be drawn anyway need more of the DOM than there is.
    if let Err(unsupported) = find_svg(&page.document.styled()?, &paints) {
        return Ok(Err(unsupported));
    }
    if !has_scripts(&page) {
        return draw(&mut page.document, &paints);
    }
    let window = Window::open(page)?;
    window.run_reftest()?;
    window.with_document(|document| draw(document, &paints))
}

fn has_scripts(page: &Page) -> bool {
    let has_handler = |element| page.dom().attribute(element, "onload").is_some();
    page.elements("script").next().is_some() || page.dom().elements().any(has_handler)
}

fn draw(document: &mut Document, paints: &Paints) -> Result<Result<Picture, Unsupported>> {
    let styled = document.styled()?;
    match find_svg(&styled, paints).and_then(|svg| markup::write(&styled, svg, paints)) {
        Ok(text) => rasterize(&text).map(Ok),
        Err(unsupported) => Ok(Err(unsupported)),
    }
}

/// The one outermost `svg` element, if all that the page draws is in it.
fn find_svg(styled: &Styled<'_>, paints: &Paints) -> Result<ElementId, Unsupported> {
    let dom = styled.dom();
    let svg = dom.elements().find(|&it| dom.is_svg(it)).ok_or(NOT_ONE_SVG)?;
    let style = |element| styled.engine().style(element);
    let is_plain = |element| {
        is_among(PLAIN_HTML, dom.local_name(element))
            && style(element).is_none_or(|style| {
                let moves_text = style.transforms().is_transformed() && !dom.contains(element, svg);
                !moves_text && paints.background(style).is_none() && !paints.is_decorated(style)
            })
    };
    let mut around = dom.elements().filter(|&it| !dom.contains(svg, it));
    if !around.all(is_plain) {
        return Err(NOT_ONE_SVG);
    }
    if style(svg).is_some_and(|style| paints.is_decorated(style)) {
        return Err(Unsupported("has a CSS border around its svg element"));
    }
    if dom.descendants(svg).any(|it| is_among(UNDRAWABLE_SVG, dom.local_name(it))) {
        return Err(Unsupported("draws text, an image or a foreignObject in its svg element"));
    }
    Ok(svg)
}

fn rasterize(text: &str) -> Result<Picture> {
    let tree = usvg::Tree::from_str(text, &usvg::Options::default(), &usvg::Resolvers::default())?;
    let canvas = |zoom| Picture::new(VIEWPORT.0 * zoom, VIEWPORT.1 * zoom).context("no viewport");
    let (mut large, mut picture) = (canvas(ZOOM)?, canvas(1)?);
    let zoom = ZOOM as f32;
    resvg::render(&tree, Transform::from_scale(zoom, zoom), &mut large.as_mut());
    let nearest = PixmapPaint { quality: FilterQuality::Nearest, ..PixmapPaint::default() };
    let shrink = Transform::from_scale(zoom.recip(), zoom.recip());
    picture.fill(Color::WHITE);
    picture.draw_pixmap(0, 0, large.as_ref(), &nearest, shrink, None);
    Ok(picture)
}
