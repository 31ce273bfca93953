//! [`@keyframes`](https://drafts.csswg.org/css-animations-1/#keyframes).

use cssparser::{Delimiter, Parser, Token};

use crate::declaration::{Block, BlockBuilder};
use crate::properties::timeline::{RangeName, range_name};
use crate::syntax::{Parsed, comma_separated, invalid, keyword, nested, parse_text, rest};

/// From 0 to 1, or else any share of a named range of a view timeline.
type KeyframeOffset = (Option<RangeName>, f64);

#[derive(Debug)]
pub(crate) struct KeyframeRule {
    pub(crate) offsets: Vec<KeyframeOffset>,
    pub(crate) block: Block,
}

#[derive(Debug)]
pub(crate) struct KeyframesRule {
    pub(crate) name: Box<str>,
    /// `@-webkit-keyframes`, which never replaces a standard rule.
    pub(crate) is_prefixed: bool,
    pub(crate) keyframes: Vec<KeyframeRule>,
}

/// Reads the next keyframe into `builder`, and returns its offsets.
pub(super) fn read_keyframe(
    input: &mut Parser,
    builder: &mut BlockBuilder,
) -> Parsed<Vec<KeyframeOffset>> {
    let selector = input.parse_until_before(Delimiter::CurlyBracketBlock, |input| {
        Ok::<_, cssparser::ParseError<()>>(rest(input))
    });
    input.expect_curly_bracket_block()?;
    let offsets =
        parse_text(selector.unwrap_or_default(), |input| comma_separated(input, selector_item));
    nested(input, |input| {
        let offsets = offsets?;
        builder.read_list(input);
        Ok(offsets)
    })
}

fn selector_item(input: &mut Parser) -> Parsed<KeyframeOffset> {
    match range_name(input) {
        Ok(name) => Ok((Some(name), input.expect_percentage()?.into())),
        Err(_) => Ok((None, offset(input)?)),
    }
}

fn offset(input: &mut Parser) -> Parsed<f64> {
    keyword(input, &[("from", 0.0), ("to", 1.0)]).or_else(|_| match input.next() {
        // The token is an f32. Converting by way of its decimal digits makes 40% the f64 0.4, which
        // a clock can hit exactly.
        Ok(&Token::Percentage { unit_value: offset @ 0.0..=1.0, .. }) => {
            Ok(offset.to_string().parse().unwrap_or(0.0))
        }
        _ => invalid(input, "expected `from`, `to` or a percentage from 0% to 100%"),
    })
}
