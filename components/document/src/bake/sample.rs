//! Folds every instance at the tree's time.

use std::sync::Arc;

use swivel_style::{ComputedStyle, EffectFlags};
use swivel_values::Size;

use super::Obstacle;
use super::analysis::{Analysis, InstanceTree};
use super::fold::{Folding, is_same};
use super::smil::is_paced_transform;
use crate::{ElementId, Error};

/// The least and the greatest width and height in px at which a file is likely to be shown.
const WINDOW_SIDES: [f64; 2] = [100.0, 4000.0];

/// How many elements are folded before the bounding boxes measured for them are forgotten.
const BATCH: usize = 1 << 14;

/// All that baking needs of the styles at one time, so that the engine can be freed.
pub(super) struct Sample {
    /// By the index of the original.
    pub(super) elements: Vec<SampledElement>,
    /// The elements whose matrix holds for some readers only.
    pub(super) unsettled: Vec<(ElementId, Obstacle)>,
}

pub(super) struct SampledElement {
    /// What all its instances fold to.
    pub(super) folding: Folding,
    /// The check needs it only for an element that is left alone.
    pub(super) style: Option<Arc<ComputedStyle>>,
    pub(super) is_transformable: bool,
}

impl Sample {
    pub(super) fn take(analysis: &Analysis, tree: &mut InstanceTree) -> Result<Self, Error> {
        let mut sample = Self { elements: fold_originals(tree)?, unsettled: Vec::new() };
        let mut dependent = analysis.dependent_elements(tree, !analysis.has_fixed_viewport);
        if dependent.iter().any(|&(_, obstacle)| obstacle == Obstacle::VIEWPORT) {
            dependent = sample.moved_by_the_window(tree)?;
            dependent.extend(analysis.dependent_elements(tree, false));
        }
        if !analysis.is_still {
            sample.unsettled = sample.disputed_pacing(tree)?;
        }
        sample.unsettled.append(&mut dependent);
        Ok(sample)
    }

    /// A viewport unit need not matter: it can lose in a `max()`, or size a shape that lies inside
    /// its group's box anyway. So the extremes of [`WINDOW_SIDES`] decide.
    fn moved_by_the_window(
        &self,
        tree: &mut InstanceTree,
    ) -> Result<Vec<(ElementId, Obstacle)>, Error> {
        let (device, mut moved) = (tree.document.engine().device().clone(), Vec::new());
        for width in WINDOW_SIDES {
            for height in WINDOW_SIDES {
                tree.document.set_device(device.clone().with_viewport(Size::new(width, height)));
                moved.extend(self.moved_since(tree, Obstacle::VIEWPORT)?);
            }
        }
        tree.document.set_device(device);
        tree.document.styled()?;
        Ok(moved)
    }

    /// The elements that stand elsewhere in Chromium, which spaces the values of a paced
    /// `animateTransform` evenly. It leaves the tree playing that way.
    fn disputed_pacing(
        &self,
        tree: &mut InstanceTree,
    ) -> Result<Vec<(ElementId, Obstacle)>, Error> {
        let dom = tree.document.dom();
        let paced: Vec<_> = dom.elements().filter(|&it| is_paced_transform(dom, it)).collect();
        if paced.is_empty() {
            return Ok(Vec::new());
        }
        let document = tree.edit();
        for element in paced {
            document.remove_attribute(element, "calcMode");
            document.remove_attribute(element, "keyTimes");
        }
        self.moved_since(tree, Obstacle::DISPUTED)
    }

    /// Gives `obstacle` to the originals of which an instance no longer folds as it did.
    fn moved_since(
        &self,
        tree: &mut InstanceTree,
        obstacle: Obstacle,
    ) -> Result<Vec<(ElementId, Obstacle)>, Error> {
        let styled = tree.document.styled()?;
        let folder = styled.folder().including_motion(tree.includes_motion);
        let moved = tree.drawn.iter().filter(|&&(element, original)| {
            !is_same(self.elements[original.index()].folding, folder.fold(element))
        });
        Ok(moved.map(|&(_, original)| (original, obstacle)).collect())
    }
}

fn fold_originals(tree: &mut InstanceTree) -> Result<Vec<SampledElement>, Error> {
    let count = tree.original_dom().element_id_limit();
    // Free the animation events: baking does not use them, and there is one for each animation.
    tree.document.take_events();
    let engine = tree.document.styled()?.engine();
    let unfolded = |element| SampledElement {
        folding: Ok(None),
        style: engine.style(element).cloned(),
        is_transformable: engine.effects(element).has(EffectFlags::TRANSFORMABLE),
    };
    let mut elements: Vec<_> = (0..count as u32).map(ElementId::new).map(unfolded).collect();
    let mut is_folded = vec![false; count];
    for batch in tree.drawn.chunks(BATCH) {
        let styled = tree.document.styled()?;
        let folder = styled.folder().including_motion(tree.includes_motion);
        for &(element, original) in batch {
            let (known, folding) = (&mut elements[original.index()].folding, folder.fold(element));
            if !std::mem::replace(&mut is_folded[original.index()], true) {
                *known = folding;
            } else if !is_same(*known, folding) {
                *known = known.and(folding).and(Err(Obstacle::COPIED));
            }
        }
    }
    Ok(elements)
}
