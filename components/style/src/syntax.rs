//! Small parsing helpers on top of cssparser.

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, Delimiter, Parser, ParserState, QualifiedRuleParser,
    RuleBodyItemParser, RuleBodyParser, Token,
};
use swivel_values::ParseError;

pub(crate) type Parsed<T> = Result<T, ParseError>;

pub(crate) fn invalid<T>(input: &Parser, message: &'static str) -> Parsed<T> {
    Err(ParseError::new(message, input.current_source_location()))
}

/// Consumes one of the keywords of `table`, or nothing.
pub(crate) fn keyword<T: Copy>(input: &mut Parser, table: &[(&str, T)]) -> Parsed<T> {
    input
        .try_parse(|input| lookup(input.expect_ident().map_err(drop)?, table).ok_or(()))
        .or_else(|()| invalid(input, "expected one of the property's keywords"))
}

pub(crate) fn lookup<T: Copy>(name: &str, table: &[(&str, T)]) -> Option<T> {
    table.iter().find(|(key, _)| name.eq_ignore_ascii_case(key)).map(|&(_, value)| value)
}

pub(crate) fn is_one_of(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// Consumes the keyword `name` if it comes next.
pub(crate) fn eat(input: &mut Parser, name: &str) -> bool {
    input.try_parse(|input| input.expect_ident_matching(name)).is_ok()
}

/// Consumes one of the keywords `names` if it comes next.
pub(crate) fn eat_any(input: &mut Parser, names: &[&str]) -> bool {
    input
        .try_parse(|input| match input.expect_ident() {
            Ok(name) if is_one_of(name, names) => Ok(()),
            _ => Err(()),
        })
        .is_ok()
}

/// Parses the whole of the block or function that was just opened.
pub(crate) fn nested<'i, T>(
    input: &mut Parser<'i>,
    parse: impl FnOnce(&mut Parser<'i>) -> Parsed<T>,
) -> Parsed<T> {
    let result = input.parse_nested_block(|input| parse(input).map_err(wrap));
    result.map_err(|error| unwrap(error, input))
}

pub(crate) fn comma_separated<'i, T>(
    input: &mut Parser<'i>,
    mut parse: impl FnMut(&mut Parser<'i>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let result = input.parse_comma_separated(|input| parse(input).map_err(wrap));
    result.map_err(|error| unwrap(error, input))
}

/// Parses everything up to `!important` or the end.
pub(crate) fn before_priority<'i, T>(
    input: &mut Parser<'i>,
    parse: impl FnOnce(&mut Parser<'i>) -> Parsed<T>,
) -> Parsed<T> {
    let result = input.parse_until_before(Delimiter::Bang, |input| parse(input).map_err(wrap));
    result.map_err(|error| unwrap(error, input))
}

/// Parses the whole of `text`.
pub(crate) fn parse_text<'i, T>(
    text: &'i str,
    parse: impl FnOnce(&mut Parser<'i>) -> Parsed<T>,
) -> Parsed<T> {
    let mut input = Parser::new(text);
    let value = parse(&mut input)?;
    expect_end(&mut input)?;
    Ok(value)
}

pub(crate) fn expect_end(input: &mut Parser) -> Parsed<()> {
    if input.is_exhausted() { Ok(()) } else { invalid(input, UNEXPECTED) }
}

/// Consumes what is left, and returns it without the white space around it.
pub(crate) fn rest<'i>(input: &mut Parser<'i>) -> &'i str {
    input.skip_whitespace();
    let start = input.position();
    while input.next().is_ok() {}
    input.slice_from(start).trim_ascii_end()
}

/// A `<custom-ident>`, which cannot be a CSS-wide keyword.
pub(crate) fn custom_ident(input: &mut Parser) -> Parsed<Box<str>> {
    const RESERVED: [&str; 6] =
        ["default", "inherit", "initial", "revert", "revert-layer", "unset"];
    match input.next() {
        Ok(Token::Ident(name)) if !is_one_of(name, &RESERVED) => Ok(Box::from(&**name)),
        _ => invalid(input, "expected a name"),
    }
}

const UNEXPECTED: &str = "unexpected token after the value";

fn wrap(error: ParseError) -> cssparser::ParseError<ParseError> {
    cssparser::ParseError::custom(error)
}

fn unwrap(error: cssparser::ParseError<ParseError>, input: &Parser) -> ParseError {
    use cssparser::{BasicParseErrorKind::TooManyNestedBlocks, ParseErrorKind};
    let message = match error.kind {
        ParseErrorKind::Custom(error) => return error,
        ParseErrorKind::Basic(TooManyNestedBlocks) => "blocks are nested too deeply",
        ParseErrorKind::Basic(_) => UNEXPECTED,
    };
    ParseError::new(message, input.current_source_location())
}

/// Calls `read` with the name, the value and the start of each declaration in a list.
pub(crate) fn for_each_declaration<'i>(
    input: &mut Parser<'i>,
    read: impl FnMut(&str, &mut Parser<'i>, &ParserState),
) {
    RuleBodyParser::new(input, &mut Declarations(read)).for_each(drop);
}

struct Declarations<F>(F);

impl<'i, F: FnMut(&str, &mut Parser<'i>, &ParserState)> DeclarationParser<'i> for Declarations<F> {
    type Declaration = ();
    type Error = ();

    fn parse_value(
        &mut self,
        name: CowRcStr<'i>,
        input: &mut Parser<'i>,
        start: &ParserState,
    ) -> Result<(), cssparser::ParseError<()>> {
        (self.0)(&name, input, start);
        Ok(())
    }
}

impl<F> AtRuleParser<'_> for Declarations<F> {
    type Prelude = ();
    type AtRule = ();
    type Error = ();
}

impl<F> QualifiedRuleParser<'_> for Declarations<F> {
    type Prelude = ();
    type QualifiedRule = ();
    type Error = ();
}

impl<'i, F: FnMut(&str, &mut Parser<'i>, &ParserState)> RuleBodyItemParser<'i, (), ()>
    for Declarations<F>
{
    fn parse_declarations(&self) -> bool {
        true
    }

    fn parse_qualified(&self) -> bool {
        false
    }
}
