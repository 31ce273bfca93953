//! Standard CSS properties, ready-made for any host of [`swivel_style`].
//!
//! Each module is a family. Register those that your layout and painter read, before parsing any
//! sheet: declarations of the others then cost nothing. A family is a set of [`Property`] keys, which
//! give typed values with the initial ones filled in.
//!
//! ```
//! use swivel_properties::box_model::{BoxModel, Size};
//! use swivel_properties::writing::WritingModes;
//! use swivel_style::{ComputedStyle, Registry};
//!
//! let mut registry = Registry::new();
//! let writing = WritingModes::register(&mut registry);
//! let boxes = BoxModel::register(&mut registry, writing);
//! assert!(registry.supports("margin-inline", "1em auto"));
//!
//! // In layout:
//! let width = |style: &ComputedStyle, available: f64| match boxes.width.get(style) {
//!     Size::LengthPercentage(width) => width.resolve(available),
//!     _ => available,
//! };
//! ```
//!
//! The families come with their shorthands, logical properties and `-webkit-` aliases. Lengths,
//! colours and lists of them animate, and [`Registry::computed_value`]
//! gives any value as text. Nothing here is private to `swivel-style`, so the source also shows how
//! to define properties of your own.

pub mod align;
pub mod background;
pub mod border;
pub mod box_model;
pub mod clipping;
pub mod color;
pub mod decoration;
mod define;
pub mod filter;
pub mod flex;
pub mod font;
pub mod font_face;
mod font_settings;
pub mod font_variant;
pub mod generated;
pub mod grid;
pub mod image;
mod list;
pub mod mask;
mod position;
mod property;
pub mod rendering;
pub mod replaced;
pub mod shadow;
mod sides;
pub mod svg;
mod syntax;
pub mod table;
pub mod text;
mod url;
mod value;
pub mod writing;

pub use list::List;
pub use property::Property;
pub use sides::Sides;
use swivel_style::Registry;
pub use url::Url;

/// Registers every family, for a tool that reads properties [by name](Registry::computed_value) or
/// only checks values. An engine registers the families that it needs, and keeps their keys.
pub fn register_all(registry: &mut Registry) {
    let writing = writing::WritingModes::register(registry);
    let (colors, fonts) = (color::Colors::register(registry), font::Fonts::register(registry));
    align::Alignment::register(registry);
    background::Backgrounds::register(registry, colors);
    border::Borders::register(registry, writing);
    box_model::BoxModel::register(registry, writing);
    clipping::Clipping::register(registry);
    decoration::BorderDecorations::register(registry, writing, colors);
    decoration::Outlines::register(registry, colors);
    decoration::TextDecorations::register(registry, colors);
    filter::Filters::register(registry);
    flex::Flex::register(registry);
    font_variant::FontVariants::register(registry, fonts);
    generated::GeneratedContent::register(registry);
    grid::Grid::register(registry);
    mask::Masks::register(registry);
    rendering::Rendering::register(registry, colors);
    replaced::Replaced::register(registry);
    shadow::Shadows::register(registry, colors);
    svg::SvgGeometry::register(registry);
    svg::SvgPainting::register(registry, colors);
    svg::SvgShapes::register(registry, Some(colors));
    table::Tables::register(registry);
    text::Text::register(registry);
}
