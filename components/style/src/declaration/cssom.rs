//! The CSSOM's view of declarations: `element.style` and `CSS.supports`.

use cssparser::{Parser, Token};
use rustc_hash::FxHashMap;
use swivel_values::{ParseError, Property, SpecifiedValue};

use super::builder::{Reading, priority, read_value};
use super::template::is_custom_name;
use super::{Keyword, Lengths, Template};
use crate::properties::builtin;
use crate::syntax::{Parsed, before_priority, for_each_declaration, invalid, parse_text, rest};
use crate::{ParseContext, Registry};

#[derive(Clone, Debug, PartialEq)]
struct Entry {
    name: Box<str>,
    /// The value as the CSSOM serializes it.
    serialized: String,
    /// The value with all the digits it was given with.
    authored: String,
    important: bool,
}

/// A `CSSStyleDeclaration`, such as `element.style`.
///
/// The transform properties read back in their canonical form. Other properties are checked if the
/// [`Registry`] can, and read back as they were written; their shorthands are not split.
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

    /// `getPropertyValue`
    pub fn get(&self, name: &str) -> Option<&str> {
        let name = canonical_name(name);
        let by_all = |entry: &Entry| &*entry.name == "all" && Property::from_name(&name).is_some();
        let setters = self.entries.iter().filter(|entry| entry.name == name || by_all(entry));
        setters.max_by_key(|entry| entry.important).map(|entry| &*entry.serialized)
    }

    /// Whether `getPropertyPriority` gives `important`.
    pub fn is_important(&self, name: &str) -> bool {
        self.position(name).is_some_and(|position| self.entries[position].important)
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
            self.remove(name);
            return Ok(());
        }
        let entry =
            Entry { important, ..parse_text(value, |input| Entry::parse(name, input, registry))? };
        let overlaps = |later: &Entry| registry.overlap(&later.name, &entry.name);
        match self.position(name) {
            Some(position) if !self.entries[position + 1..].iter().any(overlaps) => {
                self.entries[position] = entry
            }
            _ => {
                self.remove(name);
                self.entries.push(entry);
            }
        }
        Ok(())
    }

    /// `removeProperty`, which returns the old value.
    pub fn remove(&mut self, name: &str) -> Option<String> {
        Some(self.entries.remove(self.position(name)?).serialized)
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
        let parse = |text| SpecifiedValue::parse_str(Property::from_name(&self.name)?, text).ok();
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
        let canonical = check_value(name, input, registry)?;
        input.reset(&start);
        let authored = closed(rest(input));
        let serialized = canonical.unwrap_or_else(|| authored.clone());
        Ok(Self { name: canonical_name(name), serialized, authored, important: false })
    }
}

/// Checks the rest of `input` as a value of `name`, and returns its canonical form if it has one.
fn check_value(name: &str, input: &mut Parser, registry: &Registry) -> Parsed<Option<String>> {
    if registry.vetoes(name, input) {
        return invalid(input, "the host does not support this value");
    }
    let start = input.state();
    let mut rejection = None;
    for grammar in registry.grammars(name) {
        match read_value(grammar, input, Lengths::Strict, &ParseContext::default()) {
            Ok(Reading::Keyword(keyword)) => return Ok(Some(keyword.name().to_owned())),
            Ok(Reading::References(_)) => return Ok(None),
            Ok(Reading::Values(expansion)) => {
                let ours = Property::from_name(name)
                    .and_then(|property| expansion.get(builtin::transform_id(property)));
                if let Some(value) = ours.and_then(|value| value.get::<SpecifiedValue>()) {
                    return Ok(Some(value.to_string()));
                }
                input.reset(&start);
                return Template::parse(input).map(|_| None);
            }
            Err(error) => rejection = Some(error),
        }
        input.reset(&start);
    }
    if let Some(error) = rejection {
        return Err(error);
    }
    let keyword = Keyword::parse(input);
    input.reset(&start);
    let has_references = Template::parse(input)?.references().next().is_some();
    // A value with `var()` is valid for any property that exists.
    let value =
        if has_references { "initial" } else { input.slice_from(start.position()).trim_ascii() };
    if is_custom_name(name) || !value.is_empty() && registry.host_supports(name, value) {
        Ok(keyword.map(|keyword| keyword.name().to_owned()))
    } else {
        invalid(input, "unknown property or value")
    }
}

/// `text` with whatever its end left open closed, so that other declarations can follow it.
fn closed(text: &str) -> String {
    const CLOSERS: [&str; 7] = [")", "]", "}", "\"", "'", "*/", "\u{fffd}"];
    let mut text = text.to_owned();
    while let Some(depth) = open_depth(&text) {
        let closes = |closer: &&str| {
            open_depth(&format!("{text}{closer}")).is_none_or(|after| after < depth)
        };
        let Some(closer) = CLOSERS.into_iter().find(closes) else { break };
        text.push_str(closer);
    }
    text
}

/// How deep in blocks, strings and comments the end of `text` is, unless it is in none.
fn open_depth(text: &str) -> Option<usize> {
    fn depth_of_last_semicolon(input: &mut Parser, end: usize) -> Option<usize> {
        loop {
            let token = input.next_including_whitespace_and_comments().ok()?.clone();
            let depth = match token {
                Token::Function(_)
                | Token::ParenthesisBlock
                | Token::SquareBracketBlock
                | Token::CurlyBracketBlock => {
                    let inner = input.parse_nested_block(|input| {
                        Ok::<_, cssparser::ParseError<()>>(depth_of_last_semicolon(input, end))
                    });
                    inner.ok().flatten().map(|depth| depth + 1)
                }
                _ => (input.position().byte_index() == end)
                    .then_some(usize::from(token != Token::Semicolon)),
            };
            if depth.is_some() {
                return depth;
            }
        }
    }
    let probe = format!("{text};");
    depth_of_last_semicolon(&mut Parser::new(&probe), probe.len()).filter(|&depth| depth > 0)
}

impl Registry {
    /// `CSS.supports(name, value)`
    pub fn supports(&self, name: &str, value: &str) -> bool {
        check_value(name, &mut Parser::new(value), self).is_ok()
    }

    /// `CSS.supports(condition)`, for anything that `@supports` takes and for a bare declaration.
    pub fn supports_condition(&self, condition: &str) -> bool {
        crate::sheet::supports_text(condition, self)
    }

    /// Whether the rest of `input` is a supported declaration.
    pub(crate) fn supports_declaration(&self, input: &mut Parser) -> bool {
        let Ok(name) = input.expect_ident_cloned() else { return false };
        input.expect_colon().is_ok()
            && before_priority(input, |input| check_value(&name, input, self)).is_ok()
            && priority(input).is_ok()
    }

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
