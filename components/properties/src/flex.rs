//! [CSS Flexible Box Layout](https://drafts.csswg.org/css-flexbox-1/). `order` is
//! [built in](swivel_style::ComputedStyle::order), and alignment has [its own family](crate::align).

use cssparser::Parser;
use swivel_style::Registry;
use swivel_values::specified::Number;

use crate::Property;
use crate::box_model::{Size, define_size, size};
use crate::define::{AddTo, join_all, keyword, numeric, webkit_aliases};
use crate::syntax::{Parsed, any_order, eat, fill};
use crate::value::{Keyword, SpecifiedLength, keywords};

keywords! {
    /// A value of `flex-direction`.
    pub enum FlexDirection {
        Row = "row",
        RowReverse = "row-reverse",
        Column = "column",
        ColumnReverse = "column-reverse",
    }
}

keywords! {
    /// A value of `flex-wrap`.
    pub enum FlexWrap {
        NoWrap = "nowrap",
        Wrap = "wrap",
        WrapReverse = "wrap-reverse",
    }
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Flex {
    /// `flex-direction`
    pub direction: Property<FlexDirection>,
    /// `flex-wrap`
    pub wrap: Property<FlexWrap>,
    /// `flex-grow`
    pub grow: Property<f64>,
    /// `flex-shrink`
    pub shrink: Property<f64>,
    /// `flex-basis`
    pub basis: Property<Size>,
}

impl Flex {
    /// Registers the family.
    pub fn register(registry: &mut Registry) -> Self {
        let factor = |name| numeric(name, Number::parse_non_negative).clamped_by(|n| n.max(0.0));
        let direction = keyword("flex-direction").add(registry);
        let wrap = keyword("flex-wrap").add(registry);
        let grow = factor("flex-grow").add(registry);
        let shrink = factor("flex-shrink").add_to(registry, || 1.0);
        let basis = define_size("flex-basis", flex_basis).add(registry);

        registry.add_shorthand(
            "flex-flow",
            &[direction.id(), wrap.id()],
            move |input, expansion| {
                let (mut main, mut cross) = (None, None);
                any_order(input, |input| {
                    fill(&mut main, input, FlexDirection::parse)
                        || fill(&mut cross, input, FlexWrap::parse)
                })?;
                expansion.set(direction.longhand, main.unwrap_or_default());
                expansion.set(wrap.longhand, cross.unwrap_or_default());
                Ok(())
            },
        );
        registry.add_shorthand(
            "flex",
            &[grow.id(), shrink.id(), basis.id()],
            move |input, expansion| {
                let ([grows, shrinks], size) = flex(input)?;
                expansion.set(grow.longhand, grows);
                expansion.set(shrink.longhand, shrinks);
                expansion.set(basis.longhand, size);
                Ok(())
            },
        );
        registry.serialize_shorthand("flex-flow", join_all);
        registry.serialize_shorthand("flex", join_all);
        webkit_aliases(
            registry,
            &[
                "flex",
                "flex-basis",
                "flex-direction",
                "flex-flow",
                "flex-grow",
                "flex-shrink",
                "flex-wrap",
            ],
        );
        Self {
            direction: direction.property,
            wrap: wrap.property,
            grow: grow.property,
            shrink: shrink.property,
            basis: basis.property,
        }
    }
}

fn flex_basis(input: &mut Parser) -> Parsed<Size<SpecifiedLength>> {
    if eat(input, "content") { Ok(Size::Content) } else { size(input) }
}

/// [`none | <'flex-grow'> <'flex-shrink'>? || <'flex-basis'>`](https://drafts.csswg.org/css-flexbox-1/#flex-property)
fn flex(input: &mut Parser) -> Parsed<([Number; 2], Size<SpecifiedLength>)> {
    if eat(input, "none") {
        return Ok(([0.0; 2].map(Number::new), Size::Auto));
    }
    let grow_and_shrink = |input: &mut Parser| {
        let grow = Number::parse_non_negative(input)?;
        Ok([grow, input.try_parse(Number::parse_non_negative).unwrap_or(Number::new(1.0))])
    };
    let (mut factors, mut basis) = (None, None);
    any_order(input, |input| {
        fill(&mut factors, input, grow_and_shrink) || fill(&mut basis, input, flex_basis)
    })?;
    // The specification says 0, but browsers use 0%, which differs in a container of unknown size.
    let basis = basis.unwrap_or(Size::LengthPercentage(SpecifiedLength::percent(0.0)));
    Ok((factors.unwrap_or([1.0; 2].map(Number::new)), basis))
}
