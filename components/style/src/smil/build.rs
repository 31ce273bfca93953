//! Finds a document's animations, their targets, and the animations that they are timed by.

use std::cell::OnceCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use swivel_values::Property;

use super::attribute_type::{AttributeType, is_geometry_property, presentation_attribute};
use super::attribute_value::AttributeEffect;
use super::attributes::{Attributes, Ignored, Item};
use super::function::{Form, Function};
use super::motion::MotionEffect;
use super::property::PropertyEffect;
use super::timing::{Time, Timing, schedule_all};
use super::transform::TransformEffect;
use super::{Animation, Effect, Playback, Tag, TimedElement, Timeline};
use crate::animation::StyleContext;
use crate::declaration::CustomName;
use crate::effects::{is_shape, transform_attribute};
use crate::flat_tree::is_slot;
use crate::tree::{children, elements, inclusive_ancestors};
use crate::{Diagnostic, DiagnosticKind, ElementId, FlatTree, Tree, namespace};

/// A time at which the host asked an animation element to begin or end.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Request {
    Begin(f64),
    End(f64),
}

/// What `attributeName` names.
#[derive(Clone, Copy)]
enum Subject {
    Transform(Property),
    Property,
    Attribute(&'static str, AttributeType),
    Unregistered(&'static str),
}

struct Builder<'a> {
    tree: &'a dyn Tree,
    flat: FlatTree<'a>,
    /// An element with initial values, on which distances are measured.
    initial: &'a StyleContext<'a>,
    diagnostics: Vec<Diagnostic>,
    /// Only a document with references needs it.
    ids: OnceCell<FxHashMap<(Option<ElementId>, &'a str), ElementId>>,
}

impl Timeline {
    /// The animations in `tree`. A malformed one has no effect, and gives a diagnostic.
    pub(crate) fn build(
        flat: FlatTree,
        initial: &StyleContext,
        requests: &FxHashMap<ElementId, Vec<Request>>,
    ) -> Self {
        let tree = flat.as_tree();
        let mut builder =
            Builder { tree, flat, initial, diagnostics: Vec::new(), ids: OnceCell::new() };
        let (elements, tags): (Vec<_>, Vec<_>) =
            elements(tree).filter_map(|element| Some((element, Tag::of(tree, element)?))).unzip();
        let effects: Vec<_> =
            elements.iter().zip(tags).map(|(&element, tag)| builder.effect(element, tag)).collect();
        let mut timings = builder.timings(&elements);
        for (timing, element) in timings.iter_mut().zip(&elements) {
            for &request in requests.get(element).into_iter().flatten() {
                match request {
                    Request::Begin(time) => timing.add_begin(Time::from_seconds(time)),
                    Request::End(time) => timing.add_end(Time::from_seconds(time)),
                }
            }
        }
        let mut timeline = Self { depends_on_ids: builder.ids.get().is_some(), ..Self::default() };
        timeline.animations.reserve_exact(effects.iter().flatten().count());
        let playbacks = playbacks(&timings);
        drop(timings);
        for ((element, effect), playback) in elements.into_iter().zip(effects).zip(playbacks) {
            let timed = TimedElement { element, playback };
            if let Some((target, function, effect)) = effect {
                builder.report_cut_off(&timed);
                let timed = timed.clone();
                timeline.animations.push(Animation { target, timed, function, effect });
            }
            if is_enabled(tree, element) {
                timeline.timed.push(timed);
            }
        }
        timeline.index_targets();
        Self { diagnostics: builder.diagnostics, ..timeline }
    }

    fn index_targets(&mut self) {
        self.animations.sort_by_key(|animation| animation.target);
        let mut end = 0;
        let ranges = self.per_target().map(|animations| {
            let start = end;
            end += animations.len() as u32;
            (animations[0].target, start..end)
        });
        self.by_target = ranges.collect();
    }

    /// The custom properties that values refer to.
    pub(crate) fn references(&self) -> impl Iterator<Item = &CustomName> {
        let effects = self.animations.iter().filter_map(|each| match &each.effect {
            Effect::Property(effect) => Some(&**effect),
            _ => None,
        });
        effects.flat_map(PropertyEffect::references)
    }
}

impl<'a> Builder<'a> {
    fn attributes(&mut self, element: ElementId) -> Attributes<'a, '_> {
        Attributes { tree: self.tree, element, diagnostics: &mut self.diagnostics }
    }

    /// An id means something only in the tree of the element that refers to it.
    fn element_by_id(&self, referrer: ElementId, id: &str) -> Option<ElementId> {
        let ids = self.ids.get_or_init(|| {
            let mut ids = FxHashMap::default();
            for element in elements(self.tree) {
                if let Some(id) = self.tree.attribute(element, "id") {
                    ids.entry((self.flat.containing_host(element), id)).or_insert(element);
                }
            }
            ids
        });
        ids.get(&(self.flat.containing_host(referrer), id)).copied()
    }

    /// The target, the function and the effect of an animation that is well-formed.
    fn effect(&mut self, element: ElementId, tag: Tag) -> Option<(ElementId, Function, Effect)> {
        if !is_enabled(self.tree, element) {
            return None;
        }
        if tag == Tag::AnimateMotion {
            let (target, mpath) = (self.target(element).ok()?, self.mpath(element));
            let (function, effect) =
                MotionEffect::read(&mut self.attributes(element), mpath).ok()?;
            let is_svg = self.tree.namespace(target) == namespace::SVG;
            return is_svg.then_some((target, function, Effect::Motion(effect.into())));
        }
        let name = match self.attributes(element).get("attributeName") {
            // Such an element serves as a timer for others.
            None if tag != Tag::AnimateTransform => return None,
            name => name.unwrap_or(Item::start_of("attributeName")),
        };
        let target = self.target(element).ok()?;
        let subject = self.subject(element, tag, name, target).ok()?;
        let initial = self.initial;
        let attributes = &mut self.attributes(element);
        let (form, items) = Form::read(attributes, tag).ok()?;
        let (distances, effect) = match subject {
            Subject::Transform(property) => {
                let effect = TransformEffect::read(attributes, tag, property, form, &items).ok()?;
                (Some(effect.distances()), Effect::Transform(effect))
            }
            Subject::Property => {
                let effect = PropertyEffect::read(attributes, name.text, &items, initial).ok()?;
                (effect.distances(initial), Effect::Property(effect.into()))
            }
            Subject::Attribute(name, value_type) => {
                let is_css = attributes.get("attributeType").is_some_and(|item| item.text == "CSS");
                if is_css && !is_geometry_property(name) {
                    attributes.reject("attributeType", &format!("{name} is no CSS property"));
                    return None;
                }
                let effect = AttributeEffect::read(attributes, (name, value_type), &items).ok()?;
                (effect.distances(), Effect::Attribute(effect.into()))
            }
            Subject::Unregistered(name) => {
                (Some(vec![1.0; items.len() - 1]), Effect::Unregistered(name))
            }
        };
        let function = Function::read(attributes, tag, (form, items.len()), distances).ok()?;
        if name.text == "class" {
            let message = "selectors do not see the animated class".to_owned();
            attributes.report(DiagnosticKind::Unsupported, name, message);
        }
        Some((target, function, effect))
    }

    /// The first shape that an `mpath` child of `animation` refers to.
    fn mpath(&mut self, animation: ElementId) -> Option<ElementId> {
        let tree = self.tree;
        let mut mpaths = children(tree, animation).filter(|&it| tree.local_name(it) == "mpath");
        mpaths.find_map(|mpath| {
            let href = self.attributes(mpath).href().unwrap_or(Item::start_of("href"));
            let named =
                href.text.strip_prefix('#').and_then(|id| self.element_by_id(animation, id));
            let shape = named.filter(|&named| is_shape(tree.local_name(named)));
            self.attributes(mpath).parse_or_skip(href, "`#` and the id of a shape", |_| shape)
        })
    }

    /// The element that `animation` acts on.
    fn target(&mut self, animation: ElementId) -> Result<ElementId, Ignored> {
        let Some(href) = self.attributes(animation).href().filter(|href| !href.text.is_empty())
        else {
            // The children of a `use` element with a shadow tree stand in its slot.
            let mut ancestors = inclusive_ancestors(self.tree, animation).skip(1);
            return Ok(ancestors.find(|&it| !is_slot(self.tree, it)).unwrap_or(animation));
        };
        let target = href.text.strip_prefix('#').and_then(|id| self.element_by_id(animation, id));
        target.ok_or_else(|| {
            self.attributes(animation).reject_item(href, "`#` and the id of an element")
        })
    }

    fn subject(
        &mut self,
        animation: ElementId,
        tag: Tag,
        name: Item,
        target: ElementId,
    ) -> Result<Subject, Ignored> {
        let local_name = self.tree.local_name(target);
        let subject = match name.text {
            // `transform` stands for the attributes of gradients and patterns too.
            "transform" | "gradientTransform" | "patternTransform" => {
                transform_attribute(local_name)
                    .filter(|&own| name.text == own || name.text == "transform")
                    .map(|_| Subject::Transform(Property::Transform))
            }
            _ if tag == Tag::AnimateTransform => {
                let expected = "transform, gradientTransform or patternTransform";
                return Err(self.attributes(animation).reject_item(name, expected));
            }
            "transform-origin" => Some(Subject::Transform(Property::TransformOrigin)),
            name if self.initial.registry.attribute_grammars(name).next().is_some() => {
                Some(Subject::Property)
            }
            name => AttributeType::of(local_name, name)
                .map(|(name, value_type)| Subject::Attribute(name, value_type))
                .or_else(|| presentation_attribute(name).map(Subject::Unregistered)),
        };
        subject.filter(|_| self.tree.namespace(target) == namespace::SVG).ok_or_else(|| {
            let reason =
                format!("<{local_name}> has no attribute {} that can be animated", name.text);
            self.attributes(animation).reject(name.attribute, &reason)
        })
    }

    /// The timings of `animations`, which are all that there are.
    fn timings(&mut self, animations: &[ElementId]) -> Vec<Timing> {
        let numbers = OnceCell::<FxHashMap<_, _>>::new();
        let number_of = |referrer, id: &str| {
            let numbers = numbers.get_or_init(|| animations.iter().copied().zip(0..).collect());
            numbers.get(&self.element_by_id(referrer, id)?).copied()
        };
        let mut diagnostics = Vec::new();
        let timings = animations.iter().enumerate().map(|(number, &element)| {
            let mut attributes =
                Attributes { tree: self.tree, element, diagnostics: &mut diagnostics };
            Timing::read(&mut attributes, number, |id: &str| number_of(element, id))
        });
        let timings = timings.collect();
        self.diagnostics.append(&mut diagnostics);
        timings
    }

    fn report_cut_off(&mut self, timed: &TimedElement) {
        if let Some(time) = timed.playback.schedule.cut_off() {
            let message = format!(
                "the animation does not begin again after {}s: its timing has no period within the limit on steps",
                time.seconds()
            );
            let begin = Item::start_of("begin");
            self.attributes(timed.element).report(DiagnosticKind::Unsupported, begin, message);
        }
    }
}

fn playbacks(timings: &[Timing]) -> Vec<Arc<Playback>> {
    let mut shared = FxHashMap::default();
    let playbacks = timings.iter().zip(schedule_all(timings)).map(|(timing, schedule)| {
        let new = || Arc::new(Playback { durations: timing.durations, schedule });
        if timing.is_independent() {
            Arc::clone(shared.entry(timing).or_insert_with(new))
        } else {
            new()
        }
    });
    playbacks.collect()
}

/// [Conditional processing](https://svgwg.org/svg2-draft/struct.html#ConditionalProcessing), for a
/// user whose language is English and a renderer without extensions.
fn is_enabled(tree: &dyn Tree, element: ElementId) -> bool {
    let has_english = |languages: &str| {
        let mut primary_tags =
            languages.split(',').filter_map(|language| language.trim_ascii().split('-').next());
        primary_tags.any(|tag| tag.eq_ignore_ascii_case("en"))
    };
    tree.attribute(element, "systemLanguage").is_none_or(has_english)
        && tree.attribute(element, "requiredExtensions").is_none()
}
