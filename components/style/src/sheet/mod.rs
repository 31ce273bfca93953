//! Style sheets, reduced as they are parsed to the rules that set a registered property.

mod at_rules;
mod condition;
mod container;
mod context;
mod diagnostics;
mod import;
mod keyframes;
mod lazy;
mod media;
mod nesting;
mod parser;
mod prelude;
mod property_rule;
mod property_syntax;
mod range;
mod rule_list;
mod state;
mod style_query;
mod supports;
mod user_agent;

use std::sync::Arc;

pub(crate) use container::{Axes, ContainerCondition, ContainerRule, QueryContainer};
pub(crate) use keyframes::{KeyframeRule, KeyframesRule};
pub(crate) use lazy::{DeferredRules, RuleSelectors, SMALLEST_SHEET};
pub(crate) use media::media_matches;
pub(crate) use property_rule::PropertyRule;
pub(crate) use property_syntax::Combination;
pub use rule_list::{RuleError, RuleList};
pub(crate) use supports::supports_text;

use self::diagnostics::Diagnostics;
use self::state::SheetState;
use crate::declaration::{Block, Lengths};
use crate::diagnostic::Place;
use crate::properties::Value;
use crate::provenance::{SheetText, SourceRule};
use crate::selector::ScopeBounds;
use crate::{Diagnostic, DiagnosticKind, ElementId, Registry};

/// Who a sheet is from: its [cascade origin](https://drafts.csswg.org/css-cascade-5/#cascading-origins).
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
#[non_exhaustive]
pub enum Origin {
    /// The browser's defaults.
    UserAgent,
    /// The reader's own sheets.
    User,
    /// The document's sheets.
    #[default]
    Author,
}

/// The text of a sheet, and what its place in the document says about it.
#[derive(Clone, Debug)]
#[must_use]
pub struct SheetSource {
    text: String,
    url: Option<Arc<str>>,
    base_url: Option<Arc<str>>,
    origin: Origin,
    media: Option<Box<str>>,
    start: Place,
    quirks_mode: bool,
}

impl SheetSource {
    /// An author sheet for all media.
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            url: None,
            base_url: None,
            origin: Origin::Author,
            media: None,
            start: Place::START,
            quirks_mode: false,
        }
    }

    /// Names the sheet in diagnostics and traces, and is the base of its imports.
    pub fn url(self, url: &str) -> Self {
        Self { url: Some(url.into()), ..self }
    }

    /// Sets what a `url()` in a value is relative to, if that is not the sheet's [`url`](Self::url).
    pub fn base_url(self, url: &str) -> Self {
        Self { base_url: Some(url.into()), ..self }
    }

    /// Sets the cascade origin. An imported sheet takes that of the sheet that imports it.
    pub fn origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// Applies the sheet only while this media query list matches.
    pub fn media(self, media: &str) -> Self {
        Self { media: Some(media.into()), ..self }
    }

    /// Says where the text begins in its file, as that of a `style` element does. Both count from 1.
    pub fn starting_at(self, line: u32, column: u32) -> Self {
        Self { start: Place { line, column }, ..self }
    }

    /// Parses the sheet for a document in quirks mode.
    pub fn quirks_mode(self, quirks_mode: bool) -> Self {
        Self { quirks_mode, ..self }
    }
}

impl From<&str> for SheetSource {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Rule {
    /// Style rules that are each parsed once a document may need it.
    Deferred(DeferredRules),
    Style(RuleSelectors, Arc<Block>),
    /// A media query list, kept as text and evaluated when the device changes.
    Media(Box<str>, Vec<Rule>),
    /// The parts of a layer's name, none if it is anonymous.
    Layer(Vec<Box<str>>, Vec<Rule>),
    Container(Arc<ContainerRule>, Vec<Rule>),
    Scope(Arc<ScopeBounds>, Vec<Rule>),
    Keyframes(Arc<KeyframesRule>),
    Property(Arc<PropertyRule>),
    /// One of the host's at-rules, by its place in the registry.
    Host(usize, Value),
}

/// Where a top-level rule ends: in the text, and among the [`Rule`]s, of which it makes any number.
#[derive(Clone, Copy, Debug)]
struct Boundary {
    text: usize,
    rules: usize,
    /// Whether it ends several deferred rules in a row, which make one [`Rule`] together.
    is_run: bool,
}

#[derive(Debug)]
struct Contents {
    origin: Origin,
    rules: Vec<Rule>,
    diagnostics: Diagnostics,
    /// Its own, and then those of its imports.
    texts: Vec<SheetText>,
    /// What a [`RuleList`] needs to take the sheet apart, and to parse more rules for it.
    boundaries: Vec<Boundary>,
    state: SheetState,
    lengths: Lengths,
    /// That of the registry which it was parsed with.
    fingerprint: Arc<Vec<u64>>,
}

/// Two sheets with the same identity have the same effect.
pub(crate) type SheetIdentity = (usize, Option<ElementId>);

fn has_implicit_scope(rules: &[Rule]) -> bool {
    rules.iter().any(|rule| match rule {
        Rule::Scope(bounds, _) if bounds.start.is_none() => true,
        Rule::Media(_, rules)
        | Rule::Layer(_, rules)
        | Rule::Container(_, rules)
        | Rule::Scope(_, rules) => has_implicit_scope(rules),
        _ => false,
    })
}

/// A parsed style sheet with its imports. Clones share it, between documents and threads too.
///
/// In a large sheet, a style rule is parsed only once some document has the ids, classes, attributes
/// and tags that it needs. That changes nothing but the time and memory that it takes.
///
/// It is for engines with the [`Registry`] that it was parsed with, or one made the same way. Another
/// engine refuses it, and says so among the diagnostics of its next restyle.
#[derive(Clone, Debug)]
pub struct Stylesheet(Arc<Contents>, Option<ElementId>);

impl Stylesheet {
    /// Parses a sheet. Each `@import` in it is dropped with a diagnostic.
    pub fn parse(source: impl Into<SheetSource>, registry: &Registry) -> Self {
        Self::parse_with_imports(source, registry, |_, _| Err("imports are not loaded".to_owned()))
    }

