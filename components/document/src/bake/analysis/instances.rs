//! A document in which `use` elements hold the copies that they draw.
//!
//! A copy inherits from its `use` element and stands in that one's viewport, so the same
//! declarations can give it another matrix than its original. The original and its copies are the
//! element's instances.

use rustc_hash::{FxHashMap, FxHashSet};
use swivel_layout::Uses;

use super::uses::Expansion;
use crate::bake::smil::{Animation, Smil};
use crate::{Document, Dom, ElementId, Error, ErrorKind, NodeId, namespace};

/// Their content is drawn although it is not drawn in place.
pub(super) const RESOURCES: [&str; 6] =
    ["clipPath", "linearGradient", "marker", "mask", "pattern", "radialGradient"];

/// The most copied elements that are styled. Each takes several hundred bytes.
const MOST_COPIES: usize = 1 << 20;

pub(in crate::bake) struct InstanceTree {
    pub(in crate::bake) document: Document,
    /// The tree as it was loaded, once that of `document` has been changed.
    unedited: Option<Dom>,
    /// Whether motion counts as a part of its transforms.
    pub(in crate::bake) includes_motion: bool,
    /// The original of each element, if it has one. An original is its own.
    originals: Vec<Option<ElementId>>,
    /// See [`Expansion::representatives`].
    representatives: FxHashMap<ElementId, ElementId>,
    /// The elements whose matrices matter, each with its original: for every original those of its
    /// instances that are drawn, or else itself.
    pub(in crate::bake) drawn: Vec<(ElementId, ElementId)>,
}

impl InstanceTree {
    pub(super) fn new(
        document: Document,
        expansion: Expansion,
        uses: &Uses,
        smil: &Smil,
        includes_motion: bool,
    ) -> Result<Self, Error> {
        let Expansion { users, unused_symbols, representatives } = expansion;
        let count = document.dom().element_id_limit();
        let originals = (0..count as u32).map(|index| Some(ElementId::new(index))).collect();
        let mut tree = Self {
            document,
            unedited: None,
            includes_motion,
            originals,
            representatives,
            drawn: Vec::new(),
        };
        if !users.is_empty() || !unused_symbols.is_empty() {
            move_into_targets(tree.edit(), smil);
            tree.expand(users, unused_symbols, uses)?;
        }
        tree.drawn = tree.find_drawn(count);
        Ok(tree)
    }

    /// The document, for a change that [`original_dom`](Self::original_dom) must not show.
    pub(in crate::bake) fn edit(&mut self) -> &mut Document {
        self.unedited.get_or_insert_with(|| self.document.dom().clone());
        &mut self.document
    }

    /// The tree as it was loaded.
    pub(in crate::bake) fn original_dom(&self) -> &Dom {
        self.unedited.as_ref().unwrap_or(self.document.dom())
    }

    pub(in crate::bake) fn into_original_dom(self) -> Dom {
        self.unedited.unwrap_or_else(|| self.document.into_dom())
    }

    fn expand(
        &mut self,
        mut pending: Vec<(ElementId, ElementId)>,
        unused_symbols: Vec<ElementId>,
        uses: &Uses,
    ) -> Result<(), Error> {
        let (mut insertions, most) = (Vec::new(), self.originals.len() + MOST_COPIES);
        for symbol in unused_symbols {
            let user = self.document.create_element(namespace::SVG, "use");
            pending.push((user, symbol));
            insertions.extend(self.document.dom().root().map(|root| (root, user.into())));
        }
        while let Some((user, target)) = pending.pop() {
            let copy = self.document.clone_node(target, true);
            let dom = self.document.dom();
            if dom.element_id_limit() > most {
                let message = format!(
                    "`use` elements exceed the limit of {MOST_COPIES} differently styled copies \
                     that can be baked"
                );
                return Err(Error::new(ErrorKind::Limit, message));
            }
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

    fn find_drawn(&self, original_count: usize) -> Vec<(ElementId, ElementId)> {
        let dom = self.document.dom();
        let mut is_drawn = vec![true; dom.element_id_limit()];
        let mut has_drawn_instance = vec![false; original_count];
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
        self.document.dom().elements().filter_map(|it| Some((it, self.original(it)?)))
    }

    /// `None` for a `use` element that was added to draw a symbol.
    pub(in crate::bake) fn original(&self, element: ElementId) -> Option<ElementId> {
        self.originals[element.index()]
    }

    /// The element whose children stand for those of `element`.
    pub(super) fn representative(&self, element: ElementId) -> ElementId {
        self.representatives.get(&element).copied().unwrap_or(element)
    }

    /// Pairs each of `originals` with every element that it inherits from, in place or in a copy.
    pub(super) fn with_parents(
        &self,
        originals: &FxHashSet<ElementId>,
    ) -> Vec<(ElementId, ElementId)> {
        let parent = |element| self.original(self.document.dom().parent(element)?);
        let pairs = self.pairs().filter(|(_, original)| originals.contains(original));
        let direct = pairs.filter_map(|(element, original)| Some((original, parent(element)?)));
        // A `use` element without a copy of its own shares the fate of its representative.
        let represented = self.representatives.iter().map(|(&user, &last)| (last, user));
        let mut all: Vec<_> = direct.collect();
        let parents: FxHashSet<_> = all.iter().map(|&(_, parent)| parent).collect();
        all.extend(represented.filter(|(last, _)| parents.contains(last)));
        all
    }
}

fn elements_of(dom: &Dom, top: NodeId) -> impl Iterator<Item = ElementId> {
    top.as_element().into_iter().chain(dom.descendants(top))
}

/// An animation with an `href` acts on the `use` copies of its target too. Making it a child of the
/// target gets it copied along.
fn move_into_targets(document: &mut Document, smil: &Smil) {
    let is_remote = |it: &&Animation| document.dom().href(it.element).is_some();
    let targets: FxHashSet<_> =
        smil.animations.iter().filter(is_remote).map(|it| it.target).collect();
    // The target's other animations move too, so that their order, and thus priority, is kept.
    for animation in smil.animations.iter().filter(|it| targets.contains(&it.target)) {
        if animation.target.is_some_and(|target| document.append(target, animation.element).is_ok())
        {
            document.remove_attribute(animation.element, "href");
            document.set_attribute_ns(animation.element, namespace::XLINK, "href", None);
        }
    }
}
