//! Carries doubt from where it arises to every size and position that depends on it.
//!
//! What must hold: a number that has no doubt is the same whatever the unknown fonts, images and
//! features turn out to be. So each rule here mirrors one of layout's, and may err only toward
//! doubt. It follows the finished layout and does not repeat it, and a page with nothing unknown
//! skips it.
//!
//! Doubt takes the paths that layout takes:
//!
//! 1. up, from content to intrinsic widths ([`Tracer::content_width`]);
//! 2. down to used widths, and back up to heights and to positions within the parent ([`Tracer::visit`]);
//! 3. down again, to positions on the page and to what follows a parent's height ([`Tracer::inherit`]).
//!
//! Nothing is known of an image, but a font is taken to be at most [`MAX_WIDENING`] times as wide
//! as its stand-in. That is why a short label cannot wrap in a wide box.

mod block;
mod flex;
mod grid;
mod lines;
mod positioned;
mod sizes;
mod table;

use swivel_values::Rect;
use taffy::{AvailableSpace, Position, Size};

use super::{Solver, request};
use crate::fragment::FragmentTree;
use crate::tree::{BoxId, BoxTree, Formatting, SvgViewport};
use crate::{Doubt, Reason, RectDoubt};
use block::Floats;

/// How many times wider text can be in an unknown font: the ratio of the widest text faces to
/// Times.
const MAX_WIDENING: f32 = 1.8;
/// How many times higher content can be in an unknown font: each line may wrap into two, each 1.5
/// times as high.
const MAX_HEIGHTENING: f32 = 3.0;

/// The doubts about every box, or none if all are exact.
///
/// `subtrees` are the roots and out-of-flow boxes, each after the one that its containing block is in.
pub(super) fn trace(
    solver: &mut Solver,
    fragments: &FragmentTree,
    subtrees: &[BoxId],
) -> Vec<RectDoubt> {
    let tree = solver.tree;
    let mut tracer = Tracer { solver, tree, fragments, rects: Vec::new(), notes: Vec::new() };
    if !tree.ids().any(|id| tracer.is_source(id)) {
        return Vec::new();
    }
    tracer.rects.resize_with(tree.len(), RectDoubt::default);
    tracer.notes.resize_with(tree.len(), Notes::default);
    let mut roots = tree.roots.iter().peekable();
    for &top in subtrees {
        match roots.next_if(|(root, _)| *root == top) {
            Some(&(_, viewport)) => tracer.root(top, viewport),
            None => tracer.out_of_flow(top),
        }
        tracer.inherit(top);
    }
    tracer.rects
}

struct Tracer<'s, 'a> {
    solver: &'s mut Solver<'a>,
    tree: &'a BoxTree,
    fragments: &'s FragmentTree,
    /// Until [`Tracer::inherit`], `x` and `y` are about the position within the parent.
    rects: Vec<RectDoubt>,
    notes: Vec<Notes>,
}

#[derive(Default)]
struct Notes {
    /// About its min-content and max-content widths, once they were asked for.
    content_width: Option<Doubt>,
    /// About the height that its content needs.
    content_height: Doubt,
    /// About how far below its top its baselines lie.
    baseline: Doubt,
    /// See [`Tracer::is_height_given`].
    is_height_given: bool,
    y_follows_parent_height: bool,
    height_follows_parent_height: bool,
}

/// The width that a box offers its content, and the doubt about it.
#[derive(Clone)]
struct Width {
    doubt: Doubt,
    /// Content up to this wide is sure to fit. For a box that grows with its content, this can be
    /// more than its present width.
    room: f32,
}

impl Width {
    /// For a box that is `length` wide whatever is in it.
    fn given(doubt: Doubt, length: f32) -> Self {
        Self { room: if doubt.is_none() { length } else { 0.0 }, doubt }
    }
}

/// The most that a length can be, if an unknown font makes it at most `factor` times as large.
fn upper_bound(length: f32, doubt: &Doubt, factor: f32) -> f32 {
    let is_font = |reason| matches!(reason, &Reason::RemoteFont(_) | &Reason::MissingFont(_));
    match doubt.reasons() {
        [] => length,
        reasons if reasons.iter().all(is_font) => length * factor,
        _ => f32::INFINITY,
    }
}

fn when(holds: bool, doubt: &Doubt) -> Doubt {
    if holds { doubt.clone() } else { Doubt::NONE }
}

