//! The values that animations give elements at one time, as attributes and declarations.
//!
//! Every renderer reads attributes, and few read all of CSS. So a value becomes an attribute
//! wherever SVG has one, and a declaration as well only if a rule would override that.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use swivel_style::animation::{AnimatedValue, AnimationKind};
use swivel_style::{Animator, Engine, Influence, Pseudo, Target, transform_attribute};
use swivel_values::{Property, Rect, Transforms, svg};

use super::analysis::InstanceTree;
use super::css::Block;
use super::presentation;
use super::property::{PropertyGroup, unprefixed};
use super::smil::{AnimatedAttribute, is_paced_transform};
use super::snapshot::Snapshot;
use crate::{ElementId, Warning};

/// What one element is given.
#[derive(Default)]
pub(super) struct FrozenValues {
    pub(super) attributes: Vec<(Box<str>, String)>,
    pub(super) declarations: Vec<(Box<str>, String)>,
}

#[derive(Default)]
pub(super) struct Still {
    pub(super) values: BTreeMap<ElementId, FrozenValues>,
    /// What cannot be frozen.
    pub(super) warnings: Vec<Warning>,
}

impl Still {
    pub(super) fn new(snapshot: &Snapshot<'_>, tree: &InstanceTree) -> Self {
        let engine = tree.document.engine();
        let mut still = Self::default();
        let mut first_instances = vec![None; snapshot.dom.element_id_limit()];
        let mut differing = FxHashSet::default();
        for &(element, original) in &tree.drawn {
            let first = *first_instances[original.index()].get_or_insert(element);
            if first == element {
                still.freeze(snapshot, engine, element, original);
                still.warn_of_css(snapshot, engine, element, original);
            } else if engine.animated_values(first) != engine.animated_values(element)
                && differing.insert(original)
            {
                let predicate = "is frozen as its first `use` copy, although the others differ";
                still.warnings.push(snapshot.warning(original, predicate));
            }
        }
        if snapshot.dom.elements().any(|element| snapshot.is_left_alone(element)) {
            still.freeze_transforms(snapshot, tree, &first_instances);
        }
        still.warn_of_smil(snapshot);
        still
    }

    fn freeze(
        &mut self,
        snapshot: &Snapshot<'_>,
        engine: &Engine,
        element: ElementId,
        original: ElementId,
    ) {
        for animated in engine.animated_values(element) {
            let name = animated.name();
            match animated.value() {
                _ if name.starts_with("offset-") && snapshot.is_baked(original) => {}
                Some(value) => self.add(snapshot, original, &animated, value),
                None => self.cannot_freeze(snapshot, original, name),
            }
        }
    }

    fn add(
        &mut self,
        snapshot: &Snapshot<'_>,
        element: ElementId,
        animated: &AnimatedValue,
        value: &str,
    ) {
        let (name, frozen) = (animated.name(), self.values.entry(element).or_default());
        if animated.is_attribute() {
            return frozen.attributes.push((name.into(), value.to_owned()));
        }
        let attribute = presentation::attribute_value(snapshot.dom, element, name, value);
        let blocks = snapshot.analysis.blocks.of(element).iter();
        let rules = blocks.filter(|it| snapshot.analysis.css.blocks[it.block].keyframes.is_none());
        let mut declarations = snapshot.analysis.css.declarations(rules);
        if attribute.is_none()
            || declarations.any(|it| presentation::may_set(it.source.name(), name))
        {
            frozen.declarations.push((name.into(), value.to_owned()));
        }
        frozen.attributes.extend(attribute.map(|value| (name.into(), value)));
    }

