//! [`<grid-line>`](https://drafts.csswg.org/css-grid-2/#line-placement)

use std::sync::Arc;

use cssparser::Parser;
use swivel_values::Context;
use swivel_values::specified::Number;

use super::MAX_TRACKS;
use crate::syntax::{Parsed, any_order, choose, custom_ident, eat, fail, fill};
use crate::value::{ToCss, identifier, words};

/// Where an edge of a grid item goes.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub enum GridLine {
    /// `auto`
    #[default]
    Auto,
    /// The edge of the area with this name, or else the first line with it.
    Name(Arc<str>),
    /// The nth line, from the end if it is negative, counting only those with the name if there is one.
    Line(i16, Option<Arc<str>>),
    /// So many lines from the item's other edge, counting only those with the name if there is one.
    Span(u16, Option<Arc<str>>),
}

impl GridLine {
    pub(super) fn parse(input: &mut Parser) -> Parsed<Self> {
        if eat(input, "auto") {
            return Ok(Self::Auto);
        }
        let (mut span, mut number, mut name) = (None, None, None);
        any_order(input, |input| {
            fill(&mut span, input, |input| choose(input, &[("span", ())]))
                || fill(&mut number, input, count)
                || fill(&mut name, input, line_name)
        })?;
        Ok(match (span, number, name.map(Arc::from)) {
            (None, None, Some(name)) => Self::Name(name),
            (None, Some(index), name) => Self::Line(index, name),
            (Some(()), Some(count @ 1..), name) => Self::Span(count.unsigned_abs(), name),
            (Some(()), None, name @ Some(_)) => Self::Span(1, name),
            _ => return fail(input),
        })
    }
}

impl ToCss for GridLine {
    fn to_css(&self) -> String {
        let with_name = |start, name: &Option<Arc<str>>| {
            words([start, name.as_deref().map(identifier).unwrap_or_default()])
        };
        match self {
            Self::Auto => "auto".to_owned(),
            Self::Name(name) => identifier(name),
            Self::Line(index, name) => with_name(index.to_string(), name),
            Self::Span(1, name @ Some(_)) => with_name("span".to_owned(), name),
            Self::Span(count, name) => with_name(format!("span {count}"), name),
        }
    }
}

/// A whole number that is not zero.
pub(super) fn count(input: &mut Parser) -> Parsed<i16> {
    match Number::parse_integer(input)?.compute(&Context::default()).round() as i16 {
        0 => fail(input),
        count => Ok(count.clamp(-MAX_TRACKS, MAX_TRACKS)),
    }
}

pub(super) fn line_name(input: &mut Parser) -> Parsed<String> {
    custom_ident(input, &["span", "auto"])
}
