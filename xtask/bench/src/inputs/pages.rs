//! Large pages.

use std::path::PathBuf;

use anyhow::Result;
use fastrand::Rng;

use super::values::{attribute, choose, css_value, fill, seeded};
use super::{ANIMATE_CSS, BOOTSTRAP, Inputs};

pub(crate) const SMALL: usize = 10_000;
pub(crate) const LARGE: usize = 100_000;
pub(crate) const ANIMATED_ELEMENTS: usize = 10_000;

/// One element in so many has an inline transform.
const TRANSFORMED: usize = 10;
/// One component in so many runs an animation, which is about one element in a hundred.
const ANIMATED: usize = 10;
const COMPONENTS_PER_SECTION: usize = 12;
/// A deep page has this many nests side by side, however many elements it has.
const NESTS: usize = 100;

/// Bootstrap's components. A `$` marks where an element can take an inline style.
const COMPONENTS: [&str; 8] = [
    r##"<div class="card shadow-sm h-100"$><div class="card-header"$>Featured</div><div class="card-body"$><h5 class="card-title"$>Quarterly report</h5><p class="card-text text-muted"$>Sales rose in <strong$>every</strong> region.</p><a href="#more" class="btn btn-primary btn-sm"$>Read more</a></div></div>"##,
    r##"<ul class="nav nav-tabs"$><li class="nav-item"$><a class="nav-link active" href="#home"$>Home</a></li><li class="nav-item"$><a class="nav-link" href="#team"$>Team</a></li><li class="nav-item"$><a class="nav-link disabled" aria-disabled="true"$>Billing</a></li></ul>"##,
    r#"<table class="table table-striped"$><thead$><tr$><th scope="col"$>Item</th><th scope="col"$>Price</th></tr></thead><tbody$><tr$><td$>Paper</td><td class="text-end"$>4.20</td></tr><tr$><td$>Ink</td><td class="text-end"$>19.00</td></tr></tbody></table>"#,
    r#"<form class="p-3 border rounded"$><div class="form-floating mb-3"$><input type="email" class="form-control" placeholder="Address" value="a@example.org"$><label$>Address</label></div><div class="form-check form-switch"$><input class="form-check-input" type="checkbox" checked$><label class="form-check-label"$>Remember</label></div><button type="submit" class="btn btn-outline-secondary"$>Send</button></form>"#,
    r#"<ul class="list-group"$><li class="list-group-item d-flex justify-content-between"$>Inbox<span class="badge bg-primary rounded-pill"$>14</span></li><li class="list-group-item active"$>Drafts</li><li class="list-group-item"$>Sent</li></ul>"#,
    r#"<div class="alert alert-warning position-relative" role="alert"$><h4 class="alert-heading"$>Low stock</h4><p class="mb-0"$>Only <em$>three</em> are left.</p><span class="position-absolute top-0 start-100 translate-middle badge bg-danger"$>3</span></div>"#,
    r#"<div class="accordion"$><div class="accordion-item"$><h2 class="accordion-header"$><button class="accordion-button" type="button"$>Shipping</button></h2><div class="accordion-collapse collapse show"$><div class="accordion-body"$>Orders leave within a day.</div></div></div></div>"#,
    r##"<nav aria-label="Pages"$><ul class="pagination"$><li class="page-item"$><a class="page-link" href="#1"$>1</a></li><li class="page-item active"$><a class="page-link" href="#2"$>2</a></li></ul><div class="progress"$><div class="progress-bar w-75"$></div></div></nav>"##,
];
const COLUMNS: [&str; 3] = ["col-md-4", "col-6 col-lg-3 mb-4", "col-sm-12 py-2"];
const ANIMATIONS: [&str; 5] = ["fadeInUp", "zoomIn", "slideInLeft", "bounceIn", "flipInX"];
const WRAPPERS: [&str; 3] = ["position-relative", "ms-0", "border-0 text-body"];

const SHAPES: [&str; 4] = [
    r##"<rect x="I" y="I" width="W" height="W" fill="#4c78a8""##,
    r#"<circle class="mark" cx="L" cy="L" r="W""#,
    r##"<path d="m L L c I I I I I I l I I z" stroke="#333""##,
    r#"<polygon points="I,I I,I I,I""#,
];
const SHAPES_PER_GROUP: usize = 50;

/// Sections of Bootstrap components, side by side. As in what frameworks generate, each component
/// has a class of its own, and a `style` attribute has several declarations that differ every time.
pub(crate) fn wide(inputs: &Inputs, elements: usize) -> Result<PathBuf> {
    let mut page = Html::new(inputs)?;
    while page.elements < elements {
        page.push("<section class=\"container my-4\"$><div class=\"row g-3\"$>\n");
        for _ in 0..COMPONENTS_PER_SECTION {
            page.push_component();
        }
        page.push("</div></section>\n");
    }
    inputs.write(&format!("wide-{elements}.html"), &page.text)
}

