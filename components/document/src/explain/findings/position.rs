//! Why a fixed or absolute element is not where its author expects it.

use swivel_style::{Animator, EffectFlags, ElementId, Influence, Position, TracedAnimation};

use super::{Diagnosis, Finding, listed};
use crate::explain::TRANSFORMING_PROPERTIES;
use crate::explain::citation::has_won;

/// How many of the further ancestors that would capture the element are named.
const MOST_FURTHER_ANCESTORS: usize = 3;

impl Diagnosis<'_> {
    pub(super) fn position(&self) -> Vec<Finding> {
        let block = self.explainer.geometry.containing_block(self.target);
        match (self.explainer.position(self.target), block) {
            (Position::Fixed, Some(_)) => self.fixed_captured(),
            (Position::Fixed, None) => self.fixed_to_viewport(),
            (Position::Absolute, Some(block)) => {
                self.fixed_overridden().into_iter().chain(self.absolute_captured(block)).collect()
            }
            _ => self.fixed_overridden().into_iter().collect(),
        }
    }

    fn fixed_captured(&self) -> Vec<Finding> {
        let explainer = self.explainer;
        let captures = |&ancestor: &ElementId| explainer.has(ancestor, EffectFlags::CONTAINS_FIXED);
        let finding = |(further, ancestor)| {
            let name = explainer.name(ancestor);
            let causes = explainer.capture_causes(ancestor, Position::Fixed);
            let why = listed(&causes);
            let finding = if further == 0 {
                let message = format!(
                    "It is not fixed to the viewport: its ancestor {name} captures it because of \
                     {why}, so it is placed in that ancestor and scrolls with it."
                );
                Finding::warning("fixed-captured", message)
                    .advising("Move it out of that ancestor, or remove the cause.")
            } else {
                let message = format!("Further up, {name} would capture it too, because of {why}.");
                Finding::warning("fixed-captured-further-up", message)
            };
            finding.caused_by(causes).relating("captures", explainer.subject(ancestor))
        };
        let capturers = explainer.ancestors(self.target).filter(captures);
        capturers.take(1 + MOST_FURTHER_ANCESTORS).enumerate().map(finding).collect()
    }

    fn fixed_to_viewport(&self) -> Vec<Finding> {
        let explainer = self.explainer;
        let message = "It is fixed to the viewport: no ancestor captures it.";
        let fixed =
            Finding::note("fixed", message).citing(explainer.cite_winner(self.target, "position"));
        let would_capture = |animation: &&TracedAnimation| {
            animation.influence == Influence::NoClock
                && matches!(animation.animator, Animator::Keyframes(_))
                && TRANSFORMING_PROPERTIES.contains(&animation.property)
                && explainer
                    .has(animation.target, EffectFlags::TRANSFORMABLE | EffectFlags::CSS_BOX)
        };
        let mut animations =
            explainer.ancestors(self.target).flat_map(|each| explainer.animations.of(each));
        let Some(traced) = animations.find(would_capture) else { return vec![fixed] };
        let animation = explainer.animation(traced);
        let message = format!(
            "It is fixed to the viewport only while animations are off: {} on its ancestor {} \
             sets {}, and so captures it for as long as it runs or fills.",
            animation.name,
            explainer.name(traced.target.element()),
            traced.property,
        );
        let finding = Finding::warning("fixed-captured-by-animation", message)
            .relating("captures", explainer.subject(traced.target));
        vec![finding.citing(animation.citation).advising(
            "Move it out of that ancestor, or let the animation end without filling forwards.",
        )]
    }

    fn fixed_overridden(&self) -> Option<Finding> {
        let explainer = self.explainer;
        let traced = explainer.engine.trace(explainer.dom, self.target, "position");
        let declarations = explainer.declarations(self.target, &traced);
        let is_fixed = |text: &str| {
            let mut words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '-');
            words.any(|word| word.eq_ignore_ascii_case("fixed"))
        };
        let winner = declarations.iter().find(|each| has_won(each.traced.fate()))?;
        let loser = declarations.iter().find(|each| is_fixed(each.traced.text()))?;
        let message = format!("It is not fixed: position: fixed loses, as {}.", loser.reason);
        let citations = [loser, winner].map(|each| each.citation.clone());
        (!is_fixed(winner.traced.text()))
            .then(|| Finding::warning("fixed-overridden", message).citing(citations))
    }

    fn absolute_captured(&self, block: ElementId) -> Option<Finding> {
        if self.explainer.has(block, EffectFlags::POSITIONED) {
            return None;
        }
        let causes = self.explainer.capture_causes(block, Position::Absolute);
        let message = format!(
            "It is placed in {}, which is not positioned but captures it because of {}.",
            self.explainer.name(block),
            listed(&causes),
        );
        Some(
            Finding::note("absolute-captured", message)
                .caused_by(causes)
                .relating("captures", self.explainer.subject(block)),
        )
    }
}
