//! The paint order, and sorting by depth.
//!
//! <https://drafts.csswg.org/css-position-4/#painting-order>
//! <https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts>

use swivel_values::{Matrix, Point};

use super::Geometry;
use crate::effects::PaintPhase;
use crate::tree::children;
use crate::{Display, EffectFlags, ElementId, Pseudo, Target, Tree};

/// Planes closer together than this many pixels lie at the same depth, despite rounding errors.
pub(super) const DEPTH_RESOLUTION: f64 = 1.0 / 1024.0;

/// A rendered target. Its other fields are positions in the list of all of them.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub(super) target: Target,
    pub(super) parent: Option<usize>,
    /// The item that paints this one as a part of itself.
    pub(super) group: usize,
    /// Whether its in-flow descendants are painted with it.
    pub(super) is_atomic: bool,
    /// The `z-index`, and the step of the painting order.
    pub(super) rank: (i32, u8),
    /// Where it lies in a 3D rendering context that it does not establish.
    pub(super) plane: Option<Plane>,
    pub(super) establishes_context: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Plane {
    pub(super) context: usize,
    pub(super) owner: usize,
}

/// The items with which an element's descendants are painted.
#[derive(Clone, Copy, Default)]
struct PaintParents {
    parent: Option<usize>,
    stacking_context: usize,
    group: usize,
    plane: Option<Plane>,
}

impl Geometry<'_> {
    /// Every [displayed](Self::is_displayed) box and SVG element, from back to front.
    ///
    /// The planes of a 3D rendering context are sorted by the depth of their centres.
    /// [`paint_steps`](Self::paint_steps) also splits them where they cross.
    pub fn paint_order(&self) -> Vec<Target> {
        let mut order = self.order_by(|plane| {
            depth(self.scene_matrix(plane), self.css_box(plane).local().border_box().center())
        });
        order.retain(|&target| self.is_displayed(target));
        order
    }

    /// Maps a plane to the space around its 3D rendering context, in which depths compare. What
    /// happens to the flattened picture further out cannot reorder it.
    pub(super) fn scene_matrix(&self, plane: Target) -> Matrix {
        let root = self.rendering_context(plane).map_or(plane, Target::from);
        let mut ancestors = std::iter::successors(self.parent(root), |&at| self.parent(at.into()));
        let outer = ancestors.find(|&ancestor| self.has(ancestor, EffectFlags::RENDERED));
        let to_outer = outer.and_then(|outer| self.box_ctm(outer).flatten().inverse());
        to_outer.unwrap_or_default() * self.box_ctm(plane)
    }

    /// Every rendered target from back to front, given the depth of each plane.
    pub(super) fn order_by(&self, depth_of: impl Fn(Target) -> f64) -> Vec<Target> {
        let items = self.items();
        if items.is_empty() {
            return Vec::new();
        }
        let groups =
            items.iter().enumerate().skip(1).map(|(index, item)| (item.rank, item.group, index));
        let flat = depth_first(items.len(), groups.collect());
        let order = if items.iter().any(|item| item.establishes_context) {
            sort_planes(&items, &flat, depth_of)
        } else {
            flat
        };
        order.into_iter().map(|index| items[index].target).collect()
    }

    /// The rendered targets in tree order, as `order` modifies it.
    pub(super) fn items(&self) -> Vec<Item> {
        let mut items = Vec::new();
        let mut pending = Vec::from_iter(
            self.box_children(None).into_iter().map(|root| (root, PaintParents::default())),
        );
        while let Some((target, parents)) = pending.pop() {
            let (item, parents) = self.item(target, items.len(), parents);
            items.push(item);
            if target.pseudo().is_none() {
                pending.extend(
                    self.box_children(Some(target.element()))
                        .into_iter()
                        .rev()
                        .map(|child| (child, parents)),
                );
            }
        }
        items
    }

    /// The item at `index`, and the items with which its descendants are painted.
    fn item(
        &self,
        target: Target,
        index: usize,
        mut parents: PaintParents,
    ) -> (Item, PaintParents) {
        let effects = self.engine.effects(target);
        let leaves_plane = self.leaves_parent_plane(target);
        if leaves_plane {
            parents.plane = parents.plane.map(|plane| Plane { owner: index, ..plane });
        }
        let item = Item {
            target,
            parent: parents.parent.replace(index),
            is_atomic: effects.phase.is_atomic(),
            group: if effects.phase == PaintPhase::Positioned {
                parents.stacking_context
            } else {
                parents.group
            },
            rank: (effects.z_index().unwrap_or(0), effects.phase.step()),
            plane: parents.plane,
            establishes_context: effects.has(EffectFlags::PRESERVES_3D) && !leaves_plane,
        };
        if effects.phase.is_atomic() {
            parents.group = index;
        }
        if effects.has(EffectFlags::STACKING_CONTEXT) {
            parents.stacking_context = index;
        }
        if item.establishes_context {
            parents.plane = Some(Plane { context: index, owner: index });
        }
        (item, parents)
    }

    /// The rendered children of an element, or of the document, as `display: contents` and `order`
    /// arrange them.
    pub(super) fn box_children(&self, parent: Option<ElementId>) -> Vec<Target> {
        let mut pending = match parent {
            Some(parent) => self.children_reversed(parent),
            None => Vec::from_iter(self.tree.root().map(Target::from)),
        };
        let mut rendered = Vec::new();
        while let Some(child) = pending.pop() {
            let effects = self.engine.effects(child);
            if effects.has(EffectFlags::RENDERED) {
                rendered.push(child);
            } else if effects.display() == Display::Contents && child.pseudo().is_none() {
                pending.extend(self.children_reversed(child.element()));
            }
        }
        if parent.is_some_and(|parent| self.engine.effects(parent).display().is_flex_or_grid()) {
            rendered.sort_by_key(|&child| {
                let item = self
                    .engine
                    .style(child)
                    .filter(|_| self.has(child, EffectFlags::FLEX_OR_GRID_ITEM));
                item.map_or(0, |style| style.order())
            });
        }
        rendered
    }

    fn children_reversed(&self, parent: ElementId) -> Vec<Target> {
        let generated = |pseudo| {
            Some(Target::new(parent, Some(pseudo)))
                .filter(|&target| self.has(target, EffectFlags::RENDERED))
        };
        let mut all = Vec::from_iter(generated(Pseudo::Before));
        all.extend(children(&self.tree, parent).map(Target::from).chain(generated(Pseudo::After)));
        all.retain(|&child| !self.is_skipped(child));
        all.reverse();
        all
    }
}

