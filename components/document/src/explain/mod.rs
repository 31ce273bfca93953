//! Why an element has its transform, its stacking context and its containing block.
//!
//! ```
//! use swivel_document::{Document, Format, Options};
//!
//! let page = "<!DOCTYPE html>
//!     <main style='rotate: 0deg'>
//!     <header id=top style='position: fixed'>";
//! let mut document = Document::parse(page, Format::Html, &Options::new())?;
//! let header = document.dom().element_by_id("top").unwrap();
//!
//! let explanation = document.styled()?.explainer().explain(header).unwrap();
//! let finding = &explanation.findings[0];
//! assert_eq!(finding.code, "fixed-captured");
//! assert_eq!(finding.evidence[0].text, "rotate: 0deg");
//! assert_eq!(finding.evidence[0].location.as_ref().unwrap().line, 2);
//! # Ok::<(), swivel_document::Error>(())
//! ```
//!
//! It is all worked out on request, so styling records nothing for it. The texts quote the
//! document: escape them as any user's text.

mod animations;
mod causes;
mod citation;
mod contest;
mod findings;
mod frame;
mod labels;
mod rules;

use std::cell::OnceCell;
use std::fmt;

use swivel_style::geometry::Geometry;
use swivel_style::{Causes, EffectFlags, ElementId, Engine, Position, Pseudo, Target};
use swivel_values::{Matrix, Property, Rect, Step};

pub use animations::Animation;
pub use causes::{Cause, ContainingBlock};
pub use citation::{Citation, Location, Subject};
pub use contest::{Contest, Declaration, Variable};
pub use findings::{Finding, Related, Severity};
pub use frame::Frame;

use crate::{Dom, Field, Reason, Styled, Summarizer};

/// All that can be said about one element or pseudo-element.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// What it is about.
    pub subject: Subject,
    /// The answers in plain words, the warnings first.
    pub findings: Vec<Finding>,
    /// How each property got its value, in the order of [`Property::ALL`].
    pub properties: Vec<Contest>,
    /// The boxes and the origin, unless the subject has no box that can be transformed.
    pub frame: Option<Frame>,
    /// The factors of `matrix`, from left to right; none unless a transform applies.
    pub steps: Vec<Step>,
    /// The subject's own transformation matrix, origin included.
    pub matrix: Matrix,
    /// From its local space to the viewport.
    pub ctm: Matrix,
    /// What makes it a stacking context; empty if it is none.
    pub stacking_context: Vec<Cause>,
    /// What it is positioned against, if it has a CSS box.
    pub containing_block: Option<ContainingBlock>,
    /// What makes it the containing block of fixed descendants; empty if it is not.
    pub captures_fixed: Vec<Cause>,
    /// The facts that rest on an estimated size.
    pub approximate: Vec<Field>,
    /// Why they do: each reason, with the facts that it reaches.
    pub reasons: Vec<(Reason, Vec<Field>)>,
}

impl Explanation {
    /// The steps as one list of transform functions, without those for the origin.
    pub fn functions(&self) -> String {
        let own = self.steps.iter().filter(|step| step.property() != Property::TransformOrigin);
        own.map(Step::text).collect::<Vec<_>>().join(" ")
    }
}

/// Makes [`Explanation`]s, and remembers what they share. [`Styled::explainer`] gives one.
pub struct Explainer<'a> {
    styled: &'a Styled<'a>,
    dom: &'a Dom,
    engine: &'a Engine,
    geometry: Geometry<'a>,
    summarizer: Summarizer<'a>,
    animations: animations::AnimationsByTarget,
    declaring_ancestors: contest::DeclaringAncestors,
    labels: labels::Labels,
    rule_index: OnceCell<rules::RuleIndex>,
    painted_boxes: OnceCell<Vec<(Target, Rect)>>,
}

