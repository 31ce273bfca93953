//! The smallest host: a vector of elements, read from XML.
//!
//! Like a slab, it reuses the ids of deleted elements, and panics when asked about a free one. An
//! element named `shadow` stands for the shadow root of its parent, and `size` for layout.

use std::collections::HashMap;

use swivel_style::values::{Property, Size};
use swivel_style::{
    Attribute, ComputedStyle, Device, ElementId, Engine, Registry, Restyle, SheetSource, State,
    Stylesheet, Tree, namespace,
};

#[derive(Clone, Debug, Default)]
struct Element {
    name: String,
    namespace: String,
    attributes: Vec<(String, String)>,
    state: State,
    has_text: bool,
    parent: Option<ElementId>,
    children: Vec<ElementId>,
    shadow_root: Option<ElementId>,
    is_free: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Dom(Vec<Element>);

impl Dom {
    fn at(&self, element: ElementId) -> &Element {
        let node = &self.0[element.index()];
        assert!(!node.is_free, "{element:?} was freed");
        node
    }

    fn is_shadow_root(&self, node: ElementId) -> bool {
        self.at(node).name == "shadow"
    }

    /// `top` and all that is in it, shadow roots too, parents first.
    fn nodes(&self, top: ElementId) -> Vec<ElementId> {
        let mut nodes = vec![top];
        let mut next = 0;
        while let Some(&node) = nodes.get(next) {
            nodes.extend(self.at(node).shadow_root.iter().chain(&self.at(node).children));
            next += 1;
        }
        nodes
    }

    /// The node that holds the shadow tree of `host`, to insert into.
    pub(crate) fn shadow_root(&self, host: ElementId) -> Option<ElementId> {
        self.at(host).shadow_root
    }

    fn sibling(&self, element: ElementId, distance: isize) -> Option<ElementId> {
        let siblings = &self.at(self.at(element).parent?).children;
        let position = siblings.binary_search(&element).ok();
        let position = position.or_else(|| siblings.iter().position(|&other| other == element))?;
        siblings.get(position.checked_add_signed(distance)?).copied()
    }

    /// Adds the elements of `markup`, which are HTML unless they are in an `svg`, and returns the
    /// first. It has no parent yet.
    fn read(&mut self, markup: &str) -> ElementId {
        let markup = markup.replace("<svg", &format!("<svg xmlns='{}'", namespace::SVG));
        let document = roxmltree::Document::parse(&markup).unwrap();
        let nodes: Vec<_> = document.descendants().filter(roxmltree::Node::is_element).collect();
        let free = (0..).filter(|&index| self.0.get(index).is_none_or(|node| node.is_free));
        let ids: Vec<_> =
            free.take(nodes.len()).map(|index| ElementId::new(index as u32)).collect();
        let id_of = |node| Some(ids[nodes.binary_search(&node).ok()?]);
        let is_shadow = |node: &roxmltree::Node| node.has_tag_name("shadow");
        for (node, id) in nodes.iter().zip(&ids) {
            self.0.resize_with(self.0.len().max(id.index() + 1), Element::default);
            self.0[id.index()] = Element {
                name: node.tag_name().name().into(),
                namespace: node.tag_name().namespace().unwrap_or(namespace::HTML).into(),
                attributes: node
                    .attributes()
                    .map(|a| (a.name().into(), a.value().into()))
                    .collect(),
                has_text: node.children().any(|child| child.is_text()),
                parent: node.parent().and_then(id_of),
                children: node
                    .children()
                    .filter(|child| !is_shadow(child))
                    .filter_map(id_of)
                    .collect(),
                shadow_root: node.children().find(is_shadow).and_then(id_of),
                ..Element::default()
            };
        }
        ids[0]
    }

    /// The elements in the tree and in its shadow trees, parents first.
    pub(crate) fn elements(&self) -> Vec<ElementId> {
        let mut elements = self.nodes(ElementId::new(0));
        elements.retain(|&node| !self.is_shadow_root(node));
        elements
    }

    /// Restyles until the containers have the sizes that their `size` attributes give.
    pub(crate) fn settle(&self, engine: &mut Engine) -> Vec<Restyle> {
        let measure = |element| {
            let (width, height) = self.attribute(element, "size")?.split_once(' ')?;
            Some(Size::new(width.parse().ok()?, height.parse().ok()?))
        };
        let mut rounds = vec![engine.restyle(self)];
        while engine.update_containers(measure) {
            rounds.push(engine.restyle(self));
        }
        rounds
    }
}

impl Tree for Dom {
    fn root(&self) -> Option<ElementId> {
        Some(ElementId::new(0))
    }

