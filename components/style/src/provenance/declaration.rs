//! A declaration as it is written.

use std::ops::Range;

use cssparser::{CowRcStr, Parser, ParserState, Token};

use crate::declaration::is_custom_name;
use crate::diagnostic::Place;
use crate::syntax::{for_each_declaration, nested, rest};

/// A declaration as it is written, whether or not it is valid and its property is registered.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct SourceDeclaration {
    name: Box<str>,
    value: Box<str>,
    span: Range<usize>,
    line: u32,
}

impl SourceDeclaration {
    /// The declarations of a list such as the `style` attribute.
    pub fn parse_list(text: &str) -> Vec<Self> {
        let mut list = Vec::new();
        for_each_declaration(&mut Parser::new(text), |name, input, start| {
            list.push(Self::read(name, input, start, text, Place::START));
        });
        list
    }

    /// Reads what follows the colon. `input` parses `text`, which begins at `origin` in its file.
    pub(super) fn read(
        name: &str,
        input: &mut Parser,
        start: &ParserState,
        text: &str,
        origin: Place,
    ) -> Self {
        let value = rest(input).into();
        Self {
            name: if is_custom_name(name) { name.into() } else { name.to_ascii_lowercase().into() },
            value,
            span: start.position().byte_index()..end_with(text, input, ';'),
            line: origin.advanced_to(start.source_location()).line,
        }
    }

    /// The property's name; in lower case, unless it is a custom property.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The value, with any `!important`.
    pub fn value(&self) -> &str {
        &self.value
    }

    /// The bytes that it takes in the text of its sheet or list, with its semicolon.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The line on which it starts in its sheet's file or in its list, from 1.
    pub fn line(&self) -> u32 {
        self.line
    }

    /// The identifiers, strings and URLs in the value, unescaped. Those in functions count too, so
    /// the names of the custom properties that it refers to are among them.
    pub fn words(&self) -> Vec<Box<str>> {
        let mut words = Vec::new();
        for_each_token(&mut Parser::new(&self.value), &mut |token| {
            words.extend(word(token).map(|word| Box::from(&**word)));
        });
        words
    }
}

fn word<'a, 'i>(token: &'a Token<'i>) -> Option<&'a CowRcStr<'i>> {
    match token {
        Token::Ident(word) | Token::QuotedString(word) | Token::UnquotedUrl(word) => Some(word),
        _ => None,
    }
}

/// Where what `input` has read ends in `text`: after `delimiter` if that comes next.
pub(super) fn end_with(text: &str, input: &Parser, delimiter: char) -> usize {
    let (before, after) = text.split_at(input.position().byte_index());
    if after.starts_with(delimiter) { before.len() + 1 } else { before.trim_ascii_end().len() }
}

/// Visits the tokens in functions and parentheses too. The parser's limit on nesting bounds the
/// recursion.
pub(super) fn for_each_token(input: &mut Parser, visit: &mut dyn FnMut(&Token)) {
    while let Ok(token) = input.next() {
        visit(token);
        if matches!(token, Token::Function(_) | Token::ParenthesisBlock) {
            _ = nested(input, |input| {
                for_each_token(input, visit);
                Ok(())
            });
        }
    }
}
