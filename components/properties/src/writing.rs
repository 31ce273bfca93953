//! [CSS Writing Modes](https://drafts.csswg.org/css-writing-modes-4/), which the logical properties
//! of the other families follow.

use swivel_style::{ComputeContext, Registry};

use crate::Property;
use crate::define::{AddTo, keyword};
use crate::value::keywords;

keywords! {
    /// A value of [`direction`](https://drafts.csswg.org/css-writing-modes-4/#direction).
    pub enum Direction {
        Ltr = "ltr",
        Rtl = "rtl",
    }
}

keywords! {
    /// A value of [`writing-mode`](https://drafts.csswg.org/css-writing-modes-4/#block-flow).
    pub enum WritingMode {
        HorizontalTb = "horizontal-tb" | "lr" | "lr-tb" | "rl" | "rl-tb",
        VerticalRl = "vertical-rl" | "tb" | "tb-rl",
        VerticalLr = "vertical-lr",
        SidewaysRl = "sideways-rl",
        SidewaysLr = "sideways-lr",
    }
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct WritingModes {
    /// `direction`
    pub direction: Property<Direction>,
    /// `writing-mode`
    pub writing_mode: Property<WritingMode>,
}

impl WritingModes {
    /// Registers the family.
    pub fn register(registry: &mut Registry) -> Self {
        let direction = keyword("direction").inherited().presentation_attribute();
        let writing_mode = keyword("writing-mode").inherited().presentation_attribute();
        let keys = Self {
            direction: direction.not_animatable().add(registry).property,
            writing_mode: writing_mode.not_animatable().add(registry).property,
        };
        registry.add_alias("-webkit-writing-mode", "writing-mode");
        keys
    }

    pub(crate) fn is_vertical(self, context: &ComputeContext) -> bool {
        self.mode(context) != WritingMode::HorizontalTb
    }

    /// [Where](https://drafts.csswg.org/css-writing-modes-4/#logical-to-physical) block-start,
    /// block-end, inline-start and inline-end are, counting clockwise from the top.
    pub(crate) fn physical_sides(self, context: &ComputeContext) -> [usize; 4] {
        let (top, right, bottom, left) = (0, 1, 2, 3);
        let mut sides = match self.mode(context) {
            WritingMode::HorizontalTb => [top, bottom, left, right],
            WritingMode::VerticalRl | WritingMode::SidewaysRl => [right, left, top, bottom],
            WritingMode::VerticalLr => [left, right, top, bottom],
            WritingMode::SidewaysLr => [left, right, bottom, top],
        };
        if context.get(self.direction.longhand) == Some(&Direction::Rtl) {
            sides.swap(2, 3);
        }
        sides
    }

    fn mode(self, context: &ComputeContext) -> WritingMode {
        self.writing_mode.or_initial(context.get(self.writing_mode.longhand))
    }
}
