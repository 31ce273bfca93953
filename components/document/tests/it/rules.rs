//! The rules of a document's sheets, and `@supports`.

use swivel_document::values::Property;
use swivel_style::RuleError;

use crate::support::{by_id, html, resolved};

#[test]
fn rules_can_be_listed_inserted_and_deleted() {
    let mut document = html("<style id=s>p { scale: 2 } %{}</style><p id=p>");
    let [style, p] = ["s", "p"].map(|id| by_id(&document, id));
    assert!(document.rules(style).unwrap().iter().eq(["p { scale: 2 }"]));
    document.insert_rule(style, 1, "p { scale: 3; rotate: x }").unwrap();
    assert_eq!(resolved(&mut document, p, Property::Scale), "3");
    document.delete_rule(style, 1).unwrap();
    assert_eq!(resolved(&mut document, p, Property::Scale), "2");
    assert_eq!(
        document.warnings().iter().filter(|it| it.to_string().contains("rotate")).count(),
        1
    );

    assert_eq!(document.delete_rule(style, 1), Err(RuleError::IndexSize));
    assert_eq!(document.insert_rule(p, 0, "p {}"), Err(RuleError::InvalidState));
    document.delete_rule(style, 0).unwrap();
    document.set_text_content(style, "p { scale: 4 }");
    assert_eq!(resolved(&mut document, p, Property::Scale), "4");
}

#[test]
fn an_edit_in_a_shadow_tree_leaves_other_instances_alone() {
    let component =
        "<div><template shadowrootmode=open><style>:host { scale: 2 }</style></template></div>";
    let mut document = html(&component.repeat(2).replacen("<div>", "<div id=a>", 1).replacen(
        "<div>",
        "<div id=b>",
        1,
    ));
    let [a, b] = ["a", "b"].map(|id| by_id(&document, id));
    let style = document.dom().descendants(document.dom().shadow_root(a).unwrap()).next().unwrap();
    document.insert_rule(style, 1, ":host { scale: 3 }").unwrap();
    assert_eq!([a, b].map(|host| resolved(&mut document, host, Property::Scale)), ["3", "2"]);
}

/// The answers are Chromium's.
#[test]
fn supports_answers_from_the_real_parsers() {
    let document = html("");
    for (condition, holds) in [
        ("color: 1px 2px", false),
        ("color: rgb(from red r g b)", true),
        ("background: -moz-element(#a)", false),
        ("background: paint(a)", true),
        ("box-shadow: 1px", false),
        ("border-radius: var(--r)", true),
        ("cursor: pointer", true),
        ("cursor: 1px", false),
    ] {
        assert_eq!(document.registry().supports_condition(condition), holds, "{condition}");
    }
}
