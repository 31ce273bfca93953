//! What the names in a tag mean to the parser, looked up once for each spelling.

use std::collections::hash_map::Entry;

use html5ever::ns;
use html5ever::tokenizer::states::RawKind;
use rustc_hash::{FxBuildHasher, FxHashMap};
use swivel_style::namespace;

use crate::Dom;
use crate::arena::NameId;

/// Far below the limit on names, which is left to the slower ways.
const MOST_NAMES: usize = 4096;

/// The SVG elements that pages commonly hold. Tags of HTML would end the `svg` instead.
const SVG_ELEMENTS: &str = "path g svg circle rect line polyline polygon use defs ellipse text tspan \
    title desc stop linearGradient radialGradient clipPath mask symbol pattern marker filter image a \
    style textPath animate animateTransform animateMotion set feBlend feColorMatrix feComposite \
    feFlood feGaussianBlur feOffset";

/// <https://html.spec.whatwg.org/#adjust-svg-attributes>
const MIXED_CASE_ATTRIBUTES: &str = "viewBox attributeName attributeType baseFrequency baseProfile \
    calcMode clipPathUnits diffuseConstant edgeMode filterUnits glyphRef gradientTransform \
    gradientUnits kernelMatrix kernelUnitLength keyPoints keySplines keyTimes lengthAdjust \
    limitingConeAngle markerHeight markerUnits markerWidth maskContentUnits maskUnits numOctaves \
    pathLength patternContentUnits patternTransform patternUnits pointsAtX pointsAtY pointsAtZ \
    preserveAlpha preserveAspectRatio primitiveUnits refX refY repeatCount repeatDur \
    requiredExtensions requiredFeatures specularConstant specularExponent spreadMethod startOffset \
    stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength \
    viewTarget xChannelSelector yChannelSelector zoomAndPan";

/// Elements that the [tree construction](https://html.spec.whatwg.org/#parsing-main-inbody) treats alike.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Html,
    Head,
    Body,
    /// Void, and at home in the head.
    Metadata,
    /// Holds no markup, and is at home in the head.
    RawMetadata(RawKind),
    Frame,
    TextArea,
    Void,
    Input,
    Rule,
    /// Closes a `p`.
    Block,
    /// Closes a `p`, and the list items inside it close none outside.
    Section,
    Heading,
    Preformatted,
    Form,
    Paragraph,
    ListItem,
    /// `dt` or `dd`
    Definition,
    Link,
    Button,
    Select,
    OptionGroup,
    Option,
    Table,
    Caption,
    ColumnGroup,
    Column,
    RowGroup,
    Row,
    Cell,
    Svg,
    /// An SVG element in which tags are HTML again.
    IntegrationPoint,
    /// Needs no care as long as its own end tag closes it.
    Formatting,
    Ordinary,
    /// Has rules that are left to html5ever.
    Unusual,
}

impl Kind {
    /// `name` is in lower case.
    pub(super) fn of_html(name: &str) -> Self {
        match name {
            "html" => Self::Html,
            "head" => Self::Head,
            "body" => Self::Body,
            "base" | "link" | "meta" => Self::Metadata,
            "title" => Self::RawMetadata(RawKind::Rcdata),
            "style" | "noscript" => Self::RawMetadata(RawKind::Rawtext),
            "script" => Self::RawMetadata(RawKind::ScriptData),
            "iframe" => Self::Frame,
            "textarea" => Self::TextArea,
            "area" | "br" | "embed" | "img" | "param" | "source" | "track" | "wbr" => Self::Void,
            "input" => Self::Input,
            "hr" => Self::Rule,
            "address" | "dialog" | "div" => Self::Block,
            "article" | "aside" | "blockquote" | "center" | "details" | "dl" | "fieldset"
            | "figcaption" | "figure" | "footer" | "header" | "hgroup" | "main" | "menu"
            | "nav" | "ol" | "section" | "summary" | "ul" => Self::Section,
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => Self::Heading,
            "pre" => Self::Preformatted,
            "form" => Self::Form,
            "p" => Self::Paragraph,
            "li" => Self::ListItem,
            "dd" | "dt" => Self::Definition,
            "a" => Self::Link,
            "b" | "big" | "code" | "em" | "font" | "i" | "s" | "small" | "strike" | "strong"
            | "tt" | "u" => Self::Formatting,
            "button" => Self::Button,
            "select" => Self::Select,
            "optgroup" => Self::OptionGroup,
            "option" => Self::Option,
            "table" => Self::Table,
            "caption" => Self::Caption,
            "colgroup" => Self::ColumnGroup,
            "col" => Self::Column,
            "tbody" | "tfoot" | "thead" => Self::RowGroup,
            "tr" => Self::Row,
            "td" | "th" => Self::Cell,
            "svg" => Self::Svg,
            "applet" | "basefont" | "bgsound" | "dir" | "frame" | "frameset" | "image"
            | "isindex" | "keygen" | "listing" | "marquee" | "math" | "nobr" | "noembed"
            | "noframes" | "object" | "plaintext" | "rb" | "rp" | "rt" | "rtc" | "search"
            | "selectedcontent" | "template" | "xmp" => Self::Unusual,
            _ => Self::Ordinary,
        }
    }

