//! Which selectors are valid.

use std::fmt;

use cssparser::{Parser, SourceLocation, ToCss, match_ignore_ascii_case};
use rustc_hash::FxHashMap;
use selectors::parser::{
    Combinator, NonTSPseudoClass, ParseRelative, SelectorParseError, SelectorParseErrorKind,
};

use super::name::{Name, Text};
use super::{Component, Selector, Selectors};
use crate::syntax::is_one_of;
use crate::{DiagnosticKind, Pseudo, State};

/// The most simple selectors and combinators in one selector once `&` is written out. Nesting can
/// double that at every level.
const LARGEST_SELECTOR: usize = 16_384;
/// The most combinators and nested lists that matching, which recurses, goes through in a row.
const DEEPEST_SELECTOR: usize = 128;

#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) struct Dialect;

impl selectors::SelectorImpl for Dialect {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Text;
    type Identifier = Name;
    type LocalName = Name;
    type NamespaceUrl = Name;
    type NamespacePrefix = Name;
    type BorrowedNamespaceUrl = str;
    type BorrowedLocalName = str;
    type NonTSPseudoClass = PseudoClass;
    type PseudoElement = PseudoElement;

    fn should_collect_attr_hash(_: &Name) -> bool {
        true
    }
}

#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) enum PseudoClass {
    /// A name, and the states of which the element must have one.
    State(Box<str>, State),
    Lang(Box<[Box<str>]>),
    Dir(Box<str>),
}

impl NonTSPseudoClass for PseudoClass {
    fn is_active_or_hover(&self) -> bool {
        matches!(self, Self::State(_, state) if state.intersects(State::ACTIVE | State::HOVER))
    }

    fn is_user_action_state(&self) -> bool {
        matches!(self, Self::State(..))
    }
}

impl ToCss for PseudoClass {
    fn to_css<W: fmt::Write>(&self, dest: &mut W) -> fmt::Result {
        match self {
            Self::State(name, _) => write!(dest, ":{name}"),
            Self::Lang(ranges) => write!(dest, ":lang({})", ranges.join(", ")),
            Self::Dir(direction) => write!(dest, ":dir({direction})"),
        }
    }
}

/// The name in lower case. Only `before` and `after` are styled; the others must parse, so that the
/// rest of their list applies.
#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) struct PseudoElement(Box<str>);

impl selectors::parser::PseudoElement for PseudoElement {
    fn accepts_state_pseudo_classes(&self) -> bool {
        self.0.starts_with("-webkit-")
            || matches!(&*self.0, "details-content" | "file-selector-button")
    }

    fn valid_after_slotted(&self) -> bool {
        true
    }

    fn valid_after_before_or_after(&self) -> bool {
        &*self.0 == "marker"
    }

    fn is_before_or_after(&self) -> bool {
        matches!(&*self.0, "before" | "after")
    }
}

impl ToCss for PseudoElement {
    fn to_css<W: fmt::Write>(&self, dest: &mut W) -> fmt::Result {
        write!(dest, "::{}", self.0)
    }
}

/// The pseudo-element that `selector` styles, and where the selector of its element starts.
/// `None` if it styles something that gets no style here.
pub(crate) fn subject_of(selector: &Selector) -> Option<(Option<Pseudo>, usize)> {
    match selector.iter_raw_match_order().as_slice() {
        [
            Component::PseudoElement(PseudoElement(name)),
            Component::Combinator(Combinator::PseudoElement),
            ..,
        ] => match &**name {
            "before" => Some((Some(Pseudo::Before), 2)),
            "after" => Some((Some(Pseudo::After), 2)),
            _ => None,
        },
        _ if selector.has_pseudo_element() || selector.is_slotted() || selector.is_part() => None,
        _ => Some((None, 0)),
    }
}

/// A sheet's `@namespace` rules.
#[derive(Debug, Default)]
pub(crate) struct Namespaces {
    default: Option<Name>,
    prefixes: FxHashMap<Box<str>, Name>,
}

impl Namespaces {
    pub(crate) fn declare(&mut self, prefix: Option<&str>, url: &str) {
        match prefix {
            Some(prefix) => _ = self.prefixes.insert(prefix.into(), url.into()),
            None => self.default = Some(url.into()),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum SelectorError {
    Invalid(SourceLocation),
    TooComplex,
}

impl SelectorError {
    pub(crate) fn kind(self) -> DiagnosticKind {
        match self {
            Self::Invalid(_) => DiagnosticKind::Invalid,
            Self::TooComplex => DiagnosticKind::Limit,
        }
    }

    pub(crate) fn location(self) -> SourceLocation {
        match self {
            Self::Invalid(location) => location,
            Self::TooComplex => SourceLocation { line: 0, column: 1 },
        }
    }
}

impl fmt::Display for SelectorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(_) => write!(f, "invalid selector"),
            Self::TooComplex => write!(
                f,
                "a selector exceeds the limit of {LARGEST_SELECTOR} parts or {DEEPEST_SELECTOR} combinators"
            ),
        }
    }
}

