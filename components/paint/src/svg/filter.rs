//! The [`filter` element](https://drafts.fxtf.org/filter-effects-1/#FilterElement), with the
//! primitives that make shadows, blurs and changes of colour.

use std::rc::Rc;

use filtra::types::{
    Blend, BlendMode, ColorInterpolation, ColorMatrix, ComponentTransfer, Composite,
    CompositeOperator, DropShadow, Filter, Flood, GaussianBlur, Input, Merge, Node, Offset,
    Primitive, Subregion, TransferFunction,
};
use rustc_hash::FxHashMap;
use swivel_properties::filter::FilterColorSpace;
use swivel_style::ElementId;
use swivel_values::{Rect, Size};

use crate::display_list::{BLUR_REACH, FilterStage};
use crate::effects::{Subject, filter_color};
use crate::recorder::Recorder;

impl<'a> Recorder<'a> {
    /// `None`, with a warning, if the filter has a primitive that we lack.
    pub(crate) fn svg_filter(
        &mut self,
        element: ElementId,
        subject: &Subject<'a>,
    ) -> Option<FilterStage> {
        let region = self.effect_region(element, "filterUnits", subject).cast::<f32>();
        let mut graph = Filter::new(filtra::types::Rect::new(
            region.min_x(),
            region.min_y(),
            region.width(),
            region.height(),
        ));
        let unit = (self.attribute(element, "primitiveUnits") == Some("objectBoundingBox"))
            .then(|| subject.object_box());
        let viewport = self.geometry.viewport_size(subject.target.element());
        let (mut results, mut previous, mut reach) =
            (FxHashMap::default(), Input::SourceGraphic, 0.0);
        let dom = self.dom;
        for child in dom.children(element).filter(|&child| dom.local_name(child).starts_with("fe"))
        {
            let Some(primitive) =
                self.primitive(child, unit.map_or(Size::splat(1.0), |unit| unit.size))
            else {
                self.omit(child, format_args!("a filter with {}", dom.local_name(child)));
                return None;
            };
            let input = |element, name| match dom.attribute(element, name).unwrap_or_default() {
                "SourceGraphic" => Input::SourceGraphic,
                "SourceAlpha" => Input::SourceAlpha,
                name => results.get(name).copied().unwrap_or(previous),
            };
            let inputs = match primitive {
                Primitive::Flood(_) => Vec::new(),
                Primitive::Merge(_) => dom.children(child).map(|node| input(node, "in")).collect(),
                Primitive::Blend(_) | Primitive::Composite(_) => {
                    vec![input(child, "in"), input(child, "in2")]
                }
                _ => vec![input(child, "in")],
            };
            reach += reach_of(&primitive);
            let color_interpolation = match self.keys.filters.color_space.get(self.style(child)?) {
                FilterColorSpace::LinearRgb => ColorInterpolation::LinearRgb,
                _ => ColorInterpolation::Srgb,
            };
            let subregion = self.subregion(child, unit, viewport);
            previous = graph.push(Node { primitive, inputs, subregion, color_interpolation });
            results.extend(dom.attribute(child, "result").map(|name| (name, previous)));
            self.spend(1);
        }
        Some(FilterStage::Graph(Rc::new(graph), reach))
    }

    /// `unit` is the bounding box, if lengths are shares of it.
    fn subregion(&self, element: ElementId, unit: Option<Rect>, viewport: Size) -> Subregion {
        let (basis, Rect { origin, size }) = unit
            .map_or((viewport, Rect::from_size(Size::splat(1.0))), |unit| (Size::splat(1.0), unit));
        let length = |name, basis, scale: f64, start: f64| {
            Some((start + scale * self.svg_length(element, name, basis)?) as f32)
        };
        Subregion {
            x: length("x", basis.width, size.width, origin.x),
            y: length("y", basis.height, size.height, origin.y),
            width: length("width", basis.width, size.width, 0.0),
            height: length("height", basis.height, size.height, 0.0),
        }
    }

    fn numbers(&self, element: ElementId, name: &str) -> Vec<f32> {
        let words =
            self.attribute(element, name).unwrap_or_default().split([' ', ',', '\t', '\r', '\n']);
        words
            .filter(|word| !word.is_empty())
            .map_while(|word| word.parse().ok().filter(|it: &f32| it.is_finite()))
            .collect()
    }

