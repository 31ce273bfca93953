//! SVG's [geometry properties](https://svgwg.org/svg2-draft/geometry.html).

use cssparser::Parser;
use swivel_style::{Definition, Registry};
use swivel_values::computed::LengthPercentage;
use swivel_values::svg::PathData;

use crate::Property;
use crate::define::{AddTo, numeric};
use crate::syntax::{Parse, Parsed, call, unless};
use crate::value::quoted;

/// The keys to the geometry of shapes. `width` and `height` are those of the
/// [box model](crate::box_model::BoxModel).
///
/// The attributes of the same names are not cascaded: they differ on every shape, and would keep
/// shapes from sharing a style. Read the attribute where a property is not
/// [declared](Property::declared).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SvgGeometry {
    /// `x`
    pub x: Property<LengthPercentage>,
    /// `y`
    pub y: Property<LengthPercentage>,
    /// `cx`
    pub cx: Property<LengthPercentage>,
    /// `cy`
    pub cy: Property<LengthPercentage>,
    /// `r`
    pub r: Property<LengthPercentage>,
    /// `rx`, where `None` is `auto`.
    pub rx: Property<Option<LengthPercentage>>,
    /// `ry`, where `None` is `auto`.
    pub ry: Property<Option<LengthPercentage>>,
    /// `d`, where `None` is `none`.
    pub d: Property<Option<PathData>>,
}

impl SvgGeometry {
    /// Registers the family.
    pub fn register(registry: &mut Registry) -> Self {
        let [x, y, cx, cy] = ["x", "y", "cx", "cy"].map(|name| {
            numeric(name, |input| super::user_units(input, false)).add(registry).property
        });
        let radius: Parse<_> =
            |input| unless("auto", input, |input| super::user_units(input, true));
        let [rx, ry] = ["rx", "ry"].map(|name| {
            let clamp = |radius: &Option<LengthPercentage>| {
                radius.as_ref().map(LengthPercentage::non_negative)
            };
            numeric(name, radius).clamped_by(clamp).add(registry).property
        });
        let r = numeric("r", |input| super::user_units(input, true))
            .clamped_by(LengthPercentage::non_negative);
        let path = Definition::new("d", |input| unless("none", input, path))
            .animated()
            .serialized_by(|path| {
                let write =
                    |data: &PathData| format!("path({})", quoted(&data.to_absolute().to_string()));
                path.as_ref().map_or("none".to_owned(), write)
            });
        Self { x, y, cx, cy, r: r.add(registry).property, rx, ry, d: path.add(registry).property }
    }
}

fn path(input: &mut Parser) -> Parsed<PathData> {
    call(input, "path", |input| PathData::parse(input.expect_string()?))
}
