//! What the selectors of a nested rule are relative to: a style rule, or `@scope`.

use std::cell::OnceCell;
use std::sync::Arc;

use cssparser::{Parser, SourceLocation};

use super::RuleSelectors;
use crate::selector::{
    Enclosing, Namespaces, ScopeBounds, SelectorError, Selectors, parse_scope_bound,
    parse_selectors,
};
use crate::syntax::{Parsed, eat, invalid, nested, rest};

/// The selectors of a style rule. They are parsed only if it declares something that is cascaded,
/// which most rules of a real sheet do not.
pub(super) struct LazySelectors<'a> {
    pub(super) text: &'a str,
    pub(super) location: SourceLocation,
    parent: Option<&'a LazySelectors<'a>>,
    is_scope: bool,
    parsed: OnceCell<Result<Selectors, SelectorError>>,
}

impl<'a> LazySelectors<'a> {
    pub(super) fn new(text: &'a str, location: SourceLocation, parent: Option<&'a Self>) -> Self {
        Self { text, location, parent, is_scope: false, parsed: OnceCell::new() }
    }

    /// What the declarations directly in `@scope` select: its root, with no specificity.
    pub(super) fn of_scope(location: SourceLocation, parent: Option<&'a Self>) -> Self {
        let parsed = OnceCell::from(Ok(Selectors::implicit_scope()));
        Self { text: ":scope", location, parent, is_scope: true, parsed }
    }

    pub(super) fn get(&self, namespaces: &Namespaces) -> Result<&Selectors, SelectorError> {
        let parse = || parse_selectors(self.text, namespaces, enclosing(self.parent, namespaces)?);
        self.parsed.get_or_init(parse).as_ref().map_err(|error| *error)
    }

    /// The same, but a plain list at the top level is left unparsed.
    pub(super) fn for_rule(
        &self,
        namespaces: &Arc<Namespaces>,
    ) -> Result<RuleSelectors, SelectorError> {
        let plain =
            self.parent.is_none().then(|| RuleSelectors::plain(self.text, namespaces)).flatten();
        plain.map_or_else(|| self.get(namespaces).cloned().map(RuleSelectors::Parsed), Ok)
    }

    /// Whether this, or a rule around it, is a style rule. Some at-rules cannot stand in one.
    pub(super) fn is_in_style_rule(&self) -> bool {
        !self.is_scope || self.parent.is_some_and(Self::is_in_style_rule)
    }
}

fn enclosing<'a>(
    parent: Option<&'a LazySelectors>,
    namespaces: &Namespaces,
) -> Result<Enclosing<'a>, SelectorError> {
    Ok(match parent {
        None => Enclosing::Nothing,
        Some(parent) if parent.is_scope => Enclosing::Scope,
        Some(parent) => Enclosing::StyleRule(parent.get(namespaces)?),
    })
}

/// The prelude of `@scope`, with its selectors as text.
///
/// <https://drafts.csswg.org/css-cascade-6/#scope-syntax>
pub(super) struct ScopePrelude {
    start: Option<Box<str>>,
    end: Option<Box<str>>,
}

impl ScopePrelude {
    pub(super) fn parse(input: &mut Parser) -> Parsed<Self> {
        let selectors = |input: &mut Parser| {
            if input.expect_parenthesis_block().is_err() {
                return invalid(input, "expected selectors in parentheses");
            }
            nested(input, |input| Ok(rest(input).into()))
        };
        let start = input.try_parse(selectors).ok();
        let end = eat(input, "to").then(|| selectors(input)).transpose()?;
        Ok(Self { start, end })
    }

    pub(super) fn bounds(
        &self,
        parent: Option<&LazySelectors>,
        namespaces: &Namespaces,
    ) -> Result<ScopeBounds, SelectorError> {
        let parse = |text: &Option<Box<str>>, enclosing| {
            text.as_ref().map(|text| parse_scope_bound(text, namespaces, enclosing)).transpose()
        };
        Ok(ScopeBounds {
            start: parse(&self.start, enclosing(parent, namespaces)?)?,
            end: parse(&self.end, Enclosing::Scope)?,
        })
    }
}
