//! Host functions for `SVGAnimatedTransformList`. An item travels as attribute text.

use anyhow::{Context, Result};
use swivel_document::AnimatedTransformList;
use swivel_values::svg::{Transform, TransformKind, TransformList};

use super::geometry::entries;
use super::host::{Binder, Handle, Host};

/// In the order of the `SVG_TRANSFORM_*` constants, which count from 1.
const TYPES: [TransformKind; 6] = [
    TransformKind::Matrix,
    TransformKind::Translate,
    TransformKind::Scale,
    TransformKind::Rotate,
    TransformKind::SkewX,
    TransformKind::SkewY,
];

fn item(text: &str) -> Result<Transform> {
    let list = TransformList::parse(text)?;
    list.first().copied().context("not a transform")
}

/// Gives the position that the operation worked on, or `None` if the list has no such position.
fn edit(
    list: &mut TransformList,
    operation: &str,
    index: usize,
    item: Option<Transform>,
) -> Option<usize> {
    match (operation, item) {
        ("insert", Some(item)) => return Some(list.insert(index, item)),
        ("replace", Some(item)) => _ = list.replace(index, item)?,
        ("remove", None) => _ = list.remove(index)?,
        ("initialize", Some(item)) => list.initialize(item),
        ("consolidate", None) => _ = list.consolidate(),
        ("clear", None) => list.clear(),
        _ => return None,
    }
    Some(index)
}

impl Host {
    fn transform_list(&mut self, element: Handle) -> Result<AnimatedTransformList<'_>> {
        let list = self.page.document.transform_list(self.element(element)?);
        list.context("the element has no transform attribute")
    }
}

pub(super) fn bind(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("transformType", |_, (text,): (String,)| {
        let kind = item(&text)?.kind();
        let position = TYPES.iter().position(|&it| it == kind);
        Ok(position.map_or(0, |position| position + 1))
    })?;
    binder.define("transformAngle", |_, (text,): (String,)| Ok(item(&text)?.angle()))?;
    binder.define("transformMatrix", |_, (text,): (String,)| Ok(entries(item(&text)?.matrix())))?;
    binder.define("transformList", |host, (element, is_animated)| {
        let mut lists = host.transform_list(element)?;
        let list = if is_animated { lists.anim_val()? } else { lists.base_val() };
        Ok(list.iter().map(Transform::to_string).collect::<Vec<_>>())
    })?;
    binder.define(
        "editTransformList",
        |host, (element, operation, index, text): (_, String, _, Option<String>)| {
            let item = text.as_deref().map(item).transpose()?;
            let mut lists = host.transform_list(element)?;
            Ok(lists.edit_base_val(|list| edit(list, &operation, index, item)))
        },
    )
}
