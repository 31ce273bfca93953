//! The properties that layout reads, registered as any host registers its own.

mod align;
mod extent;
mod flex;
mod grid;
mod sides;
mod sizing;
mod syntax;
mod text;
mod tracks;

use swivel_style::{Definition, Longhand, Registry};
use taffy::Clear;

pub(super) use extent::{Extent, ExtentKey, Sizing};
use sides::{Borders, Sides};
pub(super) use sizing::{AspectRatio, Containment};
use syntax::{Parsed, accept, keywords};
pub(super) use text::{Content, LineAlign, Spaces, VerticalAlign};
pub(super) use tracks::{Breadth, Component, Track, TrackList};

/// The keys to layout's properties.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Properties {
    pub(super) margin: Sides,
    pub(super) padding: Sides,
    pub(super) inset: Sides,
    pub(super) border: Borders,
    pub(super) sizes: sizing::Keys,
    pub(super) align: align::Keys,
    pub(super) flex: flex::Keys,
    pub(super) grid: grid::Keys,
    pub(super) text: text::Keys,
    /// For the left-to-right and the right-to-left direction.
    pub(super) clear: Longhand<[Clear; 2]>,
    /// Horizontal, then vertical.
    pub(super) border_spacing: [ExtentKey; 2],
    pub(super) collapses_borders: Longhand<bool>,
    pub(super) is_caption_below: Longhand<bool>,
    /// Whether `column-count`, `column-width` and `writing-mode` ask for a layout that we lack.
    pub(super) unsupported: [Longhand<bool>; 3],
}

impl Properties {
    pub(crate) fn register(registry: &mut Registry) -> Self {
        const CLEAR: &[(&str, [Clear; 2])] = &[
            ("none", [Clear::None; 2]),
            ("left", [Clear::Left; 2]),
            ("right", [Clear::Right; 2]),
            ("both", [Clear::Both; 2]),
            ("inline-start", [Clear::Left, Clear::Right]),
            ("inline-end", [Clear::Right, Clear::Left]),
        ];
        let collapse = keywords("border-collapse", &[("separate", false), ("collapse", true)]);
        let caption_side = keywords("caption-side", &[("top", false), ("bottom", true)]);
        Self {
            margin: Sides::extents(registry, "margin", "margin-", extent::length_or_auto),
            padding: Sides::extents(registry, "padding", "padding-", extent::non_negative),
            inset: Sides::extents(registry, "inset", "", extent::length_or_auto),
            border: Borders::register(registry),
            sizes: sizing::Keys::register(registry),
            align: align::Keys::register(registry),
            flex: flex::Keys::register(registry),
            grid: grid::Keys::register(registry),
            text: text::Keys::register(registry),
            clear: registry.add(keywords("clear", CLEAR)),
            border_spacing: register_border_spacing(registry),
            collapses_borders: registry.add(collapse.inherited()),
            is_caption_below: registry.add(caption_side.inherited()),
            unsupported: register_unsupported(registry),
        }
    }
}

fn register_border_spacing(registry: &mut Registry) -> [ExtentKey; 2] {
    let longhands = ["horizontal", "vertical"].map(|axis| {
        let definition =
            extent::define(&format!("-webkit-border-{axis}-spacing"), extent::non_negative);
        registry.add(definition.inherited().unitless_quirk())
    });
    syntax::pair(registry, "border-spacing", longhands, extent::non_negative);
    longhands
}

fn register_unsupported(registry: &mut Registry) -> [Longhand<bool>; 3] {
    const IS_VERTICAL: &[(&str, bool)] = &[
        ("horizontal-tb", false),
        ("vertical-lr", true),
        ("vertical-rl", true),
        ("sideways-lr", true),
        ("sideways-rl", true),
    ];
    let columns = ["column-count", "column-width"]
        .map(|name| registry.add(Definition::new(name, has_columns)));
    syntax::pair(registry, "columns", columns, has_columns);
    [columns[0], columns[1], registry.add(keywords("writing-mode", IS_VERTICAL))]
}

fn has_columns(input: &mut cssparser::Parser) -> Parsed<bool> {
    if accept(input, "auto") {
        return Ok(false);
    }
    if input.try_parse(syntax::non_negative_number).is_err() {
        extent::non_negative(input)?;
    }
    Ok(true)
}
