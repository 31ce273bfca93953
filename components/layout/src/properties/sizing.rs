//! Widths, heights and what else decides the size of a box.

use cssparser::Parser;
use swivel_style::{Definition, Longhand, Registry};
use taffy::{BoxSizing, Size};

use super::extent::{self, ExtentKey, Specified};
use crate::syntax::{
    Parse, Parsed, accept, accept_slash, alias, choose, fail, keywords, non_negative_number,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct AspectRatio {
    /// Width over height; `None` for a degenerate ratio too.
    pub(crate) ratio: Option<f32>,
    /// Whether a replaced element's natural ratio comes first.
    pub(crate) is_auto: bool,
}

/// What `contain`, `container-type` or `content-visibility` means for layout.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Containment {
    /// The axes on which the box is sized as if it were empty.
    pub(crate) size: Size<bool>,
    /// Whether the box is an independent formatting context.
    pub(crate) isolates: bool,
}

impl Containment {
    const NONE: Self = Self::new(false, false, false);
    const LAYOUT: Self = Self::new(false, false, true);
    const STRICT: Self = Self::new(true, true, true);

    const fn new(width: bool, height: bool, isolates: bool) -> Self {
        Self { size: Size { width, height }, isolates }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            size: self.size.zip_map(other.size, |a, b| a || b),
            isolates: self.isolates || other.isolates,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Keys {
    pub(crate) preferred: Size<ExtentKey>,
    pub(crate) min: Size<ExtentKey>,
    pub(crate) max: Size<ExtentKey>,
    pub(crate) box_sizing: Longhand<BoxSizing>,
    pub(crate) aspect_ratio: Longhand<AspectRatio>,
    pub(crate) containment: [Longhand<Containment>; 3],
}

impl Keys {
    pub(super) fn register(registry: &mut Registry) -> Self {
        const CONTAINER_TYPE: &[(&str, Containment)] = &[
            ("normal", Containment::NONE),
            ("size", Containment::STRICT),
            ("inline-size", Containment::new(true, false, true)),
        ];
        const CONTENT_VISIBILITY: &[(&str, Containment)] = &[
            ("visible", Containment::NONE),
            ("auto", Containment::LAYOUT),
            ("hidden", Containment::STRICT),
        ];
        let sizing = registry.add(Definition::new("box-sizing", box_sizing));
        alias(registry, "-webkit-box-sizing", sizing, box_sizing);
        Self {
            preferred: register_axes(registry, "", extent::size),
            min: register_axes(registry, "min-", extent::size),
            max: register_axes(registry, "max-", extent::max_size),
            box_sizing: sizing,
            aspect_ratio: registry.add(Definition::new("aspect-ratio", aspect_ratio)),
            containment: [
                registry.add(Definition::new("contain", contain)),
                registry.add(keywords("container-type", CONTAINER_TYPE)),
                registry.add(keywords("content-visibility", CONTENT_VISIBILITY)),
            ],
        }
    }
}

fn register_axes(
    registry: &mut Registry,
    prefix: &str,
    parse: Parse<Specified>,
) -> Size<ExtentKey> {
    let [width, height] =
        [("width", "inline-size"), ("height", "block-size")].map(|(physical, logical)| {
            let key = registry
                .add(extent::define(&format!("{prefix}{physical}"), parse).unitless_quirk());
            alias(registry, &format!("{prefix}{logical}"), key, parse);
            key
        });
    Size { width, height }
}

fn box_sizing(input: &mut Parser) -> Parsed<BoxSizing> {
    choose(input, &[("content-box", BoxSizing::ContentBox), ("border-box", BoxSizing::BorderBox)])
}

/// `auto || <ratio>`
fn aspect_ratio(input: &mut Parser) -> Parsed<AspectRatio> {
    let starts_with_auto = accept(input, "auto");
    let Ok(width) = input.try_parse(non_negative_number) else {
        return if starts_with_auto {
            Ok(AspectRatio { ratio: None, is_auto: true })
        } else {
            fail(input)
        };
    };
    let height = if accept_slash(input) { non_negative_number(input)? } else { 1.0 };
    let ratio = Some(width / height).filter(|ratio| ratio.is_normal());
    Ok(AspectRatio { ratio, is_auto: starts_with_auto || accept(input, "auto") })
}

fn contain(input: &mut Parser) -> Parsed<Containment> {
    const WHOLE: &[(&str, Containment)] = &[
        ("none", Containment::NONE),
        ("strict", Containment::STRICT),
        ("content", Containment::LAYOUT),
    ];
    const PARTS: &[(&str, Containment)] = &[
        ("size", Containment::new(true, true, false)),
        ("inline-size", Containment::new(true, false, false)),
        ("layout", Containment::LAYOUT),
        ("paint", Containment::LAYOUT),
        ("style", Containment::NONE),
    ];
    choose(input, WHOLE).or_else(|_| {
        let first = choose(input, PARTS)?;
        Ok(std::iter::from_fn(|| choose(input, PARTS).ok()).fold(first, Containment::union))
    })
}