/// Blocks inside blocks: ten times the elements are ten times as deep.
pub(crate) fn deep(inputs: &Inputs, elements: usize) -> Result<PathBuf> {
    let (mut page, depth) = (Html::new(inputs)?, elements / NESTS);
    for _ in 0..NESTS {
        for _ in 0..depth {
            let classes = choose(&WRAPPERS, &mut page.rng);
            page.push(&format!("<div class=\"{classes}\"$>"));
        }
        page.push(&format!("Innermost{}\n", "</div>".repeat(depth)));
    }
    inputs.write(&format!("deep-{elements}.html"), &page.text)
}

/// Elements that each run one of a few endless animations, at a pace of their own.
pub(crate) fn animated(inputs: &Inputs) -> Result<PathBuf> {
    let mut rng = seeded();
    let mut text = String::from(
        "<!DOCTYPE html><style>\n\
         @keyframes spin { from { transform: rotate(0deg) } to { transform: rotate(360deg) } }\n\
         @keyframes rise { from { transform: translateY(20px); opacity: 0 } to { transform: translateY(0); opacity: 1 } }\n\
         @keyframes pulse { from, to { transform: scale(1) } 50% { transform: scale(1.2) } }\n\
         div { width: 8px; height: 8px; animation: linear infinite }\n\
         .spin { animation-name: spin } .rise { animation-name: rise } .pulse { animation-name: pulse }\n\
         </style>\n",
    );
    for _ in 0..ANIMATED_ELEMENTS {
        let (class, duration) =
            (choose(&["spin", "rise", "pulse"], &mut rng), fill("Dms", &mut rng));
        text +=
            &format!("<div class=\"{class}\" style=\"animation-duration: {duration}\"></div>\n");
    }
    inputs.write("animated.html", &text)
}

/// Shapes in groups, each with a `transform` attribute.
pub(crate) fn svg(inputs: &Inputs, shapes: usize) -> Result<PathBuf> {
    let mut rng = seeded();
    let mut text = String::from(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-500 -500 1000 1000\">\n\
         <style>.mark { transform-box: fill-box; transform-origin: center }</style>\n",
    );
    for _ in 0..shapes / SHAPES_PER_GROUP {
        text += &format!("<g transform=\"{}\">\n", attribute(&mut rng));
        for _ in 0..SHAPES_PER_GROUP {
            let shape = choose(&SHAPES, &mut rng);
            text += &format!("{} transform=\"{}\"/>\n", fill(shape, &mut rng), attribute(&mut rng));
        }
        text += "</g>\n";
    }
    inputs.write(&format!("shapes-{shapes}.svg"), &(text + "</svg>\n"))
}

/// A page in the making that links Bootstrap and animate.css.
struct Html {
    text: String,
    elements: usize,
    rng: Rng,
}

impl Html {
    fn new(inputs: &Inputs) -> Result<Self> {
        let mut text = String::from("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n");
        for sheet in [BOOTSTRAP, ANIMATE_CSS] {
            inputs.fetch(&sheet)?;
            text += &format!("<link rel=\"stylesheet\" href=\"{}\">\n", sheet.relative_path());
        }
        Ok(Self { text, elements: 0, rng: seeded() })
    }

    fn push_component(&mut self) {
        let column = format!("{} item-{}", choose(&COLUMNS, &mut self.rng), self.elements);
        if self.rng.usize(..ANIMATED) == 0 {
            // No inline transform here: Stylo cannot always interpolate from one without Gecko.
            let name = choose(&ANIMATIONS, &mut self.rng);
            self.push(&format!("<div class=\"{column} animate__animated animate__{name}\">"));
            self.elements += 1;
        } else {
            self.push(&format!("<div class=\"{column}\"$>"));
        }
        let component = choose(&COMPONENTS, &mut self.rng);
        self.push(&format!("{component}</div>\n"));
    }

    fn push(&mut self, markup: &str) {
        for (index, part) in markup.split('$').enumerate() {
            self.elements += usize::from(index > 0);
            if index > 0 && self.elements.is_multiple_of(TRANSFORMED) {
                let others = fill("color: rgb(W, W, W); margin-top: Kpx", &mut self.rng);
                self.text +=
                    &format!(" style=\"{others}; transform: {}\"", css_value(&mut self.rng));
            }
            self.text += part;
        }
    }
}
