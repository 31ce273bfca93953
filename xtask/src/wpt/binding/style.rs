//! Host functions for the CSSOM.

use anyhow::Result;
use swivel_document::ElementId;
use swivel_style::{DeclarationBlock, Registry};
use swivel_values::{ComputedValue, Property};

use super::host::{Binder, Handle, Host};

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

    pub(super) fn computed(
        &mut self,
        element: ElementId,
        property: Property,
    ) -> Result<Option<ComputedValue>> {
        let style = self.document().styled()?.engine().style(element);
        Ok(style.map(|style| style.transforms().get(property)))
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
        Ok(block.get(&name).unwrap_or_default().to_owned())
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

/// Other properties throw: an empty string would let a test that compares two of them pass.
fn property(name: &str) -> Result<Property> {
    Property::from_name(name).ok_or_else(|| anyhow::anyhow!("{name} is not a transform property"))
}

fn bind_computed(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("resolvedValue", |host, (element, name): (Handle, String)| {
        let (element, styled) = (host.element(element)?, host.document().styled()?);
        let value = styled.geometry().resolved(element, property(&name)?);
        Ok(value.unwrap_or_default())
    })?;
    binder.define("typedValue", |host, (element, name): (Handle, String)| {
        let value = host.computed(host.element(element)?, property(&name)?)?;
        Ok(value.map(|value| value.to_typed_om_string()))
    })
}
