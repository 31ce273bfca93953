//! The items of `begin` and `end` lists.

use super::Time;

/// The moment in another animation's interval that a time is measured from.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) enum Edge {
    Begin,
    End,
    /// The start of the iteration with this number, counted from 0.
    Repeat(u32),
}

/// One item of a `begin` or `end` list.
#[derive(Clone, Debug, Eq, PartialEq)]
pub(super) enum Condition {
    Offset(Time),
    /// `a.end + 1s`. Without an id, the animation's own interval.
    Syncbase {
        id: Option<String>,
        edge: Edge,
        offset: Time,
        /// Whether it names the event, as `a.endEvent` does, and not the planned time.
        is_event: bool,
    },
    Indefinite,
    /// A user event, an access key or a wall-clock time, none of which the timeline can see.
    External,
}

impl Condition {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let text = text.trim_ascii();
        if text == "indefinite" {
            return Some(Self::Indefinite);
        }
        if let Some(offset) = Time::parse_offset(text) {
            return Some(Self::Offset(offset));
        }
        if text.starts_with("accessKey(") || text.starts_with("wallclock(") {
            return Some(Self::External);
        }
        let (first, rest) = name(text)?;
        let (id, (event, rest)) = match rest.strip_prefix('.') {
            Some(rest) => (Some(first), name(rest)?),
            None => (None, (first, rest)),
        };
        let offset = match rest.trim_ascii_start() {
            "" => Time::ZERO,
            signed if signed.starts_with(['+', '-']) => Time::parse_offset(signed)?,
            _ => return None,
        };
        let edge = match event.as_str() {
            "begin" | "end" if id.is_none() => return None,
            "begin" | "beginEvent" => Edge::Begin,
            "end" | "endEvent" => Edge::End,
            _ => match event.strip_prefix("repeat(") {
                Some(count) => Edge::Repeat(count.strip_suffix(')')?.parse().ok()?),
                None => return Some(Self::External),
            },
        };
        let is_event = !matches!(event.as_str(), "begin" | "end");
        Some(Self::Syncbase { id, edge, offset, is_event })
    }
}

/// Splits off an id or an event name. A dot or a sign ends it unless it follows a backslash.
fn name(text: &str) -> Option<(String, &str)> {
    let mut name = String::new();
    let mut characters = text.chars();
    let ends_name = |next: char| matches!(next, '.' | '+' | '-') || next.is_ascii_whitespace();
    while !characters.as_str().starts_with(ends_name) {
        match characters.next() {
            Some('\\') => name.push(characters.next()?),
            Some(character) => name.push(character),
            None => break,
        }
    }
    let starts_well = name.starts_with(|first: char| !first.is_ascii_digit());
    starts_well.then_some((name, characters.as_str()))
}
