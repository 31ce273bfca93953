//! The style of text, in the form that lines work from.

use std::sync::{Arc, OnceLock};

use swivel_properties::text::{
    Hyphens, LineBreak, OverflowWrap, TabSize, TextAlign, TextTransform, TextWrapMode,
    TextWrapStyle, UnicodeBidi, WhiteSpaceCollapse, WordBreak,
};
use swivel_properties::writing::Direction;
use swivel_style::{ComputedStyle, Font};
use taffy::LengthPercentage;

use crate::fonts::{FontList, FontSet, GlyphSlice, Metrics, Spacing};
use crate::{Doubt, Properties, snap};

/// How far something reaches on either side of a baseline.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent {
    pub(crate) above: f32,
    pub(crate) below: f32,
}

impl Extent {
    /// A font's content area with half the leading on each side. Chromium rounds the upper half down.
    ///
    /// <https://drafts.csswg.org/css2/#leading>
    fn new(metrics: &Metrics, line_height: f32) -> Self {
        let above =
            metrics.ascent + ((line_height - metrics.ascent - metrics.descent) / 2.0).floor();
        Self { above, below: line_height - above }
    }

    pub(crate) fn height(self) -> f32 {
        self.above + self.below
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self { above: self.above.max(other.above), below: self.below.max(other.below) }
    }
}

#[derive(Debug)]
pub(crate) struct TextStyle {
    font: Font,
    language: Option<Arc<str>>,
    font_set: FontSet,
    /// Most boxes have no text of their own, and never look their fonts up.
    fonts: OnceLock<Arc<FontList>>,
    pub(crate) size: f32,
    /// `None` is `normal`.
    line_height: Option<f32>,
    pub(crate) is_rtl: bool,
    pub(super) bidi: UnicodeBidi,
    pub(crate) align: TextAlign,
    /// For the last line, and those before a forced break.
    pub(crate) align_last: TextAlign,
    pub(crate) indent: LengthPercentage,
    pub(crate) collapse: WhiteSpaceCollapse,
    pub(crate) wraps: bool,
    pub(crate) wrap_style: TextWrapStyle,
    pub(crate) spacing: Spacing,
    pub(super) transform: TextTransform,
    pub(crate) overflow_wrap: OverflowWrap,
    pub(super) word_break: WordBreak,
    pub(super) line_break: LineBreak,
    pub(super) hyphens: Hyphens,
    tab_size: TabSize,
    /// The text features that this style asks for and that are not supported.
    pub(crate) unsupported: Doubt,
}

impl TextStyle {
    /// It has no indent.
    pub(crate) fn new(
        computed: &ComputedStyle,
        properties: &Properties,
        font_set: &FontSet,
        language: Option<Arc<str>>,
    ) -> Self {
        let (font, keys) = (computed.font(), &properties.text);
        let (align, word_break) = (keys.align.get(computed), keys.word_break.get(computed));
        let [letter, word] = [keys.letter_spacing, keys.word_spacing]
            .map(|key| key.get(computed).resolve(font.size()).clamp(-1e6, 1e6) as f32);
        let unjustified = if align == TextAlign::Justify { TextAlign::Start } else { align };
        let mut style = Self {
            font: font.clone(),
            language,
            font_set: font_set.clone(),
            fonts: OnceLock::new(),
            size: font.size() as f32,
            line_height: line_height(font),
            is_rtl: properties.writing.direction.get(computed) == Direction::Rtl,
            bidi: keys.unicode_bidi.get(computed),
            align,
            align_last: keys.align_last.get(computed).unwrap_or(unjustified),
            indent: LengthPercentage::length(0.0),
            collapse: keys.white_space_collapse.get(computed),
            wraps: keys.wrap_mode.get(computed) == TextWrapMode::Wrap,
            wrap_style: keys.wrap_style.get(computed),
            spacing: Spacing { letter, word },
            transform: keys.transform.get(computed),
            overflow_wrap: match word_break {
                WordBreak::BreakWord => OverflowWrap::Anywhere,
                _ => keys.overflow_wrap.get(computed),
            },
            word_break,
            line_break: keys.line_break.get(computed),
            hyphens: keys.hyphens.get(computed),
            tab_size: keys.tab_size.get(computed),
            unsupported: Doubt::NONE,
        };
        // Both need a dictionary of the language.
        if style.hyphens == Hyphens::Auto && style.language.is_some() && style.wraps {
            style.unsupported = Doubt::unsupported("hyphens: auto");
        } else if word_break == WordBreak::AutoPhrase && style.is_in_language("ja") {
            style.unsupported = Doubt::unsupported("word-break: auto-phrase");
        }
        style
    }

