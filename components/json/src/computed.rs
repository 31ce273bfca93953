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

impl Element<'_> {
    /// What serde would write. Most of it is keys and CSS values, which need no escapes.
    fn write(&self, out: &mut Vec<u8>) {
        /// Those of most elements.
        static INITIAL: LazyLock<String> = LazyLock::new(|| {
            serde_json::to_string(&ComputedValues(&Transforms::default())).unwrap_or_default()
        });
        field(out, r#"{"index":"#, &self.index);
        self.shadow_path.iter().for_each(|path| field(out, r#","shadow_path":"#, path));
        field(out, r#","tag":"#, &self.tag);
        field(out, r#","id":"#, &self.id);
        self.pseudo.iter().for_each(|pseudo| field(out, r#","pseudo":"#, pseudo));
        field(out, r#","line":"#, &self.line);
        let mut before = r#","style":{""#;
        for &property in Property::ALL {
            for part in [before, property.name(), r#"":""#, self.style.0.resolved(property)] {
                out.extend_from_slice(part.as_bytes());
            }
            before = r#"",""#;
        }
        out.extend_from_slice(br#""},"computed":"#);
        match *self.computed.0 == Transforms::default() {
            true => out.extend_from_slice(INITIAL.as_bytes()),
            false => field(out, "", &self.computed),
        }
        if !self.properties.is_empty() {
            field(out, r#","properties":"#, &self.properties);
        }
        field(out, r#","matrix":"#, &self.matrix);
        field(out, r#","ctm":"#, &self.ctm);
        self.fill_box.iter().for_each(|rect| field(out, r#","fill_box":"#, rect));
        field(out, r#","client_rect":"#, &self.client_rect);
        field(out, r#","corners":"#, &self.corners);
        field(out, r#","stacking_context":"#, &self.stacking_context);
        field(out, r#","containing_block":"#, &self.containing_block);
        field(out, r#","approximate":"#, &self.approximate);
        field(out, r#","reasons":"#, &self.reasons);
        out.push(b'}');
    }
}

#[inline]
fn field(out: &mut Vec<u8>, before: &str, value: &impl Serialize) {
    out.extend_from_slice(before.as_bytes());
    // Writing to memory cannot fail, and all keys are texts.
    let _ = serde_json::to_writer(out, value);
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
        self.element(target)
    }

    /// Appends the JSON of the [report](Self::report) to `out`, if there is one. That is quicker than
    /// serializing it.
    pub fn write(&self, target: Target, out: &mut Vec<u8>) {
        self.element(target).inspect(|element| element.write(out));
    }

    fn element(&self, target: Target) -> Option<Element<'a>> {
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

impl Serialize for ComputedValues<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        /// Those of most elements.
        static INITIAL: LazyLock<Vec<(&str, String)>> =
            LazyLock::new(|| texts(&Transforms::default()).collect());
        match *self.0 == Transforms::default() {
            true => serializer.collect_map(INITIAL.iter().map(|(name, text)| (name, text))),
            false => serializer.collect_map(texts(self.0)),
        }
    }
}

fn texts(values: &Transforms) -> impl Iterator<Item = (&'static str, String)> {
    Property::ALL.iter().map(|&property| (property.name(), values.get(property).to_string()))
}

#[cfg(test)]
mod tests {
    use swivel_document::{Document, Format, NodeId, Options};
    use swivel_style::{Pseudo, Target};

    use crate::{ElementReports, Indices};

    #[test]
    fn the_quick_writer_agrees_with_serde() {
        let page = r#"<style>p::before { content: "a"; rotate: 1deg }</style>
            <p id='"&#10;' style="transform: rotateY(1deg); --a: '\"'">text</p>
            <div><template shadowrootmode=open><svg><rect width=1 height=2></svg></template></div>"#;
        let options = Options::new().without_system_fonts();
        let mut document = Document::parse(page, Format::Html, &options).unwrap();
        document.engine_mut().watch_custom_property("--a");
        let styled = document.styled().unwrap();
        let (indices, properties) = (Indices::new(styled.dom()), ["--a".to_owned()]);
        for properties in [&[][..], &properties] {
            let reports = ElementReports::new(&styled, &indices).with_properties(properties);
            for element in styled.dom().shadow_including_elements(NodeId::DOCUMENT) {
                for target in [None, Some(Pseudo::Before)].map(|it| Target::new(element, it)) {
                    let mut written = Vec::new();
                    reports.write(target, &mut written);
                    let expected =
                        reports.report(target).map(|it| serde_json::to_string(&it).unwrap());
                    assert_eq!(String::from_utf8(written).unwrap(), expected.unwrap_or_default());
                }
            }
        }
    }
}
