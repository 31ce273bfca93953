//! The attribute's own grammar, read from bytes.
//!
//! <https://drafts.csswg.org/css-transforms-1/#svg-syntax>

use super::{Transform, TransformKind, TransformList};
use crate::error::{ParseError, Parsed};
use crate::scanner::Scanner;

/// What is wrong and at which byte. Line and column are worked out only once parsing has failed.
type Failure = (&'static str, usize);

#[inline]
pub(super) fn parse(text: &str) -> Parsed<TransformList> {
    let mut scanner = Scanner::new(text);
    let mut list = TransformList::default();
    match parse_into(&mut scanner, &mut list) {
        Ok(()) => Ok(list),
        // As a presentation attribute it may also hold the property's keyword.
        Err(_) if text.trim_ascii() == "none" => Ok(list),
        Err((message, position)) => Err(ParseError::new(message, scanner.location(position))),
    }
}

#[inline]
fn parse_into(scanner: &mut Scanner<'_>, list: &mut TransformList) -> Result<(), Failure> {
    scanner.skip_whitespace();
    let mut needs_function = false;
    while needs_function || !scanner.is_at_end() {
        list.push(function(scanner)?);
        needs_function = skip_separator(scanner);
    }
    Ok(())
}

/// Skips white space with at most one comma in it, and tells whether there was a comma.
#[inline]
pub(crate) fn skip_separator(scanner: &mut Scanner<'_>) -> bool {
    scanner.skip_whitespace();
    let has_comma = scanner.eat(b',');
    if has_comma {
        scanner.skip_whitespace();
    }
    has_comma
}

#[inline]
fn function(scanner: &mut Scanner<'_>) -> Result<Transform, Failure> {
    let start = scanner.position();
    let kind = scanner
        .take_prefix()
        .ok_or(("expected matrix, translate, scale, rotate, skewX or skewY", start))?;
    scanner.skip_whitespace();
    if !scanner.eat(b'(') {
        return Err(("expected an opening parenthesis", scanner.position()));
    }
    let mut values = [0.0; 6];
    let count = arguments(scanner, &mut values)?;
    let expectation = match (kind, count) {
        (TransformKind::Scale, 1) => {
            values[1] = values[0];
            None
        }
        (TransformKind::Matrix, _) => (count != 6).then_some("matrix takes six numbers"),
        (TransformKind::Translate | TransformKind::Scale, 3..) => {
            Some("translate and scale take one or two numbers")
        }
        (TransformKind::Rotate, 2 | 4..) => Some("rotate takes one or three numbers"),
        (TransformKind::SkewX | TransformKind::SkewY, 2..) => Some("a skew takes one number"),
        _ => None,
    };
    expectation.map_or(Ok(Transform { kind, values }), |message| Err((message, start)))
}

/// Reads one number or more and the closing parenthesis, and counts the numbers.
#[inline]
fn arguments(scanner: &mut Scanner<'_>, values: &mut [f32; 6]) -> Result<usize, Failure> {
    scanner.skip_whitespace();
    for (index, slot) in values.iter_mut().enumerate() {
        let start = scanner.position();
        *slot = scanner.number().ok_or_else(|| (not_a_number(scanner, index), start))? as f32;
        if slot.is_infinite() {
            return Err(("the number is too large", start));
        }
        if !skip_separator(scanner) && scanner.eat(b')') {
            return Ok(index + 1);
        }
    }
    Err(("expected a closing parenthesis", scanner.position()))
}

#[cold]
fn not_a_number(scanner: &Scanner<'_>, index: usize) -> &'static str {
    match scanner.peek() {
        Some(b'%' | b'a'..=b'z') if index > 0 => "the attribute takes plain numbers, without units",
        None => "the attribute ends inside a function",
        _ => "expected a number",
    }
}
