//! Finds the matrices that rest on something unsettled, by changing it and seeing which move.

use rustc_hash::FxHashSet;
use swivel_values::{FontMetrics, Point, Rect, Size};

use super::copies::Expanded;
use crate::bake::Obstacle;
use crate::bake::css::Role;
use crate::bake::fold::{Folding, is_same};
use crate::{Document, ElementId, Error};

// Measures that no drawing is likely to have.
const ODD_BOX: Rect = Rect::new(Point::new(-9_871.0, -7_649.0), Size::new(30_011.0, 20_023.0));
const ODD_VIEW_BOX: &str = "0 0 1013 2027";
const ODD_FONT: &str = "font-size: 137px !important";
const ODD_STROKE: &str =
    "stroke: red !important; stroke-width: 139px !important; vector-effect: none !important";

/// `foldings` are those of `expanded` so far. `changes` says what can change about which original.
pub(super) fn unsteady_elements(
    expanded: Expanded,
    foldings: Vec<Folding>,
    changes: &FxHashSet<(ElementId, Role)>,
    has_fixed_viewport: bool,
) -> Result<Vec<(ElementId, Obstacle)>, Error> {
    let mut shaker = Shaker { expanded, foldings, found: Vec::new() };
    if space_paced_values_evenly(&mut shaker.expanded.document) {
        shaker.blame(Obstacle::DISPUTED)?;
    }
    if !has_fixed_viewport {
        resize_window(&mut shaker.expanded.document);
        shaker.blame(Obstacle::VIEWPORT)?;
    }
    change_estimates(&mut shaker.expanded.document);
    shaker.blame(Obstacle::ESTIMATED)?;
    if !changes.is_empty() {
        apply_changes(&mut shaker.expanded, changes);
        shaker.blame(Obstacle::UNSTEADY)?;
    }
    Ok(shaker.found)
}

struct Shaker {
    expanded: Expanded,
    foldings: Vec<Folding>,
    found: Vec<(ElementId, Obstacle)>,
}

impl Shaker {
    /// Gives `obstacle` to every element that has moved since the last call.
    fn blame(&mut self, obstacle: Obstacle) -> Result<(), Error> {
        let before = std::mem::replace(&mut self.foldings, self.expanded.fold_all()?);
        let compared = self.expanded.instances.iter().zip(before.into_iter().zip(&self.foldings));
        let moved = compared.filter(|&(_, (before, &after))| !is_same(before, after));
        self.found.extend(moved.map(|(&(_, original), _)| (original, obstacle)));
        Ok(())
    }
}

/// That is how Chromium plays a paced `animateTransform`. Returns whether there is any.
fn space_paced_values_evenly(document: &mut Document) -> bool {
    let dom = document.dom();
    let is_paced = |&element: &ElementId| {
        dom.local_name(element) == "animateTransform"
            && dom.attribute(element, "calcMode").is_some_and(|mode| mode.trim_ascii() == "paced")
    };
    let paced: Vec<_> = dom.elements().filter(is_paced).collect();
    for &element in &paced {
        document.remove_attribute(element, "calcMode");
        document.remove_attribute(element, "keyTimes");
    }
    !paced.is_empty()
}

fn resize_window(document: &mut Document) {
    let device = document.engine_mut().device().clone();
    let Size { width, height, .. } = device.viewport();
    document.set_device(device.with_viewport(Size::new(width * 1.7 + 13.0, height * 0.6 + 7.0)));
}

/// There are no fonts, and images are not loaded.
fn change_estimates(document: &mut Document) {
    let device = document.engine_mut().device().clone();
    document.set_device(device.with_font_metrics(|font| {
        let size = font.size();
        let metrics =
            FontMetrics::new(size).with_x_height(0.41 * size).with_cap_height(0.83 * size);
        metrics.with_zero_advance(0.67 * size)
    }));
    let dom = document.dom();
    let lacks = |element, name| dom.attribute(element, name).is_none_or(|value| value == "auto");
    let is_estimated = |&element: &ElementId| match dom.local_name(element) {
        "image" => lacks(element, "width") || lacks(element, "height"),
        name => name == "text",
    };
    for element in dom.elements().filter(is_estimated).collect::<Vec<_>>() {
        document.set_fill_box(element, ODD_BOX);
    }
}

fn apply_changes(expanded: &mut Expanded, changes: &FxHashSet<(ElementId, Role)>) {
    for (element, original) in expanded.pairs().collect::<Vec<_>>() {
        for role in [Role::Font, Role::Stroke, Role::Shape, Role::Placement] {
            if changes.contains(&(original, role)) {
                change(&mut expanded.document, element, role);
            }
        }
    }
}

fn change(document: &mut Document, element: ElementId, role: Role) {
    let mut declare = |declarations| {
        let old = document.dom().attribute(element, "style").unwrap_or_default();
        document.set_attribute(element, "style", &format!("{old};{declarations}"));
    };
    match role {
        Role::Font => declare(ODD_FONT),
        Role::Stroke => declare(ODD_STROKE),
        Role::Shape => {
            document.set_fill_box(element, ODD_BOX);
            if matches!(document.dom().local_name(element), "svg" | "symbol") {
                document.set_attribute(element, "viewBox", ODD_VIEW_BOX);
            }
        }
        Role::Placement => {
            if let Some(parent) = document.dom().parent(element) {
                document.set_fill_box(parent, ODD_BOX);
            }
        }
        _ => {}
    }
}
