//! Decides which declarations and animations go, and which must be overridden since they stay.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use swivel_dom::XmlSource;
use swivel_values::Property;

use super::css::{Block, Home, Match, Role};
use super::smil::Subject;
use super::survey::Survey;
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
    pub(super) cuts: FxHashMap<Home, Vec<Range<usize>>>,
    /// Animation elements.
    pub(super) removed_elements: FxHashSet<ElementId>,
    /// The properties of rewritten elements that something which stays still sets.
    pub(super) overrides: FxHashMap<ElementId, BTreeSet<Property>>,
    /// The animation elements that are folded in, but stay.
    idle_elements: Vec<ElementId>,
}

/// The blocks that some element wants gone and none needs.
struct Vote(Vec<Option<bool>>);

impl Vote {
    /// `opinion` is `None` for an element that does not care.
    fn take(survey: &Survey, opinion: impl Fn(ElementId) -> Option<bool>) -> Self {
        let mut verdicts = vec![None; survey.css.blocks.len()];
        for (element, agrees) in survey.dom.elements().filter_map(|it| Some((it, opinion(it)?))) {
            for found in &survey.finding(element).blocks {
                *verdicts[found.block].get_or_insert(true) &= agrees;
            }
        }
        Self(verdicts)
    }

    fn passes(&self, block: usize) -> bool {
        self.0[block] == Some(true)
    }
}

impl Plan {
    pub(super) fn new(survey: &Survey, source: &XmlSource<'_>, removes_elements: bool) -> Self {
        let (cuts, removed_elements, overrides, idle_elements) = Default::default();
        let mut plan = Self { cuts, removed_elements, overrides, idle_elements };
        let loses_transforms = plan.cut_declarations(survey, source);
        for element in survey.dom.elements() {
            for &Match { block, .. } in &survey.finding(element).blocks {
                for declaration in &survey.css.blocks[block].declarations {
                    let properties = match declaration.role {
                        Role::Transform(property) if !loses_transforms[block] => &[property][..],
                        Role::All => &FOLDED,
                        _ => continue,
                    };
                    plan.override_with_attribute(survey, element, properties);
                }
            }
        }
        plan.remove_animation_elements(survey, source, removes_elements);
        plan
    }

    /// Returns for each block whether its transform declarations are cut.
    fn cut_declarations(&mut self, survey: &Survey, source: &XmlSource<'_>) -> Vec<bool> {
        let blocks = &survey.css.blocks;
        let transforms = Vote::take(survey, |element| match survey.is_held(element) {
            true => Some(false),
            false => survey.is_baked(element).then_some(true),
        });
        let mut editable = FxHashMap::default();
        let is_editable: Vec<_> = blocks
            .iter()
            .map(|it| *editable.entry(it.home).or_insert_with(|| can_edit(it.home, survey, source)))
            .collect();
        let loses_transforms: Vec<_> =
            (0..blocks.len()).map(|block| is_editable[block] && transforms.passes(block)).collect();
        let is_emptied = |block: usize| {
            let Block { declarations, keyframes, .. } = &blocks[block];
            let is_only_transforms = !keyframes.as_ref()?.animates_more_than_transforms
                && declarations.iter().any(|it| it.role.is_transform());
            Some(loses_transforms[block] && is_only_transforms)
        };
        // An `animation` can go only with all the others of its elements, which it may be hiding.
        let animations = Vote::take(survey, |element| {
            let keyframes =
                survey.finding(element).blocks.iter().filter_map(|it| is_emptied(it.block));
            keyframes.reduce(|all, next| all && next)
        });
        for (number, block) in blocks.iter().enumerate().filter(|&(number, _)| is_editable[number])
        {
            let cuts = self.cuts.entry(block.home).or_default();
            match &block.keyframes {
                Some(rule) if is_emptied(number) == Some(true) => cuts.push(rule.range.clone()),
                rule => {
                    let goes = |role: Role| match role {
                        Role::Animation => rule.is_none() && animations.passes(number),
                        role => role.is_transform() && loses_transforms[number],
                    };
                    let going = block.declarations.iter().filter(|it| goes(it.role));
                    cuts.extend(going.map(|it| it.range.clone()));
                }
            }
        }
        loses_transforms
    }

    fn remove_animation_elements(
        &mut self,
        survey: &Survey,
        source: &XmlSource<'_>,
        removes: bool,
    ) {
        let all = survey.smil.animations.iter();
        let folded = all.clone().filter(|it| it.subject == Subject::Transform).filter_map(|it| {
            Some((it.element, it.target.filter(|&target| survey.is_baked(target))?))
        });
        let is_removable = |&element: &ElementId| {
            removes
                && source.element(element).is_some()
                && survey.dom.first_child(element).is_none()
        };
        let removable: FxHashSet<_> =
            folded.clone().map(|(element, _)| element).filter(is_removable).collect();
        let staying =
            survey.smil.with_bases(all.map(|it| it.element).filter(|it| !removable.contains(it)));
        for (element, target) in folded {
            if staying.contains(&element) {
                self.idle_elements.push(element);
                self.override_with_attribute(survey, target, &[Property::Transform]);
            } else {
                self.removed_elements.insert(element);
            }
        }
    }

    fn override_with_attribute(
        &mut self,
        survey: &Survey,
        element: ElementId,
        properties: &[Property],
    ) {
        if !survey.is_baked(element) {
            return;
        }
        let attribute = survey.attribute(element);
        let needs_transform = |it| matches!(it, Property::TransformOrigin | Property::TransformBox);
        for &property in
            properties.iter().filter(|&&it| attribute.is_some() || !needs_transform(it))
        {
            self.overrides.entry(element).or_default().insert(property);
        }
    }

    /// What is folded in but could not be removed.
    pub(super) fn warnings(&self, survey: &Survey) -> Vec<Warning> {
        let idle = self.idle_elements.iter().map(|&element| {
            survey.warning(element, "is folded in but stays, since other markup depends on it")
        });
        let first_overriding = self.overrides.keys().min().map(|&element| {
            let others = match self.overrides.len() - 1 {
                0 => String::new(),
                count => format!(", like {count} more"),
            };
            let predicate = "is baked, but its style attribute must override what is in another \
                             file or is needed elsewhere";
            survey.warning(element, &format!("{predicate}{others}"))
        });
        idle.chain(first_overriding).collect()
    }
}

fn can_edit(home: Home, survey: &Survey, source: &XmlSource<'_>) -> bool {
    match home {
        Home::StyleAttribute(element) => source.element(element).is_some(),
        Home::StyleElement(element) => {
            source.element(element).is_some() && survey.dom.first_child(element).is_none()
        }
        Home::Linked => false,
    }
}
