//! Turns sizes that depend on a box's content into lengths, where taffy takes only those:
//! <https://drafts.csswg.org/css-sizing-3/#sizing-values>.

use taffy::{AvailableSpace, BoxSizing, LayoutInput, LengthPercentageAuto, Size, SizingMode};

use super::{Memory, Solver, request};
use crate::tree::{Affects, BoxId, BoxTree, ContentSize, Formatting};

/// Resolves the keywords in every `min-width` and `max-width`, and the heights of list boxes.
pub(super) fn resolve(tree: &mut BoxTree, mut memory: Memory) -> Memory {
    // An element's box comes after those of its ancestors, which must not be measured before it.
    for id in tree.ids().rev() {
        let style = tree.style(id);
        if style.width_limits == [None; 2] && style.list_box_rows.is_none() {
            continue;
        }
        let (mut keywords, rows) = (style.width_limits, style.list_box_rows);
        // All three keywords stand for the width that such an element has anyway.
        if matches!(&tree[id].formatting, Formatting::Replaced(natural) if natural.size.width.is_none() || !style.taffy.size.height.is_auto())
            && style.taffy.size.width.is_auto()
        {
            keywords = [None; 2];
        }
        // `min-width` and `max-width` are lifted while measuring, so that neither clamps the
        // result.
        let style = &mut tree.unshare_style(id).taffy;
        let limits = [&mut style.min_size.width, &mut style.max_size.width]
            .map(|limit| std::mem::replace(limit, LengthPercentageAuto::auto()));
        let mut solver = Solver::new(tree, memory);
        let [narrowest, widest] = [AvailableSpace::MinContent, AvailableSpace::MaxContent]
            .map(|constraint| solver.specifiable_width(id, constraint));
        let height = rows.map(|rows| solver.list_box_height(id, rows));
        solver.state(id).cache = Default::default();
        memory = solver.into_memory();

        let style = tree.unshare_style(id);
        if keywords[0] == Some(ContentSize::Fit) && narrowest < widest {
            style.unsupported().add("min-width: fit-content", &[Affects::Width]);
        }
        let taffy = &mut style.taffy;
        [taffy.min_size.width, taffy.max_size.width] = limits;
        for (limit, keyword) in
            [&mut taffy.min_size.width, &mut taffy.max_size.width].into_iter().zip(keywords)
        {
            match keyword {
                Some(ContentSize::Min) => *limit = LengthPercentageAuto::length(narrowest),
                Some(_) => *limit = LengthPercentageAuto::length(widest),
                None => {}
            }
        }
        if let Some(height) = height.filter(|_| taffy.size.height.is_auto()) {
            taffy.size.height = taffy::Dimension::length(height);
        }
    }
    memory
}

impl Solver<'_> {
    /// The borders and padding that the box's `width` and `height` leave out.
    fn excluded_edges(&self, id: BoxId) -> Size<f32> {
        match self.tree.style(id).taffy.box_sizing {
            BoxSizing::ContentBox => self.edges(id, None).inner().sum_axes(),
            BoxSizing::BorderBox => Size::ZERO,
        }
    }

    /// The min-content or max-content width, as a value for `width`.
    fn specifiable_width(&mut self, id: BoxId, constraint: AvailableSpace) -> f32 {
        let input =
            LayoutInput { sizing_mode: SizingMode::ContentSize, ..request(Size::NONE, constraint) };
        self.width(id, input, constraint) - self.excluded_edges(id).width
    }

    /// Each row of a list box is as high as its highest option. The result is a value for `height`.
    fn list_box_height(&mut self, id: BoxId, rows: u32) -> f32 {
        let (tree, input) = (self.tree, request(Size::NONE, AvailableSpace::MaxContent));
        let has_options =
            |group: BoxId| tree[group].children.iter().any(|&it| tree[it].target.is_some());
        let options = tree[id].children.iter().flat_map(|child| match has_options(*child) {
            true => &tree[*child].children[..],
            false => std::slice::from_ref(child),
        });
        let row =
            options.map(|&option| self.answer(option, input, None).size.height).reduce(f32::max);
        let edges =
            self.edges(id, None).inner().vertical_axis_sum() - self.excluded_edges(id).height;
        rows as f32 * row.unwrap_or((tree.style(id).text.size * 1.2).round()) + edges
    }
}