/// Parses the selectors of a rule, which is nested if it has a `parent`.
pub(crate) fn parse_selectors(
    text: &str,
    namespaces: &Namespaces,
    parent: Option<&Selectors>,
) -> Result<Selectors, SelectorError> {
    let parser = SelectorParser { namespaces, is_forgiving: true };
    let relative = if parent.is_some() { ParseRelative::ForNesting } else { ParseRelative::No };
    let mut input = Parser::new(text);
    let mut list = input
        .parse_entirely(|input| Selectors::parse(&parser, input, relative))
        .map_err(|_| SelectorError::Invalid(input.current_source_location()))?;
    if let Some(parent) = parent {
        list = list.replace_parent_selector(parent);
    }
    let is_bounded =
        |selector| fits(selector, &mut { LARGEST_SELECTOR }, DEEPEST_SELECTOR).is_some();
    if list.slice().iter().all(is_bounded) { Ok(list) } else { Err(SelectorError::TooComplex) }
}

/// Whether the rest of `input` is one selector, for `@supports selector()`.
pub(crate) fn is_supported(input: &mut Parser, namespaces: &Namespaces) -> bool {
    Selector::parse(&SelectorParser { namespaces, is_forgiving: false }, input).is_ok()
}

fn fits(selector: &Selector, parts: &mut usize, mut depth: usize) -> Option<()> {
    *parts = parts.checked_sub(selector.len())?;
    for component in selector.iter_raw_match_order() {
        if component.is_combinator() {
            depth = depth.checked_sub(1)?;
        }
        for inner in nested_selectors(component) {
            fits(inner, parts, depth.checked_sub(1)?)?;
        }
    }
    Some(())
}

/// The arguments of `:is()`, `:has()` and their kin.
pub(crate) fn nested_selectors(component: &Component) -> impl Iterator<Item = &Selector> {
    let (plain, relative): (&[_], &[_]) = match component {
        Component::Is(list) | Component::Where(list) | Component::Negation(list) => {
            (list.slice(), &[])
        }
        Component::NthOf(nth) => (nth.selectors(), &[]),
        Component::Has(list) => (&[], list),
        _ => (&[], &[]),
    };
    plain.iter().chain(relative.iter().map(|relative| &relative.selector))
}

struct SelectorParser<'a> {
    namespaces: &'a Namespaces,
    is_forgiving: bool,
}

fn unknown<T>() -> Result<T, SelectorParseError> {
    Err(SelectorParseError::custom(SelectorParseErrorKind::UnsupportedPseudoClassOrElement))
}

impl<'i> selectors::Parser<'i> for SelectorParser<'_> {
    type Impl = Dialect;
    type Error = SelectorParseErrorKind;

    fn parse_slotted(&self) -> bool {
        true
    }

    fn parse_part(&self) -> bool {
        true
    }

    fn parse_host(&self) -> bool {
        true
    }

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn parse_parent_selector(&self) -> bool {
        true
    }

    fn allow_forgiving_selectors(&self) -> bool {
        self.is_forgiving
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Result<PseudoClass, SelectorParseError> {
        const NEVER_SET: &[&str] = &["active-view-transition", "picture-in-picture"];
        let state = State::from_pseudo_class(name)
            .or_else(|| is_one_of(name, NEVER_SET).then(State::empty));
        state.map_or_else(unknown, |state| {
            Ok(PseudoClass::State(name.to_ascii_lowercase().into(), state))
        })
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        input: &mut Parser<'i>,
        _after_part: bool,
    ) -> Result<PseudoClass, SelectorParseError> {
        match_ignore_ascii_case! { name,
            "lang" => input
                .parse_comma_separated(|input| Ok(input.expect_ident_or_string()?.to_ascii_lowercase().into()))
                .map(|ranges| PseudoClass::Lang(ranges.into())),
            "dir" => Ok(PseudoClass::Dir(input.expect_ident()?.to_ascii_lowercase().into())),
            "state" => Ok(PseudoClass::State(format!("state({})", input.expect_ident()?).into(), State::empty())),
            _ => unknown(),
        }
    }

    fn parse_pseudo_element(&self, name: &str) -> Result<PseudoElement, SelectorParseError> {
        const KNOWN: &[&str] = &[
            "after",
            "backdrop",
            "before",
            "cue",
            "details-content",
            "file-selector-button",
            "first-letter",
            "first-line",
            "grammar-error",
            "marker",
            "placeholder",
            "selection",
            "spelling-error",
            "target-text",
            "view-transition",
        ];
        let name = name.to_ascii_lowercase();
        // Unknown `::-webkit-` pseudo-elements are valid (Selectors 4, appendix B).
        let is_valid = KNOWN.contains(&&*name) || self.is_forgiving && name.starts_with("-webkit-");
        if is_valid { Ok(PseudoElement(name.into())) } else { unknown() }
    }

    fn parse_functional_pseudo_element(
        &self,
        name: &str,
        input: &mut Parser<'i>,
    ) -> Result<PseudoElement, SelectorParseError> {
        let name = name.to_ascii_lowercase();
        if !matches!(&*name, "cue" | "highlight") && !name.starts_with("view-transition-") {
            return unknown();
        }
        Ok(PseudoElement(format!("{name}({})", crate::syntax::rest(input)).into()))
    }

    fn default_namespace(&self) -> Option<Name> {
        self.namespaces.default.clone()
    }

    fn namespace_for_prefix(&self, prefix: &Name) -> Option<Name> {
        self.namespaces.prefixes.get(&prefix.0).cloned()
    }
}
