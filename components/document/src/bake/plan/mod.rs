//! Decides which declarations and animations go, and which must be overridden since they stay.

mod still;
mod warnings;

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use swivel_dom::XmlSource;
use swivel_values::Property;

use super::css::{Block, Match, Owner};
use super::property::PropertyGroup;
use super::smil::AnimatedAttribute;
use super::snapshot::Snapshot;
use super::still::Still;
use crate::{ElementId, Warning};

const FOLDED: [Property; 6] = [
    Property::Transform,
    Property::TransformOrigin,
    Property::TransformBox,
    Property::Translate,
    Property::Rotate,
    Property::Scale,
];

#[derive(Default)]
pub(super) struct Plan {
    /// What is cut from each text of CSS, in any order.
    pub(super) cuts: FxHashMap<Owner, Vec<Range<usize>>>,
    /// Animation elements, with their content.
    pub(super) removed_elements: FxHashSet<ElementId>,
    /// Whether the number of each element's children must stay, since a selector counts them.
    pub(super) keeps_positions: bool,
    pub(super) overrides: FxHashMap<ElementId, Overrides>,
    warnings: Vec<Warning>,
}

/// The properties of a rewritten element that something which stays still sets.
#[derive(Default)]
pub(super) struct Overrides {
    pub(super) transforms: BTreeSet<Property>,
    pub(super) has_offset_path: bool,
    pub(super) has_animation: bool,
    is_against_linked: bool,
}

/// The blocks that some element wants gone and none needs.
struct Removable(Vec<Option<bool>>);