    fn parent(&self, element: ElementId) -> Option<ElementId> {
        self.at(element).parent.filter(|&parent| !self.is_shadow_root(parent))
    }

    fn shadow_host(&self, element: ElementId) -> Option<ElementId> {
        self.at(self.at(element).parent.filter(|&parent| self.is_shadow_root(parent))?).parent
    }

    fn first_shadow_child(&self, host: ElementId) -> Option<ElementId> {
        self.first_child(self.shadow_root(host)?)
    }

    /// All text counts as Hebrew.
    fn has_rtl_content(&self, element: ElementId) -> bool {
        self.has_text(element)
            || self.at(element).children.iter().any(|&child| self.has_rtl_content(child))
    }

    fn first_child(&self, element: ElementId) -> Option<ElementId> {
        self.at(element).children.first().copied()
    }

    fn previous_sibling(&self, element: ElementId) -> Option<ElementId> {
        self.sibling(element, -1)
    }

    fn next_sibling(&self, element: ElementId) -> Option<ElementId> {
        self.sibling(element, 1)
    }

    fn local_name(&self, element: ElementId) -> &str {
        &self.at(element).name
    }

    fn namespace(&self, element: ElementId) -> &str {
        &self.at(element).namespace
    }

    fn attribute_at(&self, element: ElementId, index: usize) -> Option<Attribute<'_>> {
        self.at(element).attributes.get(index).map(|(name, value)| Attribute::new(name, value))
    }

    fn has_text(&self, element: ElementId) -> bool {
        self.at(element).has_text
    }

    fn state(&self, element: ElementId) -> State {
        State::from_markup(self, element) | self.at(element).state
    }
}

/// A tree with its engine, which it tells of every change.
pub(crate) struct Page {
    pub(crate) dom: Dom,
    pub(crate) engine: Engine,
    pub(crate) sheets: Vec<Stylesheet>,
    /// By their text.
    shadow_sheets: HashMap<String, Stylesheet>,
}

impl Page {
    /// `body` goes into `<html><body>`.
    pub(crate) fn new(css: &str, body: &str) -> Self {
        Self::with_registry(Registry::new(), css, body)
    }

    /// A page with one `div`, whose id is `t`.
    pub(crate) fn with_div(css: &str) -> Self {
        Self::new(css, "<div id='t'/>")
    }

    pub(crate) fn with_registry(registry: Registry, css: &str, body: &str) -> Self {
        let mut dom = Dom::default();
        dom.read(&format!("<html><body>{body}</body></html>"));
        let engine = Engine::new(registry, Device::default());
        let mut page = Self { dom, engine, sheets: Vec::new(), shadow_sheets: HashMap::new() };
        page.announce_shadow_roots(ElementId::new(0));
        page.add_sheet(css);
        page
    }

    fn announce_shadow_roots(&mut self, top: ElementId) {
        for host in self.dom.nodes(top) {
            let Some(root) = self.dom.shadow_root(host) else { continue };
            let css = self.dom.attribute(root, "css").unwrap_or_default();
            let parse = || Stylesheet::parse(css, self.engine.registry());
            let sheet = self.shadow_sheets.entry(css.to_owned()).or_insert_with(parse);
            self.engine.set_shadow_root(host, [sheet.clone()]);
        }
    }

    /// Gives `host` this sheet in its shadow root, and one that holds `markup` if it has none.
    pub(crate) fn set_shadow_root(&mut self, host: ElementId, css: &str, markup: &str) {
        let root = self
            .dom
            .shadow_root(host)
            .unwrap_or_else(|| self.dom.read(&format!("<shadow>{markup}</shadow>")));
        self.dom.0[host.index()].shadow_root = Some(root);
        self.dom.0[root.index()].parent = Some(host);
        self.dom.0[root.index()].attributes = vec![("css".into(), css.into())];
        self.announce_shadow_roots(host);
    }

    /// The same page in a new engine, which has styled nothing yet.
    pub(crate) fn fresh(&self) -> Self {
        let mut engine = Engine::new(self.engine.registry().clone(), self.engine.device().clone());
        engine.set_sheets(self.sheets.clone());
        let (sheets, shadow_sheets) = (self.sheets.clone(), self.shadow_sheets.clone());
        let mut page = Self { dom: self.dom.clone(), engine, sheets, shadow_sheets };
        page.announce_shadow_roots(ElementId::new(0));
        page
    }

