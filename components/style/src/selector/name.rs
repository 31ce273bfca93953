//! Names in selectors, and the hashes by which rules are looked up.

use std::borrow::Borrow;
use std::fmt;
use std::hash::{Hash, Hasher};

use cssparser::ToCss;
use ecow::EcoString;
use precomputed_hash::PrecomputedHash;

use super::{Component, PseudoClass, Selector};
use crate::tree::attributes;
use crate::{Attribute, ElementId, State, Tree};

/// A hash that ignores ASCII case, so one serves HTML, XML and quirks mode. The host's strings are
/// hashed as they are, eight bytes at a time, and need no interning.
#[inline]
pub(super) fn hash(name: &str) -> u32 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    const CASE_BITS: u64 = 0x2020_2020_2020_2020;
    let mix = |hash: u64, word: u64| {
        (hash.rotate_left(29) ^ (word | CASE_BITS)).wrapping_mul(GOLDEN_RATIO)
    };
    let bytes = name.as_bytes();
    let whole = bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
    // The last word overlaps the one before, and that of a short name itself.
    let last = match (bytes.last_chunk(), bytes.first_chunk().zip(bytes.last_chunk())) {
        (Some(&word), _) => u64::from_le_bytes(word),
        (_, Some((&low, &high))) => {
            u64::from(u32::from_le_bytes(low)) | u64::from(u32::from_le_bytes(high)) << 32
        }
        _ => bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    let hash = mix(whole.fold((bytes.len() as u64) << 48, mix), last);
    ((hash ^ hash >> 32).wrapping_mul(GOLDEN_RATIO) >> 32) as u32
}

/// An identifier or string in a selector. Most are short enough to need no allocation.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub(crate) struct Name(pub(super) EcoString);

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
pub(crate) struct Text(EcoString);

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
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) enum Feature {
    Id(u32),
    Class(u32),
    Attribute(u32),
    Tag(u32),
    /// One of the [`State::INTERACTION`] states. Rules wait for it, but are not filed under it.
    State(u32),
    /// A value of the `type` attribute, for which default sheets and resets have many rules. They
    /// only wait for it too.
    Type(u32),
}

impl Hash for Feature {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.bits());
    }
}

impl Feature {
    /// The hash, without the kind.
    pub(crate) fn bits(self) -> u32 {
        let (Self::Id(bits)
        | Self::Class(bits)
        | Self::Attribute(bits)
        | Self::Tag(bits)
        | Self::State(bits)
        | Self::Type(bits)) = self;
        bits
    }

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

    pub(crate) fn of_type(value: &str) -> Self {
        Self::Type(hash(value))
    }

    pub(crate) fn state(state: State) -> Self {
        Self::State(state.bits().trailing_zeros())
    }

    pub(crate) fn interactions(states: State) -> impl Iterator<Item = Self> {
        (states & State::INTERACTION).iter().map(Self::state)
    }

    /// What a document must have for `selector` to match in it.
    pub(crate) fn needed_by(selector: &Selector) -> impl Iterator<Item = Self> {
        selector.iter_raw_match_order().filter_map(|component| match *component {
            Component::NonTSPseudoClass(PseudoClass::State(_, state))
                if State::INTERACTION.contains(state) =>
            {
                Self::interactions(state).next()
            }
            _ => Self::of(component),
        })
    }

    /// What an element must have to match this simple selector.
    pub(crate) fn of(component: &Component) -> Option<Self> {
        Some(match component {
            Component::ID(id) => Self::id(&id.0),
            Component::Class(class) => Self::class(&class.0),
            Component::LocalName(tag) => Self::Tag(hash(&tag.name.0)),
            _ => Self::attribute(attribute_name(component)?),
        })
    }
}

/// The name in an attribute selector.
pub(super) fn attribute_name(component: &Component) -> Option<&str> {
    match component {
        Component::AttributeInNoNamespace { local_name, .. }
        | Component::AttributeInNoNamespaceExists { local_name, .. } => Some(&local_name.0),
        Component::AttributeOther(attribute) => Some(&attribute.local_name.0),
        _ => None,
    }
}

pub(crate) fn for_each_feature(
    tree: &dyn Tree,
    element: ElementId,
    mut visit: impl FnMut(Feature),
) {
    visit(Feature::tag(tree.local_name(element)));
    for attribute in attributes(tree, element) {
        for_each_feature_of(attribute, &mut visit);
    }
}

#[inline]
pub(crate) fn for_each_feature_of(attribute: Attribute, mut visit: impl FnMut(Feature)) {
    visit(Feature::attribute(attribute.name));
    match attribute.name {
        "id" => visit(Feature::id(attribute.value)),
        "class" => attribute.value.split_ascii_whitespace().map(Feature::class).for_each(visit),
        "type" => visit(Feature::of_type(attribute.value)),
        _ => {}
    }
}
