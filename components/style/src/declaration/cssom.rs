//! [`CSSStyleDeclaration`](https://drafts.csswg.org/cssom/#css-declaration-blocks)

use cssparser::Parser;
use rustc_hash::FxHashMap;
use swivel_values::{ParseError, Property, SpecifiedValue};

use super::closing::closed;
use super::is_custom_name;
use super::supports::check_value;
use super::value::{Reading, priority};
use crate::properties::{Form, builtin};
use crate::syntax::{Parsed, before_priority, for_each_declaration, parse_text, rest};
use crate::{LonghandId, Registry};

#[derive(Clone, Debug, PartialEq)]
struct Entry {
    name: Box<str>,
    /// The value as the CSSOM serializes it.
    serialized: String,
    /// The value with all the digits it was given with.
    authored: String,
    important: bool,
    /// The other properties that it sets, each with its value where that can be written.
    longhands: Vec<(Box<str>, Option<String>)>,
}

/// A `CSSStyleDeclaration`, such as `element.style`.
///
/// The transform properties read back in their canonical form, and so do those that say how they are
/// [specified](crate::Definition::specified_as), from a shorthand too. Others are checked if the
/// [`Registry`] can, and read back as they were written. A shorthand stays one declaration until
/// one of its longhands is removed.
///
/// ```
/// use swivel_style::{DeclarationBlock, Registry};
///
/// let registry = Registry::new();
/// let mut style = DeclarationBlock::parse("-webkit-transform: ROTATE(0); scale: nonsense", &registry);
/// style.set("translate", "calc(1px + 2px) 0px", true, &registry)?;
/// assert_eq!(style.css_text(), "transform: rotate(0deg); translate: calc(3px) !important;");
/// # Ok::<(), swivel_style::values::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DeclarationBlock {
    entries: Vec<Entry>,
}

impl DeclarationBlock {
    /// Parses `cssText`, dropping what is invalid.
    pub fn parse(text: &str, registry: &Registry) -> Self {
        let mut entries: Vec<Option<Entry>> = Vec::new();
        let mut positions = FxHashMap::<Box<str>, usize>::default();
        for_each_declaration(&mut Parser::new(text), |name, input, _| {
            let Ok(entry) = Entry::parse_with_priority(name, input, registry) else { return };
            if let Some(&position) = positions.get(&entry.name)
                && entries[position]
                    .take_if(|earlier| entry.important || !earlier.important)
                    .is_none()
            {
                return;
            }
            positions.insert(entry.name.clone(), entries.len());
            entries.push(Some(entry));
        });
        Self { entries: entries.into_iter().flatten().collect() }
    }

