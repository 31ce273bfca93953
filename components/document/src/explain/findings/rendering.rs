//! Why a transform does not apply or its element is not seen, and what it does otherwise.

use swivel_style::{Display, EffectFlags, Target};
use swivel_values::Matrix;

use super::{Diagnosis, Finding};
use crate::explain::TRANSFORMING_PROPERTIES;

impl Diagnosis<'_> {
    pub(super) fn rendering(&self) -> Option<Finding> {
        self.undisplayed()
            .or_else(|| self.untransformable())
            .or_else(|| self.drawn_elsewhere())
            .or_else(|| self.singular())
            .or_else(|| self.turned_away())
            .or_else(|| self.out_of_sight())
    }

    /// What the transform comes to, if one applies.
    pub(super) fn outcome(&self) -> Option<Finding> {
        let functions = Some(self.explanation.functions()).filter(|each| !each.is_empty())?;
        let finding = if self.explanation.matrix != Matrix::IDENTITY {
            Finding::note("transformed", format!("It is transformed by {functions}."))
        } else if self.has(EffectFlags::CSS_BOX) {
            let message = format!(
                "{functions} moves nothing, but still makes it a stacking context and the \
                 containing block of fixed descendants."
            );
            Finding::note("identity", message)
        } else {
            Finding::note("identity", format!("{functions} moves nothing."))
        };
        Some(finding.caused_by(self.transform_causes(self.target)))
    }

    /// For when there is nothing else to say.
    pub(super) fn untransformed(&self) -> Finding {
        let contests = TRANSFORMING_PROPERTIES.map(|property| self.contest(property));
        if contests.iter().all(|contest| contest.declarations.is_empty()) {
            let message = "It has no transform of its own: no declaration of transform, \
                           translate, rotate or scale applies in this state and viewport.";
            return Finding::note("no-transform", message);
        }
        let winners = contests.iter().filter_map(|contest| contest.winner());
        Finding::note("no-transform", "It has no transform of its own: the value is none.")
            .citing(winners.map(|winner| winner.citation.clone()))
    }

    /// Whether it has a transform, or would at some time or in another state.
    fn wants_to_move(&self) -> bool {
        let style = self.explainer.engine.style(self.target);
        style.is_some_and(|style| style.transforms().is_transformed() || style.has_motion())
            || TRANSFORMING_PROPERTIES
                .iter()
                .any(|&property| !self.contest(property).animations.is_empty())
            || self.dormant.iter().any(|each| {
                TRANSFORMING_PROPERTIES.contains(&each.property) && each.value != "none"
            })
    }

    pub(super) fn self_and_ancestors(&self) -> impl Iterator<Item = Target> {
        std::iter::once(self.target).chain(self.explainer.ancestors(self.target).map(Target::from))
    }

    /// `it`, or the name of an ancestor.
    pub(super) fn who(&self, target: Target) -> String {
        if target == self.target {
            return "it".into();
        }
        format!("its ancestor {}", self.explainer.name(target.element()))
    }

    fn undisplayed(&self) -> Option<Finding> {
        if self.has(EffectFlags::RENDERED) {
            return None;
        }
        let is_none =
            |&each: &Target| self.explainer.engine.effects(each).display() == Display::None;
        let hidden = self.self_and_ancestors().find(is_none)?;
        let message = format!("It is not rendered: {} has display: none.", self.who(hidden));
        let finding = Finding::warning("not-rendered", message);
        Some(finding.citing(self.explainer.cite_winner(hidden, "display")))
    }

    fn untransformable(&self) -> Option<Finding> {
        let display = self.explainer.engine.effects(self.target).display();
        if !self.wants_to_move()
            || self.has(EffectFlags::TRANSFORMABLE) && display != Display::Contents
        {
            return None;
        }
        let tag = self.explainer.dom.local_name(self.target.element());
        let (why, advice) = match display {
            Display::Contents => (
                "display: contents leaves it no box".into(),
                "Transform its children or its parent.",
            ),
            _ if self.has(EffectFlags::SVG_CONTENT | EffectFlags::RENDERED) => (
                "the parts of an SVG text cannot be transformed".into(),
                "Transform the whole <text>, or use the dx, dy and rotate attributes.",
            ),
            _ if self.has(EffectFlags::SVG_CONTENT) => {
                (format!("an SVG <{tag}> cannot be transformed"), "Transform a <g> or a shape.")
            }
            _ if !self.has(EffectFlags::CSS_BOX) => return None,
            Display::Inline => {
                ("an inline box cannot be transformed".into(), "Give it display: inline-block.")
            }
            _ => ("a table column cannot be transformed".into(), "Transform its cells."),
        };
        let finding =
            Finding::warning("not-transformable", format!("Its transform does nothing: {why}."));
        let display = self.explainer.cite_winner(self.target, "display");
        Some(finding.caused_by(self.transform_causes(self.target)).citing(display).advising(advice))
    }

    fn drawn_elsewhere(&self) -> Option<Finding> {
        let is_undrawn = |&each: &Target| {
            let effects = self.explainer.engine.effects(each);
            !effects.has(EffectFlags::RENDERED) && effects.display() != Display::Contents
        };
        let outermost = self.self_and_ancestors().take_while(is_undrawn).last()?;
        let tag = self.explainer.dom.local_name(outermost.element());
        let message = format!(
            "It is not drawn where it stands: <{tag}> and its content show only through an \
             element that refers to them, if at all."
        );
        Some(Finding::note("drawn-elsewhere", message))
    }

    fn singular(&self) -> Option<Finding> {
        let geometry = &self.explainer.geometry;
        if !self.has(EffectFlags::RENDERED) || geometry.is_displayed(self.target) {
            return None;
        }
        let culprit =
            self.self_and_ancestors().find(|&each| geometry.matrix(each).inverse().is_none())?;
        let message = format!(
            "It is not displayed: {} has a matrix that cannot be inverted, such as a scale of 0.",
            self.who(culprit)
        );
        Some(Finding::warning("singular", message).caused_by(self.transform_causes(culprit)))
    }

    fn out_of_sight(&self) -> Option<Finding> {
        let frame = self.explanation.frame.as_ref().filter(|_| self.has(EffectFlags::CSS_BOX))?;
        let ctm = self.explainer.geometry.box_ctm(self.target);
        let finding = if ctm.map_rect(frame.bounds).is_none() {
            let message = "It is not seen: it comes nearer than the perspective distance, and so lies behind the viewer.";
            Finding::warning("behind-viewer", message)
        } else if ctm.flatten().inverse().is_none() && ctm.inverse().is_some() {
            Finding::warning("edge-on", "It is not seen: it stands edge-on to the viewer.")
        } else {
            return None;
        };
        Some(finding.caused_by(self.transform_causes(self.target)))
    }
}
