//! SVG text: where its glyphs lie, and so its bounding boxes.
//!
//! <https://svgwg.org/svg2-draft/text.html>
//!
//! As in Chromium, text is set at the size that it has on the screen and then scaled back. Ascents
//! and descents are whole pixels there, so a box depends a little on the transforms around it.

mod content;
mod text_path;
mod typeset;

use std::fmt;
use std::rc::Rc;

use kurbo::{Affine, Rect};
use swivel_properties::font_variant::TextRendering;
use swivel_style::{EffectFlags, ElementId};

use super::Scene;
use super::node::{Kind, Node};
use crate::Doubt;
use crate::fonts::ScaledFont;
use content::Content;
use typeset::{Cluster, of_characters, typeset};

/// The glyphs of a `text` element, in its user space.
pub struct SvgText {
    content: Content,
    clusters: Vec<Cluster>,
    doubt: Doubt,
}

/// One glyph of an [`SvgText`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SvgGlyph<'a> {
    /// The `text`, `tspan`, `textPath` or `a` whose style it has.
    pub element: ElementId,
    /// The font that has it.
    pub font: &'a ScaledFont,
    /// Its number in that font.
    pub id: u32,
    /// From the pixels of its [outline](ScaledFont::outline) to user space.
    pub matrix: Affine,
}

impl SvgText {
    /// The glyphs that are drawn, in logical order.
    pub fn glyphs(&self) -> impl Iterator<Item = SvgGlyph<'_>> {
        self.clusters.iter().filter(|cluster| !cluster.is_hidden).flat_map(|cluster| {
            let element = self.content.parts[cluster.part].element;
            cluster.glyphs(&self.content).map(move |(font, id, matrix)| SvgGlyph {
                element,
                font,
                id,
                matrix,
            })
        })
    }

    /// `getComputedTextLength()` of the `text` element or of one inside it.
    pub fn computed_length(&self, element: ElementId) -> f64 {
        self.clusters_in(element).iter().fold(0.0, |length, cluster| length + cluster.width())
    }

    /// Why a browser may lay this text out differently.
    pub fn doubt(&self) -> &Doubt {
        &self.doubt
    }

    fn clusters_in(&self, element: ElementId) -> &[Cluster] {
        let part = self.content.by_element.get(&element).map(|&part| &self.content.parts[part]);
        part.map_or(&[], |part| &self.clusters[of_characters(&self.clusters, &part.characters)])
    }

    fn bounds(&self, element: ElementId) -> Option<Rect> {
        let drawn = self.clusters_in(element).iter().filter(|cluster| !cluster.is_hidden);
        drawn.map(|cluster| cluster.bounds(&self.content)).reduce(|all, next| all.union(next))
    }
}

impl fmt::Debug for SvgText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SvgText").field("clusters", &self.clusters.len()).finish_non_exhaustive()
    }
}

impl Scene<'_> {
    /// The bounds of a `text` element or of one inside it, or `None` if it has no characters.
    pub(super) fn text_bounds(self, node: &Node) -> Option<Rect> {
        self.text(node)?.bounds(node.element).filter(Rect::is_finite)
    }

    /// The glyphs of the `text` element that `node` is or lies in.
    pub(super) fn text(self, node: &Node) -> Option<Rc<SvgText>> {
        let mut outward = std::iter::once(node.element).chain(self.dom.ancestors(node.element));
        let element = outward.find(|&element| self.kind(element) != Some(Kind::TextChild));
        let node = node.beside(element.filter(|&element| self.kind(element) == Some(Kind::Text))?);
        // The parts of one text are asked about one after another.
        let last = self.boxes.last_text.take().filter(|(known, ..)| *known == node);
        let (text, uses_viewport) = last.map_or_else(
            || (Rc::new(self.set_text(&node)), self.boxes.basis.borrow().uses_viewport),
            |(_, text, uses_viewport)| (text, uses_viewport),
        );
        self.boxes.raise(&text.doubt);
        self.boxes.basis.borrow_mut().uses_viewport |= uses_viewport;
        self.boxes.last_text.set(Some((node, text.clone(), uses_viewport)));
        Some(text)
    }

    fn set_text(self, text: &Node) -> SvgText {
        let content = self.text_content(text, self.font_scale(text));
        let clusters = typeset(&content);
        let doubt = clusters.iter().fold(content.unsupported.clone(), |doubt, cluster| {
            doubt.and(content.parts[cluster.part].style.doubt()).and(cluster.glyphs.doubt())
        });
        SvgText { content, clusters, doubt }
    }

    /// About how many screen pixels a user unit of `text` is. No box matters to that, only the
    /// linear parts of the transforms around it.
    fn font_scale(self, text: &Node) -> f64 {
        /// Beyond this, fonts would be cut to their largest size.
        const LARGEST_FONT: f64 = 10_000.0;
        let Some(style) = self.style(text.element) else { return 1.0 };
        if self.boxes.properties.layout.fonts.variants.text_rendering.get(style)
            == TextRendering::GeometricPrecision
        {
            return 1.0;
        }
        let outward = std::iter::once(text.element).chain(self.dom.ancestors(text.element));
        let matrix = outward.fold(Affine::IDENTITY, |inner, element| {
            let is_transformed = self.boxes.engine.effects(element).has(EffectFlags::TRANSFORMED);
            let own = self.style(element).filter(|_| is_transformed);
            let own = own.map(|style| style.transforms().matrix(Default::default()).to_2d());
            let viewport =
                self.own_viewport(&Node::in_place(element)).map(|it| it.matrix().to_2d());
            [viewport, own]
                .into_iter()
                .flatten()
                .fold(inner, |inner, outer| Affine::new(outer) * inner)
        });
        let scale =
            (matrix.as_coeffs()[..4].iter().map(|entry| entry * entry).sum::<f64>() / 2.0).sqrt();
        let scale = f64::from(scale as f32);
        if (0.01..LARGEST_FONT).contains(&(scale * style.font().size())) { scale } else { 1.0 }
    }
}
