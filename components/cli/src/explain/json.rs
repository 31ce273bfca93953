//! The JSON form, written element by element.

use std::io::{self, Write};
use std::path::Path;

use serde_json::{Map, Value, json};
use swivel_document::Dom;
use swivel_document::explain::{
    Cause, Citation, Contest, Declaration, Explanation, Finding, Frame, Location, Subject,
};
use swivel_style::{Origin, Pseudo};
use swivel_values::{Matrix, Step};

use super::words;
use crate::numbers::Numbers;
use crate::reason::Reason;

pub(super) fn write(
    out: &mut impl Write,
    file: &Path,
    dom: &Dom,
    explanations: impl Iterator<Item = Explanation>,
) -> io::Result<()> {
    let elements = Elements::new(dom);
    write!(out, r#"{{"file":{},"elements":["#, json!(file.to_string_lossy()))?;
    for (position, explanation) in explanations.enumerate() {
        write!(
            out,
            "{}{}",
            if position == 0 { "" } else { "," },
            elements.explained(&explanation)
        )?;
    }
    writeln!(out, "]}}")
}

struct Elements<'a> {
    dom: &'a Dom,
    /// The position in document order, by id.
    indices: Vec<usize>,
}

impl<'a> Elements<'a> {
    fn new(dom: &'a Dom) -> Self {
        let mut indices = vec![0; dom.element_id_limit()];
        dom.elements().enumerate().for_each(|(index, element)| indices[element.index()] = index);
        Self { dom, indices }
    }

    fn subject(&self, subject: &Subject) -> Value {
        let element = subject.target.element();
        let pseudo = subject.target.pseudo();
        json!({
            "index": self.indices[element.index()],
            "tag": self.dom.local_name(element),
            "id": self.dom.attribute(element, "id"),
            "pseudo": pseudo.map(|pseudo| if pseudo == Pseudo::Before { "before" } else { "after" }),
            "label": subject.label,
            "line": self.dom.line(element),
        })
    }

    fn explained(&self, explanation: &Explanation) -> Value {
        let properties = explanation.properties.iter();
        let properties: Map<_, _> =
            properties.map(|each| (each.property.name().to_owned(), contest(each))).collect();
        let containing_block = explanation.containing_block.as_ref().map(|block| {
            json!({
                "element": block.ancestor.as_ref().map(|ancestor| self.subject(ancestor)),
                "reason": block.reason,
                "causes": list(&block.causes, cause),
            })
        });
        let details = json!({
            "findings": list(&explanation.findings, finding),
            "properties": properties,
            "box": explanation.frame.as_ref().map(frame),
            "steps": steps(&explanation.steps),
            "matrix": Numbers::from(explanation.matrix),
            "ctm": Numbers::from(explanation.ctm),
            "stacking_context": list(&explanation.stacking_context, cause),
            "containing_block": containing_block,
            "captures_fixed": list(&explanation.captures_fixed, cause),
            "approximate": list(&explanation.approximate, |field| field.name().into()),
            "reasons": list(&explanation.reasons, |(reason, fields)| json!(Reason::new(reason, fields))),
        });
        merged(self.subject(&explanation.subject), details)
    }
}

fn list<T>(items: &[T], convert: impl Fn(&T) -> Value) -> Value {
    items.iter().map(convert).collect()
}

/// The fields of both objects.
fn merged(mut first: Value, mut second: Value) -> Value {
    if let (Some(first), Some(second)) = (first.as_object_mut(), second.as_object_mut()) {
        first.append(second);
    }
    first
}

fn citation(citation: &Citation) -> Value {
    let location = citation.location.as_ref();
    let file = location.and_then(|Location { file, .. }| file.as_deref());
    json!({
        "text": citation.text,
        "context": citation.context,
        "file": file.map(Path::to_string_lossy),
        "line": location.map(|location| location.line),
        "column": location.and_then(|location| location.column),
    })
}

fn finding(finding: &Finding) -> Value {
    json!({
        "code": finding.code,
        "severity": words::severity(finding.severity),
        "message": finding.message,
        "evidence": list(&finding.evidence, citation),
        "advice": finding.advice,
    })
}

fn contest(contest: &Contest) -> Value {
    json!({
        "computed": contest.computed,
        "resolved": contest.resolved,
        "declarations": list(&contest.declarations, declaration),
        "variables": list(&contest.variables, |variable| json!({
            "name": variable.name,
            "value": variable.value,
            "source": variable.citation.as_ref().map(citation),
        })),
        "animations": list(&contest.animations, |animation| json!({
            "name": animation.name,
            "outcome": words::influence(animation.influence).0,
            "source": animation.citation.as_ref().map(citation),
        })),
    })
}

fn declaration(Declaration { citation: cited, reason, traced, .. }: &Declaration) -> Value {
    let origin = match traced.origin() {
        Origin::UserAgent => "user-agent",
        Origin::User => "user",
        _ => "author",
    };
    let details = json!({
        "outcome": words::outcome(traced.fate()),
        "reason": reason,
        "origin": origin,
        "important": traced.is_important(),
        "selector": traced.selector(),
        "specificity": traced.specificity(),
    });
    merged(citation(cited), details)
}

fn frame(frame: &Frame) -> Value {
    json!({
        "bounds": Numbers::from(frame.bounds),
        "reference": frame.reference.to_string(),
        "reference_box": Numbers::from(frame.reference_box),
        "origin": Numbers(vec![frame.origin.x, frame.origin.y, frame.origin_depth]),
        "pivot": frame.pivot.map(|pivot| Numbers(vec![pivot.x, pivot.y])),
    })
}

fn steps(steps: &[Step]) -> Value {
    let mut product = Matrix::IDENTITY;
    let step = |step: &Step| {
        product = product * step.matrix();
        json!({
            "property": step.property().name(),
            "function": step.text(),
            "matrix": Numbers::from(step.matrix()),
            "product": Numbers::from(product),
        })
    };
    steps.iter().map(step).collect()
}

fn cause(cause: &Cause) -> Value {
    json!({ "cause": cause.name, "source": cause.citation.as_ref().map(citation) })
}
