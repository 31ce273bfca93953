//! Turns a plan into replacements in the file's text.

mod cut;

use std::ops::Range;

use rustc_hash::FxHashSet;
use swivel_dom::XmlSource;
use swivel_style::transform_attribute;
use swivel_values::svg::TransformList;
use swivel_values::{Matrix, Property};

use super::TransformAttribute;
use super::css::Owner;
use super::fold::is_close;
use super::plan::{Overrides, Plan};
use super::presentation::may_set;
use super::snapshot::Snapshot;
use super::still::{FrozenValues, Still};
use crate::{Dom, ElementId, namespace};
use cut::{Cuts, escape};

/// What takes the place of an animation element that a selector counts. Nothing draws it.
const PLACEHOLDER: &str = "<metadata/>";

#[derive(Default)]
pub(super) struct Edits {
    /// Ranges of the text in order, each with its replacement.
    pub(super) list: Vec<(Range<usize>, String)>,
    /// The elements whose attributes change.
    pub(super) elements: FxHashSet<ElementId>,
}

pub(super) fn edits(
    snapshot: &Snapshot<'_>,
    still: Option<&Still>,
    plan: &Plan,
    source: &XmlSource<'_>,
) -> Edits {
    let (dom, mut edits) = (snapshot.dom, Edits::default());
    for element in dom.elements() {
        let Some(span) = source.element(element) else { continue };
        if plan.removed_elements.contains(&element) {
            if dom.parent(element).is_none_or(|parent| !plan.removed_elements.contains(&parent)) {
                let placeholder = if plan.keeps_positions { PLACEHOLDER } else { "" };
                edits.list.push((span.whole.clone(), placeholder.into()));
            }
            continue;
        }
        let cuts = |owner| plan.cuts.get(&owner).map_or(&[][..], Vec::as_slice);
        if let ranges @ [_, ..] = cuts(Owner::StyleElement(element)) {
            let sheet = dom.child_text(element);
            edits.list.extend(Cuts::new(&sheet, ranges).apply(source.text(), span.content.clone()));
        }
        if !snapshot.is_baked(element) && still.is_none() {
            continue;
        }
        let (text, list) = (source.text(), Vec::new());
        let mut tag =
            Tag { dom, element, text, end: span.content.start, attributes: &span.attributes, list };
        let mut declarations = Vec::new();
        if let Some(frozen) = still.and_then(|still| still.values.get(&element)) {
            frozen.attributes.iter().for_each(|(name, value)| tag.set(name, Some(value)));
            declarations.extend(frozen_declarations(snapshot, element, frozen));
        }
        let written =
            snapshot.is_baked(element).then(|| tag.set_transform(snapshot.attribute(element)));
        if let Some(overrides) = plan.overrides.get(&element) {
            // Rounding may have changed the matrix.
            let matrix =
                written.flatten().and_then(|it| Some(TransformList::parse(&it).ok()?.matrix()));
            declarations.extend(overriding_declarations(overrides, matrix));
        }
        tag.set_style(cuts(Owner::StyleAttribute(element)), &declarations.join(" "));
        edits.elements.extend((!tag.list.is_empty()).then_some(element));
        edits.list.append(&mut tag.list);
    }
    edits.list.sort_by_key(|(range, _)| (range.start, range.end));
    edits
}

/// The declarations of the frozen values. They go first in the style attribute, so they need
/// `!important` where a later shorthand in it would reset them.
fn frozen_declarations(
    snapshot: &Snapshot<'_>,
    element: ElementId,
    frozen: &FrozenValues,
) -> Vec<String> {
    let (css, inline) = (&snapshot.analysis.css, snapshot.analysis.css.inline(element));
    let declaration = |(name, value): &(Box<str>, String)| {
        let mut others = css.declarations(&inline).map(|it| it.source.name());
        let is_reset = others.any(|other| other != &**name && may_set(other, name));
        let mut escaped = String::new();
        _ = cssparser::serialize_identifier(name, &mut escaped);
        format!("{escaped}: {value}{};", if is_reset { " !important" } else { "" })
    };
    frozen.declarations.iter().map(declaration).collect()
}

/// Declarations that beat all others, and every animation, with what the attribute says.
fn overriding_declarations(overrides: &Overrides, matrix: Option<Matrix>) -> Vec<String> {
    let value = |property| match (property, matrix) {
        (Property::Transform, Some(matrix)) => {
            let numbers = matrix.to_2d().map(|number| (number as f32 + 0.0).to_string());
            format!("matrix({})", numbers.join(", "))
        }
        (Property::TransformOrigin, _) => "0 0".into(),
        (Property::TransformBox, _) => "view-box".into(),
        _ => "none".into(),
    };
    let transforms =
        overrides.transforms.iter().map(|&property| (property.name(), value(property)));
    let others =
        [("offset-path", overrides.has_offset_path), ("animation", overrides.has_animation)];
    let others =
        others.into_iter().filter(|&(_, is_set)| is_set).map(|(name, _)| (name, "none".into()));
    transforms.chain(others).map(|(name, value)| format!("{name}: {value} !important;")).collect()
}

