//! Puts off parsing a rule until a document may need it, or someone asks for the diagnostics.
//!
//! Most rules of a real sheet match nothing in the page. The [`scanner`] finds where rules begin and
//! end without making tokens, and [`keys`] reads the ids, classes, attributes and tags that a
//! selector cannot do without. The rest waits.
//!
//! What must hold: a sheet styles every document, and reports, exactly as if the parser had read it
//! whole. So there is no second parser. The text is only cut into pieces, each of which goes to the
//! parser of its kind sooner or later, and nothing is put off unless all of this is certain:
//!
//! - The piece is `@keyframes`, or a plain style rule with nothing nested in it. It then declares no
//!   layer, and applies only through its own name or selectors.
//! - It stands after the last place for an `@import` or a `@namespace`, so it cannot change how
//!   anything else is read.
//! - It exceeds no limit, which a host must know at once.
//!
//! From the first thing that the scanner is not sure of, the parser gets all that is left.

mod deferred;
mod keys;
mod scanner;
mod selectors;

use std::ops::Range;
use std::sync::Arc;

use cssparser::Parser;

pub(crate) use self::deferred::DeferredRules;
use self::deferred::Entry;
pub(super) use self::deferred::{DeferredSheet, Unchecked};
use self::scanner::{Item, Scanner};
pub(crate) use self::selectors::RuleSelectors;
use super::import::Loader;
use super::prelude::Prelude;
use super::state::{SheetState, Stage};
use super::{Boundary, KeyframesRule, Rule, parser};
use crate::declaration::Source;
use crate::diagnostic::Place;

/// Below this many bytes, parsing a sheet costs less than finding out what the document has.
pub(crate) const SMALLEST_SHEET: usize = 2 << 10;

/// Like [`parser::parse`], with as many rules deferred as can be.
pub(super) fn parse(
    source: &Arc<Source>,
    state: &mut SheetState,
    loader: &mut Loader,
    mut after_rule: impl FnMut(Boundary),
) -> Vec<Rule> {
    if !(SMALLEST_SHEET..u32::MAX as usize).contains(&source.text.len()) {
        return parser::parse(source, state, loader, after_rule);
    }
    let mut scanner = Scanner::new(&source.text);
    let mut cutter = Cutter {
        source,
        state,
        loader,
        deferred: None,
        // Few sheets have more rules, and room that stays unused costs nothing.
        entries: Vec::with_capacity(source.text.len() / 64),
        offset: 0,
        place: source.start,
    };
    let (mut rules, mut run) = (Vec::new(), None);
    loop {
        let next = scanner.next_rule();
        if let Ok(Some(item)) = &next {
            cutter.end_preamble_at(item);
        }
        let is_run = matches!(&next, Ok(Some(item)) if cutter.defers(item));
        run.take_if(|_| !is_run).into_iter().for_each(&mut after_rule);
        match next {
            Ok(None) => break,
            Ok(Some(item)) => {
                let text = item.span().end;
                cutter.add(item, &mut rules, run.is_some());
                let boundary = Boundary { text, rules: rules.len(), is_run };
                if is_run { run = Some(boundary) } else { after_rule(boundary) }
            }
            Err(start) => {
                let (piece, earlier) = (cutter.piece(start..source.text.len()), rules.len());
                rules.extend(parser::parse(&piece, cutter.state, cutter.loader, |end| {
                    after_rule(Boundary {
                        text: start + end.text,
                        rules: earlier + end.rules,
                        ..end
                    });
                }));
                break;
            }
        }
    }
    if let Some(sheet) = cutter.deferred {
        sheet.finish(cutter.entries);
    }
    rules
}

/// Makes rules of the scanner's items, in their order.
struct Cutter<'a, 'l> {
    source: &'a Arc<Source>,
    state: &'a mut SheetState,
    loader: &'a mut Loader<'l>,
    deferred: Option<Arc<DeferredSheet>>,
    entries: Vec<Entry>,
    /// How far lines and columns have been counted.
    offset: usize,
    place: Place,
}

