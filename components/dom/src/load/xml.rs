//! SVG, XHTML and other XML, through roxmltree unless it is [plain](xml_plain).

use std::borrow::Cow;

use roxmltree::{NodeType, ParsingOptions};
use swivel_style::ElementId;

use super::lines::{LineCounter, line_at};
use super::tag::Tag;
use super::xml_repair::{Repaired, usual_namespace};
use super::xml_scan::Prolog;
use super::{xml_limits, xml_plain};
use crate::arena::{Lines, NameId};
use crate::{Dom, Error, ErrorKind, NodeId, Warning, limits};

/// An `<?xml-stylesheet?>` that asks for a CSS sheet. Its pseudo-attributes mean what those of a
/// `link` element do.
///
/// <https://drafts.csswg.org/cssom/#requirements-on-user-agents-implementing-the-xml-stylesheet-processing-instruction>
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SheetInstruction {
    /// The sheet's URL, as written.
    pub href: String,
    /// The media queries under which it applies.
    pub media: Option<String>,
    /// The set of sheets that it belongs to.
    pub title: Option<String>,
    /// The label of the encoding to assume for it.
    pub charset: Option<String>,
    /// Whether it stands behind the root element, and so behind the sheets in that.
    pub follows_root: bool,
    /// Its line in the file, from 1.
    pub line: u32,
}

pub(super) fn parse_document(
    text: Cow<'_, str>,
    warnings: &mut Vec<Warning>,
) -> Result<Dom, Error> {
    let dom = match xml_plain::parse(&text) {
        Some(draft) => draft.finish(text.into_owned()),
        None => parse_any(&text, warnings)?,
    };
    warnings.extend(misnamed_root(&dom));
    Ok(dom)
}

pub(super) fn parse_any(original: &str, warnings: &mut Vec<Warning>) -> Result<Dom, Error> {
    let mut dom = Dom::new(false);
    with_tree(original, warnings, |tree, repaired| {
        dom.origin.instructions = sheet_instructions(tree);
        let mut converter = Converter {
            dom: &mut dom,
            original,
            repaired,
            lines: LineCounter::default(),
            attribute_names: Vec::new(),
        };
        converter.convert(tree)
    })??;
    Ok(dom)
}

/// Parses a text, and lends `read` the tree and the way from its positions to those in the text.
pub(super) fn with_tree<T>(
    original: &str,
    warnings: &mut Vec<Warning>,
    read: impl FnOnce(&roxmltree::Document<'_>, &Repaired<'_>) -> T,
) -> Result<T, Error> {
    let prolog = Prolog::of(original);
    xml_limits::check(original, &prolog)?;
    let repaired = Repaired::new(original, &prolog, warnings);
    // Like browsers, take an external entity as empty and never read it.
    let options = ParsingOptions {
        allow_dtd: true,
        entity_resolver: Some(&|_, _| Ok(Some(""))),
        ..ParsingOptions::default()
    };
    let tree = roxmltree::Document::parse_with_options(&repaired.text, options)
        .map_err(|error| describe(&error, original))?;
    Ok(read(&tree, &repaired))
}

/// XML minds the case of names and every letter of a namespace, which is easy to get wrong.
fn misnamed_root(dom: &Dom) -> Option<Warning> {
    let root = dom.root()?;
    let (name, url) = (dom.local_name(root), dom.namespace(root));
    let meant = name.to_ascii_lowercase();
    let meant_url = usual_namespace(&meant).filter(|&usual| (name, url) != (&meant, usual))?;
    let message = format!(
        "browsers take <{name} xmlns=\"{url}\"> for plain XML, and so does Swivel; \
         write <{meant} xmlns=\"{meant_url}\">"
    );
    Some(Warning::new(message).on_line(dom.line(root)))
}

fn describe(error: &roxmltree::Error, text: &str) -> Error {
    use roxmltree::Error::{
        EntityReferenceLoop, NamespacesLimitReached, NoRootNode, UnclosedRootNode,
        UnexpectedEndOfStream,
    };
    let position = error.pos();
    let cause = error.to_string().replace(&format!(" at {position}"), "");
    let malformed = Error::new(ErrorKind::Malformed, format!("malformed XML: {cause}"));
    match error {
        EntityReferenceLoop(_) => limits::exceeded(
            "entities form a cycle, or exceed the limit of 10 levels or 255 nested references",
        )
        .at(position.row, position.col),
        NamespacesLimitReached => {
            limits::exceeded("the document exceeds the limit of 65,536 namespaces")
        }
        NoRootNode | UnclosedRootNode | UnexpectedEndOfStream => {
            malformed.on_line(line_at(text.as_bytes(), text.trim_ascii_end().len()))
        }
        _ => malformed.at(position.row, position.col),
    }
}

