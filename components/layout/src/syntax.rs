//! Pieces that the grammars of our layout and SVG properties share.

use cssparser::Parser;
use swivel_style::{Definition, Longhand, PropertyValue, Registry};
use swivel_values::ParseError;

pub(crate) type Parsed<T> = Result<T, ParseError>;
pub(crate) type Parse<T> = fn(&mut Parser<'_>) -> Parsed<T>;

pub(crate) fn fail<T>(input: &Parser) -> Parsed<T> {
    Err(ParseError::new("not a value of this property", input.current_source_location()))
}

/// Consumes `word` if it comes next.
pub(crate) fn accept(input: &mut Parser, word: &str) -> bool {
    choose(input, &[(word, ())]).is_ok()
}

/// Consumes one of the words of `choices`, or nothing.
pub(crate) fn choose<T: Clone>(input: &mut Parser, choices: &[(&str, T)]) -> Parsed<T> {
    input.try_parse(|input| {
        let word = input.expect_ident()?;
        match choices.iter().find(|(name, _)| word.eq_ignore_ascii_case(name)) {
            Some((_, value)) => Ok(value.clone()),
            None => fail(input),
        }
    })
}

/// A property whose values are the words of `choices`.
pub(crate) fn keywords<T: PropertyValue + Clone>(
    name: &str,
    choices: &'static [(&str, T)],
) -> Definition<T> {
    Definition::new(name, move |input| choose(input, choices))
}

/// Adds a shorthand for two longhands, where a single value sets both.
pub(crate) fn pair<S: PropertyValue + Clone, C: 'static>(
    registry: &mut Registry,
    name: &str,
    [first, second]: [Longhand<S, C>; 2],
    parse: Parse<S>,
) {
    registry.add_shorthand(name, &[first.id(), second.id()], move |input, expansion| {
        let value = parse(input)?;
        expansion.set(second, input.try_parse(parse).unwrap_or_else(|_| value.clone()));
        expansion.set(first, value);
        Ok(())
    });
}
