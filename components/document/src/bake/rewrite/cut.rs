//! Cuts pieces out of CSS that is written as XML, with its references, CDATA sections and comments.

use std::ops::Range;

/// A text of CSS as the parser saw it, and what is to go.
pub(super) struct Cuts<'a> {
    css: &'a str,
    /// In order and apart, with the white space that would be left over.
    ranges: Vec<Range<usize>>,
}

impl<'a> Cuts<'a> {
    pub(super) fn new(css: &'a str, cuts: &[Range<usize>]) -> Self {
        let spaced = |cut: &Range<usize>| css[..cut.start].trim_ascii_end().len()..cut.end;
        let mut cuts: Vec<_> = cuts.iter().map(spaced).collect();
        cuts.sort_by_key(|cut| cut.start);
        let mut ranges = Vec::new();
        cuts.into_iter().for_each(|cut| push_joined(&mut ranges, cut));
        // What comes first in an attribute has its space after it.
        if let Some(first) = ranges.first_mut().filter(|first| first.start == 0)
            && !css.starts_with(|c: char| c.is_ascii_whitespace())
        {
            first.end = css.len() - css[first.end..].trim_ascii_start().len();
        }
        Self { css, ranges }
    }

    pub(super) fn remainder(&self) -> String {
        let starts = [0].into_iter().chain(self.ranges.iter().map(|cut| cut.end));
        let ends = self.ranges.iter().map(|cut| cut.start).chain([self.css.len()]);
        starts.zip(ends).map(|(start, end)| &self.css[start..end]).collect()
    }

    /// The edits to `file`, in which the CSS is written at `span`.
    pub(super) fn apply(&self, file: &str, span: Range<usize>) -> Vec<(Range<usize>, String)> {
        if self.ranges.is_empty() {
            return Vec::new();
        }
        match self.locate(Characters {
            file: &file[..span.end],
            position: span.start,
            is_in_cdata: false,
        }) {
            Some(ranges) => ranges.into_iter().map(|range| (range, String::new())).collect(),
            // Others may use the entity that holds a part of it, so it is written out here.
            None => vec![(span, escape(&self.remainder()))],
        }
    }

    /// `None` if the file has the CSS by way of an entity.
    fn locate(&self, mut written: Characters<'_>) -> Option<Vec<Range<usize>>> {
        let (mut located, mut cuts) = (Vec::new(), self.ranges.iter().peekable());
        for (position, _) in self.css.char_indices() {
            while cuts.next_if(|cut| cut.end <= position).is_some() {}
            let Some(cut) = cuts.peek() else { break };
            let character = written.next()?;
            if cut.contains(&position) {
                push_joined(&mut located, character);
            }
        }
        Some(located)
    }
}

fn push_joined(ranges: &mut Vec<Range<usize>>, next: Range<usize>) {
    match ranges.last_mut() {
        Some(last) if next.start <= last.end => last.end = last.end.max(next.end),
        _ => ranges.push(next),
    }
}

/// Where each character of a text or attribute value is written. It ends at an entity reference.
struct Characters<'a> {
    file: &'a str,
    position: usize,
    is_in_cdata: bool,
}

impl Characters<'_> {
    fn skip_markup(&mut self) -> Option<()> {
        loop {
            let rest = &self.file[self.position..];
            let through = |end: &str| Some(rest.find(end)? + end.len());
            self.position += match self.is_in_cdata {
                true if rest.starts_with("]]>") => {
                    self.is_in_cdata = false;
                    "]]>".len()
                }
                false if rest.starts_with("<![CDATA[") => {
                    self.is_in_cdata = true;
                    "<![CDATA[".len()
                }
                false if rest.starts_with("<!--") => through("-->")?,
                false if rest.starts_with("<?") => through("?>")?,
                _ => return Some(()),
            };
        }
    }
}

impl Iterator for Characters<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        const ONE_CHARACTER: [&str; 6] = ["&#", "&amp;", "&apos;", "&gt;", "&lt;", "&quot;"];
        self.skip_markup()?;
        let (start, rest) = (self.position, &self.file[self.position..]);
        self.position += match rest.chars().next()? {
            '&' if !self.is_in_cdata => {
                ONE_CHARACTER.iter().find(|reference| rest.starts_with(**reference))?;
                rest.find(';')? + 1
            }
            '\r' if rest.starts_with("\r\n") => 2,
            character => character.len_utf8(),
        };
        Some(start..self.position)
    }
}

/// Fit for content, and for attribute values in either kind of quotes.
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&apos;"),
            _ => escaped.push(character),
        }
    }
    escaped
}
