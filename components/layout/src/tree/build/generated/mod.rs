//! The content that style adds: `::before` and `::after`, with their counters and quotes.
//!
//! <https://drafts.csswg.org/css-content-3/#content-property>

mod counter_styles;
mod counters;
mod first_letter;
mod marker;

use swivel_properties::generated::{Content, ContentItem, Quote};
use swivel_style::{ComputedStyle, Display, ElementId, Pseudo, Target};

use super::{Builder, Frame, Holder};
use crate::inline::Marker;
use crate::tree::Child;
use counters::{Counters, LIST_ITEM};

/// What generated content remembers during the walk of the tree.
#[derive(Default)]
pub(super) struct Generator {
    counters: Counters,
    quote_depth: usize,
    first_letters: first_letter::FirstLetters,
    /// The outside markers of the list items that are still open.
    markers: Vec<Marker>,
}

impl<'a> Builder<'a> {
    pub(super) fn generate(&mut self, parent: &Frame<'a>, pseudo: Pseudo) -> Option<()> {
        if matches!(parent.holder, Holder::Svg(_)) {
            return None;
        }
        let target = Target::new(parent.target.element(), Some(pseudo));
        let computed = self.engine.style(target)?;
        let frame = self.enter(target, parent)?;
        if let Content::Items(items) = self.properties.generated.content.get(computed) {
            let text = self.generated_text(&items, computed, &frame);
            self.text(text, &frame);
        }
        self.leave(&frame);
        Some(())
    }

    fn generated_text(
        &mut self,
        items: &[ContentItem],
        computed: &ComputedStyle,
        frame: &Frame,
    ) -> String {
        let mut text = String::new();
        for item in items {
            match item {
                ContentItem::Text(own) => text += own,
                ContentItem::Attribute { name, fallback, .. } => {
                    let element = frame.target.element();
                    let name =
                        if self.dom.is_html(element) { &name.to_ascii_lowercase() } else { name };
                    text += self.dom.attribute(element, name).unwrap_or(fallback);
                }
                ContentItem::Counter { name, separator, style, .. } => {
                    let mut values: Vec<_> = self.generator.counters.values(name).collect();
                    if separator.is_none() || values.is_empty() {
                        values = vec![self.generator.counters.value(name)];
                    }
                    let written: Vec<_> =
                        values.into_iter().map(|it| self.write_counter(it, style)).collect();
                    text += &written.join(separator.as_deref().unwrap_or_default());
                }
                ContentItem::Quote(quote) => text.extend(self.quote(*quote, computed, frame)),
                _ => self.children.push(Child::Unsupported("an image in content")),
            }
        }
        text
    }

    fn write_counter(&mut self, value: i32, style: &str) -> String {
        counter_styles::format(value, style).unwrap_or_else(|| {
            self.children.push(Child::Unsupported("@counter-style"));
            value.to_string()
        })
    }

    /// <https://drafts.csswg.org/css-content-3/#quote-values>
    fn quote(&mut self, quote: Quote, computed: &ComputedStyle, frame: &Frame) -> Option<String> {
        let (depth, closes) =
            (self.generator.quote_depth, matches!(quote, Quote::Close | Quote::NoClose));
        let level = if closes { depth.checked_sub(1)? } else { depth };
        self.generator.quote_depth = if closes { level } else { level + 1 };
        if matches!(quote, Quote::NoOpen | Quote::NoClose) {
            return None;
        }
        Some(match self.properties.generated.quotes.get(computed) {
            Some(pairs) => pairs.get(level).or(pairs.last())?[usize::from(closes)].clone(),
            None => {
                let marks = counter_styles::quotes(self.grouper.tree[frame.style].text.language());
                marks[2 * level.min(1) + usize::from(closes)].into()
            }
        })
    }

    /// Resets, increments and sets the counters of something that has a box.
    pub(super) fn count(&mut self, target: Target, computed: &ComputedStyle, depth: usize) {
        let keys = &self.properties.generated;
        let [resets, increments, sets] =
            [keys.counter_reset, keys.counter_increment, keys.counter_set]
                .map(|key| key.declared(computed).map_or(&[][..], |changes| changes));
        let element = Some(target.element()).filter(|_| target.pseudo().is_none());
        let list = element.and_then(|element| self.list_start(element));
        let value =
            element.filter(|&it| self.is_named(it, "li")).and_then(|it| self.integer(it, "value"));

        let counters = &mut self.generator.counters;
        counters.visit(depth);
        list.inspect(|&(before_first, is_reversed)| {
            counters.reset(LIST_ITEM, before_first, is_reversed)
        });
        resets.iter().for_each(|reset| counters.reset(&reset.name, reset.value, false));
        increments
            .iter()
            .for_each(|increment| counters.increment(&increment.name, increment.value));
        let is_item = self.engine.effects(target).display() == Display::ListItem;
        if is_item && increments.iter().all(|increment| increment.name != LIST_ITEM) {
            counters.count_list_item();
        }
        value.inspect(|&value| counters.set(LIST_ITEM, value));
        sets.iter().for_each(|set| counters.set(&set.name, set.value));
    }

    /// For an HTML list, the number before its first, and whether it counts down.
    ///
    /// <https://html.spec.whatwg.org/multipage/grouping-content.html#concept-ol-start>
    fn list_start(&self, element: ElementId) -> Option<(i32, bool)> {
        match self.dom.local_name(element) {
            "ol" if self.dom.attribute(element, "reversed").is_some() => {
                let items = self.dom.children(element).filter(|&child| self.is_named(child, "li"));
                let start = self.integer(element, "start").unwrap_or_else(|| items.count() as i32);
                Some((start.saturating_add(1), true))
            }
            "ol" => Some((self.integer(element, "start").unwrap_or(1).saturating_sub(1), false)),
            "dir" | "menu" | "ul" => Some((0, false)),
            _ => None,
        }
    }

    fn integer(&self, element: ElementId, attribute: &str) -> Option<i32> {
        self.dom.attribute(element, attribute)?.trim_ascii().parse().ok()
    }
}
