//! [`<url>`](https://drafts.csswg.org/css-values-4/#urls)

use std::sync::Arc;

use cssparser::Parser;
use swivel_style::ParseContext;

use crate::syntax::Parsed;
use crate::value::{ToCss, quoted};

/// A URL as it was written, with what it is relative to. The host resolves and loads it.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Url {
    reference: Arc<str>,
    base: Option<Arc<str>>,
}

impl Url {
    /// The text inside `url()`.
    pub fn reference(&self) -> &str {
        &self.reference
    }

    /// The URL of the sheet that it stood in. Without one, it is relative to the document.
    pub fn base(&self) -> Option<&str> {
        self.base.as_deref()
    }

    /// The id in `url(#id)`, which [refers to the document](https://drafts.csswg.org/css-values-4/#local-urls)
    /// whatever sheet it stands in.
    pub fn local_id(&self) -> Option<&str> {
        self.reference.strip_prefix('#')
    }

    pub(crate) fn new(reference: &str, context: &ParseContext) -> Self {
        let reference = reference.trim_ascii();
        let base = context.base_url().filter(|_| !reference.starts_with('#')).cloned();
        Self { reference: reference.into(), base }
    }

    pub(crate) fn parse(input: &mut Parser, context: &ParseContext) -> Parsed<Self> {
        Ok(Self::new(&input.expect_url()?, context))
    }
}

impl ToCss for Url {
    fn to_css(&self) -> String {
        format!("url({})", quoted(&self.reference))
    }
}
