//! [`CSSRuleList`](https://drafts.csswg.org/cssom/#css-rules): lists, inserts and deletes the rules
//! of a sheet.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use cssparser::{Delimiter, Parser, Token};

use super::diagnostics::Diagnostics;
use super::import::Loader;
use super::parser;
use super::prelude::Prelude;
use super::state::{SheetState, Stage};
use super::{Boundary, Contents, Rule, Stylesheet};
use crate::declaration::{Source, closed};
use crate::diagnostic::Place;
use crate::provenance::SheetText;
use crate::selector::{Enclosing, parse_selectors};
use crate::syntax::{nested, rest};
use crate::{Diagnostic, Registry};

/// The top-level rules of a sheet, to be listed and edited.
///
/// The rules that stay keep their identity. So when an engine is given the new [`sheet`](Self::sheet)
/// in place of the old one, it styles only the elements that an inserted or deleted rule may match.
/// To change a rule, or one inside it, delete it and insert its new text.
///
/// ```
/// use swivel_style::{Engine, RuleList, Stylesheet};
///
/// let mut engine = Engine::default();
/// let sheet = Stylesheet::parse("a { scale: 2 } %invalid {} @media print {}", engine.registry());
/// let mut rules = RuleList::new(&sheet, engine.registry());
/// rules.insert(1, "b { scale: 3 }", engine.registry())?;
/// rules.delete(0)?;
/// assert!(rules.iter().eq(["b { scale: 3 }", "@media print {}"]));
/// engine.set_sheets([rules.sheet()]);
/// # Ok::<(), swivel_style::RuleError>(())
/// ```
#[derive(Clone, Debug)]
pub struct RuleList {
    original: Stylesheet,
    entries: Vec<Entry>,
    /// With the namespaces of the rules.
    state: SheetState,
    /// What was dropped from the inserted rules.
    diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
struct Entry {
    source: Arc<Source>,
    span: Range<usize>,
    rank: Rank,
    rules: Vec<Rule>,
}

/// The order in which rules must stand.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
enum Rank {
    /// `@layer` without a block, which may stand before the imports or among the other rules.
    LayerStatement,
    Import,
    Namespace,
    Other,
}

/// Why a [`RuleList`] was left as it is. Each is named after its `DOMException`.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum RuleError {
    /// The index lies past the end.
    IndexSize,
    /// The text is not exactly one valid rule.
    Syntax,
    /// `@import` and `@namespace` must come before the other rules.
    HierarchyRequest,
    /// The namespaces cannot change once there are rules that could use them.
    InvalidState,
}

impl RuleList {
    /// The valid rules of `sheet`, which was parsed with `registry`.
    pub fn new(sheet: &Stylesheet, registry: &Registry) -> Self {
        let Contents { texts, state, .. } = &*sheet.0;
        let mut list = Self {
            original: sheet.clone(),
            entries: Vec::new(),
            state: state.clone(),
            diagnostics: Vec::new(),
        };
        let (source, mut start) = (&texts[0].source, 0);
        for (end, rules) in sheet.top_level_rules() {
            let text = trimmed(&source.text[start..end]);
            let offset = text.as_ptr().addr() - source.text.as_ptr().addr();
            if let Some(rank) =
                list.rank(text, registry).filter(|&rank| list.fits(list.len(), rank))
            {
                let source = Arc::clone(source);
                list.entries.push(Entry { source, span: offset..offset + text.len(), rank, rules });
            }
            start = end;
        }
        list.entries.last_mut().into_iter().for_each(Entry::close);
        list
    }

    /// How many rules there are.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The text of a rule, as it was written.
    pub fn get(&self, index: usize) -> Option<&str> {
        self.entries.get(index).map(Entry::text)
    }

