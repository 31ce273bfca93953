//! A file of a suite, and what its markup says about how to run it.

use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::Result;
use swivel_document::{Document, Dom, ElementId, Format, Options, namespace};
use swivel_style::Device;
use swivel_values::Size;

use super::VIEWPORT;

pub(super) enum Kind {
    Scripted,
    NeedsInput,
    Reftest,
    Visual,
    Print,
}

pub(super) struct Page {
    pub(super) location: Location,
    pub(super) document: Document,
}

/// A place in a suite.
#[derive(Clone)]
pub(super) struct Location {
    pub(super) root: PathBuf,
    /// From the root, with forward slashes.
    pub(super) path: String,
    /// Empty, or with its question mark.
    pub(super) query: String,
    /// Our own tests must pass on a machine without fonts.
    pub(super) has_system_fonts: bool,
}

const BLANK_URL: &str = "about:blank";

impl Location {
    pub(super) fn new(root: &Path, path: &str) -> Self {
        Self {
            root: root.to_owned(),
            path: path.to_owned(),
            query: String::new(),
            has_system_fonts: false,
        }
    }

    pub(super) fn is_blank(&self) -> bool {
        self.path == BLANK_URL
    }

    /// Where a URL on this page leads. As on a web server, nothing is above the root.
    pub(super) fn join(&self, url: &str) -> Self {
        let url = url.split('#').next().unwrap_or_default().trim();
        if url == BLANK_URL {
            return Self::new(&self.root, url);
        }
        let (url, query) = url.split_at(url.find('?').unwrap_or(url.len()));
        let base = self.path.rsplit_once('/').filter(|_| !url.starts_with('/'));
        let base = base.map_or("", |(folder, _)| folder);
        let mut parts = Vec::new();
        for part in base.split('/').chain(url.split(['/', '\\'])) {
            match part {
                "" | "." => {}
                ".." => drop(parts.pop()),
                _ => parts.push(part),
            }
        }
        Self { path: parts.join("/"), query: query.to_owned(), ..self.clone() }
    }

    /// What a server of the suite answers for this place.
    pub(super) fn fetch(&self) -> io::Result<Vec<u8>> {
        match self.path.as_str() {
            // The harness leaves this script to the runner.
            "resources/testharnessreport.js" => Ok(include_bytes!("testharnessreport.js").into()),
            BLANK_URL => Ok(Vec::new()),
            _ => fs::read(self.file()),
        }
    }

    fn file(&self) -> PathBuf {
        self.root.join(&self.path)
    }

    pub(super) fn load(self) -> Result<Page> {
        self.load_with(Options::for_painting())
    }

    pub(super) fn load_with(self, options: Options) -> Result<Page> {
        let device = Device::new(Size::new(VIEWPORT.0.into(), VIEWPORT.1.into()));
        let options = if self.has_system_fonts { options } else { options.without_system_fonts() };
        let options = options.device(device).root(&self.root);
        let document = match self.is_blank() {
            true => Document::parse("", Format::Html, &options)?,
            false => Document::open(self.file(), &options)?,
        };
        Ok(Page { location: self, document })
    }
}

impl Page {
    pub(super) fn dom(&self) -> &Dom {
        self.document.dom()
    }

    /// The elements of this local name, in any namespace.
    pub(super) fn elements(&self, name: &str) -> impl Iterator<Item = ElementId> {
        let dom = self.dom();
        dom.elements().filter(move |&it| dom.local_name(it) == name)
    }

    pub(super) fn script_url(&self, script: ElementId) -> Option<&str> {
        let dom = self.dom();
        dom.attribute(script, "src").or_else(|| dom.href(script))
    }

    /// The targets of the links with this `rel`.
    pub(super) fn links(&self, relation: &str) -> impl Iterator<Item = Location> {
        let urls = self.metadata("link", ("rel", relation), "href");
        urls.map(|url| self.location.join(url))
    }

    /// The content of the `meta` elements with this name.
    pub(super) fn metas(&self, name: &str) -> impl Iterator<Item = &str> {
        self.metadata("meta", ("name", name), "content")
    }

    fn metadata(&self, tag: &str, key: (&str, &str), value: &str) -> impl Iterator<Item = &str> {
        self.elements(tag)
            .filter(|&element| self.dom().namespace(element) == namespace::HTML)
            .filter(move |&element| self.dom().attribute(element, key.0) == Some(key.1))
            .filter_map(move |element| self.dom().attribute(element, value))
    }

    pub(super) fn has_scripts(&self) -> bool {
        let has_handler = |element| self.dom().attribute(element, "onload").is_some();
        self.elements("script").next().is_some() || self.dom().elements().any(has_handler)
    }

    /// Whether a reftest's script has yet to say that the page is ready to be drawn.
    pub(super) fn waits(&self) -> bool {
        let dom = self.dom();
        let classes = dom.root().and_then(|root| dom.attribute(root, "class"));
        classes.is_some_and(|it| it.split_whitespace().any(|name| name == "reftest-wait"))
    }

    pub(super) fn kind(&self) -> Kind {
        let loads = |name| {
            let mut urls = self.elements("script").filter_map(|it| self.script_url(it));
            urls.any(|url| url.ends_with(name))
        };
        let mut references = self.links("match").chain(self.links("mismatch"));
        // https://web-platform-tests.org/writing-tests/file-names.html
        let has_flag = |flag| self.location.path.contains(&format!("-{flag}."));
        if has_flag("manual") {
            Kind::Visual
        } else if has_flag("print") || self.location.path.contains("/print/") {
            Kind::Print
        } else if loads("/testdriver.js") {
            Kind::NeedsInput
        } else if loads("/testharness.js") {
            Kind::Scripted
        } else if references.next().is_some() {
            Kind::Reftest
        } else {
            Kind::Visual
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Location;

    #[test]
    fn urls_resolve_within_the_root() {
        let page = Location::new("suite".as_ref(), "a/b/test.html");
        for (url, path) in [
            ("c.js?x#y", "a/b/c.js"),
            ("./../c.js", "a/c.js"),
            ("about:blank", "about:blank"),
            ("/c/d.js", "c/d.js"),
            ("../../../../c.js", "c.js"),
        ] {
            assert_eq!(page.join(url).path, path);
        }
    }
}
