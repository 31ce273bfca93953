//! Decides which declarations and animations go, and which must be overridden since they stay.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use swivel_dom::XmlSource;
use swivel_values::Property;

use super::css::{Block, Match, Owner};
use super::property::PropertyGroup;
use super::smil::AnimatedAttribute;
use super::snapshot::Snapshot;
use crate::{ElementId, Warning};

const FOLDED: [Property; 6] = [
    Property::Transform,
    Property::TransformOrigin,
    Property::TransformBox,
    Property::Translate,
    Property::Rotate,
    Property::Scale,
];

pub(super) struct Plan {
    /// What is cut from each text of CSS, in any order.
    pub(super) cuts: FxHashMap<Owner, Vec<Range<usize>>>,
    /// Animation elements.
    pub(super) removed_elements: FxHashSet<ElementId>,
    /// The properties of rewritten elements that something which stays still sets.
    pub(super) overrides: FxHashMap<ElementId, BTreeSet<Property>>,
    /// The animation elements that are folded in, but stay.
    idle_elements: Vec<ElementId>,
}

/// The blocks that some element wants gone and none needs.
struct Removable(Vec<Option<bool>>);

impl Removable {
    /// `can_lose` says whether an element can do without its blocks; `None` if it does not care.
    fn find(snapshot: &Snapshot<'_>, can_lose: impl Fn(ElementId) -> Option<bool>) -> Self {
        let mut removable = vec![None; snapshot.analysis.css.blocks.len()];
        for (element, can_lose) in
            snapshot.analysis.dom.elements().filter_map(|it| Some((it, can_lose(it)?)))
        {
            for found in snapshot.analysis.blocks.of(element) {
                *removable[found.block].get_or_insert(true) &= can_lose;
            }
        }
        Self(removable)
    }

    fn contains(&self, block: usize) -> bool {
        self.0[block] == Some(true)
    }
}

impl Plan {
    pub(super) fn new(
        snapshot: &Snapshot<'_>,
        source: &XmlSource<'_>,
        removes_elements: bool,
    ) -> Self {
        let (cuts, removed_elements, overrides, idle_elements) = Default::default();
        let mut plan = Self { cuts, removed_elements, overrides, idle_elements };
        let loses_transforms = plan.cut_declarations(snapshot, source);
        for element in snapshot.analysis.dom.elements() {
            for &Match { block, .. } in snapshot.analysis.blocks.of(element) {
                for declaration in &snapshot.analysis.css.blocks[block].declarations {
                    let properties = match declaration.group {
                        PropertyGroup::Transform(property) if !loses_transforms[block] => {
                            &[property][..]
                        }
                        PropertyGroup::All => &FOLDED,
                        _ => continue,
                    };
                    plan.override_with_attribute(snapshot, element, properties);
                }
            }
        }
        plan.remove_animation_elements(snapshot, source, removes_elements);
        plan
    }

