//! <https://drafts.csswg.org/css-counter-styles-3/#predefined-counters>

/// The styles that write decimal numbers, each with its zero. The other digits follow that.
const ZEROS: &[(&str, char)] = &[
    ("decimal", '0'),
    ("arabic-indic", '\u{660}'),
    ("persian", '\u{6f0}'),
    ("devanagari", '\u{966}'),
    ("bengali", '\u{9e6}'),
    ("thai", '\u{e50}'),
];

/// The glyph of a style that shows the same for every value.
pub(super) fn symbol(style: &str) -> Option<char> {
    Some(match style {
        "disc" => '•',
        "circle" => '◦',
        "square" => '▪',
        "disclosure-open" => '▾',
        "disclosure-closed" => '▸',
        _ => return None,
    })
}

/// `None` for a style that is not known here.
pub(super) fn format(value: i32, style: &str) -> Option<String> {
    const LATIN: &str = "abcdefghijklmnopqrstuvwxyz";
    let text = match style {
        "none" => Some(String::new()),
        "decimal-leading-zero" => Some(format!("{value:02}")),
        "lower-alpha" | "lower-latin" => alphabetic(value, LATIN),
        "upper-alpha" | "upper-latin" => alphabetic(value, &LATIN.to_uppercase()),
        "lower-greek" => alphabetic(value, "αβγδεζηθικλμνξοπρστυφχψω"),
        "lower-roman" => roman(value).map(|text| text.to_lowercase()),
        "upper-roman" => roman(value),
        _ if symbol(style).is_some() => symbol(style).map(String::from),
        _ => {
            let (_, zero) = ZEROS.iter().find(|(name, _)| *name == style)?;
            let digit = |it: char| char::from_u32(u32::from(*zero) + it.to_digit(10)?);
            Some(value.to_string().chars().map(|it| digit(it).unwrap_or(it)).collect())
        }
    };
    // A value outside a style's range is written as a decimal.
    Some(text.unwrap_or_else(|| value.to_string()))
}

fn alphabetic(value: i32, letters: &str) -> Option<String> {
    let letters: Vec<_> = letters.chars().collect();
    let (mut left, mut reversed) = (usize::try_from(value).ok().filter(|&it| it > 0)?, Vec::new());
    while left > 0 {
        reversed.push(letters[(left - 1) % letters.len()]);
        left = (left - 1) / letters.len();
    }
    Some(reversed.into_iter().rev().collect())
}

fn roman(value: i32) -> Option<String> {
    const WEIGHTS: [usize; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut left = usize::try_from(value).ok().filter(|value| (1..4000).contains(value))?;
    let symbols = "M CM D CD C XC L XL X IX V IV I".split(' ').zip(WEIGHTS);
    let repeated = symbols.map(|(symbol, weight)| {
        let count = left / weight;
        left %= weight;
        symbol.repeat(count)
    });
    Some(repeated.collect())
}

/// The outer and the inner quotation marks of a language, each opening and closing.
pub(super) fn quotes(language: &str) -> [char; 4] {
    match language {
        "bg" | "cs" | "de" | "et" | "is" | "lt" | "sk" | "sl" => ['„', '“', '‚', '‘'],
        "ca" | "el" | "it" => ['«', '»', '“', '”'],
        "fi" | "he" | "sv" => ['”', '”', '’', '’'],
        "fr" => ['«', '»', '«', '»'],
        "hu" => ['„', '”', '»', '«'],
        "ja" => ['「', '」', '『', '』'],
        "nb" | "no" => ['«', '»', '‘', '’'],
        "nl" => ['‘', '’', '‘', '’'],
        "pl" | "ro" => ['„', '”', '«', '»'],
        "ru" | "uk" => ['«', '»', '„', '“'],
        _ => ['“', '”', '‘', '’'],
    }
}
