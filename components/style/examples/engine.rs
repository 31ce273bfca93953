//! A whole engine: it styles a scene, changes it, restyles, hit-tests and paints it to a PNG.
//!
//!     cargo run -p swivel-style --example engine -- scene.png

use std::error::Error;

use swivel_style::geometry::{Boxes, CssBox, Geometry};
use swivel_style::values::cssparser::{Parser, Token, color::parse_hash_color};
use swivel_style::values::specified::Length;
use swivel_style::values::{Matrix, ParseError, Point, Rect, Size};
use swivel_style::{
    Attribute, Damage, Definition, Device, ElementId, Engine, Longhand, Registry, SheetSource,
    Stylesheet, Target, Tree, namespace,
};
use tiny_skia::{FillRule, Mask, Paint, PathBuilder, Pixmap, Transform};

const VIEWPORT: Size = Size::new(640.0, 320.0);

const CSS: &str = "
    div { position: absolute; width: 120px; height: 120px }
    .scene { width: 100vw; height: 100vh; background: #f4f1ea }

    .hand { left: 70px; top: 70px; overflow: hidden; width: 220px; height: 170px; background: #ddd6c7 }
    .card { left: 65px; top: 45px; width: 90px; height: 140px; transform-origin: 50% 120% }
    .card:nth-child(1) { background: #264653; rotate: -25deg }
    .card:nth-child(2) { background: #2a9d8f; rotate: 0deg }
    .card:nth-child(3) { background: #e9c46a; rotate: 25deg }
    .card.picked { z-index: 1; translate: 0 -2em }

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

#[derive(Default)]
struct Node {
    class: &'static str,
    parent: Option<ElementId>,
    children: Vec<ElementId>,
    previous: Option<ElementId>,
    next: Option<ElementId>,
}

impl Dom {
    fn append(&mut self, parent: Option<ElementId>, class: &'static str) -> ElementId {
        let id = ElementId::new(self.0.len() as u32);
        let previous = parent.and_then(|parent| self.0[parent.index()].children.last().copied());
        if let Some(previous) = previous {
            self.0[previous.index()].next = Some(id);
        }
        if let Some(parent) = parent {
            self.0[parent.index()].children.push(id);
        }
        self.0.push(Node { class, parent, previous, ..Node::default() });
        id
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
        self.0[element.index()].previous
    }
    fn next_sibling(&self, element: ElementId) -> Option<ElementId> {
        self.0[element.index()].next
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

// Step 2: the engine's own properties, which ride on the same cascade.

type Color = [u8; 3];
type Placement = [Longhand<Length, f64>; 4];

fn register(registry: &mut Registry) -> (Placement, Longhand<Color>) {
    let placement = ["left", "top", "width", "height"].map(|name| {
        registry.add(Definition::new(name, Length::parse).computed_by(Length::compute))
    });
    (placement, registry.add(Definition::new("background", hex_color).damage(Damage::PAINT)))
}

fn hex_color(input: &mut Parser) -> Result<Color, ParseError> {
    let location = input.current_source_location();
    let color = match input.next()? {
        Token::Hash(digits) | Token::IDHash(digits) => parse_hash_color(digits.as_bytes()).ok(),
        _ => None,
    };
    color.map(|(r, g, b, _)| [r, g, b]).ok_or_else(|| ParseError::new("expected #rrggbb", location))
}

// Step 3: layout, which ignores transforms. Each box is offset from its parent.

struct Layout(Vec<Rect>);

impl Layout {
    fn new(dom: &Dom, engine: &Engine, placement: Placement) -> Self {
        let mut rects: Vec<Rect> = Vec::new();
        for (index, node) in dom.0.iter().enumerate() {
            let style = engine.style(ElementId::new(index as u32));
            let [left, top, width, height] =
                placement.map(|key| style.and_then(|style| style.get(key)).copied().unwrap_or(0.0));
            let corner = node.parent.map_or(Point::zero(), |parent| rects[parent.index()].origin);
            rects.push(Rect::new(corner + Size::new(left, top), Size::new(width, height)));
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

fn paint(geometry: &Geometry, fill: impl Fn(Target) -> Option<(Size, Color)>) -> Option<Pixmap> {
    let mut pixmap = Pixmap::new(VIEWPORT.width as u32, VIEWPORT.height as u32)?;
    let mut everything = Mask::new(pixmap.width(), pixmap.height())?;
    everything.invert();
    for target in geometry.paint_order() {
        let Some((size, [red, green, blue])) = fill(target) else { continue };
        let Some(path) = quad(geometry.ctm(target), Rect::from_size(size)) else { continue };
        let mut mask = everything.clone();
        for clip in geometry.clips(target).filter_map(|clip| quad(clip.matrix(), clip.rect())) {
            mask.intersect_path(&clip, FillRule::Winding, true, Transform::identity());
        }
        let mut paint = Paint::default();
        paint.set_color_rgba8(red, green, blue, u8::MAX);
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
    for _ in 0..3 {
        dom.append(hand, "card");
    }
    let stage = Some(dom.append(root, "stage"));
    let cube = Some(dom.append(stage, "cube"));
    for class in ["face front", "face right", "face top", "face back"] {
        dom.append(cube, class);
    }
    dom
}

// Step 5: a frame.

fn frame() -> Result<Pixmap, Box<dyn Error>> {
    let mut dom = scene();
    let mut registry = Registry::new();
    let (placement, background) = register(&mut registry);
    let sheet = Stylesheet::parse(SheetSource::new(CSS), &registry);
    let mut engine = Engine::new(registry, Device::new(VIEWPORT));
    engine.add_sheet(sheet);
    engine.restyle(&dom);
    let mut layout = Layout::new(&dom, &engine, placement);

    // A click picks the card under the pointer.
    let click = Point::new(170.0, 120.0);
    let card = Geometry::new(&engine, &dom, &layout).hit_test(click).ok_or("nothing was hit")?;
    let old_class = std::mem::replace(&mut dom.0[card.index()].class, "card picked");
    println!("a click at {click:?} hits element {}, a {old_class}", card.index());

    engine.attribute_changed(&dom, card, "class", Some(old_class));
    let restyle = engine.restyle(&dom);
    println!("restyled {} of {} elements: {:?}", restyle.restyled(), dom.0.len(), restyle.damage());
    if restyle.damage().contains(Damage::LAYOUT) {
        layout = Layout::new(&dom, &engine, placement);
    }

    let geometry = Geometry::new(&engine, &dom, &layout);
    println!("its CTM is now {}", geometry.ctm(card));
    let fill = |target: Target| {
        Some((layout.css_box(target)?.border_box().size, *engine.style(target)?.get(background)?))
    };
    Ok(paint(&geometry, fill).ok_or("the viewport is empty")?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let output = std::env::args_os().nth(1).unwrap_or_else(|| "scene.png".into());
    frame()?.save_png(&output)?;
    println!("painted {}", output.display());
    Ok(())
}

#[test]
fn the_picked_card_is_in_front_and_the_back_of_the_cube_is_hidden() {
    let pixmap = frame().unwrap();
    let color = |x, y| pixmap.pixel(x, y).map(|pixel| [pixel.red(), pixel.green(), pixel.blue()]);
    assert_eq!(color(210, 200), Some([0x2a, 0x9d, 0x8f]), "the picked card");
    assert_eq!(color(200, 250), Some([0xf4, 0xf1, 0xea]), "below the hand, which clips");
    assert_eq!(color(460, 150), Some([0xe7, 0x6f, 0x51]), "the front of the cube");
}
