//! The usual forms of [character references](https://html.spec.whatwg.org/#character-reference-state).

use std::borrow::Cow;

use html5ever::data::NAMED_ENTITIES;
use memchr::memchr;

/// No name that may go without its semicolon is longer.
const LONGEST_LEGACY_NAME: usize = 6;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Context {
    Text,
    Attribute,
}

/// `None` if a reference lacks its semicolon, or is to a control or to no character.
pub(super) fn decoded(mut text: &str, context: Context) -> Option<Cow<'_, str>> {
    let Some(_) = memchr(b'&', text.as_bytes()) else { return Some(text.into()) };
    let mut decoded = String::with_capacity(text.len());
    while let Some(at) = text.bytes().position(|byte| byte == b'&') {
        let after = &text[at + 1..];
        decoded.push_str(&text[..at]);
        text = match after.strip_prefix('#') {
            Some(number) => numeric(number, &mut decoded)?,
            None => named(after, context, &mut decoded)?,
        };
    }
    decoded.push_str(text);
    Some(decoded.into())
}

/// Each of these takes what follows the reference's start, and gives what follows its end.
fn numeric<'a>(text: &'a str, decoded: &mut String) -> Option<&'a str> {
    let (text, radix) = text.strip_prefix(['x', 'X']).map_or((text, 10), |digits| (digits, 16));
    let (digits, rest) = split_before(text, |byte| !char::from(byte).is_digit(radix));
    let character = char::from_u32(u32::from_str_radix(digits, radix).ok()?)?;
    decoded.push(Some(character).filter(|it| !it.is_control() || matches!(it, '\t' | '\n'))?);
    rest.strip_prefix(';')
}

fn named<'a>(text: &'a str, context: Context, decoded: &mut String) -> Option<&'a str> {
    // Pages that show code are full of these.
    for (name, character) in [("lt;", '<'), ("gt;", '>'), ("quot;", '"'), ("amp;", '&')] {
        if let Some(rest) = text.strip_prefix(name) {
            decoded.push(character);
            return Some(rest);
        }
    }
    // The table also has every start of a name, with no characters.
    let characters = |name: &str| NAMED_ENTITIES.get(name).filter(|&&(first, _)| first != 0);
    let (name, rest) = split_before(text, |byte| !byte.is_ascii_alphanumeric());
    if let Some(rest) = rest.strip_prefix(';')
        && let Some(&(first, second)) = characters(&text[..=name.len()])
    {
        let codes = [first, second].into_iter().filter(|&code| code != 0);
        decoded.extend(codes.filter_map(char::from_u32));
        return Some(rest);
    }
    let is_legacy = match context {
        Context::Text => {
            (1..=name.len().min(LONGEST_LEGACY_NAME)).any(|end| characters(&name[..end]).is_some())
        }
        Context::Attribute => !rest.starts_with('=') && characters(name).is_some(),
    };
    decoded.push('&');
    (!is_legacy).then_some(text)
}

fn split_before(text: &str, ends: impl Fn(u8) -> bool) -> (&str, &str) {
    text.split_at(text.bytes().position(ends).unwrap_or(text.len()))
}
