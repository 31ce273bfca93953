//! What `swivel explain --json` says of an element.

use std::path::Path;

use serde::Serialize;
use serde_json::{Map, Value, json};
use swivel_document::Styled;
use swivel_document::explain::{
    Cause, Citation, Contest, Declaration, Explanation, Finding, Frame, Location, Related, Subject,
};
use swivel_style::Origin;
use swivel_values::{Matrix, Step};

use crate::numbers::Numbers;
use crate::reason::Reason;
use crate::{Indices, names};

/// An explanation from the [explainer](Styled::explainer) of `styled`.
pub fn explanation(
    explanation: &Explanation,
    styled: &Styled<'_>,
    indices: &Indices,
) -> impl Serialize + use<> {
    Elements { styled, indices }.explained(explanation)
}

struct Elements<'a> {
    styled: &'a Styled<'a>,
    indices: &'a Indices,
}

impl Elements<'_> {
    fn subject(&self, subject: &Subject) -> Value {
        let element = subject.target.element();
        let (dom, registry) = (self.styled.dom(), self.styled.engine().registry());
        json!({
            "index": self.indices.of(element),
            "tag": dom.local_name(element),
            "id": dom.attribute(element, "id"),
            "pseudo": subject.target.pseudo().and_then(|it| registry.pseudo_element_name(it)),
            "label": subject.label,
            "line": dom.line(element),
        })
    }

    fn finding(&self, finding: &Finding) -> Value {
        let related = |each: &Related| json!({ "relation": each.relation, "element": self.subject(&each.subject) });
        json!({
            "code": finding.code,
            "severity": names::severity(finding.severity),
            "message": finding.message,
            "evidence": list(&finding.evidence, citation),
            "advice": finding.advice,
            "related": list(&finding.related, related),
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
            "findings": list(&explanation.findings, |each| self.finding(each)),
            "properties": properties,
            "box": explanation.frame.as_ref().map(frame),
            "steps": steps(&explanation.steps),
            "matrix": Numbers(explanation.matrix),
            "ctm": Numbers(explanation.ctm),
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
            "outcome": names::influence(animation.influence).0,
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
        "outcome": names::outcome(traced.fate()),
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
        "bounds": Numbers(frame.bounds),
        "reference": frame.reference.to_string(),
        "reference_box": Numbers(frame.reference_box),
        "origin": Numbers([frame.origin.x, frame.origin.y, frame.origin_depth]),
        "pivot": frame.pivot.map(|pivot| Numbers([pivot.x, pivot.y])),
    })
}

fn steps(steps: &[Step]) -> Value {
    let mut product = Matrix::IDENTITY;
    let step = |step: &Step| {
        product = product * step.matrix();
        json!({
            "property": step.source(),
            "function": step.text(),
            "matrix": Numbers(step.matrix()),
            "product": Numbers(product),
        })
    };
    steps.iter().map(step).collect()
}

fn cause(cause: &Cause) -> Value {
    json!({ "cause": cause.name, "source": cause.citation.as_ref().map(citation) })
}