    /// The same in another font at `size`, all of it magnified by `scale`.
    pub(crate) fn scaled(mut self, font: &Font, size: f64, scale: f64) -> Self {
        self.size = (size * scale) as f32;
        self.spacing = Spacing {
            letter: self.spacing.letter * scale as f32,
            word: self.spacing.word * scale as f32,
        };
        Self { font: font.clone(), fonts: OnceLock::new(), ..self }
    }

    pub(crate) fn fonts(&self) -> &Arc<FontList> {
        self.fonts.get_or_init(|| {
            let is_spaced = self.spacing.letter != 0.0;
            let description = self.font_set.describe(&self.font, is_spaced, self.language.clone());
            self.font_set.list(description.with_size(self.size))
        })
    }

    /// Those of the first available font.
    pub(crate) fn metrics(&self) -> &Metrics {
        self.fonts().primary().metrics()
    }

    /// Why a browser may have other [metrics](Self::metrics).
    pub(crate) fn doubt(&self) -> &Doubt {
        self.fonts().doubt()
    }

    pub(crate) fn line_height(&self) -> f32 {
        self.line_height.unwrap_or_else(|| self.metrics().line_spacing)
    }

    /// The room that a box with this style takes across its line.
    pub(crate) fn strut(&self) -> Extent {
        Extent::new(self.metrics(), self.line_height())
    }

    /// The room that some text takes across its line.
    pub(crate) fn extent_of(&self, glyphs: &GlyphSlice) -> Extent {
        let (primary, used) = (
            self.fonts().primary(),
            if self.line_height.is_none() { glyphs.glyphs() } else { &[] },
        );
        let fallbacks =
            used.iter().map(|glyph| glyphs.font(glyph)).filter(|font| !Arc::ptr_eq(font, primary));
        fallbacks
            .map(|font| Extent::new(font.metrics(), font.metrics().line_spacing))
            .fold(self.strut(), Extent::union)
    }

    /// The width of a text on one line, with its white space as it is.
    pub(crate) fn width_of(&self, text: &str) -> f64 {
        self.fonts().shape(&super::transform_text(text, self, None), false).width(self.spacing)
    }

    pub(crate) fn is_isolate(&self) -> bool {
        matches!(
            self.bidi,
            UnicodeBidi::Isolate | UnicodeBidi::IsolateOverride | UnicodeBidi::Plaintext
        )
    }

    pub(crate) fn collapses_spaces(&self) -> bool {
        matches!(self.collapse, WhiteSpaceCollapse::Collapse | WhiteSpaceCollapse::PreserveBreaks)
    }

    /// The primary subtag of its language, in lower case.
    pub(crate) fn language(&self) -> &str {
        self.language.as_deref().and_then(|tag| tag.split('-').next()).unwrap_or_default()
    }

    pub(super) fn is_in_language(&self, language: &str) -> bool {
        self.language() == language
    }

    pub(crate) fn hyphen(&self) -> &'static str {
        if self.fonts().advance('\u{2010}').is_some() { "\u{2010}" } else { "-" }
    }

    fn space_width(&self) -> f32 {
        self.fonts().advance(' ').unwrap_or(0.0) as f32
    }

    /// <https://drafts.csswg.org/css-text-3/#tab-size-property>
    pub(super) fn tab_interval(&self, container: &Self) -> f32 {
        let space = container.space_width() + container.spacing.letter + container.spacing.word;
        match self.tab_size {
            TabSize::Spaces(count) => (count as f32 * space).clamp(0.0, 1e6),
            TabSize::Length(length) => snap(length),
        }
    }

    /// The distance to the next tab stop that is at least half a space away.
    pub(crate) fn to_tab_stop(&self, position: f32, interval: f32) -> f32 {
        if interval <= 0.0 {
            return 0.0;
        }
        let distance = interval - position.rem_euclid(interval);
        if distance < self.space_width() / 2.0 { distance + interval } else { distance }
    }
}

/// In 64ths of a pixel, with Chromium's roundings: a 64th on each line adds up over a long page.
fn line_height(font: &Font) -> Option<f32> {
    let nearest = |length: f64| (length as f32 * 64.0).round() / 64.0;
    let height = match font.line_height_factor() {
        Some(factor) => {
            (nearest(font.size()) * (factor * 100.0) as f32 / 100.0 * 64.0).floor() / 64.0
        }
        None => nearest(font.line_height()?),
    };
    Some(snap(height.into()))
}
