//! Stylo on whole pages, with Blitz as its host.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use blitz_dom::{DocumentConfig, FontContext, Node, StyleThreading};
use blitz_html::HtmlDocument;
use blitz_traits::net::{NetHandler, NetProvider, Request};
use blitz_traits::shell::{ColorScheme, Viewport};
use fontique::{Collection, CollectionOptions};
use style::values::computed::Transform;
use swivel_document::style::Device;
use url::Url;

use super::stylo;
use crate::load::{Engine, Load, read_text, seconds_per_frame};
use crate::measure::timed;

/// Serves what Swivel loads too: local sheets, and fonts for layout. Blitz gets no images, which it
/// would decode where Swivel reads only their sizes.
struct LocalFiles {
    with_layout: bool,
}

impl NetProvider for LocalFiles {
    fn fetch(&self, _: usize, request: Request, handler: Box<dyn NetHandler>) {
        let extensions: &[_] =
            if self.with_layout { &["css", "otf", "ttf", "woff", "woff2"] } else { &["css"] };
        let is_served = |path: &Path| {
            path.extension().is_some_and(|own| extensions.iter().any(|&it| own == it))
        };
        if request.url.scheme() == "file"
            && let Ok(path) = request.url.to_file_path()
            && is_served(&path)
            && let Ok(bytes) = fs::read(path)
        {
            handler.bytes(request.url.into(), bytes.into());
        } else if self.with_layout {
            // Blitz neither styles nor lays out while it waits for a sheet.
            handler.bytes(request.url.into(), Vec::new().into());
        }
    }
}

pub(crate) fn load(engine: Engine, page: &Path) -> Result<Load> {
    let url = Url::from_file_path(page.canonicalize()?).map_err(|()| anyhow!("no file URL"))?;
    let with_layout = engine == Engine::BlitzLayout;
    let (document, parse_seconds) =
        timed(|| read_text(page).map(|text| parse(&text, Some(url), with_layout)));
    let mut document = document?;
    let ((), mut style_seconds) =
        timed(|| if with_layout { document.resolve(0.0) } else { document.resolve_stylist(0.0) });
    ensure!(
        !(with_layout && document.has_pending_critical_resources()),
        "Blitz skipped its layout"
    );
    if engine == Engine::BlitzFrame {
        style_seconds = seconds_per_frame(|time| document.resolve_stylist(time));
    }
    let load = Load::new(parse_seconds, style_seconds);
    let transforms = transforms(&document).into_iter().enumerate().filter_map(|(index, list)| {
        let matrix = stylo::matrix(&list.filter(|list| !list.0.is_empty())?)?;
        Some((index, stylo::entries(&matrix)))
    });
    Ok(Load { transforms: transforms.collect(), ..load })
}

/// Stylo computes values only for elements, so each text goes on one.
pub(crate) fn compute([from, to]: &[String; 2]) -> Result<[Transform; 2]> {
    let page = format!("<p style='transform: {from}'><p style='transform: {to}'>");
    let mut document = parse(&page, None, false);
    document.resolve_stylist(0.0);
    let styled: Vec<_> = transforms(&document).into_iter().flatten().collect();
    styled.last_chunk().cloned().context("Stylo styled nothing")
}

fn parse(html: &str, url: Option<Url>, with_layout: bool) -> HtmlDocument {
    let size = Device::default().viewport().to_u32();
    // Without layout, Blitz is spared the search for installed fonts.
    let no_fonts = || FontContext {
        collection: Collection::new(CollectionOptions { shared: false, system_fonts: false }),
        source_cache: Default::default(),
    };
    let config = DocumentConfig {
        viewport: Some(Viewport::new(size.width, size.height, 1.0, ColorScheme::Light)),
        base_url: url.map(String::from),
        net_provider: Some(Arc::new(LocalFiles { with_layout })),
        font_ctx: (!with_layout).then(no_fonts),
        style_threading: StyleThreading::Sequential,
        ..DocumentConfig::default()
    };
    let mut document = HtmlDocument::from_html(html, config);
    // The linked sheets arrive as messages.
    document.handle_messages();
    document
}

/// The `transform` of each element in document order. None for those in `display: none`.
fn transforms(document: &HtmlDocument) -> Vec<Option<Transform>> {
    let mut transforms = Vec::new();
    document.visit(|_, node: &Node| {
        if node.is_element() {
            let style = node.primary_styles().filter(|style| !style.get_box().display.is_none());
            transforms.push(style.map(|style| style.get_box().transform.clone()));
        }
    });
    transforms
}
