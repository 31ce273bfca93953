//! What the style system asks of the host's document.

use crate::State;

/// The namespace URLs that styling depends on.
pub mod namespace {
    /// HTML and XHTML elements.
    pub const HTML: &str = "http://www.w3.org/1999/xhtml";
    /// SVG elements.
    pub const SVG: &str = "http://www.w3.org/2000/svg";
    /// `xlink:href`.
    pub const XLINK: &str = "http://www.w3.org/1999/xlink";
    /// `xml:lang`.
    pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
}

/// The host's number for an element.
///
/// Styles are kept in a vector indexed by it, so numbers should be small: an arena index is ideal.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct ElementId(u32);

impl ElementId {
    /// The element numbered `index`.
    #[inline]
    pub const fn new(index: u32) -> Self {
        Self(index)
    }

    /// The number given to [`ElementId::new`].
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A pseudo-element that gets a style of its own.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
#[non_exhaustive]
pub enum Pseudo {
    /// `::before`
    Before,
    /// `::after`
    After,
    /// `::marker`, of a list item. Only inherited properties, `content` and animations apply to it.
    Marker,
    /// `::placeholder`, of an `input` or `textarea` with that attribute.
    Placeholder,
    /// `::backdrop`, of an element that is modal, an open popover, or fullscreen.
    Backdrop,
    /// One that the host [added](crate::Registry::add_pseudo_element).
    Named(PseudoName),
}

/// Tells apart the pseudo-elements that a host has added.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct PseudoName(pub(crate) u16);

impl Pseudo {
    pub(crate) const BUILT_IN: [(&str, Self); 5] = [
        ("before", Self::Before),
        ("after", Self::After),
        ("marker", Self::Marker),
        ("placeholder", Self::Placeholder),
        ("backdrop", Self::Backdrop),
    ];
}

/// Something with a style: an element or one of its pseudo-elements.
///
/// Methods that take `impl Into<Target>` accept a plain [`ElementId`].
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Target {
    element: ElementId,
    pseudo: Option<Pseudo>,
}

impl Target {
    /// `element` itself, or its pseudo-element.
    pub const fn new(element: ElementId, pseudo: Option<Pseudo>) -> Self {
        Self { element, pseudo }
    }

    /// The element, or the one that the pseudo-element belongs to.
    pub const fn element(self) -> ElementId {
        self.element
    }

    /// Which pseudo-element this is, if any.
    pub const fn pseudo(self) -> Option<Pseudo> {
        self.pseudo
    }
}

impl From<ElementId> for Target {
    fn from(element: ElementId) -> Self {
        Self::new(element, None)
    }
}

/// One attribute of an element.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Attribute<'a> {
    pub(crate) namespace: &'a str,
    pub(crate) name: &'a str,
    pub(crate) value: &'a str,
}

impl<'a> Attribute<'a> {
    /// An attribute in no namespace, as nearly all are.
    #[inline]
    pub const fn new(name: &'a str, value: &'a str) -> Self {
        Self { namespace: "", name, value }
    }

    /// The same attribute in the namespace with this URL.
    #[must_use]
    #[inline]
    pub const fn in_namespace(self, namespace: &'a str) -> Self {
        Self { namespace, ..self }
    }

    /// The namespace URL, or the empty string.
    #[inline]
    pub const fn namespace(self) -> &'a str {
        self.namespace
    }

    /// The local name.
    #[inline]
    pub const fn name(self) -> &'a str {
        self.name
    }

    /// The value.
    #[inline]
    pub const fn value(self) -> &'a str {
        self.value
    }

    /// The usual empty namespace is compared without a call to `memcmp`.
    pub(crate) fn is_in(self, namespace: &str) -> bool {
        if namespace.is_empty() { self.namespace.is_empty() } else { self.namespace == namespace }
    }
}

/// The host's tree of elements. Text and comments are not part of it.
pub trait Tree {
    /// The document element.
    fn root(&self) -> Option<ElementId>;

    /// The parent element. One at the top of a shadow tree has none.
    fn parent(&self, element: ElementId) -> Option<ElementId>;

    /// The first child element.
    fn first_child(&self, element: ElementId) -> Option<ElementId>;

    /// The nearest element before this one with the same parent.
    fn previous_sibling(&self, element: ElementId) -> Option<ElementId>;

    /// The nearest element after this one with the same parent.
    fn next_sibling(&self, element: ElementId) -> Option<ElementId>;

    /// The tag name without a prefix; in lower case for HTML elements.
    fn local_name(&self, element: ElementId) -> &str;

    /// The namespace URL, such as [`namespace::HTML`].
    fn namespace(&self, element: ElementId) -> &str;

    /// The element's attributes by position, from 0 until the first `None`.
    fn attribute_at(&self, element: ElementId, index: usize) -> Option<Attribute<'_>>;

    /// Whether a child of the element is text, which `:empty` asks.
    fn has_text(&self, element: ElementId) -> bool;

