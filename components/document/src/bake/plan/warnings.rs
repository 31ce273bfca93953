//! Says what a plan does not achieve.

use std::collections::BTreeSet;

use super::Plan;
use crate::bake::property::{PropertyGroup, unprefixed};
use crate::bake::smil::AnimatedAttribute;
use crate::bake::snapshot::Snapshot;
use crate::{ElementId, Warning};

/// How many animated properties one warning names.
const MOST_NAMES: usize = 8;

impl Plan {
    pub(in crate::bake) fn into_warnings(self, snapshot: &Snapshot<'_>) -> Vec<Warning> {
        let overriding = [true, false].map(|is_linked| self.overriding(snapshot, is_linked));
        let animating = still_animating(snapshot);
        self.warnings.into_iter().chain(overriding.into_iter().flatten()).chain(animating).collect()
    }

    /// One warning for all the elements that override a linked sheet, or for all the others.
    fn overriding(&self, snapshot: &Snapshot<'_>, is_linked: bool) -> Option<Warning> {
        let elements = self.overrides.iter().filter(|(_, it)| it.is_against_linked == is_linked);
        let others = match elements.clone().count().checked_sub(1)? {
            0 => String::new(),
            count => format!(", like {count} more"),
        };
        let what = if is_linked {
            "a declaration in another file"
        } else {
            "what has to stay in this file"
        };
        let predicate = format!("is baked, but its style attribute must override {what}{others}");
        Some(snapshot.warning(*elements.min_by_key(|&(element, _)| element)?.0, &predicate))
    }
}

/// Whoever gives a time wants one frame, and may not know that only transforms are folded.
fn still_animating(snapshot: &Snapshot<'_>) -> Option<Warning> {
    let analysis = snapshot.analysis;
    if !analysis.has_time || analysis.is_still {
        return None;
    }
    let (mut names, mut first) = (BTreeSet::new(), None);
    let mut note = |element: ElementId, name| {
        first = Some(element.min(first.unwrap_or(element)));
        names.insert(name);
    };
    for animation in &analysis.smil.animations {
        let Some(target) = animation.target else { continue };
        match &animation.attribute {
            AnimatedAttribute::Other(name) if name.is_empty() => {}
            AnimatedAttribute::Other(name) => note(target, &**name),
            AnimatedAttribute::Motion => note(target, "motion"),
            _ if snapshot.is_left_alone(target) => note(target, "transform"),
            _ => {}
        }
    }
    for element in snapshot.dom.elements() {
        let blocks = analysis.blocks.of(element).iter();
        let keyframes = blocks.filter(|it| analysis.css.blocks[it.block].keyframes.is_some());
        for declaration in analysis.css.declarations(keyframes) {
            match declaration.group {
                PropertyGroup::Animation => {}
                PropertyGroup::Transform(_) if !snapshot.is_left_alone(element) => {}
                _ => note(element, unprefixed(declaration.source.name())),
            }
        }
    }
    let mut listed: Vec<_> =
        names.iter().take(MOST_NAMES).map(|name| format!("`{name}`")).collect();
    listed.extend((names.len() > MOST_NAMES).then(|| "others".into()));
    let message = format!(
        "the file goes on animating {}, which a static renderer ignores; --still freezes everything",
        listed.join(", ")
    );
    Some(Warning::new(message).on_line(snapshot.dom.line(first?)))
}