    /// The value of a declaration, or the one that a shorthand gives this longhand.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.winner(name)?.1
    }

    /// `getPropertyValue`: like [`get`](Self::get), and a shorthand is put together from its
    /// longhands if it [can be](Registry::serialize_shorthand).
    pub fn property_value(&self, name: &str, registry: &Registry) -> Option<String> {
        let joined = registry.grammars(name).iter().find_map(|grammar| {
            let Form::Shorthand(Some(join)) = grammar.form else { return None };
            let parts =
                grammar.longhands.iter().map(|&id| self.winner(&registry.behavior(id)?.name));
            let parts = parts.collect::<Option<Vec<_>>>()?;
            let texts = parts
                .iter()
                .map(|(_, text)| text.map(str::to_owned))
                .collect::<Option<Vec<_>>>()?;
            let keywords =
                texts.iter().filter(|text| super::Keyword::parse(&mut Parser::new(text)).is_some());
            Some(match keywords.count() {
                _ if parts.iter().any(|(entry, _)| entry.important != parts[0].0.important) => None,
                0 => join(&texts),
                _ => texts.iter().all(|text| *text == texts[0]).then(|| texts[0].clone()),
            })
        });
        joined.unwrap_or_else(|| self.get(name).map(str::to_owned))
    }

    /// Whether `getPropertyPriority` gives `important`.
    pub fn is_important(&self, name: &str) -> bool {
        self.winner(name).is_some_and(|(entry, _)| entry.important)
    }

    /// `setProperty`. An empty value removes the property.
    ///
    /// # Errors
    ///
    /// If the value is invalid or the property unknown; the block is then unchanged.
    pub fn set(
        &mut self,
        name: &str,
        value: &str,
        important: bool,
        registry: &Registry,
    ) -> Result<(), ParseError> {
        if value.is_empty() {
            self.remove_property(name, registry);
            return Ok(());
        }
        let entry =
            Entry { important, ..parse_text(value, |input| Entry::parse(name, input, registry))? };
        self.entries.retain(|other| !entry.sets_longhand(&other.name));
        if !important {
            // An important shorthand would go on winning.
            self.split_shorthands_of(&entry.name, |shorthand| shorthand.important);
        }
        let overlaps = |later: &Entry| registry.overlap(&later.name, &entry.name);
        match self.position(name) {
            Some(position) if !self.entries[position + 1..].iter().any(overlaps) => {
                self.entries[position] = entry
            }
            _ => {
                self.entries.retain(|other| other.name != entry.name);
                self.entries.push(entry);
            }
        }
        Ok(())
    }

    /// Removes a declaration, and returns its value. A shorthand that sets the property gives way to
    /// its other longhands, if their values can be written.
    pub fn remove(&mut self, name: &str) -> Option<String> {
        self.split_shorthands_of(&canonical_name(name), |_| true);
        Some(self.entries.remove(self.position(name)?).serialized)
    }

    /// `removeProperty`: like [`remove`](Self::remove), and a shorthand takes its longhands with it.
    pub fn remove_property(&mut self, name: &str, registry: &Registry) -> Option<String> {
        let value = self.property_value(name, registry);
        self.remove(name);
        let ids = registry.grammars(name).iter().flat_map(|grammar| &*grammar.longhands);
        ids.filter_map(|&id| registry.behavior(id))
            .for_each(|longhand| _ = self.remove(&longhand.name));
        value
    }

    /// The names of the declared properties, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.entries.iter().map(|entry| &*entry.name)
    }

    /// `cssText`
    pub fn css_text(&self) -> String {
        self.join(|entry| &entry.serialized)
    }

    /// The declarations without the rounding of [`css_text`](Self::css_text): what a host should
    /// store as the style attribute.
    pub fn source_text(&self) -> String {
        self.join(Entry::exact_value)
    }

    /// The declaration that decides the property `name`, and the value that it gives it.
    fn winner(&self, name: &str) -> Option<(&Entry, Option<&str>)> {
        let name = canonical_name(name);
        let setters = self.entries.iter().filter_map(|entry| match entry.name == name {
            true => Some((entry, Some(&*entry.serialized))),
            false => entry
                .longhands
                .iter()
                .find(|(other, _)| *other == name)
                .map(|(_, text)| (entry, text.as_deref())),
        });
        setters.max_by_key(|(entry, _)| entry.important)
    }

    fn split_shorthands_of(&mut self, name: &str, is_wanted: impl Fn(&Entry) -> bool) {
        let splits = |entry: &Entry| {
            entry.sets_longhand(name)
                && is_wanted(entry)
                && entry.longhands.iter().all(|(_, text)| text.is_some())
        };
        while let Some(position) = self.entries.iter().position(splits) {
            let shorthand = &self.entries[position];
            let wins = |name: &str| {
                self.winner(name).is_some_and(|(entry, _)| std::ptr::eq(entry, shorthand))
            };
            let parts = shorthand.longhands.iter().filter(|(name, _)| wins(name)).filter_map(
                |(name, text)| {
                    let (name, text, important) =
                        (name.clone(), text.clone()?, shorthand.important);
                    Some(Entry {
                        name,
                        serialized: text.clone(),
                        authored: text,
                        important,
                        longhands: Vec::new(),
                    })
                },
            );
            let parts: Vec<_> = parts.collect();
            let after = self.entries.split_off(position).into_iter().skip(1);
            let is_kept = |entry: &Entry| parts.iter().all(|part| part.name != entry.name);
            self.entries.retain(is_kept);
            self.entries.extend(parts.iter().cloned().chain(after.filter(is_kept)));
        }
    }

    fn position(&self, name: &str) -> Option<usize> {
        let name = canonical_name(name);
        self.entries.iter().position(|entry| entry.name == name)
    }

    fn join(&self, value: fn(&Entry) -> &str) -> String {
        let declarations = self.entries.iter().map(|entry| {
            let mut name = String::new();
            _ = cssparser::serialize_identifier(&entry.name, &mut name);
            format!("{name}: {}{};", value(entry), if entry.important { " !important" } else { "" })
        });
        declarations.collect::<Vec<_>>().join(" ")
    }
}

