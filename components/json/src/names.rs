//! The words that stand for the engine's enums. They are stable, and the text forms use them too.

use swivel_document::explain::Severity;
use swivel_style::{Fate, Influence};

/// A finding's `severity`.
pub fn severity(severity: Severity) -> &'static str {
    if severity == Severity::Warning { "warning" } else { "note" }
}

/// A declaration's `outcome`.
pub fn outcome(fate: &Fate) -> &'static str {
    match fate {
        Fate::Won => "won",
        Fate::WonButInvalid(_) => "failed",
        Fate::Invalid(_) => "invalid",
        Fate::Reverted => "reverted",
        _ => "lost",
    }
}

/// An animation's `outcome`, and what that means.
pub fn influence(influence: Influence) -> (&'static str, &'static str) {
    match influence {
        Influence::Applied => ("animates", "it applies at this time"),
        Influence::Idle => ("idle", "it has not begun, or has ended"),
        Influence::Overridden => ("blocked", "a stronger declaration overrides it"),
        _ => ("off", "it applies only with --time"),
    }
}
