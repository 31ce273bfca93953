//! A rough, quick look at XML ahead of the parser: its pieces of markup, and what it declares.
//! Whatever is malformed is left for the parser to report.

use std::ops::Range;

use memchr::{memchr, memchr_iter, memmem};
use rustc_hash::FxHashMap;

use super::tag::Tag;

/// The XML declaration, with any white space that wrongly stands before it.
pub(super) fn declaration(text: &str) -> Option<&str> {
    let rest = text.trim_ascii_start().strip_prefix("<?xml")?;
    let end = text.len() - rest.len() + rest.find("?>")? + "?>".len();
    rest.starts_with(|c: char| c.is_ascii_whitespace()).then(|| &text[..end])
}

/// Splits off a leading quoted string.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_ascii_start();
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    text[1..].split_once(quote)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Markup {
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
pub(super) fn markup(text: &str) -> impl Iterator<Item = (Markup, Range<usize>)> {
    let bytes = text.as_bytes();
    let mut position = 0;
    std::iter::from_fn(move || {
        let start = position + memchr(b'<', &bytes[position..])?;
        let rest = &bytes[start..];
        let through = |end: &[u8]| memmem::find(rest, end).map(|offset| offset + end.len());
        let (kind, length) = match rest.get(1)? {
            b'/' => (Markup::EndTag, memchr(b'>', rest)? + 1),
            b'?' => (Markup::Opaque, through(b"?>")?),
            b'!' if rest.starts_with(b"<!--") => (Markup::Opaque, through(b"-->")?),
            b'!' if rest.starts_with(b"<![") => (Markup::Opaque, through(b"]]>")?),
            b'!' => (Markup::Declaration, declaration_length(rest)?),
            _ => {
                let (length, attributes) = Tag::at_start_of(&text[start..]).measure();
                (Markup::StartTag { attributes }, length?)
            }
        };
        position = start + length;
        Some((kind, start..position))
    })
}

/// The length of a DTD's declaration, up to the first `>` or `[` outside quotes.
fn declaration_length(text: &[u8]) -> Option<usize> {
    let mut length = 0;
    loop {
        length += text[length..].iter().position(|byte| b"\"'>[".contains(byte))? + 1;
        let quote @ (b'"' | b'\'') = text[length - 1] else { return Some(length) };
        length += memchr(quote, &text[length..])? + 1;
    }
}

/// The first start tag.
pub(super) fn root_tag(text: &str) -> Option<Tag<'_>> {
    let (_, range) = markup(text).find(|(kind, _)| matches!(kind, Markup::StartTag { .. }))?;
    Some(Tag::at_start_of(&text[range]))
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
            if matches!(kind, Markup::StartTag { .. }) {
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
