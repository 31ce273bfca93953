//! A host whose tree is one line of descent.

use swivel_properties::background::Backgrounds;
use swivel_properties::box_model::BoxModel;
use swivel_properties::color::Colors;
use swivel_properties::font::Fonts;
use swivel_properties::writing::WritingModes;
use swivel_style::{Attribute, ComputedStyle, ElementId, Engine, Registry, Tree, namespace};

pub(crate) struct Keys {
    pub(crate) fonts: Fonts,
    pub(crate) colors: Colors,
    pub(crate) backgrounds: Backgrounds,
}

/// The families whose typed values the tests read.
pub(crate) fn register_some(registry: &mut Registry) -> Keys {
    let (writing, colors) = (WritingModes::register(registry), Colors::register(registry));
    BoxModel::register(registry, writing);
    Keys {
        fonts: Fonts::register(registry),
        colors,
        backgrounds: Backgrounds::register(registry, colors),
    }
}

pub(crate) fn full_registry() -> Registry {
    let mut registry = Registry::new();
    swivel_properties::register_all(&mut registry);
    registry
}

/// Nested `div` elements with these style attributes.
pub(crate) struct Lineage<'a>(pub(crate) &'a [&'a str]);

impl Lineage<'_> {
    /// The style of the innermost element.
    pub(crate) fn style(&self, engine: &mut Engine) -> ComputedStyle {
        engine.restyle(self);
        ComputedStyle::clone(engine.style(ElementId::new(self.0.len() as u32 - 1)).unwrap())
    }

    pub(crate) fn value(&self, engine: &mut Engine, name: &str) -> String {
        let style = self.style(engine);
        engine.registry().computed_value(&style, name).unwrap_or_else(|| "no text".to_owned())
    }
}

impl Tree for Lineage<'_> {
    fn root(&self) -> Option<ElementId> {
        Some(ElementId::new(0))
    }

    fn parent(&self, element: ElementId) -> Option<ElementId> {
        element.index().checked_sub(1).map(|index| ElementId::new(index as u32))
    }

    fn first_child(&self, element: ElementId) -> Option<ElementId> {
        Some(ElementId::new(element.index() as u32 + 1))
            .filter(|child| child.index() < self.0.len())
    }

    fn previous_sibling(&self, _: ElementId) -> Option<ElementId> {
        None
    }

    fn next_sibling(&self, _: ElementId) -> Option<ElementId> {
        None
    }

    fn local_name(&self, _: ElementId) -> &str {
        "div"
    }

    fn namespace(&self, _: ElementId) -> &str {
        namespace::HTML
    }

    fn attribute_at(&self, element: ElementId, index: usize) -> Option<Attribute<'_>> {
        (index == 0).then(|| Attribute::new("style", self.0[element.index()]))
    }

    fn has_text(&self, _: ElementId) -> bool {
        false
    }
}
