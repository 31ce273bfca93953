//! What the parsers do not tell about a tag: where things stand in it, and how much it holds.

use rustc_hash::FxHashMap;

use super::xml_scan::line_at;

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
    let mut attributes = Attributes::of(tag);
    let attribute = attributes.find(|attribute| attribute.name.eq_ignore_ascii_case(name))?;
    let mut after = skip_lines(attribute.value, line.saturating_sub(1));
    for _ in 1..column {
        after = skip_character(after);
    }
    let position = attribute.value_start + attribute.value.len() - after.len();
    Some(line_at(tag.as_bytes(), position) - 1)
}

/// The number of attributes on the first tag in `text`, or 0 if other markup comes first.
pub(super) fn count_attributes(text: &str) -> usize {
    let mut openings = text.match_indices('<').map(|(at, _)| &text[at + 1..]);
    let count = openings.find_map(|rest| match rest.strip_prefix('/').unwrap_or(rest) {
        tag if tag.starts_with(|c: char| c.is_ascii_alphabetic()) => {
            Some(Attributes::of(tag).count())
        }
        _ => rest.starts_with(['!', '?']).then_some(0),
    });
    count.unwrap_or(0)
}

fn skip_lines(mut text: &str, count: u32) -> &str {
    for _ in 0..count {
        let Some(end) = text.find(['\n', '\r']) else { break };
        text = skip_character(&text[end..]);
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
    let line_end = text.find(['\n', '\r'])?;
    let mut position = 0;
    loop {
        let start = position + text[position..line_end].find('<')?;
        position = start + 1;
        if text[position..].starts_with(|c: char| c.is_ascii_alphabetic()) {
            let mut attributes = Attributes::of(&text[start..]);
            attributes.by_ref().for_each(drop);
            position = text.len() - attributes.rest.len();
            if position > line_end {
                return Some(&text[start..position]);
            }
        }
    }
}

struct Attribute<'a> {
    name: &'a str,
    value: &'a str,
    value_start: usize,
}

/// Reads the attributes of the start tag that a text begins with, as HTML's tokenizer does.
struct Attributes<'a> {
    length: usize,
    rest: &'a str,
}

impl<'a> Attributes<'a> {
    fn of(text: &'a str) -> Self {
        let mut attributes = Self { length: text.len(), rest: text };
        attributes.take_until(|c| c.is_ascii_whitespace() || matches!(c, '/' | '>'));
        attributes
    }

    fn take_until(&mut self, is_end: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(is_end).unwrap_or(self.rest.len()));
        taken
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest.strip_prefix(wanted).inspect(|&rest| self.rest = rest).is_some()
    }
}

impl<'a> Iterator for Attributes<'a> {
    type Item = Attribute<'a>;

    fn next(&mut self) -> Option<Attribute<'a>> {
        self.take_until(|c| !c.is_ascii_whitespace() && c != '/');
        if self.rest.is_empty() || self.rest.starts_with('>') {
            return None;
        }
        let name = self.take_until(|c| c.is_ascii_whitespace() || matches!(c, '/' | '>' | '='));
        self.rest = self.rest.trim_ascii_start();
        let has_value = self.eat('=');
        self.rest = self.rest.trim_ascii_start();
        let quote = ['"', '\''].into_iter().find(|&quote| has_value && self.eat(quote));
        let value_start = self.length - self.rest.len();
        let value = self.take_until(|c| match quote {
            Some(quote) => c == quote,
            None => !has_value || c.is_ascii_whitespace() || c == '>',
        });
        if let Some(quote) = quote {
            self.eat(quote);
        }
        Some(Attribute { name, value, value_start })
    }
}
