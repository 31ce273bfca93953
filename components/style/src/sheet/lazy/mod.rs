//! Puts off parsing a style rule until the document has all that one of its selectors needs.
//!
//! Most rules of a real sheet match nothing in the page. The [`scanner`] finds where rules begin and
//! end without making tokens, and [`keys`] reads the ids, classes, attributes and tags that a
//! selector cannot do without. The rest waits.
//!
//! What must hold: a sheet styles every document, and reports, exactly as if the parser had read it
//! whole. So there is no second parser. The text is only cut into pieces, each of which goes to the
//! one parser sooner or later, and nothing is put off unless all of this is certain:
//!
//! - The piece is a plain style rule with nothing nested in it. It then declares no layer, and
//!   applies only through its own selectors.
//! - It stands after the last place for an `@import` or a `@namespace`, so it cannot change how
//!   anything else is read.
//! - Its diagnostics are known. What could have any is checked at once, and a rule that has some is
//!   parsed for them.
//!
//! From the first thing that the scanner is not sure of, the parser gets all that is left.

mod bytes;
mod keys;
mod scanner;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use cssparser::Parser;
use rustc_hash::FxHashMap;

use self::scanner::{Item, Scanner};
use super::import::Loader;
use super::parser;
use super::prelude::Prelude;
use super::state::{SheetState, Stage};
use super::{Boundary, Rule};
use crate::Registry;
use crate::declaration::{BlockBuilder, Lengths, Source};
use crate::diagnostic::Place;
use crate::selector::{Enclosing, Feature, parse_selectors};

/// Below this many bytes, parsing a sheet costs less than finding out what the document has.
const SMALLEST_SHEET: usize = 8 << 10;

/// The most declarations that are remembered as valid, to avoid checking them again.
const MOST_REMEMBERED: usize = 4096;

/// A style rule that is still text.
#[derive(Debug)]
pub(crate) struct DeferredRule {
    sheet: Arc<DeferredSheet>,
    span: Range<u32>,
    /// Where its selectors end.
    block: u32,
    place: Place,
    parsed: OnceLock<Box<ParsedRule>>,
}

/// All that the parser needs to go on where it left off.
#[derive(Debug)]
struct DeferredSheet {
    source: Arc<Source>,
    state: SheetState,
    lengths: Lengths,
}

/// A deferred rule as parsed with one registry. Engines can share a sheet although one has
/// registered more properties, so there is a linked list with an entry for each registry size.
#[derive(Debug)]
struct ParsedRule {
    registry_size: usize,
    rules: Vec<Rule>,
    for_others: OnceLock<Box<ParsedRule>>,
}

impl DeferredRule {
    /// Whether a selector may match, in a document that `has` some features and lacks the others.
    /// Each selector is given up at the first that it lacks.
    pub(crate) fn may_match(&self, has: impl FnMut(Feature) -> bool) -> bool {
        keys::may_match(&self.sheet.source.text[self.span.start as usize..self.block as usize], has)
    }

    /// What the parser makes of it, which is kept for every document that has this sheet.
    pub(crate) fn rules(&self, registry: &Registry) -> &[Rule] {
        let (mut slot, registry_size) = (&self.parsed, registry.fingerprint.len());
        loop {
            let parsed = slot.get_or_init(|| {
                let mut load = |_: &str, _: Option<&str>| Err(String::new());
                let mut loader = Loader::new(registry, &mut load, false);
                loader.lengths = self.sheet.lengths;
                let rules = self.parse(&mut loader);
                Box::new(ParsedRule { registry_size, rules, for_others: OnceLock::new() })
            });
            if parsed.registry_size == registry_size {
                return &parsed.rules;
            }
            slot = &parsed.for_others;
        }
    }

    fn parse(&self, loader: &mut Loader) -> Vec<Rule> {
        let span = self.span.start as usize..self.span.end as usize;
        let source = self.sheet.source.piece(span, self.place);
        parser::parse(&source, &mut self.sheet.state.clone(), loader, |_| {})
    }
}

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
    let mut scanner = Scanner::new(&source.text, loader.registry);
    let mut cutter = Cutter {
        source,
        state,
        loader,
        deferred: None,
        valid: FxHashMap::default(),
        offset: 0,
        place: source.start,
    };
    let mut rules = Vec::new();
    loop {
        match scanner.next_rule() {
            Ok(None) => return rules,
            Ok(Some(item)) => {
                let text = item.span().end;
                cutter.add(item, &mut rules);
                after_rule(Boundary { text, rules: rules.len() });
            }
            Err(start) => {
                let (piece, earlier) = (cutter.piece(start..source.text.len()), rules.len());
                rules.extend(parser::parse(&piece, cutter.state, cutter.loader, |end| {
                    after_rule(Boundary { text: start + end.text, rules: earlier + end.rules });
                }));
                return rules;
            }
        }
    }
}