/// A start tag, and the edits to it so far.
struct Tag<'a> {
    dom: &'a Dom,
    element: ElementId,
    /// The whole file's.
    text: &'a str,
    end: usize,
    attributes: &'a [Range<usize>],
    list: Vec<(Range<usize>, String)>,
}

impl Tag<'_> {
    /// Returns the attribute's text, if the element is transformed.
    fn set_transform(&mut self, attribute: Option<TransformAttribute>) -> Option<String> {
        let name = transform_attribute(self.dom.local_name(self.element))?;
        let old = self.dom.attribute(self.element, name);
        // The root has a CSS box, and so turns about its centre by default.
        let is_root = self.dom.parent(self.element).is_none();
        let turns = attribute.is_some_and(|it| it.matrix().to_2d()[..4] != [1.0, 0.0, 0.0, 1.0]);
        self.set("transform-origin", (is_root && turns).then_some("0 0"));
        let new = match old {
            Some(old) if says(old, name, attribute) => Some(old.to_owned()),
            _ => attribute.map(|attribute| attribute.value()),
        };
        self.set(name, new.as_deref());
        attribute.and(new)
    }

    /// `overrides` go first, where nothing unclosed can swallow them.
    fn set_style(&mut self, cuts: &[Range<usize>], overrides: &str) {
        let old = self.dom.attribute(self.element, "style").unwrap_or_default();
        if (overrides.is_empty() || old.starts_with(overrides))
            && cuts.iter().all(|cut| cut.end <= overrides.len())
        {
            return;
        }
        let cuts = Cuts::new(old, cuts);
        let is_emptied = cuts.remainder().trim_matches([' ', ';']).is_empty();
        match self.value_span("style") {
            Some(value) if !is_emptied => {
                if !overrides.is_empty() {
                    self.list.push((value.start..value.start, format!("{} ", escape(overrides))));
                }
                self.list.extend(cuts.apply(self.text, value));
            }
            _ => self.set("style", Some(overrides).filter(|text| !text.is_empty())),
        }
    }

    fn set(&mut self, name: &str, value: Option<&str>) {
        if self.dom.attribute(self.element, name) == value {
            return;
        }
        self.list.extend(match (self.span(name), value) {
            (Some(_), Some(value)) => self.value_span(name).map(|span| (span, escape(value))),
            (Some(span), None) => Some((self.before_space(span.start)..span.end, String::new())),
            (None, value) => {
                let inside = self.text[..self.end].trim_end_matches(['/', '>']);
                let end = self.before_space(inside.len());
                value.map(|value| (end..end, [" ", name, "=\"", &escape(value), "\""].concat()))
            }
        });
    }

    fn before_space(&self, position: usize) -> usize {
        self.text[..position].trim_ascii_end().len()
    }

    fn span(&self, name: &str) -> Option<Range<usize>> {
        let find = |is_in: fn(&str) -> bool| {
            self.dom
                .attributes(self.element)
                .position(|it| it.name() == name && is_in(it.namespace()))
        };
        let in_xlink = || find(|url| url == namespace::XLINK).filter(|_| name == "href");
        let position = find(str::is_empty).or_else(in_xlink)?;
        self.attributes.get(position).cloned()
    }

    fn value_span(&self, name: &str) -> Option<Range<usize>> {
        let span = self.span(name)?;
        Some(span.start + self.text[span.clone()].find(['"', '\''])? + 1..span.end - 1)
    }
}

/// Whether browsers, and renderers with the grammar of SVG 1.1, both read `value` as `wanted`.
fn says(value: &str, name: &str, wanted: Option<TransformAttribute>) -> bool {
    let ours = TransformList::parse(value).ok().filter(|list| !list.is_empty());
    let theirs = value.parse::<svgtypes::Transform>().ok();
    let theirs = theirs.map(|it| Matrix::from_2d([it.a, it.b, it.c, it.d, it.e, it.f]));
    match (wanted, ours) {
        (Some(wanted), Some(ours)) => [Some(ours.matrix()), theirs]
            .iter()
            .all(|it| it.is_some_and(|it| is_close(wanted.matrix(), it))),
        // On a paint server, even an invalid attribute stops some renderers from taking the
        // transform of its `href` template.
        (None, None) => name == "transform" && theirs.is_none_or(|it| it == Matrix::IDENTITY),
        _ => false,
    }
}
