//! Host functions for style sheets and their rules.

use anyhow::{Context, Result};
use swivel_style::{RuleError, RuleList, Stylesheet};

use super::host::{Binder, Handle, Host};

impl Host {
    /// The rules of the element `sheet`, or else of the constructed sheet with that number.
    fn rules(&mut self, sheet: Handle, is_owned: bool) -> Result<Option<&RuleList>> {
        Ok(match is_owned {
            true => self.page.document.rules(self.element(sheet)?),
            false => self.constructed_sheets.get(sheet),
        })
    }
}

/// The name of the `DOMException` to throw, if any.
fn exception(outcome: Result<(), RuleError>) -> Option<String> {
    outcome.err().map(|error| format!("{error:?}Error"))
}

pub(super) fn bind(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("ruleCount", |host, (sheet, is_owned)| {
        Ok(host.rules(sheet, is_owned)?.map(RuleList::len))
    })?;
    binder.define("ruleTexts", |host, (sheet, is_owned)| {
        let rules = host.rules(sheet, is_owned)?.into_iter().flat_map(RuleList::iter);
        Ok(rules.map(str::to_owned).collect::<Vec<_>>())
    })?;
    binder.define(
        "insertRule",
        |host, (sheet, is_owned, index, text): (Handle, bool, usize, String)| {
            Ok(exception(if is_owned {
                host.page.document.insert_rule(host.element(sheet)?, index, &text)
            } else {
                let rules = host.constructed_sheets.get_mut(sheet).context("not a sheet")?;
                rules.insert(index, &text, host.page.document.registry())
            }))
        },
    )?;
    binder.define("deleteRule", |host, (sheet, is_owned, index): (Handle, bool, usize)| {
        Ok(exception(if is_owned {
            host.page.document.delete_rule(host.element(sheet)?, index)
        } else {
            host.constructed_sheets.get_mut(sheet).context("not a sheet")?.delete(index)
        }))
    })?;
    binder.define("constructSheet", |host, (text,): (String,)| {
        let registry = host.page.document.registry();
        host.constructed_sheets.push(RuleList::new(&Stylesheet::parse(&*text, registry), registry));
        Ok(host.constructed_sheets.len() - 1)
    })?;
    binder.define("adoptSheets", |host, (root, sheets): (Handle, Vec<Handle>)| {
        let shadow_host = host.dom().host(host.node(root)?);
        let lists = sheets.into_iter().filter_map(|sheet| host.constructed_sheets.get(sheet));
        host.page.document.set_adopted_sheets(shadow_host, lists.map(RuleList::sheet));
        Ok(())
    })
}
