//! The faces in some folders, kept in a file so that a run need not read every font.
//!
//! The file is good for as long as the same folders are asked for, and none of them or of the folders
//! below has been modified. Adding, removing or renaming a font modifies its folder. A file that is
//! stale or damaged is made anew, and one that cannot be written is done without.

use std::collections::HashSet;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use swivel_layout::fonts::FaceInfo;

const HEADER: &str = concat!("swivel font index ", env!("CARGO_PKG_VERSION"));
const FOOTER: &str = "end";
const EXTENSIONS: [&str; 6] = ["ttf", "otf", "ttc", "otc", "woff", "woff2"];

#[derive(Debug, Default, PartialEq)]
pub(super) struct Index {
    /// Every folder that was searched, with its [`stamp`].
    folders: Vec<(PathBuf, u128)>,
    pub(super) files: Vec<(PathBuf, Vec<FaceInfo>)>,
    /// Why some files are no fonts. These are not kept.
    pub(super) failures: Vec<String>,
}

/// When a folder was last modified, or 0 if it does not exist.
fn stamp(folder: &Path) -> u128 {
    let modified = fs::metadata(folder).and_then(|metadata| metadata.modified()).ok();
    modified.and_then(|time| time.duration_since(UNIX_EPOCH).ok()).map_or(0, |age| age.as_nanos())
}

fn is_font(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)) && path.is_file()
}

impl Index {
    /// Reads every font in `roots` and below, in the order of their names.
    pub(super) fn scan(roots: &[PathBuf]) -> Self {
        let (mut index, mut seen) = (Self::default(), HashSet::new());
        let mut pending: Vec<_> = roots.iter().rev().cloned().collect();
        while let Some(folder) = pending.pop() {
            index.folders.push((folder.clone(), stamp(&folder)));
            // Links can lead in a circle.
            if !folder.canonicalize().is_ok_and(|real| seen.insert(real)) {
                continue;
            }
            let entries = fs::read_dir(&folder).into_iter().flatten().flatten();
            let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
            paths.sort();
            for path in paths.iter().filter(|path| is_font(path)) {
                match super::files::read(path).and_then(FaceInfo::scan) {
                    Ok(faces) => index.files.push((path.clone(), faces)),
                    Err(why) => index
                        .failures
                        .push(format!("the font {} cannot be used: {why}", path.display())),
                }
            }
            pending.extend(paths.into_iter().rev().filter(|path| path.is_dir()));
        }
        index
    }

    /// Like [`Self::scan`], through the index in `file`.
    pub(super) fn cached(roots: &[PathBuf], file: Option<&Path>) -> Self {
        let header = format!("{HEADER} {roots:?}");
        let stored = file.and_then(|file| Self::parse(&fs::read_to_string(file).ok()?, &header));
        let is_fresh = |index: &Self| index.folders.iter().all(|(path, then)| stamp(path) == *then);
        stored.filter(is_fresh).unwrap_or_else(|| {
            let index = Self::scan(roots);
            if let Some((file, text)) = file.zip(index.print(&header)) {
                _ = replace(file, &text);
            }
            index
        })
    }

    /// `None` if a path cannot be written as one line of text.
    fn print(&self, header: &str) -> Option<String> {
        let line = |path| Path::to_str(path).filter(|path| !path.contains(['\n', '\r']));
        let mut text = format!("{header}\n");
        for (folder, stamp) in &self.folders {
            writeln!(text, "folder {stamp} {}", line(folder)?).ok()?;
        }
        for (file, faces) in &self.files {
            writeln!(text, "file {}", line(file)?).ok()?;
            faces.iter().try_for_each(|face| writeln!(text, "face {face}")).ok()?;
        }
        Some(text + FOOTER)
    }

    fn parse(text: &str, header: &str) -> Option<Self> {
        let mut index = Self::default();
        for line in text.strip_prefix(header)?.strip_prefix('\n')?.strip_suffix(FOOTER)?.lines() {
            match line.split_once(' ')? {
                ("folder", rest) => {
                    let (stamp, path) = rest.split_once(' ')?;
                    index.folders.push((path.into(), stamp.parse().ok()?));
                }
                ("file", path) => index.files.push((path.into(), Vec::new())),
                ("face", face) => index.files.last_mut()?.1.push(FaceInfo::parse(face)?),
                _ => return None,
            }
        }
        Some(index)
    }
}

/// Writes beside `file` and renames, so that another process never reads half an index.
fn replace(file: &Path, text: &str) -> std::io::Result<()> {
    let draft = file.with_extension(std::process::id().to_string());
    file.parent().map_or(Ok(()), fs::create_dir_all)?;
    let written = fs::write(&draft, text).and_then(|()| fs::rename(&draft, file));
    written.inspect_err(|_| _ = fs::remove_file(&draft))
}

#[cfg(all(test, feature = "fonts"))]
mod tests {
    use std::fs;

    use super::Index;

    #[test]
    fn an_index_is_used_until_its_folder_changes_or_it_is_damaged() {
        let home = tempfile::tempdir().unwrap();
        let (roots, file) = ([home.path().join("fonts")], home.path().join("cache/index"));
        let faces = || {
            let files = Index::cached(&roots, Some(&file)).files;
            files.iter().map(|(_, faces)| faces.len()).sum::<usize>()
        };
        assert_eq!(faces(), 0);

        let font = roots[0].join("deep/a.TTF");
        fs::create_dir_all(font.parent().unwrap()).unwrap();
        fs::write(&font, dejavu::sans_mono::regular()).unwrap();
        assert_eq!(faces(), 1);
        assert_eq!(Index::cached(&roots, Some(&file)), Index::scan(&roots));

        // Writing to a file leaves its folder unmodified, so this shows that no font is read.
        fs::write(&font, "no font").unwrap();
        assert_eq!(faces(), 1);

        let text = fs::read_to_string(&file).unwrap();
        fs::write(&file, &text[..text.len() - 10]).unwrap();
        assert_eq!(faces(), 0);
    }
}
