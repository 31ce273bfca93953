//! The attributes that colour a page: `bgcolor`, `color`, `background` and their kin.

use super::Hints;

impl Hints<'_> {
    /// <https://html.spec.whatwg.org/#the-page>, <https://html.spec.whatwg.org/#tables-2>
    pub(super) fn colors(&mut self) {
        let name = self.dom.local_name(self.element);
        if matches!(
            name,
            "body" | "marquee" | "table" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr"
        ) {
            self.color("bgcolor", "background-color");
            if let Some(url) =
                self.dom.attribute(self.element, "background").filter(|url| !url.is_empty())
            {
                let mut quoted = String::new();
                _ = cssparser::serialize_string(url, &mut quoted);
                self.declare("background-image", format_args!("url({quoted})"));
            }
        }
        match name {
            "body" => self.color("text", "color"),
            "font" => self.color("color", "color"),
            "hr" => ["background-color", "border-color"]
                .into_iter()
                .for_each(|it| self.color("color", it)),
            "table" => self.color("bordercolor", "border-color"),
            _ => {}
        }
    }

    fn color(&mut self, attribute: &str, property: &str) {
        if let Some((red, green, blue)) =
            self.dom.attribute(self.element, attribute).and_then(legacy_color)
        {
            self.declare(property, format_args!("rgb({red} {green} {blue})"));
        }
    }
}

/// <https://html.spec.whatwg.org/#rules-for-parsing-a-legacy-colour-value>
fn legacy_color(text: &str) -> Option<(u8, u8, u8)> {
    const LONGEST: usize = 128;
    const LONGEST_CHANNEL: usize = 8;
    let text = Some(text).filter(|text| !text.is_empty())?.trim_ascii();
    if text.eq_ignore_ascii_case("transparent") {
        return None;
    }
    if let Ok(named) = cssparser::color::parse_named_color(text) {
        return Some(named);
    }
    let short = text.strip_prefix('#').filter(|digits| digits.len() == 3);
    if let Some((red, green, blue, _)) =
        short.and_then(|it| cssparser::color::parse_hash_color(it.as_bytes()).ok())
    {
        return Some((red, green, blue));
    }
    let units = text.encode_utf16().take(LONGEST).skip(usize::from(text.starts_with('#')));
    let digit =
        |unit: u16| char::from_u32(unit.into()).and_then(|it| it.to_digit(16)).unwrap_or(0) as u8;
    let mut digits = Vec::from_iter(units.map(digit));
    let length = digits.len().div_ceil(3).max(1);
    digits.resize(3 * length, 0);
    let mut start = length.saturating_sub(LONGEST_CHANNEL);
    while length - start > 2 && digits.chunks(length).all(|channel| channel[start] == 0) {
        start += 1;
    }
    let channel = |index: usize| {
        digits[index * length..][start..length]
            .iter()
            .take(2)
            .fold(0, |sum, digit| sum * 16 + digit)
    };
    Some((channel(0), channel(1), channel(2)))
}

#[cfg(test)]
mod tests {
    use super::legacy_color;

    #[test]
    fn any_text_is_a_colour() {
        for (text, expected) in [
            (" Teal ", (0, 128, 128)),
            ("#f80", (255, 136, 0)),
            ("f80", (15, 8, 0)),
            ("ff6600", (255, 102, 0)),
            ("chucknorris", (192, 0, 0)),
            ("#001002003", (1, 2, 3)),
        ] {
            assert_eq!(legacy_color(text), Some(expected), "{text}");
        }
        assert_eq!([legacy_color(""), legacy_color("transparent")], [None; 2]);
    }
}
