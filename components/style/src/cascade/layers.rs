//! The order of cascade layers within one origin.
//!
//! <https://drafts.csswg.org/css-cascade-5/#layer-ordering>

use rustc_hash::FxHashMap;

use super::Level;

/// A layer's position in the [`Layers`] that declared it.
pub(super) type LayerId = usize;

/// A tree of layers. Its root holds the rules that are in no layer.
pub(super) struct Layers<'a> {
    /// Each layer's sublayers, in order of first declaration.
    children: Vec<Vec<LayerId>>,
    by_name: FxHashMap<(LayerId, &'a str), LayerId>,
}

impl<'a> Layers<'a> {
    pub(super) const ROOT: LayerId = 0;

    /// The layer with this dotted name under `parent`; a new one if the name is empty.
    pub(super) fn declare(&mut self, parent: LayerId, name: &'a [Box<str>]) -> LayerId {
        fn add(children: &mut Vec<Vec<LayerId>>, parent: LayerId) -> LayerId {
            let layer = children.len();
            children.push(Vec::new());
            children[parent].push(layer);
            layer
        }
        if name.is_empty() {
            return add(&mut self.children, parent);
        }
        name.iter().fold(parent, |parent, part| {
            *self.by_name.entry((parent, part)).or_insert_with(|| add(&mut self.children, parent))
        })
    }

    /// Each layer's rank: a layer comes after its sublayers.
    pub(super) fn ranks(&self) -> Vec<u32> {
        let mut ranks = vec![Level::UNLAYERED; self.children.len()];
        let mut strongest_last = self.children[Self::ROOT].clone();
        let mut rank = Level::FIRST_LAYER + self.children.len() as u32;
        while let Some(layer) = strongest_last.pop() {
            ranks[layer] = rank;
            rank -= 1;
            strongest_last.extend(&self.children[layer]);
        }
        ranks
    }
}

impl Default for Layers<'_> {
    fn default() -> Self {
        Self { children: vec![Vec::new()], by_name: FxHashMap::default() }
    }
}
