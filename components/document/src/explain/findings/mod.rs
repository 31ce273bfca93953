//! The usual reasons why a transform surprises its author, in plain words.

mod backface;
mod cascade;
mod centring;
mod depth;
mod motion;
mod pivot;
mod position;
mod rendering;
mod stacking;
mod states;

use swivel_style::{Causes, EffectFlags, ElementId, Target};
use swivel_values::computed::{LengthPercentage, OffsetPath};
use swivel_values::{Point, Property};

use super::rules::DormantDeclaration;
use super::{Cause, Citation, Contest, Explainer, Explanation, Subject, TRANSFORMING_PROPERTIES};

/// How likely a [`Finding`] is to be a mistake.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
#[non_exhaustive]
pub enum Severity {
    /// The author probably meant something else.
    Warning,
    /// It is good to know.
    Note,
}

/// One answer, with the declarations that it rests on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// A stable name for the kind of finding, such as `fixed-captured`. The manual lists them.
    pub code: &'static str,
    /// How likely it is to be a mistake.
    pub severity: Severity,
    /// A sentence or two about the element.
    pub message: String,
    /// What brings it about.
    pub evidence: Vec<Citation>,
    /// What to change or try.
    pub advice: Option<String>,
    /// The other elements that it is about.
    pub related: Vec<Related>,
}

/// Another element that a [`Finding`] is about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Related {
    /// What it does to the explained element: `captures`, `confines`, `covers` or `flattens`.
    pub relation: &'static str,
    /// Which one it is.
    pub subject: Subject,
}

impl Finding {
    fn new(severity: Severity, code: &'static str, message: impl Into<String>) -> Self {
        let (evidence, related) = Default::default();
        Self { code, severity, message: message.into(), evidence, advice: None, related }
    }

    fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    fn note(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, code, message)
    }

    fn citing(mut self, citations: impl IntoIterator<Item = Citation>) -> Self {
        for citation in citations {
            // One animation often stands behind several causes in a row.
            if self.evidence.last() != Some(&citation) {
                self.evidence.push(citation);
            }
        }
        self
    }

    fn caused_by(self, causes: Vec<Cause>) -> Self {
        self.citing(causes.into_iter().filter_map(|cause| cause.citation))
    }

    fn relating(mut self, relation: &'static str, subject: Subject) -> Self {
        self.related.push(Related { relation, subject });
        self
    }

    fn advising(self, advice: impl Into<String>) -> Self {
        Self { advice: Some(advice.into()), ..self }
    }
}

/// One element under examination. Each sibling module asks its own questions of it.
struct Diagnosis<'a> {
    explainer: &'a Explainer<'a>,
    explanation: &'a Explanation,
    target: Target,
    dormant: Vec<DormantDeclaration>,
}

pub(super) fn all(explainer: &Explainer<'_>, explanation: &Explanation) -> Vec<Finding> {
    let target = explanation.subject.target;
    let diagnosis = Diagnosis {
        explainer,
        explanation,
        target,
        dormant: explainer.dormant_declarations(target),
    };
    let mut findings = diagnosis.position();
    findings.extend(diagnosis.rendering());
    findings.extend(diagnosis.cascade());
    findings.extend(diagnosis.outcome());
    findings.extend(diagnosis.motion());
    findings.extend(diagnosis.pivot());
    findings.extend(diagnosis.depth());
    if findings.is_empty() {
        findings.push(diagnosis.untransformed());
    }
    findings.extend(diagnosis.animations_that_uncentre());
    findings.extend(diagnosis.shown_from_behind());
    findings.extend(diagnosis.stacking());
    findings.extend(diagnosis.other_states());
    findings.sort_by_key(|finding| finding.severity);
    findings
}

impl Diagnosis<'_> {
    fn has(&self, flags: EffectFlags) -> bool {
        self.explainer.has(self.target, flags)
    }

    fn contest(&self, property: Property) -> &Contest {
        &self.explanation.properties[property as usize]
    }

    /// The element, unless the target is a pseudo-element.
    fn element(&self) -> Option<ElementId> {
        self.target.pseudo().is_none().then(|| self.target.element())
    }

    /// What sets those of `transform`, `translate`, `rotate`, `scale` and `offset-path` that are not `none`.
    fn transform_causes(&self, target: impl Into<Target>) -> Vec<Cause> {
        let target = target.into();
        let Some(style) = self.explainer.engine.style(target) else { return Vec::new() };
        let flags = [Causes::TRANSLATE, Causes::ROTATE, Causes::SCALE, Causes::TRANSFORM];
        let set = TRANSFORMING_PROPERTIES
            .into_iter()
            .zip(flags)
            .filter(|&(each, _)| !style.transforms().is_none(each));
        let on_path = (*style.offset_path() != OffsetPath::None).then_some(Causes::OFFSET_PATH);
        set.map(|(_, flag)| flag)
            .chain(on_path)
            .flat_map(|flag| self.explainer.causes(target, flag))
            .collect()
    }
}

/// Such as `a, b and c`.
fn listed(causes: &[Cause]) -> String {
    let names: Vec<_> = causes.iter().map(|cause| cause.name.as_str()).collect();
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

fn coordinates(point: Point) -> String {
    let [x, y] = [point.x, point.y].map(LengthPercentage::px);
    format!("({x}, {y})")
}
