//! The embedding levels of a paragraph's characters.
//!
//! <https://drafts.csswg.org/css-writing-modes-4/#text-direction>

use swivel_properties::text::UnicodeBidi;
use unicode_bidi::{BidiClass, BidiInfo, Level};

use super::TextStyle;
use super::paragraph::{Paragraph, SpanKind};
use crate::tree::BoxTree;

pub(super) struct Levels {
    base: u8,
    /// By offset in the paragraph's text. Empty if all are 0.
    of_text: Vec<u8>,
    /// By span, the level outside it if it is the edge of an isolate. Empty if all are 0.
    of_edges: Vec<Option<u8>>,
}

impl Levels {
    pub(super) fn new(tree: &BoxTree, paragraph: &Paragraph, container: &TextStyle) -> Self {
        let inlines = paragraph.spans.iter().filter_map(|span| match span.kind {
            SpanKind::Open(id) => Some(&*tree.style(id).text),
            _ => None,
        });
        let has_rtl_style = inlines.chain([container]).any(|style| style.is_rtl);
        if !has_rtl_style && (paragraph.text.is_ascii() || !paragraph.text.chars().any(is_rtl)) {
            return Self { base: 0, of_text: Vec::new(), of_edges: Vec::new() };
        }

        // The algorithm sees each `unicode-bidi` as the control characters that mean the same.
        let is_override =
            matches!(container.bidi, UnicodeBidi::BidiOverride | UnicodeBidi::IsolateOverride);
        let outermost =
            if is_override { controls(UnicodeBidi::BidiOverride, container)[0] } else { "" };
        let (mut text, mut starts) = (String::from(outermost), Vec::new());
        let mut open = vec![outermost];
        for span in &paragraph.spans {
            starts.push(text.len());
            text.push_str(&paragraph.text[span.range.clone()]);
            let controls_of = |id| controls(tree.style(id).text.bidi, &tree.style(id).text);
            match span.kind {
                SpanKind::Open(id) => text.push_str(open.push_mut(controls_of(id)[0])),
                SpanKind::Close(id) if open.len() > 1 => {
                    text.push_str(controls_of(id)[1]);
                    open.pop();
                }
                // A forced break starts a new bidi paragraph, so the open controls are repeated.
                SpanKind::Break(_) => {
                    text.extend(open.iter().take(Level::max_explicit_depth().into()).copied())
                }
                _ => {}
            }
        }
        let given = if container.is_rtl { Level::rtl() } else { Level::ltr() };
        let given = Some(given).filter(|_| container.bidi != UnicodeBidi::Plaintext);
        let info = BidiInfo::new(&text, given);
        let of_spans = paragraph.spans.iter().zip(starts.iter().copied());
        let levels = of_spans
            .clone()
            .flat_map(|(span, start)| &info.levels[start..start + span.range.len()]);
        let ends = starts.iter().skip(1).copied().chain([text.len()]);
        let edges = of_spans.zip(ends).map(|((span, start), end)| match span.kind {
            SpanKind::Open(id) if tree.style(id).text.is_isolate() => {
                Some(info.levels[start].number())
            }
            SpanKind::Close(id) if tree.style(id).text.is_isolate() && end > start => {
                Some(info.levels[end - 1].number())
            }
            _ => None,
        });
        let base = given.or(info.paragraphs.first().map(|first| first.level));
        Self {
            base: base.map_or(container.is_rtl.into(), |level| level.number()),
            of_text: levels.map(Level::number).collect(),
            of_edges: edges.collect(),
        }
    }

    pub(super) fn is_rtl(&self) -> bool {
        self.base % 2 == 1
    }

    pub(super) fn of_edge(&self, span: usize) -> Option<u8> {
        *self.of_edges.get(span)?
    }

    /// The level of the character at an offset; past the last one, that of the paragraph.
    pub(super) fn at(&self, offset: usize) -> u8 {
        self.of_text.get(offset).copied().unwrap_or(self.base)
    }
}

fn is_rtl(character: char) -> bool {
    use BidiClass::{AL, AN, R, RLE, RLI, RLO};
    character >= '\u{590}'
        && matches!(unicode_bidi::bidi_class(character), R | AL | AN | RLE | RLI | RLO)
}

/// What goes before and after an inline box.
///
/// <https://drafts.csswg.org/css-writing-modes-4/#bidi-control>
fn controls(bidi: UnicodeBidi, style: &TextStyle) -> [&'static str; 2] {
    let pick = |ltr, rtl| if style.is_rtl { rtl } else { ltr };
    match bidi {
        UnicodeBidi::Embed => [pick("\u{202a}", "\u{202b}"), "\u{202c}"],
        UnicodeBidi::BidiOverride => [pick("\u{202d}", "\u{202e}"), "\u{202c}"],
        UnicodeBidi::Isolate => [pick("\u{2066}", "\u{2067}"), "\u{2069}"],
        UnicodeBidi::IsolateOverride => {
            [pick("\u{2068}\u{202d}", "\u{2068}\u{202e}"), "\u{202c}\u{2069}"]
        }
        UnicodeBidi::Plaintext => ["\u{2068}", "\u{2069}"],
        _ => ["", ""],
    }
}
