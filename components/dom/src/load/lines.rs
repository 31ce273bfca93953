//! Line numbers: of positions in a text, and of attributes in tags that span several lines.

use memchr::{memchr2, memchr2_iter};
use rustc_hash::FxHashMap;

use super::tag::Tag;

/// Counts lines forwards through a text. A line ends at LF, CR LF or a lone CR.
#[derive(Default)]
pub(super) struct LineCounter {
    position: usize,
    breaks: u32,
}

impl LineCounter {
    /// The line at a position, or at the furthest position asked for before.
    pub(super) fn line_at(&mut self, text: &[u8], position: usize) -> u32 {
        if let Some(passed) = text.get(self.position..position) {
            let is_break = |&offset: &usize| {
                passed[offset] == b'\n' || text.get(self.position + offset + 1) != Some(&b'\n')
            };
            self.breaks += memchr2_iter(b'\n', b'\r', passed).filter(is_break).count() as u32;
            self.position = position;
        }
        self.breaks + 1
    }
}

pub(super) fn line_at(text: &[u8], position: usize) -> u32 {
    LineCounter::default().line_at(text, position)
}

/// The text of a file's start tags that span several lines, by their first line.
#[derive(Clone, Debug, Default)]
pub(crate) struct WrappedTags(FxHashMap<u32, Box<str>>);

impl WrappedTags {
    pub(super) fn find(text: &str, mut first_lines: Vec<u32>) -> Self {
        first_lines.sort_unstable();
        first_lines.dedup();
        let (mut tags, mut rest, mut line) = (FxHashMap::default(), text, 1);
        for wanted in first_lines {
            let Some(distance) = wanted.checked_sub(line) else { continue };
            (rest, line) = (skip_lines(rest, distance), wanted);
            if let Some(tag) = tag_leaving_first_line(rest) {
                tags.insert(wanted, tag.into());
                // Going on from its last line keeps the search linear.
                let breaks = line_at(tag.as_bytes(), tag.len()) - 1;
                (rest, line) = (skip_lines(rest, breaks), line + breaks);
            }
        }
        Self(tags)
    }

    pub(super) fn add(&mut self, first_line: u32, tag: &str) {
        self.0.insert(first_line, tag.into());
    }

    pub(crate) fn starting_on(&self, line: u32) -> Option<&str> {
        self.0.get(&line).map(|tag| &**tag)
    }
}

/// How many lines below the start of `tag` a place in the value of the attribute `name` is.
///
/// `line` and `column` count from 1 in the parsed value, where XML has turned line ends to spaces.
pub(crate) fn lines_before(tag: &str, name: &str, line: u32, column: u32) -> Option<u32> {
    let attribute =
        Tag::at_start_of(tag).find(|attribute| attribute.name.eq_ignore_ascii_case(name))?;
    let mut after = skip_lines(attribute.value, line.saturating_sub(1));
    for _ in 1..column {
        after = skip_character(after);
    }
    let position = attribute.value_start + attribute.value.len() - after.len();
    Some(line_at(tag.as_bytes(), position) - 1)
}

fn skip_lines(mut text: &str, count: u32) -> &str {
    for _ in 0..count {
        let Some(end) = memchr2(b'\n', b'\r', text.as_bytes()) else { break };
        text = text[end..].strip_prefix("\r\n").unwrap_or(&text[end + 1..]);
    }
    text
}

/// Skips what parsing turns into one character.
fn skip_character(text: &str) -> &str {
    let after_reference = || {
        let name = text.strip_prefix('&')?;
        name.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#').strip_prefix(';')
    };
    let mut characters = text.chars();
    characters.next();
    text.strip_prefix("\r\n").or_else(after_reference).unwrap_or(characters.as_str())
}

/// The start tag that begins on the first line of `text`, and ends on a later one.
fn tag_leaving_first_line(text: &str) -> Option<&str> {
    let line_end = memchr2(b'\n', b'\r', text.as_bytes())?;
    let mut position = 0;
    loop {
        let start = position + text[position..line_end].find('<')?;
        position = start + 1;
        if text[position..].starts_with(|c: char| c.is_ascii_alphabetic()) {
            let (length, _) = Tag::at_start_of(&text[start..]).measure();
            position = length.map_or(text.len(), |length| start + length);
            if position > line_end {
                return Some(&text[start..position]);
            }
        }
    }
}
