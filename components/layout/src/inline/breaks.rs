//! Where the characters of a text let a line break.
//!
//! <https://drafts.csswg.org/css-text-3/#line-breaking>
//!
//! Between ASCII characters Chromium has rules of its own, which keep `a/b` and `f(x)` whole. All
//! else follows <https://www.unicode.org/reports/tr14/>.

use icu_segmenter::options::{LineBreakOptions, LineBreakStrictness, LineBreakWordOption};
use icu_segmenter::{GraphemeClusterSegmenter, LineSegmenter};
use swivel_properties::text::{Hyphens, LineBreak, WhiteSpaceCollapse, WordBreak};

use super::TextStyle;

pub(super) const SOFT_HYPHEN: char = '\u{ad}';

pub(super) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t')
}

/// Whether no line breaks before a letter that [continues a word](continues_ascii_word).
pub(super) fn keeps_ascii_words_whole(style: &TextStyle) -> bool {
    style.line_break != LineBreak::Anywhere && style.word_break != WordBreak::BreakAll
}

/// A quick test that spares most characters [`Opportunities::is_at`].
pub(super) fn continues_ascii_word(before: u8, after: char) -> bool {
    before.is_ascii_alphanumeric() && after.is_ascii_alphabetic()
}

/// The opportunities of one text, found when they are first asked for.
pub(super) struct Opportunities<'a> {
    text: &'a str,
    /// The sorted offsets under each pair of rules that has come up.
    found: Vec<((WordBreak, LineBreak), Vec<usize>)>,
}

impl<'a> Opportunities<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, found: Vec::new() }
    }

    /// Whether a line may break at an offset if lines wrap there. `style` is that of the text before.
    pub(super) fn is_at(&mut self, offset: usize, style: &TextStyle) -> bool {
        let mut earlier = self.text[..offset].chars().rev();
        let (Some(before), Some(after)) = (earlier.next(), self.text[offset..].chars().next())
        else {
            return false;
        };
        let breaks_anywhere = style.line_break == LineBreak::Anywhere;
        match (before, after) {
            (_, '\n') => false,
            (' ' | '\t', _) => {
                !is_space(after) || style.collapse == WhiteSpaceCollapse::BreakSpaces
            }
            (_, ' ' | '\t') => breaks_anywhere && style.collapse == WhiteSpaceCollapse::BreakSpaces,
            (SOFT_HYPHEN, _) => style.hyphens != Hyphens::None,
            _ if breaks_anywhere => self.by_unicode(offset, style),
            _ => {
                let is_ascii = before.is_ascii() && after.is_ascii();
                is_ascii && between_ascii(earlier.next(), before, after)
                    || (!is_ascii || style.word_break == WordBreak::BreakAll)
                        && self.by_unicode(offset, style)
            }
        }
    }

    fn by_unicode(&mut self, offset: usize, style: &TextStyle) -> bool {
        let rules = (style.word_break, style.line_break);
        let position =
            self.found.iter().position(|(known, _)| *known == rules).unwrap_or_else(|| {
                self.found.push((rules, segment(self.text, rules)));
                self.found.len() - 1
            });
        self.found[position].1.binary_search(&offset).is_ok()
    }
}

fn segment(text: &str, (word_break, line_break): (WordBreak, LineBreak)) -> Vec<usize> {
    let mut options = LineBreakOptions::default();
    options.strictness = Some(match line_break {
        LineBreak::Anywhere => return GraphemeClusterSegmenter::new().segment_str(text).collect(),
        LineBreak::Loose => LineBreakStrictness::Loose,
        LineBreak::Strict => LineBreakStrictness::Strict,
        _ => LineBreakStrictness::Normal,
    });
    options.word_option = Some(match word_break {
        WordBreak::BreakAll => LineBreakWordOption::BreakAll,
        WordBreak::KeepAll => LineBreakWordOption::KeepAll,
        _ => LineBreakWordOption::Normal,
    });
    LineSegmenter::new_dictionary(options).segment_str(text).collect()
}

fn between_ascii(earlier: Option<char>, before: char, after: char) -> bool {
    let closes = || "!),./:;?]}".contains(after);
    match before {
        // A minus sign stays with its number, but `2024-01` may break.
        '-' if after.is_ascii_digit() => earlier.is_some_and(|it| it.is_ascii_alphanumeric()),
        '-' => !closes() && after != '$',
        '?' => !closes() && !matches!(after, '"' | '\''),
        _ => matches!(after, '(' | '<' | '[' | '{') && "!\"#%&)*+,.:;=>\\]|}~".contains(before),
    }
}
