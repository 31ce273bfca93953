//! What is to be drawn, as shapes, brushes and layers. Nothing here knows of CSS.
//!
//! The list is flat, so that a page of any depth needs no recursion. Each entry carries the matrix
//! from its own plane to the list's, perspective included.

use std::rc::Rc;

use filtra::types::FilterFunction;
use kurbo::{Affine, BezPath, Point, Shape as _};
use swivel_values::{Matrix, Rect};
use tiny_skia::{BlendMode, Color, FillRule, MaskType, SpreadMode};

use crate::bitmap::Bitmap;
use crate::convert::{to_euclid, to_kurbo};
use crate::limits;

/// An area in a plane.
#[derive(Clone)]
pub(crate) struct Shape {
    pub(crate) path: Rc<BezPath>,
    pub(crate) rule: FillRule,
    pub(crate) matrix: Matrix,
    pub(crate) is_antialiased: bool,
}

impl Shape {
    pub(crate) fn new(path: BezPath, matrix: Matrix) -> Self {
        let (path, matrix) = (Rc::new(path), matrix.flatten());
        Self { path, rule: FillRule::Winding, matrix, is_antialiased: true }
    }

    pub(crate) fn rect(rect: Rect, matrix: Matrix) -> Self {
        Self::new(to_kurbo(rect).to_path(0.0), matrix)
    }

    pub(crate) fn even_odd(self) -> Self {
        Self { rule: FillRule::EvenOdd, ..self }
    }

    pub(crate) fn local_bounds(&self) -> Rect {
        to_euclid(self.path.control_box())
    }

    fn bounds(&self) -> Rect {
        self.matrix.map_rect(self.local_bounds()).unwrap_or_default()
    }

    fn moved(&self, matrix: Matrix) -> Self {
        Self { matrix: matrix * self.matrix, ..self.clone() }
    }
}

/// What fills a shape. Each matrix leads to the shape's plane.
#[derive(Clone)]
pub(crate) enum Brush {
    Solid(Color),
    Gradient(Rc<Gradient>),
    /// A bitmap whose edges are stretched outwards. Its pixels are unit squares.
    Bitmap {
        bitmap: Rc<Bitmap>,
        matrix: Affine,
        is_smooth: bool,
    },
    /// The part of a list within `tile`, repeated in all directions.
    Tiles {
        content: Rc<DisplayList>,
        tile: Rect,
        matrix: Affine,
        opacity: f32,
    },
}

pub(crate) struct Gradient {
    pub(crate) shape: GradientShape,
    /// Offsets from 0 to 1, in order.
    pub(crate) stops: Vec<(f32, Color)>,
    pub(crate) spread: SpreadMode,
    pub(crate) matrix: Affine,
}

pub(crate) enum GradientShape {
    Linear {
        start: Point,
        end: Point,
    },
    Radial {
        start: kurbo::Circle,
        end: kurbo::Circle,
    },
    /// Once around the origin, clockwise from the x axis.
    Conic,
}

/// Filters that apply one after the other, in the plane of `matrix`.
#[derive(Clone)]
pub(crate) struct Filter {
    pub(crate) stages: Vec<FilterStage>,
    pub(crate) matrix: Matrix,
}

#[derive(Clone)]
pub(crate) enum FilterStage {
    Function(FilterFunction),
    /// An SVG `filter` element, and how far it can move a pixel.
    Graph(Rc<filtra::types::Filter<()>>, f64),
}

impl Filter {
    pub(crate) fn blur(deviation: f64, matrix: Matrix) -> Self {
        let stages = vec![FilterStage::Function(FilterFunction::Blur(deviation as f32))];
        Self { stages, matrix: matrix.flatten() }
    }

    /// How far from a pixel of the result the source can matter.
    pub(crate) fn reach(&self) -> f64 {
        self.stages.iter().map(FilterStage::reach).sum()
    }

    /// The bounds of the result for a source within `bounds`, both in the filter's plane.
    pub(crate) fn extend(&self, bounds: Rect) -> Rect {
        self.stages.iter().fold(bounds, |bounds, stage| match stage {
            FilterStage::Function(_) if bounds.is_empty() => bounds,
            FilterStage::Function(_) => bounds.inflate(stage.reach(), stage.reach()),
            FilterStage::Graph(graph, _) => {
                let region = graph.region;
                swivel_values::euclid::rect(region.x, region.y, region.width, region.height).cast()
            }
        })
    }
}

/// A Gaussian blur fades to nothing within this many standard deviations.
pub(crate) const BLUR_REACH: f64 = 3.0;

impl FilterStage {
    fn reach(&self) -> f64 {
        match *self {
            Self::Function(FilterFunction::Blur(deviation)) => BLUR_REACH * f64::from(deviation),
            Self::Function(FilterFunction::DropShadow { dx, dy, std_dev, .. }) => {
                BLUR_REACH * f64::from(std_dev) + f64::from(dx.abs().max(dy.abs()))
            }
            Self::Function(_) => 0.0,
            Self::Graph(_, reach) => reach,
        }
    }
}

