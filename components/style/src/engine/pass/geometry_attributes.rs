//! The attributes that stand for SVG's [geometry properties](https://svgwg.org/svg2-draft/geometry.html).
//!
//! They differ on every shape and would keep shapes from sharing a style, so they are not cascaded:
//! the host reads one where the style has no value. But an animation of `r` must start from the
//! attribute `r`. Just for the properties that are animated, the attribute is put into the style.

use std::sync::Arc;

use super::Pass;
use crate::animation::{AnimationStack, AnimationValue, StyleContext, declared_in};
use crate::declaration::{BlockBuilder, Key, Lengths, Source};
use crate::properties::Value;
use crate::{ComputedStyle, LonghandId, Target, namespace};

#[derive(Default)]
pub(super) struct GeometryAttributes(Vec<(LonghandId, Value)>);

impl GeometryAttributes {
    /// Gives `style` the values that it does not declare.
    pub(super) fn fill(&self, style: &mut Arc<ComputedStyle>) {
        for (id, value) in &self.0 {
            if style.value(*id).is_none() {
                Arc::make_mut(&mut Arc::make_mut(style).reset).set(*id, Some(value.clone()));
            }
        }
    }
}

impl Pass<'_> {
    pub(super) fn geometry_attributes(
        &self,
        target: Target,
        context: &StyleContext,
        stack: &AnimationStack,
    ) -> GeometryAttributes {
        let (element, mut found) = (target.element(), GeometryAttributes::default());
        if target.pseudo().is_some() || self.tree.namespace(element) != namespace::SVG {
            return found;
        }
        for &name in names(self.tree.local_name(element)) {
            // A value in the style would hide what SMIL makes of the attribute.
            let mut smil = self.animations.timeline.of_target(element).iter();
            let Some(text) = (self.tree.attribute(element, name))
                .filter(|_| !smil.any(|animation| animation.attribute() == Some(name)))
            else {
                continue;
            };
            let ids = context.registry.longhands_named(name);
            for id in ids.filter(|&id| stack.may_animate(id, context)) {
                found.0.extend(compute(id, name, text, context).map(|value| (id, value)));
            }
        }
        found
    }
}

fn names(local_name: &str) -> &'static [&'static str] {
    match local_name {
        "circle" => &["cx", "cy", "r"],
        "ellipse" => &["cx", "cy", "rx", "ry"],
        "rect" => &["x", "y", "width", "height", "rx", "ry"],
        "image" | "foreignObject" => &["x", "y", "width", "height"],
        "use" => &["x", "y"],
        "path" => &["d"],
        _ => &[],
    }
}

fn compute(id: LonghandId, name: &str, text: &str, context: &StyleContext) -> Option<Value> {
    let mut css = String::new();
    if name == "d" {
        css.push_str("path(");
        cssparser::serialize_string(text, &mut css).ok()?;
    } else {
        css.push_str(text.trim_ascii());
        css.extend(css.ends_with(|last: char| last.is_ascii_digit()).then_some("px"));
    }
    let source = Arc::new(Source::loose(&css));
    let mut builder = BlockBuilder::new(context.registry, source, Lengths::Strict);
    builder.read_whole_value(name);
    let (block, key) = (builder.finish_silently(), Key::Longhand(id));
    match context.property(&key)?.compute(&key, declared_in(&block, &key)?, context) {
        AnimationValue::Longhand(value) => value,
        _ => None,
    }
}
