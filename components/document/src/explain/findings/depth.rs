//! Why something in 3D looks flat.
//!
//! <https://drafts.csswg.org/css-transforms-2/#grouping-property-values>

use swivel_style::{Causes, EffectFlags, Target};
use swivel_values::Property;
use swivel_values::computed::TransformStyle;

use super::{Diagnosis, Finding, listed};
use crate::explain::Cause;

impl Diagnosis<'_> {
    pub(super) fn depth(&self) -> Vec<Finding> {
        let own = self.flattened(self.target, "Its preserve-3d does nothing");
        let is_3d =
            !self.explanation.matrix.is_2d() && self.explainer.geometry.is_displayed(self.target);
        own.into_iter().chain(is_3d.then(|| self.looks_flat()).flatten()).collect()
    }

    pub(super) fn asks_for_depth(&self, target: Target) -> bool {
        let style = self.explainer.engine.style(target);
        style
            .is_some_and(|style| style.transforms().transform_style() == TransformStyle::Preserve3d)
            && self.explainer.has(target, EffectFlags::TRANSFORMABLE | EffectFlags::CSS_BOX)
    }

    /// If `target` asks for `preserve-3d` in vain.
    fn flattened(&self, target: Target, consequence: &str) -> Option<Finding> {
        let explainer = self.explainer;
        if !self.asks_for_depth(target) || explainer.has(target, EffectFlags::PRESERVES_3D) {
            return None;
        }
        let causes = self.grouping_causes(target);
        let message = format!(
            "{consequence}: with {}, an element flattens its children into its own plane.",
            listed(&causes)
        );
        let finding = Finding::warning("flattened", message)
            .citing(explainer.cite_winner(target, Property::TransformStyle.name()));
        Some(finding.caused_by(causes).advising("Move that to a wrapper, or to the children."))
    }

    pub(super) fn grouping_causes(&self, target: Target) -> Vec<Cause> {
        let explainer = self.explainer;
        let effects = explainer.engine.effects(target);
        let mut grouping = Causes::GROUPING;
        if effects.has(EffectFlags::CONTAINS_PAINT) {
            grouping |= Causes::CONTAIN | Causes::CONTENT_VISIBILITY;
        }
        let mut causes = explainer.causes(target, effects.stacking_causes() & grouping);
        let declared = |name: &str, longhand| {
            let citation = explainer.cite_winner(target, longhand)?;
            Some(Cause { name: name.into(), citation: Some(citation) })
        };
        if explainer.engine.style(target).is_some_and(|style| style.overflow_x().is_scrollable()) {
            causes.extend(
                ["overflow-x", "overflow-y"]
                    .into_iter()
                    .find_map(|each| declared("overflow", each)),
            );
        }
        // The effects do not record `clip` or an animation as what flattens, so blame those only if
        // nothing else was found.
        if causes.is_empty() {
            let clip =
                declared("clip", "clip").filter(|_| explainer.position(target).is_out_of_flow());
            causes =
                clip.map_or_else(|| explainer.causes(target, Causes::ANIMATION), |clip| vec![clip]);
        }
        causes
    }

    fn looks_flat(&self) -> Option<Finding> {
        let explainer = self.explainer;
        if self.has(EffectFlags::SVG_CONTENT) {
            let message = "Its 3D transform is flattened: SVG content has no depth or perspective.";
            let finding = Finding::warning("no-depth-in-svg", message);
            return Some(finding.advising("Transform the outer <svg> or an HTML element."));
        }
        let mut boxes = explainer
            .ancestors(self.target)
            .filter(|&each| explainer.has(each, EffectFlags::CSS_BOX));
        let flat = boxes.find(|&each| !explainer.has(each, EffectFlags::PRESERVES_3D))?;
        let name = explainer.name(flat);
        let in_vain = format!("The preserve-3d of its ancestor {name} does nothing");
        if let Some(finding) = self.flattened(flat.into(), &in_vain) {
            return Some(finding.relating("flattens", explainer.subject(flat)));
        }
        if explainer.gives_depth(flat) || has_perspective(self.explanation.matrix.to_3d()) {
            return None;
        }
        let Some(stage) = boxes.find(|&each| explainer.gives_depth(each)) else {
            return Some(self.without_perspective());
        };
        let message = format!(
            "Its 3D transform looks flat: the depth that {} sets up does not reach through {name}.",
            explainer.name(stage)
        );
        let depth = Causes::PERSPECTIVE | Causes::TRANSFORM_STYLE;
        let causes =
            explainer.causes(stage, explainer.engine.effects(stage).stacking_causes() & depth);
        let advice = "Set transform-style: preserve-3d on every element in between.";
        Some(
            Finding::warning("flat-ancestor", message)
                .caused_by(causes)
                .advising(advice)
                .relating("flattens", explainer.subject(flat)),
        )
    }

    fn without_perspective(&self) -> Finding {
        const ADVICE: &str =
            "Set perspective on its parent, or begin its transform with perspective().";
        let finding = if self.has(EffectFlags::PERSPECTIVE) {
            let message = "Its 3D transform looks flat: its perspective is for its children only.";
            let citation = self.explainer.cite_winner(self.target, Property::Perspective.name());
            Finding::warning("no-perspective", message).citing(citation)
        } else {
            Finding::note("no-perspective", "Its 3D transform looks flat: no perspective applies.")
        };
        finding.advising(ADVICE)
    }
}

fn has_perspective(matrix: [f64; 16]) -> bool {
    [matrix[3], matrix[7], matrix[11]] != [0.0; 3]
}
