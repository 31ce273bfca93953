//! Remembers a box's answers, so that nested flex, grid and shrink-to-fit boxes cost linear time.
//!
//! Taffy's own cache forgets, and holds one full layout; nesting then takes exponential time.

use taffy::{AvailableSpace, LayoutInput, LayoutOutput, RequestedAxis, RunMode, Size};

use crate::tree::{BoxId, BoxTree, Formatting};

/// How often one box is laid out at most. Real pages stay far below it.
const MAX_ENTRIES: usize = 64;

/// A request without the parts that cannot change the answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Key(LayoutInput);

impl Key {
    pub(super) fn new(tree: &BoxTree, id: BoxId, mut input: LayoutInput) -> Self {
        let (kind, known) = (&tree[id].formatting, input.known_dimensions);
        if known.width.is_some() {
            input.available_space.width = AvailableSpace::MaxContent;
        }
        if !tree.style(id).has_percentages {
            let passes_height_on = tree.is_quirks_mode || matches!(kind, Formatting::Lines(_));
            input.parent_size =
                Size { width: None, height: input.parent_size.height.filter(|_| passes_height_on) };
        }
        input.known_dimensions_are_definite = input
            .known_dimensions_are_definite
            .zip_map(known, |is_definite, known| is_definite || known.is_none());
        Self(input)
    }

    fn asks_the_same_kind(&self, other: &Self) -> bool {
        self.0.run_mode == other.0.run_mode && self.0.axis == other.0.axis
    }
}

#[derive(Debug, Default)]
pub(super) struct Cache(Vec<(Key, LayoutOutput)>);

impl Cache {
    pub(super) fn get(&self, key: &Key) -> Option<LayoutOutput> {
        self.0.iter().rfind(|(known, _)| known == key).map(|(_, output)| output.clone())
    }

    /// An answer to a similar request, if the box has been laid out as often as it may be.
    pub(super) fn stand_in(&self, key: &Key) -> Option<LayoutOutput> {
        if self.0.len() < MAX_ENTRIES {
            return None;
        }
        let mut output = self.0.iter().rfind(|(known, _)| known.asks_the_same_kind(key))?.1.clone();
        output.size = key.0.known_dimensions.unwrap_or(output.size);
        Some(output)
    }

    pub(super) fn insert(&mut self, key: Key, output: &LayoutOutput) {
        // Most boxes get one request.
        self.0.reserve_exact(usize::from(self.0.is_empty()));
        self.0.push((key, output.clone()));
    }
}

pub(super) fn wants_only_width(input: &LayoutInput) -> bool {
    input.run_mode == RunMode::ComputeSize && input.axis == RequestedAxis::Horizontal
}
