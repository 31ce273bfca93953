//! The document tree: an arena of nodes with interned names.

mod attributes;
mod direction;
mod edit;
mod import;
mod name;
mod node;
mod origin;
mod renumber;
mod shadow;
mod text;
mod tree;
mod walk;

use rustc_hash::FxHashMap;

use swivel_style::{Attribute, ElementId, State, namespace};

use attributes::{Attributes, StoredAttribute};
pub(crate) use name::NameId;
use name::{Name, Names};
pub(crate) use node::Lines;
use node::{ElementNode, Links, OtherNode, Slot};
pub use node::{NodeId, NodeKind};
use origin::Origin;
pub use shadow::FlatChildNodes;
use shadow::ShadowRoot;
pub(crate) use text::Text;
use text::Texts;
pub use walk::Edge;

/// The tree of a document.
///
/// Ids stay valid for the life of the document, also those of removed nodes. The elements of a
/// freshly loaded document are numbered in document order. An id from another document gives a
/// meaningless answer or a panic.
#[derive(Clone, Debug)]
pub struct Dom {
    elements: Vec<ElementNode>,
    others: Vec<OtherNode>,
    attributes: Attributes,
    names: Names,
    texts: Texts,
    templates: FxHashMap<ElementId, NodeId>,
    shadow_roots: FxHashMap<ElementId, ShadowRoot>,
    /// <https://dom.spec.whatwg.org/#concept-documentfragment-host>
    fragment_hosts: FxHashMap<NodeId, ElementId>,
    is_html: bool,
    quirks: bool,
    pub(crate) is_limited_quirks_mode: bool,
    pub(crate) origin: Origin,
    /// The states that an element has, and those that it lacks, whatever its markup says.
    forced_states: FxHashMap<ElementId, (State, State)>,
}

impl Dom {
    /// A tree with nothing but the document node: an HTML document, or else an XML one.
    pub fn new(is_html: bool) -> Self {
        let mut dom = Self {
            elements: Vec::new(),
            others: Vec::new(),
            attributes: Attributes::default(),
            names: Names::default(),
            texts: Texts::default(),
            templates: FxHashMap::default(),
            shadow_roots: FxHashMap::default(),
            fragment_hosts: FxHashMap::default(),
            is_html,
            quirks: false,
            is_limited_quirks_mode: false,
            origin: Origin::default(),
            forced_states: FxHashMap::default(),
        };
        dom.create_other(NodeKind::Document, "");
        dom
    }

    /// Makes room for what a page with this many tags usually has.
    pub(crate) fn reserve_for_tags(&mut self, tags: usize) {
        self.elements.reserve(tags * 2 / 3);
        self.others.reserve(tags);
        self.attributes.reserve(tags * 3 / 2);
    }

    /// Whether the document was parsed as HTML, and not as XML.
    pub fn is_html_document(&self) -> bool {
        self.is_html
    }

    /// Whether the document is in quirks mode.
    pub fn is_quirks_mode(&self) -> bool {
        self.quirks
    }

    /// Whether the document is in limited-quirks mode, as with a transitional doctype.
    pub fn is_limited_quirks_mode(&self) -> bool {
        self.is_limited_quirks_mode
    }

    /// Every [`ElementId::index`] is below this, also those of elements outside the document.
    pub fn element_id_limit(&self) -> usize {
        self.elements.len()
    }

    /// What kind of node this is.
    #[inline]
    pub fn kind(&self, node: impl Into<NodeId>) -> NodeKind {
        match node.into().slot() {
            Slot::Element(_) => NodeKind::Element,
            Slot::Other(index) => self.others[index].kind,
        }
    }

    /// An element's name without its prefix. The HTML parser lowers the case of HTML names.
    #[inline]
    pub fn local_name(&self, element: ElementId) -> &str {
        &self.name(element).local
    }

    /// Names an element for people, as a selector would: `div#id`, or else `div.first-class`.
    pub fn label(&self, element: ElementId) -> String {
        let id = self.attribute(element, "id").filter(|id| !id.is_empty());
        let class = || self.attribute(element, "class")?.split_ascii_whitespace().next();
        let name = self.local_name(element);
        match (id, class()) {
            (Some(id), _) => format!("{name}#{id}"),
            (None, Some(class)) => format!("{name}.{class}"),
            (None, None) => name.to_owned(),
        }
    }

    /// An element's namespace URL, or the empty string.
    #[inline]
    pub fn namespace(&self, element: ElementId) -> &str {
        &self.name(element).namespace
    }

    /// Whether an element is in the HTML namespace.
    #[inline]
    pub fn is_html(&self, element: ElementId) -> bool {
        self.name(element).is_html
    }

    /// Whether an element is in the SVG namespace.
    #[inline]
    pub fn is_svg(&self, element: ElementId) -> bool {
        self.name(element).is_svg
    }