/// Sorts what each 3D rendering context paints by the depth of its plane. At the same depth, the
/// `flat` order stands.
fn sort_planes(items: &[Item], flat: &[usize], depth_of: impl Fn(Target) -> f64) -> Vec<usize> {
    // In this tree each context is the parent of its boxes. A context that is flattened into another
    // is one child of that, so it is sorted as a whole.
    const TOP: usize = 0;
    let box_node = |index| 1 + index;
    let context_node = |index| 1 + items.len() + index;

    let mut levels = vec![None; items.len()];
    let mut level = |owner: usize| {
        *levels[owner].get_or_insert_with(|| {
            (depth_of(items[owner].target) / DEPTH_RESOLUTION).round() as i64
        })
    };
    let mut edges = Vec::with_capacity(items.len());
    for &index in flat {
        let (rank, holder) = items[index]
            .plane
            .map_or((0, TOP), |plane| (level(plane.owner), context_node(plane.context)));
        if items[index].establishes_context {
            edges.push((rank, holder, context_node(index)));
            edges.push((level(index), context_node(index), box_node(index)));
        } else {
            edges.push((rank, holder, box_node(index)));
        }
    }
    let nodes = depth_first(context_node(items.len()), edges).into_iter();
    nodes
        .filter_map(|node| node.checked_sub(box_node(0)))
        .filter(|&index| index < items.len())
        .collect()
}

/// Walks from node 0 through the tree of `(rank, parent, child)` edges. Siblings come by rank, and
/// then as they are listed.
pub(super) fn depth_first<Rank: Copy + Ord>(
    node_count: usize,
    mut edges: Vec<(Rank, usize, usize)>,
) -> Vec<usize> {
    edges.sort_by_key(|&(rank, ..)| rank);
    let (mut first_child, mut next_sibling) = (vec![None; node_count], vec![None; node_count]);
    for &(_, parent, child) in edges.iter().rev() {
        next_sibling[child] = first_child[parent].replace(child);
    }
    let mut order = Vec::with_capacity(edges.len() + 1);
    let mut pending = vec![0];
    while let Some(node) = pending.pop() {
        order.push(node);
        pending.extend(next_sibling[node].into_iter().chain(first_child[node]));
    }
    order
}

/// How near to the viewer a point of the plane that `ctm` places is.
pub(super) fn depth(ctm: Matrix, point: Point) -> f64 {
    let [_, _, m13, m14, _, _, m23, m24, .., m43, m44] = ctm.to_3d();
    (m13 * point.x + m23 * point.y + m43) / (m14 * point.x + m24 * point.y + m44)
}
