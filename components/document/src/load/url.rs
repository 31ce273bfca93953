//! Turns the URLs of sheets into local files. Nothing here opens a connection.

use std::path::{Component, Path, PathBuf};

use data_url::DataUrl;
use percent_encoding::percent_decode_str;

use super::read;
use crate::{Error, ErrorKind};

/// No system opens a longer path, and every URL would repeat that of a `base`.
const PATH_BYTES: usize = 32 * 1024;

/// What a URL leads to, and what further URLs are resolved against.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Location {
    /// A name in a folder. The name is empty for the folder itself.
    Local { folder: PathBuf, name: PathBuf },
    /// A whole `data:` URL.
    Data(String),
    /// Nowhere that we can go, and why.
    Unreachable(&'static str),
}

const NOT_LOCAL: Location = Location::Unreachable("only local files are loaded");
const NO_ROOT: Location =
    Location::Unreachable("it or its base starts with /, which needs a root folder (--root)");
const BAD_ESCAPE: Location = Location::Unreachable("its percent-escapes do not spell a file name");
const TOO_LONG: Location = Location::Unreachable("its path is too long");
pub(crate) const NO_BASE: Location =
    Location::Unreachable("there is no file that it could be relative to");

impl Location {
    pub(crate) fn of_file(path: &Path) -> Self {
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        Self::Local { folder, name: path.file_name().unwrap_or_default().into() }
    }

    pub(crate) fn path(&self) -> Option<PathBuf> {
        match self {
            Self::Local { folder, name } => Some(folder.join(name)),
            Self::Data(_) | Self::Unreachable(_) => None,
        }
    }
}

/// Where a document may load from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Site {
    /// The folder that `/` stands for and that nothing may leave, with its links resolved.
    root: Option<PathBuf>,
}

impl Site {
    pub(crate) fn new(root: Option<&Path>) -> Result<Self, Error> {
        let canonical = |root: &Path| match root.canonicalize() {
            Ok(folder) if folder.is_dir() => Ok(folder),
            Ok(_) => {
                Err(Error::new(ErrorKind::Io, "the root must be a folder").in_file(Some(root)))
            }
            Err(error) => Err(Error::from(error).in_file(Some(root))),
        };
        Ok(Self { root: root.map(canonical).transpose()? })
    }

    /// Resolves a URL as the URL Standard does for `file:` bases.
    pub(crate) fn resolve(&self, url: &str, base: &Location) -> Location {
        let url = url.trim_matches(|c| c <= ' ').replace(['\t', '\n', '\r'], "");
        let reference = url.split(['?', '#']).next().unwrap_or_default().replace('\\', "/");
        match split_scheme(&reference) {
            Some((scheme, _)) if scheme.eq_ignore_ascii_case("data") => Location::Data(url),
            Some((scheme, rest)) if scheme.eq_ignore_ascii_case("file") => file_url(rest),
            Some(_) => NOT_LOCAL,
            None if reference.starts_with("//") || *base == NOT_LOCAL => NOT_LOCAL,
            None if reference.starts_with('/') => match &self.root {
                Some(root) => descend(root.clone(), &reference, Some(root)),
                None => NO_ROOT,
            },
            None => match base {
                Location::Local { folder, .. } if !reference.is_empty() => {
                    descend(folder.clone(), &reference, None)
                }
                Location::Data(_) => NO_BASE,
                _ => base.clone(),
            },
        }
    }

    pub(crate) fn read(&self, location: &Location) -> Result<Vec<u8>, Error> {
        match location {
            Location::Local { folder, name } => {
                self.read_inside(&Path::new(".").join(folder).join(name))
            }
            Location::Data(url) => {
                let body = DataUrl::process(url).ok().and_then(|url| url.decode_to_vec().ok());
                body.map(|(bytes, _)| bytes).ok_or_else(|| refusal("the data URL is malformed"))
            }
            Location::Unreachable(why) => Err(refusal(why)),
        }
    }

    /// Reads a file that the user named. It may lie anywhere, but one that is named as a part of
    /// the site, as by `site/*.html`, must not be a link that leads out of it.
    pub(crate) fn read_named(&self, path: &Path) -> Result<Vec<u8>, Error> {
        let read = || {
            let Some(root) = &self.root else { return read::file(path) };
            let absolute = std::path::absolute(path)?;
            let steps = absolute.ancestors().take_while(|step| step.file_name().is_some());
            let mut folders = steps.filter_map(|step| step.parent()?.canonicalize().ok());
            if folders.any(|folder| folder == *root) {
                self.read_inside(path)
            } else {
                read::file(path)
            }
        };
        read().map_err(|error| error.in_file(Some(path)))
    }

    fn read_inside(&self, path: &Path) -> Result<Vec<u8>, Error> {
        // Resolving links first keeps one inside the root from leading out of it.
        let path = path.canonicalize()?;
        if self.root.as_ref().is_some_and(|root| !path.starts_with(root)) {
            return Err(refusal("it lies outside the root folder"));
        }
        read::file(&path)
    }
}

fn refusal(why: &str) -> Error {
    Error::new(ErrorKind::Io, why)
}

fn split_scheme(url: &str) -> Option<(&str, &str)> {
    url.split_once(':').filter(|(scheme, _)| {
        scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.'))
    })
}

/// A `file:` URL is local when it names no host, or `localhost`.
fn file_url(rest: &str) -> Location {
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_once('/').unwrap_or((rest, "")),
        None => ("", rest),
    };
    if !host.is_empty() && !host.eq_ignore_ascii_case("localhost") {
        return NOT_LOCAL;
    }
    match path.split_once(":/").filter(|(drive, _)| cfg!(windows) && drive.len() == 1) {
        Some((drive, path)) => descend(format!("{drive}:/").into(), path, None),
        None => descend("/".into(), path, None),
    }
}

/// Follows a URL path from a folder. `..` stops at `floor`, as it stops at the top of a site.
fn descend(mut folder: PathBuf, path: &str, floor: Option<&Path>) -> Location {
    let mut name = PathBuf::new();
    for segment in path.split('/') {
        if !name.as_os_str().is_empty() {
            folder.push(std::mem::take(&mut name));
        }
        match percent_decode_str(segment).decode_utf8().as_deref() {
            Ok("" | ".") => {}
            Ok("..") if floor == Some(&folder) => {}
            Ok("..") => match folder.components().next_back() {
                Some(Component::Normal(_)) => drop(folder.pop()),
                _ => folder.push(".."),
            },
            Ok(segment) if Path::new(segment).file_name().is_some_and(|name| name == segment) => {
                name = segment.into()
            }
            _ => return BAD_ESCAPE,
        }
    }
    if folder.as_os_str().len() + name.as_os_str().len() > PATH_BYTES {
        return TOO_LONG;
    }
    Location::Local { folder, name }
}
