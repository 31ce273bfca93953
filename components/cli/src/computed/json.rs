//! The JSON form, written element by element.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use serde::{Serialize, Serializer};
use swivel_document::{Field, Styled, Summarizer, Summary};
use swivel_style::EffectFlags;
use swivel_values::Property;

use super::Row;
use crate::numbers::Numbers;
use crate::reason::Reason;

pub(super) fn write(
    out: &mut impl Write,
    file: &Path,
    styled: &Styled<'_>,
    rows: &[Row],
) -> io::Result<()> {
    let elements = Elements { styled, summarizer: styled.summarizer(), rows };
    serde_json::to_writer(&mut *out, &File { file: file.to_string_lossy(), elements })?;
    writeln!(out)
}

#[derive(Serialize)]
struct File<'a> {
    file: Cow<'a, str>,
    elements: Elements<'a>,
}

struct Elements<'a> {
    styled: &'a Styled<'a>,
    summarizer: Summarizer<'a>,
    rows: &'a [Row],
}

impl Serialize for Elements<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.rows.iter().filter_map(|&row| self.element(row)))
    }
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

impl Elements<'_> {
    fn element(&self, Row { index, element }: Row) -> Option<Element<'_>> {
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
