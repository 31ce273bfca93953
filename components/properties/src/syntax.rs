//! The [combinators](https://drafts.csswg.org/css-values-4/#value-defs) that the grammars share.

use cssparser::{Parser, Token};
use swivel_values::ParseError;

pub(crate) type Parsed<T> = Result<T, ParseError>;
pub(crate) type Parse<T> = fn(&mut Parser<'_>) -> Parsed<T>;

pub(crate) fn fail<T>(input: &Parser) -> Parsed<T> {
    Err(ParseError::new("not a value of this property", input.current_source_location()))
}

/// Consumes `word` if it comes next.
pub(crate) fn eat(input: &mut Parser, word: &str) -> bool {
    input.try_parse(|input| input.expect_ident_matching(word)).is_ok()
}

pub(crate) fn eat_slash(input: &mut Parser) -> bool {
    input.try_parse(|input| input.expect_delim('/')).is_ok()
}

pub(crate) fn eat_comma(input: &mut Parser) -> bool {
    input.try_parse(Parser::expect_comma).is_ok()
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

/// `word | <value>`, where the word is `None`.
pub(crate) fn unless<T>(word: &str, input: &mut Parser, parse: Parse<T>) -> Parsed<Option<T>> {
    if eat(input, word) { Ok(None) } else { parse(input).map(Some) }
}

/// Parses the whole of the block that was just opened.
pub(crate) fn block<T>(
    input: &mut Parser,
    parse: impl FnOnce(&mut Parser) -> Parsed<T>,
) -> Parsed<T> {
    let parsed = input.parse_nested_block(|input| {
        parse(input).map_err(cssparser::ParseError::<ParseError>::custom)
    });
    Ok(parsed?)
}

/// Parses a call of the function `name`, or nothing.
pub(crate) fn call<T>(
    input: &mut Parser,
    name: &str,
    arguments: impl FnOnce(&mut Parser) -> Parsed<T>,
) -> Parsed<T> {
    input.try_parse(|input| {
        input.expect_function_matching(name)?;
        block(input, arguments)
    })
}

/// One of the parts of `a || b`: fills `slot` if it is empty and its part comes next.
pub(crate) fn fill<T>(
    slot: &mut Option<T>,
    input: &mut Parser,
    parse: impl FnOnce(&mut Parser) -> Parsed<T>,
) -> bool {
    if slot.is_some() {
        return false;
    }
    *slot = input.try_parse(parse).ok();
    slot.is_some()
}

/// `a || b`: calls `take_part` until it takes no more, which it must do at least once.
pub(crate) fn any_order(
    input: &mut Parser,
    mut take_part: impl FnMut(&mut Parser) -> bool,
) -> Parsed<()> {
    if !take_part(input) {
        return fail(input);
    }
    while !input.is_exhausted() && take_part(input) {}
    Ok(())
}

/// `<item>+`
pub(crate) fn space_separated<T>(
    input: &mut Parser,
    mut item: impl FnMut(&mut Parser) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let first = item(input)?;
    Ok(std::iter::successors(Some(first), |_| input.try_parse(&mut item).ok()).collect())
}

/// `<item>#`
pub(crate) fn comma_separated<T>(
    input: &mut Parser,
    mut item: impl FnMut(&mut Parser) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut items = vec![item(input)?];
    while eat_comma(input) {
        items.push(item(input)?);
    }
    Ok(items)
}

/// A [`<custom-ident>`](https://drafts.csswg.org/css-values-4/#custom-idents) other than `excluded`.
pub(crate) fn custom_ident(input: &mut Parser, excluded: &[&str]) -> Parsed<String> {
    const RESERVED: [&str; 6] =
        ["default", "inherit", "initial", "revert", "revert-layer", "unset"];
    match input.next()? {
        Token::Ident(name)
            if !RESERVED.iter().chain(excluded).any(|word| name.eq_ignore_ascii_case(word)) =>
        {
            Ok(name.to_string())
        }
        _ => fail(input),
    }
}
