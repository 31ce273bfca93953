//! The grammars of `animation-*` and `transition-*`.

use cssparser::Parser;
use swivel_values::specified::{Number, Time};
use swivel_values::{Composite, Easing};

use super::builtin::{
    ANIMATION_COMPOSITION, ANIMATION_DELAY, ANIMATION_DIRECTION, ANIMATION_DURATION,
    ANIMATION_EASING, ANIMATION_FILL, ANIMATION_ITERATIONS, ANIMATION_NAME, ANIMATION_PAUSED,
    TRANSITION_BEHAVIOR, TRANSITION_DELAY, TRANSITION_DURATION, TRANSITION_EASING,
    TRANSITION_PROPERTY,
};
use super::{Definition, Expansion, PropertyValue, Registry};
use crate::Damage;
use crate::animation::{Direction, Fill};
use crate::declaration::{CustomName, is_custom_name};
use crate::syntax::{Parsed, comma_separated, custom_ident, eat, invalid, keyword, parse_text};

/// The name of a `@keyframes` rule, or `none`.
pub(crate) type Name = Option<Box<str>>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TransitionProperty {
    None,
    All,
    Named(Box<str>),
}

impl TransitionProperty {
    pub(crate) fn custom_name(&self) -> Option<CustomName> {
        match self {
            Self::Named(name) if is_custom_name(name) => Some((&**name).into()),
            _ => None,
        }
    }
}

pub(super) fn list<T: PropertyValue>(
    name: &str,
    item: fn(&mut Parser) -> Parsed<T>,
) -> Definition<Vec<T>> {
    Definition::new(name, move |input| comma_separated(input, item)).damage(Damage::empty())
}

pub(super) fn times(
    name: &str,
    item: fn(&mut Parser) -> Parsed<Time>,
) -> Definition<Vec<Time>, Vec<f64>> {
    list(name, item)
        .computed_by(|times, context| times.iter().map(|time| time.compute(context)).collect())
}

pub(crate) fn name(input: &mut Parser) -> Parsed<Name> {
    if let Ok(string) = input.try_parse(Parser::expect_string_cloned) {
        return if string.is_empty() {
            invalid(input, "expected a name")
        } else {
            Ok(Some((*string).into()))
        };
    }
    if eat(input, "none") { Ok(None) } else { custom_ident(input).map(Some) }
}

fn no_time() -> Time {
    Time::seconds(0.0)
}

/// `None` is `auto`, which on the clock is 0s, and on a scroll timeline all of it.
fn duration_or_auto(input: &mut Parser) -> Parsed<Option<Time>> {
    if eat(input, "auto") { Ok(None) } else { Time::parse_non_negative(input).map(Some) }
}

pub(super) fn durations() -> Definition<Vec<Option<Time>>, Vec<Option<f64>>> {
    list("animation-duration", duration_or_auto).computed_by(|times, context| {
        times.iter().map(|time| Some(time.as_ref()?.compute(context))).collect()
    })
}

/// `None` is `infinite`.
fn iterations(input: &mut Parser) -> Parsed<Option<Number>> {
    if eat(input, "infinite") { Ok(None) } else { Number::parse_non_negative(input).map(Some) }
}

pub(super) fn iteration_counts() -> Definition<Vec<Option<Number>>, Vec<f64>> {
    list("animation-iteration-count", iterations).computed_by(|counts, context| {
        let compute =
            |count: &Option<Number>| count.as_ref().map_or(f64::INFINITY, |it| it.compute(context));
        counts.iter().map(compute).collect()
    })
}

pub(super) fn direction(input: &mut Parser) -> Parsed<Direction> {
    use Direction::{Alternate, AlternateReverse, Normal, Reverse};
    keyword(
        input,
        &[
            ("normal", Normal),
            ("reverse", Reverse),
            ("alternate", Alternate),
            ("alternate-reverse", AlternateReverse),
        ],
    )
}

pub(super) fn fill(input: &mut Parser) -> Parsed<Fill> {
    keyword(
        input,
        &[
            ("none", Fill::None),
            ("forwards", Fill::Forwards),
            ("backwards", Fill::Backwards),
            ("both", Fill::Both),
        ],
    )
}

pub(super) fn paused(input: &mut Parser) -> Parsed<bool> {
    keyword(input, &[("running", false), ("paused", true)])
}

pub(super) fn composition(input: &mut Parser) -> Parsed<Composite> {
    keyword(
        input,
        &[
            ("replace", Composite::Replace),
            ("add", Composite::Add),
            ("accumulate", Composite::Accumulate),
        ],
    )
}

pub(super) fn allows_discrete(input: &mut Parser) -> Parsed<bool> {
    keyword(input, &[("normal", false), ("allow-discrete", true)])
}

fn transition_property(input: &mut Parser) -> Parsed<TransitionProperty> {
    if eat(input, "none") {
        Ok(TransitionProperty::None)
    } else if eat(input, "all") {
        Ok(TransitionProperty::All)
    } else {
        custom_ident(input).map(TransitionProperty::Named)
    }
}

pub(super) fn transition_properties(input: &mut Parser) -> Parsed<Vec<TransitionProperty>> {
    let properties = comma_separated(input, transition_property)?;
    none_stands_alone(properties, input)
}

