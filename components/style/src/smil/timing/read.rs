//! Reads the timing attributes. One that is invalid counts as absent, as in browsers.

use smallvec::smallvec;

use super::condition::Condition;
use super::instances::{Link, TimeList};
use super::{Durations, Edge, Restart, Time, Timing};
use crate::DiagnosticKind;
use crate::diagnostic::quoted;
use crate::smil::attributes::Attributes;

const RESTARTS: [(&str, Restart); 3] = [
    ("always", Restart::Always),
    ("whenNotActive", Restart::WhenNotActive),
    ("never", Restart::Never),
];

impl Timing {
    /// The timing of the animation numbered `own`. `number_of` finds other animations by id.
    pub(in crate::smil) fn read(
        attributes: &mut Attributes,
        own: usize,
        mut number_of: impl FnMut(&str) -> Option<usize>,
    ) -> Self {
        let [begins, ends] =
            ["begin", "end"].map(|name| time_list(attributes, name, own, &mut number_of));
        Self {
            begins: begins.unwrap_or_else(|| TimeList {
                offsets: smallvec![Time::ZERO],
                ..TimeList::default()
            }),
            ends: ends.unwrap_or_default(),
            restart: attributes.keyword_or_skip("restart", &RESTARTS).unwrap_or_default(),
            durations: durations(attributes),
        }
    }
}

fn time_list(
    attributes: &mut Attributes,
    name: &'static str,
    own: usize,
    number_of: &mut impl FnMut(&str) -> Option<usize>,
) -> Option<TimeList> {
    const EXPECTED: &str =
        r"a time such as `2s` or `id.end + 1s`, with `\` before any `-` or `.` in the id";
    let mut list = TimeList::default();
    for item in attributes.items(name)? {
        match attributes.parse_or_skip(item, EXPECTED, Condition::parse) {
            Some(Condition::Offset(offset)) => list.offsets.push(offset),
            Some(Condition::Syncbase { id, edge, offset, is_event }) => {
                let find = |_: &str| id.map_or(Some(own), |id| number_of(&id));
                let base = attributes.parse_or_skip(item, "the id of an animation element", find);
                list.links.extend(base.map(|base| Link { base, edge, offset }));
                list.is_open |= is_event;
                // With `end="self.begin"` or earlier, an interval would end before it starts, so
                // none may begin. An end time before every begin has just that effect.
                let is_own_begin = base == Some(own) && edge == Edge::Begin && !is_event;
                if name == "end" && is_own_begin && offset <= Time::ZERO {
                    list.offsets.push(Time::EARLIEST);
                }
            }
            Some(Condition::Indefinite) => list.is_open = true,
            Some(Condition::External) => {
                list.is_open = true;
                let message = format!(
                    "ignored {}: only times and other animations are followed",
                    quoted(item.text)
                );
                attributes.report(DiagnosticKind::Unsupported, item, message);
            }
            None => {}
        }
    }
    list.offsets.sort_unstable();
    Some(list)
}

fn durations(attributes: &mut Attributes) -> Durations {
    let [simple, repeat_duration, max] =
        ["dur", "repeatDur", "max"].map(|name| duration(attributes, name));
    let simple = simple.unwrap_or(Time::INDEFINITE);
    let repeated = repeat_count(attributes).map(|count| simple.scaled(count).max(Time::TICK));
    let min = attributes
        .get("min")
        .and_then(|item| attributes.parse_or_skip(item, "a time such as `2s`", Time::parse));
    let limits = (min.unwrap_or(Time::ZERO), max.unwrap_or(Time::INDEFINITE));
    let (min, max) = if limits.0 <= limits.1 { limits } else { (Time::ZERO, Time::INDEFINITE) };
    Durations {
        simple,
        repeating: repeated.into_iter().chain(repeat_duration).min().unwrap_or(simple),
        min,
        max,
        freezes: attributes.keyword_or_skip("fill", &[("remove", false), ("freeze", true)])
            == Some(true),
    }
}

fn duration(attributes: &mut Attributes, name: &'static str) -> Option<Time> {
    let parse = |text: &str| match text {
        "indefinite" | "media" => Some(Time::INDEFINITE),
        _ => Time::parse(text).filter(|&time| time > Time::ZERO),
    };
    attributes.parse_or_skip(
        attributes.get(name)?,
        "a time above 0 such as `2s`, or `indefinite`",
        parse,
    )
}

fn repeat_count(attributes: &mut Attributes) -> Option<f64> {
    let parse = |text: &str| match text {
        "indefinite" => Some(f64::INFINITY),
        _ => text.parse().ok().filter(|&count: &f64| count > 0.0 && count.is_finite()),
    };
    attributes.parse_or_skip(
        attributes.get("repeatCount")?,
        "a number above 0, or `indefinite`",
        parse,
    )
}
