//! The properties that decide how things are painted. Only some jobs pay for cascading them.

use std::sync::LazyLock;

use swivel_properties::background::Backgrounds;
use swivel_properties::clipping::Clipping;
use swivel_properties::color::Colors;
use swivel_properties::decoration::{BorderDecorations, Outlines};
use swivel_properties::filter::Filters;
use swivel_properties::mask::Masks;
use swivel_properties::rendering::Rendering;
use swivel_properties::shadow::Shadows;
use swivel_properties::svg::SvgPainting;
use swivel_style::Registry;

use super::Options;
use super::boxes::BoxProperties;

static STANDARD: LazyLock<Options> = LazyLock::new(|| {
    let mut registry = Registry::new();
    let colors = Colors::register(&mut registry);
    let boxes = BoxProperties::register(&mut registry, Some(colors));
    BorderDecorations::register(&mut registry, boxes.layout.writing, colors);
    Outlines::register(&mut registry, colors);
    SvgPainting::register(&mut registry, colors);
    Backgrounds::register(&mut registry, colors);
    Shadows::register(&mut registry, colors);
    Filters::register(&mut registry);
    Clipping::register(&mut registry);
    Masks::register(&mut registry);
    Rendering::register(&mut registry, colors);
    Options::with_properties(registry, Some(boxes))
});

impl Options {
    /// The same options, with the standard properties of layout and painting as their registry.
    pub(crate) fn with_paint_properties(mut self) -> Self {
        self.registry = STANDARD.registry.clone();
        self.box_properties = STANDARD.box_properties.clone();
        self
    }
}
