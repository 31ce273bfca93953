//! Declarations that elements share, and those that apply only sometimes.

use super::{baked, stays};

#[test]
fn only_the_folded_declarations_leave_a_sheet() {
    baked(r#"<style>rect { --x: 5px; fill: red; transform: translate(var(--x)) !important; /* c */ } .unused { scale: 2 }</style><rect width="9" height="9"/>"#)
        .is(r#"<style>rect { --x: 5px; fill: red; /* c */ } .unused { scale: 2 }</style><rect width="9" height="9" transform="matrix(1 0 0 1 5 0)"/>"#);
}

#[test]
fn nesting_layers_and_namespaces_are_followed() {
    baked(r#"<style>@namespace s url(http://www.w3.org/2000/svg); @layer a { s|g { > rect { SCALE: 2; @supports (scale: 1) { translate: 1px } } } }</style><g><rect width="9" height="9"/></g>"#)
        .is(r#"<style>@namespace s url(http://www.w3.org/2000/svg); @layer a { s|g { > rect { @supports (scale: 1) { } } } }</style><g><rect width="9" height="9" transform="matrix(2 0 0 2 1 0)"/></g>"#);
}

#[test]
fn a_declaration_that_one_element_needs_is_overridden_on_the_others() {
    baked(r#"<style>rect { transform-origin: 10px 10px; transform: scale(2) !important } #b:hover { rotate: 9deg }</style><rect width="9" height="9" style="fill: red"/><rect id="b" x="20" width="9" height="9"/>"#)
        .is_despite(&["rect#b is left alone", "must override"], r#"<style>rect { transform-origin: 10px 10px; transform: scale(2) !important } #b:hover { rotate: 9deg }</style><rect width="9" height="9" style="transform: matrix(2, 0, 0, 2, -10, -10) !important; transform-origin: 0 0 !important; fill: red" transform="matrix(2 0 0 2 -10 -10)"/><rect id="b" x="20" width="9" height="9"/>"#);
}

#[test]
fn an_imported_sheet_is_overridden() {
    baked(r#"<style>@import "data:text/css,rect{scale:2}" layer(a);</style><rect width="9" height="9"/>"#)
        .is_despite(&["must override a declaration in another file"], r#"<style>@import "data:text/css,rect{scale:2}" layer(a);</style><rect width="9" height="9" transform="matrix(2 0 0 2 0 0)" style="scale: none !important;"/>"#);
    stays(
        &["condition"],
        r#"<style>@import "data:text/css,rect{scale:2}" print;</style><rect width="9" height="9"/>"#,
    );
}

#[test]
fn states_and_conditions_hold_the_elements_that_they_can_reach() {
    stays(
        &["rect is left alone"],
        r#"<style>g:not(:hover) rect { scale: 2 }</style><g><rect width="9" height="9"/></g>"#,
    );
    stays(
        &["rect is left alone"],
        r#"<style>rect { scale: 2; @media print { scale: 3 } }</style><rect width="9" height="9"/>"#,
    );
    stays(
        &["rect is left alone"],
        r#"<style media="(min-width: 1px)">rect { scale: 2 }</style><rect width="9" height="9"/>"#,
    );
    baked(r#"<style>:is(#a:focus, #c) { scale: 2 } rect:hover { fill: red; --unused: 1 }</style><rect id="a"/><rect style="scale: 3"/>"#)
        .is_despite(&["rect#a"], r#"<style>:is(#a:focus, #c) { scale: 2 } rect:hover { fill: red; --unused: 1 }</style><rect id="a"/><rect transform="matrix(3 0 0 3 0 0)"/>"#);
}

#[test]
fn so_does_what_they_change_indirectly() {
    stays(
        &["can change"],
        r#"<style>g:hover { --a: scale(2) } rect { --b: var(--a); transform: var(--b, none) }</style><g><rect width="9" height="9"/></g>"#,
    );
    stays(
        &["can change"],
        r#"<style>g:hover { font-size: 30px } rect { translate: 1em }</style><g><rect width="9" height="9"/></g>"#,
    );
    stays(
        &["can change"],
        r#"<style>circle:hover { r: 20px } g { transform-box: fill-box; scale: 2 }</style><g><circle r="9"/></g>"#,
    );
    stays(
        &["g is left alone", "rect is left alone"],
        r#"<style>rect:hover { translate: 5px } g { transform-box: fill-box; scale: 2 }</style><g><rect width="9" height="9"/></g>"#,
    );
}

#[test]
fn inherit_ties_an_element_to_its_parent() {
    baked(r#"<g style="scale: 2"><rect width="9" height="9" style="scale: inherit"/></g>"#)
        .is(r#"<g transform="matrix(2 0 0 2 0 0)"><rect width="9" height="9" transform="matrix(2 0 0 2 0 0)"/></g>"#);
    stays(
        &["`inherit`", "window"],
        r#"<g style="scale: 2"><rect width="9" height="9" style="scale: inherit; translate: 1vw"/></g>"#,
    );
    stays(
        &[":hover", "`inherit`"],
        r#"<style>g:hover { scale: 2 }</style><g><rect width="9" height="9" style="scale: inherit"/></g>"#,
    );
}

#[test]
fn all_would_reset_the_attribute() {
    baked(r#"<path d="M0 0h9v9z" style="all: revert; d: path('M0 0h9v9z'); scale: 2"/>"#)
        .is_despite(&["must override"], r#"<path d="M0 0h9v9z" style="transform: matrix(2, 0, 0, 2, 0, 0) !important; transform-origin: 0 0 !important; transform-box: view-box !important; translate: none !important; rotate: none !important; scale: none !important; all: revert; d: path('M0 0h9v9z');" transform="matrix(2 0 0 2 0 0)"/>"#);
}

#[test]
fn no_selector_comes_to_match_other_elements() {
    baked(r#"<style>rect[transform] { fill: red }</style><rect width="9" height="9" style="scale: 2"/><circle r="5" style="scale: 3"/>"#)
        .is_despite(&["a selector depends"], r#"<style>rect[transform] { fill: red }</style><rect width="9" height="9" style="scale: 2"/><circle r="5" transform="matrix(3 0 0 3 0 0)"/>"#);
    stays(
        &["left the file alone"],
        r#"<style>[style] + rect { fill: red }</style><g style="scale: 2"/><rect width="9" height="9"/>"#,
    );
}
