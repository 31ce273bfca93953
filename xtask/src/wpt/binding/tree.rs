//! Host functions that read and change the tree.

use swivel_document::{NodeId, NodeKind};
use swivel_style::SelectorList;

use super::host::{Binder, Handle};

pub(super) fn bind(binder: &Binder<'_>) -> rquickjs::Result<()> {
    bind_reading(binder)?;
    bind_searching(binder)?;
    bind_creating(binder)?;
    bind_changing(binder)
}

fn bind_reading(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("kind", |host, (node,)| {
        Ok(match host.dom().kind(host.node(node)?) {
            NodeKind::Document => "document",
            NodeKind::Element => "element",
            NodeKind::Fragment => "fragment",
            NodeKind::Text => "text",
            _ => "other",
        })
    })?;
    binder.define("localName", |host, (element,)| {
        Ok(host.dom().local_name(host.element(element)?).to_owned())
    })?;
    binder.define("namespace", |host, (element,)| {
        Ok(host.dom().namespace(host.element(element)?).to_owned())
    })?;
    binder.define("attribute", |host, (element, name): (Handle, String)| {
        let value = host.dom().attribute(host.element(element)?, &name);
        Ok(value.map(str::to_owned))
    })?;
    binder.define("text", |host, (node,)| Ok(host.dom().text_content(host.node(node)?)))
}

fn bind_searching(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("parent", |host, (node,)| {
        let parent = host.dom().parent_node(host.node(node)?);
        Ok(parent.map(|parent| host.handle(parent)))
    })?;
    binder.define("children", |host, (node,)| {
        let children: Vec<NodeId> = host.dom().child_nodes(host.node(node)?).collect();
        Ok(host.handles(children))
    })?;
    binder.define("templateContent", |host, (element,)| {
        let content = host.dom().template_content(host.element(element)?);
        Ok(content.map(|content| host.handle(content)))
    })?;
    binder.define("elementById", |host, (id,): (String,)| {
        Ok(host.dom().element_by_id(&id).map(|it| host.handle(it)))
    })?;
    binder.define("select", |host, (node, selector): (Handle, String)| {
        let found =
            SelectorList::parse(&selector)?.select(host.dom(), host.node(node)?.as_element());
        Ok(host.handles(found))
    })
}

fn bind_creating(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("createElement", |host, (namespace, name): (String, String)| {
        let element = host.document().create_element(&namespace, &name);
        Ok(host.handle(element))
    })?;
    binder.define("createText", |host, (text,): (String,)| {
        let node = host.document().create_text(&text);
        Ok(host.handle(node))
    })?;
    binder.define("cloneNode", |host, (node, deep)| {
        let copy = host.page.document.clone_node(host.node(node)?, deep);
        Ok(host.handle(copy))
    })
}

fn bind_changing(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("insert", |host, (parent, child, before): (_, _, Option<_>)| {
        let (parent, child) = (host.node(parent)?, host.node(child)?);
        let before = before.map(|before| host.node(before)).transpose()?;
        Ok(host.document().insert_before(parent, child, before)?)
    })?;
    binder.define("remove", |host, (node,)| {
        host.page.document.remove(host.node(node)?);
        Ok(())
    })?;
    binder.define("setInnerHtml", |host, (element, markup): (Handle, String)| {
        Ok(host.page.document.set_inner_html(host.element(element)?, &markup)?)
    })?;
    binder.define("setText", |host, (node, text): (Handle, String)| {
        host.page.document.set_text_content(host.node(node)?, &text);
        Ok(())
    })?;
    binder.define("setAttribute", |host, (element, name, value): (_, String, Option<String>)| {
        let element = host.element(element)?;
        host.document().set_attribute_ns(element, "", &name, value.as_deref());
        Ok(())
    })
}
