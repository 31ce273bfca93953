//! The properties that set text in lines: [CSS Text](https://drafts.csswg.org/css-text-4/), with
//! `vertical-align`, `unicode-bidi`, ellipses and SVG's baselines.

mod keywords;
mod vertical_align;

use cssparser::Parser;
use swivel_style::{ComputeContext, Definition, Registry};
use swivel_values::computed::LengthPercentage;
use swivel_values::specified::{Length, Number};
use swivel_values::{Animate, Context};

pub use keywords::*;
pub use vertical_align::VerticalAlign;

use crate::Property;
use crate::define::{AddTo, Key, keyword, numeric, plain};
use crate::syntax::{Parsed, any_order, choose, eat, fail, fill, unless};
use crate::value::{Compute, Keyword, SpecifiedLength, ToCss, or_word, words};

/// A value of [`tab-size`](https://drafts.csswg.org/css-text-3/#tab-size-property).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TabSize<N = f64, L = f64> {
    /// So many spaces.
    Spaces(N),
    /// In pixels.
    Length(L),
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Text {
    /// `text-align`
    pub align: Property<TextAlign>,
    /// `text-align-last`. `None` is `auto`.
    pub align_last: Property<Option<TextAlign>>,
    /// `text-indent`, without `hanging` and `each-line`.
    pub indent: Property<LengthPercentage>,
    /// `white-space-collapse`
    pub white_space_collapse: Property<WhiteSpaceCollapse>,
    /// `text-wrap-mode`
    pub wrap_mode: Property<TextWrapMode>,
    /// `text-wrap-style`
    pub wrap_style: Property<TextWrapStyle>,
    /// `letter-spacing`. A percentage refers to the font size.
    pub letter_spacing: Property<LengthPercentage>,
    /// `word-spacing`. A percentage refers to the font size.
    pub word_spacing: Property<LengthPercentage>,
    /// `text-transform`
    pub transform: Property<TextTransform>,
    /// `overflow-wrap`, also known as `word-wrap`.
    pub overflow_wrap: Property<OverflowWrap>,
    /// `word-break`
    pub word_break: Property<WordBreak>,
    /// `line-break`
    pub line_break: Property<LineBreak>,
    /// `hyphens`
    pub hyphens: Property<Hyphens>,
    /// `tab-size`
    pub tab_size: Property<TabSize>,
    /// `text-overflow`
    pub overflow: Property<TextOverflow>,
    /// `-webkit-line-clamp`, a whole number. `None` is `none`.
    pub line_clamp: Property<Option<f64>>,
    /// `-webkit-box-orient`
    pub box_orient: Property<BoxOrient>,
    /// `initial-letter`: how many lines high the letter is. `None` is `normal`.
    pub initial_letter: Property<Option<f64>>,
    /// `unicode-bidi`
    pub unicode_bidi: Property<UnicodeBidi>,
    /// `vertical-align`
    pub vertical_align: Property<VerticalAlign>,
    /// `dominant-baseline`
    pub dominant_baseline: Property<Baseline>,
    /// `alignment-baseline`
    pub alignment_baseline: Property<Baseline>,
    /// `baseline-shift`
    pub baseline_shift: Property<VerticalAlign>,
}

