//! Computed custom properties, with their references and cycles resolved.
//!
//! <https://drafts.csswg.org/css-variables-1/#cycles>

use std::sync::Arc;

use rustc_hash::FxHashMap;
use swivel_values::Context;

use super::{Candidate, Environment, RuleIndex};
use crate::computed::ComputedStyle;
use crate::declaration::{
    CustomName, Declared, Keyword, Progress, Specified, Substitution, SubstitutionError, Template,
};

/// The computed value of a custom property. `None` is the guaranteed-invalid value.
pub(crate) type CustomValue = Option<Arc<str>>;

#[derive(Debug)]
struct Frame {
    own: FxHashMap<CustomName, CustomValue>,
    outer: CustomProperties,
}

/// A map of custom properties that holds only its differences from its parent's.
#[derive(Clone, Debug, Default)]
pub(crate) struct CustomProperties(Option<Arc<Frame>>);

impl CustomProperties {
    pub(crate) fn get(&self, name: &CustomName) -> Option<&Arc<str>> {
        let mut frames = std::iter::successors(self.0.as_deref(), |frame| frame.outer.0.as_deref());
        frames.find_map(|frame| frame.own.get(name))?.as_ref()
    }

    /// Two with the same address are equal.
    pub(super) fn address(&self) -> usize {
        self.0.as_ref().map_or(0, |frame| Arc::as_ptr(frame).addr())
    }

    pub(super) fn with(&self, values: impl IntoIterator<Item = (CustomName, CustomValue)>) -> Self {
        let own: FxHashMap<_, _> =
            values.into_iter().filter(|(name, value)| self.get(name) != value.as_ref()).collect();
        if own.is_empty() {
            self.clone()
        } else {
            Self(Some(Arc::new(Frame { own, outer: self.clone() })))
        }
    }
}

impl PartialEq for CustomProperties {
    fn eq(&self, other: &Self) -> bool {
        let (mut a, mut b) = (self, other);
        loop {
            match (&a.0, &b.0) {
                (Some(left), Some(right)) if Arc::ptr_eq(left, right) => return true,
                (Some(left), Some(right)) if left.own == right.own => {
                    (a, b) = (&left.outer, &right.outer)
                }
                (left, right) => return left.is_none() && right.is_none(),
            }
        }
    }
}

impl Drop for Frame {
    /// The chain is as long as the tree is deep, so it must not be dropped by recursion.
    fn drop(&mut self) {
        let mut next = self.outer.0.take();
        while let Some(mut frame) = next.and_then(Arc::into_inner) {
            next = frame.outer.0.take();
        }
    }
}

enum Slot<'a> {
    Declared(Candidate<'a>, &'a Template),
    /// Being resolved, at this position in the stack.
    Resolving(usize),
    Resolved(CustomValue),
}

/// A custom property whose value is being put together.
struct Resolution<'a> {
    name: &'a CustomName,
    candidate: Candidate<'a>,
    substitution: Substitution<'a>,
    /// The lowest position in the stack that it is in a cycle with.
    cycle_start: Option<usize>,
}

/// Resolves one element's custom properties, each when it is first needed.
pub(super) struct Resolver<'a> {
    index: &'a RuleIndex,
    parent: &'a ComputedStyle,
    slots: FxHashMap<&'a CustomName, Slot<'a>>,
    /// The names in `slots`, in cascade order.
    declared: Vec<&'a CustomName>,
    /// Set while `font-size` is substituted. A registered property in `em` then makes a
    /// [cycle](https://drafts.css-houdini.org/css-properties-values-api/#dependency-cycles).
    pub(super) is_for_font_size: bool,
    has_font_cycle: bool,
}

impl<'a> Resolver<'a> {
    pub(super) fn new(index: &'a RuleIndex, parent: &'a ComputedStyle) -> Self {
        Self {
            index,
            parent,
            slots: FxHashMap::default(),
            declared: Vec::new(),
            is_for_font_size: false,
            has_font_cycle: false,
        }
    }

    pub(super) fn inherits(&self, name: &CustomName) -> bool {
        self.index.registered.get(name).is_none_or(|rule| rule.inherits)
    }

    /// Takes the winning declaration of `name`.
    pub(super) fn declare(&mut self, name: &'a CustomName, candidate: Candidate<'a>) {
        let slot = match &candidate.declaration.value {
            Declared::Tokens(template) => Slot::Declared(candidate, template),
            Declared::Specified(Specified::Keyword(Keyword::Initial)) => {
                Slot::Resolved(self.index.initial.custom.get(name).cloned())
            }
            Declared::Specified(Specified::Keyword(Keyword::Inherit)) => {
                Slot::Resolved(self.parent.custom(name).cloned())
            }
            _ => return,
        };
        self.slots.insert(name, slot);
        self.declared.push(name);
    }

    /// Gives `name` a value that is already computed, whatever is declared.
    pub(super) fn set(&mut self, name: &'a CustomName, value: CustomValue) {
        self.slots.insert(name, Slot::Resolved(value));
    }

