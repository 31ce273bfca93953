//! A shortcut through [HTML's tokenizer](https://html.spec.whatwg.org/#tokenization) for the markup
//! that nearly all pages keep to. html5ever takes a character at a time, and this a token.
//!
//! What must hold: the tree builder gets tokens that make the same tree as html5ever's own. At the
//! first thing that the shortcut is not sure of it gives up with `None`, and html5ever starts over.

mod references;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cell::Cell;

use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{
    BufferQueue, Doctype, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};
use html5ever::{Attribute, LocalName, QualName, ns};
use memchr::{memchr, memmem};

use self::references::{Context, decoded};

/// Finding a repeated attribute takes quadratic time, so html5ever's limit must see longer tags.
const MOST_ATTRIBUTES: usize = 256;

/// Gives each token to `emit` with its text, in which every newline is a line feed. `emit` returns
/// the tree builder's answer, or `None` to give up.
pub(super) fn tokenize<H>(
    text: &str,
    mut emit: impl FnMut(Token, &str) -> Option<TokenSinkResult<H>>,
) -> Option<()> {
    if memchr(b'\0', text.as_bytes()).is_some() {
        return None;
    }
    let text: Cow<_> = match memchr(b'\r', text.as_bytes()) {
        Some(_) => text.replace("\r\n", "\n").replace('\r', "\n").into(),
        None => text.into(),
    };
    let mut rest = &*text;
    while !rest.is_empty() {
        let (token, after) = next_token(rest)?;
        let source = &rest[..rest.len() - after.len()];
        rest = after;
        match emit(token, source)? {
            TokenSinkResult::RawData(kind) => {
                let (name, _) = split_before(&source[1..], ends_name);
                let (content, after) = rest.split_at(raw_text_length(rest, name, kind)?);
                let text = match kind {
                    RawKind::Rcdata => decoded(content, Context::Text)?,
                    _ => content.into(),
                };
                let _answer = emit(Token::CharacterTokens(text), content)?;
                rest = after;
            }
            TokenSinkResult::Plaintext => return None,
            _ => {}
        }
    }
    emit(Token::EOFToken, "").map(drop)
}

/// The token at the start of `text`, and what follows it.
fn next_token(text: &str) -> Option<(Token, &str)> {
    let length = match text.as_bytes() {
        [b'<', first, ..] if first.is_ascii_alphabetic() => {
            return tag(TagKind::StartTag, &text[1..]);
        }
        [b'<', b'/', first, ..] if first.is_ascii_alphabetic() => {
            return tag(TagKind::EndTag, &text[2..]);
        }
        [b'<', b'!', b'-', b'-', ..] => return comment(&text[4..]),
        [b'<', b'/', ..] => return None,
        [b'<', b'!' | b'?', ..] => return declaration(text),
        // An element that text implies gets the line of that text, not of the white space before it.
        [first, ..] if first.is_ascii_whitespace() => text.len() - text.trim_ascii_start().len(),
        bytes => memchr(b'<', &bytes[1..]).map_or(text.len(), |at| at + 1),
    };
    let (run, rest) = text.split_at(length);
    Some((Token::CharacterTokens(decoded(run, Context::Text)?), rest))
}

/// `text` begins with the name.
fn tag(kind: TagKind, text: &str) -> Option<(Token, &str)> {
    let (name, mut rest) = split_before(text, ends_name);
    let mut tag = Tag {
        kind,
        name: lowercase(name),
        self_closing: false,
        attrs: Vec::new(),
        had_duplicate_attributes: false,
    };
    loop {
        rest = rest.trim_ascii_start();
        match rest.as_bytes() {
            [b'>', ..] => return Some((Token::TagToken(tag), &rest[1..])),
            [b'/', next, ..] => (tag.self_closing, rest) = (*next == b'>', &rest[1..]),
            [] | [b'/' | b'=', ..] => return None,
            _ if tag.attrs.len() == MOST_ATTRIBUTES => return None,
            _ => {
                let (attribute, after) = attribute(rest)?;
                if tag.attrs.iter().any(|earlier| earlier.name.local == attribute.name.local) {
                    tag.had_duplicate_attributes = true;
                } else {
                    tag.attrs.push(attribute);
                }
                rest = after;
            }
        }
    }
}

