//! Which selectors are valid.

use std::fmt;

use cssparser::{ParseErrorKind, Parser, SourceLocation, match_ignore_ascii_case};
use ecow::EcoString;
use rustc_hash::FxHashMap;
use selectors::parser::{ParseRelative, SelectorParseErrorKind};

use super::name::{Name, Text};
use super::pseudo::{PseudoClass, PseudoElement};
use super::{Component, Selector, Selectors};
use crate::syntax::{is_one_of, lookup};
use crate::{DiagnosticKind, Pseudo, Registry, State};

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

/// What names in a sheet's selectors stand for: its `@namespace` rules, and the host's pseudo-elements.
#[derive(Clone, Debug, Default)]
pub(crate) struct Namespaces {
    default: Option<Name>,
    prefixes: FxHashMap<Box<str>, Name>,
    pseudo_elements: Vec<(Box<str>, Pseudo)>,
}

impl Namespaces {
    pub(crate) fn new(registry: &Registry) -> Self {
        Self { pseudo_elements: registry.pseudo_elements.clone(), ..Self::default() }
    }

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
    /// It is invalid for a prefixed name such as `::-moz-range-thumb`, which is meant for another
    /// browser and so is no mistake.
    OtherVendor(SourceLocation),
    TooComplex,
}

impl SelectorError {
    pub(crate) fn kind(self) -> DiagnosticKind {
        match self {
            Self::Invalid(_) | Self::OtherVendor(_) => DiagnosticKind::Invalid,
            Self::TooComplex => DiagnosticKind::Limit,
        }
    }

    pub(crate) fn location(self) -> SourceLocation {
        match self {
            Self::Invalid(location) | Self::OtherVendor(location) => location,
            Self::TooComplex => SourceLocation { line: 0, column: 1 },
        }
    }
}

impl fmt::Display for SelectorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(_) | Self::OtherVendor(_) => write!(f, "invalid selector"),
            Self::TooComplex => write!(
                f,
                "a selector exceeds the limit of {LARGEST_SELECTOR} parts or {DEEPEST_SELECTOR} combinators"
            ),
        }
    }
}

/// The rule that some selectors are nested in, which `&` stands for.
#[derive(Clone, Copy)]
pub(crate) enum Enclosing<'a> {
    Nothing,
    StyleRule(&'a Selectors),
    Scope,
}

/// Parses the selectors of a style rule.
pub(crate) fn parse_selectors(
    text: &str,
    namespaces: &Namespaces,
    enclosing: Enclosing,
) -> Result<Selectors, SelectorError> {
    parse_list(text, namespaces, enclosing, true)
}

/// Parses the start or the end of `@scope`, which cannot select pseudo-elements.
pub(crate) fn parse_scope_bound(
    text: &str,
    namespaces: &Namespaces,
    enclosing: Enclosing,
) -> Result<Selectors, SelectorError> {
    parse_list(text, namespaces, enclosing, false)
}

fn parse_list(
    text: &str,
    namespaces: &Namespaces,
    enclosing: Enclosing,
    allows_pseudo_elements: bool,
) -> Result<Selectors, SelectorError> {
    let parser = SelectorParser { namespaces, is_forgiving: true };
    let relative = match enclosing {
        Enclosing::Nothing => ParseRelative::No,
        Enclosing::StyleRule(_) => ParseRelative::ForNesting,
        Enclosing::Scope => ParseRelative::ForScope,
    };
    let mut input = Parser::new(text);
    let list = input.parse_entirely(|input| match allows_pseudo_elements {
        true => Selectors::parse(&parser, input, relative),
        false => Selectors::parse_disallow_pseudo(&parser, input, relative),
    });
    let list = list.map_err(|error| match error.kind {
        ParseErrorKind::Custom(Refusal::OtherVendor) => {
            SelectorError::OtherVendor(input.current_source_location())
        }
        _ => SelectorError::Invalid(input.current_source_location()),
    })?;
    let list = match enclosing {
        Enclosing::Nothing => list,
        Enclosing::StyleRule(parent) => list.replace_parent_selector(parent),
        // <https://drafts.csswg.org/css-cascade-6/#scoped-rules>
        Enclosing::Scope => list.replace_parent_selector(&Selectors::implicit_scope()),
    };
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
        Component::Host(Some(inner)) | Component::Slotted(inner) => {
            (std::slice::from_ref(inner), &[])
        }
        Component::Has(list) => (&[], list),
        _ => (&[], &[]),
    };
    plain.iter().chain(relative.iter().map(|relative| &relative.selector))
}

struct SelectorParser<'a> {
    namespaces: &'a Namespaces,
    is_forgiving: bool,
}

enum Refusal {
    Invalid,
    OtherVendor,
}

impl From<SelectorParseErrorKind> for Refusal {
    fn from(_: SelectorParseErrorKind) -> Self {
        Self::Invalid
    }
}

type SelectorParseError = cssparser::ParseError<Refusal>;

fn unknown<T>(name: &str) -> Result<T, SelectorParseError> {
    let is_prefixed = name.starts_with('-') && !name.starts_with("--");
    Err(SelectorParseError::custom(if is_prefixed {
        Refusal::OtherVendor
    } else {
        Refusal::Invalid
    }))
}

impl<'i> selectors::Parser<'i> for SelectorParser<'_> {
    type Impl = Dialect;
    type Error = Refusal;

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
        state.map_or_else(
            || unknown(name),
            |state| Ok(PseudoClass::State(EcoString::from(name).to_ascii_lowercase(), state)),
        )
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
            _ => unknown(name),
        }
    }

    fn parse_pseudo_element(&self, name: &str) -> Result<PseudoElement, SelectorParseError> {
        const KNOWN: &[&str] = &[
            "cue",
            "details-content",
            "file-selector-button",
            "first-letter",
            "first-line",
            "grammar-error",
            "selection",
            "spelling-error",
            "target-text",
            "view-transition",
        ];
        let name = EcoString::from(name).to_ascii_lowercase();
        let of_host = self.namespaces.pseudo_elements.iter().find(|(own, _)| **own == *name);
        let styled = of_host.map(|&(_, pseudo)| pseudo).or_else(|| match &*name {
            "-webkit-input-placeholder" => Some(Pseudo::Placeholder),
            name => lookup(name, &Pseudo::BUILT_IN),
        });
        // Unknown `::-webkit-` pseudo-elements are valid.
        // <https://drafts.csswg.org/selectors-4/#compat>
        let is_valid = styled.is_some()
            || KNOWN.contains(&&*name)
            || self.is_forgiving && name.starts_with("-webkit-");
        if is_valid { Ok(PseudoElement { name, styled }) } else { unknown(&name) }
    }

    fn parse_functional_pseudo_element(
        &self,
        name: &str,
        input: &mut Parser<'i>,
    ) -> Result<PseudoElement, SelectorParseError> {
        let name = name.to_ascii_lowercase();
        if !matches!(&*name, "cue" | "highlight") && !name.starts_with("view-transition-") {
            return unknown(&name);
        }
        Ok(PseudoElement {
            name: format!("{name}({})", crate::syntax::rest(input)).into(),
            styled: None,
        })
    }

    fn default_namespace(&self) -> Option<Name> {
        self.namespaces.default.clone()
    }

    fn namespace_for_prefix(&self, prefix: &Name) -> Option<Name> {
        self.namespaces.prefixes.get(&*prefix.0).cloned()
    }
}
