//! Stand-ins for what layout cannot know: font metrics, the sizes of images, and table rules.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use swivel_style::Font;

use super::snap;

/// One set of assumptions. An answer that is the same under [`Guess::Likely`] and under both of
/// [`Guess::BOUNDS`] rests on none of them.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Guess {
    /// A font like Times, which is browsers' default.
    Likely,
    /// A condensed font with tight lines, and small images.
    Small,
    /// A wide font with loose lines, and large images.
    Large,
}

impl Guess {
    /// The ends of the plausible range.
    pub const BOUNDS: [Self; 2] = [Self::Small, Self::Large];

    fn pick<T>(self, small: T, likely: T, large: T) -> T {
        match self {
            Self::Small => small,
            Self::Likely => likely,
            Self::Large => large,
        }
    }

    /// Pixels added wherever an algorithm is simpler than a browser's, so that the difference shows.
    pub(super) fn slack(self) -> f32 {
        self.pick(1.0, 0.0, 7.0)
    }

    /// The natural width and height of an image or video, given the likely ones.
    pub(super) fn image_size(self, likely: (f32, f32)) -> (f32, f32) {
        self.pick((2.0, 1.0 / 64.0), likely, (3000.0, 4000.0))
    }

    pub(super) fn font(self, font: &Font) -> Metrics {
        let size = font.size();
        let [ascent, descent, gap, x_height] = self
            .pick([0.75, 0.2, 0.0, 0.4], [0.891, 0.216, 0.042, 0.459], [1.1, 0.35, 0.1, 0.6])
            .map(|em| em * size);
        let skew = self.pick(0.0, 0.0, family_skew(font) * size);
        let (ascent, descent) = ((ascent + skew).round(), descent.round());
        let line_height = font.line_height().unwrap_or(ascent + descent + gap.round());
        let above = snap(ascent + ((line_height - ascent - descent) / 2.0).floor());
        Metrics {
            size: size as f32,
            ascent: ascent as f32,
            descent: descent as f32,
            above,
            below: snap(line_height) - above,
            x_height: snap(x_height),
            em_width: size * self.pick(0.6, 1.0, 1.8),
            is_monospace: font.family().is_some_and(|family| family.ends_with("monospace")),
        }
    }
}

/// Two families on one line seldom have the same ascent, which can make the line taller.
fn family_skew(font: &Font) -> f64 {
    const STEPS: u64 = 16;
    const EM_PER_STEP: f64 = 0.01;
    font.family()
        .map_or(0.0, |family| (FxBuildHasher.hash_one(family) % STEPS) as f64 * EM_PER_STEP)
}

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
