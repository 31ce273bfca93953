//! The rules that would apply in another state, or on another device.

use swivel_style::State;

use super::{Diagnosis, Finding};
use crate::explain::rules::DormantDeclaration;

/// How many such declarations are listed.
const MOST_DECLARATIONS: usize = 4;

/// The states that an element shares with its ancestors.
const BUBBLING: State = State::HOVER.union(State::ACTIVE).union(State::FOCUS_WITHIN);

impl Diagnosis<'_> {
    pub(super) fn other_states(&self) -> impl Iterator<Item = Finding> {
        self.dormant.iter().take(MOST_DECLARATIONS).filter_map(|each| self.dormant_finding(each))
    }

    fn dormant_finding(&self, dormant: &DormantDeclaration) -> Option<Finding> {
        let DormantDeclaration { property, value, citation, states, condition } = dormant;
        let names =
            states.iter_names().map(|(name, _)| name.to_ascii_lowercase().replace('_', "-"));
        let names: Vec<_> = names.collect();
        let in_state = format!("in another state (:{})", names.join(", :"));
        let (code, when) = match condition {
            None => ("other-state", in_state),
            Some(condition) if names.is_empty() => {
                ("other-condition", format!("under {condition}"))
            }
            Some(condition) => ("other-state", format!("{in_state} under {condition}")),
        };
        if self.uncentres(*property, value) && !names.is_empty() {
            return self.uncentred("state-drops-translate", *property, &when, citation.clone());
        }
        let finding = Finding::note(code, format!("A rule for {property} would apply {when}."));
        let finding = finding.citing([citation.clone()]);
        Some(match how_to_force(*states, &citation.context) {
            Some(more) => {
                finding.advising(format!("To see it, pass --state {}{more}.", names.join(",")))
            }
            None => finding,
        })
    }
}

/// What `--state` needs besides, unless forcing cannot make the selector match.
fn how_to_force(states: State, selector: &str) -> Option<&'static str> {
    let after_state = selector.split_once(':').map_or("", |(_, rest)| rest);
    match after_state.contains(' ') {
        _ if states.is_empty() || selector.contains(":not(:") => None,
        false => Some(""),
        true if BUBBLING.contains(states) && !after_state.contains(['+', '~']) => {
            Some(" --ancestors")
        }
        true => Some(", and select the element that must be in that state too"),
    }
}
