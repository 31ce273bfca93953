//! Reftests: a page must look like its reference, or unlike it.

mod fuzzy;
mod markup;
mod paint;
mod svg;

use anyhow::{Context, Result, ensure};

use super::Engine;
use super::outcome::{Outcome, Status};
use super::page::{Location, Page};
use fuzzy::{Difference, Fuzzy};
pub(super) use svg::draw_svg;

/// The viewport's pixels, all opaque.
pub(super) type Picture = resvg::tiny_skia::Pixmap;

/// What a page does that an engine cannot draw, as the end of the sentence "the test ...".
pub(super) struct Unsupported(pub(super) &'static str);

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
pub(super) fn run(engine: &dyn Engine, page: &Page) -> Result<Outcome> {
    let references = references(page)?;
    let picture = match engine.draw(page.location.clone())? {
        Ok(picture) => picture,
        Err(Unsupported(why)) => return Ok(Outcome::skip(&format!("the test {why}"))),
    };
    let (mut has_matched, mut failure) = (false, None);
    for reference in references {
        let other = match engine.draw(reference.location.clone())? {
            Ok(picture) => picture,
            Err(Unsupported(why)) => return Ok(Outcome::skip(&format!("the reference {why}"))),
        };
        let size = |picture: &Picture| (picture.width(), picture.height());
        ensure!(size(&picture) == size(&other), "the pictures' sizes differ");
        let difference = Difference::between(&picture, &other);
        let path = &reference.location.path;
        match (reference.must_match, reference.fuzzy.allows(difference)) {
            (true, true) => has_matched = true,
            (true, false) => failure = Some(format!("against {path}, {difference}")),
            (false, true) => return Ok(Outcome::new(Status::Fail, format!("looks like {path}"))),
            (false, false) => {}
        }
    }
    let failure = failure.filter(|_| !has_matched);
    Ok(failure.map_or(Outcome::PASS, |why| Outcome::new(Status::Fail, why)))
}
