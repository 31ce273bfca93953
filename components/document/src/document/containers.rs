//! Has styles and layout take turns until the query containers keep their sizes.

use rustc_hash::FxHashMap;
use swivel_layout::Doubt;
use swivel_style::geometry::Boxes;
use swivel_style::{ContainerType, ElementId};
use swivel_values::Size;

use super::Document;
use super::boxes::HostBoxes;
use crate::Warning;

/// A round is needed for each level of containers whose sizes depend on the one around them.
const MOST_ROUNDS: usize = 64;

impl Document {
    /// Runs after a restyle. Only a document with size containers is laid out for it.
    pub(super) fn settle_containers(&mut self) {
        for _ in 0..MOST_ROUNDS {
            let (sizes, doubts) = self.measure_containers();
            self.boxes.container_doubts = doubts;
            if !self.engine.update_containers(|element| sizes.get(&element).copied()) {
                return;
            }
            self.restyle_once();
        }
        self.report.warn(Warning::new(format!(
            "the sizes of the query containers did not settle in {MOST_ROUNDS} rounds of layout, so styles in them may be wrong"
        )));
    }

    fn measure_containers(&self) -> (FxHashMap<ElementId, Size>, FxHashMap<ElementId, Doubt>) {
        let (mut sizes, mut doubts) = (FxHashMap::default(), FxHashMap::default());
        if self.engine.size_containers().next().is_none() {
            return (sizes, doubts);
        }
        let boxes =
            HostBoxes::new(&self.dom, &self.engine, &self.boxes, self.box_properties.as_deref());
        for element in self.engine.size_containers() {
            let (Some(css_box), Some(style)) =
                (boxes.css_box(element.into()), self.engine.style(element))
            else {
                continue;
            };
            sizes.insert(element, css_box.content_box().size);
            let doubt = boxes.css_box_doubt(element.into());
            let doubt = match style.container_type() {
                ContainerType::Size => doubt.size(),
                _ if style.is_vertical() => doubt.height,
                _ => doubt.width,
            };
            doubts.extend(doubt.is_some().then_some((element, doubt)));
        }
        (sizes, doubts)
    }
}