impl Text {
    /// Registers the family.
    pub fn register(registry: &mut Registry) -> Self {
        fn inherited<K: Keyword>(registry: &mut Registry, name: &str) -> Key<K> {
            keyword(name).inherited().add(registry)
        }
        let zero = || LengthPercentage::px(0.0);
        let mut spacing = |name| {
            let definition = numeric(name, spacing).inherited().unitless_quirk();
            definition.presentation_attribute().add_to(registry, zero).property
        };
        let [letter_spacing, word_spacing] = ["letter-spacing", "word-spacing"].map(&mut spacing);
        let collapse = inherited(registry, "white-space-collapse");
        let (mode, style) =
            (inherited(registry, "text-wrap-mode"), inherited(registry, "text-wrap-style"));
        add_white_space(registry, collapse, mode);
        add_text_wrap(registry, mode, style);

        let align_last = plain("text-align-last", |input| unless("auto", input, TextAlign::parse));
        let indent = numeric("text-indent", SpecifiedLength::parse).inherited().unitless_quirk();
        let tab_size = numeric("tab-size", TabSize::parse).inherited();
        let line_clamp =
            Definition::new("-webkit-line-clamp", |input| unless("none", input, line_count));
        let vertical_align = numeric("vertical-align", VerticalAlign::parse).unitless_quirk();
        let dominant_baseline = keyword("dominant-baseline").inherited().presentation_attribute();
        let baseline_shift =
            numeric("baseline-shift", VerticalAlign::parse_shift).presentation_attribute();
        let keys = Self {
            align: text_align().inherited().add(registry).property,
            align_last: align_last.inherited().add(registry).property,
            indent: indent.add_to(registry, zero).property,
            white_space_collapse: collapse.property,
            wrap_mode: mode.property,
            wrap_style: style.property,
            letter_spacing,
            word_spacing,
            transform: inherited(registry, "text-transform").property,
            overflow_wrap: inherited(registry, "overflow-wrap").property,
            word_break: inherited(registry, "word-break").property,
            line_break: inherited(registry, "line-break").property,
            hyphens: inherited(registry, "hyphens").property,
            tab_size: tab_size.add_to(registry, || TabSize::Spaces(8.0)).property,
            overflow: keyword("text-overflow").add(registry).property,
            line_clamp: line_clamp
                .serialized_by(|count| or_word(count, "none"))
                .add(registry)
                .property,
            initial_letter: Definition::new("initial-letter", |input| {
                unless("normal", input, initial_letter)
            })
            .serialized_by(|size| or_word(size, "normal"))
            .add(registry)
            .property,
            box_orient: keyword("-webkit-box-orient").add(registry).property,
            unicode_bidi: keyword("unicode-bidi")
                .presentation_attribute()
                .not_animatable()
                .add(registry)
                .property,
            vertical_align: vertical_align.add(registry).property,
            dominant_baseline: dominant_baseline.add(registry).property,
            alignment_baseline: keyword("alignment-baseline")
                .presentation_attribute()
                .add(registry)
                .property,
            baseline_shift: baseline_shift.add(registry).property,
        };
        registry.add_alias("word-wrap", "overflow-wrap");
        keys
    }
}

/// `None` is `match-parent`.
fn text_align() -> Definition<Option<TextAlign>, TextAlign> {
    let parse = |input: &mut Parser| match eat(input, "-webkit-match-parent") {
        true => Ok(None),
        false => unless("match-parent", input, TextAlign::parse),
    };
    let compute = |align: &Option<TextAlign>, context: &ComputeContext| {
        align.or(context.inherited().copied()).unwrap_or_default()
    };
    let definition = Definition::new("text-align", parse).computed_in_context(compute);
    definition.specified_as(|align| or_word(align, "match-parent")).serialized_by(ToCss::to_css)
}

fn spacing(input: &mut Parser) -> Parsed<SpecifiedLength> {
    if eat(input, "normal") { Ok(SpecifiedLength::px(0.0)) } else { SpecifiedLength::parse(input) }
}

/// How far the letter sinks is read and not kept.
fn initial_letter(input: &mut Parser) -> Parsed<f64> {
    let sink = |input: &mut Parser| eat(input, "drop") || eat(input, "raise");
    let has_keyword = sink(input);
    let size = Number::parse(input)?.compute(&Context::default());
    if !has_keyword && !sink(input) {
        _ = input.try_parse(line_count);
    }
    if size >= 1.0 { Ok(size) } else { fail(input) }
}

fn line_count(input: &mut Parser) -> Parsed<f64> {
    match Number::parse_integer(input)?.compute(&Context::default()) {
        count @ 1.0.. => Ok(count),
        _ => fail(input),
    }
}