    pub(crate) fn add_sheet(&mut self, source: impl Into<SheetSource>) {
        self.sheets.push(Stylesheet::parse(source, self.engine.registry()));
        self.engine.set_sheets(self.sheets.clone());
    }

    pub(crate) fn element(&self, id: &str) -> ElementId {
        let has_id = |&element: &ElementId| self.dom.attribute(element, "id") == Some(id);
        self.dom.elements().into_iter().find(has_id).unwrap()
    }

    /// The report is that of the first round.
    pub(crate) fn restyle(&mut self) -> Restyle {
        self.dom.settle(&mut self.engine).swap_remove(0)
    }

    pub(crate) fn style(&mut self, id: &str) -> &ComputedStyle {
        self.restyle();
        self.engine.style(self.element(id)).unwrap()
    }

    /// The computed value of a transform property on the element whose id is `t`.
    pub(crate) fn computed(&mut self, property: &str) -> String {
        self.style("t").transforms().get(Property::from_name(property).unwrap()).to_string()
    }

    /// Like [`computed`](Self::computed), at each of `times` on a clock that began at 0.
    pub(crate) fn sampled(&mut self, property: &str, times: &[f64]) -> Vec<String> {
        self.engine.set_time(self.engine.time().unwrap_or(0.0));
        self.restyle();
        let sample = |&time: &f64| {
            self.engine.set_time(time);
            self.computed(property)
        };
        times.iter().map(sample).collect()
    }

    /// The messages of the sheets and of a restyle.
    pub(crate) fn diagnostics(&mut self) -> Vec<String> {
        let restyle = self.restyle();
        let of_sheets = self.sheets.iter().flat_map(Stylesheet::diagnostics);
        of_sheets.chain(restyle.diagnostics()).map(ToString::to_string).collect()
    }

    pub(crate) fn set(&mut self, id: &str, name: &str, value: &str) {
        self.set_attribute(self.element(id), name, Some(value));
    }

    pub(crate) fn set_attribute(&mut self, element: ElementId, name: &str, value: Option<&str>) {
        let old = self.dom.attribute(element, name).map(str::to_owned);
        let attributes = &mut self.dom.0[element.index()].attributes;
        attributes.retain(|(other, _)| other != name);
        attributes.extend(value.map(|value| (name.into(), value.into())));
        self.engine.attribute_changed(&self.dom, element, name, old.as_deref());
    }

    pub(crate) fn toggle_state(&mut self, element: ElementId, state: State) {
        self.dom.0[element.index()].state ^= state;
        self.engine.state_changed(&self.dom, element, state);
    }

    pub(crate) fn toggle_text(&mut self, element: ElementId) {
        self.dom.0[element.index()].has_text ^= true;
        self.engine.text_changed(&self.dom, element);
    }

    pub(crate) fn insert(&mut self, parent: ElementId, position: usize, markup: &str) {
        let element = self.dom.read(markup);
        self.attach(element, parent, position);
    }

    pub(crate) fn attach(&mut self, element: ElementId, parent: ElementId, position: usize) {
        self.dom.0[element.index()].parent = Some(parent);
        let children = &mut self.dom.0[parent.index()].children;
        children.insert(position.min(children.len()), element);
        self.engine.inserted(&self.dom, element);
        self.announce_shadow_roots(element);
    }

    /// Removes `element`, and frees its id and those of all that is in it.
    pub(crate) fn delete(&mut self, element: ElementId) {
        self.remove(element);
        for node in self.dom.nodes(element) {
            self.dom.0[node.index()].is_free = true;
        }
    }

    pub(crate) fn remove(&mut self, element: ElementId) {
        self.engine.removing(&self.dom, element);
        let parent = self.dom.0[element.index()].parent.take().unwrap();
        self.dom.0[parent.index()].children.retain(|&child| child != element);
    }
}

/// Each case has a sheet, and what it makes `property` compute to on the element of `body` whose
/// id is `t`.
#[track_caller]
pub(crate) fn assert_computed(body: &str, property: &str, cases: &[(&str, &str)]) {
    for (css, expected) in cases {
        assert_eq!(Page::new(css, body).computed(property), *expected, "{css}");
    }
}
