//! The properties that layout reads, registered as any host registers its own.

mod containment;

mod unsupported;

use crate::fonts::FontKeys;
pub(super) use containment::Containment;
use swivel_properties::align::Alignment;
use swivel_properties::border::Borders;
use swivel_properties::box_model::BoxModel;
use swivel_properties::flex::Flex;
use swivel_properties::generated::GeneratedContent;
use swivel_properties::grid::Grid;
use swivel_properties::replaced::Replaced;
use swivel_properties::table::Tables;
use swivel_properties::text::Text;
use swivel_properties::writing::WritingModes;
use swivel_style::{Longhand, Pseudo, Registry};
pub(super) use unsupported::Feature;

/// The keys to layout's properties. A painter shares the public ones.
#[derive(Clone, Copy, Debug)]
pub struct Properties {
    /// `direction` and `writing-mode`.
    pub writing: WritingModes,
    /// Sizes, margins, padding and insets.
    pub boxes: BoxModel,
    /// The widths and styles of borders.
    pub borders: Borders,
    /// The properties of tables.
    pub tables: Tables,
    /// `object-fit`, `object-position` and `appearance`.
    pub replaced: Replaced,
    pub(super) align: Alignment,
    pub(super) flex: Flex,
    pub(super) grid: Grid,
    /// Text and lines.
    pub text: Text,
    pub(super) generated: GeneratedContent,
    pub(super) fonts: FontKeys,
    pub(super) first_letter_and_line: [Pseudo; 2],
    pub(super) containment: [Longhand<Containment>; 2],
    /// The track and the thumb of a range input.
    pub(super) slider_parts: [Pseudo; 2],
    pub(super) file_button: Pseudo,
    pub(super) details_content: Pseudo,
    pub(super) unsupported: unsupported::Keys,
}

impl Properties {
    /// Adds layout's properties to a registry.
    pub fn register(registry: &mut Registry) -> Self {
        let writing = WritingModes::register(registry);
        Self {
            writing,
            boxes: BoxModel::register(registry, writing),
            borders: Borders::register(registry, writing),
            tables: Tables::register(registry),
            replaced: Replaced::register(registry),
            align: Alignment::register(registry),
            flex: Flex::register(registry),
            grid: Grid::register(registry),
            text: Text::register(registry),
            generated: GeneratedContent::register(registry),
            fonts: FontKeys::register(registry),
            first_letter_and_line: ["first-letter", "first-line"]
                .map(|name| registry.add_pseudo_element(name)),
            containment: containment::register(registry),
            slider_parts: ["-webkit-slider-runnable-track", "-webkit-slider-thumb"]
                .map(|name| registry.add_pseudo_element_of("input", name)),
            file_button: registry.add_pseudo_element_of("input", "file-selector-button"),
            details_content: registry.add_pseudo_element_of("details", "details-content"),
            unsupported: unsupported::Keys::register(registry),
        }
    }
}
