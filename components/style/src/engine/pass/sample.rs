//! Applies the animations of one target at the time on the clock.

use std::sync::Arc;

use smallvec::SmallVec;
use swivel_values::{Size, Transforms};

use crate::animation::{AnimationStack, AnimationValue, Priority, Sample};
use crate::cascade::{Attached, Cascade, Environment, MatchedRules, candidates};
use crate::declaration::Key;
use crate::engine::animated::Animated;
use crate::engine::containers::hand_down;
use crate::properties::builtin;
use crate::smil::{Sandwich, Timeline};
use crate::{ComputedStyle, Target, Tree};

type Values = SmallVec<[(Key, AnimationValue); 2]>;

pub(super) struct Sampler<'a, 'e> {
    pub(super) tree: &'a dyn Tree,
    pub(super) environment: &'a mut Environment<'e>,
    pub(super) target: Target,
    pub(super) rules: &'a MatchedRules,
    pub(super) parent: Option<&'a ComputedStyle>,
    /// Its size, if it is a query container.
    pub(super) container: Option<Size>,
    pub(super) stack: Option<&'a mut AnimationStack>,
    pub(super) timeline: &'a Timeline,
    pub(super) now: f64,
}

impl Sampler<'_, '_> {
    /// The animated style. The animated attributes go into `animated`.
    pub(super) fn sample(mut self, animated: &mut Arc<Animated>) -> Arc<ComputedStyle> {
        let (element, timeline) = (self.target.element(), self.timeline);
        let smil = if self.target.pseudo().is_none() { timeline.of_target(element) } else { &[] };
        let sandwich = Sandwich::at(smil, self.now);
        let mut values = Values::new();
        let mut varied = None;
        for (priority, next) in
            [(Priority::Custom, Priority::Font), (Priority::Font, Priority::Normal)]
        {
            if self.stack.as_ref().is_some_and(|stack| stack.has_tracks_of(priority))
                || smil.iter().any(|animation| animation.priority() == Some(priority))
            {
                let style = varied.as_ref().unwrap_or(&*animated.base);
                self.apply(
                    priority,
                    style,
                    animated,
                    &sandwich,
                    &mut Transforms::default(),
                    &mut values,
                );
                let style = varied.insert(self.cascade(&values));
                if let Some(stack) = &mut self.stack {
                    stack.compute_tracks(&self.environment.style_context(style, self.parent), next);
                }
            }
        }

        let base = &animated.base;
        let style = varied.as_ref().unwrap_or(base);
        let mut transforms = style.transforms.clone();
        if varied.is_some() {
            // As in Chromium and Firefox, the underlying value of an animated transform ignores
            // animated fonts and custom properties, so it is taken from the base style.
            let in_effect = self.stack.iter().flat_map(|stack| stack.in_effect());
            for property in in_effect.flat_map(|animation| animation.properties()) {
                if !base.important.contains(property) {
                    transforms.set(base.transforms.get(property));
                }
            }
        }
        let known = values.len();
        self.apply(Priority::Normal, style, animated, &sandwich, &mut transforms, &mut values);
        let mut style = self.finish(varied, animated, transforms, &values, known);
        if let Some(motion) = sandwich.motion() {
            Arc::make_mut(&mut style).animate_motion = Some(motion);
        }

        if smil.iter().any(|animation| animation.attribute().is_some())
            || !animated.attributes.is_empty()
        {
            let lengths =
                style.lengths(self.environment.device.viewport(), sandwich.uses_font_metrics());
            let attributes = sandwich.attributes(self.tree, element, &lengths);
            if attributes != animated.attributes {
                *animated = Arc::new(animated.with_attributes(attributes));
            }
        }
        style
    }

    /// Adds the values of one priority, computed against `style`. SMIL lies beneath CSS.
    fn apply(
        &mut self,
        priority: Priority,
        style: &ComputedStyle,
        Animated { base, important, .. }: &Animated,
        sandwich: &Sandwich,
        transforms: &mut Transforms,
        values: &mut Values,
    ) {
        let (mut context, known) =
            (self.environment.style_context(style, self.parent), values.len());
        context.measures_fonts = sandwich.uses_font_metrics();
        let mut sample = Sample { priority, context, base, important, transforms, values };
        sandwich.apply(&mut sample);
        if let Some(stack) = &mut self.stack {
            stack.apply(&mut sample);
        }
        for (key, value) in &mut values[known..] {
            if let Some(property) = context.property(key) {
                property.clamp(value);
            }
        }
    }

    /// The style with `transforms` and `values`, of which `varied` already has the first `known`.
    fn finish(
        &mut self,
        varied: Option<ComputedStyle>,
        animated: &Animated,
        transforms: Transforms,
        values: &Values,
        known: usize,
    ) -> Arc<ComputedStyle> {
        let (base, fresh) = (&animated.base, &values[known..]);
        if varied.is_none() && fresh.is_empty() && transforms == base.transforms {
            return Arc::clone(base);
        }
        // A host's properties can be computed only from other properties of the host, so animating
        // built-in ones needs no new cascade.
        let is_hosts =
            |(key, _): &(Key, _)| matches!(*key, Key::Longhand(id) if !builtin::is_built_in(id));
        let mut style = if animated.has_dependents && fresh.iter().any(is_hosts) {
            self.cascade(values)
        } else {
            let mut style = varied.unwrap_or_else(|| ComputedStyle::clone(base));
            fresh
                .iter()
                .for_each(|(key, value)| style.set_animated(key, value, self.environment.registry));
            style
        };
        style.set_transforms(transforms);
        if !fresh.is_empty() {
            style.update_causes();
        }
        Arc::new(style)
    }

    fn cascade(&mut self, values: &Values) -> ComputedStyle {
        let attached = match self.target.pseudo() {
            None => Attached::parse(
                self.tree,
                self.target.element(),
                self.environment.registry,
                &mut Vec::new(),
            ),
            Some(_) => Attached::default(),
        };
        let style = Cascade::run_animated(
            self.environment,
            &candidates(self.rules, &attached),
            self.parent,
            values,
        );
        self.container.into_iter().fold(style, hand_down)
    }
}
