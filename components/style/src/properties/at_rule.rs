//! At-rules of the host's, such as `@font-face`.

use std::fmt;
use std::marker::PhantomData;

use cssparser::Parser;
use swivel_values::ParseError;

use super::{ParseContext, PropertyValue, Registry, Value};
use crate::syntax::Parsed;

type Parse = dyn Fn(&str, &mut Parser<'_>, &ParseContext) -> Parsed<Value> + Send + Sync;

/// The key to a registered at-rule, for [`Engine::at_rules`](crate::Engine::at_rules).
pub struct AtRule<T> {
    pub(crate) id: usize,
    value: PhantomData<fn() -> T>,
}

impl<T> Clone for AtRule<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for AtRule<T> {}

impl<T> fmt::Debug for AtRule<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AtRule").field(&self.id).finish()
    }
}

pub(crate) struct AtRuleDefinition {
    pub(crate) name: Box<str>,
    pub(crate) parse: Box<Parse>,
}

impl Registry {
    /// Has sheets keep the rules `@name prelude { block }`, and returns the key to them.
    ///
    /// `parse` is given the text of the prelude and the inside of the block. If it fails, the rule
    /// is dropped with a diagnostic. The rules that the cascade reads itself, such as `@media`,
    /// cannot be taken over, and of two registrations of one name the first gets the rules.
    ///
    /// ```
    /// use swivel_style::{Device, Engine, Registry, Stylesheet};
    ///
    /// let mut registry = Registry::new();
    /// let pages = registry.add_at_rule("page", |prelude, _block, _context| Ok(prelude.to_owned()));
    /// let sheet = Stylesheet::parse("@page :first {} @media print { @page :left {} }", &registry);
    /// let mut engine = Engine::new(registry, Device::default());
    /// engine.add_sheet(sheet);
    /// assert_eq!(engine.at_rules(pages), [":first"]);
    /// ```
    pub fn add_at_rule<T: PropertyValue>(
        &mut self,
        name: &str,
        parse: impl Fn(&str, &mut Parser<'_>, &ParseContext) -> Result<T, ParseError>
        + Send
        + Sync
        + 'static,
    ) -> AtRule<T> {
        self.record(name, std::any::TypeId::of::<AtRule<T>>());
        self.at_rules.push(AtRuleDefinition {
            name: name.into(),
            parse: Box::new(move |prelude, block, context| {
                parse(prelude, block, context).map(Value::new)
            }),
        });
        AtRule { id: self.at_rules.len() - 1, value: PhantomData }
    }

    pub(crate) fn find_at_rule(&self, name: &str) -> Option<usize> {
        self.at_rules.iter().position(|rule| rule.name.eq_ignore_ascii_case(name))
    }
}
