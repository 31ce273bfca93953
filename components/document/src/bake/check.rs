//! Compares the baked document with what it should be.

use super::fold::is_same;
use super::plan::Plan;
use super::snapshot::Snapshot;
use crate::{Document, ElementId, Error};

/// The original elements that other rules match now, or that are not transformed as they were.
pub(super) fn changed_elements(
    snapshot: &Snapshot<'_>,
    plan: &Plan,
    mut baked: Document,
    time: Option<f64>,
) -> Result<Vec<ElementId>, Error> {
    if let Some(time) = time {
        baked.set_time(time);
    }
    let (analysis, styled) = (snapshot.analysis, baked.styled()?);
    let (mut rules_of, folder) = (analysis.css.matcher(styled.dom()), styled.folder());
    let is_transformed_alike = |before, after| {
        if snapshot.is_baked(before) {
            return is_same(Ok(snapshot.attribute(before)), folder.fold(after));
        }
        let styles = snapshot.style(before).zip(styled.engine().style(after));
        !snapshot.is_left_alone(before)
            || styles.is_none_or(|(old, new)| old.transforms() == new.transforms())
    };
    let staying = analysis.dom.elements().filter(|it| !plan.removed_elements.contains(it));
    let changed = staying.zip(styled.dom().elements()).filter(|&(before, after)| {
        analysis.rules_in_place.of(before) != rules_of(after)
            || !is_transformed_alike(before, after)
    });
    Ok(changed.map(|(before, _)| before).collect())
}
