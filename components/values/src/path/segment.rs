//! One command of path data.

use super::Pen;
use crate::serialize::{Css, ToCss};
use crate::{Point, Size};

/// A command, named by the letter of its absolute form.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[repr(u8)]
pub(crate) enum Verb {
    Move = b'M',
    Line = b'L',
    Horizontal = b'H',
    Vertical = b'V',
    Cubic = b'C',
    SmoothCubic = b'S',
    Quadratic = b'Q',
    SmoothQuadratic = b'T',
    Arc = b'A',
    Close = b'Z',
}

/// What an argument of a command stands for.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Parameter {
    X,
    Y,
    Number,
    Flag,
}

impl Verb {
    pub(super) fn from_letter(letter: u8) -> Option<Self> {
        use Verb::*;
        [
            Move,
            Line,
            Horizontal,
            Vertical,
            Cubic,
            SmoothCubic,
            Quadratic,
            SmoothQuadratic,
            Arc,
            Close,
        ]
        .into_iter()
        .find(|&verb| verb as u8 == letter.to_ascii_uppercase())
    }

    pub(super) fn parameters(self) -> &'static [Parameter] {
        use Parameter::*;
        match self {
            Self::Move | Self::Line | Self::SmoothQuadratic => &[X, Y],
            Self::Horizontal => &[X],
            Self::Vertical => &[Y],
            Self::Cubic => &[X, Y, X, Y, X, Y],
            Self::SmoothCubic | Self::Quadratic => &[X, Y, X, Y],
            Self::Arc => &[Number, Number, Number, Flag, Flag, X, Y],
            Self::Close => &[],
        }
    }
}

/// One command with its arguments. Those that it does not take are 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Segment {
    pub(crate) verb: Verb,
    pub(crate) is_relative: bool,
    pub(crate) arguments: [f64; 7],
}

impl Segment {
    /// Draws an absolute segment.
    pub(super) fn draw(self, pen: &mut Pen) {
        let Self { verb, arguments: [a, b, c, d, e, f, g], .. } = self;
        let [first, second, third] = [(a, b), (c, d), (e, f)].map(Point::from);
        match verb {
            Verb::Move => pen.move_to(first),
            Verb::Line => pen.line_to(first),
            Verb::Horizontal => pen.line_to(Point::new(a, pen.current().y)),
            Verb::Vertical => pen.line_to(Point::new(pen.current().x, a)),
            Verb::Cubic => pen.cubic_to(Some(first), second, third),
            Verb::SmoothCubic => pen.cubic_to(None, first, second),
            Verb::Quadratic => pen.quadratic_to(Some(first), second),
            Verb::SmoothQuadratic => pen.quadratic_to(None, first),
            Verb::Arc => pen.arc_to(Size::new(a, b), c, d != 0.0, e != 0.0, Point::new(f, g)),
            Verb::Close => pen.close(),
        }
    }
}

impl ToCss for Segment {
    fn to_css(&self, css: &mut Css) {
        let letter = char::from(self.verb as u8);
        let letter = if self.is_relative { letter.to_ascii_lowercase() } else { letter };
        css.text(letter.encode_utf8(&mut [0]));
        for &argument in &self.arguments[..self.verb.parameters().len()] {
            css.text(" ").number(argument);
        }
    }
}
