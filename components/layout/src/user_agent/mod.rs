//! The default styles of HTML elements that only layout reads.
//!
//! <https://html.spec.whatwg.org/#rendering>

/// The default margins, paddings and borders, to be added at the user-agent origin.
pub fn user_agent_sheet(is_quirks_mode: bool) -> String {
    let quirks = if is_quirks_mode { include_str!("quirks.css") } else { "" };
    [include_str!("user_agent.css"), include_str!("text.css"), quirks].concat()
}
