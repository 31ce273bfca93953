//! Filters, with filtra. It works along the axes of the pixel grid, so a filter whose plane is
//! turned or in perspective gets a grid of its own.
//!
//! <https://drafts.fxtf.org/filter-effects-1/#FilterProperty>

use std::rc::Rc;

use filtra::cpu::{BufferPool, PixmapMut};
use kurbo::Affine;
use swivel_values::{Matrix, Rect};

use super::surface::{PixelRect, Surface, pixels, touched};
use super::{Rasterizer, resolution, warp};
use crate::bitmap::Bitmap;
use crate::convert::{magnification, to_affine, to_euclid, to_kurbo, to_matrix, unit_square_to};
use crate::display_list::{Brush, Filter, FilterStage, Shape};
use crate::limits::Error;

/// Content further than this many pixels outside the visible area does not reach into it.
const MAX_REACH: f64 = 1024.0;
/// What a primitive costs for each pixel, in pixels that are filled.
const PRIMITIVE_COST: u64 = 8;
/// How many buffers filtra keeps for reuse.
const BUFFERS: usize = 4;

fn is_upright(matrix: Matrix) -> bool {
    let [_, b, c, ..] = matrix.to_2d();
    matrix.is_2d() && b.abs().max(c.abs()) < 1e-9
}

impl Rasterizer {
    /// A layer for the source of a filter whose result is wanted in `area` of `outer`.
    pub(super) fn filter_surface(
        &mut self,
        outer: &Surface,
        filter: &Filter,
        area: PixelRect,
    ) -> Result<Surface, Error> {
        let matrix = outer.view * filter.matrix;
        let seen = matrix.unmap_rect(area.cast().to_rect()).unwrap_or_default();
        let scale = magnification(matrix, seen);
        let [x, y] = scale.map(|scale| (filter.reach() * scale).min(MAX_REACH).ceil());
        if is_upright(matrix) {
            return self.layer(area.inflate(x as i32, y as i32), outer.view);
        }
        let local = seen.inflate(x / scale[0], y / scale[1]);
        let grid = PixelRect::from_size(resolution(local, scale).into());
        let to_grid = unit_square_to(grid.cast().to_rect()) * unit_square_to(local).inverse();
        self.layer(grid, to_matrix(to_grid) * filter.matrix.inverse().unwrap_or_default())
    }

    /// Filters a layer from [`filter_surface`](Self::filter_surface), and brings it to the grid of
    /// `outer`.
    pub(super) fn apply_filter(
        &mut self,
        filter: &Filter,
        mut source: Surface,
        outer: &Surface,
    ) -> Result<Surface, Error> {
        let to_pixels = to_affine(source.to_pixels() * filter.matrix);
        let local = self.run_stages(filter, &mut source, to_pixels)?;
        let matrix = outer.view * filter.matrix;
        let area = matrix.map_rect(local).and_then(|rect| touched(rect, outer.area));
        let Some(area) = area.filter(|_| !is_upright(matrix)) else { return Ok(source) };
        let mut result = self.layer(area, outer.view)?;
        self.release(&source);
        let bitmap = Rc::new(Bitmap::new(source.pixmap));
        let brush = Brush::Bitmap { bitmap, matrix: to_pixels.inverse(), is_smooth: true };
        self.fill(&mut result, &Shape::rect(local, filter.matrix), &brush, area)?;
        Ok(result)
    }

    /// <https://drafts.fxtf.org/filter-effects-2/#backdrop-filter-operation>
    pub(super) fn filter_backdrop(
        &mut self,
        surface: &mut Surface,
        shape: &Shape,
        filter: &Filter,
        opacity: f32,
        area: PixelRect,
    ) -> Result<(), Error> {
        let [x, y] = magnification(surface.view * filter.matrix, shape.local_bounds());
        let reach = (filter.reach() * x.max(y)).min(MAX_REACH).ceil() as i32;
        let wider = area.inflate(reach, reach).intersection_unchecked(&surface.area);
        let mut backdrop = self.layer(wider, surface.view)?;
        backdrop.copy_from(surface, None);
        self.run_stages(filter, &mut backdrop, Affine::scale_non_uniform(x, y))?;
        warp::fill_from(surface, shape, &backdrop, opacity);
        self.release(&backdrop);
        Ok(())
    }

    /// Filters a surface in place, and gives its rectangle in the filter's plane.
    fn run_stages(
        &mut self,
        filter: &Filter,
        surface: &mut Surface,
        to_pixels: Affine,
    ) -> Result<Rect, Error> {
        let whole = to_kurbo(Rect::from_size(surface.area.size().cast()));
        let local = to_euclid(to_pixels.inverse().transform_rect_bbox(whole));
        let [x_scale, _, _, y_scale, x, y] = to_pixels.as_coeffs().map(|entry| entry as f32);
        let transform = filtra::Transform::new(x_scale, y_scale, x, y);
        let [x, y, width, height] =
            [local.min_x(), local.min_y(), local.width(), local.height()].map(|it| it as f32);
        let region = filtra::types::Rect::new(x, y, width, height);
        let mut pool = BufferPool::new(BUFFERS);
        for stage in &filter.stages {
            let graph = match stage {
                FilterStage::Graph(graph, _) => Rc::clone(graph),
                FilterStage::Function(function) => {
                    Rc::new(filtra::types::Filter::from_functions(&[*function], region))
                }
            };
            self.spend(pixels(surface.area) * PRIMITIVE_COST * graph.nodes().len() as u64)?;
            let (width, height) = (surface.pixmap.width(), surface.pixmap.height());
            let target = PixmapMut::from_data(surface.pixmap.data_mut(), width, height);
            filtra::apply(&graph, target, &mut pool, transform, |_, _, _, _| {});
        }
        Ok(local)
    }
}
