//! The properties that decide what kind of box an element has.

use cssparser::{Parser, Token};
use swivel_values::Context;
use swivel_values::specified::Number;

use super::Registry;
use super::builtin::{OVERFLOW_X, OVERFLOW_Y};
use crate::syntax::{Parsed, eat, eat_any, invalid, keyword};

/// A value of `display`. Ruby and MathML boxes count as inline, and `-webkit-box` as flex.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub enum Display {
    /// `none`
    None,
    /// `contents`
    Contents,
    /// `inline`
    #[default]
    Inline,
    /// `inline-block`
    InlineBlock,
    /// `inline-flex`
    InlineFlex,
    /// `inline-grid`
    InlineGrid,
    /// `inline-table`
    InlineTable,
    /// `block`
    Block,
    /// `flow-root`
    FlowRoot,
    /// `list-item`
    ListItem,
    /// `flex`
    Flex,
    /// `grid`
    Grid,
    /// `table`
    Table,
    /// `table-caption`
    TableCaption,
    /// `table-header-group`
    TableHeaderGroup,
    /// `table-row-group`
    TableRowGroup,
    /// `table-footer-group`
    TableFooterGroup,
    /// `table-row`
    TableRow,
    /// `table-cell`
    TableCell,
    /// `table-column-group`
    TableColumnGroup,
    /// `table-column`
    TableColumn,
}

impl Display {
    /// The [block-level counterpart](https://drafts.csswg.org/css-display-3/#transformations).
    pub(crate) fn blockified(self) -> Self {
        match self {
            Self::InlineFlex | Self::Flex => Self::Flex,
            Self::InlineGrid | Self::Grid => Self::Grid,
            Self::InlineTable | Self::Table => Self::Table,
            Self::None | Self::Contents | Self::FlowRoot | Self::ListItem => self,
            _ => Self::Block,
        }
    }

    pub(crate) fn is_flex_or_grid(self) -> bool {
        matches!(self.blockified(), Self::Flex | Self::Grid)
    }

    pub(crate) fn is_table_column(self) -> bool {
        matches!(self, Self::TableColumn | Self::TableColumnGroup)
    }

    pub(crate) fn is_table_row_or_group(self) -> bool {
        matches!(
            self,
            Self::TableRow | Self::TableRowGroup | Self::TableHeaderGroup | Self::TableFooterGroup
        )
    }
}

pub(super) fn display(input: &mut Parser) -> Parsed<Display> {
    const SINGLE: &[(&str, Display)] = &[
        ("none", Display::None),
        ("contents", Display::Contents),
        ("inline-block", Display::InlineBlock),
        ("inline-flex", Display::InlineFlex),
        ("inline-grid", Display::InlineGrid),
        ("inline-table", Display::InlineTable),
        ("table-caption", Display::TableCaption),
        ("table-header-group", Display::TableHeaderGroup),
        ("table-row-group", Display::TableRowGroup),
        ("table-footer-group", Display::TableFooterGroup),
        ("table-row", Display::TableRow),
        ("table-cell", Display::TableCell),
        ("table-column-group", Display::TableColumnGroup),
        ("table-column", Display::TableColumn),
        ("ruby-text", Display::Inline),
        ("-webkit-box", Display::Flex),
        ("-webkit-flex", Display::Flex),
        ("-webkit-inline-box", Display::InlineFlex),
        ("-webkit-inline-flex", Display::InlineFlex),
    ];
    keyword(input, SINGLE).or_else(|_| outer_and_inner_display(input))
}

/// `<display-outside> || <display-inside> || list-item`
fn outer_and_inner_display(input: &mut Parser) -> Parsed<Display> {
    /// Each inner type as a block-level and as an inline-level box.
    const INNER: &[(&str, [Display; 2])] = &[
        ("flow", FLOW),
        ("flow-root", [Display::FlowRoot, Display::InlineBlock]),
        ("flex", [Display::Flex, Display::InlineFlex]),
        ("grid", [Display::Grid, Display::InlineGrid]),
        ("table", [Display::Table, Display::InlineTable]),
    ];
    const FLOW: [Display; 2] = [Display::Block, Display::Inline];
    let (mut is_inline, mut inner, mut is_list_item, mut is_ruby) = (None, None, false, false);
    loop {
        if is_inline.is_none()
            && let Ok(outer) = keyword(input, &[("block", false), ("inline", true)])
        {
            is_inline = Some(outer);
        } else if inner.is_none()
            && let Ok(pair) = keyword(input, INNER)
        {
            inner = Some(pair);
        } else if inner.is_none() && eat_any(input, &["ruby", "math"]) {
            (inner, is_ruby) = (Some(FLOW), true);
        } else if !is_list_item && eat(input, "list-item") {
            is_list_item = true;
        } else {
            break;
        }
    }
    let [block, inline] = inner.unwrap_or(FLOW);
    let is_empty = is_inline.is_none() && inner.is_none() && !is_list_item;
    if is_empty || is_list_item && !matches!(block, Display::Block | Display::FlowRoot) {
        return invalid(input, "expected a display type");
    }
    Ok(match (is_inline.unwrap_or(is_ruby), is_list_item) {
        (true, _) => inline,
        (false, true) => Display::ListItem,
        (false, false) => block,
    })
}

