//! Derives [`Effects`] from a style, the kind of element and what its ancestors are.

use swivel_values::computed::BackfaceVisibility;

use super::category::SvgCategory;
use super::{Causes, EffectFlags, Effects, ElementCategory, PaintPhase};
use crate::properties::{Containment, builtin};
use crate::{ComputedStyle, Display, Float, Position};

bitflags::bitflags! {
    /// What an element's ancestors mean for its effects.
    #[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
    pub(crate) struct Surroundings: u8 {
        /// There is no parent.
        const ROOT = 1 << 0;
        const IN_DISPLAY_NONE = 1 << 1;
        /// In `defs` or another element whose content is not drawn in place.
        const UNDRAWN = 1 << 2;
        const IN_FLEX_OR_GRID = 1 << 3;
        const IN_SVG = 1 << 4;
        const IN_SVG_TEXT = 1 << 5;
        /// The parent box has a used `transform-style` of `preserve-3d`.
        const IN_3D_CONTEXT = 1 << 6;

        const OF_PARENT_BOX = Self::IN_FLEX_OR_GRID.bits() | Self::IN_3D_CONTEXT.bits();
    }
}

/// All that an element's effects depend on.
pub(crate) struct Subject<'a> {
    pub(crate) style: &'a ComputedStyle,
    pub(crate) category: ElementCategory,
    pub(crate) surroundings: Surroundings,
    /// The properties being animated, which act as if `will-change` named them.
    ///
    /// <https://drafts.csswg.org/web-animations-1/#side-effects-section>
    pub(crate) animated: Causes,
}