fn attribute(text: &str) -> Option<(Attribute, &str)> {
    let (name, rest) = split_before(text, |byte| ends_name(byte) || byte == b'=');
    let (value, rest) = match rest.trim_ascii_start().strip_prefix('=').map(str::trim_ascii_start) {
        None => ("", rest),
        Some(rest) => match *rest.as_bytes() {
            [quote @ (b'"' | b'\''), ref inside @ ..] => {
                let length = memchr(quote, inside)?;
                (&rest[1..=length], &rest[length + 2..])
            }
            _ => split_before(rest, |byte| byte.is_ascii_whitespace() || byte == b'>'),
        },
    };
    let name = QualName::new(None, ns!(), lowercase(name));
    Some((Attribute { name, value: decoded(value, Context::Attribute)? }, rest))
}

/// `text` follows the `<!--`.
fn comment(text: &str) -> Option<(Token, &str)> {
    let mut closers = memchr::memchr_iter(b'>', text.as_bytes()).map(|at| text.split_at(at));
    let (inside, rest) = closers.find(|(before, _)| {
        matches!(before.as_bytes(), [] | [b'-'] | [.., b'-', b'-'] | [.., b'-', b'-', b'!'])
    })?;
    Some((Token::CommentToken(inside.strip_suffix("--")?.into()), &rest[1..]))
}

/// A doctype or a bogus comment. Either ends at the first `>`, and html5ever reads it.
fn declaration(text: &str) -> Option<(Token, &str)> {
    struct Last(Cell<Option<Token>>);

    impl TokenSink for Last {
        type Handle = ();

        fn process_token(&self, token: Token, _: u64) -> TokenSinkResult<()> {
            if !matches!(token, Token::ParseError(_)) {
                self.0.set(Some(token));
            }
            TokenSinkResult::Continue
        }
    }

    if text.starts_with("<![CDATA[") {
        return None;
    }
    let (source, rest) = text.split_at(memchr(b'>', text.as_bytes())? + 1);
    if source.eq_ignore_ascii_case("<!DOCTYPE html>") {
        let doctype = Doctype { name: Some("html".into()), ..Doctype::default() };
        return Some((Token::DoctypeToken(doctype), rest));
    }
    let (tokenizer, input) =
        (Tokenizer::new(Last(Cell::new(None)), TokenizerOpts::default()), BufferQueue::default());
    input.push_back(source.into());
    let _done = tokenizer.feed(&input);
    Some((tokenizer.sink.0.take()?, rest))
}

/// How much of `text` comes before the end tag of `name`.
fn raw_text_length(text: &str, name: &str, kind: RawKind) -> Option<usize> {
    let is_end_tag = |&at: &usize| {
        text.as_bytes()[at + 2..].split_at_checked(name.len()).is_some_and(|(own, rest)| {
            own.eq_ignore_ascii_case(name.as_bytes())
                && rest.first().copied().is_some_and(ends_name)
        })
    };
    let length = memmem::find_iter(text.as_bytes(), "</").find(is_end_tag)?;
    // After `<!--` in a script, an end tag may not count.
    let may_be_escaped = kind == RawKind::ScriptData && text[..length].contains("<!--");
    (!may_be_escaped).then_some(length)
}

fn ends_name(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>')
}

fn split_before(text: &str, ends: impl Fn(u8) -> bool) -> (&str, &str) {
    text.split_at(text.bytes().position(ends).unwrap_or(text.len()))
}

fn lowercase(name: &str) -> LocalName {
    match name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        true => name.to_ascii_lowercase().into(),
        false => name.into(),
    }
}
