//! Who won, why, and where it stands.

use swivel_document::explain::Contest;
use swivel_document::style::Fate;
use swivel_document::values::Property;
use swivel_document::{Document, Format, Options};

use super::{explain, texts};
use crate::support::{html, svg};

fn contest(document: Document, property: Property) -> Contest {
    explain(document).properties.swap_remove(property as usize)
}

fn fates(contest: &Contest) -> Vec<(&str, Fate)> {
    let declarations = contest.declarations.iter();
    declarations.map(|each| (each.citation.text.as_str(), each.traced.fate().clone())).collect()
}

#[test]
fn each_criterion_of_the_cascade_is_named() {
    let cases = [
        ("p { scale: 2 !important } #t { scale: 3 }", Fate::LostToImportance, "!important"),
        ("#t { scale: 2 } p { scale: 3 }", Fate::LostToSpecificity, "specific"),
        ("p, #t { scale: 2 } [id] { scale: 3 }", Fate::LostToSpecificity, "specific"),
        ("p { scale: 3 } p { scale: 2 }", Fate::LostToOrder, "last"),
        ("p { scale: 2 } @layer { #t { scale: 3 } }", Fate::LostToLayer, "later @layer"),
        (
            "@layer { p { scale: 2 !important } } p { scale: 3 !important }",
            Fate::LostToLayer,
            "earlier @layer",
        ),
    ];
    for (sheet, fate, word) in cases {
        let contest = contest(html(&format!("<style>{sheet}</style><p id=t>")), Property::Scale);
        let [winner, loser] = &contest.declarations[..] else { panic!("{sheet}: {contest:?}") };
        assert!(winner.citation.text.starts_with("scale: 2"), "{sheet}");
        assert!(winner.reason.contains(word), "{sheet}: {}", winner.reason);
        assert_eq!((winner.traced.fate(), loser.traced.fate()), (&Fate::Won, &fate), "{sheet}");
    }
}

#[test]
fn attributes_rank_above_and_below_rules() {
    let ranking = |style| {
        let content = format!(
            "<style>g {{ transform: scale(3) }}</style><g id='t' transform='scale(4)' {style}/>"
        );
        let contest = contest(svg(&content), Property::Transform);
        fates(&contest).into_iter().map(|(_, fate)| fate).collect::<Vec<_>>()
    };
    assert_eq!(ranking(""), [Fate::Won, Fate::LostToAuthorStyle]);
    let expected = [Fate::Won, Fate::LostToStyleAttribute, Fate::LostToAuthorStyle];
    assert_eq!(ranking("style='transform: scale(2)'"), expected);
}

#[test]
fn revert_layer_hands_over_and_an_invalid_declaration_takes_no_part() {
    let page = "<style>@layer { p { scale: 2 } } p { scale: 3; scale: revert-layer; scale: 1px }</style><p id=t>";
    let contest = contest(html(page), Property::Scale);
    let fates = fates(&contest);
    assert!(matches!(fates[0], ("scale: 1px", Fate::Invalid(_))), "{fates:?}");
    let rest = [
        ("scale: revert-layer", Fate::Reverted),
        ("scale: 3", Fate::Reverted),
        ("scale: 2", Fate::Won),
    ];
    assert_eq!(fates[1..], rest);
}

#[test]
fn variables_are_followed_to_their_declarations() {
    let page = "<style>@property --own { syntax: '*'; inherits: false }</style>
        <div style='--a: var(--b); --b: 2; --own: 5'><div><p id=t style='scale: var(--a) var(--own, 3)'>";
    let contest = contest(html(page), Property::Scale);
    assert_eq!(contest.computed, "2 3");
    let values = contest.variables.iter().map(|each| (&*each.name, each.value.as_deref()));
    assert_eq!(
        values.collect::<Vec<_>>(),
        [("--a", Some("2")), ("--own", None), ("--b", Some("2"))]
    );
    let sources = contest.variables.iter().filter_map(|each| each.citation.as_ref());
    assert_eq!(texts(sources), ["--a: var(--b)", "--b: 2"]);
}

#[test]
fn lines_are_right_inside_a_tag_that_spans_several() {
    let lines = [
        "<svg xmlns='http://www.w3.org/2000/svg'><style",
        ">",
        "g { transform: scale(2) }</style><g class='a>b'><g id='t'",
        "  data-note='style=\"\" transform=\"\"' style='font-family: &quot;é&quot;;",
        "",
        "transform: scale(3)'",
        "  transform = 'scale(4)'/></g></svg>",
    ];
    for format in [Format::Html, Format::Xml] {
        for line_end in ["\n", "\r\n", "\r"] {
            let document = Document::parse(&lines.join(line_end), format, &Options::new()).unwrap();
            let declarations = contest(document, Property::Transform).declarations.into_iter();
            let found: Vec<_> =
                declarations.map(|each| each.citation.location.unwrap().line).collect();
            assert_eq!(found, [6, 3, 7], "{format:?} with {line_end:?}");
        }
    }
}
