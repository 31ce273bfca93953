//! Stacking contexts and containing blocks, traced back to declarations.

use swivel_style::{Causes, EffectFlags, ElementId, Position, Target};

use super::{Citation, Explainer, Subject};

/// One reason for a stacking context or a containing block.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cause {
    /// The name of a property, or else `animation`, `root` or `foreign-object`.
    pub name: String,
    /// The declaration or animation behind it.
    pub citation: Option<Citation>,
}

/// What an element is positioned against.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ContainingBlock {
    /// The ancestor that forms it. `None` is the viewport or the initial containing block.
    pub ancestor: Option<Subject>,
    /// Why it is this one, in words.
    pub reason: &'static str,
    /// What makes the ancestor contain an absolute or fixed element.
    pub causes: Vec<Cause>,
}

impl Explainer<'_> {
    pub(super) fn causes(&self, target: impl Into<Target>, causes: Causes) -> Vec<Cause> {
        let target = target.into();
        let cause = |(flag, cause): (&str, Causes)| {
            let name = flag.to_ascii_lowercase().replace('_', "-");
            let winner = |name| self.cite_winner(target, name);
            let citation = match cause {
                Causes::MASK => winner("mask-image").or_else(|| winner("mask-border-source")),
                Causes::ANIMATION => {
                    winner("animation-name").or_else(|| winner("transition-duration"))
                }
                _ => self.cite_applied_animation(target, &name).or_else(|| winner(&name)),
            };
            Cause { name, citation }
        };
        causes.iter_names().map(cause).collect()
    }

    pub(super) fn containing_block(&self, target: Target) -> Option<ContainingBlock> {
        if !self.has(target, EffectFlags::CSS_BOX) {
            return None;
        }
        let (ancestor, position) = (self.geometry.containing_block(target), self.position(target));
        let reason = match (position, ancestor) {
            (Position::Fixed, None) => "the viewport, since no ancestor captures fixed elements",
            (Position::Fixed, Some(_)) => "the nearest ancestor that captures fixed elements",
            (Position::Absolute, None) => {
                "the initial containing block, since no ancestor is positioned or transformed"
            }
            (Position::Absolute, Some(_)) => "the nearest ancestor that captures absolute elements",
            (_, None) => "the initial containing block, since this is the root",
            (_, Some(_)) => "the nearest block around it, since it is neither absolute nor fixed",
        };
        let capturer = ancestor.filter(|_| position.is_out_of_flow());
        Some(ContainingBlock {
            ancestor: ancestor.map(|ancestor| self.subject(ancestor)),
            reason,
            causes: capturer.map_or_else(Vec::new, |each| self.capture_causes(each, position)),
        })
    }

    /// Why `ancestor` contains descendants with this `position`.
    pub(super) fn capture_causes(&self, ancestor: ElementId, position: Position) -> Vec<Cause> {
        let mut causes = self.engine.effects(ancestor).containing_block_causes();
        if position == Position::Absolute && self.has(ancestor, EffectFlags::POSITIONED) {
            causes |= Causes::POSITION;
        }
        self.causes(ancestor, causes)
    }
}