fn canonical_name(name: &str) -> Box<str> {
    match Property::from_name(name) {
        Some(property) => property.name().into(),
        None if is_custom_name(name) => name.into(),
        None => name.to_ascii_lowercase().into(),
    }
}

impl Entry {
    /// The serialized value, unless that has lost digits.
    fn exact_value(&self) -> &str {
        let Some(property) = Property::from_name(&self.name) else { return &self.authored };
        let parse = |text| SpecifiedValue::parse_str(property, text).ok();
        match parse(&self.authored) {
            Some(value) if parse(&self.serialized).as_ref() != Some(&value) => &self.authored,
            _ => &self.serialized,
        }
    }

    fn parse_with_priority(name: &str, input: &mut Parser, registry: &Registry) -> Parsed<Self> {
        let entry = before_priority(input, |input| Self::parse(name, input, registry))?;
        Ok(Self { important: priority(input)?, ..entry })
    }

    fn parse(name: &str, input: &mut Parser, registry: &Registry) -> Parsed<Self> {
        let start = input.state();
        let mut longhands: Vec<(Box<str>, Option<String>)> = Vec::new();
        let keyword = check_value(name, input, registry, |grammar, reading| {
            for &id in &*grammar.longhands {
                let Some(behavior) = registry.behavior(id) else { continue };
                let text = specified_text(id, &reading, registry);
                match longhands.iter_mut().find(|(name, _)| **name == *behavior.name) {
                    Some((_, known)) => *known = text.or(known.take()),
                    None => longhands.push((Box::from(&*behavior.name), text)),
                }
            }
        })?;
        input.reset(&start);
        let (name, authored) = (canonical_name(name), closed(rest(input)));
        let own =
            longhands.extract_if(.., |(other, _)| *other == name).last().and_then(|(_, text)| text);
        let serialized = keyword.map(|keyword| keyword.name().to_owned()).or(own);
        let serialized = serialized.unwrap_or_else(|| authored.clone());
        Ok(Self { name, serialized, authored, important: false, longhands })
    }

    fn sets_longhand(&self, name: &str) -> bool {
        self.longhands.iter().any(|(longhand, _)| **longhand == *name)
    }
}

/// What a declaration gives the longhand `id`, if that can be written.
fn specified_text(id: LonghandId, reading: &Reading, registry: &Registry) -> Option<String> {
    let expansion = match reading {
        Reading::Keyword(keyword) => return Some(keyword.name().to_owned()),
        Reading::Values(expansion) => expansion,
        _ => return None,
    };
    let behavior = registry.behavior(id)?;
    match expansion.get(id) {
        None => behavior.animation.serialize(None).or_else(|| Some("initial".to_owned())),
        Some(value) if builtin::transform_property(id).is_some() => {
            value.get().map(SpecifiedValue::to_string)
        }
        Some(value) => behavior.write_specified.as_ref()?(value),
    }
}

impl Registry {
    /// Whether two properties may set the same longhand.
    fn overlap(&self, a: &str, b: &str) -> bool {
        let longhands = |name| self.grammars(name).iter().flat_map(|grammar| &*grammar.longhands);
        let is_prefix = |short: &str, long: &str| {
            long.strip_prefix(short).is_some_and(|end| end.starts_with('-'))
        };
        if self.grammars(a).is_empty() || self.grammars(b).is_empty() {
            is_prefix(a, b) || is_prefix(b, a)
        } else {
            longhands(a).any(|id| longhands(b).any(|other| id == other))
        }
    }
}
