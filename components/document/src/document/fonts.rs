//! Keeps a document's fonts in step with its sheets, and answers questions about text.

use swivel_layout::fonts::{FontRules, FontSet};
use swivel_layout::{Doubt, TextRun};
use swivel_style::{Device, ElementId, Stylesheet, Target};

use swivel_style::provenance::Dependencies;
use swivel_values::Property;

use super::{Document, Styled};

pub(super) struct DocumentFonts {
    rules: FontRules,
    pub(super) set: FontSet,
    /// A device for which `set` measures fonts.
    device: Device,
}

impl Document {
    /// Starts a new set of fonts if the `@font-face` rules have changed, and lets it measure fonts
    /// for the engine unless the user's device does.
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
        let (old, device) = (self.boxes.fonts.take(), self.engine.device().clone());
        let is_measured = old.as_ref().is_some_and(|old| device.measures_like(&old.device));
        let set = match old.filter(|old| old.rules == rules) {
            Some(old) if is_measured => return self.boxes.fonts = Some(old),
            Some(old) => old.set,
            None => FontSet::new(
                properties,
                self.font_library.clone(),
                self.resources.clone(),
                rules.clone(),
            ),
        };
        let measuring = set.clone();
        let own = device.clone().with_font_metrics(move |font| measuring.font_metrics(font));
        if is_measured || device.measures_like(&Device::default()) {
            self.engine.set_device(own.clone());
        }
        self.boxes.fonts = Some(DocumentFonts { rules, set, device: own });
        self.boxes.invalidate();
    }
}

impl Styled<'_> {
    /// The doubt about a transform property that has a unit such as `ch`.
    pub(super) fn font_metrics_doubt(&self, target: Target) -> Option<Doubt> {
        let (engine, fonts) = (self.engine(), self.boxes.fonts()?);
        let style = engine.style(target).filter(|style| style.uses_font_metrics())?;
        let doubt = Some(fonts.set.doubt(style.font()))
            .filter(|doubt| doubt.is_some() && engine.device().measures_like(&fonts.device))?;
        let mut found = Property::ALL
            .iter()
            .map(|property| engine.dependencies(self.dom(), target.element(), property.name()));
        found.any(|it| it.contains(Dependencies::FONT_METRICS)).then_some(doubt)
    }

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
