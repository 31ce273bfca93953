//! [`@keyframes`](https://drafts.csswg.org/css-animations-1/#keyframes).

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use cssparser::{Delimiter, Parser, Token};

use super::lazy::DeferredSheet;
use crate::declaration::{Block, BlockBuilder, Source};
use crate::properties::timeline::{RangeName, range_name};
use crate::syntax::{Parsed, comma_separated, invalid, keyword, nested, parse_text, rest};
use crate::{Diagnostic, DiagnosticKind};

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
    /// Its sheet and the span of its body, if that was not parsed with the sheet.
    text: Option<(Arc<DeferredSheet>, Range<usize>)>,
    parsed: OnceLock<Keyframes>,
}

#[derive(Debug, Default)]
pub(super) struct Keyframes {
    pub(super) list: Vec<KeyframeRule>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl KeyframesRule {
    pub(super) fn new(name: Box<str>, is_prefixed: bool, list: Vec<KeyframeRule>) -> Self {
        let parsed = Keyframes { list, diagnostics: Vec::new() }.into();
        Self { name, is_prefixed, text: None, parsed }
    }

    pub(super) fn deferred(
        name: Box<str>,
        is_prefixed: bool,
        text: (Arc<DeferredSheet>, Range<usize>),
    ) -> Self {
        Self { name, is_prefixed, text: Some(text), parsed: OnceLock::new() }
    }

    pub(crate) fn keyframes(&self) -> &[KeyframeRule] {
        &self.parsed().list
    }

    /// Whether it may name a custom property, which takes no parsing to tell.
    pub(crate) fn may_have_custom_names(&self) -> bool {
        self.text.as_ref().is_none_or(|(sheet, body)| {
            let text = &sheet.source.text[body.clone()];
            text.contains("--") || text.contains('\\')
        })
    }

    pub(super) fn diagnostics(&self) -> &[Diagnostic] {
        &self.parsed().diagnostics
    }

    fn parsed(&self) -> &Keyframes {
        let parse =
            |(sheet, body): &(Arc<DeferredSheet>, Range<usize>)| sheet.keyframes(body.clone());
        self.parsed.get_or_init(|| self.text.as_ref().map(parse).unwrap_or_default())
    }
}

/// Reads the body of `@keyframes`, which stands in `source`.
pub(super) fn read_keyframes<'a>(
    input: &mut Parser,
    source: &Source,
    builder: impl Fn() -> BlockBuilder<'a>,
) -> Keyframes {
    let (mut list, mut diagnostics) = (Vec::new(), Vec::new());
    while !input.is_exhausted() {
        input.skip_whitespace();
        let place = source.start.advanced_to(input.current_source_location());
        let mut builder = builder();
        match read_keyframe(input, &mut builder) {
            Ok(offsets) => {
                list.push(KeyframeRule { offsets, block: builder.finish(&mut diagnostics) })
            }
            Err(error) => {
                let message = format!("dropped a keyframe: {}", error.message());
                diagnostics.push(source.diagnostic(DiagnosticKind::Invalid, message, place));
            }
        }
    }
    diagnostics.extend(list.iter().flat_map(|keyframe| keyframe.block.unsupported()));
    Keyframes { list, diagnostics }
}

/// Reads the next keyframe into `builder`, and returns its offsets.
fn read_keyframe(input: &mut Parser, builder: &mut BlockBuilder) -> Parsed<Vec<KeyframeOffset>> {
    let selector = input.parse_until_before(Delimiter::CurlyBracketBlock, |input| {
        Ok::<_, cssparser::ParseError<()>>(rest(input))
    });
    input.expect_curly_bracket_block()?;
    let offsets = parse_offsets(selector.unwrap_or_default());
    nested(input, |input| {
        let offsets = offsets?;
        builder.read_list(input);
        Ok(offsets)
    })
}

pub(super) fn parse_offsets(selector: &str) -> Parsed<Vec<KeyframeOffset>> {
    parse_text(selector, |input| comma_separated(input, selector_item))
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
