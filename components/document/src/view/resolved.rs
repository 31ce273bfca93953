//! Properties by name, with used values where `getComputedStyle` has them.
//!
//! <https://drafts.csswg.org/cssom/#resolved-values>

use swivel_layout::Doubt;
use swivel_properties::box_model::BoxSizing;
use swivel_style::{ComputedStyle, Display, EffectFlags, Float, Position, Target};
use swivel_values::computed::LengthPercentage;
use swivel_values::euclid::default::SideOffsets2D;
use swivel_values::{Property, Rect, Size, Transforms};

use super::View;

const SIDES: [&str; 4] = ["top", "right", "bottom", "left"];

/// What `getComputedStyle` gives for a property.
struct Resolved {
    text: String,
    /// Whether it comes from layout.
    is_used_value: bool,
}

impl Resolved {
    fn computed(text: String) -> Self {
        Self { text, is_used_value: false }
    }
}

impl View<'_> {
    /// What `getComputedStyle` gives for a property, or `None` if Swivel does not compute it.
    ///
    /// A custom property has a value here only if another property uses it, or
    /// [`Document::property_value`](crate::Document::property_value) has been asked for it.
    pub fn property_value(&self, target: impl Into<Target>, name: &str) -> Option<String> {
        let (target, engine) = (target.into(), self.styled.engine());
        let Some(style) = engine.style(target) else {
            return engine.style(target.element()).and_then(|_| of_unstyled_pseudo_element(name));
        };
        if let Some(property) = Property::from_name(name) {
            return self.geometry.resolved(target, property);
        }
        if name.starts_with("--") {
            return Some(engine.registry().computed_value(style, name).unwrap_or_default());
        }
        Some(self.resolve(target, style, &name.to_ascii_lowercase())?.text)
    }

    /// What [`View::property_value`] rests on that is unknown or unsupported, for a property of
    /// the box model. A [`Summary`](crate::Summary) tells that of the transform properties.
    pub fn property_doubt(&self, target: impl Into<Target>, name: &str) -> Doubt {
        let (target, name) = (target.into(), name.to_ascii_lowercase());
        let style = self.styled.engine().style(target);
        let used =
            style.and_then(|it| self.resolve(target, it, &name)).filter(|it| it.is_used_value);
        let Some(doubt) = used.and_then(|_| Some(self.placed(target)?.doubt())) else {
            return Doubt::NONE;
        };
        match name.as_str() {
            "width" | "inline-size" => doubt.width,
            "height" | "block-size" => doubt.height,
            _ => doubt.origin().and(&doubt.size()),
        }
    }

    /// `name` is that of a registered property, in lower case.
    fn resolve(&self, target: Target, style: &ComputedStyle, name: &str) -> Option<Resolved> {
        if matches!(name, "margin" | "padding" | "inset") {
            return self.all_sides(target, style, name);
        }
        let computed = self.styled.engine().registry().computed_value(style, name);
        let used = match name {
            "display" => {
                let blockified = self.blockified(target, style).map(str::to_owned);
                return blockified.or(computed).map(Resolved::computed);
            }
            "width" | "inline-size" => self.size(target, style).map(|size| size.width),
            "height" | "block-size" => self.size(target, style).map(|size| size.height),
            _ if computed.as_ref()?.ends_with("px") => None,
            _ => self.side(target, style, name),
        };
        let Some(used) = used else { return computed.map(Resolved::computed) };
        let text = LengthPercentage::px(used / style.zoom()).to_string();
        Some(Resolved { text, is_used_value: true })
    }

    /// <https://drafts.csswg.org/css-display-3/#transformations>
    fn blockified(&self, target: Target, style: &ComputedStyle) -> Option<&'static str> {
        match self.styled.engine().effects(target).display() {
            display if display == style.specified_display() => None,
            Display::Block => Some("block"),
            Display::Flex => Some("flex"),
            Display::Grid => Some("grid"),
            Display::Table => Some("table"),
            _ => None,
        }
    }

    fn size(&self, target: Target, style: &ComputedStyle) -> Option<Size> {
        let css_box = self.placed(target).filter(|_| !self.is_inline(target))?.css_box();
        Some(match self.styled.layout_properties()?.boxes.box_sizing.get(style) {
            BoxSizing::BorderBox => css_box.border_box().size,
            _ => css_box.content_box().size,
        })
    }

    /// The shortest form of a shorthand for four sides.
    fn all_sides(
        &self,
        target: Target,
        style: &ComputedStyle,
        shorthand: &str,
    ) -> Option<Resolved> {
        let prefix = if shorthand == "inset" { String::new() } else { format!("{shorthand}-") };
        let sides =
            SIDES.iter().map(|side| self.resolve(target, style, &format!("{prefix}{side}")));
        let sides: Vec<_> = sides.collect::<Option<_>>()?;
        let mut values: Vec<_> = sides.iter().map(|side| side.text.as_str()).collect();
        while values.len() > 1 && values.last() == values.get(values.len().saturating_sub(3)) {
            values.pop();
        }
        Some(Resolved {
            text: values.join(" "),
            is_used_value: sides.iter().any(|side| side.is_used_value),
        })
    }

    /// The used value of a margin, a padding or an inset.
    fn side(&self, target: Target, style: &ComputedStyle, name: &str) -> Option<f64> {
        let (group, side) = name.split_once('-').unwrap_or(("inset", name));
        let is_right_to_left = || self.placed(target).is_some_and(|it| it.is_right_to_left());
        let index = match side {
            _ if !matches!(group, "margin" | "padding" | "inset") => return None,
            "block-start" => 0,
            "block-end" => 2,
            "inline-start" | "inline-end" if is_right_to_left() == (side == "inline-start") => 1,
            "inline-start" | "inline-end" => 3,
            _ => SIDES.iter().position(|&physical| physical == side)?,
        };
        let sides = match group {
            "margin" => self.margins(target, style)?,
            "padding" => self.placed(target)?.fragments().next()?.padding(),
            _ => self.insets(target, style)?,
        };
        Some([sides.top, sides.right, sides.bottom, sides.left][index])
    }

    /// A block that is wider than its container has a negative margin at the end of the line.
    ///
    /// <https://drafts.csswg.org/css2/#blockwidth>
    fn margins(&self, target: Target, style: &ComputedStyle) -> Option<SideOffsets2D<f64>> {
        let (fragment, effects) =
            (self.placed(target)?.fragments().next()?, self.styled.engine().effects(target));
        let mut margins = fragment.margin();
        let is_in_block_flow =
            matches!(effects.display(), Display::Block | Display::Flex | Display::Grid)
                && matches!(style.position(), Position::Static | Position::Relative)
                && style.float() == Float::None
                && !effects.has(EffectFlags::FLEX_OR_GRID_ITEM);
        let container = self.geometry.containing_block(target).and_then(|it| self.placed(it));
        if let Some(container) = container.filter(|_| is_in_block_flow) {
            let room = container.css_box().content_box().width() - fragment.border_box().width();
            let lack = (room - margins.horizontal()).min(0.0);
            *(if container.is_right_to_left() { &mut margins.left } else { &mut margins.right }) +=
                lack;
        }
        Some(margins)
    }

    /// <https://drafts.csswg.org/css-position-3/#insets>
    fn insets(&self, target: Target, style: &ComputedStyle) -> Option<SideOffsets2D<f64>> {
        let container = || match self.geometry.containing_block(target) {
            Some(element) => Some(self.placed(element)?.css_box()),
            None => Some(self.styled.fragments()?.viewport().css_box()),
        };
        match style.position() {
            Position::Absolute | Position::Fixed => {
                let fragment = self.placed(target)?.fragments().next()?;
                let inner = fragment.border_box().outer_rect(fragment.margin());
                Some(gaps(container()?.padding_box(), inner))
            }
            Position::Relative => {
                let (inset, basis) =
                    (self.styled.layout_properties()?.boxes.inset, container()?.content_box().size);
                let [top, right, bottom, left] = [
                    (inset.top, basis.height),
                    (inset.right, basis.width),
                    (inset.bottom, basis.height),
                    (inset.left, basis.width),
                ]
                .map(|(side, basis)| side.get(style).map(|length| length.resolve(basis)));
                let used = |own: Option<f64>, other: Option<f64>| {
                    own.or(other.map(|it| -it)).unwrap_or(0.0)
                };
                Some(SideOffsets2D::new(
                    used(top, bottom),
                    used(right, left),
                    used(bottom, top),
                    used(left, right),
                ))
            }
            _ => None,
        }
    }
}

/// No rule gives it `content` or a transform property, or it would have a style.
fn of_unstyled_pseudo_element(name: &str) -> Option<String> {
    match Property::from_name(name) {
        Some(property) => Some(Transforms::default().resolved(property, None)),
        None => name.eq_ignore_ascii_case("content").then(|| "none".to_owned()),
    }
}

fn gaps(outer: Rect, inner: Rect) -> SideOffsets2D<f64> {
    let (before, after) = (inner.min() - outer.min(), outer.max() - inner.max());
    SideOffsets2D::new(before.y, after.x, after.y, before.x)
}
