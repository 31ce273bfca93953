//! The `not`, `and` and `or` that media queries and `@supports` share.

use cssparser::{Parser, Token};

use crate::syntax::{Parsed, eat, invalid, nested, rest};

/// A result in three-valued logic, ordered so that `and` is the minimum and `or` the maximum.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(super) enum Truth {
    False,
    Unknown,
    True,
}

impl From<bool> for Truth {
    fn from(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }
}

impl std::ops::Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::False => Self::True,
            Self::Unknown => Self::Unknown,
            Self::True => Self::False,
        }
    }
}

/// Judges what stands in plain parentheses, or in the function of the given name.
pub(super) type Test<'a> = dyn Fn(Option<&str>, &mut Parser) -> Truth + 'a;

pub(super) fn condition(input: &mut Parser, allows_or: bool, test: &Test) -> Parsed<Truth> {
    if eat(input, "not") {
        return Ok(!in_parentheses(input, test)?);
    }
    let mut truth = in_parentheses(input, test)?;
    let (joiner, join): (_, fn(Truth, Truth) -> Truth) = if eat(input, "and") {
        ("and", Truth::min)
    } else if allows_or && eat(input, "or") {
        ("or", Truth::max)
    } else {
        return Ok(truth);
    };
    loop {
        truth = join(truth, in_parentheses(input, test)?);
        if !eat(input, joiner) {
            return Ok(truth);
        }
    }
}

fn in_parentheses(input: &mut Parser, test: &Test) -> Parsed<Truth> {
    let function = match input.next()? {
        Token::ParenthesisBlock => None,
        Token::Function(name) => Some(name.clone()),
        _ => return invalid(input, "expected a condition in parentheses"),
    };
    nested(input, |input| {
        let whole = |input: &mut Parser| {
            condition(input, true, test).ok().filter(|_| input.is_exhausted()).ok_or(())
        };
        if function.is_none()
            && !starts_range(input)
            && let Ok(truth) = input.try_parse(whole)
        {
            return Ok(truth);
        }
        let truth = test(function.as_deref(), input);
        rest(input);
        Ok(truth)
    })
}

/// Whether the next thing is a function that is compared, as in `calc(1px + 1em) < width`. It must
/// not be put to the test as a condition of its own.
fn starts_range(input: &mut Parser) -> bool {
    let start = input.state();
    let is_compared = matches!(input.next(), Ok(Token::Function(_)))
        && matches!(input.next(), Ok(Token::Delim('<' | '=' | '>')));
    input.reset(&start);
    is_compared
}
