//! Opens font files. Text needs only a small part of a font, so the system's are mapped, not read.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use memmap2::Mmap;
use swivel_layout::fonts::FontFile;

/// Where only package managers write.
const SYSTEM_FOLDERS: [&str; 2] = ["/usr/share/fonts", "/System/Library/Fonts"];

pub(super) fn open(path: PathBuf) -> FontFile {
    FontFile::new(move || match map(&path) {
        Some(mapped) => Ok(Content::Mapped(mapped)),
        None => read(&path).map(Content::Read),
    })
}

pub(super) fn read(path: &Path) -> Result<Vec<u8>, String> {
    fs::read(path).map_err(|error| error.to_string())
}

enum Content {
    Mapped(Mmap),
    Read(Vec<u8>),
}

impl AsRef<[u8]> for Content {
    fn as_ref(&self) -> &[u8] {
        match self {
            Self::Mapped(bytes) => bytes,
            Self::Read(bytes) => bytes,
        }
    }
}

/// `None` for any file but the system's, since its owner may overwrite it at any time.
#[allow(unsafe_code)]
fn map(path: &Path) -> Option<Mmap> {
    SYSTEM_FOLDERS.iter().find(|folder| path.starts_with(folder))?;
    let file = File::open(path).ok()?;
    // SAFETY: The file must not change while it is mapped. Package managers replace a file by
    // renaming another over it, which leaves the mapped one as it is. Shared libraries rest on the
    // same promise.
    unsafe { Mmap::map(&file) }.ok()
}

#[cfg(all(test, feature = "fonts"))]
mod tests {
    use super::{map, read};
    use crate::fonts::{folders, index::Index};

    #[test]
    fn only_the_systems_fonts_are_mapped() {
        let own = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&own, dejavu::sans_mono::regular()).unwrap();
        assert!(map(own.path()).is_none());

        let installed = Index::cached(&folders::installed(), folders::index_file().as_deref());
        if let Some((path, mapped)) =
            installed.files.iter().find_map(|(it, _)| Some((it, map(it)?)))
        {
            assert!(mapped[..] == read(path).unwrap());
        }
    }
}
