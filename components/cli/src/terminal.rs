//! Text for people: messages on standard error, and names that cannot steer the terminal.

use std::borrow::Cow;
use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use swivel_document::{Dom, ElementId};

/// For one document. More would only bury the first.
const MAX_WARNINGS: usize = 100;

/// Spells out control characters and direction overrides, so that a file's text stays text.
pub(crate) fn escape(text: &str) -> Cow<'_, str> {
    let is_unsafe =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut escaped = String::new();
    for c in text.chars() {
        if is_unsafe(c) { escaped.extend(c.escape_default()) } else { escaped.push(c) }
    }
    escaped.into()
}

/// Names an element as a selector would: `div#id`, or else `div.first-class`.
pub(crate) fn label(dom: &Dom, element: ElementId) -> String {
    escape(&dom.label(element)).into_owned()
}

pub(crate) fn error(message: impl Display) {
    tell("error", [message]);
}

pub(crate) fn warn(warnings: &[impl Display]) {
    let (shown, rest) = warnings.split_at(warnings.len().min(MAX_WARNINGS));
    tell("warning", shown);
    tell("warning", (!rest.is_empty()).then(|| format!("{} more are not shown", rest.len())));
}

fn tell(level: &str, messages: impl IntoIterator<Item = impl Display>) {
    let mut text = String::new();
    for message in messages {
        let _ = writeln!(text, "{level}: {}", escape(&message.to_string()));
    }
    // There is nobody to tell that standard error is closed.
    let _ = io::stderr().write_all(text.as_bytes());
}
