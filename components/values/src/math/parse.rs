//! Parsing and type checking of calculations.
//!
//! <https://drafts.csswg.org/css-values-4/#calc-syntax>

use cssparser::{Parser, SourceLocation, Token};

use super::function::{Constant, Function, Name};
use super::node::Node;
use super::types::{Percentages, Type};
use crate::error::{ParseError, Parsed};
use crate::syntax::{
    block, eat_comma, eat_ident, error_here, expect_comma, next_location, take, take_function,
    take_keyword, take_literal,
};
use crate::unit::Unit;

/// How deep functions and brackets may nest. Every walk over the tree recurses this far.
const MAX_DEPTH: usize = 64;
/// How many values, functions and brackets one calculation may hold.
pub(crate) const MAX_TERMS: usize = 4096;

type Typed = (Node, Type);

/// Takes a math function if one comes next, and gives it with the canonical unit of its type.
pub(crate) fn take_math(
    input: &mut Parser<'_>,
    percentages: Percentages,
) -> Parsed<Option<(Node, Option<Unit>)>> {
    let Some(name) = take_function(input) else {
        return Ok(None);
    };
    let (node, node_type) = Calculation { percentages, depth: 0, terms: 0 }.call(name, input)?;
    Ok(Some((node, node_type.unit())))
}

/// The state of the parser within one outermost math function.
struct Calculation {
    percentages: Percentages,
    depth: usize,
    terms: usize,
}

impl Calculation {
    fn call(&mut self, name: Name, input: &mut Parser<'_>) -> Parsed<Typed> {
        if self.depth == MAX_DEPTH {
            return Err(error_here(input, "math functions nest more than 64 levels deep"));
        }
        self.depth += 1;
        let call = block(input, |input| match name {
            Name::Calc | Name::WebkitCalc => self.sum(input),
            _ => self.function(name, input),
        });
        self.depth -= 1;
        call
    }

    fn function(&mut self, name: Name, input: &mut Parser<'_>) -> Parsed<Typed> {
        let start = next_location(input);
        let rounding = if name == Name::Round { take_keyword(input) } else { None };
        if rounding.is_some() {
            expect_comma(input)?;
        }
        let (name, arguments) = match name {
            Name::Clamp => self.clamp_arguments(input)?,
            _ => (name, self.arguments(input)?),
        };
        let argument_type = common_type(&arguments, start)?;
        let lacks_step = name == Name::Round && arguments.len() == 1;
        if !name.arity().contains(&arguments.len()) || (lacks_step && argument_type != Type::NUMBER)
        {
            return Err(ParseError::new("wrong number of arguments to a math function", start));
        }
        let result_type = name.result_type(argument_type).ok_or_else(|| {
            ParseError::new("this math function does not take arguments of this type", start)
        })?;
        let takes_angle = argument_type == Type::of(Unit::Deg);
        let function = Function { name, rounding: rounding.unwrap_or_default(), takes_angle };
        let arguments = arguments.into_iter().map(|(node, _)| node).collect();
        Ok((Node::call(function, arguments), result_type))
    }

    fn arguments(&mut self, input: &mut Parser<'_>) -> Parsed<Vec<Typed>> {
        let mut arguments = vec![self.sum(input)?];
        while eat_comma(input) {
            arguments.push(self.sum(input)?);
        }
        Ok(arguments)
    }

    /// With `none` for a bound, `clamp()` is `min()` or `max()`.
    fn clamp_arguments(&mut self, input: &mut Parser<'_>) -> Parsed<(Name, Vec<Typed>)> {
        let low = if eat_ident(input, "none") { None } else { Some(self.sum(input)?) };
        expect_comma(input)?;
        let value = self.sum(input)?;
        expect_comma(input)?;
        let high = if eat_ident(input, "none") { None } else { Some(self.sum(input)?) };
        let name = match (&low, &high) {
            (None, _) => Name::Min,
            (_, None) => Name::Max,
            _ => Name::Clamp,
        };
        Ok((name, [low, Some(value), high].into_iter().flatten().collect()))
    }

