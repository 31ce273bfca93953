//! [Parses the rules](https://drafts.csswg.org/css-syntax-3/#parse-a-stylesheet) of a sheet, with
//! [nesting](https://drafts.csswg.org/css-nesting-1/#nesting).

use std::sync::Arc;

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, Parser, ParserState, QualifiedRuleParser,
    RuleBodyItemParser, RuleBodyParser, SourceLocation, StyleSheetParser,
};

use super::context::SheetContext;
use super::import::Loader;
use super::nesting::{LazySelectors, ScopePrelude};
use super::prelude::Prelude;
use super::state::{SheetState, Stage};
use super::{Boundary, KeyframesRule, PropertyRule, Rule};
use crate::DiagnosticKind;
use crate::declaration::{Block, BlockBuilder, Key, Source};
use crate::diagnostic::quoted;
use crate::properties::builtin;
use crate::selector::SelectorError;
use crate::syntax::rest;

/// Below cssparser's own limit of 75 blocks, which leaves the innermost rule room for its values.
const DEEPEST_NESTING: usize = 64;

type Outcome<T = ()> = Result<T, cssparser::ParseError<()>>;

/// Parses all of `source`, which goes on from `state`.
pub(super) fn parse(
    source: &Arc<Source>,
    state: &mut SheetState,
    loader: &mut Loader,
    mut after_rule: impl FnMut(Boundary),
) -> Vec<Rule> {
    let (namespaces, stage) = (Arc::clone(&state.namespaces), state.stage);
    let mut sheet = SheetContext { loader, source, namespaces, stage, is_starting_style: false };
    let (mut input, mut parser) = (Parser::new(&source.text), RuleParser::new(&mut sheet, None, 0));
    let mut top_level = StyleSheetParser::new(&mut input, &mut parser);
    while top_level.next().is_some() {
        // cssparser skips the block of an invalid rule lazily. Make it do so now, so that the
        // position is the rule's end.
        top_level.input.skip_whitespace();
        let text = top_level.input.position().byte_index();
        after_rule(Boundary { text, rules: top_level.parser.rules.len(), is_run: false });
    }
    let rules = parser.rules;
    *state = SheetState { namespaces: sheet.namespaces, stage: sheet.stage };
    rules
}

/// Parses the top level of a sheet, or the body of one rule.
struct RuleParser<'p, 'a, 'l> {
    sheet: &'p mut SheetContext<'a, 'l>,
    /// The nearest enclosing style rule.
    selectors: Option<&'p LazySelectors<'p>>,
    /// How many rules enclose this body.
    depth: usize,
    rules: Vec<Rule>,
    /// The declarations since the last nested rule.
    declarations: Option<BlockBuilder<'l>>,
}

impl<'p, 'a, 'l> RuleParser<'p, 'a, 'l> {
    fn new(
        sheet: &'p mut SheetContext<'a, 'l>,
        selectors: Option<&'p LazySelectors<'p>>,
        depth: usize,
    ) -> Self {
        Self { sheet, selectors, depth, rules: Vec::new(), declarations: None }
    }

    fn body(&mut self, selectors: Option<&LazySelectors>, input: &mut Parser) -> Vec<Rule> {
        if self.depth == DEEPEST_NESTING {
            let message = format!("rules exceed the nesting limit of {DEEPEST_NESTING} levels");
            self.sheet.report(DiagnosticKind::Limit, message, input.current_source_location());
            return Vec::new();
        }
        let mut parser = RuleParser::new(self.sheet, selectors, self.depth + 1);
        RuleBodyParser::new(input, &mut parser).for_each(drop);
        parser.end_declarations();
        parser.rules
    }

    fn scope(
        &mut self,
        prelude: &ScopePrelude,
        input: &mut Parser,
        location: SourceLocation,
    ) -> Option<Rule> {
        let bounds = prelude.bounds(self.selectors, &self.sheet.namespaces);
        let rules = self.body(Some(&LazySelectors::of_scope(location, self.selectors)), input);
        match bounds {
            Ok(bounds) => return Some(Rule::Scope(Arc::new(bounds), rules)),
            Err(SelectorError::OtherVendor(_)) => {}
            Err(error) => {
                self.sheet.report(error.kind(), format!("dropped @scope: {error}"), location)
            }
        }
        None
    }

