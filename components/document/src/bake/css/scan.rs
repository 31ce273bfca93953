//! Finds the blocks and declarations in the text of a sheet.

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, ParseError, Parser, ParserState,
    QualifiedRuleParser, RuleBodyItemParser, RuleBodyParser, StyleSheetParser, Token,
};

use super::matches::Outline;
use super::{Block, Declaration, Home, Keyframes, Role};

type Outcome<T = ()> = Result<T, ParseError<()>>;

/// What encloses the text being read.
#[derive(Clone, Copy, Default)]
struct Context {
    /// Where declarations go, if any may stand here.
    block: Option<usize>,
    is_conditional: bool,
    is_in_keyframes: bool,
}

pub(super) enum Prelude {
    Group { is_conditional: bool },
    Scope,
    Keyframes(Box<str>),
    Import { url: String, is_conditional: bool },
    Namespace(String),
}

pub(super) struct Scanner<'a> {
    blocks: &'a mut Vec<Block>,
    home: Home,
    is_still: bool,
    text: &'a str,
    context: Context,
    pub(super) outline: Outline,
    /// Each URL, and whether that sheet applies only under a condition.
    pub(super) imports: Vec<(String, bool)>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(blocks: &'a mut Vec<Block>, home: Home, is_still: bool) -> Self {
        let (outline, imports, context) = (Outline::new(), Vec::new(), Context::default());
        Self { blocks, home, is_still, text: "", context, outline, imports }
    }

    pub(super) fn sheet(&mut self, text: &'a str, media: &str, is_conditional: bool) {
        self.text = text;
        self.context.is_conditional = is_conditional || self.is_condition(media);
        StyleSheetParser::new(&mut Parser::new(text), self).for_each(drop);
    }

    pub(super) fn declaration_list(&mut self, text: &'a str) {
        self.text = text;
        let block = Some(self.add_block(None));
        self.body(Context { block, ..self.context }, &mut Parser::new(text));
    }

    /// Whether a media query list can be both true and false.
    fn is_condition(&self, media: &str) -> bool {
        let media = media.trim_ascii().to_ascii_lowercase();
        let is_about_motion = media.contains("prefers-reduced-motion") && !media.contains(',');
        !(media.is_empty() || media == "all" || self.is_still && is_about_motion)
    }

    fn add_block(&mut self, keyframes: Option<Keyframes>) -> usize {
        self.blocks.push(Block { home: self.home, declarations: Vec::new(), keyframes });
        self.blocks.len() - 1
    }

    fn body(&mut self, inner: Context, input: &mut Parser<'_>) {
        let outer = std::mem::replace(&mut self.context, inner);
        RuleBodyParser::new(input, self).for_each(drop);
        self.context = outer;
    }

    /// Reads what applies to the elements of the innermost open rule of the outline.
    fn rule_body(&mut self, is_conditional: bool, input: &mut Parser<'_>) {
        let block = self.add_block(None);
        self.outline.mark(block, is_conditional);
        self.body(Context { block: Some(block), is_conditional, is_in_keyframes: false }, input);
    }

    fn keyframes(&mut self, name: Box<str>, start: usize, input: &mut Parser<'_>) {
        let Context { is_conditional, .. } = self.context;
        let range = start..start;
        let rule = Keyframes { name, range, is_conditional, animates_more_than_transforms: false };
        let block = self.add_block(Some(rule));
        self.body(Context { block: Some(block), is_conditional, is_in_keyframes: true }, input);
        let end = self.past(input, '}');
        if let Some(rule) = &mut self.blocks[block].keyframes {
            rule.range.end = end;
        }
    }

    /// The position of `input`, or the one after `delimiter` if that comes next.
    fn past(&self, input: &Parser<'_>, delimiter: char) -> usize {
        let position = input.position().byte_index();
        match self.text[position..].starts_with(delimiter) {
            true => position + 1,
            false => self.text[..position].trim_ascii_end().len(),
        }
    }
}

fn rest<'i>(input: &mut Parser<'i>) -> &'i str {
    let start = input.position();
    while input.next().is_ok() {}
    input.slice_from(start)
}

