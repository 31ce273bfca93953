//! What a document may load, and what its files are called.

use std::path::Path;
use std::sync::Arc;

use swivel_dom::{Error, ErrorKind, FileLoader, Resource, Resources, Url};

fn fetch(resources: &Resources, reference: &str) -> Result<Vec<u8>, Error> {
    resources.load(&resources.resolve(reference, resources.url())?).map(Resource::into_bytes)
}

#[test]
fn the_root_confines_any_loader() {
    let folder = tempfile::tempdir().unwrap();
    let anything = |_: &Url| Ok(Resource::new("found"));
    let resources = Resources::new(Arc::new(anything)).with_root(folder.path()).unwrap();
    for reference in ["font.woff2", "/images/a.png?v=1#top", "/../a.css"] {
        assert_eq!(fetch(&resources, reference).unwrap(), b"found", "{reference}");
    }
    for reference in ["../font.woff2", "%2e%2e/a.png", "///a.css", "file:///a.css"] {
        let refusal = fetch(&resources, reference).unwrap_err();
        assert!(refusal.message().contains("outside the root"), "{reference}: {refusal}");
        let url = resources.resolve(reference, resources.url()).unwrap();
        assert_eq!(resources.load_start(&url, 1).unwrap_err().message(), refusal.message());
    }
}

#[test]
fn the_file_loader_tells_remote_files_from_missing_ones() {
    let resources = Resources::new(Arc::new(FileLoader)).at_path(Path::new("page.html"));
    for (reference, kind) in [
        ("https://example.invalid/a.png", ErrorKind::Remote),
        ("//example.invalid/a.png", ErrorKind::Remote),
        ("missing.png", ErrorKind::Io),
    ] {
        assert_eq!(fetch(&resources, reference).unwrap_err().kind(), kind, "{reference}");
    }
}

#[cfg(unix)]
#[test]
fn files_are_named_in_the_style_of_the_document() {
    for (document, reference, name) in [
        ("page.html", "css/a%20b.css?v=1", "css/a b.css"),
        ("./site/page.html", "a.css", "./site/a.css"),
        ("site/pages/page.html", "../a.css", "site/a.css"),
        ("page.html", "../a.css", "../a.css"),
        ("/srv/site/page.html", "a.css", "/srv/site/a.css"),
    ] {
        let resources = Resources::new(Arc::new(FileLoader)).at_path(Path::new(document));
        assert_eq!(resources.name(&resources.resolve(reference, resources.url()).unwrap()), name);
    }
}
