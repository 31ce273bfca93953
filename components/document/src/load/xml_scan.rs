//! A rough, quick look at XML ahead of the parser: its pieces of markup, and what it declares.
//! Whatever is malformed is left for the parser to report.

use std::ops::Range;

use memchr::{memchr, memchr_iter, memchr3, memmem};
use rustc_hash::FxHashMap;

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
            self.breaks +=
                memchr::memchr2_iter(b'\n', b'\r', passed).filter(is_break).count() as u32;
            self.position = position;
        }
        self.breaks + 1
    }
}

pub(super) fn line_at(text: &[u8], position: usize) -> u32 {
    LineCounter::default().line_at(text, position)
}

/// The XML declaration, with any white space that wrongly stands before it.
pub(super) fn declaration(text: &str) -> Option<&str> {
    let rest = text.trim_ascii_start().strip_prefix("<?xml")?;
    let end = text.len() - rest.len() + rest.find("?>")? + "?>".len();
    rest.starts_with(|c: char| c.is_ascii_whitespace()).then(|| &text[..end])
}

/// The value of `name="value"` in a declaration or processing instruction.
pub(super) fn pseudo_attribute<'a>(mut text: &'a str, name: &str) -> Option<&'a str> {
    loop {
        let (before, rest) = text.split_once('=')?;
        let (value, rest) = quoted(rest)?;
        if before.split_ascii_whitespace().next_back() == Some(name) {
            return Some(value);
        }
        text = rest;
    }
}

/// Splits off a leading quoted string.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_ascii_start();
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    text[1..].split_once(quote)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    StartTag {
        attributes: usize,
    },
    EndTag,
    /// `<!DOCTYPE` up to its `[` or `>`, or a declaration of the internal subset.
    Declaration,
    /// A comment, CDATA section or processing instruction.
    Opaque,
}

/// The pieces of markup in a text, each from its `<` to its `>`.
pub(super) fn markup(text: &str) -> impl Iterator<Item = (Kind, Range<usize>)> {
    let bytes = text.as_bytes();
    let mut position = 0;
    std::iter::from_fn(move || {
        let start = position + memchr(b'<', &bytes[position..])?;
        let rest = &bytes[start..];
        let through = |end: &[u8]| memmem::find(rest, end).map(|offset| offset + end.len());
        let (kind, length) = match rest.get(1)? {
            b'/' => (Kind::EndTag, memchr(b'>', rest)? + 1),
            b'?' => (Kind::Opaque, through(b"?>")?),
            b'!' if rest.starts_with(b"<!--") => (Kind::Opaque, through(b"-->")?),
            b'!' if rest.starts_with(b"<![") => (Kind::Opaque, through(b"]]>")?),
            b'!' => (
                Kind::Declaration,
                measure(rest, |rest| rest.iter().position(|b| b"\"'>[".contains(b)))?.0,
            ),
            _ => measure_tag(rest)
                .map(|(length, attributes)| (Kind::StartTag { attributes }, length))?,
        };
        position = start + length;
        Some((kind, start..position))
    })
}

/// The length of the start tag that `text` begins with, and its number of attributes.
pub(super) fn measure_tag(text: &[u8]) -> Option<(usize, usize)> {
    measure(text, |rest| memchr3(b'"', b'\'', b'>', rest))
}

/// The length up to the first stop that is not a quote, and the number of strings on the way.
fn measure(text: &[u8], next_stop: impl Fn(&[u8]) -> Option<usize>) -> Option<(usize, usize)> {
    let (mut length, mut strings) = (0, 0);
    loop {
        length += next_stop(&text[length..])? + 1;
        let quote @ (b'"' | b'\'') = text[length - 1] else {
            return Some((length, strings));
        };
        length += memchr(quote, &text[length..])? + 1;
        strings += 1;
    }
}

fn tag_name(tag: &str) -> &str {
    tag[1..]
        .split(|c: char| c.is_ascii_whitespace() || c == '/' || c == '>')
        .next()
        .unwrap_or_default()
}

/// The name and the whole text of the first start tag.
pub(super) fn root_tag(text: &str) -> Option<(&str, &str)> {
    let (_, range) = markup(text).find(|(kind, _)| matches!(kind, Kind::StartTag { .. }))?;
    Some((tag_name(&text[range.clone()]), &text[range]))
}

/// The names in `&name;` references, with their positions.
pub(super) fn references(text: &str) -> impl Iterator<Item = (usize, &str)> {
    memchr_iter(b'&', text.as_bytes()).filter_map(|position| {
        let rest = &text[position + 1..];
        let end = memchr::memchr2(b';', b'&', rest.as_bytes())
            .filter(|&end| rest[end..].starts_with(';'))?;
        Some((position, &rest[..end]))
    })
}

/// What stands ahead of the root element's content.
#[derive(Default)]
pub(super) struct Prolog<'a> {
    /// `<!DOCTYPE` up to and with its `[` or `>`.
    pub(super) doctype: Option<Range<usize>>,
    pub(super) entities: FxHashMap<&'a str, &'a str>,
    /// The root's start tag.
    pub(super) root: Option<Range<usize>>,
}

impl<'a> Prolog<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let mut prolog = Self::default();
        for (kind, range) in markup(text) {
            let piece = &text[range.clone()];
            if matches!(kind, Kind::StartTag { .. }) {
                prolog.root = Some(range);
                break;
            } else if piece.starts_with("<!DOCTYPE") {
                prolog.doctype.get_or_insert(range);
            } else if let Some((name, value)) = entity(piece) {
                // The first declaration counts.
                prolog.entities.entry(name).or_insert(value);
            }
        }
        prolog
    }
}

/// The name and value in an `<!ENTITY>`. An external entity is never read, and so is empty.
fn entity(declaration: &str) -> Option<(&str, &str)> {
    let definition = declaration.strip_prefix("<!ENTITY")?.trim_ascii_start();
    let (name, rest) = definition.split_once(|c: char| c.is_ascii_whitespace())?;
    Some((name, quoted(rest).map_or("", |(value, _)| value)))
}
