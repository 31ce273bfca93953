//! A document in which each `use` element holds the copy that it draws.
//!
//! A copy inherits from its `use` element and stands in that one's viewport, so the same
//! declarations can give it another matrix than its original.

use rustc_hash::FxHashSet;
use swivel_layout::Uses;

use crate::bake::Obstacle;
use crate::bake::fold::{Folding, is_same};
use crate::bake::smil::{Animation, Smil};
use crate::{Document, Dom, ElementId, Error, NodeId, namespace};

/// Their content is drawn although it is not drawn in place.
const RESOURCES: [&str; 6] =
    ["clipPath", "linearGradient", "marker", "mask", "pattern", "radialGradient"];

pub(super) struct Expanded {
    pub(super) document: Document,
    /// The original of each element, if it has one. An original is its own.
    originals: Vec<Option<ElementId>>,
    /// The elements that `use` elements name.
    pub(super) targets: FxHashSet<ElementId>,
    /// The elements whose matrices matter, each with its original: for every original those of its
    /// instances that are drawn, or else itself.
    pub(super) instances: Vec<(ElementId, ElementId)>,
    original_count: usize,
}

impl Expanded {
    pub(super) fn new(
        mut document: Document,
        smil: &Smil,
        time: Option<f64>,
    ) -> Result<Self, Error> {
        let dom = document.dom();
        let (uses, original_count) = (Uses::new(dom), dom.element_id_limit());
        let originals =
            (0..original_count).map(|index| Some(ElementId::new(index as u32))).collect();
        let users: Vec<_> =
            dom.elements().filter_map(|it| Some((it, uses.target(it, false)?))).collect();
        let targets: FxHashSet<_> = users.iter().map(|&(_, target)| target).collect();
        let is_unused_symbol = |it: &_| dom.local_name(*it) == "symbol" && !targets.contains(it);
        let unused: Vec<_> = dom.elements().filter(is_unused_symbol).collect();
        if !users.is_empty() || !unused.is_empty() {
            move_into_targets(&mut document, smil);
        }
        let mut expanded =
            Self { document, originals, targets, instances: Vec::new(), original_count };
        expanded.expand(users, unused, &uses)?;
        expanded.instances = expanded.find_instances();
        if let Some(time) = time {
            expanded.document.set_time(time);
        }
        Ok(expanded)
    }

    fn expand(
        &mut self,
        mut pending: Vec<(ElementId, ElementId)>,
        unused_symbols: Vec<ElementId>,
        uses: &Uses,
    ) -> Result<(), Error> {
        // Other files draw the symbols of a sprite sheet.
        let mut insertions = Vec::new();
        for symbol in unused_symbols {
            let user = self.document.create_element(namespace::SVG, "use");
            pending.push((user, symbol));
            insertions.extend(self.document.dom().root().map(|root| (root, user.into())));
        }
        while let Some((user, target)) = pending.pop() {
            let copy = self.document.clone_node(target, true);
            let dom = self.document.dom();
            self.originals.resize(dom.element_id_limit(), None);
            for (original, copy) in elements_of(dom, target.into()).zip(elements_of(dom, copy)) {
                self.originals[copy.index()] = Some(original);
                pending.extend(uses.target(original, true).map(|target| (copy, target)));
            }
            insertions.push((user, copy));
        }
        // Only now, so that no copy is copied.
        insertions.into_iter().try_for_each(|(parent, child)| self.document.append(parent, child))
    }

    fn find_instances(&self) -> Vec<(ElementId, ElementId)> {
        let dom = self.document.dom();
        let mut is_drawn = vec![true; dom.element_id_limit()];
        let mut has_drawn_instance = vec![false; self.original_count];
        for (element, original) in self.pairs() {
            let parent = dom.parent(element);
            is_drawn[element.index()] = match dom.local_name(element) {
                name if RESOURCES.contains(&name) => element == original,
                "symbol" if parent.is_none_or(|it| dom.local_name(it) != "use") => false,
                "defs" => false,
                _ => parent.is_none_or(|it| is_drawn[it.index()]),
            };
            has_drawn_instance[original.index()] |= is_drawn[element.index()];
        }
        let matters = |&(element, original): &(ElementId, ElementId)| {
            is_drawn[element.index()] || element == original && !has_drawn_instance[element.index()]
        };
        self.pairs().filter(matters).collect()
    }

    /// Every element with its original, in document order.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (ElementId, ElementId)> {
        self.document.dom().elements().filter_map(|it| Some((it, self.originals[it.index()]?)))
    }

    /// Some originals, each with the original of every parent that one of its instances has.
    pub(super) fn with_parents(
        &self,
        originals: &FxHashSet<ElementId>,
    ) -> Vec<(ElementId, ElementId)> {
        let parent = |element| self.originals[self.document.dom().parent(element)?.index()];
        let pairs = self.pairs().filter(|(_, original)| originals.contains(original));
        pairs.filter_map(|(element, original)| Some((original, parent(element)?))).collect()
    }

    /// What each of the instances folds to now.
    pub(super) fn fold_all(&mut self) -> Result<Vec<Folding>, Error> {
        let styled = self.document.styled()?;
        let folder = styled.folder();
        Ok(self.instances.iter().map(|&(element, _)| folder.fold(element)).collect())
    }

    /// For each original, what all its instances fold to.
    pub(super) fn merge(&self, foldings: &[Folding]) -> Vec<Folding> {
        let mut merged: Vec<Option<Folding>> = vec![None; self.original_count];
        for (&(_, original), &folding) in self.instances.iter().zip(foldings) {
            let known = merged[original.index()].get_or_insert(folding);
            if !is_same(*known, folding) {
                *known = known.and(folding).and(Err(Obstacle::COPIED));
            }
        }
        merged.into_iter().map(|folding| folding.unwrap_or(Ok(None))).collect()
    }
}

pub(super) fn elements_of(dom: &Dom, top: NodeId) -> impl Iterator<Item = ElementId> {
    top.as_element().into_iter().chain(dom.descendants(top))
}

/// An animation with an `href` acts on the copies of its target too. As a child it is copied with it.
fn move_into_targets(document: &mut Document, smil: &Smil) {
    let is_remote = |it: &&Animation| document.dom().href(it.element).is_some();
    let targets: FxHashSet<_> =
        smil.animations.iter().filter(is_remote).map(|it| it.target).collect();
    // The others of a target move as well, since their order matters.
    for animation in smil.animations.iter().filter(|it| targets.contains(&it.target)) {
        if animation.target.is_some_and(|target| document.append(target, animation.element).is_ok())
        {
            document.remove_attribute(animation.element, "href");
            document.set_attribute_ns(animation.element, namespace::XLINK, "href", None);
        }
    }
}
