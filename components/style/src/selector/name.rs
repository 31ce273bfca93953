//! Names in selectors, and the hashes by which rules are looked up.

use std::borrow::Borrow;
use std::fmt;

use cssparser::ToCss;
use precomputed_hash::PrecomputedHash;

use crate::tree::attributes;
use crate::{ElementId, Tree};

/// FNV-1a that ignores ASCII case, so one hash serves HTML, XML and quirks mode. The host's strings
/// are hashed as they are, and need no interning.
pub(super) fn hash(name: &str) -> u32 {
    const OFFSET: u32 = 0x811c_9dc5;
    const PRIME: u32 = 0x0100_0193;
    const CASE_BIT: u8 = 0x20;
    name.bytes().fold(OFFSET, |hash, byte| (hash ^ u32::from(byte | CASE_BIT)).wrapping_mul(PRIME))
}

/// An identifier or string in a selector.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub(crate) struct Name(pub(super) Box<str>);

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl Borrow<str> for Name {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        hash(&self.0)
    }
}

impl ToCss for Name {
    fn to_css<W: fmt::Write>(&self, dest: &mut W) -> fmt::Result {
        cssparser::serialize_identifier(&self.0, dest)
    }
}

/// The value in an attribute selector.
#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) struct Text(Box<str>);

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl AsRef<str> for Text {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl ToCss for Text {
    fn to_css<W: fmt::Write>(&self, dest: &mut W) -> fmt::Result {
        cssparser::serialize_string(&self.0, dest)
    }
}

/// The hash of something that an element can have, ordered from the most to the least telling.
/// Hashes can collide, so a feature only ever selects candidates.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(crate) enum Feature {
    Id(u32),
    Class(u32),
    Attribute(u32),
    Tag(u32),
}

impl Feature {
    pub(crate) fn id(id: &str) -> Self {
        Self::Id(hash(id))
    }

    pub(crate) fn class(class: &str) -> Self {
        Self::Class(hash(class))
    }

    pub(crate) fn attribute(name: &str) -> Self {
        Self::Attribute(hash(name))
    }

    pub(crate) fn tag(name: &str) -> Self {
        Self::Tag(hash(name))
    }

    /// What an element must have to match this simple selector.
    pub(crate) fn of(component: &super::Component) -> Option<Self> {
        use super::Component;
        Some(match component {
            Component::ID(id) => Self::id(&id.0),
            Component::Class(class) => Self::class(&class.0),
            Component::LocalName(tag) => Self::Tag(hash(&tag.name.0)),
            Component::AttributeInNoNamespace { local_name, .. }
            | Component::AttributeInNoNamespaceExists { local_name, .. } => {
                Self::attribute(&local_name.0)
            }
            Component::AttributeOther(attribute) => Self::attribute(&attribute.local_name.0),
            _ => return None,
        })
    }
}

pub(crate) fn for_each_feature(tree: &dyn Tree, element: ElementId, visit: impl FnMut(Feature)) {
    for_each_new_feature(tree, element, |_| true, visit);
}

/// Visits the element's features, but its classes only if `is_new` accepts the `class` text.
pub(crate) fn for_each_new_feature<'a>(
    tree: &'a dyn Tree,
    element: ElementId,
    mut is_new: impl FnMut(&'a str) -> bool,
    mut visit: impl FnMut(Feature),
) {
    visit(Feature::Tag(hash(tree.local_name(element))));
    for attribute in attributes(tree, element) {
        visit(Feature::attribute(attribute.name));
        match attribute.name {
            "id" => visit(Feature::id(attribute.value)),
            "class" if is_new(attribute.value) => {
                attribute.value.split_ascii_whitespace().map(Feature::class).for_each(&mut visit)
            }
            _ => {}
        }
    }
}
