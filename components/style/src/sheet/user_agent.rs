//! The built-in sheet.

use std::sync::{Arc, OnceLock};

use super::{Origin, SheetSource, Stylesheet};
use crate::Registry;

const TEXT: &str = include_str!("user-agent.css");

/// All that the sheet declares.
const PROPERTIES: [&str; 9] = [
    "display",
    "float",
    "font-family",
    "font-size",
    "line-height",
    "overflow",
    "position",
    "transform-origin",
    "zoom",
];

impl Stylesheet {
    /// For a `registry` that has only the built-in properties so far. Those have the same ids in
    /// every registry, so all share the sheet.
    pub(crate) fn user_agent(registry: &mut Registry) -> &'static Self {
        static SHEET: OnceLock<Stylesheet> = OnceLock::new();
        SHEET.get_or_init(|| {
            // Deferred rules keep their grammars. If those were the registry's own, the host's
            // first addition would have to copy them all.
            let few = Arc::new(registry.grammars.only(&PROPERTIES));
            let all = std::mem::replace(&mut registry.grammars, few);
            let source = SheetSource::new(TEXT).url("user-agent.css").origin(Origin::UserAgent);
            let sheet = Stylesheet::parse(source, registry);
            registry.grammars = all;
            sheet
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::{PROPERTIES, TEXT};

    #[test]
    fn every_property_of_the_sheet_is_listed() {
        let blocks = TEXT.split('{').skip(1).filter_map(|rest| rest.split('}').next());
        let declarations = blocks.flat_map(|block| block.split(';'));
        let names = declarations.filter_map(|it| Some(it.split_once(':')?.0.trim()));
        assert_eq!(BTreeSet::from_iter(names), BTreeSet::from(PROPERTIES));
    }
}
