//! CSS boxes: their shadows, backgrounds, borders, outlines and replaced content.

mod background;
mod border;
mod control;
mod replaced;
mod rounded;
mod shadow;
mod table;

use swivel_layout::{BoxFragment, PlacedBox};
use swivel_properties::background::BackgroundBox;
use swivel_style::{ComputedStyle, EffectFlags, Target};
use swivel_values::euclid::default::{SideOffsets2D, Vector2D};
use swivel_values::{Matrix, Rect, Size};

use crate::display_list::Shape;
use crate::recorder::Recorder;
use crate::snapping::PixelGrid;
pub(crate) use border::dashed;
pub(crate) use rounded::{RoundedRect, Widths};
pub(crate) use shadow::blurred;

/// A box, with what it takes to paint it.
#[derive(Clone, Copy)]
pub(crate) struct PaintedBox<'a> {
    pub(crate) target: Target,
    pub(crate) style: &'a ComputedStyle,
    /// `None` for a `foreignObject`, which layout knows only by its content.
    placed: Option<PlacedBox<'a>>,
    /// In the coordinates of layout.
    border_box: Rect,
    /// From its local space, in which its border box starts at 0 0, to the viewport.
    pub(crate) matrix: Matrix,
    /// Where its local space starts in the coordinates of layout.
    pub(crate) origin: Vector2D<f64>,
    grid: PixelGrid,
    radii: [Size; 4],
}

/// A fragment on whole pixels, in the local space of its box.
#[derive(Clone, Copy)]
pub(crate) struct Edges {
    pub(crate) border_edge: RoundedRect,
    pub(crate) border: Widths,
    padding: Widths,
    pub(crate) margin: Widths,
}

impl Edges {
    pub(crate) fn padding_edge(&self) -> RoundedRect {
        self.border_edge.inset(self.border)
    }

    pub(crate) fn content_edge(&self) -> RoundedRect {
        self.padding_edge().inset(self.padding)
    }

    /// The box if it were on one line that is `total` wide, of which `before` comes before this fragment.
    ///
    /// <https://drafts.csswg.org/css-break-3/#valdef-box-decoration-break-slice>
    fn unbroken(mut self, before: f64, total: f64) -> Self {
        self.border_edge.rect.origin.x -= before;
        self.border_edge.rect.size.width = total;
        self
    }

    fn edge(&self, which: BackgroundBox) -> RoundedRect {
        match which {
            BackgroundBox::PaddingBox => self.padding_edge(),
            BackgroundBox::ContentBox => self.content_edge(),
            _ => self.border_edge,
        }
    }
}

impl<'a> PaintedBox<'a> {
    pub(crate) fn fragments(&self) -> impl Iterator<Item = Edges> + use<'a> {
        let painted = *self;
        let placed = self.placed.into_iter().flat_map(PlacedBox::fragments);
        placed
            .map(move |fragment| painted.edges(&fragment))
            .chain(self.placed.is_none().then(|| self.bare_edges()))
    }

    /// The box as one fragment.
    pub(crate) fn whole(&self) -> Edges {
        let mut fragments = self.fragments();
        fragments.next().filter(|_| fragments.next().is_none()).unwrap_or_else(|| self.bare_edges())
    }

    fn bare_edges(&self) -> Edges {
        let border_edge = RoundedRect::new(self.snap(self.border_box), self.radii);
        Edges { border_edge, border: [0.0; 4], padding: [0.0; 4], margin: [0.0; 4] }
    }

    /// Whether it holds text or other boxes.
    fn has_content(&self) -> bool {
        self.placed.is_some_and(|placed| placed.children().next().is_some())
    }

    pub(crate) fn shape(&self, area: &RoundedRect) -> Shape {
        Shape::new(area.path(), self.matrix)
    }

    /// A rectangle of layout on whole pixels, in local space.
    pub(crate) fn snap(&self, rect: Rect) -> Rect {
        self.grid.rect(rect).translate(-self.origin)
    }

    /// The same for a rectangle that is relative to the border box as layout has it.
    pub(crate) fn snap_local(&self, rect: Rect) -> Rect {
        self.snap(rect.translate(self.border_box.origin.to_vector()))
    }

    fn edges(&self, fragment: &BoxFragment) -> Edges {
        let (left, right) = (fragment.has_left_edge(), fragment.has_right_edge());
        let keeps_corner = [left, right, right, left];
        let radii =
            std::array::from_fn(|at| if keeps_corner[at] { self.radii[at] } else { Size::zero() });
        let between = |outer: Rect, inner: Rect| {
            let (near, far) = (inner.min() - outer.min(), outer.max() - inner.max());
            [near.y, far.x, far.y, near.x]
        };
        let widths = |sides: SideOffsets2D<f64>| [sides.top, sides.right, sides.bottom, sides.left];
        let [border_box, padding_box, content_box] =
            [fragment.border_box(), fragment.padding_box(), fragment.content_box()]
                .map(|rect| self.snap(rect));
        Edges {
            border_edge: RoundedRect::new(border_box, radii),
            border: widths(fragment.border()).map(|width| self.grid.border(width)),
            padding: between(padding_box, content_box),
            margin: widths(fragment.margin()),
        }
    }
}

