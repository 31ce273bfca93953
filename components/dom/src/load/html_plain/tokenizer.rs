//! [HTML's tokenizer](https://html.spec.whatwg.org/#tokenization), for text without its rare errors.

use std::borrow::Cow;

use html5ever::tokenizer::states::RawKind;
use memchr::{memchr, memchr_iter, memchr2};

use super::references::{Context, decoded};

/// Finding a repeated attribute takes quadratic time, so html5ever's limit must see longer tags.
const MOST_ATTRIBUTES: usize = 256;

/// Names are as they are written, in any case.
pub(super) enum Token<'a> {
    /// Its attributes are in [`Tokenizer::attributes`].
    StartTag {
        name: &'a str,
        is_self_closing: bool,
    },
    EndTag(&'a str),
    Text(Cow<'a, str>),
    Comment(&'a str),
    /// `<!DOCTYPE html>`
    StandardDoctype,
    /// Any other doctype, or a bogus comment.
    Declaration,
    End,
}

pub(super) struct Tokenizer<'a> {
    /// What is still to be read. Every newline in it must be a line feed.
    pub(super) rest: &'a str,
    /// The names and values in the last tag. A name may come twice.
    pub(super) attributes: Vec<(&'a str, Cow<'a, str>)>,
}

impl<'a> Tokenizer<'a> {
    pub(super) fn new(text: &'a str) -> Option<Self> {
        let tokenizer = Self { rest: text, attributes: Vec::new() };
        memchr(b'\0', text.as_bytes()).is_none().then_some(tokenizer)
    }

    #[inline]
    pub(super) fn next(&mut self) -> Option<Token<'a>> {
        match self.rest.as_bytes() {
            [] => Some(Token::End),
            [b'<', first, ..] if first.is_ascii_alphabetic() => {
                let (name, is_self_closing) = self.tag("<")?;
                Some(Token::StartTag { name, is_self_closing })
            }
            [b'<', b'/', first, ..] if first.is_ascii_alphabetic() => {
                Some(Token::EndTag(self.tag("</")?.0))
            }
            [b'<', b'!', b'-', b'-', ..] => self.comment(),
            [b'<', b'/', ..] => None,
            [b'<', b'!' | b'?', ..] => self.declaration(),
            // Most text is the indentation between two tags.
            bytes => match bytes.trim_ascii_start() {
                rest @ [b'<', ..] if rest.len() < bytes.len() => {
                    Some(Token::Text(self.take(bytes.len() - rest.len()).into()))
                }
                _ => {
                    let length = memchr(b'<', &bytes[1..]).map_or(bytes.len(), |at| at + 1);
                    decoded(self.take(length), Context::Text).map(Token::Text)
                }
            },
        }
    }

    /// Reads up to the end tag of the element `name`, which holds no markup.
    pub(super) fn raw_text(&mut self, name: &str, kind: RawKind) -> Option<Cow<'a, str>> {
        let bytes = self.rest.as_bytes();
        let is_end_tag = |&at: &usize| {
            let tag =
                bytes[at..].strip_prefix(b"</").and_then(|it| it.split_at_checked(name.len()));
            tag.is_some_and(|(own, rest)| {
                own.eq_ignore_ascii_case(name.as_bytes())
                    && rest.first().copied().is_some_and(ends_name)
            })
        };
        let content = self.take(memchr_iter(b'<', bytes).find(is_end_tag)?);
        match kind {
            RawKind::Rcdata => decoded(content, Context::Text),
            // After `<!--` in a script, an end tag may not count.
            RawKind::ScriptData if content.contains("<!--") => None,
            _ => Some(content.into()),
        }
    }

    /// The name of a tag, and whether it ends in `/>`.
    fn tag(&mut self, opening: &str) -> Option<(&'a str, bool)> {
        self.take(opening.len());
        self.attributes.clear();
        let name = self.take_until(ends_name);
        loop {
            self.rest = self.rest.trim_ascii_start();
            match self.rest.as_bytes() {
                [b'>', ..] | [b'/', b'>', ..] => {
                    let is_self_closing = self.rest.starts_with('/');
                    self.take(1 + usize::from(is_self_closing));
                    return Some((name, is_self_closing));
                }
                [] | [b'=', ..] => return None,
                [b'/', ..] => _ = self.take(1),
                _ if self.attributes.len() == MOST_ATTRIBUTES => return None,
                _ => {
                    let attribute =
                        (self.take_until(|byte| ends_name(byte) || byte == b'='), self.value()?);
                    self.attributes.push(attribute);
                }
            }
        }
    }

    /// What follows the name of an attribute.
    fn value(&mut self) -> Option<Cow<'a, str>> {
        let Some(rest) = self.rest.trim_ascii_start().strip_prefix('=') else {
            return Some(self.take(0).into());
        };
        self.rest = rest.trim_ascii_start();
        let [quote @ (b'"' | b'\''), ref inside @ ..] = *self.rest.as_bytes() else {
            let value = self.take_until(|byte| byte.is_ascii_whitespace() || byte == b'>');
            return decoded(value, Context::Attribute);
        };
        let first = memchr2(quote, b'&', inside)?;
        let has_reference = inside[first] != quote;
        let length = if has_reference { memchr(quote, inside)? } else { first };
        let value = &self.take(length + 2)[1..=length];
        if has_reference { decoded(value, Context::Attribute) } else { Some(value.into()) }
    }

    fn comment(&mut self) -> Option<Token<'a>> {
        self.take("<!--".len());
        let bytes = self.rest.as_bytes();
        let length = memchr_iter(b'>', bytes).find(|&at| {
            matches!(bytes[..at], [] | [b'-'] | [.., b'-', b'-'] | [.., b'-', b'-', b'!'])
        })?;
        self.take(length + 1).strip_suffix("-->").map(Token::Comment)
    }

    /// A doctype or a bogus comment, either of which ends at the first `>`.
    fn declaration(&mut self) -> Option<Token<'a>> {
        match self.take(memchr(b'>', self.rest.as_bytes())? + 1) {
            source if source.starts_with("<![CDATA[") => None,
            source if source.eq_ignore_ascii_case("<!DOCTYPE html>") => {
                Some(Token::StandardDoctype)
            }
            _ => Some(Token::Declaration),
        }
    }

    #[inline]
    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    #[inline]
    fn take_until(&mut self, ends: impl Fn(u8) -> bool) -> &'a str {
        self.take(self.rest.bytes().position(ends).unwrap_or(self.rest.len()))
    }
}

fn ends_name(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>')
}

/// <https://html.spec.whatwg.org/#preprocessing-the-input-stream>
pub(in crate::load) fn with_line_feeds(text: Cow<'_, str>) -> Cow<'_, str> {
    match memchr(b'\r', text.as_bytes()) {
        Some(_) => text.replace("\r\n", "\n").replace('\r', "\n").into(),
        None => text,
    }
}
