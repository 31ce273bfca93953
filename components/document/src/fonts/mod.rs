//! Finds the font files that layout may use. Layout itself opens none.

mod files;
mod folders;
mod index;

use std::path::PathBuf;
use std::sync::LazyLock;

use swivel_layout::fonts::{FaceInfo, FontFile, FontLibrary};

use index::Index;

/// A library of the fonts in `folders` and then, if wanted, the installed ones. Nothing is read
/// until text needs it.
pub(crate) fn library(folders: Vec<PathBuf>, has_installed: bool) -> FontLibrary {
    /// Opened files stay open for all documents of the process.
    static INSTALLED: LazyLock<Vec<(FaceInfo, FontFile)>> = LazyLock::new(|| {
        faces(Index::cached(&folders::installed(), folders::index_file().as_deref()))
    });
    if !cfg!(feature = "fonts") {
        return FontLibrary::default();
    }
    FontLibrary::new(move || {
        // Only the user's own folders are worth a warning.
        let mut index = Index::scan(&folders);
        let mut all: Vec<_> = index.failures.drain(..).map(Err).collect();
        all.extend(faces(index).into_iter().map(Ok));
        if has_installed {
            all.extend(INSTALLED.iter().cloned().map(Ok));
        }
        all
    })
}

fn faces(index: Index) -> Vec<(FaceInfo, FontFile)> {
    let faces = index.files.into_iter().flat_map(|(path, faces)| {
        let file = files::open(path);
        faces.into_iter().map(move |face| (face, file.clone()))
    });
    faces.collect()
}
