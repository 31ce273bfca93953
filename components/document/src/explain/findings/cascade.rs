//! Why a declaration does not give its property the value that it names.

use swivel_style::{Fate, Influence, Origin, transform_attribute};
use swivel_values::{Property, SpecifiedValue};

use super::{Diagnosis, Finding, Severity};
use crate::explain::{Animation, Contest, Declaration, TRANSFORMING_PROPERTIES};

/// How many invalid or overridden declarations of one property are singled out.
const MOST_DECLARATIONS: usize = 3;

/// The attributes that an author might take to set a transform property.
const TRANSFORM_ATTRIBUTES: [&str; 3] = ["transform", "gradientTransform", "patternTransform"];

impl Diagnosis<'_> {
    pub(super) fn cascade(&self) -> Vec<Finding> {
        let mut findings = self.ignored_attributes();
        for contest in &self.explanation.properties {
            let invalid = contest.declarations.iter().filter_map(|each| invalid(contest, each));
            findings.extend(invalid.take(MOST_DECLARATIONS));
            findings.extend(unresolved(contest));
            findings.extend(overridden(contest));
            findings.extend(contest.animations.iter().map(|each| animated(contest, each)));
        }
        findings
    }

    fn ignored_attributes(&self) -> Vec<Finding> {
        let Some(element) = self.element() else { return Vec::new() };
        let dom = self.explainer.dom;
        let right_one =
            transform_attribute(dom.local_name(element)).filter(|_| dom.is_svg(element));
        let ignored = |name: &str, advice: String| {
            let citation = self.explainer.cite_attribute(element, name)?;
            let message = format!("The {name} attribute means nothing on this element.");
            Some(Finding::warning("ignored-attribute", message).citing([citation]).advising(advice))
        };
        let misplaced = TRANSFORM_ATTRIBUTES.into_iter().filter(|&name| Some(name) != right_one);
        let misplaced = misplaced.filter_map(|name| match right_one {
            Some(right_one) => ignored(name, format!("Use the {right_one} attribute.")),
            None if dom.is_svg(element) => ignored(name, "Put it on a <g> or a shape.".into()),
            None => ignored(name, "Use the CSS property: the attribute is for SVG.".into()),
        });
        let transform_box = ignored(Property::TransformBox.name(), "Set it in CSS.".into());
        misplaced.chain(transform_box).collect()
    }
}

fn invalid(contest: &Contest, declaration: &Declaration) -> Option<Finding> {
    let Fate::Invalid(why) = declaration.traced.fate() else { return None };
    let property = contest.property;
    let attribute = declaration.traced.attribute().filter(|&name| name != "style");
    let message = match attribute {
        Some(name) => format!("The {name} attribute is invalid, and all of it is ignored: {why}."),
        None => format!("A declaration of {property} is invalid, and all of it is dropped: {why}."),
    };
    let value = value_of(declaration);
    let advice = match attribute {
        Some(_) if SpecifiedValue::parse_str(property, value).is_ok() => {
            Some("This is CSS syntax: put it in the style attribute.")
        }
        Some(_) => (property == Property::Transform).then_some(
            "Use only matrix, translate, scale, rotate, skewX and skewY, with plain numbers.",
        ),
        None => SpecifiedValue::parse_attribute(property, value).is_ok().then_some(
            "This is the syntax of SVG attributes. CSS needs units, and commas between arguments.",
        ),
    };
    let finding = Finding::warning("invalid", message).citing([declaration.citation.clone()]);
    Some(Finding { advice: advice.map(str::to_owned), ..finding })
}

fn unresolved(contest: &Contest) -> Option<Finding> {
    let winner = contest.winner()?;
    let Fate::WonButInvalid(why) = winner.traced.fate() else { return None };
    let message = format!(
        "{} falls back to its initial value, since the winning declaration fails once var() is \
         filled in: {why}.",
        contest.property
    );
    let definitions = contest.variables.iter().filter_map(|each| each.citation.clone());
    let finding = Finding::warning("unresolved-var", message);
    let finding = finding.citing([winner.citation.clone()]).citing(definitions);
    Some(if contest.variables.iter().any(|each| each.value.is_none()) {
        finding.advising("Give each variable a value here or on an ancestor, or var() a fallback.")
    } else {
        finding
    })
}

fn overridden(contest: &Contest) -> Option<Finding> {
    let winner = contest.winner()?;
    // A prefixed twin with the same value is no rival.
    let has_lost = |each: &&Declaration| {
        !matches!(each.traced.fate(), Fate::Won | Fate::WonButInvalid(_) | Fate::Invalid(_))
            && each.traced.origin() != Origin::UserAgent
            && value_of(each) != value_of(winner)
    };
    let losers: Vec<_> = contest.declarations.iter().filter(has_lost).collect();
    let property = contest.property;
    let (subject, reason) = match losers.as_slice() {
        [] => return None,
        [only] => (format!("A declaration of {property} is"), &only.reason),
        [first, ..] => (format!("{} declarations of {property} are", losers.len()), &first.reason),
    };
    let hides_attribute = losers.iter().any(|each| *each.traced.fate() == Fate::LostToAuthorStyle);
    let is_off = TRANSFORMING_PROPERTIES.contains(&property) && contest.computed == "none";
    let is_suspect = (hides_attribute || is_off) && *winner.traced.fate() == Fate::Won;
    let severity = if is_suspect { Severity::Warning } else { Severity::Note };
    let message = format!("{subject} overridden by the first one below: {reason}.");
    let citations = [winner].into_iter().chain(losers.into_iter().take(MOST_DECLARATIONS));
    let finding = Finding::new(severity, "overridden", message)
        .citing(citations.map(|each| each.citation.clone()));
    Some(if property == Property::Transform && !is_off {
        finding.advising(COMBINE)
    } else {
        finding
    })
}

const COMBINE: &str =
    "Transforms do not add up: write both in one list, or use translate, rotate or scale for one.";

/// What follows the name, if there is one.
fn value_of(declaration: &Declaration) -> &str {
    let text = declaration.traced.text();
    text.split_once(':').map_or(text, |(_, value)| value.trim_ascii())
}

fn animated(contest: &Contest, animation: &Animation) -> Finding {
    let (property, name) = (contest.property, &animation.name);
    let declared = contest.winner().filter(|each| each.traced.origin() != Origin::UserAgent);
    let declared = declared.map(|each| each.citation.clone());
    let over = if declared.is_some() { ", replacing or adding to the declared value" } else { "" };
    let finding = match animation.influence {
        Influence::Applied => Finding::note(
            "animated",
            format!("At this time {name} sets {property} to {}{over}.", contest.computed),
        ),
        Influence::Overridden => Finding::warning(
            "animation-overridden",
            format!("A stronger declaration of {property} keeps {name} from having any effect."),
        ),
        Influence::Idle => Finding::note(
            "animation-idle",
            format!("At this time {name} leaves {property} alone: it has not begun, or has ended."),
        ),
        _ => Finding::note(
            "animation-not-sampled",
            format!(
                "In a browser {name} sets {property}{over}. It is left out here, as no time is given."
            ),
        ),
    };
    finding.citing(animation.citation.clone()).citing(declared)
}
