//! The grammar of path data. As in Chromium, a comma may follow any argument.
//!
//! <https://svgwg.org/svg2-draft/paths.html#PathDataBNF>

use super::segment::Parameter;
use super::{Segment, Verb};
use crate::error::{ParseError, Parsed};
use crate::scanner::Scanner;
use crate::svg::skip_separator;

/// Appends each whole segment before the first error.
pub(super) fn parse_into(text: &str, segments: &mut Vec<Segment>) -> Parsed<()> {
    let mut scanner = Scanner::new(text);
    scanner.skip_whitespace();
    while !scanner.is_at_end() {
        let next = segment(&mut scanner, segments.last());
        let place = |message| ParseError::new(message, scanner.location(scanner.position()));
        segments.push(next.map_err(place)?);
    }
    Ok(())
}

fn segment(scanner: &mut Scanner<'_>, last: Option<&Segment>) -> Result<Segment, &'static str> {
    let letter = scanner.peek().unwrap_or_default();
    let (verb, is_relative) = match (Verb::from_letter(letter), last) {
        (verb, None) if verb != Some(Verb::Move) => return Err("a path starts with M or m"),
        (Some(verb), _) => {
            scanner.eat(letter);
            scanner.skip_whitespace();
            (verb, letter.is_ascii_lowercase() && verb != Verb::Close)
        }
        // Further arguments repeat the command, and those after a move draw lines.
        (None, Some(last)) if last.verb == Verb::Move => (Verb::Line, last.is_relative),
        (None, Some(last)) if last.verb != Verb::Close => (last.verb, last.is_relative),
        (None, _) => return Err("expected a path command"),
    };
    let mut arguments = [0.0; 7];
    for (argument, parameter) in arguments.iter_mut().zip(verb.parameters()) {
        *argument = match parameter {
            Parameter::Flag if scanner.eat(b'0') => 0.0,
            Parameter::Flag if scanner.eat(b'1') => 1.0,
            Parameter::Flag => return Err("the flags of an arc are 0 or 1"),
            _ => scanner.number().ok_or("expected a number")?,
        };
        if (*argument as f32).is_infinite() {
            return Err("the number is too large");
        }
        skip_separator(scanner);
    }
    Ok(Segment { verb, is_relative, arguments })
}
