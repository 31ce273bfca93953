//! Items with their sizes, and the width of a line of them.
//!
//! Widths follow Chromium: the part of a text node that is on one line is rounded up to a 64th of
//! a pixel as a whole, and content fits if it is no more than a 64th too wide.

use swivel_properties::text::OverflowWrap;

use crate::fonts::GlyphSlice;
use crate::inline::{Item, ItemKind, Text, TextClass};
use crate::tree::BoxTree;

pub(super) const TOLERANCE: f32 = 1.0 / 64.0;

/// Rounds the width of text up to a 64th of a pixel.
pub(crate) fn round_up(width: f64) -> f32 {
    /// Keeps the error of summing in floats from adding a step.
    const ROUNDING_ERROR: f64 = 1e-3;
    (f64::from((width * 64.0 - ROUNDING_ERROR).ceil() as i32) / 64.0) as f32
}

/// Whether a line may break before a piece.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Wrap {
    No,
    /// Only if the line would overflow otherwise.
    Emergency,
    Yes,
}

/// An item, or one cluster of a word that is too long for a line.
#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    pub(super) item: &'a Item,
    pub(super) wrap: Wrap,
    /// Margins included.
    pub(super) width: f32,
    /// Only boxes have one.
    pub(super) height: f32,
    /// From the top margin edge.
    pub(super) baseline: f32,
    /// The positions among its item's glyphs, if it is only a part of that.
    part: Option<[u32; 2]>,
}

impl<'a> Piece<'a> {
    pub(super) fn new(item: &'a Item, width: f32) -> Self {
        let wrap = if item.may_start_line { Wrap::Yes } else { Wrap::No };
        Self { item, wrap, width, height: 0.0, baseline: 0.0, part: None }
    }

    pub(super) fn text(&self) -> Option<&'a Text> {
        if let ItemKind::Text(text) = &self.item.kind { Some(text) } else { None }
    }

    pub(super) fn class(&self) -> Option<TextClass> {
        self.text().map(|text| text.class)
    }

    pub(super) fn glyphs(&self) -> Option<GlyphSlice> {
        let glyphs = &self.text()?.glyphs;
        Some(
            self.part.map_or_else(
                || glyphs.clone(),
                |[from, to]| glyphs.part(from as usize..to as usize),
            ),
        )
    }

    /// The kerning between its last glyph and the next, which that glyph's advance includes.
    fn kerning(&self) -> f32 {
        let glyphs = self.text().map_or(&[][..], |text| text.glyphs.glyphs());
        let end = self.part.map_or(glyphs.len(), |[_, end]| end as usize);
        glyphs[..end].last().map_or(0.0, |glyph| glyph.kerning)
    }

    pub(super) fn continues_run(&self) -> bool {
        self.text().is_some_and(|text| text.continues_run)
            || self.part.is_some_and(|[from, _]| from > 0)
    }

    pub(super) fn is_break(&self) -> bool {
        matches!(self.item.kind, ItemKind::Break(_))
    }

    /// Whether it is a word, a tab or an atomic inline.
    pub(super) fn is_solid(&self) -> bool {
        use TextClass::{CollapsibleSpace, HangingSpace, Tab};
        matches!(self.item.kind, ItemKind::Text(_) | ItemKind::Atomic(_))
            && !matches!(self.class(), Some(CollapsibleSpace | HangingSpace | Tab { hangs: true }))
    }

    /// The hyphen that it gets at the end of a line.
    pub(super) fn hyphen(&self, tree: &BoxTree) -> Option<Text> {
        let text = self.text().filter(|text| text.class == TextClass::BeforeSoftHyphen)?;
        let is_end = self.part.is_none_or(|[_, end]| end as usize == text.glyphs.glyphs().len());
        let rules = &tree[text.style].text;
        is_end.then(|| Text::label(rules.hyphen(), rules, text.style, text.owner))
    }

    /// Makes it as wide as it is when a line ends in the middle of its word.
    pub(super) fn end_word(&mut self) {
        self.width -= self.kerning();
    }

    /// Adds its clusters, between which a line may break as `wrap` says.
    fn split(self, tree: &BoxTree, wrap: Wrap, is_after_text: bool, pieces: &mut Vec<Self>) {
        let Some(text) = self.text() else { return };
        let (spacing, mut start) = (tree[text.style].text.spacing, 0);
        for cluster in text.glyphs.glyphs().chunk_by(|a, b| a.cluster == b.cluster) {
            let end = start + cluster.len() as u32;
            pieces.push(Self {
                wrap: if start > 0 || is_after_text && self.wrap == Wrap::No {
                    wrap
                } else {
                    self.wrap
                },
                width: cluster.iter().map(|glyph| glyph.advance(spacing)).sum::<f64>() as f32,
                part: Some([start, end]),
                ..self
            });
            start = end;
        }
    }
}

