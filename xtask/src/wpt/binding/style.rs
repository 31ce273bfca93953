//! Host functions for the CSSOM.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use swivel_document::ElementId;
use swivel_style::{DeclarationBlock, Pseudo, Registry, Target};
use swivel_values::Property;

use super::host::{Binder, Handle, Host};
use crate::wpt::page::Page;

impl Host {
    fn inline_style(&self, element: Handle) -> Result<DeclarationBlock> {
        Ok(self.page.document.inline_style(self.element(element)?))
    }

    fn registry(&self) -> &Registry {
        self.page.document.registry()
    }

    /// `setProperty`, which passes over an invalid value in silence.
    pub(super) fn set_inline(
        &mut self,
        element: ElementId,
        name: &str,
        value: &str,
        important: bool,
    ) {
        let mut block = self.document().inline_style(element);
        if block.set(name, value, important, self.registry()).is_ok() {
            self.document().set_inline_style(element, &block);
        }
    }

    /// `pseudo` is empty for the element itself.
    pub(super) fn target(&self, element: Handle, pseudo: &str) -> Result<Target> {
        let is_named = |name: &str| name.trim_start_matches(':') == pseudo.trim_start_matches(':');
        let found = PSEUDOS.iter().find(|(name, _)| is_named(name)).map(|&(_, pseudo)| pseudo);
        ensure!(found.is_some() || pseudo.is_empty(), "the binding has no {pseudo}");
        Ok(Target::new(self.element(element)?, found))
    }
}

pub(super) fn bind(binder: &Binder<'_>) -> rquickjs::Result<()> {
    bind_support(binder)?;
    bind_inline(binder)?;
    bind_computed(binder)
}

fn bind_support(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("supports", |host, (name, value): (String, String)| {
        Ok(host.registry().supports(&name, &value))
    })?;
    binder.define("supportsCondition", |host, (condition,): (String,)| {
        Ok(host.registry().supports_condition(&condition))
    })
}

fn bind_inline(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("inlineText", |host, (element,)| Ok(host.inline_style(element)?.css_text()))?;
    binder.define("inlineValue", |host, (element, name): (Handle, String)| {
        let block = host.inline_style(element)?;
        Ok(block.property_value(&name, host.registry()).unwrap_or_default())
    })?;
    binder.define("isInlineImportant", |host, (element, name): (Handle, String)| {
        Ok(host.inline_style(element)?.is_important(&name))
    })?;
    binder.define("setInlineText", |host, (element, text): (Handle, String)| {
        let block = DeclarationBlock::parse(&text, host.registry());
        host.page.document.set_inline_style(host.element(element)?, &block);
        Ok(())
    })?;
    binder.define(
        "setInlineValue",
        |host, (element, name, value, important): (_, String, String, _)| {
            host.set_inline(host.element(element)?, &name, &value, important);
            Ok(())
        },
    )
}

/// The pseudo-elements that scripts can name, in the order of their animations.
pub(super) const PSEUDOS: [(&str, Pseudo); 5] = [
    ("::marker", Pseudo::Marker),
    ("::before", Pseudo::Before),
    ("::placeholder", Pseudo::Placeholder),
    ("::backdrop", Pseudo::Backdrop),
    ("::after", Pseudo::After),
];

pub(super) fn pseudo_name(target: Target) -> &'static str {
    PSEUDOS
        .iter()
        .find(|&&(_, pseudo)| target.pseudo() == Some(pseudo))
        .map_or("", |&(name, _)| name)
}

/// A script may read any custom property at any time, so all that the page mentions are computed.
pub(super) fn watch_custom_properties<'a>(page: &mut Page, scripts: impl Iterator<Item = &'a str>) {
    let mut text: String =
        page.elements("style").map(|style| page.dom().child_text(style)).collect();
    text.extend(scripts);
    let words =
        text.split(|letter: char| !letter.is_alphanumeric() && !matches!(letter, '-' | '_'));
    let names: BTreeSet<_> =
        words.filter(|word| word.starts_with("--") && word.len() > 2).collect();
    let engine = page.document.engine_mut();
    names.into_iter().for_each(|name| engine.watch_custom_property(name));
}

fn bind_computed(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("resolvedValue", |host, (element, pseudo, name): (Handle, String, String)| {
        let (target, styled) = (host.target(element, &pseudo)?, host.document().styled()?);
        // An empty string for a property that has no text would let a test that compares two pass.
        match styled.view().property_value(target, &name) {
            Some(value) => Ok(value),
            None if name.starts_with("--") || !styled.dom().is_connected(target.element()) => {
                Ok(String::new())
            }
            None => bail!("{name} has no computed value here"),
        }
    })?;
    binder.define("typedValue", |host, (element, name): (Handle, String)| {
        let (element, engine) = (host.element(element)?, host.document().styled()?.engine());
        let Some(style) = engine.style(element) else { return Ok(None) };
        let text = match Property::from_name(&name) {
            Some(property) => Some(style.transforms().get(property).to_typed_om_string()),
            None => engine.registry().computed_value(style, &name),
        };
        text.map(Some).with_context(|| format!("{name} has no computed value here"))
    })
}
