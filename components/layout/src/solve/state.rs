//! What is known of each box while layout runs. There can be millions, so what is rare is kept apart.

use std::rc::Rc;

use taffy::{Baselines, Point, Size};

use super::Solver;
use super::cache::Cache;
use crate::fragment::{Edges, LineLayout};
use crate::tree::BoxId;

#[derive(Default)]
pub(super) struct State {
    pub(super) cache: Cache,
    pub(super) layout: Placement,
    pub(super) baselines: Option<Baselines>,
    /// What its children's percentage heights refer to, if that is not its own height.
    pub(super) percentage_height: Option<f32>,
    /// For an anonymous block of lines, what its last layout gave.
    pub(super) lines: Option<Box<LineLayout>>,
    /// For a table cell, how far `vertical-align` moves its content down.
    pub(super) content_shift: f32,
    /// Whether its percentage heights had something to refer to.
    pub(super) has_height_basis: bool,
    /// Whether it reached the limit on layouts of one box, and reused the answer to a similar
    /// request.
    pub(super) was_cut_short: bool,
    /// For a flex column, whether its height is being found, during which no item grows.
    pub(super) is_summing_bases: bool,
}

/// Where a box's parent has put its border box.
#[derive(Default)]
pub(super) struct Placement {
    pub(super) location: Point<f32>,
    pub(super) size: Size<f32>,
    /// `None` if all are zero.
    edges: Option<Rc<Edges>>,
}

impl Placement {
    pub(super) fn edges(&self) -> Edges {
        self.edges.as_deref().copied().unwrap_or_default()
    }
}

impl Solver<'_> {
    pub(super) fn state(&mut self, id: BoxId) -> &mut State {
        &mut self.states[id.index()]
    }

    pub(super) fn set_placement(
        &mut self,
        id: BoxId,
        location: Point<f32>,
        size: Size<f32>,
        edges: Edges,
    ) {
        // Boxes that are placed one after another are often alike.
        let edges = (edges != Edges::default()).then(|| {
            if *self.last_edges != edges {
                self.last_edges = Rc::new(edges);
            }
            self.last_edges.clone()
        });
        self.state(id).layout = Placement { location, size, edges };
    }
}
