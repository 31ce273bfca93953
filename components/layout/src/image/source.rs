//! <https://html.spec.whatwg.org/#selecting-an-image-source>

use swivel_dom::Dom;
use swivel_style::{Device, ElementId};

use super::srcset::{self, Descriptor};

/// The types that a `source` element may state and still be chosen.
const TYPES: [&str; 11] = [
    "apng",
    "avif",
    "bmp",
    "gif",
    "jpeg",
    "jpg",
    "png",
    "svg+xml",
    "vnd.microsoft.icon",
    "webp",
    "x-icon",
];

pub(super) struct Chosen<'a> {
    pub(super) url: &'a str,
    /// Image pixels for each CSS pixel.
    pub(super) density: f64,
    /// The `source` element that offered it.
    pub(super) source: Option<ElementId>,
}

pub(super) fn select<'a>(dom: &'a Dom, element: ElementId, device: &Device) -> Option<Chosen<'a>> {
    let url = match dom.local_name(element) {
        "img" => {
            return from_picture(dom, element, device).or_else(|| from_set(dom, element, device));
        }
        "image" => dom.href(element),
        "object" => dom.attribute(element, "data"),
        "video" => dom.attribute(element, "poster"),
        "embed" | "input" => dom.attribute(element, "src"),
        _ => None,
    };
    Some(Chosen {
        url: url.filter(|url| !url.trim_ascii().is_empty())?,
        density: 1.0,
        source: None,
    })
}

/// <https://html.spec.whatwg.org/#update-the-source-set>
fn from_picture<'a>(dom: &'a Dom, img: ElementId, device: &Device) -> Option<Chosen<'a>> {
    let picture = dom.parent(img).filter(|&parent| dom.local_name(parent) == "picture")?;
    let is_supported = |mime: &str| {
        let essence = mime.split(';').next().unwrap_or_default().trim_ascii().to_ascii_lowercase();
        essence.is_empty()
            || essence.strip_prefix("image/").is_some_and(|name| TYPES.contains(&name))
    };
    let applies = |&source: &ElementId| {
        dom.local_name(source) == "source"
            && dom.attribute(source, "type").is_none_or(is_supported)
            && dom.attribute(source, "media").is_none_or(|media| device.matches_media(media))
    };
    let mut sources = dom.children(picture).take_while(|&child| child != img).filter(applies);
    sources
        .find_map(|source| Some(Chosen { source: Some(source), ..from_set(dom, source, device)? }))
}

/// The candidate of least density that is enough for the device, or else the densest.
fn from_set<'a>(dom: &'a Dom, element: ElementId, device: &Device) -> Option<Chosen<'a>> {
    let set = srcset::candidates(dom.attribute(element, "srcset").unwrap_or_default());
    let has_widths = set.iter().any(|(_, descriptor)| matches!(descriptor, Descriptor::Width(_)));
    let slot = has_widths
        .then(|| srcset::source_size(dom.attribute(element, "sizes").unwrap_or_default(), device));
    let src = dom.attribute(element, "src").filter(|src| {
        dom.local_name(element) == "img" && !has_widths && !src.trim_ascii().is_empty()
    });
    let all = set.into_iter().chain(src.map(|src| (src, Descriptor::Density(1.0))));
    let all = all.map(|(url, descriptor)| {
        let density = match descriptor {
            Descriptor::Density(density) => density,
            Descriptor::Width(width) => width / slot.unwrap_or(width),
        };
        Chosen { url, density, source: None }
    });
    let rank = |chosen: &Chosen| match chosen.density < device.pixel_ratio() {
        true => (true, -chosen.density),
        false => (false, chosen.density),
    };
    all.reduce(|best, next| if rank(&next) < rank(&best) { next } else { best })
}