impl<'a> Explainer<'a> {
    pub(crate) fn new(styled: &'a Styled<'a>) -> Self {
        Self {
            styled,
            dom: styled.dom(),
            engine: styled.engine(),
            geometry: styled.geometry(),
            summarizer: styled.summarizer(),
            animations: animations::AnimationsByTarget::new(styled),
            declaring_ancestors: contest::DeclaringAncestors::default(),
            labels: labels::Labels::default(),
            rule_index: OnceCell::new(),
            painted_boxes: OnceCell::new(),
        }
    }

    /// `None` for an element that is not in the document, or a pseudo-element without a style.
    pub fn explain(&self, target: impl Into<Target>) -> Option<Explanation> {
        let target = target.into();
        let summary = self.summarizer.summarize(target)?;
        let effects = self.engine.effects(target);
        let contest = |&property| self.contest(target, property, summary.resolved(property));
        let captures = self.has(target, EffectFlags::CONTAINS_FIXED);
        let capturing = if captures { effects.containing_block_causes() } else { Causes::empty() };
        let steps = self.geometry.steps(target);
        let mut explanation = Explanation {
            subject: self.subject(target),
            findings: Vec::new(),
            properties: Property::ALL.iter().map(contest).collect::<Option<_>>()?,
            frame: self.frame(target, &steps),
            steps,
            matrix: summary.matrix(),
            ctm: summary.ctm(),
            stacking_context: self.causes(target, effects.stacking_causes()),
            containing_block: self.containing_block(target),
            captures_fixed: self.causes(target, capturing),
            approximate: summary.approximate().to_vec(),
            reasons: (summary.reasons().into_iter())
                .map(|(reason, fields)| (reason.clone(), fields))
                .collect(),
        };
        explanation.findings = findings::all(self, &explanation);
        Some(explanation)
    }

    /// Those of an element's `::before` and `::after` that are [of interest](Self::is_of_interest)
    /// and have a box.
    pub fn pseudo_elements(&self, element: ElementId) -> impl Iterator<Item = Target> {
        let targets = [Pseudo::Before, Pseudo::After].map(|each| Target::new(element, Some(each)));
        let is_drawn = |&target: &Target| self.has(target, EffectFlags::RENDERED);
        targets.into_iter().filter(is_drawn).filter(|&target| self.is_of_interest(target))
    }

    /// Whether the target is fixed, has a trapped `z-index`, or anything tries to transform it:
    /// with success or without, and in this state or another.
    pub fn is_of_interest(&self, target: impl Into<Target>) -> bool {
        let target = target.into();
        let is_declared =
            |property: &Property| !self.engine.trace(self.dom, target, property.name()).is_empty();
        self.position(target) == Position::Fixed
            || !self.animations.of(target).is_empty()
            || self.animations.motion_of(target).next().is_some()
            || !self.engine.trace(self.dom, target, "offset-path").is_empty()
            || self.has(target, EffectFlags::TRANSFORMED)
            || TRANSFORMING_PROPERTIES.iter().any(is_declared)
            || self.dormant_declarations(target).iter().any(|each| !each.states.is_empty())
            || self.z_index_trap(target).is_some()
    }

    fn has(&self, target: impl Into<Target>, flags: EffectFlags) -> bool {
        self.engine.effects(target).has(flags)
    }

    /// `static` for what has no CSS box.
    fn position(&self, target: Target) -> Position {
        let style = self.engine.style(target).filter(|_| self.has(target, EffectFlags::CSS_BOX));
        style.map_or(Position::Static, |style| style.position())
    }

    /// From the parent up. A pseudo-element's parent is its element.
    fn ancestors(&self, target: Target) -> impl Iterator<Item = ElementId> {
        let owner = target.pseudo().map(|_| target.element());
        let flat = self.engine.flat_tree(self.dom);
        let parent = move |&element: &ElementId| swivel_style::Tree::parent(&flat, element);
        std::iter::successors(owner.or_else(|| parent(&target.element())), parent)
    }
}

impl fmt::Debug for Explainer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Explainer").finish_non_exhaustive()
    }
}

/// The properties that move an element.
const TRANSFORMING_PROPERTIES: [Property; 4] =
    [Property::Translate, Property::Rotate, Property::Scale, Property::Transform];