fn none_stands_alone(
    properties: Vec<TransitionProperty>,
    input: &Parser,
) -> Parsed<Vec<TransitionProperty>> {
    if properties.len() > 1 && properties.contains(&TransitionProperty::None) {
        return invalid(input, "`none` cannot be part of a list");
    }
    Ok(properties)
}

/// Fills `slot` if it is empty and its kind of value comes next.
fn take<T>(slot: &mut Option<T>, input: &mut Parser, parse: fn(&mut Parser) -> Parsed<T>) -> bool {
    slot.is_none() && input.try_parse(parse).map(|value| *slot = Some(value)).is_ok()
}

/// One item of the `animation` or the `transition` shorthand.
#[derive(Default)]
struct Item {
    duration: Option<Option<Time>>,
    easing: Option<Easing>,
    delay: Option<Time>,
    iterations: Option<Option<Number>>,
    direction: Option<Direction>,
    fill: Option<Fill>,
    paused: Option<bool>,
    name: Option<Name>,
    allows_discrete: Option<bool>,
    property: Option<TransitionProperty>,
}

impl Item {
    fn parse_list(
        input: &mut Parser,
        take_part: fn(&mut Self, &mut Parser) -> bool,
    ) -> Parsed<Vec<Self>> {
        comma_separated(input, |input| {
            let mut item = Self::default();
            while take_part(&mut item, input) {
                if input.is_exhausted() {
                    return Ok(item);
                }
            }
            invalid(input, "a part is unknown or repeated")
        })
    }

    fn take_timing(&mut self, input: &mut Parser) -> bool {
        take(&mut self.duration, input, |input| Time::parse_non_negative(input).map(Some))
            || take(&mut self.easing, input, Easing::parse)
            || self.duration.is_some() && take(&mut self.delay, input, Time::parse)
    }

    /// The name comes last, so that a keyword goes to its own longhand first.
    fn take_animation_part(&mut self, input: &mut Parser) -> bool {
        take(&mut self.duration, input, duration_or_auto)
            || self.take_timing(input)
            || take(&mut self.iterations, input, iterations)
            || take(&mut self.direction, input, direction)
            || take(&mut self.fill, input, fill)
            || take(&mut self.paused, input, paused)
            || take(&mut self.name, input, name)
    }

    fn take_transition_part(&mut self, input: &mut Parser) -> bool {
        self.take_timing(input)
            || take(&mut self.allows_discrete, input, allows_discrete)
            || take(&mut self.property, input, transition_property)
    }
}

fn column<T: Clone>(items: &[Item], part: fn(&Item) -> &Option<T>, default: T) -> Vec<T> {
    items.iter().map(|item| part(item).as_ref().unwrap_or(&default).clone()).collect()
}

fn expand_animation(input: &mut Parser, expansion: &mut Expansion) -> Parsed<()> {
    let items = Item::parse_list(input, Item::take_animation_part)?;
    expansion.set(ANIMATION_NAME, column(&items, |item| &item.name, None));
    expansion.set(ANIMATION_DURATION, column(&items, |item| &item.duration, None));
    expansion.set(ANIMATION_DELAY, column(&items, |item| &item.delay, no_time()));
    expansion.set(ANIMATION_EASING, column(&items, |item| &item.easing, Easing::EASE));
    expansion.set(
        ANIMATION_ITERATIONS,
        column(&items, |item| &item.iterations, parse_text("1", iterations)?),
    );
    expansion.set(ANIMATION_DIRECTION, column(&items, |item| &item.direction, Direction::Normal));
    expansion.set(ANIMATION_FILL, column(&items, |item| &item.fill, Fill::None));
    expansion.set(ANIMATION_PAUSED, column(&items, |item| &item.paused, false));
    Ok(())
}

fn expand_transition(input: &mut Parser, expansion: &mut Expansion) -> Parsed<()> {
    let items = Item::parse_list(input, Item::take_transition_part)?;
    let properties = column(&items, |item| &item.property, TransitionProperty::All);
    expansion.set(TRANSITION_PROPERTY, none_stands_alone(properties, input)?);
    let durations =
        items.iter().map(|item| item.duration.clone().flatten().unwrap_or_else(no_time));
    expansion.set(TRANSITION_DURATION, durations.collect());
    expansion.set(TRANSITION_DELAY, column(&items, |item| &item.delay, no_time()));
    expansion.set(TRANSITION_EASING, column(&items, |item| &item.easing, Easing::EASE));
    expansion.set(TRANSITION_BEHAVIOR, column(&items, |item| &item.allows_discrete, false));
    Ok(())
}

pub(super) fn register_shorthands(registry: &mut Registry) {
    let ids = |first: super::LonghandId, last: super::LonghandId| {
        (first.0..=last.0).map(super::LonghandId).collect::<Vec<_>>()
    };
    registry.add_shorthand(
        "animation",
        &ids(ANIMATION_NAME.id(), ANIMATION_COMPOSITION.id()),
        expand_animation,
    );
    registry.add_shorthand(
        "transition",
        &ids(TRANSITION_PROPERTY.id(), TRANSITION_BEHAVIOR.id()),
        expand_transition,
    );
}
