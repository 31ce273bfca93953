//! Writes an `svg` element as a file of its own, in which each transform is a matrix of ours.
//!
//! The matrices are those that `swivel bake` writes.

use swivel_document::{ElementId, Styled, namespace};
use swivel_values::svg::Transform;
use swivel_values::{Matrix, Rect};
use xmlwriter::XmlWriter;

use super::Unsupported;
use super::paint::Paints;
use crate::wpt::VIEWPORT;

/// What resvg must not work out for itself.
const OUR_ATTRIBUTES: [&str; 5] =
    ["style", "transform", "transform-origin", "gradientTransform", "patternTransform"];
const BOX_ATTRIBUTES: [&str; 4] = ["x", "y", "width", "height"];
const NOT_AN_ATTRIBUTE: Unsupported =
    Unsupported("has a transform that no SVG attribute can express");

struct Markup<'a> {
    styled: &'a Styled<'a>,
    paints: &'a Paints,
    out: XmlWriter,
}

pub(super) fn write(
    styled: &Styled<'_>,
    svg: ElementId,
    paints: &Paints,
) -> Result<String, Unsupported> {
    let out = XmlWriter::new(xmlwriter::Options::default());
    let mut markup = Markup { styled, paints, out };
    markup.start("svg");
    markup.attribute("xmlns", namespace::SVG);
    markup.out.write_attribute("width", &VIEWPORT.0);
    markup.out.write_attribute("height", &VIEWPORT.1);
    markup.outermost(svg)?;
    markup.descendants(svg)?;
    Ok(markup.out.end_document())
}

impl Markup<'_> {
    fn start(&mut self, name: &str) {
        self.out.start_element(name);
    }

    fn attribute(&mut self, name: &str, value: &str) {
        // The writer escapes quotes only.
        self.out.write_attribute(name, &value.replace('&', "&amp;").replace('<', "&lt;"));
    }

    fn matrix(&mut self, name: &str, matrix: Matrix) {
        self.attribute(name, &Transform::from_matrix(matrix).to_string());
    }

    fn place(&mut self, rect: Rect) {
        let values = [rect.origin.x, rect.origin.y, rect.width(), rect.height()];
        for (name, value) in BOX_ATTRIBUTES.into_iter().zip(values) {
            self.out.write_attribute(name, &value);
        }
    }

    /// Draws the element's CSS box, and opens it as a nested viewport.
    fn outermost(&mut self, svg: ElementId) -> Result<(), Unsupported> {
        let css_box = self.styled.boxes().css_box(svg.into());
        let css_box = css_box.ok_or(Unsupported("does not display its svg element"))?;
        let ctm = self.styled.geometry().box_ctm(svg).flatten();
        if !ctm.is_2d() {
            return Err(Unsupported("shows its svg element in perspective"));
        }
        // Browsers put a box on whole pixels.
        let corner = css_box.border_box().origin.to_vector();
        let snap = corner.round() - corner;
        self.start("g");
        self.matrix("transform", ctm * Matrix::translation(snap.x, snap.y, 0.0));
        let style = self.styled.engine().style(svg);
        if let Some(color) = style.and_then(|style| self.paints.background(style)) {
            self.start("rect");
            self.place(css_box.border_box().translate(-corner));
            self.attribute("fill", color);
            self.out.end_element();
        }
        self.copy(svg, &BOX_ATTRIBUTES);
        self.place(css_box.content_box().translate(-corner));
        Ok(())
    }

    fn descendants(&mut self, svg: ElementId) -> Result<(), Unsupported> {
        let dom = self.styled.dom();
        let folder = self.styled.folder();
        let mut open = vec![svg];
        for element in dom.descendants(svg) {
            while open.pop_if(|last| Some(*last) != dom.parent(element)).is_some() {
                self.out.end_element();
            }
            open.push(element);
            self.copy(element, &[]);
            if let Some(transform) = folder.fold(element).or(Err(NOT_AN_ATTRIBUTE))? {
                self.matrix(transform.name(), transform.matrix());
            }
        }
        Ok(())
    }

    /// Opens a copy of an element that has no text, and so a copy of `style` that has no sheet.
    fn copy(&mut self, element: ElementId, left_out: &[&str]) {
        let dom = self.styled.dom();
        self.start(dom.local_name(element));
        let is_copied = |name| !OUR_ATTRIBUTES.contains(&name) && !left_out.contains(&name);
        for attribute in dom.attributes(element).filter(|it| it.namespace().is_empty()) {
            let name = attribute.name();
            if name != "href"
                && !name.contains(':')
                && !name.starts_with("xmlns")
                && is_copied(name)
            {
                self.attribute(name, attribute.value());
            }
        }
        if let Some(href) = dom.href(element) {
            self.attribute("href", href);
        }
        if let Some(style) = self.styled.engine().style(element) {
            self.attribute("style", &self.paints.declarations(style));
        }
    }
}
