//! Remembers a box's answers, so that nested flex, grid and shrink-to-fit boxes cost linear time.
//!
//! Taffy's own cache forgets, and holds one full layout; nesting then takes exponential time.
//!
//! A full layout also places the box's children, and the cache does not keep that. So it notes which
//! request the parent made last, and which the children were last placed for. If the two differ
//! in the end, the box is laid out once more.

use taffy::{
    AvailableSpace, Baselines, CollapsibleMarginSet, LayoutInput, LayoutOutput, RequestedAxis,
    RunMode, Size, SizingMode,
};

use crate::tree::{BoxId, BoxTree, Formatting};

/// How often one box is laid out at most. Real pages stay far below it.
const MAX_ENTRIES: usize = 64;

/// A request without the parts that cannot change the answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Key(pub(super) LayoutInput);

impl Key {
    pub(super) fn new(tree: &BoxTree, id: BoxId, mut input: LayoutInput) -> Self {
        let (formatting, known) = (&tree[id].formatting, input.known_dimensions);
        if known.width.is_some() {
            input.available_space.width = AvailableSpace::MaxContent;
        }
        if !tree.style(id).has_percentages && !matches!(formatting, Formatting::Replaced(_)) {
            let passes_height_on =
                tree.is_quirks_mode || matches!(formatting, Formatting::Lines(_));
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

    /// Its place in [`Cache::widths`], if it asks only for the min-content or max-content width,
    /// with no known size of the box or of its parent.
    fn width_slot(&self) -> Option<usize> {
        let input = &self.0;
        let is_plain = wants_only_width(input)
            && input.known_dimensions == Size::NONE
            && input.parent_size == Size::NONE
            && !input.available_space.width.is_definite();
        is_plain.then(|| {
            2 * usize::from(input.sizing_mode == SizingMode::ContentSize)
                + usize::from(input.available_space.width == AvailableSpace::MaxContent)
        })
    }
}

/// A request, and what is kept of its answer.
#[derive(Debug)]
struct Entry {
    key: Key,
    size: Size<f32>,
    baselines: Baselines,
    margins: [CollapsibleMarginSet; 2],
    collapses_through: bool,
}

impl Entry {
    fn output(&self, size: Size<f32>) -> LayoutOutput {
        LayoutOutput {
            baselines: self.baselines,
            top_margin: self.margins[0],
            bottom_margin: self.margins[1],
            margins_can_collapse_through: self.collapses_through,
            ..LayoutOutput::from_outer_size(size)
        }
    }
}

#[derive(Debug)]
pub(super) struct Cache {
    /// The commonest answers, in a fraction of an entry's room. NaN until they are known.
    widths: [f32; 4],
    entries: Vec<Entry>,
    /// The entry of the last full layout that the parent asked for.
    wanted: Option<u8>,
    /// The entry that the children were last placed for.
    placed: Option<u8>,
}

impl Default for Cache {
    fn default() -> Self {
        Self { widths: [f32::NAN; 4], entries: Vec::new(), wanted: None, placed: None }
    }
}

impl Cache {
    pub(super) fn get(&mut self, key: &Key) -> Option<LayoutOutput> {
        if let Some(width) = key.width_slot().map(|slot| self.widths[slot]) {
            return (!width.is_nan())
                .then(|| LayoutOutput::from_outer_size(Size { width, height: 0.0 }));
        }
        let index = self.entries.iter().rposition(|entry| entry.key == *key)?;
        let entry = self.answer_from(index);
        Some(entry.output(entry.size))
    }

    /// An answer to a similar request, if the box has been laid out as often as it may be.
    pub(super) fn stand_in(&mut self, key: &Key) -> Option<LayoutOutput> {
        if self.entries.len() < MAX_ENTRIES || key.width_slot().is_some() {
            return None;
        }
        let index = self.entries.iter().rposition(|entry| entry.key.asks_the_same_kind(key))?;
        let entry = self.answer_from(index);
        Some(entry.output(key.0.known_dimensions.unwrap_or(entry.size)))
    }

    /// Takes in the result of a layout that has just run.
    pub(super) fn insert(&mut self, key: Key, output: &LayoutOutput) {
        self.placed = None;
        if let Some(slot) = key.width_slot() {
            self.widths[slot] = output.size.width;
            return;
        }
        // Most boxes get one request.
        self.entries.reserve_exact(usize::from(self.entries.is_empty()));
        self.entries.push(Entry {
            key,
            size: output.size,
            baselines: output.baselines,
            margins: [output.top_margin, output.bottom_margin],
            collapses_through: output.margins_can_collapse_through,
        });
        let index = self.entries.len() - 1;
        self.placed = Some(index as u8);
        self.answer_from(index);
    }

    /// Notes a layout that cannot be kept, because it depends on the floats around the box.
    pub(super) fn pass_by(&mut self, input: &LayoutInput) {
        self.placed = None;
        self.wanted = self.wanted.filter(|_| input.run_mode != RunMode::PerformLayout);
    }

    /// The request that the children have yet to be placed for.
    pub(super) fn unsettled(&self) -> Option<LayoutInput> {
        self.request().filter(|_| self.wanted != self.placed)
    }

    /// The last full layout that the parent asked for, if that was kept.
    pub(super) fn request(&self) -> Option<LayoutInput> {
        Some(self.entries[usize::from(self.wanted?)].key.0)
    }

    fn answer_from(&mut self, index: usize) -> &Entry {
        if self.entries[index].key.0.run_mode == RunMode::PerformLayout {
            self.wanted = Some(index as u8);
        }
        &self.entries[index]
    }
}

pub(super) fn wants_only_width(input: &LayoutInput) -> bool {
    input.run_mode == RunMode::ComputeSize && input.axis == RequestedAxis::Horizontal
}
