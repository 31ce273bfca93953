//! Why an element turns or scales around a point other than its own centre.

use swivel_style::{Animator, EffectFlags, ElementId, Influence, Origin, TracedAnimation};
use swivel_values::Property;
use swivel_values::computed::TransformBox;

use super::{Diagnosis, Finding, Severity, coordinates};
use crate::Dom;
use crate::explain::Frame;

/// Points this close, as a share of the element's size, look the same.
const NEARBY: f64 = 0.01;

impl Diagnosis<'_> {
    pub(super) fn pivot(&self) -> Option<Finding> {
        let frame = self.explanation.frame.as_ref().filter(|_| self.has(EffectFlags::RENDERED))?;
        let pivot = frame.pivot.or_else(|| self.may_turn().then_some(frame.origin))?;
        let (bounds, centre) = (frame.bounds, frame.bounds.center());
        let tolerance = NEARBY * bounds.width().max(bounds.height());
        let around = format!("It rotates and scales around {}", coordinates(pivot));
        if pivot.distance_to(centre) <= tolerance {
            return Some(Finding::note("pivot", format!("{around}, which is its own centre.")));
        }
        let off_centre = format!("{around}, not around its own centre at {}", coordinates(centre));
        if pivot.distance_to(frame.origin) > tolerance {
            let message = format!("{off_centre}: the transform list itself shifts the point.");
            return Some(Finding::note("pivot", message));
        }
        let is_outside = !bounds.inflate(tolerance, tolerance).to_box2d().contains_inclusive(pivot);
        let winners = [Property::TransformOrigin, Property::TransformBox]
            .map(|property| self.contest(property).winner().map(|each| each.citation.clone()));
        let finding = match self.svg_trap(frame, is_outside) {
            Some((severity, why, advice)) => {
                Finding::new(severity, "svg-origin", format!("{off_centre}: {why}."))
                    .advising(advice)
            }
            None => Finding::note("pivot", format!("{off_centre}.")),
        };
        Some(finding.citing(winners.into_iter().flatten()))
    }

    /// How SVG's defaults differ from what HTML has taught the author.
    fn svg_trap(
        &self,
        frame: &Frame,
        is_outside: bool,
    ) -> Option<(Severity, &'static str, &'static str)> {
        const BOTH: &str = "For its centre, set transform-box: fill-box; transform-origin: center.";
        if !self.has(EffectFlags::SVG_CONTENT) {
            return None;
        }
        let origin = self.contest(Property::TransformOrigin);
        let is_default =
            origin.winner().is_some_and(|each| each.traced.origin() == Origin::UserAgent);
        let severity = if is_outside { Severity::Warning } else { Severity::Note };
        match frame.reference {
            TransformBox::ViewBox if is_default => Some((
                severity,
                "in SVG the origin is by default the point 0 0 of the coordinate system",
                BOTH,
            )),
            TransformBox::ViewBox if origin.computed.contains('%') => Some((
                Severity::Warning,
                "in SVG, transform-origin refers to the whole viewport and not to the shape",
                "To measure it on the shape, set transform-box: fill-box.",
            )),
            TransformBox::ViewBox => None,
            _ => is_default.then_some((
                Severity::Warning,
                "in SVG the origin is by default the top left corner of the reference box",
                "For its centre, set transform-origin: center.",
            )),
        }
    }

    /// Whether an animation may rotate or scale the element around its origin at another time.
    fn may_turn(&self) -> bool {
        let may_turn = |animation: &TracedAnimation| match animation.animator {
            _ if animation.influence == Influence::Overridden => false,
            Animator::Element(element) => turns_around_origin(self.explainer.dom, element),
            _ => matches!(
                animation.property,
                Property::Transform | Property::Rotate | Property::Scale
            ),
        };
        self.explainer.animations.of(self.target).iter().any(may_turn)
    }
}

/// Whether an `animateTransform` scales, or rotates without naming a centre.
fn turns_around_origin(dom: &Dom, animation: ElementId) -> bool {
    let lists = ["values", "from", "to", "by"]
        .into_iter()
        .filter_map(|name| dom.attribute(animation, name));
    let mut values = lists.flat_map(|list| list.split(';'));
    match dom.attribute(animation, "type") {
        Some("scale") => true,
        Some("rotate") => values.all(|value| !value.trim().contains([' ', ','])),
        _ => false,
    }
}
