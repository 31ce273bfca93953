//! The pseudo-elements other than `::before` and `::after`.

use swivel_style::{Pseudo, Registry, State, Target};

use crate::host::Page;

/// The font size of a pseudo-element and whether it is scaled, if it has a style.
fn observe(page: &mut Page, id: &str, pseudo: Pseudo) -> Option<(f64, bool)> {
    page.restyle();
    let style = page.engine.style(Target::new(page.element(id), Some(pseudo)))?;
    Some((style.font().size(), style.transforms().scale().is_some()))
}

#[test]
fn each_exists_only_on_its_kind_of_element() {
    let css = "body { font-size: 5px } input { font-size: inherit }
        ::marker, ::placeholder, ::backdrop { font-size: 2em; scale: 2 }";
    let mut page =
        Page::new(css, "<li id='li'/><input id='input' placeholder='a'/><dialog id='t'/>");
    assert_eq!(observe(&mut page, "li", Pseudo::Marker), Some((10.0, false)));
    assert_eq!(observe(&mut page, "input", Pseudo::Placeholder), Some((10.0, true)));
    for pseudo in [Pseudo::Marker, Pseudo::Placeholder, Pseudo::Backdrop] {
        assert_eq!(observe(&mut page, "t", pseudo), None);
    }
    page.toggle_state(page.element("t"), State::MODAL);
    assert_eq!(observe(&mut page, "t", Pseudo::Backdrop), Some((10.0, true)));
    page.set("li", "style", "display: block");
    assert_eq!(observe(&mut page, "li", Pseudo::Marker), None);
}

#[test]
fn a_host_names_its_own() {
    let mut registry = Registry::new();
    let [thumb, letter] =
        ["-x-thumb", "first-letter"].map(|name| registry.add_pseudo_element(name));
    assert_eq!(registry.pseudo_element("-X-Thumb"), Some(thumb));
    assert!(registry.supports_condition("selector(::-x-thumb)"));
    let mut page = Page::with_registry(registry, "div::-x-thumb { scale: 2 }", "<div id='t'/>");
    assert_eq!(observe(&mut page, "t", thumb), Some((16.0, true)));
    assert_eq!(observe(&mut page, "t", letter), None);
}

#[test]
fn a_pseudo_element_of_one_kind_of_element_is_styled_only_there() {
    let mut registry = Registry::new();
    let [thumb, handle] =
        ["thumb", "handle"].map(|name| registry.add_pseudo_element_of("input", name));
    registry.add_pseudo_element_of("p", "handle");
    let css = "::thumb, ::handle { order: 1 }";
    let mut page = Page::with_registry(registry, css, "<input id='i'/><p id='p'/>");
    page.restyle();
    let is_styled =
        |id, pseudo| page.engine.style(Target::new(page.element(id), Some(pseudo))).is_some();
    assert_eq!([is_styled("i", thumb), is_styled("p", thumb)], [true, false]);
    assert_eq!([is_styled("i", handle), is_styled("p", handle)], [true, true]);
}
