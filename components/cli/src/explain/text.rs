//! The form for people: the findings first, then what they rest on.

use std::fmt::Display;

use anstyle::{AnsiColor, Style};
use swivel_document::Field;
use swivel_document::explain::{
    Cause, Citation, Contest, Declaration, Explanation, Finding, Frame, Severity, Subject,
};
use swivel_json::names;
use swivel_style::Fate;
use swivel_values::Matrix;

use super::words;

const STRONG: Style = Style::new().bold();
const FAINT: Style = Style::new().dimmed();
const CODE: Style = AnsiColor::Cyan.on_default();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const NOTABLE: Style = AnsiColor::Blue.on_default().bold();

/// A narrower terminal is left to break the lines itself.
const NARROWEST: usize = 40;
/// Longer texts are cut. The JSON has them whole.
const LONGEST_TEXT: usize = 400;
/// A longer step pushes the rest of its own line aside, and widens no other line.
const WIDEST_STEP: usize = 40;
/// Frameworks build a transform of many variables. `--verbose` lists them all.
const MOST_VARIABLES: usize = 3;
/// The width of the column with words such as `warning` and `won`.
const TAG_WIDTH: usize = 9;
/// The width of the column with names such as `reference box`.
const TERM_WIDTH: usize = 18;

/// The text has colours, for the output stream to keep or strip. Sentences are wrapped to `width`.
pub(super) fn render(explanation: &Explanation, width: Option<usize>, is_verbose: bool) -> String {
    let mut page = Page { text: String::new(), width };
    page.line(0, subject(&explanation.subject));
    let findings = explanation.findings.iter();
    for finding in findings.filter(|each| is_verbose || !is_expected(each, explanation)) {
        page.finding(finding);
    }
    if is_verbose {
        page.declarations(&explanation.properties);
        if let Some(frame) = &explanation.frame {
            page.frame(frame);
        }
        page.matrix(explanation);
        page.effects(explanation);
    } else {
        page.summary(explanation);
    }
    page.estimates(explanation, is_verbose);
    page.text
}

/// Whether a finding only says what a reader assumes anyway, or what a warning says better.
fn is_expected(finding: &Finding, explanation: &Explanation) -> bool {
    let has = |code| explanation.findings.iter().any(|each| each.code == code);
    match finding.code {
        "pivot" => explanation.frame.as_ref().is_some_and(|frame| {
            words::point(frame.pivot.unwrap_or(frame.origin)) == words::point(frame.bounds.center())
        }),
        "no-transform" => explanation.findings[0].severity == Severity::Warning,
        "animated" | "animation-not-sampled" => has("animation-drops-translate"),
        "transformed" => has("animation-drops-translate") || has("backface-hidden"),
        _ => false,
    }
}

/// Every text from the document passes through here, so that none can steer the terminal.
fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{}{style:#}", words::one_line(&text.to_string(), LONGEST_TEXT))
}

fn plain(text: impl Display) -> String {
    paint(Style::new(), text)
}

fn padded(style: Style, text: &str, width: usize) -> String {
    paint(style, text) + &" ".repeat(width.saturating_sub(text.chars().count()).max(1))
}

fn subject(subject: &Subject) -> String {
    let location = subject.location.iter().map(|location| format!("  {}", plain(location)));
    paint(STRONG, &subject.label) + &location.collect::<String>()
}

fn citation(citation: &Citation) -> String {
    let location = citation.location.iter().map(|location| format!("  {}", plain(location)));
    let context = paint(FAINT, format_args!("({})", citation.context));
    format!("{}{}  {context}", paint(CODE, &citation.text), location.collect::<String>())
}

struct Page {
    text: String,
    width: Option<usize>,
}

impl Page {
    fn line(&mut self, indent: usize, text: impl AsRef<str>) {
        self.text.extend([&" ".repeat(indent), text.as_ref(), "\n"]);
    }

