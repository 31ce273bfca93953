//! `use` of another file. Expected boxes are Chromium's.

use swivel_document::{Document, Error, ErrorKind, Format, Options, Resource, Url};

const SPRITES: &str = "
    <style>.moved { translate: 7px } #outer rect { scale: 3 }</style>
    <symbol id='icon' viewBox='0 0 10 10'><rect x='1' y='2' width='5' height='5'/></symbol>
    <g id='styled'><rect class='moved' width='5' height='5'/></g>
    <g id='outer' font-size='40'><g id='inner'><rect width='1em' height='5'/></g></g>
    <g id='nested'><use href='#inner' x='3'/><use href='#icon' width='20' height='20'/></g>
    <g id='themed'><rect width='5' height='5' style='translate: var(--shift)'/></g>
    <g id='relative'><rect class='page' width='50%' height='10%'/></g>
    <g id='further'><use href='more.svg#dot' y='4'/></g>
    <g id='loop'><rect width='2' height='2'/><use href='sprites.svg#loop' x='10'/></g>";

fn serve(url: &Url) -> Result<Resource, Error> {
    let content = match url.path() {
        "/site/art/sprites.svg" => SPRITES.to_owned(),
        "/site/art/more.svg" => "<circle id='dot' r='6'/>".to_owned(),
        "/site/art/broken.svg" => "<g>".to_owned(),
        // Each file draws the next, and no URL comes twice.
        "/site/endless.svg" => format!("<use id='a' href='?{}x#a'/>", url.query().unwrap_or("")),
        _ => return Err(Error::new(ErrorKind::Io, "no such file")),
    };
    Ok(Resource::new(format!("<svg xmlns='http://www.w3.org/2000/svg'>{content}</svg>")))
}

fn load(href: &str) -> Result<Document, Error> {
    let options = Options::new().loader(serve).url("file:///site/page.html".parse().unwrap());
    let page = format!(
        "<!DOCTYPE html><style>.page {{ scale: 2 }} svg {{ --shift: 20px; font-size: 10px }}</style>
         <svg width=200 height=100><use id=t href='{href}'><set attributeName=x to=30 begin=1s /></use>
         <rect id=inner width=77 height=1 /></svg>"
    );
    Document::parse(&page, Format::Html, &options.without_system_fonts())
}

fn bounds(document: &mut Document) -> [f64; 4] {
    let user = document.dom().element_by_id("t").unwrap();
    let styled = document.styled().unwrap();
    let rect = styled.boxes().fill_box(user, &styled.geometry()).unwrap();
    [rect.min_x(), rect.min_y(), rect.width(), rect.height()]
}

#[test]
fn the_copy_has_its_own_rules_and_inherits_from_the_use_element() {
    for (href, expected) in [
        ("art/sprites.svg#icon", [60.0, 20.0, 50.0, 50.0]),
        ("art/sprites.svg#styled", [7.0, 0.0, 5.0, 5.0]),
        ("art/sprites.svg#inner", [0.0, 0.0, 10.0, 5.0]),
        ("art/sprites.svg#nested", [2.0, 0.0, 11.0, 14.0]),
        ("art/sprites.svg#themed", [20.0, 0.0, 5.0, 5.0]),
        ("art/sprites.svg#relative", [0.0, 0.0, 100.0, 10.0]),
        ("art/sprites.svg#further", [-6.0, -2.0, 12.0, 12.0]),
        ("page.html#inner", [0.0, 0.0, 77.0, 1.0]),
    ] {
        let mut document = load(href).unwrap();
        assert_eq!(bounds(&mut document), expected, "{href}");
        assert_eq!(document.warnings(), [], "{href}");
        assert_eq!(document.dom().elements().count(), 8, "the copy is no part of the page");
    }
}

#[test]
fn the_use_element_can_be_animated_and_pointed_elsewhere() {
    let mut document = load("art/sprites.svg#styled").unwrap();
    document.set_time(2.0);
    assert_eq!(bounds(&mut document), [37.0, 0.0, 5.0, 5.0]);
    for (href, width) in [("art/more.svg#dot", 12.0), ("#inner", 77.0)] {
        document.set_attribute(document.dom().element_by_id("t").unwrap(), "href", href);
        assert_eq!(bounds(&mut document)[2], width, "{href}");
    }
}

#[test]
fn what_cannot_be_drawn_is_a_warning() {
    for (href, reason, width) in [
        ("art/gone.svg#a", "no such file", 0.0),
        ("art/broken.svg#a", "broken.svg", 0.0),
        ("art/sprites.svg#none", "no such SVG element", 0.0),
        ("art/sprites.svg#loop", "refers back to itself", 2.0),
    ] {
        let mut document = load(href).unwrap();
        assert_eq!(bounds(&mut document)[2], width, "{href}");
        assert!(document.warnings()[0].message().contains(reason), "{:?}", document.warnings());
    }
}

#[test]
fn an_endless_chain_of_files_is_refused() {
    assert_eq!(load("endless.svg#a").unwrap_err().kind(), ErrorKind::Limit);
}
