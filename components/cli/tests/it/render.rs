//! `swivel render`

use std::fs;
use std::io::Cursor;

use crate::support::Folder;

const PAGE: &str = "<body style='margin: 0'><style>
    div { width: 10px; height: 10px; background: lime }
    div:hover { background: blue }
    @media (min-resolution: 2dppx) { div { background: red } }</style><div></div>";

const SLIDE: &str = "<body style='margin: 0'><style>
    @keyframes slide { to { translate: 40px } }
    div { width: 10px; height: 10px; background: black; animation: slide 2s linear infinite }</style><div></div>";

struct Png {
    size: (u32, u32),
    /// In seconds.
    delay: Option<f64>,
    frames: Vec<Vec<u8>>,
}

impl Png {
    fn decode(bytes: Vec<u8>) -> Self {
        let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
        let count = reader.info().animation_control.map_or(1, |control| control.num_frames);
        let frames = Vec::from_iter((0..count).map(|_| {
            let mut frame = vec![0; reader.output_buffer_size().unwrap()];
            reader.next_frame(&mut frame).unwrap();
            frame
        }));
        let delay =
            reader.info().frame_control.map(|it| f64::from(it.delay_num) / f64::from(it.delay_den));
        Self { size: reader.info().size(), delay, frames }
    }

    fn corner(&self) -> &[u8] {
        &self.frames[0][..3]
    }

    /// Where the first row of each frame is first black.
    fn positions(&self) -> Vec<usize> {
        self.frames
            .iter()
            .map(|frame| frame.chunks(4).position(|pixel| pixel[0] == 0).unwrap())
            .collect()
    }
}

fn render(page: &str, arguments: &str) -> Png {
    let folder =
        Folder::new().with("a.html", page).with("more.css", "div { background: teal !important }");
    let outcome = folder.run(&format!("render a.html -o a.png --viewport 60x20 {arguments}"));
    assert_eq!((outcome.status, &*outcome.stderr), (Some(0), ""));
    Png::decode(fs::read(folder.path().join("a.png")).unwrap())
}

#[test]
fn the_options_of_computed_apply() {
    assert_eq!(render(PAGE, "").corner(), [0, 255, 0]);
    assert_eq!(render(PAGE, "--select div --state hover").corner(), [0, 0, 255]);
    assert_eq!(render(PAGE, "--css more.css").corner(), [0, 128, 128]);
    assert_eq!(render(SLIDE, "--time 1s").positions(), [20]);
}

#[test]
fn the_scale_is_also_the_resolution_of_the_device() {
    let picture = render(PAGE, "--scale 2");
    assert_eq!((picture.size, picture.corner()), ((120, 40), &[255, 0, 0][..]));
}

#[test]
fn frames_are_spread_over_the_duration() {
    let animation = render(SLIDE, "--frames 4 --duration 2s --time 0.5s");
    assert_eq!(animation.positions(), [10, 20, 30, 0]);
    assert!((animation.delay.unwrap() - 0.5).abs() < 1e-4);
}

#[test]
fn a_picture_goes_through_a_pipe() {
    let output = Folder::new()
        .with("a.html", PAGE)
        .command("render a.html -o - --viewport 5x4")
        .output()
        .unwrap();
    assert_eq!(Png::decode(output.stdout).size, (5, 4));
}

#[test]
fn what_is_left_out_is_told_once() {
    let folder = Folder::new().with("a.html", format!("{SLIDE}\n<video></video>"));
    folder
        .run("render a.html -o a.png --viewport 60x60")
        .assert_says("warning: ", &["animations are left out"]);
    let outcome = folder.run("render a.html -o a.png --viewport 60x60 --frames 3");
    outcome.assert_says("warning: ", &["a.html:4: not drawn: the content of <video>"]);
    assert_eq!(outcome.stderr.matches("<video>").count(), 1);
}

#[test]
fn what_cannot_work_is_refused_before_the_file_is_read() {
    let folder = Folder::new().with("a.html", PAGE).with("old.png", "old");
    for (arguments, message) in [
        (
            "gone.html -o old.png --viewport 100000x100000",
            "100000 × 100000 pixels exceeds the limit",
        ),
        ("gone.html -o old.png --scale 1e9", "exceeds the limit"),
        ("gone.html -o old.png --viewport 0x10", "is empty"),
        ("gone.html -o old.png --scale 4 --frames 9000", "9000 frames of 3200 × 2400"),
        ("gone.html -o old.png", "gone.html"),
        ("a.html -o ./a.html", "would replace the document itself"),
        ("a.html -o a.jpg", "PNG only"),
        ("a.html -o no/a.png --viewport 9x9", "cannot write"),
    ] {
        folder.run(&format!("render {arguments}")).assert_fails(&[message]);
    }
    assert_eq!(fs::read(folder.path().join("old.png")).unwrap(), b"old");
    for arguments in ["--scale 0", "--scale nan", "--frames 0", "--duration 1s", "--select div"] {
        assert_eq!(
            folder.run(&format!("render a.html -o a.png {arguments}")).status,
            Some(2),
            "{arguments}"
        );
    }
}
