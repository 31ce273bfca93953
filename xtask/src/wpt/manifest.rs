//! `manifest.toml`: the pinned upstream commit, and which files are tests.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use walkdir::WalkDir;

const PAGE_EXTENSIONS: [&str; 5] = ["html", "htm", "xht", "xhtml", "svg"];
/// By WPT's naming rules these hold references, helpers or crash tests.
const OTHER_FOLDERS: [&str; 4] = ["reference", "support", "resources", "crashtests"];
const OTHER_NAME_FLAGS: [&str; 3] = ["ref", "notref", "crash"];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Manifest {
    repository: String,
    commit: String,
    upstream: Selection,
    subset: Selection,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Selection {
    /// Files and folders, from the suite's root.
    include: Vec<String>,
    /// Files in those folders that are left out.
    #[serde(default)]
    exclude: Vec<String>,
}

impl Manifest {
    pub(super) fn load(subset: &Path) -> Result<Self> {
        let path = subset.join("manifest.toml");
        let read = || anyhow::Ok(toml::from_str(&fs::read_to_string(&path)?)?);
        read().with_context(|| format!("cannot read {}", path.display()))
    }

    pub(super) fn commit(&self) -> &str {
        &self.commit
    }

    pub(super) fn subset(&self) -> &Selection {
        &self.subset
    }

    /// The upstream selection, once `root` is seen to be a checkout.
    pub(super) fn upstream(&self, root: &Path) -> Result<&Selection> {
        let Self { repository, commit, .. } = self;
        ensure!(
            root.join("resources/testharness.js").is_file(),
            "{} has no resources/testharness.js: --root takes a checkout of {repository}",
            root.display()
        );
        if let Some(head) = checked_out_commit(root).filter(|head| head != commit) {
            eprintln!("warning: the checkout is at {head}, and the expectations are for {commit}");
        }
        Ok(&self.upstream)
    }
}

/// `None` for a tree that came from an archive.
fn checked_out_commit(root: &Path) -> Option<String> {
    let mut git = Command::new("git");
    git.arg("--git-dir").arg(root.join(".git"));
    let output = git.args(["rev-parse", "HEAD"]).output().ok()?;
    let head = String::from_utf8(output.stdout).ok()?;
    output.status.success().then(|| head.trim().to_owned())
}

impl Selection {
    /// The paths of the selected tests under `root`, sorted.
    pub(super) fn tests(&self, root: &Path) -> Result<Vec<String>> {
        let mut tests = BTreeSet::new();
        let included = self.include.iter().map(|path| root.join(path));
        for entry in included.flat_map(WalkDir::new) {
            let entry = entry.context("a part of the selection is missing")?;
            let parts = entry.path().strip_prefix(root)?.iter();
            let parts: Vec<_> = parts.map(|part| part.to_string_lossy()).collect();
            let path = parts.join("/");
            if !entry.file_type().is_dir() && is_test(&path) && !self.exclude.contains(&path) {
                tests.insert(path);
            }
        }
        Ok(tests.into_iter().collect())
    }
}

fn is_test(path: &str) -> bool {
    let (folders, name) = path.rsplit_once('/').unwrap_or(("", path));
    let Some((stem, extension)) = name.rsplit_once('.') else {
        return false;
    };
    // A flag may be numbered, as in `name-ref2.html` and `name-ref-2.html`.
    let mut flags = stem.split(['-', '.']).skip(1);
    let is_other = |flag: &str| OTHER_NAME_FLAGS.contains(&flag.trim_end_matches(char::is_numeric));
    PAGE_EXTENSIONS.contains(&extension)
        && !folders.split('/').any(|it| OTHER_FOLDERS.contains(&it))
        && !flags.any(is_other)
}

#[cfg(test)]
mod tests {
    use super::is_test;

    #[test]
    fn references_helpers_and_crash_tests_are_not_tests() {
        for test in ["a/b.html", "a/b.tentative.svg", "a/x-reftest.xht"] {
            assert!(is_test(test), "{test}");
        }
        let others = "a/b-ref.html a/b-notref-2.html a/b.ref.html a/b-crash.html \
                      a/crashtests/b.html a/reference/b.svg a/b.js a/README";
        for other in others.split(' ') {
            assert!(!is_test(other), "{other}");
        }
    }
}
