//! The wording that the text, the JSON and the picture share.

use std::borrow::Cow;

use swivel_document::explain::Frame;
use swivel_values::{Point, Rect};

use textwrap::{Options, WordSplitter};

use crate::terminal;

/// Six significant digits, with an exponent where that is shorter.
pub(super) fn number(number: f64) -> String {
    let rounded = format!("{number:.5e}").parse().unwrap_or(number);
    match rounded.abs() {
        0.0 => "0".into(),
        1e-3..1e7 => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

pub(super) fn point(point: Point) -> String {
    format!("({}, {})", number(point.x), number(point.y))
}

pub(super) fn rect(rect: Rect) -> String {
    format!("{} × {} at {}", number(rect.width()), number(rect.height()), point(rect.origin))
}

/// A document's text on one line of at most `limit` characters, with nothing that steers a terminal.
pub(super) fn one_line(text: &str, limit: usize) -> String {
    let line = text.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
    let line = terminal::escape(&line);
    if line.chars().nth(limit).is_none() {
        return line.into_owned();
    }
    line.chars().take(limit - 1).chain(['…']).collect()
}

/// Breaks at spaces only, so that names such as `fill-box` stay whole.
pub(super) fn wrap(text: &str, width: usize) -> Vec<Cow<'_, str>> {
    textwrap::wrap(text, Options::new(width).word_splitter(WordSplitter::NoHyphenation))
}

/// The pivot, if it reads differently from the origin.
pub(super) fn shifted_pivot(frame: &Frame) -> Option<Point> {
    frame.pivot.filter(|&pivot| point(pivot) != point(frame.origin))
}
