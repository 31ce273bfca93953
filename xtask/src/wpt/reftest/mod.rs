//! Reftests: a page must look like its reference, or unlike it.

mod agreement;
mod blank;
mod fuzzy;
mod pictures;

use anyhow::{Context, Result, ensure};

use super::Engine;
use super::outcome::{Outcome, Status};
use super::page::{Location, Page};
pub(super) use agreement::Agreement;
pub(super) use blank::BlankTests;
use fuzzy::{Difference, Fuzzy};
pub(super) use pictures::{Evidence, Exhibit, write_page};

/// The viewport's pixels, all opaque.
pub(super) type Picture = tiny_skia::Pixmap;

struct Reference {
    location: Location,
    must_match: bool,
    fuzzy: Fuzzy,
}

fn references(page: &Page) -> Result<Vec<Reference>> {
    let matches = page.links("match").map(|location| (location, true));
    let mismatches = page.links("mismatch").map(|location| (location, false));
    let reference = |(location, must_match)| {
        Ok(Reference { fuzzy: fuzzy_for(page, &location)?, location, must_match })
    };
    matches.chain(mismatches).map(reference).collect()
}

/// An allowance that names the reference (`ref.html:0-1;0-9`) comes before a general one.
fn fuzzy_for(page: &Page, reference: &Location) -> Result<Fuzzy> {
    let specific = page.metas("fuzzy").find_map(|content| {
        let (url, ranges) = content.rsplit_once(':')?;
        (page.location.join(url).path == reference.path).then_some(ranges)
    });
    let general = page.metas("fuzzy").find(|content| !content.contains(':'));
    specific.or(general).map_or(Ok(Fuzzy::EXACT), |text| {
        let fuzzy = text.parse::<Fuzzy>();
        fuzzy.with_context(|| format!("bad fuzzy metadata {text:?}"))
    })
}

/// As in WPT, one of the `match` references must match, and none of the `mismatch` ones.
pub(super) fn run(engine: &dyn Engine, page: &Page, evidence: &Evidence) -> Result<Outcome> {
    evidence.clear()?;
    let references = references(page)?;
    let picture = engine.draw(&page.location)?;
    let (mut has_matched, mut failure) = (false, None);
    for Reference { location, must_match, fuzzy } in references {
        let path = &location.path;
        let other = engine.draw(&location).with_context(|| format!("cannot draw {path}"))?;
        let size = |picture: &Picture| (picture.width(), picture.height());
        ensure!(size(&picture) == size(&other), "the pictures' sizes differ");
        let difference = Difference::between(&picture, &other);
        match (must_match, fuzzy.allows(difference)) {
            (true, true) => has_matched = true,
            (true, false) => failure = Some((format!("against {path}, {difference}"), other)),
            (false, true) => {
                (has_matched, failure) = (false, Some((format!("looks like {path}"), other)));
                break;
            }
            (false, false) => {}
        }
    }
    let outcome = match failure.filter(|_| !has_matched) {
        Some((why, other)) => {
            evidence.save(&picture, &other)?;
            Outcome::new(Status::Fail, why)
        }
        None => Outcome::PASS,
    };
    Ok(Outcome { is_blank: blank::is_blank(&picture), ..outcome })
}
