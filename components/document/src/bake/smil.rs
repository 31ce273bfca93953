//! The SVG animation elements of a document, of every attribute, and how they time each other.

use rustc_hash::FxHashSet;
use swivel_style::transform_attribute;

use super::graph::reachable;
use super::ids::Ids;
use crate::{Dom, ElementId};

const TAGS: [&str; 4] = ["animate", "animateMotion", "animateTransform", "set"];

/// What an animation changes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum AnimatedAttribute {
    /// The transform attribute, in a way that all browsers play alike.
    Transform,
    /// A transform or its origin, in a way that some browsers ignore or play differently.
    DisputedTransform,
    Motion,
    Other(Box<str>),
}

pub(super) struct Animation {
    pub(super) element: ElementId,
    pub(super) target: Option<ElementId>,
    pub(super) attribute: AnimatedAttribute,
    /// The animations that its `begin` and `end` refer to.
    bases: Vec<ElementId>,
    waits_for_event: bool,
}

pub(super) struct Smil {
    /// In document order.
    pub(super) animations: Vec<Animation>,
    /// The first element with a script or an event handler, which could start any of them.
    pub(super) script: Option<ElementId>,
}

impl Smil {
    pub(super) fn find(dom: &Dom) -> Self {
        let ids = Ids::new(dom);
        let script = find_script(dom);
        let links = dom.elements().filter(|&it| dom.local_name(it) == "a");
        let linked: FxHashSet<_> = links.filter_map(|it| ids.linked_from(it)).collect();
        let elements = dom.elements().filter(|&it| dom.is_svg(it));
        let animations = elements.filter(|&it| TAGS.contains(&dom.local_name(it))).map(|element| {
            let has_href = dom.href(element).is_some_and(|href| !href.trim_ascii().is_empty());
            let target = if has_href { ids.linked_from(element) } else { dom.parent(element) };
            let mut animation = Animation {
                element,
                target,
                attribute: animated_attribute(dom, element, target),
                bases: Vec::new(),
                waits_for_event: linked.contains(&element)
                    || script.is_some()
                        && items(dom, element, "begin").any(|it| it == "indefinite"),
            };
            for item in items(dom, element, "begin").chain(items(dom, element, "end")) {
                animation.read_condition(item, &ids);
            }
            animation
        });
        Self { animations: animations.collect(), script }
    }

    /// The animations whose timing depends on an event, also by way of others.
    pub(super) fn interactive(&self) -> FxHashSet<ElementId> {
        let waiting = self.animations.iter().filter(|it| it.waits_for_event);
        reachable(waiting.map(|it| it.element), self.links().map(|(timed, base)| (base, timed)))
    }

    /// Some animations, and all those that they are timed by.
    pub(super) fn with_bases(
        &self,
        animations: impl Iterator<Item = ElementId>,
    ) -> FxHashSet<ElementId> {
        reachable(animations, self.links())
    }

    fn links(&self) -> impl Iterator<Item = (ElementId, ElementId)> {
        self.animations.iter().flat_map(|it| it.bases.iter().map(|&base| (it.element, base)))
    }
}

impl Animation {
    /// Takes in one item of a `begin` or `end` list, reading ids as leniently as any browser.
    fn read_condition(&mut self, item: &str, ids: &Ids<'_>) {
        let is_offset = item.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
        if is_offset || item.is_empty() || item == "indefinite" {
            return;
        }
        let edge = [".begin", ".end", ".repeat"].iter().find_map(|edge| item.rfind(edge));
        match edge {
            Some(position) => self.bases.extend(ids.get(&item[..position].replace('\\', ""))),
            None => self.waits_for_event = true,
        }
    }
}

fn find_script(dom: &Dom) -> Option<ElementId> {
    dom.elements().find(|&element| {
        let is_handler = |name: &str| name.starts_with("on");
        dom.local_name(element) == "script"
            || dom.attributes(element).any(|it| is_handler(it.name()))
    })
}

pub(super) fn is_paced_transform(dom: &Dom, element: ElementId) -> bool {
    dom.local_name(element) == "animateTransform"
        && dom.attribute(element, "calcMode").is_some_and(|mode| mode.trim_ascii() == "paced")
}

fn items<'a>(
    dom: &'a Dom,
    element: ElementId,
    name: &str,
) -> impl Iterator<Item = &'a str> + use<'a> {
    dom.attribute(element, name).unwrap_or_default().split(';').map(str::trim_ascii)
}

fn animated_attribute(
    dom: &Dom,
    element: ElementId,
    target: Option<ElementId>,
) -> AnimatedAttribute {
    let name = dom.attribute(element, "attributeName").unwrap_or_default().trim_ascii();
    let own_name = target.and_then(|target| transform_attribute(dom.local_name(target)));
    match name {
        _ if dom.local_name(element) == "animateMotion" => AnimatedAttribute::Motion,
        _ if Some(name) == own_name && is_played_alike(dom, element) => {
            AnimatedAttribute::Transform
        }
        "transform" | "gradientTransform" | "patternTransform" | "transform-origin" => {
            AnimatedAttribute::DisputedTransform
        }
        _ => AnimatedAttribute::Other(name.into()),
    }
}

/// Whether Chromium plays an animation of the transform attribute as the engine does.
fn is_played_alike(dom: &Dom, element: ElementId) -> bool {
    let attribute = |name| dom.attribute(element, name).map(str::trim_ascii);
    let key_times = items(dom, element, "keyTimes").filter(|item| !item.is_empty());
    // Chromium ignores such `keyTimes` and plays on, while others ignore the whole animation.
    let has_odd_key_times = attribute("values").is_none()
        && attribute("keyTimes").is_some()
        && !key_times.map(str::parse).eq([Ok(0.0), Ok(1.0)]);
    dom.local_name(element) == "animateTransform"
        && attribute("attributeType") != Some("CSS")
        && !has_odd_key_times
}
