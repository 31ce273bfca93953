//! What the sheets and animations can change, beyond the one state that the engine computed.

use rustc_hash::{FxHashMap, FxHashSet};
use swivel_dom::XmlSource;

use super::Survey;
use crate::ElementId;
use crate::bake::Obstacle;
use crate::bake::css::{Declaration, Match, Role};
use crate::bake::reach::reach;
use crate::bake::smil::Subject;

/// Functions whose values only a browser knows.
const UNKNOWN_FUNCTIONS: [&str; 7] =
    ["attr(", "env(", "if(", "progress(", "random(", "sibling-count(", "sibling-index("];

const UNSCALED: &str = "non-scaling-stroke";

#[derive(Default)]
pub(super) struct Hazards {
    /// The elements whose own transform is not settled.
    pub(super) obstacles: FxHashMap<ElementId, Obstacle>,
    /// What else can change about elements, on which transforms may depend.
    pub(super) changes: FxHashSet<(ElementId, Role)>,
    /// The elements that take a transform property from their parents.
    pub(super) inheriting: FxHashSet<ElementId>,
}

pub(super) fn find(survey: &Survey, source: &XmlSource<'_>, has_time: bool) -> Hazards {
    let mut hazards = Hazards::default();
    let unsteady = unsteady_words(survey);
    for element in survey.dom.elements() {
        hazards.read_css(survey, element, &unsteady, has_time);
        // Browsers disagree on how an unscaled stroke counts in stroke boxes.
        let is_unscaled = survey.dom.attribute(element, "vector-effect") == Some(UNSCALED)
            || survey.declarations(element).any(|it| it.has_keyword(UNSCALED));
        hazards.changes.extend(is_unscaled.then_some((element, Role::Stroke)));
        let has_css = || survey.declarations(element).any(|it| it.role.is_transform());
        let has_origin = || survey.dom.attribute(element, "transform-origin").is_some();
        if source.element(element).is_none() && (has_css() || has_origin()) {
            hazards.obstacles.entry(element).or_insert(Obstacle::IN_ENTITY);
        }
    }
    hazards.read_smil(survey, source, has_time);
    hazards
}

/// The custom properties and functions whose values are not settled.
fn unsteady_words(survey: &Survey) -> FxHashSet<&str> {
    let blocks = &survey.css.blocks;
    let matches = survey.findings.iter().flat_map(|finding| &finding.blocks);
    let unsteady = matches.filter(|it| !it.is_certain || blocks[it.block].keyframes.is_some());
    let unsteady: FxHashSet<_> = unsteady.map(|it| it.block).collect();
    let variables =
        |block: usize| blocks[block].declarations.iter().filter(|it| it.role == Role::Custom);
    let uses = (0..blocks.len())
        .flat_map(variables)
        .flat_map(|it| it.words().map(|word| (word, it.name())));
    let names = unsteady.into_iter().flat_map(variables).map(Declaration::name);
    reach(names.chain(UNKNOWN_FUNCTIONS), uses)
}

impl Hazards {
    /// The element's transform can change, and with it the box of its parent.
    fn moves(&mut self, element: ElementId, obstacle: Obstacle) {
        self.obstacles.entry(element).or_insert(obstacle);
        self.changes.insert((element, Role::Placement));
    }

    fn read_css(
        &mut self,
        survey: &Survey,
        element: ElementId,
        unsteady: &FxHashSet<&str>,
        has_time: bool,
    ) {
        let matches = &survey.finding(element).blocks;
        let is_animated = matches.iter().map(|it| &survey.css.blocks[it.block]).any(|block| {
            block.keyframes.is_some() && block.declarations.iter().any(|it| it.role.is_transform())
        });
        if is_animated && !has_time {
            self.moves(element, Obstacle::ANIMATED);
        }
        for &Match { block: number, is_certain } in matches {
            let block = &survey.css.blocks[number];
            for declaration in &block.declarations {
                let doubt = match is_certain {
                    true => declaration
                        .words()
                        .any(|word| unsteady.contains(word))
                        .then_some(Obstacle::UNSTEADY),
                    false if survey.matches.is_certain(element, number) => Some(Obstacle::COPIED),
                    false => Some(Obstacle::CONDITIONAL),
                };
                let inherits = declaration.has_keyword("inherit");
                match declaration.role {
                    Role::MotionPath if !declaration.has_keyword("none") => {
                        self.moves(element, Obstacle::MOTION_PATH)
                    }
                    Role::Animation if inherits => self.moves(element, Obstacle::INHERITED),
                    Role::Animation if !is_animated => {}
                    Role::Transform(_) | Role::All | Role::Animation => match doubt {
                        Some(obstacle) => self.moves(element, obstacle),
                        None => self.inheriting.extend(inherits.then_some(element)),
                    },
                    role if doubt.is_some() || block.keyframes.is_some() => {
                        self.changes.extend([(element, role)])
                    }
                    _ => {}
                }
            }
        }
    }

    fn read_smil(&mut self, survey: &Survey, source: &XmlSource<'_>, has_time: bool) {
        let interactive = survey.smil.interactive();
        for animation in &survey.smil.animations {
            let Some(target) = animation.target else { continue };
            match &animation.subject {
                Subject::Transform if !has_time => self.moves(target, Obstacle::ANIMATED),
                Subject::Transform if interactive.contains(&animation.element) => {
                    self.moves(target, Obstacle::INTERACTIVE);
                }
                Subject::Transform if source.element(target).is_none() => {
                    self.moves(target, Obstacle::IN_ENTITY);
                }
                Subject::Transform => {}
                Subject::DisputedTransform => self.moves(target, Obstacle::DISPUTED),
                Subject::Motion => self.changes.extend([(target, Role::Placement)]),
                Subject::Attribute(name) if &**name == "class" => {
                    for element in std::iter::once(target).chain(survey.dom.descendants(target)) {
                        self.moves(element, Obstacle::CONDITIONAL);
                    }
                }
                Subject::Attribute(name) => {
                    self.changes.extend(Role::of(name).map(|role| (target, role)))
                }
            }
        }
    }
}
