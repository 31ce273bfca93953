//! The smallest host: a vector of elements, read from XML.

use swivel_style::values::Property;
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
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Dom(Vec<Element>);

impl Dom {
    fn at(&self, element: ElementId) -> &Element {
        &self.0[element.index()]
    }

    fn sibling(&self, element: ElementId, distance: isize) -> Option<ElementId> {
        let siblings = &self.at(self.parent(element)?).children;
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
        let first = self.0.len();
        let id_of = |node| Some(ElementId::new((first + nodes.binary_search(&node).ok()?) as u32));
        self.0.extend(nodes.iter().map(|node| Element {
            name: node.tag_name().name().into(),
            namespace: node.tag_name().namespace().unwrap_or(namespace::HTML).into(),
            attributes: node.attributes().map(|a| (a.name().into(), a.value().into())).collect(),
            state: State::empty(),
            has_text: node.children().any(|child| child.is_text()),
            parent: node.parent().and_then(id_of),
            children: node.children().filter_map(id_of).collect(),
        }));
        ElementId::new(first as u32)
    }

    /// The elements in the tree, parents first.
    pub(crate) fn elements(&self) -> Vec<ElementId> {
        let mut elements = Vec::from_iter(self.root());
        let mut next = 0;
        while let Some(&element) = elements.get(next) {
            elements.extend(&self.at(element).children);
            next += 1;
        }
        elements
    }
}

impl Tree for Dom {
    fn root(&self) -> Option<ElementId> {
        Some(ElementId::new(0))
    }

    fn parent(&self, element: ElementId) -> Option<ElementId> {
        self.at(element).parent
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
        let mut page = Self { dom, engine, sheets: Vec::new() };
        page.add_sheet(css);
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

    pub(crate) fn restyle(&mut self) -> Restyle {
        self.engine.restyle(&self.dom)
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
