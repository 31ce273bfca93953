//! Reads the attributes of one animation element, and reports what is wrong with them.

use std::fmt::{self, Display};

use cssparser::SourceLocation;

use crate::diagnostic::{Place, quoted};
use crate::tree::attribute_in;
use crate::{Diagnostic, DiagnosticKind, ElementId, Tree, namespace};

/// The animation has no effect, and a diagnostic says why.
pub(super) struct Ignored;

pub(super) struct Attributes<'tree, 'report> {
    pub(super) tree: &'tree dyn Tree,
    pub(super) element: ElementId,
    pub(super) diagnostics: &'report mut Vec<Diagnostic>,
}

/// All of an attribute's value, or one item of a list in it.
#[derive(Clone, Copy)]
pub(super) struct Item<'tree> {
    pub(super) attribute: &'static str,
    pub(super) text: &'tree str,
    place: Place,
}

impl<'tree> Attributes<'tree, '_> {
    pub(super) fn get(&self, attribute: &'static str) -> Option<Item<'tree>> {
        let value = self.tree.attribute(self.element, attribute);
        value.map(|value| Item { attribute, text: value.trim_ascii(), place: Place::START })
    }

    pub(super) fn href(&self) -> Option<Item<'tree>> {
        self.get("href").or_else(|| {
            let value = attribute_in(self.tree, self.element, namespace::XLINK, "href")?;
            Some(Item { attribute: "href", text: value.trim_ascii(), place: Place::START })
        })
    }

    /// The items between semicolons, of which there is at least one. A last semicolon is allowed.
    pub(super) fn items(&self, attribute: &'static str) -> Option<Vec<Item<'tree>>> {
        let value = self.tree.attribute(self.element, attribute)?.trim_ascii_end();
        let mut place = Place::START;
        let items = value.strip_suffix(';').unwrap_or(value).split(';').map(|spaced| {
            let indent = &spaced[..spaced.len() - spaced.trim_ascii_start().len()];
            let item = Item { attribute, text: spaced.trim_ascii(), place: after(place, indent) };
            place = after(after(place, spaced), ";");
            item
        });
        Some(items.collect())
    }

    /// Parses all of `items`, or rejects the animation for the first that is not `expected`.
    pub(super) fn parse_all<T>(
        &mut self,
        items: &[Item],
        expected: impl Display,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Vec<T>, Ignored> {
        let parse =
            |&item: &Item| parse(item.text).ok_or_else(|| self.reject_item(item, &expected));
        // `collect` would make room for at least four.
        let mut values = Vec::with_capacity(items.len());
        for value in items.iter().map(parse) {
            values.push(value?);
        }
        Ok(values)
    }

    /// The value of a keyword attribute. Any other word rejects the animation.
    pub(super) fn keyword<T: Copy>(
        &mut self,
        attribute: &'static str,
        table: &[(&str, T)],
    ) -> Result<Option<T>, Ignored> {
        let Some(item) = self.get(attribute) else { return Ok(None) };
        lookup(item.text, table).map(Some).ok_or_else(|| self.reject_item(item, one_of(table)))
    }

    /// Like [`keyword`](Self::keyword), but any other word is only skipped.
    pub(super) fn keyword_or_skip<T: Copy>(
        &mut self,
        attribute: &'static str,
        table: &[(&str, T)],
    ) -> Option<T> {
        self.parse_or_skip(self.get(attribute)?, one_of(table), |text| lookup(text, table))
    }

    /// Parses `item`. If it is not `expected`, the animation goes on without it, as in browsers.
    pub(super) fn parse_or_skip<T>(
        &mut self,
        item: Item,
        expected: impl Display,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Option<T> {
        let value = parse(item.text);
        if value.is_none() {
            let message = format!("ignored {}: expected {expected}", quoted(item.text));
            self.report(DiagnosticKind::Invalid, item, message);
        }
        value
    }

    pub(super) fn reject_item(&mut self, item: Item, expected: impl Display) -> Ignored {
        self.reject_at(item, &format!("expected {expected}, found {}", quoted(item.text)))
    }

    pub(super) fn reject(&mut self, attribute: &'static str, reason: &str) -> Ignored {
        self.reject_at(Item::start_of(attribute), reason)
    }

    fn reject_at(&mut self, item: Item, reason: &str) -> Ignored {
        self.report(DiagnosticKind::Invalid, item, format!("ignored the animation: {reason}"));
        Ignored
    }

    pub(super) fn report(&mut self, kind: DiagnosticKind, item: Item, message: String) {
        let diagnostic = Diagnostic::new(kind, message, item.place);
        self.diagnostics.push(diagnostic.in_attribute(self.element, item.attribute));
    }
}

impl Item<'_> {
    pub(super) fn start_of(attribute: &'static str) -> Self {
        Self { attribute, text: "", place: Place::START }
    }
}

/// Unlike those of CSS, these keywords are case-sensitive.
fn lookup<T: Copy>(text: &str, table: &[(&str, T)]) -> Option<T> {
    table.iter().find_map(|&(keyword, value)| (keyword == text).then_some(value))
}

/// The keywords of `table`, for a message.
fn one_of<T>(table: &[(&str, T)]) -> impl Display {
    let keywords = || table.iter().map(|&(keyword, _)| keyword).collect::<Vec<_>>();
    fmt::from_fn(move |f| f.write_str(&keywords().join(" or ")))
}

/// The place that follows `text`, which begins at `start`.
fn after(start: Place, text: &str) -> Place {
    let last_line = text.rsplit('\n').next().unwrap_or_default();
    let [line, width] = [text.matches('\n').count(), last_line.encode_utf16().count()];
    start.advanced_to(SourceLocation { line: line as u32, column: width as u32 + 1 })
}
