//! Shapes a paragraph word by word, so that a word that comes again is not shaped again.
//!
//! Browsers shape whole runs, and fonts kern letters against spaces. So each word is shaped with
//! the spaces on both sides of it. It keeps the space after it. The space before it belongs to the
//! previous word, which records the kerning against this one.

use std::ops::Range;
use std::sync::Arc;

use icu_properties::CodePointMapData;
use icu_properties::props::Script;

use super::bidi::Levels;
use super::paragraph::{Paragraph, SpanKind};
use crate::fonts::{FontList, GlyphSlice};
use crate::tree::BoxTree;

/// A word and the spaces after it.
pub(super) struct Word {
    /// Offsets in the paragraph.
    pub(super) range: Range<usize>,
    /// Where the shaped text starts: with the space before the word, if there is one.
    origin: usize,
    glyphs: GlyphSlice,
    /// What the next word adds to the advance of the last space.
    pub(super) kerning: f32,
}

impl Word {
    /// The glyphs for these offsets of the paragraph.
    pub(super) fn glyphs(&self, range: Range<usize>) -> GlyphSlice {
        self.glyphs.for_text(range.start - self.origin..range.end - self.origin)
    }
}

/// The words of all text spans, in order.
pub(super) fn shape(tree: &BoxTree, paragraph: &Paragraph, levels: &Levels) -> Vec<Word> {
    let mut words = Vec::new();
    for (range, fonts) in shaping_runs(tree, paragraph) {
        let mut start = range.start;
        while start < range.end {
            let level = levels.at(start);
            let end = (start..range.end).find(|&offset| levels.at(offset) != level);
            let run = start..end.unwrap_or(range.end);
            start = run.end;
            shape_run(&paragraph.text, run, fonts, level % 2 == 1, &mut words);
        }
    }
    words
}

/// The stretches of text that shape as one, across the edges of inline boxes that take no room.
///
/// <https://drafts.csswg.org/css-text-3/#boundary-shaping>
fn shaping_runs<'a>(
    tree: &'a BoxTree,
    paragraph: &Paragraph,
) -> Vec<(Range<usize>, &'a Arc<FontList>)> {
    let mut runs: Vec<(Range<usize>, &Arc<FontList>)> = Vec::new();
    let mut is_joined = false;
    for span in &paragraph.spans {
        match span.kind {
            SpanKind::Text { .. } if span.range.is_empty() => {}
            SpanKind::Text { style, .. } => {
                let fonts = tree[style].text.fonts();
                match runs.last_mut() {
                    Some((run, own)) if is_joined && Arc::ptr_eq(own, fonts) => {
                        run.end = span.range.end
                    }
                    _ => runs.push((span.range.clone(), fonts)),
                }
                is_joined = true;
            }
            SpanKind::Open(id) | SpanKind::Close(id) => {
                let is_open = matches!(span.kind, SpanKind::Open(_));
                is_joined &= !tree.style(id).separates_glyphs(is_open);
            }
            _ => is_joined = false,
        }
    }
    runs
}

fn shape_run(text: &str, run: Range<usize>, fonts: &FontList, is_rtl: bool, words: &mut Vec<Word>) {
    let mut start = run.start;
    while start < run.end {
        let rest = &text[start..run.end];
        let letters = rest.find([' ', '\t']).unwrap_or(rest.len());
        let end = run.end - rest[letters..].trim_start_matches(' ').len();
        if end == start {
            // A tab has no glyph.
            let glyphs = fonts.shape("", is_rtl);
            words.push(Word { range: start..start + 1, origin: start, glyphs, kerning: 0.0 });
            start += 1;
            continue;
        }
        let origin = start - usize::from(text[run.start..start].ends_with(' '));
        let glyphs = fonts.shape(&text[origin..end], is_rtl);
        if let Some(previous) =
            words.last_mut().filter(|_| origin < start && is_one_script(text, start))
        {
            previous.kerning = glyphs.glyphs().first().map_or(0.0, |space| space.kerning);
        }
        words.push(Word { range: start..end, origin, glyphs, kerning: 0.0 });
        start = end;
    }
}

/// Whether the words on both sides of the spaces before `offset` may be in one script. A space goes
/// with the script before it, and is not kerned against another.
fn is_one_script(text: &str, offset: usize) -> bool {
    let before = text[..offset].trim_end_matches(' ').chars().next_back();
    let script = |letter: Option<char>| {
        letter.filter(|it| it.is_alphabetic()).map(|it| CodePointMapData::<Script>::new().get(it))
    };
    script(before)
        .zip(script(text[offset..].chars().next()))
        .is_none_or(|(before, after)| before == after)
}
