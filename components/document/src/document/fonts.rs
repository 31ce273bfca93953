//! Keeps a document's fonts in step with its sheets, and answers questions about text.

use swivel_layout::TextRun;
use swivel_layout::fonts::{FontRules, FontSet};
use swivel_style::{ElementId, Stylesheet, Target};

use super::{Document, Styled};

impl Document {
    /// Starts a new set of fonts if the `@font-face` rules have changed.
    pub(super) fn refresh_fonts(&mut self) {
        let Some(properties) = self.box_properties.as_ref().map(|properties| &properties.layout)
        else {
            return;
        };
        let sheets = self.engine.sheets();
        let are_same = |known: &Vec<Stylesheet>| {
            known.len() == sheets.len() && known.iter().zip(sheets).all(|(a, b)| a.is_same(b))
        };
        if self.font_sheets.as_ref().is_some_and(are_same) {
            return;
        }
        self.font_sheets = Some(sheets.to_vec());
        let base_url = || self.resources.base_url(&self.dom);
        let rules =
            FontRules::new(&self.engine, properties, base_url, self.sheets.remote().to_vec());
        if self.boxes.fonts.as_ref().is_none_or(|(known, _)| *known != rules) {
            let fonts = FontSet::new(
                properties,
                self.font_library.clone(),
                self.resources.clone(),
                rules.clone(),
            );
            self.boxes.fonts = Some((rules, fonts));
            self.boxes.invalidate();
        }
    }
}

impl Styled<'_> {
    /// `getComputedTextLength()` of an SVG `text`, `tspan` or `textPath` element.
    pub fn computed_text_length(&self, element: ElementId) -> Option<f64> {
        Some(self.boxes.svg()?.text(element, &self.geometry())?.computed_length(element))
    }

    /// A short text in the font of an element, with its baseline starting at the origin. `None` if
    /// the document was loaded without layout.
    pub fn label(&self, target: impl Into<Target>, text: &str) -> Option<TextRun> {
        self.boxes.layout()?.label(target.into(), text)
    }
}
