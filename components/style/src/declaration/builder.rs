//! Parses declarations into a [`Block`].

use std::sync::Arc;

use cssparser::{Parser, ParserState, Token};
use swivel_values::{Property, SpecifiedValue};

use super::template::is_custom_name;
use super::unsupported::{unsupported_function, unsupported_in_custom_property};
use super::{
    Block, Declaration, Declared, Key, Keyword, Pending, Source, Specified, Template,
    may_use_viewport,
};
use crate::diagnostic::Place;
use crate::properties::{Expansion, Grammar, ParseContext, Value, builtin};
use crate::syntax::{
    Parsed, before_priority, expect_end, for_each_declaration, invalid, parse_text, rest,
};
use crate::{Causes, Diagnostic, DiagnosticKind, Registry};

/// Where a bare number may stand for a length in pixels.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Lengths {
    Strict,
    QuirksMode,
    PresentationAttribute,
}

impl Lengths {
    pub(crate) fn in_quirks_mode(quirks: bool) -> Self {
        if quirks { Self::QuirksMode } else { Self::Strict }
    }

    fn may_be_unitless(self, grammar: &Grammar) -> bool {
        self == Self::PresentationAttribute
            || self == Self::QuirksMode && grammar.has_unitless_quirk
    }
}

/// One declaration's value, before it is spread over longhands.
pub(super) enum Reading {
    Keyword(Keyword),
    Values(Expansion),
    References(Template),
    /// Why it cannot be evaluated.
    Unsupported(String),
}

/// Reads a value that is not a CSS-wide keyword.
pub(super) fn read_value(
    grammar: &Grammar,
    input: &mut Parser,
    lengths: Lengths,
    context: &ParseContext,
) -> Parsed<Reading> {
    let expand = |input: &mut Parser| {
        let mut expansion = Expansion::new(context);
        (grammar.expand)(input, &mut expansion)?;
        expect_end(input).map(|()| Reading::Values(expansion))
    };
    let start = input.state();
    input.look_for_arbitrary_substitution_functions(&["var", "env"]);
    let reading = expand(input);
    rest(input);
    if input.seen_arbitrary_substitution_functions() {
        input.reset(&start);
        return Template::parse(input).map(Reading::References);
    }
    if reading.is_err() {
        input.reset(&start);
        let reason = unsupported_function(input);
        rest(input);
        if let Some(reason) = reason {
            return Ok(Reading::Unsupported(reason));
        }
    }
    match reading {
        Err(error) if lengths.may_be_unitless(grammar) => {
            input.reset(&start);
            parse_text(&with_pixel_units(input), expand).map_err(|_| error)
        }
        reading => reading,
    }
}

/// The rest of `input`, with `px` after each number that is not inside a function.
fn with_pixel_units(input: &mut Parser) -> String {
    let mut text = String::new();
    let mut unread = input.position();
    while let Ok(token) = input.next() {
        if matches!(token, Token::Number { .. }) {
            text.extend([input.slice_from(unread), "px"]);
            unread = input.position();
        }
    }
    text + input.slice_from(unread)
}

/// Whether `!important` ends the declaration.
pub(super) fn priority(input: &mut Parser) -> Parsed<bool> {
    if input.is_exhausted() {
        return Ok(false);
    }
    let important = input.try_parse(cssparser::parse_important).is_ok();
    if input.is_exhausted() { Ok(important) } else { invalid(input, "expected `!important`") }
}