    /// Whether it is a table or a part of one that holds only other parts.
    pub(super) fn is_table_structure(self) -> bool {
        matches!(self, Self::Table | Self::ColumnGroup | Self::RowGroup | Self::Row)
    }

    /// <https://html.spec.whatwg.org/#generate-implied-end-tags>
    pub(super) fn has_implied_end(self) -> bool {
        use Kind::*;
        matches!(self, Paragraph | ListItem | Definition | OptionGroup | Option)
    }

    /// Whether it is a part of a table, or has an implied end.
    pub(super) fn has_implied_end_in_table(self) -> bool {
        use Kind::*;
        self.has_implied_end() || matches!(self, Caption | ColumnGroup | RowGroup | Row | Cell)
    }
}

/// The maps are by the spelling, and whether that is in SVG.
pub(super) struct Names<'a> {
    elements: FxHashMap<(&'a str, bool), (NameId, Kind)>,
    attributes: FxHashMap<(&'a str, bool), NameId>,
}

impl<'a> Names<'a> {
    pub(super) fn new() -> Self {
        /// As many of each as a small page has.
        const USUAL: usize = 28;
        Self {
            elements: FxHashMap::with_capacity_and_hasher(USUAL, FxBuildHasher),
            attributes: FxHashMap::with_capacity_and_hasher(USUAL, FxBuildHasher),
        }
    }

    #[inline]
    pub(super) fn element(
        &mut self,
        name: &'a str,
        is_in_svg: bool,
        dom: &mut Dom,
    ) -> Option<(NameId, Kind)> {
        cached(&mut self.elements, (name, is_in_svg), || {
            let name = name.to_ascii_lowercase();
            if !is_in_svg && name != "svg" {
                return Some((dom.intern(namespace::HTML, &name), Kind::of_html(&name)));
            }
            let name = spelling(&name, SVG_ELEMENTS)?;
            let holds_html = matches!(name, "title" | "desc");
            let kind = if holds_html { Kind::IntegrationPoint } else { Kind::Svg };
            Some((dom.intern(namespace::SVG, name), kind))
        })
    }

    /// <https://html.spec.whatwg.org/#adjust-foreign-attributes>
    #[inline]
    pub(super) fn attribute(
        &mut self,
        name: &'a str,
        is_of_svg: bool,
        dom: &mut Dom,
    ) -> Option<NameId> {
        cached(&mut self.attributes, (name, is_of_svg), || {
            Some(match &*name.to_ascii_lowercase() {
                name if !is_of_svg => dom.intern("", name),
                "xmlns" => dom.intern(&ns!(xmlns), "xmlns"),
                "xmlns:xlink" => dom.intern(&ns!(xmlns), "xlink"),
                "xlink:href" => dom.intern(namespace::XLINK, "href"),
                "xml:space" => dom.intern(namespace::XML, "space"),
                name if name.contains(':') => return None,
                name => dom.intern("", spelling(name, MIXED_CASE_ATTRIBUTES).unwrap_or(name)),
            })
        })
    }
}

#[inline]
fn cached<'a, T: Copy>(
    known: &mut FxHashMap<(&'a str, bool), T>,
    key: (&'a str, bool),
    find: impl FnOnce() -> Option<T>,
) -> Option<T> {
    let has_room = known.len() < MOST_NAMES;
    match known.entry(key) {
        Entry::Occupied(entry) => Some(*entry.get()),
        Entry::Vacant(entry) => find().filter(|_| has_room).map(|found| *entry.insert(found)),
    }
}

fn spelling(name: &str, list: &'static str) -> Option<&'static str> {
    list.split_ascii_whitespace().find(|listed| listed.eq_ignore_ascii_case(name))
}
