//! Where systems keep fonts.

use std::env;
use std::path::{Path, PathBuf};

/// A variable's value, if that is an absolute path.
fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute())
}

fn in_home(path: &str) -> Option<PathBuf> {
    Some(env::home_dir()?.join(path))
}

fn data_home() -> Option<PathBuf> {
    variable("XDG_DATA_HOME").or_else(|| in_home(".local/share"))
}

/// The folders of installed fonts. They need not exist.
pub(super) fn installed() -> Vec<PathBuf> {
    let folders = if cfg!(windows) {
        vec![
            variable("SYSTEMROOT").map(|root| root.join("Fonts")),
            variable("LOCALAPPDATA").map(|data| data.join(r"Microsoft\Windows\Fonts")),
        ]
    } else if cfg!(target_os = "macos") {
        let shared = ["/System/Library/Fonts", "/Library/Fonts"].map(|path| Some(path.into()));
        [&shared[..], &[in_home("Library/Fonts")]].concat()
    } else {
        let config = variable("FONTCONFIG_FILE").unwrap_or_else(|| "/etc/fonts/fonts.conf".into());
        configured(&config).unwrap_or_else(|| {
            let shared = ["/usr/share/fonts", "/usr/local/share/fonts"].map(|it| Some(it.into()));
            [&shared[..], &[data_home().map(|data| data.join("fonts")), in_home(".fonts")]].concat()
        })
    };
    folders.into_iter().flatten().collect()
}

/// The `dir` elements of a fontconfig file, if it has any.
///
/// <https://www.freedesktop.org/software/fontconfig/fontconfig-user.html>
fn configured(file: &Path) -> Option<Vec<Option<PathBuf>>> {
    let text = std::fs::read_to_string(file).ok()?;
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let config = roxmltree::Document::parse_with_options(&text, options).ok()?;
    let entries = config.root_element().children().filter(|node| node.has_tag_name("dir"));
    let folders = entries.map(|entry| match (entry.attribute("prefix"), entry.text()?.trim()) {
        (Some("xdg"), path) => Some(data_home()?.join(path)),
        (_, path) => {
            path.strip_prefix("~/").map_or_else(|| Some(file.parent()?.join(path)), in_home)
        }
    });
    Some(folders.collect::<Vec<_>>()).filter(|folders| !folders.is_empty())
}

/// Where the index of installed fonts is kept.
pub(super) fn index_file() -> Option<PathBuf> {
    let cache = variable("XDG_CACHE_HOME").or_else(|| match () {
        () if cfg!(windows) => variable("LOCALAPPDATA"),
        () if cfg!(target_os = "macos") => in_home("Library/Caches"),
        () => in_home(".cache"),
    });
    Some(cache?.join("swivel").join("font-index"))
}