    /// `tag` is as wide as its column, and stands beside the first line.
    fn paragraph(&mut self, mut tag: String, style: Style, text: &str) {
        let room = self.width.map_or(usize::MAX, |width| width.max(NARROWEST) - 2 - TAG_WIDTH);
        for line in words::wrap(&words::one_line(text, LONGEST_TEXT), room) {
            let lead = std::mem::replace(&mut tag, " ".repeat(TAG_WIDTH));
            self.line(2, lead + &paint(style, line));
        }
    }

    fn heading(&mut self, title: &str) {
        self.line(0, "");
        self.line(2, paint(STRONG, title));
    }

    fn term(&mut self, term: &str, text: impl AsRef<str>) {
        self.line(4, padded(Style::new(), term, TERM_WIDTH) + text.as_ref());
    }

    fn finding(&mut self, finding: &Finding) {
        let style = if finding.severity == Severity::Warning { DOUBTFUL } else { NOTABLE };
        let tag = padded(style, names::severity(finding.severity), TAG_WIDTH);
        self.paragraph(tag, Style::new(), &finding.message);
        for evidence in &finding.evidence {
            self.line(4 + TAG_WIDTH, citation(evidence));
        }
        if let Some(advice) = &finding.advice {
            self.paragraph(padded(GOOD, "try", TAG_WIDTH), AnsiColor::Green.on_default(), advice);
        }
    }

    /// The variables and the matrix, which no finding spells out.
    fn summary(&mut self, explanation: &Explanation) {
        for variable in
            explanation.properties.iter().flat_map(|each| &each.variables).take(MOST_VARIABLES)
        {
            if let Some(cited) = &variable.citation {
                self.line(2, padded(Style::new(), "uses", TAG_WIDTH) + &citation(cited));
            }
        }
        if explanation.matrix != Matrix::IDENTITY {
            self.line(2, padded(Style::new(), "matrix", TAG_WIDTH) + &plain(explanation.matrix));
        }
    }

    fn declarations(&mut self, contests: &[Contest]) {
        let is_contested =
            |each: &&Contest| !each.declarations.is_empty() || !each.animations.is_empty();
        for (position, contest) in contests.iter().filter(is_contested).enumerate() {
            if position == 0 {
                self.heading("Declarations, the strongest first");
            }
            self.line(
                4,
                format!("{} = {}", paint(STRONG, contest.property), plain(&contest.computed)),
            );
            for animation in &contest.animations {
                let (tag, meaning) = names::influence(animation.influence);
                let text =
                    animation.citation.as_ref().map_or_else(|| plain(&animation.name), citation);
                self.entry(NOTABLE, tag, &text, meaning);
            }
            let mut fates = contest.declarations.iter().map(|each| each.traced.fate());
            let by_specificity = fates.any(|fate| *fate == Fate::LostToSpecificity);
            contest.declarations.iter().for_each(|each| self.declaration(each, by_specificity));
            for variable in &contest.variables {
                let text = variable
                    .citation
                    .as_ref()
                    .map_or_else(|| paint(CODE, &variable.name), citation);
                let meaning = match &variable.value {
                    Some(value) if value.is_empty() => format!("{} is empty here", variable.name),
                    Some(value) => format!("{} is {value} here", variable.name),
                    None => format!("{} has no value here", variable.name),
                };
                self.entry(Style::new(), "uses", &text, &meaning);
            }
        }
    }

    fn declaration(&mut self, declaration: &Declaration, shows_specificity: bool) {
        let Declaration { citation: cited, reason, traced, .. } = declaration;
        let style = match traced.fate() {
            Fate::Won => GOOD,
            Fate::Invalid(_) | Fate::WonButInvalid(_) => BAD,
            _ => DOUBTFUL,
        };
        let mut cited = cited.clone();
        if let Some([ids, classes, tags]) = traced.specificity().filter(|_| shows_specificity) {
            cited.context += &format!(", specificity {ids},{classes},{tags}");
        }
        self.entry(style, names::outcome(traced.fate()), &citation(&cited), reason);
    }

