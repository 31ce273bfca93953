//! Stylo on single values.

use anyhow::Result;
use style::context::QuirksMode;
use style::parser::{Parse, ParserContext};
use style::stylesheets::{CssRuleType, Origin, UrlExtraData};
use style::values::animated::{Animate, Procedure};
use style::values::{computed, specified};
use style_traits::{ParsingMode, ToCss};
use swivel_document::values::cssparser::Parser;
use swivel_document::values::euclid::default::{Point2D, Rect, Size2D, Transform3D};
use url::Url;

use crate::matrices::{BOX, Entries};

/// Holds Stylo's parser context, which a sheet makes once for all its values.
pub(crate) struct ValueParser(ParserContext<'static>);

impl ValueParser {
    pub(crate) fn new() -> Result<Self> {
        let url = Box::leak(Box::new(UrlExtraData::from(Url::parse("about:blank")?)));
        Ok(Self(ParserContext::new(
            Origin::Author,
            url,
            Some(CssRuleType::Style),
            ParsingMode::DEFAULT,
            QuirksMode::NoQuirks,
            <_>::default(),
            None,
            None,
            <_>::default(),
        )))
    }

    pub(crate) fn parse(&self, text: &str) -> Option<specified::Transform> {
        specified::Transform::parse(&self.0, &mut Parser::new(text)).ok()
    }

    pub(crate) fn reserialize(&self, text: &str) -> Option<String> {
        self.parse(text).map(|value| value.to_css_string())
    }
}

pub(crate) fn sample(
    [from, to]: &[computed::Transform; 2],
    progress: f64,
) -> Option<Transform3D<f32>> {
    matrix(&from.animate(to, Procedure::Interpolate { progress }).ok()?)
}

pub(super) fn matrix(transform: &computed::Transform) -> Option<Transform3D<f32>> {
    let px = |length: f64| computed::Length::new(length as f32);
    let reference_box =
        Rect::new(Point2D::new(px(0.0), px(0.0)), Size2D::new(px(BOX.width), px(BOX.height)));
    transform.to_transform_3d_matrix(Some(&reference_box)).ok().map(|(matrix, _)| matrix)
}

pub(super) fn entries(matrix: &Transform3D<f32>) -> Entries {
    matrix.to_array().map(f64::from)
}
