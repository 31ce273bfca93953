//! Takes notes while the sheet parser goes over a text again.

use std::sync::Arc;

use cssparser::{Parser, ParserState, Token};

use super::declaration::end_with;
use super::{Condition, SourceDeclaration, SourceRule};
use crate::declaration::Source;
use crate::selector::Selectors;
use crate::syntax::{for_each_declaration, nested, rest};

/// The text of a sheet or of one of its imports.
#[derive(Clone, Debug)]
pub(crate) struct SheetText {
    pub(crate) source: Arc<Source>,
    /// The media query lists under which it applies, innermost first.
    pub(crate) media: Vec<Box<str>>,
}

pub(crate) struct Recorder {
    source: Arc<Source>,
    sheet: Option<usize>,
    media: Vec<Condition>,
    /// The rules that enclose the parser, outermost first.
    open: Vec<OpenRule>,
    /// The at-rule whose prelude was read last, until its block begins.
    at_rule: Option<Condition>,
    pub(crate) rules: Vec<SourceRule>,
}

struct OpenRule {
    condition: Option<Condition>,
    /// Its position among the rules, once it has a declaration.
    position: Option<usize>,
}

impl Recorder {
    /// `sheet` is what [`SourceRule::sheet`] is to give.
    pub(crate) fn new(text: &SheetText, sheet: Option<usize>) -> Self {
        let lists = text.media.iter().rev().filter(|media| !media.trim_ascii().is_empty());
        Self {
            source: Arc::clone(&text.source),
            sheet,
            media: lists.map(|media| Arc::new(("media".into(), media.clone()))).collect(),
            open: Vec::new(),
            at_rule: None,
            rules: Vec::new(),
        }
    }

    /// Notes an at-rule's prelude, and leaves it unread.
    pub(crate) fn prelude(&mut self, name: &str, input: &mut Parser) {
        let start = input.state();
        self.at_rule = Some(Arc::new((name.to_ascii_lowercase().into(), rest(input).into())));
        input.reset(&start);
    }

    /// Notes the start of a style rule that `depth` rules enclose.
    pub(crate) fn style_rule(&mut self, depth: usize) {
        self.open.truncate(depth);
        self.open.push(OpenRule { condition: None, position: None });
    }

    /// Notes the start of an at-rule's block, and leaves it unread.
    pub(crate) fn at_rule(&mut self, depth: usize, start: &ParserState, input: &mut Parser) {
        self.open.truncate(depth);
        let at_rule = self.at_rule.take();
        if let Some((name, prelude)) = at_rule.as_deref()
            && name.ends_with("keyframes")
            && let Ok(name) = Parser::new(prelude).expect_ident_or_string()
        {
            let block = input.state();
            self.keyframes((&**name).into(), start, input);
            input.reset(&block);
        }
        let condition = at_rule.filter(|at_rule| &*at_rule.0 != "layer");
        self.open.push(OpenRule { condition, position: None });
    }

    /// Notes a declaration that `depth` rules enclose. `input` stands after its colon.
    pub(crate) fn declaration(
        &mut self,
        depth: usize,
        selectors: Option<&Selectors>,
        name: &str,
        input: &mut Parser,
        start: &ParserState,
    ) {
        self.open.truncate(depth);
        let Some(innermost) = self.open.last_mut() else { return };
        let position = *innermost.position.get_or_insert(self.rules.len());
        if position == self.rules.len() {
            self.rules.push(SourceRule { selectors: selectors.cloned(), ..self.empty_rule() });
        }
        let declaration = self.read(name, input, start);
        self.rules[position].declarations.push(declaration);
    }

    fn keyframes(&mut self, name: Box<str>, start: &ParserState, input: &mut Parser) {
        let mut rule = self.empty_rule();
        while let Ok(token) = input.next() {
            if *token == Token::CurlyBracketBlock {
                _ = nested(input, |input| {
                    for_each_declaration(input, |name, input, start| {
                        rule.declarations.push(self.read(name, input, start));
                    });
                    Ok(())
                });
            }
        }
        let span = start.position().byte_index()..end_with(&self.source.text, input, '}');
        self.rules.push(SourceRule { keyframes: Some((name, span)), ..rule });
    }

    fn read(&self, name: &str, input: &mut Parser, start: &ParserState) -> SourceDeclaration {
        SourceDeclaration::read(name, input, start, &self.source.text, self.source.start)
    }

    fn empty_rule(&self) -> SourceRule {
        let enclosing = self.open.iter().filter_map(|rule| rule.condition.as_ref());
        SourceRule {
            sheet: self.sheet,
            url: self.source.url.clone(),
            conditions: self.media.iter().chain(enclosing).cloned().collect(),
            selectors: None,
            keyframes: None,
            declarations: Vec::new(),
        }
    }
}
