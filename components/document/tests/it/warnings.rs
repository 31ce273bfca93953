//! Warnings come in the order of their causes, whenever they are asked for.

use swivel_document::{Document, Format, Options};

/// A page with this many sheets, each large enough to be checked late, and with a mistake on its line.
fn page(sheets: usize) -> Document {
    let sheet = format!("<style>a {{}} /*{}*/ q {{ scale: x }}</style>\n", " ".repeat(5000));
    let page = format!("{}<p style='scale: y'>", sheet.repeat(sheets));
    Document::parse(&page, Format::Html, &Options::new()).unwrap()
}

#[test]
fn those_of_sheets_come_before_those_of_attributes() {
    for (sheets, asks_early) in [(2, false), (2, true), (300, false)] {
        let mut document = page(sheets);
        if asks_early {
            assert_eq!(document.warnings().len(), sheets);
        }
        let lines: Vec<_> =
            document.styled().unwrap().warnings().iter().map(|it| it.line()).collect();
        assert_eq!(lines, Vec::from_iter((1..=sheets as u32 + 1).map(Some)));
    }
}
