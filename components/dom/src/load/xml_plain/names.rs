//! From names as they are written to those of the arena, through the namespaces in scope.
//!
//! <https://www.w3.org/TR/xml-names/>

use rustc_hash::FxHashMap;
use swivel_style::namespace;

use crate::arena::NameId;
use crate::{Dom, limits};

const XMLNS: &str = "http://www.w3.org/2000/xmlns/";

/// Safely under roxmltree's limit, which counts only the declarations that differ.
const MOST_DECLARATIONS: usize = 1 << 15;

/// The default namespace applies to elements only.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Element,
    Attribute,
}

#[derive(Default)]
pub(super) struct Names<'a> {
    /// Prefixes and their URLs, the innermost last. The default namespace has the empty prefix.
    bindings: Vec<(&'a str, &'a str)>,
    declarations: usize,
    /// By role, what was resolved since `bindings` last changed.
    known: [FxHashMap<&'a [u8], NameId>; 2],
}

impl<'a> Names<'a> {
    pub(super) fn bindings(&self) -> usize {
        self.bindings.len()
    }

    /// Takes in a declaration on an element that has `outer` bindings around it.
    pub(super) fn bind(&mut self, attribute: &'a [u8], url: &'a str, outer: usize) -> Option<()> {
        let prefix = match split(attribute)? {
            ("", "xmlns") => "",
            ("xmlns", prefix) if !matches!(prefix, "xml" | "xmlns") => prefix,
            _ => return None,
        };
        self.declarations += 1;
        if matches!(url, namespace::XML | XMLNS)
            || url.len() > limits::NAMESPACE_BYTES
            || self.declarations > MOST_DECLARATIONS
            || self.bindings.len() >= limits::PREFIXES
            || self.bindings[outer..].iter().any(|&(bound, _)| bound == prefix)
        {
            return None;
        }
        self.bindings.push((prefix, url));
        self.known = Default::default();
        Some(())
    }

    /// Leaves an element that has `outer` bindings around it.
    #[inline]
    pub(super) fn unbind(&mut self, outer: usize) {
        if self.bindings.len() > outer {
            self.bindings.truncate(outer);
            self.known = Default::default();
        }
    }

    #[inline]
    pub(super) fn resolve(&mut self, name: &'a [u8], role: Role, dom: &mut Dom) -> Option<NameId> {
        self.known[role as usize].get(name).copied().or_else(|| self.resolve_new(name, role, dom))
    }

    #[cold]
    fn resolve_new(&mut self, name: &'a [u8], role: Role, dom: &mut Dom) -> Option<NameId> {
        let (prefix, local) = split(name).filter(|&(_, local)| local != "xmlns")?;
        let bound = || self.bindings.iter().rfind(|it| it.0 == prefix).map(|&(_, url)| url);
        let url = match (role, prefix) {
            (Role::Attribute, "") => "",
            (Role::Attribute, "xml") => namespace::XML,
            (Role::Element, "") => bound().unwrap_or_default(),
            _ => bound()?,
        };
        let id = dom.intern(url, local);
        self.known[role as usize].insert(name, id);
        Some(id)
    }
}

/// The prefix, which may be empty, and the local part of a run of name characters.
fn split(name: &[u8]) -> Option<(&str, &str)> {
    let name = str::from_utf8(name).ok()?;
    let starts_well = |part: &str| part.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    let (prefix, local) = name.split_once(':').unwrap_or(("", name));
    (starts_well(name) && starts_well(local) && !local.contains(':')).then_some((prefix, local))
}