    /// The text of each rule.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.entries.iter().map(Entry::text)
    }

    /// [`insertRule`](https://drafts.csswg.org/cssom/#insert-a-css-rule). An `@import` is listed, and
    /// not loaded; the new sheet has a diagnostic for it.
    ///
    /// # Errors
    ///
    /// If `text` is not one valid rule, or cannot stand at `index`.
    pub fn insert(
        &mut self,
        index: usize,
        text: &str,
        registry: &Registry,
    ) -> Result<(), RuleError> {
        if index > self.len() {
            return Err(RuleError::IndexSize);
        }
        let text = trimmed(text);
        let rank = self.rank(text, registry).ok_or(RuleError::Syntax)?;
        if !self.fits(index, rank) {
            return Err(RuleError::HierarchyRequest);
        }
        self.check_namespaces_may_change(rank)?;
        let source = Arc::new(self.original.0.texts[0].source.with_text(text, Place::START));
        let mut load =
            |_: &str, _: Option<&str>| Err("an inserted import is not loaded".to_owned());
        let mut loader = Loader::new(registry, &mut load, false);
        loader.lengths = self.original.0.lengths;
        self.state.stage = Stage::Start;
        let rules = parser::parse(&source, &mut self.state, &mut loader, |_| {});
        self.diagnostics.append(&mut loader.diagnostics);
        self.entries.insert(index, Entry { source, span: 0..text.len(), rank, rules });
        self.entries[index].close();
        Ok(())
    }

    /// [`deleteRule`](https://drafts.csswg.org/cssom/#remove-a-css-rule)
    ///
    /// # Errors
    ///
    /// If there is no such rule, or it is a `@namespace` that other rules follow.
    pub fn delete(&mut self, index: usize) -> Result<(), RuleError> {
        self.check_namespaces_may_change(
            self.entries.get(index).ok_or(RuleError::IndexSize)?.rank,
        )?;
        self.entries.remove(index);
        Ok(())
    }

    /// A sheet of these rules, with the URL, origin and media of the first one. Its diagnostics are
    /// those of all that was inserted. It takes time in proportion to the whole list, so ask once for
    /// each restyle and not for each edit.
    pub fn sheet(&self) -> Stylesheet {
        let Stylesheet(original, scope_root) = &self.original;
        let (mut text, mut rules, mut boundaries) = (String::new(), Vec::new(), Vec::new());
        for entry in &self.entries {
            text.extend([entry.text(), "\n"]);
            rules.extend_from_slice(&entry.rules);
            boundaries.push(Boundary { text: text.len(), rules: rules.len(), is_run: false });
        }
        let mut texts = original.texts.clone();
        let SheetText { source, media } = &mut texts[0];
        *source = Arc::new(source.with_text(&text, source.start));
        let contents = Contents {
            origin: original.origin,
            rules: match media.first() {
                Some(media) => vec![Rule::Media(media.clone(), rules)],
                None => rules,
            },
            diagnostics: Diagnostics::new(self.diagnostics.clone(), Vec::new()),
            texts,
            boundaries,
            state: self.state.clone(),
            lengths: original.lengths,
            fingerprint: Arc::clone(&original.fingerprint),
        };
        Stylesheet(Arc::new(contents), *scope_root)
    }

    /// `None` unless `text` is one valid rule.
    fn rank(&self, text: &str, registry: &Registry) -> Option<Rank> {
        let (input, namespaces) = (&mut Parser::new(text), &self.state.namespaces);
        let name = input.try_parse(|input| match input.next() {
            Ok(Token::AtKeyword(name)) => Ok(name.clone()),
            _ => Err(()),
        });
        let ends = if name.is_ok() { Delimiter::Semicolon } else { Delimiter::None };
        let prelude = input.parse_until_before(ends | Delimiter::CurlyBracketBlock, |input| {
            Ok::<_, cssparser::ParseError<()>>(rest(input))
        });
        let (prelude, has_block) = (prelude.ok()?, input.next() == Ok(&Token::CurlyBracketBlock));
        input.expect_exhausted().ok()?;
        let Ok(name) = name else {
            let is_valid =
                has_block && parse_selectors(prelude, namespaces, Enclosing::Nothing).is_ok();
            return is_valid.then_some(Rank::Other);
        };
        match Prelude::parse(&name, &mut Parser::new(prelude), registry, namespaces).ok()? {
            Prelude::Import(_) => Some(Rank::Import).filter(|_| !has_block),
            Prelude::Namespace(..) => Some(Rank::Namespace).filter(|_| !has_block),
            Prelude::Layer(names) if !has_block => {
                Some(Rank::LayerStatement).filter(|_| !names.is_empty())
            }
            Prelude::Layer(names) if names.len() > 1 => None,
            Prelude::Unknown => None,
            _ => Some(Rank::Other).filter(|_| has_block),
        }
    }

    /// Whether a rule of this rank may stand at `index`.
    fn fits(&self, index: usize, rank: Rank) -> bool {
        let is_early = |rank| matches!(rank, Rank::Import | Rank::Namespace);
        let (before, after) = self.entries.split_at(index);
        let mut before =
            before.iter().map(|entry| entry.rank).skip_while(|&it| it == Rank::LayerStatement);
        let next = after.iter().map(|entry| entry.rank).find(|&it| it != Rank::LayerStatement);
        match rank {
            Rank::Import | Rank::Namespace => {
                before.all(|earlier| is_early(earlier) && earlier <= rank)
                    && next.is_none_or(|next| next >= rank)
                    && (after.first().is_none_or(|entry| entry.rank != Rank::LayerStatement)
                        || !next.is_some_and(is_early))
            }
            Rank::LayerStatement => before.next().is_none() || !next.is_some_and(is_early),
            Rank::Other => !next.is_some_and(is_early),
        }
    }

    fn check_namespaces_may_change(&self, rank: Rank) -> Result<(), RuleError> {
        let is_refused =
            rank == Rank::Namespace && self.entries.iter().any(|entry| entry.rank == Rank::Other);
        if is_refused { Err(RuleError::InvalidState) } else { Ok(()) }
    }
}

