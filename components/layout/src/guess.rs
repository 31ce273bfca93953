//! A stand-in for fonts, with about the metrics of Times.

use swivel_style::Font;

use super::snap;

/// A guessed font, in pixels.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Metrics {
    pub(super) size: f32,
    pub(super) ascent: f32,
    pub(super) descent: f32,
    /// The part of the line height that lies above the baseline.
    pub(super) above: f32,
    /// The rest of the line height.
    pub(super) below: f32,
    pub(super) x_height: f32,
    em_width: f64,
    is_monospace: bool,
}

impl Metrics {
    pub(super) fn new(font: &Font) -> Self {
        let size = font.size();
        let [ascent, descent, gap, x_height] = [0.891, 0.216, 0.042, 0.459].map(|em| em * size);
        let (ascent, descent) = (ascent.round(), descent.round());
        let line_height = font.line_height().unwrap_or(ascent + descent + gap.round());
        let above = snap(ascent + ((line_height - ascent - descent) / 2.0).floor());
        Self {
            size: size as f32,
            ascent: ascent as f32,
            descent: descent as f32,
            above,
            below: snap(line_height) - above,
            x_height: snap(x_height),
            em_width: size,
            is_monospace: font.family().is_some_and(|family| family.ends_with("monospace")),
        }
    }

    pub(super) fn line_height(&self) -> f32 {
        self.above + self.below
    }

    pub(super) fn advance(&self, character: char) -> f64 {
        let em = match character {
            '\u{ad}' | '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{feff}' => 0.0,
            _ if is_ideographic(character) => 1.0,
            _ if self.is_monospace => 0.6,
            ' ' | '\u{a0}' | '.' | ',' | '\'' => 0.25,
            'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' | '!' | '(' | ')' | '-' | ':' | ';' => 0.3,
            'm' | 'w' | 'A'..='Z' => 0.7,
            'a' | 'c' | 'e' | 's' | 'z' => 0.43,
            _ => 0.5,
        };
        em * self.em_width
    }
}

/// Whether the character is one em wide, and a line may break on either side of it.
pub(super) fn is_ideographic(character: char) -> bool {
    matches!(character, '\u{2e80}'..='\u{d7a3}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ff60}' | '\u{1f300}'..)
}
