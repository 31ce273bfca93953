//! Which rules can match which elements, and which do so whatever the state and the device.
//!
//! A style engine does the matching, with its indexes, on two outlines of each sheet. They have the
//! sheet's selectors and nesting, and each rule declares only its own number. In one outline every
//! state and condition holds, and in the other none does.

use std::fmt::Write;

use swivel_style::{Engine, Stylesheet};

use super::selector::without_states;
use crate::{Dom, ElementId};

/// One way to read states and conditions.
struct Reading {
    /// The custom property that holds the rule's number.
    marker: &'static str,
    /// What takes the place of a state.
    state: &'static str,
    conditions_hold: bool,
}

const POSSIBLE: Reading =
    Reading { marker: "--possible", state: ":is(*|*)", conditions_hold: true };
const CERTAIN: Reading =
    Reading { marker: "--certain", state: ":not(*|*)", conditions_hold: false };

/// The two outlines of a sheet, as they are written.
pub(super) struct Outline([(Reading, String); 2]);

impl Outline {
    pub(super) fn new() -> Self {
        Self([(POSSIBLE, String::new()), (CERTAIN, String::new())])
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(_, text)| text.as_str())
    }

    pub(super) fn push(&mut self, css: &str) {
        self.0.iter_mut().for_each(|(_, text)| text.push_str(css));
    }

    /// The rule stays open until a `}` is pushed.
    pub(super) fn open_rule(&mut self, selectors: &str) {
        for (reading, text) in &mut self.0 {
            let _ = write!(text, "{}{{", without_states(selectors, reading.state));
        }
    }

    /// Says that the declarations of `block` stand in the open rule.
    pub(super) fn mark(&mut self, block: usize, is_conditional: bool) {
        for (reading, text) in &mut self.0 {
            if reading.conditions_hold || !is_conditional {
                let _ = write!(text, "{}:{block};", reading.marker);
            }
        }
    }
}

/// A block that can apply to an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::bake) struct Match {
    pub(in crate::bake) block: usize,
    /// Whether it applies under every state and condition.
    pub(in crate::bake) is_certain: bool,
}

/// By element, in the order of the blocks.
pub(in crate::bake) struct Matches(Vec<Vec<Match>>);

impl Matches {
    pub(super) fn find(outlines: &[Stylesheet], dom: &Dom) -> Self {
        if outlines.is_empty() {
            return Self(Vec::new());
        }
        let mut engine = Engine::default();
        engine.set_sheets(outlines.iter().cloned());
        engine.watch_custom_property(POSSIBLE.marker);
        engine.watch_custom_property(CERTAIN.marker);
        engine.restyle(dom);
        let mut matches = vec![Vec::new(); dom.element_id_limit()];
        for element in dom.elements() {
            let [possible, certain] = [POSSIBLE, CERTAIN].map(|reading| {
                let traced = engine.trace(dom, element, reading.marker);
                let in_rules = traced.iter().filter(|it| it.selector().is_some());
                let numbers = in_rules.filter_map(|it| it.text().rsplit(':').next()?.parse().ok());
                let mut blocks: Vec<usize> = numbers.collect();
                blocks.sort_unstable();
                blocks
            });
            let judge = |block| Match { block, is_certain: certain.binary_search(&block).is_ok() };
            matches[element.index()] = possible.into_iter().map(judge).collect();
        }
        Self(matches)
    }

    pub(in crate::bake) fn is_certain(&self, element: ElementId, block: usize) -> bool {
        let matches = self.of(element);
        matches.binary_search_by_key(&block, |it| it.block).is_ok_and(|at| matches[at].is_certain)
    }

    pub(in crate::bake) fn of(&self, element: ElementId) -> &[Match] {
        self.0.get(element.index()).map_or(&[], Vec::as_slice)
    }
}
