//! Names elements, and quotes the source with its place.

use std::fmt;
use std::path::{Path, PathBuf};

use swivel_style::{ElementId, Fate, Origin, Pseudo, Target, TracedDeclaration};

use super::Explainer;

/// A place in a file.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Location {
    /// `None` in a document that was parsed from a text.
    pub file: Option<PathBuf>,
    /// From 1.
    pub line: u32,
    /// From 1. It is known in sheets that are files of their own.
    pub column: Option<u32>,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.file {
            Some(file) => write!(f, "{}:{}", file.display(), self.line)?,
            None => write!(f, "line {}", self.line)?,
        }
        self.column.map_or(Ok(()), |column| write!(f, ":{column}"))
    }
}

/// An element or pseudo-element, as a reader would find it.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Subject {
    /// Which one it is.
    pub target: Target,
    /// Such as `div#menu`, `li:nth-child(2)` or `a.button::after`. No sibling has the same.
    pub label: String,
    /// Its start tag, unless it was made after loading.
    pub location: Option<Location>,
}

/// A declaration, attribute or animation element, as it stands in the source.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Citation {
    /// Such as `rotate: 45deg` or `transform="scale(2)"`.
    pub text: String,
    /// Where it stands. The browser's defaults stand nowhere.
    pub location: Option<Location>,
    /// What it is part of: a selector, `style attribute`, `attribute`, `element` or
    /// `browser default`.
    pub context: String,
}

impl Explainer<'_> {
    pub(super) fn subject(&self, target: impl Into<Target>) -> Subject {
        let target = target.into();
        let location = self.on_line(self.dom.line(target.element()));
        Subject { target, label: self.label(target), location }
    }

    /// A label with its line, since cousins may share a label.
    pub(super) fn name(&self, target: impl Into<Target>) -> String {
        let target = target.into();
        match self.dom.line(target.element()) {
            0 => self.label(target),
            line => format!("{} (line {line})", self.label(target)),
        }
    }

    fn label(&self, target: Target) -> String {
        let suffix = match target.pseudo() {
            None => "",
            Some(Pseudo::Before) => "::before",
            Some(_) => "::after",
        };
        self.labels.of(self.dom, target.element()) + suffix
    }

    pub(super) fn cite(&self, target: Target, traced: &TracedDeclaration) -> Citation {
        let (text, place) = (traced.text(), (traced.line(), traced.column()));
        match traced.attribute() {
            Some("style") => Citation {
                text: text.to_owned(),
                location: self.in_attribute(target.element(), "style", place),
                context: "style attribute".into(),
            },
            Some(name) => self.attribute_citation(target.element(), name, text, place),
            None if traced.origin() == Origin::UserAgent => Citation {
                text: text.to_owned(),
                location: None,
                context: "browser default".into(),
            },
            None => Citation {
                text: text.to_owned(),
                location: Some(self.in_sheet(traced)),
                context: traced.selector().unwrap_or_default().to_owned(),
            },
        }
    }

    /// The declaration that gives any cascaded property its value.
    pub(super) fn cite_winner(&self, target: impl Into<Target>, name: &str) -> Option<Citation> {
        let target = target.into();
        let traced = self.engine.trace(self.dom, target, name);
        let winner = traced.iter().find(|each| has_won(each.fate()))?;
        Some(self.cite(target, winner))
    }

    pub(super) fn cite_attribute(&self, element: ElementId, name: &str) -> Option<Citation> {
        Some(self.attribute_citation(element, name, self.dom.attribute(element, name)?, (1, 1)))
    }

    pub(super) fn cite_element(&self, element: ElementId) -> Citation {
        let attributes = self.dom.attributes(element).filter(|each| each.name() != "attributeName");
        let attributes: String =
            attributes.map(|each| format!(" {}=\"{}\"", each.name(), each.value())).collect();
        Citation {
            text: format!("<{}{attributes}>", self.dom.local_name(element)),
            location: self.on_line(self.dom.line(element)),
            context: "element".into(),
        }
    }

    fn attribute_citation(
        &self,
        element: ElementId,
        name: &str,
        value: &str,
        place: (u32, u32),
    ) -> Citation {
        Citation {
            text: format!("{name}=\"{value}\""),
            location: self.in_attribute(element, name, place),
            context: "attribute".into(),
        }
    }

    fn in_sheet(&self, traced: &TracedDeclaration) -> Location {
        let file = traced.url().map(PathBuf::from);
        // The column at which a `style` element's text begins is not kept.
        let column = (file.as_deref() != self.styled.file()).then(|| traced.column());
        Location { file, line: traced.line(), column }
    }

    fn in_attribute(&self, element: ElementId, name: &str, place: (u32, u32)) -> Option<Location> {
        self.on_line(self.dom.attribute_line(element, name, place.0, place.1))
    }

    fn on_line(&self, line: u32) -> Option<Location> {
        let file = self.styled.file().map(Path::to_owned);
        (line > 0).then_some(Location { file, line, column: None })
    }
}

pub(super) fn has_won(fate: &Fate) -> bool {
    matches!(fate, Fate::Won | Fate::WonButInvalid(_))
}
