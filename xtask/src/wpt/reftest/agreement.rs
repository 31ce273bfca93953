//! Compares our picture of each test with Chromium's. A reftest alone cannot notice what is left
//! out of both its pictures.

use std::io::{self, Write};

use anyhow::Result;

use super::fuzzy::Difference;
use super::{Evidence, Picture};
use crate::wpt::VIEWPORT;
use crate::wpt::outcome::TestResult;

/// Two pictures agree if at most this percentage of their pixels differ, by however little.
const PERCENT_OF_PIXELS: u32 = 1;
/// A whole run fails unless this percentage of the pictures agree.
const PERCENT_OF_PICTURES: usize = 90;

/// How our picture of a test compares with Chromium's: why the two disagree, if they do.
pub(in crate::wpt) struct Agreement(pub(in crate::wpt) Option<String>);

impl Agreement {
    pub(in crate::wpt) fn between(
        ours: Result<Picture>,
        chromium: Result<Picture>,
        evidence: &Evidence,
    ) -> Result<Self> {
        evidence.clear()?;
        let (ours, chromium) = match (ours, chromium) {
            (Ok(ours), Ok(chromium)) => (ours, chromium),
            (Err(error), _) | (_, Err(error)) => return Ok(Self(Some(format!("{error:#}")))),
        };
        let difference = Difference::between(&ours, &chromium);
        if difference.total_pixels * 100 <= VIEWPORT.0 * VIEWPORT.1 * PERCENT_OF_PIXELS {
            return Ok(Self(None));
        }
        evidence.save(&ours, &chromium)?;
        Ok(Self(Some(difference.to_string())))
    }

    /// How many pictures agree, and how many were compared.
    fn count(results: &[TestResult]) -> (usize, usize) {
        let compared = || results.iter().filter_map(|result| result.agreement.as_ref());
        (compared().filter(|it| it.0.is_none()).count(), compared().count())
    }

    pub(in crate::wpt) fn suffices(results: &[TestResult]) -> bool {
        let (agreeing, compared) = Self::count(results);
        agreeing * 100 >= compared * PERCENT_OF_PICTURES
    }

    pub(in crate::wpt) fn summarize(
        out: &mut impl Write,
        results: &[TestResult],
    ) -> io::Result<()> {
        match Self::count(results) {
            (_, 0) => Ok(()),
            (agreeing, compared) => writeln!(
                out,
                "{agreeing} of {compared} pictures agree with Chromium's within \
                 {PERCENT_OF_PIXELS}% of their pixels; {PERCENT_OF_PICTURES}% must"
            ),
        }
    }
}