impl Subject<'_> {
    pub(crate) fn effects(&self) -> Effects {
        let display = self.display();
        let mut effects = Effects { display, ..Effects::default() };
        effects.for_children =
            self.surroundings & (Surroundings::IN_DISPLAY_NONE | Surroundings::UNDRAWN);
        if display == Display::None {
            effects.for_children |= Surroundings::IN_DISPLAY_NONE;
        }
        match self.category {
            ElementCategory::Svg(SvgCategory::Viewport) if !self.is_in(Surroundings::IN_SVG) => {
                self.add_css_box(&mut effects);
                effects.for_children -= Surroundings::OF_PARENT_BOX;
                effects.for_children |= Surroundings::IN_SVG;
            }
            ElementCategory::Svg(category) => self.add_svg_content(category, &mut effects),
            _ if self.is_in(Surroundings::IN_SVG) => effects.for_children |= Surroundings::UNDRAWN,
            _ => self.add_css_box(&mut effects),
        }
        effects.flags.set(EffectFlags::STACKING_CONTEXT, !effects.stacking.is_empty());
        effects.phase = PaintPhase::of(effects, self.style);
        effects.is_in_3d_context = self.is_in(Surroundings::IN_3D_CONTEXT);
        effects
    }

    fn is_in(&self, surroundings: Surroundings) -> bool {
        self.surroundings.intersects(surroundings)
    }

    /// <https://drafts.csswg.org/css-display-3/#transformations>
    fn display(&self) -> Display {
        let display = self.style.specified_display();
        let is_root = self.is_in(Surroundings::ROOT);
        match (self.category, display) {
            (ElementCategory::Generated, _) if !self.style.copied(builtin::HAS_CONTENT) => {
                Display::None
            }
            (_, Display::Contents) if is_root => Display::Block,
            _ if is_root
                || self.is_in(Surroundings::IN_FLEX_OR_GRID)
                || self.style.position().is_out_of_flow()
                || self.style.float() != Float::None =>
            {
                display.blockified()
            }
            _ => display,
        }
    }

    fn add_css_box(&self, effects: &mut Effects) {
        let display = effects.display;
        if !effects.for_children.is_empty() {
            return;
        }
        if display == Display::Contents {
            effects.for_children = self.surroundings & Surroundings::OF_PARENT_BOX;
            return;
        }
        effects.for_children.set(Surroundings::IN_FLEX_OR_GRID, display.is_flex_or_grid());

        let position = self.style.position();
        let is_replaced =
            matches!(self.category, ElementCategory::Replaced | ElementCategory::Svg(_));
        let is_item = self.is_in(Surroundings::IN_FLEX_OR_GRID) && !position.is_out_of_flow();
        let is_transformable =
            is_replaced || display != Display::Inline && !display.is_table_column();
        effects.flags = EffectFlags::RENDERED | EffectFlags::CSS_BOX;
        effects.flags.set(EffectFlags::REPLACED, is_replaced);
        effects.flags.set(EffectFlags::POSITIONED, position != Position::Static);
        effects.flags.set(EffectFlags::FLEX_OR_GRID_ITEM, is_item);

        let mut applicable = Causes::all();
        applicable.set(Causes::GEOMETRIC, is_transformable);
        applicable.set(Causes::CONTAINMENT, is_transformable && !display.is_table_row_or_group());
        applicable.set(Causes::Z_INDEX, is_item || position != Position::Static);
        self.add_stacking(applicable, effects);
        self.add_containing_block(applicable, effects);
        if is_transformable {
            self.add_transform(effects);
            self.add_depth(applicable, effects);
        }
    }

    fn add_svg_content(&self, category: SvgCategory, effects: &mut Effects) {
        let in_text = self.is_in(Surroundings::IN_SVG_TEXT);
        let is_drawn = self.is_in(Surroundings::IN_SVG)
            && !matches!(category, SvgCategory::Resource | SvgCategory::Other);
        if !is_drawn {
            effects.for_children |= Surroundings::UNDRAWN;
        }
        effects.flags = EffectFlags::SVG_CONTENT;
        if !in_text && !matches!(category, SvgCategory::TextChild | SvgCategory::Other) {
            self.add_transform(effects);
        }
        if effects.for_children.is_empty() && effects.display != Display::Contents {
            effects.flags |= EffectFlags::RENDERED;
            // Transforms stack CSS boxes only.
            // <https://drafts.csswg.org/css-transforms-1/#transform-rendering>
            effects.stacking = self.causes_among(Causes::GROUPING);
            if category == SvgCategory::ForeignObject {
                effects.stacking |= Causes::FOREIGN_OBJECT;
                effects.containing = Causes::FOREIGN_OBJECT;
                effects.flags |= EffectFlags::CONTAINS_ABSOLUTE | EffectFlags::CONTAINS_FIXED;
            }
        }
        effects.for_children.set(Surroundings::IN_SVG, category != SvgCategory::ForeignObject);
        effects
            .for_children
            .set(Surroundings::IN_SVG_TEXT, in_text || category == SvgCategory::Text);
    }

    /// Those of `relevant` that are set, or announced by `will-change` or an animation.
    fn causes_among(&self, relevant: Causes) -> Causes {
        self.style.causes & relevant
            | Causes::those([
                (Causes::WILL_CHANGE, self.style.will_change().intersects(relevant)),
                (Causes::ANIMATION, self.animated.intersects(relevant)),
            ])
    }

    fn add_stacking(&self, applicable: Causes, effects: &mut Effects) {
        effects.stacking = self.causes_among(applicable);
        if matches!(self.style.position(), Position::Relative | Position::Absolute) {
            effects.stacking -= Causes::POSITION;
        }
        effects.stacking.set(Causes::ROOT, self.is_in(Surroundings::ROOT));
        if effects.stacking.contains(Causes::Z_INDEX) {
            effects.z_index = self.style.copied(builtin::Z_INDEX).unwrap_or(0);
        }
    }

    fn add_containing_block(&self, applicable: Causes, effects: &mut Effects) {
        let mut captures_fixed = Causes::GEOMETRIC | Causes::CONTAINMENT;
        // A filter on the root leaves fixed elements with the viewport.
        // <https://drafts.fxtf.org/filter-effects-1/#FilterProperty>
        captures_fixed.set(Causes::FILTERS, !self.is_in(Surroundings::ROOT));
        effects.containing = self.causes_among(captures_fixed & applicable);
        if effects.containing.is_empty() {
            effects.containing = self.causes_among(Causes::POSITION);
        } else {
            effects.flags |= EffectFlags::CONTAINS_FIXED;
        }
        effects.flags.set(EffectFlags::CONTAINS_ABSOLUTE, !effects.containing.is_empty());
    }

    fn add_transform(&self, effects: &mut Effects) {
        let hides_backface =
            self.style.transforms.backface_visibility() == BackfaceVisibility::Hidden;
        effects.flags |= EffectFlags::TRANSFORMABLE;
        let moves = self.style.causes.intersects(Causes::TRANSFORMS) || self.style.has_motion();
        effects.flags.set(EffectFlags::TRANSFORMED, moves);
        effects.flags.set(EffectFlags::HIDES_BACKFACE, hides_backface);
    }

    /// Perspective and 3D rendering contexts.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#3d-transform-rendering>
    /// <https://drafts.csswg.org/css-transforms-2/#grouping-property-values>
    fn add_depth(&self, applicable: Causes, effects: &mut Effects) {
        let style = self.style;
        let causes = style.causes & applicable;
        let contains_paint = causes.intersects(Causes::CONTAINMENT)
            && (style.copied(builtin::CONTAIN) | style.copied(builtin::CONTENT_VISIBILITY))
                .contains(Containment::PAINT);
        let is_grouped = || {
            (causes | self.animated).intersects(Causes::GROUPING)
                || contains_paint
                || style.overflow_x().is_scrollable() && !self.is_in(Surroundings::ROOT)
                || style.position().is_out_of_flow() && style.copied(builtin::HAS_CLIP)
        };
        effects.flags.set(EffectFlags::CONTAINS_PAINT, contains_paint);
        effects.flags.set(EffectFlags::PERSPECTIVE, causes.contains(Causes::PERSPECTIVE));
        if causes.contains(Causes::TRANSFORM_STYLE) && !is_grouped() {
            effects.flags |= EffectFlags::PRESERVES_3D;
            effects.for_children |= Surroundings::IN_3D_CONTEXT;
        }
    }
}
