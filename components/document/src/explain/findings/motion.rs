//! Where a motion path puts an element, and why one does not.

use swivel_style::{EffectFlags, Fate, Influence, TracedMotion};
use swivel_values::computed::OffsetPath;

use super::{Diagnosis, Finding, coordinates};
use crate::explain::Citation;

/// The longhands that do nothing without `offset-path`.
const DEPENDENTS: [&str; 4] =
    ["offset-distance", "offset-rotate", "offset-anchor", "offset-position"];

impl Diagnosis<'_> {
    pub(super) fn motion(&self) -> Vec<Finding> {
        let animations = self.explainer.animations.motion_of(self.target);
        let mut findings = Vec::from_iter(self.invalid_offset_path());
        findings.extend(self.offset());
        findings.extend(animations.map(|traced| self.animate_motion(traced)));
        findings
    }

    fn cite_all(&self, names: &[&str]) -> Vec<Citation> {
        names.iter().filter_map(|name| self.explainer.cite_winner(self.target, name)).collect()
    }

    fn invalid_offset_path(&self) -> Option<Finding> {
        let explainer = self.explainer;
        let traced = explainer.engine.trace(explainer.dom, self.target, "offset-path");
        traced.iter().find_map(|declaration| {
            let (Fate::Invalid(why) | Fate::WonButInvalid(why)) = declaration.fate() else {
                return None;
            };
            let message = format!("A declaration of its motion path is invalid: {why}.");
            Some(
                Finding::warning("invalid", message)
                    .citing([explainer.cite(self.target, declaration)]),
            )
        })
    }

    fn offset(&self) -> Option<Finding> {
        let style = self.explainer.engine.style(self.target)?;
        let (path, dependents) = (self.cite_all(&["offset-path"]), self.cite_all(&DEPENDENTS));
        let shape = || self.explainer.geometry.offset_path_shape(self.target);
        match style.offset_path() {
            // `offset: none` and `all` reset every longhand on purpose, so that is no mistake.
            OffsetPath::None if dependents.iter().all(|each| path.contains(each)) => None,
            OffsetPath::None => {
                let message = "It is on no motion path: offset-path is none, and the other offset \
                               properties do nothing without it.";
                Some(Finding::warning("no-offset-path", message).citing(path).citing(dependents))
            }
            _ if !self.has(EffectFlags::TRANSFORMED) => None,
            OffsetPath::Url(..) if shape().is_none() => {
                let message = "Its offset-path names no SVG shape of this document, so its anchor \
                               stays at the top left corner of its own space.";
                let advice = "Use url(#id) with the id of a path, circle, rect or other shape.";
                Some(Finding::warning("offset-path-missing", message).citing(path).advising(advice))
            }
            _ => Some(self.on_path()?.citing(path).citing(dependents)),
        }
    }

    fn on_path(&self) -> Option<Finding> {
        let (style, frame) =
            (self.explainer.engine.style(self.target)?, self.explanation.frame.as_ref()?);
        let anchor = style.offset_anchor().position().map(|at| at.resolve(frame.reference_box));
        let anchor = anchor.unwrap_or(frame.origin);
        let message = format!(
            "It is {} along its offset-path, with its point {} on the path.",
            style.offset_distance(),
            coordinates(anchor),
        );
        let finding = Finding::note("offset-path", message);
        let is_beside_path = self.has(EffectFlags::SVG_CONTENT)
            && !frame.bounds.to_box2d().contains_inclusive(anchor);
        Some(match is_beside_path {
            true => finding.advising(
                "That point is outside the shape, which therefore travels beside the path. For its \
                 centre, set transform-box: fill-box; transform-origin: center.",
            ),
            false => finding,
        })
    }

    fn animate_motion(&self, traced: &TracedMotion) -> Finding {
        let finding = match traced.influence {
            Influence::NoClock => {
                let message = "<animateMotion> moves it along a path, which is left out here.";
                Finding::note("animate-motion", message).advising("Give a time with --time.")
            }
            Influence::Applied => Finding::note(
                "animate-motion",
                "<animateMotion> moves the origin of its user space along a path, outside its transform.",
            ),
            _ => {
                Finding::note("animate-motion", "Its <animateMotion> is not running at this time.")
            }
        };
        finding.citing([self.explainer.cite_element(traced.animation)])
    }
}