    fn sum(&mut self, input: &mut Parser<'_>) -> Parsed<Typed> {
        let (mut last, sum_type) = self.product(input)?;
        let mut terms = Vec::new();
        while let Some(operator) = take_additive_operator(input)? {
            let start = next_location(input);
            let (term, term_type) = self.product(input)?;
            if term_type != sum_type {
                return Err(ParseError::new("cannot add values of different types", start));
            }
            let term = if operator == '-' { term.negated() } else { term };
            terms.push(std::mem::replace(&mut last, term));
        }
        Ok((combine(terms, last, Node::sum), sum_type))
    }

    fn product(&mut self, input: &mut Parser<'_>) -> Parsed<Typed> {
        let (mut last, mut product_type) = self.operand(input)?;
        let mut factors = Vec::new();
        while let Some(operator) = take(input, |token| delimiter(token, ['*', '/'])) {
            let (mut factor, mut factor_type) = self.operand(input)?;
            if operator == '/' {
                (factor, factor_type) = divide(&mut last, factor, factor_type);
            }
            product_type = product_type.times(factor_type);
            factors.push(std::mem::replace(&mut last, factor));
        }
        Ok((combine(factors, last, Node::product), product_type))
    }

    fn operand(&mut self, input: &mut Parser<'_>) -> Parsed<Typed> {
        let start = next_location(input);
        self.terms += 1;
        if self.terms > MAX_TERMS {
            return Err(ParseError::new("a math function has more than 4096 terms", start));
        }
        if let Some((value, unit)) = take_literal(input) {
            let type_unit = match (unit, self.percentages) {
                (Unit::Percent, Percentages::Invalid) => {
                    return Err(ParseError::new("a percentage is not allowed here", start));
                }
                (Unit::Percent, Percentages::OfLength) => Unit::Px,
                _ => unit,
            };
            return Ok((Node::value(value, unit), Type::of(type_unit)));
        }
        if let Some(constant) = take_keyword::<Constant>(input) {
            return Ok((Node::value(constant.value(), Unit::Number), Type::NUMBER));
        }
        let name = take_function(input).or_else(|| {
            take(input, |token| matches!(token, Token::ParenthesisBlock).then_some(Name::Calc))
        });
        match name {
            Some(name) => self.call(name, input),
            None => {
                Err(ParseError::new("expected a number, a dimension or a math function", start))
            }
        }
    }
}

/// The factor that divides by `divisor`. A plain quotient is taken at once, because multiplying
/// by a rounded reciprocal can miss a whole number.
fn divide(dividend: &mut Node, divisor: Node, divisor_type: Type) -> Typed {
    match (dividend.as_value(), divisor.as_value()) {
        (Some((value, unit)), Some((by, Unit::Number))) => {
            *dividend = Node::value(value / by, unit);
            (Node::value(1.0, Unit::Number), Type::NUMBER)
        }
        _ => (divisor.inverted(), divisor_type.inverse()),
    }
}

fn combine(mut earlier: Vec<Node>, last: Node, operator: fn(Vec<Node>) -> Node) -> Node {
    if earlier.is_empty() {
        return last;
    }
    earlier.push(last);
    operator(earlier)
}

fn common_type(arguments: &[Typed], start: SourceLocation) -> Parsed<Type> {
    let mut types = arguments.iter().map(|&(_, argument_type)| argument_type);
    let common = types.next().filter(|&first| types.all(|other| other == first));
    common.ok_or_else(|| ParseError::new("the arguments have different types", start))
}

fn delimiter(token: &Token<'_>, accepted: [char; 2]) -> Option<char> {
    match *token {
        Token::Delim(found) if accepted.contains(&found) => Some(found),
        _ => None,
    }
}

/// Takes `+` or `-`, which need white space on both sides.
fn take_additive_operator(input: &mut Parser<'_>) -> Parsed<Option<char>> {
    let eat_space = |input: &mut Parser<'_>| input.try_parse(Parser::expect_whitespace).is_ok();
    let has_space_before = eat_space(input);
    let start = next_location(input);
    match take(input, |token| delimiter(token, ['+', '-'])) {
        Some(_) if !(has_space_before && eat_space(input)) => {
            Err(ParseError::new("`+` and `-` need a space on both sides", start))
        }
        operator => Ok(operator),
    }
}
