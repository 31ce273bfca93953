//! The pictures that a failure leaves behind, and the page to browse them.

use std::fmt::Write;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::Picture;

const NAMES: [&str; 3] = ["actual.png", "expected.png", "difference.png"];
const MARK: [u8; 4] = [255, 0, 255, 255];

const PAGE_HEAD: &str = "<!DOCTYPE html>\n<meta charset=utf-8>\n<title>Reftest failures</title>\n\
    <style>body { font: 14px sans-serif } h2 { font-size: 1.1em; margin-top: 2em }\n\
    section { display: flex; gap: 8px } figure { flex: 1; margin: 0 }\n\
    img { width: 100%; outline: 1px solid silver } img:active { width: auto }</style>\n\
    <h1>Reftest failures</h1>\n<p>Press a picture to see it at its full size.\n";

/// The folder for the pictures of one comparison.
pub(in crate::wpt) struct Evidence(PathBuf);

impl Evidence {
    pub(in crate::wpt) fn new(folder: &Path, test: &str) -> Self {
        Self(folder.join(test))
    }

    /// Removes what an earlier run left.
    pub(in crate::wpt) fn clear(&self) -> Result<()> {
        for name in NAMES {
            match fs::remove_file(self.0.join(name)) {
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error.into()),
                _ => {}
            }
        }
        // This fails if the folder is not there, or holds what is not ours.
        let _ = fs::remove_dir(&self.0);
        Ok(())
    }

    pub(in crate::wpt) fn save(&self, actual: &Picture, expected: &Picture) -> Result<()> {
        let save = || {
            fs::create_dir_all(&self.0)?;
            let pictures = [actual, expected, &difference(actual, expected)];
            for (name, picture) in NAMES.into_iter().zip(pictures) {
                picture.save_png(self.0.join(name))?;
            }
            anyhow::Ok(())
        };
        save().with_context(|| format!("cannot write to {}", self.0.display()))
    }
}

/// `actual` made pale, with each pixel that differs in magenta.
fn difference(actual: &Picture, expected: &Picture) -> Picture {
    let mut marked = actual.clone();
    let mut veil = tiny_skia::Paint::default();
    veil.set_color_rgba8(255, 255, 255, 200);
    if let Some(all) = tiny_skia::IntRect::from_xywh(0, 0, actual.width(), actual.height()) {
        marked.fill_rect(all.to_rect(), &veil, tiny_skia::Transform::identity(), None);
    }
    let pixels = marked.data_mut().as_chunks_mut::<4>().0;
    super::fuzzy::for_each_difference(actual, expected, |index, _| pixels[index] = MARK);
    marked
}

/// One comparison on the page.
pub(in crate::wpt) struct Exhibit<'a> {
    pub(in crate::wpt) test: &'a str,
    pub(in crate::wpt) message: String,
    pub(in crate::wpt) evidence: Evidence,
    /// What the actual and the expected picture are.
    pub(in crate::wpt) captions: [&'static str; 2],
}

/// Writes a page that holds its pictures, so that it can be sent on alone.
pub(in crate::wpt) fn write_page(path: &Path, exhibits: &[Exhibit<'_>]) -> Result<()> {
    let escape = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;");
    let mut page = PAGE_HEAD.to_owned();
    for Exhibit { test, message, evidence, captions } in exhibits {
        writeln!(page, "<h2>{}</h2>\n<p>{}\n<section>", escape(test), escape(message))?;
        for (name, caption) in NAMES.into_iter().zip(captions.iter().chain(&["difference"])) {
            let Ok(png) = fs::read(evidence.0.join(name)) else { continue };
            let source = format!("data:image/png;base64,{}", BASE64_STANDARD.encode(png));
            writeln!(page, "<figure><figcaption>{caption}</figcaption>")?;
            writeln!(page, "<img src=\"{source}\" alt=\"{caption}\"></figure>")?;
        }
        page.push_str("</section>\n");
    }
    if exhibits.is_empty() {
        page.push_str("<p>No reftest failed.\n");
    }
    fs::write(path, page).with_context(|| format!("cannot write {}", path.display()))
}
