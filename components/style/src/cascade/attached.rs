//! The declarations that an element carries itself: its style attribute and presentation attributes.

use std::sync::Arc;

use swivel_values::Property;

use crate::declaration::{
    Block, BlockBuilder, CustomName, Declaration, DeclarationCache, Lengths, Source,
};
use crate::effects::transform_attribute;
use crate::tree::attributes;
use crate::{Diagnostic, ElementId, Registry, Tree, namespace};

/// The name under which a host's [`Tree::presentational_hints`] are reported.
const HOST_HINTS: &str = "presentational";

/// How the text of an attribute is read.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Style,
    HostHints,
    Transform(Property),
    Presentation,
}

#[derive(Debug, Default)]
pub(crate) struct Attached {
    pub(crate) hints: Vec<Block>,
    /// The style attribute.
    pub(crate) inline: Vec<Block>,
}

impl Attached {
    pub(crate) fn parse(
        tree: &dyn Tree,
        element: ElementId,
        registry: &Registry,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        Self::parse_with(tree, element, registry, &mut DeclarationCache::default(), diagnostics)
    }

    /// The same, for one of many elements.
    pub(crate) fn parse_with(
        tree: &dyn Tree,
        element: ElementId,
        registry: &Registry,
        cache: &mut DeclarationCache,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut attached = Self::default();
        for_each_text(tree, element, registry, |role, name, text| {
            let source =
                Arc::new(Source { attribute: Some((element, name.into())), ..Source::loose(text) });
            let lengths = match role {
                Role::Style => Lengths::in_quirks_mode(tree.is_quirks_mode()),
                Role::HostHints => Lengths::Strict,
                Role::Transform(_) | Role::Presentation => Lengths::PresentationAttribute,
            };
            let mut builder = BlockBuilder::new(registry, source, lengths);
            match role {
                Role::Style | Role::HostHints => builder.read_span(0..text.len(), cache),
                Role::Transform(property) => builder.read_transform_attribute(property),
                Role::Presentation => builder.read_cached(name, text, 0..text.len(), cache),
            }
            let block = builder.finish(diagnostics);
            match role {
                Role::Style => attached.inline.push(block),
                _ => attached.hints.push(block),
            }
        });
        attached
    }

    pub(crate) fn references(&self) -> impl Iterator<Item = &CustomName> {
        self.hints
            .iter()
            .chain(&self.inline)
            .flat_map(|block| &block.declarations)
            .flat_map(Declaration::references)
    }
}

pub(super) fn for_each_text(
    tree: &dyn Tree,
    element: ElementId,
    registry: &Registry,
    mut visit: impl FnMut(Role, &str, &str),
) {
    if let Some(hints) = tree.presentational_hints(element) {
        visit(Role::HostHints, HOST_HINTS, &hints);
    }
    let is_svg = tree.namespace(element) == namespace::SVG;
    let transform = if is_svg { transform_attribute(tree.local_name(element)) } else { None };
    for attribute in attributes(tree, element).filter(|attribute| attribute.namespace.is_empty()) {
        let role = match attribute.name {
            "style" => Role::Style,
            _ if !is_svg => continue,
            name if Some(name) == transform => Role::Transform(Property::Transform),
            "transform-origin" => Role::Transform(Property::TransformOrigin),
            name if registry.attribute_grammars(name).next().is_some() => Role::Presentation,
            _ => continue,
        };
        visit(role, attribute.name, attribute.value);
    }
}
