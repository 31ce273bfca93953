//! Aligns the boxes of a line across it, which gives the line its height.
//!
//! <https://drafts.csswg.org/css2/#line-height>

use smallvec::{SmallVec, smallvec};
use swivel_properties::text::VerticalAlign;

use super::line::{LeafKind, Line};
use super::piece::Piece;
use crate::inline::{Extent, TextClass, TextStyle};
use crate::snap;
use crate::solve::Solver;
use crate::tree::{BoxTree, Formatting};

impl Line<'_> {
    pub(super) fn align_vertically(&mut self, solver: &Solver) {
        self.add_struts(solver);
        self.add_fonts(solver.tree);
        self.align(solver.tree);
        self.make_room_for_markers(solver);
    }

    fn include(&mut self, node: usize, extent: Extent) {
        let own = &mut self.nodes[node].extent;
        *own = Some(own.map_or(extent, |own| own.union(extent)));
    }

    /// Gives each inline box the height of its font. In quirks mode, one without text has none.
    ///
    /// <https://quirks.spec.whatwg.org/#the-line-height-calculation-quirk>
    fn add_struts(&mut self, solver: &Solver) {
        let tree = solver.tree;
        for index in 0..self.nodes.len() {
            let node = &self.nodes[index];
            let has_edges = || solver.edges(node.id, Some(0.0)).inner().horizontal_axis_sum() > 0.0;
            let has_strut = match tree[node.id].formatting {
                Formatting::Inline => !tree.has_line_height_quirk || has_edges(),
                _ => index == 0 && (!tree.has_line_height_quirk || !self.markers.is_empty()),
            };
            if has_strut {
                self.include(index, tree.style(node.id).text.strut());
                self.nodes[index].has_strut = true;
            }
        }
    }

    /// Only a marker's top counts, which pushes the line down.
    fn make_room_for_markers(&mut self, solver: &Solver) {
        for marker in self.markers {
            let above = solver.tree[marker.text.style].text.strut().above
                - self.inset(solver, marker, 0.0).top;
            if let Some(extent) = self.extent.as_mut().filter(|extent| extent.above < above) {
                self.push = Some((marker.list_item, above - extent.above));
                extent.above = above;
            }
        }
    }

    /// Adds the fonts that text is set in. Under `line-height: normal` that is every fallback too.
    fn add_fonts(&mut self, tree: &BoxTree) {
        for index in 0..self.leaves.len() {
            let node = self.leaves[index].node;
            let extent = match &self.leaves[index].kind {
                LeafKind::Text(run) => {
                    let extent = |piece: &Piece| {
                        let style = &tree[piece.text()?.style].text;
                        let is_symbol = piece.class() == Some(TextClass::Symbol);
                        Some(if is_symbol {
                            style.strut()
                        } else {
                            style.extent_of(&piece.glyphs()?)
                        })
                    };
                    self.pieces[run.clone()].iter().filter_map(extent).reduce(Extent::union)
                }
                LeafKind::Break(_) if !self.has_height(node) => {
                    Some(tree.style(self.nodes[node].id).text.strut())
                }
                _ => None,
            };
            extent.inspect(|&extent| self.include(node, extent));
            self.nodes[node].has_strut |= extent.is_some();
        }
    }

    /// Whether a node, or anything that has opened since it did, takes room across the line.
    fn has_height(&self, node: usize) -> bool {
        self.nodes[node..].iter().any(|node| node.extent.is_some())
    }

    /// <https://drafts.csswg.org/css2/#propdef-vertical-align>
    fn align(&mut self, tree: &BoxTree) {
        let alignment = |line: &Self, node: usize| tree.style(line.nodes[node].id).vertical_align;
        let is_line_relative = |line: &Self, node| {
            node > 0 && matches!(alignment(line, node), VerticalAlign::Top | VerticalAlign::Bottom)
        };
        // For each node, what `vertical-align: top` or `bottom` aligns it to: the nearest ancestor
        // that is itself aligned so, or else the root.
        let mut anchors: SmallVec<[usize; 4]> = smallvec![0; self.nodes.len()];
        for node in 1..self.nodes.len() {
            let parent = self.nodes[node].parent;
            anchors[node] = if is_line_relative(self, parent) { parent } else { anchors[parent] };
        }
        // For each anchor, the height of the tallest such box, and whether that hangs from the top.
        let mut tallest: SmallVec<[(f32, bool); 4]> = smallvec![(0.0, true); self.nodes.len()];

        for node in (0..self.nodes.len()).rev() {
            let (known, (height, is_at_top)) = (self.nodes[node].extent, tallest[node]);
            let mut extent = known.unwrap_or_default();
            let lacking = if height > 0.0 { (height - extent.height()).max(0.0) } else { 0.0 };
            *(if is_at_top { &mut extent.below } else { &mut extent.above }) += lacking;
            self.nodes[node].extent = Some(extent);
            if is_line_relative(self, node) {
                if extent.height() >= tallest[anchors[node]].0 {
                    let is_at_top = alignment(self, node) == VerticalAlign::Top;
                    tallest[anchors[node]] = (extent.height(), is_at_top);
                }
            } else if node > 0 {
                let parent = self.nodes[node].parent;
                let shift =
                    shift(alignment(self, node), extent, &tree.style(self.nodes[parent].id).text);
                self.nodes[node].baseline = shift;
                if known.is_some() {
                    self.include(
                        parent,
                        Extent { above: extent.above - shift, below: extent.below + shift },
                    );
                }
            }
        }

        for node in 1..self.nodes.len() {
            let (anchor, parent) =
                (&self.nodes[anchors[node]], &self.nodes[self.nodes[node].parent]);
            let [own, outer] =
                [&self.nodes[node], anchor].map(|node| node.extent.unwrap_or_default());
            self.nodes[node].baseline += match alignment(self, node) {
                VerticalAlign::Top => anchor.baseline - outer.above + own.above,
                VerticalAlign::Bottom => anchor.baseline + outer.below - own.below,
                _ => parent.baseline,
            };
        }
        self.extent = self.nodes[0].extent;
    }
}

/// How far a box's baseline lies below its parent's. The figures for `sub` and `super` are Chromium's.
fn shift(alignment: VerticalAlign<f32>, own: Extent, parent: &TextStyle) -> f32 {
    let size = (f64::from(parent.size) * 64.0).round() / 64.0;
    match alignment {
        VerticalAlign::Baseline | VerticalAlign::Top | VerticalAlign::Bottom => 0.0,
        VerticalAlign::Sub => snap(size / 5.0) + 1.0,
        VerticalAlign::Super => -snap(size / 3.0) - 1.0,
        VerticalAlign::TextTop => own.above - parent.metrics().ascent,
        VerticalAlign::TextBottom => parent.metrics().descent - own.below,
        VerticalAlign::Middle => {
            let half_x = (parent.metrics().x_height * 32.0).round() / 64.0;
            snap(f64::from(own.above - own.below) / 2.0) - half_x
        }
        VerticalAlign::BaselineMiddle => snap(f64::from(own.above - own.below) / 2.0),
        VerticalAlign::Length(length) => -length,
    }
}
