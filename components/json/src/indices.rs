//! What tells which element an answer is about.

use swivel_document::{Dom, ElementId};

/// Each element's position in `document.querySelectorAll("*")`, as long as the tree stays the same.
#[derive(Clone, Debug)]
pub struct Indices(Vec<Option<u32>>);

impl Indices {
    /// Walks the whole tree once.
    pub fn new(dom: &Dom) -> Self {
        let mut indices = vec![None; dom.element_id_limit()];
        for (index, element) in (0..).zip(dom.elements()) {
            indices[element.index()] = Some(index);
        }
        Self(indices)
    }

    pub(crate) fn of(&self, element: ElementId) -> Option<u32> {
        *self.0.get(element.index())?
    }
}
