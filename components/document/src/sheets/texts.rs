//! The sheets as text. Loading keeps none of it, so files are read again.

use swivel_dom::{Resource, Url, read};

use super::Sheets;
use super::fetch::Referrer;
use super::owner::{self, Owner};
use crate::{Dom, ElementId};

pub(crate) struct SheetText {
    pub(crate) text: String,
    /// The `style` element, unless the sheet is a file of its own.
    pub(crate) owner: Option<ElementId>,
    /// Empty if the sheet is for all media.
    pub(crate) media: String,
    referrer: Referrer,
}

impl SheetText {
    fn decode(
        resource: &Resource,
        base: Option<Url>,
        referrer: &Referrer,
        media: Option<&str>,
    ) -> Self {
        let (text, encoding) = resource.decode_sheet(referrer.encoding);
        let media = media.unwrap_or_default().to_owned();
        Self { text, owner: None, media, referrer: Referrer { base, encoding } }
    }

    /// What the sheet's own URLs are relative to.
    pub(crate) fn location(&self) -> &Option<Url> {
        &self.referrer.base
    }
}

impl Sheets {
    /// The author sheets that apply and can be read, without their imports.
    pub(crate) fn texts(&self, dom: &Dom) -> Vec<SheetText> {
        let home = Referrer { base: self.resources.base_url(dom), encoding: dom.encoding() };
        let owned =
            owner::enabled_sheets(dom).into_iter().filter_map(|it| match (it.href, it.owner) {
                (None, Owner::Element(style)) => {
                    let (text, media) =
                        (dom.child_text(style), it.media.unwrap_or_default().to_owned());
                    Some(SheetText { text, owner: Some(style), media, referrer: home.clone() })
                }
                (href, _) => self.read(href?, &home, it.media),
            });
        let trailing = self.files.iter().filter_map(|path| {
            let url = self.resources.clone().at_path(path).url().cloned();
            Some(SheetText::decode(&Resource::new(read::file(path).ok()?), url, &home, None))
        });
        owned.chain(trailing).collect()
    }

    /// The sheet that an `@import` in `importer` names.
    pub(crate) fn imported_text(&self, url: &str, importer: &SheetText) -> Option<SheetText> {
        self.read(url, &importer.referrer, None)
    }

    fn read(&self, url: &str, referrer: &Referrer, media: Option<&str>) -> Option<SheetText> {
        let url = self.resources.resolve(url, referrer.base.as_ref()).ok()?;
        Some(SheetText::decode(&self.resources.load(&url).ok()?, Some(url), referrer, media))
    }
}
