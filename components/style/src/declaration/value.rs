//! Reads the value of one declaration.

use cssparser::{Parser, Token};

use super::unsupported::unsupported_function;
use super::{Keyword, Template};
use crate::properties::{Expansion, Grammar, ParseContext};
use crate::syntax::{Parsed, expect_end, invalid, parse_text, rest};

/// Where a bare number may stand for a length in pixels.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) enum Lengths {
    Strict,
    QuirksMode,
    PresentationAttribute,
}

impl Lengths {
    pub(crate) fn in_quirks_mode(quirks: bool) -> Self {
        if quirks { Self::QuirksMode } else { Self::Strict }
    }

    fn may_be_unitless(self, grammar: &Grammar) -> bool {
        self == Self::PresentationAttribute
            || self == Self::QuirksMode && grammar.has_unitless_quirk
    }
}

/// One declaration's value, before it is spread over longhands.
pub(super) enum Reading {
    Keyword(Keyword),
    Values(Expansion),
    References(Template),
    /// Why it cannot be evaluated.
    Unsupported(String),
}

/// Reads a value that is not a CSS-wide keyword.
pub(super) fn read_value(
    grammar: &Grammar,
    input: &mut Parser,
    lengths: Lengths,
    context: &ParseContext,
) -> Parsed<Reading> {
    let expand = |input: &mut Parser| {
        let mut expansion = Expansion::new(context);
        (grammar.expand)(input, &mut expansion)?;
        expect_end(input).map(|()| Reading::Values(expansion))
    };
    let start = input.state();
    input.look_for_arbitrary_substitution_functions(&["var", "env"]);
    let reading = expand(input);
    rest(input);
    if input.seen_arbitrary_substitution_functions() {
        input.reset(&start);
        return Template::parse(input).map(Reading::References);
    }
    if reading.is_err() {
        input.reset(&start);
        let reason = unsupported_function(input);
        rest(input);
        if let Some(reason) = reason {
            return Ok(Reading::Unsupported(reason));
        }
    }
    match reading {
        Err(error) if lengths.may_be_unitless(grammar) => {
            input.reset(&start);
            parse_text(&with_pixel_units(input), expand).map_err(|_| error)
        }
        reading => reading,
    }
}

/// The rest of `input`, with `px` after each number that is not inside a function.
fn with_pixel_units(input: &mut Parser) -> String {
    let mut text = String::new();
    let mut unread = input.position();
    while let Ok(token) = input.next() {
        if matches!(token, Token::Number { .. }) {
            text.extend([input.slice_from(unread), "px"]);
            unread = input.position();
        }
    }
    text + input.slice_from(unread)
}

/// Whether `!important` ends the declaration.
pub(super) fn priority(input: &mut Parser) -> Parsed<bool> {
    if input.is_exhausted() {
        return Ok(false);
    }
    let important = input.try_parse(cssparser::parse_important).is_ok();
    if input.is_exhausted() { Ok(important) } else { invalid(input, "expected `!important`") }
}
