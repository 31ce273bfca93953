//! What each element of a file folds to at one time.

use std::sync::Arc;

use swivel_style::{ComputedStyle, EffectFlags};
use swivel_values::Size;

use super::analysis::{Analysis, InstanceTree};
use super::fold::{Folding, is_same};
use super::graph::reachable;
use super::smil::AnimatedAttribute;
use super::{Obstacle, TransformAttribute};
use crate::{Document, ElementId, Error, Warning};

/// The least and the greatest width and height in px at which a file is likely to be shown.
const WINDOW_SIDES: [f64; 2] = [100.0, 4000.0];

pub(super) struct Snapshot<'a> {
    pub(super) analysis: &'a Analysis,
    /// By the index of the original.
    elements: Vec<Element>,
}

struct Element {
    folding: Folding,
    style: Option<Arc<ComputedStyle>>,
    is_transformable: bool,
}

impl<'a> Snapshot<'a> {
    pub(super) fn take(analysis: &'a Analysis, tree: &mut InstanceTree) -> Result<Self, Error> {
        let foldings = fold_instances(tree)?;
        let engine = tree.document.engine();
        let element = |(index, folding)| Element {
            folding,
            style: engine.style(ElementId::new(index)).cloned(),
            is_transformable: engine.effects(ElementId::new(index)).has(EffectFlags::TRANSFORMABLE),
        };
        let merged = merge(tree, &foldings, analysis.dom.element_id_limit());
        let mut snapshot = Self { analysis, elements: (0..).zip(merged).map(element).collect() };

        let mut dependent = analysis.dependent_elements(tree, !analysis.has_fixed_viewport);
        if dependent.iter().any(|&(_, obstacle)| obstacle == Obstacle::VIEWPORT) {
            dependent = moved_by_the_window(tree, &foldings)?;
            dependent.extend(analysis.dependent_elements(tree, false));
        }
        let paced = if analysis.is_still { Vec::new() } else { disputed_pacing(tree, &foldings)? };
        snapshot.leave_alone(analysis.moving_elements().chain(paced).chain(dependent));
        Ok(snapshot)
    }

    /// Whether an element's transform attribute is to be all that transforms it.
    pub(super) fn is_baked(&self, element: ElementId) -> bool {
        let Element { folding, is_transformable, .. } = &self.elements[element.index()];
        folding.is_ok() && *is_transformable && self.analysis.dom.is_svg(element)
    }

    /// Whether an element needs all that applies to it to stay.
    pub(super) fn is_left_alone(&self, element: ElementId) -> bool {
        self.elements[element.index()].folding.is_err() || self.analysis.dom.is_html(element)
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
        // An element that stays needs what it inherits, and what it passes on may change.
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

    /// What is left alone, and why.
    pub(super) fn warnings(&self) -> impl Iterator<Item = Warning> {
        let analysis = self.analysis;
        let elements = analysis.dom.elements().filter_map(move |element| {
            let Element { folding, is_transformable, .. } = &self.elements[element.index()];
            let obstacle = folding.err().filter(|_| *is_transformable)?;
            Some(analysis.warning(element, &format!("is left alone: {obstacle}")))
        });
        let motions = analysis.smil.animations.iter().filter(|_| !analysis.is_still);
        let motions = motions.filter(|it| it.attribute == AnimatedAttribute::Motion);
        let motions =
            motions.map(|it| analysis.warning(it.element, "is left alone: motion is not folded"));
        elements.chain(motions)
    }
}

/// What each of the drawn instances folds to now.
fn fold_instances(tree: &mut InstanceTree) -> Result<Vec<Folding>, Error> {
    let styled = tree.document.styled()?;
    let folder = styled.folder().including_motion(tree.includes_motion);
    Ok(tree.drawn.iter().map(|&(element, _)| folder.fold(element)).collect())
}

/// For each of the `count` originals, what all its instances fold to.
fn merge(tree: &InstanceTree, foldings: &[Folding], count: usize) -> Vec<Folding> {
    let mut merged: Vec<Option<Folding>> = vec![None; count];
    for (&(_, original), &folding) in tree.drawn.iter().zip(foldings) {
        let known = merged[original.index()].get_or_insert(folding);
        if !is_same(*known, folding) {
            *known = known.and(folding).and(Err(Obstacle::COPIED));
        }
    }
    merged.into_iter().map(|folding| folding.unwrap_or(Ok(None))).collect()
}

/// A viewport unit need not matter: it can lose in a `max()`, or size a shape that lies inside
/// its group's box anyway. So the extremes of [`WINDOW_SIDES`] decide.
fn moved_by_the_window(
    tree: &mut InstanceTree,
    foldings: &[Folding],
) -> Result<Vec<(ElementId, Obstacle)>, Error> {
    let (device, mut moved) = (tree.document.engine().device().clone(), Vec::new());
    for size in
        WINDOW_SIDES.map(|width| WINDOW_SIDES.map(|height| Size::new(width, height))).concat()
    {
        tree.document.set_device(device.clone().with_viewport(size));
        moved.extend(moved_since(tree, foldings, Obstacle::VIEWPORT)?);
    }
    tree.document.set_device(device);
    tree.document.styled()?;
    Ok(moved)
}

/// Gives `obstacle` to the originals of which an instance no longer folds as in `foldings`.
fn moved_since(
    tree: &mut InstanceTree,
    foldings: &[Folding],
    obstacle: Obstacle,
) -> Result<Vec<(ElementId, Obstacle)>, Error> {
    let compared = foldings.iter().zip(fold_instances(tree)?);
    let moved = tree.drawn.iter().zip(compared).filter(|&(_, (&old, new))| !is_same(old, new));
    Ok(moved.map(|(&(_, original), _)| (original, obstacle)).collect())
}

/// The elements that stand elsewhere in Chromium, which spaces the values of a paced
/// `animateTransform` evenly. It leaves the tree playing that way.
fn disputed_pacing(
    tree: &mut InstanceTree,
    foldings: &[Folding],
) -> Result<Vec<(ElementId, Obstacle)>, Error> {
    match space_paced_values_evenly(&mut tree.document) {
        true => moved_since(tree, foldings, Obstacle::DISPUTED),
        false => Ok(Vec::new()),
    }
}

/// Returns whether there are any.
fn space_paced_values_evenly(document: &mut Document) -> bool {
    let dom = document.dom();
    let is_paced = |&element: &ElementId| {
        dom.local_name(element) == "animateTransform"
            && dom.attribute(element, "calcMode").is_some_and(|mode| mode.trim_ascii() == "paced")
    };
    let paced: Vec<_> = dom.elements().filter(is_paced).collect();
    for &element in &paced {
        document.remove_attribute(element, "calcMode");
        document.remove_attribute(element, "keyTimes");
    }
    !paced.is_empty()
}
