//! Loads what `use` elements refer to in other files.
//!
//! <https://svgwg.org/svg2-draft/linking.html#processingURL>

use std::path::Path;
use std::sync::Arc;

use percent_encoding::percent_decode_str;
use rustc_hash::{FxHashMap, FxHashSet};
use swivel_dom::{Url, limits};
use swivel_style::{ElementId, namespace};

use super::Document;
use crate::{Dom, Error, ErrorKind, Format, Warning};

/// The most elements that all `use` elements together copy from other files.
const MOST_COPIES: usize = 1 << 20;

#[derive(Default)]
pub(super) struct ExternalUses {
    /// The `use` elements that are new, or whose attributes have changed.
    pending: Vec<ElementId>,
    /// What each was last pointed at.
    sources: FxHashMap<ElementId, Url>,
    files: FxHashMap<Url, Result<Arc<File>, Error>>,
    copies: usize,
}

struct File {
    dom: Dom,
    ids: FxHashMap<Box<str>, ElementId>,
    /// The `style` elements.
    sheets: Vec<ElementId>,
}

impl ExternalUses {
    /// Notes that an element was inserted or changed.
    pub(super) fn touch(&mut self, dom: &Dom, element: ElementId) {
        let may_be_external = |href: &str| !href.trim_ascii().starts_with('#');
        if dom.local_name(element) == "use"
            && dom.is_svg(element)
            && (dom.href(element).is_some_and(may_be_external)
                || self.sources.contains_key(&element))
        {
            self.pending.push(element);
        }
    }
}

impl Document {
    pub(super) fn refresh_external_uses(&mut self) {
        while let Some(user) = self.external_uses.pending.pop() {
            if let Err(error) = self.follow_use(user) {
                let href = self.dom.href(user).unwrap_or_default();
                let message = format!("`use` draws nothing of \"{href}\": {}", error.message());
                match error.kind() {
                    ErrorKind::Limit => self.report.refuse(Error::new(ErrorKind::Limit, message)),
                    _ => self.report.warn(Warning::new(message).on_line(self.dom.line(user))),
                }
            }
        }
    }

    fn follow_use(&mut self, user: ElementId) -> Result<(), Error> {
        let href = self.dom.href(user).map(str::trim_ascii);
        let href = href.filter(|href| !href.is_empty() && !href.starts_with('#'));
        let base = self.resources.base_url(&self.dom);
        let url = href.map(|href| self.resources.resolve(href, base.as_ref())).transpose();
        let known = self.external_uses.sources.get(&user);
        if !self.dom.is_connected(user) || url.as_ref().is_ok_and(|url| url.as_ref() == known) {
            return Ok(());
        }
        if self.external_uses.sources.remove(&user).is_some() {
            self.change_shadow_tree(user, |dom| dom.remove_use_shadow_tree(user));
        }
        let Some(url) = url? else { return Ok(()) };
        self.external_uses.sources.insert(user, url.clone());
        self.import(user, &url)
    }

    fn import(&mut self, user: ElementId, url: &Url) -> Result<(), Error> {
        let malformed = |reason: &str| Error::new(ErrorKind::Malformed, reason);
        let hosts = std::iter::successors(self.dom.containing_host(user), |&host| {
            self.dom.containing_host(host)
        });
        if hosts.clone().any(|host| self.external_uses.sources.get(&host) == Some(url)) {
            return Err(malformed("it refers back to itself"));
        }
        let depth: usize = hosts.chain([user]).map(|it| self.dom.ancestors(it).count() + 1).sum();
        let file = self.file(url)?;
        let target = match url.fragment() {
            Some(id) => file.ids.get(&*percent_decode_str(id).decode_utf8_lossy()).copied(),
            None => file.dom.root(),
        };
        let target = target.filter(|&target| file.dom.is_svg(target));
        let elements =
            file.needed_by(target.ok_or_else(|| malformed("the file has no such SVG element"))?);
        self.external_uses.admit(&file.dom, &elements, depth)?;
        self.change_shadow_tree(user, |dom| {
            dom.set_use_shadow_tree(user, &file.dom, &elements);
            make_urls_absolute(dom, user, url);
        });
        Ok(())
    }

