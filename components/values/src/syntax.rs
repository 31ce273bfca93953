//! Small steps over a cssparser [`Parser`] that report errors with their place.

use cssparser::{BasicParseErrorKind, ParseErrorKind, Parser, SourceLocation, Token};

use crate::error::{ParseError, Parsed};
use crate::keyword::Keyword;
use crate::scanner::Scanner;
use crate::serialize::finite;
use crate::unit::Unit;

/// Where the next token starts.
#[inline]
pub(crate) fn next_location(input: &mut Parser<'_>) -> SourceLocation {
    input.skip_whitespace();
    input.current_source_location()
}

/// An error at the next token.
#[cold]
pub(crate) fn error_here(input: &mut Parser<'_>, message: &'static str) -> ParseError {
    ParseError::new(message, next_location(input))
}

/// Takes the next token if `accept` makes something of it.
#[inline]
pub(crate) fn take<'i, T>(
    input: &mut Parser<'i>,
    accept: impl FnOnce(&Token<'i>) -> Option<T>,
) -> Option<T> {
    let start = input.state();
    let taken = input.next().ok().and_then(accept);
    if taken.is_none() {
        input.reset(&start);
    }
    taken
}

pub(crate) fn take_keyword<K: Keyword>(input: &mut Parser<'_>) -> Option<K> {
    take(input, |token| match token {
        Token::Ident(name) => K::from_css_name(&**name),
        _ => None,
    })
}

/// Takes the name and opening parenthesis of a function. Its arguments are read with [`block`].
#[inline]
pub(crate) fn take_function<K: Keyword>(input: &mut Parser<'_>) -> Option<K> {
    take(input, |token| match token {
        Token::Function(name) => K::from_css_name(&**name),
        _ => None,
    })
}

pub(crate) fn eat_ident(input: &mut Parser<'_>, ident: &str) -> bool {
    input.try_parse(|input| input.expect_ident_matching(ident)).is_ok()
}

#[inline]
pub(crate) fn eat_comma(input: &mut Parser<'_>) -> bool {
    take(input, |token| matches!(token, Token::Comma).then_some(())).is_some()
}

pub(crate) fn eat_slash(input: &mut Parser<'_>) -> bool {
    input.try_parse(|input| input.expect_delim('/')).is_ok()
}

pub(crate) fn expect_comma(input: &mut Parser<'_>) -> Parsed<()> {
    if eat_comma(input) { Ok(()) } else { Err(error_here(input, "expected a comma")) }
}

/// Whether the value is over: nothing follows, or `!important` does.
pub(crate) fn is_at_end(input: &mut Parser<'_>) -> bool {
    let start = input.state();
    let is_over = matches!(input.next(), Err(_) | Ok(Token::Delim('!')));
    input.reset(&start);
    is_over
}

/// Parses one more component unless the value is over.
pub(crate) fn optional<'i, T>(
    input: &mut Parser<'i>,
    parse: impl FnOnce(&mut Parser<'i>) -> Parsed<T>,
) -> Parsed<Option<T>> {
    if is_at_end(input) { Ok(None) } else { parse(input).map(Some) }
}

/// Parses `none | <value>`.
pub(crate) fn none_or<'i, T>(
    input: &mut Parser<'i>,
    parse: impl FnOnce(&mut Parser<'i>) -> Parsed<T>,
) -> Parsed<Option<T>> {
    if eat_ident(input, "none") { Ok(None) } else { parse(input).map(Some) }
}

/// Parses the whole inside of the function or brackets just opened.
#[inline]
pub(crate) fn block<'i, T>(
    input: &mut Parser<'i>,
    parse: impl FnOnce(&mut Parser<'i>) -> Parsed<T>,
) -> Parsed<T> {
    let mut end = input.current_source_location();
    let contents = input.parse_nested_block(|input| {
        let value = parse(input)?;
        end = next_location(input);
        Ok(value)
    });
    contents.map_err(|error| match error.kind {
        ParseErrorKind::Basic(BasicParseErrorKind::UnexpectedToken) => {
            ParseError::new("expected a closing parenthesis", end)
        }
        _ => ParseError::from(error).or_at(end),
    })
}

/// Parses all of `text`.
pub(crate) fn entirely<'i, T>(
    text: &'i str,
    parse: impl FnOnce(&mut Parser<'i>) -> Parsed<T>,
) -> Parsed<T> {
    let input = &mut Parser::new(text);
    let value = parse(input)?;
    if input.is_exhausted() {
        Ok(value)
    } else {
        Err(error_here(input, "unexpected text after the value"))
    }
}

/// Takes a number, a percentage or a dimension with a known unit, once white space is skipped.
///
/// Fractions are read again because cssparser rounds to `f32`, which is too coarse for arithmetic.
#[inline(always)]
pub(crate) fn take_literal(input: &mut Parser<'_>) -> Option<(f64, Unit)> {
    let start = input.state();
    let literal = input.next_including_whitespace_and_comments().ok().and_then(integer_and_unit);
    let Some((integer, unit)) = literal else {
        input.reset(&start);
        return None;
    };
    let reread = || Scanner::new(input.slice_from(start.position())).number().map(finite);
    Some((integer.or_else(reread)?, unit))
}

#[inline]
fn integer_and_unit(token: &Token<'_>) -> Option<(Option<f64>, Unit)> {
    let (rounded, integer, unit) = match *token {
        Token::Number { value, int_value, .. } => (value, int_value, Unit::Number),
        Token::Percentage { unit_value, int_value, .. } => (unit_value, int_value, Unit::Percent),
        Token::Dimension { value, int_value, ref unit, .. } => {
            // An escaped `%` is an identifier, and no unit.
            (value, int_value, Unit::from_css_name(&**unit).filter(|&unit| unit != Unit::Percent)?)
        }
        _ => return None,
    };
    // cssparser's integer saturates and has no negative zero, so its extremes are not trusted, and
    // the sign comes from the float.
    let integer = integer.filter(|integer| !matches!(*integer, i32::MIN | i32::MAX));
    Some((integer.map(|integer| f64::from(integer).copysign(rounded.into())), unit))
}
