//! The cascade of an element some of whose values are animated.
//!
//! Those values are already computed and have won, so no declaration sets them. Everything that
//! depends on them, such as `em`, `var()` and `currentColor`, then follows as it always does.

use std::sync::Arc;

use super::{Cascade, Environment, Outcome, Resolver};
use crate::animation::{AnimationValue, StyleContext};
use crate::declaration::{Key, Specified};
use crate::properties::{Behavior, Stage, Value, builtin};
use crate::{ComputeContext, ComputedStyle, Font, LonghandId, Registry};

impl<'a> Environment<'a> {
    pub(crate) fn style_context<'s>(
        &self,
        style: &'s ComputedStyle,
        parent: Option<&'s ComputedStyle>,
    ) -> StyleContext<'s>
    where
        'a: 's,
    {
        let (index, registry) = (self.index, self.registry);
        StyleContext {
            style,
            parent,
            viewport: self.device.viewport(),
            index,
            registry,
            measures_fonts: false,
        }
    }
}

impl<'a> Cascade<'a, '_> {
    /// Returns whether any of them has to do with the font.
    pub(super) fn take_animated_values(&mut self, custom: &mut Resolver<'a>) -> bool {
        let mut changes_font = false;
        for entry in self.animated {
            match entry {
                (Key::Custom(name), AnimationValue::Custom(value)) => {
                    custom.set(name, value.clone())
                }
                (Key::Longhand(id), _) if builtin::is_font(*id) => changes_font = true,
                &(Key::Longhand(id), AnimationValue::Longhand(ref value)) => {
                    changes_font |= self.stage(id) == Stage::Font;
                    let behavior = self.environment.registry.behavior(id);
                    self.set(id, behavior.is_some_and(|it| it.inherited), value.clone());
                }
                _ => {}
            }
        }
        changes_font
    }

    pub(super) fn is_animated(&self, id: LonghandId) -> bool {
        self.animated.iter().any(|(key, _)| *key == Key::Longhand(id))
    }

    pub(super) fn animate_font(&self, font: &mut Font) {
        for entry in self.animated {
            match entry {
                (Key::Longhand(id), AnimationValue::Longhand(value)) if builtin::is_font(*id) => {
                    font.set_computed(*id, value.as_ref());
                }
                (Key::Longhand(id), AnimationValue::Longhand(value))
                    if self.stage(*id) == Stage::Font =>
                {
                    font.select(*id, value.as_ref());
                }
                _ => {}
            }
        }
    }
}

impl ComputedStyle {
    /// Sets an animated value that no other depends on.
    pub(crate) fn set_animated(&mut self, key: &Key, value: &AnimationValue, registry: &Registry) {
        let (&Key::Longhand(id), AnimationValue::Longhand(value)) = (key, value) else { return };
        if registry.behavior(id).is_some_and(|behavior| !behavior.inherited) {
            Arc::make_mut(&mut self.reset).set(id, value.clone());
        } else if self.inherited.values.get(id) != value.as_ref() {
            Arc::make_mut(&mut self.inherited).values.set(id, value.clone());
        }
    }
}

/// The computed value of a keyframe's longhand. `None` is the initial value.
pub(crate) fn longhand_value(
    behavior: &Behavior,
    specified: &Specified,
    element: &ComputeContext,
) -> Option<Value> {
    match Outcome::of(specified, behavior.inherited) {
        Outcome::Initial => None,
        Outcome::Inherit => element.parent?.value(element.id).cloned(),
        Outcome::Value(value) => behavior.compute(value, element),
    }
}

/// The same for the built-in font properties, whose values are in a [`Font`].
pub(crate) fn font_longhand_value(
    id: LonghandId,
    specified: &Specified,
    context: &StyleContext,
) -> Option<Value> {
    let parent = context.parent.map_or(&context.index.initial, |parent| &parent.inherited);
    let value = match Outcome::of(specified, true) {
        Outcome::Initial => return None,
        Outcome::Inherit => return parent.font.computed(id),
        Outcome::Value(value) => value,
    };
    let mut font = context.style.font().clone();
    if id == builtin::FONT_SIZE.id() {
        font.set_size(
            value.get(),
            &parent.font,
            &parent.context(context.viewport, context.measures_fonts),
        );
    } else if id == builtin::LINE_HEIGHT.id() {
        font.set_line_height(value.get(), &context.lengths());
    } else {
        font.set_family(value.get().cloned());
    }
    font.computed(id)
}
