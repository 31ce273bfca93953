//! Rearranges what each 3D rendering context holds by depth.
//!
//! <https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts>

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use swivel_values::{Point, Rect};

use super::bsp::{self, Piece};
use super::{Draft, Part};
use crate::geometry::Geometry;
use crate::geometry::order::Item;

/// Each split repeats the steps of a plane. This many repeated steps are allowed in all.
const MAX_REPEATED_STEPS: usize = 1 << 17;

/// How far beyond the viewport pieces reach, since a filter can bring that into view.
const MARGIN: f64 = 1024.0;

/// What a plane holds, each with its position in the flat order.
type Members = Vec<(usize, Draft)>;

/// A context whose planes are in order. Those nested in it are still single drafts.
struct Arranged {
    drafts: Vec<Draft>,
    /// The number of steps, once the nested contexts are written out.
    weight: usize,
    /// Where its boxes appear in the viewport.
    bounds: Rect,
}

impl Geometry<'_> {
    pub(super) fn arrange_planes(&self, items: &[Item], flat: Vec<(usize, Part)>) -> Vec<Draft> {
        // Contexts and their planes are known by the items that establish and own them.
        let mut contexts = BTreeMap::<usize, BTreeMap<usize, Members>>::new();
        let mut top = Vec::new();
        for (position, (index, part)) in flat.into_iter().enumerate() {
            let mut draft = Draft::Paint(index, part);
            let item = &items[index];
            let mut place = match item.establishes_context {
                true => Some((index, index)),
                false => item.plane.map(|plane| (plane.context, plane.owner)),
            };
            // The first member of a context also gives the context its place in the one around it.
            loop {
                let Some((context, owner)) = place else { break top.push(draft) };
                let planes = contexts.entry(context).or_default();
                let is_first = planes.is_empty();
                planes.entry(owner).or_default().push((position, draft));
                if !is_first {
                    break;
                }
                draft = Draft::Context(context);
                place = items[context].plane.map(|plane| (plane.context, plane.owner));
            }
        }
        let mut arranged = FxHashMap::default();
        let mut budget = MAX_REPEATED_STEPS;
        for (context, planes) in contexts.into_iter().rev() {
            let done = self.arrange(items, context, planes, &arranged, &mut budget);
            arranged.insert(context, done);
        }
        write_out(&top, &arranged)
    }

    fn arrange(
        &self,
        items: &[Item],
        context: usize,
        planes: BTreeMap<usize, Members>,
        nested: &FxHashMap<usize, Arranged>,
        budget: &mut usize,
    ) -> Arranged {
        let view = Rect::from_size(self.engine.device().viewport()).inflate(MARGIN, MARGIN);
        let (min, max) = (view.min(), view.max());
        let screen = [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)];
        let mut bounds = Rect::zero();
        let mut pieces = Vec::new();
        for (&owner, members) in &planes {
            let ctm = self.box_ctm(items[owner].target);
            let inverse = ctm.flatten().inverse().unwrap_or_default();
            let rects = members.iter().filter_map(|(_, draft)| match *draft {
                Draft::Paint(index, Part::Background) => {
                    let target = items[index].target;
                    let rect = self.css_box(target).local().border_box();
                    (inverse * self.box_ctm(target).flatten()).map_rect(rect)
                }
                Draft::Context(inner) => inverse.map_rect(nested[&inner].bounds),
                _ => None,
            });
            let local = Rect::from_points(rects.flat_map(|rect| [rect.min(), rect.max()]));
            bounds = bounds.union(&ctm.map_rect(local).unwrap_or_default());
            pieces.extend(Piece::whole(owner, ctm, local, &screen));
        }

        let weigh = |draft: &Draft| match draft {
            Draft::Context(inner) => nested[inner].weight,
            _ => 1,
        };
        let weights: FxHashMap<usize, usize> = planes
            .iter()
            .map(|(&owner, members)| (owner, members.iter().map(|(_, it)| weigh(it)).sum()))
            .collect();
        let mut is_exact = true;
        let levels = bsp::sort(pieces, &screen, |plane| {
            let left = budget.checked_sub(weights[&plane]);
            *budget = left.unwrap_or(0);
            is_exact &= left.is_some();
            left.is_some()
        });
        let mut drafts = Vec::from_iter((!is_exact).then_some(Draft::Unsplit(context)));
        for level in levels {
            interleave(context, &level, &planes, &mut drafts);
        }
        Arranged { weight: drafts.iter().map(weigh).sum(), drafts, bounds }
    }
}

/// Adds the members of pieces that lie in one plane. Among them, the flat order stands.
fn interleave(
    context: usize,
    level: &[Piece],
    planes: &BTreeMap<usize, Members>,
    drafts: &mut Vec<Draft>,
) {
    let mut members = Vec::new();
    for (index, piece) in level.iter().enumerate() {
        members.extend(planes[&piece.plane].iter().map(|(position, it)| (*position, index, it)));
    }
    members.sort_by_key(|&(position, ..)| position);
    for run in members.chunk_by(|a, b| a.1 == b.1) {
        let region = level[run[0].1].region.as_deref();
        drafts.extend(region.map(|polygon| Draft::BeginPiece { context, polygon: polygon.into() }));
        drafts.extend(run.iter().map(|&(.., draft)| draft.clone()));
        drafts.extend(region.map(|_| Draft::EndPiece));
    }
}

/// Puts the drafts of each context in its place.
fn write_out(top: &[Draft], arranged: &FxHashMap<usize, Arranged>) -> Vec<Draft> {
    let (mut all, mut open) = (Vec::with_capacity(top.len()), vec![top.iter()]);
    while let Some(rest) = open.last_mut() {
        match rest.next() {
            Some(Draft::Context(context)) => open.push(arranged[context].drafts.iter()),
            Some(draft) => all.push(draft.clone()),
            None => _ = open.pop(),
        }
    }
    all
}
