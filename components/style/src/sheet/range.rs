//! The range features that media queries and container queries share.
//!
//! <https://drafts.csswg.org/mediaqueries-4/#mq-range-context>

use std::cmp::Ordering;

use cssparser::{Parser, Token};
use swivel_values::Context;
use swivel_values::specified::{Length, Number};

use crate::syntax::lookup;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unit {
    Length,
    /// A length from layout, which browsers keep in 64ths of a pixel.
    LayoutLength,
    Ratio,
    Resolution,
    Number,
}

/// The actual value of the feature with this name.
type Quantity<'a> = dyn Fn(&str) -> Option<(Unit, f64)> + 'a;

/// Judges `width`, `min-width: 1px`, `width > 1px` or `1px < width`; `None` if it is unknown.
pub(super) fn range_feature(
    input: &mut Parser,
    quantity: &Quantity,
    context: &Context,
) -> Option<bool> {
    let Ok(name) = input.try_parse(Parser::expect_ident_cloned) else {
        return value_first_range(input, quantity, context);
    };
    let name = name.to_ascii_lowercase();
    if input.is_exhausted() {
        return Some(quantity(&name)?.1 != 0.0);
    }
    let (name, comparison) = if input.try_parse(Parser::expect_colon).is_ok() {
        without_bound_prefix(&name)
    } else {
        (name, Comparison::parse(input)?)
    };
    let (unit, actual) = quantity(&name)?;
    Some(comparison.holds_in(unit, actual, value(input, unit, context)?))
}

/// Splits `min-width` into `width` and `>=`.
fn without_bound_prefix(name: &str) -> (String, Comparison) {
    let (vendor, name) =
        name.strip_prefix("-webkit-").map_or(("", name), |name| ("-webkit-", name));
    let (name, order) = match name.split_once('-') {
        Some(("min", name)) => (name, Ordering::Greater),
        Some(("max", name)) => (name, Ordering::Less),
        _ => (name, Ordering::Equal),
    };
    (format!("{vendor}{name}"), Comparison { order, or_equal: true })
}

/// `400px < width`, or `400px < width <= 800px`.
fn value_first_range(input: &mut Parser, quantity: &Quantity, context: &Context) -> Option<bool> {
    let start = input.state();
    let (unit, actual) = loop {
        if let Token::Ident(name) = input.next().ok()? {
            break quantity(name)?;
        }
    };
    input.reset(&start);
    let lower = value(input, unit, context)?;
    let first = Comparison::parse(input)?;
    input.expect_ident().ok()?;
    if input.is_exhausted() {
        return Some(first.holds_in(unit, lower, actual));
    }
    let second = Comparison::parse(input).filter(|&second| first.goes_on_with(second))?;
    let upper = value(input, unit, context)?;
    Some(first.holds_in(unit, lower, actual) && second.holds_in(unit, actual, upper))
}

fn value(input: &mut Parser, unit: Unit, context: &Context) -> Option<f64> {
    const DOTS_PER_PIXEL: &[(&str, f64)] =
        &[("dppx", 1.0), ("x", 1.0), ("dpi", 1.0 / 96.0), ("dpcm", 2.54 / 96.0)];
    let number =
        |input: &mut Parser| Some(Number::parse_non_negative(input).ok()?.compute(context));
    match unit {
        Unit::Length | Unit::LayoutLength => Some(Length::parse(input).ok()?.compute(context)),
        Unit::Number => number(input),
        Unit::Ratio => {
            let width = number(input)?;
            let has_height = input.try_parse(|input| input.expect_delim('/')).is_ok();
            Some(width / if has_height { number(input)? } else { 1.0 })
        }
        Unit::Resolution => match input.next().ok()? {
            Token::Dimension { value, unit, .. } => {
                Some(f64::from(*value) * lookup(unit, DOTS_PER_PIXEL)?)
            }
            _ => None,
        },
    }
}

#[derive(Clone, Copy)]
pub(super) struct Comparison {
    order: Ordering,
    or_equal: bool,
}

impl Comparison {
    pub(super) fn parse(input: &mut Parser) -> Option<Self> {
        let order = match input.next().ok()? {
            Token::Delim('<') => Ordering::Less,
            Token::Delim('>') => Ordering::Greater,
            Token::Delim('=') => return Some(Self { order: Ordering::Equal, or_equal: true }),
            _ => return None,
        };
        let equals = |input: &mut Parser| {
            matches!(input.next_including_whitespace(), Ok(Token::Delim('=')))
                .then_some(())
                .ok_or(())
        };
        Some(Self { order, or_equal: input.try_parse(equals).is_ok() })
    }

    /// Whether `a self b second c` is a range, as `a < b <= c` is.
    pub(super) fn goes_on_with(self, second: Self) -> bool {
        self.order == second.order && self.order.is_ne()
    }

    /// A box of `width: 10ch` has been rounded, and must still match `(width: 10ch)`.
    fn holds_in(self, unit: Unit, left: f64, right: f64) -> bool {
        const LAYOUT_UNIT: f64 = 1.0 / 64.0;
        self.holds(left, right)
            || unit == Unit::LayoutLength && self.or_equal && (left - right).abs() < LAYOUT_UNIT
    }

    pub(super) fn holds(self, left: f64, right: f64) -> bool {
        // Values are parsed as f32, so 37.5em must equal 600px at that precision.
        (left as f32)
            .partial_cmp(&(right as f32))
            .is_some_and(|order| order == self.order || order.is_eq() && self.or_equal)
    }
}
