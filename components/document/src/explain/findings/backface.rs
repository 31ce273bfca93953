//! Why the wrong face of a flipped card shows.
//!
//! <https://drafts.csswg.org/css-transforms-2/#backface-visibility-property>

use swivel_style::{EffectFlags, ElementId, Target};
use swivel_values::Property;

use super::{Diagnosis, Finding, listed};

const HIDES: EffectFlags = EffectFlags::HIDES_BACKFACE.union(EffectFlags::CSS_BOX);

impl Diagnosis<'_> {
    pub(super) fn turned_away(&self) -> Option<Finding> {
        let (explainer, geometry) = (self.explainer, &self.explainer.geometry);
        if !self.has(EffectFlags::RENDERED) || geometry.is_displayed(self.target) {
            return None;
        }
        let is_hidden =
            |&each: &Target| explainer.has(each, HIDES) && geometry.is_back_facing(each);
        let culprit = self.self_and_ancestors().find(is_hidden)?;
        let who = self.who(culprit);
        let message = format!("It is not displayed: {who} faces away, and hides its back face.");
        let finding = Finding::warning("backface-hidden", message)
            .caused_by(self.transform_causes(culprit))
            .citing(explainer.cite_winner(culprit, Property::BackfaceVisibility.name()));
        Some(match self.lost_turn(culprit) {
            Some((flat, turned)) => self.blame_flattening(finding, flat, turned),
            None => finding,
        })
    }

    /// A finding if the element shows mirrored although it hides its back face.
    pub(super) fn shown_from_behind(&self) -> Option<Finding> {
        let geometry = &self.explainer.geometry;
        if !self.has(HIDES) || !geometry.is_displayed(self.target) {
            return None;
        }
        let (flat, turned) = self.lost_turn(self.target)?;
        let message = "It shows mirrored, although it hides its back face.";
        let finding = Finding::warning("backface-shown", message);
        geometry.is_back_facing(turned).then(|| self.blame_flattening(finding, flat, turned))
    }

    /// The nearest ancestor that flattens `target`, and the nearest from there up that turns in 3D.
    fn lost_turn(&self, target: Target) -> Option<(ElementId, ElementId)> {
        let explainer = self.explainer;
        let boxes =
            explainer.ancestors(target).filter(|&each| explainer.has(each, EffectFlags::CSS_BOX));
        let mut outside =
            boxes.skip_while(|&each| explainer.has(each, EffectFlags::PRESERVES_3D)).peekable();
        let flat = *outside.peek()?;
        let turns = |&each: &ElementId| {
            let [_, _, m13, _, _, _, m23, _, _, _, m33, ..] =
                explainer.geometry.matrix(each).to_3d();
            m13 != 0.0 || m23 != 0.0 || m33 < 0.0
        };
        Some((flat, outside.find(turns)?))
    }

    fn blame_flattening(&self, finding: Finding, flat: ElementId, turned: ElementId) -> Finding {
        let explainer = self.explainer;
        let name = explainer.name(flat);
        let turner = if turned == flat { "that ancestor".into() } else { explainer.name(turned) };
        let (why, causes, advice) = if self.asks_for_depth(flat.into()) {
            let causes = self.grouping_causes(flat.into());
            let why = format!("{} undoes its preserve-3d", listed(&causes));
            let advice =
                format!("Move {} from {name} to a wrapper, or to the faces.", listed(&causes));
            (why, causes, advice)
        } else {
            let advice = format!("Set transform-style: preserve-3d on {name}.");
            ("it lacks preserve-3d".into(), Vec::new(), advice)
        };
        let message = format!(
            "{} Its ancestor {name} flattens it, since {why}, so the turn of {turner} does not count.",
            finding.message
        );
        Finding { message, ..finding }
            .caused_by(causes)
            .advising(advice)
            .relating("flattens", explainer.subject(flat))
    }
}
