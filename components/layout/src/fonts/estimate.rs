//! Stands in for a font where there is none. It is about like Times, browsers' default.

use super::metrics::DesignMetrics;

pub(super) const METRICS: DesignMetrics = DesignMetrics {
    ascent: 0.891,
    descent: 0.216,
    line_gap: 0.042,
    x_height: Some(0.459),
    cap_height: Some(0.655),
    average_width: Some(0.5),
    max_width: 1.5,
    underline: None,
    strikeout: None,
};

/// In em.
pub(super) fn advance(character: char, is_monospace: bool) -> f64 {
    match character {
        '\u{ad}' | '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{fe0f}' | '\u{feff}' => 0.0,
        '\u{2e80}'..='\u{d7a3}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ff60}' => 1.0,
        '\u{1f300}'.. => 1.0,
        _ if is_monospace => 0.6,
        ' ' | '\u{a0}' | '.' | ',' | '\'' => 0.25,
        'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' | '!' | '(' | ')' | '-' | ':' | ';' => 0.3,
        'm' | 'w' | 'A'..='Z' => 0.7,
        'a' | 'c' | 'e' | 's' | 'z' => 0.43,
        _ => 0.5,
    }
}
