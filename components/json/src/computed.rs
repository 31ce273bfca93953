//! What `swivel computed --json` says of an element.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::{Serialize, Serializer};
use swivel_document::{Styled, Summarizer, Summary, View};
use swivel_style::{EffectFlags, Target};
use swivel_values::{Matrix, Point, Property, Rect, Transforms};

use crate::Indices;
use crate::numbers::Numbers;
use crate::reason::Reason;

/// Reports on the elements of a styled document. Keep it for many, since it remembers what they share.
pub struct ElementReports<'a> {
    styled: &'a Styled<'a>,
    indices: &'a Indices,
    summarizer: Summarizer<'a>,
    view: View<'a>,
    properties: &'a [String],
}

#[derive(Serialize)]
struct Element<'a> {
    index: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shadow_path: Option<Vec<u32>>,
    tag: &'a str,
    id: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pseudo: Option<&'a str>,
    line: u32,
    style: ResolvedValues,
    computed: ComputedValues<'a>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    properties: BTreeMap<&'a str, Option<String>>,
    matrix: Numbers<Matrix>,
    ctm: Numbers<Matrix>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fill_box: Option<Numbers<Rect>>,
    client_rect: Numbers<Rect>,
    corners: Option<[Numbers<Point>; 4]>,
    stacking_context: bool,
    containing_block: &'static str,
    approximate: Vec<&'a str>,
    reasons: Vec<Reason<'a>>,
}

impl<'a> ElementReports<'a> {
    /// It costs nothing until it is asked.
    pub fn new(styled: &'a Styled<'a>, indices: &'a Indices) -> Self {
        Self {
            styled,
            indices,
            summarizer: styled.summarizer(),
            view: styled.view(),
            properties: &[],
        }
    }

    /// Adds the resolved values of these properties to each report.
    #[must_use]
    pub fn with_properties(self, properties: &'a [String]) -> Self {
        Self { properties, ..self }
    }

    /// `None` for what has no style, such as an element outside the document.
    pub fn report(&self, target: Target) -> Option<impl Serialize + use<'a>> {
        let (dom, engine, element) = (self.styled.dom(), self.styled.engine(), target.element());
        let summary = self.summarizer.summarize(target)?;
        let effects = engine.effects(target);
        let mut approximate: Vec<&str> = summary.approximate().iter().map(|it| it.name()).collect();
        let mut reasons: Vec<_> =
            summary.reasons().iter().map(|(reason, fields)| Reason::new(reason, fields)).collect();
        for name in self.properties {
            let doubt = self.view.property_doubt(target, name);
            approximate.extend(doubt.is_some().then_some(name.as_str()));
            doubt.reasons().iter().for_each(|reason| Reason::add(&mut reasons, reason, name));
        }
        let property = |name: &'a String| (name.as_str(), self.view.property_value(target, name));
        Some(Element {
            index: self.indices.of(element),
            shadow_path: self.indices.shadow_path(element),
            pseudo: target.pseudo().and_then(|it| engine.registry().pseudo_element_name(it)),
            properties: self.properties.iter().map(property).collect(),
            corners: summary.corners().map(|corners| corners.map(Numbers)),
            tag: dom.local_name(element),
            id: dom.attribute(element, "id"),
            line: dom.line(element),
            computed: ComputedValues(engine.style(target)?.transforms()),
            matrix: Numbers(summary.matrix()),
            ctm: Numbers(summary.ctm()),
            fill_box: summary.fill_box().map(Numbers),
            client_rect: Numbers(summary.client_rect()),
            stacking_context: effects.has(EffectFlags::STACKING_CONTEXT),
            containing_block: match effects {
                _ if effects.has(EffectFlags::CONTAINS_FIXED) => "all",
                _ if effects.has(EffectFlags::CONTAINS_ABSOLUTE) => "absolute",
                _ => "none",
            },
            approximate,
            reasons,
            style: ResolvedValues(summary),
        })
    }
}

struct ResolvedValues(Summary);

impl Serialize for ResolvedValues {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(
            Property::ALL.iter().map(|&property| (property.name(), self.0.resolved(property))),
        )
    }
}

struct ComputedValues<'a>(&'a Transforms);

impl ComputedValues<'_> {
    fn texts(&self) -> impl Iterator<Item = String> {
        Property::ALL.iter().map(|&property| self.0.get(property).to_string())
    }
}

impl Serialize for ComputedValues<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        /// Those of most elements.
        static INITIAL: LazyLock<Vec<String>> =
            LazyLock::new(|| ComputedValues(&Transforms::default()).texts().collect());
        let names = Property::ALL.iter().map(|property| property.name());
        match *self.0 == Transforms::default() {
            true => serializer.collect_map(names.zip(&*INITIAL)),
            false => serializer.collect_map(names.zip(self.texts())),
        }
    }
}
