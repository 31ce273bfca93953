//! The state behind the `host` object, and how its functions are defined.

use std::cell::RefCell;
use std::rc::Rc;

use anyhow::{Context, Result};
use indexmap::{IndexMap, IndexSet};
use rquickjs::convert::List;
use rquickjs::function::Rest;
use rquickjs::{Ctx, Exception, FromJs, Function, IntoJs, Object, Value};
use swivel_document::{Document, Dom, ElementId, NodeId};
use swivel_style::animation::{AnimationEvent, AnimationId};

use super::playback::Known;
use crate::wpt::page::Page;

/// How JavaScript names a node or an animation: by its position in a table of the [`Host`].
pub(super) type Handle = usize;

pub(super) struct Host {
    pub(super) page: Page,
    nodes: IndexSet<NodeId>,
    pub(super) constructed_sheets: Vec<swivel_style::RuleList>,
    pub(super) animations: IndexMap<AnimationId, Known>,
    /// Those that wait for the next frame.
    pub(super) events: Vec<AnimationEvent>,
}

pub(super) type Shared = Rc<RefCell<Host>>;

pub(super) fn share(page: Page) -> Shared {
    Rc::new(RefCell::new(Host {
        page,
        nodes: IndexSet::from([NodeId::DOCUMENT]),
        animations: IndexMap::new(),
        constructed_sheets: Vec::new(),
        events: Vec::new(),
    }))
}

impl Host {
    pub(super) fn document(&mut self) -> &mut Document {
        &mut self.page.document
    }

    pub(super) fn dom(&self) -> &Dom {
        self.page.dom()
    }

    pub(super) fn handle(&mut self, node: impl Into<NodeId>) -> Handle {
        self.nodes.insert_full(node.into()).0
    }

    pub(super) fn handles<N: Into<NodeId>>(&mut self, nodes: Vec<N>) -> Vec<Handle> {
        nodes.into_iter().map(|node| self.handle(node)).collect()
    }

    pub(super) fn node(&self, handle: Handle) -> Result<NodeId> {
        self.nodes.get_index(handle).copied().context("not a node")
    }

    pub(super) fn element(&self, handle: Handle) -> Result<ElementId> {
        self.node(handle)?.as_element().context("not an element")
    }
}

/// Adds functions to the global `host` object.
pub(super) struct Binder<'js> {
    object: Object<'js>,
    host: Shared,
}

impl<'js> Binder<'js> {
    pub(super) fn new(ctx: &Ctx<'js>, host: &Shared) -> rquickjs::Result<Self> {
        let (object, host) = (Object::new(ctx.clone())?, Rc::clone(host));
        object.set("pathname", format!("/{}", host.borrow().page.location.path))?;
        object.set("search", &*host.borrow().page.location.query)?;
        ctx.globals().set("host", object.clone())?;
        Ok(Self { object, host })
    }

    /// Defines `host.name()`, which cannot fail.
    pub(super) fn define_plain<Output: IntoJs<'js> + 'js>(
        &self,
        name: &str,
        function: fn(&mut Host) -> Output,
    ) -> rquickjs::Result<()> {
        let host = Rc::clone(&self.host);
        let call = move || function(&mut host.borrow_mut());
        self.object.set(name, Function::new(self.object.ctx().clone(), call)?)
    }

    /// Defines `host.name(...)`. Its arguments arrive as a tuple, and its error is thrown.
    pub(super) fn define<Arguments, Output: IntoJs<'js>>(
        &self,
        name: &str,
        function: impl Fn(&mut Host, Arguments) -> Result<Output> + 'static,
    ) -> rquickjs::Result<()>
    where
        List<Arguments>: FromJs<'js>,
    {
        let host = Rc::clone(&self.host);
        let call = move |ctx: Ctx<'js>, Rest(values): Rest<Value<'js>>| {
            let arguments = List::from_js(&ctx, values.into_js(&ctx)?)?;
            match function(&mut host.borrow_mut(), arguments.0) {
                Ok(output) => output.into_js(&ctx),
                Err(error) => Err(Exception::throw_type(&ctx, &format!("{error:#}"))),
            }
        };
        let ctx = self.object.ctx().clone();
        self.object.set(name, Function::new(ctx, call)?)
    }
}
