//! Explanations. The element in question has the id `t`.

mod cascade;
mod causes;
mod findings;
mod geometry;
mod motion;

use swivel_document::Document;
use swivel_document::explain::{Citation, Explanation};

use crate::support::by_id;

fn explain(mut document: Document) -> Explanation {
    let element = by_id(&document, "t");
    document.styled().unwrap().explainer().explain(element).unwrap()
}

fn texts<'a>(citations: impl IntoIterator<Item = &'a Citation>) -> Vec<&'a str> {
    citations.into_iter().map(|citation| citation.text.as_str()).collect()
}
