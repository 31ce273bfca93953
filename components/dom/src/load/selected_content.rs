//! Fills `selectedcontent` elements with a copy of their `select`'s chosen option.
//!
//! <https://html.spec.whatwg.org/#the-selectedcontent-element>

use swivel_style::{ElementId, namespace};

use crate::{Dom, Error, NodeId, hints, limits};

/// What copies may add to a tree of any size, before the limit on growth applies.
const LEAST_COPIES: usize = 1 << 16;

pub(super) fn fill_all(dom: &mut Dom, top: NodeId) -> Result<(), Error> {
    if !dom.has_name(namespace::HTML, "selectedcontent") {
        return Ok(());
    }
    let mut allowance = LEAST_COPIES + dom.subtree(top).count() * limits::HTML_GROWTH;
    let holders = dom.descendants(top).filter(|&it| is(dom, it, "selectedcontent"));
    let holders: Vec<_> = holders.filter_map(|it| Some((select_of(dom, it)?, it))).collect();
    for same_select in holders.chunk_by(|a, b| a.0 == b.0) {
        let option = selected_option(dom, same_select[0].0);
        for &(_, holder) in same_select {
            let Some(option) = option else { continue };
            allowance = (allowance.checked_sub(dom.subtree(option).count()))
                .ok_or_else(|| limits::too_many_option_copies().on_line(dom.line(holder)))?;
            let (copy, discarded) = (dom.clone_node(option, true), dom.create_fragment());
            dom.move_children(holder.into(), discarded);
            dom.move_children(copy, holder.into());
        }
    }
    Ok(())
}

fn is(dom: &Dom, element: ElementId, name: &str) -> bool {
    dom.is_html(element) && dom.local_name(element) == name
}

/// The `select` whose choice `holder` shows. One inside an option would be copied into itself.
fn select_of(dom: &Dom, holder: ElementId) -> Option<ElementId> {
    let is_relevant =
        |&it: &_| ["select", "option", "selectedcontent"].iter().any(|name| is(dom, it, name));
    let mut around = dom.ancestors(holder).filter(is_relevant);
    let select = around.next().filter(|&it| is(dom, it, "select") && around.next().is_none())?;
    dom.attribute(select, "multiple").is_none().then_some(select)
}

/// <https://html.spec.whatwg.org/#selectedness-setting-algorithm>
fn selected_option(dom: &Dom, select: ElementId) -> Option<ElementId> {
    let options = || dom.descendants(select).filter(|&it| is(dom, it, "option"));
    let is_disabled = |element| dom.attribute(element, "disabled").is_some();
    let is_in_disabled_group =
        |option| dom.parent(option).is_some_and(|it| is(dom, it, "optgroup") && is_disabled(it));
    let is_drop_down = hints::integer(dom, select, "size").is_none_or(|size| size <= 1);
    let marked = options().filter(|&option| dom.attribute(option, "selected").is_some()).last();
    marked.or_else(|| {
        options().find(|&it| is_drop_down && !is_disabled(it) && !is_in_disabled_group(it))
    })
}