impl<'i> DeclarationParser<'i> for Scanner<'_> {
    type Declaration = ();
    type Error = ();

    fn parse_value(
        &mut self,
        name: CowRcStr<'i>,
        input: &mut Parser<'i>,
        start: &ParserState,
    ) -> Outcome {
        let is_custom = name.starts_with("--");
        let value = input.state();
        while let Ok(token) = input.next() {
            // It is a nested rule, such as `a:hover {}`.
            if *token == Token::CurlyBracketBlock && !is_custom {
                return Err(ParseError::custom(()));
            }
        }
        let range = start.position().byte_index()..self.past(input, ';');
        let name = if is_custom { name.to_string() } else { name.to_ascii_lowercase() };
        let role = Role::of(&name);
        let block = &mut self.blocks[self.context.block.ok_or(ParseError::custom(()))?];
        if let Some(keyframes) = &mut block.keyframes {
            keyframes.animates_more_than_transforms |=
                !matches!(role, Some(Role::Transform(_) | Role::Animation));
        }
        if let Some(role) = role {
            input.reset(&value);
            block.declarations.push(Declaration::new(&name, role, range, input));
        }
        Ok(())
    }
}

impl<'i> QualifiedRuleParser<'i> for Scanner<'_> {
    type Prelude = &'i str;
    type QualifiedRule = ();
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Outcome<&'i str> {
        Ok(rest(input))
    }

    fn parse_block(
        &mut self,
        prelude: &'i str,
        _: &ParserState,
        input: &mut Parser<'i>,
    ) -> Outcome {
        if self.context.is_in_keyframes {
            self.body(self.context, input);
        } else {
            self.outline.open_rule(prelude);
            self.rule_body(self.context.is_conditional, input);
            self.outline.push("}");
        }
        Ok(())
    }
}

impl<'i> AtRuleParser<'i> for Scanner<'_> {
    type Prelude = Prelude;
    type AtRule = ();
    type Error = ();

    fn parse_prelude(&mut self, name: CowRcStr<'i>, input: &mut Parser<'i>) -> Outcome<Prelude> {
        let prelude = match &*name.to_ascii_lowercase() {
            "media" => Prelude::Group { is_conditional: self.is_condition(rest(input)) },
            "layer" | "supports" => Prelude::Group { is_conditional: false },
            "container" | "starting-style" => Prelude::Group { is_conditional: true },
            "scope" => Prelude::Scope,
            name if name.ends_with("keyframes") => {
                Prelude::Keyframes((&**input.expect_ident_or_string()?).into())
            }
            "import" => {
                let url = input.expect_url_or_string()?.to_string();
                let _ = input.try_parse(|input| input.expect_ident_matching("layer"));
                let _ = input.try_parse(|input| input.expect_function_matching("layer"));
                input.skip_whitespace();
                Prelude::Import { url, is_conditional: self.is_condition(rest(input)) }
            }
            "namespace" => Prelude::Namespace(rest(input).to_owned()),
            _ => return Err(ParseError::custom(())),
        };
        rest(input);
        Ok(prelude)
    }

    fn rule_without_block(&mut self, prelude: Prelude, _: &ParserState) -> Result<(), ()> {
        match prelude {
            Prelude::Import { url, is_conditional } => {
                self.imports.push((url, is_conditional || self.context.is_conditional));
            }
            Prelude::Namespace(text) => self.outline.push(&format!("@namespace {text};")),
            _ => {}
        }
        Ok(())
    }

    fn parse_block(
        &mut self,
        prelude: Prelude,
        start: &ParserState,
        input: &mut Parser<'i>,
    ) -> Outcome {
        match prelude {
            Prelude::Group { is_conditional } => {
                let is_conditional = is_conditional || self.context.is_conditional;
                match self.context.block {
                    Some(_) => self.rule_body(is_conditional, input),
                    None => self.body(Context { is_conditional, ..self.context }, input),
                }
            }
            // The engine does not apply it, so any element may be the root of the scope.
            Prelude::Scope => {
                self.outline.open_rule("*|*");
                self.rule_body(true, input);
                self.outline.push("}");
            }
            Prelude::Keyframes(name) => self.keyframes(name, start.position().byte_index(), input),
            Prelude::Import { .. } | Prelude::Namespace(_) => return Err(ParseError::custom(())),
        }
        Ok(())
    }
}

impl RuleBodyItemParser<'_, (), ()> for Scanner<'_> {
    fn parse_declarations(&self) -> bool {
        self.context.block.is_some()
    }

    fn parse_qualified(&self) -> bool {
        true
    }
}