/// <https://drafts.csswg.org/css-text-4/#white-space-property>
fn add_white_space(
    registry: &mut Registry,
    collapse: Key<WhiteSpaceCollapse>,
    mode: Key<TextWrapMode>,
) {
    use TextWrapMode::{Nowrap, Wrap};
    use WhiteSpaceCollapse::{BreakSpaces, Collapse, Preserve, PreserveBreaks};
    const NAMED: &[(&str, (WhiteSpaceCollapse, TextWrapMode))] = &[
        ("normal", (Collapse, Wrap)),
        ("pre", (Preserve, Nowrap)),
        ("pre-wrap", (Preserve, Wrap)),
        ("pre-line", (PreserveBreaks, Wrap)),
        ("nowrap", (Collapse, Nowrap)),
        ("break-spaces", (BreakSpaces, Wrap)),
    ];
    registry.add_shorthand("white-space", &[collapse.id(), mode.id()], move |input, expansion| {
        // `nowrap` and `break-spaces` are left to the longhands' grammar, where another keyword may
        // follow them.
        let values = choose(input, &NAMED[..4]).or_else(|_| either_order(input))?;
        expansion.set(collapse.longhand, values.0);
        expansion.set(mode.longhand, values.1);
        Ok(())
    });
    registry.serialize_shorthand("white-space", |texts| {
        let named =
            NAMED.iter().find(|(_, (collapse, mode))| texts == [collapse.to_css(), mode.to_css()]);
        Some(named.map_or_else(|| texts.join(" "), |(name, _)| (*name).to_owned()))
    });
}

/// <https://drafts.csswg.org/css-text-4/#text-wrap-shorthand>
fn add_text_wrap(registry: &mut Registry, mode: Key<TextWrapMode>, style: Key<TextWrapStyle>) {
    registry.add_shorthand("text-wrap", &[mode.id(), style.id()], move |input, expansion| {
        let values = either_order(input)?;
        expansion.set(mode.longhand, values.0);
        expansion.set(style.longhand, values.1);
        Ok(())
    });
    registry.serialize_shorthand("text-wrap", |texts| {
        let set =
            words(texts.iter().filter(|text| !["wrap", "auto"].contains(&text.as_str())).cloned());
        Some(if set.is_empty() { "wrap".to_owned() } else { set })
    });
}

/// `<a> || <b>`
fn either_order<A: Keyword, B: Keyword>(input: &mut Parser) -> Parsed<(A, B)> {
    let (mut first, mut second) = (None, None);
    any_order(input, |input| {
        fill(&mut first, input, A::parse) || fill(&mut second, input, B::parse)
    })?;
    Ok((first.unwrap_or_default(), second.unwrap_or_default()))
}

impl TabSize<Number, Length> {
    fn parse(input: &mut Parser) -> Parsed<Self> {
        let spaces = input.try_parse(Number::parse_non_negative).map(Self::Spaces);
        spaces.or_else(|_| Length::parse_non_negative(input).map(Self::Length))
    }
}

impl Compute for TabSize<Number, Length> {
    type Computed = TabSize;

    fn compute(&self, context: &Context) -> TabSize {
        match self {
            Self::Spaces(count) => TabSize::Spaces(count.compute(context)),
            Self::Length(length) => TabSize::Length(length.compute(context)),
        }
    }
}

impl ToCss for TabSize<Number, Length> {
    fn to_css(&self) -> String {
        match self {
            Self::Spaces(count) => count.to_css(),
            Self::Length(length) => length.to_css(),
        }
    }
}

impl ToCss for TabSize {
    fn to_css(&self) -> String {
        match self {
            Self::Spaces(count) => count.to_css(),
            Self::Length(length) => crate::value::pixels(length),
        }
    }
}

impl Animate for TabSize {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        let mix = |from: &f64, to| Some(from.interpolate(to, progress)?.max(0.0));
        match (self, to) {
            (Self::Spaces(from), Self::Spaces(to)) => mix(from, to).map(Self::Spaces),
            (Self::Length(from), Self::Length(to)) => mix(from, to).map(Self::Length),
            _ => None,
        }
    }
}
