//! Finds out what each element folds to, or why it must stay as it is.

mod applied;
mod copies;
mod hazards;
mod shake;

use std::sync::Arc;

use swivel_dom::XmlSource;
use swivel_style::{ComputedStyle, EffectFlags};

use super::css::{Css, Declaration, Match, Matches};
use super::fold::Folding;
use super::reach::reach;
use super::smil::{Smil, Subject};
use super::{Baker, Obstacle, TransformAttribute};
use crate::{Document, Dom, ElementId, Error, Warning};
use copies::Expanded;

/// What is known of one element.
pub(super) struct Finding {
    pub(super) folding: Folding,
    pub(super) style: Option<Arc<ComputedStyle>>,
    is_transformable: bool,
    /// Its rules, its style attribute and the `@keyframes` that these name.
    pub(super) blocks: Vec<Match>,
}

pub(super) struct Survey {
    /// The tree as it was loaded.
    pub(super) dom: Dom,
    pub(super) css: Css,
    pub(super) matches: Matches,
    pub(super) smil: Smil,
    findings: Vec<Finding>,
    /// The pairs of elements of which one inherits a transform property from the other.
    ties: Vec<(ElementId, ElementId)>,
}

impl Survey {
    pub(super) fn new(
        document: Document,
        source: &XmlSource<'_>,
        &Baker { time, has_fixed_viewport, .. }: &Baker,
    ) -> Result<Self, Error> {
        let dom = document.dom().clone();
        let css = Css::collect(&dom, document.sheets(), time.is_some());
        let (matches, smil) = (css.matches(&dom), Smil::find(&dom));
        let mut expanded = Expanded::new(document, &smil, time)?;
        let foldings = expanded.fold_all()?;
        let blocks = applied::blocks(&dom, &css, &matches, &expanded);
        let merged = expanded.merge(&foldings);
        let styled = expanded.document.styled()?;
        let finding = |(index, (folding, blocks))| {
            let element = ElementId::new(index as u32);
            let is_transformable = styled.engine().effects(element).has(EffectFlags::TRANSFORMABLE);
            Finding {
                folding,
                style: styled.engine().style(element).cloned(),
                is_transformable,
                blocks,
            }
        };
        let findings = merged.into_iter().zip(blocks).enumerate().map(finding).collect();
        let mut survey = Self { dom, css, matches, smil, findings, ties: Vec::new() };

        let hazards = hazards::find(&survey, source, time.is_some());
        survey.ties = expanded.with_parents(&hazards.inheriting);
        let shaken =
            shake::unsteady_elements(expanded, foldings, &hazards.changes, has_fixed_viewport)?;
        for (element, obstacle) in hazards.obstacles.into_iter().chain(shaken) {
            survey.block(element, obstacle);
        }
        survey.follow_ties();
        Ok(survey)
    }

    pub(super) fn finding(&self, element: ElementId) -> &Finding {
        &self.findings[element.index()]
    }

    /// Whether an element's transform attribute is to be all that transforms it.
    pub(super) fn is_baked(&self, element: ElementId) -> bool {
        let finding = self.finding(element);
        finding.folding.is_ok() && finding.is_transformable && self.dom.is_svg(element)
    }

    /// The attribute that a baked element gets, if it is transformed.
    pub(super) fn attribute(&self, element: ElementId) -> Option<TransformAttribute> {
        self.finding(element).folding.ok()?
    }

    /// Whether an element needs all that applies to it to stay.
    pub(super) fn is_held(&self, element: ElementId) -> bool {
        self.finding(element).folding.is_err() || self.dom.is_html(element)
    }

    /// Every declaration that can apply to an element.
    pub(super) fn declarations(&self, element: ElementId) -> impl Iterator<Item = &Declaration> {
        self.finding(element).blocks.iter().flat_map(|it| &self.css.blocks[it.block].declarations)
    }

    pub(super) fn hold(&mut self, elements: impl Iterator<Item = ElementId>, obstacle: Obstacle) {
        elements.for_each(|element| self.block(element, obstacle));
        self.follow_ties();
    }

    /// The first reason that is found stands.
    fn block(&mut self, element: ElementId, obstacle: Obstacle) {
        let folding = &mut self.findings[element.index()].folding;
        *folding = folding.and(Err(obstacle));
    }

    /// An element that stays needs what it inherits, and what it passes on may change.
    fn follow_ties(&mut self) {
        let both_ways = || self.ties.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
        let held = both_ways().map(|(element, _)| element).filter(|&element| self.is_held(element));
        for element in reach(held, both_ways()) {
            self.block(element, Obstacle::INHERITED);
        }
    }

    /// What is left alone, and why.
    pub(super) fn warnings(&self) -> impl Iterator<Item = Warning> {
        let held = self.dom.elements().filter_map(|element| {
            let finding = self.finding(element);
            let obstacle = finding.folding.err().filter(|_| finding.is_transformable)?;
            Some(self.warning(element, &format!("is left alone: {obstacle}")))
        });
        let motions = self.smil.animations.iter().filter(|it| it.subject == Subject::Motion);
        let motions =
            motions.map(|it| self.warning(it.element, "is left alone: motion is not folded"));
        held.chain(motions)
    }

    /// A warning that begins with the element's name.
    pub(super) fn warning(&self, element: ElementId, predicate: &str) -> Warning {
        let name = self.dom.local_name(element);
        let id = self.dom.attribute(element, "id").map(|id| format!("#{id}")).unwrap_or_default();
        Warning::new(format!("{name}{id} {predicate}")).on_line(self.dom.line(element))
    }
}
