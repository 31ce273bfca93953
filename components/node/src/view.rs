//! Styles, rectangles, matrices and scrolling.

use napi::Result;
use napi_derive::napi;
use swivel_document::{BoxEdge, ElementId, ScrollAlignment};
use swivel_values::{Point, Rect};

use crate::document::Document;
use crate::error::{bad_argument, exception};
use crate::handles::{Handle, of_element};
use crate::values::entries;

fn numbers(rect: Rect) -> [f64; 4] {
    [rect.origin.x, rect.origin.y, rect.width(), rect.height()]
}

fn alignment(name: &str) -> Result<ScrollAlignment> {
    Ok(match name {
        "start" => ScrollAlignment::Start,
        "center" => ScrollAlignment::Center,
        "end" => ScrollAlignment::End,
        "nearest" => ScrollAlignment::Nearest,
        _ => return Err(bad_argument(format!("{name:?} is not start, center, end or nearest"))),
    })
}

#[napi]
impl Document {
    #[napi(catch_unwind)]
    pub fn property_value(
        &mut self,
        element: Handle,
        pseudo: Option<String>,
        name: String,
    ) -> Result<Option<String>> {
        let Some(target) = self.target(element, pseudo)? else { return Ok(None) };
        self.inner.property_value(target, &name).map_err(exception)
    }

    #[napi(catch_unwind)]
    pub fn client_rect(&mut self, element: Handle) -> Result<[f64; 4]> {
        let element = self.element(element)?;
        Ok(numbers(self.styled()?.geometry().client_rect(element).unwrap_or_default()))
    }

    #[napi(catch_unwind)]
    pub fn client_rects(&mut self, element: Handle) -> Result<Vec<[f64; 4]>> {
        let element = self.element(element)?;
        Ok(self.styled()?.view().client_rects(element).into_iter().map(numbers).collect())
    }

    #[napi(catch_unwind)]
    pub fn box_quads(
        &mut self,
        element: Handle,
        edge: String,
        relative_to: Option<Handle>,
    ) -> Result<Vec<[[f64; 2]; 4]>> {
        let edge = match edge.as_str() {
            "margin" => BoxEdge::Margin,
            "border" => BoxEdge::Border,
            "padding" => BoxEdge::Padding,
            "content" => BoxEdge::Content,
            _ => {
                return Err(bad_argument(format!(
                    "{edge:?} is not margin, border, padding or content"
                )));
            }
        };
        let (element, frame) =
            (self.element(element)?, relative_to.map(|it| self.element(it)).transpose()?);
        let quads = self.styled()?.view().box_quads(element, edge, frame);
        Ok(quads.into_iter().map(|corners| corners.map(Point::to_array)).collect())
    }

    /// One of the attributes that scripts get as integers.
    #[napi(catch_unwind)]
    pub fn metric(&mut self, element: Handle, name: String) -> Result<i32> {
        let element = self.element(element)?;
        let styled = self.styled()?;
        let view = styled.view();
        let (rect, part) = match name.split_at_checked("offset".len()) {
            Some(("offset", part)) => (view.offset_rect(element), part),
            Some(("client", part)) => (view.client_area(element), part),
            Some(("scroll", part)) => {
                (Rect::from_size(view.scroll_size(view.scroller(element))), part)
            }
            _ => (Rect::zero(), ""),
        };
        let position = ["Left", "Top", "Width", "Height"].iter().position(|&it| it == part);
        let position = position.ok_or_else(|| bad_argument(format!("there is no {name}")))?;
        Ok((numbers(rect)[position] + 0.5).floor() as i32)
    }

    #[napi(catch_unwind)]
    pub fn offset_parent(&mut self, element: Handle) -> Result<Option<Handle>> {
        let element = self.element(element)?;
        Ok(self.styled()?.view().offset_parent(element).map(of_element))
    }

    #[napi(catch_unwind)]
    pub fn elements_from_point(&mut self, x: f64, y: f64) -> Result<Vec<Handle>> {
        let hits = self.styled()?.geometry().hit_test_all(Point::new(x, y));
        Ok(hits.into_iter().map(of_element).collect())
    }

    #[napi(catch_unwind)]
    pub fn scroll_position(&mut self, element: Option<Handle>) -> Result<[f64; 2]> {
        let scroller = self.scroller(element)?;
        Ok(self.styled()?.view().scroll_position(scroller).to_array())
    }

    /// Gives the scroller if it moved.
    #[napi(catch_unwind)]
    pub fn scroll_to(
        &mut self,
        element: Option<Handle>,
        x: f64,
        y: f64,
    ) -> Result<Vec<Option<Handle>>> {
        let scroller = self.scroller(element)?;
        let has_moved = self.inner.scroll_to(scroller, Point::new(x, y)).map_err(exception)?;
        Ok(Vec::from_iter(has_moved.then(|| scroller.map(of_element))))
    }

    #[napi(catch_unwind)]
    pub fn scroll_into_view(
        &mut self,
        element: Handle,
        block: String,
        inline: String,
    ) -> Result<Vec<Option<Handle>>> {
        let moved = self.inner.scroll_into_view(
            self.element(element)?,
            alignment(&block)?,
            alignment(&inline)?,
        );
        Ok(moved.map_err(exception)?.into_iter().map(|it| it.map(of_element)).collect())
    }

    #[napi(catch_unwind)]
    pub fn bounding_box(&mut self, element: Handle, with_stroke: bool) -> Result<[f64; 4]> {
        let element = self.element(element)?;
        let styled = self.styled()?;
        let (boxes, geometry) = (styled.boxes(), &styled.geometry());
        let rect = if with_stroke {
            boxes.stroke_box(element, geometry)
        } else {
            boxes.fill_box(element, geometry)
        };
        Ok(numbers(rect.unwrap_or_default()))
    }

    #[napi(catch_unwind)]
    pub fn svg_ctm(&mut self, element: Handle, is_to_screen: bool) -> Result<Vec<f64>> {
        let element = self.element(element)?;
        let styled = self.styled()?;
        let geometry = styled.geometry();
        Ok(entries(
            if is_to_screen { geometry.ctm(element) } else { geometry.svg_ctm(element) },
            true,
        ))
    }

    #[napi(catch_unwind)]
    pub fn text_length(&mut self, element: Handle) -> Result<f64> {
        let element = self.element(element)?;
        Ok(self.styled()?.computed_text_length(element).unwrap_or_default())
    }

    #[napi(catch_unwind)]
    pub fn animated_transform_list(&mut self, element: Handle) -> Result<Option<String>> {
        let list = self.inner.transform_list(self.element(element)?).map(|mut it| it.anim_val());
        Ok(list.transpose().map_err(exception)?.map(|list| list.to_string()))
    }
}

impl Document {
    fn scroller(&mut self, element: Option<Handle>) -> Result<Option<ElementId>> {
        let Some(element) = element.map(|it| self.element(it)).transpose()? else {
            return Ok(None);
        };
        Ok(self.styled()?.view().scroller(element))
    }
}
