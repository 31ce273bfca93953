//! Tests of the painter, through `swivel-document`.

mod limits;
mod sheets;
mod warnings;

use std::path::Path;

use swivel_document::{
    Document, Error, FileLoader, Format, Options, Rendering, Resource, ResourceLoader, Url,
};

fn folder() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/it/sheets"))
}

/// With the files of `sheets/`, DejaVu Sans as `sans.ttf`, and no other font.
fn options() -> Options {
    Options::for_painting().without_system_fonts().root(folder()).loader(|url: &Url| {
        match url.path().ends_with("/sans.ttf") {
            true => Ok(Resource::new(dejavu::sans::regular())),
            false => FileLoader.load(url),
        }
    })
}

fn render_at(body: &str, scale: f64) -> Result<Rendering, Error> {
    let markup = format!("<!doctype html><body style='margin: 0'>{body}");
    Document::parse(&markup, Format::Html, &options())?.styled()?.render(scale)
}

fn render(body: &str) -> Rendering {
    render_at(body, 1.0).expect("the page is within the limits")
}
