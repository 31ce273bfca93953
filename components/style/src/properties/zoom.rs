//! [`zoom`](https://drafts.csswg.org/css-viewport/#zoom-property)
//!
//! As in browsers, computed lengths come out already multiplied by the element's effective zoom, so
//! a host's layout and painter need not know of it. Three things follow from that:
//!
//! - A length that is inherited across a change of zoom must be multiplied anew.
//! - A length must be divided again when it is read as text.
//! - SVG content is in user units. Its zoom is 1, and its outermost viewport is scaled instead.
//!
//! The first two go through a value's text, and so work for any property of the host's.

use cssparser::{Parser, Token};
use swivel_values::Context;
use swivel_values::computed::LengthPercentage;
use swivel_values::specified::Number;

use super::{ComputeContext, Expansion, Registry, Value};
use crate::syntax::{Parsed, eat, invalid, nested, parse_text};

/// Keeps the product of nested zooms from reaching zero or infinity. These are Chromium's limits.
pub(crate) const ZOOM_RANGE: [f64; 2] = [1e-6, 1e6];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Zoom {
    Factor(f64),
    /// What the user-agent sheet gives SVG content. No other declaration overrides it.
    UserUnits,
}

impl Zoom {
    pub(super) fn parse(input: &mut Parser) -> Parsed<Self> {
        if eat(input, "normal") {
            return Ok(Self::Factor(1.0));
        }
        if eat(input, "-swivel-user-units") {
            return Ok(Self::UserUnits);
        }
        match Number::parse_or_percentage(input)?.compute(&Context::default()) {
            0.0 => Ok(Self::Factor(1.0)),
            ..0.0 => invalid(input, "a negative value is not allowed here"),
            factor => Ok(Self::Factor(factor)),
        }
    }

    pub(crate) fn factor(self) -> f64 {
        if let Self::Factor(factor) = self { factor } else { 1.0 }
    }
}

impl Registry {
    /// `value`, which was computed under the zoom `from`, as the element of `context` inherits it.
    /// `None` if that makes no difference.
    pub(crate) fn rezoomed(
        &self,
        value: &Value,
        from: f64,
        context: &ComputeContext,
    ) -> Option<Value> {
        let behavior = self.behavior(context.id)?;
        let text = behavior.animation.serialize(Some(value)).filter(|text| text.contains("px"))?;
        let grammars = self.grammars(&behavior.name);
        let grammar = grammars.iter().find(|grammar| *grammar.longhands == [context.id])?;
        let mut expansion = Expansion::default();
        parse_text(&unzoomed(&text, from), |input| (grammar.expand)(input, &mut expansion)).ok()?;
        behavior.compute(expansion.get(context.id)?, context)
    }
}

/// A computed value's `text`, with its lengths divided by `zoom`.
pub(super) fn unzoomed(text: &str, zoom: f64) -> String {
    fn copy(input: &mut Parser, zoom: f64, output: &mut String) {
        let mut start = input.position();
        while let Ok(token) = input.next_including_whitespace_and_comments().cloned() {
            match token {
                Token::Dimension { value, ref unit, .. } if *unit == "px" => {
                    *output += &LengthPercentage::px(f64::from(value) / zoom).to_string();
                }
                Token::Function(_) | Token::ParenthesisBlock => {
                    *output += input.slice_from(start);
                    _ = nested(input, |input| {
                        copy(input, zoom, output);
                        Ok(())
                    });
                    output.push(')');
                }
                Token::SquareBracketBlock => {
                    _ = nested(input, |_| Ok(()));
                    *output += input.slice_from(start);
                }
                _ => *output += input.slice_from(start),
            }
            start = input.position();
        }
    }
    let mut output = String::new();
    copy(&mut Parser::new(text), zoom, &mut output);
    output
}