    /// The value of the attribute `name` in no namespace.
    fn attribute(&self, element: ElementId, name: &str) -> Option<&str> {
        attribute_in(self, element, "", name)
    }

    /// What pseudo-classes such as `:hover` match. By default, only what the markup says.
    fn state(&self, element: ElementId) -> State {
        State::from_markup(self, element)
    }

    /// Declarations that stand for the element's attributes, such as `width: 20px` for
    /// `<img width=20>`. They cascade below every author rule.
    ///
    /// SVG presentation attributes need no such help.
    fn presentational_hints(&self, _element: ElementId) -> Option<String> {
        None
    }

    /// Whether the element is a replaced element or a form control: an atomic box even when inline.
    fn is_replaced(&self, element: ElementId) -> bool {
        matches!(
            self.local_name(element),
            "audio"
                | "button"
                | "canvas"
                | "embed"
                | "iframe"
                | "img"
                | "input"
                | "meter"
                | "object"
                | "progress"
                | "select"
                | "textarea"
                | "video"
        ) && self.namespace(element) == namespace::HTML
    }

    /// The first element at the top of the shadow tree of `host`.
    ///
    /// A host with shadow trees implements this and [`shadow_host`](Self::shadow_host), and calls
    /// [`Engine::set_shadow_root`](crate::Engine::set_shadow_root) for each.
    fn first_shadow_child(&self, _host: ElementId) -> Option<ElementId> {
        None
    }

    /// For an element at the top of a shadow tree, the host of that tree.
    fn shadow_host(&self, _element: ElementId) -> Option<ElementId> {
        None
    }

    /// What `slot.assign()` gave a slot, if its shadow root has `slotAssignment: "manual"`.
    fn manually_assigned(&self, _slot: ElementId) -> Option<Vec<ElementId>> {
        None
    }

    /// Whether the [auto directionality] of an element is right-to-left, by the first strong
    /// character in its text. `:dir()` asks this for `dir="auto"` and `bdi`.
    ///
    /// [auto directionality]: https://html.spec.whatwg.org/multipage/dom.html#auto-directionality
    fn has_rtl_content(&self, _element: ElementId) -> bool {
        false
    }

    /// Whether the document was parsed as HTML, where names in selectors ignore case.
    fn is_html(&self) -> bool {
        true
    }

    /// Whether the document is in quirks mode.
    fn is_quirks_mode(&self) -> bool {
        false
    }
}

pub(crate) fn attributes<T: Tree + ?Sized>(
    tree: &T,
    element: ElementId,
) -> impl Iterator<Item = Attribute<'_>> {
    (0..).map_while(move |index| tree.attribute_at(element, index))
}

pub(crate) fn attribute_in<'a, T: Tree + ?Sized>(
    tree: &'a T,
    element: ElementId,
    namespace: &str,
    name: &str,
) -> Option<&'a str> {
    attributes(tree, element)
        .find(|attribute| attribute.name == name && attribute.is_in(namespace))
        .map(Attribute::value)
}

/// `element`, its parent, and so on up to the root.
pub(crate) fn inclusive_ancestors<T: Tree + ?Sized>(
    tree: &T,
    element: ElementId,
) -> impl Iterator<Item = ElementId> {
    std::iter::successors(Some(element), |&element| tree.parent(element))
}

pub(crate) fn parent_or_host(tree: &dyn Tree, element: ElementId) -> Option<ElementId> {
    tree.parent(element).or_else(|| tree.shadow_host(element))
}

/// `element`, its ancestors, their shadow host, and so on up to the root.
pub(crate) fn shadow_including_ancestors(
    tree: &dyn Tree,
    element: ElementId,
) -> impl Iterator<Item = ElementId> {
    std::iter::successors(Some(element), |&element| parent_or_host(tree, element))
}

/// The host of the shadow tree that `element` is in.
pub(crate) fn containing_host(tree: &dyn Tree, element: ElementId) -> Option<ElementId> {
    tree.shadow_host(inclusive_ancestors(tree, element).last()?)
}

pub(crate) fn shadow_children(tree: &dyn Tree, host: ElementId) -> impl Iterator<Item = ElementId> {
    std::iter::successors(tree.first_shadow_child(host), |&child| tree.next_sibling(child))
}

pub(crate) fn children(tree: &dyn Tree, parent: ElementId) -> impl Iterator<Item = ElementId> {
    std::iter::successors(tree.first_child(parent), |&child| tree.next_sibling(child))
}

/// `root` and its descendants in document order.
pub(crate) fn subtree(tree: &dyn Tree, root: ElementId) -> impl Iterator<Item = ElementId> {
    std::iter::successors(Some(root), move |&element| {
        tree.first_child(element).or_else(|| {
            inclusive_ancestors(tree, element)
                .take_while(|&ancestor| ancestor != root)
                .find_map(|ancestor| tree.next_sibling(ancestor))
        })
    })
}

/// Every element in document order.
pub(crate) fn elements(tree: &dyn Tree) -> impl Iterator<Item = ElementId> {
    tree.root().into_iter().flat_map(|root| subtree(tree, root))
}