    fn primitive(&self, element: ElementId, unit: Size) -> Option<Primitive<()>> {
        let (style, unit) = (self.style(element)?, unit.cast::<f32>());
        let keyword = |name| self.attribute(element, name).unwrap_or_default().trim_ascii();
        let number =
            |name, default| self.numbers(element, name).first().copied().unwrap_or(default);
        let deviations = |default| {
            let x = number("stdDeviation", default);
            let y = self.numbers(element, "stdDeviation").get(1).copied().unwrap_or(x);
            (x.max(0.0) * unit.width, y.max(0.0) * unit.height)
        };
        let offset =
            |default| (number("dx", default) * unit.width, number("dy", default) * unit.height);
        let color = filter_color(
            self.keys.svg.flood_color.get(style).resolve(self.keys.colors.current(style)),
        );
        let opacity = self.keys.svg.flood_opacity.get(style) as f32;
        Some(match self.dom.local_name(element) {
            "feFlood" => Primitive::Flood(Flood { color, opacity }),
            "feMerge" => Primitive::Merge(Merge),
            "feOffset" => Primitive::Offset(Offset { dx: offset(0.0).0, dy: offset(0.0).1 }),
            "feGaussianBlur" => {
                let (std_dev_x, std_dev_y) = deviations(0.0);
                Primitive::GaussianBlur(GaussianBlur { std_dev_x, std_dev_y, ..Default::default() })
            }
            "feDropShadow" => {
                let ((std_dev_x, std_dev_y), (dx, dy)) = (deviations(2.0), offset(2.0));
                Primitive::DropShadow(DropShadow { dx, dy, std_dev_x, std_dev_y, color, opacity })
            }
            "feColorMatrix" => Primitive::ColorMatrix(match keyword("type") {
                "saturate" => ColorMatrix::Saturate(number("values", 1.0)),
                "hueRotate" => ColorMatrix::HueRotate(number("values", 0.0)),
                "luminanceToAlpha" => ColorMatrix::LuminanceToAlpha,
                _ => self
                    .numbers(element, "values")
                    .try_into()
                    .map_or(ColorMatrix::Saturate(1.0), ColorMatrix::Matrix),
            }),
            "feComponentTransfer" => {
                let [red, green, blue, alpha] =
                    ["feFuncR", "feFuncG", "feFuncB", "feFuncA"].map(|name| {
                        let function = self
                            .dom
                            .children(element)
                            .filter(|&child| self.dom.local_name(child) == name)
                            .last();
                        function.map_or(TransferFunction::Identity, |function| {
                            self.transfer_function(function)
                        })
                    });
                Primitive::ComponentTransfer(ComponentTransfer { red, green, blue, alpha })
            }
            "feBlend" => {
                let mode = match keyword("mode") {
                    "" | "normal" => BlendMode::Normal,
                    "multiply" => BlendMode::Multiply,
                    "screen" => BlendMode::Screen,
                    "overlay" => BlendMode::Overlay,
                    "darken" => BlendMode::Darken,
                    "lighten" => BlendMode::Lighten,
                    _ => return None,
                };
                Primitive::Blend(Blend { mode, no_composite: false })
            }
            "feComposite" => {
                let [k1, k2, k3, k4] = ["k1", "k2", "k3", "k4"].map(|name| number(name, 0.0));
                let operator = match keyword("operator") {
                    "in" => CompositeOperator::In,
                    "out" => CompositeOperator::Out,
                    "atop" => CompositeOperator::Atop,
                    "xor" => CompositeOperator::Xor,
                    "lighter" => CompositeOperator::Lighter,
                    "arithmetic" => CompositeOperator::Arithmetic { k1, k2, k3, k4 },
                    _ => CompositeOperator::Over,
                };
                Primitive::Composite(Composite { operator })
            }
            _ => return None,
        })
    }

    fn transfer_function(&self, element: ElementId) -> TransferFunction {
        let number =
            |name, default| self.numbers(element, name).first().copied().unwrap_or(default);
        match self.attribute(element, "type").unwrap_or_default() {
            "table" => TransferFunction::Table(self.numbers(element, "tableValues")),
            "discrete" => TransferFunction::Discrete(self.numbers(element, "tableValues")),
            "linear" => TransferFunction::Linear {
                slope: number("slope", 1.0),
                intercept: number("intercept", 0.0),
            },
            "gamma" => TransferFunction::Gamma {
                amplitude: number("amplitude", 1.0),
                exponent: number("exponent", 1.0),
                offset: number("offset", 0.0),
            },
            _ => TransferFunction::Identity,
        }
    }
}

/// How far a primitive can move a pixel.
fn reach_of(primitive: &Primitive<()>) -> f64 {
    let most = |x: f32, y: f32| f64::from(x.abs().max(y.abs()));
    match primitive {
        Primitive::Offset(offset) => most(offset.dx, offset.dy),
        Primitive::GaussianBlur(blur) => BLUR_REACH * most(blur.std_dev_x, blur.std_dev_y),
        Primitive::DropShadow(shadow) => {
            BLUR_REACH * most(shadow.std_dev_x, shadow.std_dev_y) + most(shadow.dx, shadow.dy)
        }
        _ => 0.0,
    }
}
