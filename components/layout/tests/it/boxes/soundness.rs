//! What is not marked is the same whatever the unknown turns out to be.
//!
//! Random pages are laid out with their remote files missing, and again with them served.

use swivel_document::{Document, Error, ErrorKind, Field, Format, Options, Resource, Url};

use super::numbers;

/// A small generator (xorshift), so that every run sees the same pages.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % limit
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    fn boxes(&mut self, depth: u32) -> String {
        const LEAVES: [&str; 6] = [
            "<i></i>",
            "<i></i><i></i>",
            "<div style='width: 40px; height: 20px'></div>",
            "<img src=https://images.test/a>",
            "<img src=https://images.test/a style='display: block; width: 50%'>",
            "<img src=https://images.test/a style='height: 30px'>",
        ];
        const LAYOUTS: [&str; 14] = [
            "",
            "",
            "",
            "display: flex",
            "display: flex; flex-wrap: wrap",
            "display: inline-block",
            "display: flex; flex-direction: column",
            "display: grid; grid-template-columns: 1fr auto",
            "display: grid; grid-template-columns: 90px 90px",
            "display: table",
            "display: table-cell",
            "float: left",
            "float: right",
            "position: absolute",
        ];
        const MORE: [&str; 24] = [
            "",
            "",
            "",
            "",
            "width: 120px",
            "width: 50%",
            "height: 80px",
            "height: 50%",
            "min-height: 50px",
            "max-width: 90px",
            "margin: auto",
            "padding: 5%",
            "flex: 1",
            "flex: none",
            "align-items: center",
            "justify-content: center",
            "text-align: center",
            "overflow: hidden",
            "clear: both",
            "position: relative",
            "right: 0; bottom: 0",
            "translate: 50% 50%",
            "scale: 2",
            "vertical-align: middle",
        ];
        let child = |dice: &mut Self| match depth == 0 || dice.below(3) == 0 {
            true => dice.pick(&LEAVES).to_owned(),
            false => {
                let style = [dice.pick(&LAYOUTS), dice.pick(&MORE), dice.pick(&MORE)].join(";");
                format!("<div style='{style}'>{}</div>", dice.boxes(depth - 1))
            }
        };
        (0..=self.below(2)).map(|_| child(self)).collect()
    }
}

/// Options that serve every image at `size`, or none.
fn serving(size: Option<[u32; 2]>) -> Options {
    let loader = move |_: &Url| match size {
        Some([width, height]) => Ok(Resource::new(format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}'/>"
        ))),
        None => Err(Error::new(ErrorKind::Remote, "offline")),
    };
    Options::new().without_system_fonts().loader(loader)
}

/// Each element's rectangle, or `None` if that is approximate.
fn exact_rects(page: &str, options: &Options) -> Vec<Option<[f64; 4]>> {
    let mut document = Document::parse(page, Format::Html, options).unwrap();
    let styled = document.styled().unwrap();
    let summarizer = styled.summarizer();
    let summaries = styled.dom().elements().map(|element| summarizer.summarize(element).unwrap());
    summaries
        .map(|it| {
            (!it.approximate().contains(&Field::ClientRect)).then(|| numbers(it.client_rect()))
        })
        .collect()
}

#[test]
fn no_image_changes_a_rectangle_that_is_not_marked() {
    let (mut dice, mut compared) = (Dice(0x5EED), 0);
    let (offline, online) =
        (serving(None), [[3, 2], [500, 300]].map(|size| (size, serving(Some(size)))));
    for _ in 0..300 {
        let page = format!(
            "<!doctype html><style>body {{ width: 400px; font-size: 0; line-height: 0 }}
            i {{ display: inline-block; width: 30px; height: 10px }}</style>{}",
            dice.boxes(3)
        );
        let offline = exact_rects(&page, &offline);
        for (size, options) in &online {
            for (index, (claimed, actual)) in
                offline.iter().zip(exact_rects(&page, options)).enumerate()
            {
                if claimed.is_some() {
                    assert_eq!(
                        *claimed, actual,
                        "element {index} with images of {size:?} in {page}"
                    );
                    compared += usize::from(*claimed != Some([0.0; 4]) && offline.contains(&None));
                }
            }
        }
    }
    assert!(compared > 200, "only {compared} rectangles of doubtful pages were exact");
}
