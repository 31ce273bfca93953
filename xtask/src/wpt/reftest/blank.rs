//! A painter that draws nothing passes every `match` test. So a blank pair of pictures passes only
//! if the test is recorded as blank in Chromium.

use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::Picture;
use crate::wpt::outcome::{Status, TestResult};

const HEADER: &str = "# The reftests of which Chromium draws nothing. Any other fails if it is blank.\n\
                      # `cargo xtask wpt --chromium --update` rewrites this file.\n";

pub(super) fn is_blank(picture: &Picture) -> bool {
    let white = vec![u8::MAX; picture.width() as usize * tiny_skia::BYTES_PER_PIXEL];
    picture.data().chunks(white.len()).all(|row| row == white)
}

pub(in crate::wpt) struct BlankTests {
    file: PathBuf,
    tests: BTreeSet<String>,
}

impl BlankTests {
    pub(in crate::wpt) fn load(file: PathBuf) -> Result<Self> {
        let text = match fs::read_to_string(&file) {
            Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
            text => text.with_context(|| format!("cannot read {}", file.display()))?,
        };
        let tests = text.lines().filter(|line| !line.starts_with('#')).map(String::from).collect();
        Ok(Self { file, tests })
    }

    /// Turns a pass that rests on two blank pictures into a failure, unless it is recorded.
    pub(in crate::wpt) fn judge(&self, TestResult { test, outcome, .. }: &mut TestResult) {
        if outcome.is_blank && outcome.status == Status::Pass && !self.tests.contains(test) {
            outcome.status = Status::Fail;
            outcome.message =
                Some("the picture is blank, and Chromium's is not known to be".into());
        }
    }

    /// Takes Chromium's results as the record for the tests that ran.
    pub(in crate::wpt) fn record(mut self, results: &[TestResult]) -> Result<()> {
        for TestResult { test, outcome, .. } in results {
            match outcome.is_blank {
                true => self.tests.insert(test.clone()),
                false => self.tests.remove(test),
            };
        }
        let text = self.tests.iter().fold(HEADER.to_owned(), |text, test| text + test + "\n");
        fs::write(&self.file, text).with_context(|| format!("cannot write {}", self.file.display()))
    }
}