pub(super) fn sheet_instructions(tree: &roxmltree::Document<'_>) -> Vec<SheetInstruction> {
    let (mut lines, root_start) = (LineCounter::default(), tree.root_element().range().start);
    let instruction = |node: roxmltree::Node<'_, '_>| {
        let data = node.pi().filter(|instruction| instruction.target == "xml-stylesheet")?.value?;
        let value = |name| Tag::without_name(data).value(name).map(|it| it.replace("&amp;", "&"));
        let is_css = value("type")
            .is_none_or(|kind| kind.is_empty() || kind.eq_ignore_ascii_case("text/css"));
        // Unlike an alternate `link`, Chromium never applies an alternate instruction.
        let is_alternate = value("alternate").as_deref() == Some("yes");
        Some(SheetInstruction {
            href: value("href").filter(|_| is_css && !is_alternate)?,
            media: value("media"),
            title: value("title"),
            charset: value("charset"),
            follows_root: node.range().start > root_start,
            line: lines.line_at(tree.input_text().as_bytes(), node.range().start),
        })
    };
    tree.root().children().filter_map(instruction).collect()
}

struct Converter<'a> {
    dom: &'a mut Dom,
    original: &'a str,
    repaired: &'a Repaired<'a>,
    lines: LineCounter,
    attribute_names: Vec<NameId>,
}

impl Converter<'_> {
    fn convert(&mut self, tree: &roxmltree::Document<'_>) -> Result<(), Error> {
        let mut open = vec![(NodeId::DOCUMENT, tree.root().children())];
        while let Some((parent, pending)) = open.last_mut() {
            let parent = *parent;
            let Some(node) = pending.next() else {
                open.pop();
                continue;
            };
            let copy = match node.node_type() {
                NodeType::Text => self.dom.create_text(node.text().unwrap_or_default()),
                NodeType::Comment => self.dom.create_comment(node.text().unwrap_or_default()),
                NodeType::Element => {
                    let element = self.copy_element(node)?;
                    // The scan does not see the elements that entities bring.
                    if open.len() > limits::DEPTH {
                        return Err(limits::too_deep().on_line(self.dom.line(element)));
                    }
                    open.push((self.dom.content_holder(element), node.children()));
                    element.into()
                }
                NodeType::Root | NodeType::PI => continue,
            };
            self.dom.attach(parent, copy, None);
        }
        Ok(())
    }

    fn copy_element(&mut self, node: roxmltree::Node<'_, '_>) -> Result<ElementId, Error> {
        let start = self.repaired.original_position(node.range().start);
        let text = self.original.as_bytes();
        let tag_end = start + Tag::at_start_of(&self.original[start..]).measure().0.unwrap_or(0);
        let lines = Lines {
            tag: self.lines.line_at(text, start),
            content: self.lines.line_at(text, tag_end),
        };
        if lines.content > lines.tag {
            self.dom.origin.wrapped_tags.add(lines.tag, &self.original[start..tag_end]);
        }
        for attribute in node.attributes() {
            let name = self.intern(attribute.namespace(), attribute.name(), lines)?;
            self.attribute_names.push(name);
        }
        let name = self.intern(node.tag_name().namespace(), node.tag_name().name(), lines)?;
        let values = node.attributes().map(|attribute| attribute.value());
        Ok(self.dom.create_parsed_element(name, lines, self.attribute_names.drain(..).zip(values)))
    }

    fn intern(&mut self, namespace: Option<&str>, local: &str, at: Lines) -> Result<NameId, Error> {
        match namespace.unwrap_or_default() {
            url if url.len() > limits::NAMESPACE_BYTES => {
                Err(limits::too_long_namespace().on_line(at.tag))
            }
            url => Ok(self.dom.intern(url, local)),
        }
    }
}
