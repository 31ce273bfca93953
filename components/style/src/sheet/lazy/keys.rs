//! Reads from the text of a selector list what a document must have for it to match anything.
//!
//! An id, class, attribute, tag or `:hover` that stands outside all parentheses must be on some
//! element: the subject, or a relative of it. So must those of one of the arguments of `:is()`.
//! Whatever is not plainly one of those is passed over, or ends the reading with "may match". An
//! invalid list may get either answer, since it matches nothing.

use std::ops::Range;

use memchr::memchr;

use crate::State;
use crate::scan::{end_of_string, is_name_byte, name_length};
use crate::selector::Feature;

/// Whether a selector in the list at `span` needs only features that the document `has`. What follows
/// the list must not continue a name.
#[inline]
pub(super) fn may_match(
    text: &str,
    span: Range<usize>,
    mut has: impl FnMut(Feature) -> bool,
) -> bool {
    // With more text after it, a short name is measured in one step too.
    let (selectors, onward) = (&text[span.clone()], &text.as_bytes()[span.start..]);
    // The first class settles most rules of a framework.
    let (mut position, mut lacks) = (0, false);
    if let [b'.', name @ ..] = onward
        && let length = name_length(name)
        && !matches!(name[length..], [b'\\' | b'\0', ..])
    {
        (position, lacks) = (1 + length, !has(Feature::class(&selectors[1..=length])));
        if lacks && memchr(b',', &selectors.as_bytes()[position..]).is_none() {
            return false;
        }
    }
    all_lack_something(selectors, position, lacks, &mut has).is_none()
}

/// `None` if a selector lacks nothing, or is not understood. The first may be known to lack
/// something before `position`.
fn all_lack_something(
    text: &str,
    mut position: usize,
    mut lacks: bool,
    has: &mut impl FnMut(Feature) -> bool,
) -> Option<()> {
    let bytes = text.as_bytes();
    while let Some(&byte) = bytes.get(position) {
        let (start, feature): (_, fn(&str) -> Feature) = match byte {
            b'.' => (position + 1, Feature::class),
            b'#' => (position + 1, Feature::id),
            b'[' => (position + 1, Feature::attribute),
            _ if is_name_byte(byte) => (position, Feature::tag),
            _ => {
                position = match byte {
                    b',' if std::mem::take(&mut lacks) => position + 1,
                    b':' if !lacks && let Some(start) = start_of_alternatives(text, position) => {
                        let end = end_of_brackets(bytes, start - 1)?;
                        lacks = all_lack_something(&text[start..end - 1], 0, false, has).is_some();
                        end
                    }
                    b':' => {
                        let end = end_of_name(bytes, position + 1)?;
                        let name = &text[position + 1..end];
                        lacks = lacks
                            || !matches!(bytes[end..], [b'\0' | b'(', ..])
                                && !text[..position].ends_with(':')
                                && interaction(name).is_some_and(|state| !has(state));
                        end
                    }
                    b'(' => end_of_brackets(bytes, position)?,
                    b'>' | b'+' | b'~' | b'*' | b'&' => position + 1,
                    _ if byte.is_ascii_whitespace() => position + 1,
                    _ => return None,
                };
                continue;
            }
        };
        let plain_length = name_length(&bytes[start..]);
        let end = end_of_name(bytes, start + plain_length)?;
        if is_name_byte(byte) && bytes.get(end) == Some(&b'|') {
            // A namespace prefix.
            position = end + 1;
            continue;
        }
        if !lacks && end > start {
            // Before `|` it is the namespace of an attribute, and a zero byte stands for another character of the name.
            if matches!(bytes[end..], [b'|' | b'\0' | b'/', ..])
                || byte == b'[' && bytes.get(end)?.is_ascii_whitespace()
            {
                return None;
            }
            let name = &text[start..end];
            lacks = !has(if let Some(value) = wanted_type(&text[position..]) {
                Feature::of_type(value)
            } else if plain_length < name.len() {
                feature(&name.replace('\\', ""))
            } else {
                feature(name)
            });
            if lacks && memchr(b',', &bytes[end..]).is_none() {
                return Some(());
            }
        }
        position = if byte == b'[' { end_of_brackets(bytes, position)? } else { end };
    }
    lacks.then_some(())
}

/// Just past the `:is(` or `:where(` at `position`. The scanner limits how deep they nest.
fn start_of_alternatives(text: &str, position: usize) -> Option<usize> {
    let opening = [":is(", ":where("].into_iter().find(|it| text[position..].starts_with(it))?;
    Some(position + opening.len())
}

/// The value in `[type=value]` at the start of `text`, if that is a plain word.
#[inline]
fn wanted_type(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("[type=")?;
    let (quote, rest) = rest.split_at(usize::from(rest.starts_with(['"', '\''])));
    let (value, rest) = rest.split_at(name_length(rest.as_bytes()));
    rest.strip_prefix(quote)?.starts_with([']', ' ']).then_some(value)
}

/// The commonest pseudo-classes that no element of a fresh document matches.
fn interaction(name: &str) -> Option<Feature> {
    Some(Feature::state(match name {
        "hover" => State::HOVER,
        "active" => State::ACTIVE,
        "focus" => State::FOCUS,
        "focus-visible" => State::FOCUS_VISIBLE,
        "focus-within" => State::FOCUS_WITHIN,
        _ => return None,
    }))
}

/// Escapes are understood only if they stand for the punctuation that follows, as in `md\:flex`.
#[inline]
fn end_of_name(bytes: &[u8], mut position: usize) -> Option<usize> {
    loop {
        position += name_length(&bytes[position..]);
        match bytes[position..] {
            [b'\\', escaped, ..] if escaped.is_ascii_punctuation() && escaped != b'\\' => {
                position += 2
            }
            [b'\\', ..] => return None,
            _ => return Some(position),
        }
    }
}

/// Just past the bracket that closes the one at `position`. The scanner has seen that they pair up,
/// except in comments and URLs.
fn end_of_brackets(bytes: &[u8], mut position: usize) -> Option<usize> {
    let mut open = 0usize;
    loop {
        position = match *bytes.get(position)? {
            b'"' | b'\'' => end_of_string(bytes, position)?,
            b'\\' => position + 2,
            b'/' => return None,
            b')' | b']' if open == 1 => return Some(position + 1),
            b'(' if bytes[..position]
                .last_chunk::<3>()
                .is_some_and(|name| name.eq_ignore_ascii_case(b"url")) =>
            {
                return None;
            }
            byte => {
                open = open + usize::from(matches!(byte, b'(' | b'['))
                    - usize::from(matches!(byte, b')' | b']'));
                position + 1
            }
        };
    }
}
