//! Reading any property as text, by its name.

use swivel_values::Context;

use super::grammars::Form;
use super::{ComputeContext, Grammar, LonghandId, Registry, builtin};
use crate::ComputedStyle;

impl Registry {
    /// The value of the property `name` as `getComputedStyle` gives it for an element without a
    /// box: percentages and `auto` stay. [`Geometry::resolved`](crate::geometry::Geometry::resolved)
    /// has the transform properties of one with a box.
    ///
    /// It is `None` for a property that is not registered, or does not say how it is
    /// [serialized](crate::Definition::serialized_by) and what its
    /// [initial](crate::Definition::initial) value is.
    ///
    /// ```
    /// use swivel_style::{ComputedStyle, Registry};
    ///
    /// fn describe(style: &ComputedStyle, registry: &Registry) -> Option<String> {
    ///     Some(format!("opacity: {}", registry.computed_value(style, "opacity")?))
    /// }
    /// ```
    pub fn computed_value(&self, style: &ComputedStyle, name: &str) -> Option<String> {
        if name.starts_with("--") {
            return style.custom_property(name).map(|text| text.replace("/**/", ""));
        }
        // A host that registers a built-in name again knows more of its values.
        self.grammars(name).iter().rev().find_map(|grammar| self.grammar_text(grammar, style))
    }

    /// Whether `name` is that of a longhand or a shorthand here, so that its declarations are kept.
    pub fn is_registered(&self, name: &str) -> bool {
        !self.grammars(name).is_empty()
    }

    /// The names of the longhands, in the order of their registration. A name may come twice.
    pub fn longhand_names(&self) -> impl Iterator<Item = &str> {
        self.behaviors.iter().map(|behavior| &*behavior.name)
    }

    fn grammar_text(&self, grammar: &Grammar, style: &ComputedStyle) -> Option<String> {
        let mut texts = grammar.longhands.iter().map(|&id| self.longhand_text(id, style));
        match grammar.form {
            Form::Longhand => texts.next()?,
            Form::Shorthand(join) => join?(&texts.collect::<Option<Vec<_>>>()?),
        }
    }

    fn longhand_text(&self, id: LonghandId, style: &ComputedStyle) -> Option<String> {
        if let Some(property) = builtin::transform_property(id) {
            return Some(style.transforms.resolved(property, None));
        }
        if builtin::is_font(id) {
            return self.behavior(id)?.animation.serialize(style.font().computed(id).as_ref());
        }
        let lengths = Context::default();
        let id = self.physical(&ComputeContext::after_cascade(self, id, &lengths, style, None));
        let behavior = self.behavior(id)?;
        let text = match &behavior.resolve {
            Some(resolve) => resolve(style.value(id), style),
            None => behavior.animation.serialize(style.value(id)),
        }?;
        let is_zoomed = style.zoom() != 1.0 && style.value(id).is_some();
        Some(if is_zoomed { super::zoom::unzoomed(&text, style.zoom()) } else { text })
    }
}
