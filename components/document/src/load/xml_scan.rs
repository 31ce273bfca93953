//! A rough, quick look at XML ahead of the parser: what it declares, and whether it is within the
//! limits. Whatever is malformed is left for the parser to report.

use std::ops::Range;

use memchr::{memchr, memchr_iter, memchr3, memmem};
use rustc_hash::FxHashMap;

use crate::{Error, limits};

/// roxmltree reports deeper references as a loop.
const ENTITY_DEPTH: usize = 10;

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
enum Kind {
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
fn markup(text: &str) -> impl Iterator<Item = (Kind, Range<usize>)> {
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

/// What a scan found ahead of the root element's content.
#[derive(Default)]
pub(super) struct Prolog<'a> {
    /// `<!DOCTYPE` up to and with its `[` or `>`.
    pub(super) doctype: Option<Range<usize>>,
    pub(super) entities: FxHashMap<&'a str, &'a str>,
    /// The root's start tag.
    pub(super) root: Option<Range<usize>>,
}

/// Checks the limits that roxmltree would take too long or too much memory to reach.
pub(super) fn scan(text: &str) -> Result<Prolog<'_>, Error> {
    let mut prolog = Prolog::default();
    let (mut depth, mut entities) = (0_usize, 0);
    for (kind, range) in markup(text) {
        let piece = &text[range.clone()];
        let refuse = |error: Error| Err(error.on_line(line_at(text.as_bytes(), range.start)));
        match kind {
            Kind::StartTag { .. } if depth == limits::DEPTH => return refuse(limits::too_deep()),
            Kind::StartTag { attributes } if attributes > limits::ATTRIBUTES => {
                return refuse(limits::too_many_attributes());
            }
            Kind::StartTag { .. } => {
                depth += usize::from(!piece.ends_with("/>"));
                prolog.root.get_or_insert(range);
            }
            Kind::EndTag => depth = depth.saturating_sub(1),
            Kind::Declaration if piece.starts_with("<!DOCTYPE") => {
                prolog.doctype.get_or_insert(range);
            }
            Kind::Declaration if piece.starts_with("<!ENTITY") => {
                entities += 1;
                if entities > limits::ENTITIES {
                    return refuse(limits::too_many_entities());
                }
                prolog.declare(&piece["<!ENTITY".len()..]);
            }
            Kind::Declaration | Kind::Opaque => {}
        }
    }
    prolog.check_expansion(text)?;
    Ok(prolog)
}

impl<'a> Prolog<'a> {
    fn declare(&mut self, definition: &'a str) {
        if let Some((name, rest)) =
            definition.trim_ascii_start().split_once(|c: char| c.is_ascii_whitespace())
        {
            // An external entity is never read, and so is empty. The first declaration counts.
            self.entities.entry(name).or_insert(quoted(rest).map_or("", |(value, _)| value));
        }
    }

    fn check_expansion(&self, text: &str) -> Result<(), Error> {
        let Some(root) = self.root.as_ref().filter(|_| !self.entities.is_empty()) else {
            return Ok(());
        };
        let (mut sizes, mut total) = (FxHashMap::default(), 0_usize);
        for (position, name) in references(&text[root.start..]) {
            total = total.saturating_add(self.expanded_size(name, 0, &mut sizes));
            if total > limits::ENTITY_BYTES {
                return Err(limits::too_much_entity_text()
                    .on_line(line_at(text.as_bytes(), root.start + position)));
            }
        }
        Ok(())
    }

    fn expanded_size(
        &self,
        name: &str,
        depth: usize,
        sizes: &mut FxHashMap<(&'a str, usize), usize>,
    ) -> usize {
        let Some((&name, value)) =
            self.entities.get_key_value(name).filter(|_| depth <= ENTITY_DEPTH)
        else {
            return 0;
        };
        if let Some(&size) = sizes.get(&(name, depth)) {
            return size;
        }
        let nested = references(value).map(|(_, name)| self.expanded_size(name, depth + 1, sizes));
        let size = nested.fold(value.len(), usize::saturating_add);
        sizes.insert((name, depth), size);
        size
    }
}
