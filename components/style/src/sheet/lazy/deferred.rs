//! Rules that are still text, and how they are parsed in the end.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use cssparser::Parser;

use super::{RuleSelectors, keys};
use crate::Diagnostic;
use crate::declaration::{BlockBuilder, DeclarationCache, Lengths, Source};
use crate::name_filter::NameFilter;
use crate::properties::Grammars;
use crate::scan::{Delimiter, Scan, is_name_byte};
use crate::selector::{Feature, Namespaces, SelectorError};
use crate::sheet::import::Loader;
use crate::sheet::keyframes::{Keyframes, parse_offsets, read_keyframes};
use crate::sheet::parser::{dropped_rule, sets_a_transform};
use crate::sheet::{KeyframeRule, KeyframesRule, Rule};

/// Consecutive style rules with nothing nested in them.
#[derive(Clone, Debug)]
pub(crate) struct DeferredRules {
    sheet: Arc<DeferredSheet>,
    /// Their places among the sheet's entries.
    numbers: Range<usize>,
}

/// All that is needed to parse the deferred rules of one text.
#[derive(Debug)]
pub(in crate::sheet) struct DeferredSheet {
    pub(in crate::sheet) source: Arc<Source>,
    namespaces: Arc<Namespaces>,
    grammars: Arc<Grammars>,
    lengths: Lengths,
    reported_names: OnceLock<NameFilter>,
    /// Set when the scan is over.
    entries: OnceLock<Entries>,
}

/// Needed rules come in clusters, and room for the others is never made.
const PAGE: usize = 8;

/// `None` if the rule is invalid, or declares nothing that is cascaded.
type Parsed = OnceLock<Option<Box<Rule>>>;

#[derive(Debug)]
struct Entries {
    list: Vec<Entry>,
    parsed: Box<[OnceLock<Box<[Parsed; PAGE]>>]>,
}

impl Entries {
    fn parsed(&self, number: usize) -> &Parsed {
        &self.parsed[number / PAGE].get_or_init(Box::default)[number % PAGE]
    }

    fn is_known_to_be_valid(&self, number: usize) -> bool {
        let page = self.parsed[number / PAGE].get();
        page.and_then(|page| page[number % PAGE].get()).is_some_and(Option::is_some)
    }
}

#[derive(Debug)]
pub(super) struct Entry {
    /// Where its selectors begin, and where its two braces are.
    bounds: [u32; 3],
}

impl Entry {
    pub(super) fn new(span: Range<usize>, block: usize) -> Self {
        Self { bounds: [span.start, block, span.end - 1].map(|offset| offset as u32) }
    }

    fn selectors(&self) -> Range<usize> {
        self.bounds[0] as usize..self.bounds[1] as usize
    }

    fn declarations(&self) -> Range<usize> {
        self.bounds[1] as usize + 1..self.bounds[2] as usize
    }
}

/// Rules whose diagnostics nobody has asked for yet.
#[derive(Debug)]
pub(in crate::sheet) enum Unchecked {
    Rules(DeferredRules),
    Keyframes(Arc<KeyframesRule>),
}

impl Unchecked {
    pub(in crate::sheet) fn check(
        &self,
        cache: &mut DeclarationCache,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        match self {
            Self::Rules(rules) => {
                cache.serve(&rules.sheet.source);
                for (number, entry) in rules.entries() {
                    rules.sheet.check(number, entry, cache, diagnostics);
                }
            }
            Self::Keyframes(rule) => diagnostics.extend_from_slice(rule.diagnostics()),
        }
    }
}

impl DeferredRules {
    /// A run of one rule.
    pub(super) fn new(sheet: &Arc<DeferredSheet>, number: usize) -> Self {
        Self { sheet: Arc::clone(sheet), numbers: number..number + 1 }
    }

    /// Those that may match in a document that `has` some features and lacks the others. What they
    /// parse to is kept for every document that has this sheet.
    pub(crate) fn needed<'a>(
        &'a self,
        mut has: impl FnMut(Feature) -> bool,
        cache: &mut DeclarationCache,
    ) -> impl Iterator<Item = &'a Rule> {
        let sheet = &*self.sheet;
        cache.serve(&sheet.source);
        self.entries()
            .filter(move |(_, entry)| {
                keys::may_match(&sheet.source.text, entry.selectors(), &mut has)
            })
            .filter_map(move |(number, entry)| {
                let parsed = sheet.entries.get()?.parsed(number);
                parsed.get_or_init(|| sheet.rule(entry, cache).map(Box::new)).as_deref()
            })
    }

    /// Each rule by itself, with the end of its text.
    pub(in crate::sheet) fn split(&self) -> impl Iterator<Item = (usize, Self)> {
        self.entries()
            .map(|(number, entry)| (entry.declarations().end + 1, Self::new(&self.sheet, number)))
    }

    /// Takes in the rule with this number, if that is the next one of `sheet`.
    pub(super) fn extend_to(&mut self, sheet: &Arc<DeferredSheet>, number: usize) -> bool {
        let is_next = self.numbers.end == number && Arc::ptr_eq(&self.sheet, sheet);
        self.numbers.end += usize::from(is_next);
        is_next
    }

    fn entries(&self) -> impl Iterator<Item = (usize, &Entry)> {
        let own = self.sheet.entries.get().map(|entries| &entries.list[self.numbers.clone()]);
        self.numbers.clone().zip(own.unwrap_or_default())
    }
}

