//! Parses declarations into a [`Block`].

use std::ops::Range;
use std::sync::Arc;

use cssparser::{Parser, ParserState, Token};
use swivel_values::{Property, SpecifiedValue};

use super::unsupported::unsupported_in_custom_property;
use super::value::{Reading, priority, read_value};
use super::{
    Block, Declaration, Declared, Key, Keyword, Lengths, Pending, Source, Specified, Template,
    is_custom_name,
};
use crate::properties::{Expansion, Grammar, Grammars, Value, builtin};
use crate::syntax::{Parsed, before_priority, for_each_declaration, invalid, parse_text, rest};
use crate::units::RareUnits;
use crate::{Causes, Diagnostic, DiagnosticKind, Registry};

pub(crate) struct BlockBuilder<'a> {
    pub(super) grammars: &'a Grammars,
    pub(super) lengths: Lengths,
    pub(super) block: Block,
    /// Where the parser's text begins in the source.
    pub(super) offset: usize,
}

impl<'a> BlockBuilder<'a> {
    pub(crate) fn new(registry: &'a Registry, source: Arc<Source>, lengths: Lengths) -> Self {
        Self::with_grammars(&registry.grammars, source, lengths)
    }

    pub(crate) fn with_grammars(
        grammars: &'a Grammars,
        source: Arc<Source>,
        lengths: Lengths,
    ) -> Self {
        let block = Block {
            declarations: Vec::new(),
            source,
            uses_viewport: false,
            causes: Causes::empty(),
            is_starting_style: false,
            has_important: false,
            has_custom_names: false,
        };
        Self { grammars, lengths, block, offset: 0 }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.block.declarations.is_empty()
    }

    pub(crate) fn finish(self, diagnostics: &mut Vec<Diagnostic>) -> Block {
        for declaration in &self.block.declarations {
            if let Declared::Invalid(error) = &declaration.value {
                let source = &self.block.source;
                diagnostics.push(source.dropped(
                    declaration,
                    DiagnosticKind::Invalid,
                    error.message(),
                ));
            }
        }
        self.finish_silently()
    }

    pub(crate) fn finish_silently(self) -> Block {
        let mut block = self.block;
        for Declaration { key, value, important, .. } in &block.declarations {
            block.has_important |= important;
            block.has_custom_names |=
                matches!(key, Key::Custom(_)) || matches!(value, Declared::Pending(_));
        }
        block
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
        let value = match SpecifiedValue::parse_attribute(property, text) {
            Ok(value) => Declared::Specified(Specified::Value(Value::new(value))),
            Err(error) => Declared::Invalid(Arc::new(error)),
        };
        let key = Key::Longhand(builtin::transform_id(property));
        let range = 0..text.len();
        self.push(Declaration {
            is_transform_attribute: true,
            ..Declaration::new(key, value, range)
        });
    }

    /// Reads a plain `transform` without tokens. False if it needs the whole parser.
    pub(super) fn read_transform(&mut self, value: &str, range: Range<usize>) -> bool {
        let Some(value) = self.grammars.plain_transform(value) else { return false };
        let key = Key::Longhand(builtin::transform_id(Property::Transform));
        let value = Declared::Specified(Specified::Value(Value::new(value)));
        self.push(Declaration::new(key, value, range));
        self.block.causes |= Causes::TRANSFORM;
        true
    }

    /// Reads a valid value of only words and numbers, which needs no search for `var()` or a
    /// priority. False if it needs the whole parser.
    pub(super) fn read_plain(&mut self, name: &str, value: &str, range: Range<usize>) -> bool {
        let is_special = |byte| matches!(byte, b'(' | b'!' | b'\\');
        let [grammar] = self.grammars.of(name) else { return false };
        if value.bytes().any(is_special)
            || Keyword::may_begin(value)
            || self.grammars.vetoes(name, &mut Parser::new(value))
        {
            return false;
        }
        let mut expansion = Expansion::new(&self.block.source.context());
        if parse_text(value, |input| (grammar.expand)(input, &mut expansion)).is_err() {
            return false;
        }
        for &id in &grammar.longhands {
            let value = Declared::Specified(Specified::from_expansion(&expansion, id));
            self.push(Declaration::new(Key::Longhand(id), value, range.clone()));
        }
        self.block.causes |= Causes::of_property(name);
        true
    }

    /// Reads the whole source as a value of the property `name`.
    pub(crate) fn read_whole_value(&mut self, name: &str) {
        let source = Arc::clone(&self.block.source);
        _ = self.read_at(name, &mut Parser::new(&source.text), 0);
    }

    /// Reads what follows the colon. An error lets the caller try the text as a nested rule.
    pub(crate) fn read_declaration(
        &mut self,
        name: &str,
        input: &mut Parser,
        start: &ParserState,
    ) -> Result<(), ()> {
        self.read_at(name, input, self.offset + start.position().byte_index())
    }

    /// The same for a declaration that begins at `start` in the source.
    pub(super) fn read_at(
        &mut self,
        name: &str,
        input: &mut Parser,
        start: usize,
    ) -> Result<(), ()> {
        if is_custom_name(name) {
            return self.read_custom(name, input, start).map_err(drop);
        }
        let value_start = input.state();
        let mut is_valid = false;
        let grammars = self.grammars.of(name);
        let is_vetoed = !grammars.is_empty() && self.grammars.vetoes(name, input);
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

    fn read_custom(&mut self, name: &str, input: &mut Parser, start: usize) -> Parsed<()> {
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

    fn read_longhands(&mut self, grammar: &Grammar, input: &mut Parser, start: usize) -> bool {
        let (lengths, context) = (self.lengths, self.block.source.context());
        let may_be_keyword = Keyword::may_begin(&self.block.source.text[self.position(input)..]);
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
        self.block.declarations.reserve(grammar.longhands.len());
        let shared = match reading {
            Reading::Keyword(keyword) => Declared::Specified(Specified::Keyword(keyword)),
            Reading::References(template) => {
                Declared::Pending(Arc::new(Pending { template, grammar: grammar.clone(), context }))
            }
            Reading::Unsupported(reason) => Declared::Unsupported(reason.into()),
            Reading::Values(ref expansion) => {
                for &id in &grammar.longhands {
                    let value = Declared::Specified(Specified::from_expansion(expansion, id));
                    self.declare(Key::Longhand(id), value, important, input, start);
                }
                return true;
            }
        };
        for &id in &grammar.longhands {
            self.declare(Key::Longhand(id), shared.clone(), important, input, start);
        }
        true
    }

    fn declare(
        &mut self,
        key: Key,
        value: Declared,
        important: bool,
        input: &Parser,
        start: usize,
    ) {
        let range = start..self.position(input);
        self.push(Declaration { important, ..Declaration::new(key, value, range) });
    }

    fn position(&self, input: &Parser) -> usize {
        self.offset + input.position().byte_index()
    }

    fn push(&mut self, mut declaration: Declaration) {
        let block = &mut self.block;
        declaration.uses_font_metrics = match block.declarations.last() {
            // The longhands of a shorthand have one text.
            Some(last) if last.range == declaration.range => last.uses_font_metrics,
            _ => {
                let units = RareUnits::of(&block.source.text[declaration.range.clone()]);
                block.uses_viewport |= units.viewport;
                units.font_metrics
            }
        };
        block.declarations.push(declaration);
    }
}
