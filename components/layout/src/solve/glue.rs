//! The traits through which taffy reads the box tree.

use taffy::{
    BlockContext, CalcHandle, DetailedGridInfo, DetailedLayoutInfo, Layout, LayoutBlockContainer,
    LayoutContainingBlock, LayoutFlexboxContainer, LayoutGridContainer, LayoutInput, LayoutOutput,
    LayoutPartialTree, NodeId, Style, TraversePartialTree,
};

use super::Solver;
use crate::fragment::Edges;
use crate::tree::BoxId;

impl From<BoxId> for NodeId {
    fn from(id: BoxId) -> Self {
        id.index().into()
    }
}

impl From<NodeId> for BoxId {
    fn from(node: NodeId) -> Self {
        Self(usize::from(node) as u32)
    }
}

/// Defines each associated type as a reference to a [`Style`], with the method that returns it.
macro_rules! styles {
    ($($method:ident -> $name:ident),*) => {$(
        type $name<'a> = &'a Style where Self: 'a;

        fn $method(&self, node: NodeId) -> &Style {
            &self.tree.style(node.into()).taffy
        }
    )*};
}

impl Solver<'_> {
    fn children(&self, node: NodeId) -> &[BoxId] {
        &self.tree[BoxId::from(node)].children
    }
}

impl TraversePartialTree for Solver<'_> {
    type ChildIter<'a>
        = std::iter::Map<std::slice::Iter<'a, BoxId>, fn(&BoxId) -> NodeId>
    where
        Self: 'a;

    fn child_ids(&self, node: NodeId) -> Self::ChildIter<'_> {
        self.children(node).iter().map(|&child| child.into())
    }

    fn child_count(&self, node: NodeId) -> usize {
        self.children(node).len()
    }

    fn get_child_id(&self, node: NodeId, index: usize) -> NodeId {
        self.children(node)[index].into()
    }
}

impl LayoutPartialTree for Solver<'_> {
    type CustomIdent = String;

    styles!(get_core_container_style -> CoreContainerStyle);

    fn resolve_calc_value(&self, handle: CalcHandle, basis: f32) -> f32 {
        self.tree.percentages.resolve(handle, basis)
    }

    fn set_unrounded_layout(&mut self, node: NodeId, layout: &Layout) {
        let Layout { location, size, margin, border, padding, .. } = *layout;
        self.set_placement(node.into(), location, size, Edges { margin, border, padding });
    }

    fn compute_child_layout(&mut self, node: NodeId, input: LayoutInput) -> LayoutOutput {
        let output = self.answer(node.into(), input, None);
        self.advance_flow(node.into(), &input, &output);
        output
    }
}

impl LayoutBlockContainer for Solver<'_> {
    styles!(get_block_container_style -> BlockContainerStyle, get_block_child_style -> BlockItemStyle);

    fn compute_block_child_layout(
        &mut self,
        node: NodeId,
        input: LayoutInput,
        floats: Option<&mut BlockContext>,
    ) -> LayoutOutput {
        let output = match floats {
            Some(floats) => self.answer_in_flow(node.into(), input, floats),
            None => self.answer(node.into(), input, None),
        };
        self.advance_flow(node.into(), &input, &output);
        output
    }
}

impl LayoutFlexboxContainer for Solver<'_> {
    type FlexboxItemStyle<'a>
        = &'a Style
    where
        Self: 'a;

    styles!(get_flexbox_container_style -> FlexboxContainerStyle);

    fn get_flexbox_child_style(&self, node: NodeId) -> &Style {
        let id = BoxId::from(node);
        let (style, container) = (self.tree.style(id), &self.states[self.tree[id].parent.index()]);
        style
            .without_growth
            .as_deref()
            .filter(|_| container.is_summing_bases)
            .unwrap_or(&style.taffy)
    }
}

impl LayoutGridContainer for Solver<'_> {
    styles!(get_grid_container_style -> GridContainerStyle, get_grid_child_style -> GridItemStyle);

    fn set_detailed_grid_info(&mut self, node: NodeId, grid: DetailedGridInfo) {
        self.grids.insert(node.into(), DetailedLayoutInfo::Grid(Box::new(grid)));
    }
}

/// The box tree already knows each box's containing block, so taffy's lists of them are not kept.
impl LayoutContainingBlock for Solver<'_> {
    styles!(get_oof_item_style -> OofItemStyle);

    fn clear_hoisted_children(&mut self, _: NodeId) {}

    fn add_hoisted_children(&mut self, _: NodeId, _: &[NodeId]) {}

    fn get_detailed_layout_info(&self, node: NodeId) -> &DetailedLayoutInfo {
        self.grids.get(&node.into()).unwrap_or(&DetailedLayoutInfo::None)
    }
}