pub(crate) struct BlockBuilder<'a> {
    registry: &'a Registry,
    lengths: Lengths,
    block: Block,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> BlockBuilder<'a> {
    pub(crate) fn new(registry: &'a Registry, source: Arc<Source>, lengths: Lengths) -> Self {
        let block = Block {
            declarations: Vec::new(),
            source,
            uses_viewport: false,
            causes: Causes::empty(),
            is_starting_style: false,
        };
        Self { registry, lengths, block, diagnostics: Vec::new() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.block.declarations.is_empty()
    }

    pub(crate) fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) -> Block {
        diagnostics.append(&mut self.diagnostics);
        self.block
    }

    /// Reads a list of declarations, such as the style attribute.
    pub(crate) fn read_list(&mut self, input: &mut Parser) {
        for_each_declaration(input, |name, input, start| {
            _ = self.read_declaration(name, input, start)
        });
    }

    /// Reads the whole source as the value of the SVG attribute for `property`.
    pub(crate) fn read_transform_attribute(&mut self, property: Property) {
        let text = &self.block.source.text;
        let (value, place) = match SpecifiedValue::parse_attribute(property, text) {
            Ok(value) => (Declared::Specified(Specified::Value(Value::new(value))), Place::START),
            Err(error) => {
                let place = Place { line: error.line().max(1), column: error.column().max(1) };
                (Declared::Invalid(Arc::new(error)), place)
            }
        };
        let key = Key::Longhand(builtin::transform_id(property));
        let declaration = Declaration { key, value, important: false, place, range: 0..text.len() };
        self.push(declaration);
    }

    /// Reads the whole source as a value of the property `name`.
    pub(crate) fn read_whole_value(&mut self, name: &str) {
        let source = Arc::clone(&self.block.source);
        let mut input = Parser::new(&source.text);
        let start = input.state();
        _ = self.read_declaration(name, &mut input, &start);
    }

    /// Reads what follows the colon. An error lets the caller try the text as a nested rule.
    pub(crate) fn read_declaration(
        &mut self,
        name: &str,
        input: &mut Parser,
        start: &ParserState,
    ) -> Result<(), ()> {
        if is_custom_name(name) {
            return self.read_custom(name, input, start).map_err(drop);
        }
        let value_start = input.state();
        let mut is_valid = false;
        let grammars = self.registry.grammars(name);
        let is_vetoed = !grammars.is_empty() && self.registry.vetoes(name, input);
        for grammar in grammars.iter().filter(|_| !is_vetoed) {
            if self.lengths != Lengths::PresentationAttribute || grammar.is_presentation_attribute {
                input.reset(&value_start);
                is_valid |= self.read_longhands(grammar, input, start);
            }
        }
        if is_valid {
            self.block.causes |= Causes::of_property(name);
            return Ok(());
        }
        input.reset(&value_start);
        while let Ok(token) = input.next() {
            if *token == Token::CurlyBracketBlock {
                return Err(());
            }
        }
        Ok(())
    }

    fn read_custom(&mut self, name: &str, input: &mut Parser, start: &ParserState) -> Parsed<()> {
        let value = before_priority(input, |input| match Keyword::parse(input) {
            Some(keyword) => Ok(Declared::Specified(Specified::Keyword(keyword))),
            None => {
                let start = input.position();
                let mut template = Template::parse(input)?;
                template.unsupported =
                    unsupported_in_custom_property(input.slice_from(start)).map(Box::from);
                Ok(Declared::Tokens(Arc::new(template)))
            }
        })?;
        let important = priority(input)?;
        self.declare(Key::Custom(name.into()), value, important, input, start);
        Ok(())
    }

    fn read_longhands(
        &mut self,
        grammar: &Grammar,
        input: &mut Parser,
        start: &ParserState,
    ) -> bool {
        let (lengths, context) = (self.lengths, self.block.source.context());
        let may_be_keyword =
            Keyword::may_begin(&self.block.source.text[input.position().byte_index()..]);
        let read =
            |input: &mut Parser| match may_be_keyword.then(|| Keyword::parse(input)).flatten() {
                Some(keyword) => Ok(Reading::Keyword(keyword)),
                None => read_value(grammar, input, lengths, &context),
            };
        let result = before_priority(input, read).and_then(|reading| match priority(input)? {
            true if lengths == Lengths::PresentationAttribute => {
                invalid(input, "an attribute cannot be important")
            }
            important => Ok((reading, important)),
        });
        let (reading, important) = match result {
            Ok(result) => result,
            Err(error) => {
                if let Some(&id) = grammar.longhands.first().filter(|_| grammar.is_ours()) {
                    rest(input);
                    self.declare(
                        Key::Longhand(id),
                        Declared::Invalid(Arc::new(error)),
                        false,
                        input,
                        start,
                    );
                }
                return false;
            }
        };
        let (shared, expansion) = match reading {
            Reading::Keyword(keyword) => {
                (Some(Declared::Specified(Specified::Keyword(keyword))), Expansion::default())
            }
            Reading::References(template) => {
                let pending = Pending { template, grammar: grammar.clone(), context };
                (Some(Declared::Pending(Arc::new(pending))), Expansion::default())
            }
            Reading::Unsupported(reason) => {
                (Some(Declared::Unsupported(reason.into())), Expansion::default())
            }
            Reading::Values(expansion) => (None, expansion),
        };
        self.block.declarations.reserve(grammar.longhands.len());
        for &id in &*grammar.longhands {
            let own = || Declared::Specified(Specified::from_expansion(&expansion, id));
            self.declare(
                Key::Longhand(id),
                shared.clone().unwrap_or_else(own),
                important,
                input,
                start,
            );
        }
        true
    }

    fn declare(
        &mut self,
        key: Key,
        value: Declared,
        important: bool,
        input: &Parser,
        start: &ParserState,
    ) {
        let range = start.position().byte_index()..input.position().byte_index();
        let place = self.block.source.start.advanced_to(start.source_location());
        self.push(Declaration { key, value, important, place, range });
    }

    fn push(&mut self, declaration: Declaration) {
        let block = &mut self.block;
        if let Declared::Invalid(error) = &declaration.value {
            self.diagnostics.push(block.source.dropped(
                &declaration,
                DiagnosticKind::Invalid,
                error.message(),
            ));
        }
        if block.declarations.last().is_none_or(|last| last.range != declaration.range) {
            block.uses_viewport |= may_use_viewport(&block.source.text[declaration.range.clone()]);
        }
        block.declarations.push(declaration);
    }
}