/// Splits the words that are wider than `room` and whose `overflow-wrap` is one of `allowed`.
///
/// <https://drafts.csswg.org/css-text-3/#overflow-wrap-property>
pub(super) fn split_long_words(
    tree: &BoxTree,
    pieces: &mut Vec<Piece>,
    room: f32,
    allowed: &[OverflowWrap],
    wrap: Wrap,
) {
    let may_split = |piece: &Piece| {
        piece
            .text()
            .filter(|text| piece.is_solid() && !text.glyphs.glyphs().is_empty())
            .is_some_and(|text| {
                let rules = &tree[text.style].text;
                rules.wraps && allowed.contains(&rules.overflow_wrap)
            })
    };
    if !pieces.iter().any(may_split) {
        return;
    }
    for word in std::mem::take(pieces).chunk_by(|_, next| next.wrap == Wrap::No) {
        let is_long = word.iter().map(|piece| piece.width).sum::<f32>() > room;
        let mut is_after_text = false;
        for &piece in word {
            if is_long && may_split(&piece) {
                // The break comes before the inline boxes that open with the piece.
                let is_open = |piece: &&mut Piece| matches!(piece.item.kind, ItemKind::Open(_));
                let opening = pieces.iter_mut().rev().take_while(is_open).last();
                let opening = opening.filter(|_| is_after_text).map(|open| open.wrap = wrap);
                piece.split(tree, wrap, is_after_text && opening.is_none(), pieces);
            } else {
                pieces.push(piece);
            }
            is_after_text = !piece.is_break() && (is_after_text || piece.is_solid());
        }
    }
}

/// A width to which pieces are added.
#[derive(Clone, Copy, Default)]
struct Sum {
    before_run: f32,
    /// The text run at the end, not yet rounded.
    run: f64,
}

impl Sum {
    fn total(self) -> f32 {
        self.before_run + round_up(self.run)
    }

    fn add(&mut self, piece: &Piece, width: f32) {
        if !piece.continues_run() {
            *self = Self { before_run: self.total(), run: 0.0 };
        }
        match piece.item.kind {
            ItemKind::Text(_) => self.run += f64::from(width),
            ItemKind::Float(_) => {}
            _ => self.before_run += width,
        }
    }
}

/// The width of a line so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Advance {
    whole: Sum,
    /// Without the spaces at the end.
    trimmed: Sum,
    /// Without the collapsible spaces at the end.
    with_hanging: Sum,
    /// The edges of the inline boxes after the space at the end, if there is one. They need not fit.
    edges_after_space: Option<f32>,
    pub(super) has_content: bool,
}

impl Advance {
    pub(super) fn new(indent: f32) -> Self {
        let sum = Sum { before_run: indent, run: 0.0 };
        Self {
            whole: sum,
            trimmed: sum,
            with_hanging: sum,
            edges_after_space: None,
            has_content: false,
        }
    }

    /// Returns the width that the piece has here, which for a tab depends on what came before.
    pub(super) fn add(&mut self, tree: &BoxTree, piece: &Piece) -> f32 {
        let width = match piece.text() {
            Some(tab) if matches!(tab.class, TextClass::Tab { .. }) => {
                tree[tab.style].text.to_tab_stop(self.whole.total(), tab.width)
            }
            _ => piece.width,
        };
        self.whole.add(piece, width);
        self.edges_after_space = match piece.item.kind {
            ItemKind::Text(_) | ItemKind::Atomic(_) => (!piece.is_solid()).then_some(0.0),
            ItemKind::Close(_) => self.edges_after_space.map(|edges| edges + width),
            _ => self.edges_after_space,
        };
        match piece.class() {
            _ if piece.is_solid() => (self.trimmed, self.with_hanging) = (self.whole, self.whole),
            Some(TextClass::HangingSpace | TextClass::Tab { .. }) => self.with_hanging = self.whole,
            Some(_) => return width,
            None => {
                self.trimmed.add(piece, width);
                self.with_hanging.add(piece, width);
                return width;
            }
        }
        self.has_content = true;
        width
    }

    /// What of [`Self::width`] may overflow a line.
    pub(super) fn slack(&self) -> f32 {
        self.edges_after_space.unwrap_or(0.0)
    }

    /// Without the spaces at the end.
    pub(super) fn width(&self) -> f32 {
        self.trimmed.total()
    }

    pub(super) fn width_with_hanging(&self) -> f32 {
        self.with_hanging.total()
    }

    /// The width that must fit if the line wraps after `line`, which has been added.
    pub(super) fn width_at_wrap(&self, tree: &BoxTree, line: &[Piece]) -> f32 {
        let Some(last) = last_word(line).map(|index| &line[index]) else { return self.width() };
        let hyphen = last.hyphen(tree).map_or(0.0, |hyphen| round_up(hyphen.width.into()));
        Sum { run: self.trimmed.run - f64::from(last.kerning()), ..self.trimmed }.total() + hyphen
    }
}

/// The end of a line that has a forced break at `index`. Inline boxes that close right after the
/// break stay on that line.
pub(super) fn end_after_break(pieces: &[Piece], index: usize) -> usize {
    let closes = |next: &&Piece| matches!(next.item.kind, ItemKind::Close(_));
    index + 1 + pieces[index + 1..].iter().take_while(closes).count()
}

/// The position of the text at the very end of a line, if that is no space.
pub(super) fn last_word(line: &[Piece]) -> Option<usize> {
    let is_edge = |piece: &Piece| matches!(piece.item.kind, ItemKind::Open(_) | ItemKind::Close(_));
    let index = line.iter().rposition(|piece| !is_edge(piece))?;
    (line[index].is_solid() && line[index].text().is_some()).then_some(index)
}
