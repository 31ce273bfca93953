//! The animation of one custom property. Unless `@property` gives it a type, it flips halfway.

use std::sync::Arc;

use swivel_values::Composite;

use super::StyleChange;
use super::stops::{Segment, Stop, Stops};
use super::timing::Progress;
use crate::cascade::CustomValue;
use crate::declaration::{Budget, CustomName, Declared, Keyword, Specified};
use crate::sheet::{Combination, PropertyRule};

#[derive(Debug)]
pub(super) struct VariableTrack {
    pub(super) name: CustomName,
    rule: Option<Arc<PropertyRule>>,
    stops: Stops<CustomValue>,
}

impl VariableTrack {
    pub(super) fn new(name: &CustomName, stops: Stops<CustomValue>, change: &StyleChange) -> Self {
        Self { name: name.clone(), rule: change.index.registered.get(name).cloned(), stops }
    }

    /// The computed value of what a keyframe declares for `name`.
    pub(super) fn compute(
        name: &CustomName,
        declared: &Declared,
        change: &StyleChange,
    ) -> CustomValue {
        let StyleChange { style, parent, index, .. } = *change;
        let initial = index.initial.custom.get(name);
        let unset = parent.map_or(initial, |parent| parent.inherited.custom.get(name));
        let template = match declared {
            Declared::Tokens(template) => template,
            Declared::Specified(Specified::Keyword(keyword)) => {
                let value = match keyword {
                    Keyword::Initial => initial,
                    Keyword::Inherit => parent.map_or(initial, |parent| parent.custom(name)),
                    Keyword::Unset | Keyword::Revert => unset,
                    Keyword::RevertLayer => style.custom(name),
                };
                return value.cloned();
            }
            _ => return None,
        };
        let text = template
            .substitute(|name| style.custom(name).map(|text| &**text), &mut Budget::default());
        index.custom_value(name, text.ok(), &style.context(change.viewport), || unset.cloned())
    }

    pub(super) fn sample(&self, progress: Progress, underlying: &CustomValue) -> CustomValue {
        let over = |stop: &Stop<CustomValue>| match (&stop.value, stop.composite) {
            (None, _) => underlying.clone(),
            (Some(value), Composite::Replace) => value.clone(),
            (Some(value), composite) => self
                .combine(underlying, value, Combination::Composite(composite))
                .or_else(|| value.clone()),
        };
        match self.stops.segment(progress) {
            Segment::Held(stop) => over(stop),
            Segment::Between { from, to, fraction, .. } => {
                let (from, to) = (over(from), over(to));
                self.combine(&from, &to, Combination::Mix(fraction)).or(if fraction < 0.5 {
                    from
                } else {
                    to
                })
            }
        }
    }

    fn combine(&self, a: &CustomValue, b: &CustomValue, how: Combination) -> CustomValue {
        self.rule.as_ref()?.combine(a.as_ref()?, b.as_ref()?, how).map(Arc::from)
    }
}
