//! Checks one declaration, for `CSS.supports`, `@supports` and the CSSOM.

use cssparser::Parser;

use super::value::{Reading, priority, read_value};
use super::{Keyword, Lengths, Template, is_custom_name};
use crate::properties::Grammar;
use crate::syntax::{Parsed, before_priority, invalid};
use crate::{ParseContext, Registry};

/// Checks the rest of `input` as a value of `name`, and tells `accept` what each registration that
/// takes it has read. Returns the CSS-wide keyword that it is, if it is one.
pub(super) fn check_value(
    name: &str,
    input: &mut Parser,
    registry: &Registry,
    mut accept: impl FnMut(&Grammar, Reading),
) -> Parsed<Option<Keyword>> {
    if registry.vetoes_support(name, input) {
        return invalid(input, "the host does not support this value");
    }
    let start = input.state();
    let keyword = Keyword::parse(input);
    let (mut is_valid, mut rejection) = (false, None);
    for grammar in registry.grammars(name) {
        input.reset(&start);
        let read = || read_value(grammar, input, Lengths::Strict, &ParseContext::default());
        match keyword.map(Reading::Keyword).map_or_else(read, Ok) {
            Ok(reading) => {
                is_valid = true;
                accept(grammar, reading);
            }
            Err(error) => rejection = Some(error),
        }
    }
    if let Some(error) = rejection.filter(|_| !is_valid) {
        return Err(error);
    }
    input.reset(&start);
    let has_references = Template::parse(input)?.references().next().is_some();
    // A value with `var()` is valid for any property that exists.
    let value =
        if has_references { "initial" } else { input.slice_from(start.position()).trim_ascii() };
    if is_valid || is_custom_name(name) || !value.is_empty() && registry.host_supports(name, value)
    {
        Ok(keyword)
    } else {
        invalid(input, "unknown property or value")
    }
}

impl Registry {
    /// `CSS.supports(name, value)`
    pub fn supports(&self, name: &str, value: &str) -> bool {
        check_value(name, &mut Parser::new(value), self, |_, _| {}).is_ok()
    }

    /// `CSS.supports(condition)`, for anything that `@supports` takes and for a bare declaration.
    pub fn supports_condition(&self, condition: &str) -> bool {
        crate::sheet::supports_text(condition, self)
    }

    /// Whether the rest of `input` is a supported declaration.
    pub(crate) fn supports_declaration(&self, input: &mut Parser) -> bool {
        let Ok(name) = input.expect_ident_cloned() else { return false };
        input.expect_colon().is_ok()
            && before_priority(input, |input| check_value(&name, input, self, |_, _| {})).is_ok()
            && priority(input).is_ok()
    }
}
