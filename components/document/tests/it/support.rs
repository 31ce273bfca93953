//! Shorthands for the tests.

use swivel_document::values::Property;
use swivel_document::{Document, ElementId, Format, Options};

pub(crate) fn html(markup: &str) -> Document {
    Document::parse(
        &format!("<!DOCTYPE html>{markup}"),
        Format::Html,
        &Options::new().without_system_fonts(),
    )
    .unwrap()
}

pub(crate) fn svg(content: &str) -> Document {
    let text = format!("<svg xmlns='http://www.w3.org/2000/svg'>{content}</svg>");
    Document::parse(&text, Format::Xml, &Options::new().without_system_fonts()).unwrap()
}

pub(crate) fn by_id(document: &Document, id: &str) -> ElementId {
    document.dom().element_by_id(id).unwrap()
}

pub(crate) fn resolved(document: &mut Document, element: ElementId, property: Property) -> String {
    document.styled().unwrap().geometry().resolved(element, property).unwrap()
}
