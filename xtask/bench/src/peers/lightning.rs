//! lightningcss on single values.

use lightningcss::printer::PrinterOptions;
use lightningcss::properties::transform::TransformList;
use lightningcss::traits::{Parse, ToCss};

pub(crate) fn parse(text: &str) -> Option<TransformList> {
    TransformList::parse_string(text).ok()
}

pub(crate) fn reserialize(text: &str) -> Option<String> {
    parse(text)?.to_css_string(PrinterOptions::default()).ok()
}