impl<'a> Cutter<'a, '_> {
    /// A style rule ends the place for `@import` and `@namespace` only if it is valid.
    fn end_preamble_at(&mut self, item: &Item) {
        if self.state.stage < Stage::Body
            && let Item::Style { span, block } = item
            && let selectors = &self.source.text[span.start..*block]
            && RuleSelectors::parse(selectors, &self.state.namespaces).is_ok()
        {
            self.state.stage = Stage::Body;
        }
    }

    fn defers(&self, item: &Item) -> bool {
        matches!(item, Item::Style { .. }) && self.state.stage == Stage::Body
    }

    /// If it `may_join`, a deferred rule joins those at the end of `rules`.
    fn add(&mut self, item: Item<'a>, rules: &mut Vec<Rule>, may_join: bool) {
        match item {
            Item::Style { ref span, block } if self.defers(&item) => {
                self.defer(Entry::new(span.clone(), block), rules, may_join)
            }
            Item::Keyframes { span, name, prelude, block } => match self.prelude(name, prelude) {
                Some(Prelude::Keyframes { name, is_prefixed }) => {
                    self.state.stage = Stage::Body;
                    let text = (Arc::clone(self.deferred()), block + 1..span.end - 1);
                    let rule = Arc::new(KeyframesRule::deferred(name, is_prefixed, text));
                    self.loader.check_later(Unchecked::Keyframes(Arc::clone(&rule)));
                    rules.push(Rule::Keyframes(rule));
                }
                _ => self.add(Item::Other(span), rules, false),
            },
            // Any media query list is valid, so it needs no tokens until it is evaluated.
            Item::Group { name: "media", prelude, items, .. } => {
                rules.push(Rule::Media(prelude.trim_ascii_start().into(), self.group(items)));
            }
            Item::Group { span, name, prelude, items } => match self.prelude(name, prelude) {
                Some(Prelude::Supports(false)) => self.state.stage = Stage::Body,
                Some(Prelude::Supports(true)) => rules.append(&mut self.group(items)),
                Some(Prelude::Layer(mut names)) if names.len() <= 1 => {
                    rules.push(Rule::Layer(names.pop().unwrap_or_default(), self.group(items)));
                }
                _ => self.add(Item::Other(span), rules, false),
            },
            Item::Style { span, .. } | Item::Other(span) => {
                rules.extend(parser::parse(&self.piece(span), self.state, self.loader, |_| {}));
            }
        }
    }

    fn prelude(&self, name: &str, text: &str) -> Option<Prelude> {
        let input = &mut Parser::new(text);
        Prelude::parse(name, input, self.loader.registry, &self.state.namespaces).ok()
    }

    fn group(&mut self, items: Vec<Item<'a>>) -> Vec<Rule> {
        self.state.stage = Stage::Body;
        let mut rules = Vec::with_capacity(1);
        items.into_iter().for_each(|item| self.add(item, &mut rules, true));
        rules
    }

    fn deferred(&mut self) -> &Arc<DeferredSheet> {
        let new = || DeferredSheet::new(self.source, &self.state.namespaces, self.loader);
        self.deferred.get_or_insert_with(new)
    }

    fn defer(&mut self, entry: Entry, rules: &mut Vec<Rule>, may_join: bool) {
        let number = self.entries.len();
        self.entries.push(entry);
        let sheet = self.deferred.as_ref();
        let joins = |run: &mut DeferredRules| sheet.is_some_and(|it| run.extend_to(it, number));
        let has_joined_rules = match rules.last_mut() {
            Some(Rule::Deferred(run)) => may_join && joins(run),
            _ => false,
        };
        let has_joined_unchecked = match self.loader.unchecked.last_mut() {
            Some((before, Unchecked::Rules(run))) => {
                *before == self.loader.diagnostics.len() && joins(run)
            }
            _ => false,
        };
        if !has_joined_rules {
            rules.push(Rule::Deferred(DeferredRules::new(self.deferred(), number)));
        }
        if !has_joined_unchecked {
            let alone = DeferredRules::new(self.deferred(), number);
            self.loader.check_later(Unchecked::Rules(alone));
        }
    }

    fn piece(&mut self, span: Range<usize>) -> Arc<Source> {
        self.place = self.place.after(&self.source.text[self.offset..span.start]);
        self.offset = span.start;
        self.source.piece(span, self.place)
    }
}
