//! The inherited properties of SVG content, as they are where an element is drawn.

use swivel_dom::Dom;
use swivel_properties::color::Color;
use swivel_properties::rendering::ShapeRendering;
use swivel_properties::svg::{DashArray, FillRule, LineCap, LineJoin, Paint, PaintLayer};
use swivel_properties::{Property, Url};
use swivel_style::{ComputedStyle, ElementId, PropertyValue};
use swivel_values::computed::LengthPercentage;

use crate::Properties;
use crate::recorder::Recorder;

/// An element, and its parent in the document if it is drawn under another.
struct Lineage<'a> {
    dom: &'a Dom,
    element: ElementId,
    style: &'a ComputedStyle,
    real_parent: Option<&'a ComputedStyle>,
}

impl Lineage<'_> {
    /// What `use` draws is styled where it stands, but [inherits from the `use`](https://svgwg.org/svg2-draft/struct.html#UseStyleInheritance).
    /// A value counts as inherited if it equals the real parent's and no attribute sets it.
    fn inherit<T: PartialEq + Clone>(
        &self,
        name: &str,
        read: impl Fn(&ComputedStyle) -> T,
        drawn_parent: Option<&T>,
    ) -> T {
        let own = read(self.style);
        let is_set =
            || self.dom.attribute(self.element, name).is_some_and(|text| text != "inherit");
        match self.real_parent.zip(drawn_parent) {
            Some((real, drawn)) if own == read(real) && !is_set() => drawn.clone(),
            _ => own,
        }
    }

    fn get<T: PropertyValue + Clone>(
        &self,
        name: &str,
        key: Property<T>,
        drawn_parent: Option<&T>,
    ) -> T {
        self.inherit(name, |style| key.get(style), drawn_parent)
    }
}

macro_rules! svg_style {
    ($keys:ident; $($field:ident: $type:ty = $name:literal, $key:expr;)*) => {
        #[derive(Clone)]
        pub(crate) struct SvgStyle {
            $(pub(crate) $field: $type,)*
            pub(crate) is_visible: bool,
            /// What `context-fill` and `context-stroke` stand for.
            pub(crate) context: [Paint; 2],
        }

        impl SvgStyle {
            fn new($keys: &Properties, lineage: &Lineage<'_>, parent: Option<&Self>) -> Self {
                Self {
                    $($field: lineage.get($name, $key, parent.map(|parent| &parent.$field)),)*
                    is_visible: lineage.inherit("visibility", ComputedStyle::is_visible, parent.map(|it| &it.is_visible)),
                    context: Default::default(),
                }
            }
        }
    };
}

svg_style! {
    keys;
    color: Color = "color", keys.colors.color;
    fill: Paint = "fill", keys.shapes.fill;
    fill_opacity: f64 = "fill-opacity", keys.svg.fill_opacity;
    fill_rule: FillRule = "fill-rule", keys.shapes.fill_rule;
    clip_rule: FillRule = "clip-rule", keys.svg.clip_rule;
    stroke: Paint = "stroke", keys.shapes.stroke;
    stroke_opacity: f64 = "stroke-opacity", keys.svg.stroke_opacity;
    stroke_width: LengthPercentage = "stroke-width", keys.shapes.stroke_width;
    line_cap: LineCap = "stroke-linecap", keys.shapes.stroke_linecap;
    line_join: LineJoin = "stroke-linejoin", keys.shapes.stroke_linejoin;
    miter_limit: f64 = "stroke-miterlimit", keys.shapes.stroke_miterlimit;
    dashes: DashArray = "stroke-dasharray", keys.svg.stroke_dasharray;
    dash_offset: LengthPercentage = "stroke-dashoffset", keys.svg.stroke_dashoffset;
    paint_order: [PaintLayer; 3] = "paint-order", keys.svg.paint_order;
    marker_start: Option<Url> = "marker-start", keys.svg.markers[0];
    marker_mid: Option<Url> = "marker-mid", keys.svg.markers[1];
    marker_end: Option<Url> = "marker-end", keys.svg.markers[2];
    rendering: ShapeRendering = "shape-rendering", keys.rendering.shape;
}

impl SvgStyle {
    /// A paint without `context-fill` or `context-stroke`.
    pub(crate) fn resolved<'a>(&'a self, paint: &'a Paint) -> &'a Paint {
        match paint {
            Paint::ContextFill => &self.context[0],
            Paint::ContextStroke => &self.context[1],
            paint => paint,
        }
    }

    /// The context that this element gives the content of its markers, or of itself as a `use`.
    pub(crate) fn as_context(&self) -> [Paint; 2] {
        [&self.fill, &self.stroke].map(|paint| self.resolved(paint).clone())
    }
}

impl Recorder<'_> {
    /// The style of an element where it stands, or as a child of what has the style `parent`.
    pub(crate) fn svg_style(
        &self,
        element: ElementId,
        parent: Option<&SvgStyle>,
    ) -> Option<SvgStyle> {
        let real_parent = parent.and_then(|_| self.style(self.dom.parent(element)?));
        let lineage = Lineage { dom: self.dom, element, style: self.style(element)?, real_parent };
        let context = parent.map(|parent| parent.context.clone()).unwrap_or_default();
        Some(SvgStyle { context, ..SvgStyle::new(self.keys, &lineage, parent) })
    }
}
