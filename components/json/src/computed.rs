//! What `swivel computed --json` says of an element.

use serde::{Serialize, Serializer};
use swivel_document::{ElementId, Field, Styled, Summarizer, Summary};
use swivel_style::EffectFlags;
use swivel_values::Property;

use crate::numbers::Numbers;
use crate::reason::Reason;

/// Reports on the elements of a styled document. Keep it for many, since it remembers what they share.
pub struct ElementReports<'a> {
    styled: &'a Styled<'a>,
    summarizer: Summarizer<'a>,
}

#[derive(Serialize)]
struct Element<'a> {
    index: usize,
    tag: &'a str,
    id: Option<&'a str>,
    line: u32,
    style: ResolvedValues,
    computed: ComputedValues<'a>,
    matrix: Numbers,
    ctm: Numbers,
    #[serde(skip_serializing_if = "Option::is_none")]
    fill_box: Option<Numbers>,
    client_rect: Numbers,
    stacking_context: bool,
    containing_block: &'static str,
    approximate: Vec<&'static str>,
    reasons: Vec<Reason>,
}

impl<'a> ElementReports<'a> {
    /// It costs nothing until it is asked.
    pub fn new(styled: &'a Styled<'a>) -> Self {
        Self { styled, summarizer: styled.summarizer() }
    }

    /// `index` is the element's position in document order. `None` if it is not in the document.
    pub fn report(&self, element: ElementId, index: usize) -> Option<impl Serialize + use<'a>> {
        let (dom, engine) = (self.styled.dom(), self.styled.engine());
        let summary = self.summarizer.summarize(element)?;
        let effects = engine.effects(element);
        Some(Element {
            index,
            tag: dom.local_name(element),
            id: dom.attribute(element, "id"),
            line: dom.line(element),
            computed: ComputedValues(engine.style(element)?.transforms()),
            matrix: summary.matrix().into(),
            ctm: summary.ctm().into(),
            fill_box: summary.fill_box().map(Numbers::from),
            client_rect: summary.client_rect().into(),
            stacking_context: effects.has(EffectFlags::STACKING_CONTEXT),
            containing_block: match effects {
                _ if effects.has(EffectFlags::CONTAINS_FIXED) => "all",
                _ if effects.has(EffectFlags::CONTAINS_ABSOLUTE) => "absolute",
                _ => "none",
            },
            approximate: summary.approximate().iter().copied().map(Field::name).collect(),
            reasons: summary
                .reasons()
                .iter()
                .map(|(reason, fields)| Reason::new(reason, fields))
                .collect(),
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

struct ComputedValues<'a>(&'a swivel_values::Transforms);

impl Serialize for ComputedValues<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(
            Property::ALL
                .iter()
                .map(|&property| (property.name(), self.0.get(property).to_string())),
        )
    }
}
