//! What states, conditions and animations can change, beyond the one style that the engine computed.

use rustc_hash::{FxHashMap, FxHashSet};
use swivel_style::provenance::Dependencies;

use super::Analysis;
use crate::bake::Obstacle;
use crate::bake::css::{Declaration, Match};
use crate::bake::graph::reachable;
use crate::bake::property::PropertyGroup;
use crate::bake::smil::AnimatedAttribute;
use crate::{Dom, ElementId};

const NON_SCALING: &str = "non-scaling-stroke";

#[derive(Default)]
pub(super) struct DynamicStyles {
    /// The elements whose own transform can change.
    pub(super) obstacles: FxHashMap<ElementId, Obstacle>,
    /// The other properties that can change on each element. Transforms may depend on them.
    pub(super) changes: FxHashSet<(ElementId, PropertyGroup)>,
    /// The elements that take a transform property from their parents.
    pub(super) inheriting: FxHashSet<ElementId>,
}

impl DynamicStyles {
    pub(super) fn find(
        analysis: &Analysis,
        dom: &Dom,
        is_in_entity: &dyn Fn(ElementId) -> bool,
    ) -> Self {
        let mut found = Self::default();
        let variables = changing_variables(analysis, dom);
        for element in dom.elements() {
            found.read_css(analysis, element, &variables);
            // Browsers disagree on how a non-scaling stroke counts in stroke boxes.
            let is_non_scaling = dom.attribute(element, "vector-effect") == Some(NON_SCALING)
                || analysis.declarations(element).any(|it| it.has_keyword(NON_SCALING));
            found.changes.extend(is_non_scaling.then_some((element, PropertyGroup::Stroke)));
            let has_css = || analysis.declarations(element).any(|it| it.group.is_transform());
            let has_origin = || dom.attribute(element, "transform-origin").is_some();
            if is_in_entity(element) && (has_css() || has_origin()) {
                found.obstacles.entry(element).or_insert(Obstacle::IN_ENTITY);
            }
        }
        match analysis.is_still {
            true => found.read_entities(analysis, is_in_entity),
            false => found.read_smil(analysis, dom, is_in_entity),
        }
        found
    }

    /// The element's transform can change, and with it the box of its parent.
    fn moves(&mut self, element: ElementId, obstacle: Obstacle) {
        self.obstacles.entry(element).or_insert(obstacle);
        self.changes.insert((element, PropertyGroup::Placement));
    }

    fn read_css(&mut self, analysis: &Analysis, element: ElementId, variables: &FxHashSet<&str>) {
        let (matches, blocks) = (analysis.blocks.of(element), &analysis.css.blocks);
        let is_animated = matches.iter().map(|it| &blocks[it.block]).any(|block| {
            block.keyframes.is_some() && block.declarations.iter().any(|it| it.group.is_transform())
        });
        if is_animated && !analysis.has_time {
            self.moves(element, Obstacle::ANIMATED);
        }
        for &Match { block: number, is_certain } in matches {
            let block = &blocks[number];
            if analysis.is_still && block.keyframes.is_some() {
                continue;
            }
            let in_place = Match { block: number, is_certain: true };
            for declaration in &*block.declarations {
                let obstacle = match is_certain {
                    true => can_change(declaration, variables).then_some(Obstacle::CHANGING),
                    false if analysis.rules_in_place.of(element).contains(&in_place) => {
                        Some(Obstacle::COPIED)
                    }
                    false => Some(Obstacle::CONDITIONAL),
                };
                let inherits = declaration.has_keyword("inherit");
                match declaration.group {
                    PropertyGroup::Animation if analysis.is_still => {}
                    PropertyGroup::MotionPath
                        if !analysis.is_still && !declaration.has_keyword("none") =>
                    {
                        self.moves(element, Obstacle::MOTION_PATH)
                    }
                    PropertyGroup::Animation if inherits => {
                        self.moves(element, Obstacle::INHERITED)
                    }
                    PropertyGroup::Animation if !is_animated => {}
                    PropertyGroup::Transform(_) | PropertyGroup::All | PropertyGroup::Animation => {
                        match obstacle {
                            Some(obstacle) => self.moves(element, obstacle),
                            None => self.inheriting.extend(inherits.then_some(element)),
                        }
                    }
                    PropertyGroup::MotionPath if analysis.is_still => {
                        obstacle.into_iter().for_each(|obstacle| self.moves(element, obstacle));
                    }
                    group if obstacle.is_some() || block.keyframes.is_some() => {
                        self.note_change(element, group)
                    }
                    _ => {}
                }
            }
        }
    }

