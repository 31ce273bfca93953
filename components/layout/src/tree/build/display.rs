//! Which kind of box an element gets.

use swivel_style::{ComputedStyle, Display, Float, Position, Target};

use super::{Builder, Frame};
use crate::tree::Formatting;
use crate::tree::read::line_clamp;
use crate::tree::style::{Role, is_table};

impl Builder<'_> {
    pub(super) fn used_display(
        &self,
        target: Target,
        computed: &ComputedStyle,
        role: Role,
        parent: &Frame,
    ) -> Display {
        // The engine takes a `-webkit-box` for a flex container, and makes blocks of its children.
        // With a line clamp it is a block container, in which they stay as they were.
        let is_in_flow = computed.float() == Float::None
            && !matches!(computed.position(), Position::Absolute | Position::Fixed);
        let display = match self.grouper.tree[parent.style].line_clamp {
            Some(_) if is_in_flow => computed.specified_display(),
            _ => self.engine.effects(target).display(),
        };
        match (display, line_clamp(computed, self.properties)) {
            (Display::Flex, Some(_)) => Display::FlowRoot,
            (Display::InlineFlex, Some(_)) => Display::InlineBlock,
            _ => for_role(display, role),
        }
    }
}

/// Replaced elements and buttons are atomic, and no part of a table.
fn for_role(display: Display, role: Role) -> Display {
    match display {
        _ if role == Role::Ordinary => display,
        Display::Flex | Display::Grid | Display::InlineFlex | Display::InlineGrid => display,
        Display::Block | Display::FlowRoot | Display::ListItem | Display::Table => {
            Display::FlowRoot
        }
        _ => Display::InlineBlock,
    }
}

pub(super) fn formatting_of(display: Display) -> Formatting {
    use Display::{
        TableColumn, TableColumnGroup, TableFooterGroup, TableHeaderGroup, TableRow, TableRowGroup,
    };
    match display {
        Display::Inline => Formatting::Inline,
        Display::Flex | Display::InlineFlex => Formatting::Flex,
        Display::Grid | Display::InlineGrid => Formatting::Grid,
        TableRow | TableRowGroup | TableHeaderGroup | TableFooterGroup | TableColumn
        | TableColumnGroup => Formatting::TablePart,
        _ if is_table(display) => Formatting::Table(Box::default()),
        _ => Formatting::Block,
    }
}
