//! Finds the host's at-rules in the sheets.

use super::{Rule, media_matches};
use crate::{AtRule, Device, Engine, PropertyValue, Stylesheet};

impl Stylesheet {
    /// The rules of a kind that the host [registered](crate::Registry::add_at_rule), in source order
    /// and with those of imports, as far as their media queries match on `device`.
    pub fn at_rules<T: PropertyValue>(&self, key: AtRule<T>, device: &Device) -> Vec<&T> {
        let mut found = Vec::new();
        collect(self.rules(), key, device, &mut found);
        found
    }
}

fn collect<'a, T: PropertyValue>(
    rules: &'a [Rule],
    key: AtRule<T>,
    device: &Device,
    found: &mut Vec<&'a T>,
) {
    for rule in rules {
        match rule {
            Rule::Host(id, value) if *id == key.id => found.extend(value.get::<T>()),
            Rule::Layer(_, rules) | Rule::Container(_, rules) | Rule::Scope(_, rules) => {
                collect(rules, key, device, found)
            }
            Rule::Media(media, rules) => {
                // Few queries hold such a rule, so only those are evaluated.
                let before = found.len();
                collect(rules, key, device, found);
                if found.len() > before && !media_matches(media, device) {
                    found.truncate(before);
                }
            }
            _ => {}
        }
    }
}

impl Engine {
    /// The [at-rules](Stylesheet::at_rules) of all sheets. This needs no restyle, so fonts can be
    /// loaded before the first one measures them.
    pub fn at_rules<T: PropertyValue>(&self, key: AtRule<T>) -> Vec<&T> {
        self.sheets().iter().flat_map(|sheet| sheet.at_rules(key, self.device())).collect()
    }
}
