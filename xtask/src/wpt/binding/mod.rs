//! A page's scripts, in QuickJS.
//!
//! The modules under `js/` give the DOM interfaces their shape, and call the functions of a
//! `host` object. Those forward to the public API of the components, and know no CSS themselves.

mod animation;
mod geometry;
mod host;
mod playback;
mod shadow;
mod sheet;
mod style;
mod svg;
mod transform_list;
mod tree;

use anyhow::{Result, anyhow};
use rquickjs::context::EvalOptions;
use rquickjs::function::IntoArgs;
use rquickjs::loader::{BuiltinLoader, BuiltinResolver};
use rquickjs::{CatchResultExt, Context, Ctx, FromJs, Function, Module, Object, Runtime, Value};
use swivel_document::{Document, ElementId};

use super::page::Page;
use host::Binder;

macro_rules! modules {
    ($($name:literal)*) => { [$(($name, include_str!(concat!("js/", $name)))),*] };
}

const MODULES: &[(&str, &str)] = &modules!(
    "animation.js" "clock.js" "document.js" "element.js" "events.js" "geometry.js" "host.js"
    "node.js" "scroll.js" "shadow.js" "sheet.js" "style.js" "svg.js" "svg-values.js" "transform-list.js" "window.js"
);

/// The global under which the runner finds the exports of `window.js`.
const DRIVER: &str = "__driver";

struct Script {
    element: ElementId,
    name: String,
    source: String,
}

/// A page that has run its scripts and fired its load event.
///
/// The whole page is parsed before its first script runs.
pub(super) struct Window {
    context: Context,
    host: host::Shared,
}

impl Window {
    pub(super) fn open(mut page: Page) -> Result<Self> {
        let scripts = scripts(&page);
        page.document.set_time(0.0);
        style::watch_custom_properties(&mut page, scripts.iter().map(|script| &*script.source));
        let window = Self { context: Context::full(&runtime()?)?, host: host::share(page) };
        window.with(|ctx| install(ctx, &window.host))?;
        for script in scripts {
            let element = window.host.borrow_mut().handle(script.element);
            window.with(|ctx| drive::<()>(ctx, "startScript", (element,)))?;
            window.with(|ctx| evaluate(ctx, script))?;
        }
        window.with(|ctx| drive::<()>(ctx, "finishLoading", ()))?;
        Ok(window)
    }

    /// Runs until the harness reports, and returns its JSON, or `None` if it never does.
    pub(super) fn run_harness(&self) -> Result<Option<String>> {
        let results = || self.with(|ctx| driver(ctx)?.get::<_, Option<String>>("results"));
        self.run_until(|| Ok(results()?.is_some()))?;
        match (results()?, self.first_uncaught()?) {
            (None, Some(message)) => Err(anyhow!(message)),
            (results, _) => Ok(results),
        }
    }

    /// Runs until a reftest is ready to be drawn.
    pub(super) fn run_reftest(&self) -> Result<()> {
        let is_ready = || !self.host.borrow().page.waits();
        self.run_until(|| Ok(is_ready()))?;
        match self.first_uncaught()? {
            Some(message) => Err(anyhow!(message)),
            None if is_ready() => Ok(()),
            None => Err(anyhow!("the page never removed its reftest-wait class")),
        }
    }

    pub(super) fn with_document<T>(&self, read: impl FnOnce(&mut Document) -> T) -> T {
        read(&mut self.host.borrow_mut().page.document)
    }

    fn run_until(&self, is_done: impl Fn() -> Result<bool>) -> Result<()> {
        while !is_done()? && self.with(|ctx| drive(ctx, "runNextTask", ()))? {}
        Ok(())
    }

    fn first_uncaught(&self) -> Result<Option<String>> {
        self.with(|ctx| driver(ctx)?.get::<_, Object<'_>>("uncaught")?.get(0))
    }

    /// Enters JavaScript, and runs the promise reactions that this sets off.
    fn with<T>(&self, run: impl FnOnce(&Ctx<'_>) -> rquickjs::Result<T>) -> Result<T> {
        self.context.with(|ctx| {
            let result = run(&ctx).catch(&ctx).map_err(|error| anyhow!("{error}"));
            ctx.drain_jobs()?;
            result
        })
    }
}

fn runtime() -> Result<Runtime> {
    let runtime = Runtime::new()?;
    let (mut resolver, mut loader) = (BuiltinResolver::default(), BuiltinLoader::default());
    for &(name, source) in MODULES {
        resolver.add_module(name);
        loader.add_module(name, source);
    }
    runtime.set_loader(resolver, loader);
    runtime.set_host_promise_rejection_tracker(Some(Box::new(|ctx, promise, reason, handled| {
        // This fails only while the binding itself loads, and `install` reports that.
        let _ = drive::<()>(&ctx, "trackRejection", (promise, reason, handled));
    })));
    Ok(runtime)
}

fn install(ctx: &Ctx<'_>, host: &host::Shared) -> rquickjs::Result<()> {
    let binder = Binder::new(ctx, host)?;
    for bind in [
        tree::bind,
        shadow::bind,
        sheet::bind,
        style::bind,
        geometry::bind,
        animation::bind,
        playback::bind,
        svg::bind,
        transform_list::bind,
    ] {
        bind(&binder)?;
    }
    let exports: Object<'_> = Module::import(ctx, "window.js")?.finish()?;
    ctx.globals().set(DRIVER, exports)
}

fn driver<'js>(ctx: &Ctx<'js>) -> rquickjs::Result<Object<'js>> {
    ctx.globals().get(DRIVER)
}

/// Calls a function that `window.js` exports.
fn drive<'js, T: FromJs<'js>>(
    ctx: &Ctx<'js>,
    name: &str,
    arguments: impl IntoArgs<'js>,
) -> rquickjs::Result<T> {
    driver(ctx)?.get::<_, Function<'_>>(name)?.call(arguments)
}

/// As in a browser, an exception goes to the window, and the next script still runs.
fn evaluate(ctx: &Ctx<'_>, script: Script) -> rquickjs::Result<()> {
    let mut options = EvalOptions::default();
    options.strict = false;
    options.filename = Some(script.name);
    match ctx.eval_with_options::<Value<'_>, _>(script.source, options) {
        Err(rquickjs::Error::Exception) => drive(ctx, "reportError", (ctx.catch(),)),
        result => result.map(drop),
    }
}

/// The page's classic scripts, in order. As in a browser, one that cannot be fetched is passed over.
fn scripts(page: &Page) -> Vec<Script> {
    let is_classic = |&element: &_| {
        let kind = page.dom().attribute(element, "type");
        kind.is_none_or(|kind| kind.is_empty() || kind.ends_with("script"))
    };
    let load = |element| {
        let Some(url) = page.script_url(element) else {
            let (name, source) = (page.location.path.clone(), page.dom().child_text(element));
            return Some(Script { element, name, source });
        };
        let location = page.location.join(url);
        let source = String::from_utf8_lossy(&location.fetch().ok()?).into_owned();
        Some(Script { element, name: location.path, source })
    };
    page.elements("script").filter(is_classic).filter_map(load).collect()
}
