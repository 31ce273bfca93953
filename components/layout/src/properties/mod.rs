//! The properties that layout reads, registered as any host registers its own.

mod align;
mod extent;
mod flex;
mod grid;
mod sides;
mod sizing;
mod text;
mod tracks;
mod unsupported;

use swivel_style::{Longhand, Registry};
use taffy::Clear;

use crate::syntax::{keywords, pair};
pub(super) use extent::{Extent, ExtentKey, Sizing};
use sides::{Borders, Sides};
pub(super) use sizing::{AspectRatio, Containment};
pub(super) use text::{Content, LineAlign, Spaces, VerticalAlign};
pub(super) use tracks::{Breadth, Component, Track, TrackList};

/// The keys to layout's properties.
#[derive(Clone, Copy, Debug)]
pub struct Properties {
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
    pub(super) unsupported: unsupported::Keys,
}

impl Properties {
    /// Adds layout's properties to a registry.
    pub fn register(registry: &mut Registry) -> Self {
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
            unsupported: unsupported::Keys::register(registry),
        }
    }
}

fn register_border_spacing(registry: &mut Registry) -> [ExtentKey; 2] {
    let longhands = ["horizontal", "vertical"].map(|axis| {
        let definition =
            extent::define(&format!("-webkit-border-{axis}-spacing"), extent::non_negative);
        registry.add(definition.inherited().unitless_quirk())
    });
    pair(registry, "border-spacing", longhands, extent::non_negative);
    longhands
}
