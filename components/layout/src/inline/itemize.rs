//! Cuts a paragraph into items at the edges of boxes, of words, and wherever a line may break.

use std::ops::Range;

use swivel_properties::text::{Hyphens, WhiteSpaceCollapse};
use swivel_style::Target;

use super::bidi::Levels;
use super::breaks::{
    Opportunities, SOFT_HYPHEN, continues_ascii_word, is_space, keeps_ascii_words_whole,
};
use super::paragraph::{Paragraph, Span, SpanKind};
use super::words::{self, Word};
use super::{Item, ItemKind, Text, TextClass, TextStyle, unsupported};
use crate::Doubt;
use crate::tree::{BoxId, BoxTree, StyleId};

pub(super) fn items(
    tree: &BoxTree,
    paragraph: &Paragraph,
    levels: &Levels,
) -> (Box<[Item]>, Doubt) {
    let words = words::shape(tree, paragraph, levels);
    let mut itemizer = Itemizer {
        tree,
        paragraph,
        levels,
        opportunities: Opportunities::new(&paragraph.text),
        items: Vec::with_capacity(paragraph.spans.len() + 2 * words.len().saturating_sub(1)),
        words: &words,
        gap: Gap::default(),
        doubt: unsupported::combinations(tree, paragraph).and(&paragraph.unsupported),
    };
    for (index, span) in paragraph.spans.iter().enumerate() {
        itemizer.add(span);
        if let Some((edge, level)) = itemizer.items.last_mut().zip(levels.of_edge(index)) {
            edge.level = level;
        }
    }
    (itemizer.items.into(), itemizer.doubt)
}

/// What lies between the last content and the next, and decides whether a line may break there.
#[derive(Default)]
struct Gap<'a> {
    /// The style of the last content, if that is text.
    text: Option<&'a TextStyle>,
    /// Whether lines wrap in the nearest box around both sides.
    wraps: bool,
    /// Whether a line may break here whatever the characters are.
    is_opportunity: bool,
    /// The positions of the inline boxes that have opened since, and not closed. They go to the next
    /// line with the content that they open for.
    opened: Vec<usize>,
}

struct Itemizer<'a> {
    tree: &'a BoxTree,
    paragraph: &'a Paragraph,
    levels: &'a Levels,
    opportunities: Opportunities<'a>,
    /// Those that have not been used up.
    words: &'a [Word],
    items: Vec<Item>,
    gap: Gap<'a>,
    doubt: Doubt,
}