    fn change_shadow_tree(&mut self, user: ElementId, change: impl FnOnce(&mut Dom)) {
        self.engine.removing(&self.dom, user);
        change(&mut self.dom);
        self.engine.inserted(&self.dom, user);
        self.subtree_moved(user);
    }

    fn file(&mut self, url: &Url) -> Result<Arc<File>, Error> {
        let mut address = url.clone();
        address.set_fragment(None);
        let load = |address: &Url| {
            if address.scheme() == "data" {
                return Err(Error::new(ErrorKind::Malformed, "browsers take no data: URL here"));
            }
            // A document that names itself may be HTML. Any other must be XML.
            if Some(address) == self.resources.url() {
                return Ok(Arc::new(File::new(self.dom.clone())));
            }
            let bytes = self.resources.load(address)?.into_bytes();
            Ok(Arc::new(File::new(Dom::from_bytes(bytes, Path::new(""), Some(Format::Xml))?.0)))
        };
        self.external_uses.files.entry(address).or_insert_with_key(load).clone()
    }
}

impl ExternalUses {
    /// Counts copies of `elements` that are to stand `depth` levels down.
    fn admit(&mut self, source: &Dom, elements: &[ElementId], depth: usize) -> Result<(), Error> {
        let mut pending = Vec::from_iter(elements.iter().map(|&element| (element, depth + 2)));
        while let Some((element, depth)) = pending.pop() {
            self.copies += 1;
            if self.copies > MOST_COPIES || depth > limits::DEPTH {
                self.pending.clear();
                let message = format!(
                    "copies from other files exceed the limit of {MOST_COPIES} elements or of {} levels",
                    limits::DEPTH
                );
                return Err(Error::new(ErrorKind::Limit, message));
            }
            pending.extend(source.children(element).map(|child| (child, depth + 1)));
        }
        Ok(())
    }
}

impl File {
    fn new(dom: Dom) -> Self {
        let mut ids = FxHashMap::default();
        for (id, element) in dom.elements().filter_map(|it| Some((dom.attribute(it, "id")?, it))) {
            ids.entry(id.into()).or_insert(element);
        }
        let sheets = dom.elements().filter(|&it| dom.local_name(it) == "style").collect();
        Self { dom, ids, sheets }
    }

    /// `target`, the file's sheets, and all that those refer to, such as gradients. A sprite sheet
    /// has hundreds of other icons, which no copy needs.
    fn needed_by(&self, target: ElementId) -> Vec<ElementId> {
        let dom = &self.dom;
        let (mut needed, mut covered) = (Vec::new(), FxHashSet::default());
        let mut pending = Vec::from_iter(self.sheets.iter().rev().copied().chain([target]));
        while let Some(top) = pending.pop() {
            if covered.contains(&top) {
                continue;
            }
            needed.push(top);
            for element in std::iter::once(top).chain(dom.descendants(top)) {
                covered.insert(element);
                let rules = (dom.local_name(element) == "style").then(|| dom.child_text(element));
                let texts = dom.attributes(element).map(|it| it.value()).chain(rules.as_deref());
                let linked = dom.href(element).and_then(|href| href.trim_ascii().strip_prefix('#'));
                let ids = texts.flat_map(url_fragments).chain(linked);
                pending.extend(
                    ids.filter_map(|id| self.ids.get(&*percent_decode_str(id).decode_utf8_lossy())),
                );
            }
        }
        needed
    }
}

/// The `id` of each `url(#id)` in a text.
fn url_fragments(text: &str) -> impl Iterator<Item = &str> {
    text.split("url(").skip(1).filter_map(|rest| {
        rest.split(')').next()?.trim_ascii().trim_matches(['"', '\'']).strip_prefix('#')
    })
}

/// The copies now stand in a document with another base URL.
fn make_urls_absolute(dom: &mut Dom, user: ElementId, base: &Url) {
    let Some(root) = dom.shadow_root(user) else { return };
    for element in dom.descendants(root).collect::<Vec<_>>() {
        let href = dom.href(element).filter(|href| !href.trim_ascii().starts_with('#'));
        if let Some(url) = href.and_then(|href| base.join(href).ok()) {
            dom.set_attribute(element, namespace::XLINK, "href", None);
            dom.set_attribute(element, "", "href", Some(url.as_str()));
        }
    }
}