impl<'a> Recorder<'a> {
    pub(crate) fn painted_box(&self, target: Target) -> Option<PaintedBox<'a>> {
        let (style, placed) = (self.style(target)?, self.page.fragments().get(target));
        let matrix = self.geometry.box_ctm(target);
        let (border_box, matrix) = if self.is_svg_content(target) {
            // The box of a `foreignObject` starts at its `x` and `y`.
            let frame = self.page.boxes().fill_box(target.element(), self.geometry)?;
            (
                Rect::from_size(frame.size),
                matrix * Matrix::translation(frame.min_x(), frame.min_y(), 0.0),
            )
        } else {
            (placed?.css_box().border_box(), matrix)
        };
        let radii = self.keys.borders.radius.map(|key| {
            key.declared(style).map_or(Size::zero(), |radius| {
                Size::new(
                    radius.horizontal.resolve(border_box.width()),
                    radius.vertical.resolve(border_box.height()),
                )
            })
        });
        let origin = self.grid.point(border_box.origin).to_vector();
        Some(PaintedBox {
            target,
            style,
            placed,
            border_box,
            matrix,
            origin,
            grid: self.grid,
            radii,
        })
    }

    fn visible_box(&self, target: Target) -> Option<PaintedBox<'a>> {
        self.style(target).filter(|style| style.is_visible()).and_then(|_| self.painted_box(target))
    }

    /// <https://drafts.csswg.org/css-backgrounds-3/#shadow-layers>
    pub(crate) fn paint_decorations(&mut self, target: Target) {
        let Some(painted) = self.visible_box(target) else { return };
        let has_shadows = self.keys.shadows.box_shadow.declared(painted.style).is_some();
        let is_in_view =
            self.is_in_view(painted.snap(painted.border_box).inflate(1.0, 1.0), painted.matrix);
        if is_in_view {
            self.warn_of_differences(&painted);
        }
        if !is_in_view && !has_shadows || self.is_hidden_cell(&painted) {
            return;
        }
        let widths = || painted.fragments().map(|edges| edges.border_edge.rect.width());
        let (mut before, total) = (0.0, widths().sum());
        for edges in painted.fragments() {
            self.paint_fragment(&painted, edges, edges.unbroken(before, total));
            before += edges.border_edge.rect.width();
        }
    }

    /// Background images are placed in `unbroken`.
    fn paint_fragment(&mut self, painted: &PaintedBox<'_>, edges: Edges, unbroken: Edges) {
        let (native, legend) =
            (self.native_edges(painted, &edges), self.around_legend(painted, &edges));
        let edges = native.or(legend.map(|(edges, _)| edges)).unwrap_or(edges);
        self.paint_outer_shadows(painted, &edges);
        if Some(painted.target) != self.canvas_source.map(Target::from) {
            self.paint_background(painted, &edges, &unbroken);
        }
        self.paint_inner_shadows(painted, &edges);
        let depth = self.list.depth();
        if let Some((_, gap)) = legend {
            let around = RoundedRect::from(edges.border_edge.rect.union(&gap).inflate(1.0, 1.0));
            self.list.push_clip(Shape::new(around.ring(&gap.into()), painted.matrix).even_odd());
        }
        if self.has_separate_border(painted) {
            self.paint_border(painted, &edges, native.is_some());
        }
        self.list.pop_to(depth);
    }

    pub(crate) fn paint_box_content(&mut self, target: Target) {
        if let Some(painted) = self.visible_box(target) {
            // Collapsed borders are painted this late to lie over the backgrounds of all cells.
            if self.has_collapsed_borders(&painted)
                && self.is_in_view(painted.snap(painted.border_box), painted.matrix)
            {
                self.paint_collapsed_border(&painted);
            }
            if self.page.engine().effects(target).has(EffectFlags::REPLACED) {
                self.paint_replaced(&painted);
            }
        }
        self.paint_text(target);
    }

    fn warn_of_differences(&mut self, painted: &PaintedBox<'_>) {
        for name in self.keys.undrawn(painted.style) {
            self.omit(painted.target, name);
        }
        let doubt = painted.placed.map(PlacedBox::doubt).unwrap_or_default();
        let doubt = doubt.origin().and(&doubt.size());
        for reason in doubt.reasons() {
            self.warn(
                painted.target,
                format_args!("a browser may place boxes otherwise, because of {reason}"),
            );
        }
        let first_line = Target::new(painted.target.element(), Some(self.keys.first_line));
        if painted.target.pseudo().is_none() && self.style(first_line).is_some() {
            self.omit(painted.target, "the style of ::first-line");
        }
    }
}