impl DeferredSheet {
    pub(super) fn new(
        source: &Arc<Source>,
        namespaces: &Arc<Namespaces>,
        loader: &Loader,
    ) -> Arc<Self> {
        Arc::new(Self {
            source: Arc::clone(source),
            namespaces: Arc::clone(namespaces),
            grammars: Arc::clone(&loader.registry.grammars),
            lengths: loader.lengths,
            reported_names: OnceLock::new(),
            entries: OnceLock::new(),
        })
    }

    pub(super) fn finish(&self, entries: Vec<Entry>) {
        let parsed = entries.chunks(PAGE).map(|_| OnceLock::new()).collect();
        self.entries.get_or_init(|| Entries { list: entries, parsed });
    }

    /// Parses the body of `@keyframes`.
    pub(in crate::sheet) fn keyframes(&self, body: Range<usize>) -> Keyframes {
        if let Some(list) = self.faultless_keyframes(body.clone()) {
            return Keyframes { list, diagnostics: Vec::new() };
        }
        let piece = self.source.piece(body.clone(), self.source.place_at(body.start));
        let builder =
            || BlockBuilder::with_grammars(&self.grammars, Arc::clone(&piece), self.lengths);
        read_keyframes(&mut Parser::new(&piece.text), &piece, builder)
    }

    fn faultless_keyframes(&self, body: Range<usize>) -> Option<Vec<KeyframeRule>> {
        let cache = &mut DeclarationCache::default();
        let text = &self.source.text[body.clone()];
        let (mut scan, mut list, mut start) = (Scan::for_blocks(text), Vec::new(), 0);
        while scan.skip_trivia(start)? < text.len() {
            let (open, Delimiter::Open) = scan.next_delimiter()? else { return None };
            let (close, Delimiter::Close) = scan.next_delimiter()? else { return None };
            let (mut builder, mut diagnostics) = (self.builder(), Vec::new());
            builder.read_span(body.start + open + 1..body.start + close, cache);
            let block = builder.finish(&mut diagnostics);
            if !diagnostics.is_empty() || block.unsupported().next().is_some() {
                return None;
            }
            list.push(KeyframeRule { offsets: parse_offsets(&text[start..open]).ok()?, block });
            start = close + 1;
        }
        Some(list)
    }

    fn rule(&self, entry: &Entry, cache: &mut DeclarationCache) -> Option<Rule> {
        let mut builder = self.builder();
        builder.read_span(entry.declarations(), cache);
        if builder.is_empty() {
            return None;
        }
        Some(Rule::Style(self.selectors(entry).ok()?, Arc::new(builder.finish_silently())))
    }

    /// Parses only as much of a rule as can have a diagnostic.
    fn check(
        &self,
        number: usize,
        entry: &Entry,
        cache: &mut DeclarationCache,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let names = self.reported_names.get_or_init(|| self.grammars.reported_names());
        if !self.may_report(entry, names) {
            return;
        }
        let mut builder = self.builder();
        builder.read_some(entry.declarations(), cache, |name| names.may_contain(name));
        let block = builder.finish(diagnostics);
        if sets_a_transform(&block)
            && !self.entries.get().is_some_and(|all| all.is_known_to_be_valid(number))
            && let Err(error) = self.selectors(entry)
            && let Some(message) = dropped_rule(self.selector_text(entry), error, &block)
        {
            let place = self.source.place_at(entry.selectors().start);
            diagnostics.push(self.source.diagnostic(error.kind(), message, place));
        }
    }

    /// A quick test that most rules fail: whether a colon follows the name of a property that is
    /// reported. An escape or a comment could hide one.
    fn may_report(&self, entry: &Entry, names: &NameFilter) -> bool {
        let text = &self.source.text.as_bytes()[entry.declarations()];
        memchr::memchr3_iter(b':', b'\\', b'/', text).any(|at| {
            let before = text[..at].trim_ascii_end();
            let length = before.iter().rev().take_while(|&&byte| is_name_byte(byte)).count();
            text[at] != b':' || names.may_contain(&before[before.len() - length..])
        })
    }

    fn selector_text(&self, entry: &Entry) -> &str {
        self.source.text[entry.selectors()].trim_ascii_end()
    }

    fn selectors(&self, entry: &Entry) -> Result<RuleSelectors, SelectorError> {
        RuleSelectors::parse(self.selector_text(entry), &self.namespaces)
    }

    fn builder(&self) -> BlockBuilder<'_> {
        BlockBuilder::with_grammars(&self.grammars, Arc::clone(&self.source), self.lengths)
    }
}
