//! Says where a style may rest on [constraint validation](https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#constraints)
//! that nobody has done. [`State::from_markup`] knows only of a missing `required` value.

use super::{Engine, Restyle};
use crate::diagnostic::Place;
use crate::{Diagnostic, DiagnosticKind, ElementId, State, Tree};

const VALIDITY: State = State::VALID.union(State::INVALID);
const RANGE: State = State::IN_RANGE.union(State::OUT_OF_RANGE);

impl Engine {
    /// Reports the inputs among those that the restyle has styled anew.
    pub(super) fn report_unchecked_constraints(&self, tree: &dyn Tree, report: &mut Restyle) {
        let asks = |states| self.index.states().intersects(states);
        let (asks_validity, asks_range) = (asks(VALIDITY), asks(RANGE));
        if !asks_validity && !asks_range {
            return;
        }
        let targets = report.changes.iter().filter(|(target, _)| target.pseudo().is_none());
        for element in targets.map(|(target, _)| target.element()) {
            let Some(name) = unchecked_constraint(tree, element, asks_validity, asks_range) else {
                continue;
            };
            let message = format!(
                "the value of an input is not checked against its `{name}`, so :valid, :invalid, :in-range and :out-of-range may be wrong"
            );
            let diagnostic = Diagnostic::new(DiagnosticKind::Unsupported, message, Place::START);
            report.diagnostics.push(diagnostic.in_attribute(element, name));
        }
    }
}

/// The attribute with a constraint that could change one of the states that are asked for.
fn unchecked_constraint(
    tree: &dyn Tree,
    element: ElementId,
    asks_validity: bool,
    asks_range: bool,
) -> Option<&'static str> {
    // A host that says more than the markup does has done the checks.
    if tree.local_name(element) != "input"
        || tree.state(element) & (VALIDITY | RANGE) != State::VALID
    {
        return None;
    }
    let value = |name| tree.attribute(element, name).filter(|value| !value.is_empty());
    let has_format =
        value("type").is_some_and(|kind| crate::syntax::is_one_of(kind, &["email", "url"]));
    let can_be_invalid = asks_validity && value("value").is_some();
    let limit = ["min", "max"].into_iter().find(|name| value(name).is_some());
    limit.filter(|_| asks_range || can_be_invalid).or_else(|| {
        let other = ["pattern", "step"].into_iter().find(|name| value(name).is_some());
        other.or(has_format.then_some("type")).filter(|_| can_be_invalid)
    })
}