    /// An element that is left alone keeps its transform properties, with their present values.
    fn freeze_transforms(
        &mut self,
        snapshot: &Snapshot<'_>,
        tree: &InstanceTree,
        first_instances: &[Option<ElementId>],
    ) {
        let (dom, engine) = (tree.document.dom(), tree.document.engine());
        let mut seen = FxHashSet::default();
        for traced in engine.trace_animations(dom) {
            let (element, property) = (traced.target.element(), traced.property);
            let Some(original) = tree.original(element) else { continue };
            let is_smil = matches!(traced.animator, Animator::Element(_));
            let is_wanted = traced.influence == Influence::Applied
                && traced.target.pseudo().is_none()
                && first_instances[original.index()] == Some(element)
                && snapshot.is_left_alone(original)
                && seen.insert((original, property, is_smil));
            let Some(style) = engine.style(element).filter(|_| is_wanted) else { continue };
            let (value, frozen) =
                (style.transforms().get(property), self.values.entry(original).or_default());
            match transform_attribute(dom.local_name(element)) {
                Some(name) if is_smil && property == Property::Transform => {
                    let mut alone = Transforms::default();
                    alone.set(value);
                    let text = svg::Transform::from_matrix(alone.matrix(Rect::zero())).to_string();
                    frozen.attributes.push((name.into(), text));
                }
                _ => frozen.declarations.push((property.name().into(), value.to_string())),
            }
        }
    }

    fn warn_of_css(
        &mut self,
        snapshot: &Snapshot<'_>,
        engine: &Engine,
        element: ElementId,
        original: ElementId,
    ) {
        let blocks = snapshot.analysis.blocks.of(original).iter();
        let blocks = blocks.map(|it| (it.is_certain, &snapshot.analysis.css.blocks[it.block]));
        if !blocks.clone().any(|(_, block)| block.keyframes.is_some()) {
            return;
        }
        let mut unknown = FxHashSet::default();
        for animation in
            engine.animations(element).filter(|it| it.computed_timing().progress.is_some())
        {
            let AnimationKind::Css(playing) = animation.kind() else { continue };
            let is_playing = |block: &&Block| {
                block.keyframes.as_ref().is_some_and(|(name, _)| **name == *playing)
            };
            let keyframes = blocks.clone().map(|(_, block)| block).filter(is_playing);
            for declaration in keyframes.flat_map(|block| &*block.declarations) {
                let name = declaration.source.name();
                let is_known = declaration.group == PropertyGroup::Custom
                    || name != unprefixed(name)
                    || engine.registry().is_registered(name);
                if !is_known && unknown.insert(name) {
                    self.cannot_freeze(snapshot, original, name);
                }
            }
        }
        let is_occasional = blocks.clone().any(|(is_certain, block)| {
            let animates =
                || block.declarations.iter().any(|it| it.group == PropertyGroup::Animation);
            !is_certain && (block.keyframes.is_some() || animates())
        });
        let pseudos = [Pseudo::Before, Pseudo::After].map(|it| Target::new(element, Some(it)));
        if pseudos.into_iter().any(|it| engine.animations(it).next().is_some()) {
            self.cannot_freeze(snapshot, original, "::before or ::after");
        } else if is_occasional {
            let predicate = "is frozen as it plays here, but its animation depends on a condition \
                             such as @media, or differs among its `use` copies";
            self.warnings.push(snapshot.warning(original, predicate));
        }
    }

    fn warn_of_smil(&mut self, snapshot: &Snapshot<'_>) {
        // Two values are evenly spaced whatever the pace.
        let is_unevenly_paced = |element| {
            let values = snapshot.dom.attribute(element, "values").unwrap_or_default();
            is_paced_transform(snapshot.dom, element)
                && values.split_terminator(';').nth(2).is_some()
        };
        for animation in &snapshot.analysis.smil.animations {
            let Some(target) = animation.target else { continue };
            match animation.attribute {
                AnimatedAttribute::Motion if !snapshot.is_baked(target) => {
                    self.cannot_freeze(snapshot, target, "animateMotion");
                }
                AnimatedAttribute::Transform if !is_unevenly_paced(animation.element) => {}
                AnimatedAttribute::Transform | AnimatedAttribute::DisputedTransform => {
                    let predicate =
                        "is frozen as the specification plays it, and browsers disagree on that";
                    self.warnings.push(snapshot.warning(animation.element, predicate));
                }
                _ => {}
            }
        }
    }

    fn cannot_freeze(&mut self, snapshot: &Snapshot<'_>, element: ElementId, what: &str) {
        let predicate =
            format!("is drawn without its animation of `{what}`, which cannot be frozen");
        self.warnings.push(snapshot.warning(element, &predicate));
    }
}
