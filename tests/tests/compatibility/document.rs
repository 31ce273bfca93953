//! Every public item of `swivel-document` in the first release.

use {swivel_document as document, swivel_style as style, swivel_values as values};

use document::ElementId as _;
use document::namespace as _;
use document::style as _;
use document::values as _;

implements! { document::AnimatedTransformList<'static>: Send + std::fmt::Debug }
calls! {
    fn [] document::AnimatedTransformList::base_val(this: &document::AnimatedTransformList<'_>) -> values::svg::TransformList;
    fn [R] document::AnimatedTransformList::edit_base_val(this: &mut document::AnimatedTransformList<'_>, edit: impl FnOnce(&mut values::svg::TransformList) -> R) -> R;
    fn [] document::AnimatedTransformList::anim_val(this: &mut document::AnimatedTransformList<'_>) -> Result<values::svg::TransformList, document::Error>;
}

implements! { document::Baked: Clone + Send + Sync + std::fmt::Debug }
calls! {
    fn [] document::Baked::bytes(this: &document::Baked) -> &[u8];
    fn [] document::Baked::write_compressed(this: &document::Baked, writer: impl std::io::Write) -> std::io::Result<()>;
    fn [] document::Baked::warnings(this: &document::Baked) -> &[document::Warning];
}

implements! { document::Baker: Clone + Default + Send + Sync + std::fmt::Debug }
calls! {
    fn [] document::Baker::new(options: document::Options) -> document::Baker;
    fn [] document::Baker::time(this: document::Baker, seconds: f64) -> document::Baker;
    fn [] document::Baker::fixed_viewport(this: document::Baker) -> document::Baker;
    fn [] document::Baker::bake(this: &document::Baker, input: impl std::io::Read, path: impl AsRef<std::path::Path>) -> Result<document::Baked, document::Error>;
}

implements! { document::Document: Send + std::fmt::Debug }
calls! {
    fn [] document::Document::create_element(this: &mut document::Document, namespace: &str, local_name: &str) -> style::ElementId;
    fn [] document::Document::create_text(this: &mut document::Document, text: &str) -> document::NodeId;
    fn [] document::Document::clone_node(this: &mut document::Document, node: impl Into<document::NodeId>, deep: bool) -> document::NodeId;
    fn [] document::Document::append(this: &mut document::Document, parent: impl Into<document::NodeId>, child: impl Into<document::NodeId>) -> Result<(), document::Error>;
    fn [] document::Document::insert_before(this: &mut document::Document, parent: impl Into<document::NodeId>, child: impl Into<document::NodeId>, before: Option<document::NodeId>) -> Result<(), document::Error>;
    fn [] document::Document::remove(this: &mut document::Document, node: impl Into<document::NodeId>) -> ();
    fn [] document::Document::set_text_content(this: &mut document::Document, node: impl Into<document::NodeId>, text: &str) -> ();
    fn [] document::Document::set_inner_html(this: &mut document::Document, element: style::ElementId, markup: &str) -> Result<(), document::Error>;
    fn [] document::Document::set_attribute(this: &mut document::Document, element: style::ElementId, name: &str, value: &str) -> ();
    fn [] document::Document::remove_attribute(this: &mut document::Document, element: style::ElementId, name: &str) -> ();
    fn [] document::Document::set_attribute_ns(this: &mut document::Document, element: style::ElementId, namespace: &str, name: &str, value: Option<&str>) -> ();
    fn [] document::Document::inline_style(this: &document::Document, element: style::ElementId) -> style::DeclarationBlock;
    fn [] document::Document::set_inline_style(this: &mut document::Document, element: style::ElementId, block: &style::DeclarationBlock) -> ();
    fn [] document::Document::force_state(this: &mut document::Document, element: style::ElementId, state: style::State) -> ();
    fn [] document::Document::transform_list(this: &mut document::Document, element: style::ElementId) -> Option<document::AnimatedTransformList<'_>>;
    fn [] document::Document::open(path: impl AsRef<std::path::Path>, options: &document::Options) -> Result<document::Document, document::Error>;
    fn [] document::Document::from_reader(reader: impl std::io::Read, path: impl AsRef<std::path::Path>, options: &document::Options) -> Result<document::Document, document::Error>;
    fn [] document::Document::parse(text: &str, format: document::Format, options: &document::Options) -> Result<document::Document, document::Error>;
    fn [] document::Document::dom(this: &document::Document) -> &document::Dom;
    fn [] document::Document::registry(this: &document::Document) -> &style::Registry;
    fn [] document::Document::warnings(this: &document::Document) -> &[document::Warning];
    fn [] document::Document::styled(this: &mut document::Document) -> Result<document::Styled<'_>, document::Error>;
    fn [] document::Document::engine_mut(this: &mut document::Document) -> &mut style::Engine;
    fn [] document::Document::set_device(this: &mut document::Document, device: style::Device) -> ();
    fn [] document::Document::time(this: &document::Document) -> Option<f64>;
    fn [] document::Document::set_time(this: &mut document::Document, seconds: f64) -> ();
    fn [] document::Document::set_box(this: &mut document::Document, element: style::ElementId, size: values::Size, content_box: Option<values::Rect>) -> ();
    fn [] document::Document::set_fill_box(this: &mut document::Document, element: style::ElementId, fill_box: values::Rect) -> ();
}

implements! { document::Dom: Clone + Send + Sync + std::fmt::Debug + style::Tree }
calls! {
    fn [] document::Dom::root(this: &document::Dom) -> Option<style::ElementId>;
    fn [] document::Dom::parent_node(this: &document::Dom, node: impl Into<document::NodeId>) -> Option<document::NodeId>;
    fn [] document::Dom::previous_node(this: &document::Dom, node: impl Into<document::NodeId>) -> Option<document::NodeId>;
    fn [] document::Dom::next_node(this: &document::Dom, node: impl Into<document::NodeId>) -> Option<document::NodeId>;
    fn [] document::Dom::child_nodes(this: &document::Dom, node: impl Into<document::NodeId>) => document::NodeId;
    fn [] document::Dom::parent(this: &document::Dom, node: impl Into<document::NodeId>) -> Option<style::ElementId>;
    fn [] document::Dom::first_child(this: &document::Dom, node: impl Into<document::NodeId>) -> Option<style::ElementId>;
    fn [] document::Dom::last_child(this: &document::Dom, node: impl Into<document::NodeId>) -> Option<style::ElementId>;
    fn [] document::Dom::previous_sibling(this: &document::Dom, node: impl Into<document::NodeId>) -> Option<style::ElementId>;
    fn [] document::Dom::next_sibling(this: &document::Dom, node: impl Into<document::NodeId>) -> Option<style::ElementId>;
    fn [] document::Dom::children(this: &document::Dom, node: impl Into<document::NodeId>) => style::ElementId;
    fn [] document::Dom::ancestors(this: &document::Dom, node: impl Into<document::NodeId>) => style::ElementId;
    fn [] document::Dom::descendants(this: &document::Dom, node: impl Into<document::NodeId>) => style::ElementId;
    fn [] document::Dom::elements(this: &document::Dom) => style::ElementId;
    fn [] document::Dom::contains(this: &document::Dom, ancestor: impl Into<document::NodeId>, node: impl Into<document::NodeId>) -> bool;
    fn [] document::Dom::is_connected(this: &document::Dom, node: impl Into<document::NodeId>) -> bool;
    fn [] document::Dom::is_html_document(this: &document::Dom) -> bool;
    fn [] document::Dom::is_quirks_mode(this: &document::Dom) -> bool;
    fn [] document::Dom::element_id_limit(this: &document::Dom) -> usize;
    fn [] document::Dom::kind(this: &document::Dom, node: impl Into<document::NodeId>) -> document::NodeKind;
    fn [] document::Dom::local_name(this: &document::Dom, element: style::ElementId) -> &str;
    fn [] document::Dom::label(this: &document::Dom, element: style::ElementId) -> String;
    fn [] document::Dom::namespace(this: &document::Dom, element: style::ElementId) -> &str;
    fn [] document::Dom::is_html(this: &document::Dom, element: style::ElementId) -> bool;
    fn [] document::Dom::is_svg(this: &document::Dom, element: style::ElementId) -> bool;
    fn [] document::Dom::line(this: &document::Dom, element: style::ElementId) -> u32;
    fn [] document::Dom::attributes(this: &document::Dom, element: style::ElementId) => style::Attribute<'_>;
    fn [] document::Dom::attribute(this: &document::Dom, element: style::ElementId, name: &str) -> Option<&str>;
    fn [] document::Dom::attribute_ns(this: &document::Dom, element: style::ElementId, namespace: &str, name: &str) -> Option<&str>;
    fn [] document::Dom::href(this: &document::Dom, element: style::ElementId) -> Option<&str>;
    fn [] document::Dom::text(this: &document::Dom, node: document::NodeId) -> Option<&str>;
    fn [] document::Dom::text_content(this: &document::Dom, node: impl Into<document::NodeId>) -> String;
    fn [] document::Dom::child_text(this: &document::Dom, element: style::ElementId) -> String;
    fn [] document::Dom::template_content(this: &document::Dom, element: style::ElementId) -> Option<document::NodeId>;
    fn [] document::Dom::element_by_id(this: &document::Dom, id: &str) -> Option<style::ElementId>;
}

implements! { document::Error: Clone + Eq + From<std::io::Error> + PartialEq + Send + Sync + std::error::Error + std::fmt::Debug + std::fmt::Display }
calls! {
    fn [] document::Error::message(this: &document::Error) -> &str;
    fn [] document::Error::file(this: &document::Error) -> Option<&std::path::Path>;
    fn [] document::Error::line(this: &document::Error) -> Option<u32>;
    fn [] document::Error::column(this: &document::Error) -> Option<u32>;
    fn [] document::Error::kind(this: &document::Error) -> document::ErrorKind;
}

implements! { document::ErrorKind: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { document::ErrorKind;
    document::ErrorKind::Io,
    document::ErrorKind::Malformed,
    document::ErrorKind::Limit,
    document::ErrorKind::Hierarchy,
    document::ErrorKind::Index,
    _,
}

implements! { document::Field: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { document::Field;
    document::Field::Resolved(_),
    document::Field::Matrix,
    document::Field::Ctm,
    document::Field::CtmOffset,
    document::Field::FillBox,
    document::Field::ClientRect,
    _,
}
const _: fn(values::Property) -> document::Field = document::Field::Resolved;
calls! {
    fn [] document::Field::name(this: document::Field) -> &'static str;
}

implements! { document::Folder<'static>: std::fmt::Debug }
calls! {
    fn ['a] document::Folder::fold(this: &document::Folder<'a>, element: style::ElementId) -> Result<Option<document::TransformAttribute>, document::Obstacle>;
}

implements! { document::Format: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { document::Format;
    document::Format::Html,
    document::Format::Xml,
    _,
}

implements! { document::NodeId: Clone + Copy + Eq + From<style::ElementId> + PartialEq + Send + Sync + std::fmt::Debug + std::hash::Hash }
const _: document::NodeId = document::NodeId::DOCUMENT;
calls! {
    fn [] document::NodeId::as_element(this: document::NodeId) -> Option<style::ElementId>;
}

implements! { document::NodeKind: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug }
variants! { document::NodeKind;
    document::NodeKind::Document,
    document::NodeKind::Fragment,
    document::NodeKind::Element,
    document::NodeKind::Text,
    document::NodeKind::Comment,
    _,
}

implements! { document::Obstacle: Clone + Copy + Eq + PartialEq + Send + Sync + std::error::Error + std::fmt::Debug + std::fmt::Display }

implements! { document::Options: Clone + Default + Send + Sync + std::fmt::Debug }
calls! {
    fn [] document::Options::new() -> document::Options;
    fn [] document::Options::with_registry(registry: style::Registry) -> document::Options;
    fn [] document::Options::without_layout() -> document::Options;
    fn [] document::Options::device(this: document::Options, device: style::Device) -> document::Options;
    fn [] document::Options::format(this: document::Options, format: document::Format) -> document::Options;
    fn [] document::Options::root(this: document::Options, folder: impl Into<std::path::PathBuf>) -> document::Options;
    fn [] document::Options::sheet(this: document::Options, file: impl Into<std::path::PathBuf>) -> document::Options;
}

implements! { document::Styled<'static>: std::fmt::Debug }
calls! {
    fn ['a] document::Styled::dom(this: &document::Styled<'a>) -> &'a document::Dom;
    fn ['a] document::Styled::engine(this: &document::Styled<'a>) -> &'a style::Engine;
    fn ['a] document::Styled::warnings(this: &document::Styled<'a>) -> &'a [document::Warning];
    fn ['a] document::Styled::boxes(this: &document::Styled<'a>) -> &dyn style::geometry::Boxes;
    fn ['a] document::Styled::geometry(this: &document::Styled<'a>) -> style::geometry::Geometry<'_>;
    fn ['a] document::Styled::summarizer(this: &document::Styled<'a>) -> document::Summarizer<'_>;
    fn ['a] document::Styled::explainer(this: &document::Styled<'a>) -> document::explain::Explainer<'_>;
    fn ['a] document::Styled::folder(this: &document::Styled<'a>) -> document::Folder<'_>;
}

implements! { document::Summarizer<'static>: Sized }
calls! {
    fn ['a] document::Summarizer::summarize(this: &document::Summarizer<'a>, target: impl Into<style::Target>) -> Option<document::Summary>;
}

implements! { document::Summary: Clone + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    fn [] document::Summary::resolved(this: &document::Summary, property: values::Property) -> &str;
    fn [] document::Summary::matrix(this: &document::Summary) -> values::Matrix;
    fn [] document::Summary::ctm(this: &document::Summary) -> values::Matrix;
    fn [] document::Summary::fill_box(this: &document::Summary) -> Option<values::Rect>;
    fn [] document::Summary::client_rect(this: &document::Summary) -> values::Rect;
    fn [] document::Summary::approximate(this: &document::Summary) -> &[document::Field];
}

implements! { document::TransformAttribute: Clone + Copy + PartialEq + Send + Sync + std::fmt::Debug }
calls! {
    fn [] document::TransformAttribute::name(this: &document::TransformAttribute) -> &'static str;
    fn [] document::TransformAttribute::matrix(this: &document::TransformAttribute) -> values::Matrix;
    fn [] document::TransformAttribute::value(this: &document::TransformAttribute) -> String;
}

implements! { document::Warning: Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display + std::hash::Hash }
calls! {
    fn [] document::Warning::message(this: &document::Warning) -> &str;
    fn [] document::Warning::file(this: &document::Warning) -> Option<&std::path::Path>;
    fn [] document::Warning::line(this: &document::Warning) -> Option<u32>;
    fn [] document::Warning::column(this: &document::Warning) -> Option<u32>;
}

implements! { document::explain::Animation: Clone + Send + Sync + std::fmt::Debug }
fields! { document::explain::Animation [..]
    name: String,
    influence: style::Influence,
    citation: Option<document::explain::Citation>,
}

implements! { document::explain::Cause: Clone + Send + Sync + std::fmt::Debug }
fields! { document::explain::Cause [..]
    name: String,
    citation: Option<document::explain::Citation>,
}

implements! { document::explain::Citation: Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug }
fields! { document::explain::Citation [..]
    text: String,
    location: Option<document::explain::Location>,
    context: String,
}

implements! { document::explain::ContainingBlock: Clone + Send + Sync + std::fmt::Debug }
fields! { document::explain::ContainingBlock [..]
    ancestor: Option<document::explain::Subject>,
    reason: &'static str,
    causes: Vec<document::explain::Cause>,
}

implements! { document::explain::Contest: Clone + Send + Sync + std::fmt::Debug }
fields! { document::explain::Contest [..]
    property: values::Property,
    computed: String,
    resolved: String,
    declarations: Vec<document::explain::Declaration>,
    variables: Vec<document::explain::Variable>,
    animations: Vec<document::explain::Animation>,
}
calls! {
    fn [] document::explain::Contest::winner(this: &document::explain::Contest) -> Option<&document::explain::Declaration>;
}

implements! { document::explain::Declaration: Clone + Send + Sync + std::fmt::Debug }
fields! { document::explain::Declaration [..]
    citation: document::explain::Citation,
    reason: String,
    traced: style::TracedDeclaration,
}

implements! { document::explain::Explainer<'static>: std::fmt::Debug }
calls! {
    fn ['a] document::explain::Explainer::explain(this: &document::explain::Explainer<'a>, target: impl Into<style::Target>) -> Option<document::explain::Explanation>;
    fn ['a] document::explain::Explainer::pseudo_elements(this: &document::explain::Explainer<'a>, element: style::ElementId) => style::Target;
    fn ['a] document::explain::Explainer::is_of_interest(this: &document::explain::Explainer<'a>, target: impl Into<style::Target>) -> bool;
}

implements! { document::explain::Explanation: Clone + Send + Sync + std::fmt::Debug }
fields! { document::explain::Explanation [..]
    subject: document::explain::Subject,
    findings: Vec<document::explain::Finding>,
    properties: Vec<document::explain::Contest>,
    frame: Option<document::explain::Frame>,
    steps: Vec<values::Step>,
    matrix: values::Matrix,
    ctm: values::Matrix,
    stacking_context: Vec<document::explain::Cause>,
    containing_block: Option<document::explain::ContainingBlock>,
    captures_fixed: Vec<document::explain::Cause>,
    approximate: Vec<document::Field>,
}
calls! {
    fn [] document::explain::Explanation::functions(this: &document::explain::Explanation) -> String;
}

implements! { document::explain::Finding: Clone + Send + Sync + std::fmt::Debug }
fields! { document::explain::Finding [..]
    code: &'static str,
    severity: document::explain::Severity,
    message: String,
    evidence: Vec<document::explain::Citation>,
    advice: Option<String>,
}

implements! { document::explain::Frame: Clone + Send + Sync + std::fmt::Debug }
fields! { document::explain::Frame [..]
    bounds: values::Rect,
    reference_box: values::Rect,
    reference: values::computed::TransformBox,
    origin: values::Point,
    origin_depth: f64,
    pivot: Option<values::Point>,
    to_viewport: Option<values::Matrix>,
}

implements! { document::explain::Location: Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::fmt::Display }
fields! { document::explain::Location [..]
    file: Option<std::path::PathBuf>,
    line: u32,
    column: Option<u32>,
}

implements! { document::explain::Severity: Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + std::fmt::Debug }
variants! { document::explain::Severity;
    document::explain::Severity::Warning,
    document::explain::Severity::Note,
    _,
}

implements! { document::explain::Subject: Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug }
fields! { document::explain::Subject [..]
    target: style::Target,
    label: String,
    location: Option<document::explain::Location>,
}

implements! { document::explain::Variable: Clone + Send + Sync + std::fmt::Debug }
fields! { document::explain::Variable [..]
    name: String,
    value: Option<String>,
    citation: Option<document::explain::Citation>,
}

const _: usize = document::limits::DEPTH;

const _: usize = document::limits::INPUT_BYTES;
