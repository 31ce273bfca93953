//! Joins inline content into one string, with white space collapsed and case transformed.
//!
//! <https://drafts.csswg.org/css-text-3/#white-space-phase-1>

use std::ops::Range;

use swivel_properties::text::WhiteSpaceCollapse;
use swivel_style::Target;

use super::transform_text;
use crate::Doubt;
use crate::tree::{BoxId, BoxTree, Child, StyleId};

/// Stands in the text for an atomic inline.
pub(super) const OBJECT: char = '\u{fffc}';
const ZERO_WIDTH_SPACE: char = '\u{200b}';

/// Whether a character is document white space.
pub(crate) fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\r')
}

pub(super) struct Paragraph {
    pub(super) text: String,
    /// Together they cover the text, in order.
    pub(super) spans: Vec<Span>,
    pub(super) container: StyleId,
    /// The features that the content asks for and that are not supported.
    pub(super) unsupported: Doubt,
}

pub(super) struct Span {
    pub(super) kind: SpanKind,
    /// Empty for all but text, breaks and atomic inlines.
    pub(super) range: Range<usize>,
    /// The inline box around it.
    pub(super) inline: Option<BoxId>,
}

#[derive(Clone, Copy)]
pub(super) enum SpanKind {
    Text {
        style: StyleId,
        owner: Target,
    },
    /// A symbol that is as wide as given, whatever its glyph.
    Symbol {
        style: StyleId,
        owner: Target,
        width: f32,
    },
    /// A place where a line may break, whatever is around it.
    Opportunity,
    /// A `wbr` element: such a place, which also makes a line.
    WordBreak,
    Break(Option<BoxId>),
    Open(BoxId),
    Close(BoxId),
    Atomic(BoxId),
    Float(BoxId),
    OutOfFlow(BoxId),
}

impl Paragraph {
    pub(super) fn new(tree: &BoxTree, run: &[Child], container: StyleId) -> Self {
        let paragraph =
            Self { text: String::new(), spans: Vec::new(), container, unsupported: Doubt::NONE };
        let mut joiner = Joiner { tree, paragraph, space: Space::AtLineStart };
        run.iter().for_each(|child| joiner.add(child));
        joiner.trim_end();
        joiner.paragraph
    }
}

/// What precedes, as far as it decides the fate of a collapsible space.
#[derive(Clone, Copy, PartialEq)]
enum Space {
    AtLineStart,
    /// A collapsible space, and whether a line may break after it.
    After {
        wraps: bool,
    },
    Kept,
}

struct Joiner<'a> {
    tree: &'a BoxTree,
    paragraph: Paragraph,
    space: Space,
}

impl Joiner<'_> {
    /// Adds a span for the text from `start` on.
    fn push(&mut self, kind: SpanKind, start: usize, inline: Option<BoxId>) {
        self.paragraph.spans.push(Span { kind, range: start..self.paragraph.text.len(), inline });
    }

    fn push_with(&mut self, kind: SpanKind, text: Option<char>, inline: Option<BoxId>) {
        if text == Some('\n') {
            self.trim_end();
        }
        let start = self.paragraph.text.len();
        self.paragraph.text.extend(text);
        self.push(kind, start, inline);
        match text {
            Some('\n') => self.space = Space::AtLineStart,
            Some(_) => self.space = Space::Kept,
            None => {}
        }
    }

    /// Removes a collapsible space where a line is sure to end, so that nothing is kerned against it.
    fn trim_end(&mut self) {
        if !matches!(self.space, Space::After { .. }) {
            return;
        }
        self.paragraph.text.pop();
        let end = self.paragraph.text.len();
        for span in self.paragraph.spans.iter_mut().rev().take_while(|span| span.range.end > end) {
            span.range = span.range.start.min(end)..end;
        }
    }

    fn add(&mut self, child: &Child) {
        let tree = self.tree;
        let (kind, text, id) = match *child {
            Child::Text { ref text, style, owner, inline } => {
                return self.add_text(text, style, owner, inline);
            }
            Child::Symbol { symbol, width, style, owner, inline } => {
                self.push_with(SpanKind::Symbol { style, owner, width }, Some(symbol), inline);
                return self.space = Space::AtLineStart;
            }
            Child::Opportunity(inline) => {
                return self.push_with(SpanKind::WordBreak, None, inline);
            }
            Child::Unsupported(feature) => {
                return self.paragraph.unsupported.add(&Doubt::unsupported(feature));
            }
            Child::Break(id) => (SpanKind::Break(Some(id)), Some('\n'), id),
            Child::Open(id) => (SpanKind::Open(id), None, id),
            Child::Close(id) => (SpanKind::Close(id), None, id),
            Child::Box(id) if tree.style(id).is_out_of_flow() => {
                (SpanKind::OutOfFlow(id), None, id)
            }
            Child::Box(id) if tree.style(id).is_floated() => (SpanKind::Float(id), None, id),
            Child::Box(id) => (SpanKind::Atomic(id), Some(OBJECT), id),
        };
        self.push_with(kind, text, tree[id].ancestors.inline);
    }

    fn add_text(&mut self, text: &str, style: StyleId, owner: Target, inline: Option<BoxId>) {
        let rules = &self.tree[style].text;
        let text = transform_text(text, rules, self.paragraph.text.chars().next_back());
        let keeps_breaks = rules.collapse != WhiteSpaceCollapse::Collapse;
        for line in text.split_inclusive(|character| keeps_breaks && character == '\n') {
            let content = line.strip_suffix('\n').filter(|_| keeps_breaks);
            let (start, content, has_break) =
                (self.paragraph.text.len(), content.unwrap_or(line), content.is_some());
            if rules.collapses_spaces() {
                self.collapse(content, rules.wraps, inline);
            } else if !content.is_empty() {
                let is_shown = |character: &char| !matches!(character, '\r' | '\u{c}');
                self.paragraph.text.extend(content.chars().filter(is_shown));
                self.space = Space::Kept;
            }
            if self.paragraph.text.len() > start {
                self.push(SpanKind::Text { style, owner }, start, inline);
            }
            if has_break {
                self.push_with(SpanKind::Break(None), Some('\n'), inline);
            }
        }
    }

    fn collapse(&mut self, mut text: &str, wraps: bool, inline: Option<BoxId>) {
        while !text.is_empty() {
            let rest = text.trim_start_matches(is_blank);
            let blanks = &text[..text.len() - rest.len()];
            // <https://drafts.csswg.org/css-text-3/#line-break-transform>
            let vanishes = blanks.contains('\n')
                && (rest.starts_with(ZERO_WIDTH_SPACE)
                    || self.paragraph.text.ends_with(ZERO_WIDTH_SPACE));
            if !blanks.is_empty() && !vanishes {
                match self.space {
                    Space::Kept => self.paragraph.text.push(' '),
                    // The space is dropped, but its chance to wrap is not.
                    Space::After { wraps: false } if wraps => {
                        self.push_with(SpanKind::Opportunity, None, inline);
                    }
                    _ => {}
                }
                if matches!(self.space, Space::Kept | Space::After { wraps: false }) {
                    self.space = Space::After { wraps };
                }
            }
            let (word, after) = rest.split_at(rest.find(is_blank).unwrap_or(rest.len()));
            if !word.is_empty() {
                self.paragraph.text.push_str(word);
                self.space = Space::Kept;
            }
            text = after;
        }
    }
}
