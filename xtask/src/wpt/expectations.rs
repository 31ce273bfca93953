//! The results that are known not to be passes, each with its reason.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{ErrorKind, Write};
use std::path::Path;
use std::{fmt, fs, iter};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use super::outcome::{Status, TestResult};

const HEADER: &str = "# Whatever is not listed here must pass. `cargo xtask wpt --update` rewrites this file\n\
                      # and keeps the reasons.\n\n";

/// Starts the reason of a new entry, until someone has looked into it.
const UNEXPLAINED: &str = "UNEXPLAINED";

/// A file, or one of its subtests.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Subject {
    test: String,
    subtest: Option<String>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Expected {
    status: Status,
    reason: String,
}

#[derive(Default)]
pub(super) struct Expectations(BTreeMap<Subject, Expected>);

/// A result that differs from its expectation.
pub(super) struct Surprise<'a> {
    subject: Subject,
    expected: Option<Status>,
    /// `None` for a subtest that is listed and was not reported.
    actual: Option<Status>,
    message: Option<&'a str>,
}

/// The file's form, in which subjects that share a reason stand together.
#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    expect: Vec<Group>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Group {
    status: Status,
    reason: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    files: Vec<String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    subtests: BTreeMap<String, Vec<String>>,
}

impl Expectations {
    /// A file that does not exist expects everything to pass.
    pub(super) fn load(path: &Path) -> Result<Self> {
        let text = match fs::read_to_string(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Self::default()),
            text => text,
        };
        let parse = || Self::parse(&text?);
        parse().with_context(|| format!("cannot read {}", path.display()))
    }

    fn parse(text: &str) -> Result<Self> {
        let mut entries = BTreeMap::new();
        for group in toml::from_str::<Stored>(text)?.expect {
            let Group { status, reason, .. } = group;
            let files = group.files.into_iter().map(|test| (test, None));
            let subtests = group
                .subtests
                .into_iter()
                .flat_map(|(test, names)| iter::repeat(test).zip(names.into_iter().map(Some)));
            for (test, subtest) in files.chain(subtests) {
                ensure!(!reason.trim().is_empty(), "{test} has no reason");
                ensure!(!status.is_success(), "{test} is listed as {status}");
                let reason = reason.clone();
                entries.insert(Subject { test, subtest }, Expected { status, reason });
            }
        }
        Ok(Self(entries))
    }

    pub(super) fn save(&self, path: &Path) -> Result<()> {
        let mut groups = BTreeMap::new();
        for (Subject { test, subtest }, expected) in self.0.clone() {
            let group = groups.entry(expected.clone()).or_insert_with(|| Group {
                status: expected.status,
                reason: expected.reason,
                files: Vec::new(),
                subtests: BTreeMap::new(),
            });
            match subtest {
                Some(name) => group.subtests.entry(test).or_default().push(name),
                None => group.files.push(test),
            }
        }
        let expect = groups.into_values().collect();
        let text = format!("{HEADER}{}", toml::to_string_pretty(&Stored { expect })?);
        replace_file(path, &text).with_context(|| format!("cannot write {}", path.display()))
    }

    /// Drops the entries of every file that is not in the sorted `tests`, and names those files.
    pub(super) fn remove_all_but(&mut self, tests: &[String]) -> BTreeSet<String> {
        let is_orphan = |it: &Subject, _: &mut _| tests.binary_search(&it.test).is_err();
        let orphans = self.0.extract_if(.., is_orphan);
        orphans.map(|(subject, _)| subject.test).collect()
    }

    pub(super) fn surprises<'a>(&self, results: &'a [TestResult]) -> Vec<Surprise<'a>> {
        results.iter().flat_map(|it| self.compare(it)).collect()
    }

    fn compare<'a>(&self, TestResult { test, outcome, .. }: &'a TestResult) -> Vec<Surprise<'a>> {
        let subject = |subtest| Subject { test: test.clone(), subtest };
        let listed = self.0.range(subject(None)..);
        let mut listed: BTreeMap<_, _> = listed.take_while(|(it, _)| it.test == *test).collect();
        let subtests = outcome.subtests.iter();
        let subtests = subtests.map(|it| (Some(it.name.clone()), it.status, &it.message));
        let mut surprises = Vec::new();
        for (name, status, message) in
            iter::once((None, outcome.status, &outcome.message)).chain(subtests)
        {
            let subject = subject(name);
            listed.remove(&subject);
            let expected = self.0.get(&subject).map(|expected| expected.status);
            if expected.map_or(!status.is_success(), |expected| expected != status) {
                surprises.push(Surprise {
                    subject,
                    expected,
                    actual: Some(status),
                    message: message.as_deref(),
                });
            }
        }
        surprises.extend(listed.into_iter().map(|(subject, expected)| Surprise {
            subject: subject.clone(),
            expected: Some(expected.status),
            actual: None,
            message: None,
        }));
        surprises
    }

    /// Makes every result an expected one. Entries that were right keep their reasons.
    pub(super) fn update(&mut self, results: &[TestResult]) {
        for surprise in self.surprises(results) {
            let Some(status) = surprise.actual.filter(|status| !status.is_success()) else {
                self.0.remove(&surprise.subject);
                continue;
            };
            let message = surprise.message.unwrap_or_default();
            let reason = match status {
                Status::Skip => message.to_owned(),
                _ => format!("{UNEXPLAINED}: {message}"),
            };
            self.0.insert(surprise.subject, Expected { status, reason });
        }
    }
}

/// No run can produce the reasons again, so a failure halfway must not lose them.
fn replace_file(path: &Path, text: &str) -> Result<()> {
    fs::create_dir_all(path.parent().context("it has no folder")?)?;
    let draft = path.with_extension("new");
    fs::File::create(&draft)?.write_all(text.as_bytes())?;
    Ok(fs::rename(draft, path)?)
}

impl fmt::Display for Surprise<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.actual {
            Some(actual) => write!(out, "{actual}")?,
            None => write!(out, "MISSING")?,
        }
        if let Some(expected) = self.expected {
            write!(out, " (expected {expected})")?;
        }
        write!(out, " {}", printable(&self.subject.test))?;
        for detail in [self.subject.subtest.as_deref(), self.message] {
            detail.map_or(Ok(()), |text| write!(out, "\n    {}", printable(text)))?;
        }
        Ok(())
    }
}

/// Tests choose their names and messages, and these go to a terminal.
pub(super) fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}
