//! [`SVGAnimatedTransformList`](https://drafts.csswg.org/css-transforms-1/#transform-attribute-dom).

use swivel_style::{ElementId, transform_attribute};
use swivel_values::svg::TransformList;

use super::Document;
use crate::Error;

impl Document {
    /// An SVG element's `transform`, `gradientTransform` or `patternTransform`, whichever it has.
    pub fn transform_list(&mut self, element: ElementId) -> Option<AnimatedTransformList<'_>> {
        let attribute = transform_attribute(self.dom.local_name(element))
            .filter(|_| self.dom.is_svg(element))?;
        Some(AnimatedTransformList { document: self, element, attribute })
    }
}

/// A live view of an SVG transform attribute, from [`Document::transform_list`].
///
/// ```
/// # use swivel_document::{Document, Format, Options};
/// use swivel_document::values::svg::TransformList;
///
/// let image = "<svg xmlns='http://www.w3.org/2000/svg'><g id='g' transform='scale(2) scale(3)'/></svg>";
/// let mut document = Document::parse(image, Format::Xml, &Options::new())?;
/// let group = document.dom().element_by_id("g").unwrap();
/// document.transform_list(group).unwrap().edit_base_val(TransformList::consolidate);
/// assert_eq!(document.dom().attribute(group, "transform"), Some("matrix(6 0 0 6 0 0)"));
/// # Ok::<(), swivel_document::Error>(())
/// ```
#[derive(Debug)]
pub struct AnimatedTransformList<'a> {
    document: &'a mut Document,
    element: ElementId,
    attribute: &'static str,
}

impl AnimatedTransformList<'_> {
    /// `baseVal`: the attribute's list, which is empty if the attribute is absent or invalid.
    pub fn base_val(&self) -> TransformList {
        let text = self.document.dom.attribute(self.element, self.attribute);
        text.and_then(|text| TransformList::parse(text).ok()).unwrap_or_default()
    }

    /// Changes `baseVal`, and with it the attribute and the cascade. Gives what `edit` gives.
    pub fn edit_base_val<R>(&mut self, edit: impl FnOnce(&mut TransformList) -> R) -> R {
        let old = self.base_val();
        let mut list = old.clone();
        let result = edit(&mut list);
        if list != old {
            self.document.set_attribute(self.element, self.attribute, &list.to_string());
        }
        result
    }

    /// `animVal`: a copy of `baseVal` as SMIL animations have it at the document's time.
    ///
    /// # Errors
    /// As [`Document::styled`].
    pub fn anim_val(&mut self) -> Result<TransformList, Error> {
        let styled = self.document.styled()?;
        let Some(animated) =
            styled.engine().animated_transform_attribute(styled.dom(), self.element)
        else {
            return Ok(self.base_val());
        };
        let reference_box = styled.geometry().reference_box(self.element).unwrap_or_default();
        Ok(TransformList::from_computed(&animated, reference_box.size))
    }
}
