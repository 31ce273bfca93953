//! Finds a document's animations, their targets, and the animations that they are timed by.

use std::cell::OnceCell;
use std::collections::HashMap;

use swivel_values::Property;

use super::attributes::{Attributes, Ignored, Item};
use super::function::Function;
use super::timing::{Timing, schedule_all};
use super::{Animation, Level, Tag, Timeline};
use crate::effects::transform_attribute;
use crate::tree::elements;
use crate::{Diagnostic, DiagnosticKind, ElementId, Tree, namespace};

/// An animation whose schedule is yet to be worked out.
struct Draft {
    target: ElementId,
    property: Property,
    level: Level,
    function: Function,
}

struct Builder<'a> {
    tree: &'a dyn Tree,
    diagnostics: Vec<Diagnostic>,
    /// Only a document with references needs it.
    ids: OnceCell<HashMap<&'a str, ElementId>>,
}

impl Timeline {
    /// The animations of transforms in `tree`. A malformed one is left out with a diagnostic.
    pub(crate) fn build(tree: &dyn Tree) -> Self {
        let mut builder = Builder { tree, diagnostics: Vec::new(), ids: OnceCell::new() };
        let (animated_by, drafts): (Vec<_>, Vec<_>) =
            elements(tree).filter_map(|element| Some((element, builder.draft(element)?))).unzip();
        let timings = builder.timings(animated_by.clone());
        let mut timeline = Self { depends_on_ids: builder.ids.get().is_some(), ..Self::default() };
        for (number, (draft, schedule)) in
            drafts.into_iter().zip(schedule_all(&timings)).enumerate()
        {
            if let Some(time) = schedule.cut_off() {
                let message = format!(
                    "the animation does not begin again after {}s: its timing has no period within the limit on steps",
                    time.seconds()
                );
                builder.attributes(animated_by[number]).report(
                    DiagnosticKind::Unsupported,
                    Item::start_of("begin"),
                    message,
                );
            }
            let Draft { target, property, level, function } = draft;
            let animation = Animation {
                element: animated_by[number],
                property,
                level,
                function,
                durations: timings[number].durations,
                schedule,
            };
            timeline.animations.entry(target).or_default().push(animation);
        }
        Self { diagnostics: builder.diagnostics, ..timeline }
    }
}

impl<'a> Builder<'a> {
    fn attributes(&mut self, element: ElementId) -> Attributes<'a, '_> {
        Attributes { tree: self.tree, element, diagnostics: &mut self.diagnostics }
    }

    fn element_by_id(&self, id: &str) -> Option<ElementId> {
        let ids = self.ids.get_or_init(|| {
            let mut ids = HashMap::new();
            for element in elements(self.tree) {
                if let Some(id) = self.tree.attribute(element, "id") {
                    ids.entry(id).or_insert(element);
                }
            }
            ids
        });
        ids.get(id).copied()
    }

    /// `None` unless `element` is a well-formed animation of a transform.
    fn draft(&mut self, element: ElementId) -> Option<Draft> {
        let tag = Tag::of(self.tree, element)
            .filter(|&tag| tag != Tag::AnimateMotion && is_enabled(self.tree, element))?;
        let name = self
            .attributes(element)
            .get("attributeName")
            .unwrap_or(Item::start_of("attributeName"));
        let property = match (name.text, tag) {
            ("transform" | "gradientTransform" | "patternTransform", _) => Property::Transform,
            (_, Tag::AnimateTransform) => {
                self.attributes(element)
                    .reject_item(name, "transform, gradientTransform or patternTransform");
                return None;
            }
            ("transform-origin", _) => Property::TransformOrigin,
            _ => return None,
        };
        let target = self.target(element, name, property).ok()?;
        let mut attributes = self.attributes(element);
        let level = match (attributes.get("attributeType").map(|item| item.text), property) {
            (Some("CSS"), _) => Level::Override,
            (Some("XML"), _) | (_, Property::Transform) => Level::Attribute,
            _ => Level::Override,
        };
        let function = Function::read(&mut attributes, tag, property).ok()?;
        Some(Draft { target, property, level, function })
    }

    /// The element that `animation` acts on, which must take the attribute `name`.
    fn target(
        &mut self,
        animation: ElementId,
        name: Item,
        property: Property,
    ) -> Result<ElementId, Ignored> {
        let target = match self.attributes(animation).href().filter(|href| !href.text.is_empty()) {
            Some(href) => {
                let target = href.text.strip_prefix('#').and_then(|id| self.element_by_id(id));
                target.ok_or_else(|| {
                    self.attributes(animation).reject_item(href, "`#` and the id of an element")
                })?
            }
            None => self.tree.parent(animation).unwrap_or(animation),
        };
        let own_name = transform_attribute(self.tree.local_name(target));
        // `transform` stands for the attributes of gradients and patterns too (section 8.3).
        let has_attribute = property != Property::Transform
            || own_name.is_some_and(|own| name.text == own || name.text == "transform");
        if has_attribute && self.tree.namespace(target) == namespace::SVG {
            return Ok(target);
        }
        let reason = format!("<{}> has no attribute {}", self.tree.local_name(target), name.text);
        Err(self.attributes(animation).reject(name.attribute, &reason))
    }

    /// The timings of `animations`, followed by those of every other that they depend on.
    fn timings(&mut self, mut animations: Vec<ElementId>) -> Vec<Timing> {
        let mut numbers: HashMap<_, _> = animations.iter().copied().zip(0..).collect();
        let (mut timings, mut diagnostics) = (Vec::new(), Vec::new());
        while let Some(&element) = animations.get(timings.len()) {
            let number_of = |id: &str| {
                let base =
                    self.element_by_id(id).filter(|&base| Tag::of(self.tree, base).is_some())?;
                Some(*numbers.entry(base).or_insert_with(|| {
                    animations.push(base);
                    animations.len() - 1
                }))
            };
            let mut attributes =
                Attributes { tree: self.tree, element, diagnostics: &mut diagnostics };
            timings.push(Timing::read(&mut attributes, timings.len(), number_of));
        }
        self.diagnostics.append(&mut diagnostics);
        timings
    }
}

/// Conditional processing (SVG 2, section 5.7), for a reader of English without extensions.
fn is_enabled(tree: &dyn Tree, element: ElementId) -> bool {
    let languages = tree.attribute(element, "systemLanguage").unwrap_or("en");
    let mut primary_tags =
        languages.split(',').filter_map(|language| language.trim_ascii().split('-').next());
    primary_tags.any(|tag| tag.eq_ignore_ascii_case("en"))
        && tree.attribute(element, "requiredExtensions").is_none()
}
