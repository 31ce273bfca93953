//! When a stacking context paints an element.
//!
//! <https://drafts.csswg.org/css-position-4/#painting-order>

use super::{EffectFlags, Effects};
use crate::{ComputedStyle, Display, Float};

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub(crate) enum PaintPhase {
    #[default]
    Block,
    Float,
    Inline,
    /// Inline blocks, replaced elements, flex and grid items, and SVG content.
    AtomicInline,
    /// No element is painted in this phase, only outlines.
    Outline,
    /// Positioned boxes and stacking contexts.
    Positioned,
}

impl PaintPhase {
    pub(super) fn of(effects: Effects, style: &ComputedStyle) -> Self {
        let has_any = |flags| effects.flags().intersects(flags);
        match effects.display() {
            _ if has_any(EffectFlags::SVG_CONTENT) => Self::AtomicInline,
            _ if has_any(EffectFlags::POSITIONED | EffectFlags::STACKING_CONTEXT) => {
                Self::Positioned
            }
            _ if has_any(EffectFlags::FLEX_OR_GRID_ITEM) => Self::AtomicInline,
            _ if style.float() != Float::None => Self::Float,
            _ if has_any(EffectFlags::REPLACED) => Self::AtomicInline,
            Display::Inline => Self::Inline,
            Display::InlineBlock
            | Display::InlineFlex
            | Display::InlineGrid
            | Display::InlineTable => Self::AtomicInline,
            _ => Self::Block,
        }
    }

    /// Its place among what has the same `z-index`.
    pub(crate) fn step(self) -> u8 {
        match self {
            Self::Block => 0,
            Self::Float => 1,
            Self::Inline | Self::AtomicInline => 2,
            Self::Outline => 3,
            Self::Positioned => 4,
        }
    }

    /// Whether the element's in-flow descendants are painted with it.
    pub(crate) fn is_atomic(self) -> bool {
        !matches!(self, Self::Block | Self::Inline)
    }
}
