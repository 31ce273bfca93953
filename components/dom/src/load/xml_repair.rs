//! Adds to an XML text what roxmltree needs and real files leave out.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt::Write;
use std::ops::Range;

use html5ever::data::NAMED_ENTITIES;
use memchr::memmem;
use swivel_style::namespace;

use super::lines::line_at;
use super::tag::Tag;
use super::xml_scan::{self, Prolog};
use crate::Warning;

const PREDEFINED_ENTITIES: [&str; 5] = ["amp", "apos", "gt", "lt", "quot"];

/// The namespace that is meant for a root element of this name.
pub(super) fn usual_namespace(root: &str) -> Option<&'static str> {
    match root {
        "svg" => Some(namespace::SVG),
        "html" => Some(namespace::HTML),
        _ => None,
    }
}

/// The text to parse, and the way back to positions in the file. Lines keep their numbers.
pub(super) struct Repaired<'a> {
    pub(super) text: Cow<'a, str>,
    /// The position in the original and the length of each insertion, in order.
    insertions: Vec<(usize, usize)>,
}

impl<'a> Repaired<'a> {
    pub(super) fn new(original: &'a str, prolog: &Prolog<'_>, warnings: &mut Vec<Warning>) -> Self {
        let mut repaired = Self { text: original.into(), insertions: Vec::new() };
        repaired.blank_unusual_declaration(original);
        repaired.blank_parameter_references(original, prolog);
        repaired.declare_html_entities(original, prolog);
        repaired.declare_namespaces(original, prolog, warnings);
        repaired
    }

    pub(super) fn original_position(&self, position: usize) -> usize {
        let undo = |position: usize, &(at, length): &(usize, usize)| {
            position - position.saturating_sub(at).min(length)
        };
        self.insertions.iter().fold(position, undo)
    }

    fn insert(&mut self, at: usize, text: &str) {
        let shift: usize = self.insertions.iter().map(|&(_, length)| length).sum();
        self.text.to_mut().insert_str(at + shift, text);
        self.insertions.push((at, text.len()));
    }

    /// Overwrites the `part` at `start` with spaces. Nothing may have been inserted yet.
    fn blank(&mut self, start: usize, part: &str) {
        let blank = |byte: u8| if byte.is_ascii_whitespace() { char::from(byte) } else { ' ' };
        let blanks: String = part.bytes().map(blank).collect();
        self.text.to_mut().replace_range(start..start + part.len(), &blanks);
    }

    /// Templates leave blank lines ahead of the declaration, and editors break it into lines.
    fn blank_unusual_declaration(&mut self, original: &str) {
        if let Some(declaration) =
            xml_scan::declaration(original).filter(|text| !text.starts_with("<?xml version"))
        {
            self.blank(0, declaration);
        }
    }

    /// A `%name;` between declarations brings in a DTD, which browsers do not read.
    fn blank_parameter_references(&mut self, original: &str, prolog: &Prolog<'_>) {
        let Some((doctype, root)) = prolog.doctype.as_ref().zip(prolog.root.as_ref()) else {
            return;
        };
        let mut gap_start = doctype.end;
        let pieces = xml_scan::markup(&original[..root.end]).map(|(_, piece)| piece);
        for piece in pieces.filter(|piece| piece.start >= doctype.end) {
            let gap = original[gap_start..piece.start].split(']').next().unwrap_or_default();
            if gap.trim_ascii_start().starts_with('%') {
                self.blank(gap_start, gap);
            }
            gap_start = piece.end;
        }
    }

    /// The DTDs of XHTML and MathML stand for HTML's named characters:
    /// <https://html.spec.whatwg.org/#parsing-xhtml-documents>.
    /// With SVG's DTD they are no error either, since that DTD is not read:
    /// <https://www.w3.org/TR/xml/#wf-entdeclared>.
    fn declare_html_entities(&mut self, original: &str, prolog: &Prolog<'_>) {
        let Some(range) = prolog.doctype.clone() else {
            return;
        };
        let doctype = &original[range.clone()];
        if !["//DTD XHTML", "//DTD MathML", "//DTD SVG"].iter().any(|name| doctype.contains(name)) {
            return;
        }
        let characters = |name: &str| NAMED_ENTITIES.get(&format!("{name};")).copied();
        let is_missing = |name: &&str| {
            !PREDEFINED_ENTITIES.contains(name) && !prolog.entities.contains_key(name)
        };
        let used: BTreeSet<_> =
            xml_scan::references(original).map(|(_, name)| name).filter(is_missing).collect();
        let mut declarations = String::new();
        for (name, (first, second)) in
            used.into_iter().filter_map(|name| Some((name, characters(name)?)))
        {
            let second = if second == 0 { String::new() } else { format!("&#{second};") };
            let _ = write!(declarations, "<!ENTITY {name} \"&#{first};{second}\">");
        }
        match doctype.ends_with('[') {
            _ if declarations.is_empty() => {}
            true => self.insert(range.end, &declarations),
            false => self.insert(range.end - 1, &format!("[{declarations}]")),
        }
    }

    fn declare_namespaces(
        &mut self,
        original: &str,
        prolog: &Prolog<'_>,
        warnings: &mut Vec<Warning>,
    ) {
        let Some(root) = prolog.root.clone() else {
            return;
        };
        let name = Tag::at_start_of(&original[root.clone()]).name;
        for (attribute, url) in missing_namespaces(original, root.clone()) {
            self.insert(root.start + "<".len() + name.len(), &format!(" {attribute}=\"{url}\""));
            let message = format!(
                "<{name}> lacks {attribute}=\"{url}\", which is assumed here but browsers need"
            );
            warnings.push(Warning::new(message).on_line(line_at(original.as_bytes(), root.start)));
        }
    }
}

/// The declarations that the root's start tag lacks, as in SVG that was copied out of an HTML page.
pub(super) fn missing_namespaces(
    text: &str,
    root: Range<usize>,
) -> impl Iterator<Item = (&'static str, &'static str)> {
    let tag = Tag::at_start_of(&text[root]);
    let usual = usual_namespace(&tag.name.to_ascii_lowercase());
    let has = |part: &str| memmem::find(text.as_bytes(), part.as_bytes()).is_some();
    let lacks_xlink = usual.is_some() && !has("xmlns:xlink") && has("xlink:href");
    let default = usual.filter(|_| tag.value("xmlns").is_none()).map(|url| ("xmlns", url));
    default.into_iter().chain(lacks_xlink.then_some(("xmlns:xlink", namespace::XLINK)))
}