impl Removable {
    /// `can_lose` says whether an element can do without its blocks; `None` if it does not care.
    fn find(snapshot: &Snapshot<'_>, can_lose: impl Fn(ElementId) -> Option<bool>) -> Self {
        let analysis = snapshot.analysis;
        let mut removable = vec![None; analysis.css.blocks.len()];
        for element in snapshot.dom.elements() {
            let Some(can_lose) = can_lose(element) else { continue };
            for found in analysis.blocks.of(element) {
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
        still: Option<&Still>,
        source: &XmlSource<'_>,
        keeps_positions: bool,
    ) -> Self {
        let mut plan = Self { keeps_positions, ..Self::default() };
        let blocks = &snapshot.analysis.css.blocks;
        let is_editable: Vec<_> =
            blocks.iter().map(|it| can_edit(it.owner, snapshot, source)).collect();
        let loses_transforms = plan.cut_transforms(snapshot, &is_editable);
        plan.override_what_stays(snapshot, &loses_transforms);
        if let Some(still) = still {
            plan.stop_animations((snapshot, still), source, &is_editable);
        } else {
            plan.cut_emptied_animations(snapshot, &is_editable, &loses_transforms);
            plan.remove_transform_animations(snapshot, source);
        }
        plan
    }

    fn cut(&mut self, owner: Owner, spans: impl IntoIterator<Item = Range<usize>>) {
        spans.into_iter().for_each(|span| self.cuts.entry(owner).or_default().push(span));
    }

    /// Returns for each block whether its transform declarations are gone.
    fn cut_transforms(&mut self, snapshot: &Snapshot<'_>, is_editable: &[bool]) -> Vec<bool> {
        let analysis = snapshot.analysis;
        let removable =
            Removable::find(snapshot, |element| match snapshot.is_left_alone(element) {
                true => Some(false),
                false => snapshot.is_baked(element).then_some(true),
            });
        let cut = |(number, block): (usize, &Block)| {
            let goes = is_editable[number] && removable.contains(number);
            let folded = block.declarations.iter().filter(|it| goes && analysis.folds(it.group));
            self.cut(block.owner, folded.map(|it| it.source.span()));
            // A still has no animation that could play keyframes.
            goes || analysis.is_still && block.keyframes.is_some()
        };
        analysis.css.blocks.iter().enumerate().map(cut).collect()
    }

    fn override_what_stays(&mut self, snapshot: &Snapshot<'_>, loses_transforms: &[bool]) {
        let analysis = snapshot.analysis;
        for element in snapshot.dom.elements().filter(|&it| snapshot.is_baked(it)) {
            for &Match { block: number, .. } in analysis.blocks.of(element) {
                let Block { owner, declarations, .. } = &analysis.css.blocks[number];
                for declaration in declarations.iter() {
                    match declaration.group {
                        PropertyGroup::All => {
                            self.override_transforms(snapshot, element, *owner, &FOLDED)
                        }
                        group if loses_transforms[number] || !analysis.folds(group) => {}
                        PropertyGroup::Transform(property) => {
                            self.override_transforms(snapshot, element, *owner, &[property]);
                        }
                        _ => self.overrides_of(element, *owner).has_offset_path = true,
                    }
                }
            }
        }
    }

    /// Cuts the `@keyframes` that had only transforms, and the declarations that played only those.
    fn cut_emptied_animations(
        &mut self,
        snapshot: &Snapshot<'_>,
        is_editable: &[bool],
        loses_transforms: &[bool],
    ) {
        let (analysis, blocks) = (snapshot.analysis, &snapshot.analysis.css.blocks);
        let is_emptied = |(block, &loses_transforms): (&Block, &bool)| {
            let mut animated =
                block.declarations.iter().filter(|it| it.group != PropertyGroup::Animation);
            block.keyframes.as_ref().map(|_| {
                loses_transforms
                    && animated.clone().next().is_some()
                    && animated.all(|it| it.group.is_transform())
            })
        };
        let is_emptied: Vec<_> = blocks.iter().zip(loses_transforms).map(is_emptied).collect();
        // Cutting one `animation` declaration could uncover another that it overrides. So an
        // element's are cut only if all the keyframes that it names were emptied.
        let removable = Removable::find(snapshot, |element| {
            let keyframes =
                analysis.blocks.of(element).iter().filter_map(|it| is_emptied[it.block]);
            keyframes.reduce(|all, next| all && next)
        });
        for (number, block) in blocks.iter().enumerate().filter(|&(number, _)| is_editable[number])
        {
            match &block.keyframes {
                Some((_, span)) if is_emptied[number] == Some(true) => {
                    self.cut(block.owner, [span.clone()])
                }
                None if removable.contains(number) => {
                    let timing =
                        block.declarations.iter().filter(|it| it.group == PropertyGroup::Animation);
                    self.cut(block.owner, timing.map(|it| it.source.span()));
                }
                _ => {}
            }
        }
    }

    fn remove_transform_animations(&mut self, snapshot: &Snapshot<'_>, source: &XmlSource<'_>) {
        let analysis = snapshot.analysis;
        let all = analysis.smil.animations.iter();
        let of_transforms = all.clone().filter(|it| it.attribute == AnimatedAttribute::Transform);
        let folded = of_transforms.filter_map(|it| {
            Some((it.element, it.target.filter(|&target| snapshot.is_baked(target))?))
        });
        let is_removable = |&element: &ElementId| {
            !self.keeps_positions
                && source.element(element).is_some()
                && snapshot.dom.first_child(element).is_none()
        };
        let removable: FxHashSet<_> =
            folded.clone().map(|(element, _)| element).filter(is_removable).collect();
        let staying =
            analysis.smil.with_bases(all.map(|it| it.element).filter(|it| !removable.contains(it)));
        for (element, target) in folded {
            if staying.contains(&element) {
                let predicate = "is folded in but stays, since other markup depends on it";
                self.warnings.push(snapshot.warning(element, predicate));
                let owner = Owner::StyleAttribute(target);
                self.override_transforms(snapshot, target, owner, &[Property::Transform]);
            } else {
                self.removed_elements.insert(element);
            }
        }
    }

    /// `against` is the owner of what is overridden.
    fn override_transforms(
        &mut self,
        snapshot: &Snapshot<'_>,
        element: ElementId,
        against: Owner,
        properties: &[Property],
    ) {
        let is_transformed = snapshot.attribute(element).is_some();
        for &property in properties {
            if is_transformed
                || !matches!(property, Property::TransformOrigin | Property::TransformBox)
            {
                self.overrides_of(element, against).transforms.insert(property);
            }
        }
    }

    fn overrides_of(&mut self, element: ElementId, against: Owner) -> &mut Overrides {
        let overrides = self.overrides.entry(element).or_default();
        overrides.is_against_linked |= against == Owner::Linked;
        overrides
    }
}

fn can_edit(owner: Owner, snapshot: &Snapshot<'_>, source: &XmlSource<'_>) -> bool {
    match owner {
        Owner::StyleAttribute(element) => source.element(element).is_some(),
        Owner::StyleElement(element) => {
            source.element(element).is_some() && snapshot.dom.first_child(element).is_none()
        }
        Owner::Linked => false,
    }
}
