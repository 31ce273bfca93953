//! Shaped words, and the cache that shapes each of them once.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{FontList, ScaledFont, shape};
use crate::doubt::Doubt;

/// What is added to a glyph's advance.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Takes {
    Nothing,
    LetterSpacing,
    /// Both word spacing and letter spacing. Such a glyph also stretches in justified text.
    WordSpacing,
}

/// `letter-spacing` and `word-spacing`, in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Spacing {
    pub(crate) letter: f32,
    pub(crate) word: f32,
}

/// Lengths are in pixels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShapedGlyph {
    pub(crate) id: u32,
    /// The offset in the word of the first character that it stands for.
    pub(crate) cluster: u32,
    pub(super) advance: f32,
    /// The part of `advance` that is kerning against the next glyph. It is dropped if a line ends
    /// here.
    pub(crate) kerning: f32,
    pub(crate) offset: [f32; 2],
    /// A position in the word's fonts.
    pub(super) font: u16,
    pub(crate) takes: Takes,
}

impl ShapedGlyph {
    pub(crate) fn advance(&self, spacing: Spacing) -> f64 {
        f64::from(self.advance)
            + f64::from(match self.takes {
                Takes::Nothing => 0.0,
                Takes::LetterSpacing => spacing.letter,
                Takes::WordSpacing => spacing.letter + spacing.word,
            })
    }
}

#[derive(Debug)]
pub(crate) struct ShapedWord {
    /// In logical order, whatever the direction.
    pub(super) glyphs: Vec<ShapedGlyph>,
    pub(super) fonts: SmallVec<[Arc<ScaledFont>; 2]>,
    pub(super) doubt: Doubt,
}

/// Some glyphs of a shaped word.
#[derive(Clone, Debug)]
pub(crate) struct GlyphSlice {
    word: Arc<ShapedWord>,
    range: Range<u32>,
}

impl GlyphSlice {
    pub(super) fn whole(word: Arc<ShapedWord>) -> Self {
        Self { range: 0..word.glyphs.len() as u32, word }
    }

    pub(crate) fn glyphs(&self) -> &[ShapedGlyph] {
        &self.word.glyphs[self.range.start as usize..self.range.end as usize]
    }

    pub(crate) fn font(&self, glyph: &ShapedGlyph) -> &Arc<ScaledFont> {
        &self.word.fonts[usize::from(glyph.font)]
    }

    /// Why a browser may have other glyphs for the word.
    pub(crate) fn doubt(&self) -> &Doubt {
        &self.word.doubt
    }

    pub(crate) fn width(&self, spacing: Spacing) -> f64 {
        self.glyphs().iter().map(|glyph| glyph.advance(spacing)).sum()
    }

    /// The glyphs at these positions of [`Self::glyphs`].
    pub(crate) fn part(&self, part: Range<usize>) -> Self {
        let start = self.range.start;
        Self { word: self.word.clone(), range: start + part.start as u32..start + part.end as u32 }
    }

    /// The glyphs of the characters at these offsets of the word.
    pub(crate) fn for_text(&self, text: Range<usize>) -> Self {
        let at = |offset| self.glyphs().partition_point(|glyph| (glyph.cluster as usize) < offset);
        self.part(at(text.start)..at(text.end))
    }

    /// Takes in the glyphs that follow these in the same word, if `next` has those.
    pub(crate) fn join(&mut self, next: &Self) -> bool {
        let follows = Arc::ptr_eq(&self.word, &next.word) && self.range.end == next.range.start;
        if follows {
            self.range.end = next.range.end;
        }
        follows
    }
}

/// Left-to-right words, then right-to-left ones.
#[derive(Default)]
pub(super) struct WordCache([FxHashMap<Box<str>, Arc<ShapedWord>>; 2]);

impl WordCache {
    /// Longer words are not cached, since they seldom come twice.
    const LONGEST_WORD: usize = 128;
    /// Several times the vocabulary of a long article. A full cache starts afresh.
    const MOST_WORDS: usize = 1 << 16;

    pub(super) fn get_or_shape(&mut self, list: &FontList, text: &str, is_rtl: bool) -> GlyphSlice {
        let words = &mut self.0[usize::from(is_rtl)];
        if let Some(word) = words.get(text) {
            return GlyphSlice::whole(word.clone());
        }
        let word = Arc::new(shape::shape(list, text, is_rtl));
        if words.len() == Self::MOST_WORDS {
            words.clear();
        }
        if text.len() <= Self::LONGEST_WORD {
            words.insert(text.into(), word.clone());
        }
        GlyphSlice::whole(word)
    }
}
