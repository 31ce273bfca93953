//! Host functions for boxes, points and matrices.

use anyhow::{Result, anyhow};
use swivel_document::{ElementId, Styled};
use swivel_values::{Matrix, Point, Rect};

use super::host::{Binder, Handle, Host};

fn matrix(entries: Vec<f64>) -> Result<Matrix> {
    let entries = entries.try_into().map_err(|_| anyhow!("not a 2D matrix"))?;
    Ok(Matrix::from_2d(entries))
}

pub(super) fn entries(matrix: Matrix) -> Vec<f64> {
    matrix.to_2d().into()
}

fn sides(rect: Rect) -> Vec<f64> {
    vec![rect.origin.x, rect.origin.y, rect.width(), rect.height()]
}

impl Host {
    /// What scrolls for an element. Without one, that is the viewport.
    fn scroller(&mut self, element: Option<Handle>) -> Result<Option<ElementId>> {
        let element = element.map(|element| self.element(element)).transpose()?;
        let styled = self.document().styled()?;
        Ok(element.and_then(|element| styled.view().scroller(element)))
    }

    fn measure<T>(&mut self, element: Handle, ask: fn(&Styled<'_>, ElementId) -> T) -> Result<T> {
        let element = self.element(element)?;
        Ok(ask(&self.document().styled()?, element))
    }
}

pub(super) fn bind(binder: &Binder<'_>) -> rquickjs::Result<()> {
    bind_elements(binder)?;
    bind_scrolling(binder)?;
    bind_arithmetic(binder)
}

fn bind_elements(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("clientRect", |host, (element,)| {
        host.measure(element, |styled, it| styled.geometry().client_rect(it).map(sides))
    })?;
    binder.define("borderBox", |host, (element,)| {
        host.measure(element, |styled, it| {
            Some(sides(styled.boxes().css_box(it.into())?.border_box()))
        })
    })?;
    binder.define("offsetRect", |host, (element,)| {
        host.measure(element, |styled, it| sides(styled.view().offset_rect(it)))
    })?;
    binder.define("scrollableOverflow", |host, (element,)| {
        host.measure(element, |styled, it| {
            styled.geometry().scrollable_overflow(Some(it)).map(sides)
        })
    })?;
    binder.define("fillBox", |host, (element,)| {
        host.measure(element, |styled, it| {
            styled.boxes().fill_box(it, &styled.geometry()).map(sides)
        })
    })?;
    binder.define("viewportCtm", |host, (element,)| {
        host.measure(element, |styled, it| entries(styled.geometry().svg_ctm(it)))
    })?;
    binder.define("screenCtm", |host, (element,)| {
        host.measure(element, |styled, it| entries(styled.geometry().ctm(it)))
    })?;
    binder.define("containingBlock", |host, (element,)| {
        let block = host.measure(element, |styled, it| styled.geometry().containing_block(it))?;
        Ok(block.map(|block| host.handle(block)))
    })?;
    binder.define("hitTest", |host, (x, y)| {
        let hit = host.document().styled()?.geometry().hit_test(Point::new(x, y));
        Ok(hit.map(|hit| host.handle(hit)))
    })
}

fn bind_scrolling(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("scrollPosition", |host, (element,)| {
        let scroller = host.scroller(element)?;
        Ok(Vec::from(host.document().styled()?.boxes().scroll_offset(scroller).to_array()))
    })?;
    binder.define("scrollTo", |host, (element, x, y)| {
        let scroller = host.scroller(element)?;
        Ok(host.document().scroll_to(scroller, Point::new(x, y))?)
    })
}

fn bind_arithmetic(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("multiply", |_, (a, b)| Ok(entries(matrix(a)? * matrix(b)?)))?;
    binder.define("invert", |_, (a,)| Ok(matrix(a)?.inverse().map(entries)))?;
    binder.define("mapPoint", |_, (a, x, y)| {
        let point = matrix(a)?.map_point(Point::new(x, y));
        Ok(point.map(|point| vec![point.x, point.y]))
    })
}
