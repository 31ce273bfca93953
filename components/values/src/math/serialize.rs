//! Serialization of calculations.
//!
//! <https://drafts.csswg.org/css-values-4/#calc-serialize>

use super::function::{Constant, Rounding};
use super::node::{Literal, Node};
use crate::serialize::{Css, ToCss};
use crate::unit::Unit;

/// Writes the node as the outermost math function.
impl ToCss for Node {
    fn to_css(&self, css: &mut Css) {
        match self {
            Self::Call(..) => css.value(&Bare(self)),
            _ => css.text("calc(").value(&Bare(self)).text(")"),
        };
    }
}

/// A node without brackets around it.
struct Bare<'a>(&'a Node);

/// A node inside a sum or product, where an operation needs brackets.
struct Operand<'a>(&'a Node);

impl ToCss for Operand<'_> {
    fn to_css(&self, css: &mut Css) {
        match self.0 {
            Node::Value(_) | Node::Call(..) => css.value(&Bare(self.0)),
            _ => css.text("(").value(&Bare(self.0)).text(")"),
        };
    }
}

impl ToCss for Bare<'_> {
    fn to_css(&self, css: &mut Css) {
        match self.0 {
            Node::Value(literal) => literal.to_css(css),
            Node::Negate(child) => _ = css.text("-1 * ").value(&Operand(child)),
            Node::Invert(child) => write_divisor(css.text("1"), child),
            Node::Sum(terms) => write_operation(css, terms, write_term),
            Node::Product(factors) => write_operation(css, factors, write_factor),
            Node::Call(function, arguments) => {
                css.keyword(function.name).text("(");
                if function.rounding != Rounding::Nearest {
                    css.keyword(function.rounding).text(", ");
                }
                css.list(arguments.iter().map(Bare), ", ").text(")");
            }
        }
    }
}

fn write_operation(css: &mut Css, children: &[Node], write_next: fn(&mut Css, &Node)) {
    if let [first, rest @ ..] = children {
        css.value(&Operand(first));
        rest.iter().for_each(|child| write_next(css, child));
    }
}

fn write_term(css: &mut Css, term: &Node) {
    match term {
        Node::Negate(child) => css.text(" - ").value(&Operand(child)),
        &Node::Value(Literal { value, unit }) if value.is_sign_negative() && !value.is_nan() => {
            css.text(" - ").value(&Literal { value: -value, unit })
        }
        _ => css.text(" + ").value(&Operand(term)),
    };
}

fn write_factor(css: &mut Css, factor: &Node) {
    match factor {
        Node::Invert(divisor) => write_divisor(css, divisor),
        _ => _ = css.text(" * ").value(&Operand(factor)),
    }
}

fn write_divisor(css: &mut Css, divisor: &Node) {
    match divisor {
        // These are written as products.
        Node::Value(literal) if literal.constant().is_some() => {
            css.text(" / (").value(literal).text(")")
        }
        _ => css.text(" / ").value(&Operand(divisor)),
    };
}

impl Literal {
    /// The keyword for a value that has no digits.
    fn constant(&self) -> Option<Constant> {
        match self.value {
            f64::INFINITY => Some(Constant::Infinity),
            f64::NEG_INFINITY => Some(Constant::NegativeInfinity),
            value => value.is_nan().then_some(Constant::NaN),
        }
    }
}

impl ToCss for Literal {
    fn to_css(&self, css: &mut Css) {
        match self.constant() {
            None => css.dimension(self.value, self.unit),
            Some(constant) if self.unit == Unit::Number => css.keyword(constant),
            Some(constant) => css.keyword(constant).text(" * 1").keyword(self.unit),
        };
    }
}
