//! Writes a shape, without the parts that have their default value.
//!
//! <https://drafts.csswg.org/css-shapes-1/#basic-shape-serialization>

use super::command::{Command, CommandName};
use super::{CornerRadii, FillRule, RadialExtent, Radius, Shape};
use crate::serialize::{Css, ToCss};

/// A length or an angle. Its default is zero.
pub(super) trait Part: ToCss + PartialEq + Default {}

impl<T: ToCss + PartialEq + Default> Part for T {}

impl<L: Part, A: Part> ToCss for Shape<L, A> {
    fn to_css(&self, css: &mut Css) {
        let open = |css: &mut Css, function, separator| {
            css.text(function);
            if self.fill_rule() == FillRule::Evenodd {
                css.keyword(FillRule::Evenodd).text(separator);
            }
        };
        match self {
            Self::Inset(insets, radii) => {
                write_sides(css.text("inset("), insets);
                write_rounding(css, radii);
            }
            Self::Circle(radius, center) => {
                write_radial(css.text("circle("), std::slice::from_ref(radius), center);
            }
            Self::Ellipse(radii, center) => write_radial(css.text("ellipse("), radii, center),
            Self::Polygon { rounding, vertices, .. } => {
                let is_rounded = *rounding != L::default();
                open(css, "polygon(", if is_rounded { " " } else { ", " });
                if is_rounded {
                    css.text("round ").value(rounding).text(", ");
                }
                for (index, vertex) in vertices.iter().enumerate() {
                    css.text(if index > 0 { ", " } else { "" }).list(vertex, " ");
                }
            }
            Self::Path(_, data) => {
                open(css, "path(", ", ");
                css.text("\"").value(data).text("\"");
            }
            Self::Commands { start, commands, .. } => {
                open(css, "shape(", " ");
                css.text("from ").list(start, " ").text(", ").list(commands, ", ");
            }
        }
        css.text(")");
    }
}

fn write_sides<L: Part>(css: &mut Css, sides @ [top, right, bottom, left]: &[L; 4]) {
    let count = match () {
        () if left != right => 4,
        () if bottom != top => 3,
        () => 1 + usize::from(right != top),
    };
    css.list(&sides[..count], " ");
}

pub(super) fn write_rounding<L: Part>(
    css: &mut Css,
    radii @ [horizontal, vertical]: &CornerRadii<L>,
) {
    if radii.as_flattened().iter().any(|radius| *radius != L::default()) {
        write_sides(css.text(" round "), horizontal);
        if vertical != horizontal {
            write_sides(css.text(" / "), vertical);
        }
    }
}

fn write_radial<L: Part>(css: &mut Css, radii: &[Radius<L>], center: &Option<[L; 2]>) {
    let has_radii = radii.iter().any(|radius| *radius != Radius::Extent(RadialExtent::ClosestSide));
    if has_radii {
        css.list(radii, " ");
    }
    if let Some(center) = center {
        css.text(if has_radii { " at " } else { "at " }).list(center, " ");
    }
}

impl<L: ToCss> ToCss for Radius<L> {
    fn to_css(&self, css: &mut Css) {
        match self {
            Self::Length(length) => css.value(length),
            Self::Extent(extent) => css.keyword(*extent),
        };
    }
}

impl<L: Part, A: Part> ToCss for Command<L, A> {
    fn to_css(&self, css: &mut Css) {
        css.keyword(self.name);
        if self.name != CommandName::Close {
            css.text(" ").keyword(self.direction).text(" ").list(&self.end, " ");
        }
        for (index, (point, anchor)) in self.controls.iter().enumerate() {
            css.text(if index == 0 { " with " } else { " / " }).list(point, " ");
            if *anchor != self.direction.default_anchor() {
                css.text(" from ").keyword(*anchor);
            }
        }
        let Some(arc) = &self.arc else { return };
        css.text(" of ").list([&arc.radius].into_iter().chain(&arc.vertical_radius), " ");
        css.text(if arc.is_clockwise { " cw" } else { "" });
        css.text(if arc.is_large { " large" } else { "" });
        if arc.rotation != A::default() {
            css.text(" rotate ").value(&arc.rotation);
        }
    }
}
