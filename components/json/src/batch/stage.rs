//! An element and its parent, for the values that only a cascade can compute.

use swivel_document::{Document, ElementId, Format, Options};
use swivel_style::DeclarationBlock;
use swivel_values::{ComputedValue, Property};

pub(super) struct Stage {
    document: Document,
    parent: ElementId,
    element: ElementId,
}

impl Default for Stage {
    fn default() -> Self {
        let markup = "<!DOCTYPE html><div id=parent><div id=element>";
        let document = Document::parse(markup, Format::Html, &Options::without_layout())
            .expect("the markup is within every limit");
        let [parent, element] = ["parent", "element"]
            .map(|id| document.dom().element_by_id(id).expect("the markup has this id"));
        Self { document, parent, element }
    }
}

impl Stage {
    /// What a declaration block gives back for a value, or `None` if it rejects the value.
    pub(super) fn specified(&self, property: Property, text: &str) -> Option<String> {
        self.block(&[(property.name(), text)]).get(property.name()).map(str::to_owned)
    }

    pub(super) fn cascade(
        &mut self,
        property: Property,
        text: &str,
        parent: Option<&str>,
        font_size: f64,
    ) -> Result<ComputedValue, String> {
        let name = property.name();
        let inherited = self.block(&[
            ("font-size", &format!("{font_size}px")),
            (name, parent.unwrap_or("initial")),
        ]);
        self.document.set_inline_style(self.parent, &inherited);
        self.document.set_inline_style(self.element, &self.block(&[(name, text)]));
        let styled = self.document.styled().map_err(|error| error.message().to_owned())?;
        let style = styled.engine().style(self.element);
        Ok(style.map_or_else(
            || ComputedValue::initial(property),
            |style| style.transforms().get(property),
        ))
    }

    fn block(&self, declarations: &[(&str, &str)]) -> DeclarationBlock {
        let registry = self.document.registry();
        let mut block = DeclarationBlock::default();
        for (name, value) in declarations {
            let _ = block.set(name, value, false, registry);
        }
        block
    }
}
