//! Compares the baked document with what it should be.

use super::fold::is_same;
use super::plan::Plan;
use super::survey::Survey;
use crate::{Document, ElementId, Error};

/// The original elements that other rules match now, or that are not transformed as they were.
pub(super) fn changed_elements(
    survey: &Survey,
    plan: &Plan,
    mut baked: Document,
    time: Option<f64>,
) -> Result<Vec<ElementId>, Error> {
    if let Some(time) = time {
        baked.set_time(time);
    }
    let styled = baked.styled()?;
    let (matches, folder) = (survey.css.matches(styled.dom()), styled.folder());
    let is_transformed_alike = |before, after| {
        if survey.is_baked(before) {
            return is_same(Ok(survey.attribute(before)), folder.fold(after));
        }
        let styles = survey.finding(before).style.as_ref().zip(styled.engine().style(after));
        !survey.is_held(before)
            || styles.is_none_or(|(old, new)| old.transforms() == new.transforms())
    };
    let staying = survey.dom.elements().filter(|it| !plan.removed_elements.contains(it));
    let changed = staying.zip(styled.dom().elements()).filter(|&(before, after)| {
        survey.matches.of(before) != matches.of(after) || !is_transformed_alike(before, after)
    });
    Ok(changed.map(|(before, _)| before).collect())
}