    /// The value that `name` has if it is not declared. Registered initial values are at the bottom
    /// of the inherited ones.
    fn unset(&self, name: &CustomName) -> Option<&'a Arc<str>> {
        self.parent.inherited.custom.get(name)
    }

    fn value(&self, name: &CustomName) -> Option<&str> {
        match self.slots.get(name) {
            Some(Slot::Resolved(text)) => text.as_deref(),
            Some(_) => None,
            None => self.unset(name).map(|text| &**text),
        }
    }

    pub(super) fn substitute(
        &mut self,
        template: &Template,
        context: &Context,
        environment: &mut Environment,
    ) -> Result<String, SubstitutionError> {
        for name in template.references() {
            self.resolve(name, context, environment);
        }
        if std::mem::take(&mut self.has_font_cycle) {
            return Err(SubstitutionError::FontCycle);
        }
        template.substitute(|name| self.value(name), &mut environment.budget)
    }

    /// The element's inherited custom properties, and those that are not inherited.
    pub(super) fn finish(
        mut self,
        context: &Context,
        environment: &mut Environment,
    ) -> [CustomProperties; 2] {
        for name in std::mem::take(&mut self.declared) {
            self.resolve(name, context, environment);
        }
        let values = |inherits| {
            let this = &self;
            this.slots.iter().filter_map(move |(&name, slot)| match slot {
                Slot::Resolved(text) if this.inherits(name) == inherits => {
                    Some((name.clone(), text.clone()))
                }
                _ => None,
            })
        };
        [
            self.parent.inherited.custom.with(values(true)),
            CustomProperties::default().with(values(false)),
        ]
    }

    /// Resolves `name` and what it refers to, with a stack of its own since chains can be long.
    fn resolve(&mut self, name: &CustomName, context: &Context, environment: &mut Environment) {
        let mut stack = Vec::new();
        self.start(name, &mut stack);
        while let Some(top) = stack.last_mut() {
            let result = match top.substitution.advance(&mut environment.budget) {
                Ok(Progress::Done(text)) => Ok(text),
                Ok(Progress::Needs(needed)) => {
                    match self.slots.get(needed) {
                        Some(Slot::Declared(..)) => {
                            self.start(needed, &mut stack);
                            continue;
                        }
                        Some(&Slot::Resolving(position)) => top.join_cycle(position),
                        _ => {}
                    }
                    match top.substitution.supply(self.value(needed), &mut environment.budget) {
                        Ok(()) => continue,
                        Err(error) => Err(error),
                    }
                }
                Err(error) => Err(error),
            };
            self.finish_top(result, &mut stack, context, environment);
        }
    }

    fn start(&mut self, name: &CustomName, stack: &mut Vec<Resolution<'a>>) {
        if let Some((&name, &Slot::Declared(candidate, template))) = self.slots.get_key_value(name)
        {
            self.slots.insert(name, Slot::Resolving(stack.len()));
            stack.push(Resolution {
                name,
                candidate,
                substitution: Substitution::new(template),
                cycle_start: None,
            });
        }
    }

    fn finish_top(
        &mut self,
        result: Result<String, SubstitutionError>,
        stack: &mut Vec<Resolution<'a>>,
        context: &Context,
        environment: &mut Environment,
    ) {
        let Some(Resolution { name, candidate, cycle_start, .. }) = stack.pop() else { return };
        if let Some(start) = cycle_start.filter(|&start| start < stack.len())
            && let Some(caller) = stack.last_mut()
        {
            caller.join_cycle(start);
        }
        if let Err(error) = &result
            && error.is_limit()
        {
            environment.report_substitution(&candidate, error);
        }
        let mut text = result.ok().filter(|_| cycle_start.is_none());
        if self.is_for_font_size && self.index.registered.contains_key(name) {
            let larger = context.with_font(context.font().scaled(2.0));
            let value = |context| self.index.custom_value(name, text.clone(), context, || None);
            if value(context) != value(&larger) {
                (text, self.has_font_cycle) = (None, true);
            }
        }
        let value = self.index.custom_value(name, text, context, || self.unset(name).cloned());
        self.slots.insert(name, Slot::Resolved(value));
    }
}

impl RuleIndex {
    /// The computed value of `name`, given its `text` after substitution. A registered property
    /// whose text does not match its syntax is `unset`.
    pub(crate) fn custom_value(
        &self,
        name: &CustomName,
        text: Option<String>,
        context: &Context,
        unset: impl FnOnce() -> CustomValue,
    ) -> CustomValue {
        match self.registered.get(name).filter(|rule| !rule.is_universal()) {
            Some(rule) => {
                text.and_then(|text| rule.compute(&text, context)).map(Arc::from).or_else(unset)
            }
            None => text.map(Arc::from),
        }
    }
}

impl Resolution<'_> {
    fn join_cycle(&mut self, start: usize) {
        self.cycle_start = Some(self.cycle_start.map_or(start, |known| known.min(start)));
    }
}