    fn is_in_style_rule(&self) -> bool {
        self.selectors.is_some_and(LazySelectors::is_in_style_rule)
    }

    /// Makes a rule of the declarations so far, which keeps them in order with nested rules.
    fn end_declarations(&mut self) {
        let (Some(builder), Some(selectors)) = (self.declarations.take(), self.selectors) else {
            return;
        };
        if builder.is_empty() {
            return;
        }
        let mut block = builder.finish(&mut self.sheet.loader.diagnostics);
        block.is_starting_style = self.sheet.is_starting_style;
        match selectors.for_rule(&self.sheet.namespaces) {
            Ok(selectors) => self.rules.push(Rule::Style(selectors, Arc::new(block))),
            Err(error) => {
                if let Some(message) = dropped_rule(selectors.text, error, &block) {
                    self.sheet.report(error.kind(), message, selectors.location);
                }
            }
        }
    }
}

/// What to say of a rule with these invalid selectors, if anything.
pub(super) fn dropped_rule(selectors: &str, error: SelectorError, block: &Block) -> Option<String> {
    let matters = match error {
        SelectorError::OtherVendor(_) => false,
        SelectorError::Invalid(_) => sets_a_transform(block),
        SelectorError::TooComplex => true,
    };
    matters.then(|| format!("dropped the rule for {}: {error}", quoted(selectors)))
}

pub(super) fn sets_a_transform(block: &Block) -> bool {
    let mut keys = block.declarations.iter().map(|declaration| &declaration.key);
    keys.any(|key| matches!(key, Key::Longhand(id) if builtin::transform_property(*id).is_some()))
}

fn has_transform_rule(rules: &[Rule]) -> bool {
    rules.iter().any(|rule| match rule {
        Rule::Style(_, block) => sets_a_transform(block),
        Rule::Media(_, rules)
        | Rule::Layer(_, rules)
        | Rule::Container(_, rules)
        | Rule::Scope(_, rules) => has_transform_rule(rules),
        Rule::Keyframes(_) | Rule::Property(_) | Rule::Host(..) | Rule::Deferred(_) => false,
    })
}

impl<'i> DeclarationParser<'i> for RuleParser<'_, '_, '_> {
    type Declaration = ();
    type Error = ();

    fn parse_value(
        &mut self,
        name: CowRcStr<'i>,
        input: &mut Parser<'i>,
        start: &ParserState,
    ) -> Outcome {
        let value = input.state();
        let builder = self.declarations.get_or_insert_with(|| self.sheet.builder());
        builder.read_declaration(&name, input, start).map_err(cssparser::ParseError::custom)?;
        if let Some(recorder) = &mut self.sheet.loader.recorder {
            let selectors = self.selectors.and_then(|it| it.get(&self.sheet.namespaces).ok());
            input.reset(&value);
            recorder.declaration(self.depth, selectors, &name, input, start);
        }
        Ok(())
    }
}

impl<'i> QualifiedRuleParser<'i> for RuleParser<'_, '_, '_> {
    type Prelude = &'i str;
    type QualifiedRule = ();
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Outcome<&'i str> {
        Ok(rest(input))
    }

    fn parse_block(
        &mut self,
        text: &'i str,
        start: &ParserState,
        input: &mut Parser<'i>,
    ) -> Outcome {
        self.end_declarations();
        if let Some(recorder) = &mut self.sheet.loader.recorder {
            recorder.style_rule(self.depth);
        }
        let selectors = LazySelectors::new(text, start.source_location(), self.selectors);
        if self.sheet.stage < Stage::Body && selectors.for_rule(&self.sheet.namespaces).is_ok() {
            self.sheet.stage = Stage::Body;
        }
        let mut rules = self.body(Some(&selectors), input);
        self.rules.append(&mut rules);
        Ok(())
    }
}

