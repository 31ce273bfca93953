//! Hands the tokens of the shortcut to html5ever's tree builder.

use std::cell::Cell;

use html5ever::tokenizer::{self as theirs, BufferQueue, Tag, TagKind, TokenSink, TokenSinkResult};
use html5ever::{Attribute, LocalName, QualName, ns};

use super::tokenizer::{Token, Tokenizer};

/// Gives each token to `emit` with its source. That returns the tree builder's answer, or `None` to
/// give up.
pub(in crate::load) fn feed<H>(
    text: &str,
    mut emit: impl FnMut(theirs::Token, &str) -> Option<TokenSinkResult<H>>,
) -> Option<()> {
    let characters = |text: &str| theirs::Token::CharacterTokens(text.into());
    let mut tokens = Tokenizer::new(text)?;
    loop {
        let before = tokens.rest;
        let read = |tokens: &Tokenizer| &before[..before.len() - tokens.rest.len()];
        // An element that text implies gets the line of that text, not of the white space before it.
        tokens.rest = before.trim_ascii_start();
        let (token, name) = match read(&tokens) {
            "" => match tokens.next()? {
                Token::StartTag { name, is_self_closing } => {
                    (tag(TagKind::StartTag, name, is_self_closing, &tokens), name)
                }
                Token::EndTag(name) => (tag(TagKind::EndTag, name, false, &tokens), name),
                Token::Text(text) => (characters(&text), ""),
                Token::Comment(text) => (theirs::Token::CommentToken(text.into()), ""),
                Token::StandardDoctype | Token::Declaration => (declaration(read(&tokens))?, ""),
                Token::End => return emit(theirs::Token::EOFToken, "").map(drop),
            },
            white_space => (characters(white_space), ""),
        };
        match emit(token, read(&tokens))? {
            TokenSinkResult::RawData(kind) => {
                let start = read(&tokens).len();
                let content = characters(&tokens.raw_text(name, kind)?);
                let _answer = emit(content, &read(&tokens)[start..])?;
            }
            TokenSinkResult::Plaintext => return None,
            _ => {}
        }
    }
}

fn tag(kind: TagKind, name: &str, self_closing: bool, tokens: &Tokenizer) -> theirs::Token {
    let mut attrs: Vec<Attribute> = Vec::with_capacity(tokens.attributes.len());
    for (name, value) in &tokens.attributes {
        let name = QualName::new(None, ns!(), lowercase(name));
        if attrs.iter().all(|earlier| earlier.name.local != name.local) {
            attrs.push(Attribute { name, value: (**value).into() });
        }
    }
    let had_duplicate_attributes = attrs.len() < tokens.attributes.len();
    let name = lowercase(name);
    theirs::Token::TagToken(Tag { kind, name, self_closing, attrs, had_duplicate_attributes })
}

fn lowercase(name: &str) -> LocalName {
    match name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        true => name.to_ascii_lowercase().into(),
        false => name.into(),
    }
}

/// Has html5ever read a doctype or a bogus comment.
fn declaration(source: &str) -> Option<theirs::Token> {
    struct Last(Cell<Option<theirs::Token>>);

    impl TokenSink for Last {
        type Handle = ();

        fn process_token(&self, token: theirs::Token, _: u64) -> TokenSinkResult<()> {
            if !matches!(token, theirs::Token::ParseError(_)) {
                self.0.set(Some(token));
            }
            TokenSinkResult::Continue
        }
    }

    let tokenizer = theirs::Tokenizer::new(Last(Cell::new(None)), <_>::default());
    let input = BufferQueue::default();
    input.push_back(source.into());
    let _done = tokenizer.feed(&input);
    tokenizer.sink.0.take()
}
