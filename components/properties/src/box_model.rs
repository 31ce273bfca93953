//! The size and the place of a box: [CSS Sizing](https://drafts.csswg.org/css-sizing-4/),
//! [margins and padding](https://drafts.csswg.org/css-box-4/) and
//! [insets](https://drafts.csswg.org/css-position-3/#insets).

use cssparser::Parser;
use swivel_style::{Definition, Registry};
use swivel_values::computed::LengthPercentage;
use swivel_values::specified::Number;
use swivel_values::{Animate, Context};

use crate::define::{AddTo, keyword, non_negative, numeric, plain, webkit_aliases};
use crate::sides::Group;
use crate::syntax::{Parse, Parsed, choose, eat, eat_slash, fail, unless};
use crate::value::{Compute, SpecifiedLength, ToCss, keywords, words};
use crate::writing::WritingModes;
use crate::{Property, Sides};

/// A value of `width`, `height`, their limits, or `flex-basis`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Size<L = LengthPercentage> {
    /// `auto`
    #[default]
    Auto,
    /// `none`, for a maximum.
    None,
    /// `content`, for `flex-basis`.
    Content,
    /// A length or a percentage.
    LengthPercentage(L),
    /// `min-content`
    MinContent,
    /// `max-content`
    MaxContent,
    /// `fit-content`
    FitContent,
    /// `stretch`
    Stretch,
}

keywords! {
    /// A value of [`box-sizing`](https://drafts.csswg.org/css-sizing-3/#box-sizing).
    pub enum BoxSizing {
        ContentBox = "content-box",
        BorderBox = "border-box",
    }
}

keywords! {
    /// A value of [`clear`](https://drafts.csswg.org/css-logical-1/#float-clear).
    pub enum Clear {
        None = "none",
        Left = "left",
        Right = "right",
        Both = "both",
        InlineStart = "inline-start",
        InlineEnd = "inline-end",
    }
}

/// A value of [`aspect-ratio`](https://drafts.csswg.org/css-sizing-4/#aspect-ratio).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AspectRatio {
    is_auto: bool,
    terms: Option<[f64; 2]>,
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct BoxModel {
    /// `width`
    pub width: Property<Size>,
    /// `height`
    pub height: Property<Size>,
    /// `min-width`
    pub min_width: Property<Size>,
    /// `min-height`
    pub min_height: Property<Size>,
    /// `max-width`
    pub max_width: Property<Size>,
    /// `max-height`
    pub max_height: Property<Size>,
    /// `box-sizing`
    pub box_sizing: Property<BoxSizing>,
    /// `aspect-ratio`
    pub aspect_ratio: Property<AspectRatio>,
    /// `margin-*`, where `None` is `auto`.
    pub margin: Sides<Property<Option<LengthPercentage>>>,
    /// `padding-*`
    pub padding: Sides<Property<LengthPercentage>>,
    /// `top`, `right`, `bottom` and `left`, where `None` is `auto`.
    pub inset: Sides<Property<Option<LengthPercentage>>>,
    /// `clear`
    pub clear: Property<Clear>,
}

impl BoxModel {
    /// Registers the family.
    pub fn register(registry: &mut Registry, writing: WritingModes) -> Self {
        let [width, height] = register_sizes(registry, writing, "", size, Size::default);
        let [min_width, min_height] =
            register_sizes(registry, writing, "min-", size, Size::default);
        let [max_width, max_height] =
            register_sizes(registry, writing, "max-", max_size, || Size::None);
        let parse: Parse<_> = |input| unless("auto", input, SpecifiedLength::parse);
        let mut sides_with_auto = |pattern, initial| {
            let group = Group { pattern, parse, initial, has_unitless_quirk: true };
            group.register(registry, writing, |name| numeric(name, parse)).properties
        };
        let margin = sides_with_auto("margin*", || Some(LengthPercentage::ZERO));
        let inset = sides_with_auto("inset*", || None);
        let padding = Group {
            pattern: "padding*",
            parse: SpecifiedLength::parse_non_negative,
            initial: LengthPercentage::default,
            has_unitless_quirk: true,
        };
        let keys = Self {
            width,
            height,
            min_width,
            min_height,
            max_width,
            max_height,
            box_sizing: keyword("box-sizing").add(registry).property,
            aspect_ratio: plain("aspect-ratio", aspect_ratio).animated().add(registry).property,
            margin,
            padding: padding.register(registry, writing, non_negative).properties,
            inset,
            clear: keyword("clear").add(registry).property,
        };
        webkit_aliases(registry, &["box-sizing"]);
        for name in ["margin-start", "margin-end", "padding-start", "padding-end"] {
            registry.add_alias(&format!("-webkit-{name}"), &name.replace('-', "-inline-"));
        }
        keys
    }
}

fn register_sizes(
    registry: &mut Registry,
    writing: WritingModes,
    prefix: &str,
    parse: Parse<Size<SpecifiedLength>>,
    initial: fn() -> Size,
) -> [Property<Size>; 2] {
    let define = |name| define_size(&format!("{prefix}{name}"), parse);
    let keys =
        ["width", "height"].map(|name| define(name).unitless_quirk().add_to(registry, initial));
    for (name, is_block) in [("inline-size", false), ("block-size", true)] {
        registry.add(define(name).logical(move |context| {
            keys[usize::from(is_block != writing.is_vertical(context))].longhand
        }));
    }
    keys.map(|key| key.property)
}