impl<'a> Itemizer<'a> {
    fn style_in(&self, inline: Option<BoxId>) -> &'a TextStyle {
        &self.tree[inline.map_or(self.paragraph.container, |inline| self.tree[inline].style)].text
    }

    fn push(&mut self, kind: ItemKind, offset: usize, inline: Option<BoxId>) {
        self.items.push(Item {
            kind,
            inline,
            may_start_line: false,
            level: self.levels.at(offset),
        });
    }

    /// Adds content, and settles whether a line may break in the gap before it.
    fn push_content(&mut self, kind: ItemKind, offset: usize, inline: Option<BoxId>, breaks: bool) {
        let first = self.gap.opened.first().copied().unwrap_or(self.items.len());
        self.push(kind, offset, inline);
        self.items[first].may_start_line = breaks;
        self.gap.opened.clear();
        (self.gap.text, self.gap.is_opportunity) = (None, false);
    }

    fn add(&mut self, span: &Span) {
        let (offset, inline) = (span.range.start, span.inline);
        let wraps = self.style_in(inline).wraps;
        match span.kind {
            SpanKind::Text { style, owner } => self.add_text(span, style, owner),
            SpanKind::Symbol { style, owner, width } => {
                let symbol = &self.paragraph.text[span.range.clone()];
                let text = Text {
                    width,
                    class: TextClass::Symbol,
                    ..Text::label(symbol, &self.tree[style].text, style, owner)
                };
                self.push_content(ItemKind::Text(text), offset, inline, false);
                self.gap.wraps = wraps;
            }
            SpanKind::Opportunity => self.gap.is_opportunity = true,
            SpanKind::WordBreak => {
                self.push(ItemKind::WordBreak, offset, inline);
                self.gap.is_opportunity = true;
            }
            SpanKind::Break(id) => self.push_content(ItemKind::Break(id), offset, inline, false),
            SpanKind::Open(id) => {
                self.gap.opened.push(self.items.len());
                self.push(ItemKind::Open(id), offset, inline);
            }
            SpanKind::Close(id) => {
                if self.gap.opened.pop().is_none() {
                    self.gap.wraps = wraps;
                }
                self.push(ItemKind::Close(id), offset, inline);
            }
            SpanKind::Atomic(id) => {
                let breaks = self.gap.wraps || self.gap.is_opportunity;
                self.push_content(ItemKind::Atomic(id), offset, inline, breaks);
                self.gap.wraps = wraps;
            }
            SpanKind::Float(id) => {
                self.push(ItemKind::Float(id), offset, inline);
                self.gap.is_opportunity |= wraps;
            }
            SpanKind::OutOfFlow(id) => {
                // A line may break between a space and an out-of-flow box.
                let first = self.gap.opened.first().copied().unwrap_or(self.items.len());
                let is_after_space = self.paragraph.text[..offset].ends_with(is_space);
                self.push(ItemKind::OutOfFlow(id), offset, inline);
                self.items[first].may_start_line |= is_after_space && self.gap.wraps;
            }
        }
    }

    fn add_text(&mut self, span: &Span, style: StyleId, owner: Target) {
        let (text, rules) = (&self.paragraph.text, &*self.tree[style].text);
        self.doubt.add(&rules.unsupported);
        let (mut start, mut breaks) = (span.range.start, self.breaks_before(span.range.start));
        let keeps_words_whole = keeps_ascii_words_whole(rules);
        while start < span.range.end {
            self.words =
                &self.words[self.words.iter().take_while(|it| it.range.end <= start).count()..];
            let Some(word) = self.words.first() else { return };
            let limit = word.range.end.min(span.range.end);
            let is_blank = text[start..].starts_with(is_space);
            let mut inner = text[start..limit].char_indices().skip(1);
            let end = inner.find(|&(at, character)| {
                let is_inside_word = keeps_words_whole
                    && continues_ascii_word(text.as_bytes()[start + at - 1], character);
                !is_inside_word
                    && (is_space(character) != is_blank
                        || rules.wraps && self.opportunities.is_at(start + at, rules))
            });
            let end = end.map_or(limit, |(at, _)| start + at);

            let mut item = self.text(word, start..end, style, owner);
            item.continues_run = start > span.range.start
                && self.levels.at(start) == self.levels.at(start - 1)
                && !text[..start].ends_with('\t')
                && !matches!(item.class, TextClass::Tab { .. });
            self.doubt.add(item.glyphs.doubt());
            self.push_content(ItemKind::Text(item), start, span.inline, breaks);
            (self.gap.text, self.gap.wraps) = (Some(rules), rules.wraps);
            breaks = end < span.range.end && rules.wraps && self.opportunities.is_at(end, rules);
            start = end;
        }
    }

    /// Whether a line may break in the gap before the text at `offset`.
    fn breaks_before(&mut self, offset: usize) -> bool {
        let text = &self.paragraph.text;
        let starts_with_space = text[offset..].starts_with(is_space);
        let Gap { text: before, wraps, is_opportunity, .. } = self.gap;
        match before {
            _ if is_opportunity && !starts_with_space => true,
            Some(before) if text[..offset].ends_with(is_space) => {
                before.wraps && self.opportunities.is_at(offset, before)
            }
            Some(before) => wraps && self.opportunities.is_at(offset, before),
            None => wraps && !starts_with_space,
        }
    }

    fn text(&self, word: &Word, range: Range<usize>, style: StyleId, owner: Target) -> Text {
        let (text, rules) = (&self.paragraph.text[range.clone()], &*self.tree[style].text);
        let hangs = rules.collapse == WhiteSpaceCollapse::Preserve && rules.wraps;
        let class = match text.chars().next_back() {
            Some('\t') => TextClass::Tab { hangs },
            Some(' ') if rules.collapses_spaces() => TextClass::CollapsibleSpace,
            Some(' ') if hangs => TextClass::HangingSpace,
            Some(SOFT_HYPHEN) if rules.hyphens != Hyphens::None => TextClass::BeforeSoftHyphen,
            _ => TextClass::Word,
        };
        let kerning = if range.end == word.range.end { word.kerning } else { 0.0 };
        let glyphs = word.glyphs(range);
        let width = match class {
            TextClass::Tab { .. } => rules.tab_interval(self.style_in(None)),
            _ => glyphs.width(rules.spacing) as f32 + kerning,
        };
        Text { glyphs, width, style, owner, class, continues_run: false }
    }
}

impl Text {
    /// A short text that is shaped on its own, such as a marker or a hyphen.
    pub(crate) fn label(text: &str, rules: &TextStyle, style: StyleId, owner: Target) -> Self {
        let glyphs = rules.fonts().shape(text, false);
        let width = glyphs.width(rules.spacing) as f32;
        Self { glyphs, width, style, owner, class: TextClass::Word, continues_run: false }
    }
}
