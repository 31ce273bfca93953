//! Orders and aligns the content of a line along it.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};
use swivel_properties::text::TextAlign;
use unicode_bidi::{BidiInfo, Level};

use super::line::{LeafKind, Line};
use super::piece::round_up;
use crate::fonts::Takes;
use crate::snap;
use crate::tree::BoxTree;

/// Where a line goes.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) left: f32,
    pub(super) top: f32,
    pub(super) width: f32,
    pub(super) indent: f32,
    pub(super) container_width: f32,
}

impl Line<'_> {
    /// <https://www.unicode.org/reports/tr9/#L2>
    pub(super) fn visual_order(&self) -> SmallVec<[usize; 4]> {
        if self.leaves.iter().all(|leaf| leaf.level == 0) {
            return (0..self.leaves.len()).collect();
        }
        let levels: Vec<_> = self.leaves.iter().map(|leaf| Level::from(leaf.level)).collect();
        BidiInfo::reorder_visual(&levels).into()
    }

    pub(super) fn last_leaves(&self, order: &[usize]) -> SmallVec<[usize; 4]> {
        let mut last: SmallVec<[usize; 4]> = smallvec![0; self.nodes.len()];
        for (position, &leaf) in order.iter().enumerate() {
            last[self.leaves[leaf].node] = position;
        }
        for (index, node) in self.nodes.iter().enumerate().rev() {
            last[node.parent] = last[node.parent].max(last[index]);
        }
        last
    }

    pub(super) fn spaces_in(&self, run: Range<usize>) -> usize {
        let slices = self.pieces[run].iter().filter_map(|piece| piece.glyphs());
        slices
            .map(|it| it.glyphs().iter().filter(|it| it.takes == Takes::WordSpacing).count())
            .sum()
    }

    pub(super) fn run_width(&self, run: Range<usize>, stretch: f32) -> f32 {
        let natural: f64 =
            self.pieces[run.clone()].iter().map(|piece| f64::from(piece.width)).sum();
        let spaces = if stretch == 0.0 { 0 } else { self.spaces_in(run) };
        round_up(natural + f64::from(stretch) * spaces as f64)
    }

    /// Without the spaces that hang.
    pub(super) fn width(&self, stretch: f32) -> f32 {
        let leaves = self.leaves.iter().map(|leaf| match &leaf.kind {
            LeafKind::Text(run) => self.run_width(run.clone(), stretch),
            LeafKind::Hyphen(hyphen) => round_up(hyphen.width.into()),
            LeafKind::Atomic(width) => *width,
            _ => 0.0,
        });
        leaves.chain(self.nodes.iter().flat_map(|node| node.edges).flatten()).sum::<f32>()
            - self.hanging
    }

    /// The left end of the content, and what each space gains.
    ///
    /// <https://drafts.csswg.org/css-text-3/#text-align-property>
    pub(super) fn align_horizontally(&self, tree: &BoxTree, slot: Slot) -> (f32, f32) {
        use TextAlign::{Center, End, Justify, Left, Right, WebkitCenter, WebkitLeft, WebkitRight};
        let style = &tree.style(self.nodes[0].id).text;
        let align = if self.wraps { style.align } else { style.align_last };
        let mut free = slot.width - slot.indent - self.width(0.0);
        let mut stretch = 0.0;
        if align == Justify && free > 0.0 {
            let solid =
                self.pieces.iter().rposition(|piece| piece.is_solid()).map_or(0, |last| last + 1);
            if let spaces @ 1.. = self.spaces_in(0..solid) {
                (stretch, free) = (free / spaces as f32, 0.0);
            }
        }
        // Content that is too wide overflows at the end.
        let lead = match (align, self.is_rtl) {
            (End, _) | (Right | WebkitRight, false) | (Left | WebkitLeft, true) => free.max(0.0),
            (Center | WebkitCenter, false) => snap(f64::from(free.max(0.0)) / 2.0),
            (Center | WebkitCenter, true) => free.max(0.0) - snap(f64::from(free.max(0.0)) / 2.0),
            _ => 0.0,
        };
        (
            slot.left + if self.is_rtl { free - lead - self.hanging } else { slot.indent + lead },
            stretch,
        )
    }
}
