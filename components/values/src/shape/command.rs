//! The commands of `shape()`.
//!
//! <https://drafts.csswg.org/css-shapes-1/#shape-function>

use super::{Combiner, zip_lists};
use crate::computed::{Degrees, LengthPercentage};
use crate::keyword::keywords;
use crate::path::{Segment, Verb};

keywords! {
    pub(super) enum CommandName {
        Move = b"move",
        Line = b"line",
        Hline = b"hline",
        Vline = b"vline",
        Curve = b"curve",
        Smooth = b"smooth",
        Arc = b"arc",
        Close = b"close",
    }
}

keywords! {
    /// Whether an end point is given from the origin of the reference box, or from the last one.
    pub(super) enum Direction {
        To = b"to",
        By = b"by",
    }
}

keywords! {
    /// What a control point is given from.
    pub(super) enum Anchor {
        Start = b"start",
        End = b"end",
        Origin = b"origin",
    }
}

impl Direction {
    pub(super) fn default_anchor(self) -> Anchor {
        if self == Self::To { Anchor::Origin } else { Anchor::Start }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Command<L, A> {
    pub(super) name: CommandName,
    pub(super) direction: Direction,
    /// Two coordinates; one for `hline` and `vline`, and none for `close`.
    pub(super) end: Vec<L>,
    pub(super) controls: Vec<([L; 2], Anchor)>,
    pub(super) arc: Option<Box<ArcParameters<L, A>>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct ArcParameters<L, A> {
    pub(super) radius: L,
    /// Without it the arc is circular, and a percentage refers to the box's diagonal.
    pub(super) vertical_radius: Option<L>,
    pub(super) is_clockwise: bool,
    pub(super) is_large: bool,
    pub(super) rotation: A,
}

impl<L, A> Command<L, A> {
    pub(super) fn zip<M, B>(
        &self,
        other: &Self,
        with: &Combiner<'_, L, A, M, B>,
    ) -> Option<Command<M, B>> {
        let Self { name, direction, .. } = *self;
        if (name, direction) != (other.name, other.direction) {
            return None;
        }
        let arcs = self.arc.as_ref().zip(other.arc.as_ref());
        Some(Command {
            name,
            direction,
            end: zip_lists(&self.end, &other.end, |a, b| Some((with.length)(a, b)))?,
            controls: zip_lists(&self.controls, &other.controls, |(a, from), (b, other_from)| {
                (from == other_from).then(|| (with.lengths(a, b), *from))
            })?,
            arc: arcs.map(|(a, b)| Box::new(a.zip(b, with))),
        })
    }
}

impl<L, A> ArcParameters<L, A> {
    fn zip<M, B>(&self, other: &Self, with: &Combiner<'_, L, A, M, B>) -> ArcParameters<M, B> {
        let [a, b] = [self, other].map(|arc| arc.vertical_radius.as_ref().unwrap_or(&arc.radius));
        let has_two_radii = self.vertical_radius.is_some() || other.vertical_radius.is_some();
        ArcParameters {
            radius: (with.length)(&self.radius, &other.radius),
            vertical_radius: has_two_radii.then(|| (with.length)(a, b)),
            is_clockwise: (with.flag)(self.is_clockwise, other.is_clockwise),
            is_large: (with.flag)(self.is_large, other.is_large),
            rotation: (with.angle)(&self.rotation, &other.rotation),
        }
    }
}

/// The same step as a command, so that `path()` interpolates with `shape()`.
impl From<&Segment> for Command<LengthPercentage, Degrees> {
    fn from(&Segment { verb, is_relative, arguments }: &Segment) -> Self {
        let px = |index: usize| LengthPercentage::px(arguments[index]);
        let (name, control_count, end) = match verb {
            Verb::Move => (CommandName::Move, 0, 0..2),
            Verb::Line => (CommandName::Line, 0, 0..2),
            Verb::Horizontal => (CommandName::Hline, 0, 0..1),
            Verb::Vertical => (CommandName::Vline, 0, 0..1),
            Verb::Cubic => (CommandName::Curve, 2, 4..6),
            Verb::Quadratic => (CommandName::Curve, 1, 2..4),
            Verb::SmoothCubic => (CommandName::Smooth, 1, 2..4),
            Verb::SmoothQuadratic => (CommandName::Smooth, 0, 0..2),
            Verb::Arc => (CommandName::Arc, 0, 5..7),
            Verb::Close => (CommandName::Close, 0, 0..0),
        };
        let direction = if is_relative { Direction::By } else { Direction::To };
        let control = |at: usize| ([px(2 * at), px(2 * at + 1)], direction.default_anchor());
        let [rx, ry, degrees, large, sweep, ..] = arguments;
        let arc = || ArcParameters {
            radius: px(0),
            vertical_radius: (rx != ry).then(|| px(1)),
            is_clockwise: sweep != 0.0,
            is_large: large != 0.0,
            rotation: Degrees(degrees),
        };
        Self {
            name,
            direction,
            end: end.map(px).collect(),
            controls: (0..control_count).map(control).collect(),
            arc: (verb == Verb::Arc).then(|| Box::new(arc())),
        }
    }
}