    fn entry(&mut self, style: Style, tag: &str, text: &str, reason: &str) {
        self.line(6, padded(style, tag, TAG_WIDTH) + text);
        self.line(6 + TAG_WIDTH, paint(FAINT, reason));
    }

    fn frame(&mut self, frame: &Frame) {
        self.heading("Box and origin, before the transform");
        if frame.bounds != frame.reference_box {
            self.term("own box", words::rect(frame.bounds));
        }
        self.term(
            "reference box",
            format!("{}, {}", frame.reference, words::rect(frame.reference_box)),
        );
        let depth = (frame.origin_depth != 0.0)
            .then(|| format!(", z = {}", words::number(frame.origin_depth)));
        self.term("origin", words::point(frame.origin) + &depth.unwrap_or_default());
        if let Some(pivot) = words::shifted_pivot(frame) {
            self.term("turns around", words::point(pivot));
        }
    }

    fn matrix(&mut self, explanation: &Explanation) {
        let steps = &explanation.steps;
        if steps.is_empty() && explanation.frame.is_none() {
            return;
        }
        self.heading(if steps.is_empty() {
            "Matrix"
        } else {
            "Matrix, step by step, with the product so far"
        });
        let lengths = steps.iter().map(|step| step.text().len());
        let width = lengths.filter(|&length| length <= WIDEST_STEP).max().unwrap_or(0) + 2;
        let mut product = Matrix::IDENTITY;
        for step in steps {
            product = product * step.matrix();
            self.term(step.source(), padded(CODE, step.text(), width) + &paint(FAINT, product));
        }
        self.term("own matrix", paint(STRONG, explanation.matrix));
        self.term("to the viewport", plain(explanation.ctm));
    }

    fn effects(&mut self, explanation: &Explanation) {
        self.heading("Stacking and containing");
        let answer = |causes: &[Cause]| if causes.is_empty() { "no" } else { "yes" };
        self.term("stacking context", answer(&explanation.stacking_context));
        self.causes(&explanation.stacking_context);
        if let Some(block) = &explanation.containing_block {
            match &block.ancestor {
                Some(ancestor) => {
                    self.term("containing block", subject(ancestor));
                    self.line(4 + TERM_WIDTH, paint(FAINT, block.reason));
                }
                None => self.term("containing block", block.reason),
            }
            self.causes(&block.causes);
        }
        if !explanation.captures_fixed.is_empty() {
            self.term("captures", "its fixed and absolute descendants");
            self.causes(&explanation.captures_fixed);
        }
    }

    fn causes(&mut self, causes: &[Cause]) {
        for Cause { name, citation: cited, .. } in causes {
            let text = cited.as_ref().map_or_else(|| format!("as the {name} element"), citation);
            self.line(6 + TERM_WIDTH, text);
        }
    }

    /// The place in the viewport is printed only with all details, so only then do its reasons count.
    fn estimates(&mut self, explanation: &Explanation, is_verbose: bool) {
        let is_printed = |field: &Field| match field {
            Field::Ctm | Field::CtmOffset => is_verbose,
            Field::ClientRect => {
                explanation.findings.iter().any(|each| each.code == "z-index-trapped")
            }
            _ => true,
        };
        let reasons =
            explanation.reasons.iter().filter(|(_, fields)| fields.iter().any(is_printed));
        let reasons: Vec<_> = reasons.map(|(reason, _)| reason.to_string()).collect();
        if !reasons.is_empty() {
            let note = format!(
                "Its size or place is estimated, because of {}. --boxes takes measured sizes.",
                reasons.join(", and ")
            );
            self.paragraph(padded(FAINT, "doubt", TAG_WIDTH), FAINT, &note);
        }
    }
}