impl Entry {
    /// Adds the closing brackets or semicolon that the end of input implied, so that another rule
    /// can follow.
    fn close(&mut self) {
        let mut text = closed(self.text());
        if !text.ends_with(['}', ';']) {
            text.push(';');
        }
        if text != self.text() {
            (self.source, self.span) = (Arc::new(Source::loose(&text)), 0..text.len());
        }
    }

    fn text(&self) -> &str {
        &self.source.text[self.span.clone()]
    }
}

/// `text` without what the parser passes over between rules.
fn trimmed(text: &str) -> &str {
    let (input, mut span) = (&mut Parser::new(text), None::<Range<usize>>);
    loop {
        input.skip_whitespace();
        let start = span.as_ref().map_or(input.position().byte_index(), |span| span.start);
        match input.next() {
            Err(_) => return &text[span.unwrap_or_default()],
            Ok(Token::CDO | Token::CDC) if span.is_none() => continue,
            Ok(Token::AtKeyword(name))
                if span.is_none() && name.eq_ignore_ascii_case("charset") =>
            {
                let ends = Delimiter::Semicolon | Delimiter::CurlyBracketBlock;
                _ = input.parse_until_after(ends, |_| Ok::<_, cssparser::ParseError<()>>(()));
                continue;
            }
            Ok(
                Token::CurlyBracketBlock
                | Token::SquareBracketBlock
                | Token::ParenthesisBlock
                | Token::Function(_),
            ) => {
                _ = nested(input, |_| Ok(()));
            }
            Ok(_) => {}
        }
        span = Some(start..input.position().byte_index());
    }
}

impl fmt::Display for RuleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::IndexSize => "there is no rule at this index",
            Self::Syntax => "expected exactly one valid rule",
            Self::HierarchyRequest => "@import and @namespace must come before other rules",
            Self::InvalidState => "the namespaces cannot change once there are other rules",
        })
    }
}

impl std::error::Error for RuleError {}
