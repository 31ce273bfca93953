//! Why an element that `translate(-50%, -50%)` centres jumps: another value replaces the whole list.

use swivel_style::{Animator, Influence};
use swivel_values::{Context, Property, Rect, Size, SpecifiedValue, Transforms};

use super::{Diagnosis, Finding};
use crate::explain::{Citation, Contest};

impl Diagnosis<'_> {
    pub(super) fn animations_that_uncentre(&self) -> Vec<Finding> {
        let explainer = self.explainer;
        let composition = explainer.cite_winner(self.target, "animation-composition");
        if composition
            .is_some_and(|each| each.text.contains("add") || each.text.contains("accumulate"))
        {
            return Vec::new();
        }
        let animations = explainer.animations.of(self.target).iter();
        let findings = animations
            .filter(|each| each.influence != Influence::Overridden)
            .filter_map(|traced| {
                let Animator::Keyframes(name) = &traced.animator else { return None };
                let keyframes = explainer.keyframe_values(name, traced.property);
                let (_, keyframe) = keyframes
                    .into_iter()
                    .find(|(value, _)| self.uncentres(traced.property, value))?;
                let animation = explainer.animation(traced);
                let when = format!("while {} runs or fills", animation.name);
                let finding =
                    self.uncentred("animation-drops-translate", traced.property, &when, keyframe)?;
                Some(finding.citing(animation.citation))
            });
        findings.collect()
    }

    /// Whether `value` lacks a shift by a share of the element's size that the winner has.
    pub(super) fn uncentres(&self, property: Property, value: &str) -> bool {
        let declared =
            declared_value(self.contest(property)).and_then(|text| shifts(property, &text));
        declared.zip(shifts(property, value)).is_some_and(|(declared, other)| {
            declared
                .into_iter()
                .zip(other)
                .any(|(declared, other)| is_half(declared) && other.abs() < 1e-3)
        })
    }

    pub(super) fn uncentred(
        &self,
        code: &'static str,
        property: Property,
        when: &str,
        replacement: Citation,
    ) -> Option<Finding> {
        let winner = self.contest(property).winner()?;
        let message = format!(
            "It jumps out of place {when}: that replaces the whole {property}, and so wipes out the \
             translation that centres it."
        );
        let advice = match property {
            Property::Transform => {
                "Centre it with the translate property, such as translate: -50% -50%, or repeat the \
                 translate() in each value of transform."
            }
            _ => "Repeat the centring in each value, such as calc(-50% + 10px).",
        };
        let finding = Finding::warning(code, message);
        Some(finding.citing([winner.citation.clone(), replacement]).advising(advice))
    }
}

fn is_half(share: f64) -> bool {
    (share.abs() - 0.5).abs() < 1e-3
}

/// The winner's value, with the variables filled in that have no fallback.
fn declared_value(contest: &Contest) -> Option<String> {
    let mut text = contest.winner()?.traced.text().split_once(':')?.1.to_owned();
    for variable in &contest.variables {
        text = text
            .replace(&format!("var({})", variable.name), variable.value.as_deref().unwrap_or(""));
    }
    Some(text)
}

/// By what share of its width and height a value moves the centre of a box.
fn shifts(property: Property, value: &str) -> Option<[f64; 2]> {
    const SIDE: f64 = 100.0;
    let value = value.split('!').next()?;
    let mut transforms = Transforms::default();
    transforms.set(SpecifiedValue::parse_str(property, value).ok()?.compute(&Context::default()));
    let shift = |side| {
        let bounds = Rect::from_size(Size::splat(side));
        Some(transforms.matrix(bounds).map_point(bounds.center())? - bounds.center())
    };
    Some(((shift(SIDE)? - shift(0.0)?) / SIDE).to_array())
}
