//! Shorthands in a declaration block: <https://drafts.csswg.org/cssom/#css-declaration-blocks>.

use swivel_style::DeclarationBlock;

use crate::host::full_registry;

#[test]
fn a_shorthand_reads_back_as_its_longhands() {
    let css = "margin: 1px 2PX; border: 0 solid Red; flex: 2; padding: var(--p); gap: inherit; -webkit-align-self: end";
    let block = DeclarationBlock::parse(css, &full_registry());
    for (name, value) in [
        ("margin-top", Some("1px")),
        ("margin-left", Some("2px")),
        ("border-right-width", Some("0px")),
        ("border-top-color", Some("red")),
        ("flex-basis", Some("0%")),
        ("padding-top", None),
        ("row-gap", Some("inherit")),
        ("align-self", Some("end")),
        ("top", None),
    ] {
        assert_eq!(block.get(name), value, "{name}");
    }
}

#[test]
fn longhands_read_back_as_their_shorthand() {
    let registry = full_registry();
    let margin = |css| DeclarationBlock::parse(css, &registry).property_value("margin", &registry);
    assert_eq!(margin("margin: 1px 1px; margin-left: 3px").unwrap(), "1px 1px 1px 3px");
    assert_eq!(margin("margin: inherit").unwrap(), "inherit");
    assert_eq!(margin("margin: var(--m)").unwrap(), "var(--m)");
    assert_eq!(margin("margin-top: 1px"), None);
    assert_eq!(margin("margin: 0; margin-top: 1px !important"), None);
    assert_eq!(margin("margin: 0; margin-top: inherit"), None);
}

#[test]
fn edits_reach_into_shorthands() {
    let registry = full_registry();
    let mut block = DeclarationBlock::parse("row-gap: 9px; gap: 1px 2px !important", &registry);
    block.set("column-gap", "3px", false, &registry).unwrap();
    assert_eq!(block.css_text(), "row-gap: 1px !important; column-gap: 3px;");
    block.set("gap", "4px", false, &registry).unwrap();
    assert_eq!(block.css_text(), "gap: 4px;");
    assert_eq!(block.remove("row-gap").unwrap(), "4px");
    assert_eq!(block.css_text(), "column-gap: 4px;");
    block.remove_property("gap", &registry);
    assert_eq!(block.css_text(), "");
}
