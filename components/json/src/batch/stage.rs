//! An element and its parent, for the values that only a cascade can compute.

use swivel_document::{Document, ElementId, Format, Options};
use swivel_style::DeclarationBlock;
use swivel_style::animation::KeyframeEffect;
use swivel_values::{ComputedValue, Property};

use super::Refusal;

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
        self.set(property.name(), text, parent, font_size);
        let styled = self.document.styled().map_err(|error| error.message().to_owned())?;
        let style = styled.engine().style(self.element);
        Ok(style.map_or_else(
            || ComputedValue::initial(property),
            |style| style.transforms().get(property),
        ))
    }

    /// Like [`specified`](Self::specified), and says what is wrong with the request's `field`.
    pub(super) fn checked(&self, name: &str, field: &str, text: &str) -> Result<String, Refusal> {
        let mut block = DeclarationBlock::default();
        let outcome = block.set(name, text, false, self.document.registry());
        outcome.map_err(|error| Refusal::invalid(field, &error))?;
        Ok(block.get(name).map(str::to_owned).ok_or(format!("\"{field}\" is empty"))?)
    }

    /// Declares the property on the element and on its parent.
    pub(super) fn set(&mut self, name: &str, text: &str, parent: Option<&str>, font_size: f64) {
        let inherited = self.block(&[
            ("font-size", &format!("{font_size}px")),
            (name, parent.unwrap_or("initial")),
        ]);
        self.document.set_inline_style(self.parent, &inherited);
        self.document.set_inline_style(self.element, &self.block(&[(name, text)]));
    }

    /// The element's computed value, with `effect` at its start.
    pub(super) fn computed_text(
        &mut self,
        name: &str,
        effect: Option<&KeyframeEffect>,
    ) -> Result<String, String> {
        let element = self.element;
        let animation = effect.map(|effect| self.document.engine_mut().animate(element, effect));
        let text =
            self.document.styled().map_err(|error| error.message().to_owned()).map(|styled| {
                let engine = styled.engine();
                engine
                    .style(element)
                    .and_then(|style| engine.registry().computed_value(style, name))
            });
        if let Some(animation) = animation {
            self.document.engine_mut().cancel_animation(animation);
        }
        text?.ok_or_else(|| format!("{name} has no computed value"))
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