impl<'a> Tracer<'_, 'a> {
    fn is_source(&self, id: BoxId) -> bool {
        self.tree.style(id).unsupported.is_some()
            || self.solver.states[id.index()].was_cut_short
            || match &self.tree[id].formatting {
                Formatting::Lines(lines) => lines.doubt.is_some() || self.font(id).is_some(),
                Formatting::Inline => self.font(id).is_some(),
                Formatting::Replaced(natural) => natural.is_doubtful(),
                _ => false,
            }
    }

    fn rect(&mut self, id: BoxId) -> &mut RectDoubt {
        &mut self.rects[id.index()]
    }

    fn notes(&mut self, id: BoxId) -> &mut Notes {
        &mut self.notes[id.index()]
    }

    fn border_box(&self, id: BoxId) -> Rect {
        self.fragments.placed(id).whole().border_box()
    }

    fn size(&self, id: BoxId) -> Size<f32> {
        let size = self.border_box(id).size;
        Size { width: size.width as f32, height: size.height as f32 }
    }

    fn in_flow_children(&self, id: BoxId) -> impl Iterator<Item = BoxId> + Clone + use<'a> {
        let tree = self.tree;
        tree[id].children.iter().copied().filter(move |&child| !tree.style(child).is_out_of_flow())
    }

    /// The min-content or max-content width of a border box, whatever its `width` says.
    fn measure(&mut self, id: BoxId, constraint: AvailableSpace) -> f32 {
        let mut input = request(Size::NONE, constraint);
        input.sizing_mode = taffy::SizingMode::ContentSize;
        self.solver.width(id, input, constraint)
    }

    fn root(&mut self, id: BoxId, viewport: SvgViewport) {
        let outer = match viewport {
            SvgViewport::Sized(_) => RectDoubt::default(),
            SvgViewport::ContentOf(svg) => self.rect(svg).clone(),
        };
        let width =
            Width::given(when(self.has_relative_width(id), &outer.width), self.size(id).width);
        self.notes(id).is_height_given = true;
        self.visit(id, width, None);
        self.rect(id).height = when(self.has_relative_height(id), &outer.height);
    }

    /// Finds the doubts about the size of a box, and about the boxes in flow inside it.
    ///
    /// `floats` are those of the formatting context that it continues, if it does.
    fn visit(&mut self, id: BoxId, mut width: Width, floats: Option<&mut Floats>) {
        let (layout_box, own) = (&self.tree[id], self.sources(id));
        width.doubt = width.doubt.and(&own.size.width).and(&self.width_limits(id));
        if layout_box.measured.is_some() {
            width = Width::given(Doubt::NONE, self.size(id).width);
        }
        self.rect(id).width = width.doubt.clone();
        self.notes(id).is_height_given |= self.is_height_given(id);

        let edges = self.fragments.placed(id).whole().edges.inner().horizontal_axis_sum();
        let inner = Width {
            room: if own.inside.is_none() { width.room - edges } else { 0.0 },
            doubt: width.doubt.and(&own.inside),
        };
        let content = match &layout_box.formatting {
            Formatting::Block => self.block(id, &inner, floats),
            Formatting::Lines(lines) => self.lines(id, &lines.doubt, &inner, floats),
            Formatting::Flex => self.flex(id, &inner),
            Formatting::Grid => self.grid(id, &inner),
            Formatting::Table(table) => self.table(id, table, &inner),
            Formatting::Replaced(natural) => self.replaced_height(id, natural),
            Formatting::Inline | Formatting::TablePart => Doubt::NONE,
        };
        self.notes(id).baseline.add(&own.baseline);
        let is_contained = self.tree.style(id).contains_size.height;
        self.notes(id).content_height = when(!is_contained, &content).and(&own.content.height);
        self.rect(id).height = self.own_height(id).and(&own.size.height);
    }

    /// Turns doubts about positions within parents into doubts about positions on the page.
    fn inherit(&mut self, top: BoxId) {
        let mut pending = vec![top];
        while let Some(id) = pending.pop() {
            let padding =
                self.tree.style(id).taffy.padding.map(|side| sizes::is_relative(side.into()));
            let basis = when(padding.left || padding.top, &self.rect(self.tree[id].parent).width);
            let (outer, inside) = (self.rect(id).clone(), self.sources(id).inside.and(&basis));
            for child in self.fragments.placed(id).children().map(|child| child.id) {
                let moved = self.sources(child).position.and(&inside);
                let is_measured = self.tree[child].measured.is_some();
                let (rect, notes) = (&mut self.rects[child.index()], &self.notes[child.index()]);
                rect.x = std::mem::take(&mut rect.x).and(&outer.x).and(&moved);
                rect.y = std::mem::take(&mut rect.y).and(&outer.y).and(&moved);
                rect.y.add(&when(notes.y_follows_parent_height, &outer.height));
                if notes.height_follows_parent_height && !is_measured {
                    rect.height.add(&outer.height);
                    if self.takes_width_from_height(child) {
                        self.rect(child).width.add(&outer.height);
                    }
                }
                if !self.tree.style(child).is_out_of_flow() {
                    pending.push(child);
                }
            }
        }
    }

    /// Adds what percentages in margins and in relative offsets take from the containing block.
    fn offset(&mut self, id: BoxId, outer: &Width) {
        let style = &self.tree.style(id).taffy;
        let is_offset = matches!(style.position, Position::Relative | Position::Sticky);
        let (margin, inset) =
            (style.margin.map(sizes::is_relative), style.inset.map(sizes::is_relative));
        let is_x_relative = margin.left || margin.right || is_offset && (inset.left || inset.right);
        self.rect(id).x.add(&when(is_x_relative, &outer.doubt));
        self.rect(id).y.add(&when(margin.top, &outer.doubt));
        self.notes(id).y_follows_parent_height |= is_offset && (inset.top || inset.bottom)
            || style.position == Position::Sticky && !style.inset.bottom.is_auto();
    }

    /// About the height of a box's margin box.
    fn outer_height(&self, id: BoxId, outer: &Width) -> Doubt {
        let margin = self.tree.style(id).taffy.margin.map(sizes::is_relative);
        when(margin.top || margin.bottom, &outer.doubt).and(&self.rects[id.index()].height)
    }
}
