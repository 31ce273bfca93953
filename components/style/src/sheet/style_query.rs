//! `style()` in `@container`. As in browsers, it can ask only about custom properties.
//!
//! <https://drafts.csswg.org/css-conditional-5/#style-container>

use std::cell::Cell;

use cssparser::{Parser, Token};
use swivel_values::specified::{Angle, Length, Number, Time};

use super::condition::{Truth, condition};
use super::container::{QueryContainer, substitute};
use super::range::Comparison;
use crate::declaration::{CustomName, Keyword, is_custom_name};
use crate::syntax::{before_priority, parse_text, rest};

/// Judges the argument of `style()`. `None` if any feature in it is unknown.
pub(super) fn style_query(input: &mut Parser, container: &dyn QueryContainer) -> Option<bool> {
    let is_known = Cell::new(true);
    let test = |function: Option<&str>, input: &mut Parser| {
        let holds = if function.is_none() { feature(rest(input), container) } else { None };
        is_known.set(is_known.get() && holds.is_some());
        Truth::from(holds == Some(true))
    };
    let text = rest(input);
    match parse_text(text, |input| condition(input, true, &test)) {
        Ok(truth) => is_known.get().then_some(truth == Truth::True),
        Err(_) => feature(text, container),
    }
}

/// `None` if it is unknown.
fn feature(text: &str, container: &dyn QueryContainer) -> Option<bool> {
    let input = &mut Parser::new(text);
    let Some(name) = custom_name(input) else { return range(text, container) };
    let actual = container.custom(&name);
    if input.is_exhausted() {
        return Some(actual != container.custom_for_keyword(&name, Keyword::Initial));
    }
    if input.expect_colon().is_err() {
        return range(text, container);
    }
    let value = before_priority(input, |input| Ok(rest(input))).ok()?;
    Some(match Keyword::parse(&mut Parser::new(value)) {
        Some(Keyword::Revert | Keyword::RevertLayer) => false,
        Some(keyword) => actual == container.custom_for_keyword(&name, keyword),
        None => match substitute(value, container) {
            // Substitution puts empty comments between tokens that must not join.
            Some(text) => {
                container.compute(&name, text).zip(actual).is_some_and(|(wanted, actual)| {
                    wanted.replace("/**/", "").trim_ascii()
                        == actual.replace("/**/", "").trim_ascii()
                })
            }
            None => actual.is_none(),
        },
    })
}

fn custom_name(input: &mut Parser) -> Option<CustomName> {
    input.expect_ident().ok().filter(|name| is_custom_name(name)).map(|name| (&**name).into())
}

/// `--x > 3`, or `1px < --x <= 2em`.
fn range(text: &str, container: &dyn QueryContainer) -> Option<bool> {
    let input = &mut Parser::new(text);
    let (mut operands, mut comparisons) = (Vec::new(), Vec::new());
    let mut start = input.position();
    while !input.is_exhausted() {
        input.skip_whitespace();
        let end = input.position();
        if let Ok(comparison) = input.try_parse(|input| Comparison::parse(input).ok_or(())) {
            operands.push(input.slice(start..end));
            comparisons.push(comparison);
            start = input.position();
        } else {
            input.next().ok()?;
        }
    }
    operands.push(&text[start.byte_index()..]);
    match comparisons[..] {
        [_] => {}
        [first, second] if first.goes_on_with(second) => {}
        _ => return None,
    }
    let values: Vec<_> = operands.into_iter().map(|text| operand(text, container)).collect();
    Some(values.windows(2).zip(comparisons).all(|pair| match pair {
        (&[Some((a_type, a)), Some((b_type, b))], comparison) => {
            let is_zero_length = |(kind, value), other| (kind, value, other) == ("", 0.0, "px");
            (a_type == b_type
                || is_zero_length((a_type, a), b_type)
                || is_zero_length((b_type, b), a_type))
                && comparison.holds(a, b)
        }
        _ => false,
    }))
}

/// A numeric value with its canonical unit.
fn operand(text: &str, container: &dyn QueryContainer) -> Option<(&'static str, f64)> {
    let text = match custom_name(&mut Parser::new(text)) {
        Some(name) => container.custom(&name)?.to_owned(),
        None => substitute(text, container)?,
    };
    let lengths = &container.lengths();
    (parse_text(&text, Number::parse).map(|number| ("", number.compute(lengths))))
        .or_else(|_| parse_text(&text, Length::parse).map(|length| ("px", length.compute(lengths))))
        .or_else(|_| parse_text(&text, Angle::parse).map(|angle| ("deg", angle.compute(lengths))))
        .or_else(|_| parse_text(&text, Time::parse).map(|time| ("s", time.compute(lengths))))
        .ok()
        .or_else(|| match Parser::new(&text).next() {
            Ok(Token::Percentage { unit_value, .. }) => Some(("%", f64::from(*unit_value))),
            _ => None,
        })
}
