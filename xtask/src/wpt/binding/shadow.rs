//! Host functions for shadow trees.

use swivel_document::NodeId;
use swivel_style::SelectorList;

use super::host::{Binder, Handle};

pub(super) fn bind(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("attachShadow", |host, (element,)| {
        let root = host.page.document.attach_shadow(host.element(element)?)?;
        Ok(host.handle(root))
    })?;
    binder.define("shadowRoot", |host, (element,)| {
        Ok(host.dom().shadow_root(host.element(element)?).map(|root| host.handle(root)))
    })?;
    binder.define("shadowHost", |host, (node,)| {
        Ok(host.dom().host(host.node(node)?).map(|element| host.handle(element)))
    })?;
    binder.define("assignedSlot", |host, (element,)| {
        let (element, styled) = (host.element(element)?, host.document().styled()?);
        let slot = styled.engine().flat_tree(styled.dom()).assigned_slot(element);
        Ok(slot.map(|slot| host.handle(slot)))
    })?;
    binder.define("selectInFragment", |host, (node, selector): (Handle, String)| {
        let (dom, root, list) = (host.dom(), host.node(node)?, SelectorList::parse(&selector)?);
        let found = match dom.host(root) {
            Some(element) => list.select_in_shadow_tree(dom, element),
            None => dom.descendants(root).filter(|&it| list.matches(dom, it)).collect(),
        };
        Ok(host.handles(found))
    })?;
    binder.define("matches", |host, (element, selector): (Handle, String)| {
        Ok(SelectorList::parse(&selector)?.matches(host.dom(), host.element(element)?))
    })?;
    binder.define("parseWithShadowRoots", |host, (element, markup): (Handle, String)| {
        let fragment = host.page.document.parse_fragment(&markup, host.element(element)?)?;
        Ok(host.handle(fragment))
    })?;
    binder.define_plain("allElements", |host| {
        let all: Vec<_> = host.dom().shadow_including_elements(NodeId::DOCUMENT).collect();
        host.handles(all)
    })
}
