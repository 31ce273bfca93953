//! A document whose styles are up to date.

use std::fmt;
use std::path::Path;

use swivel_layout::{FragmentTree, Image};
use swivel_style::geometry::{Boxes, Geometry};
use swivel_style::{ElementId, Engine};

use super::boxes::HostBoxes;
use super::{Document, Summarizer};
use crate::explain::Explainer;
use crate::{Dom, Folder, View, Warning};

/// The styles and geometry of a [`Document`] as it stands, from [`Document::styled`].
///
/// Boxes are laid out when the first answer needs them, and kept until a change can move them.
pub struct Styled<'a> {
    pub(super) document: &'a Document,
    pub(super) boxes: HostBoxes<'a>,
}

impl<'a> Styled<'a> {
    pub(super) fn new(document: &'a Document) -> Self {
        let Document { dom, engine, boxes, box_properties, .. } = document;
        Self { document, boxes: HostBoxes::new(dom, engine, boxes, box_properties.as_deref()) }
    }

    /// The tree.
    pub fn dom(&self) -> &'a Dom {
        &self.document.dom
    }

    /// The computed styles, their effects and the animations.
    pub fn engine(&self) -> &'a Engine {
        &self.document.engine
    }

    /// What was ignored or assumed in loading and styling.
    pub fn warnings(&self) -> &'a [Warning] {
        self.document.warnings()
    }

    /// What could not be used in the layout so far, such as a broken font or image. Files are read only
    /// when an answer needs them, so ask for this last.
    pub fn layout_warnings(&self) -> Vec<Warning> {
        let of_fonts = self.document.boxes.fonts.iter().flat_map(|fonts| fonts.set.warnings());
        of_fonts
            .chain(self.document.boxes.images.warnings())
            .map(|warning| warning.in_file(self.file()))
            .collect()
    }

    /// The image that an `img`, `input`, `object`, `embed`, `video` or SVG `image` element shows.
    pub fn image(&self, element: ElementId) -> Option<Image> {
        self.document.boxes.images.get(self.dom(), element, self.engine().device())
    }

    /// The untransformed CSS boxes and SVG bounding boxes.
    pub fn boxes(&self) -> &dyn Boxes {
        &self.boxes
    }

    /// Where every box, line and run of text lies. `None` if the document was loaded without layout.
    pub fn fragments(&self) -> Option<&'a FragmentTree> {
        self.boxes.fragments()
    }

    /// Resolved values, matrices, client rectangles and hit testing. Keep it for many queries,
    /// since it remembers what they share.
    pub fn geometry(&self) -> Geometry<'_> {
        Geometry::new(self.engine(), self.dom(), &self.boxes)
    }

    /// Properties by name, offsets, scroll sizes and the like. Keep it for many queries.
    pub fn view(&self) -> View<'_> {
        View::new(self)
    }

    /// The usual answers about elements all at once, with a note of which are approximate.
    pub fn summarizer(&self) -> Summarizer<'_> {
        Summarizer::new(self)
    }

    /// Says why elements have their transforms, stacking contexts and containing blocks.
    pub fn explainer(&self) -> Explainer<'_> {
        Explainer::new(self)
    }

    pub(crate) fn layout_properties(&self) -> Option<&'a swivel_layout::Properties> {
        Some(&self.document.box_properties.as_ref()?.layout)
    }

    pub(crate) fn file(&self) -> Option<&'a Path> {
        self.document.report.file()
    }

    pub(crate) fn style_element(&self, sheet: usize) -> Option<ElementId> {
        self.document.sheets.style_element(sheet)
    }

    /// Each element's whole transform as one SVG attribute. Keep it for many queries.
    pub fn folder(&self) -> Folder<'_> {
        Folder::new(self)
    }
}

impl fmt::Debug for Styled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Styled").field(self.document).finish()
    }
}