/// A value of `position`.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub enum Position {
    /// `static`
    #[default]
    Static,
    /// `relative`
    Relative,
    /// `absolute`
    Absolute,
    /// `fixed`
    Fixed,
    /// `sticky`
    Sticky,
}

impl Position {
    /// Whether this is `absolute` or `fixed`.
    pub fn is_out_of_flow(self) -> bool {
        matches!(self, Self::Absolute | Self::Fixed)
    }
}

pub(super) fn position(input: &mut Parser) -> Parsed<Position> {
    use Position::{Absolute, Fixed, Relative, Static, Sticky};
    keyword(
        input,
        &[
            ("static", Static),
            ("relative", Relative),
            ("absolute", Absolute),
            ("fixed", Fixed),
            ("sticky", Sticky),
        ],
    )
}

/// A value of `float`.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub enum Float {
    /// `none`
    #[default]
    None,
    /// `left`
    Left,
    /// `right`
    Right,
    /// `inline-start`
    InlineStart,
    /// `inline-end`
    InlineEnd,
}

pub(super) fn float(input: &mut Parser) -> Parsed<Float> {
    use Float::{InlineEnd, InlineStart, Left, None, Right};
    keyword(
        input,
        &[
            ("none", None),
            ("left", Left),
            ("right", Right),
            ("inline-start", InlineStart),
            ("inline-end", InlineEnd),
        ],
    )
}

/// A value of `overflow-x` or `overflow-y`.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub enum Overflow {
    /// `visible`
    #[default]
    Visible,
    /// `clip`
    Clip,
    /// `hidden`
    Hidden,
    /// `scroll`
    Scroll,
    /// `auto`
    Auto,
}

impl Overflow {
    /// Whether this value makes a scroll container.
    pub fn is_scrollable(self) -> bool {
        !matches!(self, Self::Visible | Self::Clip)
    }

    /// The computed value, given the other axis: a box cannot scroll along one axis only.
    ///
    /// <https://drafts.csswg.org/css-overflow-3/#overflow-control>
    pub(crate) fn beside(self, other: Self) -> Self {
        match self {
            Self::Visible if other.is_scrollable() => Self::Auto,
            Self::Clip if other.is_scrollable() => Self::Hidden,
            _ => self,
        }
    }
}

pub(super) fn overflow(input: &mut Parser) -> Parsed<Overflow> {
    use Overflow::{Auto, Clip, Hidden, Scroll, Visible};
    keyword(
        input,
        &[
            ("visible", Visible),
            ("clip", Clip),
            ("hidden", Hidden),
            ("scroll", Scroll),
            ("auto", Auto),
            ("overlay", Auto),
        ],
    )
}

/// Whether a `writing-mode` is vertical, which turns the axes of `vi` and `vb`.
pub(super) fn is_vertical(input: &mut Parser) -> Parsed<bool> {
    const VERTICAL: &[&str] =
        &["vertical-rl", "vertical-lr", "sideways-rl", "sideways-lr", "tb", "tb-rl"];
    if eat_any(input, &["horizontal-tb", "lr", "lr-tb", "rl", "rl-tb"]) {
        return Ok(false);
    }
    if eat_any(input, VERTICAL) { Ok(true) } else { invalid(input, "expected a writing mode") }
}

pub(super) fn z_index(input: &mut Parser) -> Parsed<Option<Number>> {
    if eat(input, "auto") { Ok(None) } else { Number::parse_integer(input).map(Some) }
}

pub(super) fn integer(number: &Number, context: &Context) -> i32 {
    // Halves round up, and the cast saturates. <https://drafts.csswg.org/css-values-4/#calc-range>
    (number.compute(context) + 0.5).floor() as i32
}

/// Whether this value of `content` makes `::before` or `::after` generate a box.
pub(super) fn has_content(input: &mut Parser) -> Parsed<bool> {
    const QUOTES: [&str; 4] = ["open-quote", "close-quote", "no-open-quote", "no-close-quote"];
    if eat_any(input, &["none", "normal"]) {
        return Ok(false);
    }
    loop {
        let is_item = eat_any(input, &QUOTES)
            || matches!(
                input.next(),
                Ok(Token::QuotedString(_)
                    | Token::UnquotedUrl(_)
                    | Token::Function(_)
                    | Token::Delim('/'))
            );
        if !is_item {
            return invalid(input, "expected a string, an image, a counter or a quote");
        }
        if input.is_exhausted() {
            return Ok(true);
        }
    }
}

pub(super) fn register_shorthands(registry: &mut Registry) {
    registry.add_shorthand("overflow", &[OVERFLOW_X.id(), OVERFLOW_Y.id()], |input, expansion| {
        let x = overflow(input)?;
        expansion.set(OVERFLOW_X, x);
        expansion.set(OVERFLOW_Y, overflow(input).unwrap_or(x));
        Ok(())
    });
    registry.grammars_mut().allow_as_attribute("overflow");
}
