//! An element and its parent, for the values that only a cascade can compute.

use swivel_document::{Document, ElementId, Format, Options};
use swivel_style::animation::{Keyframe, KeyframeEffect, Timing};
use swivel_style::{ComputedStyle, DeclarationBlock, Registry};
use swivel_values::{Composite, ComputedValue, Property};

use super::Refusal;
use super::request::Request;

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

    /// The element's computed value, with `effect` at its start.
    pub(super) fn computed(
        &mut self,
        property: Property,
        effect: Option<&KeyframeEffect>,
    ) -> Result<ComputedValue, String> {
        self.read(effect, |style, _| Some(style.transforms().get(property)))
    }

    /// Like [`specified`](Self::specified), and says what is wrong with the request's `field`.
    pub(super) fn checked(&self, name: &str, field: &str, text: &str) -> Result<String, Refusal> {
        let mut block = DeclarationBlock::default();
        let outcome = block.set(name, text, false, self.document.registry());
        outcome.map_err(|error| Refusal::invalid(field, &error))?;
        Ok(block
            .property_value(name, self.document.registry())
            .ok_or(format!("\"{field}\" is empty"))?)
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

    /// The element's computed value of any property as text, with `effect` at its start.
    pub(super) fn computed_text(
        &mut self,
        name: &str,
        effect: Option<&KeyframeEffect>,
    ) -> Result<String, String> {
        self.read(effect, |style, registry| registry.computed_value(style, name))
    }

    /// An effect that stands still at the request's progress, which only an easing can take beyond 0 to 1.
    pub(super) fn effect(&self, name: &str, request: &Request) -> Result<KeyframeEffect, Refusal> {
        let ends = [
            ("from", 0.0, &request.from, request.from_composite),
            ("to", 1.0, &request.to, request.to_composite),
        ];
        let mut keyframes = Vec::new();
        for (field, offset, text, composite) in ends {
            let Some(text) = text else { continue };
            self.checked(name, field, text)?;
            let composite = composite.map_or(Composite::Replace, Composite::from);
            keyframes.push(Keyframe::new().offset(offset).composite(composite).value(name, text));
        }
        let easing = format!("linear({0:e}, {0:e})", request.progress()?);
        let easing = easing.parse().map_err(|error| format!("\"progress\": {error}"))?;
        Ok(KeyframeEffect::new(keyframes, Timing::new(1.0).easing(easing)))
    }

    fn read<T>(
        &mut self,
        effect: Option<&KeyframeEffect>,
        value: impl FnOnce(&ComputedStyle, &Registry) -> Option<T>,
    ) -> Result<T, String> {
        let element = self.element;
        let animation = effect.map(|effect| self.document.engine_mut().animate(element, effect));
        let value = self
            .document
            .styled()
            .map_err(|error| error.message().to_owned())
            .map(|styled| value(styled.engine().style(element)?, styled.engine().registry()));
        if let Some(animation) = animation {
            self.document.engine_mut().cancel_animation(animation);
        }
        value?.ok_or_else(|| "the property has no computed value".to_owned())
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