/// Content that is drawn by itself, then filtered, masked and blended with what is behind.
#[derive(Clone)]
pub(crate) struct Group {
    pub(crate) filter: Option<Filter>,
    /// Each with the matrix from its list's plane to this one's.
    pub(crate) masks: Vec<(Rc<DisplayList>, MaskType, Matrix)>,
    pub(crate) opacity: f32,
    pub(crate) blend: BlendMode,
}

impl Default for Group {
    fn default() -> Self {
        Self { filter: None, masks: Vec::new(), opacity: 1.0, blend: BlendMode::SourceOver }
    }
}

#[derive(Clone)]
pub(crate) enum Command {
    Fill(Shape, Brush),
    /// Filters what is behind a shape, and draws it with this opacity.
    Backdrop(Shape, Filter, f32),
    PushClip(Shape),
    PushGroup(Group),
    Pop,
}

#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) command: Command,
    /// What it can change, in the list's plane. A push counts all up to its pop.
    pub(crate) bounds: Rect,
    /// For a push, how many entries further on its pop is.
    pub(crate) length: usize,
}

#[derive(Clone, Default)]
pub(crate) struct DisplayList {
    pub(crate) entries: Vec<Entry>,
    /// The positions of the pushes that await their pops.
    open: Vec<usize>,
    /// Whether a limit stopped the recording.
    pub(crate) is_cut_short: bool,
}

impl DisplayList {
    pub(crate) fn fill(&mut self, shape: Shape, brush: Brush) {
        if !matches!(brush, Brush::Solid(color) if color.alpha() == 0.0) {
            self.add(shape.bounds(), Command::Fill(shape, brush));
        }
    }

    pub(crate) fn fill_color(&mut self, shape: Shape, color: Color) {
        self.fill(shape, Brush::Solid(color));
    }

    pub(crate) fn filter_backdrop(&mut self, shape: Shape, filter: Filter, opacity: f32) {
        self.add(shape.bounds(), Command::Backdrop(shape, filter, opacity));
    }

    pub(crate) fn push_clip(&mut self, shape: Shape) {
        self.push(Command::PushClip(shape));
    }

    pub(crate) fn push_group(&mut self, group: Group) {
        self.push(Command::PushGroup(group));
    }

    pub(crate) fn pop(&mut self) {
        let Some(start) = self.open.pop() else { return };
        let content = self.entries[start].bounds;
        let bounds = match &self.entries[start].command {
            Command::PushClip(shape) => shape.bounds().intersection(&content),
            Command::PushGroup(Group { filter: Some(filter), .. }) => {
                let local = filter.matrix.unmap_rect(content).unwrap_or_default();
                filter.matrix.map_rect(filter.extend(local))
            }
            _ => Some(content),
        };
        match bounds.filter(|bounds| !bounds.is_empty()) {
            Some(bounds) => {
                self.entries[start].length = self.entries.len() - start;
                self.entries[start].bounds = bounds;
                self.add(bounds, Command::Pop);
            }
            None => self.entries.truncate(start),
        }
    }

    /// How many pushes await their pops.
    pub(crate) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(crate) fn pop_to(&mut self, depth: usize) {
        while self.depth() > depth {
            self.pop();
        }
    }

    /// Adds all of `other`, whose plane `matrix` maps to this list's.
    pub(crate) fn append(&mut self, other: &Self, matrix: Matrix) {
        self.is_cut_short |= other.is_cut_short;
        let matrix = matrix.flatten();
        let moved = |filter: &Filter| Filter { matrix: matrix * filter.matrix, ..filter.clone() };
        for entry in &other.entries {
            if self.is_full() {
                return;
            }
            match &entry.command {
                Command::Fill(shape, brush) => self.fill(shape.moved(matrix), brush.clone()),
                Command::Backdrop(shape, filter, opacity) => {
                    self.filter_backdrop(shape.moved(matrix), moved(filter), *opacity);
                }
                Command::PushClip(shape) => self.push_clip(shape.moved(matrix)),
                Command::PushGroup(group) => {
                    let mut group =
                        Group { filter: group.filter.as_ref().map(moved), ..group.clone() };
                    group.masks.iter_mut().for_each(|(.., own)| *own = matrix * *own);
                    self.push_group(group);
                }
                Command::Pop => self.pop(),
            }
        }
    }

    /// Whether the list is too long to be drawn. Whoever fills it should stop.
    pub(crate) fn is_full(&self) -> bool {
        self.is_cut_short || self.entries.len() > limits::ENTRIES
    }

    fn push(&mut self, command: Command) {
        self.open.push(self.entries.len());
        self.entries.push(Entry { command, bounds: Rect::zero(), length: 0 });
    }

    fn add(&mut self, bounds: Rect, command: Command) {
        if bounds.is_empty() {
            return;
        }
        if let Some(&start) = self.open.last() {
            let outer = &mut self.entries[start].bounds;
            *outer = if outer.is_empty() { bounds } else { outer.union(&bounds) };
        }
        self.entries.push(Entry { command, bounds, length: 0 });
    }
}
