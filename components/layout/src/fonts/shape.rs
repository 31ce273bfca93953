//! Turns a word into glyphs, taking each cluster from the first font that has it.
//!
//! <https://drafts.csswg.org/css-fonts-4/#cluster-matching>

use std::ops::Range;
use std::sync::Arc;

use icu_properties::props::Script;
use icu_properties::{CodePointMapData, PropertyNamesShort};
use smallvec::{SmallVec, smallvec};

use super::description::SmallCaps;
use super::web::Descriptors;
use super::word::{ShapedGlyph, ShapedWord, Takes};
use super::{FontList, ScaledFont, Tag};
use crate::doubt::{Doubt, Reason};

const LATIN: Tag = *b"Latn";
/// Scripts whose letters join, which `letter-spacing` would tear apart.
const CURSIVE: [&Tag; 7] = [b"Arab", b"Mand", b"Mong", b"Nkoo", b"Phag", b"Rohg", b"Syrc"];

/// Parts of a word, with their scripts.
type Runs = SmallVec<[(Range<usize>, Tag); 1]>;

/// A part of a word in one script and one font.
#[cfg_attr(not(feature = "fonts"), allow(dead_code))]
pub(super) struct Segment<'a> {
    pub(super) text: &'a str,
    pub(super) range: Range<usize>,
    pub(super) script: Tag,
    pub(super) is_rtl: bool,
    pub(super) language: Option<&'a str>,
    pub(super) features: &'a [(Tag, u32)],
    is_uppercased: bool,
}

impl Segment<'_> {
    /// The characters to shape, each after its offset in the word.
    pub(super) fn characters(&self) -> impl Iterator<Item = (usize, char)> {
        self.text[self.range.clone()].char_indices().flat_map(move |(offset, character)| {
            let capitals = self.is_uppercased.then(|| character.to_uppercase());
            let plain = Some(character).filter(|_| !self.is_uppercased);
            let characters = capitals.into_iter().flatten().chain(plain);
            characters.map(move |character| (self.range.start + offset, character))
        })
    }
}

/// A glyph as a face gives it, in em.
#[derive(Clone, Copy, Default)]
pub(super) struct RawGlyph {
    /// 0 if the face lacks the character.
    pub(super) id: u32,
    pub(super) cluster: u32,
    pub(super) advance: f64,
    pub(super) kerning: f64,
    pub(super) offset: [f64; 2],
}

impl RawGlyph {
    pub(super) fn missing(offset: usize) -> Self {
        Self { cluster: offset as u32, ..Self::default() }
    }
}

pub(super) fn shape(list: &FontList, text: &str, is_rtl: bool) -> ShapedWord {
    let glyphs = Vec::with_capacity(text.chars().count());
    let word = ShapedWord { glyphs, fonts: SmallVec::new(), doubt: Doubt::NONE };
    let mut shaper = Shaper { list, text, is_rtl, word, pending: script_runs(text) };
    shaper.try_families();
    shaper.try_fallbacks();
    shaper.give_up();
    let mut word = shaper.word;
    word.glyphs.sort_by_key(|glyph| glyph.cluster);
    word.glyphs.shrink_to_fit();
    if list.description.size == 0.0 {
        word.doubt = Doubt::NONE;
    }
    word
}

/// Splits a word where its script changes. Digits and punctuation go with their neighbours.
fn script_runs(text: &str) -> Runs {
    let mut runs = Runs::new();
    let to_search = if text.is_ascii() { "" } else { text };
    for (offset, character) in to_search.char_indices() {
        let script = CodePointMapData::<Script>::new().get(character);
        let name = PropertyNamesShort::<Script>::new().get(script);
        let is_shared = [Script::Common, Script::Inherited, Script::Unknown].contains(&script);
        let tag = name.filter(|_| !is_shared).and_then(|name| Tag::try_from(name.as_bytes()).ok());
        match (runs.last_mut(), tag) {
            (None, Some(tag)) => runs.push((0..text.len(), tag)),
            (Some((range, last)), Some(tag)) if *last != tag => {
                range.end = offset;
                runs.push((offset..text.len(), tag));
            }
            _ => {}
        }
    }
    if runs.is_empty() { smallvec![(0..text.len(), LATIN)] } else { runs }
}

struct Shaper<'a> {
    list: &'a FontList,
    text: &'a str,
    is_rtl: bool,
    word: ShapedWord,
    /// The parts that no font has had so far.
    pending: Runs,
}

