//! All that a painter has to do, in order: what to paint, and within which clips and groups.
//!
//! Three passes make the list. This module puts each box's parts in [painting order] as if the
//! page were flat. [`planes`] rearranges what each 3D rendering context holds, and [`nesting`] adds
//! the clips and groups. The last two rely on stacking contexts being painted without a break,
//! and on a group being flat: it lies in one plane, and holds whole contexts only.
//!
//! [painting order]: https://www.w3.org/TR/CSS22/zindex.html#painting-order

mod bsp;
mod nesting;
mod planes;

use swivel_values::Point;

use super::order::{Item, depth_first};
use super::{Clip, Geometry};
use crate::effects::PaintPhase;
use crate::{EffectFlags, Target};

/// One instruction to a painter, from [`Geometry::paint_steps`].
///
/// A target is painted through its [`box_ctm`](Geometry::box_ctm). `visibility` is left to the
/// painter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum PaintStep {
    /// Paint the shadows, background and border of a box.
    Background(Target),
    /// Paint what a target holds besides other targets: text, a replaced element's content, or an
    /// SVG shape.
    Content(Target),
    /// Paint the outline of a box.
    Outline(Target),
    /// Clip what follows.
    PushClip(Box<Clip>),
    /// Paint what follows as one image, with the target's filter, clip path, mask, opacity and
    /// blend mode.
    PushGroup(Target),
    /// Keep only what follows within this convex polygon of the viewport. A plane that crosses
    /// another comes in several such pieces. They meet without a seam if this clip has hard edges.
    PushPiece(Box<[Point]>),
    /// End the latest clip, group or piece.
    Pop,
    /// The planes of this target's 3D rendering context cross too often to be split, so some of
    /// those that follow are in the wrong order.
    UnsplitPlanes(Target),
}

#[derive(Clone, Copy, Eq, PartialEq)]
enum Part {
    Background,
    Content,
    Outline,
}

const PARTS: [Part; 3] = [Part::Background, Part::Content, Part::Outline];

/// A step before clips and groups are known. Its numbers are positions in the list of [`Item`]s.
#[derive(Clone)]
enum Draft {
    Paint(usize, Part),
    /// Stands for all that the item's 3D rendering context holds, until that is arranged.
    Context(usize),
    BeginPiece {
        context: usize,
        polygon: Box<[Point]>,
    },
    EndPiece,
    Unsplit(usize),
}

impl Geometry<'_> {
    /// What to paint, from back to front, and within which clips and groups.
    ///
    /// Unlike [`paint_order`](Self::paint_order), this tells a box's background from its text and
    /// its outline, and splits planes that cross. Every push has its [`Pop`](PaintStep::Pop).
    pub fn paint_steps(&self) -> Vec<PaintStep> {
        let items = self.items();
        let drafts = self.arrange_planes(&items, self.flat_parts(&items));
        self.nest(&items, drafts)
    }

    /// The parts of the displayed items, in the order that holds without depth.
    fn flat_parts(&self, items: &[Item]) -> Vec<(usize, Part)> {
        if items.is_empty() {
            return Vec::new();
        }
        let node = |index: usize, part: Part| index * PARTS.len() + part as usize;
        let mut edges = Vec::with_capacity(items.len() * PARTS.len());
        for (index, item) in items.iter().enumerate() {
            let group = node(item.group, Part::Background);
            let own = node(index, Part::Background);
            if index > 0 {
                edges.push((item.rank, group, own));
            }
            let inner = if item.is_atomic { own } else { group };
            edges.push(((0, PaintPhase::Inline.step()), inner, node(index, Part::Content)));
            edges.push(((0, PaintPhase::Outline.step()), inner, node(index, Part::Outline)));
        }
        let is_displayed: Vec<_> = items.iter().map(|it| self.is_displayed(it.target)).collect();
        let has_box = |target| {
            self.has(target, EffectFlags::CSS_BOX) || self.svg_name(target) == Some("foreignObject")
        };
        depth_first(items.len() * PARTS.len(), edges)
            .into_iter()
            .map(|node| (node / PARTS.len(), PARTS[node % PARTS.len()]))
            .filter(|&(index, part)| {
                let target = items[index].target;
                is_displayed[index]
                    && if part == Part::Content {
                        !self.skips_own_text(target)
                    } else {
                        has_box(target)
                    }
            })
            .collect()
    }
}
