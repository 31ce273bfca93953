//! Compares the baked document with what it should be.

use super::fold::is_same;
use super::plan::Plan;
use super::snapshot::Snapshot;
use super::still::Still;
use crate::{Document, ElementId, Error};

/// The original elements that other rules match now, or that are not transformed as they were.
pub(super) fn changed_elements(
    (snapshot, still): (&Snapshot<'_>, Option<&Still>),
    plan: &Plan,
    mut baked: Document,
    time: Option<f64>,
) -> Result<Vec<ElementId>, Error> {
    if let Some(time) = time {
        baked.set_time(time);
    }
    let (analysis, styled) = (snapshot.analysis, baked.styled()?);
    let (mut rules_of, folder) =
        (analysis.css.matcher(styled.dom()), styled.folder().including_motion(analysis.is_still));
    let is_transformed_alike = |before, after| {
        if snapshot.is_baked(before) {
            return is_same(Ok(snapshot.attribute(before)), folder.fold(after));
        }
        let styles = snapshot.style(before).zip(styled.engine().style(after));
        // Frozen values are rounded as they are written.
        !snapshot.is_left_alone(before)
            || still.is_some_and(|still| still.values.contains_key(&before))
            || styles.is_none_or(|(old, new)| old.transforms() == new.transforms())
    };
    let is_removed = |element: ElementId| plan.removed_elements.contains(&element);
    let has_position = |&element: &ElementId| {
        !is_removed(element)
            || plan.keeps_positions && !snapshot.dom.parent(element).is_some_and(is_removed)
    };
    let pairs = snapshot.dom.elements().filter(has_position).zip(styled.dom().elements());
    let changed = pairs.filter(|&(before, _)| !is_removed(before)).filter(|&(before, after)| {
        analysis.rules_in_place.of(before) != rules_of(after)
            || !is_transformed_alike(before, after)
    });
    Ok(changed.map(|(before, _)| before).collect())
}
