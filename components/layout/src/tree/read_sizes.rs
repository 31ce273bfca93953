//! Reads the sizing properties: <https://drafts.csswg.org/css-sizing-3/#sizing-properties>.

use swivel_properties::box_model::{self, BoxSizing};
use taffy::{Contain, Dimension, Size};

use super::Affects;
use super::read::StyleReader;
use super::style::{BoxStyle, ContentSize};
use crate::properties::Containment;

fn content_size(size: &box_model::Size) -> Option<ContentSize> {
    match size {
        box_model::Size::MinContent => Some(ContentSize::Min),
        box_model::Size::MaxContent => Some(ContentSize::Max),
        box_model::Size::FitContent => Some(ContentSize::Fit),
        _ => None,
    }
}

impl StyleReader<'_> {
    pub(super) fn sizes(&self, style: &mut BoxStyle) {
        let (computed, keys) = (self.computed, self.keys.boxes);
        let [preferred, min, max] = [
            (keys.width, keys.height),
            (keys.min_width, keys.min_height),
            (keys.max_width, keys.max_height),
        ]
        .map(|(width, height)| Size { width, height }.map(|key| key.get(computed)));
        style.width_limits = [&min.width, &max.width].map(content_size);
        for (limits, affects) in [
            ([&min.width, &max.width], Affects::Width),
            ([&min.height, &max.height], Affects::Height),
        ] {
            if limits.contains(&&box_model::Size::Stretch) {
                style.unsupported().add("stretch as a minimum or maximum", &[affects]);
            }
        }
        let taffy = &mut style.taffy;
        taffy.box_sizing = match keys.box_sizing.get(computed) {
            BoxSizing::BorderBox => taffy::BoxSizing::BorderBox,
            _ => taffy::BoxSizing::ContentBox,
        };
        let [holds_content, hugs_content] =
            [&min.height, &max.height].map(|limit| content_size(limit).is_some());
        let height = preferred.height.length().filter(|_| holds_content || hugs_content).cloned();
        taffy.size = preferred.map(|size| self.lengths.dimension(&size));
        taffy.min_size = min.map(|size| self.lengths.length_or_auto(size.length()));
        taffy.max_size = max.map(|size| self.lengths.length_or_auto(size.length()));
        // `height: 10px; min-height: min-content` equals `height: auto; min-height: 10px`, which
        // taffy can express. The same goes for `max-height`.
        if let Some(height) = height {
            taffy.size.height = Dimension::auto();
            let limit = if holds_content { &mut taffy.min_size } else { &mut taffy.max_size };
            limit.height = self.lengths.length_or_auto(Some(&height));
        }

        let containment =
            self.keys.containment.iter().filter_map(|&key| computed.get(key).copied());
        let containment = containment
            .fold(Containment::of_container(computed.container_type()), Containment::union);
        style.contains_size = containment.size;
        taffy.contain = if containment.isolates { Contain::PAINT } else { Contain::NONE };
    }
}