    /// An element's attributes in source order. XML namespace declarations are not among them.
    pub fn attributes(&self, element: ElementId) -> impl Iterator<Item = Attribute<'_>> {
        self.stored_attributes(element).iter().map(|stored| self.view(stored))
    }

    #[inline]
    fn stored_attributes(&self, element: ElementId) -> &[StoredAttribute] {
        self.attributes.get(self.elements[element.index()].attributes)
    }

    #[inline]
    fn view<'a>(&'a self, stored: &'a StoredAttribute) -> Attribute<'a> {
        let Name { namespace, local, .. } = self.names.get(stored.name);
        Attribute::new(local, self.texts.get(stored.value)).in_namespace(namespace)
    }

    /// The value of an attribute that has no namespace.
    #[inline]
    pub fn attribute(&self, element: ElementId, name: &str) -> Option<&str> {
        self.attribute_ns(element, "", name)
    }

    /// The value of an attribute in a namespace.
    #[inline]
    pub fn attribute_ns(&self, element: ElementId, namespace: &str, name: &str) -> Option<&str> {
        let position = self.attribute_position(element, namespace, name)?;
        Some(self.texts.get(self.stored_attributes(element)[position].value))
    }

    /// An SVG element's `href`, or else its `xlink:href`.
    pub fn href(&self, element: ElementId) -> Option<&str> {
        self.attribute(element, "href")
            .or_else(|| self.attribute_ns(element, namespace::XLINK, "href"))
    }

    /// The data of a text or comment node.
    pub fn text(&self, node: NodeId) -> Option<&str> {
        let Slot::Other(index) = node.slot() else {
            return None;
        };
        let OtherNode { kind, text, .. } = &self.others[index];
        matches!(kind, NodeKind::Text | NodeKind::Comment).then(|| self.texts.get(*text))
    }

    /// All the text in a node, as `textContent` has it.
    pub fn text_content(&self, node: impl Into<NodeId>) -> String {
        let node = node.into();
        match self.text(node) {
            Some(text) => text.to_owned(),
            None => self.join_text(self.subtree(node)),
        }
    }

    /// The text that stands directly in an element, which is what a `style` element's sheet is.
    pub fn child_text(&self, element: ElementId) -> String {
        self.join_text(self.child_nodes(element))
    }

    fn join_text(&self, nodes: impl Iterator<Item = NodeId>) -> String {
        nodes
            .filter(|&node| self.kind(node) == NodeKind::Text)
            .filter_map(|node| self.text(node))
            .collect()
    }

    /// The fragment that holds an HTML `template` element's content, which is not in the document.
    pub fn template_content(&self, element: ElementId) -> Option<NodeId> {
        self.templates.get(&element).copied()
    }

    #[inline]
    pub(crate) fn fragment_host(&self, fragment: NodeId) -> Option<ElementId> {
        self.fragment_hosts.get(&fragment).copied()
    }

    /// Where markup inside an element goes: into its template content, or else into itself.
    pub fn content_holder(&self, element: ElementId) -> NodeId {
        self.template_content(element).unwrap_or(element.into())
    }

    /// The first element in the document with this id. It searches the whole tree.
    pub fn element_by_id(&self, id: &str) -> Option<ElementId> {
        self.elements().find(|&element| self.attribute(element, "id") == Some(id))
    }

    /// The first HTML `base` element that has an `href`.
    pub fn base_element(&self) -> Option<ElementId> {
        let name = self.names.find(namespace::HTML, "base")?;
        let is_base = |element: ElementId| self.elements[element.index()].name == name;
        self.elements().find(|&it| is_base(it) && self.attribute(it, "href").is_some())
    }

    /// Whether any element or attribute has had this name. If not, a search for it can be skipped.
    pub fn has_name(&self, namespace: &str, local_name: &str) -> bool {
        self.names.find(namespace, local_name).is_some()
    }

    /// The attributes that [`hints`](crate::hints) may have a use for.
    #[inline]
    pub(crate) fn hint_attributes(
        &self,
        element: ElementId,
    ) -> impl Iterator<Item = Attribute<'_>> {
        let stored = self.stored_attributes(element).iter();
        stored.filter(|it| self.names.get(it.name).is_hint).map(|it| self.view(it))
    }

    pub(crate) fn attribute_count(&self, element: ElementId) -> usize {
        self.stored_attributes(element).len()
    }

    #[inline]
    fn attribute_position(&self, element: ElementId, namespace: &str, name: &str) -> Option<usize> {
        self.stored_attributes(element).iter().position(|attribute| {
            let candidate = self.names.get(attribute.name);
            *candidate.local == *name && candidate.is_in(namespace)
        })
    }

    #[inline]
    fn name(&self, element: ElementId) -> &Name {
        self.names.get(self.elements[element.index()].name)
    }

    #[inline]
    fn links(&self, node: impl Into<NodeId>) -> &Links {
        match node.into().slot() {
            Slot::Element(index) => &self.elements[index].links,
            Slot::Other(index) => &self.others[index].links,
        }
    }

    #[inline]
    fn links_mut(&mut self, node: NodeId) -> &mut Links {
        match node.slot() {
            Slot::Element(index) => &mut self.elements[index].links,
            Slot::Other(index) => &mut self.others[index].links,
        }
    }
}
