//! What tells which element an answer is about.

use std::iter::successors;

use swivel_document::{Dom, ElementId, NodeId};

/// Each element's position in `document.querySelectorAll("*")`, as long as the tree stays the same.
#[derive(Clone, Debug)]
pub struct Indices(Vec<Option<Place>>);

#[derive(Clone, Copy, Debug)]
struct Place {
    /// The host of the shadow tree that the element is in.
    host: Option<ElementId>,
    /// Its position among the elements of its own tree.
    index: u32,
}

impl Indices {
    /// Walks the whole tree once.
    pub fn new(dom: &Dom) -> Self {
        let mut places = vec![None; dom.element_id_limit()];
        let mut trees = vec![(None, NodeId::DOCUMENT)];
        while let Some((host, root)) = trees.pop() {
            for (index, element) in (0..).zip(dom.descendants(root)) {
                places[element.index()] = Some(Place { host, index });
                trees.extend(dom.shadow_root(element).map(|root| (Some(element), root)));
            }
        }
        Self(places)
    }

    /// An element in a shadow tree has none.
    pub(crate) fn of(&self, element: ElementId) -> Option<u32> {
        self.place(element).filter(|place| place.host.is_none()).map(|place| place.index)
    }

    /// For an element in a shadow tree: the position of each host in its own tree, from the
    /// document's down, and then the element's.
    pub(crate) fn shadow_path(&self, element: ElementId) -> Option<Vec<u32>> {
        let own = self.place(element).filter(|place| place.host.is_some())?;
        let places = successors(Some(own), |place| self.place(place.host?));
        let mut path: Vec<_> = places.map(|place| place.index).collect();
        path.reverse();
        Some(path)
    }

    fn place(&self, element: ElementId) -> Option<Place> {
        *self.0.get(element.index())?
    }
}