impl<'i> AtRuleParser<'i> for RuleParser<'_, '_, '_> {
    type Prelude = Prelude;
    type AtRule = ();
    type Error = ();

    fn parse_prelude(&mut self, name: CowRcStr<'i>, input: &mut Parser<'i>) -> Outcome<Prelude> {
        let location = input.current_source_location();
        if let Some(recorder) = &mut self.sheet.loader.recorder {
            recorder.prelude(&name, input);
        }
        Prelude::parse(&name, input, self.sheet.loader.registry, &self.sheet.namespaces).map_err(
            |error| {
                self.sheet.report(
                    DiagnosticKind::Invalid,
                    format!("dropped @{name}: {}", error.message()),
                    location,
                );
                cssparser::ParseError::custom(())
            },
        )
    }

    fn rule_without_block(&mut self, prelude: Prelude, start: &ParserState) -> Result<(), ()> {
        let is_top_level = !self.is_in_style_rule();
        let sheet = &mut *self.sheet;
        match prelude {
            Prelude::Import(import) if is_top_level && sheet.stage <= Stage::Imports => {
                sheet.stage = Stage::Imports;
                self.rules.extend(sheet.import(import, start.source_location()));
            }
            Prelude::Namespace(prefix, url) if is_top_level && sheet.stage <= Stage::Namespaces => {
                sheet.stage = Stage::Namespaces;
                Arc::make_mut(&mut sheet.namespaces).declare(prefix.as_deref(), &url);
            }
            Prelude::Import(_) | Prelude::Namespace(..) => {
                let message = "dropped @import or @namespace: it must come before other rules";
                sheet.report(DiagnosticKind::Invalid, message, start.source_location());
            }
            Prelude::Layer(names) if is_top_level && !names.is_empty() => {
                if sheet.stage > Stage::Start {
                    sheet.stage = Stage::Body;
                }
                self.rules.extend(names.into_iter().map(|name| Rule::Layer(name, Vec::new())));
            }
            _ => return Err(()),
        }
        Ok(())
    }

    fn parse_block(
        &mut self,
        prelude: Prelude,
        start: &ParserState,
        input: &mut Parser<'i>,
    ) -> Outcome {
        self.end_declarations();
        if let Some(recorder) = &mut self.sheet.loader.recorder {
            recorder.at_rule(self.depth, start, input);
        }
        if !matches!(prelude, Prelude::Unknown) {
            self.sheet.stage = Stage::Body;
        }
        let (selectors, location) = (self.selectors, start.source_location());
        let rules = match prelude {
            Prelude::Media(media) => vec![Rule::Media(media, self.body(selectors, input))],
            Prelude::Supports(holds) if holds || self.sheet.loader.recorder.is_some() => {
                self.body(selectors, input)
            }
            Prelude::Scope(prelude) => Vec::from_iter(self.scope(&prelude, input, location)),
            Prelude::Container(rule) => {
                let rules = self.body(selectors, input);
                if rule.is_unsupported && has_transform_rule(&rules) {
                    let message =
                        "scroll-state() is not supported, so the transforms under it do not apply";
                    self.sheet.report(DiagnosticKind::Unsupported, message, location);
                }
                vec![Rule::Container(Arc::new(rule), rules)]
            }
            Prelude::Layer(mut names) if names.len() <= 1 => {
                vec![Rule::Layer(names.pop().unwrap_or_default(), self.body(selectors, input))]
            }
            Prelude::Keyframes { name, is_prefixed } if !self.is_in_style_rule() => {
                let keyframes = self.sheet.keyframes(input);
                vec![Rule::Keyframes(Arc::new(KeyframesRule::new(name, is_prefixed, keyframes)))]
            }
            Prelude::Property(name) if !self.is_in_style_rule() => {
                match PropertyRule::parse(name, input) {
                    Ok(rule) => vec![Rule::Property(Arc::new(rule))],
                    Err(error) => {
                        self.sheet.report(
                            DiagnosticKind::Invalid,
                            format!("dropped @property: {}", error.message()),
                            location,
                        );
                        Vec::new()
                    }
                }
            }
            Prelude::Host(id, prelude) if !self.is_in_style_rule() => {
                Vec::from_iter(self.sheet.host_rule(id, &prelude, input, location))
            }
            Prelude::StartingStyle => {
                let outer = std::mem::replace(&mut self.sheet.is_starting_style, true);
                let rules = self.body(selectors, input);
                self.sheet.is_starting_style = outer;
                rules
            }
            _ => return Err(cssparser::ParseError::custom(())),
        };
        self.rules.extend(rules);
        Ok(())
    }
}

impl RuleBodyItemParser<'_, (), ()> for RuleParser<'_, '_, '_> {
    fn parse_declarations(&self) -> bool {
        self.selectors.is_some()
    }

    fn parse_qualified(&self) -> bool {
        true
    }
}
