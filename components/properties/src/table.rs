//! [CSS Tables](https://drafts.csswg.org/css-tables-3/#style-overrides)

use swivel_style::{Damage, Registry};
use swivel_values::specified::Length;

use crate::Property;
use crate::define::{AddTo, keyword, length, pair};
use crate::value::keywords;

keywords! {
    /// A value of `table-layout`.
    pub enum TableLayout {
        Auto = "auto",
        Fixed = "fixed",
    }
}

keywords! {
    /// A value of `border-collapse`.
    pub enum BorderCollapse {
        Separate = "separate",
        Collapse = "collapse",
    }
}

keywords! {
    /// A value of `caption-side`.
    pub enum CaptionSide {
        Top = "top",
        Bottom = "bottom",
    }
}

keywords! {
    /// A value of `empty-cells`.
    pub enum EmptyCells {
        Show = "show",
        Hide = "hide",
    }
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Tables {
    /// `table-layout`
    pub layout: Property<TableLayout>,
    /// `border-collapse`
    pub border_collapse: Property<BorderCollapse>,
    /// `border-spacing` in pixels: horizontal, then vertical.
    pub border_spacing: [Property<f64>; 2],
    /// `caption-side`
    pub caption_side: Property<CaptionSide>,
    /// `empty-cells`
    pub empty_cells: Property<EmptyCells>,
}

impl Tables {
    /// Registers the family.
    pub fn register(registry: &mut Registry) -> Self {
        let spacing = ["horizontal", "vertical"].map(|axis| {
            length(&format!("-webkit-border-{axis}-spacing"), Length::parse_non_negative)
                .clamped_by(|spacing| spacing.max(0.0))
                .inherited()
                .unitless_quirk()
                .add(registry)
        });
        pair(
            registry,
            "border-spacing",
            spacing.map(|key| key.longhand),
            Length::parse_non_negative,
        );
        let empty_cells = keyword("empty-cells").inherited().damage(Damage::PAINT);
        Self {
            layout: keyword("table-layout").add(registry).property,
            border_collapse: keyword("border-collapse").inherited().add(registry).property,
            border_spacing: spacing.map(|key| key.property),
            caption_side: keyword("caption-side").inherited().add(registry).property,
            empty_cells: empty_cells.add(registry).property,
        }
    }
}
