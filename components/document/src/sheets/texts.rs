//! The sheets as text. Loading keeps none of it, so files are read again.

use super::Sheets;
use super::fetch::Referrer;
use super::owner::{self, Role, Selection};
use crate::load::url::Location;
use crate::load::{encoding, read};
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
    fn decode(bytes: &[u8], base: Location, referrer: &Referrer, media: Option<&str>) -> Self {
        let (text, encoding) = encoding::decode_sheet(bytes, referrer.encoding);
        let media = media.unwrap_or_default().to_owned();
        Self { text, owner: None, media, referrer: Referrer { base, encoding } }
    }

    /// What the sheet's own URLs are relative to.
    pub(crate) fn location(&self) -> &Location {
        &self.referrer.base
    }
}

impl Sheets {
    /// The author sheets that apply and can be read, without their imports.
    pub(crate) fn texts(&self, dom: &Dom) -> Vec<SheetText> {
        let owners = || dom.elements().filter_map(|it| Some((it, owner::role(dom, it)?)));
        let mut bases = owners().filter(|&(_, role)| role == Role::Base);
        let base = bases.find_map(|(base, _)| dom.attribute(base, "href")).unwrap_or_default();
        let home = Referrer { base: self.home.location.clone(), encoding: self.home.encoding };
        let based = Referrer { base: self.home.site.resolve(base, &home.base), ..home };
        let mut selection = Selection::default();
        let owned = owners().filter(|&(it, role)| selection.admits(dom, it, role));
        let owned = owned.filter_map(|(element, role)| {
            let media = dom.attribute(element, "media");
            if role == Role::Link {
                return self.read(dom.attribute(element, "href")?, &based, media);
            }
            let (text, media) = (dom.child_text(element), media.unwrap_or_default().to_owned());
            Some(SheetText { text, owner: Some(element), media, referrer: based.clone() })
        });
        let (instructions, files) = &self.unowned;
        let leading =
            instructions.iter().filter_map(|it| self.read(&it.href, &home, it.media.as_deref()));
        let trailing = files.iter().filter_map(|path| {
            Some(SheetText::decode(&read::file(path).ok()?, Location::of_file(path), &home, None))
        });
        leading.chain(owned).chain(trailing).collect()
    }

    /// The sheet that an `@import` in `importer` names.
    pub(crate) fn imported_text(&self, url: &str, importer: &SheetText) -> Option<SheetText> {
        self.read(url, &importer.referrer, None)
    }

    fn read(&self, url: &str, referrer: &Referrer, media: Option<&str>) -> Option<SheetText> {
        let location = self.home.site.resolve(url, &referrer.base);
        let bytes = self.home.site.read(&location).ok()?;
        Some(SheetText::decode(&bytes, location, referrer, media))
    }
}
