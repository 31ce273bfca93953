//! [Shorthands](https://drafts.csswg.org/css-cascade-5/#shorthand) and aliases.

use std::sync::Arc;

use cssparser::Parser;
use smallvec::SmallVec;
use swivel_values::ParseError;

use super::grammars::{Expand, Form, lowercase};
use super::{Grammar, Longhand, LonghandId, ParseContext, PropertyValue, Registry, Value};

/// The values that a shorthand gives its longhands. Those left out get their initial value.
#[derive(Debug, Default)]
pub struct Expansion {
    values: SmallVec<[(LonghandId, Value); 4]>,
    context: ParseContext,
}

impl Expansion {
    pub(crate) fn new(context: &ParseContext) -> Self {
        Self { values: SmallVec::new(), context: context.clone() }
    }

    /// Gives `longhand` this specified value.
    pub fn set<S: PropertyValue, C>(&mut self, longhand: Longhand<S, C>, value: S) {
        // The sides of a box mostly get one value, and can share it.
        let equal = self.values.last().filter(|(_, last)| last.get() == Some(&value));
        let value = equal.map_or_else(|| Value::new(value), |(_, last)| last.clone());
        self.set_untyped(longhand.id(), value);
    }

    #[inline(never)]
    pub(super) fn set_untyped(&mut self, id: LonghandId, value: Value) {
        self.values.push((id, value));
    }

    /// Where the declaration stands.
    pub fn context(&self) -> &ParseContext {
        &self.context
    }

    pub(crate) fn get(&self, id: LonghandId) -> Option<&Value> {
        self.values.iter().rfind(|(key, _)| *key == id).map(|(_, value)| value)
    }
}

impl Registry {
    /// Adds a shorthand for `longhands`, which may also be a logical property or an alias.
    ///
    /// It has the [unitless quirk](crate::Definition::unitless_quirk) if all its longhands do.
    pub fn add_shorthand(
        &mut self,
        name: &str,
        longhands: &[LonghandId],
        expand: impl Fn(&mut Parser<'_>, &mut Expansion) -> Result<(), ParseError>
        + Send
        + Sync
        + 'static,
    ) {
        self.add_untyped_shorthand(name, longhands, Arc::new(expand));
    }

    #[inline(never)]
    fn add_untyped_shorthand(&mut self, name: &str, longhands: &[LonghandId], expand: Arc<Expand>) {
        let has_quirk = |&id| self.behavior(id).is_some_and(|behavior| behavior.has_unitless_quirk);
        let grammar = Grammar {
            longhands: longhands.into(),
            expand,
            form: Form::Shorthand(None),
            is_presentation_attribute: false,
            has_unitless_quirk: longhands.iter().all(has_quirk),
        };
        self.grammars_mut().insert(name.into(), grammar);
    }

    /// Gives `longhands` a place in a shorthand that exists, such as the built-in `font`,
    /// `background`, `mask` and `animation`, and in its aliases. If there is none, it is added.
    ///
    /// `expand` reads each value from its start, and may stop once it has its own parts. A value
    /// that it rejects is invalid for the shorthand's other longhands too.
    pub fn extend_shorthand(
        &mut self,
        name: &str,
        longhands: &[LonghandId],
        expand: impl Fn(&mut Parser<'_>, &mut Expansion) -> Result<(), ParseError>
        + Send
        + Sync
        + 'static,
    ) {
        let Some(old) = self.grammars(name).first().cloned() else {
            return self.add_shorthand(name, longhands, expand);
        };
        let longhands: SmallVec<_> = old.longhands.iter().chain(longhands).copied().collect();
        let expand_old = Arc::clone(&old.expand);
        let expand_both: Arc<Expand> = Arc::new(move |input, expansion| {
            let start = input.state();
            expand(input, expansion)?;
            input.reset(&start);
            expand_old(input, expansion)
        });
        for grammar in self.grammars_mut().iter_mut() {
            if Arc::ptr_eq(&grammar.expand, &old.expand) {
                grammar.longhands = longhands.clone();
                grammar.expand = Arc::clone(&expand_both);
                grammar.form = Form::Shorthand(None);
            }
        }
    }

    /// Says how the shorthand `name` is written, given the texts of its longhands in the order in
    /// which they were listed. `join` gives `None` if the shorthand cannot express them.
    pub fn serialize_shorthand(&mut self, name: &str, join: fn(&[String]) -> Option<String>) {
        if let Some(grammar) = self.grammars_mut().named_mut(&lowercase(name)).last_mut() {
            grammar.form = Form::Shorthand(Some(join));
        }
    }

    /// Makes `alias` [another name](https://drafts.csswg.org/css-cascade-5/#aliasing) for what has
    /// been registered as `name` so far.
    pub fn add_alias(&mut self, alias: &str, name: &str) {
        for mut grammar in self.grammars(name).to_vec() {
            let is_same = |other: &Grammar| Arc::ptr_eq(&other.expand, &grammar.expand);
            if !self.grammars(alias).iter().any(is_same) {
                grammar.is_presentation_attribute = false;
                self.grammars_mut().insert(alias.into(), grammar);
            }
        }
    }
}
