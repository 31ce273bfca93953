//! Why a `z-index` does not lift its element.
//!
//! <https://drafts.csswg.org/css-position-4/#painting-order>

use swivel_style::{Causes, EffectFlags, ElementId, Target, Tree};
use swivel_values::Rect;

use super::{Diagnosis, Finding, listed};
use crate::explain::Explainer;

/// How many of the boxes in front of an element are examined for one that hides it.
const MOST_OVERLAPS: usize = 256;

/// An element whose `z-index` would put it in front of another, but for a stacking context.
pub(in crate::explain) struct Trap {
    /// The outermost stacking context that holds the element and not the cover.
    context: ElementId,
    cover: Target,
    /// The `z-index` with which the cover competes against that context.
    cover_level: i32,
}

impl Explainer<'_> {
    pub(in crate::explain) fn z_index_trap(&self, target: Target) -> Option<Trap> {
        let z_index = self.engine.effects(target).z_index().filter(|&z_index| z_index > 0)?;
        let contexts: Vec<_> = self.stacking_contexts(target).collect();
        let nearest = *contexts.first()?;
        let bounds = self.geometry.client_rect(target)?;
        let in_front = self.painted_boxes().iter().skip_while(|&&(each, _)| each != target);
        let overlapping = in_front.filter(|(_, rect)| rect.intersects(&bounds));
        let outside = overlapping.filter(|(each, _)| !self.dom.contains(nearest, each.element()));
        outside.take(MOST_OVERLAPS).find_map(|&(cover, _)| {
            let is_apart = |&each: &ElementId| !self.dom.contains(each, cover.element());
            let context = contexts.iter().copied().take_while(is_apart).last()?;
            let rivals = self.stacking_contexts(cover);
            let rival = rivals.take_while(|&each| !self.dom.contains(each, context)).last();
            let cover_level =
                self.engine.effects(rival.map_or(cover, Target::from)).z_index().unwrap_or(0);
            (cover_level < z_index && self.draws(cover)).then_some(Trap {
                context,
                cover,
                cover_level,
            })
        })
    }

    /// The ancestors that are stacking contexts, from the nearest up, without the root.
    fn stacking_contexts(&self, target: Target) -> impl Iterator<Item = ElementId> {
        self.ancestors(target).filter(|&each| {
            self.has(each, EffectFlags::STACKING_CONTEXT) && self.dom.parent(each).is_some()
        })
    }

    /// The CSS boxes from back to front, with their client rectangles.
    fn painted_boxes(&self) -> &[(Target, Rect)] {
        self.painted_boxes.get_or_init(|| {
            let order = self.geometry.paint_order().into_iter();
            let boxes = order.filter(|&each| self.has(each, EffectFlags::CSS_BOX));
            boxes.filter_map(|each| Some((each, self.geometry.client_rect(each)?))).collect()
        })
    }

    /// Whether a box shows something of its own, as a mere wrapper does not.
    fn draws(&self, target: Target) -> bool {
        let element = target.element();
        let has_words =
            || self.dom.has_text(element) && !self.dom.child_text(element).trim().is_empty();
        self.engine.style(target).is_some_and(|style| style.is_visible() && style.opacity() > 0.0)
            && (target.pseudo().is_some()
                || self.has(target, EffectFlags::REPLACED)
                || has_words()
                || self.declares_background(element))
    }
}

impl Diagnosis<'_> {
    pub(super) fn stacking(&self) -> Option<Finding> {
        let explainer = self.explainer;
        let declaration = explainer.cite_winner(self.target, "z-index")?;
        let effects = explainer.engine.effects(self.target);
        let applies = effects.stacking_causes().contains(Causes::Z_INDEX);
        let finding = match effects.z_index().filter(|_| applies) {
            None => self.ignored_z_index(&declaration.text)?,
            Some(z_index) => match explainer.z_index_trap(self.target) {
                Some(trap) => self.trapped(z_index, &trap),
                None => self.confined(z_index)?,
            },
        };
        Some(finding.citing([declaration]))
    }

    fn ignored_z_index(&self, declaration: &str) -> Option<Finding> {
        let is_ignored = self.has(EffectFlags::CSS_BOX)
            && !self.has(EffectFlags::POSITIONED)
            && !self.has(EffectFlags::FLEX_OR_GRID_ITEM)
            && declaration.contains(|c: char| matches!(c, '1'..='9'));
        let message = "Its z-index does nothing: it is neither positioned nor a flex or grid item.";
        is_ignored.then(|| {
            Finding::warning("z-index-ignored", message).advising("Give it position: relative.")
        })
    }

    fn trapped(&self, z_index: i32, &Trap { context, cover, cover_level }: &Trap) -> Finding {
        let explainer = self.explainer;
        let effects = explainer.engine.effects(context);
        let causes = explainer.causes(context, effects.stacking_causes());
        let (name, cover_name) = (explainer.name(context), explainer.name(cover));
        let message = format!(
            "Its z-index of {z_index} is trapped: its ancestor {name} is a stacking context because \
             of {}. All that is in it lies at level {}, so {cover_name} covers it.",
            listed(&causes),
            effects.z_index().unwrap_or(0),
        );
        let position =
            if effects.has(EffectFlags::POSITIONED) { "" } else { "position: relative; " };
        let advice = format!(
            "Give {name} {position}z-index: {}, remove the cause, or move the element out of it.",
            cover_level.max(0).saturating_add(1)
        );
        Finding::warning("z-index-trapped", message)
            .caused_by(causes)
            .advising(advice)
            .relating("confines", explainer.subject(context))
            .relating("covers", explainer.subject(cover))
    }

    /// An author who gives an ancestor a `z-index` means it to be a stacking context.
    fn confined(&self, z_index: i32) -> Option<Finding> {
        let explainer = self.explainer;
        let context = explainer.stacking_contexts(self.target).next().filter(|_| z_index != 0)?;
        let causes = explainer.engine.effects(context).stacking_causes();
        if causes.intersects(Causes::Z_INDEX | Causes::ISOLATION) {
            return None;
        }
        let causes = explainer.causes(context, causes);
        let behind =
            if z_index < 0 { " It cannot go behind that ancestor's background." } else { "" };
        let message = format!(
            "Its z-index counts only inside {}, which is a stacking context because of {}.{behind}",
            explainer.name(context),
            listed(&causes),
        );
        Some(
            Finding::note("z-index-confined", message)
                .caused_by(causes)
                .relating("confines", explainer.subject(context)),
        )
    }
}
