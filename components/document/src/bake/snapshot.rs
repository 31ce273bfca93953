//! Which elements of a file are baked at one time, and to what.

use std::sync::Arc;

use swivel_style::ComputedStyle;

use super::analysis::Analysis;
use super::graph::reachable;
use super::sample::{Sample, SampledElement};
use super::smil::AnimatedAttribute;
use super::{Obstacle, TransformAttribute};
use crate::{Dom, ElementId, Warning};

pub(super) struct Snapshot<'a> {
    pub(super) analysis: &'a Analysis,
    /// The tree as it was loaded.
    pub(super) dom: &'a Dom,
    elements: Vec<SampledElement>,
}

impl<'a> Snapshot<'a> {
    pub(super) fn new(analysis: &'a Analysis, dom: &'a Dom, sample: Sample) -> Self {
        let mut snapshot = Self { analysis, dom, elements: sample.elements };
        snapshot.leave_alone(analysis.moving_elements().chain(sample.unsettled));
        for element in dom.elements() {
            if !snapshot.is_left_alone(element) {
                snapshot.elements[element.index()].style = None;
            }
        }
        snapshot
    }

    /// Whether an element's transform attribute is to be all that transforms it.
    pub(super) fn is_baked(&self, element: ElementId) -> bool {
        let SampledElement { folding, is_transformable, .. } = &self.elements[element.index()];
        folding.is_ok() && *is_transformable && self.dom.is_svg(element)
    }

    /// Whether an element needs all that applies to it to stay.
    pub(super) fn is_left_alone(&self, element: ElementId) -> bool {
        self.elements[element.index()].folding.is_err() || self.dom.is_html(element)
    }

    /// The attribute that a baked element gets, if it is transformed.
    pub(super) fn attribute(&self, element: ElementId) -> Option<TransformAttribute> {
        self.elements[element.index()].folding.ok()?
    }

    pub(super) fn style(&self, element: ElementId) -> Option<&Arc<ComputedStyle>> {
        self.elements[element.index()].style.as_ref()
    }

    /// An element keeps the first obstacle that it is given.
    pub(super) fn leave_alone(&mut self, elements: impl Iterator<Item = (ElementId, Obstacle)>) {
        elements.for_each(|(element, obstacle)| self.obstruct(element, obstacle));
        // Where one element inherits a transform property from another, baking either alone would
        // change the other. So if one is left alone, both are.
        let inheritance = &self.analysis.inheritance;
        let both_ways = || inheritance.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
        let staying = both_ways().map(|(element, _)| element).filter(|&it| self.is_left_alone(it));
        for element in reachable(staying, both_ways()) {
            self.obstruct(element, Obstacle::INHERITED);
        }
    }

    fn obstruct(&mut self, element: ElementId, obstacle: Obstacle) {
        let folding = &mut self.elements[element.index()].folding;
        *folding = folding.and(Err(obstacle));
    }

    /// A warning that begins with the element's name.
    pub(super) fn warning(&self, element: ElementId, predicate: &str) -> Warning {
        let name = self.dom.local_name(element);
        let id = self.dom.attribute(element, "id").map(|id| format!("#{id}")).unwrap_or_default();
        Warning::new(format!("{name}{id} {predicate}")).on_line(self.dom.line(element))
    }

    /// What is left alone, and why.
    pub(super) fn warnings(&self) -> impl Iterator<Item = Warning> {
        let analysis = self.analysis;
        let elements = self.dom.elements().filter_map(move |element| {
            let SampledElement { folding, is_transformable, .. } = &self.elements[element.index()];
            let obstacle = folding.err().filter(|_| *is_transformable)?;
            Some(self.warning(element, &format!("is left alone: {obstacle}")))
        });
        let motions = analysis.smil.animations.iter().filter(|_| !analysis.is_still);
        let motions = motions.filter(|it| it.attribute == AnimatedAttribute::Motion);
        let motions =
            motions.map(|it| self.warning(it.element, "is left alone: motion is not folded"));
        elements.chain(motions)
    }
}
