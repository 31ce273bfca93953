//! The family names that stand for others, as Chromium has them on Linux. All are in lower case.

use swivel_properties::font::{FontFamily, GenericFamily};

/// The family of text that names none, and the first fallback of all other text.
pub(super) const STANDARD: &str = "times new roman";

/// What the system calls `sans`, `serif` and `monospace`: fontconfig's usual choices, then those of
/// macOS and Windows.
pub(super) const SYSTEM_SANS: &[&str] =
    &["dejavu sans", "noto sans", "bitstream vera sans", "segoe ui", "helvetica neue", "arial"];
const SYSTEM_SERIF: &[&str] = &["dejavu serif", "noto serif", "bitstream vera serif", STANDARD];
const SYSTEM_MONOSPACE: &[&str] =
    &["dejavu sans mono", "noto sans mono", "menlo", "consolas", "courier new"];

pub(super) const EMOJI: &[&str] = &["noto color emoji", "apple color emoji", "segoe ui emoji"];

/// Families with the same metrics, each of which may take the place of another.
const METRIC_COMPATIBLE: &[&[&str]] = &[
    &["arial", "liberation sans", "arimo"],
    &[STANDARD, "liberation serif", "tinos"],
    &["courier new", "liberation mono", "cousine"],
    &["calibri", "carlito"],
    &["cambria", "caladea"],
];

/// The families to look for in place of a generic one, best first.
pub(super) fn generic(generic: GenericFamily) -> &'static [&'static str] {
    match generic {
        GenericFamily::Serif => &[STANDARD],
        GenericFamily::SansSerif => &["arial"],
        GenericFamily::Monospace => SYSTEM_MONOSPACE,
        GenericFamily::Cursive => &["comic sans ms"],
        GenericFamily::Fantasy => &["impact"],
        GenericFamily::Math => &["latin modern math"],
        GenericFamily::SystemUi => SYSTEM_SANS,
        _ => &[],
    }
}

/// Whether every browser has a font for a generic family, so that text in the next family is wrong.
pub(super) fn always_exists(generic: GenericFamily) -> bool {
    use GenericFamily::{Monospace, SansSerif, SystemUi};
    matches!(generic, SansSerif | Monospace | SystemUi)
}

/// How a doubt names a family.
pub(super) fn name(family: &FontFamily) -> &str {
    match family {
        FontFamily::Named(name) => name,
        FontFamily::Generic(GenericFamily::SansSerif) => "sans-serif",
        FontFamily::Generic(GenericFamily::Monospace) => "monospace",
        FontFamily::Generic(GenericFamily::SystemUi) => "system-ui",
        FontFamily::Generic(_) => "serif",
    }
}

/// The families to look for if none has this name, best first.
pub(super) fn aliases(name: &str) -> &'static [&'static str] {
    match name {
        "helvetica" => &["arial"],
        "times" | "-webkit-body" | "-webkit-standard" => &[STANDARD],
        "courier" => &["courier new"],
        "sans" => SYSTEM_SANS,
        "serif" => SYSTEM_SERIF,
        "mono" | "monospace" => SYSTEM_MONOSPACE,
        _ => &[],
    }
}

/// The family itself, and then those with the same metrics.
pub(super) fn with_substitutes(name: &str) -> impl Iterator<Item = &str> {
    let class = METRIC_COMPATIBLE.iter().find(|class| class.contains(&name));
    std::iter::once(name).chain(class.into_iter().flat_map(|class| class.iter().copied()))
}
