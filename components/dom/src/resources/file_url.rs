//! Between `file:` URLs and paths.

use std::path::{Component, Path, PathBuf};

use url::Url;

use crate::{Error, ErrorKind};

/// The URL of a file, which need not exist.
pub(super) fn from_path(path: &Path) -> Option<Url> {
    let path = std::path::absolute(path).ok()?;
    // After a symbolic link, `..` leads elsewhere in a path than in a URL.
    let climb = path.ancestors().find(|start| start.ends_with(Component::ParentDir));
    let path = match climb {
        Some(climb) => without_links(climb).join(path.strip_prefix(climb).ok()?),
        None => path,
    };
    Url::parse(Url::from_file_path(path).ok()?.as_str()).ok()
}

pub(super) fn to_path(url: &Url) -> Result<PathBuf, Error> {
    let remote = || Error::new(ErrorKind::Remote, "only local files are loaded");
    if url.scheme() != "file" || url.has_host() {
        return Err(remote());
    }
    // Decoded, these would add a step to the path that the URL does not have.
    let separators: &[_] = if cfg!(windows) { &["%2f", "%5c"] } else { &["%2f"] };
    let escaped = url.path().to_ascii_lowercase();
    if separators.iter().any(|separator| escaped.contains(separator)) {
        return Err(Error::new(ErrorKind::Io, "its percent-escapes do not spell a file name"));
    }
    url.to_file_path().map_err(|()| remote())
}

/// An absolute path with the symbolic links resolved in as much of it as exists.
pub(super) fn without_links(path: &Path) -> PathBuf {
    let resolve = |start: &Path| {
        let mut resolved = start.canonicalize().ok()?;
        resolved.extend(path.strip_prefix(start).ok()?);
        Some(resolved)
    };
    path.ancestors().find_map(resolve).unwrap_or_else(|| path.to_owned())
}