pub(crate) fn define_size(
    name: &str,
    parse: Parse<Size<SpecifiedLength>>,
) -> Definition<Size<SpecifiedLength>, Size> {
    numeric(name, parse).clamped_by(|size| size.map(LengthPercentage::non_negative))
}

pub(crate) fn size(input: &mut Parser) -> Parsed<Size<SpecifiedLength>> {
    if eat(input, "auto") { Ok(Size::Auto) } else { definite_size(input) }
}

fn max_size(input: &mut Parser) -> Parsed<Size<SpecifiedLength>> {
    if eat(input, "none") { Ok(Size::None) } else { definite_size(input) }
}

fn definite_size(input: &mut Parser) -> Parsed<Size<SpecifiedLength>> {
    const KEYWORDS: &[(&str, Size<SpecifiedLength>)] = &[
        ("min-content", Size::MinContent),
        ("max-content", Size::MaxContent),
        ("fit-content", Size::FitContent),
        ("stretch", Size::Stretch),
        ("-webkit-min-content", Size::MinContent),
        ("-webkit-max-content", Size::MaxContent),
        ("-webkit-fit-content", Size::FitContent),
        ("-webkit-fill-available", Size::Stretch),
    ];
    let length = input.try_parse(SpecifiedLength::parse_non_negative);
    length.map(Size::LengthPercentage).or_else(|_| choose(input, KEYWORDS))
}

impl<L> Size<L> {
    /// The length or percentage, unless this is a keyword.
    pub fn length(&self) -> Option<&L> {
        match self {
            Self::LengthPercentage(length) => Some(length),
            _ => None,
        }
    }

    fn map<M>(&self, convert: impl FnOnce(&L) -> M) -> Size<M> {
        match self {
            Self::Auto => Size::Auto,
            Self::None => Size::None,
            Self::Content => Size::Content,
            Self::LengthPercentage(length) => Size::LengthPercentage(convert(length)),
            Self::MinContent => Size::MinContent,
            Self::MaxContent => Size::MaxContent,
            Self::FitContent => Size::FitContent,
            Self::Stretch => Size::Stretch,
        }
    }
}

impl Compute for Size<SpecifiedLength> {
    type Computed = Size;

    fn compute(&self, context: &Context) -> Size {
        self.map(|length| length.compute(context))
    }
}

impl<L: ToCss> ToCss for Size<L> {
    fn to_css(&self) -> String {
        match self {
            Self::Auto => "auto",
            Self::None => "none",
            Self::Content => "content",
            Self::LengthPercentage(length) => return length.to_css(),
            Self::MinContent => "min-content",
            Self::MaxContent => "max-content",
            Self::FitContent => "fit-content",
            Self::Stretch => "stretch",
        }
        .to_owned()
    }
}

impl Animate for Size {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        self.length()?.interpolate(to.length()?, progress).map(Self::LengthPercentage)
    }

    fn add(&self, value: &Self) -> Option<Self> {
        self.length()?.add(value.length()?).map(Self::LengthPercentage)
    }

    fn distance(&self, to: &Self) -> Option<f64> {
        self.length()?.distance(to.length()?)
    }
}

impl AspectRatio {
    /// Whether a replaced element's natural ratio comes first.
    pub fn is_auto(self) -> bool {
        self.is_auto
    }

    /// Width over height, unless there is no ratio or a degenerate one.
    pub fn ratio(self) -> Option<f64> {
        self.terms.map(|[width, height]| width / height).filter(|ratio| ratio.is_normal())
    }
}

impl Default for AspectRatio {
    /// `auto`
    fn default() -> Self {
        Self { is_auto: true, terms: None }
    }
}

/// `auto || <ratio>`
fn aspect_ratio(input: &mut Parser) -> Parsed<AspectRatio> {
    let term = |input: &mut Parser| {
        Number::parse_non_negative(input).map(|n| n.compute(&Context::default()))
    };
    let starts_with_auto = eat(input, "auto");
    let Ok(width) = input.try_parse(term) else {
        return if starts_with_auto { Ok(AspectRatio::default()) } else { fail(input) };
    };
    let height = if eat_slash(input) { term(input)? } else { 1.0 };
    Ok(AspectRatio {
        is_auto: starts_with_auto || eat(input, "auto"),
        terms: Some([width, height]),
    })
}

impl ToCss for AspectRatio {
    fn to_css(&self) -> String {
        let ratio = self.terms.map(|terms| terms.map(|term| term.to_css()).join(" / "));
        words(self.is_auto.then(|| "auto".to_owned()).into_iter().chain(ratio))
    }
}

/// Ratios [interpolate by their logarithms](https://drafts.csswg.org/css-values-4/#combine-ratio).
impl Animate for AspectRatio {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        let ratio = self.ratio()?.ln().interpolate(&to.ratio()?.ln(), progress)?.exp();
        (self.is_auto == to.is_auto).then_some(Self { terms: Some([ratio, 1.0]), ..*self })
    }
}
