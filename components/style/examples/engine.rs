//! A whole engine: it styles a scene, hit-tests it, animates it, and paints a frame to a PNG.
//!
//!     cargo run -p swivel-style --example engine -- scene.png

use std::error::Error;

use swivel_properties::background::Backgrounds;
use swivel_properties::box_model::BoxModel;
use swivel_properties::color::{Colors, Rgba};
use swivel_properties::writing::WritingModes;
use swivel_style::animation::EventType;
use swivel_style::geometry::{Boxes, CssBox, Geometry};
use swivel_style::values::{Matrix, Point, Rect, Size};
use swivel_style::{
    Attribute, Damage, Device, ElementId, Engine, Registry, Stylesheet, Target, Tree, namespace,
};
use tiny_skia::{Color, FillRule, Mask, Paint, PathBuilder, Pixmap, Transform};

const VIEWPORT: Size = Size::new(640.0, 320.0);

const CSS: &str = "
    div { position: absolute; width: 120px; height: 120px }
    .scene { width: 100vw; height: 100vh; background: #f4f1ea }

    .hand { left: 70px; top: 70px; overflow: hidden; width: 220px; height: 170px; background: #ddd6c7 }
    .card { left: 65px; top: 45px; width: 90px; height: 140px; transform-origin: 50% 120% }
    .first { background: #264653; rotate: -25deg }
    .second { background: #2a9d8f }
    .third { background: #e9c46a; rotate: 25deg }
    .played { translate: 0 -200px; transition: translate 0.25s }
    .dealt { background: #c1121f; animation: deal 1s linear }
    @keyframes deal { from { opacity: 0; transform: perspective(300px) rotateY(90deg) } }

    .stage { left: 400px; top: 95px; perspective: 400px }
    .cube { transform-style: preserve-3d; transform: rotateX(-25deg) rotateY(-35deg) }
    .face { transform: var(--turn,) translateZ(60px); backface-visibility: hidden }
    .front { background: #e76f51 }
    .right { background: #b8492d; --turn: rotateY(90deg) }
    .top { background: #f4a261; --turn: rotateX(90deg) }
    .back { background: #000000; --turn: rotateY(180deg) }
";

// Step 1: the tree. Every element is a `div` with a class.

#[derive(Default)]
struct Dom(Vec<Node>);

struct Node {
    class: &'static str,
    parent: Option<ElementId>,
    children: Vec<ElementId>,
}

impl Dom {
    fn append(&mut self, parent: Option<ElementId>, class: &'static str) -> ElementId {
        let id = ElementId::new(self.0.len() as u32);
        if let Some(parent) = parent {
            self.0[parent.index()].children.push(id);
        }
        self.0.push(Node { class, parent, children: Vec::new() });
        id
    }

    fn remove(&mut self, element: ElementId) {
        if let Some(parent) = self.0[element.index()].parent.take() {
            self.0[parent.index()].children.retain(|&child| child != element);
        }
    }

    /// Children are only ever appended, so their ids are in order.
    fn sibling(&self, element: ElementId, distance: isize) -> Option<ElementId> {
        let siblings = &self.0[self.parent(element)?.index()].children;
        siblings.get(siblings.binary_search(&element).ok()?.checked_add_signed(distance)?).copied()
    }
}

impl Tree for Dom {
    fn root(&self) -> Option<ElementId> {
        self.0.first().map(|_| ElementId::new(0))
    }
    fn parent(&self, element: ElementId) -> Option<ElementId> {
        self.0[element.index()].parent
    }
    fn first_child(&self, element: ElementId) -> Option<ElementId> {
        self.0[element.index()].children.first().copied()
    }
    fn previous_sibling(&self, element: ElementId) -> Option<ElementId> {
        self.sibling(element, -1)
    }
    fn next_sibling(&self, element: ElementId) -> Option<ElementId> {
        self.sibling(element, 1)
    }
    fn local_name(&self, _: ElementId) -> &str {
        "div"
    }
    fn namespace(&self, _: ElementId) -> &str {
        namespace::HTML
    }
    fn attribute_at(&self, element: ElementId, index: usize) -> Option<Attribute<'_>> {
        (index == 0).then(|| Attribute::new("class", self.0[element.index()].class))
    }
    fn has_text(&self, _: ElementId) -> bool {
        false
    }
}

// Step 2: the properties that this engine lays out and paints.

#[derive(Clone, Copy)]
struct Properties {
    boxes: BoxModel,
    colors: Colors,
    backgrounds: Backgrounds,
}

fn register(registry: &mut Registry) -> Properties {
    let (writing, colors) = (WritingModes::register(registry), Colors::register(registry));
    let boxes = BoxModel::register(registry, writing);
    Properties { boxes, colors, backgrounds: Backgrounds::register(registry, colors) }
}

// Step 3: layout, which ignores transforms. Each box is offset from its parent.

struct Layout(Vec<Rect>);

impl Layout {
    fn new(dom: &Dom, engine: &Engine, boxes: BoxModel) -> Self {
        let mut rects = vec![Rect::zero(); dom.0.len()];
        for (index, node) in dom.0.iter().enumerate() {
            let Some(style) = engine.style(ElementId::new(index as u32)) else { continue };
            let outer =
                node.parent.map_or(Rect::from_size(VIEWPORT), |parent| rects[parent.index()]);
            let inset = boxes.inset.get(style).map(Option::unwrap_or_default);
            let offset =
                Size::new(inset.left.resolve(outer.width()), inset.top.resolve(outer.height()));
            let [width, height] = [(boxes.width, outer.width()), (boxes.height, outer.height())]
                .map(|(key, whole)| key.get(style).length().map_or(whole, |it| it.resolve(whole)));
            rects[index] = Rect::new(outer.origin + offset, Size::new(width, height));
        }
        Self(rects)
    }
}

impl Boxes for Layout {
    fn css_box(&self, target: Target) -> Option<CssBox> {
        target.pseudo().is_none().then(|| CssBox::new(self.0[target.element().index()]))
    }
}

// Step 4: painting, from back to front.

fn paint(geometry: &Geometry, fill: impl Fn(Target) -> Option<(Size, Rgba)>) -> Option<Pixmap> {
    let mut pixmap = Pixmap::new(VIEWPORT.width as u32, VIEWPORT.height as u32)?;
    let mut everything = Mask::new(pixmap.width(), pixmap.height())?;
    everything.invert();
    for target in geometry.paint_order() {
        let Some((size, Rgba { red, green, blue, alpha })) = fill(target) else { continue };
        let Some(path) = quad(geometry.ctm(target), Rect::from_size(size)) else { continue };
        let mut mask = everything.clone();
        for clip in geometry.clips(target).filter_map(|clip| quad(clip.matrix(), clip.rect())) {
            mask.intersect_path(&clip, FillRule::Winding, true, Transform::identity());
        }
        let mut paint = Paint::default();
        paint.set_color(Color::from_rgba(red, green, blue, alpha)?);
        pixmap.fill_path(&path, &paint, FillRule::Winding, Transform::identity(), Some(&mask));
    }
    Some(pixmap)
}

/// Maps the corners one by one, since tiny-skia's own transforms have no perspective.
fn quad(matrix: Matrix, rect: Rect) -> Option<tiny_skia::Path> {
    let (min, max) = (rect.min(), rect.max());
    let mut path = PathBuilder::new();
    for corner in [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)] {
        let point = matrix.map_point(corner)?.to_f32();
        if path.is_empty() {
            path.move_to(point.x, point.y)
        } else {
            path.line_to(point.x, point.y)
        }
    }
    path.finish()
}

fn scene() -> Dom {
    let mut dom = Dom::default();
    let root = Some(dom.append(None, "scene"));
    let hand = Some(dom.append(root, "hand"));
    for class in ["card first", "card second", "card third"] {
        dom.append(hand, class);
    }
    let stage = Some(dom.append(root, "stage"));
    let cube = Some(dom.append(stage, "cube"));
    for class in ["face front", "face right", "face top", "face back"] {
        dom.append(cube, class);
    }
    dom
}

// Step 5: changes, and the frames that follow them.

struct Browser {
    dom: Dom,
    engine: Engine,
    properties: Properties,
    layout: Layout,
}

impl Browser {
    fn new(dom: Dom) -> Self {
        let mut registry = Registry::new();
        let properties = register(&mut registry);
        let sheet = Stylesheet::parse(CSS, &registry);
        let mut engine = Engine::new(registry, Device::new(VIEWPORT));
        engine.add_sheet(sheet);
        let mut browser = Self { dom, engine, properties, layout: Layout(Vec::new()) };
        browser.frame(0.0);
        browser
    }

    /// Plays the card under the pointer.
    fn click(&mut self, point: Point) {
        let Self { dom, engine, layout, .. } = self;
        let Some(card) = Geometry::new(engine, dom, layout).hit_test(point) else { return };
        let old_class = std::mem::replace(&mut dom.0[card.index()].class, "card second played");
        engine.attribute_changed(dom, card, "class", Some(old_class));
        println!("a click at {point:?} hits element {}", card.index());
    }

    fn frame(&mut self, time: f64) {
        let Self { dom, engine, properties, layout } = self;
        engine.set_time(time);
        let mut damage = Damage::empty();
        // What the handlers of events change belongs to this frame too.
        loop {
            let restyle = engine.restyle(dom);
            damage |= restyle.damage();
            if restyle.events().is_empty() {
                break;
            }
            for event in restyle.events() {
                println!("{:.2}s: {} of {}", event.time, event.event_type.name(), event.name);
                if event.event_type == EventType::TransitionEnd {
                    let (card, hand) = (event.target.element(), dom.parent(event.target.element()));
                    engine.removing(dom, card);
                    dom.remove(card);
                    let dealt = dom.append(hand, "card dealt");
                    engine.inserted(dom, dealt);
                }
            }
        }
        if damage.contains(Damage::LAYOUT) {
            *layout = Layout::new(dom, engine, properties.boxes);
        }
    }

    /// Only leaves fade here. A box with children needs a layer for its `opacity`.
    fn paint(&self) -> Option<Pixmap> {
        let Properties { colors, backgrounds, .. } = self.properties;
        paint(&Geometry::new(&self.engine, &self.dom, &self.layout), |target| {
            let style = self.engine.style(target)?;
            let color = backgrounds.color.get(style).resolve(colors.current(style));
            let alpha = color.alpha * style.opacity() as f32;
            Some((self.layout.css_box(target)?.border_box().size, Rgba { alpha, ..color }))
        })
    }
}

/// A card is played at once, and frames follow for as long as anything moves, or until `end`.
fn play(end: f64) -> Browser {
    const FRAMES_PER_SECOND: f64 = 60.0;
    let mut browser = Browser::new(scene());
    browser.click(Point::new(170.0, 120.0));
    for time in (0..).map(|frame| f64::from(frame) / FRAMES_PER_SECOND) {
        browser.frame(time);
        if !browser.engine.needs_frame() || time >= end {
            break;
        }
    }
    browser
}

fn main() -> Result<(), Box<dyn Error>> {
    let output = std::env::args_os().nth(1).unwrap_or_else(|| "scene.png".into());
    play(0.75).paint().ok_or("the viewport is empty")?.save_png(&output)?;
    println!("painted {}", output.display());
    Ok(())
}

#[cfg(test)]
fn color(browser: &Browser, x: u32, y: u32) -> [u8; 3] {
    let pixel = browser.paint().unwrap().pixel(x, y).unwrap();
    [pixel.red(), pixel.green(), pixel.blue()]
}

#[test]
fn the_played_card_is_removed_and_a_new_one_fades_in_while_it_turns() {
    let (red, yellow) = ([0xc1, 0x12, 0x1f], [0xe9, 0xc4, 0x6a]);
    let halfway = play(0.75);
    assert_eq!(halfway.dom.parent(ElementId::new(3)), None, "the played card");
    let mixed = color(&halfway, 200, 200);
    assert!((0..3).all(|i| mixed[i].abs_diff(u8::midpoint(red[i], yellow[i])) <= 1), "{mixed:?}");
    assert_eq!(color(&halfway, 220, 200), yellow, "beside the card, which is still turned");

    let at_rest = play(f64::INFINITY);
    assert_eq!([color(&at_rest, 200, 200), color(&at_rest, 220, 200)], [red; 2]);
    assert_eq!(color(&at_rest, 200, 250), [0xf4, 0xf1, 0xea], "below the hand, which clips");
    assert_eq!(color(&at_rest, 460, 150), [0xe7, 0x6f, 0x51], "the front of the cube");
}
