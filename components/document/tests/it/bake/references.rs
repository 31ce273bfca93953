//! Elements that are drawn by way of others: `use` copies, paint servers and clip paths.

use super::{baked, stays};

#[test]
fn the_content_of_a_symbol_is_measured_in_its_viewport() {
    baked(r##"<symbol id="s" viewBox="0 0 20 20"><rect width="20" height="20" style="transform-origin: center; scale: .5"/></symbol><use href="#s" width="40" height="40"/>"##)
        .is(r##"<symbol id="s" viewBox="0 0 20 20"><rect width="20" height="20" transform="matrix(0.5 0 0 0.5 5 5)"/></symbol><use href="#s" width="40" height="40"/>"##);
    // A sprite sheet, whose users are in other files.
    baked(r#"<symbol viewBox="0 0 20 20"><rect style="translate: 50%"/></symbol>"#)
        .is(r#"<symbol viewBox="0 0 20 20"><rect transform="matrix(1 0 0 1 10 0)"/></symbol>"#);
}

#[test]
fn a_copy_inherits_from_its_use_element() {
    baked(r##"<defs><rect id="r" width="9" height="9" style="translate: var(--x, 1px)"/></defs><use href="#r" style="--x: 7px"/>"##)
        .is(r##"<defs><rect id="r" width="9" height="9" transform="matrix(1 0 0 1 7 0)"/></defs><use href="#r" style="--x: 7px"/>"##);
}

#[test]
fn copies_that_differ_stay() {
    stays(
        &["copies"],
        r##"<rect id="r" width="9" height="9" style="translate: 1em"/><use href="#r" font-size="40"/>"##,
    );
    stays(
        &["copies"],
        r##"<symbol id="s"><rect width="9" height="9" style="translate: 50%"/></symbol><use href="#s" width="40"/><use href="#s" width="80"/>"##,
    );
    // A selector does not reach into a copy from outside it.
    stays(
        &["copies"],
        r##"<style>svg rect { scale: 2 }</style><rect id="r" width="9" height="9"/><use href="#r" x="50"/>"##,
    );
}

#[test]
fn a_gradient_keeps_or_blocks_the_transform_of_its_template() {
    baked(r##"<linearGradient id="a" style="transform-origin: .5px .5px; rotate: 90deg"><stop/><stop offset="1" stop-color="red"/></linearGradient><linearGradient id="b" href="#a" gradientTransform="scale(2)" style="transform: none"/><linearGradient id="c" href="#a" style="scale: 1"/><rect width="50" height="50" fill="url(#b)"/><rect x="60" width="50" height="50" fill="url(#c)"/>"##)
        .is(r##"<linearGradient id="a" gradientTransform="matrix(0 1 -1 0 1 0)"><stop/><stop offset="1" stop-color="red"/></linearGradient><linearGradient id="b" href="#a"/><linearGradient id="c" href="#a" gradientTransform="matrix(1 0 0 1 0 0)"/><rect width="50" height="50" fill="url(#b)"/><rect x="60" width="50" height="50" fill="url(#c)"/>"##);
}

#[test]
fn a_pattern_or_clip_path_folds_against_the_viewport() {
    baked(r##"<pattern id="p" width=".5" height=".5" style="translate: 5%"><rect width="9" height="9"/></pattern><rect width="40" height="40" fill="url(#p)"/>"##)
        .is(r##"<pattern id="p" width=".5" height=".5" patternTransform="matrix(1 0 0 1 10 0)"><rect width="9" height="9"/></pattern><rect width="40" height="40" fill="url(#p)"/>"##);
    baked(r##"<clipPath id="c" style="translate: 10%"><rect width="9" height="9"/></clipPath><rect width="40" height="40" clip-path="url(#c)"/>"##)
        .is(r##"<clipPath id="c" transform="matrix(1 0 0 1 20 0)"><rect width="9" height="9"/></clipPath><rect width="40" height="40" clip-path="url(#c)"/>"##);
    stays(&["browsers disagree"], r#"<pattern style="transform-box: fill-box; translate: 25%"/>"#);
    stays(&["browsers disagree"], r#"<clipPath style="transform-box: fill-box; translate: 25%"/>"#);
}

#[test]
fn a_gradient_that_different_boxes_share_stays() {
    baked(r##"<linearGradient id="a" style="transform-box: fill-box; transform-origin: center; scale: 2"><stop/><stop offset="1" stop-color="red"/></linearGradient><rect width="40" height="40" fill="url(#a)"/>"##)
        .is(r##"<linearGradient id="a" gradientTransform="matrix(2 0 0 2 0 0)"><stop/><stop offset="1" stop-color="red"/></linearGradient><rect width="40" height="40" fill="url(#a)"/>"##);
    stays(
        &["linearGradient#a is left alone: it is shared"],
        r##"<style>g { fill: url("#b") }</style><linearGradient id="a" style="transform-box: fill-box; translate: 25%"/><linearGradient id="b" href="#a"/><rect width="40" height="40" fill="url(#a)"/><g><rect width="80" height="40"/></g>"##,
    );
}

#[test]
fn alike_use_elements_share_one_copy_and_others_do_not() {
    let marker = r##"<defs><rect id="r" width="9" height="9" style="translate: 1em"/></defs>"##;
    let uses = r##"<use href="#r" x="1"/><use href="#r" x="2"/>"##;
    baked(&format!("{marker}{uses}")).is(&format!(
        r##"<defs><rect id="r" width="9" height="9" transform="matrix(1 0 0 1 16 0)"/></defs>{uses}"##
    ));
    stays(&["copies"], &format!(r##"{marker}<g font-size="40">{uses}</g><g>{uses}</g>"##));
    stays(
        &["copies"],
        &format!(
            r##"<style>#u {{ font-size: 9px }}</style>{marker}<use id="u" href="#r"/>{uses}"##
        ),
    );
}

#[test]
fn a_box_that_holds_copied_text_is_not_known() {
    stays(
        &["size of text", "size of text"],
        &format!(
            r##"<text id="t" y="9">Hi</text>{}"##,
            r##"<g style="transform-box: fill-box; scale: 2"><use href="#t"/></g>"##.repeat(2)
        ),
    );
}
