//! [CSS Box Alignment](https://drafts.csswg.org/css-align-3/), and gaps.

use cssparser::Parser;
use swivel_style::{Definition, Registry};
use swivel_values::computed::LengthPercentage;

use crate::Property;
use crate::define::{AddTo, join_pair, numeric, pair, webkit_aliases};
use crate::syntax::{Parse, Parsed, choose, eat, fail, unless};
use crate::value::{Keyword, SpecifiedLength, ToCss, keywords, or_word, words};

keywords! {
    /// An [alignment keyword](https://drafts.csswg.org/css-align-3/#alignment-values). Each property
    /// takes some of them.
    pub enum AlignKeyword {
        Normal = "normal",
        Auto = "auto",
        Stretch = "stretch",
        Baseline = "baseline",
        LastBaseline = "last baseline",
        SpaceBetween = "space-between",
        SpaceAround = "space-around",
        SpaceEvenly = "space-evenly",
        Center = "center",
        Start = "start",
        End = "end",
        SelfStart = "self-start",
        SelfEnd = "self-end",
        FlexStart = "flex-start",
        FlexEnd = "flex-end",
        Left = "left",
        Right = "right",
        AnchorCenter = "anchor-center",
    }
}

keywords! {
    /// An [`<overflow-position>`](https://drafts.csswg.org/css-align-3/#overflow-values).
    pub enum OverflowPosition {
        Unsafe = "unsafe",
        Safe = "safe",
    }
}

/// A value of one of the six alignment properties.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct Align {
    /// Where the subject goes.
    pub keyword: AlignKeyword,
    /// What happens if it does not fit, if the value says.
    pub overflow: Option<OverflowPosition>,
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Alignment {
    /// `align-content`
    pub align_content: Property<Align>,
    /// `justify-content`
    pub justify_content: Property<Align>,
    /// `align-items`
    pub align_items: Property<Align>,
    /// `justify-items`. `legacy` is accepted, and not handed down to descendants.
    pub justify_items: Property<Align>,
    /// `align-self`
    pub align_self: Property<Align>,
    /// `justify-self`
    pub justify_self: Property<Align>,
    /// `row-gap`, where `None` is `normal`.
    pub row_gap: Property<Option<LengthPercentage>>,
    /// `column-gap`, where `None` is `normal`.
    pub column_gap: Property<Option<LengthPercentage>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Content,
    Items,
    Own,
}

impl Alignment {
    /// Registers the family.
    pub fn register(registry: &mut Registry) -> Self {
        let [align_content, justify_content] = register_axes(registry, "content", Subject::Content);
        let [align_items, justify_items] = register_axes(registry, "items", Subject::Items);
        let [align_self, justify_self] = register_axes(registry, "self", Subject::Own);
        let gap: Parse<_> = |input| unless("normal", input, SpecifiedLength::parse_non_negative);
        let gaps = ["row-gap", "column-gap"].map(|name| {
            numeric(name, gap)
                .clamped_by(|gap| gap.as_ref().map(LengthPercentage::non_negative))
                .specified_as(|gap| or_word(gap, "normal"))
                .serialized_by(|gap| or_word(gap, "normal"))
                .add(registry)
        });
        pair(registry, "gap", gaps.map(|key| key.longhand), gap);
        for name in ["gap", "row-gap", "column-gap"] {
            registry.add_alias(&format!("grid-{name}"), name);
        }
        webkit_aliases(
            registry,
            &["align-content", "align-items", "align-self", "justify-content", "column-gap"],
        );
        let [row_gap, column_gap] = gaps.map(|key| key.property);
        Self {
            align_content,
            justify_content,
            align_items,
            justify_items,
            align_self,
            justify_self,
            row_gap,
            column_gap,
        }
    }
}

/// Adds `align-*`, `justify-*` and their shorthand `place-*`.
fn register_axes(registry: &mut Registry, suffix: &str, subject: Subject) -> [Property<Align>; 2] {
    let initial: fn() -> Align =
        if subject == Subject::Own { || Align::of(AlignKeyword::Auto) } else { Align::default };
    let [align, justify] = [("align", false), ("justify", true)].map(|(axis, is_justify)| {
        Definition::new(&format!("{axis}-{suffix}"), move |input| parse(input, subject, is_justify))
            .specified_as(Align::to_css)
            .serialized_by(Align::to_css)
            .add_to(registry, initial)
    });
    let name = format!("place-{suffix}");
    registry.add_shorthand(&name, &[align.id(), justify.id()], move |input, expansion| {
        let first = parse(input, subject, false)?;
        let second = match input.is_exhausted() {
            false => parse(input, subject, true)?,
            true if subject.takes(first.keyword, true) => first,
            true => Align::of(AlignKeyword::Start),
        };
        expansion.set(align.longhand, first);
        expansion.set(justify.longhand, second);
        Ok(())
    });
    registry.serialize_shorthand(&name, join_pair);
    [align.property, justify.property]
}

fn parse(input: &mut Parser, subject: Subject, is_justify: bool) -> Parsed<Align> {
    use AlignKeyword::{Baseline, Center, LastBaseline, Left, Normal, Right};
    const LEGACY: &[(&str, AlignKeyword)] = &[("left", Left), ("right", Right), ("center", Center)];
    let takes_legacy = subject == Subject::Items && is_justify;
    if takes_legacy && eat(input, "legacy") {
        return Ok(Align::of(choose(input, LEGACY).unwrap_or(Normal)));
    }
    let overflow = OverflowPosition::parse(input).ok();
    let keyword = match choose(input, &[("first", Baseline), ("last", LastBaseline)]) {
        Ok(baseline) => choose(input, &[("baseline", baseline)])?,
        Err(_) => AlignKeyword::parse(input)?,
    };
    if takes_legacy && overflow.is_none() && matches!(keyword, Left | Right | Center) {
        eat(input, "legacy");
    }
    if subject.takes(keyword, is_justify) && (overflow.is_none() || keyword.is_position()) {
        Ok(Align { keyword, overflow })
    } else {
        fail(input)
    }
}

impl Subject {
    fn takes(self, keyword: AlignKeyword, is_justify: bool) -> bool {
        use AlignKeyword::*;
        match keyword {
            Auto | AnchorCenter => self == Self::Own,
            SpaceBetween | SpaceAround | SpaceEvenly => self == Self::Content,
            SelfStart | SelfEnd => self != Self::Content,
            Baseline | LastBaseline => self != Self::Content || !is_justify,
            Left | Right => is_justify,
            Normal | Stretch | Center | Start | End | FlexStart | FlexEnd => true,
        }
    }
}

impl AlignKeyword {
    fn is_position(self) -> bool {
        use AlignKeyword::*;
        !matches!(
            self,
            Normal
                | Auto
                | Stretch
                | Baseline
                | LastBaseline
                | SpaceBetween
                | SpaceAround
                | SpaceEvenly
        )
    }
}

impl Align {
    const fn of(keyword: AlignKeyword) -> Self {
        Self { keyword, overflow: None }
    }
}

impl ToCss for Align {
    fn to_css(&self) -> String {
        words(self.overflow.iter().map(ToCss::to_css).chain([self.keyword.to_css()]))
    }
}
