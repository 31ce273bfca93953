//! The side effects of computed values: boxes, stacking contexts and containing blocks.
//!
//! <https://drafts.csswg.org/css-transforms-1/#transform-rendering>

mod category;
mod causes;
mod derive;
mod phase;

pub use category::transform_attribute;
pub(crate) use category::{ElementCategory, is_shape};
pub use causes::Causes;
pub(crate) use derive::{Subject, Surroundings};
pub(crate) use phase::PaintPhase;

use crate::Display;

bitflags::bitflags! {
    /// What holds for an element once its style meets its kind and its place in the tree.
    #[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
    pub struct EffectFlags: u32 {
        /// It is drawn where it stands: it is not `display: contents`, nor in `display: none`,
        /// `defs` or the like.
        const RENDERED = 1 << 0;
        /// CSS lays it out. SVG elements have no CSS box, but for an outermost `svg`.
        const CSS_BOX = 1 << 1;
        /// It is an SVG element without a CSS box.
        const SVG_CONTENT = 1 << 2;
        /// It is a transformable element.
        ///
        /// <https://drafts.csswg.org/css-transforms-1/#transformable-element>
        const TRANSFORMABLE = 1 << 3;
        /// It is transformable, and `transform`, `translate`, `rotate` or `scale` is not `none`,
        /// or it [has motion](crate::ComputedStyle::has_motion).
        const TRANSFORMED = 1 << 4;
        /// It is a stacking context.
        const STACKING_CONTEXT = 1 << 5;
        /// It is the containing block of absolutely positioned descendants.
        const CONTAINS_ABSOLUTE = 1 << 6;
        /// It is the containing block of fixed descendants too.
        const CONTAINS_FIXED = 1 << 7;
        /// It gives its children perspective.
        const PERSPECTIVE = 1 << 8;
        /// The used `transform-style` is `preserve-3d`: no grouping property flattens it.
        const PRESERVES_3D = 1 << 9;
        /// It is transformable and has `backface-visibility: hidden`.
        const HIDES_BACKFACE = 1 << 10;
        /// It has a CSS box whose `position` is not `static`.
        const POSITIONED = 1 << 11;
        /// Its parent box is a flex or grid container, and it is in flow.
        const FLEX_OR_GRID_ITEM = 1 << 12;
        /// It has paint containment, which clips its descendants.
        const CONTAINS_PAINT = 1 << 13;
        /// Its content is outside CSS layout, as that of an image or an outermost `svg` is.
        const REPLACED = 1 << 14;
    }
}

/// The side effects of an element's style, from [`Engine::effects`](crate::Engine::effects).
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub struct Effects {
    flags: EffectFlags,
    stacking: Causes,
    containing: Causes,
    z_index: i32,
    display: Display,
    pub(crate) phase: PaintPhase,
    /// Whether it takes part in the 3D rendering context of its parent.
    pub(crate) is_in_3d_context: bool,
    pub(crate) for_children: Surroundings,
}

impl Effects {
    /// Everything that holds.
    pub fn flags(self) -> EffectFlags {
        self.flags
    }

    /// Whether all of `flags` hold.
    pub fn has(self, flags: EffectFlags) -> bool {
        self.flags.contains(flags)
    }

    /// Why the element is a stacking context; empty if it is none.
    pub fn stacking_causes(self) -> Causes {
        self.stacking
    }

    /// Why the element is the containing block of fixed descendants or, if it is not, of absolute ones.
    pub fn containing_block_causes(self) -> Causes {
        self.containing
    }

    /// The used `z-index`: `Some` for a stacking context, where `auto` counts as 0.
    ///
    /// <https://drafts.csswg.org/css2/#z-index>
    pub fn z_index(self) -> Option<i32> {
        self.has(EffectFlags::STACKING_CONTEXT).then_some(self.z_index)
    }

    /// The computed `display`, in which floats, absolutes, flex and grid items and the root are blocks.
    pub fn display(self) -> Display {
        self.display
    }
}
