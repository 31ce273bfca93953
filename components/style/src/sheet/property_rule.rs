//! [`@property`](https://drafts.css-houdini.org/css-properties-values-api/#at-property-rule)

use cssparser::Parser;
use swivel_values::{Context, FontMetrics};

use super::property_syntax::{Combination, Component, parse_syntax};
use crate::declaration::{CustomName, Keyword, Template};
use crate::syntax::{Parsed, for_each_declaration, invalid, keyword, parse_text, rest};

/// A registered custom property.
#[derive(Debug)]
pub(crate) struct PropertyRule {
    pub(crate) name: CustomName,
    pub(crate) inherits: bool,
    /// The alternatives of the syntax; none for `*`.
    syntax: Vec<Component>,
    initial: Option<String>,
}

impl PropertyRule {
    pub(super) fn parse(name: CustomName, input: &mut Parser) -> Parsed<Self> {
        let (mut syntax, mut inherits, mut initial) = (None, None, None);
        for_each_declaration(input, |descriptor, input, _| {
            match &*descriptor.to_ascii_lowercase() {
                "syntax" => {
                    syntax = input
                        .expect_string()
                        .ok()
                        .and_then(|text| parse_syntax(text))
                        .or(syntax.take())
                }
                "inherits" => {
                    inherits = keyword(input, &[("true", true), ("false", false)]).ok().or(inherits)
                }
                "initial-value" => initial = Some(rest(input).to_owned()),
                _ => {}
            }
        });
        let (Some(syntax), Some(inherits)) = (syntax, inherits) else {
            return invalid(input, "it needs a valid `syntax` and `inherits`");
        };
        let rule = Self { name, inherits, syntax, initial };
        if !rule.has_valid_initial_value() {
            return invalid(
                input,
                "its `initial-value` must match the syntax and not depend on the element",
            );
        }
        Ok(rule)
    }

    fn has_valid_initial_value(&self) -> bool {
        let Some(initial) = &self.initial else { return self.is_universal() };
        let other_font = FontMetrics::new(1.0);
        let elsewhere = Context::default().with_font(other_font).with_root_font(other_font);
        let value = self.initial_value(&Context::default());
        Keyword::parse(&mut Parser::new(initial)).is_none()
            && parse_text(initial, Template::parse)
                .is_ok_and(|template| template.references().next().is_none())
            && value.is_some()
            && value == self.initial_value(&elsewhere)
    }

    pub(crate) fn is_universal(&self) -> bool {
        self.syntax.is_empty()
    }

    pub(crate) fn initial_value(&self, context: &Context) -> Option<String> {
        self.compute(self.initial.as_ref()?, context)
    }

    /// The computed value of `text`, with lengths in pixels, if it matches the syntax.
    pub(crate) fn compute(&self, text: &str, context: &Context) -> Option<String> {
        if self.is_universal() {
            return Some(text.to_owned());
        }
        // The zoom is that of the element where the value is used.
        self.syntax.iter().find_map(|component| component.compute(text, &context.with_zoom(1.0)))
    }

    /// Whether a value may be one colour.
    pub(crate) fn takes_colors(&self) -> bool {
        self.syntax.iter().any(Component::is_color)
    }

    /// The combination of two computed values, if they are of one type that has such a thing.
    pub(crate) fn combine(&self, a: &str, b: &str, how: Combination) -> Option<String> {
        self.syntax.iter().find_map(|component| component.combine(a, b, how))
    }
}
