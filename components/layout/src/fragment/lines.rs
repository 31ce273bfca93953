//! What inline layout leaves behind.

use swivel_values::{Point, Rect};

use super::{PlacedBox, TextRun};
use crate::inline::TextStyle;
use crate::tree::BoxId;

/// The lines of one run of inline content, relative to the anonymous block around it.
#[derive(Debug, Default)]
pub(crate) struct LineLayout {
    pub(crate) lines: Vec<LineBox>,
    pub(crate) inline_boxes: Vec<InlineBoxFragment>,
    /// Line by line, from left to right.
    pub(crate) runs: Vec<TextRun>,
    /// A list item, and the room that its marker adds above the first line.
    pub(crate) marker_push: Option<(BoxId, f32)>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct LineBox {
    /// As wide as the content, and as high as the line.
    pub(crate) bounds: taffy::Rect<f32>,
    pub(crate) baseline: f32,
    /// A position in [`LineLayout::runs`].
    pub(crate) first_run: u32,
    pub(crate) has_ellipsis: bool,
}

/// The part of an inline box that lies on one line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InlineBoxFragment {
    pub(crate) id: BoxId,
    /// The border box, before relative positioning.
    pub(crate) rect: taffy::Rect<f32>,
    /// How far its client rectangle reaches above and below that.
    pub(crate) overhang: [f32; 2],
    pub(crate) has_left_edge: bool,
    pub(crate) has_right_edge: bool,
}

impl LineLayout {
    /// The bounds of the content of each line.
    pub(crate) fn line_bounds(&self) -> impl Iterator<Item = taffy::Rect<f32>> {
        self.lines.iter().map(|line| line.bounds)
    }

    /// The part of each inline box on each line that it is on.
    pub(crate) fn inline_boxes(&self) -> impl Iterator<Item = InlineBoxFragment> {
        self.inline_boxes.iter().copied()
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.lines.shrink_to_fit();
        self.inline_boxes.shrink_to_fit();
        self.runs.shrink_to_fit();
    }

    /// Ends a line's text with an ellipsis that lies between `left` and `right`. No box moves.
    ///
    /// <https://drafts.csswg.org/css-overflow-4/#text-overflow>
    pub(crate) fn ellipsize(
        &mut self,
        line: usize,
        [left, right]: [f32; 2],
        style: &TextStyle,
        is_rtl: bool,
    ) {
        let LineBox { bounds, baseline, first_run, has_ellipsis } = self.lines[line];
        if has_ellipsis {
            return;
        }
        self.lines[line].has_ellipsis = true;
        let end = self.lines.get(line + 1).map_or(self.runs.len(), |next| next.first_run as usize);
        let runs = &mut self.runs[first_run as usize..end];
        let Some(owner) = runs.iter().find(|run| run.inline.is_none()).or(runs.first()) else {
            return;
        };
        let text = if style.fonts().advance('…').is_some() { "…" } else { "..." };
        let mut ellipsis = TextRun::of_text(owner.target(), style, text);
        let width = ellipsis.width();
        let [left, right] = [left, right].map(f64::from);
        let room =
            if is_rtl { [left + width, f64::INFINITY] } else { [f64::NEG_INFINITY, right - width] };
        let kept = runs.iter_mut().filter_map(|run| run.keep_between(room));
        let x = match is_rtl {
            true => {
                kept.map(|[left, _]| left).reduce(f64::min).unwrap_or(bounds.right.into()) - width
            }
            false => kept.map(|[_, right]| right).reduce(f64::max).unwrap_or(bounds.left.into()),
        };
        ellipsis.origin = Point::new(x, baseline.into());
        self.runs.insert(end, ellipsis);
        self.lines[line + 1..].iter_mut().for_each(|later| later.first_run += 1);
    }
}

/// A line box.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LineFragment {
    /// As wide as the content, and as high as the line.
    pub rect: Rect,
    /// The y of its baseline.
    pub baseline: f64,
}

impl<'a> PlacedBox<'a> {
    /// The lines of an anonymous block around inline content. Other boxes have none.
    pub fn lines(self) -> impl Iterator<Item = LineFragment> + 'a {
        let origin = self.node().origin;
        self.node().lines.iter().flat_map(|layout| &layout.lines).map(move |line| {
            let taffy::Rect { left, right, top, bottom } = line.bounds.map(f64::from);
            let rect = Rect::new(Point::new(left, top), (right - left, bottom - top).into());
            LineFragment {
                rect: rect.translate(origin.to_vector()),
                baseline: origin.y + f64::from(line.baseline),
            }
        })
    }

    /// The text on its [lines](Self::lines), with list markers, hyphens and ellipses. Each run comes
    /// after the innermost inline box that it is in, if there is one.
    pub fn text_runs(self) -> impl Iterator<Item = (Option<PlacedBox<'a>>, TextRun)> + 'a {
        let (tree, origin) = (self.tree, self.node().origin);
        self.node().lines.iter().flat_map(|layout| &layout.runs).map(move |run| {
            let shift = run.inline.and_then(|inline| tree.inline_shifts.get(&inline).copied());
            let run = run.clone().translated(origin.to_vector() + shift.unwrap_or_default());
            (run.inline.map(|inline| tree.placed(inline)), run)
        })
    }
}