    fn read_smil(
        &mut self,
        analysis: &Analysis,
        dom: &Dom,
        is_in_entity: &dyn Fn(ElementId) -> bool,
    ) {
        let interactive = analysis.smil.interactive();
        for animation in &analysis.smil.animations {
            let Some(target) = animation.target else { continue };
            match &animation.attribute {
                AnimatedAttribute::Transform if !analysis.has_time => {
                    self.moves(target, Obstacle::ANIMATED)
                }
                AnimatedAttribute::Transform if interactive.contains(&animation.element) => {
                    self.moves(target, Obstacle::INTERACTIVE);
                }
                AnimatedAttribute::Transform if is_in_entity(target) => {
                    self.moves(target, Obstacle::IN_ENTITY);
                }
                AnimatedAttribute::Transform => {}
                AnimatedAttribute::DisputedTransform => self.moves(target, Obstacle::DISPUTED),
                AnimatedAttribute::Motion => self.note_change(target, PropertyGroup::Placement),
                AnimatedAttribute::Other(name) if &**name == "class" => {
                    for element in std::iter::once(target).chain(dom.descendants(target)) {
                        self.moves(element, Obstacle::CONDITIONAL);
                    }
                }
                AnimatedAttribute::Other(name) => self.note_change(target, PropertyGroup::of(name)),
            }
        }
    }

    /// Markup that comes from an XML entity cannot be edited. So a target is left alone if it or
    /// its animation stands in one.
    fn read_entities(&mut self, analysis: &Analysis, is_in_entity: &dyn Fn(ElementId) -> bool) {
        for animation in &analysis.smil.animations {
            let Some(target) = animation.target else { continue };
            if [animation.element, target].iter().any(|&it| is_in_entity(it)) {
                self.moves(target, Obstacle::IN_ENTITY);
            }
        }
    }

    fn note_change(&mut self, element: ElementId, group: PropertyGroup) {
        use PropertyGroup::{Font, Geometry, Placement, Stroke};
        if matches!(group, Font | Geometry | Placement | Stroke) {
            self.changes.insert((element, group));
        }
    }
}

fn can_change(declaration: &Declaration, variables: &FxHashSet<&str>) -> bool {
    declaration.dependencies.contains(Dependencies::ENVIRONMENT)
        || declaration.words().any(|word| variables.contains(word))
}

/// The custom properties whose values can change on some element.
fn changing_variables<'a>(analysis: &'a Analysis, dom: &Dom) -> FxHashSet<&'a str> {
    let blocks = &analysis.css.blocks;
    let matches = dom.elements().flat_map(|element| analysis.blocks.of(element));
    let changing = matches.filter(|it| match blocks[it.block].keyframes {
        Some(_) => !analysis.is_still,
        None => !it.is_certain,
    });
    let changing: FxHashSet<_> = changing.map(|it| it.block).collect();
    let variables = |block: usize| {
        blocks[block].declarations.iter().filter(|it| it.group == PropertyGroup::Custom)
    };
    let all = || (0..blocks.len()).flat_map(variables);
    let unknown = all().filter(|it| it.dependencies.contains(Dependencies::ENVIRONMENT));
    let starts = changing.into_iter().flat_map(variables).chain(unknown);
    let references = all().flat_map(|it| it.words().map(|word| (word, it.source.name())));
    reachable(starts.map(|it| it.source.name()), references)
}
