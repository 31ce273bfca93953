//! [Sizing images](https://drafts.csswg.org/css-images-3/#sizing) by their natural dimensions.

use swivel_layout::NaturalSize;
use swivel_properties::replaced::ObjectFit;
use swivel_values::Size;

/// <https://drafts.csswg.org/css-images-3/#default-sizing>
pub(crate) fn concrete_size(
    natural: NaturalSize,
    specified: [Option<f64>; 2],
    default: Size,
) -> Size {
    match (specified, natural.ratio) {
        ([Some(width), Some(height)], _) => Size::new(width, height),
        ([Some(width), None], Some(ratio)) => Size::new(width, width / ratio),
        ([None, Some(height)], Some(ratio)) => Size::new(height * ratio, height),
        ([None, None], _) if natural.width.or(natural.height).is_some() => {
            concrete_size(natural, [natural.width, natural.height], default)
        }
        ([None, None], _) => contain(natural, default),
        ([width, height], None) => Size::new(
            width.or(natural.width).unwrap_or(default.width),
            height.or(natural.height).unwrap_or(default.height),
        ),
    }
}

pub(crate) fn contain(natural: NaturalSize, area: Size) -> Size {
    natural.ratio.map_or(area, |ratio| area.min(Size::new(area.height * ratio, area.width / ratio)))
}

pub(crate) fn cover(natural: NaturalSize, area: Size) -> Size {
    natural.ratio.map_or(area, |ratio| area.max(Size::new(area.height * ratio, area.width / ratio)))
}

/// <https://drafts.csswg.org/css-images-3/#the-object-fit>
pub(crate) fn fitted(natural: NaturalSize, fit: ObjectFit, area: Size) -> Size {
    match fit {
        ObjectFit::Contain => contain(natural, area),
        ObjectFit::Cover => cover(natural, area),
        ObjectFit::None => concrete_size(natural, [None; 2], area),
        ObjectFit::ScaleDown => contain(natural, area).min(concrete_size(natural, [None; 2], area)),
        _ => area,
    }
}

pub(crate) fn scaled(mut natural: NaturalSize, factor: f64) -> NaturalSize {
    [natural.width, natural.height] =
        [natural.width, natural.height].map(|side| Some(side? * factor));
    natural
}
