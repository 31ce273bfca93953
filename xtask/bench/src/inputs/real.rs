//! Published pages, as a browser without scripts would load them from disk.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;
use regex::Regex;

use super::{Inputs, Published};

/// Each package, the folder in it that is served as `/`, and its pages there.
const SITES: [(&str, &str, &[&str]); 11] = [
    ("98.css@0.1.21", "dist", &["index.html"]),
    ("startbootstrap-creative@7.0.7", "dist", &["index.html"]),
    ("devices.css@0.2.0", "docs", &["phones.html"]),
    (
        "gentelella@4.2.0",
        "dist",
        &[
            "production/index.html",
            "production/general_elements.html",
            "production/form.html",
            "production/landing.html",
        ],
    ),
    ("hamburgers@1.2.1", "dist", &["example.html"]),
    ("hover.css@2.3.2", ".", &["index.html"]),
    ("impress.js@1.1.0", ".", &["index.html"]),
    (
        "material-design-lite@1.3.0",
        "dist",
        &["templates/android-dot-com/index.html", "templates/dashboard/index.html"],
    ),
    ("startbootstrap-resume@7.0.6", "dist", &["index.html"]),
    ("startbootstrap-sb-admin-2@4.1.4", ".", &["index.html", "utilities-other.html"]),
    ("spinkit@2.0.1", ".", &["examples.html"]),
];

pub(crate) struct RealPage {
    pub(crate) name: String,
    pub(crate) path: PathBuf,
}

/// Beside each page, writes a copy without scripts whose own site's URLs are relative.
pub(crate) fn pages(inputs: &Inputs) -> Result<Vec<RealPage>> {
    let script = Regex::new(r"(?is)<script\b.*?</script\s*>")?;
    // Material Design Lite links its own sheet on a CDN.
    let own_site = Regex::new(r#"(href|src)="(?:https://code\.getmdl\.io/1\.3\.0)?/([^/])"#)?;
    let mut pages = Vec::new();
    for (package, root, files) in SITES {
        for file in files {
            let original = inputs.fetch(&Published { package, file: &format!("{root}/{file}") })?;
            let text = fs::read_to_string(&original)?;
            let up = "../".repeat(file.matches('/').count());
            let path = original.with_extension("bench.html");
            fs::write(
                &path,
                &*own_site
                    .replace_all(&script.replace_all(&text, ""), format!("${{1}}=\"{up}${{2}}")),
            )?;
            pages.push(RealPage { name: format!("{package} {file}"), path });
        }
    }
    Ok(pages)
}
