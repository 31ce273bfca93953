//! Images that cannot be shown: <https://html.spec.whatwg.org/#images-3>.
//!
//! One that is on the network is laid out like them, as in a browser that is offline. Its size is
//! in doubt unless it would be the same with the image.

use swivel_style::{Display, ElementId};
use taffy::{Dimension, Size};

use super::Builder;
use super::replaced::Content;
use crate::image::ImageState;
use crate::tree::anonymous::Child;
use crate::tree::replaced::{Baseline, Natural};
use crate::tree::{Affects, Ancestors, BoxId, Formatting};
use crate::{Doubt, Reason};

/// The width and height of the picture that stands for a broken image.
const ICON: f32 = 16.0;

pub(super) struct BrokenImage {
    shows_icon: bool,
    /// The `source` element that it would have come from.
    source: Option<ElementId>,
    doubt: Doubt,
}

impl<'a> Builder<'a> {
    fn alternative_text(&self, element: ElementId) -> Option<&'a str> {
        let dom = self.dom;
        let text = dom.attribute(element, "alt").or_else(|| dom.attribute(element, "title"));
        text.or_else(|| {
            (dom.local_name(element) == "input")
                .then(|| dom.attribute(element, "value").unwrap_or("Submit"))
        })
    }

    pub(super) fn broken_image(
        &self,
        element: ElementId,
        state: &ImageState,
        source: Option<ElementId>,
    ) -> Content {
        let text = self.alternative_text(element);
        let doubt = match state {
            ImageState::Absent if text.is_none_or(str::is_empty) => {
                return Content::Object(Natural::fixed(0.0, 0.0), None);
            }
            ImageState::Remote(url) => Reason::RemoteImage(url.clone()).into(),
            _ => Doubt::NONE,
        };
        Content::BrokenImage(BrokenImage { shows_icon: text != Some(""), source, doubt })
    }

    /// With a size and no text to show, it keeps that size. Otherwise it holds an icon and its text.
    pub(super) fn fill_broken_image(&mut self, id: BoxId, element: ElementId, image: BrokenImage) {
        image.source.inspect(|&source| self.take_size_of_source(id, element, source));
        let is_inline = self.engine.effects(element).display() == Display::Inline;
        let has_text = self.dom.attribute(element, "alt").is_some_and(|text| !text.is_empty());
        let is_quirky = self.dom.is_quirks_mode();
        let style = self.tree().unshare_style(id);
        let (size, is_given) = (style.taffy.size, style.taffy.size.map(|length| !length.is_auto()));
        // What the image would decide, if it came.
        let mut affects = vec![if is_given.width { Affects::ContentWidth } else { Affects::Width }];
        let has_own_ratio = style.aspect_ratio.is_some_and(|it| !it.is_auto && it.ratio.is_some());
        if is_given.height && has_own_ratio {
            affects.clear();
        }
        affects.extend(
            (!(is_given.height || is_given.width && has_own_ratio)).then_some(Affects::Height),
        );

        if is_quirky && is_given.width != is_given.height {
            let length = if is_given.width { size.width } else { size.height };
            style.taffy.size = Size { width: length, height: length };
        }
        let has_size = is_given.width && is_given.height
            || (is_given.width || is_given.height) && (is_quirky || style.ratio().is_some());
        let keeps_size = has_size && (is_quirky || !has_text);
        if keeps_size {
            (style.taffy.item_is_replaced, style.taffy.aspect_ratio) = (true, None);
        } else if is_inline {
            (style.taffy.size, style.taffy.aspect_ratio, style.aspect_ratio) =
                (Size::auto(), None, None);
            affects = vec![Affects::Width, Affects::Height];
        }
        if image.doubt.is_some() {
            // With text it has another baseline, which moves it on its line.
            affects.extend((!keeps_size).then_some(Affects::Baseline));
            style.unsupported().add_doubt(&image.doubt, &affects);
        }
        if keeps_size {
            // A frame of 2 px around the icon is all that it holds.
            let frame = ICON + 4.0;
            let baseline = if style.taffy.size.height.is_auto() {
                Baseline::FromTop(frame)
            } else {
                Baseline::MarginEdge
            };
            let size =
                Size { width: Some(frame), height: style.ratio().is_none().then_some(frame) };
            self.tree()[id].formatting =
                Formatting::Replaced(Box::new(Natural { size, baseline, ..Natural::default() }));
            return;
        }
        self.tree()[id].formatting = Formatting::Block;
        let style = self.tree()[id].style;
        let mut content = Vec::from_iter(image.shows_icon.then(|| Child::Box(self.icon(id))));
        content.extend(self.alternative_text(element).map(|text| Child::Text {
            text: text.into(),
            style,
            owner: element.into(),
            inline: None,
        }));
        self.grouper.fill(id, &content);
    }

    fn icon(&mut self, image: BoxId) -> BoxId {
        let tree = self.tree();
        let mut style = tree.style(image).anonymous(Display::Block);
        style.taffy.size = Size { width: ICON, height: ICON }.map(Dimension::length);
        style.taffy.float =
            if style.taffy.direction.is_rtl() { taffy::Float::Right } else { taffy::Float::Left };
        let (style, ancestors) =
            (tree.add_style(style), Ancestors { inline: None, ..tree[image].ancestors });
        tree.add(Formatting::Block, Display::Block, style, ancestors)
    }
}
