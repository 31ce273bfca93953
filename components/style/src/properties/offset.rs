//! [`offset`](https://drafts.fxtf.org/motion-1/#offset-shorthand) and its longhands.

use std::fmt::Display;

use cssparser::Parser;
use swivel_values::{Animate, Context, computed, specified};

use super::builtin::{OFFSET_ANCHOR, OFFSET_DISTANCE, OFFSET_PATH, OFFSET_POSITION, OFFSET_ROTATE};
use super::{Definition, Expansion, LonghandId, PropertyValue, Registry};
use crate::syntax::{Parsed, invalid, parse_text};
use crate::{ComputedStyle, Damage};

/// In the order in which the shorthand writes them.
pub(crate) const LONGHANDS: [LonghandId; 5] = [
    OFFSET_POSITION.id(),
    OFFSET_PATH.id(),
    OFFSET_DISTANCE.id(),
    OFFSET_ROTATE.id(),
    OFFSET_ANCHOR.id(),
];

/// Their damage depends on whether the element is on a path, so the engine works it out.
pub(super) fn longhand<S: PropertyValue + Display, C: PropertyValue + Display + Animate>(
    name: &str,
    parse: fn(&mut Parser) -> Parsed<S>,
    compute: fn(&S, &Context) -> C,
    initial: C,
) -> Definition<S, C> {
    Definition::new(name, parse)
        .computed_by(compute)
        .specified_as(S::to_string)
        .initial(initial)
        .animated()
        .serialized_by(C::to_string)
        .damage(Damage::empty())
}

pub(super) fn register_shorthand(registry: &mut Registry) {
    registry.add_shorthand("offset", &LONGHANDS, expand);
    registry.serialize_shorthand("offset", join);
}

fn expand(input: &mut Parser, expansion: &mut Expansion) -> Parsed<()> {
    let position = input.try_parse(specified::OffsetPosition::parse).ok();
    let is_at_anchor =
        |input: &mut Parser| input.try_parse(|input| input.expect_delim('/')).is_ok();
    let path = match position {
        Some(_) => input.try_parse(specified::OffsetPath::parse).ok(),
        None if is_at_anchor(input) => return invalid(input, "expected a position or a path"),
        None => Some(specified::OffsetPath::parse(input)?),
    };
    // Left out, it reads back as `auto`, and not as its computed value `auto 0deg`.
    expansion.set(OFFSET_ROTATE, specified::OffsetRotate::default());
    if let Some(position) = position {
        expansion.set(OFFSET_POSITION, position);
    }
    if let Some(path) = path {
        expansion.set(OFFSET_PATH, path);
        let mut distance = input.try_parse(specified::LengthPercentage::parse);
        if let Ok(rotate) = input.try_parse(specified::OffsetRotate::parse) {
            expansion.set(OFFSET_ROTATE, rotate);
            distance = distance.or_else(|_| input.try_parse(specified::LengthPercentage::parse));
        }
        if let Ok(distance) = distance {
            expansion.set(OFFSET_DISTANCE, distance);
        }
    }
    if is_at_anchor(input) {
        expansion.set(OFFSET_ANCHOR, specified::OffsetPosition::parse_anchor(input)?);
    }
    Ok(())
}

/// Leaves out each part that has its initial value, unless a later one needs it.
fn join(texts: &[String]) -> Option<String> {
    let [position, path, distance, rotate, anchor] = texts else { return None };
    let is_zero = |text: &str| {
        let number = parse_text(text, |input| {
            Ok(match *input.next()? {
                cssparser::Token::Dimension { value, .. } => value,
                cssparser::Token::Percentage { unit_value, .. } => unit_value,
                _ => f32::NAN,
            })
        });
        number == Ok(0.0)
    };
    let has_distance = !is_zero(distance);
    let has_rotation = rotate != "auto" && !rotate.strip_prefix("auto ").is_some_and(is_zero);
    let has_path = path != "none" || has_distance || has_rotation;
    let parts = [
        (position.as_str(), position != "normal" || !has_path),
        (path, has_path),
        (distance, has_distance),
        (rotate, has_rotation),
        ("/", anchor != "auto"),
        (anchor, anchor != "auto"),
    ];
    let written = parts.into_iter().filter_map(|(text, is_written)| is_written.then_some(text));
    Some(written.collect::<Vec<_>>().join(" "))
}

impl ComputedStyle {
    /// `offset-path`
    pub fn offset_path(&self) -> &computed::OffsetPath {
        self.get(OFFSET_PATH).unwrap_or(&computed::OffsetPath::None)
    }

    /// `offset-distance`
    pub fn offset_distance(&self) -> computed::LengthPercentage {
        self.get(OFFSET_DISTANCE).cloned().unwrap_or_default()
    }

    /// `offset-rotate`
    pub fn offset_rotate(&self) -> computed::OffsetRotate {
        self.copied(OFFSET_ROTATE)
    }

    /// `offset-position`
    pub fn offset_position(&self) -> &computed::OffsetPosition {
        self.get(OFFSET_POSITION).unwrap_or(&computed::OffsetPosition::Normal)
    }

    /// `offset-anchor`
    pub fn offset_anchor(&self) -> &computed::OffsetPosition {
        self.get(OFFSET_ANCHOR).unwrap_or(&computed::OffsetPosition::Auto)
    }

    /// Whether `offset-path` is other than `none`, or an `animateMotion` has an effect.
    /// [`Geometry::matrix`](crate::geometry::Geometry::matrix) includes that motion, and
    /// [`transforms`](Self::transforms) does not.
    pub fn has_motion(&self) -> bool {
        self.causes.contains(crate::Causes::OFFSET_PATH) || self.animate_motion.is_some()
    }
}