    /// Returns for each block whether its transform declarations are cut.
    fn cut_declarations(&mut self, snapshot: &Snapshot<'_>, source: &XmlSource<'_>) -> Vec<bool> {
        let blocks = &snapshot.analysis.css.blocks;
        let transforms =
            Removable::find(snapshot, |element| match snapshot.is_left_alone(element) {
                true => Some(false),
                false => snapshot.is_baked(element).then_some(true),
            });
        let mut editable = FxHashMap::default();
        let is_editable: Vec<_> = blocks
            .iter()
            .map(|it| {
                *editable.entry(it.owner).or_insert_with(|| can_edit(it.owner, snapshot, source))
            })
            .collect();
        let loses_transforms: Vec<_> = (0..blocks.len())
            .map(|block| is_editable[block] && transforms.contains(block))
            .collect();
        let is_emptied = |block: usize| {
            let Block { declarations, keyframes, .. } = &blocks[block];
            let mut animated =
                declarations.iter().filter(|it| it.group != PropertyGroup::Animation);
            let is_only_transforms =
                animated.clone().next().is_some() && animated.all(|it| it.group.is_transform());
            keyframes.as_ref().map(|_| loses_transforms[block] && is_only_transforms)
        };
        // An `animation` can go only with all the others of its elements, which it may be hiding.
        let animations = Removable::find(snapshot, |element| {
            let keyframes =
                snapshot.analysis.blocks.of(element).iter().filter_map(|it| is_emptied(it.block));
            keyframes.reduce(|all, next| all && next)
        });
        for (number, block) in blocks.iter().enumerate().filter(|&(number, _)| is_editable[number])
        {
            let cuts = self.cuts.entry(block.owner).or_default();
            match &block.keyframes {
                Some((_, span)) if is_emptied(number) == Some(true) => cuts.push(span.clone()),
                rule => {
                    let goes = |group: PropertyGroup| match group {
                        PropertyGroup::Animation => rule.is_none() && animations.contains(number),
                        group => group.is_transform() && loses_transforms[number],
                    };
                    let going = block.declarations.iter().filter(|it| goes(it.group));
                    cuts.extend(going.map(|it| it.source.span()));
                }
            }
        }
        loses_transforms
    }

    fn remove_animation_elements(
        &mut self,
        snapshot: &Snapshot<'_>,
        source: &XmlSource<'_>,
        removes: bool,
    ) {
        let all = snapshot.analysis.smil.animations.iter();
        let folded =
            all.clone().filter(|it| it.attribute == AnimatedAttribute::Transform).filter_map(
                |it| Some((it.element, it.target.filter(|&target| snapshot.is_baked(target))?)),
            );
        let is_removable = |&element: &ElementId| {
            removes
                && source.element(element).is_some()
                && snapshot.analysis.dom.first_child(element).is_none()
        };
        let removable: FxHashSet<_> =
            folded.clone().map(|(element, _)| element).filter(is_removable).collect();
        let staying = snapshot
            .analysis
            .smil
            .with_bases(all.map(|it| it.element).filter(|it| !removable.contains(it)));
        for (element, target) in folded {
            if staying.contains(&element) {
                self.idle_elements.push(element);
                self.override_with_attribute(snapshot, target, &[Property::Transform]);
            } else {
                self.removed_elements.insert(element);
            }
        }
    }

    fn override_with_attribute(
        &mut self,
        snapshot: &Snapshot<'_>,
        element: ElementId,
        properties: &[Property],
    ) {
        if !snapshot.is_baked(element) {
            return;
        }
        let attribute = snapshot.attribute(element);
        let needs_transform = |it| matches!(it, Property::TransformOrigin | Property::TransformBox);
        for &property in
            properties.iter().filter(|&&it| attribute.is_some() || !needs_transform(it))
        {
            self.overrides.entry(element).or_default().insert(property);
        }
    }

    /// What is folded in but could not be removed.
    pub(super) fn warnings(&self, snapshot: &Snapshot<'_>) -> Vec<Warning> {
        let idle = self.idle_elements.iter().map(|&element| {
            snapshot
                .analysis
                .warning(element, "is folded in but stays, since other markup depends on it")
        });
        let first_overriding = self.overrides.keys().min().map(|&element| {
            let others = match self.overrides.len() - 1 {
                0 => String::new(),
                count => format!(", like {count} more"),
            };
            let predicate = "is baked, but its style attribute must override what is in another \
                             file or is needed elsewhere";
            snapshot.analysis.warning(element, &format!("{predicate}{others}"))
        });
        idle.chain(first_overriding).collect()
    }
}

fn can_edit(owner: Owner, snapshot: &Snapshot<'_>, source: &XmlSource<'_>) -> bool {
    match owner {
        Owner::StyleAttribute(element) => source.element(element).is_some(),
        Owner::StyleElement(element) => {
            source.element(element).is_some()
                && snapshot.analysis.dom.first_child(element).is_none()
        }
        Owner::Linked => false,
    }
}