impl Shaper<'_> {
    fn pending_characters(&self) -> impl Iterator<Item = char> {
        self.pending.iter().flat_map(|(range, _)| self.text[range.clone()].chars())
    }

    fn try_families(&mut self) {
        let (list, text) = (self.list, self.text);
        let mut attempts = list.attempts(|rule| text.chars().any(|it| rule.covers(it)));
        while !self.pending.is_empty()
            && let Some(attempt) = attempts.next()
        {
            if self.pending_characters().any(|character| attempt.rule.covers(character)) {
                self.word.doubt.add(&attempt.doubt);
                attempt.font.inspect(|font| self.try_font(font, Some(attempt.rule)));
            }
        }
    }

    fn try_fallbacks(&mut self) {
        if self.pending.is_empty() {
            return;
        }
        // If no family exists, the primary font is a last resort that has not been tried yet.
        if self.list.doubt().is_some() {
            self.word.doubt.add(self.list.doubt());
            self.try_font(self.list.primary(), Some(Descriptors::none()));
        }
        let mut tried: Vec<Arc<ScaledFont>> = Vec::new();
        loop {
            let mut fonts = self.pending_characters().filter_map(|it| self.list.fallback(it));
            let next = fonts.find(|font| !tried.iter().any(|known| Arc::ptr_eq(known, font)));
            drop(fonts);
            let Some(font) = next else { return };
            self.try_font(&font, Some(Descriptors::none()));
            tried.push(font);
        }
    }

    /// Draws what is left as the primary font's missing glyph.
    fn give_up(&mut self) {
        let Some(character) = self.pending_characters().next() else { return };
        let subject = format!("U+{:04X}", u32::from(character));
        self.word.doubt.add(&Reason::MissingFont(subject.into()).into());
        self.try_font(self.list.primary(), None);
    }

    /// Takes the clusters that `font` has and `rule` allows; all of them if there is no rule.
    fn try_font(&mut self, font: &Arc<ScaledFont>, rule: Option<&Descriptors>) {
        let caps = self.list.description.small_caps;
        let small = (caps != SmallCaps::None && !font.has_feature(*b"smcp"))
            .then(|| Arc::new(font.for_small_caps()));
        for (range, script) in std::mem::take(&mut self.pending) {
            let Some(small) = &small else {
                self.try_range(font, rule, range, script, false);
                continue;
            };
            let is_small = |it: char| caps == SmallCaps::All || it.is_lowercase();
            let mut start = range.start;
            while let Some(first) = self.text[start..range.end].chars().next().map(is_small) {
                let length = self.text[start..range.end].find(|it| is_small(it) != first);
                let end = length.map_or(range.end, |length| start + length);
                self.try_range(if first { small } else { font }, rule, start..end, script, first);
                start = end;
            }
        }
    }

    fn try_range(
        &mut self,
        font: &Arc<ScaledFont>,
        rule: Option<&Descriptors>,
        range: Range<usize>,
        script: Tag,
        is_uppercased: bool,
    ) {
        let (text, end) = (self.text, range.end);
        let glyphs = font.shape(&Segment {
            text,
            range,
            script,
            is_rtl: self.is_rtl,
            language: self.list.description.language.as_deref(),
            features: &font.features,
            is_uppercased,
        });
        let mut clusters = glyphs.chunk_by(|a, b| a.cluster == b.cluster).peekable();
        while let Some(cluster) = clusters.next() {
            let start = cluster[0].cluster as usize;
            let end = clusters.peek().map_or(end, |next| next[0].cluster as usize).max(start);
            let first = text[start..].chars().next().unwrap_or_default();
            let lacks = |rule: &Descriptors| {
                !rule.covers(first) || cluster.iter().any(|glyph| glyph.id == 0)
            };
            match self.pending.last_mut() {
                _ if !rule.is_some_and(lacks) => self.keep(font, cluster, takes(first, &script)),
                Some((last, own)) if last.end == start && *own == script => last.end = end,
                _ => self.pending.push((start..end, script)),
            }
        }
    }

    fn keep(&mut self, font: &Arc<ScaledFont>, cluster: &[RawGlyph], takes: Takes) {
        let fonts = &mut self.word.fonts;
        let index = fonts.iter().position(|known| Arc::ptr_eq(known, font)).unwrap_or_else(|| {
            fonts.push(font.clone());
            fonts.len() - 1
        });
        let pixels = |em: f64| (em * font.advance_scale) as f32;
        // Spacing goes to the right of a cluster, so to the glyph that is drawn last.
        let last = if self.is_rtl { 0 } else { cluster.len() - 1 };
        self.word.glyphs.extend(cluster.iter().enumerate().map(|(position, glyph)| ShapedGlyph {
            id: glyph.id,
            cluster: glyph.cluster,
            advance: pixels(glyph.advance),
            kerning: pixels(glyph.kerning),
            offset: glyph.offset.map(pixels),
            font: index as u16,
            takes: if position == last { takes } else { Takes::Nothing },
        }));
    }
}

/// <https://drafts.csswg.org/css-text-3/#spacing>
fn takes(character: char, script: &Tag) -> Takes {
    match character {
        ' ' | '\u{a0}' => Takes::WordSpacing,
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{feff}' => Takes::Nothing,
        _ if CURSIVE.contains(&script) => Takes::Nothing,
        _ => Takes::LetterSpacing,
    }
}
