//! The part of a [`Registry`](super::Registry) that reads declarations. A sheet keeps it, to parse
//! its rules when they are needed.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

use cssparser::Parser;
use ecow::EcoString;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use swivel_values::{Property, SpecifiedValue};

use super::{Expansion, LonghandId, builtin};
use crate::name_filter::NameFilter;
use crate::syntax::{Parsed, before_priority, invalid, rest};

pub(super) type Expand = dyn Fn(&mut Parser<'_>, &mut Expansion) -> Parsed<()> + Send + Sync;
pub(super) type Supports = dyn Fn(&str, &str) -> bool + Send + Sync;

/// Writes a shorthand, given the texts of its longhands.
type Join = fn(&[String]) -> Option<String>;

#[derive(Clone, Copy)]
pub(crate) enum Form {
    Longhand,
    Shorthand(Option<Join>),
}

/// What a property name stands for: the longhands that it sets, and how to parse it.
#[derive(Clone)]
pub(crate) struct Grammar {
    pub(crate) longhands: SmallVec<[LonghandId; 4]>,
    pub(crate) expand: Arc<Expand>,
    pub(crate) form: Form,
    pub(crate) is_presentation_attribute: bool,
    pub(crate) has_unitless_quirk: bool,
}

impl Grammar {
    /// Whether mistakes in this property are worth a diagnostic.
    pub(crate) fn is_ours(&self) -> bool {
        let is_ours = |&id| builtin::is_transform_or_animation(id);
        // Only the first longhand counts, since a host may have extended `animation`. `display`
        // among them gives away `all`, which is not reported.
        self.longhands.first().is_some_and(is_ours)
            && !self.longhands.contains(&builtin::DISPLAY.id())
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.longhands.fmt(f)
    }
}

#[derive(Clone)]
pub(crate) struct Grammars {
    /// The registrations of each name. They stand apart from the hash table, so that adding one
    /// writes next to the last.
    lists: Vec<SmallVec<[Grammar; 1]>>,
    positions: FxHashMap<EcoString, usize>,
    longhands: u32,
    /// The shorthand `all`, made when a declaration needs it.
    all: OnceLock<Grammar>,
    /// The names that may be those of presentation attributes.
    attributes: NameFilter,
    pub(super) vetoes: Vec<Arc<Supports>>,
}

impl Grammars {
    pub(super) fn with_capacity(names: usize) -> Self {
        Self {
            lists: Vec::with_capacity(names),
            positions: FxHashMap::with_capacity_and_hasher(names, FxBuildHasher),
            longhands: 0,
            all: OnceLock::new(),
            attributes: NameFilter::default(),
            vetoes: Vec::new(),
        }
    }

    /// A copy that reads only the declarations with these names in a sheet.
    pub(crate) fn only(&self, names: &[&str]) -> Self {
        let mut few = Self::with_capacity(names.len());
        for &name in names {
            self.named(name).iter().for_each(|grammar| few.insert(name.into(), grammar.clone()));
        }
        few
    }

    pub(super) fn insert(&mut self, name: EcoString, grammar: Grammar) {
        if let (Form::Longhand, [id]) = (grammar.form, &*grammar.longhands) {
            self.longhands = self.longhands.max(id.0 + 1);
            self.all.take();
        }
        if grammar.is_presentation_attribute {
            self.attributes.insert(&name);
        }
        let key = match lowercase(&name) {
            Cow::Owned(lower) => lower.into(),
            Cow::Borrowed(_) => name,
        };
        let position = *self.positions.entry(key).or_insert(self.lists.len());
        match self.lists.get_mut(position) {
            Some(list) => list.push(grammar),
            None => self.lists.push(SmallVec::from_buf([grammar])),
        }
    }

    /// `name` is in lower case.
    fn named(&self, name: &str) -> &[Grammar] {
        self.positions.get(name).map_or(&[], |&position| &self.lists[position])
    }

    pub(super) fn named_mut(&mut self, name: &str) -> &mut [Grammar] {
        self.positions.get(name).map_or(&mut [], |&position| &mut self.lists[position])
    }

    pub(super) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Grammar> {
        self.lists.iter_mut().flatten()
    }

    pub(super) fn allow_as_attribute(&mut self, shorthand: &str) {
        self.attributes.insert(shorthand);
        for grammar in self.named_mut(shorthand) {
            grammar.is_presentation_attribute = true;
        }
    }

    /// Every registration of the property `name`, in any case.
    pub(crate) fn of(&self, name: &str) -> &[Grammar] {
        match self.named(name) {
            [] if name.eq_ignore_ascii_case("all") && self.named("all").is_empty() => {
                std::slice::from_ref(self.all())
            }
            [] if let Cow::Owned(lower) = lowercase(name) => self.named(&lower),
            grammars => grammars,
        }
    }

    /// The registrations that an SVG attribute sets.
    #[inline]
    pub(super) fn of_attribute(&self, name: &str) -> impl Iterator<Item = &Grammar> {
        let grammars = if self.attributes.may_contain(name) { self.named(name) } else { &[] };
        grammars.iter().filter(|grammar| grammar.is_presentation_attribute)
    }

    /// The names of the properties whose mistakes get a diagnostic, or that set a transform.
    pub(crate) fn reported_names(&self) -> NameFilter {
        let reported =
            self.positions.keys().filter(|it| self.named(it).iter().any(Grammar::is_ours));
        let mut names = NameFilter::default();
        reported.map(EcoString::as_str).chain(["all"]).for_each(|name| names.insert(name));
        names
    }

    /// Whether the host vetoes the value that comes next, which is left unread.
    pub(crate) fn vetoes(&self, name: &str, input: &mut Parser) -> bool {
        is_vetoed_by(&self.vetoes, name, input)
    }

    /// The value of `transform`, if `text` is valid by itself and the host has no say in it.
    pub(crate) fn plain_transform(&self, text: &str) -> Option<SpecifiedValue> {
        let name = Property::Transform.name();
        let is_only_ours = self.of(name).len() == 1 && !self.vetoes(name, &mut Parser::new(text));
        is_only_ours.then(|| SpecifiedValue::parse_str(Property::Transform, text).ok()).flatten()
    }

    fn all(&self) -> &Grammar {
        self.all.get_or_init(|| Grammar {
            longhands: (0..self.longhands).map(LonghandId).collect(),
            expand: Arc::new(|input, _| invalid(input, "expected a CSS-wide keyword")),
            form: Form::Shorthand(None),
            is_presentation_attribute: false,
            has_unitless_quirk: false,
        })
    }
}

impl fmt::Debug for Grammars {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.positions.keys()).finish()
    }
}

pub(super) fn is_vetoed_by(vetoes: &[Arc<Supports>], name: &str, input: &mut Parser) -> bool {
    if vetoes.is_empty() {
        return false;
    }
    let start = input.state();
    let value = before_priority(input, |input| Ok(rest(input)));
    input.reset(&start);
    value.is_ok_and(|value| vetoes.iter().any(|veto| veto(&lowercase(name), value)))
}

pub(super) fn lowercase(name: &str) -> Cow<'_, str> {
    if name.bytes().fold(false, |found, byte| found | byte.is_ascii_uppercase()) {
        name.to_ascii_lowercase().into()
    } else {
        name.into()
    }
}