    /// Parses a sheet and those that it imports.
    ///
    /// `load` is given an import's URL as written and the URL of the sheet that it stands in. It
    /// returns the sheet with its own [`url`](SheetSource::url), by which cycles are found, or else
    /// the reason that it cannot.
    pub fn parse_with_imports(
        source: impl Into<SheetSource>,
        registry: &Registry,
        mut load: impl FnMut(&str, Option<&str>) -> Result<SheetSource, String>,
    ) -> Self {
        let source = source.into();
        let origin = source.origin;
        let mut loader = import::Loader::new(registry, &mut load, source.quirks_mode);
        let mut boundaries = Vec::new();
        let (rules, state) = loader.parse(source, |boundary| boundaries.push(boundary));
        Self(
            Arc::new(Contents {
                origin,
                rules,
                diagnostics: Diagnostics::new(loader.diagnostics, loader.unchecked),
                texts: loader.texts,
                boundaries,
                state,
                lengths: loader.lengths,
                fingerprint: Arc::clone(&registry.fingerprint),
            }),
            None,
        )
    }

    /// The same sheet, with `parent` as the root of any `@scope` that names none. That is the parent
    /// of its `style` or `link` element. Without it, the root is the shadow host or the root element.
    #[must_use]
    pub fn with_scope_root(self, parent: ElementId) -> Self {
        // Most sheets have no such rule, and can go on being shared among shadow roots.
        let root = has_implicit_scope(self.rules()).then_some(parent);
        Self(self.0, root)
    }

    pub(crate) fn scope_root(&self) -> Option<ElementId> {
        self.1
    }

    /// Whether the ids in the sheet mean the same in `registry`, and what is to be said if the two
    /// differ at all.
    pub(crate) fn check_against(&self, registry: &Registry) -> (bool, Option<Diagnostic>) {
        let (own, other) = (&*self.0.fingerprint, &*registry.fingerprint);
        let (is_usable, message) = if own.starts_with(other) {
            return (true, None);
        } else if other.starts_with(own) {
            (
                true,
                "the sheet was parsed with a `Registry` that lacks some of the engine's properties, so it has none of their declarations",
            )
        } else {
            (false, "dropped the sheet: it was parsed with another `Registry` than the engine's")
        };
        let source = self.0.texts.first().map(|text| &text.source);
        (
            is_usable,
            source.map(|source| source.diagnostic(DiagnosticKind::Invalid, message, source.start)),
        )
    }

    /// The bytes of its text and of its imports.
    pub(crate) fn size(&self) -> usize {
        self.0.texts.iter().map(|text| text.source.text.len()).sum()
    }

    pub(crate) fn origin(&self) -> Origin {
        self.0.origin
    }

    pub(crate) fn rules(&self) -> &[Rule] {
        &self.0.rules
    }

    /// The rules without the [`media`](SheetSource::media) that the whole sheet is under.
    fn rules_inside_media(&self) -> &[Rule] {
        match self.rules() {
            [Rule::Media(_, rules)] if !self.0.texts[0].media.is_empty() => rules,
            rules => rules,
        }
    }

    /// Where each top-level rule ends in the text, and what it makes.
    fn top_level_rules(&self) -> Vec<(usize, Vec<Rule>)> {
        let (rules, mut found, mut start) = (self.rules_inside_media(), Vec::new(), 0);
        for end in &self.0.boundaries {
            match &rules[std::mem::replace(&mut start, end.rules)..end.rules] {
                [Rule::Deferred(run)] if end.is_run => {
                    found.extend(run.split().map(|(end, rule)| (end, vec![Rule::Deferred(rule)])))
                }
                own => found.push((end.text, own.to_vec())),
            }
        }
        found
    }

    /// The rules as they are written. `position` is the sheet's place among the engine's.
    pub(crate) fn source_rules(&self, position: usize, registry: &Registry) -> Vec<SourceRule> {
        let positions = std::iter::once(Some(position)).chain(std::iter::repeat(None));
        let texts = self.0.texts.iter().zip(positions);
        texts.flat_map(|(text, position)| import::record(text, position, registry)).collect()
    }

    /// Whether one is a clone of the other.
    pub fn is_same(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }

    pub(crate) fn identity(&self) -> SheetIdentity {
        (Arc::as_ptr(&self.0).addr(), self.1)
    }
}