/// Makes rules of the scanner's items, in their order.
struct Cutter<'a, 'l> {
    source: &'a Arc<Source>,
    state: &'a mut SheetState,
    loader: &'a mut Loader<'l>,
    deferred: Option<Arc<DeferredSheet>>,
    /// The declarations that were found valid, and whether each sets a transform.
    valid: FxHashMap<&'a str, bool>,
    /// How far lines and columns have been counted.
    offset: usize,
    place: Place,
}

impl<'a> Cutter<'a, '_> {
    fn add(&mut self, item: Item<'a>, rules: &mut Vec<Rule>) {
        match item {
            Item::Style { span, block, suspects } if self.state.stage == Stage::Body => {
                let selectors = &self.source.text[span.start..block];
                let is_sound = suspects.is_some_and(|suspects| self.is_sound(selectors, &suspects));
                let rule = self.defer(span, block);
                if !is_sound {
                    // Only for its diagnostics.
                    rule.parse(self.loader);
                }
                rules.push(Rule::Deferred(Arc::new(rule)));
            }
            Item::Group { span, name, prelude, items } => match self.prelude(name, prelude) {
                Some(Prelude::Supports(false)) => self.state.stage = Stage::Body,
                Some(Prelude::Supports(true)) => rules.append(&mut self.group(items)),
                Some(Prelude::Media(media)) => rules.push(Rule::Media(media, self.group(items))),
                Some(Prelude::Layer(mut names)) if names.len() <= 1 => {
                    rules.push(Rule::Layer(names.pop().unwrap_or_default(), self.group(items)));
                }
                _ => self.add(Item::Other(span), rules),
            },
            Item::Style { span, .. } | Item::Other(span) => {
                rules.extend(parser::parse(&self.piece(span), self.state, self.loader, |_| {}));
            }
        }
    }

    /// Whether a rule surely has no diagnostic. Invalid selectors get one only if it sets a transform.
    fn is_sound(&mut self, selectors: &str, suspects: &[&'a str]) -> bool {
        let mut needs_selectors = false;
        for &text in suspects {
            let Some(sets_a_transform) = self.check(text) else { return false };
            needs_selectors |= sets_a_transform;
        }
        !needs_selectors
            || parse_selectors(selectors, &self.state.namespaces, Enclosing::Nothing).is_ok()
    }

    /// Whether a declaration sets a transform, or `None` if it has a diagnostic. Sheets repeat most of
    /// theirs, so the answer is kept.
    fn check(&mut self, declaration: &'a str) -> Option<bool> {
        if let Some(&known) = self.valid.get(declaration) {
            return Some(known);
        }
        let (source, mut diagnostics) = (Arc::new(Source::loose(declaration)), Vec::new());
        let mut builder = BlockBuilder::new(self.loader.registry, source, self.loader.lengths);
        builder.read_list(&mut Parser::new(declaration));
        let sets_a_transform = parser::sets_a_transform(&builder.finish(&mut diagnostics));
        if diagnostics.is_empty() && self.valid.len() < MOST_REMEMBERED {
            self.valid.insert(declaration, sets_a_transform);
        }
        diagnostics.is_empty().then_some(sets_a_transform)
    }

    fn prelude(&self, name: &str, text: &str) -> Option<Prelude> {
        let input = &mut Parser::new(text);
        Prelude::parse(name, input, self.loader.registry, &self.state.namespaces).ok()
    }

    fn group(&mut self, items: Vec<Item<'a>>) -> Vec<Rule> {
        self.state.stage = Stage::Body;
        let mut rules = Vec::with_capacity(items.len());
        items.into_iter().for_each(|item| self.add(item, &mut rules));
        rules
    }

    fn defer(&mut self, span: Range<usize>, block: usize) -> DeferredRule {
        let place = self.place_of(span.start);
        let sheet = self.deferred.get_or_insert_with(|| {
            let (source, state) = (Arc::clone(self.source), self.state.clone());
            Arc::new(DeferredSheet { source, state, lengths: self.loader.lengths })
        });
        let (span, block) = (span.start as u32..span.end as u32, block as u32);
        DeferredRule { sheet: Arc::clone(sheet), span, block, place, parsed: OnceLock::new() }
    }

    fn piece(&mut self, span: Range<usize>) -> Arc<Source> {
        let place = self.place_of(span.start);
        self.source.piece(span, place)
    }

    fn place_of(&mut self, offset: usize) -> Place {
        self.place = self.place.after(&self.source.text[self.offset..offset]);
        self.offset = offset;
        self.place
    }
}
